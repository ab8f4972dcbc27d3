"""A faulty gauge must not pass a beam, whichever way its record comes in."""

import json
import math
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from rcfatigue_lib import beams, checking, eurocode, files, loads
from rcfatigue_lib.worksheet import Worksheet, _monitoring, _released, _samples, read_traffic

SECTION = beams.Section(
    shape=beams.Shape.flanged(400, 1000),
    concrete=beams.Concrete(strength=35, modulus=30_000),
    bars=[beams.Bars.counted(6, 32, depth=920, yield_strength=500)],
)
BEAM = beams.Member(section=SECTION, spans=[10_000])
INPUTS = {
    "record_file": "gauge.csv", "monitoring_folder": "gauge.csv", "record_at_rest": None,
    "record_repeats_per_year": 365.25 * 6, "gauged_layer": None, "reader_options": {},
}  # fmt: skip
SOURCES = ["record", "monitoring"]
# Four synthetic hours, with a sample in ten seconds and a crossing in each minute. In MPa.
MINUTES, SECONDS = np.arange(240), 10.0 * np.arange(1440)
PEAKS = np.random.default_rng(0).uniform(60, 110, 240)
NOISE = np.random.default_rng(1).normal(0, 0.2, 1440)


def stresses(peaks):
    return np.outer(peaks, [0, 0, 0.5, 1, 0.5, 0]).ravel() + NOISE


SOUND, DEAD = stresses(PEAKS), NOISE
CUTTING_OUT = stresses(PEAKS * (MINUTES // 30 % 2))


def write(values, header="Stress (MPa)", times=SECONDS, clock="Time (s)"):
    columns = {} if times is None else {clock: times}
    pd.DataFrame(columns | {header: values}).to_csv("gauge.csv", index=False)


def read(source, **inputs):
    sheet = Worksheet("Test")
    return sheet, read_traffic(sheet, BEAM, INPUTS | {"traffic_source": source} | inputs)


def verdict(sheet, **claims):
    text = repr(sheet.summary([], [], **claims))
    return json.loads(sheet._record.files["verdict.json"]), text.splitlines()[3]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty one, in which no figure is rendered."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_monitoring, "plt", SimpleNamespace(subplots=lambda: (None, None)))
    monkeypatch.setattr("rcfatigue_lib.figures.plot_damage_by_date", lambda *_: None)
    monkeypatch.setattr(Worksheet, "figure", lambda *_: None)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize(
    ("values", "header", "factor", "word"),
    [
        (4 * SOUND, "Moment (kNm)", 1, ""),
        (CUTTING_OUT, "Stress (MPa)", 2, "LULLS"),
        (np.where(SECONDS % 1200 < 600, SOUND, 0), "Stress (MPa)", 2, "does not change"),
        (DEAD, "Stress (MPa)", math.inf, "DEAD"),
        (4 * DEAD, "Moment (kNm)", math.inf, "DEAD"),
        (SOUND.clip(max=90), "Stress (MPa)", math.inf, "CLIPPED"),
    ],
)
def test_a_record_has_the_same_doubts_either_way(folder, source, values, header, factor, word):
    write(values, header)
    sheet, traffic = read(source)
    assert traffic.doubt_factor == pytest.approx(factor, rel=0.01)
    assert sum(word in own for own in sheet._record.warnings) == 1 or not word
    saved, headline = verdict(sheet, passes=True)
    assert saved["passes"] is (None if word else True)
    assert headline.startswith("- NO VERDICT: the gauge" if word else "- PASSES")
    assert verdict(sheet, passes=False)[0]["passes"] is False
    assert (traffic.advice("Carry on.") == "Carry on.") == (not word)
    assert ("Carry on." in traffic.advice("Carry on.")) == (factor < math.inf)
    assert traffic.advice("Unload it.", is_urgent=True).startswith("Unload it.")


def test_a_pass_that_survives_or_that_the_user_vouches_for_is_qualified(folder):
    write(CUTTING_OUT)
    for checked, claims in [(False, {"passes_if_faulty": True}), (True, {})]:
        saved, headline = verdict(
            read("record", gauge_was_checked=checked)[0], passes=True, **claims
        )
        assert saved["passes"] is True
        assert headline.startswith("- QUALIFIED PASS: the gauge shows no traffic for 50%")
    with pytest.raises(ValueError, match="True or False"):
        read("record", gauge_was_checked="no")
    write(DEAD)
    assert verdict(read("record")[0], passes=True, passes_if_faulty=True)[0]["passes"] is None


def test_vouching_for_quiet_nights_does_not_excuse_clipped_peaks(folder):
    write(SOUND.clip(max=90))
    sheet = read("record", gauge_was_checked=True)[0]
    assert verdict(sheet, passes=True)[0]["passes"] is None
    assert "set peaks_were_checked = True" in sheet._record.warnings[-1]
    assert verdict(sheet)[1].startswith("- DOUBTFUL GAUGE: the gauge's peaks seem CLIPPED")
    assert verdict(read("record", peaks_were_checked=True)[0], passes=True)[0]["qualifications"]


@pytest.mark.parametrize("source", SOURCES)
def test_only_its_own_input_excuses_a_faint_gauge(folder, source):
    write(DEAD)
    sheet = read(source, gauge_was_checked=True, peaks_were_checked=True)[0]
    assert verdict(sheet, passes=True)[0]["passes"] is None
    assert any("set faint_signal_was_checked = True" in own for own in sheet._record.warnings)
    saved, headline = verdict(read(source, faint_signal_was_checked=True)[0], passes=True)
    assert saved["passes"] is True
    assert headline.startswith("- QUALIFIED PASS: the gauge may be DEAD")


@pytest.mark.parametrize(
    ("values", "kind"), [(SOUND.clip(max=90), "clipped"), (CUTTING_OUT, "idle")]
)
def test_a_faint_signal_that_is_real_keeps_its_other_doubts(folder, values, kind):
    write(values / 30)
    sheet, traffic = read("monitoring", faint_signal_was_checked=True)
    assert [own.kind for own in traffic.doubts] == [kind]
    assert verdict(sheet, passes=True)[0]["passes"] is None


def counted(values, step=10.0):
    counter = loads.RecordCounter()
    counter.add(step * np.arange(values.size), values)
    return counter.result()


def test_many_lulls_do_not_hide_each_other():
    has_lorry = MINUTES % 4 != 1
    record = counted(stresses(PEAKS * has_lorry * (MINUTES % 40 < 22)))
    assert record.lulls_s == pytest.approx(6 * 19 * 60, rel=0.06)


@pytest.mark.parametrize("share", [0.03, 0.1, 0.3, 0.7])
def test_sound_random_traffic_raises_little_doubt(share):
    """This first asked for no doubt at all, but one record in the twenty has a lull by chance."""
    rng = np.random.default_rng(0)
    for _ in range(5):
        peaks = rng.uniform(60, 110, 2000) * (rng.random(2000) < share)
        values = np.outer(peaks, [0, 0, 0.5, 1, 0.5, 0]).ravel() + rng.normal(0, 0.2, 12_000)
        assert math.prod(own.factor for own in counted(values).doubts()) < 1.05


def test_a_ceiling_that_drifts_is_found_and_a_constant_load_is_none():
    drift = np.linspace(0, 1, SOUND.size)
    assert counted(SOUND.clip(max=90) + drift).clipped_minutes >= (PEAKS >= 90).sum()
    assert not counted(stresses(np.where(MINUTES % 2, 50, 90)) + drift).clipped_minutes


def test_spikes_do_not_hide_a_dead_gauge_that_is_sampled_slowly():
    crossing = np.interp(np.arange(120), [20, 60, 100], [0, 1, 0])
    values = np.outer(PEAKS * (MINUTES < 100), crossing).ravel() + np.tile(NOISE, 20)
    values[100 * 120 + 7 :: 8 * 120] += 60
    assert counted(values, step=0.5).live_s == pytest.approx(100 * 60, rel=0.01)


@pytest.mark.parametrize("filled", [0.0, np.nan], ids=["quiet", "gap"])
def test_a_long_outage_is_scaled_away_or_doubted(folder, filled):
    write(np.where((SECONDS < 3600) | (SECONDS >= 10_800), SOUND, filled + NOISE))
    assert not read("monitoring")[1].doubts
    joined = read("record", reader_options={"gaps": "join"})[1]
    assert joined.doubt_factor == pytest.approx(2, rel=0.01)
    if filled == 0:
        whole = read("monitoring", monitoring_days=1 / 6)[1]
        assert whole.doubt_factor == pytest.approx(2, rel=0.01)


def test_a_record_with_no_times_is_tested_as_far_as_it_can_be(folder):
    write(SOUND, times=None)
    assert (
        "the record has no times" in verdict(read("record")[0], passes=True)[0]["qualifications"][0]
    )
    write(DEAD, times=None)
    assert verdict(read("record")[0], passes=True)[0]["doubts"] == ["the gauge may be DEAD"]


def test_a_released_notebooks_record_is_tested_too():
    history = pd.Series(CUTTING_OUT, pd.Index(SECONDS, name="time_s"))
    sample = _samples.Sample("code-check", {}, is_released=True)
    (doubt,) = _released.gauge(sample, SimpleNamespace(namespace={"history": history})).doubts
    assert doubt.factor == pytest.approx(2, rel=0.01)


@pytest.mark.parametrize("source", SOURCES)
def test_serial_dates_need_their_unit(folder, source):
    write(CUTTING_OUT, times=45_321 + SECONDS / 86_400, clock="Time")
    with pytest.raises(ValueError, match="45321 looks like a spreadsheet's count of days"):
        read(source)
    traffic = read(source, reader_options={"unit": {"time": "days"}})[1]
    assert traffic.cycles.counts[traffic.cycles.high > 1e8].sum() == pytest.approx(
        120 * 6 * 365.25, rel=0.01
    )
    assert traffic.doubt_factor == pytest.approx(2, rel=0.02)


def test_a_gap_in_serial_dates_has_its_date(folder):
    is_kept = (SECONDS < 3600) | (SECONDS >= 7200)
    write(SOUND[is_kept], times=45_321.5 + SECONDS[is_kept] / 86_400, clock="Time (days)")
    with pytest.warns(UserWarning, match="gaps|short|apart"):
        gaps = files.read_monitoring("gauge.csv")[0].gaps
    assert list(gaps["end"].dt.round("s")) == [pd.Timestamp("2024-01-30 14:00")]


def test_a_notebook_keeps_no_line_of_progress(folder, monkeypatch, capsys):
    shown = []
    show = lambda data, **_: shown.append(data["text/plain"]) or SimpleNamespace(update=show)  # noqa: E731
    monkeypatch.setattr("IPython.get_ipython", lambda: SimpleNamespace(kernel=None))
    monkeypatch.setattr("IPython.display.display", show)
    write(SOUND)
    with pytest.warns(UserWarning, match="short|apart"):
        files.read_monitoring("gauge.csv", progress=True)
    assert "100%" in shown[-2]
    assert shown[-1] == capsys.readouterr().err == ""


def test_shear_takes_the_depth_at_which_crowded_bars_fit():
    def in_rows(depth):
        bars = [beams.Bars.counted(13, 32, depth=depth, yield_strength=500)]
        links = [beams.Links(diameter=12, spacing=150, yield_strength=500)]
        member = replace(BEAM, section=replace(SECTION, bars=bars), links=links)
        passing = SimpleNamespace(passes=True, checks={}, governing=SimpleNamespace(utilisation=0))
        return member, checking.check_in_rows(member, lambda *_: passing, key="range").for_shear

    given, same = in_rows(880)
    assert same is given
    given, moved = in_rows(950)
    assert moved.section.bars[0].depth == pytest.approx(1000 - 32 - 64)  # Three rows, 64 mm apart.
    traffic = {"lorries_per_year": 1e5, "years": 50, "position": 500}
    as_given, as_moved = (
        eurocode.check_shear(own, [loads.Lorry([90], [])], **traffic).checks["link_range"]
        for own in (given, moved)
    )
    assert as_moved.utilisation / as_given.utilisation == pytest.approx(950 / 904)


def test_the_code_check_gives_no_pass_that_rests_on_the_lulls(folder, template):
    write(CUTTING_OUT)
    source = {"traffic_source": "record", "record_file": "gauge.csv", "bar_count": 6}
    run = template("code-check", **source, record_repeats_per_year=2191, service_years=65)
    measured, if_faulty = (own.checks["damage"].utilisation for own in (run.verdict, run.if_faulty))
    assert measured < 1 < if_faulty == pytest.approx(2 * measured, rel=0.01)
    assert "Verdict - NO VERDICT: the gauge shows no traffic for 50% of the time" in run.summary
    assert "passes the checks" not in run.summary
    assert json.loads(Path(run.results_folder, "verdict.json").read_bytes())["passes"] is None


def test_no_advice_on_the_remaining_life_rests_on_a_dead_gauge(folder, rough):
    write(DEAD[:60], times=SECONDS[:60])
    run = rough("remaining-life", traffic_source="record", record_file="gauge.csv")
    assert run.findings[0].startswith("NO ADVICE can rest on this record: the gauge may be DEAD")
    assert "routine" not in run.summary

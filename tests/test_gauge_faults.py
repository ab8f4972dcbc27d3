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


@pytest.fixture(autouse=True)
def sparse_samples_allowed(monkeypatch):
    """Most records here have few samples, to be quick. Their slowness is a doubt of its own."""
    monkeypatch.setattr("rcfatigue_lib.loads.counted.SLOW_STEP", 60)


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
    for checked, claims in [([], {"passes_if_faulty": True}), (["idle"], {})]:
        saved, headline = verdict(
            read("record", faults_ruled_out=checked)[0], passes=True, **claims
        )
        assert saved["passes"] is True
        assert headline.startswith("- QUALIFIED PASS: the gauge shows no traffic for 50%")
    with pytest.raises(ValueError, match='any of "idle", "stuck"'):
        read("record", faults_ruled_out=True)
    write(DEAD)
    assert verdict(read("record")[0], passes=True, passes_if_faulty=True)[0]["passes"] is None


def test_vouching_for_quiet_nights_does_not_excuse_clipped_peaks(folder):
    write(SOUND.clip(max=90))
    sheet = read("record", faults_ruled_out="idle")[0]
    assert verdict(sheet, passes=True)[0]["passes"] is None
    assert 'add "clipped" to faults_ruled_out' in sheet._record.warnings[-1]
    assert verdict(sheet)[1].startswith("- DOUBTFUL GAUGE: the gauge's peaks seem CLIPPED")
    assert verdict(read("record", faults_ruled_out=["clipped"])[0], passes=True)[0][
        "qualifications"
    ]


@pytest.mark.parametrize("source", SOURCES)
def test_only_its_own_word_excuses_a_faint_gauge(folder, source):
    write(DEAD)
    sheet = read(source, faults_ruled_out=["idle", "stuck", "clipped"])[0]
    assert verdict(sheet, passes=True)[0]["passes"] is None
    assert any('add "faint" to' in own for own in sheet._record.warnings)
    saved, headline = verdict(read(source, faults_ruled_out=["faint"])[0], passes=True)
    assert saved["passes"] is True
    assert headline.startswith("- QUALIFIED PASS: the gauge may be DEAD")


@pytest.mark.parametrize(
    ("values", "kind"), [(SOUND.clip(max=90), "clipped"), (CUTTING_OUT, "idle")]
)
def test_a_faint_signal_that_is_real_keeps_its_other_doubts(folder, values, kind):
    write(values / 30)
    sheet, traffic = read("monitoring", faults_ruled_out=["faint"])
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


def at_ten_a_second(minutes, seed=0):
    """Synthetic stress, with a crossing of two seconds at some time in each minute."""
    rng = np.random.default_rng(seed)
    since = np.arange(600) - rng.integers(0, 580, (minutes, 1))
    crossings = np.sin(np.pi * since.clip(0, 20) / 20) ** 2 * rng.normal(80, 20, (minutes, 1))
    return crossings.ravel() + rng.normal(0, 0.2, 600 * minutes)


def kinds(values, step=0.1):
    return [own.kind for own in counted(values, step).doubts()]


@pytest.mark.parametrize("sign", [1, -1])
def test_peaks_that_are_lost_beyond_the_range_are_clipped(sign):
    values = at_ten_a_second(120)
    lost = np.where(values > 100, np.nan, sign * values)
    assert counted(lost, 0.1).gaps_at_peaks == (values.reshape(-1, 600).max(axis=1) > 100).sum()
    assert kinds(lost) == ["clipped"]


@pytest.mark.parametrize("lost", [3, 30, 3000])
def test_samples_that_are_lost_by_chance_are_no_clipping(lost):
    for seed in range(5):
        values = at_ten_a_second(120, seed)
        values[np.random.default_rng(seed).integers(0, values.size, lost)] = np.nan
        assert not kinds(values)


@pytest.mark.parametrize("lost", [0, 20, 300])
def test_samples_that_are_lost_by_chance_hide_no_clipping(lost):
    for seed in range(5):
        values = at_ten_a_second(60, seed)
        values[values > np.sort(values.reshape(60, -1).max(axis=1))[-7]] = np.nan
        values[np.random.default_rng(seed).integers(0, values.size, lost)] = np.nan
        assert kinds(values) == ["clipped"]


@pytest.mark.parametrize("weight", [0.5, 3])
def test_a_wrong_time_cannot_hide_the_heaviest_lorry(folder, weight):
    """One sample is stamped five minutes late, so those that follow it are an overlap."""
    values = at_ten_a_second(40)
    values[12_000:15_000] *= weight
    times = np.arange(values.size) / 10
    times[12_000] += 300
    write(values, times=times)
    assert verdict(read("monitoring")[0], passes=True)[0]["passes"] is (weight < 1 or None)
    vouched = read("monitoring", faults_ruled_out=["unread"])[0]
    assert verdict(vouched, passes=True)[0]["passes"] is True


def test_gaps_at_the_warmest_time_of_day_are_no_clipping():
    values, turn = at_ten_a_second(480), np.arange(288_000) % 24_000
    values += 100 * np.cos(2 * np.pi * turn / 24_000)
    assert not kinds(np.where(turn == 7, np.nan, values))


def test_a_single_record_with_its_peaks_lost_has_no_pass(folder):
    values = at_ten_a_second(40)
    write(np.where(values > 85, np.nan, values), times=np.arange(values.size) / 10)
    sheet = read("record", reader_options={"gaps": "join"})[0]
    assert verdict(sheet, passes=True)[0]["passes"] is None
    assert any("gaps that begin under a load" in own for own in sheet._record.warnings)


@pytest.mark.parametrize("times", [SECONDS, None], ids=["timed", "untimed"])
@pytest.mark.parametrize("mark", ["INF", "OVER", "NaN"])
def test_one_reading_beyond_the_range_leaves_a_single_record_no_pass(folder, mark, times):
    values = SOUND.astype(object)
    values[600] = mark
    write(values, times=times)
    with pytest.raises(ValueError, match="a gap in the record"):
        read("record")
    sheet = read("record", reader_options={"gaps": "join"})[0]
    assert verdict(sheet, passes=True)[0]["passes"] is (mark == "NaN" or None)


def test_vouching_for_a_faint_record_with_no_times_does_not_excuse_its_lost_peak(folder):
    values = (SOUND / 30).astype(object)
    values[600] = "OVER"
    write(values, times=None)
    traffic = read("record", reader_options={"gaps": "join"}, faults_ruled_out=["faint"])[1]
    assert [own.kind for own in traffic.doubts] == ["clipped"]


@pytest.mark.parametrize("width", [1, 7], ids=["spike", "glitch"])
@pytest.mark.parametrize("reading", [130, -200])
def test_one_false_reading_does_not_hide_a_ceiling(width, reading):
    values = at_ten_a_second(120).clip(max=90)
    values[30_000 : 30_000 + width] = reading
    assert kinds(values) == ["clipped"]


@pytest.mark.parametrize("step", [0.2, 0.02])
def test_spikes_in_every_minute_hide_no_dead_gauge_and_fault_no_live_one(step):
    spikes = np.where(np.arange(72_000) % 250 == 100, np.linspace(20, 40, 72_000), 0)
    assert kinds(np.random.default_rng(0).normal(0, 0.2, 72_000) + spikes, step) == ["faint"]
    assert not kinds(at_ten_a_second(120) + spikes, step)


@pytest.mark.parametrize("offset", [0, 1000])
def test_loud_noise_is_no_traffic_and_a_machines_load_is_no_noise(offset):
    noise = np.random.default_rng(0).normal(offset, 8, 72_000)
    assert kinds(noise) == ["faint"]
    dying = np.append(offset + at_ten_a_second(40), noise)
    assert counted(dying, 0.1).live_s == pytest.approx(40 * 60, rel=0.01)
    six_to_a_cycle = 50 * np.sin(2 * np.pi * np.arange(72_000) / 6.1)
    assert not kinds(six_to_a_cycle + noise)


@pytest.mark.parametrize("source", SOURCES)
def test_slow_samples_give_no_pass_until_they_are_ruled_out(folder, monkeypatch, source):
    monkeypatch.setattr("rcfatigue_lib.loads.counted.SLOW_STEP", loads._gauge_faults.SLOW_STEP)
    write(SOUND)
    assert verdict(read(source)[0], passes=True)[0]["passes"] is None
    assert verdict(read(source, faults_ruled_out=["slow"])[0], passes=True)[0]["passes"] is True
    assert not kinds(at_ten_a_second(30)[::2], step=0.2)


def test_a_quick_machine_that_looks_like_noise_still_shows_a_dead_gauge():
    samples = np.arange(72_000)
    values = 30 * np.sin(2 * np.pi * samples / 4.26) * (samples < 24_000)
    record = counted(values + np.random.default_rng(0).normal(0, 0.2, samples.size), 0.05)
    assert record.live_s == pytest.approx(1200)


@pytest.mark.parametrize("noise", [0.6, 1.0])
def test_noise_does_not_hide_a_ceiling(noise):
    values = at_ten_a_second(480)
    added = np.random.default_rng(1).normal(0, noise, values.size)
    assert kinds(values.clip(max=85) + added) == ["clipped"]
    assert not kinds(values + added)


@pytest.mark.parametrize(("down", "factor"), [((0, 0), 1), ((2, 8), 4), ((1, 7), 4)])
def test_a_triggered_logger_that_was_down_is_doubted(down, factor):
    values = at_ten_a_second(480)
    hours = np.arange(values.size) / 36_000
    is_logged = np.convolve(values > 5, np.ones(21), "same") > 0
    is_logged &= (hours < down[0]) | (hours >= down[1])
    counter = loads.RecordCounter()
    counter.add(3600 * hours[is_logged], values[is_logged])
    doubts = counter.result().doubts(days=8 / 24)
    assert math.prod(own.factor for own in doubts) == pytest.approx(factor, rel=0.02)


def with_spikes(on_the_lorries, seed):
    """Half a synthetic hour at 25 samples a second, with a crossing and a spike in each minute."""
    rng = np.random.default_rng(seed)
    crossing = np.interp(np.arange(1500), [700, 750, 800], [0, 1, 0])
    values = np.outer(rng.uniform(8, 15, 30), crossing) + rng.normal(0, 0.2, (30, 1500))
    values[np.arange(30), 750 if on_the_lorries else rng.integers(30, 1470, 30)] += 100
    return values.ravel(), np.arange(values.size) / 25


@pytest.mark.parametrize("on_the_lorries", [True, False])
def test_spikes_cannot_be_dropped_into_a_pass(folder, on_the_lorries):
    """A wheel may rise straight from the reading at rest, and then looks like any false spike."""
    values, times = with_spikes(on_the_lorries, seed=0)
    write(values, times=times)
    assert not read("monitoring")[1].doubts
    dropping = {"reader_options": {"drop_spikes": True}}
    assert verdict(read("monitoring", **dropping)[0], passes=True)[0]["passes"] is None
    vouched = read("monitoring", faults_ruled_out=["spikes"], **dropping)[0]
    assert verdict(vouched, passes=True)[0]["passes"] is True


def add_false_spikes(values, per_minute, height, seed):
    """At random times, but not so close to another spike that the two make one."""
    rng, slots = np.random.default_rng(seed), np.arange(25, 1500, 50)
    for minute in values.reshape(-1, 1500):
        minute[rng.choice(slots, per_minute, replace=False)] += height


def dropped(values, times, blocks=1):
    counter = loads.RecordCounter(drop_spikes=True)
    for block in np.array_split(np.arange(values.size), blocks):
        counter.add(times[block], values[block])
    return counter.result()


@pytest.mark.parametrize("blocks", [1, 7])
@pytest.mark.parametrize(("per_minute", "height"), [(1, 300), (3, -300), (20, 30)])
def test_false_spikes_hide_no_wheels(per_minute, height, blocks):
    values, times = with_spikes(on_the_lorries=True, seed=0)
    add_false_spikes(values, per_minute, height, seed=1)
    (doubt,) = dropped(values, times, blocks).doubts()
    assert "come with the traffic" in doubt.cause


@pytest.mark.parametrize("seed", range(10))
def test_spikes_at_random_times_are_not_called_wheels(seed):
    values, times = with_spikes(on_the_lorries=False, seed=seed)
    record = dropped(values, times)
    assert record.spike_count == 30
    assert not record.spikes_at_peaks


@pytest.mark.slow
def test_several_false_spikes_a_minute_are_seldom_taken_for_wheels():
    alarms = 0
    for seed in range(20):
        values, times = with_spikes(on_the_lorries=False, seed=seed)
        add_false_spikes(values, 2, 300, seed)
        shifts = np.random.default_rng(seed).integers(1500, size=30)  # Lorries keep no timetable.
        minutes = map(np.roll, values.reshape(30, -1), shifts)
        alarms += bool(dropped(np.concatenate(list(minutes)), times).spikes_at_peaks)
    assert alarms <= 2


def test_asking_to_drop_spikes_is_no_doubt_if_there_are_none():
    values, times = with_spikes(on_the_lorries=True, seed=0)
    values[750::1500] -= 100
    assert not dropped(values, times).doubts()


def test_trains_of_a_few_weights_are_no_ceiling():
    rng = np.random.default_rng(0)
    peaks = rng.choice([60, 70, 80], 2000) * rng.normal(1, 0.01, 2000)
    assert not counted(np.outer(peaks, [0, 0, 0.5, 1, 0.5, 0]).ravel().round()).clipped_minutes


@pytest.mark.parametrize("late_s", [0, 20])
def test_a_gauge_that_sticks_for_minutes_is_found_in_a_long_record(late_s):
    values = at_ten_a_second(480)
    values[(np.arange(values.size) / 10 - late_s) % 480 >= 120] = 7.4
    (doubt,) = counted(values, 0.1).doubts()
    assert (doubt.kind, doubt.factor) == ("stuck", pytest.approx(4, rel=0.01))


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("stuck", [MINUTES % 4 > 0, MINUTES >= 90], ids=["often", "for good"])
def test_vouching_for_quiet_nights_does_not_excuse_a_stuck_gauge(folder, source, stuck):
    is_day = MINUTES >= 40
    write(np.where(np.repeat(is_day & stuck, 6), 7.4, stresses(PEAKS * is_day)))
    traffic = read(source, faults_ruled_out=["idle"], monitoring_days=1 / 6)[1]
    assert traffic.doubt_factor == pytest.approx(200 / 50)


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
    write(np.outer(PEAKS, [0, 1]).ravel(), times=None)  # Turning points are no noise.
    assert not read("record")[1].doubts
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

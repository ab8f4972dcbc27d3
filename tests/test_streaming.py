"""A record counted in blocks and bins, against the whole record counted at once."""

import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import rainflow

from rcfatigue_lib import eurocode, figures, loads, sn

YEAR = 365.25 * 86_400


def traffic(size, seed=0, noise=0.4):
    """Synthetic stress at 100 Hz, with a lorry every two seconds."""
    rng = np.random.default_rng(seed)
    crossing = np.interp(np.arange(200), [60, 90, 100, 110, 140], [0, 1, 0.7, 0.9, 0])
    peaks = rng.lognormal(3.6, 0.4, size // 200)
    return np.outer(peaks, crossing).ravel() + rng.normal(-300, noise, size)


def counted(values, times=None, blocks=7, **options):
    times = np.arange(len(values)) / 100 if times is None else times
    cuts = np.sort(np.random.default_rng(1).integers(0, len(values), blocks - 1))
    counter = loads.RecordCounter(**options)
    for block in zip(np.split(times, cuts), np.split(values, cuts), strict=True):
        counter.add(*block)
    return counter.result()


def power_sum(cycles, slope):
    return cycles["count"] @ cycles["range"] ** slope


def totals(cycles):
    return cycles.groupby([cycles["range"].round(9), cycles["mean"].round(9)])["count"].sum()


def test_whole_numbers_keep_their_very_cycles_wherever_the_blocks_are_cut():
    rng = np.random.default_rng(0)
    for levels in (2, 3, 9):
        values = rng.integers(0, levels, 1500).astype(float)
        rows = [cycle[:3] for cycle in rainflow.extract_cycles(values.tolist())]
        exact = pd.DataFrame(rows, columns=["range", "mean", "count"])
        pd.testing.assert_series_equal(totals(counted(values, blocks=30).cycles), totals(exact))


SIGNALS = {
    "lorries": traffic(100_000),
    "noise": np.random.default_rng(2).normal(0, 25, 50_000),
    "growing": traffic(60_000) * np.geomspace(0.001, 1, 60_000),
    "rounded": traffic(60_000).round(),
    "nearly constant": 70 * np.sin(np.arange(50_000) / 3.1),
    "one overload": np.append(np.random.default_rng(3).normal(0, 4, 100_000), [150, 0]),
}


@pytest.mark.parametrize("kind", SIGNALS)
def test_the_damage_is_within_half_a_per_cent(kind):
    values = SIGNALS[kind]
    record, exact = counted(values), loads.count_cycles(values)
    binned = record.cycles
    assert binned["count"].sum() == exact["count"].sum()
    assert record.extremes == (values.min(), values.max())
    assert binned["range"].max() == exact["range"].max()
    for slope in (3, 4, 5, 7, 9, 10):
        assert power_sum(binned, slope) == pytest.approx(power_sum(exact, slope), rel=0.005)
    for factor in (0.5, 1, 2, 4, 10):  # It moves the knee through the spectrum.
        ours, theirs = (
            eurocode.steel_damage(factor * own["range"], own["count"]) for own in (binned, exact)
        )
        assert ours == pytest.approx(theirs, rel=0.005)


def test_the_means_are_fine_enough_for_a_section_that_opens():
    values = traffic(200_000).clip(max=-230) + np.linspace(0, 20, 200_000)

    def damage(cycles):
        ends = np.array(
            [cycles["mean"] - cycles["range"] / 2, cycles["mean"] + cycles["range"] / 2]
        )
        low, high = ends + 9 * np.maximum(ends + 255, 0)
        return cycles["count"] @ (high - low) ** 9

    exact = damage(loads.count_cycles(values))
    assert damage(counted(values).cycles) == pytest.approx(exact, rel=0.005)


def test_a_year_is_scaled_from_the_time_covered():
    values, times = traffic(40_000), np.arange(40_000) / 100
    times[10_000:] += 1200
    record = counted(values, times)
    assert (record.covered_s, record.coverage) == pytest.approx((400, 0.25))
    assert record.gaps.to_numpy() == pytest.approx(np.array([[100, 1300, 1200]]))
    exact, spectrum = loads.record_spectrum(values, repeats_per_year=YEAR / 400), record.spectrum()
    assert power_sum(spectrum, 9) == pytest.approx(power_sum(exact, 9), rel=0.005)
    assert (spectrum["mean"] + spectrum["range"] / 2).max() == pytest.approx(np.ptp(values))
    assert (spectrum["mean"] - spectrum["range"] / 2).min() == pytest.approx(0, abs=1e-9)
    assert record.spectrum(days=1)["count"].sum() == pytest.approx(365.25 * len(exact))
    with pytest.raises(ValueError, match="but the samples cover"):
        record.spectrum(days=0.001)


def test_lost_samples_are_gaps_at_either_end_too():
    values = traffic(10_000)
    values[:1000] = values[5000] = values[8000:] = np.nan
    record = counted(values)
    assert (record.lost_samples, record.gap_count) == (3001, 3)
    assert record.gaps["seconds"].tolist() == pytest.approx([10, 0.01, 20])
    assert record.coverage == pytest.approx(0.6999)


@pytest.mark.parametrize("tick", [1, 100])
def test_an_overlap_is_counted_once_whatever_the_clocks_tick(tick):
    values, times = traffic(20_000), np.arange(20_000) // tick * tick / 100
    twice = np.r_[:12_000, 9000:20_000]
    record = counted(values[twice], times[twice])
    assert (record.samples, record.gap_count) == (20_000, 0)
    assert record.overlaps[["samples", "differs"]].to_numpy().tolist() == [[3000, False]]
    assert record.covered_s == pytest.approx(200)
    assert record.cycles["count"].sum() == loads.count_cycles(values)["count"].sum()
    other = values[twice]
    other[13_000] += 200
    assert "DIFFER" in " ".join(counted(other, times[twice]).cautions())


def test_spikes_are_flagged_and_left_out_only_on_request():
    clean = traffic(20_000)
    values, places = clean.copy(), [1010, 1018, 3075, 5000, 5001, 9000, 9001, 9002]
    values[places] += [400, -90, 300, 200, 320, -150, -150, -150]
    for blocks in (1, 150):
        kept = counted(values, blocks=blocks)
        assert (100 * kept.spikes["time"]).round().tolist() == places
    assert kept.extremes == (values.min(), values.max())
    assert kept.largest["spike"][:3].all()
    assert "COUNTED" in " ".join(kept.cautions())
    dropped = counted(values, drop_spikes=True)
    exact = loads.count_cycles(np.delete(clean, places))
    assert power_sum(dropped.cycles, 9) == pytest.approx(power_sum(exact, 9), rel=0.005)
    assert "left out, as asked" in " ".join(dropped.cautions())
    with pytest.raises(ValueError, match="a lorry can look like a spike"):
        counted(values, np.arange(values.size) * 1.0, drop_spikes=True)


@pytest.mark.parametrize("kind", ["lorries", "noise", "rounded", "nearly constant"])
def test_a_sound_record_has_no_spike_and_no_drift(kind):
    """Pure noise once passed for sound here too. It is now taken for a dead gauge."""
    *dead, caution = counted(SIGNALS[kind]).cautions()
    assert ["may be DEAD" in own for own in dead] == [True] * (kind == "noise")
    assert "the record is short" in caution


def test_drift_and_a_dead_gauge_are_flagged():
    record = counted(traffic(120_000) + np.linspace(0, 40, 120_000))
    assert 25 < record.drift < 40  # Smoothing takes a little off both ends.
    assert "drift" in record.cautions()[0]
    assert "TOO LOW" in " ".join(counted(np.append(traffic(12_000), [5.0] * 12_000)).cautions())


def by_minute(peaks, noise=0.2):
    """Synthetic stress at one sample in five seconds, with one crossing in each minute."""
    values = np.outer(peaks, np.sin(np.linspace(0, np.pi, 12)) ** 2).ravel()
    values += np.random.default_rng(0).normal(0, noise, values.size)
    return values, 5.0 * np.arange(values.size)


@pytest.mark.parametrize(("live", "dead"), [(20, 40), (60, 6000), (15_000, 4500)])
@pytest.mark.parametrize("noise", [0, 0.5])
def test_a_gauge_that_goes_quiet_does_not_dilute_the_year(live, dead, noise):
    peaks = np.random.default_rng(2).uniform(40, 90, live)
    sound = counted(*by_minute(peaks, noise))
    record = counted(*by_minute(np.append(peaks, np.zeros(dead)), noise))
    assert sound.quiet.empty
    assert record.quiet.to_numpy() == pytest.approx(60 * np.array([[live, live + dead, dead]]))
    assert "QUIET" in record.cautions()[0]
    assert "does not change" not in " ".join(record.cautions())
    year = power_sum(sound.spectrum(), 5)
    assert power_sum(record.spectrum(), 5) == pytest.approx(year, rel=0.02)
    idle = record.spectrum(days=(live + dead) / 1440)
    assert power_sum(idle, 5) == pytest.approx(year * live / (live + dead), rel=0.02)


def test_a_gauge_that_cuts_out_or_never_worked_is_flagged():
    peaks = np.random.default_rng(2).uniform(40, 90, 360)
    assert not re.search("LULLS|DEAD", " ".join(counted(*by_minute(peaks)).cautions()))
    every_other_hour = counted(*by_minute(peaks * (np.arange(360) // 60 % 2)))
    assert every_other_hour.lulls_s == pytest.approx(3 * 3600, rel=0.01)
    assert re.search("50% of the time, in LULLS.* 2 times", every_other_hour.cautions()[0])
    assert "may be DEAD" in counted(*by_minute(0 * peaks)).cautions()[0]


def test_spikes_do_not_hide_a_dead_gauge():
    values = np.append(traffic(30_000), np.random.default_rng(3).normal(-300, 0.4, 90_000))
    values[33_000::20_000] += 500
    assert counted(values).live_s == pytest.approx(300)


def test_weekends_and_rare_trains_are_no_dead_gauge():
    minutes = np.arange(14 * 1440)
    assert counted(*by_minute(60.0 * (minutes // 1440 % 7 < 5))).quiet.empty
    assert counted(*by_minute(60.0 * (minutes[:1440] % 480 == 100))).quiet.empty


@pytest.mark.parametrize("sign", [1, -1])
def test_clipped_peaks_are_flagged(sign):
    peaks = np.random.default_rng(2).lognormal(3.6, 0.4, 300)
    values, times = by_minute(peaks)
    record = counted(sign * np.minimum(values, 70), times)
    assert record.clipped_minutes == (values.reshape(-1, 12).max(axis=1) >= 70).sum()
    assert "CLIPPED" in record.cautions()[0]
    assert not counted(sign * values.round(), times).clipped_minutes
    assert not counted(sign * by_minute(peaks, noise=0)[0], times).clipped_minutes


def test_a_triggered_logger_is_told_of_days():
    samples = np.arange(4000)
    record = counted(traffic(4000), samples / 100 + samples // 200 * 20)
    assert "give days" in record.cautions()[0]


def test_damage_by_date_and_of_the_largest_cycles():
    values, curve = np.zeros(3000), sn.Curve(intercept=12, slope=-3)
    values[[100, 200, 1500, 2900]] = [100, 100, 200, 100]
    record = counted(values, 1.7e9 + 6400 + 360 * np.arange(3000), dated=True)
    table = record.damage_by_period(curve).set_index("start")
    assert table["damage"][table["damage"] > 0].to_dict() == pytest.approx(
        {
            pd.Timestamp("2023-11-15"): 2e-6,
            pd.Timestamp("2023-11-21"): 8e-6,
            pd.Timestamp("2023-11-27"): 1e-6,
        }
    )
    assert record.largest_cycles(3, 2)["share"].sum() == pytest.approx(8 / 11)
    figure, ax = plt.subplots()
    figures.plot_damage_by_date(ax, record, curve)
    assert [bar.get_height() for bar in ax.patches] == table["damage"].tolist()
    plt.close(figure)


def test_equal_cycles_do_not_pile_up_in_the_residue():
    record = counted(np.arange(4000) % 2 * 50.0)
    assert record.residue.size < 6
    assert record.cycles["count"].sum() == 3999 / 2


def test_what_cannot_be_counted():
    with pytest.raises(ValueError, match="a finite time for each"):
        loads.RecordCounter().add([0, np.nan], [1, 2])
    with pytest.raises(ValueError, match="every sample is empty"):
        counted(np.full(50, np.nan))
    with pytest.raises(ValueError, match="no two samples"):
        counted(np.append(1, np.full(50, np.nan)))
    with pytest.raises(ValueError, match="for moments give a slope"):
        counted(traffic(400), in_moments=True).largest_cycles(sn.Curve(intercept=12, slope=-3))

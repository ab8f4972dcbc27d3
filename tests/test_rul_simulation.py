import math

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import rul
from rcfatigue_lib.rul.simulation import miner_cycles

LIVES = np.array([4e6, 3.5e5, 1.2e4, 40])


def test_shortcut_equals_equations_19_to_22():
    factors = np.sort(np.random.default_rng(0).lognormal(size=(100, 4)), axis=1)
    for beam, computed in zip(factors, miner_cycles(LIVES, factors), strict=True):
        life = np.outer(LIVES, beam)
        n1 = life[0, 0]
        n2 = n1 + life[1, 1] * (1 - n1 / life[0, 1])
        n3 = n2 + life[2, 2] * (1 - n1 / life[0, 2] - (n2 - n1) / life[1, 2])
        used = n1 / life[0, 3] + (n2 - n1) / life[1, 3] + (n3 - n2) / life[2, 3]
        assert computed == pytest.approx([n1, n2, n3, n3 + life[3, 3] * (1 - used)])


def test_shortcut_equals_counting_every_cycle():
    lives, factors = np.array([9000.0, 4000, 1500]), np.array([0.4, 1.1, 1.9])
    damage, fractures, cycle = np.zeros(3), [], 0
    while len(fractures) < 3:
        cycle += 1
        damage += 1 / (lives[len(fractures)] * factors)
        fractures += [cycle] * (int((damage >= 1).sum()) - len(fractures))
    assert miner_cycles(lives, factors[None])[0] == pytest.approx(fractures, abs=3)


@pytest.mark.parametrize("correlation", [0, 0.6, 1])
def test_one_bar_follows_its_sn_curve(correlation):
    cycles = rul.fracture_cycles([1e6], 0.4, samples=100_000, seed=0, correlation=correlation)
    assert stats.kstest(np.log10(cycles[:, 0]), stats.norm(6, 0.4).cdf).statistic < 0.006


def test_correlation_of_two_bars():
    # Under a constant median life the log lives are the sorted pair, so their squared gap is known.
    cycles = rul.fracture_cycles([1, 1], 0.5, samples=200_000, seed=0, correlation=0.7)
    assert np.mean(np.diff(np.log10(cycles)) ** 2) == pytest.approx(2 * 0.25 * 0.3, rel=0.015)


@pytest.mark.parametrize("options", [{"scatter": 0}, {"scatter": 0.4, "correlation": 1}])
def test_identical_bars_break_together(options):
    cycles = rul.fracture_cycles(LIVES, **options, samples=10, seed=0)
    assert (cycles == cycles[:, :1]).all()


@pytest.mark.parametrize("scatter", [0, 0.4])
def test_below_the_fatigue_limit_nothing_breaks(scatter):
    cycles = rul.fracture_cycles([math.inf, math.inf, 1e5], scatter, samples=10, seed=0)
    assert np.isposinf(cycles).all()


def test_seed_fixes_each_beam_whatever_the_sample_size():
    def run(samples, seed):
        return rul.fracture_cycles(LIVES, 0.4, samples=samples, seed=seed, correlation=0.3)

    assert (run(20_000, 3) == run(50_000, 3)[:20_000]).all()
    assert not np.isin(run(100, 3), run(100, 4)).any()


@pytest.mark.parametrize("seed", range(12))
def test_random_beams_match_the_exact_distribution(seed):
    rng = np.random.default_rng(seed)
    bars, scatter = int(rng.integers(1, 30)), rng.uniform(0.02, 1)
    lives = np.sort(10 ** rng.uniform(3, 8, bars))[::-1]
    intervals = np.diff(rul.fracture_cycles(lives, scatter, samples=40_000, seed=seed), prepend=0)
    assert (intervals >= 0).all()
    levels = np.array([0.01, 0.1, 0.5, 0.9])
    four_sd = 4 * np.sqrt(levels * (1 - levels) / len(intervals))
    for broken in {0, min(1, bars - 1), bars - 1}:
        quantiles = np.quantile(intervals[:, broken], levels)
        exact = rul.interval_cdf(quantiles, lives, scatter, broken=broken)
        assert (np.abs(exact - levels) < four_sd).all()


def test_exact_interval_has_a_closed_form_for_small_scatter():
    # The factors are then normal, and the gap between two of them is half-normal.
    gap = stats.halfnorm(scale=1e5 * math.sqrt(2) * math.log(10) * 1e-4)
    for level in (1e-5, 0.1, 0.99):
        assert rul.interval_quantile(level, [1e6, 1e5], 1e-4) == pytest.approx(gap.ppf(level), 1e-4)


def test_exact_interval_at_the_extremes():
    assert rul.interval_cdf(0, LIVES, 0.4) == pytest.approx(0, abs=1e-12)
    assert rul.interval_cdf(0, [1e6, 0], 0.4) == 1
    assert rul.interval_quantile(0.1, [1e6, 0], 0.4) == 0
    assert rul.interval_cdf(1e12, [math.inf], 0.4, broken=0) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"median_lives": []}, "one life for each bar"),
        ({"median_lives": [1e6, -1]}, "median_lives must be zero or more"),
        ({"median_lives": [1e6, math.nan]}, "median_lives"),
        ({"scatter": -0.1}, "scatter"),
        ({"samples": 0}, "samples"),
        ({"samples": 1e6}, "samples must be a whole number"),
        ({"correlation": 1.2}, "correlation must be from 0 to 1"),
    ],
)
def test_bad_input(change, message):
    good = {"median_lives": LIVES, "scatter": 0.4, "samples": 10, "seed": 0}
    with pytest.raises(ValueError, match=message):
        rul.fracture_cycles(**good | change)

import math

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import rul

LIVES = np.array([4e6, 1e6, 2e5, 0])
SCATTER = 0.4


def forecast(lives=LIVES, **evidence):
    return rul.remaining_cycles(lives, SCATTER, **{"samples": 40_000, "seed": 1} | evidence)


def assert_same_distribution(sample, reference):
    # The forecast may hold repeats, so allow for half its size. The factor 2 is a 0.1% test.
    limit = 2 * math.sqrt(2 / len(sample) + 1 / len(reference))
    assert limit < 0.05
    for column in range(sample.shape[1]):
        assert stats.ks_2samp(sample[:, column], reference[:, column]).statistic < limit


@pytest.fixture(scope="module", params=[0, 0.5, 0.9])
def population(request):
    rho = request.param
    return rho, rul.fracture_cycles(LIVES, SCATTER, samples=2_000_000, seed=7, correlation=rho)


@pytest.mark.parametrize(("broken", "age"), [(0, 0), (0, 3e6), (1, 6e5), (1, 3e6), (2, 2e6)])
@pytest.mark.slow
def test_a_count_agrees_with_discarding_beams(population, broken, age):
    rho, cycles = population
    counts = sum(fracture <= age for fracture in cycles.T)
    kept = cycles[np.flatnonzero(counts == broken)[:40_000]]
    sample = forecast(age=age, broken=broken, correlation=rho)
    assert_same_distribution(sample, kept[:, broken:] - age)


def test_a_date_agrees_with_discarding_beams(population):
    rho, cycles = population
    kept = cycles[np.abs(cycles[:, 0] / 1.5e6 - 1) < 0.02]
    ahead = kept[:, 1:] - kept[:, :1] - 5e4
    sample = forecast(age=1.55e6, broken_at=[1.5e6], correlation=rho)
    assert_same_distribution(sample, ahead[ahead[:, 0] > 0])


def test_two_dates_agree_with_discarding_beams(population):
    rho, cycles = population
    first, gap = cycles[:, 0], cycles[:, 1] - cycles[:, 0]
    kept = cycles[(np.abs(first / 2e6 - 1) < 0.1) & (np.abs(gap / 1e5 - 1) < 0.2)]
    sample = forecast(age=2.1e6, broken_at=[2e6, 2.1e6], correlation=rho)
    assert_same_distribution(sample, kept[:, 2:] - kept[:, 1:2])


@pytest.mark.parametrize("correlation", [0, 1e-9, 0.7, 0.9999])
@pytest.mark.parametrize("floor", [-1, 9])
def test_one_surviving_bar_is_a_truncated_lognormal(floor, correlation):
    age = 1e6 * 10 ** (SCATTER * floor)
    total = age + forecast([1e6], age=age, correlation=correlation)[:, 0]
    expected = stats.truncnorm(floor, np.inf, loc=6, scale=SCATTER)
    assert stats.kstest(np.log10(total), expected.cdf).statistic < 0.012


def test_a_beam_below_its_fatigue_limit_lasts_for_ever():
    assert np.isposinf(forecast([math.inf, 1e6], age=1e9, correlation=0.5)).all()


@pytest.mark.parametrize("evidence", [{"broken": 1}, {"broken_at": [3e4]}])
def test_an_improbably_early_fracture_warns(evidence):
    with pytest.warns(UserWarning, match="check the load"):
        assert np.isfinite(forecast(age=3e4, **evidence)).all()


def test_evidence_that_cannot_be_sampled_is_refused():
    with pytest.warns(UserWarning), pytest.raises(RuntimeError, match="too unlikely"):
        forecast(age=1, broken=1)


@pytest.mark.parametrize(
    ("evidence", "message"),
    [
        ({"age": -1}, "age must be zero or more"),
        ({"broken": 1, "broken_at": [1e6]}, "not both"),
        ({"broken_at": [3e6]}, "no later than age"),
        ({"broken_at": [1.5e6, 1e6]}, "rising order"),
        ({"broken": 4}, "from 0 to 3"),
        ({"broken": 3}, "no life remains"),
        ({"broken": 1, "age": 0}, "age of zero"),
        ({"broken": 1, "lives": [math.inf, 1e6]}, "fatigue limit"),
        ({"correlation": 1}, "below 1"),
    ],
)
def test_bad_evidence(evidence, message):
    with pytest.raises(ValueError, match=message):
        forecast(**{"age": 2e6} | evidence)


def test_a_score_in_a_window_is_scipys_truncated_normal():
    rng = np.random.default_rng(0)
    low = np.r_[rng.uniform(-30, 30, 300), -np.inf, -np.inf, 25]
    high = np.r_[low[:300] + rng.exponential(2, 300), np.inf, -25, np.inf]
    shares = rng.random(low.size)
    expected = stats.truncnorm.ppf(shares, low, high)
    assert rul._strengths.normal_between(low, high, shares) == pytest.approx(expected, abs=1e-9)

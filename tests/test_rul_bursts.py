"""Bursts, in the simulation and in the forecast."""

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import rul
from rcfatigue_lib.rul import _bursts

LIVES = 1e6 * (1 - np.arange(5) / 5) ** 3
SAME = 1e-3  # The p-value below which two samples are taken to differ.


def _one_beam(rng, scatter, probability):
    """The model in words, a fracture at a time."""
    intact = list(10 ** (scatter * rng.standard_normal(len(LIVES))))
    damage, cycles = 0.0, [0.0]
    for broken, life in enumerate(LIVES):
        bar = int(np.argmin(intact))
        due = intact[bar]
        if broken and rng.random() < probability:
            burst = damage * (1 + 10 ** rng.normal(-5.3, 1.8))
            if burst < due:
                bar, due = rng.integers(len(intact)), burst
        del intact[bar]
        cycles.append(cycles[-1] + (due - damage) * life)
        damage = due
    return cycles[1:]


def test_the_simulation_agrees_with_one_beam_at_a_time():
    rng = np.random.default_rng(1)
    slow = np.diff([_one_beam(rng, 0.3, 0.4) for _ in range(3000)])
    fast = np.diff(rul.fracture_cycles(LIVES, 0.3, samples=20_000, seed=1, burst_probability=0.4))
    assert stats.ks_2samp(slow, fast).pvalue.min() > SAME


def test_bursts_leave_the_first_fracture_and_never_delay_another():
    draws = {"samples": 5000, "seed": 2, "correlation": 0.3}
    without = rul.fracture_cycles(LIVES, 0.3, **draws)
    with_bursts = rul.fracture_cycles(LIVES, 0.3, burst_probability=0.2, **draws)
    assert (with_bursts[:, 0] == without[:, 0]).all()
    assert (with_bursts <= without * (1 + 1e-12)).all()
    assert (np.diff(with_bursts) >= 0).all()
    untouched = (with_bursts == without).all(axis=1).mean()
    assert untouched == pytest.approx(0.8**4, abs=0.025)


def test_a_burst_stays_in_its_layer():
    factors = np.tile([1.0, 5.0, 9.0, 20.0, 70.0], (200, 1))
    struck = _bursts.add(factors, [3, 2], 1.0, np.random.default_rng(3))
    assert np.median(struck, axis=0) == pytest.approx([1, 1, 1, 20, 20], rel=0.01)


@pytest.mark.parametrize("broken", [0, 2])
def test_a_count_agrees_with_picking_out_simulated_beams(broken):
    model = {"correlation": 0.4, "burst_probability": 0.3}
    whole = rul.fracture_cycles(LIVES, 0.3, samples=60_000, seed=4, **model)
    picked = whole[(whole <= 6e5).sum(axis=1) == broken, broken:] - 6e5
    forecast = rul.remaining_cycles(
        LIVES, 0.3, age=6e5, broken=broken, samples=3000, seed=5, **model
    )
    assert stats.ks_2samp(picked, forecast).pvalue.min() > SAME


@pytest.mark.parametrize("quiet", [0, 5])
@pytest.mark.slow
def test_dated_forecasts_of_simulated_beams_are_calibrated(quiet):
    model = {"correlation": 0.5, "burst_probability": 0.4}
    whole = rul.fracture_cycles(LIVES, 0.3, samples=150, seed=6, **model)
    shares = []
    for seed, beam in enumerate(whole[whole[:, 2] > whole[:, 1] + quiet]):
        age = beam[1] + quiet
        forecast = rul.remaining_cycles(
            LIVES, 0.3, age=age, broken_at=beam[:2], samples=300, seed=seed, **model
        )
        shares.append((forecast < beam[2:] - age).mean(axis=0))
    assert stats.kstest(shares, "uniform").pvalue.min() > SAME


def test_a_pending_burst_fades_as_bayes_rule_says():
    def soon(quiet):
        forecast = rul.remaining_cycles(
            [1e6, 1e6], 0.3, age=1e5 + quiet, broken_at=[1e5],
            burst_probability=0.4, samples=40_000, seed=7,
        )  # fmt: skip
        return (forecast[:, 0] < 1e4).mean()

    # Half a cycle is the median delay here, so half of the bursts are ruled out by then.
    with pytest.warns(UserWarning, match="chance of at most"):
        assert [soon(0), soon(0.5)] == pytest.approx([0.4, 0.2 / 0.8], abs=0.01)


def test_a_tie_is_not_read_as_a_sign_of_a_weak_batch():
    def last(probability):
        forecast = rul.remaining_cycles(
            LIVES, 0.3, age=4e5, broken_at=[3e5] * 3, correlation=0.6,
            burst_probability=probability, samples=5000, seed=8,
        )  # fmt: skip
        return np.median(forecast[:, 0])

    assert last(0.05) > 1.1 * last(0.0)


@pytest.mark.parametrize("probability", [-0.1, 1.1, np.nan])
def test_a_bad_probability_is_refused(probability):
    draws = {"samples": 10, "seed": 1, "burst_probability": probability}
    with pytest.raises(ValueError, match="burst_probability"):
        rul.fracture_cycles(LIVES, 0.3, **draws)
    with pytest.raises(ValueError, match="burst_probability"):
        rul.remaining_cycles(LIVES, 0.3, age=1e5, **draws)

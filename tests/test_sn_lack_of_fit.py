import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from rcfatigue_lib import sn

LEVELS = np.repeat([200.0, 240, 300, 400], 5)
UNREPEATED = np.linspace(200, 400, 20)


def noise(size, seed=0):
    return np.random.default_rng(seed).normal(0, 0.15, size)


def bent(stress):
    return 11 - 2.5 * np.log10(stress - 190)


@pytest.mark.parametrize("stop", [np.inf, 7.5])
@pytest.mark.parametrize("stress", [LEVELS, UNREPEATED], ids=["replicates", "none"])
def test_a_bend_is_found_with_or_without_runouts_and_replicates(stress, stop):
    logs = bent(stress) + noise(20)
    with pytest.warns(sn.LackOfFitWarning, match="sn.fit_fatigue_limit"):
        fit = sn.fit(stress, 10 ** np.minimum(logs, stop), logs > stop)
    assert fit.lack_of_fit_p_value <= 0.05


def test_a_fan_is_found_at_two_stresses():
    stress = np.repeat([200.0, 400], 15)
    with pytest.warns(sn.LackOfFitWarning):
        sn.fit(stress, 10 ** (20 - 6 * np.log10(stress) + noise(30) * np.repeat([4, 1], 15)))


def test_many_tests_are_judged_by_chi_squared_with_uniform_p_values():
    stress = np.linspace(200, 400, 250)
    lives = 10 ** (20 - 6 * np.log10(stress) + noise((100, 250)))
    p_values = [sn.fit(stress, own, check_line=False).lack_of_fit_p_value for own in lives]
    assert stats.kstest(p_values, "uniform").pvalue > 0.01


@pytest.mark.slow
def test_false_alarms_with_runouts_are_near_one_in_twenty():
    stress, alarms = np.linspace(200, 400, 12), 0
    for logs in 20 - 6 * np.log10(stress) + noise((200, 12)):
        with warnings.catch_warnings(record=True, action="always") as caught:
            sn.fit(stress, 10 ** np.minimum(logs, 5.8), logs > 5.8)
        alarms += len(caught)
    low, high = stats.binom.interval(0.99, 200, 0.05)
    assert low <= alarms <= high


def test_neither_units_nor_row_order_change_the_p_value():
    logs = 20 - 6 * np.log10(LEVELS) + noise(20)
    cycles, runout = 10 ** np.minimum(logs, 6.1), logs > 6.1
    first = sn.fit(LEVELS, cycles, runout, check_line=False)
    second = sn.fit(1e6 * LEVELS[::-1], cycles[::-1] / 1000, runout[::-1], check_line=False)
    assert first.lack_of_fit_p_value == pytest.approx(second.lack_of_fit_p_value, abs=0.003)


def test_four_failures_are_too_few_to_judge_and_the_check_can_be_skipped():
    with warnings.catch_warnings(action="error"):
        few = sn.fit(LEVELS[::5], 10 ** bent(LEVELS[::5]))
        skipped = sn.fit(LEVELS, 10 ** (bent(LEVELS) + noise(20)), check_line=False)
    assert np.isnan(few.lack_of_fit_p_value)
    assert skipped.lack_of_fit_p_value <= 0.05


@pytest.mark.slow
def test_pylifes_tests(reference):
    tests = pd.read_csv(reference / "sn_pylife.csv").to_numpy().T
    for options in ({}, {"stress_scale": "linear"}, {"distribution": "weibull"}):
        with pytest.warns(sn.LackOfFitWarning):
            sn.fit(*tests, **options)
    with warnings.catch_warnings(action="error"):
        curve = sn.fit_fatigue_limit(*tests)
    assert curve.limit == pytest.approx(335, rel=0.02)  # pyLife's own answer.

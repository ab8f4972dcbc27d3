import math

import numpy as np
import pytest

from rcfatigue_lib import sn
from rcfatigue_lib.papers import ferrocement

LN10 = math.log(10)


def draw(rng, stress, intercept, slope, scatter, limit, limit_scatter):
    excess = stress - limit * 10 ** rng.normal(0, limit_scatter, len(stress))
    logs = intercept + slope * np.log10(np.abs(excess)) + rng.normal(0, scatter, len(stress))
    return np.where(excess > 0, 10**logs, np.inf)


def numbers(fit):
    return [fit.intercept, fit.slope, fit.scatter, fit.limit, fit.limit_scatter]


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("sn_laminate_panel.csv", [-86.221, 30.272, -5.100, 0.289, 5.366, 0.031]),
        ("sn_concrete_castillo_hadi.csv", [-72.883, -9.370, -8.346, 0.295, -0.634, 0.033]),
    ],
)
@pytest.mark.slow
def test_pascual_and_meekers_fits(reference, name, printed):
    fit = sn.fit_fatigue_limit(**sn.read_tests(reference / name))
    # Theirs are in natural logarithms, and thousands of cycles.
    ours = [fit.log_likelihood, LN10 * (fit.intercept - 3), fit.slope, LN10 * fit.scatter]
    ours += [math.log(fit.limit), LN10 * fit.limit_scatter]
    assert ours == pytest.approx(printed, abs=0.001)


@pytest.mark.slow
def test_a_synthetic_truth_is_recovered_in_pascals_and_its_quantiles_match_sampling():
    rng, stress = np.random.default_rng(0), np.repeat([190.0, 210, 240, 300, 400], 40)
    lives = draw(rng, stress, 11, -3, 0.15, 200, 0.03)
    fit = sn.fit_fatigue_limit(1e6 * stress, np.minimum(lives, 1e8), lives > 1e8)
    # 200 tests fix the limit well, but share the scatter between its two sources only loosely.
    assert numbers(fit)[1:] == pytest.approx([-3, 0.15, 200e6, 0.03], rel=0.3)
    assert fit.limit == pytest.approx(200e6, rel=0.03)
    for level in (195e6, 300e6):
        sample = draw(rng, np.full(200_000, level), *numbers(fit))
        shares = [np.mean(sample < life) for life in fit.life(level, [0.01, 0.2])]
        assert shares == pytest.approx([0.01, 0.2], rel=0.06)
    assert np.isinf(fit.life(190e6, 0.5))


def test_a_weak_case_for_a_limit_is_flagged():
    tests = ferrocement.table1("CR36M")
    with pytest.warns(UserWarning, match="do not establish a fatigue limit"):
        free = sn.fit_fatigue_limit(tests.adjusted, tests.cycles, tests.runout)
    held = sn.fit_fatigue_limit(tests.adjusted, tests.cycles, tests.runout, limit=1e-3)
    straight = sn.fit(tests.adjusted, tests.cycles, tests.runout, check_line=False)
    assert held.log_likelihood == pytest.approx(straight.log_likelihood, abs=0.01)
    assert held.log_likelihood < free.log_likelihood


@pytest.mark.slow
def test_a_limit_without_scatter_is_flagged():
    stress = np.repeat([210.0, 240, 300, 400], 4)
    spread = np.tile([-1, -0.3, 0.3, 1], 4) * np.repeat([0.05, 0.1, 0.1, 0.1], 4)
    with pytest.warns(UserWarning, match="cannot separate"):
        sn.fit_fatigue_limit(stress, 10 ** (11 - 3 * np.log10(stress - 200) + spread))


@pytest.mark.slow
def test_tests_that_show_no_limit():
    stress = np.repeat([200.0, 250, 300, 400], 3)
    lives = 10 ** (8 - 0.01 * stress + np.tile([-0.1, 0, 0.1], 4))  # Bends the other way.
    with pytest.raises(ValueError, match="show no fatigue limit"):
        sn.fit_fatigue_limit(stress, lives)
    with pytest.raises(ValueError, match="only 2 stress levels"):
        sn.fit_fatigue_limit(stress[:6], lives[:6])
    with pytest.raises(ValueError, match="limit must be below"):
        sn.fit_fatigue_limit(stress, lives, limit=400)


@pytest.fixture(scope="module")
def fitted():
    rng, stress = np.random.default_rng(0), np.repeat([190.0, 210, 240, 300, 400], 6)
    lives = draw(rng, stress, 9, -2, 0.15, 190, 0.03)
    return sn.fit_fatigue_limit(stress, np.minimum(lives, 1e7), lives > 1e7)


@pytest.mark.slow
def test_the_design_life_falls_from_the_best_estimate_as_the_confidence_rises(fitted):
    even, sure, surer = fitted.design_life(250, 0.05, [0.5, 0.9, 0.99])
    assert even == pytest.approx(fitted.life(250, 0.05), rel=0.02)
    assert even > sure > surer
    with pytest.raises(ValueError, match="for a lower bound"):
        fitted.design_life(250, confidence=0.05)


def test_a_life_that_is_only_estimated_to_be_endless_has_a_finite_design_life(fitted):
    just_under = 0.99 * fitted.limit * 10 ** (-1.645 * fitted.limit_scatter)
    with pytest.warns(sn.ExtrapolationWarning):
        assert fitted.design_life(just_under) < fitted.life(just_under, 0.05) == np.inf


def test_with_no_limit_the_design_life_is_close_to_the_non_central_t():
    stress = np.repeat([200.0, 250, 300, 400], 10)
    lives = draw(np.random.default_rng(0), stress, 15, -4, 0.2, 0, 0)
    held = sn.fit_fatigue_limit(stress, lives, limit=1e-3)
    exact = sn.fit(stress, lives, check_line=False)
    assert held.design_life(280) == pytest.approx(exact.design_life(280), rel=0.05)
    assert held.residuals == pytest.approx(exact.residuals, abs=0.01)

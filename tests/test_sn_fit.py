import json
import math
from pathlib import Path

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from rcfatigue_lib import rul, sn
from rcfatigue_lib.papers import ferrocement
from rcfatigue_lib.section import Section

PEER = json.loads(Path(__file__).with_name("lifelines_answers.json").read_text())
STRESS = np.repeat(np.linspace(200, 400, 5), 3)
MEDIAN = 20 - 6 * np.log10(STRESS)
BOTH = pytest.mark.parametrize("distribution", ["lognormal", "weibull"])


def series(seed, stop=5.4):
    logs = MEDIAN + 0.3 * np.random.default_rng(seed).standard_normal(15)
    return STRESS, 10 ** np.minimum(logs, stop), logs > stop


def numbers(fit):
    return [fit.intercept, fit.slope, fit.scatter]


@pytest.mark.parametrize("case", PEER["fits"], ids=lambda c: f"{c['group']}-{c['distribution']}")
def test_against_lifelines(case):
    tests, kind = ferrocement.table1(case["group"]), case["distribution"]
    fit = sn.fit(
        tests.adjusted,
        tests.cycles,
        tests.runout,
        stress_scale="linear",
        distribution=kind,
        check_line=False,
    )
    intercept, slope, scale = case["fit"]
    peer = {"lognormal": stats.norm, "weibull": stats.gumbel_l}[kind](intercept + 70 * slope, scale)
    assert [fit.slope, fit.scatter] == pytest.approx([slope, peer.std()], rel=1e-3)
    shares = [0.01, 0.5, 0.9]
    assert np.log10(fit.life(70, shares)) == pytest.approx(peer.ppf(shares), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "scale", "known"),
    [
        ("sn_laminate_panel.csv", "log", [46.1508, -16.0508, 0.22693]),
        ("sn_concrete_castillo_hadi.csv", "linear", [15.1368, -13.9659, 0.39066]),
    ],
)
def test_known_answers(reference, name, scale, known):
    with pytest.warns(sn.LackOfFitWarning):  # Both sets have a fatigue limit.
        fit = sn.fit(**sn.read_tests(reference / name), stress_scale=scale)
    assert numbers(fit) == pytest.approx(known, rel=2e-5)


def test_without_runouts_it_is_least_squares_and_the_non_central_t():
    stress, cycles, _ = series(0, stop=99)
    fit = sn.fit(stress, cycles)
    ols = sm.OLS(np.log10(cycles), sm.add_constant(np.log10(stress))).fit()
    limits = fit.confidence_intervals(0.9).to_numpy()
    assert limits[:2] == pytest.approx(np.column_stack([ols.params, ols.conf_int(0.1)]))
    assert ols.ssr / limits[2, 1:] ** 2 == pytest.approx(stats.chi2.ppf([0.95, 0.05], 13))
    assert fit.log_likelihood == pytest.approx(ols.llf - 15 * math.log(math.log(10)))
    assert fit.residuals * fit.scatter == pytest.approx(ols.resid)
    at = ols.get_prediction([1, math.log10(220)])
    assert np.log10(fit.life_interval(220)) == pytest.approx(at.conf_int()[0])
    error = at.se_mean[0]
    t = stats.nct.ppf(0.9, 13, stats.norm.ppf(0.99) * math.sqrt(ols.scale) / error)
    assert fit.design_life(220, 0.01, 0.9) == pytest.approx(
        10 ** (at.predicted_mean[0] - t * error)
    )


def test_a_runout_far_below_the_rest_changes_neither_fit_nor_bound():
    stress, cycles, runout = series(1, stop=99)
    exact = sn.fit(stress, cycles)
    fit = sn.fit([*stress, 300], [*cycles, 1], [*runout, True])
    assert numbers(fit) == pytest.approx(numbers(exact))
    # This one goes through the weighted lines, and so checks them against the closed forms.
    assert fit.design_life(STRESS) == pytest.approx(exact.design_life(STRESS), rel=0.015)
    limits = fit.confidence_intervals().to_numpy()
    assert limits == pytest.approx(exact.confidence_intervals().to_numpy(), rel=0.01)


@BOTH
def test_a_runout_at_a_far_lower_stress_says_nothing(distribution):
    stress, cycles, runout = series(2)
    fit = sn.fit([*stress, 1e-3], [*cycles, 2e6], [*runout, 1], distribution=distribution)
    assert numbers(fit) == pytest.approx(numbers(sn.fit(*series(2), distribution=distribution)))
    assert fit.design_life(300) < fit.life(300, 0.05)


@pytest.mark.slow
def test_design_life_covers_with_forty_percent_runouts(monkeypatch):
    """A quarter of the lattice is enough for a count. The benchmark of coverage has all of it."""
    quarter = tuple(own[: 2**12] for own in sn._confidence._lattice())
    monkeypatch.setattr(sn._confidence, "_lattice", lambda: quarter)
    monkeypatch.setattr(sn._confidence, "_POINTS", 2**12)
    sets = [series(seed) for seed in range(600)]
    assert np.mean([runout for *_, runout in sets]) == pytest.approx(0.4, abs=0.03)
    true = MEDIAN[[0, 7, 14]] + 0.3 * stats.norm.ppf(0.05)
    fits = [sn.fit(*tests, check_line=False) for tests in sets]
    covered = [np.log10(fit.design_life(STRESS[[0, 7, 14]])) < true for fit in fits]
    assert 0.93 < np.mean(covered) < 0.98


@BOTH
@pytest.mark.parametrize("scale", ["log", "linear"])
def test_neither_units_nor_row_order_matter(scale, distribution):
    options = {"stress_scale": scale, "distribution": distribution}
    stress, cycles, runout = series(3)
    bound = sn.fit(stress, cycles, runout, **options).design_life(250)
    assert sn.fit(stress[::-1], cycles[::-1], runout[::-1], **options).design_life(250) == bound
    in_pa = sn.fit(1e6 * stress, cycles / 1000, runout, **options)
    assert 1000 * in_pa.design_life(250e6) == pytest.approx(bound, rel=1e-6)


@BOTH
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.slow
def test_awkward_series_reach_the_peak_and_give_a_bound(seed, distribution):
    """Few failures, heavy ties, many runouts, and wild lives."""
    rng = np.random.default_rng(seed)
    failures, runouts = rng.integers(3, 12), rng.choice([1, 5, 200])
    stress = np.r_[300, 400, rng.choice([300, 400], failures - 2), rng.choice([150, 300], runouts)]
    logs = (30 - 10 * np.log10(stress) + 0.2 * rng.standard_t(3, len(stress))).round(1)
    logs[2] += 0.05
    runout = np.arange(len(stress)) >= failures
    logs[runout] = rng.choice([4, 6.3, 9])
    fit = sn.fit(stress, 10**logs, runout, distribution=distribution, check_line=False)
    family = {"lognormal": stats.norm, "weibull": stats.gumbel_l}[distribution]

    def log_likelihood(height, slope, scatter):
        scale = scatter / family.std()
        middle = height + slope * np.log10(stress / 300) - scale * family.median()
        parts = family.logsf(logs, middle, scale), family.logpdf(logs, middle, scale)
        return np.where(runout, *parts).sum() - failures * math.log(math.log(10))

    best = np.array([math.log10(fit.life(300)), fit.slope, fit.scatter])
    assert log_likelihood(*best) == pytest.approx(fit.log_likelihood)
    for step in [*np.eye(3), *-np.eye(3)]:
        assert log_likelihood(*(best + 1e-3 * step)) < fit.log_likelihood
    assert fit.design_life(400) < fit.life(400, 0.05)


@pytest.mark.parametrize(
    ("tests", "message"),
    [
        (([300] * 4, [1e4, 2e4, 3e4, 5e4]), "the tests are at only one stress level"),
        (([300] * 3 + [200], [1e4, 2e4, 3e4, 2e6], [0, 0, 0, 1]), "failures are at only one"),
        (([200, 300, 400], [2e6] * 3, [1, 1, 1]), "all the tests are runouts"),
        (([200, 300, 400], [2e6, 1e5, 1e4], [1, 0, 0]), "too few failures"),
        (([], []), "too few failures"),
        ((STRESS, (10**MEDIAN).round()), "no scatter"),
        (([10, 100, 1000, 5], [1e6, 1e5, 1e4, 1e6], [0, 0, 0, 1]), "no scatter"),
        (([200, 300, 400], [1e6, 1e5]), "same length"),
        (([200, 300, 400], [1e6, 0, 1e4]), "cycles must be greater than zero"),
        (([200, math.nan, 400], [1e6, 1e5, 1e4]), "stress must be a finite"),
        (([200, 300, 400], [1e6, 1e5, 1e4], ["no", "no", "no"]), "runout must hold"),
        (([200, 300, 400], [1e6, 1e5, 1e4], [0, math.nan, 0]), "runout must hold"),
    ],
)
def test_tests_that_fix_no_curve(tests, message):
    with pytest.raises(ValueError, match=message):
        sn.fit(*tests)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sn.fit(*series(0), stress_scale="ln"), "stress_scale"),
        (lambda: sn.fit(*series(0), distribution="normal"), "distribution"),
        (lambda: sn.fit(*series(0)).design_life(300, confidence=95), "write 90% as 0.9"),
        (lambda: sn.fit(*series(0)).design_life(300, confidence=0.99999), "at most 0.999"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_an_unfinished_search_gives_no_fit(monkeypatch):
    monkeypatch.setattr("rcfatigue_lib.sn._likelihood._MAX_STEPS", 1)
    with pytest.raises(RuntimeError, match="did not converge"):
        sn.fit(*series(0))


def test_warnings():
    fit = sn.fit(*series(0))
    for method in (fit.life, fit.design_life, fit.life_interval):
        with pytest.warns(sn.ExtrapolationWarning, match="150 is outside .* 200 to 400"):
            method([300, 150])
    with pytest.warns(UserWarning, match="rising curve"):
        assert sn.fit(STRESS[::-1], series(0)[1], check_line=False).slope > 0


def test_a_fit_plugs_into_the_remaining_life_model():
    section = Section(
        width=300, height=500, bar_height=50, bars=4, bar_diameter=20, modular_ratio=7
    )
    loads = {"max_moment": 120e6, "ultimate_strength": 500}
    fit = sn.fit(*series(0))
    with pytest.warns(sn.ExtrapolationWarning):
        stages = rul.stages(section, fit, **loads)
    given = rul.stages(section, sn.Curve(*numbers(fit)), **loads)
    assert stages.median_lives == pytest.approx(given.median_lives)
    assert stages.scatter == fit.scatter
    with pytest.raises(ValueError, match="needs lognormal scatter"):
        rul.stages(section, sn.fit(*series(0), distribution="weibull"), **loads)

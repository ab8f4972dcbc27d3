import json
from functools import reduce

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import reliability
from rcfatigue_lib.reliability import _subset, failure_probability, importance_sampling

N = stats.norm()
XY = {"x": N, "y": N}
FUNCTIONS = {name: getattr(np, name) for name in ("sqrt", "sin", "abs", "where", "pi")} | {
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
}


def assert_near(estimate, exact):
    assert np.all(estimate.cov < 0.05)
    assert np.all(np.abs(estimate.pf / exact - 1) <= 4 * estimate.cov)


@pytest.fixture(scope="module")
def problems(reference):
    def distribution(v):
        if v["distribution"] == "uniform":
            return stats.uniform(v["lower"], v["upper"] - v["lower"])
        return getattr(reliability, v["distribution"])(v["mean"], sd=v["std"])

    found = {}
    for problem in json.loads((reference / "reliability_problems.json").read_text("utf-8")):
        variables = {v["name"]: distribution(v) for v in problem["variables"]}
        formula = f"lambda {', '.join(variables)}: {problem['g'].replace('^', '**')}"
        found[problem["name"]] = eval(formula, dict(FUNCTIONS)), variables, problem["pf"]
    assert len(found) == 18
    return found


@pytest.mark.slow
def test_the_reference_problems_and_an_honest_cov(problems):
    errors = []
    for name, (g, variables, pf) in problems.items():
        for seed in range(1 if len(variables) > 10 else 6):
            estimate = failure_probability(g, variables, seed=seed)
            assert estimate.pf / pf == pytest.approx(1, abs=0.2), (name, seed)
            errors.append((estimate.pf / pf - 1) / estimate.cov)
    # In units of the reported standard error, the errors should be standard normal.
    assert 0.8 < np.sqrt(np.mean(np.square(errors))) < 1.25
    assert np.abs(errors).max() < 4


@pytest.mark.slow
def test_cov_is_the_scatter_over_seeds():
    runs = [failure_probability(lambda x, y: 4.5 - abs(x), XY, seed=seed) for seed in range(40)]
    ratios = np.array([run.pf for run in runs]) / (2 * N.sf(4.5))
    assert ratios.mean() == pytest.approx(1, abs=0.015)
    assert ratios.std() == pytest.approx(np.mean([run.cov for run in runs]), rel=0.3)


@pytest.mark.parametrize(
    ("g", "exact"),
    [
        pytest.param(lambda x, y: 5 - x - y, 2.035e-4, id="plane"),
        pytest.param(lambda x, y: 1e-200 * (8 - x), N.sf(8), id="beta 8"),
        pytest.param(lambda x, y: x - 1, N.cdf(1), id="medians fail"),
        pytest.param(lambda x, y: 30 - x**2 - y**2, np.exp(-15), id="ring"),
        pytest.param(lambda x, y: np.where(x + y > 7, -1, 1), N.sf(7 / 2**0.5), id="step"),
        pytest.param(lambda x, y: np.minimum(1e6 * (5 + x), 7 - y), N.sf(5), id="hidden mode"),
        pytest.param(lambda x, y: np.where(x > 4, -np.inf, np.inf), N.sf(4), id="infinite"),
        pytest.param(lambda x, y: 4 - x + 0 * np.sqrt(y + 7), N.sf(4), id="remote NaN"),
    ],
)
def test_closed_forms(g, exact):
    assert_near(failure_probability(g, XY, seed=1), exact)


@pytest.mark.parametrize(
    "dist", [stats.gamma(0.7), stats.t(3), stats.beta(2, 5), stats.poisson(4), stats.Normal()]
)
def test_any_distribution(dist):
    classic = hasattr(dist, "sf")
    limit = (dist.isf if classic else dist.iccdf)(1e-6)
    exact = (dist.sf if classic else dist.ccdf)(limit)
    assert_near(failure_probability(lambda x: limit - x, {"x": dist}, seed=1), exact)


@pytest.mark.slow
def test_a_family_whose_quantiles_need_a_search():
    dist = stats.exponnorm(2)
    assert_near(failure_probability(lambda x: 25 - x, {"x": dist}, seed=1), dist.sf(25))


@pytest.mark.slow
def test_a_thin_region_falls_back_on_subset_simulation():
    estimate = failure_probability(lambda x, y: abs(x - 1) - 1e-4, XY, seed=1, target_cov=0.04)
    assert estimate.method == "Subset simulation"
    assert_near(estimate, 2e-4 * N.pdf(1))


def test_subset_simulation_crosses_plateaus():
    rng = np.random.default_rng(0)
    runs = [_subset.run(lambda u: np.floor(2 * (4 - u[:, 0])), 2, rng)[0] for _ in range(30)]
    assert np.mean(runs) / N.sf(4) == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("method", [failure_probability, importance_sampling])
def test_a_correlated_chart_with_a_bad_point(method):
    limit = np.array([[-1], [8]])
    variables = {"x": stats.norm(0, [1, 2, -1]), "y": N}
    result = method(lambda x, y: limit - x - y, variables, seed=1, correlation={("x", "y"): 0.5})
    assert result.converged.tolist() == [[True, True, False]] * 2
    errors = result.pf[:, :2] / N.sf(limit / np.sqrt([3, 7])) - 1
    assert (np.abs(errors) < 4 * result.cov[:, :2]).all()
    assert np.isnan(result.pf[:, 2]).all()


@pytest.mark.parametrize("method", [failure_probability, importance_sampling])
def test_the_seed_fixes_the_answer(method):
    first, again, other = (method(lambda x, y: 4 - x, XY, seed=seed).pf for seed in (1, 1, 2))
    assert first == again != other


def test_importance_sampling_corrects_for_curvature():
    estimate = importance_sampling(lambda x, y: 5 - y + 0.3 * x**2, XY, seed=1)
    assert_near(estimate, N.expect(lambda x: N.sf(5 + 0.3 * x**2), epsabs=0))


def test_certain_failure():
    assert failure_probability(lambda x, y: -1 - x**2, XY, seed=1).pf == 1


@pytest.mark.parametrize(
    ("g", "error", "message"),
    [
        (lambda x, y: 1 + x**2, RuntimeError, "no failure was found"),
        (lambda x, y: np.sqrt(x) - y, ValueError, "NaN where it affects pf"),
        (lambda x, y: 5 - y + 0 * np.sqrt(x + 4.5), ValueError, "for example at x = -4.5"),
    ],
)
def test_no_answer_is_an_error(g, error, message):
    with pytest.raises(error, match=message):
        failure_probability(g, XY, seed=1)

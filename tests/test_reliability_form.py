"""FORM and SORM, and the distributions that feed them."""

import numpy as np
import pytest
from scipy import optimize, stats

from rcfatigue_lib import reliability
from rcfatigue_lib.reliability import form, sorm

N = stats.norm()
XY = {"x": N, "y": N}
HELPERS = [
    getattr(reliability, name)
    for name in ("normal", "lognormal", "gumbel", "gamma", "weibull", "uniform")
]


@pytest.mark.parametrize("helper", HELPERS)
def test_helpers_have_the_moments_asked_for(helper):
    mean, cov = np.array([1e-6, 35, 2e9]), np.array([[0.01], [0.3], [1.5]])
    for dist in (helper(mean, cov=cov), helper(mean, sd=cov * mean)):
        assert dist.mean() / mean == pytest.approx(np.ones((3, 3)))
        assert dist.std() / (cov * mean) == pytest.approx(np.ones((3, 3)))


@pytest.mark.parametrize("helper", [reliability.normal, reliability.gumbel, reliability.uniform])
def test_a_negative_mean_gives_a_positive_spread(helper):
    dist = helper(-684, cov=0.1)
    assert (dist.mean(), dist.std()) == pytest.approx((-684, 68.4))


@pytest.mark.parametrize(
    ("helper", "mean", "spread", "message"),
    [
        (reliability.normal, 1, {}, "either sd or cov"),
        (reliability.normal, 1, {"sd": 1, "cov": 1}, "either sd or cov"),
        (reliability.normal, 0, {"cov": 0.1}, "mean of zero"),
        (reliability.gumbel, 1, {"sd": -1}, "sd must be greater"),
        (reliability.lognormal, -1, {"cov": 0.1}, "mean must be greater"),
        (reliability.weibull, 1, {"cov": 1e-9}, "needs a cov between"),
    ],
)
def test_bad_moments(helper, mean, spread, message):
    with pytest.raises(ValueError, match=message):
        helper(mean, **spread)


def test_a_plane():
    result = form(lambda x, y: 5 - x - y, XY)
    assert result.pf == pytest.approx(2.035e-4, rel=1e-3)
    assert result.design_point == pytest.approx({"x": 2.5, "y": 2.5})
    assert result.sensitivities == pytest.approx({"x": 0.5**0.5, "y": 0.5**0.5})
    assert isinstance(result.beta, float)
    assert "β = 3.536" in repr(result)
    assert "<table" in result._repr_html_()
    assert sorm(lambda x, y: 5 - x - y, XY).pf == pytest.approx(result.pf)


@pytest.mark.parametrize(
    "dist",
    [
        stats.norm(3, 2),
        stats.lognorm(s=2, scale=1e-9),
        stats.gumbel_r(loc=-5, scale=3),
        stats.gamma(0.5, scale=4),
        stats.weibull_min(1.2, 0, 7),
        stats.t(4),
        stats.cauchy(),
        stats.genextreme(-0.2),
        stats.exponnorm(2),
        stats.Normal(mu=1, sigma=4),
    ],
    ids=lambda dist: getattr(getattr(dist, "dist", None), "name", "new style"),
)
@pytest.mark.slow
def test_one_variable_is_exact_in_both_tails(dist):
    cdf, sf = dist.cdf, getattr(dist, "sf", None) or dist.ccdf
    median, betas = dist.median(), np.array([-3, 0.5, 4, 8])

    def quantile(tail, beta):
        def gap(t):
            with np.errstate(over="ignore"):
                return tail(np.sinh(t) * 1e-40) - N.sf(beta)

        return np.sinh(optimize.brentq(gap, -140, 140, xtol=1e-13)) * 1e-40

    high, low = (np.array([quantile(tail, beta) for beta in betas]) for tail in (sf, cdf))
    assert form(lambda x: high - x, {"x": dist}).beta == pytest.approx(betas, abs=1e-4)
    assert form(lambda x: x - low, {"x": dist}).beta == pytest.approx(betas, abs=1e-4)
    assert form(lambda x: x - median, {"x": dist}).beta == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("scale", [1e-200, 1e-12, 1, 1e200])
def test_lognormals_in_any_unit(scale):
    ratio = np.array([0.05, 0.9, 2, 18])
    variables = {"r": stats.lognorm(0.2, scale=scale * ratio), "s": stats.lognorm(0.3, 0, scale)}
    result = form(lambda r, s: r - s, variables)
    assert result.beta == pytest.approx(np.log(ratio) / np.hypot(0.2, 0.3), abs=1e-6)
    assert result.sensitivities["r"] == pytest.approx(-0.2 / np.hypot(0.2, 0.3), abs=1e-4)


def test_a_tiny_spread_on_a_large_mean():
    variables = {"x": stats.norm(1e9, 1), "y": stats.norm(1e9 - 5, 1)}
    assert form(lambda x, y: x - y, variables).beta == pytest.approx(5 / 2**0.5, abs=1e-4)


def nearest_by_search(g):
    angle, radius = np.linspace(0, 2 * np.pi, 1441)[:, None], np.arange(0, 6, 0.004)
    failed = g(radius * np.cos(angle), radius * np.sin(angle)) < 0
    return radius[failed.any(axis=0).argmax()]


@pytest.mark.parametrize(
    "g",
    [
        pytest.param(lambda x, y: (10 + 5 * x) ** 3 + (9.9 + 5 * y) ** 3 - 18, id="cycles"),
        pytest.param(lambda x, y: (10 + 5 * x) ** 4 + 2 * (10 + 5 * y) ** 4 - 20, id="quartic"),
        pytest.param(lambda x, y: 3 - y + 5 * (x - 0.5) ** 2, id="sharp"),
        pytest.param(lambda x, y: 3 - y - 0.5 * x**2, id="saddle"),
        pytest.param(lambda x, y: 4 - y - np.sin(3 * x), id="wavy"),
        pytest.param(lambda x, y: np.minimum(1e6 * (2 + x), 4 - y), id="hidden mode"),
        pytest.param(lambda x, y: 3 - np.abs(x + y), id="ridge"),
        pytest.param(lambda x, y: np.maximum(x**2 - 8 * y + 16, y - 16 * x + 32), id="corner"),
        pytest.param(lambda x, y: np.minimum(1, 4 - x - y), id="plateau"),
        pytest.param(lambda x, y: np.where(x < 2, 5 - x, -1), id="jump"),
        pytest.param(lambda x, y: 27 - x**3 + 0 * y, id="inflection"),
        pytest.param(lambda x, y: 1e12 - np.exp(6 * x + y), id="exponential"),
        pytest.param(lambda x, y: np.log(2 + x) + 3 - 0.1 * y, id="NaN beyond"),
    ],
)
def test_awkward_surfaces(g):
    with np.errstate(invalid="ignore", divide="ignore"):
        assert form(g, XY).beta == pytest.approx(nearest_by_search(g), abs=0.02)


def test_random_quadratics_against_an_optimiser():
    rng = np.random.default_rng(0)
    curve, level = rng.normal(0, 0.06, (3, 3, 20)), rng.uniform(1, 4, 20)

    def g(**u):
        u = np.array(list(u.values()))
        return level - u[0] + (u[:, None] * curve[:, :, None] * u[None]).sum(axis=(0, 1))

    betas = form(g, {name: stats.norm(np.zeros(20)) for name in "abc"}).beta
    compared = 0
    for i, beta in enumerate(betas):
        surface = {"type": "eq", "fun": lambda u, i=i: level[i] - u[0] + u @ curve[..., i] @ u}
        best = optimize.minimize(lambda u: u @ u, [2, 0.1, 0.1], constraints=surface, tol=1e-10)
        if best.success:
            compared += 1
            assert beta == pytest.approx(best.fun**0.5, abs=1e-4)
    assert compared >= 15


def test_a_chart_from_parameters_constants_and_arrays_in_g():
    mean, factor, limit = np.array([0, 1.0]), np.array([[1], [2], [3]]), np.array([[[4]], [[6]]])
    result = form(lambda x, k: limit - k * x, {"x": stats.norm(mean), "k": factor})
    assert result.beta == pytest.approx(limit / factor - mean)
    assert result.design_point["x"].shape == result.converged.shape == (2, 3, 2)


def test_a_chart_of_a_family_with_no_closed_form():
    dist = stats.t([3, 5, 30], scale=[[1], [2]])
    assert form(lambda x: 9 - x, {"x": dist}).pf == pytest.approx(dist.sf(9), rel=1e-5)


def test_one_bad_point_does_not_spoil_a_chart():
    def g(x, k, c):
        return c - k * x

    variables = {
        "x": stats.norm(0, [1, -1, 1, 1, 1]),
        "k": [1, 1, 0, 1, 2],
        "c": [3, 3, 3, np.nan, 3],
    }
    for result in (form(g, variables), sorm(g, variables)):
        assert result.converged.tolist() == [True, False, False, False, True]
        assert result.beta[[0, 4]] == pytest.approx([3, 1.5])
        assert np.isnan(result.beta[1:4]).all() and np.isnan(result.pf[1:4]).all()
        reasons = ["invalid parameters", "zero gradient", "NaN"]
        assert all(part in text for part, text in zip(reasons, result.message[1:4], strict=True))
        assert "No answer at 3 of 5 points" in repr(result)


def test_an_unconverged_run_is_never_a_result():
    variables = {"r": reliability.lognormal(500, cov=0.1), "s": reliability.gumbel([200], cov=0.3)}
    chart = form(lambda r, s: r - s, variables, max_iterations=1)
    assert np.isnan([chart.beta, chart.pf, chart.design_point["r"], chart.sensitivities["r"]]).all()
    with pytest.raises(RuntimeError, match="max_iterations = 1"):
        form(lambda r, s: r - s, variables | {"s": stats.gumbel_r(170, 50)}, max_iterations=1)


@pytest.mark.parametrize(
    "method", [form, sorm, lambda *a: reliability.importance_sampling(*a, seed=0)]
)
@pytest.mark.parametrize(
    ("g", "error", "message"),
    [
        (lambda x, y: np.sqrt(x - 1) - y, ValueError, "NaN or infinite at or beside x = 0"),
        (lambda x, y: np.where(x > 1, np.nan, 3 - x), ValueError, "NaN"),
        (lambda x, y: 1 + 0 * x, ValueError, "zero gradient"),
        (lambda x, y: 12.5 - x * y, ValueError, "zero gradient"),
        (lambda x, y: np.exp(-x - y), RuntimeError, "did not converge"),
        (lambda x, y: (x - 3) ** 2, RuntimeError, "did not converge"),
        (lambda x, y: np.where(x > 1, 4 - y, 9 - x - y), RuntimeError, "did not converge"),
        (lambda x, y: x < y, ValueError, "real numbers"),
        (lambda x, y: np.min([3 - x, 3 - y]), ValueError, "np.minimum"),
        (lambda x, y: min(3 - x, 3 - y), ValueError, "np.minimum"),
    ],
)
def test_no_answer_is_an_error(method, g, error, message):
    with pytest.raises(error, match=message):
        method(g, XY)


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ([N], "must be a dict"),
        ({"x": 1}, "at least one distribution"),
        ({"x": stats.norm}, "x must be a number or a frozen"),
        ({"x": stats.poisson(3)}, "x is discrete"),
        ({"x": stats.beta(-1, 2)}, "x has invalid parameters"),
        ({"x": stats.norm([1, 2]), "y": [1, 2, 3]}, r"x \(2,\), y \(3,\)"),
        ({"x": stats.norm([])}, "no points"),
    ],
)
def test_bad_variables(variables, message):
    with pytest.raises(ValueError, match=message):
        form(lambda x, **_: 3 - x, variables)


@pytest.mark.parametrize("rho", [-0.5, 0.8])
def test_correlated_lognormals(rho):
    covs = np.array([0.1, 0.5])
    r, s = reliability.lognormal(5, cov=covs), reliability.lognormal(2, cov=0.6)
    # The covariance of the logarithms is ln(1 + ρ V₁ V₂).
    variance = np.log1p(covs**2) + np.log1p(0.36) - 2 * np.log1p(rho * covs * 0.6)
    one = form(lambda r, s: r - s, {"r": r, "s": s}, correlation=[[1, rho], [rho, 1]])
    two = form(lambda r, s: r - s, {"s": s, "r": r}, correlation={("r", "s"): rho})
    assert one.beta == pytest.approx(np.log(r.median() / s.median()) / variance**0.5, abs=1e-6)
    assert one.sensitivities["r"] == pytest.approx(two.sensitivities["r"], abs=1e-3)
    assert one.design_point["r"] == pytest.approx(one.design_point["s"])


@pytest.mark.parametrize(
    ("correlation", "message"),
    [
        (np.eye(2), "3 by 3"),
        ([[1, 0.5, 0], [0, 1, 0], [0, 0, 1]], "symmetric"),
        (2 * np.eye(3), "ones on its diagonal"),
        ({("x", "y"): 1.2}, "between -1 and 1"),
        ({("x", "y"): np.nan}, "finite"),
        ({("x", "y"): 0.9, ("x", "z"): 0.9, ("y", "z"): -0.9}, "not positive definite"),
        ({("x", "w"): 0.5}, "not a pair"),
        ({("x", "y"): 0.5, ("y", "x"): 0.4}, "given twice"),
        ({("x", "z"): 0.9}, "allow -0.763 to 0.763"),
    ],
)
def test_bad_correlation(correlation, message):
    with pytest.raises(ValueError, match=message):
        form(lambda x, y, z: 9 - x - y - z, XY | {"z": stats.lognorm(1)}, correlation=correlation)


def test_no_correlation_without_a_variance():
    with pytest.raises(ValueError, match="tails of y are too heavy"):
        form(lambda x, y: 9 - x - y, {"x": N, "y": stats.cauchy()}, correlation={("x", "y"): 0.3})


@pytest.mark.parametrize("side", [1, -1])
def test_sorm_on_a_paraboloid(side):
    def g(x, y, z):
        return side * (3.5 - z + 0.1 * x**2 + 0.08 * x * y)

    result = sorm(g, XY | {"z": N})
    expected = np.linalg.eigvalsh(side * np.array([[0.2, 0.08], [0.08, 0]]))
    assert result.curvatures == pytest.approx(expected, abs=1e-4)
    # Given x, the margin is normal.
    tail = N.expect(lambda x: N.sf((3.5 + 0.1 * x**2) / np.hypot(1, 0.08 * x)))
    assert N.sf(side * result.beta) == pytest.approx(tail, rel=0.03)
    assert result.form.beta == pytest.approx(side * 3.5)


@pytest.mark.parametrize(
    ("g", "message"),
    [
        (lambda x, y: np.maximum(2 - x, 2 - y), "has a kink"),
        (lambda x, y: 3 - y - 0.16 * x**2, "bends too tightly"),
    ],
)
def test_sorm_refuses(g, message):
    with pytest.raises(RuntimeError, match=message):
        sorm(g, XY)

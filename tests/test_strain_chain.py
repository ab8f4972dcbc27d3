from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import strain

MEANS, SDS = np.array([600.0, 660.0]), np.array([144.0, 158.4])


def recursion(means, sds, rho, steps):
    gain, mean, variance = rho * sds[1] / sds[0], [means[0]], [sds[0] ** 2]
    for _ in range(steps):
        mean.append(means[1] + gain * (mean[-1] - means[0]))
        variance.append(gain**2 * variance[-1] + sds[1] ** 2 * (1 - rho**2))
    return np.array([mean, np.sqrt(variance)])


@pytest.mark.parametrize("rho", [-0.6, 0, 0.9, 0.999])
def test_matrix_against_scipy(rho):
    edges = [0, 300, 580, 600, 900, 1500]
    joint = stats.multivariate_normal(MEANS, np.outer(SDS, SDS) * [[1, rho], [rho, 1]])
    states = list(pairwise([-np.inf, *edges[1:-1], np.inf]))
    cells = np.array(
        [[joint.cdf([b, d], lower_limit=[a, c]) for c, d in states] for a, b in states]
    )
    expected = cells / cells.sum(axis=1, keepdims=True)
    assert strain.transition_matrix(MEANS, SDS, rho, edges) == pytest.approx(expected, abs=1e-6)


@pytest.mark.slow
def test_rows_far_in_the_tails_follow_the_regression_line():
    edges = np.linspace(-20_000, 20_000, 801)  # To 140 deviations.
    matrix = strain.transition_matrix(MEANS, SDS, 0.8, edges)
    middles = (edges[1:] + edges[:-1]) / 2
    assert matrix.min() >= 0
    assert matrix.sum(axis=1) == pytest.approx(1, abs=1e-12)
    assert matrix @ middles == pytest.approx(660 + 0.88 * (middles - 600), abs=25)


@pytest.mark.parametrize("unit", [1, -1e-6])
@pytest.mark.parametrize("growth", [1.05, 2])
@pytest.mark.parametrize("rho", [0, 0.5, 0.9, 0.99])
@pytest.mark.slow
def test_chain_against_the_closed_form(rho, growth, unit):
    means, sds = unit * np.array([600, 600 * growth]), abs(unit) * np.array([144, 144 * growth])
    found = np.array(strain.chain_moments(means, sds, rho, 25))
    assert found == pytest.approx(recursion(means, sds, rho, 25), rel=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_random_chains(seed):
    rng = np.random.default_rng(seed)
    start = rng.normal(0, 1000, 2), rng.uniform(1, 300, 2), rng.uniform(-0.99, 0.99)
    mean, sd = recursion(*start, 6)
    found_mean, found_sd = strain.chain_moments(*start, 6)
    assert (found_mean - mean) / sd == pytest.approx(0, abs=1e-3)
    assert found_sd == pytest.approx(sd, rel=1e-3)


def test_a_fixed_grid_converges_or_reports_its_leak():
    found = strain.chain_moments(MEANS, SDS, 0.9, 10, edges=np.linspace(-600, 2800, 400))
    assert np.array(found) == pytest.approx(recursion(MEANS, SDS, 0.9, 10), rel=3e-3)
    with pytest.raises(ValueError, match="leaked off the grid by step"):
        strain.chain_moments(MEANS, SDS, 0.9, 10, edges=np.linspace(-600, 1500, 200))


@pytest.mark.parametrize("sign", [1, -1])
def test_follow_against_the_conditional_normal(sign):
    means, sds, rhos = sign * np.array([500.0, 700, 1300]), np.array([100.0, 180, 290]), [0.9, 0.7]
    chain = strain.follow(means, sds, rhos)
    assert np.array([chain.means, chain.sds]) == pytest.approx(np.array([means, sds]), rel=1e-3)
    chances = stats.norm.sf(900, abs(means), sds)
    assert chain.exceedance(sign * 900) == pytest.approx(chances, rel=0.01)
    for error in (0, 40):
        known = strain.follow(means, sds, rhos, measured=sign * 650, error=error)
        link = 0.63 * 100 / np.hypot(100, error)
        last = stats.norm(
            1300 + link * 290 * 150 / np.hypot(100, error), 290 * np.sqrt(1 - link**2)
        )
        assert [sign * known.means[-1], known.sds[-1]] == pytest.approx(
            [last.mean(), last.std()], 1e-3
        )
        assert known.exceedance(sign * 2200)[-1] == pytest.approx(last.sf(2200), rel=0.01)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: strain.chain_moments(MEANS, SDS, 1, 3), "rho must be strictly between"),
        (lambda: strain.chain_moments(MEANS, [0, 1], 0.9, 3), "sds must be greater than zero"),
        (lambda: strain.chain_moments([1, 2, 3], SDS, 0.9, 3), "two values"),
        (lambda: strain.chain_moments(MEANS, SDS, 0.9, -1), "steps"),
        (lambda: strain.chain_moments(MEANS, [1, 1e9], 0.9, 50), "without bound"),
        (lambda: strain.transition_matrix(MEANS, SDS, 0.9, [3, 2, 1]), "rising order"),
        (lambda: strain.follow(MEANS, SDS, [0.9, 0.9]), "one for each load step"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()

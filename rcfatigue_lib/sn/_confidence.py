"""Every line that the tests leave plausible, each with a weight, for bounds and intervals.

A line's weight is its likelihood times Jeffreys' prior, taken for the line and for the scatter
separately. Without runouts that prior is uniform in intercept, slope and log scatter, and quantiles
under the weight are exact confidence limits (for lognormal scatter, those of Student's t,
chi-squared and the non-central t). With runouts it discounts lines that would have stopped most of
the tests. A uniform prior does not, and its 95% bounds cover only about 91% at low stresses.
benchmarks/design_life_coverage.py measures the coverage. The lines are a fixed lattice of points,
so there is no seed.
"""

from functools import cache

import numpy as np
import scipy
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.sn._likelihood import Family, Likelihood

_POINTS = 2**14
_TAIL_DEGREES = 4
_LEAST_TAIL = 4.99e-4
_LEAST_EFFECTIVE_POINTS = 200


@cache
def _lattice() -> tuple[Floats, Floats]:
    """Evenly spread points of a heavy-tailed distribution, and its log density at each."""
    even = scipy.stats.qmc.Sobol(3, scramble=False).random(_POINTS) + 0.5 / _POINTS
    points = special.stdtrit(_TAIL_DEGREES, even)
    return points, scipy.stats.t.logpdf(points, _TAIL_DEGREES).sum(axis=1)


def _log_prior(family: Family, stops: Floats, thetas: Floats) -> Floats:
    """The log of the root of the determinant of the information on intercept and slope."""
    x, y, count = stops.T[..., None]
    scores = np.clip(y * thetas[:, 2] - thetas[:, 0] - x * thetas[:, 1], -30, 30)
    information = count * family.information(scores)
    total = information.sum(axis=0)
    spread = (information * (x - (information * x).sum(axis=0) / total) ** 2).sum(axis=0)
    # The last term is uniform in intercept, slope and log scatter, when written in θ.
    return np.asarray((np.log(total) + np.log(spread)) / 2 - 3 * np.log(thetas[:, 2]))


def weighted_lines(likelihood: Likelihood, peak: Floats, stops: Floats) -> tuple[Floats, Floats]:
    """Rows of θ round the peak, and their weights, which sum to one.

    ``stops`` has a row for each test: its x, and the y at which it would have been stopped.
    """
    stops = np.column_stack(np.unique(stops, axis=0, return_counts=True))
    points, log_density = _lattice()
    centre, root = peak, np.linalg.cholesky(np.linalg.inv(likelihood.derivatives(peak)[1]))
    tests = len(likelihood.failures) + len(likelihood.runouts)
    # Runouts can skew the likelihood far from the shape of its peak. The lattice is then moved to
    # where the weight was found.
    for _ in range(6):
        thetas = centre + points @ root.T
        valid = thetas[:, 2] > 0
        thetas = thetas[valid]
        blocks = np.array_split(thetas, 1 + tests // 16)
        logs = [likelihood(some) + _log_prior(likelihood.family, stops, some) for some in blocks]
        weights = special.softmax(np.concatenate(logs) - log_density[valid])
        effective = 1 / (weights @ weights)
        if effective > _POINTS / 4:
            break
        centre = weights @ thetas
        spread = (thetas - centre).T * weights @ (thetas - centre)
        root = np.linalg.cholesky(spread + 0.01 * root @ root.T)
    if effective < _LEAST_EFFECTIVE_POINTS:
        raise RuntimeError("the confidence limits did not converge: the tests barely fix the line")
    return thetas, weights


def quantile(values: Floats, weights: Floats, level: float) -> float:
    """The value that has a share ``level`` of the weight below it."""
    if min(level, 1 - level) < _LEAST_TAIL:
        raise ValueError("with runouts or Weibull scatter, confidence can be at most 0.999")
    order = np.argsort(values)
    return float(np.interp(level, np.cumsum(weights[order]) - weights[order] / 2, values[order]))

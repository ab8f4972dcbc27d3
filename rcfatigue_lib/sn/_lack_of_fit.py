"""Whether a straight line with one scatter suits the tests: a score test, runouts included.

The line gives each test a standard score z. The wider model has (1 + f x) z − b x² in its place,
so that the lives can fan out (f) and the median can bend (b), as both do near a fatigue limit. The
statistic is twice the gain in log-likelihood that one Newton step from the line promises. That
needs no replicates, and no second fit that could fail.

With few failures the statistic is far from chi-squared, so it is ranked among those of test series
that are drawn from the fitted line, with the same stresses and stops.
benchmarks/lack_of_fit_rates.py measures the false alarms.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.sn._likelihood import Family, Likelihood

_LEVEL = 0.05
_LEAST_FAILURES = 5
_MANY_FAILURES = 200
_SERIES = 499
_MAX_STEPS = 40
# A statistic that chi-squared finds as common as this needs no simulation to clear it.
_PLAINLY_COMMON = 0.2


def _newton_step(
    family: Family, x: Floats, z: Floats, runout: NDArray[np.bool_], *, wider: bool
) -> tuple[Floats, Floats]:
    """For each series, a row of z: the step, and twice the gain that it promises.

    The step changes z by a sum of 1, x and z, and for the ``wider`` model also of x z and x².
    """
    x, one, zero = np.broadcast_to(x, z.shape), np.ones_like(z), np.zeros_like(z)
    count = 5 if wider else 3
    terms = np.stack([one, x, z, x * z, x**2][:count], axis=-2)
    # A failure's density also has the factor by which the step stretches its score.
    stretches = np.stack([zero, zero, one, x, zero][:count], axis=-2) * ~runout[:, None]
    first, second = family.density_derivatives(z)
    first[runout], second[runout] = family.survival_derivatives(z[runout])
    gradient = (terms * first[:, None] + stretches).sum(axis=-1)
    information = (terms * second[:, None]) @ terms.mT + stretches @ stretches.mT
    # At only two stresses, x² adds nothing to 1 and x. The tiny ridge lets that be solved.
    step = np.linalg.solve(information + 1e-9 * np.eye(count), gradient[..., None])[..., 0]
    return step, (step * gradient).sum(axis=-1)


def _refitted(family: Family, x: Floats, z: Floats, runout: NDArray[np.bool_]) -> Floats:
    """The scores of each series about its own best line, or NaN where none is found."""
    z, moving = z.copy(), np.arange(len(z))
    for _ in range(_MAX_STEPS):
        step, gain = _newton_step(family, x, z[moving], runout[moving], wider=False)
        shift, tilt, stretch = (step / (1 + np.sqrt(np.abs(gain)))[:, None]).T[..., None]
        z[moving] += shift + tilt * x + stretch * z[moving]
        if not (moving := moving[gain > 1e-5]).size:
            break
    z[moving] = np.nan
    return z


class LackOfFit:
    """The test of one fitted line.

    ``stops`` has a row for each test: its x, and the y at which it would have been stopped.
    """

    def __init__(self, likelihood: Likelihood, peak: Floats, stops: Floats) -> None:
        self._family, self._failures = likelihood.family, len(likelihood.failures)
        self._x = stops[:, 0]
        self._stop_scores = stops[:, 1] * peak[2] - peak[0] - peak[1] * self._x
        rows = np.vstack([likelihood.failures, likelihood.runouts])
        runout = np.arange(len(rows)) >= self._failures
        scores = (rows @ peak)[None]
        _, gain = _newton_step(self._family, -rows[:, 1], scores, runout[None], wider=True)
        self._statistic = float(gain[0])

    def is_significant(self) -> bool:
        return self._chi_squared() < _PLAINLY_COMMON and self.p_value() <= _LEVEL

    def p_value(self) -> float:
        if self._failures < _LEAST_FAILURES:
            return np.nan
        if self._failures > _MANY_FAILURES:
            return self._chi_squared()
        by_chance = self._simulated()
        return float((1 + np.sum(by_chance >= self._statistic)) / (1 + by_chance.size))

    def _chi_squared(self) -> float:
        can_bend = np.unique(self._x.round(6)).size > 2
        return float(scipy.stats.chi2.sf(self._statistic, 2 if can_bend else 1))

    def _simulated(self) -> Floats:
        family, x = self._family, self._x
        z = family.quantile(np.random.default_rng(0).random((_SERIES, x.size)))
        runout = z > self._stop_scores
        span = np.where(runout, -np.inf, x).max(axis=1) - np.where(runout, np.inf, x).min(axis=1)
        testable = (span > 1e-6) & ((~runout).sum(axis=1) >= _LEAST_FAILURES)
        z, runout = np.minimum(z, self._stop_scores)[testable], runout[testable]
        z = _refitted(family, x, z, runout)
        fitted = np.isfinite(z).all(axis=1)
        return _newton_step(family, x, z[fitted], runout[fitted], wider=True)[1]

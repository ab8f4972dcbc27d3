"""Frozen scipy distributions from a mean and a spread. Every argument may be an array."""

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy import special

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

# scipy exports no type for a frozen distribution.
Distribution = Any


def _moments(mean: Floats, sd: ArrayLike | None, cov: ArrayLike | None) -> tuple[Floats, Floats]:
    if sd is not None and cov is None:
        return mean, _checks.positive("sd", sd)
    if cov is None or sd is not None:
        raise ValueError("give the spread once, as either sd or cov")
    if (mean == 0).any():
        raise ValueError("a mean of zero has no coefficient of variation; give sd instead of cov")
    return mean, np.abs(mean) * _checks.positive("cov", cov)


def normal(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A normal distribution, with this mean and spread.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    return scipy.stats.norm(*_moments(_checks.finite("mean", mean), sd, cov))


def lognormal(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A lognormal distribution. The moments are those of the variable, not of its logarithm.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    mean, sd = _moments(_checks.positive("mean", mean), sd, cov)
    log_variance = np.log1p((sd / mean) ** 2)
    return scipy.stats.lognorm(np.sqrt(log_variance), scale=mean * np.exp(-log_variance / 2))


def gumbel(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A Gumbel distribution of largest values, with this mean and spread.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    mean, sd = _moments(_checks.finite("mean", mean), sd, cov)
    scale = sd * np.sqrt(6) / np.pi
    return scipy.stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def gamma(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A gamma distribution that starts at zero, with this mean and spread.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    mean, sd = _moments(_checks.positive("mean", mean), sd, cov)
    return scipy.stats.gamma((mean / sd) ** 2, scale=sd * (sd / mean))


def weibull(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A two-parameter Weibull distribution of smallest values, with this mean and spread.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    mean, sd = _moments(_checks.positive("mean", mean), sd, cov)

    def excess(inverse_shape: Floats, wanted: Floats) -> Floats:
        second, first = (special.gammaln(1 + k * inverse_shape) for k in (2, 1))
        return np.asarray(second - 2 * first - wanted)

    from scipy.optimize import elementwise  # Slow to import, and needed only here.

    root = elementwise.find_root(excess, (5e-7, 50.0), args=(np.log1p((sd / mean) ** 2),))
    if not np.all(root.success):
        raise ValueError("a Weibull distribution needs a cov between 1e-6 and 1e14")
    return scipy.stats.weibull_min(1 / root.x, scale=mean / special.gamma(1 + root.x))


def uniform(
    mean: ArrayLike, *, sd: ArrayLike | None = None, cov: ArrayLike | None = None
) -> Distribution:
    """A uniform distribution, which reaches √3 standard deviations each side of its mean.

    Args:
        mean: In the variable's own unit.
        sd: The standard deviation, in the same unit. Give this or ``cov``.
        cov: The coefficient of variation, sd / abs(mean).
    """
    mean, sd = _moments(_checks.finite("mean", mean), sd, cov)
    return scipy.stats.uniform(mean - np.sqrt(3) * sd, 2 * np.sqrt(3) * sd)

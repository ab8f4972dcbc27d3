"""The likelihood of a straight S-N line through failures and runouts.

A test's standard score is z = (y − a − b x) / s. With the parameters θ = (a/s, b/s, 1/s) the score
is linear in θ and the log-likelihood is concave, so it has one peak and Newton's method finds it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from rcfatigue_lib._checks import Floats

_MAX_STEPS = 200
_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2
_Derivatives = tuple[Floats, Floats]


@dataclass(frozen=True)
class Family:
    """A standard distribution of log life. Derivatives are the first and minus the second.

    ``information`` is what a test that is stopped at a score z is expected to tell of the line's
    height, where a test that is never stopped tells 1.
    """

    log_density: Callable[[Floats], Floats]
    log_survival: Callable[[Floats], Floats]
    density_derivatives: Callable[[Floats], _Derivatives]
    survival_derivatives: Callable[[Floats], _Derivatives]
    information: Callable[[Floats], Floats]
    quantile: Callable[[Floats], Floats]
    median: float
    sd: float


def _normal_survival_derivatives(z: Floats) -> _Derivatives:
    hazard = math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2))
    return -hazard, hazard * (hazard - z)


def _normal_information(z: Floats) -> Floats:
    failed = special.ndtr(z)
    return np.asarray(failed + (1 - failed) * _normal_survival_derivatives(z)[1])


def _exp(z: Floats) -> Floats:
    return np.exp(np.minimum(z, 300))


FAMILIES = {
    "lognormal": Family(
        log_density=lambda z: -(z**2) / 2 - _LOG_ROOT_TWO_PI,
        log_survival=lambda z: special.log_ndtr(-z),
        density_derivatives=lambda z: (-z, np.ones_like(z)),
        survival_derivatives=_normal_survival_derivatives,
        information=_normal_information,
        quantile=special.ndtri,
        median=0.0,
        sd=1.0,
    ),
    # The logarithm of a Weibull life has the smallest-extreme-value distribution.
    "weibull": Family(
        log_density=lambda z: z - _exp(z),
        log_survival=lambda z: -_exp(z),
        density_derivatives=lambda z: (1 - _exp(z), _exp(z)),
        survival_derivatives=lambda z: (-_exp(z), _exp(z)),
        information=lambda z: -np.expm1(-_exp(z)),
        quantile=lambda p: np.log(-np.log1p(-p)),
        median=math.log(math.log(2)),
        sd=math.pi / math.sqrt(6),
    ),
}


class Likelihood:
    """The log-likelihood of θ for tests at ``x`` with log lives ``y``, both of order one."""

    def __init__(self, family: Family, x: Floats, y: Floats, runout: NDArray[np.bool_]) -> None:
        rows = np.column_stack([-np.ones_like(x), -x, y])
        self.family = family
        self.failures, self.runouts = rows[~runout], rows[runout]

    def __call__(self, theta: Floats) -> Floats:
        """The value at one θ, or at each row of an array of them."""
        value: Floats = (
            len(self.failures) * np.log(theta[..., 2])
            + self.family.log_density(self.failures @ theta.T).sum(axis=0)
            + self.family.log_survival(self.runouts @ theta.T).sum(axis=0)
        )
        return value

    def derivatives(self, theta: Floats) -> _Derivatives:
        """The gradient, and minus the Hessian."""
        gradient, information = np.zeros(3), np.zeros((3, 3))
        gradient[2] = len(self.failures) / theta[2]
        information[2, 2] = gradient[2] / theta[2]
        for rows, derivatives in [
            (self.failures, self.family.density_derivatives),
            (self.runouts, self.family.survival_derivatives),
        ]:
            first, second = derivatives(rows @ theta)
            gradient += first @ rows
            information += (rows.T * second) @ rows
        return gradient, information

    def peak(self) -> Floats:
        """The θ of greatest likelihood."""
        theta = np.array([0.0, 0.0, 1.0])
        value = self(theta)
        for _ in range(_MAX_STEPS):
            gradient, information = self.derivatives(theta)
            step = np.linalg.lstsq(information, gradient)[0]
            if gradient @ step < 1e-10 * max(1, len(self.failures) / 100):
                return np.asarray(theta + step)
            for _ in range(60):
                trial = theta + step
                if trial[2] > 0 and (reached := self(trial)) > value:
                    break
                step /= 2
            else:
                break
            theta, value = trial, reached
        raise RuntimeError("the S-N fit did not converge: check the tests for a mistyped value")

"""A straight S-N line fitted to tests with runouts, and how far it can be trusted."""

import math
import warnings
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._result import Result
from rcfatigue_lib.sn import _confidence
from rcfatigue_lib.sn._lack_of_fit import LackOfFit
from rcfatigue_lib.sn._likelihood import FAMILIES, Likelihood
from rcfatigue_lib.sn.specimens import Tests

# In log10 N. Less than this is the rounding of a life to a whole cycle, not scatter.
_LEAST_SCATTER = 1e-4


class LackOfFitWarning(UserWarning):
    """The tests bend or fan out too much for a straight line with one scatter."""


def _abscissa(stress: Floats, stress_scale: str) -> Floats:
    return np.log10(stress) if stress_scale == "log" else stress


def _cycles(log_life: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.power(10.0, log_life)


class _Problem:
    """The tests, moved and scaled round their least-squares line so that units do not matter."""

    def __init__(self, tests: Tests, stress_scale: str, distribution: str) -> None:
        self.family = FAMILIES[distribution]
        order = np.lexsort((tests.runout, tests.cycles, tests.stress))  # Row order has no effect.
        x, y = _abscissa(tests.stress[order], stress_scale), np.log10(tests.cycles[order])
        runout = tests.runout[order]
        x_broke, y_broke = x[~runout], y[~runout]
        self.x_centre, self.x_unit = x_broke.mean(), x_broke.std()
        self.tilt = np.mean((x_broke - self.x_centre) * y_broke) / self.x_unit**2
        self.level = y_broke.mean()
        residuals = y - self.level - self.tilt * (x - self.x_centre)
        # A runout that stopped below the line says nothing about the scatter.
        telling = residuals[~runout | (residuals > 0)]
        self.y_unit = math.sqrt(np.mean(telling**2))
        if self.y_unit < _LEAST_SCATTER:
            raise ValueError(
                "no scatter: the failures lie on one straight line, so no probability can be "
                "estimated; for a given line, use sn.Curve"
            )
        scaled = (x - self.x_centre) / self.x_unit, residuals / self.y_unit
        self.likelihood = Likelihood(self.family, *scaled, runout)
        self.peak = self.likelihood.peak()
        # A failure is taken to have had the longest runout's limit, unless it outlasted that.
        longest = y[runout].max(initial=-np.inf)
        to_go = np.where(runout, 0, np.where(y <= longest, longest - y, np.inf))
        self.stops = np.column_stack([scaled[0], (scaled[1] + to_go / self.y_unit).round(9)])

    def lines(self, theta: Floats) -> tuple[Floats, Floats, Floats]:
        """Intercept and slope of the median line, and scatter, in the tests' own units."""
        scale = self.y_unit / theta[..., 2]
        slope = self.tilt + theta[..., 1] * scale / self.x_unit
        centre = self.level + (theta[..., 0] + self.family.median) * scale
        return centre - slope * self.x_centre, slope, scale * self.family.sd

    def log_likelihood(self) -> float:
        per_failure = math.log(self.y_unit * math.log(10))
        return float(self.likelihood(self.peak)) - len(self.likelihood.failures) * per_failure

    @cached_property
    def lack_of_fit(self) -> LackOfFit:
        return LackOfFit(self.likelihood, self.peak, self.stops)

    @cached_property
    def plausible(self) -> tuple[tuple[Floats, Floats, Floats], Floats]:
        thetas, weights = _confidence.weighted_lines(self.likelihood, self.peak, self.stops)
        return self.lines(thetas), weights


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Result):
    """The result of :func:`fit`: a median line, log10 N = intercept + slope × x.

    x is log10 of the stress, or the stress itself if ``stress_scale`` is "linear". For either
    ``distribution``, ``scatter`` is the standard deviation of log10 N, as estimated by maximum
    likelihood (divisor n, not n − 2). ``log_likelihood`` uses the density of ln N. The methods
    take stresses in the tests' unit, and give an :class:`ExtrapolationWarning` outside their range.

    Args:
        intercept: log10 N at x = 0.
        slope: The change in log10 N for a unit of x.
        scatter: The standard deviation of log10 N.
        stress_scale: "log" or "linear".
        distribution: Of the life, "lognormal" or "weibull".
        log_likelihood: At its maximum.
    """

    intercept: float
    slope: float
    scatter: float
    stress_scale: str
    distribution: str
    log_likelihood: float
    _tests: Tests = field(repr=False)
    _problem: _Problem = field(repr=False)

    def life(self, stress: ArrayLike, probability: ArrayLike = 0.5) -> Floats:
        """Best estimate of the cycles by which a share ``probability`` of specimens fail.

        Args:
            stress: In the tests' unit.
            probability: Of failure, between 0 and 1.
        """
        x = _abscissa(self._tests.asked_stress(stress), self.stress_scale)
        return _cycles(self.intercept + self.slope * x + self.scatter * self._score(probability))

    def design_life(
        self, stress: ArrayLike, probability: ArrayLike = 0.05, confidence: ArrayLike = 0.95
    ) -> Floats:
        """Cycles that, with ``confidence``, at most a share ``probability`` fail to reach.

        This lower tolerance bound holds at each stress singly, and only if the line is straight
        and the distribution right. Without runouts it is exact. With them it is approximate, and
        the same data always give the same value.

        Args:
            stress: In the tests' unit.
            probability: Of failure, between 0 and 1.
            confidence: Between 0 and 1.
        """
        x = _abscissa(self._tests.asked_stress(stress), self.stress_scale)
        return self._limit(x, probability, 1 - _checks.probability("confidence", confidence))

    def life_interval(
        self, stress: ArrayLike, probability: ArrayLike = 0.5, confidence: float = 0.95
    ) -> tuple[Floats, Floats]:
        """Lower and upper confidence limits on :meth:`life`.

        Args:
            stress: In the tests' unit.
            probability: Of failure, between 0 and 1.
            confidence: Between 0 and 1.
        """
        x = _abscissa(self._tests.asked_stress(stress), self.stress_scale)
        tail = (1 - _checks.probability("confidence", confidence)) / 2
        return self._limit(x, probability, tail), self._limit(x, probability, 1 - tail)

    def confidence_intervals(self, confidence: float = 0.95) -> pd.DataFrame:
        """Columns ``estimate, lower, upper`` for the rows ``intercept, slope, scatter``.

        Args:
            confidence: Between 0 and 1.
        """
        tail = (1 - float(_checks.probability("confidence", confidence))) / 2
        estimates = {"intercept": self.intercept, "slope": self.slope, "scatter": self.scatter}
        if self._is_ordinary:
            degrees, s = self._unbiased()
            errors = s * np.array([self._leverage(0.0), 1 / self._x_spread()]) ** 0.5
            t = scipy.stats.t.ppf([tail, 1 - tail], degrees)
            limits = [self.intercept + t * errors[0], self.slope + t * errors[1]]
            limits.append(s * np.sqrt(degrees / scipy.stats.chi2.ppf([1 - tail, tail], degrees)))
        else:
            lines, weights = self._problem.plausible
            limits = [
                [_confidence.quantile(v, weights, p) for p in (tail, 1 - tail)] for v in lines
            ]
        rows = [[value, *pair] for value, pair in zip(estimates.values(), limits, strict=True)]
        return pd.DataFrame(rows, index=list(estimates), columns=["estimate", "lower", "upper"])

    @property
    def residuals(self) -> Floats:
        """Each test's log10 N less the median's, over the scatter. A runout's is a lower limit."""
        return np.log10(self._tests.cycles / self.life(self._tests.stress)) / self.scatter

    @cached_property
    def lack_of_fit_p_value(self) -> float:
        """The chance that the tests would bend or fan out as much, if the line were right.

        It is NaN with under five failures. With up to 200 it is simulated from a fixed seed, and is
        never under 0.002. Tests at only two stresses can show a fan, but no bend.
        """
        return self._problem.lack_of_fit.p_value()

    def to_frame(self) -> pd.DataFrame:
        """One row: ``intercept, slope, scatter, log_likelihood``, unrounded."""
        names = ("intercept", "slope", "scatter", "log_likelihood")
        return pd.DataFrame([{name: getattr(self, name) for name in names}])

    def _shows_table(self) -> bool:
        return False

    def _headline(self) -> str:
        x = "log10 S" if self.stress_scale == "log" else "S"
        return (
            f"log10 N = {self.intercept:.4f} {'−' if self.slope < 0 else '+'} "
            f"{abs(self.slope):.5g} {x}, {self.distribution} scatter {self.scatter:.4f}\n"
            f"from {self._tests}"
        )

    def _score(self, probability: ArrayLike) -> Floats:
        """A quantile's distance from the median, in standard deviations."""
        family = self._problem.family
        quantile = family.quantile(_checks.probability("probability", probability))
        return (quantile - family.median) / family.sd

    @property
    def _is_ordinary(self) -> bool:
        """Whether this is ordinary least squares, whose limits have closed forms."""
        return self.distribution == "lognormal" and not self._tests.runout.any()

    def _unbiased(self) -> tuple[int, float]:
        count = self._tests.stress.size
        return count - 2, self.scatter * math.sqrt(count / (count - 2))

    def _x_spread(self) -> float:
        return float(self._tests.stress.size * self._problem.x_unit**2)

    def _leverage(self, x: Floats | float) -> Floats:
        offset = np.asarray(x - self._problem.x_centre)
        return 1 / self._tests.stress.size + offset**2 / self._x_spread()

    def _limit(self, x: Floats, probability: ArrayLike, level: Floats) -> Floats:
        """The life that the true quantile falls short of in a share ``level`` of test series."""
        score = self._score(probability)
        if self._is_ordinary:
            (degrees, s), root = self._unbiased(), np.sqrt(self._leverage(x))
            factor = root * scipy.stats.nct.ppf(level, degrees, score / root)
            if not np.isfinite(factor).all():
                raise RuntimeError("the non-central t quantile did not converge")
            return _cycles(self.intercept + self.slope * x + factor * s)
        (intercepts, slopes, scatters), weights = self._problem.plausible
        cases = np.broadcast(x, score, level)
        logs = [
            _confidence.quantile(intercepts + slopes * at + scatters * z, weights, share)
            for at, z, share in cases
        ]
        return _cycles(np.reshape(logs, cases.shape))


def fit(
    stress: ArrayLike,
    cycles: ArrayLike,
    runout: ArrayLike | None = None,
    *,
    stress_scale: Literal["log", "linear"] = "log",
    distribution: Literal["lognormal", "weibull"] = "lognormal",
    check_line: bool = True,
) -> Fit:
    """Fit log10 N to stress by maximum likelihood, counting a runout as "at least this long".

    ``runout`` is true for a test that was stopped unbroken. The stress may be in any unit, but
    the other models need a range in MPa. Tests that cannot fix a line and its scatter raise a
    ``ValueError`` that says why. A line on which life does not fall with stress gives a warning.
    Tests that bend or fan out, at the 5% level, give a :class:`LackOfFitWarning`.

    Args:
        stress: Of each test, in any unit; the other models need a range in MPa.
        cycles: That each test lasted.
        runout: True for each test that was stopped unbroken.
        stress_scale: "log" or "linear".
        distribution: Of the life, "lognormal" or "weibull".
        check_line: False skips the test for lack of fit, as a simulation of many series may.

    Example:
        >>> from rcfatigue_lib import sn
        >>> stress = [300, 300, 250, 250, 200, 200]  # Synthetic tests.
        >>> cycles = [2e5, 3e5, 5e5, 8e5, 1.6e6, 2e6]
        >>> fit = sn.fit(stress, cycles, runout=[False] * 5 + [True])
        >>> round(fit.slope, 1)
        -5.1
    """
    if stress_scale not in ("log", "linear"):
        raise ValueError(f'stress_scale must be "log" or "linear", not {stress_scale!r}')
    if distribution not in FAMILIES:
        raise ValueError(f'distribution must be "lognormal" or "weibull", not {distribution!r}')
    tests = Tests.checked(stress, cycles, runout)
    tests.require(failures=3, levels=2)
    problem = _Problem(tests, stress_scale, distribution)
    intercept, slope, scatter = map(float, problem.lines(problem.peak))
    if slope >= 0:
        warnings.warn(
            f"rising curve: the fitted life increases with stress (slope {slope:+.3g}); check "
            "the columns and the runout marks, or test a wider range of stresses",
            stacklevel=2,
        )
    if check_line and problem.lack_of_fit.is_significant():
        warnings.warn(
            "a straight line does not fit these tests: they bend, or their scatter changes with "
            "stress, by more than chance gives one time in twenty. Its lives may be far too "
            "long. Look at the residuals, and try the other stress_scale or sn.fit_fatigue_limit",
            LackOfFitWarning,
            stacklevel=2,
        )
    log_likelihood = problem.log_likelihood()
    return Fit(
        intercept, slope, scatter, stress_scale, distribution, log_likelihood, tests, problem
    )

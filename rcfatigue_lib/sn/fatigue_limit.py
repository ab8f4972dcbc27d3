"""The random fatigue-limit model: each specimen has a stress of its own that never breaks it."""

import math
import warnings
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._result import Result
from rcfatigue_lib.sn._limit_bound import least_log_life
from rcfatigue_lib.sn._limit_likelihood import (
    LEAST_LIMIT_SCATTER,
    LEAST_SCATTER,
    LimitLikelihood,
    Model,
    log_lives,
    survival,
)
from rcfatigue_lib.sn.fitting import fit
from rcfatigue_lib.sn.specimens import Tests


def _cycles(log_life: ArrayLike, shape: tuple[int, ...]) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(10.0 ** np.reshape(log_life, shape))


@dataclass(frozen=True, eq=False, repr=False)
class FatigueLimitFit(Result):
    """The result of :func:`fit_fatigue_limit`: log10 N = intercept + slope × log10(S − γ) + ε.

    ε is normal with the standard deviation ``scatter``. A specimen's limit γ is lognormal, with
    the median ``limit`` and a standard deviation of ``limit_scatter`` in log10. ``log_likelihood``
    uses the density of ln N. ``p_value`` is the chance of so much gain over a straight log-log
    line if there were no limit, from an F test on the number of failures: a rough guide.

    Args:
        intercept: log10 N where S − γ is 1.
        slope: The change in log10 N for a unit of log10(S − γ).
        scatter: The standard deviation of ε.
        limit: The median of γ, in the tests' unit of stress.
        limit_scatter: The standard deviation of log10 γ.
        log_likelihood: At its maximum.
        p_value: Against a straight line, as above.
    """

    distribution: ClassVar[str] = "random fatigue-limit"

    intercept: float
    slope: float
    scatter: float
    limit: float
    limit_scatter: float
    log_likelihood: float
    p_value: float
    _tests: Tests = field(repr=False)
    _likelihood: LimitLikelihood | None = field(default=None, repr=False)

    def life(self, stress: ArrayLike, probability: ArrayLike = 0.5) -> Floats:
        """Cycles by which a share ``probability`` of specimens fail; infinite if fewer ever do.

        Args:
            stress: In the tests' unit.
            probability: Of failure, between 0 and 1.
        """
        asked = self._tests.asked_stress(stress), _checks.probability("probability", probability)
        stresses, shares = np.broadcast_arrays(*asked)
        return _cycles(log_lives(self._model, stresses.ravel(), shares.ravel()), stresses.shape)

    def design_life(
        self, stress: ArrayLike, probability: ArrayLike = 0.05, confidence: ArrayLike = 0.95
    ) -> Floats:
        """Cycles that, with ``confidence``, at most a share ``probability`` fail to reach.

        This approximate bound comes from the profile likelihood, and holds at each stress singly.
        With few tests it has somewhat less than its stated confidence; see :doc:`/book/fitting`.
        Well under the limit it is infinite, but no test shows a life longer than the longest test.

        Args:
            stress: In the tests' unit.
            probability: Of failure, between 0 and 1.
            confidence: From 0.5 up to 1.
        """
        if ((sureness := _checks.probability("confidence", confidence)) < 0.5).any():
            raise ValueError("confidence must be at least 0.5, for a lower bound")
        if self._likelihood is None:
            raise ValueError("a design life needs a fit that comes from sn.fit_fatigue_limit")
        shares = _checks.probability("probability", probability)
        cases = np.broadcast(self._tests.asked_stress(stress), shares, sureness)
        return _cycles([least_log_life(self._likelihood, *case) for case in cases], cases.shape)

    @property
    def residuals(self) -> Floats:
        """Each test's place in the fitted lives, as a normal score. A runout's is a lower limit."""
        log_life = np.log10(self._tests.cycles)
        chances = survival(self._model, self._tests.stress, log_life)
        return np.asarray(-special.ndtri(np.clip(chances, 1e-12, 1 - 1e-12)))

    @property
    def _model(self) -> Model:
        return self.intercept, self.slope, self.scatter, self.limit, self.limit_scatter

    def to_frame(self) -> pd.DataFrame:
        """One row: the five parameters, ``log_likelihood`` and ``p_value``, unrounded."""
        parameters = ("intercept", "slope", "scatter", "limit", "limit_scatter")
        names = (*parameters, "log_likelihood", "p_value")
        return pd.DataFrame([{name: getattr(self, name) for name in names}])

    def _shows_table(self) -> bool:
        return False

    def _headline(self) -> str:
        return (
            f"log10 N = {self.intercept:.3f} − {-self.slope:.3f} log10(S − γ), scatter "
            f"{self.scatter:.3f}\nmedian limit γ = {self.limit:.4g}, with a scatter of "
            f"{self.limit_scatter:.4f} in log10\nfrom {self._tests}"
        )


def fit_fatigue_limit(
    stress: ArrayLike,
    cycles: ArrayLike,
    runout: ArrayLike | None = None,
    *,
    limit: float | None = None,
) -> FatigueLimitFit:
    """Fit Pascual and Meeker's random fatigue-limit model by maximum likelihood.

    Its five parameters need many tests, some of them near the limit. If a straight line does
    as well, it raises a ``ValueError``. It warns if the gain is not significant at 5%, or if one
    of the two scatters falls to nothing. Give ``limit`` to hold the median limit at a value, and
    so trace how the likelihood depends on it; the gain is then left for you to judge.

    Args:
        stress: Of each test, in any unit.
        cycles: That each test lasted.
        runout: True for each test that was stopped unbroken.
        limit: At which to hold the median limit, in the unit of ``stress``.
    """
    tests = Tests.checked(stress, cycles, runout)
    tests.require(failures=6, levels=3)
    if limit is not None and _checks.positive("limit", limit) >= tests.stress.max():
        raise ValueError(f"limit must be below the highest stress tested, not {limit:g}")
    line = fit(tests.stress, tests.cycles, tests.runout, check_line=False)
    if line.slope >= 0:
        raise ValueError("life does not fall with stress in these tests, so they have no limit")
    likelihood = LimitLikelihood(tests, line, limit)
    model, log_likelihood = likelihood.model(likelihood.peaks[0]), likelihood(likelihood.peaks[0])
    gain = log_likelihood - line.log_likelihood
    # F with 2 and (failures − 5) degrees of freedom. Chi-squared finds too many limits in 15 tests.
    p_value = math.exp(-max(gain, 0) * (1 - 5 / np.count_nonzero(~tests.runout)))
    result = FatigueLimitFit(*model, log_likelihood, p_value, tests, likelihood)
    if limit is not None:
        return result
    if gain < 0.01:
        raise ValueError(
            "the tests show no fatigue limit: a straight line fits as well; use sn.fit"
        )
    if result.p_value > 0.05:
        warnings.warn(
            f"the tests do not establish a fatigue limit (p = {result.p_value:.2f} against a "
            "straight line); do not design on it",
            stacklevel=2,
        )
    elif result.scatter < 10 * LEAST_SCATTER or result.limit_scatter < 10 * LEAST_LIMIT_SCATTER:
        warnings.warn(
            "the tests cannot separate the scatter of the limit from that of the life: the fit "
            "puts one of them at nothing, so do not trust its tails",
            stacklevel=2,
        )
    return result

"""A lower confidence bound on a life with a fatigue limit, from the profile likelihood.

The bound is the shortest life of any model whose log-likelihood is within a set drop of the peak.
The drop is the one that would be exact for a linear regression with as many failures and
parameters. benchmarks/fatigue_limit_coverage.py measures the coverage.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
import scipy
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.sn._limit_likelihood import LimitLikelihood, log_lives, survival

_PARAMETERS = 5
_LONGEST_LOG_LIFE = 308.0
_SLACK = 0.01


def _least(
    objective: Callable[[Floats], float],
    start: Floats,
    bounds: Sequence[tuple[float, float]],
    *conditions: Callable[[Floats], float],
) -> Floats | None:
    """Where the objective is least with no condition negative, or None if that is not found."""
    constraints = [{"type": "ineq", "fun": condition} for condition in conditions]
    # A first step that is too long leaves the plausible models for good, so each try is gentler.
    for scale in (0.1, 0.01, 0.001):
        end = scipy.optimize.minimize(
            lambda point, scale=scale: scale * objective(point),
            start,
            method="SLSQP",
            bounds=bounds,
            constraints=constraints,
            options={"ftol": 1e-5 * scale, "maxiter": 200},
        )
        is_allowed = all(condition(end.x) > -_SLACK for condition in conditions)
        if end.success and is_allowed and objective(end.x) <= objective(start) + _SLACK:
            return np.asarray(end.x)
    return None


def least_log_life(
    likelihood: LimitLikelihood, stress: float, probability: float, confidence: float
) -> float:
    """log10 of the bound, which is infinite if no plausible model breaks so many specimens."""
    freedom = likelihood.failures - _PARAMETERS
    drop = likelihood.failures / 2 * math.log1p(special.stdtrit(freedom, confidence) ** 2 / freedom)
    floor = likelihood(likelihood.peaks[0]) - drop
    stresses, share = np.array([stress]), np.array([probability])

    def plausibility(point: Floats) -> float:
        return likelihood(point[:_PARAMETERS]) - floor

    def log_life(point: Floats) -> float:
        return float(log_lives(likelihood.model(point), stresses, share)[0])

    def limit_quantile(point: Floats) -> float:
        """log10 of the stress that in the end breaks the wanted share."""
        *_, limit, limit_scatter = likelihood.model(point)
        return math.log10(limit) + limit_scatter * float(special.ndtri(probability))

    def excess_failures(point_and_life: Floats) -> float:
        model = likelihood.model(point_and_life[:-1])
        failed = 1 - survival(model, stresses, point_and_life[-1:])[0]
        return float(special.ndtri(np.clip(failed, 1e-15, 1 - 1e-15)) - special.ndtri(probability))

    def shortest_from(start: Floats) -> float | None:
        if log_life(start) > _LONGEST_LOG_LIFE:  # First lower the limit, until the life is finite.
            lowered = _least(limit_quantile, start, likelihood.bounds, plausibility)
            if lowered is None:
                return None
            if log_life(start := lowered) > _LONGEST_LOG_LIFE:
                return math.inf
        bounds = [*likelihood.bounds, (-50, _LONGEST_LOG_LIFE)]
        with_life = np.r_[start, log_life(start)]
        end = _least(lambda at: at[-1], with_life, bounds, plausibility, excess_failures)
        return None if end is None else float(end[-1])

    ends = [shortest_from(peak) for peak in likelihood.peaks if plausibility(peak) >= 0]
    if not (found := [end for end in ends if end is not None]) or ends[0] is None:
        raise RuntimeError(
            f"the design life at a stress of {stress:g} did not converge: the tests barely fix "
            "the fatigue-limit curve there"
        )
    return min(found)

"""The second-order reliability method."""

import numpy as np
import scipy
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.reliability import _problem
from rcfatigue_lib.reliability._nataf import Correlation
from rcfatigue_lib.reliability._problem import LimitState, Problem, Variables
from rcfatigue_lib.reliability._search import DesignPoints
from rcfatigue_lib.reliability.first_order import _solve
from rcfatigue_lib.reliability.results import SormResult, _in_chart_shape

_STEP = 0.02


def _bending(problem: Problem, found: DesignPoints) -> tuple[Floats, Floats]:
    """The Hessian of g in the tangent plane over its slope, and its drift with the step."""
    normal = np.where(found.converged[:, None], found.normal, 1)
    frame = np.linalg.qr(normal[:, :, None], mode="complete").Q
    tangents = frame.transpose(2, 0, 1)[1:]
    centre, ahead, behind = problem(found.u + np.array([0, 1e-3, -1e-3])[:, None, None] * normal)
    slope = (behind - ahead) / 2e-3

    def along(directions: Floats, step: float = _STEP) -> Floats:
        forth, back = problem(found.u + step * directions), problem(found.u - step * directions)
        return np.asarray((((forth - centre) + (back - centre)) / slope / step**2).T)

    size = len(tangents)
    hessian = np.zeros((problem.points, size, size))
    if size == 0:
        return hessian, np.zeros(problem.points)
    diagonal = along(tangents)
    for i in range(size):
        row = (along(tangents[i] + tangents[i:]) - diagonal[:, i, None] - diagonal[:, i:]) / 2
        hessian[:, i, i:] = hessian[:, i:, i] = row
    hessian[:, range(size), range(size)] = diagonal
    drift = np.abs(along(tangents, _STEP / 2) - diagonal) / (1 + np.abs(diagonal))
    return hessian, drift.max(axis=1)


def sorm(
    g: LimitState, variables: Variables, *, correlation: Correlation | None = None
) -> SormResult:
    """FORM's probability, corrected for the curvatures κ of g = 0 at the design point.

    Uses the formula of Hohenbichler and Rackwitz, Φ(−β) ∏ (1 + κ φ(β) / Φ(−β))^(−1/2). It runs
    :func:`form` itself, takes the same arguments and fails in the same way. It also refuses a
    surface that has a kink, or that bends round the origin too tightly for the formula.

    Args:
        g: The limit state, in any unit. It takes the variables by name, and is negative at failure.
        variables: By name, each a distribution or a plain number, in the units that ``g`` takes.
        correlation: Between the variables, as in :func:`form`.
    """
    with np.errstate(all="ignore"):
        problem = _problem.build(g, variables, correlation)
        first, found = _solve(problem)
        hessian, drift = _bending(problem, found)
        smooth = found.converged & (drift < 0.05) & np.isfinite(hessian).all(axis=(1, 2))
        curvatures = np.linalg.eigvalsh(np.where(smooth[:, None, None], hessian, 0))
        curvatures[~smooth] = np.nan
        # When the medians fail, the formula gives the probability of the safe side.
        side, distance = np.where(found.beta < 0, -1, 1), np.abs(found.beta)
        log_tail = special.log_ndtr(-distance)
        hazard = np.exp(scipy.stats.norm.logpdf(distance) - log_tail)
        factors = 1 + (side * hazard)[:, None] * curvatures
        log_tail -= np.log(factors).sum(axis=1) / 2
        valid = smooth & (factors > 0.01).all(axis=1) & (log_tail < 0)
        beta = np.where(valid, -side * special.ndtri_exp(log_tail), np.nan)
    refusal = "SORM does not apply: g = 0 {} at the design point; use failure_probability"
    messages = np.select(
        [~found.converged, ~smooth, ~valid],
        [
            np.ravel(first.message),
            refusal.format("has a kink"),
            refusal.format("bends too tightly"),
        ],
        "",
    )
    chart = problem.chart
    if not chart and messages[0]:
        raise RuntimeError(str(messages[0]))
    return SormResult(
        beta=_in_chart_shape(beta, chart),
        pf=_in_chart_shape(special.ndtr(-beta), chart),
        message=_in_chart_shape(messages, chart),
        form=first,
        curvatures=curvatures.reshape(*chart, problem.size - 1),
    )

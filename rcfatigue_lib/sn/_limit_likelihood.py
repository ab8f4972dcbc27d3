"""The likelihood of the random fatigue-limit model, and its peaks."""

import math

import numpy as np
import scipy
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.sn.fitting import Fit
from rcfatigue_lib.sn.specimens import Tests

_SCORES = np.linspace(-8, 8, 9)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_LN10 = math.log(10)
# A scatter this small in log10 is none at all, and the search goes no lower.
LEAST_SCATTER, LEAST_LIMIT_SCATTER = 1e-3, 1e-4
# The intercept, slope, scatter, median limit and scatter of the limit.
Model = tuple[float, float, float, float, float]


def _over_limits(model: Model, stress: Floats, log_life: Floats) -> tuple[Floats, Floats, Floats]:
    """For each test: weights over its limit, the life's score at each, and the score of never."""
    intercept, slope, scatter, limit, limit_scatter = model
    stress, log_life = stress[:, None], log_life[:, None]
    # Limits with a higher score exceed the stress.
    never = np.log10(stress / limit) / limit_scatter
    # The integrand is a product of two bells, and either can be much the narrower. So the panels
    # break at even steps of both scores.
    log_excess = np.minimum((log_life - intercept - scatter * _SCORES) / slope, 300)
    limits = np.maximum(stress - 10**log_excess, 1e-300)
    edges = np.hstack([np.log10(limits / limit) / limit_scatter, _SCORES + 0 * never])
    edges = np.sort(np.minimum(np.clip(edges, -8, 8), never))
    half = np.diff(edges)[..., None] / 2
    score = edges[:, :-1, None] + half * (1 + _NODES)
    weights = half * _WEIGHTS * np.exp(-(score**2) / 2) / math.sqrt(2 * math.pi)
    excess = -stress[..., None] * np.expm1(_LN10 * limit_scatter * (score - never[..., None]))
    median = intercept + slope * np.log10(np.maximum(excess, 1e-300))
    return weights, (log_life[..., None] - median) / scatter, never[:, 0]


def _density(weights: Floats, z: Floats, scatter: float) -> Floats:
    """That of ln N."""
    density = (weights * np.exp(-(z**2) / 2)).sum(axis=(1, 2))
    return np.asarray(density / (math.sqrt(2 * math.pi) * scatter * _LN10))


def _survival(weights: Floats, z: Floats, never: Floats) -> Floats:
    return np.asarray(special.ndtr(-never) + (weights * special.ndtr(-z)).sum(axis=(1, 2)))


def survival(model: Model, stress: Floats, log_life: Floats) -> Floats:
    """The chance of outliving N, averaged over the specimen's limit."""
    return _survival(*_over_limits(model, stress, log_life))


def log_lives(model: Model, stress: Floats, probability: Floats) -> Floats:
    """log10 of each quantile, by bisection. One that is never reached is past the largest float."""
    low, high = np.full(stress.size, -50.0), np.full(stress.size, 310.0)
    for _ in range(45):
        middle = (low + high) / 2
        early = 1 - survival(model, stress, middle) < probability
        low, high = np.where(early, middle, low), np.where(early, high, middle)
    return high


class LimitLikelihood:
    """The log-likelihood of the tests at a point of the search, with its ``peaks``, best first.

    A point holds the line's height and its log-log slope near the middle of the tests, which hardly
    change with the limit. The intercept and slope themselves change greatly.
    """

    def __init__(self, tests: Tests, line: Fit, held_limit: float | None) -> None:
        broke = tests.stress[~tests.runout]
        self.tests, self.failures, self._held_limit = tests, broke.size, held_limit
        self._lowest, self._middle = broke.min(), float(np.exp(np.log(broke).mean()))
        height = line.intercept + line.slope * math.log10(self._middle)
        self.bounds = [
            (height - 10, height + 10),
            (math.log(-line.slope) - 5, math.log(-line.slope) + 5),
            (math.log(LEAST_SCATTER), math.log(10)),
            (1e-3, broke.max() / self._lowest),
            (math.log(LEAST_LIMIT_SCATTER), 0),
        ]
        self.peaks = self._peaks(self._starts(line, height))

    def model(self, point: Floats) -> Model:
        height, log_steepness, log_scatter, share, log_limit_scatter = map(float, point)
        limit = share * self._lowest if self._held_limit is None else self._held_limit
        excess = max(self._middle - limit, 0.02 * self._middle)
        slope = -math.exp(log_steepness) * excess / self._middle
        scatters = math.exp(log_scatter), math.exp(log_limit_scatter)
        return height - slope * math.log10(excess), slope, scatters[0], limit, scatters[1]

    def __call__(self, point: Floats) -> float:
        return -self._cost(point) * self.tests.stress.size

    def _cost(self, point: Floats) -> float:
        model, runout = self.model(point), self.tests.runout
        weights, z, never = _over_limits(model, self.tests.stress, np.log10(self.tests.cycles))
        chances = np.empty(runout.size)
        chances[runout] = _survival(weights[runout], z[runout], never[runout])
        chances[~runout] = _density(weights[~runout], z[~runout], scatter=model[2])
        return -float(np.log(chances + 1e-300).mean())

    def _starts(self, line: Fit, height: float) -> list[Floats]:
        held = self._held_limit
        starts = []
        for share in [0.3, 0.7, 0.95] if held is None else [held / self._lowest]:
            for part in (0.3, 0.9):  # Of the line's scatter, the part that the limit explains.
                own = line.scatter * math.sqrt(1 - part**2)
                of_limit = min(part * line.scatter / -line.slope / share, 0.3)
                start = [height, math.log(-line.slope), math.log(own), share, math.log(of_limit)]
                starts.append(np.clip(start, *np.transpose(self.bounds)))
        return starts

    def _peaks(self, starts: list[Floats]) -> list[Floats]:
        options = {"ftol": 1e-11, "maxiter": 500}
        ends = [
            scipy.optimize.minimize(
                self._cost, at, method="SLSQP", bounds=self.bounds, options=options
            )
            for at in starts
        ]
        best, *others = sorted(ends, key=lambda end: end.fun - 1e-7 * end.success)
        if not best.success or best.fun > 100:
            raise RuntimeError(f"the fatigue-limit fit did not converge ({best.message})")
        distinct = [best]
        for end in others:
            if end.success and end.fun > distinct[-1].fun + 1e-4:
                distinct.append(end)
        return [end.x for end in distinct]

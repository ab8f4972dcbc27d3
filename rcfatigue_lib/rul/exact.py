"""The exact distribution of the cycles between two fractures, for independent bars."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy import special

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

# The integrand is smooth and vanishes at both ends, where an even grid converges very fast.
_SCORES = np.linspace(-10, 10, 2001)


def _stage(median_lives: ArrayLike, scatter: float, broken: int) -> tuple[int, float]:
    """The bar count, and the median life with ``broken`` bars gone."""
    lives = _checks.stage_lives(median_lives)
    _checks.positive("scatter", scatter)
    _checks.count("broken", broken, least=0, most=lives.size - 1)
    return lives.size, float(lives[broken])


def _gap_cdf(gap: Floats, scatter: float, bars: int, broken: int) -> Floats:
    """Distribution of the gap from the last broken bar's strength factor to the next bar's."""
    with np.errstate(divide="ignore"):
        log_gap = np.log(gap)
    spread = math.log(10) * scatter
    if broken == 0:
        return np.asarray(-np.expm1(bars * special.log_ndtr(-log_gap / spread)))
    left = bars - broken
    weights = scipy.stats.beta.pdf(special.ndtr(_SCORES), broken, left + 1) * scipy.stats.norm.pdf(
        _SCORES
    )
    reached = np.logaddexp(spread * _SCORES, log_gap[..., None]) / spread
    log_survival = np.minimum(special.log_ndtr(-reached) - special.log_ndtr(-_SCORES), 0.0)
    return np.asarray(-np.expm1(left * log_survival) @ weights / weights.sum())


def interval_cdf(
    cycles: ArrayLike, median_lives: ArrayLike, scatter: float, *, broken: int = 1
) -> Floats:
    """Probability that the next bar breaks within ``cycles`` of fracture number ``broken``.

    The default is the interval from the first fracture to the second; ``broken=0`` gives the
    life to the first. The other arguments are those of :func:`fracture_cycles`.

    Args:
        cycles: Since fracture number ``broken``.
        median_lives: In cycles. Entry i holds while i bars are broken.
        scatter: The standard deviation of log10 N.
        broken: The number of bars that have broken.
    """
    bars, life = _stage(median_lives, scatter, broken)
    spans = _checks.non_negative("cycles", cycles)
    if life == 0:
        return np.ones_like(spans)
    return _gap_cdf(spans / life, scatter, bars, broken)


def interval_quantile(
    probability: float, median_lives: ArrayLike, scatter: float, *, broken: int = 1
) -> float:
    """Cycles within which the next bar breaks with ``probability``; see :func:`interval_cdf`.

    Args:
        probability: That the next bar has broken, between 0 and 1.
        median_lives: In cycles. Entry i holds while i bars are broken.
        scatter: The standard deviation of log10 N.
        broken: The number of bars that have broken.
    """
    bars, life = _stage(median_lives, scatter, broken)
    _checks.probability("probability", probability)

    def excess(log_gap: float) -> float:
        return float(_gap_cdf(np.exp(np.asarray(log_gap)), scatter, bars, broken)) - probability

    # brentq raises if it does not converge.
    return life * math.exp(scipy.optimize.brentq(excess, -300, 300, xtol=1e-12))

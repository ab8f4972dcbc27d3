"""Remaining life, given what an inspection found."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.rul.exact import interval_cdf
from rcfatigue_lib.rul.simulation import miner_cycles, strength_factors

_SURPRISE = 1e-3
_MAX_ROUNDS = 20
_LEAST_EFFECTIVE_SAMPLES = 1000


def remaining_cycles(
    median_lives: ArrayLike,
    scatter: float,
    *,
    age: float,
    broken_at: ArrayLike | None = None,
    broken: int | None = None,
    correlation: float = 0.0,
    samples: int,
    seed: int,
) -> Floats:
    """Further cycles to each fracture still to come, as an array (samples, intact bars).

    The beam has carried ``age`` cycles. With no other evidence, all its bars are sound. Give
    ``broken_at``, the cycle count at each fracture so far, or else ``broken``, their number when
    the dates are unknown. The last column is the time to collapse. The other arguments are those
    of :func:`fracture_cycles`.

    Warns if the model gives less than a 0.1% chance of a fracture so early, since the load or
    the curve is then likely to be wrong.
    """
    lives = _checks.stage_lives(median_lives)
    _checks.positive("scatter", scatter)
    _checks.non_negative("age", age)
    _checks.count("samples", samples)
    _checks.count("seed", seed, least=0)
    if _checks.fraction("correlation", correlation) == 1:
        raise ValueError("correlation must be below 1 here: identical bars all break together")
    if broken is not None and broken_at is not None:
        raise ValueError("give broken_at or broken, not both")
    dates = _checks.positive("broken_at", [] if broken_at is None else broken_at).ravel()
    if (np.diff(dates, append=age) < 0).any():
        raise ValueError(f"broken_at must be in rising order and no later than age ({age:,.0f})")
    count = dates.size if broken is None else broken
    _checks.count("the number of broken bars", count, least=0, most=lives.size - 1)
    if (lives[: count + 1] == 0).any():
        raise ValueError(f"with {count} bars broken the rest fail at once: no life remains")
    if count and (age == 0 or np.isinf(lives[: count + 1]).any()):
        raise ValueError("no bar can break at an age of zero or below the curve's fatigue limit")
    if count:
        _warn_if_early(dates[0] if dates.size else age, lives, scatter)
    rng = np.random.default_rng(seed)
    if broken:
        return _given_count(lives, scatter, correlation, age, broken, samples, rng)
    return _given_dates(lives, scatter, correlation, age, dates, samples, rng)


def _warn_if_early(first_fracture: float, lives: Floats, scatter: float) -> None:
    # Independent bars give the earliest first fracture, so this bounds any correlation.
    chance = float(interval_cdf(first_fracture, lives, scatter, broken=0))
    if chance < _SURPRISE:
        warnings.warn(
            f"the model gives a chance of at most {chance:.1g} that a bar breaks within "
            f"{first_fracture:,.0f} cycles; check the load and the S-N curve, because this "
            "forecast may be far too long",
            stacklevel=3,
        )


def _given_dates(
    lives: Floats,
    scatter: float,
    correlation: float,
    age: float,
    dates: Floats,
    samples: int,
    rng: np.random.Generator,
) -> Floats:
    """Exact sampling: the dates fix the broken bars' strengths and a floor under the others'."""
    count, left = dates.size, lives.size - dates.size
    damage = np.cumsum(np.diff(dates, prepend=0.0, append=age) / lives[: count + 1])
    with np.errstate(divide="ignore"):
        scores = np.log10(damage) / scatter
    known, floor = scores[:-1], scores[-1]
    own = math.sqrt(1 - correlation)
    batch = np.zeros((samples, 1))
    if correlation:
        batch[:, 0] = _batch_scores(known, floor, left, correlation, samples, rng)
    # Inverting the tail in logarithms stays accurate however long the bars have survived.
    log_tail = special.log_ndtr((batch - floor) / own) - rng.standard_exponential((samples, left))
    survivors = np.sort(batch - own * special.ndtri_exp(log_tail), axis=1)
    factors = np.maximum(strength_factors(survivors, scatter), damage[-1])
    return miner_cycles(lives[count:], factors, damage[-1])


def _batch_scores(
    known: Floats,
    floor: float,
    left: int,
    correlation: float,
    samples: int,
    rng: np.random.Generator,
) -> Floats:
    """Draw the part of the score that the bars share, by Bayes' rule on a grid."""
    own = math.sqrt(1 - correlation)
    reach = 10 + np.abs([*known, max(floor, 0.0)]).max()
    low, high = -reach, reach
    for _ in range(3):  # The density has one peak; each pass closes in on it.
        grid, step = np.linspace(low, high, 4001, retstep=True)
        log_density = (
            -(grid**2) / (2 * correlation)
            - (((known[:, None] - grid) / own) ** 2).sum(axis=0) / 2
            + left * special.log_ndtr((grid - floor) / own)
        )
        inside = grid[log_density > log_density.max() - 30]
        low, high = inside[0] - step, inside[-1] + step
    return np.asarray(rng.choice(grid, samples, p=special.softmax(log_density)))


def _given_count(
    lives: Floats,
    scatter: float,
    correlation: float,
    age: float,
    broken: int,
    samples: int,
    rng: np.random.Generator,
) -> Floats:
    """Weighted sampling for fractures of unknown date.

    The mean score of a beam's bars is independent of their differences, and multiplies all its
    fracture counts alike. So draw the differences, weight them by the chance of a mean that
    leaves just ``broken`` bars broken at ``age``, and draw the mean from that window.
    """
    mean_sd = math.sqrt(correlation + (1 - correlation) / lives.size)
    wanted = max(samples, _LEAST_EFFECTIVE_SAMPLES)
    rounds = []
    for _ in range(_MAX_ROUNDS):
        differences, log_weight = _score_differences(lives.size, max(samples, 20_000), rng)
        factors = strength_factors(math.sqrt(1 - correlation) * differences, scatter)
        cycles = miner_cycles(lives, factors)
        window = np.log10(age / cycles[:, [broken, broken - 1]]) / (scatter * mean_sd)
        rounds.append((cycles[:, broken:], window, log_weight + _log_normal_mass(*window.T)))
        weights = special.softmax(np.concatenate([part[2] for part in rounds]))
        effective = 1 / np.sum(weights**2)
        if effective >= wanted:
            break
    if not effective >= max(wanted / 10, _LEAST_EFFECTIVE_SAMPLES):
        raise RuntimeError(
            f"{broken} broken bars at {age:,.0f} cycles is too unlikely under this model to "
            f"sample ({effective:,.0f} effective samples); check the load and the S-N curve, or "
            "give the dates as broken_at"
        )
    chosen = rng.choice(weights.size, samples, p=weights)
    cycles, window = (np.concatenate([part[i] for part in rounds])[chosen] for i in (0, 1))
    mean = mean_sd * stats.truncnorm.rvs(*window.T, size=samples, random_state=rng)
    return np.maximum(cycles * strength_factors(mean, scatter)[:, None] - age, 0.0)


def _score_differences(bars: int, rows: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Sorted scores less their mean, and the log weights that make them standard normal.

    Two thirds are drawn narrower or wider than the truth, to reach late and early fractures.
    """
    widths = np.array([0.5, 1.0, 2.0])
    scores = np.sort(rng.standard_normal((rows, bars)), axis=1) * rng.choice(widths, (rows, 1))
    scores -= scores.mean(axis=1, keepdims=True)
    half_square = (scores**2).sum(axis=1, keepdims=True) / 2
    log_ratio = half_square * (1 - widths**-2) - (bars - 1) * np.log(widths)
    return scores, -np.logaddexp.reduce(log_ratio, axis=1)


def _log_normal_mass(low: Floats, high: Floats) -> Floats:
    """log(Φ(high) − Φ(low)), worked in the lower tail, where it keeps its digits."""
    upper = special.log_ndtr(np.minimum(high, -low))
    lower = special.log_ndtr(np.minimum(low, -high))
    with np.errstate(divide="ignore"):
        return np.asarray(upper + np.log(-np.expm1(np.minimum(lower - upper, 0.0))))

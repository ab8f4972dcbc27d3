"""Bayes' rule for simulated beams: keep each as often as it would give what an inspection found.

Whatever multiplies all of a beam's lives alike is one normal *shift* of their logarithm. Beams are
simulated without it. A finding, such as a count of broken bars at the beam's age, is then a window
of the shift, whose probability is exact, so even an unlikely finding wastes few beams.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.rul import _strengths
from rcfatigue_lib.rul.states import Ints

_MOST_ROUNDS = 8


class Round(NamedTuple):
    """Beams (rows) with no shift, and the cycles to each of their fractures and the state after it.

    ``log_weights`` make them a fair sample.
    """

    cycles: Floats
    states: Ints
    log_weights: Floats


class Windows(NamedTuple):
    """The ways (columns) in which each beam can give a finding.

    Each runs from a least to a greatest score of the shift, and has the log of the chance that
    the finding then follows.
    """

    low: Floats
    high: Floats
    log_likelihoods: Floats | float = 0.0


class Kept(NamedTuple):
    """Beams that give a finding, shifted; the window of each; and the finding's chance."""

    cycles: Floats
    states: Ints
    windows: Ints
    chance: float


def scores(date: float, cycles: Floats, shift_sd: float) -> Floats:
    """The score of the shift that moves each of ``cycles`` to ``date``."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log10(date / cycles) / shift_sd


def chance_of_a_fracture(beams: Round, age: float, shift_sd: float) -> float:
    """That the first has come by ``age``."""
    chances = special.ndtr(scores(age, beams.cycles[:, 0], shift_sd))
    return float(special.softmax(beams.log_weights) @ chances)


def given_finding(
    rounds: Iterator[Round],
    windows: Callable[[Round], Windows],
    *,
    finding: str,
    impossible: str,
    shift_sd: float,
    samples: int,
    rng: np.random.Generator,
) -> Kept:
    """Draw beams that give a finding. ``finding`` and ``impossible`` are words for the errors."""
    kept: list[np.ndarray] = []
    log_total = log_squares = log_prior = -math.inf
    effective, needed = 0.0, _strengths.LEAST_EFFECTIVE_SAMPLES
    for number in range(1, _MOST_ROUNDS + 1):
        beams = next(rounds)
        low, high, log_likelihoods = windows(beams)
        log_weights = np.full(low.shape, -np.inf)
        is_open = low < high
        log_weights[is_open] = _strengths._log_normal_mass(low[is_open], high[is_open])
        log_weights += beams.log_weights[:, None] + log_likelihoods
        if np.isneginf(log_weights).all():
            raise ValueError(impossible)
        weights = np.exp(log_weights - log_weights.max())
        log_round = float(log_weights.max() + np.log(weights.sum()))
        weights /= weights.sum()
        log_total = np.logaddexp(log_total, log_round)
        log_squares = np.logaddexp(log_squares, 2 * log_round + np.log((weights.sum(1) ** 2).sum()))
        log_prior = np.logaddexp(log_prior, special.logsumexp(beams.log_weights))

        # Each round takes its share of the places, so only one round is ever held in memory.
        places = np.flatnonzero(rng.random(samples) < math.exp(log_round - log_total))
        chosen = rng.choice(weights.size, places.size, p=weights.ravel())
        beam, window = np.divmod(chosen, low.shape[1])
        ends = low[beam, window], high[beam, window]
        shifts = shift_sd * _strengths.normal_between(*ends, rng.random(places.size))
        drawn = [beams.cycles[beam] * 10 ** shifts[:, None], beams.states[beam], window]
        kept = kept or drawn
        for whole, part in zip(kept, drawn, strict=True):
            whole[places] = part
        del beams, drawn
        effective = math.exp(2 * log_total - log_squares)
        is_hopeless = effective * _MOST_ROUNDS / number < needed / _strengths.HOPELESS
        if effective >= max(samples / 2, needed) or is_hopeless:
            break
    if effective < needed:
        raise _strengths.too_unlikely(finding, effective)
    return Kept(kept[0], kept[1], kept[2], math.exp(log_total - log_prior))

"""Miner's rule bar by bar, for many random beams at once."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

# Numbers drawn at a time: few enough to stay in the processor's cache.
_BLOCK = 2**16


def strength_factors(scores: Floats, scatter: float) -> Floats:
    """Each bar's life over the median life, from its standard normal score."""
    return np.exp(math.log(10) * scatter * scores)


def miner_cycles(lives: Floats, factors: Floats, damage: Floats | float = 0.0) -> Floats:
    """Cycles to each fracture, for beams (rows) whose strength factors are in rising order.

    All intact bars share one Miner sum against the median life, which starts at ``damage``. A
    bar breaks when that sum reaches its factor, so a stage lasts its median life times the gap
    between two neighbouring factors.
    """
    cycles = np.empty_like(factors)
    elapsed = np.zeros(len(factors))
    for stage, life in enumerate(lives):
        gap = factors[:, stage] - damage
        elapsed += life * gap if math.isfinite(life) else np.where(gap > 0, np.inf, 0.0)
        cycles[:, stage] = elapsed
        damage = factors[:, stage]
    return cycles


def fracture_cycles(
    median_lives: ArrayLike, scatter: float, *, samples: int, seed: int, correlation: float = 0.0
) -> Floats:
    """Cycle count at each fracture, as an array (samples, bars).

    ``median_lives[i]`` holds while i bars are broken: zero if the rest fail at once, infinite
    below a fatigue limit. ``scatter`` is the standard deviation of log10 N, and ``correlation``
    is that between the log10 N of two bars in one beam.
    """
    lives = _checks.stage_lives(median_lives)
    _checks.non_negative("scatter", scatter)
    _checks.fraction("correlation", correlation)
    _checks.count("samples", samples)
    _checks.count("seed", seed, least=0)
    bar_rng = np.random.default_rng(seed)
    (batch_rng,) = bar_rng.spawn(1)
    cycles = np.empty((samples, lives.size))
    rows = max(_BLOCK // lives.size, 256)
    for start in range(0, samples, rows):
        block = cycles[start : start + rows]
        scores = bar_rng.standard_normal(block.shape)
        scores.sort(axis=1)
        if correlation:
            scores *= math.sqrt(1 - correlation)
            scores += math.sqrt(correlation) * batch_rng.standard_normal((len(block), 1))
        block[:] = miner_cycles(lives, strength_factors(scores, scatter))
    return cycles

"""Find, from a summary of each minute, where a gauge saw less than the bridge carried."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads._timeline import MINUTE

# A minute is quiet below this share of the range of a very busy one, which is at most the tenth
# busiest, so that a gauge that was dead for nearly all the time is still found.
_QUIET, _BUSIEST = 0.2, 10
# A stretch is long from three days, which outlasts a weekend, or from a quarter of the record.
_LONG_S, _LONG_SHARE, _SHORTEST_S = 3 * 86_400.0, 0.25, 600.0
# It must also be this many times the mean wait for a busy minute in the rest of the record.
_TIMES_THE_WAIT = 10
# A shorter stretch that is so unlikely is a lull, from this length.
_LULL_S = 600.0
# A gauge has a ceiling if so many minutes reach it, and fewer come within this share of it.
_AT_CEILING, _NEAR = 5, 0.02
# A filter or a correction for temperature can blur a ceiling, by up to this share of the swing.
_BLUR = 0.015


class Quiet(NamedTuple):
    """The ``start``, ``end`` and ``covered_s`` of each long stretch; and the time in lulls."""

    stretches: pd.DataFrame
    lulls_s: float
    very_busy_range: float


def find_quiet(minutes: pd.DataFrame, spike_minutes: Collection[float], *, is_quick: bool) -> Quiet:
    """Where a record shows no traffic.

    A dead gauge often gives spikes, so a minute that has one does not end a stretch. Unless the
    sampling ``is_quick``, lorries can look like spikes, so that holds only if most of them do not.
    """
    starts, covered = minutes.index.to_numpy() * MINUTE, minutes["covered"].to_numpy()
    swings = (minutes["greatest"] - minutes["least"]).to_numpy()
    has_spike = minutes.index.isin(spike_minutes)
    if is_quick or has_spike[swings >= _QUIET * _very_busy(swings)].mean() < 0.5:
        swings = np.where(has_spike, 0.0, swings)
    very_busy = _very_busy(swings)
    is_quiet = swings < _QUIET * very_busy

    firsts, stops = np.flatnonzero(np.diff(is_quiet, prepend=False, append=False)).reshape(-1, 2).T
    so_far = np.append(0, covered.cumsum())
    lengths, total = so_far[stops] - so_far[firsts], so_far[-1]
    busy = int(np.count_nonzero(~is_quiet))
    is_unlikely = lengths >= _TIMES_THE_WAIT * (total - lengths) / busy
    is_long = is_unlikely & (lengths >= np.clip(_LONG_SHARE * total, _SHORTEST_S, _LONG_S))
    is_lull = _are_unlikely_together(lengths, total, busy) & ~is_long
    table = {"start": starts[firsts], "end": starts[stops - 1] + MINUTE, "covered_s": lengths}
    stretches = pd.DataFrame({name: own[is_long] for name, own in table.items()})
    return Quiet(stretches, float(lengths[is_lull].sum()), very_busy)


def _very_busy(swings: Floats) -> float:
    return float(np.sort(swings)[-min(_BUSIEST, 1 + swings.size // 20)])


def _are_unlikely_together(lengths: Floats, total: float, busy: int) -> NDArray[np.bool_]:
    """Which quiet stretches far outlast the wait for a busy minute, in the time outside them all.

    Tried one at a time, many lulls would lengthen that wait and so hide each other.
    """
    found = lengths >= _LULL_S
    while True:
        wait = (total - lengths[found].sum()) / busy
        still = found & (lengths >= _TIMES_THE_WAIT * wait)
        if (still == found).all():
            return found
        found = still


def minutes_at_ceiling(minutes: pd.DataFrame) -> int:
    """How many minutes peak at one extreme, if they pile up there; or else 0."""
    least, greatest = minutes["least"].to_numpy(), minutes["greatest"].to_numpy()
    level, swing = np.median(minutes["sum"] / minutes["samples"]), greatest.max() - least.min()
    moves, found = greatest > least, 0
    for peaks in (greatest - level, level - least):
        short = (peaks.max() - peaks)[moves]
        at, near = np.count_nonzero(short == 0), np.count_nonzero(short < _NEAR * swing)
        # The reading at rest may be an extreme too, and is no ceiling.
        if peaks.max() > swing / 2:
            is_sharp = at >= _AT_CEILING and at > near - at
            found += int(at) if is_sharp else _at_blurred_ceiling(short / swing)
    return found


def _at_blurred_ceiling(shortfalls: Floats) -> int:
    """Varied traffic, cut off, piles up at the top. A constant load has nothing just below it."""
    at, next_down, lower = np.histogram(shortfalls, [0, _BLUR, 4 * _BLUR, 0.2])[0]
    is_piled = at >= max(2 * _AT_CEILING, 2 * next_down) and lower >= _AT_CEILING
    return int(at) if is_piled else 0

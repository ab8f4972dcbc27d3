"""Find, from a summary of each minute, where a gauge saw less than the bridge carried."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special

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
# Noise blurs it by up to so many standard deviations, if that is more; but by no more than this.
_NOISE_BLUR, _MOST_BLUR = 4, 0.04
# Glitches may pass a ceiling in up to this many minutes, for each that reaches it.
_ABOVE_CEILING = 0.2
# Gaps or spikes fall on the peaks if chance would put so many there less often than this. By each
# share of a very busy minute's peak that is tried, the least number that must begin above it.
_CHANCE, _LEAST_ABOVE = 0.005, {0.1: 5, 0.5: 1, 0.8: 1}
_CHANCE_OF_EACH = _CHANCE / len(_LEAST_ABOVE)
_QUANTILES = (np.arange(1000) + 0.5) / 1000
# With samples further apart than this, in seconds, a whole lorry can look like a spike.
SLOW_STEP = 0.2


class Quiet(NamedTuple):
    """The ``start``, ``end`` and ``covered_s`` of each long stretch, and the other idle times.

    Outside the stretches, the time in which the reading is stuck is no part of the lulls.
    """

    stretches: pd.DataFrame
    lulls_s: float
    stuck_s: float
    stuck_in_stretches_s: float
    very_busy_range: float


def to_test(minutes: pd.DataFrame, signal: pd.DataFrame, step: float) -> pd.DataFrame:
    """The ``signal`` of each minute, which has no spikes to hide a dead or clipped gauge.

    If the sampling is slow, lorries can look like noise or spikes. Then nothing is taken for noise,
    and the spikes come back if most of the busy minutes have them.
    """
    table = signal.assign(covered=minutes["covered"])
    if step <= SLOW_STEP:
        return table
    with_spikes = minutes.loc[table.index, ["least", "greatest"]]
    swings = _swings(with_spikes)
    has_spike = swings > _swings(table)
    if has_spike[swings >= _QUIET * _very_busy(swings)].mean() >= 0.5:
        table[["least", "greatest"]] = with_spikes
    return table.assign(is_noise=False, noise=0.0)


def _swings(minutes: pd.DataFrame) -> Floats:
    return np.asarray(minutes["greatest"] - minutes["least"])


def find_quiet(minutes: pd.DataFrame) -> Quiet:
    """Where a record shows no traffic."""
    starts, covered = minutes.index.to_numpy() * MINUTE, minutes["covered"].to_numpy()
    swings = np.where(minutes["is_noise"], 0.0, _swings(minutes))
    if not (very_busy := _very_busy(swings)):
        swings = _swings(minutes)  # If it is a quick machine after all, the gauge may still die.
    is_quiet = swings < _QUIET * _very_busy(swings)

    firsts, stops = np.flatnonzero(np.diff(is_quiet, prepend=False, append=False)).reshape(-1, 2).T
    so_far = np.append(0, covered.cumsum())
    lengths, total = so_far[stops] - so_far[firsts], so_far[-1]
    busy = int(np.count_nonzero(~is_quiet))
    is_unlikely = lengths >= _TIMES_THE_WAIT * (total - lengths) / busy
    is_long = is_unlikely & (lengths >= np.clip(_LONG_SHARE * total, _SHORTEST_S, _LONG_S))
    is_lull = _are_unlikely_together(lengths, total, busy) & ~is_long
    table = {"start": starts[firsts], "end": starts[stops - 1] + MINUTE, "covered_s": lengths}
    stretches = pd.DataFrame({name: own[is_long] for name, own in table.items()})
    stuck_so_far = np.append(0, (covered * _stuck_shares(minutes)).cumsum())
    stuck = stuck_so_far[stops] - stuck_so_far[firsts]
    lulls_s, in_stretches = float((lengths - stuck)[is_lull].sum()), float(stuck[is_long].sum())
    stuck_s = float(stuck_so_far[-1]) - in_stretches
    return Quiet(stretches, lulls_s, stuck_s, in_stretches, very_busy)


def _stuck_shares(minutes: pd.DataFrame) -> Floats:
    """All of a minute whose reading never changes, and the repeated part of those beside it."""
    is_stuck = _swings(minutes) == 0
    is_beside = np.append(is_stuck[1:], False) | np.append(False, is_stuck[:-1])
    return np.where(is_stuck, 1.0, is_beside * minutes["repeats"])


def _very_busy(swings: Floats) -> float:
    return float(np.sort(swings)[-min(_BUSIEST, 1 + swings.size // 20)])


def outages_s(gaps_s: Floats, spanned_s: float, minutes: int) -> float:
    """The time in gaps that far outlast the usual wait for a minute with samples."""
    return float(gaps_s[_are_unlikely_together(gaps_s, spanned_s, minutes)].sum())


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


def _peaks(minutes: pd.DataFrame, level: Floats | float) -> tuple[Floats, Floats]:
    """How far each minute reaches above a level, and how far below it."""
    return minutes["greatest"].to_numpy() - level, level - minutes["least"].to_numpy()


def minutes_at_ceiling(minutes: pd.DataFrame) -> int:
    """How many minutes peak at one extreme, if they pile up there; or else 0."""
    above, below = _peaks(minutes, float(minutes["level"].median()))
    moves, found = _swings(minutes) > 0, 0
    noise = float(minutes["noise"][moves].quantile(0.1)) if moves.any() else 0.0
    for peaks, opposite in ((above, below), (below, above)):
        found += _piled_up(np.sort(peaks[moves]), max(_very_busy(opposite), 0.0), noise)
    return found


def _piled_up(peaks: Floats, opposite: float, noise: float) -> int:
    """Try each of the rising ``peaks`` as the ceiling, since a few glitches may lie beyond it."""
    ceilings = np.unique(peaks[peaks > opposite])  # The reading at rest is no ceiling.
    up_to = np.searchsorted(peaks, ceilings, side="right")

    def within(share: Floats | float) -> NDArray[np.intp]:
        return up_to - np.searchsorted(peaks, ceilings - share * (ceilings + opposite))

    at = within(0)
    is_sharp = (at >= _AT_CEILING) & (at > within(_NEAR) - at)
    # Varied traffic, cut off, piles up at the top. A constant load has nothing just below it.
    blur = np.clip(_NOISE_BLUR * noise / (ceilings + opposite), _BLUR, _MOST_BLUR)
    blurred, close = within(blur), within(blur + 3 * _BLUR)
    is_piled = blurred >= np.maximum(2 * _AT_CEILING, 2 * (close - blurred))
    is_blurred = is_piled & (within(0.2) - close >= _AT_CEILING)
    piles = np.select([is_sharp, is_blurred], [at, blurred])
    # Glitches stand clear of a ceiling, unlike the upper tail of a nearly constant load.
    beyond = peaks.size - up_to
    just_beyond = -within(-blur)
    is_top = (beyond <= _ABOVE_CEILING * piles) & (2 * just_beyond <= beyond)
    found = piles[is_top & (piles > 0)]
    return int(found[-1]) if found.size else 0


def under_load(minutes: pd.DataFrame, before: pd.DataFrame, drawn: "pd.Series[float]") -> int:
    """In how many minutes a gap, or a spike, begins under a load, if in too many; or else 0.

    ``before`` has, by minute, the ``least`` and ``greatest`` of the readings just before them, and
    how many ``samples``. Many loggers give no number beyond their range, and a wheel can look like
    a spike. The readings ``drawn`` at random show how often one would begin so high by chance.
    Heights are from the minute's mean, to leave out drift.
    """
    before, levels = before[before.index.isin(minutes.index)], minutes["level"]
    if before.empty:
        return 0
    above, below = map(_very_busy, _peaks(minutes, levels.to_numpy()))
    scale = (1 if above >= below else -1) / (max(above, below) or 1.0)
    heights = scale * (before["greatest" if scale > 0 else "least"] - levels[before.index])
    by_chance = scale * (drawn - levels[drawn.index])
    for height, least in _LEAST_ABOVE.items():
        count, is_high = int((heights > height).sum()), np.asarray(by_chance > height)
        if count >= least and _chance(count, before["samples"], is_high) < _CHANCE_OF_EACH:
            return count
    return 0


def _chance(count: int, tries: "pd.Series[float]", is_high: NDArray[np.bool_]) -> float:
    """That so many minutes, or more, have a high reading among their ``tries``.

    The draws give the rate of high readings only roughly. So this is a mean over the likely rates.
    """
    rates = special.betaincinv(is_high.sum() + 1, (~is_high).sum() + 1, _QUANTILES)
    sizes, how_often = np.unique(tries, return_counts=True)
    of_a_minute = 1 - np.average((1 - rates[:, None]) ** sizes, axis=1, weights=how_often)
    return float(special.bdtrc(count - 1, tries.size, of_a_minute.clip(0, 1)).mean())

"""Find samples that jump away from their neighbours and straight back, as no beam does."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads import _gauge_faults, _timeline

_WIDEST, _TIMES_USUAL = 3, 8.0
# The usual step is the fifth largest of the 32 nearest, so that a second spike does not hide one.
_NEAREST = np.delete(np.arange(-16, 17), 16)
# No sample further from a spike than this has a say in it.
REACH = 24
# With samples further apart than this, in seconds, an axle can look like a spike.
SLOWEST_TO_DROP = 0.05


class Spikes:
    """A long record's spikes: the highest, and for each minute the readings just before all."""

    def __init__(self) -> None:
        self.count = 0
        self._highest = np.empty((0, 3))
        self._before = _timeline.Tally()

    def add(self, times: Floats, values: Floats, heights: Floats) -> None:
        rows = np.vstack([self._highest, np.column_stack([times, values, heights])])
        self._highest = _timeline.greatest(rows, np.abs(rows[:, 2]))
        self.count += times.size
        self._before.add(times, values - heights)

    def highest(self) -> pd.DataFrame:
        table = pd.DataFrame(self._highest, columns=["time", "value", "height"])
        return table.assign(before=table["value"] - table["height"])

    def under_load(self, minutes: pd.DataFrame, drawn: "pd.Series[float]") -> int:
        """In how many minutes they come under a load, if that is too many for chance; or else 0.

        Many small false spikes can hide the wheels among all of them. A few large ones can hide
        them among each minute's highest. So both are tried.
        """
        if not self.count:
            return 0
        rising = self.highest().sort_values("height", key=abs, kind="stable")
        readings = rising.groupby(rising["time"] // _timeline.MINUTE)["before"].last()
        of_highest = pd.DataFrame({"least": readings, "greatest": readings, "samples": 1})
        tried = of_highest, self._before.minutes()
        return max(_gauge_faults.under_load(minutes, before, drawn) for before in tried)


def spike_heights(values: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The places of the samples in spikes, and how far each stands from the sample before it."""
    steps = np.diff(values)
    sizes = np.abs(steps)
    sampled = sizes[:: 1 + sizes.size // 2000]
    if not sampled.size:
        return np.empty(0, np.intp), sampled
    # A quiet signal flickers by its last digit, which is then the least that can be usual.
    least = np.median(sampled) or sizes.min(where=sizes > 0, initial=np.inf)
    large = (sizes > _TIMES_USUAL * least).nonzero()[0]
    turns = _returns(steps, large)
    large = large[np.unique(np.clip(turns[:, None] + np.arange(-2, 4), 0, large.size - 1))]
    usual = np.partition(sizes.take(large[:, None] + _NEAREST, mode="wrap"), -5, axis=1)[:, -5]
    jumps = large[sizes[large] > _TIMES_USUAL * usual]

    # A burst may leave or come back in more than one jump.
    last = np.flatnonzero(np.diff(jumps, append=np.inf) > _WIDEST)
    away, back = jumps[np.append(0, last + 1)[:-1]], jumps[last]
    is_back = np.abs(values[back + 1] - values[away]) < np.minimum(sizes[away], sizes[back]) / 2
    is_spike = is_back & (back - away <= _WIDEST)
    away, back = away[is_spike, None], back[is_spike, None]
    places = away + np.arange(1, _WIDEST + 1)
    inside = places <= back
    return places[inside], (values.take(places, mode="clip") - values[away])[inside]


def _returns(steps: Floats, large: NDArray[np.intp]) -> NDArray[np.intp]:
    """Which of the large steps are soon followed by one the other way."""
    rises = steps[large] > 0
    return np.flatnonzero((rises[1:] != rises[:-1]) & (np.diff(large) <= _WIDEST))

"""When a long record has samples: its gaps, its overlaps, and a summary of each minute."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcfatigue_lib._checks import Floats

MINUTE, MOST_LISTED = 60.0, 10_000
_COLUMNS: dict[str, np.ufunc] = {"least": np.minimum, "greatest": np.maximum}
_COLUMNS |= dict.fromkeys(["sum", "samples", "covered"], np.add)


def greatest(rows: Floats, sizes: Floats, most: int = MOST_LISTED) -> Floats:
    """The rows of the greatest sizes, still in their order."""
    return rows if len(rows) <= most else rows[np.sort(np.argpartition(sizes, -most)[-most:])]


class Tally:
    """The ``_COLUMNS`` of some readings, by minute."""

    def __init__(self) -> None:
        self._blocks = [np.empty((0, 1 + len(_COLUMNS)))]

    def add(self, times: Floats, values: Floats, covered: Floats | None = None) -> None:
        """The times must not fall. ``covered`` is the time that each reading stands for."""
        if not times.size:
            return
        minutes, firsts = minute_starts(times)
        summary = [own.reduceat(values, firsts) for own in (np.minimum, np.maximum, np.add)]
        sizes = np.diff(firsts, append=times.size)
        seconds = np.zeros(firsts.size) if covered is None else np.add.reduceat(covered, firsts)
        self._blocks.append(np.column_stack([minutes, *summary, sizes, seconds]))

    def minutes(self) -> pd.DataFrame:
        return joined_minutes(self._blocks, _COLUMNS)


class Timeline:
    """Passes on each sample that has a value, and is later than all those before it."""

    def __init__(self) -> None:
        self.start, self.end = np.inf, -np.inf
        self.samples = self.lost = self.beyond_range = self.gap_count = 0
        self.steps: set[float] = set()
        self._step = self._longest_step = 0.0
        self._is_coarse, self._was_new = False, True
        self._latest = self._previous = -np.inf
        self._gaps = np.empty((0, 2))
        self._overlaps: dict[str, tuple[float, float, Tally]] = {}
        self._counted = Tally()
        self._last_reading, self._has_lost_last = np.nan, False
        self.before_gaps = Tally()  # The reading before each gap, or run of lost samples.

    def take(self, times: Floats, values: Floats, source: str) -> tuple[Floats, Floats]:
        """The times and values to count."""
        self._find_step(times)
        if self.start == np.inf:
            self.start = float(times[0])
        self.end = max(self.end, float(times.max()) + self._step)
        is_there = np.isfinite(values)
        follows_loss = np.append(self._has_lost_last, ~is_there[:-1])
        self._has_lost_last = not is_there[-1]
        if not is_there.all():
            self.lost += int(np.count_nonzero(~is_there))
            self.beyond_range += int(np.count_nonzero(np.isinf(values)))
            times, values, follows_loss = times[is_there], values[is_there], follows_loss[is_there]
        if not times.size:
            return times, values
        steps = np.diff(times, prepend=self._latest)
        if steps.min() > self._step / 1000:
            self._previous, self._was_new = times[-1], True
            self._cover(times, values, steps, follows_loss)
            return times, values
        is_new = self._are_new(times)
        if is_new.any():
            steps = np.diff(times[is_new], prepend=self._latest)
            self._cover(times[is_new], values[is_new], steps, follows_loss[is_new])
        if not is_new.all():
            self._note_overlap(times[~is_new], values[~is_new], source)
        return times[is_new], values[is_new]

    def _find_step(self, times: Floats) -> None:
        steps = np.diff(times[:4000])
        forward = steps[steps > 0]
        if forward.size > (10 if self._step else 0):
            self._step = float(np.quantile(forward, 0.5, method="lower"))
            self._is_coarse = bool(np.mean(steps == 0) > 0.05)
            # Rounded times make many steps twice the usual one.
            doubled = np.count_nonzero(np.abs(forward / self._step - 2) < 0.5)
            self._longest_step = self._step * (2.5 if doubled > max(10, steps.size / 100) else 1.5)
            if forward.size > 10 or not self.steps:
                usual = steps[(steps >= 0) & (steps <= self._longest_step)]
                self.steps.add(float(f"{usual.mean():.2g}"))
        elif not self._step:
            self._is_coarse = True  # Until the clock has ticked, nothing says otherwise.

    def _are_new(self, times: Floats) -> NDArray[np.bool_]:
        latest = np.maximum.accumulate(np.append(self._latest, times[:-1]))
        is_new = times > latest + self._step / 1000
        if self._is_coarse:  # Samples that share a stamp share the fate of the first of them.
            ticks = np.diff(times, prepend=self._previous) != 0
            is_new = np.append(self._was_new, is_new[ticks])[ticks.cumsum()]
        self._previous, self._was_new = times[-1], bool(is_new[-1])
        return is_new

    def _cover(
        self, times: Floats, values: Floats, steps: Floats, follows_loss: NDArray[np.bool_]
    ) -> None:
        """Each sample covers the time since the one before, or one usual step after a gap."""
        if not self.samples:
            steps[0] = times[0] - self.start + self._step
        follows_gap = steps > self._longest_step
        self._note_readings_before(np.flatnonzero(follows_gap | follows_loss), times, values)
        if (after := np.flatnonzero(follows_gap)).size:
            found = np.column_stack([times[after] - steps[after] + self._step, times[after]])
            gaps = np.vstack([self._gaps, found])
            self._gaps = greatest(gaps, gaps[:, 1] - gaps[:, 0])
            self.gap_count += after.size
            steps[after] = self._step
        self._counted.add(times, values, steps)
        self._latest, self.samples = float(times[-1]), self.samples + times.size
        self._last_reading = float(values[-1])

    def _note_readings_before(
        self, places: NDArray[np.intp], times: Floats, values: Floats
    ) -> None:
        readings = np.where(places > 0, values[places - 1], self._last_reading)
        when = np.where(places > 0, times[places - 1], self._latest)
        is_there = np.isfinite(readings)  # Nothing comes before the first sample.
        self.before_gaps.add(when[is_there], readings[is_there])

    def _note_overlap(self, times: Floats, values: Floats, source: str) -> None:
        start, end, tally = self._overlaps.get(source, (np.inf, -np.inf, Tally()))
        order = np.argsort(times, kind="stable")
        tally.add(times[order], values[order])
        start, end = min(start, times.min()), max(end, times.max() + self._step)
        self._overlaps[source] = start, end, tally

    def minutes(self) -> pd.DataFrame:
        """By the number of each minute that has samples, a summary of them."""
        return self._counted.minutes()

    def gaps(self) -> tuple[pd.DataFrame, int]:
        """The longest gaps, with any at the very end; and how many there are in all."""
        last = [[self._latest + self._step, self.end]]
        has_last = bool(self.end - self._latest > self._longest_step)
        table = pd.DataFrame(np.vstack([self._gaps, *last * has_last]), columns=["start", "end"])
        return table.assign(seconds=table["end"] - table["start"]), self.gap_count + has_last

    def overlaps(self) -> pd.DataFrame:
        rows, counted = [], self.minutes()
        for source, (start, end, tally) in self._overlaps.items():
            again = tally.minutes()
            differing = again[_differ(again, counted.reindex(again.index))]
            swing = np.max(np.asarray(differing["greatest"] - differing["least"]), initial=0)
            rows.append((start, end, again["samples"].sum(), source, not differing.empty, swing))
        kinds = {"start": float, "end": float, "samples": int, "source": object}
        kinds |= {"differs": bool, "range": float}
        return pd.DataFrame(rows, columns=list(kinds)).astype(kinds)


def minute_starts(times: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """The number of each minute, and the place of its first sample. The times must not fall."""
    first, last = times[0] // MINUTE, times[-1] // MINUTE
    is_dense = last - first < times.size
    minutes = np.arange(first, last + 1) if is_dense else np.unique(times // MINUTE)
    firsts = np.searchsorted(times, minutes * MINUTE)
    has_samples = firsts < np.append(firsts[1:], times.size)
    return minutes[has_samples], firsts[has_samples]


def joined_minutes(blocks: list[Floats], joins: Mapping[str, np.ufunc]) -> pd.DataFrame:
    """Rows of a minute's number and those columns. A minute that two blocks share becomes one."""
    rows = np.vstack(blocks)
    rows = rows[np.argsort(rows[:, 0], kind="stable")]
    minutes, firsts = np.unique(rows[:, 0], return_index=True)
    columns = zip(joins.items(), rows.T[1:], strict=True)
    return pd.DataFrame({name: how.reduceat(own, firsts) for (name, how), own in columns}, minutes)


def _differ(again: pd.DataFrame, first: pd.DataFrame) -> NDArray[np.bool_]:
    """Samples that come twice lie within their minute's extremes, and a whole minute has both."""
    slack = (first["greatest"] - first["least"]) / 100 + 1e-9 * first["greatest"].abs()
    above, below = again["greatest"] - first["greatest"], first["least"] - again["least"]
    is_within = (above <= slack) & (below <= slack)
    falls_short = (again["samples"] == first["samples"]) & ((above < -slack) | (below < -slack))
    return np.asarray(~is_within | falls_short)

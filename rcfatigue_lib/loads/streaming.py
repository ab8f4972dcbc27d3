"""Count a record of any length, a block at a time."""

from copy import deepcopy

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads import _bins, _gauge_faults, _passes, _signal, _spikes, _timeline, spectra
from rcfatigue_lib.loads._bins import Rows
from rcfatigue_lib.loads.counted import CountedRecord

# So many of the largest cycles are kept as they are, outside the bins.
_KEPT_WHOLE = 100
_PERIODS, _MOST_PERIODS = (60.0, 600.0, 3600.0, 86_400.0), 240


class RecordCounter:
    """Rainflow counting for a record that comes in blocks, with the cycles of the whole record.

    What is still open at the end of a block, the *residue*, is carried into the next, across any
    gap. Closed cycles go into bins. A sample that is no later than one before it is an overlap,
    and is reported and not counted.

    Args:
        name: Of the channel.
        in_moments: True for moments in N·mm, and False for stress in MPa.
        dated: Whether the times are seconds since 1970, to be shown as dates.
        drop_spikes: Whether to leave out the samples that are flagged as spikes.

    Example:
        >>> from rcfatigue_lib import loads
        >>> counter = loads.RecordCounter()
        >>> counter.add([0, 1, 2], [0, 100, 40])
        >>> counter.add([3, 4], [70, 0])
        >>> counter.result().cycles["range"].tolist()
        [100.0, 100.0, 30.0]
    """

    def __init__(
        self,
        name: str = "",
        *,
        in_moments: bool = False,
        dated: bool = False,
        drop_spikes: bool = False,
    ) -> None:
        self._name, self._in_moments, self._dated = name, in_moments, dated
        self._drop_spikes, self._timeline = drop_spikes, _timeline.Timeline()
        # The last samples, as a row of times over a row of values. Only what follows them can show
        # whether they are spikes, so the last few of them wait to be counted.
        self._recent, self._waiting = np.empty((2, 0)), 0
        self._spikes = _spikes.Spikes()
        self._signal = _signal.Signal()
        self._residue = np.empty((2, 0))
        self._largest, self._level = _bins.NO_ROWS, 0.0
        self._by_mean, self._by_period = _bins.Bins(by_mean=True), _bins.Bins(by_mean=False)

    def add(self, times: ArrayLike, values: ArrayLike, source: str = "") -> None:
        """Count the next block.

        Args:
            times: Of each sample, in seconds.
            values: In MPa or N·mm. NaN is a lost sample, and infinity one beyond the gauge's range.
            source: Where they come from, for the report of overlaps.
        """
        seconds, samples = spectra.floats("times", times), spectra.floats("values", values)
        if seconds.ndim != 1 or seconds.shape != samples.shape or not np.isfinite(seconds).all():
            raise ValueError("give one column of values, and a finite time for each of them")
        if seconds.size:
            self._pass_on(*self._timeline.take(seconds, samples, source), wait=_spikes.REACH)

    def _pass_on(self, times: Floats, values: Floats, wait: int) -> None:
        """Flag the spikes, and count all but the last samples."""
        start = self._recent.shape[1] - self._waiting
        times, values = np.append(self._recent[0], times), np.append(self._recent[1], values)
        stop = max(start, values.size - wait)
        self._recent = np.array([times[-2 * _spikes.REACH :], values[-2 * _spikes.REACH :]])
        self._waiting = values.size - stop

        places, heights = _spikes.spike_heights(values)
        is_due = (start <= places) & (places < stop)
        places, heights = places[is_due], heights[is_due]
        due = plain = times[start:stop], values[start:stop]
        if places.size:
            self._spikes.add(times[places], values[places], heights)
            plain = np.delete(due[0], places - start), np.delete(due[1], places - start)
        if plain[0].size:
            self._signal.add(*plain)
        if places.size and self._drop_spikes:
            self._require_quick_sampling()
            due = plain
        if due[0].size:
            self._count(*due)

    def _require_quick_sampling(self) -> None:
        if (step := max(self._timeline.steps, default=np.inf)) > _spikes.SLOWEST_TO_DROP:
            raise ValueError(
                f"drop_spikes needs at least {1 / _spikes.SLOWEST_TO_DROP:g} samples a second, and "
                f"this record has {1 / step:.3g}, at which a lorry can look like a spike; replace "
                "the false samples with NaN instead"
            )

    def _count(self, times: Floats, values: Floats) -> None:
        turns = _passes.turning_places(values)
        points = np.append(self._residue[1], values[turns])
        times = np.append(self._residue[0], times[turns])
        # The two ends that meet here need not be turning points of the whole record.
        if (turns := _passes.turning_places(points)).size < points.size:
            points, times = points[turns], times[turns]
        pairs, still_open = _passes.close_cycles(points)
        self._residue = np.array([times[still_open], points[still_open]])
        if values.size > _spikes.REACH or not self._level:
            self._level = float(np.median(values[:: 1 + values.size // 500]))
        closed = self._cycles(times, points, pairs, 1.0)

        # A cycle goes into the bins of the spectrum only once it is not among the largest.
        floor = self._largest.ranges[-1] if self._largest.ranges.size == _KEPT_WHOLE else 0.0
        is_large = closed.ranges > floor
        rivals = _bins.joined(self._largest, closed.at(is_large.nonzero()[0]))
        order = np.argsort(-rivals.ranges, kind="stable")
        self._largest, displaced = rivals.at(order[:_KEPT_WHOLE]), rivals.at(order[_KEPT_WHOLE:])
        scale, period = self._scale(), self._period()
        small = closed.at((~is_large).nonzero()[0]) if is_large.any() else closed
        binned = _bins.joined(_bins.merged(small, scale, period=period), displaced)
        self._by_mean.add(binned, scale)
        self._by_period.add(binned, scale, period)

    def _cycles(self, times: Floats, points: Floats, pairs: _passes.Pairs, count: float) -> Rows:
        """Each cycle has the time of its point that is further from the usual level."""
        first, second = points[pairs.first], points[pairs.second]
        means = 0.5 * (first + second)
        is_first = (first > second) == (means > self._level)
        when = times[pairs.second + is_first * (pairs.first - pairs.second)]
        return Rows(np.abs(first - second), means, np.full(means.size, count), when)

    def _scale(self) -> float:
        """A power of two above the largest range so far. The residue holds both extremes."""
        return float(2.0 ** np.frexp(np.ptp(self._residue[1]))[1])

    def _period(self) -> float:
        span = self._timeline.end - self._timeline.start
        return next((own for own in _PERIODS if span <= _MOST_PERIODS * own), _PERIODS[-1])

    def result(self) -> CountedRecord:
        """The record so far. More blocks can still be added."""
        name = self._name or "the record"
        if not self._timeline.samples:
            raise ValueError(f"{name} has no reading: every sample is empty or lost")
        if not self._timeline.steps or self._timeline.samples < 2:
            raise ValueError(f"{name} has no two samples at different times")
        finished = deepcopy(self)
        finished._pass_on(np.empty(0), np.empty(0), wait=0)
        return finished._record()

    def _record(self) -> CountedRecord:
        timeline, scale, period = self._timeline, self._scale(), self._period()
        times, points = self._residue
        starts = np.arange(points.size - 1)
        halves = self._cycles(times, points, _passes.Pairs(starts, starts + 1), 0.5)
        closed = _bins.joined(self._largest, self._by_mean.rows(scale))
        # Averaging must not carry a bin past the record's own extremes.
        reach = points.min() + closed.ranges / 2, points.max() - closed.ranges / 2
        closed = closed._replace(means=np.clip(closed.means, *reach))

        whole, spikes = _bins.joined(self._largest, halves), self._spikes.highest()
        has_spike = np.isin(whole.times, spikes["time"]) & (not self._drop_spikes)
        largest = _frame(whole).assign(time=whole.times, spike=has_spike)
        largest = largest.nlargest(_KEPT_WHOLE, "range").reset_index(drop=True)
        dated = _bins.joined(whole, self._by_period.rows(scale, period))
        by_period = _frame(dated).drop(columns="mean").assign(start=dated.times // period * period)
        gaps, gap_count = timeline.gaps()
        minutes, spanned = timeline.minutes(), timeline.end - timeline.start
        drift, swing = _drift(minutes)
        of_traffic = _gauge_faults.to_test(minutes, self._signal.minutes(), min(timeline.steps))
        quiet = _gauge_faults.find_quiet(of_traffic)
        before_gaps, drawn = timeline.before_gaps.minutes(), self._signal.drawn()
        return CountedRecord(
            name=self._name,
            in_moments=self._in_moments,
            samples=timeline.samples,
            lost_samples=timeline.lost,
            beyond_range=timeline.beyond_range,
            steps_s=tuple(sorted(timeline.steps)),
            covered_s=float(minutes["covered"].sum()),
            spanned_s=spanned,
            closed=_frame(closed),
            residue=points,
            largest=self._shown(largest),
            gaps=self._shown(gaps),
            gap_count=gap_count,
            outages_s=_gauge_faults.outages_s(gaps["seconds"].to_numpy(), spanned, len(minutes)),
            overlaps=self._shown(timeline.overlaps()),
            spikes=self._shown(spikes),
            spike_count=self._spikes.count,
            spikes_dropped=self._drop_spikes,
            drift=drift,
            traffic_range=swing,
            quiet=self._shown(quiet.stretches),
            lulls_s=quiet.lulls_s,
            stuck_s=quiet.stuck_s,
            stuck_in_quiet_s=quiet.stuck_in_stretches_s,
            busy_range=quiet.very_busy_range,
            busy_range_mpa=None if self._in_moments else quiet.very_busy_range,
            clipped_minutes=_gauge_faults.minutes_at_ceiling(of_traffic),
            gaps_at_peaks=_gauge_faults.under_load(of_traffic, before_gaps, drawn),
            spikes_at_peaks=self._spikes.under_load(of_traffic, drawn),
            period_s=period,
            periods=self._shown(_periods(minutes, period)),
            period_cycles=self._shown(by_period),
        )

    def _shown(self, table: pd.DataFrame) -> pd.DataFrame:
        """The table with its times as dates, if they are dates."""
        for name in ("start", "end", "time"):
            if self._dated and name in table:
                microseconds = (table[name].to_numpy() * 1e6).round().astype(np.int64)
                table[name] = microseconds.astype("datetime64[us]")
        return table


def _frame(rows: Rows) -> pd.DataFrame:
    return pd.DataFrame({"range": rows.ranges, "mean": rows.means, "count": rows.counts})


def _periods(minutes: pd.DataFrame, period: float) -> pd.DataFrame:
    starts = minutes.index.to_numpy() * _timeline.MINUTE // period * period
    groups = minutes.assign(level=minutes["sum"] / minutes["samples"]).groupby(starts)
    table = groups.agg(
        covered_s=("covered", "sum"),
        least=("least", "min"),
        level=("level", "median"),
        greatest=("greatest", "max"),
    )
    return table.rename_axis("start").reset_index()


def _drift(minutes: pd.DataFrame) -> tuple[float, float]:
    """How far the level wanders, and, to compare, the range that one minute in ten exceeds."""
    full = minutes[minutes["covered"] > minutes["covered"].median() / 2]
    levels = full["sum"] / full["samples"]
    # A queue may stand on the bridge for some minutes, and is no drift.
    window = min(31, 1 + len(levels) // 10 * 2)
    smooth = levels.rolling(window, center=True).median()
    swings = full["greatest"] - full["least"]
    return float(smooth.max() - smooth.min()), float(swings.quantile(0.9, interpolation="lower"))

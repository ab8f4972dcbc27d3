"""A long record once it is counted: its spectrum, and what to know before trusting it."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd

from rcfatigue_lib import _checks, _units
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._result import Format, Result
from rcfatigue_lib.loads._gauge_faults import SLOW_STEP
from rcfatigue_lib.loads._spikes import SLOWEST_TO_DROP
from rcfatigue_lib.loads.counting import count_cycles
from rcfatigue_lib.loads.damage import miner_sum
from rcfatigue_lib.loads.doubts import Doubt
from rcfatigue_lib.sn import SNCurve

_DAY, _YEAR = (_units.factors("period")[name] for name in ("day", "year"))
# Drift is flagged beyond this share of the traffic's range.
_MOST_DRIFT = 0.1
_LEAST_DAYS = 7
# Lulls, and readings that do not change, are flagged beyond this share of the time.
_MOST_IDLE = 0.01
# A very busy minute's range that is below this, in MPa, may be no more than noise.
_FAINT_MPA = 5.0


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CountedRecord(Result):
    """One channel's cycles. Values are in MPa, or N·mm for moments, from the gauge's own zero.

    Times are dates if the record has them, and otherwise seconds.

    Args:
        name: Of the channel.
        in_moments: Whether it is of moment, and not of stress.
        samples: How many there are, without lost ones and overlaps.
        lost_samples: How many had no number.
        beyond_range: How many of those were marked as beyond the gauge's range.
        steps_s: Each usual time between samples that the record has, in seconds.
        covered_s: The time that has samples, in seconds.
        spanned_s: The time from the start to the end, in seconds.
        closed: The whole cycles, as ``range``, ``mean`` and ``count``: the 100 largest, and bins.
        residue: The turning points that never closed, among them both extremes.
        largest: The 100 largest cycles, with the ``time`` of each, and whether it has a ``spike``.
        gaps: The ``start``, ``end`` and ``seconds`` of up to 10,000 gaps, the longest.
        gap_count: How many gaps there are.
        outages_s: The time in gaps too long to be a wait between vehicles, in seconds.
        overlaps: For each ``source`` that repeats earlier times: the ``start``, the ``end``, the
            ``samples`` left out, and whether what they hold ``differs`` from what was counted;
            if so, the greatest ``range`` in a minute that differs.
        spikes: The ``time``, ``value`` and ``height`` of up to 10,000 spike samples, the highest,
            and the reading ``before`` each.
        spike_count: How many samples are in spikes.
        spikes_dropped: Whether they were left out of the cycles.
        drift: How far the level of the readings wanders.
        traffic_range: The range of the readings that one minute in ten exceeds.
        quiet: The ``start``, ``end`` and ``covered_s`` of each long stretch that shows no traffic.
        lulls_s: The time in shorter such stretches, of ten minutes or more, in seconds.
        stuck_s: The time in which the reading stays the same through a minute or more, in seconds.
            It is no part of the lulls, and leaves out the quiet stretches.
        stuck_in_quiet_s: The same within those stretches, in seconds.
        busy_range: The range of the readings in a very busy minute, spikes and noise aside.
        busy_range_mpa: The same as a stress. For moments it is None until a section gives it.
        clipped_minutes: How many minutes peak at one same extreme, as beyond a gauge's range.
        gaps_at_peaks: In how many minutes a gap begins under a load, if in too many for chance.
        spikes_at_peaks: The same for spikes, which may then be real wheels.
        period_s: A minute, ten minutes, an hour or a day, to suit the span, in seconds.
        periods: For each that has samples: its ``start``, ``covered_s``, and the ``least``, usual
            ``level`` and ``greatest`` of the readings, with any spikes.
        period_cycles: The ``range`` and ``count`` of each period's bins, with its ``start``.
        unread_files: The names of files that seem to be part of the record, but were left out.
    """

    _formats: ClassVar[dict[str, Format]] = {
        "samples": "{:,}".format,
        "covered": ".1%",
        "cycles": ",.0f",
    }

    name: str
    in_moments: bool
    samples: int
    lost_samples: int
    beyond_range: int
    steps_s: tuple[float, ...]
    covered_s: float
    spanned_s: float
    closed: pd.DataFrame
    residue: Floats
    largest: pd.DataFrame
    gaps: pd.DataFrame
    gap_count: int
    outages_s: float
    overlaps: pd.DataFrame
    spikes: pd.DataFrame
    spike_count: int
    spikes_dropped: bool
    drift: float
    traffic_range: float
    quiet: pd.DataFrame
    lulls_s: float
    stuck_s: float
    stuck_in_quiet_s: float
    busy_range: float
    busy_range_mpa: float | None
    clipped_minutes: int
    gaps_at_peaks: int
    spikes_at_peaks: int
    period_s: float
    periods: pd.DataFrame
    period_cycles: pd.DataFrame
    unread_files: tuple[str, ...] = ()

    @property
    def coverage(self) -> float:
        """The share of the time spanned that has samples."""
        return min(1.0, self.covered_s / self.spanned_s)

    @property
    def live_s(self) -> float:
        """The time covered without the ``quiet`` stretches, in seconds."""
        return self.covered_s - float(self.quiet["covered_s"].sum())

    @property
    def is_faint(self) -> bool:
        """Whether even a very busy minute's stress ranges over less than 5 MPa."""
        return self.busy_range_mpa is not None and self.busy_range_mpa < _FAINT_MPA

    @property
    def extremes(self) -> tuple[float, float]:
        """The least and the greatest reading."""
        return float(self.residue.min()), float(self.residue.max())

    @property
    def cycles(self) -> pd.DataFrame:
        """The record's own cycles, like those of :func:`count_cycles`, with its half cycles."""
        return self._with_residue(repeating=False)

    def _with_residue(self, *, repeating: bool) -> pd.DataFrame:
        table = pd.concat([self.closed, count_cycles(self.residue, repeating=repeating)])
        return table.sort_values("range", ascending=False, kind="stable", ignore_index=True)

    def spectrum(self, *, at_rest: float | None = None, days: float | None = None) -> pd.DataFrame:
        """A year's spectrum for :func:`spectrum_cycles`, if the time ``live_s`` repeats all year.

        Args:
            at_rest: The reading with no traffic, in MPa or N·mm. By default it is the lowest, which
                gives the highest peaks; so give it for a moment that hogs or reverses.
            days: The days of traffic that the record holds, in place of that time. Give it for a
                logger that records only while a vehicle is there, or if a quiet stretch was real.
        """
        seconds = self.live_s if days is None else _DAY * float(_checks.positive("days", days))
        if seconds < 0.99 * self.live_s:
            raise ValueError(f"days is {days:g}, but the samples cover {_length(self.live_s)}")
        table = self._with_residue(repeating=True)
        table["mean"] -= self.extremes[0] if at_rest is None else _checks.finite("at_rest", at_rest)
        table["count"] *= _YEAR / seconds
        names = {"range": "moment_range", "mean": "moment_mean"} if self.in_moments else {}
        return table.rename(columns=names)

    def damage_by_period(self, curve: SNCurve | float) -> pd.DataFrame:
        """``periods``, with the ``damage`` of each and its ``share`` of the record's.

        A cycle belongs to the period of its point that is further from the usual level.

        Args:
            curve: An S-N curve in MPa; or a slope such as 5, which gives the shares alone.
        """
        damage = pd.Series(self._damage(self.period_cycles, curve))
        sums = damage.groupby(self.period_cycles["start"]).sum()
        own = np.asarray(sums.reindex(self.periods["start"], fill_value=0.0), dtype=np.float64)
        return self._with_shares(self.periods, own, own.sum(), curve)

    def largest_cycles(self, curve: SNCurve | float, number: int = 10) -> pd.DataFrame:
        """The first rows of ``largest``, with the ``damage`` and ``share`` of each.

        Args:
            curve: An S-N curve in MPa; or a slope such as 5, which gives the shares alone.
            number: How many, up to 100.
        """
        rows, total = self.largest.head(number), self._damage(self.cycles, curve).sum()
        return self._with_shares(rows, self._damage(rows, curve), total, curve)

    def _damage(self, cycles: pd.DataFrame, curve: SNCurve | float) -> Floats:
        ranges, counts = cycles["range"].to_numpy(), cycles["count"].to_numpy()
        if isinstance(curve, int | float):
            relative = ranges / np.ptp(self.residue)
            return np.asarray(counts * relative ** _checks.positive("the slope", curve))
        if self.in_moments:
            raise ValueError("an S-N curve is of stress; for moments give a slope, such as 5")
        miner_sum(ranges, counts, curve)  # It refuses a curve or a range that is not in MPa.
        return np.asarray(counts / curve.life(ranges))

    @staticmethod
    def _with_shares(
        table: pd.DataFrame, damage: Floats, total: float, curve: SNCurve | float
    ) -> pd.DataFrame:
        table = table if isinstance(curve, int | float) else table.assign(damage=damage)
        return table.assign(share=damage / (total or 1.0))

    def doubts(self, *, days: float | None = None) -> list[Doubt]:
        """What could make the damage of :meth:`spectrum` too low, and by how much.

        Args:
            days: As for the spectrum. They may bring quiet stretches and gaps back into the year.
        """
        found = [Doubt("the gauge may be DEAD", math.inf, "faint")] if self.is_faint else []
        if self.clipped_minutes or self.gaps_at_peaks or self.beyond_range:
            found.append(Doubt("the gauge's peaks seem CLIPPED", math.inf, "clipped"))
        if self.spikes_dropped and self.spike_count:  # No test tells every wheel from a spike.
            sign = ", and they come with the traffic" * bool(self.spikes_at_peaks)
            cause = f"the SPIKES that were left out may be wheels{sign}"
            found.append(Doubt(cause, math.inf, "spikes"))
        if self.steps_s[-1] > SLOW_STEP:
            found.append(Doubt("the samples may be too SLOW to catch the peaks", math.inf, "slow"))
        found += self._doubts_of_unread()
        return found + self._doubts_of_idle_time(days) + self._doubts_of_outages(days or 0.0)

    def _doubts_of_unread(self) -> list[Doubt]:
        """The year is scaled for what was left out, which is right only if that was typical."""
        causes = []
        if (self.overlaps["range"] > self.busy_range).any():
            causes.append("an OVERLAP that was left out holds some of the heaviest traffic")
        if self.unread_files:
            causes.append(f"FILES of the record could not be counted: {len(self.unread_files):,}")
        return [Doubt(cause, math.inf, "unread") for cause in causes]

    def _doubts_of_outages(self, days: float) -> list[Doubt]:
        """A logger that waits for a vehicle records nothing, too, while it is out of order."""
        logging_s = self.spanned_s - self.outages_s
        if _DAY * days * (1 - _MOST_IDLE) <= logging_s:
            return []
        cause = f"the logger seems to have run for only {_length(logging_s)} of the days given"
        return [Doubt(cause, _DAY * days / logging_s, "idle")]

    def _doubts_of_idle_time(self, days: float | None) -> list[Doubt]:
        found = []
        counted_s = self.live_s if days is None else min(_DAY * days, self.covered_s)
        stuck_s = self.stuck_s + float(np.clip(counted_s - self.live_s, 0, self.stuck_in_quiet_s))
        working_s = self.live_s - self.lulls_s - self.stuck_s
        # Each factor holds if the other doubt is ruled out, and their product if neither is.
        if (stuck := stuck_s / counted_s) > _MOST_IDLE:
            cause = f"the gauge's reading is STUCK for {stuck:.0%} of the time"
            factor = 1 + stuck_s / working_s if working_s > 0 else math.inf
            found.append(Doubt(cause, factor, "stuck"))
        if (idle := 1 - (working_s + stuck_s) / counted_s) > _MOST_IDLE:
            cause = f"the gauge shows no traffic for {idle:.0%} of the time"
            found.append(Doubt(cause, 1 / (1 - idle), "idle"))
        return found

    def cautions(self, *, repeated: bool = False) -> list[str]:
        """Whatever makes the spectrum doubtful, a sentence for each.

        Args:
            repeated: True for a record that is repeated as it stands, as by
                :func:`record_cycles`. That leaves out all that is about scaling it to a year.
        """
        found = [self._of_faintness(), self._of_quiet(repeated)]
        found += [self._of_lulls(), self._of_clipping()]
        found += [] if repeated else [self._of_gaps(), self._of_overlaps()]
        found += [self._of_spikes(repeated), *self._of_signal()]
        found += [] if repeated else [self._of_length()]
        return [f"{self.name}: {own}" if self.name else own for own in found if own]

    def _of_quiet(self, repeated: bool) -> str:
        if self.quiet.empty:
            return ""
        longest = self.quiet.iloc[int(self.quiet["covered_s"].argmax())]
        said = (
            f"the gauge is QUIET for {_length(self.covered_s - self.live_s)}, the longest stretch "
            f"from {_when(longest['start'])} to {_when(longest['end'])}, and may have been dead. "
        )
        if repeated:
            return f"{said}That counts as time with no traffic, so the damage may be TOO LOW"
        return said + (
            f"By default the year is scaled from the other {_length(self.live_s)}. If there was no "
            f"traffic, as is usual there, give {self.covered_s / _DAY:.4g} as days "
            "(monitoring_days in a template)"
        )

    def _of_faintness(self) -> str:
        if not self.is_faint:
            return ""
        return (
            "the gauge may be DEAD: even a busy minute shows no more than noise can "
            "give, or has under five samples to a cycle. Check it with a lorry of known "
            "weight, or the damage may be far TOO LOW"
        )

    def _of_lulls(self) -> str:
        if self.lulls_s <= _MOST_IDLE * self.live_s:
            return ""
        return (
            f"the gauge shows no traffic for {self.lulls_s / self.live_s:.0%} of the time, in "
            "LULLS of ten minutes or more, which count as real. If they are not nights or "
            "closures, but the gauge cutting out, the damage is TOO LOW: it should be "
            f"{round(self.live_s / (self.live_s - self.lulls_s), 2):g} times as much"
        )

    def _of_clipping(self) -> str:
        signs = {
            "minutes that reach one extreme reading": self.clipped_minutes,
            "minutes with gaps that begin under a load, too many for chance": self.gaps_at_peaks,
            "samples marked as beyond the range, as by OVER or INF": self.beyond_range,
        }
        if not (found := [f"{sign}: {count:,}" for sign, count in signs.items() if count]):
            return ""
        return (
            f"the peaks seem CLIPPED ({'; '.join(found)}). If that is the end of the gauge's "
            "range, the damage is TOO LOW, perhaps many times over"
        )

    def _of_gaps(self) -> str:
        if not self.gap_count:
            return ""
        longest = int(self.gaps["seconds"].argmax())
        lost = f" Lost samples: {self.lost_samples:,}." * bool(self.lost_samples)
        triggered = (
            ". If the logger records only while a vehicle is there, give days (monitoring_days in "
            "a template)"
        ) * (self.coverage < 0.5 and self.gap_count > 10 and not self.lost_samples)
        return (
            f"gaps: {self.gap_count:,}, the longest of {_length(self.gaps['seconds'].max())} from "
            f"{_when(self.gaps['start'].iloc[longest])}.{lost} The samples cover "
            f"{min(self.coverage, 0.999):.1%} of the time, and by default the year is scaled "
            f"from that part; a peak in a gap is lost{triggered}"
        )

    def _of_overlaps(self) -> str:
        if self.overlaps.empty:
            return ""
        differing = self.overlaps[self.overlaps["differs"]]
        first = (differing if len(differing) else self.overlaps).iloc[0]
        place = f"{first['source'] or 'the record'}, from {_when(first['start'])}"
        said = f"overlaps: {self.overlaps['samples'].sum():,} samples repeat earlier times, and "
        if differing.empty:
            return f"{said}were left out; the first are in {place}"
        return (
            f"{said}were left out. Those in {place}, DIFFER from the samples that were counted, so "
            "real cycles may be missing. If the time before them is wrong, correct it. If the "
            "clock was set back, split any file there and pass end_to_end=True"
        )

    def _of_spikes(self, repeated: bool) -> str:
        if not self.spike_count:
            return ""
        highest = self.spikes.iloc[int(self.spikes["height"].abs().argmax())]
        cure = "pass drop_spikes=True (among a template's reader_options)"
        if repeated or self.steps_s[-1] > SLOWEST_TO_DROP:
            cure = "replace them with NaN in the file" + ', and pass gaps="join"' * repeated
        fate = f"They were COUNTED; if they are false, {cure}"
        if self.spikes_dropped:
            remaining = self._amount(float(np.ptp(self.residue)))
            fate = (
                f"They were left out, as asked, and the largest range that remains is {remaining}"
            )
        if self.spikes_at_peaks:
            fate += (
                ". But they come under a load too often for chance, and may be REAL WHEELS; "
                "without them the damage would then be far TOO LOW"
            )
        return (
            f"samples in spikes: {self.spike_count:,}, the highest of "
            f"{self._amount(abs(highest['height']))} at {_when(highest['time'])}. {fate}"
        )

    def _of_signal(self) -> list[str]:
        found = []
        if self.drift > _MOST_DRIFT * self.traffic_range:
            found.append(
                f"drift: the level wanders by {self._amount(self.drift)}, where one minute in ten "
                f"ranges over more than {self._amount(self.traffic_range)}. It was not removed, so "
                "it is in the means and the largest ranges"
            )
        if self.stuck_s > _MOST_IDLE * self.live_s:
            found.append(
                f"the reading does not change at all for {_length(self.stuck_s)}, which counts as "
                "time with no traffic; if the gauge was dead, the year's damage is TOO LOW"
            )
        if self.steps_s[-1] > 1.5 * self.steps_s[0]:
            rates = f"{1 / self.steps_s[-1]:.2g} to {1 / self.steps_s[0]:.4g}"
            found.append(
                f"the rate varies from {rates} samples a second; a slow one misses peaks, which "
                "makes the year's damage TOO LOW"
            )
        elif self.steps_s[-1] > SLOW_STEP:
            found.append(
                f"samples {_length(self.steps_s[-1])} apart miss the peaks of traffic; if they are "
                "really closer, the unit of time is wrong and the year's damage is TOO LOW"
            )
        return found

    def _of_length(self) -> str:
        if self.live_s >= 0.99 * _LEAST_DAYS * _DAY:
            return ""
        return (
            f"the record is short: {_length(self.live_s)} stand for a year, though traffic "
            "varies through the week"
        )

    def _amount(self, value: float) -> str:
        return f"{value / 1e6:,.4g} kN·m" if self.in_moments else f"{value:,.4g} MPa"

    def to_frame(self) -> pd.DataFrame:
        """One row, with the readings in MPa or kN·m."""
        unit, size = ("kN·m", 1e6) if self.in_moments else ("MPa", 1.0)
        row = {
            "samples": self.samples,
            "days covered": self.covered_s / _DAY,
            "covered": self.coverage,
            "gaps": self.gap_count,
            "overlaps": len(self.overlaps),
            "spike samples": self.spike_count,
            "cycles": self.cycles["count"].sum(),
            f"least, {unit}": self.extremes[0] / size,
            f"greatest, {unit}": self.extremes[1] / size,
            f"drift, {unit}": self.drift / size,
        }
        return pd.DataFrame([row], index=[self.name])


def _length(seconds: float) -> str:
    units = {"days": _DAY, "hours": 3600, "minutes": 60}
    name = next((name for name, size in units.items() if seconds >= 2 * size), "s")
    amount = seconds / units.get(name, 1)
    return f"{amount:{',.0f' if amount >= 100 else '.3g'}} {name}"


def _when(time: pd.Timestamp | float) -> str:
    if isinstance(time, pd.Timestamp):
        return f"{time.round('10ms'):%Y-%m-%d %H:%M:%S}"
    return f"{time:,.10g} s"

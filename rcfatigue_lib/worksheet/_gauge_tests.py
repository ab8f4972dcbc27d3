"""The tests of a gauge, which are the same for one record and for a folder of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rcfatigue_lib import beams, loads

_DAY = 86_400.0
# For a record that has no times, in seconds. It is just too slow for its samples to be taken for
# noise or spikes, since they may be turning points.
_NOMINAL_STEP = 0.21
# Gaps are a doubt from this share of the time.
_MOST_GAPS = 0.01


@dataclass(frozen=True)
class Findings:
    """``untested`` is what could not be looked for."""

    cautions: Sequence[str] = ()
    doubts: Sequence[loads.Doubt] = ()
    untested: Sequence[str] = ()


@dataclass(frozen=True)
class Site:
    """Where the gauge is, which turns a range of moment into one of stress."""

    section: beams.Section
    layer: beams.Bars | beams.Tendons
    permanent_moment: float
    axial_force: float

    def stress_range(self, moment_range: float) -> float:
        """In MPa, in whichever sense gives more."""
        moments = self.permanent_moment + moment_range * np.array([-1, 0, 1])
        steel = self.section.stresses(moments, self.axial_force).steel
        return float(np.abs(np.diff(steel[:, self.section.layers.index(self.layer)])).max())


def of_monitoring(record: loads.CountedRecord, site: Site | None, days: float | None) -> Findings:
    record = _at(site, record)
    return Findings(record.cautions(), record.doubts(days=days))


def of_history(history: "pd.Series[float]", site: Site | None) -> Findings:
    """The user says how often this record comes, so none of its idle time is scaled away.

    All of its samples count, so none is unread.
    """
    if len(history) < 2:
        return Findings()
    times = history.index.to_numpy(float)
    steps = np.diff(times)
    is_timed = history.index.name == "time_s" and bool((steps > 0).any())
    if not is_timed:
        times = _NOMINAL_STEP * np.arange(len(history), dtype=float)
    elif (steps < 0).any():  # Every sample counts, even where the clock ran back.
        times = np.append(0, np.where(steps < 0, np.median(steps[steps > 0]), steps).cumsum())
    counter = loads.RecordCounter(in_moments=history.name == "moment")
    counter.add(times, history.to_numpy())
    beyond_range = history.attrs.get("beyond_range", 0)
    record = _at(site, replace(counter.result(), beyond_range=beyond_range))
    if not is_timed:
        untested = ["whether the gauge cut out or clipped (the record has no times)"]
        known = {"faint", "clipped"} if beyond_range else {"faint"}
        doubts = [own for own in record.doubts() if own.kind in known]
        cautions = record.cautions()[:1] if record.is_faint else []  # That one comes first.
        return Findings(cautions, doubts, untested)
    doubts = [own for own in record.doubts(days=record.covered_s / _DAY) if own.kind != "unread"]
    if (missing := 1 - record.coverage) > _MOST_GAPS:
        cause = f"the record has gaps for {missing:.0%} of the time"
        doubts.append(loads.Doubt(cause, 1 / record.coverage))
    return Findings(record.cautions(repeated=True), doubts)


def _at(site: Site | None, record: loads.CountedRecord) -> loads.CountedRecord:
    if site is None or not record.in_moments:
        return record
    return replace(record, busy_range_mpa=site.stress_range(record.busy_range))


def factor(doubts: Sequence[loads.Doubt]) -> float:
    """The most by which they could multiply the damage together."""
    return math.prod(own.factor for own in doubts)


def causes(doubts: Sequence[loads.Doubt]) -> str:
    return "; ".join(own.cause for own in doubts)

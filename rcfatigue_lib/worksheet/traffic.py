"""A template's traffic: from the inputs of its first cell to cycles of moment."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rcfatigue_lib import beams, files, loads
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.worksheet import _gauge_tests
from rcfatigue_lib.worksheet._at_rest import reading_at_rest
from rcfatigue_lib.worksheet._monitoring import monitored_spectrum
from rcfatigue_lib.worksheet._weighed import weighed_fleet
from rcfatigue_lib.worksheet.display import number
from rcfatigue_lib.worksheet.sheet import Worksheet

_Inputs = Mapping[str, Any]


@dataclass(frozen=True, kw_only=True, eq=False)
class Traffic:
    """The first year's traffic: lorries that cross the whole beam, or cycles at one section.

    Args:
        source: The template's ``traffic_source``.
        member: The beam.
        position: Of the section, in mm. It is None for lorries with no position given, and where
            every section is the same.
        permanent_moment: There, in N·mm. For lorries it is None unless it was given.
        assumptions: Sentences for the summary.
        fleet: The lorries. It is empty if the traffic is known at one section only.
        lorries_per_year: Of all kinds together.
        load_factor: This beam's share of a lorry, times any dynamic factor.
        cycles: A year's, if the traffic is known at one section only.
        history: A record, in MPa; or in N·mm, if it is named "moment".
        doubts: What may be faults of the gauge, unless the user has checked it.
    """

    source: str
    member: beams.Member
    position: float | None
    permanent_moment: float | None
    assumptions: Sequence[str] = ()
    fleet: Sequence[loads.Lorry] = ()
    lorries_per_year: float = 0.0
    load_factor: float = 1.0
    cycles: loads.Cycles | None = None
    history: "pd.Series[float] | None" = None
    doubts: Sequence[loads.Doubt] = ()

    @property
    def doubt_factor(self) -> float:
        """The true cycles over those counted, if the doubts are faults. It may be infinite."""
        return _gauge_tests.factor(self.doubts)

    @property
    def cycles_if_faulty(self) -> loads.Cycles | None:
        """The cycles scaled to the time when the gauge was live; None with no doubt or no limit."""
        if self.cycles is None or not 1 < self.doubt_factor < math.inf:
            return None
        return replace(self.cycles, counts=self.doubt_factor * self.cycles.counts)

    def advice(self, action: str, *, is_urgent: bool = False) -> str:
        """Advice that was worked out from this traffic, as far as the gauge bears it out.

        Args:
            action: In sentences.
            is_urgent: Whether more damage could not change it, as for unloading the beam now.
        """
        if not self.doubts:
            return action
        causes = _gauge_tests.causes(self.doubts)
        if is_urgent:
            return f"{action} The traffic may be worse than was measured: {causes}."
        if math.isinf(self.doubt_factor):
            return (
                f"NO ADVICE can rest on this record: {causes}. Every life and interval below may "
                "be far TOO HOPEFUL."
            )
        return (
            f"This may be TOO HOPEFUL: {causes}. If that is a fault, the damage is "
            f"{number(self.doubt_factor)} times that counted, and the times here are too long by "
            f"about as much, or more. ONLY if the gauge was sound: {action}"
        )

    def effects(self) -> pd.DataFrame:
        """At each quarter point, the least and greatest that a lorry adds, in kN·m and kN.

        The permanent moment M and shear V are there too, unless the moment was given.
        """
        member = self.member
        # Each span ends just short of its second support.
        quarters = np.outer(member.spans, [0, 0.25, 0.5, 0.75, 1 - 1e-9])
        places = (member.supports[:-1, None] + quarters).ravel()
        columns = {"position, m": (places / 1000).round(3)}
        for effect in ("moment", "shear"):
            symbol, size = ("M", 1e6) if effect == "moment" else ("V", 1e3)
            if self.permanent_moment is None:
                columns[f"permanent {symbol}"] = (member.permanent(places, effect) / size).round(3)
            least, greatest = loads.envelope(
                self.fleet, member, places, effect=effect, load_factor=self.load_factor
            )
            columns[f"least {symbol}"] = (least / size).round(3)
            columns[f"greatest {symbol}"] = (greatest / size).round(3)
        return pd.DataFrame(columns)


def read_traffic(
    sheet: Worksheet,
    member: beams.Member,
    inputs: Mapping[str, Any],
    *,
    position: float | None = None,
    permanent_moment: float | None = None,
) -> Traffic:
    """Check, record and read the traffic that a template's ``traffic_source`` names.

    Args:
        sheet: It records the inputs that are used, and takes the warnings.
        member: The beam.
        inputs: The notebook's ``globals()``.
        position: Of the section, in mm. Measured traffic on one span is at midspan by default.
        permanent_moment: In N·mm, in place of that from the beam's weight and loads.
    """
    source = inputs["traffic_source"]
    offered = [name for name in _SOURCES if name != "moments" or "max_moment_knm" in inputs]
    if source not in offered:
        *others, last = (f'"{name}"' for name in offered)
        raise ValueError(f"traffic_source must be {', '.join(others)} or {last}")
    sheet.record(traffic_source=source)
    site = Traffic(
        source=source, member=member, position=position, permanent_moment=permanent_moment
    )
    with sheet.collecting_warnings():
        return _SOURCES[source](sheet, site, inputs)


def _moments(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    member, position = site.member, site.position
    if position is None and not member.is_uniform:
        raise ValueError("this beam's steel varies along it, so give position_mm")
    if position is not None and not member.spans:
        sheet.warn("position_mm was not used, because the beam has no spans")
    if position is None and len(member.spans) == 1:
        position = member.length / 2
    given = {name: inputs[name] for name in ("min_moment_knm", "max_moment_knm")}
    sheet.expect_plausible("moment", **given)
    sheet.expect(0.001, 1e7, cycles_per_day=inputs["cycles_per_day"])
    ends = 1e6 * np.array(list(given.values()))
    if ends[1] < 0:  # A hogging pair may come in either order.
        ends.sort()
    if ends[0] >= ends[1]:
        raise ValueError("min_moment_knm must be less than max_moment_knm")
    try:
        member.section_at(position or 0).require_moment_unit(trough=ends[0], peak=ends[1])
    except ValueError:
        raise ValueError(
            "min_moment_knm or max_moment_knm is too small to stress this section; give them in "
            "kN·m, and a trough that is nearly nothing as 0"
        ) from None

    if site.permanent_moment is not None:
        _compare(sheet, ends, site.permanent_moment, "permanent_moment_knm")
    elif inputs["beam_file"] and member.spans and position is None:
        sheet.warn("give position_mm, to compare your moments with the beam's permanent one")
    elif inputs["beam_file"] and member.spans and position is not None:
        name = f"the permanent moment at {position / 1000:.4g} m"
        _compare(sheet, ends, float(member.permanent(position)), name)
    at_rest = float(np.clip(site.permanent_moment or 0.0, *ends))
    yearly = np.array([365.25 * inputs["cycles_per_day"]])
    return replace(
        site,
        position=position if member.spans else None,
        permanent_moment=at_rest,
        cycles=loads.Cycles(low=ends[:1] - at_rest, high=ends[1:] - at_rest, counts=yearly),
        assumptions=[f"One load cycle repeats, and {number(at_rest / 1e6)} kN·m is permanent."],
    )


def _compare(sheet: Worksheet, ends: Floats, permanent: float, name: str) -> None:
    """Warn if the two ends of a cycle of moment leave out the permanent moment."""
    outside, peak = abs(permanent - np.clip(permanent, *ends)), np.abs(ends).max()
    there = f"{name}, {number(permanent / 1e6)} kN·m"
    if outside > 0.01 * peak and (permanent * ends <= 0).all():
        sheet.warn(f"the moments have the wrong sign for {there}; hogging is negative")
    elif outside > max(0.05 * abs(permanent), 0.01 * peak):
        sheet.warn(f"{there}, lies well outside the moments given, which must include it")


def _lorries(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    lorries, mix = inputs["lorries"], inputs["lorry_mix"]
    site = _with_volume(sheet, site, inputs)
    sheet.record(lorries=lorries, **({"lorry_mix": mix} if lorries == "FLM4" else {}))
    if isinstance(lorries, str):
        fleet = loads.fatigue_lorries(lorries, mix)
    else:
        fleet = tuple(sheet.build(loads.Lorry, lorries=own) for own in lorries)
    return replace(site, fleet=fleet, assumptions=["The lorries go in the worse direction."])


def _weigh_in_motion(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    site = _with_volume(sheet, site, inputs)
    fleet, assumptions = weighed_fleet(sheet, inputs)
    return replace(site, fleet=fleet, assumptions=assumptions)


def _with_volume(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    """With the lorries in a year, and this beam's share of each."""
    yearly, share = inputs["lorries_per_year"], inputs["load_share_ratio"]
    sheet.expect_plausible("load factor", load_share_ratio=share)
    sheet.expect(1, 1e8, lorries_per_year=yearly)
    return replace(site, lorries_per_year=yearly, load_factor=share)


def _spectrum(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    gauge = _Gauge(sheet, site, inputs)
    spectrum = sheet.read(files.read_spectrum, gauge.options, spectrum_file=inputs["spectrum_file"])
    cycles = loads.spectrum_cycles(spectrum, gauge.section, **gauge.state)
    in_moments = "moment_range" in spectrum
    if gauge.may_reverse and in_moments and "moment_mean" not in spectrum:
        sheet.warn(
            "the spectrum has no means, so each cycle was taken to add to the "
            "permanent moment; if traffic also takes from it, add a column of means"
        )
    assumption = "The counts in the spectrum are taken as those of one year."
    return gauge.traffic(cycles, assumption, in_moments=in_moments)


def _record(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    gauge = _Gauge(sheet, site, inputs)
    repeats = inputs["record_repeats_per_year"]
    sheet.expect(0.01, 1e8, record_repeats_per_year=repeats)
    options = {"serial_dates": "refuse", **gauge.options}
    history = sheet.read(files.read_record, options, record_file=inputs["record_file"])
    sheet._note_gauge(_gauge_tests.of_history(history, gauge.place))
    in_moments = history.name == "moment"
    at_rest = reading_at_rest(
        sheet,
        inputs["record_at_rest"],
        history.quantile([0, 0.5, 1]),
        in_moments=in_moments,
        may_reverse=gauge.may_reverse,
    )
    cycles = loads.record_cycles(
        history,
        gauge.section,
        repeats_per_year=repeats,
        at_rest=at_rest,
        **gauge.state,
    )
    unloaded = ", and its lowest reading is unloaded" * (at_rest is None)
    assumption = f"The record is typical of the year{unloaded}."
    traffic = gauge.traffic(cycles, assumption, in_moments=in_moments)
    return _with_doubts(sheet, replace(traffic, history=history), inputs)


def _monitoring(sheet: Worksheet, site: Traffic, inputs: _Inputs) -> Traffic:
    gauge = _Gauge(sheet, site, inputs)
    spectrum, assumptions = monitored_spectrum(
        sheet, inputs, gauge.options, may_reverse=gauge.may_reverse, site=gauge.place
    )
    cycles = loads.spectrum_cycles(spectrum, gauge.section, **gauge.state)
    traffic = gauge.traffic(cycles, *assumptions, in_moments="moment_range" in spectrum)
    return _with_doubts(sheet, traffic, inputs)


# What the user vouches for, by ruling out each kind of doubt.
_VOUCHED = {
    "idle": "it missed no traffic, as on a road that is quiet at night",
    "stuck": "it was not stuck, but has no noise when there is no traffic",
    "clipped": "it lost no peak, as under a machine's constant load",
    "faint": "it worked throughout, and its readings are real",
    "slow": "it caught every peak, as under a slow crane or in a list of turning points",
    "spikes": "its spikes are false, as when they come with no vehicle on the bridge",
    "unread": "what was left out is no part of the record, or no heavier than the rest",
}


def _with_doubts(sheet: Worksheet, traffic: Traffic, inputs: _Inputs) -> Traffic:
    """With the sheet's doubts. Those that the user has ruled out only qualify a pass."""
    given = inputs.get("faults_ruled_out") or []
    kinds = list(given) if isinstance(given, list | tuple) else [given]
    if any(kind not in list(_VOUCHED) for kind in kinds):
        offered = ", ".join(f'"{kind}"' for kind in _VOUCHED)
        raise ValueError(f"faults_ruled_out may list any of {offered}, but is {given!r}")
    sheet.record(faults_ruled_out=given)
    standing = [own for own in sheet._record.doubts if own.kind not in kinds]
    ruled_out = [own for own in sheet._record.doubts if own.kind in kinds]
    for kind in dict.fromkeys(own.kind for own in standing):
        sheet.warn(
            "the record cannot show whether the gauge was at fault. If you know by other means "
            f'that {_VOUCHED[kind]}, add "{kind}" to faults_ruled_out'
        )
    checked = [loads.Doubt(f"{own.cause}, but you have checked it", 1.0) for own in ruled_out]
    sheet._record.doubts = [*standing, *checked]
    said = [f"It is no fault, as you say, that {own.cause}." for own in ruled_out]
    return replace(traffic, doubts=standing, assumptions=[*traffic.assumptions, *said])


_SOURCES: dict[str, Callable[[Worksheet, Traffic, _Inputs], Traffic]] = {
    "moments": _moments,
    "lorries": _lorries,
    "weigh-in-motion": _weigh_in_motion,
    "spectrum": _spectrum,
    "record": _record,
    "monitoring": _monitoring,
}


class _Gauge:
    """What the sources that are measured at one section share.

    ``options`` are for the file's reader, and ``state`` for the function that gives the cycles.
    """

    def __init__(self, sheet: Worksheet, site: Traffic, inputs: _Inputs) -> None:
        member, position, moment = site.member, site.position, site.permanent_moment
        is_continuous = len(member.spans) > 1
        if position is None and (not member.is_uniform or (is_continuous and moment is None)):
            raise ValueError(
                f"a {site.source} holds at one section, and this beam's sections differ; give "
                "position_mm"
            )
        if position is None and len(member.spans) == 1:
            position = member.length / 2
        if moment is None:
            moment = float(member.permanent(position or 0))
        self.section = member.section_at(position or 0)
        layer = loads.gauged_layer(self.section, moment, inputs["gauged_layer"])
        sheet.record(gauged_layer=layer.label)
        self.place = _gauge_tests.Site(self.section, layer, moment, member.axial_force)
        self.may_reverse = is_continuous or moment < 0
        self.options = {"keep_moments": True, "steel_modulus": layer.modulus}
        self.options |= inputs["reader_options"]
        self.state: dict[str, Any] = {
            "permanent_moment": moment,
            "axial_force": member.axial_force,
            "layer": layer.label,
        }
        self._sheet, self._site = sheet, replace(site, position=position, permanent_moment=moment)

    def traffic(self, cycles: loads.Cycles, *assumptions: str, in_moments: bool) -> Traffic:
        """The traffic that has these cycles, once they are checked."""
        source, layer = self._site.source, self.state["layer"]
        if not ((cycles.high > cycles.low) & (cycles.counts > 0)).any():
            raise ValueError("the traffic causes no stress cycles; check its source")
        sagging, hogging = cycles.high.max(), -cycles.low.min()
        if self.state["permanent_moment"] * (sagging - hogging) < 0:
            self._sheet.warn(
                "the traffic mostly relieves the permanent moment; check their signs, as "
                "hogging is negative"
            )
        print(f"The {source} is of {'moment' if in_moments else layer}.")
        gauged = [] if in_moments else [f"The {source} gives the stress in {layer}."]
        return replace(self._site, cycles=cycles, assumptions=[*assumptions, *gauged])

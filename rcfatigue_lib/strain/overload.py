"""The test load at which steel first yields or concrete first crushes."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks, beams
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._result import Result

# Ordinates that differ by less than this share are equal but for rounding.
_ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True, repr=False)
class Overload(Result):
    """Where a rising load ends the elastic range of the cracked section.

    Args:
        load_kn: The test load, in kN.
        cause: The layer that yields, or the face that crushes.
        position: In mm from the first support, or None for a section alone.
    """

    load_kn: float
    cause: str
    position: float | None = None

    @property
    def event(self) -> str:
        """What happens and where, to be used in a sentence."""
        if self.position is None:
            return self.cause
        return f"{self.cause}, {self.position / 1000:.4g} m from the first support"

    @property
    def allowed_kn(self) -> float:
        """The load rounded down to four figures, so that it can be typed as it is shown."""
        if self.load_kn <= 0:
            return 0.0
        decimals = 3 - math.floor(math.log10(self.load_kn))
        return float(round(math.floor(self.load_kn * 10**decimals) / 10**decimals, decimals))

    def require_within(self, name: str, load_kn: ArrayLike) -> None:
        """Refuse a greater load than this one.

        Args:
            name: What the message calls the load.
            load_kn: In kN, one or many.
        """
        if (greatest := _checks.finite(name, load_kn).max(initial=0)) > self.load_kn:
            raise ValueError(
                f"{name} is {greatest:g} kN, but the greatest load allowed is "
                f"{self.allowed_kn:g} kN: there {self.event}"
            )

    def to_frame(self) -> pd.DataFrame:
        """The numbers, in one row."""
        row = {"load, kN": self.load_kn, "position, mm": self.position, "cause": self.cause}
        return pd.DataFrame([row])


def _shares_of_strength(section: beams.Section, stresses: beams.Stresses) -> dict[str, float]:
    """Each way in which the elastic range can end, with its stress over its strength."""
    shares = {
        f"the steel yields in {layer.label}": abs(float(stress)) / layer.elastic_limit
        for layer, stress in zip(section.layers, stresses.steel, strict=True)
    }
    for face, stress in {"top": stresses.top, "bottom": stresses.bottom}.items():
        shares[f"the concrete crushes at the {face}"] = -float(stress) / section.concrete.strength
    return shares


def limit_moment(
    section: beams.Section, axial_force: float, start: float, *, hogging: bool
) -> tuple[float, str]:
    """The moment in N·mm that ends the elastic range, from a ``start`` within it, and the cause."""

    def shares(moment: float) -> dict[str, float]:
        return _shares_of_strength(section, section.stresses(moment, axial_force))

    def excess(moment: float) -> float:
        return max(shares(moment).values()) - 1

    # The first step is about 100 MPa in the steel.
    step = (-100 if hogging else 100) * section.height * sum(own.area for own in section.layers)
    while excess(start + step) < 0:
        start, step = start + step, 2 * step
    moment = float(scipy.optimize.brentq(excess, start, start + step, rtol=1e-13))
    at_limit = shares(moment)
    return moment, max(at_limit, key=at_limit.__getitem__)


def _checked_places(member: beams.Member, load_positions: ArrayLike) -> Floats:
    places = np.atleast_1d(_checks.finite("load_positions", load_positions))
    if places.ndim != 1 or not places.size or places.min() < 0 or places.max() > member.length:
        raise ValueError(
            f"load_positions must list one or more places from 0 to {member.length:,.10g} mm, "
            f"not {places.tolist()}"
        )
    if np.isclose(places[:, None], member.supports).any(axis=1).all():
        raise ValueError("the whole test load stands on supports, so it does not bend the beam")
    if ((places > 0) & (places < min(member.spans) / 100)).any():
        raise ValueError(f"load_positions {places.tolist()} look like metres; give them in mm")
    return places


def moment_arm(member: beams.Member, load_positions: ArrayLike, position: float) -> float:
    """The moment at a section for each unit of a test load.

    Args:
        member: A beam that has spans.
        load_positions: Of points that share the load equally, in mm from the first support.
        position: Of the section, in mm from the first support.

    Returns:
        The arm, in mm. It is negative where the load makes the beam hog.
    """
    places = _checked_places(member, load_positions)
    return float(member.influence_line(position)(places).mean())


def most_bent_position(member: beams.Member, load_positions: ArrayLike) -> float:
    """Where a test load bends a single span most. Of a stretch that ties, it is the middle.

    Args:
        member: A beam of one span.
        load_positions: Of points that share the load equally, in mm from the first support.

    Returns:
        The position, in mm from the first support.
    """
    if len(member.spans) > 1:
        raise ValueError("on several spans, say where the gauges are")
    places = _checked_places(member, load_positions)
    arms = np.array([moment_arm(member, places, place) for place in places])
    greatest = places[arms >= (1 - _ROUNDING) * arms.max()]
    return float(greatest.min() + greatest.max()) / 2


def first_overload(member: beams.Member, load_positions: ArrayLike) -> Overload:
    """The test load at which steel first yields or concrete first crushes, anywhere on a beam.

    Every section is taken as cracked, and carries the beam's own permanent moment and axial force.
    It is an error if those alone overload it. Shear is not checked.

    Args:
        member: A beam that has spans.
        load_positions: Of points that share the load equally, in mm from the first support.
    """
    places = _checked_places(member, load_positions)
    stations = np.union1d(member.stations(), places[(places > 0) & (places < member.length)])
    permanent = member.permanent(stations)
    sections = [member.section_at(station) for station in stations]

    @cache
    def limits(section: beams.Section) -> list[tuple[float, str]]:
        """In sagging and in hogging. They serve every station that has this section."""
        own = [index for index, other in enumerate(sections) if other == section]
        for index in (own[permanent[own].argmax()], own[permanent[own].argmin()]):
            _require_standing(section, permanent[index], member.axial_force, stations[index])
        start = float(permanent[own[0]])
        return [limit_moment(section, member.axial_force, start, hogging=h) for h in (False, True)]

    overloads = []
    for station, section, standing in zip(stations, sections, permanent, strict=True):
        sagging, hogging = limits(section)
        if arm := moment_arm(member, places, station):
            moment, cause = sagging if arm > 0 else hogging
            load_kn = float(moment - standing) / arm / 1000
            overloads.append(Overload(load_kn=load_kn, cause=cause, position=float(station)))
    return min(overloads, key=lambda overload: overload.load_kn)


def _require_standing(
    section: beams.Section, moment: float, axial_force: float, position: float
) -> None:
    place = f"{position / 1000:.4g} m from the first support"
    if not section.layers:
        raise ValueError(f"there is no steel {place}; let a layer run the whole length")
    stresses = section.stresses(moment, axial_force)
    section.require_elastic(stresses, f"under the permanent loads alone, {place}")

"""A whole beam: its section, its spans and the loads that stay on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, compress, pairwise

import numpy as np
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._plausible import in_range
from rcfatigue_lib.beams.influence import Effect, InfluenceLine
from rcfatigue_lib.beams.links import Links
from rcfatigue_lib.beams.section import Section

# A section this far past the end of a layer, in mm, is the first one without it.
_JUST_PAST = 1.0
_ROUNDING = 1e-6


@dataclass(frozen=True, kw_only=True)
class UniformLoad:
    """A permanent load that is spread evenly.

    Args:
        load: Downward, in N/mm, which is kN/m.
        start: In mm from the first support.
        end: In mm from the first support.
    """

    load: float
    start: float = 0.0
    end: float = math.inf

    def __post_init__(self) -> None:
        in_range("line load", "load", self.load)
        if not _checks.non_negative("start", self.start) < self.end:
            raise ValueError(f"it must start ({self.start:g} mm) before it ends ({self.end:g} mm)")

    def effect(self, line: InfluenceLine) -> float:
        """The moment or shear that the load causes at the line's section.

        Args:
            line: The influence line of that moment, in N·mm, or shear, in N.
        """
        return self.load * line.area(self.start, self.end)


@dataclass(frozen=True, kw_only=True)
class PointLoad:
    """A permanent load at one place.

    Args:
        force: Downward, in N.
        position: In mm from the first support.
    """

    force: float
    position: float

    def __post_init__(self) -> None:
        in_range("force", "force", self.force)
        _checks.non_negative("position", self.position)

    def effect(self, line: InfluenceLine) -> float:
        """The moment or shear that the load causes at the line's section.

        Args:
            line: The influence line of that moment, in N·mm, or shear, in N.
        """
        return self.force * float(line(self.position))


@dataclass(frozen=True, kw_only=True)
class Member:
    """A beam of one shape, on one span or continuous over several.

    The supports are simple and do not settle, and the bending stiffness is the same all along.

    Args:
        section: With all the beam's steel. A layer that stops says so by its start and end.
        spans: In mm. With none, only the section is described.
        loads: The permanent loads, besides the beam's own weight.
        axial_force: Permanent, in N, and positive in tension.
        links: The stretches that have links. They must not overlap.
        title: Any text.

    Example:
        >>> from rcfatigue_lib import beams
        >>> section = beams.Section(
        ...     shape=beams.Shape([beams.Part(height=600, width=300)]),
        ...     concrete=beams.Concrete(strength=30, modulus=33_000),
        ...     bars=[beams.Bars.counted(4, 25, depth=550, yield_strength=500)],
        ... )
        >>> member = beams.Member(section=section, spans=[8000, 8000])
        >>> over_support = member.influence_line(8000)
        >>> round(float(over_support(4000)))  # −3 L / 32
        -750
    """

    section: Section
    spans: Sequence[float] = ()
    loads: Sequence[UniformLoad | PointLoad] = ()
    axial_force: float = 0.0
    links: Sequence[Links] = ()
    title: str = ""
    _sections: dict[tuple[bool, ...], Section] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        spans = in_range("span", "each span", np.asarray(self.spans, dtype=float))
        object.__setattr__(self, "spans", tuple(spans.ravel().tolist()))
        object.__setattr__(self, "loads", tuple(self.loads))
        in_range("force", "axial_force", self.axial_force)
        if not self.section.layers:
            raise ValueError("the beam has no steel: give it bars or tendons")
        numbered = tuple(replace(own, number=n) for n, own in enumerate(self.links, 1))
        object.__setattr__(self, "links", numbered)
        self._check_links()
        if self.spans:
            self._check_places()

    def _check_links(self) -> None:
        web = min(self.section.shape.outline()[1])
        for links in self.links:
            if links.legs * links.diameter >= web:
                raise ValueError(
                    f"{links.label}: {links.legs} legs of {links.diameter:g} mm do not fit in a "
                    f"web of {web:g} mm"
                )
        for one, other in pairwise(sorted(self.links, key=lambda own: own.start)):
            if one.end > other.start + _ROUNDING:
                raise ValueError(
                    f"{one.label} and {other.label} overlap from {other.start / 1000:g} m; end one "
                    "where the other starts, and give each stretch all its legs"
                )

    def _check_places(self) -> None:
        places = [(own.label, [own.start, own.end]) for own in self.section.layers]
        places += [(own.label, [own.start, own.end]) for own in self.links]
        for number, load in enumerate(self.loads, 1):
            own = [load.position] if isinstance(load, PointLoad) else [load.start, load.end]
            places.append((f"loads {number}", own))
        for label, own in places:
            if (last := max(filter(math.isfinite, own))) > self.length + _JUST_PAST:
                raise ValueError(
                    f"{label}: {last / 1000:g} m is past the end of the beam, at "
                    f"{self.length / 1000:g} m"
                )

    @property
    def supports(self) -> Floats:
        """Their positions, in mm."""
        if not self.spans:
            raise ValueError("this needs the beam's spans: add spans_m to its description")
        return np.array([0.0, *accumulate(self.spans)])

    @property
    def length(self) -> float:
        """From the first support to the last, in mm."""
        return float(self.supports[-1])

    @property
    def is_uniform(self) -> bool:
        """Whether every layer of steel runs the whole length."""
        ends = (0.0, self.length if self.spans else math.inf)
        return all(layer.runs_through(end) for layer in self.section.layers for end in ends)

    def _on_beam(self, position: float) -> float:
        place = float(_checks.finite("position", position))
        if place < 0 or (self.spans and place > self.length + _ROUNDING):
            reach = f" to {self.length:,.10g} mm" if self.spans else ""
            raise ValueError(
                f"position {place:,.10g} mm is not on the beam, which runs from 0{reach}"
            )
        return place

    def section_at(self, position: float) -> Section:
        """The section at a position in mm, with only the steel that runs through it.

        Where one layer ends and another starts, they do not both count: the first has ended.

        Args:
            position: In mm from the first support.
        """
        place, whole = self._on_beam(position), self.section
        is_joint = place > 0 and any(abs(own.start - place) < _ROUNDING for own in whole.layers)
        present = tuple(own.runs_through(place + 10 * _ROUNDING * is_joint) for own in whole.layers)
        if present not in self._sections:
            self._sections[present] = replace(
                whole,
                bars=list(compress(whole.bars, present)),
                tendons=list(compress(whole.tendons, present[len(whole.bars) :])),
            )
        return self._sections[present]

    def links_at(self, position: float) -> Links | None:
        """The links at a position, if any. Where two stretches meet, the one with less steel.

        Args:
            position: In mm from the first support.
        """
        place = self._on_beam(position)
        here = [own for own in self.links if own.start - _ROUNDING <= place <= own.end + _ROUNDING]
        return min(here, key=lambda own: own.area / own.spacing, default=None)

    def influence_line(self, position: float, effect: Effect = "moment") -> InfluenceLine:
        """The "moment" or "shear" at a position in mm, as a function of a unit load's place.

        Args:
            position: In mm from the first support.
            effect: "moment", in N·mm, or "shear", in N.
        """
        place = min(self._on_beam(position), self.length)
        return InfluenceLine(self.spans, place, effect)

    def permanent(self, position: ArrayLike, effect: Effect = "moment") -> Floats:
        """The effect of self-weight, the ``loads`` and the restraint of prestress, unfactored.

        The primary moment of prestress is left out, because the section's stresses hold it.

        Args:
            position: In mm, one or many.
            effect: "moment", for N·mm, or "shear", for N.
        """
        loads = [UniformLoad(load=self.section.self_weight), *self.loads]

        def total(place: float) -> float:
            line = self.influence_line(place, effect)
            return sum(load.effect(line) for load in loads) + self._secondary(line)

        return np.asarray(np.vectorize(total, otypes=[float])(position))[()]

    def secondary(self, position: float, effect: Effect = "moment") -> float:
        """The part of :meth:`permanent` that comes from the supports' restraint of the prestress.

        The beam is taken as continuous when it was stressed. On a single span this is zero.

        Args:
            position: In mm from the first support.
            effect: "moment", in N·mm, or "shear", in N.
        """
        return self._secondary(self.influence_line(position, effect))

    def _secondary(self, line: InfluenceLine) -> float:
        centroid = self.section.shape.centroid
        return math.fsum(
            own.prestress * own.area * (centroid - own.depth) * line.secondary(own.start, own.end)
            for own in self.section.tendons
        )

    def stations(self, per_span: int = 40) -> Floats:
        """Positions in mm at which to look for the section that governs, between the two ends.

        They divide each span into ``per_span`` equal steps. They also stand at each point load,
        and on both sides of each place where a layer starts or stops.

        Args:
            per_span: The number of equal steps in each span.
        """
        _checks.count("per_span", per_span, least=2)
        places = [np.linspace(*ends, per_span + 1) for ends in pairwise(self.supports)]
        for layer in self.section.layers:
            if layer.start > 0:
                places.append(np.array([layer.start - _JUST_PAST, layer.start]))
            if layer.end < self.length:
                places.append(np.array([layer.end, layer.end + _JUST_PAST]))
        places.append(np.array([own.position for own in self.loads if isinstance(own, PointLoad)]))
        found = np.unique(np.concatenate(places).round(6))
        return found[(found > 2 * _JUST_PAST) & (found < self.length - 2 * _JUST_PAST)]

"""The simple section that the primers teach with: a rectangle or a T, with one row of bars.

It is a view of :mod:`~rcfatigue_lib.beams`, which describes any section.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from rcfatigue_lib import _checks, beams
from rcfatigue_lib._plausible import RANGES, in_range
from rcfatigue_lib.beams.materials import BAR_MODULUS

__all__ = ["Section", "TSection", "neutral_axis_depth"]


def neutral_axis_depth(
    width: float, effective_depth: float, transformed_steel_area: float
) -> float:
    """Depth of the compression zone of a cracked rectangular section, in mm.

    Balances the first moments of the concrete and the steel, b x² / 2 = n As (d − x).

    Args:
        width: b, in mm.
        effective_depth: d, from the top face to the bars, in mm.
        transformed_steel_area: n As, in mm².
    """
    _checks.positive("width", width)
    _checks.positive("effective_depth", effective_depth)
    _checks.non_negative("transformed_steel_area", transformed_steel_area)
    ratio = transformed_steel_area / width
    return math.sqrt(ratio**2 + 2 * ratio * effective_depth) - ratio


class _OneRow(beams.Section):
    """The general form of a simple section, which has checked itself and may be in any unit."""

    displaces_concrete = False

    def _check(self) -> None:
        pass


@dataclass(frozen=True, kw_only=True)
class Section:
    """A rectangular section in sagging.

    Concrete carries no tension, and both materials stay linear.

    Args:
        width: In mm.
        height: Overall, in mm.
        bar_height: From the soffit to the centroid of the bars, where all of them act, in mm.
        bars: The number of bars.
        bar_diameter: In mm.
        modular_ratio: n = Es / Ec.

    Example:
        >>> from rcfatigue_lib.section import Section
        >>> section = Section(
        ...     width=300, height=600, bar_height=50, bars=4, bar_diameter=25, modular_ratio=7
        ... )
        >>> round(section.neutral_axis_depth())
        183
        >>> round(section.steel_stress(200e6)), round(section.steel_stress(200e6, broken=1))
        (208, 274)
    """

    width: float
    height: float
    bar_height: float
    bars: int
    bar_diameter: float
    modular_ratio: float

    def __post_init__(self) -> None:
        for name in ("width", "height", "bar_height", "bar_diameter", "modular_ratio"):
            _checks.positive(name, getattr(self, name))
        _checks.count("bars", self.bars)
        if self.bar_height + self.bar_diameter / 2 >= self.height:
            raise ValueError(
                f"bar_height {self.bar_height:g} mm puts {self.bar_diameter:g} mm bars outside a "
                f"section of height {self.height:g} mm; it is measured up from the soffit"
            )
        if self._lowest_centroid() > self.bar_height:
            raise ValueError(
                f"{self.bars} bars of {self.bar_diameter:g} mm do not fit in a width of "
                f"{self.width:g} mm with their centroid {self.bar_height:g} mm above the soffit"
            )

    def _lowest_centroid(self) -> float:
        """Height of the centroid with the bars stacked in touching rows on the soffit."""
        per_row = self.width // self.bar_diameter
        if per_row == 0:
            return math.inf
        rows, left_over = divmod(self.bars, per_row)
        return self.bar_diameter * (per_row * rows**2 / 2 + left_over * (rows + 0.5)) / self.bars

    @property
    def effective_depth(self) -> float:
        """Depth from the top face to the bars, in mm."""
        return self.height - self.bar_height

    def _shape(self) -> beams.Shape:
        return beams.Shape.flanged(float(self.width), float(self.height))

    def _general(self, broken: int, concrete: beams.Concrete, yield_strength: float) -> _OneRow:
        bars = beams.Bars(
            depth=float(self.effective_depth),
            area=self.steel_area(broken),
            diameter=float(self.bar_diameter),
            modulus=float(self.modular_ratio) * concrete.modulus,
            yield_strength=yield_strength,
        )
        return _OneRow(shape=self._shape(), concrete=concrete, bars=[bars])

    def layered(
        self,
        *,
        concrete_strength: float | None = None,
        yield_strength: float = math.inf,
        concrete_modulus: float | None = None,
        tensile_strength: float | None = None,
    ) -> beams.Section:
        """The same section in the general form, as the models take it. It must be in mm.

        Args:
            concrete_strength: In MPa. By default, that of the strongest concrete.
            yield_strength: In MPa. By default the bars never yield.
            concrete_modulus: In MPa. By default it gives the bars a modulus of 200,000.
            tensile_strength: The concrete's, in MPa.
        """
        in_range("height", "height", self.height)
        in_range("bar diameter", "bar_diameter", self.bar_diameter)
        in_range("modular ratio", "modular_ratio", self.modular_ratio)
        if concrete_strength is None:
            concrete_strength = RANGES["concrete strength"].high
        if concrete_modulus is None:
            concrete_modulus = BAR_MODULUS / self.modular_ratio
        in_range("concrete strength", "concrete_strength", concrete_strength)
        concrete = beams.Concrete(
            strength=concrete_strength, modulus=concrete_modulus, tensile_strength=tensile_strength
        )
        return self._general(0, concrete, yield_strength)

    def unitless(self, broken: int = 0) -> beams.Section:
        """The general form in this section's own unit of length, with a concrete modulus of 1.

        Args:
            broken: The number of bars that have fractured.
        """
        return self._general(broken, beams.Concrete(strength=math.inf, modulus=1.0), math.inf)

    def gross_properties(self) -> tuple[float, float]:
        """Depth of the centroid, in mm, and second moment, in mm⁴, of the plain uncracked shape."""
        shape = self._shape()
        return shape.centroid, shape.second_moment

    def steel_area(self, broken: int = 0) -> float:
        """Area of the intact bars, in mm².

        Args:
            broken: The number of bars that have fractured.
        """
        _checks.count("broken", broken, least=0, most=self.bars - 1)
        return (self.bars - broken) * math.pi * self.bar_diameter**2 / 4

    @cached_property
    def _cracked_by_area(self) -> dict[float, tuple[float, float]]:
        return {}

    def _cracked(self, broken: int) -> tuple[float, float]:
        """Neutral axis depth and second moment, which do not depend on the size of the moment."""
        area = float(self.steel_area(broken))
        if area not in self._cracked_by_area:
            general = self.unitless(broken)
            _, axis, second_moment = general.transformed(general.stresses(1.0))
            self._cracked_by_area[area] = float(axis), float(second_moment)
        return self._cracked_by_area[area]

    def neutral_axis_depth(self, broken: int = 0) -> float:
        """Depth of the compression zone below the top face, in mm.

        Args:
            broken: The number of bars that have fractured.
        """
        return self._cracked(broken)[0]

    def crack_depth(self, broken: int = 0) -> float:
        """Distance from the soffit to the neutral axis, in mm.

        Args:
            broken: The number of bars that have fractured.
        """
        return self.height - self.neutral_axis_depth(broken)

    def second_moment(self, broken: int = 0) -> float:
        """Second moment of the cracked section in concrete units, in mm⁴.

        Args:
            broken: The number of bars that have fractured.
        """
        return self._cracked(broken)[1]

    def steel_stress(self, moment: float, broken: int = 0) -> float:
        """Stress in the intact bars, in MPa, under a sagging moment in N·mm: n M (d − x) / I.

        Args:
            moment: M, sagging, in N·mm.
            broken: The number of bars that have fractured.
        """
        _checks.non_negative("moment", moment)
        arm = self.effective_depth - self.neutral_axis_depth(broken)
        return self.modular_ratio * moment * arm / self.second_moment(broken)

    def concrete_stress(self, moment: float, broken: int = 0) -> float:
        """Compression at the top face, in MPa, under a sagging moment in N·mm: M x / I.

        Args:
            moment: M, sagging, in N·mm.
            broken: The number of bars that have fractured.
        """
        _checks.non_negative("moment", moment)
        return moment * self.neutral_axis_depth(broken) / self.second_moment(broken)


@dataclass(frozen=True, kw_only=True)
class TSection(Section):
    """A :class:`Section` with a top flange. The neutral axis may lie in the flange or in the web.

    Args:
        width: Of the web, in mm.
        height: Overall, in mm.
        bar_height: From the soffit to the centroid of the bars, where all of them act, in mm.
        bars: The number of bars.
        bar_diameter: In mm.
        modular_ratio: n = Es / Ec.
        flange_width: The effective width, web included, in mm.
        flange_thickness: In mm.
    """

    flange_width: float
    flange_thickness: float

    def __post_init__(self) -> None:
        super().__post_init__()
        if _checks.positive("flange_width", self.flange_width) < self.width:
            raise ValueError(
                f"flange_width {self.flange_width:g} mm is less than the web's width of "
                f"{self.width:g} mm; give the whole flange, web included, in mm"
            )
        if not self.height / 100 <= _checks.positive("flange_thickness", self.flange_thickness):
            raise ValueError(
                f"flange_thickness {self.flange_thickness:g} is too thin; give it in mm"
            )
        if self.flange_thickness >= self.effective_depth:
            raise ValueError(
                f"flange_thickness {self.flange_thickness:g} mm reaches the bars, which are "
                f"{self.effective_depth:g} mm below the top face"
            )

    def _shape(self) -> beams.Shape:
        sizes = self.width, self.height, self.flange_width, self.flange_thickness
        return beams.Shape.flanged(*map(float, sizes))

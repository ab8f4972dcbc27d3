"""The plain concrete shape: trapezoids stacked from the top."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from rcfatigue_lib._checks import Floats


@dataclass(frozen=True, kw_only=True)
class Part:
    """A flange, a web or a haunch. A box gives the total width of its webs.

    Args:
        height: In mm.
        width: At the part's top, in mm.
        bottom_width: In mm, if the part tapers.
    """

    height: float
    width: float
    bottom_width: float | None = None

    @property
    def lower_width(self) -> float:
        """The width at the part's bottom, tapered or not."""
        return self.width if self.bottom_width is None else self.bottom_width


@dataclass(frozen=True)
class Shape:
    """A rectangle, slab strip, T, I or box, symmetrical about a vertical axis.

    Args:
        parts: From the top down.
    """

    parts: Sequence[Part]

    def __post_init__(self) -> None:
        object.__setattr__(self, "parts", tuple(self.parts))

    @classmethod
    def flanged(
        cls, width: float, height: float, flange_width: float = 0.0, flange_thickness: float = 0.0
    ) -> Self:
        """A rectangle, or a T if it has a flange.

        Args:
            width: Of the web, in mm.
            height: Overall, in mm.
            flange_width: Web included, in mm.
            flange_thickness: In mm, or 0 for a rectangle.
        """
        web = Part(height=height - flange_thickness, width=width)
        flange = Part(height=flange_thickness, width=flange_width)
        return cls([flange, web] if np.any(flange_thickness) else [web])

    @cached_property
    def height(self) -> float:
        """Overall, in mm."""
        return sum(part.height for part in self.parts)

    @cached_property
    def totals(self) -> tuple[Floats, Floats, Floats]:
        """The whole shape's :meth:`moments_above`."""
        return self.moments_above(self.height)

    @property
    def area(self) -> float:
        """In mm²."""
        return float(self.totals[0])

    @property
    def centroid(self) -> float:
        """Its depth, in mm."""
        return float(self.totals[1] / self.totals[0])

    @property
    def second_moment(self) -> float:
        """About the centroid, in mm⁴."""
        return float(self.totals[2]) - self.area * self.centroid**2

    def moments_above(self, depth: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Area, and first and second moment about the top face, of the concrete above a depth.

        Args:
            depth: From the top face, in mm.
        """
        area: Any = 0.0
        first: Any = 0.0
        second: Any = 0.0
        top = 0.0
        for part in self.parts:
            inside = np.minimum(np.maximum(np.asarray(depth) - top, 0.0), part.height)
            widening = (part.lower_width - part.width) / np.maximum(part.height, 1e-12) * inside
            # About the part's own top, and then by the parallel axis rule about the top face.
            own_area = inside * (part.width + widening / 2)
            own_first = inside**2 * (part.width / 2 + widening / 3)
            own_second = inside**2 * inside * (part.width / 3 + widening / 4)
            area = area + own_area
            first = first + own_first + top * own_area
            second = second + own_second + top * (2 * own_first + top * own_area)
            top = top + part.height
        return area, first, second

    def outline(self) -> tuple[list[float], list[float]]:
        """The depth and the width at the top and the bottom of each part, in mm."""
        edges = np.cumsum([0.0, *(part.height for part in self.parts)])
        widths = [width for part in self.parts for width in (part.width, part.lower_width)]
        return np.repeat(edges, 2)[1:-1].tolist(), widths

    def width_at(self, depth: float) -> float:
        """The width at a depth, in mm. On a step between two parts, it is the narrower.

        Args:
            depth: From the top face, in mm.
        """
        sides = depth + self.height * np.array([-1e-12, 1e-12])
        return round(float(np.interp(sides, *self.outline()).min()), 6)

    def upside_down(self) -> Self:
        """The same shape, with its soffit on top."""
        turned = [
            Part(height=part.height, width=part.lower_width, bottom_width=part.width)
            for part in reversed(self.parts)
        ]
        return type(self)(turned)

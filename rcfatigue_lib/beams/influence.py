"""Influence lines of a beam that is continuous over simple supports, with one stiffness."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

Effect = Literal["moment", "shear"]
# Two Gauss points integrate a cubic exactly, and the line is a cubic between its corners.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


class InfluenceLine:
    """The moment or shear at one section, for a unit load at any place. Call it with the places.

    A downward load of 1 N gives the moment in N·mm, or the shear in N. Shear is the slope of the
    moment diagram, so it is positive at the left end of a span. At a support it is that just to
    the right, except at the last. A load off the beam has no effect.

    Args:
        spans: In mm.
        position: Of the section, in mm from the first support.
        effect: "moment" or "shear".
    """

    def __init__(self, spans: Sequence[float], position: float, effect: Effect = "moment") -> None:
        if effect not in ("moment", "shear"):
            raise ValueError(f'effect must be "moment" or "shear", not {effect!r}')
        self.position, self.effect = float(position), effect
        self.spans = np.array(spans, dtype=float)
        self._supports = np.append(0.0, np.cumsum(self.spans))
        self._span = int(self._span_of(np.array(self.position)))
        self._restraint = self._solve_three_moments()

    @property
    def corners(self) -> Floats:
        """The supports and the section, in mm. The line is smooth between them."""
        return np.array(sorted({*self._supports.tolist(), self.position}))

    def jumps(self) -> Floats:
        """The line as a spline: four rows, with a column for each support and then the section.

        The rows are the place in mm, and the jumps there in the line's value, its slope and its
        third derivative. The second derivative never jumps.
        """
        spans, own = self.spans, self._span
        left, right = self._restraint[:-1], self._restraint[1:]
        first_slope, last_slope = spans * (2 * left + right) / 6, -spans * (left + 2 * right) / 6
        third = (left - right) / spans
        rows = np.zeros((4, spans.size + 2))
        rows[0, :-1], rows[0, -1] = self._supports, self.position
        if self.effect == "moment":
            along = (self.position - self._supports[own]) / spans[own]
            first_slope[own] += 1 - along
            last_slope[own] -= along
            rows[2, -1] = -1
        else:
            first_slope[own] -= 1 / spans[own]
            last_slope[own] -= 1 / spans[own]
            rows[1, -1] = 1
        rows[2:, :-2] += first_slope, third
        rows[2:, 1:-1] -= last_slope, third
        return rows

    def _span_of(self, places: Floats) -> np.ndarray:
        return np.searchsorted(self._supports[1:-1], places, side="right")

    def _solve_three_moments(self) -> Floats:
        """The effect here of a unit kink at each support, over the bending stiffness."""
        spans, own = self.spans, self._span
        along = (self.position - self._supports[own]) / spans[own]
        # How the moments at the two ends of the section's own span enter the effect.
        weights = np.zeros(spans.size + 1)
        is_moment = self.effect == "moment"
        weights[own : own + 2] = (1 - along, along) if is_moment else np.array([-1, 1]) / spans[own]
        restraint = np.zeros(spans.size + 1)
        if spans.size > 1:
            beside = np.diag(spans[1:-1] / 6, 1)
            flexibility = np.diag((spans[:-1] + spans[1:]) / 3) + beside + beside.T
            restraint[1:-1] = -np.linalg.solve(flexibility, weights[1:-1])
        return restraint

    def __call__(self, places: ArrayLike) -> Floats:
        """The ordinates at places in mm from the first support.

        Args:
            places: Of the unit load, in mm from the first support.
        """
        load_at = _checks.finite("places", places)
        span = self._span_of(load_at)
        length = self.spans[span]
        from_left = np.minimum(np.maximum(load_at - self._supports[span], 0.0), length)
        from_right = length - from_left
        # The end slopes of the loaded span, if it were simply supported.
        bow = from_left * from_right / (6 * length)
        left_slope, right_slope = bow * (length + from_right), bow * (length + from_left)
        continuity = self._restraint[span] * left_slope + self._restraint[span + 1] * right_slope
        section = self.position - self._supports[self._span]
        if self.effect == "moment":
            simple = np.minimum(from_left * (length - section), section * from_right) / length
        else:
            simple = np.where(from_left < section, -from_left, from_right) / length
        on_own_span = (span == self._span) & (from_left > 0) & (from_right > 0)
        return np.asarray(continuity + simple * on_own_span)[()]

    def area(self, start: float = 0.0, end: float = np.inf) -> float:
        """The effect of a load of 1 N/mm from ``start`` to ``end``, in mm.

        Args:
            start: Of the stretch, in mm from the first support.
            end: Of the stretch, in mm from the first support.
        """
        points, weights = self._quadrature(start, end)
        return float(weights @ self(points))

    def secondary(self, start: float = 0.0, end: float = np.inf) -> float:
        """The effect of the supports' restraint on a primary moment of 1 N·mm over a stretch.

        Args:
            start: Of the stretch, in mm from the first support.
            end: Of the stretch, in mm from the first support.
        """
        points, weights = self._quadrature(start, end)
        return float(weights @ np.interp(points, self._supports, self._restraint))

    def _quadrature(self, start: float, end: float) -> tuple[Floats, Floats]:
        edges = self.corners.clip(start, end)
        lengths = edges[1:] - edges[:-1]
        return (edges[:-1, None] + lengths[:, None] * _GAUSS).ravel(), np.repeat(lengths / 2, 2)

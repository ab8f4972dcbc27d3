"""Strain compatibility as the top face crushes, for arrays of sections."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.beams.shape import Shape

# One number, or an array with a value for each of many sections.
Values = Any

_PEAK_STRAIN = 0.035
_IN_PLACE = 0.85
_MOST_STEPS = 200
_TOLERANCE = 1e-12


@dataclass(frozen=True, kw_only=True, eq=False)
class UltimateSteel:
    """A layer of steel, in mm, mm² and MPa, in which any number may be an array.

    It is elastic up to ``yield_strength``. In tension it then hardens, to reach ``strength`` at a
    strain of 0.035. It displaces the concrete over a depth of ``thickness``, or none if that is 0.

    Args:
        depth: From the top face, in mm.
        area: In mm².
        modulus: In MPa.
        yield_strength: In MPa.
        strength: In MPa.
        prestress: After losses, in MPa.
        thickness: In mm.
    """

    depth: Values
    area: Values
    modulus: Values
    yield_strength: Values
    strength: Values
    prestress: Values = 0.0
    thickness: float = 0.0

    def stress(self, concrete_strain: Values) -> Floats:
        """The stress, in MPa, when the concrete beside the layer has this strain.

        Args:
            concrete_strain: A plain ratio, positive in tension.
        """
        return self._stress_and_tangent(concrete_strain)[0]

    @cached_property
    def _hardening(self) -> Values:
        """The slope of the stress after yield, over the elastic slope."""
        gain = self.strength - self.yield_strength
        return gain / (self.modulus * _PEAK_STRAIN - self.yield_strength)

    @cached_property
    def _hardens(self) -> bool:
        return bool(np.any(self._hardening))

    def _stress_and_tangent(self, concrete_strain: Values) -> tuple[Floats, Floats]:
        elastic = self.prestress + self.modulus * concrete_strain
        stress = np.maximum(np.minimum(elastic, self.yield_strength), -self.yield_strength)
        stiffness = stress == elastic
        if self._hardens:
            past_yield = np.maximum(elastic - self.yield_strength, 0)
            stress = np.minimum(stress + self._hardening * past_yield, self.strength)
            stiffness = stiffness + self._hardening * ((past_yield > 0) & (stress < self.strength))
        return np.asarray(stress), self.modulus * stiffness


@dataclass(frozen=True, kw_only=True, eq=False)
class UltimateSection:
    """A section at its ultimate sagging moment. Any number may be an array, and none is checked.

    :meth:`Section.ultimate` makes one. A reliability analysis replaces its numbers by samples.
    ``concrete_grade`` is the nominal strength, which sets the shape of the stress block whatever
    ``concrete_strength`` is sampled.

    Args:
        shape: Of the plain concrete.
        concrete_strength: In MPa.
        concrete_grade: The nominal strength, in MPa.
        steel: The layers.
        axial_force: In N, positive in tension.
    """

    shape: Shape
    concrete_strength: Values
    concrete_grade: Values
    steel: Sequence[UltimateSteel]
    axial_force: Values = 0.0

    def upside_down(self) -> Self:
        """The section turned over, so that its sagging is this one's hogging."""
        steel = [replace(layer, depth=self.shape.height - layer.depth) for layer in self.steel]
        return replace(self, shape=self.shape.upside_down(), steel=steel)

    @cached_property
    def _block(self) -> tuple[Floats, Floats, Floats]:
        """The stress block's stress, its depth over the neutral axis's, and the crushing strain."""
        grade = np.clip(self.concrete_grade, 50, 90)
        stress = _IN_PLACE * (1 - (grade - 50) / 200) * self.concrete_strength
        crushing_strain = 0.0026 + 0.0009 * ((90 - grade) / 40) ** 4
        return stress, 0.8 - (grade - 50) / 400, crushing_strain

    def steel_stresses(self, axis: Floats) -> list[Floats]:
        """Each layer's stress, in MPa, with the neutral axis at a depth in mm.

        Args:
            axis: The neutral axis's depth from the top face, in mm.
        """
        crushing_strain = self._block[2]
        return [layer.stress(crushing_strain * (layer.depth / axis - 1)) for layer in self.steel]

    @cached_property
    def _present_steel(self) -> list[UltimateSteel]:
        return [layer for layer in self.steel if np.any(layer.area)]

    def _concrete_above(self, depth: Floats) -> tuple[Floats, Floats]:
        """The shape's area above a depth, and its width there."""
        area: Values = 0.0
        width: Values = 0.0
        below_top = depth
        for part in self.shape.parts:
            inside = np.minimum(np.maximum(below_top, 0), part.height)
            mean_width = end_width = part.width
            if part.bottom_width is not None:
                taper = (part.bottom_width - part.width) / np.maximum(part.height, _TOLERANCE)
                end_width = part.width + taper * inside
                mean_width = (part.width + end_width) / 2
            area = area + inside * mean_width
            width = np.where(inside > 0, end_width, width)
            below_top = below_top - part.height
        return area, width

    def _excess(self, axis: Floats) -> tuple[Floats, Floats, Floats]:
        """The compression that the axial force does not balance, which rises as the axis falls.

        Returns:
            The excess, and the k and s with which it varies as k x − s / x near an axis at x. The
            first is from the concrete, and the second from the steel.
        """
        block_stress, depth_ratio, crushing_strain = self._block
        block_depth, curvature = depth_ratio * axis, crushing_strain / axis
        area, width = self._concrete_above(block_depth)
        tension: Values = -self.axial_force
        stiffness: Values = 0.0
        for layer in self._present_steel:
            stress, tangent = layer._stress_and_tangent(curvature * layer.depth - crushing_strain)
            tension = tension + layer.area * stress
            stiffness = stiffness + layer.area * tangent * layer.depth
            if layer.thickness:
                share = _share_above(layer, block_depth)
                area = area - layer.area * share
                width = width - layer.area / layer.thickness * ((share > 0) & (share < 1))
        excess = block_stress * area - tension
        return excess, block_stress * depth_ratio * width, crushing_strain * stiffness

    def _moment(self, axis: Floats) -> Floats:
        """The sagging moment about the centroid, with the forces in balance."""
        block_stress, depth_ratio, crushing_strain = self._block
        block_depth = depth_ratio * axis
        moment = -block_stress * self.shape.moments_above(block_depth)[1]
        for layer in self._present_steel:
            stress = layer.stress(crushing_strain * (layer.depth / axis - 1))
            if layer.thickness:
                stress = stress + block_stress * _share_above(layer, block_depth)
            moment = moment + layer.area * stress * layer.depth
        if np.any(self.axial_force):
            area, first_moment, _ = self.shape.totals
            moment = moment - self.axial_force * first_moment / area
        return moment

    def solve(self) -> tuple[Floats, Floats]:
        """The depth of the neutral axis in mm, and the moment about the centroid in N·mm.

        Where the prestress or the axial force alone breaks the section, they are NaN and zero.
        """
        height = np.asarray(self.shape.height, dtype=float)
        low, high = 1e-9 * height, height / self._block[1]
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            broken = ~(self._excess(high)[0] >= 0)
            if np.any(is_pulled := self.axial_force > 0):
                broken = broken | (is_pulled & (self._excess(low)[0] > 0))
            axis = self._balanced_axis(low, high, broken)
            moment = self._moment(axis)
        return np.where(broken, np.nan, axis), np.where(broken, 0.0, moment)

    def _balanced_axis(self, low: Floats, high: Floats, broken: Values) -> Floats:
        """Step to the root of the excess's local form: exact, unless a material changes branch.

        Bisect instead wherever that step leaves the bracket or gains too little.
        """
        shallowest, tolerance = low, _TOLERANCE * high
        axis, longest_step, settled = 0.2 * high, high, broken
        for _ in range(_MOST_STEPS):
            excess, concrete, steel = self._excess(axis)
            low, high = np.where(excess < 0, axis, low), np.where(excess < 0, high, axis)
            constant = excess - concrete * axis + steel / axis
            root = np.maximum(_positive_root(concrete, constant, steel), shallowest)
            step = np.abs(root - axis)
            trusted = (step <= tolerance) | ((root >= low) & (root <= high) & (step < longest_step))
            following = np.where(trusted, root, (low + high) / 2)
            step = np.abs(following - axis)
            axis, longest_step = np.where(settled, axis, following), 0.9 * step
            settled = settled | (step <= tolerance)
            if settled.all():
                return axis
        raise RuntimeError("the neutral axis at the ultimate moment did not converge")


def _share_above(layer: UltimateSteel, depth: Floats) -> Floats:
    """The share of a layer's thickness that lies above a depth."""
    return np.asarray(np.minimum(np.maximum((depth - layer.depth) / layer.thickness + 0.5, 0), 1))


def _positive_root(a: Floats, b: Floats, c: Floats) -> Floats:
    """The x at which a x + b − c / x is zero, by whichever form keeps its digits."""
    total = np.abs(b) + np.sqrt(b * b + 4 * a * c)
    return np.where(b <= 0, total / (2 * a), 2 * c / total)

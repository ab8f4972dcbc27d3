"""The plane of strain in an elastic section. It knows no units, and checks no input."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.beams.shape import Shape

_MOST_STEPS = 200
_TOLERANCE = 1e-9
# Keeps a wholly cracked section with steel at one depth from having no bending stiffness at all.
_TRACE = 1e-12


@dataclass(frozen=True, kw_only=True, eq=False)
class ElasticSection:
    """The steel's arrays have a layer on their last axis. ``areas`` may differ by load case."""

    shape: Shape
    concrete_modulus: float
    depths: Floats
    areas: Floats
    moduli: Floats
    prestresses: Floats
    displaces_concrete: bool

    @cached_property
    def uncracked(self) -> tuple[Floats, Floats, Floats]:
        """The :meth:`transformed` section with all of the concrete working."""
        return self.transformed(np.array(-1.0), np.array(0.0))

    def transformed(self, top_strain: Floats, curvature: Floats) -> tuple[Floats, Floats, Floats]:
        """Area, depth of centroid and second moment, in concrete units, of what works.

        That is the steel, and the concrete which this plane of strain compresses.
        """
        sagging = curvature >= 0
        with np.errstate(divide="ignore", invalid="ignore"):
            axis = np.where(curvature == 0, -np.sign(top_strain) * 1e30, -top_strain / curvature)
        concrete = [
            np.where(sagging, above, whole - above)
            for above, whole in zip(self.shape.moments_above(axis), self.shape.totals, strict=True)
        ]
        ratios = self.moduli / self.concrete_modulus
        if self.displaces_concrete:
            ratios = ratios - (top_strain[..., None] + curvature[..., None] * self.depths < 0)
        steel = ratios * self.areas
        area = np.maximum(concrete[0] + steel.sum(axis=-1), _TRACE * self.shape.area)
        centroid = (concrete[1] + steel @ self.depths) / area
        second = concrete[2] + steel @ self.depths**2 - area * centroid**2
        return area, centroid, np.maximum(second, _TRACE * self.shape.second_moment)

    def plane(self, moment: Floats, axial_force: Floats, *, cracked: bool) -> tuple[Floats, Floats]:
        """The strain at the top face, and the curvature."""
        if not (cracked and self._is_plainly_reinforced) or axial_force.any():
            return self._solved(moment, axial_force, cracked=cracked)
        # The neutral axis then has one depth for sagging and one for hogging, whatever the moment.
        top = curvature = np.zeros(np.broadcast(moment, axial_force).shape)
        for sign in (1.0, -1.0):
            if (sizes := np.maximum(sign * moment, 0)).any():
                unit_top, unit_curvature = self._sagging if sign > 0 else self._hogging
                top, curvature = top + sizes * unit_top, curvature + sizes * unit_curvature
        return top, curvature

    @cached_property
    def _is_plainly_reinforced(self) -> bool:
        return bool(self.areas.ndim == 1 and self.areas.any() and not self.prestresses.any())

    @cached_property
    def _sagging(self) -> tuple[Floats, Floats]:
        """The plane under a unit moment."""
        return self._solved(np.array(1.0), np.array(0.0), cracked=True)

    @cached_property
    def _hogging(self) -> tuple[Floats, Floats]:
        return self._solved(np.array(-1.0), np.array(0.0), cracked=True)

    def _solved(
        self, moment: Floats, axial_force: Floats, *, cracked: bool
    ) -> tuple[Floats, Floats]:
        """The plane for any loads.

        The first plane is that of the uncracked section. Each later one is that of the section
        which the plane before leaves working. This is Newton's method, so it soon settles.
        """
        # A tendon is a bar with a force locked in, so that force can stand among the loads.
        locked_in = self.prestresses * self.areas
        force = axial_force - locked_in.sum(axis=-1)
        about_top = moment + axial_force * self.shape.centroid - locked_in @ self.depths

        def balance(area: Floats, centroid: Floats, second: Floats) -> tuple[Floats, Floats]:
            curvature = (about_top - force * centroid) / (self.concrete_modulus * second)
            return force / (self.concrete_modulus * area) - curvature * centroid, curvature

        top, curvature = balance(*self.uncracked)
        if not cracked:
            return top, curvature
        height = self.shape.height
        for _ in range(_MOST_STEPS):
            top_before, curvature_before = top, curvature
            area, centroid, second = self.transformed(top, curvature)
            top, curvature = balance(area, centroid, second)
            change = np.abs(top - top_before) + height * np.abs(curvature - curvature_before)
            if (change <= _TOLERANCE * (np.abs(top) + height * np.abs(curvature))).all():
                break
        else:
            if self.areas.any(axis=-1).all():
                raise RuntimeError("the cracked section's plane of strain did not converge")
        unbalanced = (change > 1e3 * _TOLERANCE * np.abs(top)) | (area <= _TRACE * self.shape.area)
        if (~self.areas.any(axis=-1) & unbalanced & ((force != 0) | (about_top != 0))).any():
            raise ValueError("the section has no steel, so once cracked it cannot carry this load")
        return top, curvature

"""A cross-section: a shape, its concrete, and any number of layers of steel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.beams import _rows
from rcfatigue_lib.beams._elastic import ElasticSection
from rcfatigue_lib.beams._section_checks import check_section
from rcfatigue_lib.beams.materials import Bars, Concrete, Tendons
from rcfatigue_lib.beams.results import Capacity, Stresses
from rcfatigue_lib.beams.shape import Shape
from rcfatigue_lib.beams.ultimate import UltimateSection, UltimateSteel

# No layer displaces concrete over less than this depth, in mm.
_THINNEST = 20.0
# A moment that puts less stress than this in the steel, in MPa, was not typed in N·mm. The second
# figure is for one of several moments, such as a trough, which may really be small.
_LEAST_STRESS, _LEAST_MINOR_STRESS = 0.3, 0.002


@dataclass(frozen=True, kw_only=True)
class Section:
    """A reinforced or prestressed section, bent about its horizontal axis.

    The steel is bonded, and displaces the concrete that it sits in. An axial force acts at the
    centroid of the plain shape.

    Args:
        shape: Of the plain concrete.
        concrete: Its strength and modulus.
        bars: The layers of reinforcing bars.
        tendons: The layers of prestressing steel.

    Example:
        >>> from rcfatigue_lib import beams
        >>> section = beams.Section(
        ...     shape=beams.Shape([beams.Part(height=600, width=300)]),
        ...     concrete=beams.Concrete(strength=30, modulus=33_000),
        ...     bars=[beams.Bars.counted(4, 25, depth=550, yield_strength=500)],
        ... )
        >>> section.stresses(200e6).bars.round(1)
        array([206.9])
        >>> round(float(section.capacity().moment) / 1e6)  # kN·m
        477
    """

    displaces_concrete: ClassVar[bool] = True

    shape: Shape
    concrete: Concrete
    bars: Sequence[Bars] = ()
    tendons: Sequence[Tendons] = ()

    def __post_init__(self) -> None:
        for kind in ("bars", "tendons"):
            layers = enumerate(getattr(self, kind), 1)
            numbered = tuple(own if own.number else replace(own, number=n) for n, own in layers)
            object.__setattr__(self, kind, numbered)
        self._check()

    def _check(self) -> None:
        check_section(self.shape, self.concrete, self.layers)

    @property
    def layers(self) -> tuple[Bars | Tendons, ...]:
        """The bars and then the tendons, in the order of ``Stresses.steel``."""
        return (*self.bars, *self.tendons)

    @property
    def height(self) -> float:
        """Overall, in mm."""
        return self.shape.height

    @property
    def self_weight(self) -> float:
        """In N/mm, which is kN/m."""
        return self.concrete.unit_weight * self.shape.area

    @cached_property
    def _elastic(self) -> ElasticSection:
        def each(name: str) -> Floats:
            return np.array([getattr(layer, name) for layer in self.layers], dtype=float)

        return ElasticSection(
            shape=self.shape,
            concrete_modulus=self.concrete.modulus,
            depths=each("depth"),
            areas=each("area"),
            moduli=each("modulus"),
            prestresses=each("prestress"),
            displaces_concrete=self.displaces_concrete,
        )

    def stresses(
        self,
        moment: ArrayLike,
        axial_force: ArrayLike = 0.0,
        *,
        cracked: bool = True,
        intact: ArrayLike | None = None,
    ) -> Stresses:
        """Elastic stresses, for one load or for arrays of them.

        They are not compared with the strengths; :meth:`require_elastic` does that.

        Args:
            moment: In N·mm, positive in sagging.
            axial_force: In N, positive in tension.
            cracked: If true, the concrete carries no tension. If false, it carries any.
            intact: The share of each of :attr:`layers` that has not broken, on the last axis.
        """
        elastic = self._elastic
        if intact is not None:
            elastic = replace(elastic, areas=elastic.areas * _checks.fraction("intact", intact))
        loads = _checks.finite("moment", moment), _checks.finite("axial_force", axial_force)
        top_strain, curvature = elastic.plane(*loads, cracked=cracked)
        strains = top_strain[..., None] + curvature[..., None] * elastic.depths
        steel = elastic.prestresses + elastic.moduli * strains
        most = 0.0 if cracked else np.inf
        return Stresses(
            bars=steel[..., : len(self.bars)],
            tendons=steel[..., len(self.bars) :],
            labels=tuple(layer.label for layer in self.layers),
            top=np.minimum(self.concrete.modulus * top_strain, most),
            bottom=np.minimum(self.concrete.modulus * (top_strain + curvature * self.height), most),
            top_strain=top_strain,
            curvature=curvature,
        )

    def transformed(self, stresses: Stresses | None = None) -> tuple[Floats, Floats, Floats]:
        """The transformed section, in concrete units.

        Args:
            stresses: From :meth:`stresses`, to leave out the concrete that they crack. Without
                them, the section is uncracked.

        Returns:
            Its area in mm², the depth of its centroid in mm, and its second moment about that
            centroid in mm⁴.
        """
        if stresses is None:
            return self._elastic.uncracked
        return self._elastic.transformed(stresses.top_strain, stresses.curvature)

    def cracking_moment(self, axial_force: ArrayLike = 0.0, *, hogging: bool = False) -> Floats:
        """The moment, in N·mm, at which a face of the uncracked section reaches its strength.

        Args:
            axial_force: In N, positive in tension.
            hogging: If true, it is the top face that cracks, and otherwise the bottom.
        """
        unbent = self.stresses(0.0, axial_force, cracked=False)
        _, centroid, second_moment = self.transformed()
        stress, depth = (unbent.top, 0.0) if hogging else (unbent.bottom, self.height)
        return (self.concrete.cracking_stress - stress) * second_moment / (depth - centroid)

    def ultimate(self, axial_force: ArrayLike = 0.0, *, hogging: bool = False) -> UltimateSection:
        """The section as :meth:`capacity` solves it: turned upside down if it is ``hogging``.

        Args:
            axial_force: In N, positive in tension.
            hogging: Whether the bottom face is the one that crushes.
        """
        steel = [
            UltimateSteel(
                depth=layer.depth,
                area=layer.area,
                modulus=layer.modulus,
                yield_strength=layer.elastic_limit,
                strength=layer.strength if isinstance(layer, Tendons) else layer.yield_strength,
                prestress=layer.prestress,
                thickness=self._thickness(layer) * self.displaces_concrete,
            )
            for layer in self.layers
        ]
        section = UltimateSection(
            shape=self.shape,
            concrete_strength=self.concrete.strength,
            concrete_grade=self.concrete.strength,
            steel=steel,
            axial_force=_checks.finite("axial_force", axial_force),
        )
        return section.upside_down() if hogging else section

    def _thickness(self, layer: Bars | Tendons) -> float:
        """The depth over which a layer displaces concrete, so that it never takes all the width."""
        return max(_THINNEST, 2 * layer.area / self.shape.width_at(layer.depth))

    def capacity(self, axial_force: ArrayLike = 0.0, *, hogging: bool = False) -> Capacity:
        """The ultimate moment, from plane sections and equilibrium, with no partial factors.

        The concrete is a block of 0.85 fc over 0.8 of the neutral axis depth, crushing at a strain
        of 0.0035; all three fall above 50 MPa. Bars are elastic, then plastic. A tendon starts from
        its prestress, is elastic to 0.9 of its strength, and hardens to all of it at a strain of
        0.035.

        Args:
            axial_force: In N, positive in tension.
            hogging: If true, it is the bottom face that crushes, and otherwise the top.
        """
        ultimate = self.ultimate(axial_force, hogging=hogging)
        axis, moment = ultimate.solve()
        if np.isnan(axis).any():
            raise ValueError("the prestress or the axial force alone breaks this section")
        steel = np.zeros((*axis.shape, len(self.layers)))
        for index, stress in enumerate(ultimate.steel_stresses(axis)):
            steel[..., index] = stress
        return Capacity(
            moment=(-moment if hogging else moment)[()],
            neutral_axis_depth=(self.height - axis if hogging else axis)[()],
            bars=steel[..., : len(self.bars)],
            tendons=steel[..., len(self.bars) :],
            labels=tuple(layer.label for layer in self.layers),
        )

    def require_elastic(self, stresses: Stresses, cause: str) -> None:
        """Refuse stresses under which the steel would yield or the concrete crush.

        Args:
            stresses: From :meth:`stresses`.
            cause: The load, to end the message, such as "under max_moment".
        """
        faults = []
        for index, layer in enumerate(self.layers):
            peak = np.abs(stresses.steel[..., index]).max(initial=0)
            if peak > layer.elastic_limit:
                faults.append(
                    f"the {layer.kind} yield: {layer.label}, at a depth of {layer.depth:g} mm, "
                    f"would be at {peak:,.0f} MPa, past yield at {layer.elastic_limit:,.4g} MPa"
                )
                break
        for face, stress in {"top": stresses.top, "bottom": stresses.bottom}.items():
            if (peak := -np.min(stress, initial=0)) > self.concrete.strength:
                faults.append(
                    f"the concrete crushes: its {face} face would be at {peak:,.1f} MPa, past its "
                    f"strength of {self.concrete.strength:.4g} MPa"
                )
        if faults:
            raise ValueError(
                f"{cause}, {', and '.join(faults)}. The beam is overloaded, or else an input is "
                "wrong; check the loads, their signs, and the steel on the tension side"
            )

    def require_moment_unit(self, *, strictly: bool = True, **moments: float) -> None:
        """Refuse moments, given by name, that are too small for this section to be in N·mm.

        Args:
            strictly: Whether the largest must be a load that matters, and not merely a possible
                one.
            **moments: By name, in N·mm.
        """
        per_mpa = sum(layer.area for layer in self.layers) * self.height
        largest = max(abs(float(_checks.finite(name, own))) for name, own in moments.items())
        for name, moment in moments.items():
            least = _LEAST_STRESS if strictly and abs(moment) == largest else _LEAST_MINOR_STRESS
            if 0 < abs(moment) < least * per_mpa:
                raise ValueError(
                    f"{name} {moment:,.10g} gives only about {abs(moment) / per_mpa:.1g} MPa in "
                    "the steel; give it in N·mm, where 1 kN·m is 1e6"
                )

    def upside_down(self) -> Self:
        """The same section, with its soffit on top."""
        return replace(
            self,
            shape=self.shape.upside_down(),
            bars=[replace(own, depth=self.height - own.depth) for own in self.bars],
            tendons=[replace(own, depth=self.height - own.depth) for own in self.tendons],
        )

    def rows_needed(self, bars: Bars) -> int:
        """How many rows a layer's bars need, with a clear gap of one diameter and 20 mm or more.

        Other layers at about the same depth share its row, wherever they run together. Bars with
        no diameter are taken as 32 mm.

        Args:
            bars: One of the section's layers.
        """
        return _rows.needed(self.shape, bars, self.bars)

    def in_rows(self) -> Self:
        """The section with each crowded layer in close rows, as near to its depth as they fit."""
        rows = [_rows.split(self.shape, own, self.rows_needed(own)) for own in self.bars]
        return replace(self, bars=[row for layer in rows for row in layer])

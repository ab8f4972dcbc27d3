"""What the checks return."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from rcfatigue_lib import beams, loads
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.checking import Checked, Working
from rcfatigue_lib.eurocode.rules import Calculation
from rcfatigue_lib.sn import TwoSlopeCurve


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(Checked):
    """The checks, and the stresses behind them, without partial factors.

    Each pair of stresses is that in the layer or at the face that governs. The 2023 edition has no
    checks of the concrete, whose numbers are then NaN. The λ method has no "damage".

    Args:
        checks: By the key "damage", "range", "yield", "short_cut", "concrete" or "simplified".
        steel_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_fatigue_strength: f_cd,fat, in MPa.
        equivalent_range: That of eq. 6.71, for N* cycles, in MPa.
        steel_life_years: The age at which Miner's sum reaches 1, in years.
        assumptions: Sentences on what was taken for granted.
        not_checked: Sentences on what the verdict does not cover.
    """

    _sums = ("damage",)

    steel_stresses: tuple[float, float]
    concrete_stresses: tuple[float, float]
    concrete_fatigue_strength: float
    equivalent_range: float
    steel_life_years: float
    assumptions: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    _sources: Mapping[str, Calculation] = field(default_factory=dict, compare=False)

    def workings(self) -> list[Working]:
        """Each check step by step, at its own worst place, from the values that decided it."""
        summed = self._sources.get("damage")
        return [
            source.working(key, self.checks[key], after_damage=source is summed)
            for key, source in self._sources.items()
        ]

    def table(self) -> pd.DataFrame:
        """The checks as a table, rounded for reading."""
        return super().table().drop(columns="where")

    def _headline(self) -> str:
        is_left_out = math.isnan(self.concrete_fatigue_strength)
        return "The steel alone: the concrete is NOT checked." * is_left_out


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class SectionVerdict(Verdict):
    """A :class:`Verdict` on any section, with its cycles and stresses.

    Args:
        checks: By the key "damage", "range", "yield", "short_cut", "concrete" or "simplified".
        steel_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_fatigue_strength: f_cd,fat, in MPa.
        equivalent_range: That of eq. 6.71, for N* cycles, in MPa.
        steel_life_years: The age at which Miner's sum reaches 1, in years.
        assumptions: Sentences on what was taken for granted.
        not_checked: Sentences on what the verdict does not cover.
        section: The one that was checked.
        permanent_moment: With any base load that makes the steel tire sooner, in N·mm.
        cycles: The traffic's moments, in N·mm.
        stresses: What those moments cause with full bond, in MPa.
        curves: Each layer's characteristic curve.
        damages: Each layer's Miner's sum over all the years, or the one that λ_s implies.
        bond_factors: What poor bond multiplies each layer's widest range by.
    """

    section: beams.Section
    permanent_moment: float
    cycles: loads.Cycles
    stresses: loads.StressCycles
    curves: tuple[TwoSlopeCurve, ...]
    damages: Floats
    bond_factors: Floats

    def table(self) -> pd.DataFrame:
        """The checks and their places as a table, rounded for reading."""
        return Checked.table(self)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class MemberVerdict(SectionVerdict):
    """Each check at its own worst place on a beam.

    The stresses are those of the section at which the steel tires first, with the
    lorries going in the direction that is worse.

    Args:
        checks: By the key "damage", "range", "yield", "short_cut", "concrete" or "simplified".
        steel_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_stresses: Under the permanent load and at the highest peak, in MPa.
        concrete_fatigue_strength: f_cd,fat, in MPa.
        equivalent_range: That of eq. 6.71, for N* cycles, in MPa.
        steel_life_years: The age at which Miner's sum reaches 1, in years.
        assumptions: Sentences on what was taken for granted.
        not_checked: Sentences on what the verdict does not cover.
        section: The one that was checked.
        permanent_moment: With any base load that makes the steel tire sooner, in N·mm.
        cycles: The traffic's moments, in N·mm.
        stresses: What those moments cause with full bond, in MPa.
        curves: Each layer's characteristic curve.
        damages: Each layer's Miner's sum over all the years, or the one that λ_s implies.
        bond_factors: What poor bond multiplies each layer's widest range by.
        backwards: Whether the lorries go from the last support to the first.
        along: Each check's utilisation, by position in mm.
        flm3_stresses: The least and greatest stress in MPa behind the λ method's "range", or None
            without that method. The other stresses are always those of the lorries counted.
    """

    backwards: bool
    along: pd.DataFrame = field(compare=False)
    flm3_stresses: tuple[float, float] | None = None

"""Apply every check to one section in one case of the loads, and gather the cases' verdict."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from rcfatigue_lib import _checks, beams, loads
from rcfatigue_lib.checking import Check, Search, Step, Working
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode import concrete
from rcfatigue_lib.eurocode._bond import Bond, layer_bonds
from rcfatigue_lib.eurocode._faces import FaceChecks
from rcfatigue_lib.eurocode._layers import LayerChecks, Strength
from rcfatigue_lib.eurocode._loaded import Loaded
from rcfatigue_lib.eurocode._miner import years_step
from rcfatigue_lib.eurocode._traffic import Case
from rcfatigue_lib.eurocode.constants import Code
from rcfatigue_lib.loads.damage import years_to_carry
from rcfatigue_lib.sn import TwoSlopeCurve

SHEAR_NOT_CHECKED = "Shear: the links, the struts, and concrete without links."
_MOST_YEARS = 1000
# By key: the check, and its clause in 2004 and in 2023.
_NAMES = {
    "damage": ("Steel: Miner's sum", "6.8.4(2), eq. 6.70", "Annex E"),
    "range": ("Steel: equivalent range", "6.8.5, eq. 6.71", "Annex E"),
    "yield": ("Steel: design yield", "6.8.4(3)", "as 6.8.4(3) of 2004"),
    "short_cut": ("Steel: short cut", "6.8.6", "10.4"),
    "concrete": ("Concrete: equivalent cycle", "6.8.7(1), eq. 6.72", ""),
    "simplified": ("Concrete: simplified", "6.8.7(2), eq. 6.77", ""),
}
_SHORT_CUTS = ("short_cut", "simplified")


class Rules:
    """What stays the same from one section of a beam to the next.

    Args:
        section: With all the beam's steel. Most other arguments are check_section's.
        short_cut: Whether to try the steel's.
    """

    def __init__(
        self,
        section: beams.Section,
        years: float,
        growth: float,
        curves: Mapping[str, TwoSlopeCurve] | None,
        beta_cc: float,
        code: Code,
        *,
        short_cut: bool = True,
    ) -> None:
        if _checks.positive("years", years) > _MOST_YEARS:
            raise ValueError(f"years must be at most {_MOST_YEARS:,}, not {years:,.10g}")
        layers, given = {layer.label: layer for layer in section.layers}, curves or {}
        if unknown := [label for label in given if label not in layers]:
            raise ValueError(f"curves: there is no layer {unknown[0]!r}; use {', '.join(layers)}")
        self.section, self.years, self.growth, self.code = section, years, growth, code
        self.traffic = float(loads.traffic_years(years, growth))
        self.strengths = {
            k: Strength.of(own, given.get(k), code, short_cut) for k, own in layers.items()
        }
        self.concrete_steps: list[Step] = []
        if code.edition == 2004:
            self.concrete_steps = concrete.strength_steps(section.concrete.strength, beta_cc, code)
        self._bonds: dict[tuple[str, ...], list[Bond]] = {}

    def bonds(self, section: beams.Section) -> list[Bond]:
        """One for each layer that runs through a section of the beam."""
        if (labels := tuple(layer.label for layer in section.layers)) not in self._bonds:
            self._bonds[labels] = layer_bonds(section, self.code)
        return self._bonds[labels]

    def assumptions(self) -> list[str]:
        """What was taken on the safe side, in the sections checked so far."""
        said = [text for own in self._bonds.values() for bond in own for text in bond.assumptions]
        for layer in self.section.layers:
            if not (detail := self.strengths[layer.label].detail):
                continue
            if isinstance(layer, beams.Tendons) and layer.detail is None:
                said.append(f'{layer.label} has no detail, so it is taken as "{detail}".')
            if isinstance(layer, beams.Bars) and not layer.diameter and self.code.edition == 2023:
                said.append(f"{layer.label} has no diameter, so it has the curve of thick bars.")
        return list(dict.fromkeys(said))

    def not_checked(self) -> list[str]:
        """What the checks in bending leave out."""
        left = [SHEAR_NOT_CHECKED]
        if self.code.edition == 2023:
            left.insert(0, "The concrete: the sources for the 2023 edition conflict. Use 2004's.")
        if unruled := [label for label, own in self.strengths.items() if not own.limit_steps]:
            left.append(
                f"The short cut for {', '.join(unruled)}, which the full check stands in for."
            )
        joins = {"welded", "coupler", "tendon coupler"} & {
            own.detail for own in self.section.layers
        }
        if self.section.tendons and joins:
            left.append(
                "The rule that prestressed concrete has no tension within 200 mm of a weld or a "
                "coupler, under the frequent combination (6.8.6 of 2004)."
            )
        return [*left, "Anchorage, laps, corrosion, static strength and serviceability."]


class Calculation:
    """Every check on one section, in one case of the loads.

    Args:
        rules: The beam's.
        section: With the steel that runs through it.
        case: The loads that vary.
        permanent: The permanent moment, in N·mm.
        axial_force: In N.
    """

    def __init__(
        self, rules: Rules, section: beams.Section, case: Case, permanent: float, axial_force: float
    ) -> None:
        if not section.layers:
            raise ValueError("no steel runs through the section")
        self.rules, self.case, self.permanent = rules, case, permanent
        code, state = rules.code, (permanent + case.base, axial_force)
        self.plain = Loaded(
            section, case.cycles, *state, refuse_overload=True, crossings=case.crossings
        )

        @cache
        def design(own: beams.Section, cycles: loads.Cycles) -> Loaded:
            if own is section and cycles is case.cycles and code["gamma_f_fat"] == 1:
                return self.plain
            crossings = case.crossings if cycles is case.cycles else None
            return Loaded(own, cycles, *state, code["gamma_f_fat"], crossings=crossings)

        self.layers = []
        for column, bond in enumerate(rules.bonds(section)):
            strength, flm3 = rules.strengths[section.layers[column].label], case.equivalent
            counted = design(bond.section, case.cycles)
            by_lambda = (flm3, design(bond.section, flm3.cycle)) if flm3 else None
            self.layers.append(
                LayerChecks(column, strength, bond, counted, rules.traffic, by_lambda, code)
            )
        self.design = design(section, case.cycles)
        self.faces = [
            FaceChecks(column, self.design, rules.traffic, rules.concrete_steps[-1].result, code)
            for column in (len(self.layers), len(self.layers) + 1)
            if rules.concrete_steps
        ]
        self.checks = {key: self._check(key) for key in _NAMES if self._parts(key)}

    def _parts(self, key: str) -> list[LayerChecks | FaceChecks]:
        parts: list[LayerChecks | FaceChecks] = [*self.layers, *self.faces]
        return [part for part in parts if key in part.utilisations]

    def _worst(self, key: str) -> LayerChecks | FaceChecks:
        return max(self._parts(key), key=lambda part: part.utilisations[key])

    def _check(self, key: str) -> Check:
        name, *clauses = _NAMES[key]
        clause, worst = self.rules.code.clause(*clauses), self._worst(key)
        use, damage = worst.utilisations[key], max(layer.damage for layer in self.layers)
        passes = {"damage": damage < 1, "range": damage <= 1}.get(key, use <= 1)
        if key == "short_cut" and any(layer.has_too_many_cycles for layer in self.layers):
            passes = False
        if key == "range" and self.case.equivalent:
            clause += "; EN 1992-2, NN.2.1"
        part = self.plain.stresses.labels[worst.column]
        return Check(name, clause, float(use), bool(passes), key not in _SHORT_CUTS, part)

    def working(self, key: str, check: Check, *, after_damage: bool = False) -> Working:
        """One check, step by step. ``after_damage`` says that Miner's sum came from here too."""
        part, title = self._worst(key), f"{check.name}: {check.place}"
        others = self._others(key)
        if key == "range" and after_damage and part is self._worst("damage"):
            assert isinstance(part, LayerChecks)
            same = "The cycles and the curve are those of Miner's sum."
            return Working(
                title, check.clause, [*others, same, *part.lines(key, after_damage=True)]
            )
        is_flm3 = key == "range" and self.case.equivalent
        # The λ method has a lorry of its own, so the sentence on those that are counted goes.
        lines: list[Line] = [own for own in self.case.lines if isinstance(own, Step) or not is_flm3]
        lines.append(self._base_step())
        if key in ("damage", "range", "concrete") and not is_flm3:
            lines.append(years_step(self.rules.years, self.rules.growth))
        if isinstance(part, FaceChecks):
            lines += self.rules.concrete_steps
        return Working(title, check.clause, [*others, *lines, *part.lines(key)])

    def _others(self, key: str) -> list[Line]:
        """Every layer's utilisation, if there are several. The steps are for the highest."""
        parts = [part for part in self.layers if key in part.utilisations]
        rows = [(part.layer.label, part.utilisations[key]) for part in parts]
        return [pd.DataFrame(rows, columns=["layer", "utilisation"])] if len(rows) > 1 else []

    def _base_step(self) -> Step:
        if not self.case.base:
            return Step("permanent moment, with no base load", "M_0", self.permanent, "N·mm")
        values = {"M_G": self.permanent, "M_Q": self.case.base}
        return Step("base moment", "M_0", self.plain.moment, "N·mm", "M_G + M_Q", values)

    def flm3_stresses(self) -> tuple[float, float] | None:
        """Under the λ method, the least and greatest in the layer that governs, in MPa."""
        layer = max(self.layers, key=lambda own: own.utilisations["range"])
        if layer.by_lambda is None:
            return None
        flm3 = layer.by_lambda[1]
        return float(flm3.least[layer.column]), float(flm3.greatest[layer.column])

    def fields(self) -> dict[str, Any]:
        """What a verdict shows of this section."""
        rules, stresses, code = self.rules, self.plain.stresses, self.rules.code
        steel = max(self.layers, key=lambda layer: layer.damage)
        knee = steel.strength.curve.knee_stress / (code["gamma_s_fat"] * code["gamma_f_fat"])
        life = (
            years_to_carry(rules.traffic / steel.damage, rules.growth) if steel.damage else math.inf
        )
        at_face, strength = (math.nan, math.nan), math.nan
        if self.faces:
            face, strength = self._worst("concrete").column, rules.concrete_steps[-1].result
            at_face = abs(float(stresses.permanent[face])), abs(float(self.plain.least[face]))
        full_bond = (self.design.greatest - self.design.least).tolist()
        return {
            "steel_stresses": (
                float(stresses.permanent[steel.column]),
                float(self.plain.greatest[steel.column]),
            ),
            "concrete_stresses": at_face,
            "concrete_fatigue_strength": strength,
            "equivalent_range": steel.utilisations["range"] * knee,
            "steel_life_years": life,
            "section": self.plain.section,
            "permanent_moment": self.plain.moment,
            "cycles": self.case.cycles,
            "stresses": stresses,
            "curves": tuple(layer.strength.curve for layer in self.layers),
            "damages": np.array([layer.damage for layer in self.layers]),
            "bond_factors": np.array(
                [
                    layer.widest(layer.counted) / full if full else 1.0
                    for layer, full in zip(self.layers, full_bond, strict=False)
                ]
            ),
        }


def gathered(
    found: Search[Calculation],
    *,
    located: bool,
    assumptions: Sequence[str] = (),
    not_checked: Sequence[str] = (),
) -> tuple[Calculation, dict[str, Any]]:
    """The calculation in which the steel tires first, and the fields of the verdict.

    Args:
        found: Every case at every section.
        located: Whether the sections' positions mean anything.
        assumptions: About the loads.
        not_checked: Of the loads.
    """
    worst = found.checks
    checks = {key: worst[key] for key in _NAMES if key in worst}
    if not located:
        checks = {key: replace(check, position=None) for key, check in checks.items()}
    sources = {key: found.worst(key)[2] for key in checks}
    shown = sources["damage" if "damage" in sources else "range"]
    rules, fields = shown.rules, shown.fields()
    return shown, fields | {
        "checks": checks,
        "assumptions": [*assumptions, *rules.assumptions()],
        "not_checked": [*rules.not_checked(), *not_checked],
        "_sources": sources,
        "_constants": rules.code.used(),
    }

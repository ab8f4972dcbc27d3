"""The web of a section, as the rules for shear see it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from rcfatigue_lib import beams
from rcfatigue_lib.checking import Check, Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode.constants import Code


@dataclass(frozen=True)
class Outcome:
    """One check at one section, and the means to set it out if it turns out to govern."""

    check: Check
    lines: Callable[[], Sequence[Line]]


class Web:
    """A section with one face in tension.

    Its tension steel is all that lies in that half of the depth, or else the nearest layer to it.
    """

    def __init__(self, section: beams.Section, face: str, axial_force: float, code: Code) -> None:
        if not section.layers:
            raise ValueError("no steel runs through the section")
        self.section, self.face, self.axial_force, self.code = section, face, axial_force, code
        depths = {
            own: own.depth if face == "bottom" else section.height - own.depth
            for own in section.layers
        }
        least = min(section.height / 2, max(depths.values()))
        self._steel = {own: depth for own, depth in depths.items() if depth >= least}
        self.steel_area = sum(own.area for own in self._steel)
        self.depth = sum(own.area * depth for own, depth in self._steel.items()) / self.steel_area
        self.width = min(section.shape.outline()[1])
        self._resistance: list[Step] = []

    @property
    def lever_arm(self) -> float:
        return self.code["lever_arm"] * self.depth

    def depth_lines(self) -> list[Line]:
        values, areas, moments = {"A_sl": self.steel_area}, [], []
        for i, (own, depth) in enumerate(self._steel.items(), 1):
            values |= {f"A_{i}": own.area, f"d_{i}": depth}
            areas.append(f"A_{i}")
            moments.append(f"A_{i} × d_{i}")
        labels = ", ".join(own.label for own in self._steel)
        total, centroid = " + ".join(areas), f"({' + '.join(moments)}) / A_sl"
        if len(areas) == 1:
            total = centroid = ""
        return [
            f"The {self.face} face is in tension. The steel on that side is {labels}, and its "
            "depths are taken from the other face.",
            Step("its area", "A_sl", self.steel_area, "mm²", total, values),
            Step("effective depth", "d", self.depth, "mm", centroid, values),
        ]

    def lever_arm_step(self) -> Step:
        formula = f"{self.code['lever_arm']:g} × d"
        return Step("lever arm", "z", self.lever_arm, "mm", formula, {"d": self.depth})

    def width_step(self) -> Step:
        return Step("the section's least width", "b_w", self.width, "mm")

    def resistance_steps(self) -> list[Step]:
        """Eq. 6.2. The last step is V_Rd,c, in N."""
        if self._resistance:
            return self._resistance
        code, grade = self.code, self.section.concrete.strength
        size = min(1 + math.sqrt(code["size_depth"] / self.depth), code["size_cap"])
        ratio = min(self.steel_area / (self.width * self.depth), code["rho_cap"])
        plain = code["c_rd"] / code["gamma_c"] * size * (100 * ratio * grade) ** (1 / 3)
        floor = code["v_min"] * size**1.5 * math.sqrt(grade)
        values = {"d": self.depth, "b_w": self.width, "A_sl": self.steel_area, "f_ck": grade}
        values |= {"γ_C": code["gamma_c"], "k": size, "ρ_l": ratio, "v_c": plain, "v_min": floor}
        formulae = {
            "k": f"min(1 + √({code['size_depth']:g} / d), {code['size_cap']:g})",
            "ρ_l": f"min(A_sl / (b_w × d), {code['rho_cap']:g})",
            "v_c": f"{code['c_rd']:g} / γ_C × k × (100 × ρ_l × f_ck)^(1 / 3)",
            "v_min": f"{code['v_min']:g} × k^1.5 × √(f_ck)",
        }
        steps = [
            Step("size factor", "k", size, "", formulae["k"], values),
            Step("steel ratio", "ρ_l", ratio, "", formulae["ρ_l"], values),
            Step("shear strength", "v_c", plain, "MPa", formulae["v_c"], values),
            Step("its least value", "v_min", floor, "MPa", formulae["v_min"], values, "eq. 6.3N"),
        ]
        stress, formula = max(plain, floor), "max(v_c, v_min)"
        if self.section.tendons or self.axial_force:
            steps += self._axial_steps()
            values |= {"k_1": code["axial_share"], "σ_cp": steps[-1].result}
            stress = max(stress + values["k_1"] * values["σ_cp"], 0.0)
            formula = f"max({formula} + k_1 × σ_cp, 0)"
        force, formula = stress * self.width * self.depth, f"{formula} × b_w × d"
        steps.append(Step("resistance", "V_Rd,c", force, "N", formula, values, "eq. 6.2"))
        self._resistance = steps
        return steps

    def _axial_steps(self) -> list[Step]:
        section, code, prestress = self.section, self.code, 0.0
        if section.tendons:
            # A tendon's ``prestress`` is that before the concrete shortens under it.
            shortened = section.stresses(0.0, self.axial_force, cracked=False).tendons
            stresses = np.minimum(shortened, [own.prestress for own in section.tendons])
            prestress = float(stresses @ [own.area for own in section.tendons])
        values = {"P": prestress, "N": self.axial_force, "A_c": section.shape.area}
        values |= {"α_cc": code["alpha_cc"], "γ_C": code["gamma_c"]}
        values["f_ck"] = section.concrete.strength
        cap = code["axial_cap"] * values["α_cc"] * values["f_ck"] / values["γ_C"]
        stress = min((prestress - self.axial_force) / values["A_c"], cap)
        formula = f"min((P − N) / A_c, {code['axial_cap']:g} × α_cc × f_ck / γ_C)"
        return [
            Step("the tendons' force, after elastic shortening", "P", prestress, "N"),
            Step("mean compression", "σ_cp", stress, "MPa", formula, values),
        ]


def tension_faces(section: beams.Section, moments: Sequence[float], force: float) -> list[str]:
    """The face that the larger of two extreme moments stretches, and any that the other cracks."""
    least, greatest = moments
    if least >= 0 or greatest <= 0:
        return ["bottom" if least >= 0 else "top"]
    found = section.stresses(moments, force, cracked=False)
    counts = {
        "bottom": greatest >= -least or found.bottom[1] > 0,
        "top": greatest < -least or found.top[0] > 0,
    }
    return [face for face, own in counts.items() if own]

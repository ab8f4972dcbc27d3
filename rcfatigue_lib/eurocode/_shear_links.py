"""The links of a cracked web, which carry all its shear (6.8.2 to 6.8.5)."""

import math

import numpy as np

from rcfatigue_lib import beams, loads
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.checking import Check, Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode._details import Detail
from rcfatigue_lib.eurocode._lambda_method import CLAUSE, Equivalent
from rcfatigue_lib.eurocode._miner import Miner
from rcfatigue_lib.eurocode._shear_web import Outcome, Web
from rcfatigue_lib.eurocode._traffic import Case

_DAMAGE, _RANGE, _YIELD = "Links: Miner's sum", "Links: equivalent range", "Links: design yield"


class Truss:
    """Some links in a web, with the struts at the slope θ_fat of eq. 6.65."""

    def __init__(self, web: Web, links: beams.Links, cot_theta: float) -> None:
        self.web, self.links, self.code, self.cot_theta = web, links, web.code, cot_theta
        self.cot_fatigue = math.sqrt(cot_theta)
        self.area = links.area * web.lever_arm * self.cot_fatigue / links.spacing

    def _details(self) -> list[Detail]:
        """A welded link is bent too, and either may break it."""
        links = self.links
        if links.detail == "straight":
            return [Detail("straight", links.diameter)]
        mandrel = links.mandrel_diameter or self.code["link_mandrel"] * links.diameter
        bend = Detail("bent", links.diameter, mandrel / links.diameter)
        return [bend, Detail("welded", links.diameter)] if links.detail == "welded" else [bend]

    def _lines(self) -> list[Line]:
        links, clause = self.links, self.code.clause("eq. 6.65", "10.3")
        values = {"n": links.legs, "φ": links.diameter, "A_sw": links.area, "s": links.spacing}
        values |= {"z": self.web.lever_arm, "cot θ": self.cot_theta, "cot θ_fat": self.cot_fatigue}
        crossing = "A_sw × z × cot θ_fat / s"
        return [
            *self.web.depth_lines(),
            self.web.lever_arm_step(),
            Step("slope in fatigue", "cot θ_fat", self.cot_fatigue, "", "√(cot θ)", values, clause),
            Step("area of the legs", "A_sw", links.area, "mm²", "n × π × φ^2 / 4", values),
            Step("area of all that cross a crack", "A_w", self.area, "mm²", crossing, values),
        ]

    def _check(self, name: str, clause: str, use: float, passes: bool) -> Check:
        return Check(name, clause, use, passes, part=self.links.label)

    def counted(self, case: Case, base: float, traffic: float) -> dict[str, Outcome]:
        """Miner's sum and the equivalent range, for ``traffic`` times the first year's cycles."""
        code, gamma, cycles = self.code, self.code["gamma_f_fat"], case.cycles
        low, high, rows = _sizes(base + gamma * cycles.low, base + gamma * cycles.high, cycles)
        ranges, counts = (high - low) / self.area, traffic * cycles.counts[rows]
        miners = {
            own: Miner(ranges, counts, own.curve(code), code["gamma_s_fat"])
            for own in self._details()
        }
        by_damage = max(miners, key=lambda own: miners[own].damage)
        by_range = max(miners, key=lambda own: miners[own].utilisation)

        def size_steps(symbol: str, size: float, row: int) -> list[Step]:
            for added in (float(cycles.low[row]), float(cycles.high[row])):
                if abs(base + gamma * added) == size:
                    values = {"V_0": base, "γ_F,fat": gamma, "V_traffic": added}
                    formula = "abs(V_0 + γ_F,fat × V_traffic)"
                    step = Step("one end of the cycle", symbol, size, "N", formula, values)
                    return [*case.axle_steps(row, added), step]
            return [Step("its start, as the shear reverses", symbol, size, "N")]

        def opening(detail: Detail) -> list[Line]:
            lines = self._lines()
            if (row := miners[detail].worst) is not None:
                values = {"V_high": high[row], "V_low": low[row], "A_w": self.area}
                formula = "(V_high − V_low) / A_w"
                lines += [
                    "V_low and V_high are sizes of shear, with the base state and γ_F,fat in them. "
                    "Either sign stretches a link, so a cycle that reverses is two from zero.",
                    *size_steps("V_high", float(high[row]), int(rows[row])),
                    *size_steps("V_low", float(low[row]), int(rows[row])),
                    Step("range that does most damage", "Δσ", ranges[row], "MPa", formula, values),
                ]
            return [*lines, *detail.curve_steps(code)]

        columns = {"V_low, N": low, "V_high, N": high}
        damage, use = miners[by_damage].damage, miners[by_range].utilisation
        return {
            "link_damage": Outcome(
                self._check(_DAMAGE, code.clause("6.8.4, eq. 6.70", "Annex E"), damage, damage < 1),
                lambda: [*opening(by_damage), *miners[by_damage].damage_lines(columns)],
            ),
            "link_range": Outcome(
                self._check(_RANGE, code.clause("6.8.5, eq. 6.71", "Annex E"), use, damage < 1),
                lambda: [*opening(by_range), *miners[by_range].range_lines()],
            ),
        }

    def by_lambdas(self, equivalent: Equivalent) -> Outcome:
        """The λ method. It has one cycle only, so one that reverses counts at its whole range."""
        values = {"V_FLM3,max": float(equivalent.cycle.high[0]), "A_w": self.area}
        values |= {"V_FLM3,min": float(equivalent.cycle.low[0])}
        values["γ_F,fat"] = gamma = self.code["gamma_f_fat"]
        size = gamma * (values["V_FLM3,max"] - values["V_FLM3,min"]) / self.area
        formula = "γ_F,fat × (V_FLM3,max − V_FLM3,min) / A_w"
        trials = [
            [
                Step(
                    "range, in full even if the shear reverses", "Δσ", size, "MPa", formula, values
                ),
                *own.curve_steps(self.code),
                *equivalent.check_steps(
                    size, own.curve(self.code), label=self.links.label, detail=own.name
                ),
            ]
            for own in self._details()
        ]
        steps = max(trials, key=lambda own: own[-1].result)
        check = self._check(_RANGE, f"eq. 6.71; {CLAUSE}", steps[-1].result, steps[-1].result <= 1)
        return Outcome(check, lambda: [*self._lines(), *equivalent.load_steps(), *steps])

    def yielding(self, peak: float) -> Outcome:
        """Under the shear of the greatest size, in N."""
        values = {"V_max": peak, "A_w": self.area, "σ_sw": abs(peak) / self.area}
        values |= {"f_yk": self.links.yield_strength, "γ_S": self.code["gamma_s"]}
        use = values["σ_sw"] * values["γ_S"] / values["f_yk"]
        steps = [
            Step("greatest stress", "σ_sw", values["σ_sw"], "MPa", "abs(V_max) / A_w", values),
            Step("utilisation", "u", use, "", "σ_sw / (f_yk / γ_S)", values),
        ]
        clause = self.code.clause("6.8.4(3)", "as 6.8.4(3) of 2004")
        return Outcome(self._check(_YIELD, clause, use, use <= 1), lambda: [*self._lines(), *steps])


def _sizes(low: Floats, high: Floats, cycles: loads.Cycles) -> tuple[Floats, Floats, np.ndarray]:
    """The cycles of the shear's size, and each one's row. One that reverses gives two from zero."""
    lesser, greater = np.sort(np.abs([low, high]), axis=0)
    reverses = low * high < 0
    rows = np.append(np.arange(low.size), np.flatnonzero(reverses))
    troughs = np.append(np.where(reverses, 0.0, lesser), np.zeros(reverses.sum()))
    peaks, occurs = np.append(greater, lesser[reverses]), cycles.counts[rows] > 0
    return troughs[occurs], peaks[occurs], rows[occurs]

"""The λ method for road bridges (EN 1992-2, NN.2.1): one crossing of FLM3 stands for them all."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcfatigue_lib import beams, loads
from rcfatigue_lib.checking import Step, axle_places
from rcfatigue_lib.eurocode._axles import SYMBOLS, axle_step
from rcfatigue_lib.eurocode._miner import design_range_step, years_step
from rcfatigue_lib.eurocode.constants import TRAFFIC_FACTORS, Code
from rcfatigue_lib.eurocode.loading import Lambdas
from rcfatigue_lib.sn import TwoSlopeCurve

CLAUSE = "EN 1992-2, NN.2.1"
# The charts' lines for bars and for tendons hold for a lower slope of at least this.
_USUAL_SLOPE = 9


@dataclass(frozen=True)
class Standing:
    """One of FLM3's two vehicles: the place of its front axle in m, and its effect in N and mm."""

    front_m: float
    effect: float


@dataclass(frozen=True, kw_only=True)
class Equivalent:
    """FLM3's one cycle at a section, and what turns its range into the equivalent one.

    Args:
        lorry: FLM3's first vehicle.
        line: The section's.
        extremes: From :func:`flm3_extremes`.
        factors: On the axles, by symbol: all but γ_F,fat.
        at_support: Whether the section is taken as at an inner support.
        lambdas: The user's inputs.
        lorries_per_year: In each lane, in the first year.
        years: Of service.
        growth: Of the traffic each year, as a fraction.
        code: The constants.
    """

    lorry: loads.Lorry
    line: beams.InfluenceLine
    extremes: dict[str, tuple[Standing, Standing]]
    factors: dict[str, float]
    at_support: bool
    lambdas: Lambdas
    lorries_per_year: tuple[float, ...]
    years: float
    growth: float
    code: Code

    @cached_property
    def cycle(self) -> loads.Cycles:
        """Its least and greatest effect, with the factors."""
        low, high = (np.array([self._total(name)]) for name in ("min", "max"))
        return loads.Cycles(low=low, high=high, counts=np.ones(1), effect=self.line.effect)

    def _total(self, name: str) -> float:
        return math.prod(self.factors.values()) * sum(own.effect for own in self.extremes[name])

    def load_steps(self) -> list[Step]:
        """From the axles to the two ends of ``cycle``."""
        letter, unit = SYMBOLS[self.line.effect]
        lighter = [self.code["flm3_second_axle_kn"]] * len(self.lorry.axle_loads_kn)
        meaning = "FLM3's two vehicles, with the factor f on their axles and the share s"
        formula = f"{' × '.join(self.factors)} × ({letter}_first + {letter}_second)"
        steps = []
        for name, (first, second) in self.extremes.items():
            values = self.factors | {f"{letter}_first": first.effect}
            values[f"{letter}_second"] = second.effect
            if first.effect:
                steps.append(axle_step("FLM3", "first", self.lorry, first.front_m, self.line))
            if second.effect:
                other = replace(self.lorry, axle_loads_kn=lighter)
                steps.append(
                    axle_step("its second vehicle", "second", other, second.front_m, self.line)
                )
            total = self._total(name)
            steps.append(Step(meaning, f"{letter}_FLM3,{name}", total, unit, formula, values))
        return steps

    def check_steps(
        self, stress_range: float, curve: TwoSlopeCurve, *, label: str, detail: str
    ) -> list[Step]:
        """From λ_s,1 to the utilisation of eq. 6.71, which is the last step.

        Args:
            stress_range: Under ``cycle``, in MPa, with γ_F,fat and any bond factor in it.
            curve: The steel's characteristic curve.
            label: Such as "bars 2" or "links 1". Its first word is the kind of steel.
            detail: Such as "straight".
        """
        steps = self._lambda_steps(curve.exponent_below, label, detail)
        limit = design_range_step(curve, self.code["gamma_s_fat"])
        equivalent = steps[-1].result * stress_range
        values = {"λ_s": steps[-1].result, "Δσ": stress_range, "Δσ_equ": equivalent}
        values["Δσ_Rd"] = limit.result
        return [
            *steps,
            Step("equivalent range", "Δσ_equ", equivalent, "MPa", "λ_s × Δσ", values, CLAUSE),
            limit,
            Step("utilisation", "u", equivalent / limit.result, "", "Δσ_equ / Δσ_Rd", values),
        ]

    def _lambda_1(self, slope: float, label: str, detail: str) -> float:
        place = self.lambdas.names[self.at_support]
        given = self.lambdas.support if self.at_support else self.lambdas.span
        keys = [label, detail, label.split()[0]][: 3 if slope >= _USUAL_SLOPE else 2]
        for key in keys:
            if key in given:
                return float(given[key])
        steeper = f', so that a value for "{label.split()[0]}" does not hold' * (len(keys) < 3)
        raise ValueError(
            f"the λ method needs λ_s,1 for {label}, whose k_2 is {slope:g}{steeper}. Read it from "
            f'your copy of EN 1992-2, Annex NN, and give it as {place}={{"{keys[-1]}": value}}'
        )

    @cached_property
    def _volume_steps(self) -> list[Step]:
        """The last two are N_obs and N_all."""
        in_all = "the lorries of all the years, as a multiple of the first year's"
        years = replace(years_step(self.years, self.growth), meaning=in_all)
        lanes = {f"N_{i}": own for i, own in enumerate(self.lorries_per_year, 1)}
        values, mean = lanes | {"T": years.result, "t": self.years}, years.result / self.years
        meaning = "lorries a year in the first lane, as a mean over the years"
        every = f"({' + '.join(lanes)}) × T / t" if len(lanes) > 1 else ""
        return [
            years,
            Step(meaning, "N_obs", mean * lanes["N_1"], "", "N_1 × T / t", values),
            Step("the same in all lanes", "N_all", mean * sum(lanes.values()), "", every, values),
        ]

    def _lambda_steps(self, slope: float, label: str, detail: str) -> list[Step]:
        if math.isinf(slope):
            raise ValueError(f"the λ method needs a curve with no fatigue limit, unlike {label}'s")
        code, traffic = self.code, self.lambdas.traffic
        observed, in_all = (step.result for step in self._volume_steps[-2:])
        tabled = f"q_{traffic}_{slope:g}" if slope in TRAFFIC_FACTORS else "q_other"
        values = {"Q": code["q_long" if traffic == "long" else tabled], "k_2": slope}
        values |= {"N_obs": observed, "N_all": in_all, "N_ref": code["lambda_lorries"]}
        values |= {"t": self.years, "t_ref": code["lambda_years"]}
        volume = values["Q"] * (observed / values["N_ref"]) ** (1 / slope)
        life = (self.years / values["t_ref"]) ** (1 / slope)
        all_lanes = (in_all / observed) ** (1 / slope)
        place, surface = (
            "at an inner support" if self.at_support else "in a span",
            self.lambdas.surface,
        )
        steps = [
            Step(f"your value {place}", "λ_s,1", self._lambda_1(slope, label, detail)),
            Step(
                f"for {traffic} traffic",
                "λ_s,2",
                volume,
                "",
                "Q × (N_obs / N_ref)^(1 / k_2)",
                values,
            ),
            Step("for the years", "λ_s,3", life, "", "(t / t_ref)^(1 / k_2)", values),
            Step("for the lanes", "λ_s,4", all_lanes, "", "(N_all / N_obs)^(1 / k_2)", values),
            Step(f"for a {surface} surface", "φ_fat", code[f"phi_fat_{surface}"]),
        ]
        factors = {step.symbol: step.result for step in steps}
        product = math.prod(factors.values())
        last = Step("their product", "λ_s", product, "", " × ".join(factors), factors)
        return [*self._volume_steps, *steps, last]


def support_zones(member: beams.Member, code: Code) -> list[tuple[float, float]]:
    """The stretches, in mm, that count as at an inner support.

    Each reaches a set share of the span, or as far as a uniform load hogs if that is further.
    """
    if len(member.spans) == 1:
        return []
    supports, shares = member.supports, np.linspace(0, 1, 201)
    moments = [member.influence_line(place).area() for place in supports]
    zones = []
    for i, (start, end) in enumerate(pairwise(supports.tolist())):
        span = end - start
        moment = np.interp(shares, [0, 1], moments[i : i + 2]) + span**2 * shares * (1 - shares) / 2
        sags = shares[1:-1][moment[1:-1] > 0]
        left, right = (float(sags[0]), float(1 - sags[-1])) if sags.size else (1.0, 1.0)
        if i > 0:
            zones.append((start, start + span * max(left, code["support_zone"])))
        if i < len(member.spans) - 1:
            zones.append((end - span * max(right, code["support_zone"]), end))
    return zones


def flm3_extremes(
    lorry: loads.Lorry, line: beams.InfluenceLine, code: Code
) -> dict[str, tuple[Standing, Standing]]:
    """For "min" and "max": FLM3, and its second vehicle where that adds most."""
    distance = code["flm3_second_m"]
    ratio = code["flm3_second_axle_kn"] / code["flm3_axle_kn"]
    # The worst pair may have either vehicle at a corner, and the other at the least distance.
    corners = loads.crossing(lorry, line).index.to_numpy()
    fronts = np.unique([corners - distance, corners, corners + distance])
    effects = (1000 * line(axle_places(lorry, fronts)) @ lorry.axle_loads_kn).round(1)
    behind = np.searchsorted(fronts, fronts - distance + 1e-9, side="right")
    ahead = np.searchsorted(fronts, fronts + distance - 1e-9)
    extremes = {}
    for name, sign in {"min": -1, "max": 1}.items():
        first = sign * effects
        best_before = np.maximum.accumulate(np.append(0.0, first))
        best_after = np.maximum.accumulate(np.append(first, 0.0)[::-1])[::-1]
        second = ratio * np.maximum(best_before[behind], best_after[ahead])
        worst = (first + second).argmax()
        other = np.where(np.abs(fronts - fronts[worst]) >= distance - 1e-9, first, 0).argmax()
        extremes[name] = (
            Standing(float(fronts[worst]), float(sign * first[worst])),
            Standing(float(fronts[other]), float(sign * second[worst])),
        )
    return extremes

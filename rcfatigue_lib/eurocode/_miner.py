"""Miner's sum and the equivalent range of some steel (6.8.4 and 6.8.5), with their steps."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
import scipy

from rcfatigue_lib import loads
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.checking import Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.sn import TwoSlopeCurve

_MOST_ROWS = 10


class Miner:
    """Cycles of stress against a curve.

    Args:
        ranges: In MPa, with γ_F,fat and any bond factor in them.
        counts: Over all the years.
        curve: Characteristic.
        gamma_s_fat: The partial factor on it.

    Attributes:
        damage: Miner's sum, which must stay below 1.
        utilisation: The divisor of the ranges that would bring the sum to 1.
    """

    def __init__(
        self, ranges: Floats, counts: Floats, curve: TwoSlopeCurve, gamma_s_fat: float
    ) -> None:
        self.ranges, self.counts, self.curve, self.gamma = ranges, counts, curve, gamma_s_fat
        self.design = replace(curve, knee_stress=curve.knee_stress / gamma_s_fat)
        self._shares = counts / self.design.life(ranges)
        self.damage = float(self._shares.sum())
        self.utilisation = self._divisor()

    @property
    def worst(self) -> int | None:
        """The row of the cycle that does most damage, if any has a range."""
        if not self.ranges.any():
            return None
        return int((self._shares if self.damage else self.ranges).argmax())

    def _divisor(self) -> float:
        curve, ranges, counts = self.design, self.ranges, self.counts
        relative = ranges / curve.knee_stress
        if self.damage == 0:  # No traffic, or all of it under a fatigue limit.
            return float(relative.max(initial=0))
        if math.isfinite(lower := curve.exponent_below):
            # The usual case has a closed form: once divided, all the ranges lie below the knee.
            largest = relative.max()
            as_largest = counts @ (relative / largest) ** lower
            if as_largest >= curve.knee_cycles:
                return float(largest * (as_largest / curve.knee_cycles) ** (1 / lower))

        def log_damage(log_divisor: float) -> float:
            damage = np.sum(counts / curve.life(ranges / math.exp(log_divisor)))
            return math.log(max(damage, 1e-300))

        # The divisor lies between the sum's two roots. brentq raises if it does not converge.
        roots = [math.log(self.damage) / k for k in (curve.exponent_above, lower)]
        return math.exp(scipy.optimize.brentq(log_damage, min(roots) - 0.01, max(roots) + 0.01))

    def _slopes(self, knee: float) -> Floats:
        return np.where(self.ranges < knee, self.curve.exponent_below, self.curve.exponent_above)

    def damage_lines(self, columns: Mapping[str, Floats] | None = None) -> list[Line]:
        """From the design curve to Miner's sum. ``columns`` go in the table, before the ranges."""
        limit = design_range_step(self.curve, self.gamma)
        if (row := self.worst) is None or not self.damage:
            return [limit, Step("Miner's sum, as no cycle does damage", "D", self.damage)]
        slopes, lives = self._slopes(limit.result), self.design.life(self.ranges)
        values = {"N*": self.curve.knee_cycles, "Δσ_Rd": limit.result, "Δσ": self.ranges[row]}
        values |= {"k": slopes[row], "n": self.counts[row], "N": lives[row]}
        table = {**(columns or {}), "Δσ, MPa": self.ranges, "n": self.counts, "k": slopes}
        return [
            limit,
            "Each range has the slope k_1 from Δσ_Rd upwards, and k_2 below it.",
            Step(
                "life at the range of cycle 1", "N", lives[row], "", "N* × (Δσ_Rd / Δσ)^k", values
            ),
            Step("its damage", "D_1", self._shares[row], "", "n / N", values),
            *summed(table | {"N": lives}, self._shares, "Miner's sum", "D"),
        ]

    def range_lines(self) -> list[Line]:
        """The equivalent range, the step that confirms it, and the utilisation."""
        limit = design_range_step(self.curve, self.gamma)
        equivalent = self.utilisation * limit.result
        values = {"Δσ_equ": equivalent, "Δσ_Rd": limit.result, "N*": self.curve.knee_cycles}
        use = Step("utilisation", "u", self.utilisation, "", "Δσ_equ / Δσ_Rd", values)
        if not self.damage:
            largest = Step("largest range, as none does damage", "Δσ_equ", equivalent, "MPa")
            return [limit, largest, use]
        # A range that is the equivalent one, but for round-off, is not under a fatigue limit.
        slopes = self._slopes(equivalent * (1 - 1e-9))
        shares = self.counts * (self.ranges / equivalent) ** slopes / self.curve.knee_cycles
        row = int(shares.argmax())
        values |= {"n": self.counts[row], "Δσ": self.ranges[row], "k": slopes[row]}
        table = {"Δσ, MPa": self.ranges, "n": self.counts, "k": slopes}
        meaning = "their sum, which confirms it by being 1"
        if math.isinf(self.curve.exponent_below):
            meaning = "their sum, which jumps past 1 if a range is at the fatigue limit"
        return [
            limit,
            "The equivalent range, for N* cycles and with γ_F,fat in it, is the knee of the curve "
            "on which Miner's sum would be 1.",
            Step("equivalent range, found by iteration", "Δσ_equ", equivalent, "MPa"),
            Step("damage of cycle 1", "D_1", shares[row], "", "n / N* × (Δσ / Δσ_equ)^k", values),
            *summed(table, shares, meaning, "D"),
            use,
        ]


def years_step(years: float, growth: float) -> Step:
    """The traffic of all the years."""
    meaning = "each count n, as a multiple of the first year's"
    formula = "((1 + g)^t − 1) / g" if growth else ""
    total = float(loads.traffic_years(years, growth))
    return Step(meaning, "T", total, "", formula, {"g": growth, "t": years})


def design_range_step(curve: TwoSlopeCurve, gamma_s_fat: float) -> Step:
    """The design range at N* cycles."""
    values = {"Δσ_Rsk": curve.knee_stress, "γ_S,fat": gamma_s_fat}
    limit = curve.knee_stress / gamma_s_fat
    return Step("design range at N* cycles", "Δσ_Rd", limit, "MPa", "Δσ_Rsk / γ_S,fat", values)


def summed(columns: Mapping[str, Floats], shares: Floats, meaning: str, symbol: str) -> list[Line]:
    """A table of the cycles with most damage, the others' total, and the step that adds them."""
    order = np.argsort(-shares, kind="stable")
    shown, rest = order[:_MOST_ROWS], order[_MOST_ROWS:]
    table = pd.DataFrame({name: own[shown] for name, own in {**columns, "damage": shares}.items()})
    table.insert(0, "cycle", range(1, len(shown) + 1))
    terms = {f"{symbol}_{i}": float(share) for i, share in enumerate(shares[shown], 1)}
    lines: list[Line] = [table]
    if rest.size:
        terms[f"{symbol}_rest"] = others = float(shares[rest].sum())
        what = f"damage of the {rest.size:,} other rows, each less than any in the table"
        lines.append(Step(what, f"{symbol}_rest", others))
    return [*lines, Step(meaning, symbol, float(shares.sum()), "", " + ".join(terms), terms)]

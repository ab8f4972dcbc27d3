"""The checks on one layer of steel, and their workings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rcfatigue_lib import beams
from rcfatigue_lib.checking import Step, figures
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode._bond import Bond
from rcfatigue_lib.eurocode._details import layer_detail, shape_steps
from rcfatigue_lib.eurocode._lambda_method import Equivalent
from rcfatigue_lib.eurocode._loaded import ON_EXTREMES, Loaded
from rcfatigue_lib.eurocode._miner import Miner
from rcfatigue_lib.eurocode.constants import Code
from rcfatigue_lib.eurocode.steel import characteristic
from rcfatigue_lib.sn import TwoSlopeCurve

_NEVER_DECIDES = (
    "This is taken on the extremes of the fatigue traffic. The clause's own load may be heavier, "
    "so this check never decides."
)


@dataclass(frozen=True)
class Strength:
    """What a layer can take.

    Args:
        detail: Its name, or empty if the curve is the user's own.
        curve: Characteristic.
        curve_steps: Where the curve comes from.
        limit_steps: The short cut's limit, in the last step. With no limit, there are none.
    """

    detail: str
    curve: TwoSlopeCurve
    curve_steps: Sequence[Step]
    limit_steps: Sequence[Step] = ()

    @classmethod
    def of(
        cls,
        layer: beams.Bars | beams.Tendons,
        given: TwoSlopeCurve | None,
        code: Code,
        short_cut: bool,
    ) -> "Strength":
        if given is not None:
            knee = Step(
                "range of the given curve", "Δσ_Rsk", characteristic(given).knee_stress, "MPa"
            )
            return cls("", given, [knee, *shape_steps(given)])
        own = layer_detail(layer)
        limit = own.limit_steps(code) if short_cut else []
        return cls(own.name, own.curve(code), own.curve_steps(code), limit)


class LayerChecks:
    """One layer at one section, in one case of the loads.

    Args:
        column: Its place among the section's layers.
        strength: Its curve and limit.
        bond: Its bond factor.
        counted: The stresses under the cycles that are counted.
        traffic: In all the years, as a multiple of the first year's.
        by_lambda: Under the λ method, its inputs and the stresses under FLM3.
        code: The constants.

    Attributes:
        utilisations: By the key of each check that applies.
        damage: Miner's sum. Under the λ method, it is the one that the equivalent range implies.
    """

    def __init__(
        self,
        column: int,
        strength: Strength,
        bond: Bond,
        counted: Loaded,
        traffic: float,
        by_lambda: tuple[Equivalent, Loaded] | None,
        code: Code,
    ) -> None:
        self.column, self.strength, self.bond, self.code = column, strength, bond, code
        self.layer, self.counted, self.by_lambda = (
            counted.section.layers[column],
            counted,
            by_lambda,
        )
        self.counts = traffic * counted.stresses.counts
        if by_lambda:
            equivalent, flm3 = by_lambda
            self._lambda_steps = equivalent.check_steps(
                self.widest(flm3), strength.curve, label=self.layer.label, detail=strength.detail
            )
            self.utilisations = {"range": self._lambda_steps[-1].result}
            self.damage = self.utilisations["range"] ** strength.curve.exponent_below
        else:
            ranges = counted.stresses.high[:, column] - counted.stresses.low[:, column]
            self._miner = Miner(
                bond.factor * ranges, self.counts, strength.curve, code["gamma_s_fat"]
            )
            self.damage = self._miner.damage
            self.utilisations = {"damage": self.damage, "range": self._miner.utilisation}
        peak = abs(self._peak()[0])
        self.utilisations["yield"] = peak * code["gamma_s"] / self.layer.elastic_limit
        if strength.limit_steps:
            self.utilisations["short_cut"] = self.widest(counted) / strength.limit_steps[-1].result

    @property
    def has_too_many_cycles(self) -> bool:
        """Whether there are more than the short cut of 2023 allows."""
        return self.code.edition == 2023 and bool(self.counts.sum() > self.code["limit_cycles"])

    def widest(self, loaded: Loaded) -> float:
        """The range between the extremes, in MPa, with the bond factor."""
        return float(self.bond.factor * (loaded.greatest - loaded.least)[self.column])

    def _peak(self) -> tuple[float, float, Loaded]:
        """The stress furthest from zero, with the bond factor and without, and its load."""
        at_rest, peaks = float(self.counted.stresses.permanent[self.column]), []
        for loaded in [self.counted, *(self.by_lambda or ())[1:]]:
            for stress in (float(loaded.greatest[self.column]), float(loaded.least[self.column])):
                peaks.append((stress + (self.bond.factor - 1) * (stress - at_rest), stress, loaded))
        return max(peaks, key=lambda peak: abs(peak[0]))

    def lines(self, key: str, *, after_damage: bool = False) -> list[Line]:
        """The working of one check. ``after_damage`` leaves out what that of Miner's sum showed."""
        if key == "yield":
            return [*self.bond.lines, *self._yield_lines()]
        if key == "short_cut":
            return [*self.bond.lines, *self._short_cut_lines()]
        if self.by_lambda:
            equivalent, flm3 = self.by_lambda
            ranges = [*equivalent.load_steps(), *self.bond.lines, *self._extreme_lines(flm3)]
            return [*ranges, *self.strength.curve_steps, *self._lambda_steps]
        if after_damage:
            return self._miner.range_lines()
        stresses, cycle = self.counted.stresses, []
        low, high = stresses.low[:, self.column], stresses.high[:, self.column]
        if (row := self._miner.worst) is not None:
            cycle = self._range_lines(self.counted, low[row], high[row], row)
            cycle.insert(0, "The stresses are those of the cycle that does most damage.")
        if key == "damage":
            last = self._miner.damage_lines({"σ_s,min, MPa": low, "σ_s,max, MPa": high})
        else:
            last = self._miner.range_lines()
        return [*self.bond.lines, *cycle, *self.strength.curve_steps, *last]

    def _range_lines(
        self, loaded: Loaded, low: float, high: float, row: int | None = None
    ) -> list[Line]:
        eta = self.bond.factor
        formula = "σ_s,max − σ_s,min" if eta == 1 else "η × (σ_s,max − σ_s,min)"
        values = {"η": eta, "σ_s,max": high, "σ_s,min": low}
        return [
            *loaded.lines(self.column, high, "max", row),
            *loaded.lines(self.column, low, "min", row),
            Step("range", "Δσ", float(eta * (high - low)), "MPa", formula, values),
        ]

    def _extreme_lines(self, loaded: Loaded) -> list[Line]:
        return self._range_lines(loaded, loaded.least[self.column], loaded.greatest[self.column])

    def _yield_lines(self) -> list[Line]:
        peak, stress, loaded = self._peak()
        lines: list[Line] = []
        if self.by_lambda and loaded is not self.counted:
            lines += [
                "The λ method's FLM3 is heavier than they are.",
                *self.by_lambda[0].load_steps(),
            ]
        lines += loaded.lines(self.column, stress, "peak")
        values = {"σ_s,peak": stress, "γ_S": self.code["gamma_s"]}
        acting, limit = "σ_s,peak", "f_yk"
        if self.bond.factor != 1:
            at_rest, acting = float(loaded.stresses.permanent[self.column]), "σ_s"
            values |= {"σ_s,0": at_rest, "η": self.bond.factor, acting: peak}
            formula = "σ_s,0 + η × (σ_s,peak − σ_s,0)"
            lines += loaded.lines(self.column, at_rest, "0")
            lines.append(Step("peak, with the bond factor", acting, peak, "MPa", formula, values))
        if isinstance(self.layer, beams.Tendons):
            limit, strength = "f_p0.1k", self.layer.strength
            formula = f"{self.layer.elastic_limit / strength:g} × f_pk"
            proof = self.layer.elastic_limit
            lines.append(
                Step("proof stress, as assumed", limit, proof, "MPa", formula, {"f_pk": strength})
            )
        values[limit] = self.layer.elastic_limit
        formula = f"abs({acting}) / ({limit} / γ_S)"
        return [*lines, Step("utilisation", "u", self.utilisations["yield"], "", formula, values)]

    def _short_cut_lines(self) -> list[Line]:
        values = {"Δσ": self.widest(self.counted), "Δσ_lim": self.strength.limit_steps[-1].result}
        lines: list[Line] = [
            ON_EXTREMES if self.code.edition == 2004 else _NEVER_DECIDES,
            *self._extreme_lines(self.counted),
            *self.strength.limit_steps,
            Step("utilisation", "u", self.utilisations["short_cut"], "", "Δσ / Δσ_lim", values),
        ]
        if self.code.edition == 2023:
            most, cycles = figures(self.code["limit_cycles"]), figures(math.fsum(self.counts))
            lines.append(f"The limit holds for up to {most} cycles, and there are {cycles}.")
        return lines

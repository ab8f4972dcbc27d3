"""The way back from a moment or shear of the traffic to the axles that cause it."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcfatigue_lib import beams, loads
from rcfatigue_lib.checking import Step, axle_places, from_axles

# The letter and the unit of each effect.
SYMBOLS = {"moment": ("M", "N·mm"), "shear": ("V", "N")}
# A lorry's effect below this, in N·mm or N, is not traced to its axles.
_NEGLIGIBLE = 1000.0


def axle_step(
    name: str, subscript: str, lorry: loads.Lorry, front_m: float, line: beams.InfluenceLine
) -> Step:
    """The effect of one lorry that stands with its front axle at a place."""
    places = axle_places(lorry, front_m)
    axles = zip(lorry.axle_loads_kn, places.tolist(), line(places).tolist(), strict=True)
    acting = [(1000 * kn, round(at, 1), height) for kn, at, height in axles if abs(height) > 1e-9]
    letter, unit = SYMBOLS[line.effect]
    effect = sum(force * height for force, _, height in acting)
    return from_axles(Step(name, f"{letter}_{subscript}", effect, unit), acting, "mm")


@dataclass(frozen=True, kw_only=True)
class Crossings:
    """What lies behind the cycles at a section.

    Args:
        fleet: In the direction of travel.
        line: The section's.
        cycles: Those of each stream of traffic in turn.
        shares: The load factor of each stream.
        amplification: Δφ_fat.
    """

    fleet: Sequence[loads.Lorry]
    line: beams.InfluenceLine
    cycles: loads.Cycles
    shares: Sequence[float]
    amplification: float

    def steps(self, row: int, effect: float) -> list[Step]:
        """From the axles to one end of a cycle, in N·mm or N."""
        share = self.shares[row * len(self.shares) // self.cycles.counts.size]
        if abs(effect) < _NEGLIGIBLE * share or self.cycles.lorries is None:
            return []
        number = int(self.cycles.lorries[row])
        lorry = self.fleet[number - 1]
        history = loads.crossing(lorry, self.line)
        front = history.index[int((share * self.amplification * history - effect).abs().argmin())]
        name = f"lorry {number}, of {sum(lorry.axle_loads_kn):g} kN"
        alone = axle_step(name, "lorry", lorry, front, self.line)
        values = {"s": share, "Δφ_fat": self.amplification, alone.symbol: alone.result}
        formula = f"s × {'Δφ_fat × ' * (self.amplification != 1)}{alone.symbol}"
        letter, unit = SYMBOLS[self.line.effect]
        meaning = "with this beam's share s"
        return [alone, Step(meaning, f"{letter}_traffic", float(effect), unit, formula, values)]

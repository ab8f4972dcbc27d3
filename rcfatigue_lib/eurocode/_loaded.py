"""A section under design cycles, and the way back from a stress to the moment behind it."""

from dataclasses import replace

import numpy as np

from rcfatigue_lib import beams, loads
from rcfatigue_lib.checking import Step, stress_steps
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode._axles import Crossings

ON_EXTREMES = (
    "This is taken on the extremes of the fatigue traffic. The clause asks for the frequent "
    "combination, which may be heavier, so this check never decides."
)


class Loaded:
    """The stresses under cycles of moment, with γ_F,fat on the moments.

    The factor is on the load, as stress need not be proportional to that.

    Args:
        section: It is taken as cracked and elastic.
        cycles: Unfactored.
        moment: Of the base state, in N·mm.
        axial_force: In N.
        gamma: γ_F,fat.
        refuse_overload: Whether yielded steel or crushed concrete is an error.
        crossings: The lorries behind the cycles, for the workings.
    """

    def __init__(
        self,
        section: beams.Section,
        cycles: loads.Cycles,
        moment: float,
        axial_force: float,
        gamma: float = 1.0,
        *,
        refuse_overload: bool = False,
        crossings: Crossings | None = None,
    ) -> None:
        self.section, self.cycles, self.gamma = section, cycles, gamma
        self.moment, self.axial_force, self.crossings = moment, axial_force, crossings
        self.stresses = loads.stress_cycles(
            section,
            cycles
            if gamma == 1
            else replace(cycles, low=gamma * cycles.low, high=gamma * cycles.high),
            permanent_moment=moment,
            axial_force=axial_force,
            refuse_overload=refuse_overload,
        )
        self.least, self.greatest = self.stresses.extremes()

    def lines(self, column: int, stress: float, state: str, row: int | None = None) -> list[Line]:
        """From the moment to one of the stresses of a layer or face.

        Args:
            column: Of the stresses.
            stress: The one that the verdict used, in MPa.
            state: Its subscript, such as "max".
            row: The cycle that it belongs to, whose own moments are tried first.
        """
        rows = np.flatnonzero(self.cycles.counts > 0)
        own = rows[:0] if row is None else rows[row : row + 1]
        ends = np.column_stack([self.cycles.low, self.cycles.high])
        traffic = np.concatenate([ends[own].ravel(), [0.0], ends[rows].ravel()])
        owners = np.concatenate([own.repeat(2), [0], rows.repeat(2)])
        moments = self.moment + self.gamma * traffic
        found = self.section.stresses(moments, self.axial_force)
        stresses = np.column_stack([found.steel, found.top, found.bottom])[:, column]
        part = self.stresses.labels[column]
        if not (matches := np.flatnonzero(np.isclose(stresses, stress, 1e-9, 1e-9))).size:
            symbol = f"σ_{'s' if column < len(self.section.layers) else 'c'},{state}"
            meaning = f"stress in {part} where it turns back, between the ends of a cycle"
            return [Step(meaning, symbol, float(stress), "MPa")]
        moment, added = float(moments[matches[0]]), float(traffic[matches[0]])
        values = {"M_0": self.moment, "γ_F,fat": self.gamma, "M_traffic": added}
        return [
            *(self.crossings.steps(int(owners[matches[0]]), added) if self.crossings else ()),
            Step("moment", "M", moment, "N·mm", "M_0 + γ_F,fat × M_traffic", values),
            *stress_steps(self.section, moment, self.axial_force, parts=[part], state=state),
        ]

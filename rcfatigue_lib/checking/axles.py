"""A lorry's effect at a section, as the sum over its axles."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcfatigue_lib import loads
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.checking.steps import Step, figures


def axle_places(lorry: loads.Lorry, fronts_m: Floats | float) -> Floats:
    """Where a lorry's axles stand, in mm. The last axis is that of the axles.

    Args:
        lorry: It faces away from the first support.
        fronts_m: One place of its front axle, or many, in m from the first support.
    """
    return np.asarray(1000 * np.subtract.outer(fronts_m, np.cumsum([0.0, *lorry.axle_spacings_m])))


def from_axles(step: Step, axles: Sequence[tuple[float, float, float]], length: str) -> Step:
    """A step for a lorry's effect, with the sum of each axle times its ordinate as the formula.

    Args:
        step: It has the meaning, the symbol, the result and its unit.
        axles: For each, its force, its place and the influence line's ordinate there, in units
            that give that of the step. With none, the step stays as it is.
        length: The unit of the places, such as "mm".
    """
    if not axles:
        return step
    values: dict[str, float] = {}
    terms = []
    for i, (force, _, ordinate) in enumerate(axles, 1):
        values |= {f"Q_{i}": force, f"η_{i}": ordinate}
        terms.append(f"Q_{i} × η_{i}")
    places = ", ".join(figures(place) for _, place, _ in axles)
    meaning = f"{step.meaning}, from its axles Q at {places} {length} and the influence line η"
    return replace(step, meaning=meaning, formula=" + ".join(terms), values=values)

"""The stresses in a section under one load, step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from rcfatigue_lib import _units, beams
from rcfatigue_lib.checking.steps import Line, Step

_FACES = ("top face", "bottom face")


@dataclass(frozen=True)
class _System:
    """The symbols of a consistent set of units, in which a stress is a force over an area."""

    length: str
    force: str
    stress: str

    @property
    def sizes(self) -> tuple[float, float, float]:
        """Of its length, force and stress, in mm, N and MPa."""
        length, force = _units.factors("length")[self.length], _units.factors("force")[self.force]
        return length, force, _units.factors("stress")[self.stress]


_SYSTEMS = {"SI": _System("mm", "N", "MPa"), "US": _System("in", "kip", "ksi")}


def stress_steps(
    section: beams.Section,
    moment: float,
    axial_force: float = 0.0,
    *,
    parts: Sequence[str],
    state: str = "",
    cracked: bool = True,
    units: Literal["SI", "US"] = "SI",
) -> list[Line]:
    """From the transformed section to the stress in some layers or faces, for a :class:`Working`.

    The results are those of :meth:`rcfatigue_lib.beams.Section.stresses`. The neutral axis is found
    by iteration, so a step confirms it. The last steps are the stresses, in the order of ``parts``.

    Args:
        section: The one that is checked.
        moment: In N·mm, positive in sagging.
        axial_force: In N, positive in tension.
        parts: Layers' labels, "top face" or "bottom face".
        state: A word that ends the subscript of each stress, such as "max".
        cracked: Whether the concrete carries no tension.
        units: Those of the steps: "SI" for N, mm and MPa, or "US" for kip, inches and ksi.
    """
    if units not in _SYSTEMS:
        raise ValueError(f'units must be "SI" or "US", not {units!r}')
    shown = _SYSTEMS[units]
    length, force, pressure = shown.sizes
    found = section.stresses(moment, axial_force, cracked=cracked)
    is_loaded = bool(found.top_strain or found.curvature)
    symbols = [("σ_c" if part in _FACES else "σ_s") + f",{state}" * bool(state) for part in parts]
    if not is_loaded:
        return [
            Step(f"stress in {part}, with no load", symbol, 0.0, shown.stress)
            for part, symbol in zip(parts, symbols, strict=True)
        ]
    area, centroid, second = map(float, section.transformed(found if cracked else None))
    columns = ["piece", f"A, {shown.length}²", f"y, {shown.length}", f"own I, {shown.length}⁴"]
    pieces = pd.DataFrame(_pieces(section, found, cracked, length), columns=columns)
    known = {"A": area / length**2, "y_c": centroid / length, "I": second / length**4}
    known["M"] = moment / (force * length)
    lines: list[Line] = [pieces, *_property_steps(pieces, known, shown.length)]

    if has_force := bool(axial_force or section.tendons):
        lines += _force_steps(section, axial_force / force, known, shown)
    bending = "M_c" if has_force else "M"
    if cracked and found.curvature:
        axis = "y_c − N_c × I / (A × M_c)" if has_force else "y_c"
        depth = float(found.neutral_axis_depth) / length
        meaning = "neutral axis, as assumed in the table"
        lines.append(Step(meaning, "x", depth, shown.length, axis, known))

    layers = {layer.label: (index, layer) for index, layer in enumerate(section.layers)}
    plane = "N_c / A + " * has_force + f"{bending} × (y − y_c) / I"
    for part, symbol in zip(parts, symbols, strict=True):
        if part in _FACES:
            stress, depth = (
                (found.top, 0.0) if part == _FACES[0] else (found.bottom, section.height)
            )
            formula, own = f"min({plane}, 0)" if cracked else plane, {"y": depth / length}
        else:
            index, layer = layers[part]
            stress, ratio = found.steel[index], layer.modulus / section.concrete.modulus
            formula = f"n × ({plane})" if has_force else f"n × {plane}"
            formula = "σ_p0 + " * bool(layer.prestress) + formula
            own = {"y": layer.depth / length, "n": ratio, "σ_p0": layer.prestress / pressure}
        meaning = f"stress at the {part}" if part in _FACES else f"stress in {part}; n is E_s / E_c"
        result = float(stress) / pressure
        lines.append(Step(meaning, symbol, result, shown.stress, formula, known | own))
    return lines


def _pieces(
    section: beams.Section, found: beams.Stresses, cracked: bool, length: float
) -> Iterator[tuple[str, float, float, float]]:
    """What works, each with its area in concrete units, its centroid and its own second moment.

    They are in a unit that is ``length`` mm long.
    """
    works_from, works_to = 0.0, section.height
    if cracked and found.curvature > 0:
        works_to = float(found.neutral_axis_depth)
    elif cracked and found.curvature < 0:
        works_from = float(found.neutral_axis_depth)
    elif cracked and found.top_strain > 0:
        works_to = 0.0
    depths, widths = section.shape.outline()
    for ends, sides in zip(np.reshape(depths, (-1, 2)), np.reshape(widths, (-1, 2)), strict=True):
        top, bottom = max(ends[0], works_from), min(ends[1], works_to)
        if bottom > top:
            upper, lower = np.interp([top, bottom], ends, sides).tolist()
            piece = beams.Shape([beams.Part(height=bottom - top, width=upper, bottom_width=lower)])
            upper, lower, top, bottom = (own / length for own in (upper, lower, top, bottom))
            wide = f"{upper:.5g}" if upper == lower else f"{upper:.5g} to {lower:.5g}"
            name = f"concrete, {wide} wide, from y = {top:.5g} to {bottom:.5g}"
            centroid = float(top + piece.centroid / length)
            yield name, piece.area / length**2, centroid, piece.second_moment / length**4
    for layer in section.layers:
        ratio = layer.modulus / section.concrete.modulus
        displaces = section.displaces_concrete and works_from <= layer.depth <= works_to
        times = f"({ratio:.5g} − 1)" if displaces else f"{ratio:.5g}"
        area = layer.area / length**2
        name = f"{layer.label}, {times} × {area:.6g}"
        yield name, (ratio - displaces) * area, float(layer.depth / length), 0.0


def _property_steps(pieces: pd.DataFrame, known: dict[str, float], unit: str) -> list[Step]:
    values, areas, moments, seconds = dict(known), [], [], []
    for i, (_, area, depth, own) in enumerate(pieces.to_numpy(), 1):
        values |= {f"A_{i}": area, f"y_{i}": depth, f"I_{i}": own}
        areas.append(f"A_{i}")
        moments.append(f"A_{i} × y_{i}")
        seconds.append(f"I_{i} + " * bool(own) + f"A_{i} × (y_{i} − y_c)^2")
    centroid = f"({' + '.join(moments)}) / A"
    return [
        Step("transformed area", "A", known["A"], f"{unit}²", " + ".join(areas), values),
        Step("depth of its centroid", "y_c", known["y_c"], unit, centroid, values),
        Step("second moment", "I", known["I"], f"{unit}⁴", " + ".join(seconds), values),
    ]


def _force_steps(
    section: beams.Section, axial_force: float, known: dict[str, float], shown: _System
) -> list[Step]:
    """The force and moment about the centroid, with the prestress. They are added to ``known``.

    Both ``axial_force`` and ``known`` are in the units that are shown.
    """
    length, _, pressure = shown.sizes
    values = known | {"N": axial_force, "y_g": section.shape.centroid / length}
    force, forces = axial_force, "N" * bool(axial_force)
    moment = known["M"] + axial_force * (values["y_g"] - known["y_c"])
    moments = "M" + " + N × (y_g − y_c)" * bool(axial_force)
    steps = []
    for tendon in section.tendons:
        own = {"σ_p0": tendon.prestress / pressure, "A_p": tendon.area / length**2}
        name, pull, depth = f"P_{tendon.number}", own["σ_p0"] * own["A_p"], tendon.depth / length
        meaning = f"prestress of {tendon.label}"
        steps.append(Step(meaning, name, pull, shown.force, "σ_p0 × A_p", own))
        values |= {name: pull, f"d_{tendon.number}": depth}
        force, forces = force - pull, f"{forces} − {name}"
        moment -= pull * (depth - known["y_c"])
        moments += f" − {name} × (d_{tendon.number} − y_c)"
    known |= {"N_c": force, "M_c": moment}
    moment_unit = f"{shown.force}·{shown.length}"
    return [
        *steps,
        Step("force on the transformed section", "N_c", force, shown.force, forces.strip(), values),
        Step("moment about its centroid", "M_c", moment, moment_unit, moments, values),
    ]

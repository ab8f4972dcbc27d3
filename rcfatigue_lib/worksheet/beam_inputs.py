"""A template's beam: from its simple inputs, or from a beam file and what that leaves open."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

import pandas as pd

from rcfatigue_lib import _checks, beams
from rcfatigue_lib._plausible import in_range
from rcfatigue_lib.worksheet import _us_units
from rcfatigue_lib.worksheet.display import number

# Every simple input that a template may have, with its plausible range.
_QUANTITIES = {
    "width_mm": "width",
    "height_mm": "height",
    "flange_width_mm": "width",
    "flange_thickness_mm": "thickness",
    "concrete_strength_mpa": "concrete strength",
    "concrete_modulus_mpa": "concrete modulus",
    "tensile_strength_mpa": "tensile strength",
    "bar_count": None,
    "bar_diameter_mm": "bar diameter",
    "bar_height_mm": "cover",
    "bar_depth_mm": "depth",
    "yield_strength_mpa": "yield strength",
    "steel_modulus_mpa": "steel modulus",
    "bar_detail": None,
    "mandrel_diameter_mm": "mandrel",
    "tendon_area_mm2": "steel area",
    "tendon_depth_mm": "depth",
    "tendon_strength_mpa": "tendon strength",
    "prestress_mpa": "prestress",
    "link_diameter_mm": "bar diameter",
    "link_legs": None,
    "link_spacing_mm": "bar spacing",
    "link_mandrel_diameter_mm": "mandrel",
    "span_mm": "span",
    "dead_load_kn_per_m": "line load",
}
# For a template that has no use for the concrete's stiffness.
_USUAL_MODULUS = 30_000.0


class Inputs:
    """The simple inputs. It checks each as it is taken, and so knows which were ``used``."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        if unknown := [name for name in values if name not in _QUANTITIES]:
            raise ValueError(f"{unknown[0]} is not a simple input; use {', '.join(_QUANTITIES)}")
        self._values = values
        self.used: dict[str, Any] = {}

    def has(self, name: str) -> bool:
        return self._values.get(name) is not None

    def is_set(self, name: str) -> bool:
        """Whether an optional part of the beam is there: None and 0 both leave it out."""
        return bool(self._values.get(name))

    def take(self, name: str) -> Any:  # noqa: ANN401
        value: Any = self._values.get(name)
        if (quantity := _QUANTITIES[name]) and in_range(quantity, name, value).ndim:
            raise ValueError(f"{name} must be one number; for several, use a beam_file")
        self.used[name] = value
        return value

    def optional(self, **names: str) -> dict[str, Any]:
        """Those of some inputs that are given, each under the name of its keyword."""
        return {field: self.take(name) for field, name in names.items() if self.has(name)}


def simple_beam(inputs: Inputs) -> beams.Member:
    """A rectangle or a T, with one layer of bars, one tendon, or both, and any links."""
    sizes = [inputs.take("width_mm"), inputs.take("height_mm")]
    if inputs.is_set("flange_width_mm"):
        sizes += [inputs.take("flange_width_mm"), inputs.take("flange_thickness_mm")]
        if sizes[2] < sizes[0] or sizes[3] >= sizes[1]:
            raise ValueError(
                "flange_width_mm must be at least width_mm, and flange_thickness_mm less than "
                "height_mm"
            )
    concrete = {"strength": inputs.take("concrete_strength_mpa"), "modulus": _USUAL_MODULUS}
    section = beams.Section(
        shape=beams.Shape.flanged(*sizes),
        concrete=beams.Concrete(**concrete | inputs.optional(modulus="concrete_modulus_mpa")),
        bars=[_bars(inputs, height=sizes[1])] if inputs.is_set("bar_count") else [],
        tendons=[_tendon(inputs)] if inputs.is_set("tendon_area_mm2") else [],
    )
    links = [_links(inputs)] if inputs.is_set("link_diameter_mm") else []
    return beams.Member(section=section, links=links)


def _bars(inputs: Inputs, height: float) -> beams.Bars:
    count = inputs.take("bar_count")
    _checks.count("bar_count", count)
    if inputs.has("bar_depth_mm"):
        depth = inputs.take("bar_depth_mm")
    elif (depth := height - inputs.take("bar_height_mm")) <= 0:
        raise ValueError("bar_height_mm must be less than height_mm; it runs up from the soffit")
    return beams.Bars.counted(
        count,
        inputs.take("bar_diameter_mm"),
        depth=depth,
        yield_strength=inputs.take("yield_strength_mpa"),
        **inputs.optional(modulus="steel_modulus_mpa"),
    )


def _tendon(inputs: Inputs) -> beams.Tendons:
    return beams.Tendons(
        area=inputs.take("tendon_area_mm2"),
        depth=inputs.take("tendon_depth_mm"),
        strength=inputs.take("tendon_strength_mpa"),
        prestress=inputs.take("prestress_mpa"),
    )


def _links(inputs: Inputs) -> beams.Links:
    legs = inputs.take("link_legs")
    _checks.count("link_legs", legs)
    return beams.Links(
        diameter=inputs.take("link_diameter_mm"),
        legs=legs,
        spacing=inputs.take("link_spacing_mm"),
        yield_strength=inputs.take("yield_strength_mpa"),
        **inputs.optional(mandrel_diameter="link_mandrel_diameter_mm"),
    )


def completed(member: beams.Member, inputs: Inputs) -> beams.Member:
    """Take from the simple inputs whatever a beam's description leaves open.

    Links are never left open: a file that gives none describes a beam that has none.
    """
    concrete = member.section.concrete
    changes: dict[str, Any] = {}
    # A tensile strength of zero says that the beam has cracked, whatever its concrete was.
    has_cracked = not inputs.is_set("tensile_strength_mpa")
    if concrete.tensile_strength is None or has_cracked:
        concrete = replace(concrete, **inputs.optional(tensile_strength="tensile_strength_mpa"))
    bars = [_with_detail(layer, inputs) for layer in member.section.bars]
    if not member.spans and inputs.has("span_mm"):
        changes["spans"] = [inputs.take("span_mm")]
    if not member.loads and inputs.has("dead_load_kn_per_m"):
        changes["loads"] = [beams.UniformLoad(load=inputs.take("dead_load_kn_per_m"))]
    return replace(member, section=replace(member.section, concrete=concrete, bars=bars), **changes)


def _with_detail(bars: beams.Bars, inputs: Inputs) -> beams.Bars:
    if bars.detail is not None or bars.mandrel_diameter is not None:
        return bars
    return replace(
        bars, **inputs.optional(detail="bar_detail", mandrel_diameter="mandrel_diameter_mm")
    )


def doubled_layers(member: beams.Member) -> list[str]:
    """A caution for each two layers of bars that share a place, and look like one given twice."""
    section, cautions = member.section, []
    for one, other in combinations(section.bars, 2):
        reach = max(one.diameter or 0, other.diameter or 0, 2) / 2
        overlap = min(one.end, other.end) - max(one.start, other.start)
        is_doubtful = one.detail != other.detail or section.rows_needed(one) > 1
        if abs(one.depth - other.depth) < reach and overlap > 0 and is_doubtful:
            cautions.append(
                f"{one.label} and {other.label} overlap at one depth, and BOTH count there. If "
                "they are the same bars, end one layer where the other starts"
            )
    return cautions


def describe(member: beams.Member, *, us_units: bool = False) -> str:
    """The beam in a sentence, to be checked against the drawings."""
    section = member.section
    layers = [
        f"{len(own)} layer{'s' * (len(own) > 1)} of {own[0].kind}"
        for own in (section.bars, section.tendons)
        if own
    ]

    def amount(unit: str, *values: float) -> str:
        heading, size = _us_units.converted(f", {unit}", us_units)
        return " + ".join(number(value / size, 4) for value in values) + heading.removeprefix(",")

    facts = [f"{amount('mm', section.height)} deep, with {' and '.join(layers)}"]
    facts.append(f"its own weight is {amount('kN/m', section.self_weight)}")
    if member.spans:
        facts.append(f"it spans {amount('m', *(span / 1000 for span in member.spans))}")
    if force := member.axial_force:
        sense = "tension" if force > 0 else "compression"
        facts.append(f"it carries {amount('kN', abs(force) / 1000)} of axial {sense}")
    return f"It is {'; '.join(facts)}."


def steel_table(member: beams.Member, *, us_units: bool = False) -> pd.DataFrame:
    """Each layer of a beam's steel and each stretch of links, to be checked against the drawings.

    Args:
        member: The beam.
        us_units: Whether to show inches, feet and ksi.
    """
    layers = member.section.layers
    columns: dict[str, list[Any]] = {
        "layer": [own.label for own in layers],
        "depth, mm": [float(own.depth) for own in layers],
        "count": [float(own.count or "nan") for own in layers],
        "Ø, mm": [float(getattr(own, "diameter", None) or "nan") for own in layers],
        "area, mm²": [float(own.area) for own in layers],
        "yield, MPa": [float(own.elastic_limit) for own in layers],
    }
    if member.section.tendons:
        columns["prestress, MPa"] = [float(own.prestress) for own in layers]
    if any(own.detail not in (None, "straight") for own in layers):
        columns["detail"] = [own.detail or "–" for own in layers]
    if not member.is_uniform:
        columns["from, m"] = [own.start / 1000 for own in layers]
        columns["to, m"] = [min(own.end, member.length) / 1000 for own in layers]
    table = pd.DataFrame(columns)
    if member.links:
        table = pd.concat([table, _links_table(member)], ignore_index=True)
    return _in_us_units(table) if us_units else table


def _in_us_units(table: pd.DataFrame) -> pd.DataFrame:
    columns = {}
    for header in table:
        heading, size = _us_units.converted(str(header))
        columns[heading] = table[header] if heading == header else table[header] / size
    return pd.DataFrame(columns)


def _links_table(member: beams.Member) -> pd.DataFrame:
    rows = []
    for own in member.links:
        row = {"layer": own.label, "count": float(own.legs), "Ø, mm": float(own.diameter)}
        row |= {"area, mm²": own.area, "yield, MPa": float(own.yield_strength)}
        row |= {"spacing, mm": float(own.spacing)}
        if member.spans and (own.start > 0 or own.end < member.length):
            row |= {"from, m": own.start / 1000, "to, m": min(own.end, member.length) / 1000}
        rows.append(row)
    return pd.DataFrame(rows)

"""The beams package against the stored answers of structuralcodes and PyCBA, within 1%.

The scripts of the same names in benchmarks/ draw the cases, and say how each list is laid out.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from rcfatigue_lib import beams


def stored(name):
    return json.loads(Path(__file__).with_name(f"{name}_answers.json").read_text("utf-8"))["cases"]


SECTIONS, BEAMS = stored("structuralcodes"), stored("pycba")
EFFECTS = ("moment", "shear")


def close_to(expected, zero=1e-9):
    return pytest.approx(np.array(expected), rel=0.01, abs=zero)


def section_of(case):
    return beams.Section(
        shape=beams.Shape(
            [beams.Part(height=h, width=top, bottom_width=foot) for h, top, foot in case["parts"]]
        ),
        concrete=beams.Concrete(
            strength=case["strength"],
            modulus=case["modulus"],
            tensile_strength=case["tensile_strength"],
        ),
        bars=[
            beams.Bars.counted(count, diameter, depth=depth, yield_strength=strength)
            for depth, count, diameter, strength in case["bars"]
        ],
        tendons=[
            beams.Tendons(depth=depth, area=area, prestress=prestress, strength=1860)
            for depth, area, prestress in case["tendons"]
        ],
    )


def cuts_a_bar(section, depth):
    return any(abs(bars.depth - depth) < bars.diameter / 2 for bars in section.bars)


def member_of(case):
    section = beams.Section(
        shape=beams.Shape.flanged(500, 1200),
        concrete=beams.Concrete(strength=40, modulus=35_000),
        tendons=[
            beams.Tendons(area=area, depth=depth, start=a, end=b, prestress=1100, strength=1860)
            for area, depth, a, b in case["tendons"]
        ],
    )
    loads = [beams.UniformLoad(load=load, start=a, end=b) for load, a, b in case["uniform"]]
    loads += [beams.PointLoad(force=force, position=place) for force, place in case["points"]]
    return beams.Member(section=section, spans=case["spans"], loads=loads)


def test_the_cases_cover_what_the_model_claims():
    assert len(SECTIONS) >= 30 and len(BEAMS) >= 20
    assert {case["kind"] for case in SECTIONS} >= {"rectangle", "T", "I", "box", "tapered"}
    mixes = {(len(case["tendons"]) > 0, np.sign(case["axial_force"])) for case in SECTIONS}
    assert len(mixes) == 6
    assert {len(case["bars"]) for case in SECTIONS} == {1, 2, 3, 4}
    assert {len(case["spans"]) for case in BEAMS} == {1, 2, 3, 4, 5}


@pytest.mark.parametrize("state", ["cracked", "uncracked"])
@pytest.mark.parametrize("case", SECTIONS)
def test_stresses_at_each_face_and_in_each_layer(case, state):
    section = section_of(case)
    found = section.stresses(case["moments"], case["axial_force"], cracked=state == "cracked")
    assert np.column_stack([found.top, found.bottom, found.steel]) == close_to(case[state])


@pytest.mark.parametrize("case", SECTIONS)
def test_cracking_moments(case):
    section = section_of(case)
    found = [section.cracking_moment(case["axial_force"], hogging=own) for own in (False, True)]
    assert np.array(found) == close_to(case["cracking"])


@pytest.mark.parametrize("case", SECTIONS)
def test_ultimate_moments(case):
    section = section_of(case)
    found = [section.capacity(case["axial_force"], hogging=own).moment for own in (False, True)]
    assert np.array(found) == close_to(case["ultimate"])


@pytest.mark.slow
def test_round_bars_differ_only_where_the_edge_of_the_compression_cuts_through_them():
    """Three of these answers miss 1%, each a small number beside the others of its section."""
    misses = []
    for number, case in enumerate(SECTIONS):
        section, force = section_of(case), case["axial_force"]
        for side, moment in enumerate(case["moments"]):
            state = section.stresses(moment, force)
            found, expected = [state.top, state.bottom, *state.steel], case["round_cracked"][side]
            if np.array(found) != close_to(expected):
                misses.append((number, "stress"))
                assert cuts_a_bar(section, state.neutral_axis_depth)
                assert np.abs(np.subtract(found, expected)).max() < 0.001 * np.abs(expected).max()
            capacity, expected = section.capacity(force, hogging=side == 1), case["round_ultimate"]
            if capacity.moment != close_to(expected[side]):
                misses.append((number, "ultimate"))
                assert cuts_a_bar(section, capacity.neutral_axis_depth)
                assert abs(capacity.moment - expected[side]) < 0.001 * np.abs(expected).max()
    assert misses == [(0, "ultimate"), (1, "stress"), (17, "stress")]


@pytest.mark.parametrize("case", BEAMS)
def test_influence_lines(case):
    member = member_of(case)
    found = [
        [member.influence_line(place, effect)(case["unit_loads"]) for place in case["positions"]]
        for effect in EFFECTS
    ]
    assert np.array(found) == close_to(case["lines"])


@pytest.mark.parametrize("case", BEAMS)
def test_permanent_effects_and_the_secondary_effects_of_prestress(case):
    member, places = member_of(case), case["positions"]
    secondary = np.array([[member.secondary(own, effect) for own in places] for effect in EFFECTS])
    permanent = np.array([member.permanent(places, effect) for effect in EFFECTS])
    # On one span the peer's secondary moment is zero but for rounding, in N·mm.
    assert secondary == close_to(case["secondary"], zero=1e-3)
    assert permanent - secondary == close_to(case["gravity"])

"""Fatigue in shear: against two peers, worked examples, hand calculations and direct counting."""

import json
import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import rainflow
from calculator import recompute

from rcfatigue_lib import _paths, beams, eurocode, files, loads
from rcfatigue_lib.eurocode._shear_concrete import limit_steps
from rcfatigue_lib.eurocode.constants import Code

PEERS = json.loads(Path(__file__).with_name("shear_answers.json").read_text("utf-8"))["cases"]
BOTTOM = beams.Bars(area=2000, depth=500, yield_strength=500)
TOP = beams.Bars(area=600, depth=160, yield_strength=500)
SECTION = beams.Section(
    shape=beams.Shape.flanged(300, 560),
    concrete=beams.Concrete(strength=30, modulus=33_000),
    bars=[BOTTOM],
)
LINKS = beams.Links(diameter=10, spacing=100, yield_strength=500)
# The links that cross a crack at 45°, in mm², and the design range of a tight bend, in MPa.
CROSSING, BENT = 50 * math.pi * 450 / 100, 0.454 * 162.5 / 1.15
BEAM = beams.Member(section=SECTION, spans=[6000], links=[LINKS])
WHEEL, DUTY = [loads.Lorry([40], [])], {"lorries_per_year": 20_000, "years": 50}


def at_section(least, greatest, section=SECTION, count=1e6, **options):
    cycles = loads.Cycles(low=[0], high=[greatest - least], counts=[count], effect="shear")
    options = {"tension_face": "bottom", "permanent_shear": least, "years": 1} | options
    return eurocode.check_shear_section(section, cycles, **options)


def use(verdict, key):
    return verdict.checks[key].utilisation


def printed(verdict, symbol):
    return next(s.result for own in verdict.workings() for s in own.steps if s.symbol == symbol)


@pytest.mark.parametrize(
    ("peak", "other", "resistance", "grade", "allowed"),
    [(100, 40, 200, 30, 118), (100, -30, 200, 30, 70), (150, 140, 170, 60, 136)],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_published_examples_without_links(peak, other, resistance, grade, allowed, sign):
    limit, used = limit_steps(sign * peak, sign * other, resistance, grade, Code())
    assert limit.result == pytest.approx(allowed)
    assert (used.result <= 1) == (peak <= allowed)


@pytest.mark.parametrize("peer", PEERS)
def test_each_check_is_just_met_at_the_peers_limit(peer):
    section = beams.Section(
        shape=beams.Shape.flanged(peer["width"], peer["depth"] + 60),
        concrete=beams.Concrete(strength=peer["f_ck"], modulus=35_000),
        bars=[replace(BOTTOM, area=peer["area"], depth=peer["depth"])],
    )
    given = {"section": section, "axial_force": -peer["compression"]}
    plain = at_section(peer["least"], peer["no_links"], **given)
    assert printed(plain, "V_Rd,c") == pytest.approx(peer["resistance"], rel=1e-6)
    assert use(plain, "no_links") == pytest.approx(1, rel=1e-6)
    given |= {"links": LINKS, "cot_theta": peer["cot_theta"]}
    assert use(at_section(0, peer["yield"], **given), "link_yield") == pytest.approx(1, rel=1e-6)
    struts = at_section(peer["least"], peer["struts"], **given)
    assert use(struts, "struts") == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "options", "design_range"),
    [
        ({}, {}, BENT),
        ({}, {"cot_theta": 2.25}, BENT * 1.5),
        ({}, {"constants": {"gamma_f_fat": 1.1}}, BENT / 1.1),
        ({}, {"frequent_factor": 2}, BENT),
        ({"mandrel_diameter": 100}, {}, 0.61 * 162.5 / 1.15),
        ({"detail": "straight"}, {}, 162.5 / 1.15),
        ({"detail": "welded"}, {}, BENT),
        ({"detail": "welded"}, {"count": 1e8}, 58.5 / 1.15 / 10 ** (1 / 5)),
        ({}, {"edition": 2023, "count": 2e6}, 0.454 * 160 / 1.15),
    ],
)
def test_links_by_hand(changes, options, design_range):
    for ratio in (0.99, 1.01):
        peak = 20e3 + ratio * design_range * CROSSING
        verdict = at_section(20e3, peak, links=replace(LINKS, **changes), **options)
        assert use(verdict, "link_range") == pytest.approx(ratio)
        assert verdict.checks["link_damage"].passes == (ratio < 1)
        assert recompute(verdict.workings()) > 15


def test_reversal_matches_a_count_of_the_links_own_stress():
    rng = np.random.default_rng(3)
    for _ in range(5):
        shears = np.append(rng.normal(0, 25e3, 60), 0)
        shears = np.concatenate([[1e5], shears, [1e5]])
        rows = np.array([row[:3] for row in rainflow.extract_cycles(shears)])
        low, high = rows[:, 1] - rows[:, 0] / 2, rows[:, 1] + rows[:, 0] / 2
        cycles = loads.Cycles(low=low, high=high, counts=rows[:, 2], effect="shear")
        verdict = eurocode.check_shear_section(
            SECTION, cycles, permanent_shear=9e3, tension_face="bottom", years=1, links=LINKS
        )
        total = shears + 9e3
        zeros = np.flatnonzero(total[:-1] * total[1:] < 0) + 1
        stress = np.insert(np.abs(total), zeros, 0) / CROSSING
        ranges, counts = np.transpose(rainflow.count_cycles(stress))
        curve = eurocode.steel_curve("bent", bend_ratio=4)
        direct = eurocode.steel_damage(ranges, counts, curve=curve)
        assert use(verdict, "link_damage") == pytest.approx(direct)


def test_the_steel_on_the_tension_side_gives_d():
    both = replace(SECTION, bars=[BOTTOM, TOP])
    found = {f: at_section(0, 3e4, both, tension_face=f) for f in ("bottom", "top", "either")}
    assert [(printed(own, "d"), printed(own, "A_sl")) for own in found.values()] == [
        (500, 2000),
        (400, 600),
        (400, 600),
    ]


def test_prestress_adds_its_force_after_shortening():
    tendon = beams.Tendons(area=500, depth=280, prestress=1000, strength=1860)
    verdict = at_section(0, 3e4, replace(SECTION, bars=[], tendons=[tendon]))
    concrete = 300 * 560 - 500
    force = 5e5 * concrete / (concrete + 500 * 195 / 33)
    size = 1 + math.sqrt(200 / 280)
    strength = 0.12 * size * (100 * 500 / 300 / 280 * 30) ** (1 / 3) + 0.15 * force / 300 / 560
    assert printed(verdict, "V_Rd,c") == pytest.approx(strength * 300 * 280)
    assert any("ducts" in own for own in verdict.not_checked)
    assert recompute(verdict.workings())


def test_axial_tension_can_leave_no_resistance():
    verdict = at_section(0, 1e4, axial_force=9e5)
    assert use(verdict, "no_links") == math.inf and not verdict.passes
    assert recompute(verdict.workings())


def test_concrete_that_would_pass_alone_does_not_excuse_failing_links():
    sparse = replace(LINKS, diameter=6, spacing=300)
    verdict = at_section(0, 3e4, links=sparse)
    assert verdict.checks["as_if_no_links"].passes and not verdict.passes
    assert any("leave them out" in own for own in verdict.assumptions)
    assert at_section(0, 3e4).passes


def test_links_that_a_crack_can_miss_do_not_excuse_the_concrete():
    verdict = at_section(0, 7e4, links=replace(LINKS, diameter=25, legs=4, spacing=400))
    assert [key for key, own in verdict.checks.items() if not own.passes] == ["no_links"]
    assert not verdict.passes


def test_an_unknown_angle_is_the_worst_for_each_check():
    unknown = at_section(1e4, 9e4, links=LINKS)
    for cot_theta in (1, 1.7, 2.5):
        known = at_section(1e4, 9e4, links=LINKS, cot_theta=cot_theta)
        assert all(use(known, key) <= use(unknown, key) for key in known.checks)


def test_the_frequent_combination_is_scaled_or_said_to_be_missing():
    plain, scaled = at_section(0, 3e4), at_section(0, 3e4, frequent_factor=2)
    assert use(scaled, "no_links") == pytest.approx(2 * use(plain, "no_links"))
    assert plain.passes and not scaled.passes
    assert "frequent" in plain.not_checked[0] and "frequent" not in " ".join(scaled.not_checked)


def test_a_base_shear_counts_whatever_its_sign():
    for shear in (4e4, -4e4):
        verdict = at_section(0, 3e4, base_loads=[eurocode.BaseLoad(psi=0.5, shear=shear)])
        assert use(verdict, "no_links") == pytest.approx(use(at_section(2e4, 5e4), "no_links"))
        assert any("both ways" in text for text in verdict.assumptions)


def test_a_base_load_is_tried_with_and_without():
    crowd = [eurocode.BaseLoad(psi=0.5, shear=4e4)]
    verdict = at_section(0, 3e4, base_loads=crowd)
    assert use(verdict, "no_links") == pytest.approx(use(at_section(2e4, 5e4), "no_links"))
    relieved = at_section(0, 3e4, base_loads=[replace(crowd[0], shear=-1e3)])
    assert use(relieved, "no_links") >= use(at_section(0, 3e4), "no_links")
    assert recompute(verdict.workings())


def test_one_wheel_on_one_span_by_hand():
    verdict = eurocode.check_shear(BEAM, WHEEL, **DUTY)
    assert use(verdict, "link_range") == pytest.approx(40e3 / CROSSING / BENT, rel=1e-3)
    assert verdict.governing.position == 1
    # At midspan each crossing gives two cycles of half the wheel.
    damage = 2 * (20e3 / CROSSING / BENT) ** 9
    assert verdict.along.loc[3000, "link_damage"] == pytest.approx(damage, rel=1e-4)
    assert {"link_mandrel", "nu"} <= {own.name for own in verdict.constants()}


@pytest.mark.slow
def test_the_search_finds_where_links_stop_and_the_worse_side_of_a_support():
    beam = beams.Member(
        section=replace(SECTION, bars=[BOTTOM, TOP]),
        spans=[7000, 4000],
        links=[replace(LINKS, end=2130), replace(LINKS, start=2470)],
    )
    verdict = eurocode.check_shear(beam, WHEEL, **DUTY)
    assert verdict.checks["link_yield"].position == 6999
    assert list(verdict.along["no_links"].dropna().index[[0, -1]]) == [2131, 2469]
    on_support = eurocode.check_shear(beam, WHEEL, position=7000, **DUTY)
    assert use(on_support, "link_yield") == use(verdict, "link_yield")
    assert printed(on_support, "d") == 400
    assert recompute(verdict.workings()) > 30


def test_both_directions_of_travel_are_tried():
    lorry, at = loads.Lorry([10, 50], [2]), {"position": 600} | DUTY
    found = [eurocode.check_shear(BEAM, [own], **at) for own in (lorry, lorry.reversed())]
    peak = 300 * 560 * 25e-6 * 2400 + 50e3 * 0.9 + 10e3 * (0.9 - 1 / 3)
    assert [printed(own, "V_max") for own in found] == pytest.approx([peak, peak])


def test_a_given_permanent_moment_or_shear_replaces_the_loads():
    at = {"position": 1500} | DUTY
    heavy = eurocode.check_shear(BEAM, WHEEL, permanent_moment=20 * 1500 * 4500 / 2, **at)
    assert printed(heavy, "V_0") == pytest.approx(20 * 1500)
    assert printed(eurocode.check_shear(BEAM, WHEEL, permanent_shear=5e4, **at), "V_0") == 5e4


def test_the_lambda_method_by_hand():
    lambdas = eurocode.Lambdas(span={"links": 1.1}, surface="good")
    options = {"lorries_per_year": 2e6, "years": 100, "load_factor": 0.1, "structure": "bridge"}
    loading, lorries = eurocode.Loading(lambdas=lambdas), loads.fatigue_lorries("FLM3")
    verdict = eurocode.check_shear(BEAM, lorries, position=3000, loading=loading, **options)
    whole_range = 2 * 120e3 * (0.5 + 0.3) * 0.1 * 1.4 * 1.15  # The joint is 3 m away.
    expected = 1.2 * 1.1 * whole_range / CROSSING / BENT
    assert use(verdict, "link_range") == pytest.approx(expected, rel=1e-5)
    assert "link_damage" not in verdict.checks and recompute(verdict.workings())


def test_the_2023_edition_says_that_it_leaves_out_the_concrete():
    verdict = at_section(0, 3e4, links=LINKS, edition=2023)
    assert list(verdict.checks) == ["link_damage", "link_range", "link_yield"]
    assert "concrete" in verdict.not_checked[0]
    with pytest.raises(ValueError, match="nothing to check"):
        at_section(0, 3e4, edition=2023)


@pytest.mark.parametrize("path", sorted(_paths.TEMPLATES.glob("*.toml")), ids=lambda p: p.name)
def test_each_samples_workings_recompute(path):
    options = {"position": 900, "load_factor": 0.3, "structure": "bridge", "cot_theta": 2}
    lorries = loads.fatigue_lorries("FLM4")
    verdict = eurocode.check_shear(files.read_beam(path), lorries, **DUTY, **options)
    assert recompute(verdict.workings()) > 8
    for check, working in zip(verdict.checks.values(), verdict.workings(), strict=True):
        assert working.steps[-1].result == pytest.approx(check.utilisation)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cot_theta": 45}, "cotangent"),
        ({"cot_theta": 0}, "from 1 to 2.5"),
        ({"frequent_factor": 0}, "frequent_factor must be"),
        ({"tension_face": "sagging"}, "tension_face must be"),
        ({"permanent_shear": 80}, "give it in N"),
        ({"years": 0}, "years"),
        ({"constants": {"leverarm": 0.8}}, 'did you mean "lever_arm"'),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        at_section(0, 3e4, **options)


def test_moments_and_kilonewtons_are_not_taken_for_shear():
    with pytest.raises(ValueError, match="give it in N"):
        at_section(0, 300)
    moments = loads.Cycles(low=[0], high=[1e8], counts=[1])
    with pytest.raises(ValueError, match="cycles of moment"):
        eurocode.check_shear_section(
            SECTION, moments, permanent_shear=0, tension_face="top", years=1
        )
    with pytest.raises(ValueError, match="give its position"):
        eurocode.check_shear(BEAM, WHEEL, permanent_shear=5e4, **DUTY)


def test_the_manuals_example(monkeypatch, capsys):
    page = (_paths.SOURCES / "book/shear.md").read_text("utf-8")
    monkeypatch.chdir(_paths.TEMPLATES)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert "Links: equivalent range" in capsys.readouterr().out

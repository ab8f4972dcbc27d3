"""Bar-by-bar life of layered sections. All the beams and curves are synthetic."""

import math
import tracemalloc
import warnings
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from rcfatigue_lib import beams, forecast, loads, rul, sn
from rcfatigue_lib.rul import _sequence
from rcfatigue_lib.section import Section

CURVE = sn.TwoSlopeCurve(
    knee_stress=230, knee_cycles=1e6, exponent_above=5, exponent_below=9, scatter=0.3
)


def bars(count, depth, diameter=25):
    return beams.Bars.counted(count, diameter, depth=depth, yield_strength=500)


def section(*layers, strength=45, width=400, height=800):
    return beams.Section(
        shape=beams.Shape.flanged(width, height),
        concrete=beams.Concrete(strength=strength, modulus=30_000),
        bars=[own for own in layers if isinstance(own, beams.Bars)],
        tendons=[own for own in layers if isinstance(own, beams.Tendons)],
    )


STRANDS = beams.Tendons(depth=680, area=750, count=5, prestress=1000, strength=1860)
ONE_ROW, SAGGING = section(bars(8, 730)), {"min_moment": 180e6, "max_moment": 600e6}
MIXED = section(bars(2, 50, 16), bars(3, 660, 20), bars(5, 740))
CASES = {
    "two rows": (MIXED, {"min_moment": 100e6, "max_moment": 480e6}),
    "reversal": (
        section(bars(4, 60), bars(2, 400, 16), bars(4, 740)),
        {"min_moment": -260e6, "max_moment": 290e6},
    ),
    "reversal and thrust": (
        section(bars(3, 60), bars(2, 380, 16), bars(3, 740)),
        {"min_moment": -330e6, "max_moment": 300e6, "axial_force": -4e5},
    ),
    "tension": (MIXED, {"min_moment": 50e6, "max_moment": 330e6, "axial_force": 3e5}),
    "strands": (section(bars(2, 750, 16), STRANDS), {"min_moment": 200e6, "max_moment": 560e6}),
    "crushing": (section(bars(3, 670), bars(6, 740), strength=20), SAGGING),
}


def beam(name):
    cross_section, load = CASES[name]
    return rul.LayeredBeam(cross_section, CURVE, **load)


def assert_same_distribution(sample, reference):
    # The forecast may hold repeats, so allow for half its size. The factor 2 is a 0.1% test.
    limit = 2 * math.sqrt(2 / len(sample) + 1 / len(reference))
    assert limit < 0.05
    assert stats.ks_2samp(sample, reference).statistic < limit


@pytest.fixture(scope="module")
def one_row():
    simple = Section(
        width=400, height=800, bar_height=70, bars=8, bar_diameter=25, modular_ratio=20 / 3
    )
    stages = rul.stages(simple, CURVE, **SAGGING, ultimate_strength=500)
    return simple, stages, rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING)


def test_one_layer_has_the_simple_sections_stages(one_row):
    _, stages, layered = one_row
    frame = layered.stages().to_frame().drop(columns="bars broken")
    assert frame.to_numpy() == pytest.approx(stages.to_frame().to_numpy()[:5], rel=1e-7)
    assert stages.median_lives[5] == layered.stages().median_lives[5, 0] == 0


@pytest.mark.parametrize("correlation", [0, 0.6])
@pytest.mark.slow
def test_one_layer_has_the_simple_sections_lives(one_row, correlation):
    _, stages, layered = one_row
    draws = {"samples": 2000, "seed": 4, "correlation": correlation}
    expected = rul.fracture_cycles(stages.median_lives, 0.3, **draws)
    assert layered.whole_lives(**draws).cycles == pytest.approx(expected[:, :5], rel=1e-7)
    for broken in (0, 2):
        evidence = draws | {"age": 4e6, "broken": broken, "samples": 10_000}
        evidence["burst_probability"] = 0.3
        expected = rul.remaining_cycles(stages.median_lives, 0.3, **evidence)
        found = layered.remaining_lives(**evidence | {"seed": 5}).cycles
        for column in (0, -1):
            assert_same_distribution(found[:, column], expected[:, column])


def test_one_layer_counts_fractures_as_the_simple_section_does(one_row):
    simple, _, layered = one_row
    lives = layered.whole_lives(samples=10, seed=0)
    for growth in range(0, 90, 4):
        for error in (0, 3, 20):
            count = rul.broken_bars(simple, simple.crack_depth() + growth, error=error)
            found = lives.broken_bars(growth, error=error)
            assert (found.most, found.allows_collapse) == (min(count, 5), count >= 5)
            assert found.seen <= found.most
            assert found.seen == 0 or growth > error


def plain_state(whole, load, left):
    """Each layer's damage in a cycle, by rainflow on a section built anew. None at collapse."""
    kept = {
        index: replace(layer, area=layer.area * count / round(layer.count))
        for index, (layer, count) in enumerate(zip(whole.layers, left, strict=True))
        if count
    }
    if not kept:
        return None
    damaged = section(*kept.values(), strength=whole.concrete.strength)
    moments = np.linspace(load["min_moment"], load["max_moment"], 2001)
    stresses = damaged.stresses(moments, load.get("axial_force", 0))
    try:
        damaged.require_elastic(stresses, "")
    except ValueError:
        return None
    rates = np.zeros(len(left))
    for index, rising in zip(kept, stresses.steel.T, strict=True):
        turns = rising[[0, *(np.flatnonzero(np.diff(np.sign(np.diff(rising)))) + 1), -1]]
        rates[index] = sum(1 / CURVE.life(abs(b - a)) for a, b in pairwise(turns))
    return rates


def plain_count(whole, load, factors):
    """Add blocks of cycles to every bar's own damage, and note when each one breaks."""
    layer_of = np.repeat(range(len(whole.layers)), [round(own.count) for own in whole.layers])
    damage, sound = np.zeros(len(factors)), np.ones(len(factors), dtype=bool)
    cycles, fractures = 0.0, []
    while (rates := plain_state(whole, load, np.bincount(layer_of, sound))) is not None:
        block = 2e-4 / rates.max()
        while (damage < factors)[sound].all():
            damage += block * rates[layer_of]
            cycles += block
        sound[np.argmax(sound * damage / factors)] = False
        fractures.append(cycles)
    return fractures


@pytest.mark.parametrize("name", CASES)
@pytest.mark.slow
def test_against_a_plain_count_of_each_bars_damage(name):
    lives = beam(name).whole_lives(samples=3, seed=5)
    scores = np.random.default_rng(5).standard_normal((3, beam(name).counts.sum()))
    for cycles, fractures, own in zip(lives.cycles, lives.fractures, scores, strict=True):
        expected = plain_count(*CASES[name], 10 ** (0.3 * own))
        assert fractures == len(expected) > 1
        assert cycles[:fractures] == pytest.approx(expected, rel=0.003)
        assert (cycles[fractures:] == cycles[fractures - 1]).all()


@pytest.mark.parametrize("name", ["reversal", "reversal and thrust"])
def test_a_layer_in_tension_under_both_signs_has_the_cycles_that_rainflow_finds(name):
    whole, load = CASES[name]
    moments = np.linspace(load["min_moment"], load["max_moment"], 11_001)
    middle = whole.stresses(moments, load.get("axial_force", 0)).bars[:, 1]
    assert min(middle[0], middle[-1]) > middle.min() + 30
    state = beam(name).states([0, 0, 0])
    assert state.stress_ranges[0, 1] == pytest.approx(np.ptp(middle), rel=1e-4)
    counted = loads.count_cycles([*middle, *middle[::-1]], repeating=True)
    damage = loads.miner_sum(counted["range"], counted["count"], CURVE)
    assert 1 / state.median_lives[0, 1] == pytest.approx(damage, rel=1e-3)


def test_crushing_ends_a_life_before_the_steel_yields():
    last = beam("crushing").stages()
    assert last.collapsed[-1]
    assert last.max_stresses[-1].max() < 500


def test_the_last_bar_ends_the_life():
    light = rul.LayeredBeam(section(bars(2, 730)), CURVE, max_moment=100e6)
    assert (light.whole_lives(samples=20, seed=0).fractures == 2).all()


def test_a_broken_strand_loses_its_prestress():
    whole, load = CASES["strands"]
    fewer = replace(whole, tendons=[replace(STRANDS, area=600, count=4)])
    expected = fewer.stresses(load["max_moment"]).steel
    assert beam("strands").states([0, 1]).max_stresses[0] == pytest.approx(expected)


def test_a_layer_split_in_two_is_the_whole_layer():
    draws = {"samples": 2000, "seed": 2, "correlation": 0.4}
    whole = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING)
    split = rul.LayeredBeam(section(bars(3, 730), bars(5, 730)), CURVE, **SAGGING)
    expected, found = whole.whole_lives(**draws), split.whole_lives(**draws)
    assert np.allclose(found.cycles, expected.cycles, rtol=1e-7)
    assert np.allclose(found.crack_growth, expected.crack_growth, rtol=1e-6)
    for evidence in ({}, {"broken": 2}, {"hidden": 2}):
        expected = whole.remaining_lives(age=8e6, **evidence, **draws).cycles
        found = split.remaining_lives(age=8e6, **evidence, **draws).cycles
        assert np.allclose(found, expected, rtol=0, atol=1)


@pytest.mark.parametrize("name", CASES)
def test_upside_down_under_the_opposite_moments(name):
    whole, load = CASES[name]
    opposite = load | {"min_moment": -load["max_moment"], "max_moment": -load["min_moment"]}
    turned = rul.LayeredBeam(whole.upside_down(), CURVE, **opposite)
    expected, found = (own.whole_lives(samples=300, seed=3) for own in (beam(name), turned))
    assert found.cycles == pytest.approx(expected.cycles, rel=1e-4)
    assert found.crack_growth == pytest.approx(expected.crack_growth, abs=1e-4, nan_ok=True)


@pytest.fixture(scope="module", params=[("two rows", 0), ("two rows", 0.7), ("reversal", 0.4)])
def population(request):
    name, correlation = request.param
    layered = beam(name)
    lives = layered.whole_lives(samples=200_000, seed=7, correlation=correlation)
    return layered, correlation, lives


@pytest.mark.parametrize(("broken", "hidden"), [(0, 0), (1, 0), (2, 0), (0, 2), (1, 1), (0, 99)])
@pytest.mark.slow
def test_evidence_agrees_with_discarding_beams(population, broken, hidden):
    layered, correlation, lives = population
    age = np.median(lives.cycles[:, 1])
    count = (lives.cycles <= age).sum(axis=1)
    kept = (count >= broken) & (count <= broken + hidden) & (lives.cycles[:, -1] > age)
    ahead = layered.remaining_lives(
        age=age, broken=broken, hidden=hidden, correlation=correlation, samples=20_000, seed=1
    )
    assert_same_distribution(ahead.cycles[:, 0], lives.cycles[kept, count[kept]] - age)
    assert_same_distribution(ahead.cycles[:, -1], lives.cycles[kept, -1] - age)
    assert_same_distribution(ahead.fractures, (lives.fractures - count)[kept])


def test_hidden_fractures_are_counted_in_the_layer_that_shows_least():
    layered = rul.LayeredBeam(section(bars(6, 735, 12), bars(4, 740, 32)), CURVE, **SAGGING)
    depths = layered.states([[0, 0], [0, 1], [4, 0]]).crack_depths
    one_large, four_small = depths[1:] - depths[0]
    assert four_small < one_large
    lives = layered.whole_lives(samples=20_000, seed=1)
    found = lives.broken_bars(one_large, error=1)
    assert found.seen == 1
    assert found.most >= 6


def test_histories_show_the_median_of_each_fracture():
    lives = rul.Histories(
        cycles=np.array([[1.0, 3, 7], [2, 6, 6], [4, 5, 9]]),
        crack_growth=np.array([[5.0, 9, 20], [1, 2, 2], [1, 4, 8]]),
        fractures=np.array([3, 2, 3]),
    )
    assert lives.to_frame()["median, cycles"].tolist() == [2, 5, 7]


def test_a_closed_crack_has_no_depth():
    whole, _ = CASES["strands"]
    layered = rul.LayeredBeam(whole, CURVE, min_moment=150e6, max_moment=250e6)
    assert layered.stages().crack_depths[0] == 0
    assert layered.whole_lives(samples=50, seed=0).broken_bars(0, error=3).most >= 1


def test_below_the_fatigue_limit_a_beam_lasts_for_ever():
    layered = rul.LayeredBeam(MIXED, replace(CURVE, exponent_below=math.inf), max_moment=300e6)
    draws = {"samples": 100, "seed": 0, "correlation": 0.5}
    assert np.isposinf(layered.whole_lives(**draws).cycles).all()
    for hidden in (0, 1):
        assert np.isposinf(layered.remaining_lives(age=1e9, hidden=hidden, **draws).cycles).all()
    with pytest.raises(ValueError, match="fatigue limit"):
        layered.remaining_lives(age=1e9, broken=1, **draws)


def test_a_count_by_spacing_is_rounded_and_keeps_its_area():
    slab = section(bars(1000 / 150, 255, 16), width=1000, height=300)
    layered = rul.LayeredBeam(slab, CURVE, max_moment=60e6)
    assert layered.counts.tolist() == [7]
    assert layered.states([0]).max_stresses[0] == pytest.approx(slab.stresses(60e6).bars)


@pytest.mark.slow
def test_sixty_bars_need_few_states_and_little_memory():
    rows = [bars(12, depth, 32) for depth in range(1460, 1741, 70)]
    girder = section(*rows, width=1200, height=1800)
    layered = rul.LayeredBeam(girder, CURVE, min_moment=3e9, max_moment=12e9)
    draws = {"samples": 20_000, "seed": 1, "correlation": 0.5}
    age = np.median(layered.whole_lives(**draws).cycles[:, 2])
    tracemalloc.start()
    layered.remaining_lives(age=age, broken=3, **draws)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 10 * 20_000 * 60 * 8  # Ten arrays of a number for each bar.
    assert len(layered._table.broken) < 13**5 / 10


def test_too_many_states_are_refused(monkeypatch):
    monkeypatch.setattr(_sequence, "_MOST_STATES", 4)
    with pytest.raises(ValueError, match="join layers"):
        beam("two rows").whole_lives(samples=100, seed=0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"max_moment": 600, "min_moment": 180}, "give it in N·mm"),
        ({"min_moment": 600e6}, "must be less than max_moment"),
        ({"max_moment": 2000e6}, "past yield"),
        ({"min_moment": -200e6}, "-200 kN·m, the bars yield"),
        ({"section": section(bars(8, 730), strength=15)}, "concrete crushes"),
        ({"section": section(replace(bars(8, 730), diameter=None))}, "bars 1 .* diameter_mm"),
        ({"section": section(replace(STRANDS, count=None))}, "tendons 1 .* its strands"),
        ({"section": section()}, "no steel"),
        ({"section": beams.Member(section=ONE_ROW)}, "section_at"),
        ({"curve": replace(CURVE, knee_stress=230e6)}, "in MPa"),
        ({"axial_force": math.nan}, "axial_force"),
        ({"rare_moments": [1500e6]}, "rare moment of 1,500 kN·m, the bars yield"),
        ({"rare_moments": [800]}, "give it in N·mm"),
        ({"curve": [CURVE, CURVE]}, "one for each of 1 layers"),
        ({"load_cov": 10}, "load_cov"),
        ({"max_moment": None}, "or else traffic and permanent_moment"),
    ],
)
def test_bad_beam(change, message):
    with pytest.raises(ValueError, match=message):
        rul.LayeredBeam(**{"section": ONE_ROW, "curve": CURVE} | SAGGING | change)


@pytest.mark.parametrize(
    ("evidence", "message"),
    [
        ({"broken": 8}, "no life remains"),
        ({"broken": 10}, "from 0 to 9"),
        ({"hidden": -1}, "hidden"),
        ({"broken": 1, "age": 0}, "age of zero"),
        ({"correlation": 1}, "below 1"),
    ],
)
def test_bad_evidence(evidence, message):
    with pytest.raises(ValueError, match=message):
        beam("two rows").remaining_lives(**{"age": 1e7, "samples": 100, "seed": 0} | evidence)


def test_an_improbable_fracture_warns_and_then_is_refused():
    with pytest.warns(UserWarning, match="check the load"), pytest.raises(RuntimeError):
        beam("two rows").remaining_lives(age=1, broken=1, samples=100, seed=0)


@pytest.mark.parametrize("broken", [[0, 0], [0, 0, 6], [0, 0.5, 0], [0, -1, 0]])
def test_bad_state(broken):
    with pytest.raises(ValueError, match="whole number for each layer"):
        beam("two rows").states(broken)


def random_traffic(size, least, greatest):
    rng = np.random.default_rng(size)
    heights = rng.beta(1, 4, size) / 0.9
    low, high = np.sort(rng.uniform(least, greatest, (2, size)) * heights.clip(0, 1), axis=0)
    return loads.Cycles(low=low, high=high, counts=rng.uniform(1, 100, size))


@pytest.mark.parametrize("size", [30, 5000])
@pytest.mark.parametrize("name", ["two rows", "reversal and thrust", "strands"])
def test_a_spectrum_against_the_stresses_of_each_cycle(name, size):
    whole, load = CASES[name]
    state = {"permanent_moment": 0.7 * load["min_moment"] + 0.3 * load["max_moment"]}
    reach = [load[end] - state["permanent_moment"] for end in ("min_moment", "max_moment")]
    traffic, state["axial_force"] = random_traffic(size, *reach), load.get("axial_force", 0)
    curves = [replace(CURVE, knee_stress=60 + 40 * i) for i in range(len(whole.layers))]
    layered = rul.LayeredBeam(whole, curves, traffic=traffic, **state)
    *others, last = whole.layers
    one_broken = section(*others, replace(last, area=last.area * (1 - 1 / last.count)))
    for count, built in enumerate([whole, one_broken]):
        exact = loads.stress_cycles(built, traffic, **state)
        damage = np.array(
            [
                loads.miner_sum(exact.high[:, i] - exact.low[:, i], exact.counts, curve)
                for i, curve in enumerate(curves)
            ]
        )
        (lives,) = layered.states([0] * len(others) + [count]).median_lives
        assert traffic.counts.sum() / lives == pytest.approx(damage, abs=0.01 * damage.max())


def test_a_bond_factor_is_a_lower_curve():
    poor = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING, bond_factors=[1.25])
    lower = rul.LayeredBeam(ONE_ROW, replace(CURVE, knee_stress=230 / 1.25), **SAGGING)
    assert poor.stages().median_lives == pytest.approx(lower.stages().median_lives)


def test_an_uncertain_load_against_the_integrated_forecast():
    traffic, doubts = random_traffic(40, 0, 450e6), {"miner_cov": 0.3}
    layered = rul.LayeredBeam(
        ONE_ROW, CURVE, traffic=traffic, permanent_moment=150e6, load_cov=0.15, **doubts
    )
    first = layered.whole_lives(samples=50_000, seed=1, correlation=0.5).cycles[:, 0]
    years = np.quantile(first, [0.01, 0.1, 0.5]) / traffic.counts.sum()
    spectrum = loads.stress_cycles(ONE_ROW, traffic, permanent_moment=150e6).spectrum(0)
    exact = forecast.first_fracture(
        spectrum, CURVE, years, bars=8, stress_cov=0.15, correlation=0.5, **doubts
    )
    assert exact.beta == pytest.approx(-stats.norm.ppf([0.01, 0.1, 0.5]), abs=0.05)


def test_the_curves_error_adds_to_the_scatter_of_one_bar():
    one = rul.LayeredBeam(section(bars(1, 730)), CURVE, max_moment=60e6, curve_error=0.4)
    logs = np.log10(one.whole_lives(samples=20_000, seed=1).cycles)
    assert logs.std() == pytest.approx(0.5, rel=0.02)


def test_a_rare_load_ends_the_life_at_the_fracture_that_lets_it_yield():
    fewer = [section(bars(count, 730)).stresses(850e6).bars[0] for count in (6, 5)]
    assert fewer[0] < 500 < fewer[1]
    draws = {"samples": 100, "seed": 0}
    rare = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING, rare_moments=850e6)
    usual = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING).whole_lives(**draws)
    assert rare.whole_lives(**draws).cycles == pytest.approx(usual.cycles[:, :3])
    assert rare.stages().collapsed.tolist() == [False, False, False, True]
    assert not rare.remaining_lives(age=2e7, broken=3, **draws).cycles.any()


@pytest.mark.parametrize("detection", [0.0, 0.7])
@pytest.mark.slow
def test_nothing_found_against_beams_that_are_inspected_one_by_one(detection):
    """With no rare load the lives run to collapse, so they tell which beams still stand."""
    doubts = SAGGING | {"load_cov": 0.1, "curve_error": 0.1}
    draws = {"correlation": 0.5, "burst_probability": 0.2}
    lives = rul.LayeredBeam(ONE_ROW, CURVE, **doubts).whole_lives(samples=100_000, seed=2, **draws)
    age = np.median(lives.cycles[:, 1])
    count = (lives.cycles <= age).sum(axis=1)
    # The crack grows by 13 mm with one fracture and 27 with two. The third is too many.
    is_found = (count >= 2) & (np.random.default_rng(3).random(count.size) < detection)
    expected = np.maximum(lives.cycles[(count < 5) & ~is_found, 2] - age, 0)
    ahead = rul.LayeredBeam(ONE_ROW, CURVE, **doubts, rare_moments=850e6).remaining_lives(
        age=age,
        hidden=8,
        inspection=rul.Inspection(crack_error=20, detection=detection),
        samples=20_000,
        seed=1,
        **draws,
    )
    assert_same_distribution(ahead.cycles[:, -1], expected)
    assert np.mean(ahead.cycles[:, -1] == 0) == pytest.approx(np.mean(expected == 0), rel=0.2)


def test_a_beam_that_should_have_broken_long_ago_is_doubted():
    with pytest.warns(UserWarning, match="takes yours to be exceptional"):
        beam("two rows").remaining_lives(age=3e8, correlation=0.8, samples=100, seed=0)


@pytest.mark.parametrize("sign", [1, -1])
def test_signals_against_the_cracked_rectangle(sign):
    def by_hand(count):
        area = count * math.pi * 25**2 / 4
        ratio = area / (400 * 730) * 20 / 3
        axis = 730 * (math.sqrt(ratio**2 + 2 * ratio) - ratio)
        strain = 420e6 / (area * (730 - axis / 3)) / 200_000
        return np.array([-axis, 1e6 * strain, strain / (730 - axis) * 500 * 2500])

    moments = dict(zip(SAGGING, sorted([sign * 180e6, sign * 600e6]), strict=True))
    layered = rul.LayeredBeam(ONE_ROW if sign > 0 else ONE_ROW.upside_down(), CURVE, **moments)
    gauge = rul.Inspection(strain_error_microstrain=200, deflection_per_curvature=500 * 2500)
    table = layered.signals(gauge)
    expected = [by_hand(8 - broken) - by_hand(8) for broken in range(1, 5)]
    assert table.iloc[:, 1:4].to_numpy() == pytest.approx(np.array(expected))
    assert table["readable"].tolist() == [False, True, True, True]
    draws = {"between": (0, math.inf), "samples": 50, "seed": 0}
    assert (layered.after_warning(gauge, **draws).fractures == 4).all()
    assert not layered.after_warning(rul.Inspection(), **draws).cycles.any()


@pytest.mark.slow
def test_the_warning_in_a_period_against_discarding_beams():
    layered = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING, load_cov=0.1, curve_error=0.1)
    draws = {"correlation": 0.5, "burst_probability": 0.1}
    lives = layered.whole_lives(samples=100_000, seed=2, **draws).cycles
    at_p, warning = lives[:, 1], lives[:, -1] - lives[:, 1]  # The first fracture is too small.
    start, end = np.quantile(at_p, [0.02, 0.08])
    gauge = rul.Inspection(crack_error=20)
    found = layered.after_warning(gauge, between=(start, end), samples=20_000, seed=1, **draws)
    assert_same_distribution(found.cycles[:, -1], warning[(start < at_p) & (at_p < end)])
    assert np.median(found.cycles[:, -1]) < np.median(warning) / 3
    with pytest.raises(ValueError, match="the lesser first"):
        layered.after_warning(gauge, between=(end, start), samples=10, seed=1)


def test_an_early_fracture_is_judged_with_every_uncertainty():
    layered = rul.LayeredBeam(ONE_ROW, CURVE, **SAGGING, load_cov=0.15, miner_cov=0.3)
    draws = {"correlation": 0.5, "samples": 100, "seed": 0}
    spectrum = {"range": layered.stages().stress_ranges[0], "count": [1e4]}
    doubts = {"stress_cov": 0.15, "miner_cov": 0.3, "correlation": 0.5}
    exact = forecast.first_fracture(pd.DataFrame(spectrum), CURVE, [8, 30], bars=8, **doubts)
    rare, plausible = stats.norm.sf(exact.beta)
    assert rare < 1e-3 < plausible
    with warnings.catch_warnings(action="error"):
        layered.remaining_lives(age=3e5, broken=1, **draws)
    with pytest.warns(UserWarning, match="chance of about") as caught:
        layered.remaining_lives(age=8e4, broken=1, **draws)
    assert float(str(caught[0].message).split()[7]) == pytest.approx(rare, rel=0.4)

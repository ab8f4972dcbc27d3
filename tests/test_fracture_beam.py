import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

from rcfatigue_lib import fracture
from rcfatigue_lib.fracture import Softening, _weight

ANSWERS = json.loads(Path(__file__).with_name("finite_element_answers.json").read_text("utf-8"))
UNIT = fracture.NotchedBeam(width=1, height=1, span=4, notch_depth=0.01, elastic_modulus=1000)
BEAM = fracture.NotchedBeam(width=100, height=150, span=600, notch_depth=25, elastic_modulus=3e4)
LAW = Softening([0, 0.03, 0.2], [3, 0.8, 0])
PARIS = {"log_c": -12, "m": 5, "toughness": math.inf}


def grow(**change):
    return fracture.crack_growth(BEAM, **{"max_load": 5000, "min_load": 1000} | PARIS | change)


@pytest.mark.parametrize("a", [0.001, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6])
def test_weight_function_against_the_handbook(a):
    def factor(stress):
        k = quad(lambda x: stress(x) * UNIT.weight_function(x, a), 0, a)[0]
        return k / math.sqrt(math.pi * a)

    tension, bending = factor(lambda x: 1), factor(lambda x: 1 - 2 * x)
    assert tension == pytest.approx(np.polyval([30.39, -21.72, 10.55, -0.231, 1.12], a), rel=0.01)
    assert bending == pytest.approx(np.polyval([14, -13.08, 7.33, -1.4, 1.122], a), rel=0.01)
    # The handbook's other pair of formulas, which differ from the polynomials by up to 2%.
    angle = math.pi * a / 2
    lead, rest = math.sqrt(math.tan(angle) / angle) / math.cos(angle), 1 - math.sin(angle)
    assert tension == pytest.approx(lead * (0.752 + 2.02 * a + 0.37 * rest**3), rel=0.03)
    assert bending == pytest.approx(lead * (0.923 + 0.199 * rest**4), rel=0.03)


def test_weight_function_against_finite_elements():
    assert _weight.COEFFICIENTS.tolist() == ANSWERS["coefficients"]
    for row in ANSWERS["weights"]:
        found = UNIT.weight_function(row["positions"], row["crack"])
        assert found == pytest.approx(row["h"], rel=0.003)


@pytest.mark.parametrize("row", ANSWERS["unit_load"])
def test_any_span_against_finite_elements(row):
    error = replace(UNIT, span=row["span"]).stress_intensity(1, row["crack"]) / row["k"] - 1
    assert abs(error) < 0.015 if row["crack"] >= 0.3 else 0 < error < 0.072


@pytest.mark.parametrize("row", ANSWERS["bridged"])
def test_opening_and_net_k_against_finite_elements(row):
    sizes = {"height": row["height"], "span": row["span"], "notch_depth": row["notch"]}
    beam = replace(BEAM, elastic_modulus=row["modulus"], **sizes)
    load, crack = row["load"], row["crack"]
    assert beam.crack_opening(load, crack) == pytest.approx(row["free_mouth_opening"], rel=0.025)
    net = fracture.net_k(beam, Softening(row["openings"], row["stresses"]), load, crack)
    assert net == pytest.approx(row["net_k"], rel=0.015)


def test_opening_near_the_tip_follows_k():
    expected = 8 * BEAM.stress_intensity(5000, 60) / 3e4 * math.sqrt(0.001 / (2 * math.pi))
    assert BEAM.crack_opening(5000, 60, [59.999, 60]) == pytest.approx([expected, 0], rel=1e-3)


def test_short_zone_is_dugdales():
    closing = BEAM.stress_intensity(5000, 25.01) - fracture.net_k(BEAM, LAW, 5000, 25.01)
    assert closing == pytest.approx(3 * math.sqrt(8 * 0.01 / math.pi), rel=0.01)


def test_a_whole_zone_in_a_huge_beam_takes_up_the_fracture_energy():
    huge = replace(BEAM, height=20_000, span=80_000, notch_depth=4000)
    load = 100 / huge.stress_intensity(1, 5000)
    net = fracture.net_k(huge, LAW, load, 5000)
    assert (100**2 - net**2) / 3e4 == pytest.approx(LAW.fracture_energy, rel=0.03)


@pytest.mark.parametrize("seed", range(5))
def test_net_k_is_bounded_and_rises_with_load(seed):
    rng = np.random.default_rng(seed)
    law = Softening.exponential(rng.uniform(1, 10), 10 ** rng.uniform(-1.5, 1))
    loads, crack = np.sort(10 ** rng.uniform(3, 5, 8)), rng.uniform(25, 135)
    net = np.array([fracture.net_k(BEAM, law, load, crack) for load in loads])
    assert (np.diff(net) >= 0).all()
    assert (net >= 0).all() and (net <= BEAM.stress_intensity(loads, crack)).all()


def test_softening_laws():
    w = np.r_[0, np.geomspace(1e-6, 5, 500)]
    share = np.minimum(w / 0.3, 1)
    assert Softening.linear(4, 0.3)(w) == pytest.approx(4 * (1 - share))
    assert Softening.exponential(4, 0.1)(w) == pytest.approx(4 * np.exp(-40 * w), abs=4e-4)
    assert Softening.exponential(4, 0.1).fracture_energy == pytest.approx(0.1, rel=1e-3)
    for n in (0.25, 0.5, 1, 2, 5):
        law = Softening.power(4, 0.3, n)
        assert law(w) == pytest.approx(4 * (1 - share**n), abs=4e-4)
        assert law.fracture_energy == pytest.approx(1.2 * n / (n + 1), rel=1e-3)
    assert Softening([0, 1, 2, 4], [6, 2, 1, 0]).fracture_energy == 6.5


def test_growth_against_quad():
    growth = grow()
    for index in (1, 50, -1):
        depth = growth.crack_depths[index]
        cycles = quad(lambda a: 1e12 * BEAM.stress_intensity(4000, a) ** -5, 25, depth)[0]
        assert growth.cycles[index] == pytest.approx(cycles, rel=1e-6)
    assert (growth.ending, growth.crack_depths[-1]) == ("depth limit", 135)
    assert grow(end_mm=40).life + grow(start_mm=40).life == pytest.approx(growth.life)
    assert f"{growth.life:,.0f} cycles to the depth limit" in repr(growth)
    assert growth._repr_html_().count("<tr") == 7


@pytest.mark.parametrize(("size", "load"), [(1, 12_000), (10, 50_000), (30, 400_000)])
@pytest.mark.slow
def test_bridged_growth_against_net_k_itself(size, load):
    beam = replace(BEAM, height=150 * size, span=600 * size, notch_depth=25 * size)
    growth = fracture.crack_growth(beam, max_load=load, min_load=load / 5, softening=LAW, **PARIS)
    expected = fracture.paris_life(
        lambda a: 0.8 * fracture.net_k(beam, LAW, load, a),
        *(25 * size, 135 * size),
        log_c=-12,
        m=5,
        samples=100,
    )
    assert growth.life == pytest.approx(expected, rel=1e-3)
    assert growth.life < math.inf


def test_toughness_ends_growth():
    growth = grow(toughness=40)
    assert growth.ending == "toughness"
    assert BEAM.stress_intensity(5000, growth.crack_depths[-1]) == pytest.approx(40)
    at_once = grow(toughness=5)
    assert (at_once.life, at_once.ending, len(at_once.table())) == (0, "toughness", 1)


def test_arrest_ends_growth():
    growth = grow(softening=LAW)
    stop = growth.life.arrest_mm
    assert (growth.life, growth.ending, growth.crack_depths[-1]) == (math.inf, "arrest", stop)
    before, after = fracture.net_k(BEAM, LAW, 5000, [stop - 0.01, stop + 0.01])
    assert before > after == 0
    assert np.isfinite(growth.cycles[:-1]).all()
    assert "arrests at" in repr(growth)
    assert grow(softening=LAW, start_mm=stop + 1).life.arrest_mm == stop + 1


@pytest.mark.parametrize("counts", [[7, 3, 0], [900, 400, 0], [1e9, 1, 0]])
@pytest.mark.slow
def test_blocks_against_counting_each_cycle(counts):
    highs, lows = [5000, 7000, 9e9], [1000, 500, 0]
    growth = grow(max_load=highs, min_load=lows, counts=counts, log_c=-9, end_mm=40)
    crack, cycles = 25.0, 0
    while crack < 40:
        block = int(cycles % sum(counts) >= counts[0])
        crack += 1e-9 * BEAM.stress_intensity(highs[block] - lows[block], crack) ** 5
        cycles += 1
    assert growth.life == pytest.approx(cycles, rel=1e-3, abs=3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: replace(BEAM, notch_depth=150), "not inside a section of height 150"),
        (lambda: replace(BEAM, span=300), "covers spans of 2.5 heights"),
        (lambda: replace(BEAM, elastic_modulus=30), "does not look like MPa"),
        (lambda: replace(BEAM, elastic_modulus=3e10), "does not look like MPa"),
        (lambda: BEAM.stress_intensity(1, [50, 151]), "crack_depth 151 mm is not inside"),
        (lambda: BEAM.crack_opening(1, 50, 51), "must lie on the crack"),
        (lambda: fracture.net_k(BEAM, LAW, 1, 10), "less than the notch_depth"),
        (lambda: grow(min_load=5000), r"min_load \(5000 N\) must be less than max_load"),
        (lambda: grow(min_load=-1), "reversed load"),
        (lambda: grow(max_load=[5000, 6000]), "give counts"),
        (lambda: grow(max_load=[5000, 6000], counts=[1, 2, 3]), "one value for each block"),
        (lambda: grow(counts=0), "at least one cycle"),
        (lambda: grow(end_mm=150), "end_mm 150 mm is not inside"),
        (lambda: grow(start_mm=140), "beyond the crack's start"),
        (lambda: grow(toughness=0), "toughness must be greater"),
        (lambda: Softening([0.1, 1], [3, 0]), "start at 0"),
        (lambda: Softening([0, 1, 2], [3, 4, 0]), "never rise"),
        (lambda: Softening([0, 1], [3, 2, 0]), "same two or more points"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import beams, flexure, reliability
from rcfatigue_lib.flexure import LimitState, Scatter, member_safety

L, DEAD, IMPOSED, WEIGHT = 8000, 15, 18, 25e-6 * 300 * 650
BOTTOM = beams.Bars(depth=590, area=1900, yield_strength=500)
TOP = replace(BOTTOM, depth=60)
TENDON = beams.Tendons(depth=480, area=600, prestress=1100, strength=1860)
RECTANGLE = beams.Shape.flanged(300, 650)
CERTAIN = {name: Scatter(reliability.normal, cov=0) for name in flexure.assumed_scatter()}


def beam(spans=(L,), bars=(BOTTOM,), tendons=(), shape=RECTANGLE, **rest):
    concrete = beams.Concrete(strength=35, modulus=30_000)
    section = beams.Section(shape=shape, concrete=concrete, bars=bars, tendons=tendons)
    rest.setdefault("loads", [beams.UniformLoad(load=DEAD)])
    return beams.Member(section=section, spans=spans, **rest)


def state(member, position, hogging=False, **rest):
    rest.setdefault("imposed_load", IMPOSED)
    return LimitState(member=member, position=position, hogging=hogging, **rest)


def load_effect(limit_state, **changes):
    values = limit_state.variables(CERTAIN) | {"resistance_model": 0.0} | changes
    return -limit_state.margin(**values)


def beta(limit_state, **options):
    return reliability.form(limit_state.margin, limit_state.variables(**options)).beta


TWO_SPANS = beam([L, L], [TOP, BOTTOM])


def test_two_equal_spans_by_closed_form():
    permanent = DEAD + WEIGHT
    assert load_effect(state(TWO_SPANS, L, True)) == pytest.approx((permanent + IMPOSED) * L**2 / 8)
    x = 7 * L / 16
    under_permanent = permanent * x * (3 * L / 8 - x / 2)
    sagging = under_permanent + IMPOSED * 49 * L**2 / 512
    hogging = -under_permanent + IMPOSED * x * L / 16
    assert load_effect(state(TWO_SPANS, x)) == pytest.approx(sagging)
    assert load_effect(state(TWO_SPANS, x, True)) == pytest.approx(hogging)


def test_near_a_pier_only_part_of_the_span_is_loaded():
    """At 0.9 L, a load at a L gives a L (0.225 a² − 0.125), which changes sign at a² = 5/9."""
    relief = 0.125 * (5 / 9) / 2 - 0.225 * (5 / 9) ** 2 / 4
    unloaded = {"dead_load": 0.0, "unit_weight": 0.0, "imposed_load": 1.0}
    whole_span = 0.9 * (7 / 16 - 0.45)
    effects = [load_effect(state(TWO_SPANS, 0.9 * L, own), **unloaded) for own in (False, True)]
    assert effects == pytest.approx(np.array([whole_span + relief, relief + 0.9 / 16]) * L**2)


@pytest.mark.parametrize("seed", range(8))
def test_random_spans_against_a_sum_of_small_loads(seed):
    rng = np.random.default_rng(seed)
    loads = [
        beams.UniformLoad(load=9, start=500, end=2500),
        beams.PointLoad(force=4e4, position=900),
    ]
    taper = beams.Shape([beams.Part(height=650, width=500, bottom_width=300)])
    spans = rng.uniform(3000, 12_000, rng.integers(1, 5))
    member = beam(spans, [TOP, BOTTOM], [replace(TENDON, end=2000)], taper, loads=loads)
    step = member.length / 20_000
    places = (np.arange(20_000) + 0.5) * step
    for position in [*rng.uniform(0, member.length, 6), 0.93 * spans[0], *member.supports[1:-1]]:
        for sign in (1, -1):
            adverse = np.maximum(sign * member.influence_line(position)(places), 0).sum() * step
            expected = sign * member.permanent(position) + IMPOSED * adverse
            assert load_effect(state(member, position, sign < 0)) == pytest.approx(
                expected, abs=1e3
            )


def test_the_secondary_moment_follows_the_prestress_and_the_varied_tendon():
    member = beam([L, L], [TOP, BOTTOM], [replace(TENDON, depth=150)])
    pier, loads = state(member, L, True), (DEAD + WEIGHT + IMPOSED) * L**2 / 8
    secondary = 1.5 * 1100 * 600 * (325 - 150)
    assert load_effect(pier) == pytest.approx(loads + secondary)
    assert load_effect(pier, prestress=550.0) == pytest.approx(loads + secondary / 2)
    assert load_effect(replace(pier, varied_area=1800)) == pytest.approx(loads + 3 * secondary)


@pytest.mark.parametrize("tendon_area", [0, 600])
@pytest.mark.parametrize("years", [1, 50])
@pytest.mark.slow
def test_one_layer_gives_the_simple_beams_numbers(tendon_area, years):
    shape = beams.Shape.flanged(300, 650, 900, 60)
    member = beam(tendons=[TENDON] * bool(tendon_area), shape=shape)
    section = flexure.CrossSection(
        width=300, height=650, flange_width=900, flange_thickness=60, concrete_strength=35,
        bar_area=1900, bar_depth=590, yield_strength=500, tendon_area=tendon_area,
        tendon_depth=480, tendon_strength=1860, prestress=1100,
    )  # fmt: skip
    simple = flexure.Beam(section=section, span=L, dead_load=DEAD, imposed_load=35)
    model = {"scatter": {"bar_depth": Scatter(reliability.normal, 0.98, sd=15)}, "years": years}
    safety = member_safety(member, 35, **model)
    assert (safety.governing.position, safety.governing.sense) == (L / 2, "sagging")
    expected = reliability.form(flexure.margin, simple.variables(**model)).beta
    assert safety.beta == pytest.approx(expected, abs=1e-6)
    steel = "tendon_area" if tendon_area else "bar_area"
    area = flexure.steel_for_target(simple, 4.5, steel=steel, **model)
    assert safety.governing.steel_for_target(4.5, **model) == pytest.approx(area, rel=1e-6)


def test_a_pier_against_monte_carlo_on_a_hand_written_limit_state():
    """Both top layers yield, and the block stays in the web."""
    bars = [replace(TOP, area=900), beams.Bars(depth=120, area=600, yield_strength=400)]
    member = beam([L, L], [*bars, replace(BOTTOM, end=7000), replace(BOTTOM, start=9000)])
    rng, count = np.random.default_rng(0), 400_000

    def drawn(family, mean, cov):
        return family(mean, cov=cov).rvs(count, random_state=rng)

    normal, lognormal = reliability.normal, reliability.lognormal
    force = (900 * 500 + 600 * 400) * drawn(lognormal, 1.1, 0.06)
    depth = (900 * 500 * 590 + 600 * 400 * 530) / (900 * 500 + 600 * 400) + rng.normal(0, 10, count)
    resistance = force * (depth - force / (1.7 * 300 * drawn(lognormal, 1.3 * 35, 0.15)))
    load = drawn(normal, WEIGHT, 0.04) + drawn(normal, DEAD, 0.1)
    load += drawn(reliability.gumbel, 0.6 * 22, 0.35)
    fails = drawn(lognormal, 1, 0.07) * resistance < drawn(lognormal, 1, 0.1) * load * L**2 / 8
    found = member_safety(member, 22, position=L, hogging=True).beta
    assert found == pytest.approx(-stats.norm.ppf(fails.mean()), abs=0.04)


def test_a_layer_split_in_two_is_fully_correlated():
    halves = [replace(BOTTOM, area=950)] * 2
    assert beta(state(beam(bars=halves), L / 2)) == pytest.approx(beta(state(beam(), L / 2)))


@pytest.mark.parametrize("force", [-4e5, 0, 1e5])
def test_hogging_is_sagging_upside_down(force):
    shape = beams.Shape.flanged(300, 650, 700, 90)
    member = beam(bars=[replace(TOP, area=900), BOTTOM], shape=shape, axial_force=force)
    turned = replace(member, section=member.section.upside_down(), spans=[L, L])
    assert beta(state(turned, L, True)) == pytest.approx(beta(state(member, L / 2)))


def test_an_axial_force_by_closed_form():
    at_midspan = state(beam(axial_force=1e5), L / 2)
    block = 1900 * 500 - 1e5
    resistance = 1900 * 500 * (590 - 325) + block * (325 - block / (1.7 * 35 * 300))
    assert at_midspan.margin(**at_midspan.variables(CERTAIN) | {"load_model": 0}) == pytest.approx(
        resistance
    )
    assert at_midspan.variables()["axial_force"].std() == pytest.approx(1e4)


@pytest.mark.slow
def test_the_place_where_bars_stop_governs():
    bars = [replace(BOTTOM, area=1100), replace(BOTTOM, area=1500, start=2530, end=7000)]
    safety = member_safety(beam(bars=bars), IMPOSED)
    assert (safety.governing.position, safety.governing.sense) == (2529, "sagging")
    assert len(safety.governing.section.bars) == 1
    assert "at 2.53 m, in sagging" in repr(safety)
    assert safety.beta == pytest.approx(beta(safety.governing))


@pytest.mark.slow
def test_the_steel_for_the_target_reaches_it():
    pier = member_safety(beam([L, L], [TOP, BOTTOM], [replace(TENDON, depth=250)]), 30).governing
    assert (pier.position, pier.sense, pier.varied_layer.label) == (L, "hogging", "tendons 1")
    target = beta(pier) + 0.2
    tendon = replace(TENDON, depth=250, area=float(pier.steel_for_target(target)))
    rebuilt = state(beam([L, L], [TOP, BOTTOM], [tendon]), L, True, imposed_load=30)
    assert beta(rebuilt) == pytest.approx(target, abs=1e-3)


def test_the_length_that_misses_a_target():
    safety = member_safety(beam(), IMPOSED)
    assert safety.length_below(beta(state(beam(), L / 4 + 100))) == pytest.approx(L / 2 - 200)
    assert safety.length_below(safety.beta - 0.01) == 0


@pytest.mark.slow
def test_no_failure_is_told_from_no_convergence(monkeypatch):
    member = beam(bars=[TOP, BOTTOM])
    true = member_safety(member, IMPOSED).to_frame()
    hogging = true[true["sense"] == "hogging"]
    assert (hogging["at_least"] >= 8).all()
    safe_place = hogging["position"][hogging["outcome"] == "no failure"].iloc[0]
    with pytest.raises(ValueError, match="no section governs"):
        member_safety(member, IMPOSED, position=safe_place, hogging=True)
    real = reliability.form

    def failing_at_the_worst(g, variables):
        result = real(g, variables)
        result.beta[result.beta < 5] = np.nan
        return result

    monkeypatch.setattr(reliability, "form", failing_at_the_worst)
    safety = member_safety(member, IMPOSED)
    lost = true["beta"] < 5
    assert list(safety.in_doubt.index) == list(true.index[lost])
    assert (safety.in_doubt["at_least"] <= true["beta"][lost]).all()
    assert (safety.in_doubt["at_least"] >= true["beta"][lost] / 4).all()
    assert safety.length_below(3.8) == pytest.approx(lost.sum() * L / 40)
    assert "did not converge" in repr(safety)
    with pytest.raises(RuntimeError, match="did not converge"):
        _ = safety.beta
    with pytest.raises(RuntimeError, match=r"did not converge.*at 4\.00 m, in sagging"):
        member_safety(member, IMPOSED, position=L / 2, hogging=False)


def test_a_low_beta_is_reported_and_not_refused():
    assert member_safety(beam(), 150).beta < 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: member_safety(beam(spans=()), 18), "needs the beam's spans"),
        (lambda: member_safety(beam(), [1, 2]), "single number"),
        (lambda: member_safety(beam(), 18_000), "imposed_load must be in kN/m"),
        (lambda: member_safety(beam(), 18, position=9000), "not on the beam"),
        (lambda: member_safety(beam([L, L]), 18), "at 8.00 m, in hogging, the permanent loads"),
        (
            lambda: member_safety(beam(bars=[replace(BOTTOM, start=1000)]), 18),
            "at 1.00 m, in sagging, the permanent loads",
        ),
        (
            lambda: member_safety(beam(tendons=[replace(TENDON, area=3000, depth=600)]), 18),
            "at 0.00 m, in hogging, the prestress alone",
        ),
        (lambda: member_safety(beam(), 18, position=L / 2).length_below(3), "only one section"),
        (lambda: member_safety(beam(), 18).length_below(9), "at most 8"),
        (
            lambda: member_safety(
                beam(), 18, scatter={"dead_load": Scatter(reliability.normal, cov=[0.1, 0.2])}
            ),
            "single numbers",
        ),
        (lambda: state(beam(), L / 2).variables({"span": CERTAIN["dead_load"]}), "no variable"),
        (
            lambda: state(beam(axial_force=-1e5), L / 2).variables(
                {"dead_load": Scatter(reliability.normal, sd=2)}
            ),
            "axial_force needs its own",
        ),
        (lambda: state(beam(), L / 2, True).steel_for_target(), "no steel on the side"),
        (lambda: state(beam(bars=[replace(BOTTOM, end=5000)]), [4000, 6000]), "the same steel"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()

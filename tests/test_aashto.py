"""AASHTO LRFD 5.5.3, against hand calculations in kip and inches."""

import math
from dataclasses import replace

import numpy as np
import pytest
from calculator import recompute

from rcfatigue_lib import aashto, beams, checking, loads

# Typed here, and not taken from the library, so that its unit sizes are tested too.
INCH, FOOT, KIP, KSI = 25.4, 304.8, 4448.2216, 6.8947573
KIP_FT = KIP * FOOT
FACTORS = 1.75 * 1.15


def bars(area=6.0, depth=33.0, grade=60.0, **others):
    sizes = {"area": area * INCH**2, "depth": depth * INCH, "yield_strength": grade * KSI}
    return beams.Bars(**sizes, modulus=29_000 * KSI, **others)


def tendons(area=2.0, depth=30.0, prestress=160.0, detail="pretensioned", **others):
    sizes = {"area": area * INCH**2, "depth": depth * INCH, "prestress": prestress * KSI}
    return beams.Tendons(**sizes, strength=270 * KSI, modulus=29_000 * KSI, detail=detail, **others)


def rectangle(*layers, strength=4.0):
    """16 by 36 in, with n = 8."""
    return beams.Section(
        shape=beams.Shape([beams.Part(height=36 * INCH, width=16 * INCH)]),
        concrete=beams.Concrete(strength=strength * KSI, modulus=29_000 / 8 * KSI),
        bars=[own for own in layers if isinstance(own, beams.Bars)],
        tendons=[own for own in layers if isinstance(own, beams.Tendons)],
    )


def check(section, permanent, greatest, least=0.0, **options):
    """The moments are in kip·ft."""
    moments = {"permanent": permanent, "greatest": greatest, "least": least}
    given = {f"{name}_moment": own * KIP_FT for name, own in moments.items()}
    return aashto.check_section(section, **given, **options)


def in_ksi(verdict, column, layer="bars 1"):
    return verdict.steel.loc[layer, column] / KSI


def bar_stress(moment, area=6.0):
    """M / (As j d) in ksi, for kip·ft on the rectangle."""
    ratio = 8 * area / (16 * 33)
    k = math.sqrt(2 * ratio + ratio**2) - ratio
    return 12 * moment / (area * (1 - k / 3) * 33)


def uncracked_stress(moment, depth):
    """In the concrete of ``PRESTRESSED`` in ksi, for kip·ft and a depth in inches."""
    area = 16 * 36 + 7 * 2
    centroid = (16 * 36 * 18 + 7 * 2 * 30) / area
    second = 16 * 36**3 / 12 + 16 * 36 * (centroid - 18) ** 2 + 7 * 2 * (30 - centroid) ** 2
    return -320 / area + (12 * moment - 320 * (30 - centroid)) * (depth - centroid) / second


REINFORCED = rectangle(bars())
PRESTRESSED = rectangle(tendons(), strength=6.0)
BOTH_FACES = rectangle(bars(), bars(depth=3.0))
SPAN = beams.Member(section=REINFORCED, spans=[40 * FOOT])


def test_bars_by_hand():
    verdict = check(REINFORCED, 200, 100)
    size, threshold = bar_stress(FACTORS * 100), 26 - 22 * bar_stress(200) / 60
    assert in_ksi(verdict, "range") == pytest.approx(size)
    assert in_ksi(verdict, "threshold") == pytest.approx(threshold)
    assert verdict.governing.utilisation == pytest.approx(size / threshold)
    assert verdict.moments == pytest.approx((200 * KIP_FT, 401.25 * KIP_FT))
    assert list(verdict.checks) == ["bars"]


def test_the_verdict_turns_at_the_threshold():
    limit = (26 - 22 * bar_stress(200) / 60) / bar_stress(FACTORS)
    assert check(REINFORCED, 200, 0.999 * limit).passes
    assert not check(REINFORCED, 200, 1.001 * limit).passes


def test_the_published_threshold_of_the_older_rule():
    """nap.edu, record 14496, page 27: 24 − 20 f_min / f_y is 20 ksi at f_min = 0.2 f_y."""
    older = {"bar_threshold": 24, "bar_slope": 20}
    verdict = check(REINFORCED, 12 / bar_stress(1), 100, constants=older)
    assert in_ksi(verdict, "threshold") == pytest.approx(20)


@pytest.mark.parametrize(("grade", "used"), [(40, 60), (75, 75), (120, 100)])
def test_the_yield_strength_is_held_between_60_and_100(grade, used):
    verdict = check(rectangle(bars(grade=grade)), 200, 100)
    assert in_ksi(verdict, "threshold") == pytest.approx(26 - 22 * bar_stress(200) / used)


def test_the_least_stress_holds_the_factored_least_moment():
    verdict = check(REINFORCED, 200, 100, -40)
    assert in_ksi(verdict, "least") == pytest.approx(bar_stress(200 - FACTORS * 40))
    assert in_ksi(verdict, "range") == pytest.approx(bar_stress(FACTORS * 140))


def test_moments_that_hold_the_dynamic_allowance():
    verdict = check(REINFORCED, 200, 100, includes_dynamic_allowance=True)
    assert in_ksi(verdict, "range") == pytest.approx(bar_stress(175))
    assert "dynamic_allowance" not in [own.name for own in verdict.constants()]


def test_reversal_counts_the_compression():
    # 8 x² + 7 × 6 (x − 3) = 8 × 6 (33 − x), whichever way the section bends.
    axis = max(np.roots([8, 90, -1710]))
    second = 16 * axis**3 / 3 + 42 * (axis - 3) ** 2 + 48 * (33 - axis) ** 2
    tension = 8 * 12 * (20 + FACTORS * 100) * (33 - axis) / second
    compression = 8 * 12 * (20 - FACTORS * 80) * (axis - 3) / second
    verdict = check(BOTH_FACES, 20, 100, -80)
    assert in_ksi(verdict, "range") == pytest.approx(tension - compression)
    assert in_ksi(verdict, "threshold") == pytest.approx(26 - 22 * compression / 60)


def test_a_bar_at_mid_depth_is_stretched_both_ways():
    verdict = check(rectangle(bars(depth=18.0)), 0, 40, -40)
    assert in_ksi(verdict, "least") == pytest.approx(0, abs=1e-9)
    assert in_ksi(verdict, "range") > 10


def test_hogging_mirrors_sagging():
    sagging, hogging = check(REINFORCED, 200, 100), check(REINFORCED.upside_down(), -200, 0, -100)
    assert hogging.governing.utilisation == pytest.approx(sagging.governing.utilisation)


def test_a_reinforced_section_is_cracked_under_any_load():
    section = rectangle(bars(area=0.5))
    assert section.stresses(FACTORS * 26 * KIP_FT, cracked=False).bottom < 0.095 * 2 * KSI
    verdict = check(section, 0, 26)
    assert in_ksi(verdict, "range") == pytest.approx(bar_stress(FACTORS * 26, area=0.5))
    assert not verdict.passes


def test_a_small_range_past_yield_fails():
    verdict = check(rectangle(bars(grade=40)), 480, 70)
    assert verdict.checks["bars"].passes
    assert not verdict.passes
    assert verdict.governing.utilisation == pytest.approx(bar_stress(480 + FACTORS * 70) / 40)


def test_fabric_by_hand():
    verdict = check(rectangle(bars(detail="welded")), 200, 100, welded_fabric=True)
    assert in_ksi(verdict, "threshold") == pytest.approx(18 - 0.36 * bar_stress(200))
    sourcing = {own.name: own.sourcing for own in verdict.constants()}
    assert sourcing["fabric_threshold"] == "one source"
    assert "bar_threshold" not in sourcing


def test_a_threshold_below_zero_fails():
    fabric = rectangle(bars(area=2.0, grade=75, detail="welded"))
    verdict = check(fabric, 55 / bar_stress(1, area=2.0), 5, welded_fabric=True)
    assert verdict.governing.utilisation == math.inf
    assert not verdict.passes
    assert recompute(verdict.workings())


@pytest.mark.parametrize(
    "layer",
    [
        bars(detail="coupler"),
        bars(detail="welded"),
        bars(detail="bent"),
        bars(diameter=25, mandrel_diameter=200),
        tendons(detail="tendon coupler"),
    ],
)
def test_a_detail_with_no_rule_needs_its_threshold(layer):
    section, label = rectangle(layer, strength=6.0), f"{layer.kind} 1"
    with pytest.raises(ValueError, match=f"{label} has a .* no AASHTO threshold"):
        check(section, 200, 100)
    verdict = check(section, 200, 100, thresholds={label: 1.5 * KSI})
    assert in_ksi(verdict, "threshold", label) == pytest.approx(1.5)
    assert not verdict.passes
    assert any(label in sentence for sentence in verdict.not_checked)


def test_a_given_threshold_never_raises_that_of_the_bar():
    verdict = check(rectangle(bars(detail="coupler")), 200, 100, thresholds={"bars 1": 500})
    assert verdict.steel.equals(check(REINFORCED, 200, 100).steel)


def test_an_uncracked_prestressed_section_by_hand():
    verdict, peak = check(PRESTRESSED, 200, 100), 200 + FACTORS * 100
    used = {key: own.utilisation for key, own in verdict.checks.items()}
    size = 8 * (uncracked_stress(peak, 30) - uncracked_stress(200, 30))
    at_rest = uncracked_stress(200, 0)
    compression = -(uncracked_stress(peak, 0) - at_rest) - at_rest / 2
    assert not verdict.cracked
    assert used["tendons"] == pytest.approx(size / 18)
    assert used["concrete"] == pytest.approx(compression / (0.4 * 6))
    assert used["cracking"] == 0


def test_prestress_cracks_at_the_codes_tension():
    per_kip_ft = uncracked_stress(1, 36) - uncracked_stress(0, 36)
    truck = (0.095 * math.sqrt(6) - uncracked_stress(200, 36)) / per_kip_ft / FACTORS
    whole, cracked = (check(PRESTRESSED, 200, share * truck) for share in (0.999, 1.001))
    assert (whole.cracked, cracked.cracked) == (False, True)
    assert cracked.checks["tendons"].utilisation > 1.03 * whole.checks["tendons"].utilisation
    assert cracked.passes
    assert not cracked.checks["cracking"].passes
    assert check(PRESTRESSED, 200, 0.999 * truck, always_cracked=True).cracked


def test_the_concrete_can_govern():
    verdict = check(rectangle(tendons(area=4.0, depth=26.0), strength=4.0), 500, 190)
    assert verdict.checks["tendons"].passes
    assert (verdict.governing.part, verdict.passes) == ("top face", False)


@pytest.mark.parametrize(
    ("detail", "feet", "threshold"),
    [
        ("pretensioned", None, 18),
        ("straight tendon", None, 18),
        ("pretensioned", 21, 14),
        ("curved tendon in steel duct", None, 10),
        (None, None, 10),
        (None, 8, 10),
        (None, 16.5, 12),
        (None, 45, 18),
        (None, math.inf, 18),
    ],
)
def test_tendons_by_radius(detail, feet, threshold):
    section = rectangle(tendons(detail=detail), strength=6.0)
    verdict = check(section, 200, 100, tendon_radius=feet and feet * FOOT)
    assert in_ksi(verdict, "threshold", "tendons 1") == pytest.approx(threshold)
    is_assumed = feet is None and threshold == 10
    assert any("radius" in sentence for sentence in verdict.not_checked) == is_assumed


def test_the_truck_by_hand():
    """At the middle of 80 ft, the axles stand on ordinates of 13, 20 and 5 ft."""
    member = beams.Member(section=rectangle(bars(area=12.0)), spans=[80 * FOOT])
    given = {"distribution_factor": 0.24, "position": 40 * FOOT, "permanent_moment": 0}
    moment = FACTORS * (8 * 13 + 32 * 20 + 32 * 5) * KIP_FT
    assert aashto.check_member(member, **given).moments == pytest.approx((0, 0.24 * moment))
    divided = aashto.check_member(member, **given, includes_multiple_presence=True)
    assert divided.moments == pytest.approx((0, 0.2 * moment))


def test_the_truck_goes_both_ways():
    left, right = (
        aashto.check_member(SPAN, distribution_factor=0.5, position=feet * FOOT) for feet in (9, 31)
    )
    assert left.moments == pytest.approx(right.moments)


@pytest.mark.slow
def test_the_search_finds_the_peak():
    verdict = aashto.check_member(SPAN, distribution_factor=0.5)
    # A rear axle at x, with the front axle 14 ft on: x (32 (40 − x) + 8 (26 − x)) / 40.
    x = np.linspace(10, 26, 1601)
    permanent = REINFORCED.self_weight * FOOT / KIP * x * (40 - x) / 2
    size = bar_stress(FACTORS * 0.5 * x * (37.2 - x))
    by_hand = size / (26 - 22 * bar_stress(permanent) / 60)
    assert verdict.governing.utilisation == pytest.approx(by_hand.max(), rel=1e-4)
    assert verdict.position / FOOT == pytest.approx(x[by_hand.argmax()], abs=0.1)
    assert verdict.along["bars"].max() == pytest.approx(verdict.governing.utilisation)


@pytest.mark.slow
def test_the_search_finds_where_bars_stop():
    section = rectangle(bars(area=3.0), bars(area=5.0, start=12 * FOOT, end=28 * FOOT))
    verdict = aashto.check_member(replace(SPAN, section=section), distribution_factor=0.4)
    assert not verdict.passes
    assert len(verdict.section.bars) == 1
    assert verdict.governing.place == "bars 1, at 11.997 ft"


def test_a_continuous_beam_takes_the_envelope():
    member = beams.Member(section=BOTH_FACES, spans=[40 * FOOT, 50 * FOOT])
    verdict = aashto.check_member(member, distribution_factor=0.5, position=30 * FOOT)
    truck = loads.envelope([aashto.fatigue_truck()], member, 30 * FOOT, load_factor=FACTORS / 2)
    assert verdict.moments == pytest.approx(member.permanent(30 * FOOT) + np.ravel(truck))
    assert verdict.moments[0] < 0 < verdict.moments[1]


MIXED = rectangle(
    bars(area=2.0, depth=3.0, detail="welded"), bars(area=2.0), tendons(detail=None), strength=6.0
)


def mixed_verdict(**options):
    member = beams.Member(section=MIXED, spans=[40 * FOOT] * 2, axial_force=-20 * KIP)
    given = {"includes_multiple_presence": True, "welded_fabric": True, "tendon_radius": 20 * FOOT}
    return aashto.check_member(
        member, distribution_factor=1.2, position=16 * FOOT, **given | options
    )


@pytest.mark.parametrize("units", ["US", "SI"])
def test_the_workings_recompute(units):
    verdicts = [
        mixed_verdict(units=units),
        check(BOTH_FACES, 20, 100, -80, units=units),
        check(PRESTRESSED, 200, 100, units=units),
        check(rectangle(bars(grade=40)), 480, 70, units=units),
        check(rectangle(bars(detail="welded")), 200, 100, welded_fabric=True, units=units),
        check(rectangle(bars(detail="coupler")), 0, 100, thresholds={"bars 1": 30}, units=units),
    ]
    for verdict in verdicts:
        for own, working in zip(verdict.checks.values(), verdict.workings(), strict=True):
            assert recompute([working]) >= 8
            assert working.steps[-1].result == own.utilisation
    shown = {step.unit for own in verdicts for part in own.workings() for step in part.steps}
    assert ("ksi" in shown, "MPa" in shown) == (units == "US", units == "SI")


def test_the_workings_show_us_units():
    steps = {step.symbol: step for step in check(REINFORCED, 200, 100).workings()[0].steps}
    assert (steps["M_max"].answer, steps["M"].answer) == ("401.25 kip·ft", "4815 kip·in")
    assert steps["ΔF_TH"].formula == "26 − 22 × f_min / f_y"
    assert steps["γΔf"].result == pytest.approx(bar_stress(FACTORS * 100))


def test_stress_steps_agree_in_both_units():
    sizes = {"in": INCH, "in²": INCH**2, "in⁴": INCH**4, "ksi": KSI, "kip": KIP}
    sizes["kip·in"] = KIP * INCH
    given = MIXED, 700 * KIP_FT, -20 * KIP
    us, si = (
        checking.Working("", "", checking.stress_steps(*given, parts=["tendons 1"], units=own))
        for own in ("US", "SI")
    )
    converted = [step.result * sizes[step.unit] for step in us.steps]
    assert converted == pytest.approx([step.result for step in si.steps])


def test_units_change_only_what_is_shown():
    us, si = mixed_verdict(), mixed_verdict(units="SI")
    assert us.to_frame().equals(si.to_frame())
    assert us.table()["where"].str.endswith("16.00 ft").all()
    assert si.table()["where"].str.endswith("4.88 m").all()


def test_every_constant_is_reported_and_can_be_changed():
    def numbers(verdict):
        return [*verdict.to_frame()["utilisation"], *verdict.steel["threshold"]]

    usual = mixed_verdict()
    assert usual.constants() == list(aashto.CONSTANTS)
    for constant in aashto.CONSTANTS:
        if constant.name != "greatest_yield":  # These bars are too weak for it to matter.
            changed = mixed_verdict(constants={constant.name: 1.05 * constant.value})
            assert numbers(changed) != numbers(usual), constant.name
            mine = [own.name for own in changed.constants() if own.sourcing == "your value"]
            assert mine == [constant.name]
    strong = check(rectangle(bars(grade=100)), 200, 100, constants={"greatest_yield": 80})
    assert in_ksi(strong, "threshold") == pytest.approx(26 - 22 * bar_stress(200) / 80)


def test_a_heavier_truck_never_helps():
    random = np.random.default_rng(17)
    for _ in range(15):
        steel = [bars(area=random.uniform(4, 8), depth=depth) for depth in (3.0, 33.0)]
        steel += [tendons(area=random.uniform(0.5, 2))] * int(random.integers(2))
        section = rectangle(*steel, strength=6.0)
        permanent, greatest, least = random.uniform([-50, 20, -40], [200, 120, -5])
        light, heavy = (check(section, permanent, k * greatest, k * least) for k in (1, 1.2))
        for key, own in light.checks.items():
            assert heavy.checks[key].utilisation >= own.utilisation - 1e-9


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"least_moment": 1e8}, "without the permanent moment"),
        ({"greatest_moment": 0}, "not both zero"),
        ({"greatest_moment": 100}, "give it in N·mm"),
        ({"permanent_moment": 200}, "give it in N·mm"),
        ({"greatest_moment": math.nan}, "finite"),
        ({"permanent_moment": 2e9}, "the bars yield"),
        ({"units": "imperial"}, '"US" or "SI"'),
        ({"welded_fabric": "no"}, "True or False"),
        ({"constants": {"load_facter": 1.5}}, 'did you mean "load_factor"'),
        ({"constants": {"bar_threshold": 179}}, "ksi"),
        ({"constants": {"dynamic_allowance": 15}}, "from 0 to 1"),
        ({"thresholds": {"bars 3": 30}}, "use bars 1"),
        ({"thresholds": 30}, "by layer"),
        ({"thresholds": {"bars 1": 0}}, "greater than zero"),
        ({"tendon_radius": 30}, "must be in mm"),
        ({"tendon_radius": {"bars 1": 9000}}, "use tendons 1"),
    ],
)
def test_bad_input_is_refused(options, message):
    section = rectangle(bars(), tendons(area=0.3))
    with pytest.raises(ValueError, match=message):
        aashto.check_section(section, **{"permanent_moment": 2e8, "greatest_moment": 1e8} | options)


def test_bad_beams_are_refused():
    with pytest.raises(ValueError, match="distribution_factor"):
        aashto.check_member(SPAN, distribution_factor=50)
    with pytest.raises(ValueError, match="the detail must be one of"):
        check(rectangle(bars(detail="cuopler")), 200, 100)
    bare = replace(SPAN, section=rectangle(bars(start=5 * FOOT)))
    with pytest.raises(ValueError, match="no steel runs through"):
        aashto.check_member(bare, distribution_factor=0.5)


def test_the_search_reaches_the_ends_where_prestress_is_worst():
    section = beams.Section(
        shape=beams.Shape([beams.Part(height=1200, width=400)]),
        concrete=beams.Concrete(strength=45, modulus=34_000),
        tendons=[beams.Tendons(depth=800, area=4000, prestress=1200, strength=1860)],
    )
    verdict = aashto.check_member(
        beams.Member(section=section, spans=[25_000]), distribution_factor=0.02
    )
    assert (verdict.checks["concrete"].part, verdict.checks["concrete"].position) == (
        "bottom face",
        10,
    )

import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from rcfatigue_lib import rul
from rcfatigue_lib.section import TSection
from rcfatigue_lib.worksheet.trust import stored_scores, trust

LABORATORY = {
    "width_mm": 150, "height_mm": 200, "bar_count": 2, "bar_diameter_mm": 10, "bar_height_mm": 25,
    "min_moment_knm": 0, "max_moment_knm": 7, "cycles_per_day": 4e5, "age_years": 0,
    "span_mm": 2000,
}  # fmt: skip
BRIDGE = {
    "width_mm": 2000, "height_mm": 1800, "bar_count": 30, "bar_diameter_mm": 40,
    "bar_height_mm": 130, "min_moment_knm": 9000, "max_moment_knm": 14_000,
    "cycles_per_day": 3000, "crack_error_mm": 15, "age_years": 60,
}  # fmt: skip

SLAB, GIRDER, CRANE, I_GIRDER = (
    {"beam_file": f"synthetic-{name}.toml", "position_mm": position}
    | {"min_moment_knm": trough, "max_moment_knm": peak}
    for name, position, trough, peak in [
        ("deck-slab", 4000, -16, -70),
        ("continuous-girder", 18_000, -1800, -3800),
        ("crane-beam", 3750, 80, 620),
        ("i-girder", 9144, 650, 3300),
    ]
)
I_GIRDER["rare_moment_knm"] = 3800
# An own curve, with nothing uncertain but the bars, and no load above the repeated one.
PLAIN = {
    "knee_range_mpa": 230, "stress_variation_ratio": 0, "rare_load_ratio": 1,
    "burst_probability": 0, "curve_limits_mpa": [120, 400],
}  # fmt: skip
ROW = {"depth_mm": 730, "diameter_mm": 25, "count": 8, "yield_mpa": 500}
TOP = {"depth_mm": 50, "diameter_mm": 16, "count": 2, "yield_mpa": 500}
STRANDS = {"depth_mm": 650, "area_mm2": 300, "prestress_mpa": 1000, "strength_mpa": 1860}


def beam_file(*bars, tendons=(), opening="", us=False):
    """Write the template's simple beam, with other steel, in the test's own folder."""
    tables = [("[concrete]", {"strength_mpa": 35, "modulus_mpa": 30_000})]
    tables.append(("[[parts]]", {"height_mm": 800, "width_mm": 400}))
    tables += [("[[bars]]", own) for own in bars] + [("[[tendons]]", own) for own in tendons]
    lines = ["format = 1", opening]
    for heading, entries in tables:
        lines.append(heading)
        for key, value in entries.items():
            for si, other, size in [("_mm", "_in", 25.4), ("_mpa", "_ksi", 6.894757293168)] * us:
                if key.endswith(si):
                    key, value = key.removesuffix(si) + other, value / size
            lines.append(f"{key} = {value!r}")
    Path("beam.toml").write_text("\n".join(lines), "utf-8")
    return "beam.toml"


def test_the_sample(template):
    run = template("remaining-life")
    assert run.beam.stages().median_lives[0, 0] == pytest.approx(
        1e6 * (162.5 / run.usual_range) ** 5 * 10 ** (0.3 * stats.norm.ppf(0.95))
    )
    assert "the median behind that of EN 1992-1-1" in run.summary
    assert "hopeful" not in run.summary
    assert run.burst == stored_scores()["fractures"]["fit"]["burst_probability"]["estimate"]
    assert "fitted to wires in strands" in run.summary
    assert len(run.lives) == 4
    assert run.life == min(run.lives.values())
    assert run.intervals["with bursts"] == run.interval < run.intervals["without bursts"]
    assert "The inspection cannot resolve that" in run.summary
    for sentence in trust("remaining-life"):
        assert sentence in run.summary


def test_laboratory_beam_against_the_weakest_of_two_bars(template):
    run = template("remaining-life", title="B1", bar_correlation=0, **LABORATORY, **PLAIN)
    area, depth = 2 * math.pi * 25, 175
    ratio = area / (150 * depth) * 200 / 30
    k = math.sqrt(ratio**2 + 2 * ratio) - ratio
    stress = 7e6 / (area * depth * (1 - k / 3))
    life = 1e6 * (230 / stress) ** 5 * 10 ** (0.3 * stats.norm.ppf(1 - math.sqrt(0.99)))
    assert run.cautious == pytest.approx([life], rel=0.06)  # Three standard errors.
    assert "Do not rely on inspection" in run.summary
    assert "ynthetic" not in run.summary


def test_bridge_girder(rough):
    run = rough("remaining-life", **BRIDGE, **PLAIN | {"knee_range_mpa": 170})
    assert "of its 30 bars" in run.summary
    assert "outside the S-N curve's range" in run.summary


def test_a_hopeful_curve_is_flagged_in_the_first_finding(rough):
    run = rough("remaining-life", knee_range_mpa=260, curve_limits_mpa=[120, 400])
    assert run.hope == pytest.approx(260**9 / run.usual_range**4 / 162.5**5 / 3.115, rel=1e-3)
    assert "more hopeful than the code's" in run.action
    assert "taken as exact" in run.summary


def test_a_hopeful_curve_that_tests_do_not_bear_out_gives_way_to_the_codes(rough):
    rng = np.random.default_rng(1)
    ranges = np.repeat([150, 200, 260, 340], 6)  # Synthetic tests, which bend sharply.
    lives = np.repeat([3e9, 8e6, 2e6, 9e5], 6) * 10 ** rng.normal(0, 0.15, 24)
    rows = [f"{own},{life:.0f}" for own, life in zip(ranges, lives, strict=True)]
    Path("bent.csv").write_text("\n".join(["Stress range (MPa),Cycles", *rows]), "utf-8")
    code = rough("remaining-life")
    for inputs, flaw in [
        ({"sn_tests_file": "bent.csv"}, "does not fit its own tests"),
        ({"sn_tests_file": "synthetic-sn-tests.csv"}, "165 MPa, outside its tested 180 to 360"),
        ({"knee_range_mpa": 260}, "curve_limits_mpa does not say"),
    ]:
        run = rough("remaining-life", **inputs)
        assert (run.life, run.intervals) == (code.life, code.intervals)
        assert "NOT on yours" in run.action
        assert flaw in run.summary
        assert "stress_scale" not in run.summary


def test_a_fitted_curve_brings_its_error(rough):
    inputs = {"broken_bar_count": 1, "bars_were_counted": True, "burst_probability": 0}
    inputs["min_moment_knm"] = 120  # For a range within the tests'.
    run = rough("remaining-life", sn_tests_file="synthetic-sn-tests.csv", **inputs)
    assert "A bar has broken, so repair within" in run.action
    assert "a line fitted to the 20 tests" in run.summary
    low, high = run.fit.life_interval(run.usual_range, confidence=0.68)
    assert run.curve_error > math.log10(high / low) / 2
    line = {name: getattr(run.fit, name) for name in ("intercept", "slope", "scatter")}
    inputs |= {"curve_error_log10_cycles": run.curve_error, "curve_limits_mpa": run.known_mpa}
    assert rough("remaining-life", sn_line=line, **inputs).life == run.life


def test_the_interval_keeps_its_promise_to_the_beams_that_break_soon(template):
    """Against plain simulation of the beams and their inspections, with none of the library."""
    inputs = {"max_moment_knm": 470, "rare_moment_knm": 850, "burst_probability": 0}
    run = template("remaining-life", **inputs, crack_error_mm=5)
    assert "start to break in the next 20 years" in run.action
    rng, size, spread = np.random.default_rng(0), 400_000, math.sqrt(math.log(1.01))
    load = rng.lognormal(-(spread**2) / 2, spread, (size, 1))
    ranges = load * run.stages.stress_ranges[:3, 0]  # The third fracture is failure.
    lives = 3.115e6 * (162.5 / ranges) ** np.where(ranges > 162.5, 5, 9) / 250
    scores = rng.standard_normal((size, 1)) + rng.standard_normal((size, 8))
    strengths = 10 ** (0.3 * math.sqrt(0.5) * np.sort(scores)[:, :3])
    waits = np.diff(strengths, prepend=0) * lives  # In days.
    found_after = run.interval * (rng.random(size) + rng.geometric(0.9, size) - 1)
    is_late = found_after + 7 > waits[:, 1:].sum(axis=1)
    is_soon = np.abs(waits[:, 0] / 365.25 - 40) < 10
    assert is_late[is_soon].mean() == pytest.approx(0.01, abs=0.003)
    assert is_late.mean() < 0.005  # So an interval for all beams would be far longer.


def test_a_beam_that_will_not_break_gets_no_interval_and_no_warning(rough):
    run = rough("remaining-life", max_moment_knm=260)
    assert run.action.startswith("Keep to your routine inspections")
    assert "Too few such beams start to break" in run.summary
    assert "cannot be simulated" not in run.summary


def test_a_count_that_conflicts_with_the_crack_is_named(rough):
    run = rough("remaining-life", bars_were_counted=True, crack_growth_mm=60)
    assert "conflicts with your count" in run.action
    assert "with 0 broken, but crack_growth_mm = 60 points to" in run.summary
    assert run.life == 0


def test_no_life_left(rough):
    run = rough("remaining-life", broken_bar_count=6)
    assert run.action.startswith("Unload the beam now. No life remains")


def test_the_rare_load_counts_though_the_beam_stands(rough):
    inputs = {"broken_bar_count": 3, "bars_were_counted": True, "burst_probability": 0}
    assert rough("remaining-life", rare_load_ratio=1, **inputs).life > 0
    assert "Unload" in rough("remaining-life", rare_moment_knm=900, **inputs).action


def test_what_the_inspector_can_see_sets_the_interval(template):
    blind = template("remaining-life", crack_error_mm=None)
    assert "Do not rely on inspection: no signal is readable" in blind.summary
    assert "inspect every" not in blind.summary
    inputs = {"strain_error_microstrain": 30, "burst_probability": 0.05}
    sure, unsure = (
        template("remaining-life", detection_probability=own, **inputs) for own in (1, 0.5)
    )
    assert "inspect every" in unsure.action
    assert unsure.interval < sure.interval / 2
    assert unsure.life < sure.life


def test_lorries_do_the_damage_that_the_code_check_finds(rough):
    inputs = {"beam_file": "synthetic-crane-beam.toml", "growth_per_year_ratio": 0.02}
    run = rough("remaining-life", traffic_source="lorries", **inputs)
    # The code's curve is the median's over 10^(1.645 × 0.3), with 1.15 on the ranges.
    ranges, counts = run.spectra[run.worst][["range", "count"]].to_numpy().T
    assert run.worst == run.verdict.damages.argmax()
    lives = run.verdict.curves[run.worst].life(ranges) * 3.115
    yearly = run.first_year / run.stages.median_lives[0, run.worst]
    assert yearly == pytest.approx((counts / lives).sum(), rel=1e-3)
    years = np.arange(40)
    assert run.age_cycles == pytest.approx(run.first_year * (1.02 ** years[:30]).sum())
    assert run.days(run.first_year * (1.02 ** years[30:]).sum()) == pytest.approx(3652.5)


@pytest.mark.parametrize("source", ["spectrum", "record"])
def test_measured_traffic(rough, source):
    run = rough("remaining-life", traffic_source=source, max_moment_knm=500)
    assert f"The {source} gives the stress in bars 1" in run.summary
    assert "do NOT use your max_moment_knm" in run.summary


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"width_mm": 0.4}, "width_mm.*metres"),
        ({"yield_strength_mpa": 500e6}, "yield_strength_mpa.*Pa"),
        ({"least_confidence_probability": 90}, "write 0.9"),
        ({"bar_count": 150}, "do not fit"),
        ({"max_moment_knm": 2000}, "past yield"),
        ({"sn_tests_file": "gone.csv"}, "sn_tests_file: there is no file"),
        ({"min_moment_knm": 700}, "min_moment_knm must be less"),
        ({"min_moment_knm": 0.18, "max_moment_knm": 0.6}, "give them in kN·m"),
        ({"min_moment_knm": -180, "max_moment_knm": -600}, "steel on the tension side"),
        ({"flange_thickness_mm": 150}, "needs flange_width_mm"),
        ({"concrete_strength_mpa": 5000}, "concrete_strength_mpa.*psi"),
        ({"broken_bar_count": 1.5}, "whole number"),
        ({"traffic_source": "trains"}, 'must be "moments", "lorries"'),
        ({"rare_moment_knm": 300}, "must reach at least the traffic's own 600"),
        ({"rare_moment_knm": -900}, "hogging is negative"),
        ({"rare_load_ratio": 4}, "under the rare load of 1,860 kN·m"),
        ({"detection_probability": 90}, "write 0.9"),
        ({"bars_were_counted": "no"}, "True or False"),
        ({"crack_growth_mm": 5, "crack_error_mm": None}, "needs crack_error_mm"),
        ({"sn_line": {"intercept": 18, "slope": -5}}, "scatter is 0"),
        (SLAB | {"position_mm": None, "deflection_error_mm": 1}, "needs the beam's spans"),
        (GIRDER | {"position_mm": None}, "give position_mm"),
        (GIRDER | {"position_mm": 18}, "position_mm.*metres"),
        (GIRDER | {"position_mm": 61_000}, "position_mm.*outside"),
    ],
)
def test_slips(template, inputs, message):
    with pytest.raises((ValueError, FileNotFoundError), match=message):
        template("remaining-life", **inputs)


def test_crushed_concrete_is_refused(template):
    beam = {"width_mm": 200, "height_mm": 400, "bar_count": 6, "bar_diameter_mm": 32}
    with pytest.raises(ValueError, match=r"concrete crushes.* 84\.7 MPa"):
        template("remaining-life", **beam, min_moment_knm=300, max_moment_knm=450)


def test_a_t_beam_and_a_fracture_that_may_be_hidden(template):
    flange = {"flange_width_mm": 900, "flange_thickness_mm": 120}
    run = template("remaining-life", **flange, **PLAIN, crack_growth_mm=6, crack_error_mm=6)
    sizes = {"width": 400, "height": 800, "flange_width": 900, "flange_thickness": 120}
    section = TSection(**sizes, bar_height=70, bars=8, bar_diameter=25, modular_ratio=20 / 3)
    stages = rul.stages(
        section, run.curve, min_moment=180e6, max_moment=600e6, ultimate_strength=500
    )
    assert rul.broken_bars(section, section.crack_depth() + 6, error=6) == 1
    for name, broken in {run.NONE: 0, run.MOST: 1}.items():
        ahead = rul.remaining_cycles(
            stages.median_lives, 0.3, age=run.age_cycles, broken=broken, **run.draws
        )
        found = run.cases[name, "without bursts"][:, -1]
        assert stats.ks_2samp(found, ahead[:, -1]).statistic < 0.025
    assert run.worst_case[0] == run.MOST


def test_an_unseen_fracture_is_not_called_broken(rough):
    run = rough("remaining-life", crack_growth_mm=8, crack_error_mm=10)
    assert "A bar has broken" not in run.summary
    assert "No fracture was seen, but the crack's reading could hide 1" in run.summary
    assert run.life == min(run.lives.values()) < run.lives[run.NONE, "with bursts"] / 2


def test_a_reading_of_no_growth_does_not_shorten_the_life(rough):
    unread, read = (
        rough("remaining-life", crack_growth_mm=own, crack_error_mm=18) for own in (None, 0)
    )
    assert (read.life, read.action) == (unread.life, unread.action)
    assert "could hide 1" in read.summary


def test_seen_fractures_are_told_from_hidden_ones(rough):
    # One fracture in the outer row moves this crack by 13.5 mm, and two by 28 mm.
    summary = rough("remaining-life", **CRANE, crack_growth_mm=15, crack_error_mm=8).summary
    assert "growth points to 1 broken, but the crack's reading could hide 1 more" in summary


def test_a_hidden_fracture_that_the_model_rules_out_is_reported(rough):
    run = rough("remaining-life", **SLAB, crack_growth_mm=3, crack_error_mm=3, age_years=0)
    assert f"the life if {run.MOST}, with bursts, cannot be simulated" in run.summary


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        (
            I_GIRDER | {"max_moment_knm": 1800},
            "no signal is readable, as the section is not cracked",
        ),
        (
            I_GIRDER | {"max_moment_knm": 2800},
            "no signal is readable, as the section is not cracked",
        ),
        (CRANE | {"crack_error_mm": 150}, "no signal is readable before the beam fails"),
    ],
)
def test_a_crack_that_gives_no_signal_proves_nothing(rough, inputs, cause):
    run = rough("remaining-life", **inputs, crack_growth_mm=0)
    assert f"Do not rely on inspection: {cause}" in run.summary
    assert "No fracture was seen" in run.summary
    blind = {"age": run.age_cycles, "hidden": run.bars, "burst_probability": run.burst}
    unseen = run.beam.remaining_lives(**blind, **run.draws).cycles
    assert np.array_equal(run.cases[run.LIKELY, "with bursts"], unseen)


def test_growth_that_may_hide_a_failure_leaves_no_life(rough):
    run = rough("remaining-life", **CRANE, crack_growth_mm=20, crack_error_mm=150)
    assert "No life can be counted on" in run.action
    assert run.life == 0 < run.lives[run.NONE, "with bursts"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (SLAB, ["worst in bars 1", "6.67 bars, which were taken as 7", "from the top face"]),
        (GIRDER, ["worst in bars 1", "of its 29 bars", "at 18 m"]),
        (CRANE, ["worst in bars 3", "of its 12 bars", "from the soffit"]),
        (I_GIRDER, ["worst in tendons 2", "24 bars and strands", "does not re-anchor"]),
    ],
)
def test_samples(rough, inputs, words):
    run = rough("remaining-life", **inputs)
    for phrase in [*words, "is the synthetic sample"]:
        assert phrase in run.summary
    assert "permanent moment" not in run.summary
    ends = run.section.stresses(1e6 * np.array([run.min_moment_knm, run.max_moment_knm]))
    assert run.stages.stress_ranges[0] == pytest.approx(np.ptp(ends.steel, axis=0), rel=0.05)
    assert run.life < run.lives[run.NONE, "without bursts"] < math.inf
    assert run.life or "already too weak for the rare load" in run.action


def test_a_file_of_one_layer_is_the_simple_beam(rough):
    simple = rough("remaining-life")
    filed = rough("remaining-life", beam_file=beam_file(ROW))
    assert filed.cautious == pytest.approx(simple.cautious)
    assert filed.interval == pytest.approx(simple.interval)
    assert "The file replaced these simple inputs: width_mm" in filed.summary


def test_us_units_and_hogging_change_nothing(rough):
    sagging = rough("remaining-life", beam_file=beam_file(TOP, ROW))
    turned = [own | {"depth_mm": 800 - own["depth_mm"]} for own in (TOP, ROW)]
    for layers, us, moments in [
        ([TOP, ROW], True, (180, 600)),
        (turned, False, (-180, -600)),
        (turned, False, (-600, -180)),
    ]:
        inputs = dict(zip(["min_moment_knm", "max_moment_knm"], moments, strict=True))
        run = rough("remaining-life", beam_file=beam_file(*layers, us=us), **inputs)
        assert run.cautious == pytest.approx(sagging.cautious, rel=1e-5)
        assert run.interval == pytest.approx(sagging.interval, rel=1e-5)


def test_the_files_axial_force_counts(rough):
    free = rough("remaining-life", beam_file=beam_file(TOP, ROW))
    pulled = beam_file(TOP, ROW, opening="axial_force_kn = 600")
    peaks = rough("remaining-life", beam_file=pulled).stages.max_stresses
    # About half of a central tension goes to the bottom bars.
    gain = peaks[0, 1] - free.stages.max_stresses[0, 1]
    assert gain == pytest.approx(300e3 / 3927, rel=0.15)


@pytest.mark.parametrize(
    ("inputs", "warning"),
    [
        (SLAB | {"min_moment_knm": 16, "max_moment_knm": 70}, "wrong sign for the permanent"),
        (SLAB | {"min_moment_knm": -40}, "-16 kN·m, lies well outside the moments"),
        (CRANE | {"min_moment_knm": 0, "max_moment_knm": 50}, "lies well outside the moments"),
    ],
)
def test_moments_that_do_not_suit_the_position(rough, inputs, warning):
    assert warning in rough("remaining-life", **inputs).summary


def test_what_the_model_leaves_out_is_named(rough):
    crowded = ROW | {"count": 10, "detail": "welded"}
    path = beam_file(TOP | {"mandrel_diameter_mm": 160}, crowded)
    summary = rough("remaining-life", beam_file=path, position_mm=2000, knee_range_mpa=60).summary
    assert "bars 2 cannot lie in one row" in summary
    assert "TOO HOPEFUL, as it takes crowded bars" in summary.partition("NOT checked")[0]
    assert 'bars 1, whose detail is "bent"' in summary
    assert 'bars 2, whose detail is "welded"' in summary
    assert "position_mm was not used" in summary


def test_steel_with_no_count_is_refused(template):
    by_area = {"depth_mm": 730, "area_mm2": 3900, "yield_mpa": 500}
    with pytest.raises(ValueError, match=r"bars 1 has an area but no count.*diameter_mm"):
        template("remaining-life", beam_file=beam_file(by_area))
    with pytest.raises(ValueError, match=r"tendons 1 has an area but no count.*strands"):
        template("remaining-life", beam_file=beam_file(ROW, tendons=[STRANDS]))


def test_a_curve_that_the_tests_replace_is_flagged(rough):
    run = rough("remaining-life", sn_tests_file="synthetic-sn-tests.csv", knee_range_mpa=150)
    assert "These results do NOT use your knee_range_mpa." in run.summary


def test_a_position_on_a_cut_off_is_refused(template):
    with pytest.raises(ValueError, match="give 999 or 1001"):
        template("remaining-life", beam_file="synthetic-crane-beam.toml", position_mm=1000)


def test_lorries_by_a_joint_and_abreast_are_those_of_the_code_check(rough):
    beam = {"span_mm": 12_000, "width_mm": 400, "height_mm": 1000, "bar_diameter_mm": 32}
    beam |= {"flange_width_mm": 1800, "flange_thickness_mm": 180, "bar_height_mm": 90}
    traffic = {"traffic_source": "lorries", "position_mm": 3000, "abreast_ratio": 0.1}
    traffic |= {"second_lane_lorries_per_year": 10_000, "second_lane_share_ratio": 0.25}
    life = rough("remaining-life", **beam, **traffic)
    check = rough("code-check", **beam, **traffic, check_shear=False)
    assert life.cycles.high == pytest.approx(check.verdict.cycles.high)
    assert life.cycles.counts == pytest.approx(check.verdict.cycles.counts)
    assert "expansion joint at each end" in life.summary

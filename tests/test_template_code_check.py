import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from calculator import recompute

from rcfatigue_lib.section import Section

CRANE = {
    "width_mm": 300, "height_mm": 600, "flange_width_mm": None, "bar_count": 4,
    "bar_diameter_mm": 25, "bar_height_mm": 50, "permanent_moment_knm": 30, "span_mm": 6000,
    "lorries": [{"axle_loads_kn": [100]}], "load_share_ratio": 1, "lorries_per_year": 50_000,
    "service_years": 30, "growth_per_year_ratio": 0, "bar_detail": "welded",
    "structure": "building", "check_shear": False,
}  # fmt: skip
VIADUCT = {
    "width_mm": 1200, "height_mm": 2200, "flange_width_mm": 6000, "flange_thickness_mm": 280,
    "bar_count": 36, "bar_diameter_mm": 40, "bar_height_mm": 160, "permanent_moment_knm": 15_000,
    "traffic_source": "spectrum", "spectrum_file": "moments.xlsx", "inspected_at_years": 40,
}  # fmt: skip
GIRDER = "synthetic-continuous-girder.toml"


def write_beam(parts, bars, opening="", strength=35, modulus=30_000):
    lines = ["format = 1", opening, "[concrete]", f"strength_mpa = {strength}"]
    lines += [f"modulus_mpa = {modulus}"]
    lines += [f"[[parts]]\nheight_mm = {h}\nwidth_mm = {b}" for h, b in parts]
    lines += [f"[[bars]]\ndepth_mm = {d}\nyield_mpa = 500\n{rest}" for d, rest in bars]
    Path("beam.toml").write_text("\n".join(lines))
    return "beam.toml"


def test_crane_beam_against_a_hand_calculation(template):
    run = template("code-check", title="Crane", **CRANE)
    stress_range = Section(
        width=300, height=600, bar_height=50, bars=4, bar_diameter=25, modular_ratio=20 / 3
    ).steel_stress(100e3 * 6000 / 4)
    damage = 30 * 50_000 / (1e7 * (58.5 / 1.15 / stress_range) ** 3)
    assert run.verdict.checks["damage"].utilisation == pytest.approx(damage)
    assert "FAILS these checks: Steel: Miner's sum" in run.summary
    assert "ynthetic" not in run.summary


def test_viaduct_with_a_workbook_of_moments_and_an_inspection(template):
    moments = pd.DataFrame({"Moment range (kNm)": [3000, 7000], "Cycles per day": [2000, 100]})
    moments.to_excel("moments.xlsx", index=False)
    run = template("code-check", **VIADUCT)
    assert run.spectrum["range"].max() == pytest.approx(run.section.stresses(7e9).bars[0])
    assert "passes the checks made here, and shear is NOT checked" in run.summary
    assert run.after.beta[-1] > run.outlooks["with no inspection"].beta[-1]


def test_slab_with_a_strain_record(template):
    Path("gauge.csv").write_text(
        "Time (s);Strain (µε)\n0;-1500\n0,5;-1100\n1;-1400\n1,5;-1300\n2;-1500\n", "utf-8"
    )
    slab = {"width_mm": 1000, "height_mm": 250, "flange_width_mm": None, "bar_diameter_mm": 16}
    slab |= {"bar_height_mm": 40, "permanent_moment_knm": 15}
    run = template("code-check", traffic_source="record", record_file="gauge.csv", **slab)
    assert list(run.spectrum["range"]) == pytest.approx([80, 20])


WARNER = {
    "permanent_moment_knm": 135, "traffic_source": "spectrum", "spectrum_file": "moments.csv",
    "service_years": 1, "growth_per_year_ratio": 0, "structure": "building",
}  # fmt: skip


def test_two_layers_fail_in_the_outer_one_however_they_are_entered(template):
    Path("moments.csv").write_text("Moment range (kNm),Cycles per year\n315,2000000\n")
    layers = [(60, "area_mm2 = 2170"), (680, "area_mm2 = 1860"), (740, "area_mm2 = 1860")]
    file = write_beam([(120, 1000), (680, 300)], layers, strength=32, modulus=30_100)
    assert (
        "Miner's sum is 1.34 (bars 3)" in template("code-check", beam_file=file, **WARNER).summary
    )
    lumped = {"width_mm": 300, "height_mm": 800, "flange_width_mm": 1000, "bar_count": 6}
    lumped |= {"flange_thickness_mm": 120, "bar_diameter_mm": 28.1, "bar_height_mm": 90}
    run = template("code-check", **lumped, **WARNER, concrete_strength_mpa=40)
    assert len(run.verdict.section.bars) == 2
    assert "Verdict - FAILS" in run.summary
    assert "FAILS once its bars are put in the rows that they need" in run.summary


def test_a_layers_own_lambda_holds_for_its_outer_row(template):
    def in_rows(lambdas):
        beam = {"position_mm": 6000, "lorries": "FLM3", "check_shear": False}
        return template("code-check", **beam, lambda_1_in_span=lambdas).rows.warnings

    assert in_rows({"bars": 0.6, "bars 1": 1.15}) == in_rows({"bars": 1.15}) != ()


def test_the_search_finds_the_crane_beams_failure(template):
    sizes = {"width_mm": 350, "height_mm": 900, "flange_width_mm": 650, "flange_thickness_mm": 150}
    sizes |= {"bar_count": 5, "bar_diameter_mm": 25, "bar_height_mm": 55, "span_mm": 6000}
    wheels = [{"axle_loads_kn": [160, 160], "axle_spacings_m": [3]}]
    traffic = {"lorries": wheels, "load_share_ratio": 1.1, "lorries_per_year": 12_500}
    traffic |= {"structure": "building", "check_shear": False}
    simple = template("code-check", **sizes, **traffic, growth_per_year_ratio=0)
    assert "the beam FAILS" in simple.summary
    assert "Miner's sum is 1.93 (bars 1, at 2.25 m)" in simple.summary
    file = write_beam([(150, 650), (750, 350)], [(845, "count=5\ndiameter_mm=25")], "spans_m=[6]")
    filed = template("code-check", beam_file=file, **traffic, growth_per_year_ratio=0)
    assert filed.verdict.checks == simple.verdict.checks
    assert "simple inputs were used: bar_detail = straight, dead_load_kn_per_m = 7" in filed.summary
    assert Path("results/code-check/beam-as-run.toml").read_text() == Path(file).read_text()


@pytest.mark.parametrize(
    ("name", "inputs", "layers"),
    [
        ("deck-slab", {"load_share_ratio": 0.2, "expansion_joints_mm": []}, 2),
        ("continuous-girder", {"load_share_ratio": 0.6, "expansion_joints_mm": []}, 6),
        (
            "crane-beam",
            {
                "lorries": [{"axle_loads_kn": [160, 160], "axle_spacings_m": [3]}],
                "structure": "building",
            },
            6,
        ),
        ("i-girder", {"load_share_ratio": 0.4}, 4),
    ],
)
def test_each_sample_beam(template, name, inputs, layers):
    run = template("code-check", beam_file=f"synthetic-{name}.toml", **inputs)
    # At this share of a lorry, the girder's concrete over a pier is 1% past its limit.
    failed = [key for key, own in run.checks.items() if own.decides and not own.passes]
    assert failed == ["concrete"] * (name == "continuous-girder")
    assert ("the beam passes" in run.summary) == (not failed)
    assert f"synthetic-{name}.toml is the synthetic sample" in run.summary
    assert "The file replaced these simple inputs: span_mm, width_mm" in run.summary
    assert len(pd.read_csv("results/code-check/steel.csv")) == layers
    along = pd.read_csv("results/code-check/utilisation.csv")
    along = pd.concat([along, pd.read_csv("results/code-check/utilisation in shear.csv")])
    assert along[run.governing.name].max() == pytest.approx(run.governing.utilisation)
    assert recompute([working for own in run.verdicts for working in own.workings()]) > 50


def test_a_bridge_has_a_weaker_concrete_and_heavier_loads_by_its_joints(template):
    quick = {"position_mm": 3000, "check_shear": False}
    bridge = template("code-check", **quick).verdict
    own_annex = {"national_factors": {"alpha_cc": 1.0}, "expansion_joints_mm": []}
    plain = template("code-check", **quick, **own_annex).verdict
    assert bridge.concrete_fatigue_strength == pytest.approx(0.85 * 0.85 * 35 / 1.5 * 0.86)
    assert plain.concrete_fatigue_strength == pytest.approx(0.85 * 35 / 1.5 * 0.86)
    assert bridge.cycles.high == pytest.approx(1.15 * plain.cycles.high)


def test_a_beam_that_passes_in_bending_fails_in_shear_with_no_links(template):
    run = template("code-check", link_diameter_mm=None, position_mm=1000)
    assert run.verdict.passes
    assert "Verdict - FAILS" in run.summary
    assert "No links are given at 1.00 m" in run.summary


def test_the_lambda_method_with_a_second_lane_and_a_base_load(template):
    run = template(
        "code-check", position_mm=6000, lorries="FLM3", lambda_1_in_span={"bars": 1.15, "links": 1},
        second_lane_lorries_per_year=125_000, second_lane_share_ratio=0.75, lorry_mix="long",
        base_loads=[{"psi": 0.5, "moment_knm": 200}], growth_per_year_ratio=0,
    )  # fmt: skip
    stress_range = float(run.section.stresses(1.4 * 0.75 * 120e3 * 5400).bars[0])
    factor = 1.4 * 1.15 * (125_000 / 2e6) ** (1 / 9) * 2 ** (1 / 9)
    assert run.checks["range"].utilisation == pytest.approx(factor * stress_range * 1.15 / 162.5)
    assert "the λ method gives the steel's verdict" in run.summary
    assert "Miner's sum" not in pd.read_csv("results/code-check/stresses.csv")
    least = float(run.section.stresses(run.verdict.permanent_moment).bars[0])
    assert f"bars 1 from {least:.0f} to {least + stress_range:.0f} MPa" in run.summary
    assert recompute(run.workings) > 50


@pytest.mark.parametrize(
    ("inputs", "reasons"),
    [
        ({"frequent_factor": 1.1}, []),
        ({}, ["the frequent shear (set frequent_factor) is NOT checked"]),
        ({"check_shear": False}, ["shear is NOT checked"]),
        ({"edition": 2023}, ["the concrete is NOT checked"]),
    ],
)
def test_a_pass_that_leaves_something_out_is_qualified(template, inputs, reasons):
    run = template("code-check", position_mm=3000, **inputs)
    saved = json.loads(Path("results/code-check/verdict.json").read_text("utf-8"))
    assert (saved["passes"], saved["qualifications"]) == (True, reasons)
    assert ("Verdict - QUALIFIED PASS" in run.summary) == bool(reasons)


def test_inputs_that_no_check_reads_are_not_listed_as_used(template):
    idle = {"cot_theta": 1.5, "lorry_mix": "long", "code_constants": {"welded_range": 30}}
    own = {"lorries": [{"axle_loads_kn": [50]}], "link_diameter_mm": None, "position_mm": 3000}
    run = template("code-check", title="桥 B1", **idle, **own)
    assert "do NOT use your welded_range, lorry_mix, cot_theta." in run.summary
    used = Path("results/code-check/inputs.csv").read_text("utf-8-sig")
    assert not any(name in used for name in ("cot_theta", "lorry_mix", "welded_range"))


@pytest.mark.parametrize("given", [{}, {"permanent_moment_knm": 400}])
def test_the_permanent_working_gives_the_values_that_the_checks_used(template, given):
    run = template("code-check", **given)
    steps = [step for working in run.workings for step in working.steps]
    for letter in "MV":
        shown, used = (
            {round(own.result) for own in steps if own.symbol == f"{letter}_{end}"} for end in "G0"
        )
        assert shown == used != set()
    assert recompute(run.workings) > 50


def test_the_section_beside_a_support_can_be_checked_alone(template):
    whole = template("code-check", link_legs=2)
    assert whole.governing.place == "links 1, just right of the support at 0 m"
    assert "set position_mm = 0." in whole.summary
    assert template("code-check", link_legs=2, position_mm=0).governing == whole.governing


def test_the_samples_links_on_another_beam_are_flagged(template):
    flag = "the links are still the sample's"
    assert flag in template("code-check", position_mm=1000, height_mm=1100).summary
    assert flag not in template("code-check", position_mm=1000, height_mm=1100, link_legs=2).summary


def test_the_2023_edition_says_that_it_leaves_the_concrete_out(template):
    run = template("code-check", edition=2023, position_mm=1000, link_diameter_mm=None)
    assert "but its concrete is NOT checked, and shear is NOT checked" in run.summary


def test_an_input_that_the_file_replaces_is_flagged_and_one_that_it_leaves_is_used(template):
    file = "synthetic-crane-beam.toml"
    run = template("code-check", beam_file=file, bar_count=3, bar_detail="welded")
    assert "your values of bar_count were NOT used" in run.summary
    assert "the beam FAILS" in run.summary


@pytest.mark.parametrize(
    ("inputs", "name"),
    [
        ({"spectrum_file": "mine.csv"}, "spectrum_file"),
        ({"traffic_source": "spectrum", "load_share_ratio": 1.3}, "load_share_ratio"),
        ({"permanent_moment_knm": 400, "dead_load_kn_per_m": 20}, "dead_load_kn_per_m"),
    ],
)
def test_a_changed_input_that_does_not_apply_is_among_the_findings(template, inputs, name):
    findings = template("code-check", position_mm=6000, **inputs).summary.partition("Warnings")[0]
    assert f"These results do NOT use your {name}." in findings


def test_a_layer_given_twice_and_traffic_of_the_wrong_sign(template):
    row = "count = 4\ndiameter_mm = 25"
    welded = f'{row}\ndetail = "welded"\nfrom_m = 4\nto_m = 5'
    file = write_beam([(900, 450)], [(60, row), (840, row), (840, welded)], "spans_m = [9]")
    Path("m.csv").write_text("Moment range (kNm),Mean (kNm),Cycles per year\n90,45,1000\n")
    spectrum = {"traffic_source": "spectrum", "spectrum_file": "m.csv", "position_mm": 3000}
    run = template("code-check", beam_file=file, permanent_moment_knm=-150, **spectrum)
    assert "bars 2 and bars 3 overlap at one depth" in run.summary
    assert "the traffic mostly relieves the permanent moment" in run.summary


def test_a_record_of_moment_that_reverses_over_a_pier(template):
    Path("m.csv").write_text("Time (s),Moment (kNm)\n0,50\n1,-650\n2,50\n3,200\n4,50\n")
    record = {"traffic_source": "record", "record_file": "m.csv", "record_at_rest": 50}
    run = template("code-check", beam_file=GIRDER, position_mm=18_000, **record)
    assert run.ends - run.member.permanent(18_000) == pytest.approx([-700e6, 150e6])
    assert run.layer.label == "bars 1"
    assert "the section at 18.00 m" in run.summary


@pytest.mark.parametrize("source", ["spectrum", "record"])
def test_the_sample_files(template, source):
    summary = template("code-check", traffic_source=source).summary
    assert f"synthetic-{source}.csv is the synthetic sample" in summary


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"span_mm": 12}, "span_mm.*metres"),
        ({"concrete_strength_mpa": 35e6}, "Pa, write 35"),
        ({"concrete_strength_mpa": 5000}, "if it is in psi, write 34.47"),
        ({"width_mm": 16}, "if it is in inches, write 406.4"),
        ({"position_mm": 4.5}, "if it is in metres, write 4,500"),
        ({"beam_file": GIRDER, "position_mm": 25_000}, "give 24999 or 25001"),
        ({"permanent_moment_knm": -200, "position_mm": 11_900}, "only sag"),
        ({"national_factors": {"gamma_sfat": 1.2}}, 'did you mean "gamma_s_fat"'),
        ({"lorries": [{"axle_loads_kip": [30]}]}, 'did you mean "axle_loads_kn"'),
        ({"lambda_1_in_span": {"links": 1}}, 'lambda_1_in_span={"bars"'),
        ({"lambda_1_in_span": {"bars": 1}, "lorries": [{"axle_loads_kn": [90]}]}, "own lorries"),
        ({"structure": "brige"}, "structure must be"),
        ({"check_shear": "no"}, "True or False"),
        ({"code_constants": {"alfa_cc": 1}}, 'did you mean "alpha_cc"'),
        ({"code_constants": {"gamma_s_fat": 1.2}}, "also in national_factors"),
        ({"base_loads": [{"moment_knm": 100}]}, "psi"),
        ({"second_lane_lorries_per_year": 1000}, "give second_lane_share_ratio"),
        ({"expansion_joints_mm": [0, 12]}, "mm, not metres"),
        ({"bar_detail": "weld"}, "detail must be one of"),
        ({"beam_file": GIRDER, "traffic_source": "spectrum"}, "give position_mm"),
        ({"beam_file": GIRDER, "permanent_moment_knm": 900}, "one permanent moment cannot"),
        ({"beam_file": GIRDER, "traffic_source": "record", "position_mm": 18e3}, "record_at_rest"),
        ({"beam_file": "synthetic-deck-slab.toml", "load_share_ratio": 2}, "the bars yield"),
        ({"concrete_strength_mpa": 12, "flange_width_mm": None}, "the concrete crushes"),
        ({"growth_per_year_ratio": 2}, "write 0.02"),
        ({"bar_count": 200}, "do not fit"),
        ({"permanent_moment_knm": 2800}, "the bars yield"),
        ({"traffic_source": "record", "record_file": "gone.csv"}, "record_file: there is no file"),
    ],
)
def test_slips(template, inputs, message):
    with pytest.raises((ValueError, FileNotFoundError), match=message):
        template("code-check", **inputs)


@pytest.mark.parametrize("name", ["code-check", "remaining-life"])
def test_weighed_lorries_and_a_folder_of_monitoring_files(rough, name):
    light = {"position_mm": 5000, "load_share_ratio": 0.3}
    run = rough(name, traffic_source="weigh-in-motion", **light)
    assert "synthetic-lorries.csv is the synthetic sample" in run.summary

    Path("logger").mkdir()
    for hour in range(2):
        times = pd.date_range(f"2026-03-01 0{hour}:00", periods=3600, freq="s")
        stresses = [0.0, 20.0, 40.0, 20.0] * 900
        table = pd.DataFrame({"Time": times, "Stress (MPa)": stresses})
        table.to_csv(f"logger/{hour}.csv", index=False)
    run = rough(name, traffic_source="monitoring", monitoring_folder="logger")
    assert run.traffic.cycles.counts.sum() == pytest.approx(900 * 24 * 365.25, rel=1e-3)
    assert Path(run.results_folder, "monitoring-damage.png").exists()


def test_a_gauge_that_clips_its_peaks_gives_no_verdict(template):
    Path("logger").mkdir()
    times = pd.date_range("2026-03-01", periods=7200, freq="s")
    swings = np.random.default_rng(0).uniform(5, 40, 360).repeat(20)
    stresses = swings * np.sin(np.pi * np.arange(7200) / 20) ** 2
    table = pd.DataFrame({"Time": times, "Stress (MPa)": stresses.clip(max=25).round(3)})
    table.to_csv("logger/day.csv", index=False)
    run = template("code-check", traffic_source="monitoring", monitoring_folder="logger")
    assert "NO VERDICT: the gauge's peaks seem CLIPPED" in run.summary


def test_a_dead_gauge_gives_no_verdict_and_a_choice_of_gauges_names_the_input(template):
    Path("logger").mkdir()
    noise = np.random.default_rng(0).normal(0, 1, (7200, 2)).round(2)
    table = pd.DataFrame(noise, columns=["SG1 (µm/m)", "SG2 (µm/m)"])
    table.insert(0, "Time", pd.date_range("2026-03-01", periods=7200, freq="s"))
    table.to_csv("logger/day.csv", index=False)
    source = {"traffic_source": "monitoring", "monitoring_folder": "logger"}
    with pytest.raises(ValueError, match='monitoring_channel = "SG1'):
        template("code-check", **source)
    run = template("code-check", **source, monitoring_channel="SG1")
    assert "NO VERDICT: the gauge may be DEAD" in run.summary

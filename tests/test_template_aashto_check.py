import json
import math
from pathlib import Path

import pandas as pd
import pytest
from calculator import recompute

BEAM = """format = 1
spans_ft = [20]
concrete = {strength_ksi = 4, modulus_ksi = 3625, unit_weight_pcf = 150}
parts = [{height_in = 30, width_in = 16}]
bars = [{depth_in = 27, area_in2 = 4, yield_ksi = 60, modulus_ksi = 29000, detail = "%s"}]
"""


def write_beam(detail="straight"):
    Path("beam.toml").write_text(BEAM % detail)
    return "beam.toml"


def test_a_short_span_against_a_hand_calculation_in_kip_and_inches(template):
    run = template("aashto-check", beam_file=write_beam(), position_ft=10, distribution_factor=0.7)
    axis = (-32 + (32**2 + 2 * 16 * 32 * 27) ** 0.5) / 16
    per_kip_ft = 12 / (4 * (27 - axis / 3))
    # One 32 kip axle stands at midspan, and the others are off the span.
    stress_range = 1.75 * 1.15 * 0.7 * 32 * 20 / 4 * per_kip_ft
    least = 0.5 * 20**2 / 8 * per_kip_ft
    stresses = pd.read_csv("results/aashto-check/stresses.csv").iloc[0]
    assert stresses["range, ksi"] == pytest.approx(stress_range, rel=1e-4)
    assert stresses["threshold, ksi"] == pytest.approx(26 - 22 * least / 60, rel=1e-4)
    assert run.permanent.steps[-1].answer == "25 kip·ft"
    assert recompute([run.permanent]) == 3
    assert "Verdict - FAILS" in run.summary
    assert "30 in deep, with 1 layer of bars; its own weight is 0.5 kip/ft" in run.summary
    assert "its own weight alone" in run.summary
    assert pd.read_csv("results/aashto-check/steel.csv")["depth, in"][0] == pytest.approx(27)


def test_the_units_change_what_is_shown_and_not_the_verdict(template):
    us, si = (template("aashto-check", units=units) for units in ("US", "SI"))
    assert us.governing.utilisation == si.governing.utilisation
    assert "kip·ft" in us.summary and "kN·m" in si.summary
    assert recompute(us.verdict.workings()) > 20


def write_crowded(first_layer=""):
    """Ten 1 in bars, of which eight fit in a row. Their two rows lie 26 and 28 in down."""
    beam = (BEAM % "straight").replace("area_in2 = 4", "count = 10, diameter_in = 1")
    Path("beam.toml").write_text(beam.replace("bars = [", f"bars = [{first_layer}"))
    return {"beam_file": "beam.toml", "position_ft": 10}


def bar_utilisation(depths, share):
    """By hand, for equal rows of those ten bars under one axle at midspan, in kip and inches."""
    area = 8 * 10 * math.pi / 4
    axis = (-area + (area**2 + 2 * 16 * area * 27) ** 0.5) / 16
    second_moment = 16 * axis**3 / 3 + sum(area / len(depths) * (d - axis) ** 2 for d in depths)
    per_kip_ft = 12 * 8 * (max(depths) - axis) / second_moment
    return 1.75 * 1.15 * share * 160 * per_kip_ft / (26 - 22 * 25 * per_kip_ft / 60)


def test_a_beam_that_passes_as_one_row_fails_in_the_rows_that_it_needs(template):
    assert bar_utilisation([27], 1.15) < 1 < bar_utilisation([26, 28], 1.15)
    run = template("aashto-check", **write_crowded(), distribution_factor=1.15)
    assert "Verdict - FAILS" in run.summary
    assert "FAILS once its bars are put in the rows that they need" in run.summary
    assert "bars 2 is from your bars 1" in run.summary
    saved = json.loads(Path("results/aashto-check/verdict.json").read_text("utf-8"))
    assert saved["passes"] is False
    by_hand = bar_utilisation([26, 28], 1.15)
    assert saved["governing"]["utilisation"] == pytest.approx(by_hand, rel=1e-3)


def test_crowded_bars_fail_in_rows_when_half_of_them_are_curtailed(template):
    inputs = write_crowded(
        "{depth_in = 27, count = 5, diameter_in = 1, yield_ksi = 60, modulus_ksi = 29000, "
        "from_ft = 2, to_ft = 18}, "
    )
    Path("beam.toml").write_text(Path("beam.toml").read_text().replace("count = 10", "count = 5"))
    run = template("aashto-check", **inputs, distribution_factor=1.15)
    assert "FAILS once its bars are put in the rows that they need" in run.summary
    assert run.governing.utilisation == pytest.approx(bar_utilisation([26, 28], 1.15), rel=1e-3)


def test_a_beam_that_also_passes_in_rows_is_told_of_its_outer_row(template):
    run = template("aashto-check", **write_crowded(), distribution_factor=0.8)
    assert "Verdict - PASSES" in run.summary
    assert f"utilisation is {bar_utilisation([26, 28], 0.8):.2f} in the outer row" in run.summary


def test_a_threshold_holds_for_every_row_of_its_layer(template):
    beam = write_crowded("{depth_in = 3, area_in2 = 0.4, yield_ksi = 60}, ")
    run = template("aashto-check", **beam, distribution_factor=0.2, thresholds_ksi={"bars 2": 4.3})
    assert run.rows.fails_in_rows
    assert run.steel["threshold, ksi"].tolist()[1:] == pytest.approx([4.3, 4.3])


def test_a_coupler_needs_a_threshold(template):
    beam = {"beam_file": write_beam("coupler"), "position_ft": 10}
    with pytest.raises(ValueError, match="thresholds"):
        template("aashto-check", **beam)
    run = template("aashto-check", **beam, thresholds_ksi={"bars 1": 4.5})
    assert run.steel["threshold, ksi"].tolist() == pytest.approx([4.5])


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"beam_file": None}, "give beam_file"),
        ({"units": "metric"}, "units"),
        ({"distribution_factor": 60}, "0.6"),
        ({"position_ft": 360}, "position_ft is 360, outside"),
        ({"always_cracked": "no"}, "True or False"),
        ({"thresholds_ksi": {"bars 1": 31}}, "thresholds_ksi is 31, outside"),
        ({"welded_fabric": True}, "no layer has"),
    ],
)
def test_slips(template, inputs, message):
    with pytest.raises(ValueError, match=message):
        template("aashto-check", **inputs)

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from calculator import recompute

from rcfatigue_lib import _paths, beams, checking, files
from rcfatigue_lib.checking import Step, Working

SAMPLES = sorted(_paths.TEMPLATES.glob("synthetic-*.toml"))
RECTANGLE = beams.Section(
    shape=beams.Shape([beams.Part(height=450, width=300)]),
    concrete=beams.Concrete(strength=32, modulus=30_100),
    bars=[beams.Bars(depth=390, area=1350, yield_strength=500)],
)


def test_the_steps_give_warner_example_3_1():
    lines = checking.stress_steps(RECTANGLE, 100e6, parts=["top face", "bars 1"])
    found = {step.symbol: step.result for step in Working("", "", lines).steps}
    assert [found["x"], found["σ_c"], found["σ_s"]] == pytest.approx([125, -15.3, 213], rel=0.01)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
@pytest.mark.parametrize("cracked", [True, False])
@pytest.mark.slow
def test_any_section_can_be_followed_on_a_calculator(path, cracked):
    section, random = files.read_beam(path).section, np.random.default_rng(0)
    parts = [*(layer.label for layer in section.layers), "top face", "bottom face"]
    strength = float(section.capacity().moment)
    for moment, force in random.uniform(-0.5, 0.5, (6, 2)) * [strength, strength / section.height]:
        for axial in (0, force):
            lines = checking.stress_steps(section, moment, axial, parts=parts, cracked=cracked)
            assert recompute([Working("", "", lines)]) >= 3 + len(parts)


def test_the_calculator_catches_a_wrong_result_and_a_missing_value():
    step = Step("range", "Δσ", 88.0, "MPa", "σ_max − σ_min", {"σ_max": 208.12, "σ_min": 120.12})
    assert recompute([Working("", "", [step])]) == 1
    with pytest.raises(AssertionError):
        recompute([Working("", "", [replace(step, result=88.1)])])
    with pytest.raises(NameError):
        recompute([Working("", "", [replace(step, values={"σ_max": 208.12})])])


def test_a_symbol_is_not_found_inside_another():
    values = {"f_cd": 20, "f_cd,fat": -2e7, "x": 3}
    step = Step("", "y", 0, "", "max(f_cd, f_cd,fat) × exp(x)", values)
    assert step.with_numbers == "max(20, (−2×10^7)) × exp(3)"


@pytest.mark.parametrize(
    ("overrides", "message"),
    [({"alfa_cc": 1}, 'did you mean "alpha_cc"'), ({"alpha_cc": 85}, "usually 0.85"), (3, "like")],
)
def test_a_slip_in_an_override_is_refused(overrides, message):
    table = [checking.Constant("alpha_cc", 0.85, "α_cc", "3.1.6", "one source")]
    with pytest.raises(ValueError, match=message):
        checking.Constants(table, overrides)


def test_the_search_finds_a_peak_between_stations_and_a_check_that_applies_in_part():
    def visit(place):
        peak = 1.001 - abs(place - 3030) / 10_000
        checks = {"peak": checking.Check("peak", "", peak, peak <= 1)}
        if place > 6000:
            checks["end"] = checking.Check("end", "", place / 1e4, True)
        return [SimpleNamespace(checks=checks)]

    found = checking.search(beams.Member(section=RECTANGLE, spans=[8000]), visit, refine=["peak"])
    assert found.checks["peak"].position == 3025
    assert not found.checks["peak"].passes
    assert found.checks["end"].position == 7800
    assert found.along["end"].isna().tolist() == (found.along.index <= 6000).tolist()

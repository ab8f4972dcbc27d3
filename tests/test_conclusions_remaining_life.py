"""Each conclusion can hold and can fail, on synthetic numbers; and the map of readings is right."""

import numpy as np
import pytest

from rcfatigue_lib import rul
from rcfatigue_lib.book import claims
from rcfatigue_lib.papers import remaining_life as paper
from rcfatigue_lib.papers import remaining_life_conclusions as conclusions
from rcfatigue_lib.papers import remaining_life_readings as study

CLAIMS = {claim.id: claim for claim in claims.load("remaining-life")}
LIVES, STEPS = [100, 120], [7, 9]
SHORTER = (([[50, 60], [90, 110]], LIVES), ([[50, 60], [90, 130]], LIVES))
LONGER = (([[300, 400], [110, 130]], LIVES), ([[300, 400], [110, 115]], LIVES))
# The arguments for which it holds, and those for which it fails in only part of the range.
CASES = {
    "last-bar-overloaded": (([240, 320, 470, 900], 600), ([240, 320, 610, 900], 600)),
    "confidence-shortens": SHORTER,
    "tall-shorter": SHORTER,
    "tall-more-detectable": (([[10, 12], [8]], STEPS), ([[10, 8], [8]], STEPS)),
    "wide-shorter": SHORTER,
    "wide-less-detectable": (([[2, 3, 20], [6, 8]], STEPS), ([[2, 3, 20], [6, 10]], STEPS)),
    "weak-steel-longer": LONGER,
    "weak-concrete-longer": LONGER,
    "narrow-scatter-longer": LONGER,
    "wide-scatter-shorter": SHORTER,
    "tilly-second-longer": (([100, 5], [40, 9]), ([100, 50], [110, 9])),
    "bs7608-third-longer": (([100, 5], [40, 9]), ([100, 5], [140, 4])),
    "curve-matters": (([[50, 60], [200, 250]], LIVES, 0.2), ([[50, 60], [200, 130]], LIVES, 0.2)),
    "more-bars-longer": (([1, 20, 40, 60],), ([1, 20, 40, 35],)),
    "more-bars-smaller-steps": (([[15], STEPS, [4, 5, 6]],), ([[15], STEPS, [4, 10, 11]],)),
    "extra-bar-longer": LONGER,
}


def test_every_conclusion_has_one_test():
    stated = {key for key, claim in CLAIMS.items() if claim.expect and claim.kind != "commentary"}
    assert set(conclusions.TESTS) == set(CASES) == stated


@pytest.mark.parametrize("key", CASES)
def test_it_can_hold_and_can_fail(key):
    holds, fails = (CLAIMS[key].judge(conclusions.TESTS[key](*own)) for own in CASES[key])
    assert holds == "inferred"
    assert fails == "differs"


def test_the_last_bar_must_be_overloaded():
    assert conclusions.last_bar_overloaded([240, 320, 470, 590], 600) < 1


def test_smaller_steps_must_also_be_more():
    assert conclusions.more_bars_smaller_steps([STEPS, [4]]) > 1


def test_the_165_days_are_judged_as_the_same_life_in_cycles_is():
    days, cycles = CLAIMS["days-90"], CLAIMS["life-90"]
    per_cycle = paper.table_values("table2")["period"] / 1440
    assert days.tolerance == pytest.approx(cycles.tolerance * per_cycle, abs=0.5)
    assert days.judge(days.printed) == "inferred"


@pytest.mark.slow
def test_intervals_are_the_fits_to_the_beams_own_simulation():
    beam = study.readings()["Bars at 40 mm"]
    gaps = np.diff(beam.simulate(), axis=1).T
    direct = [rul.fit_weibull(gap).cycles_at_confidence(0.95) for gap in gaps[:2]]
    assert beam.intervals(0.95) == pytest.approx([*direct, 0])


@pytest.mark.parametrize("name", claims.readings("remaining-life"))
@pytest.mark.slow
def test_the_closed_form_map_agrees_with_the_model(name):
    beam = study.readings()[name]
    mapped = study.number_map(beam.moment, beam.load_factor, beam.bar_height)
    modelled = study.numbers(beam)
    assert mapped == pytest.approx({key: modelled[key] for key in mapped}, rel=1e-6)


def test_the_map_has_no_number_for_an_over_reinforced_design():
    mapped = study.number_map([7e6, 12e6], 1.4, 20)
    for key in ("baseline-stress", "days-90"):
        assert list(np.isnan(mapped[key])) == [False, True]

"""A large fleet's checks, against counting every lorry at every section."""

from dataclasses import replace

import numpy as np
import pytest

from rcfatigue_lib import _paths, beams, checking, eurocode, files, loads

LINKS = beams.Links(diameter=12, spacing=150, yield_strength=500)
SECTION = beams.Section(
    shape=beams.Shape([beams.Part(height=900, width=400)]),
    concrete=beams.Concrete(strength=35, modulus=33_000),
    bars=[beams.Bars.counted(5, 32, depth=830, yield_strength=500)],
)


@pytest.mark.parametrize("check", [eurocode.check_member, eurocode.check_shear])
@pytest.mark.slow
def test_the_verdict_is_that_of_the_whole_fleet(check, monkeypatch):
    with pytest.warns(UserWarning, match="LEFT OUT"):
        fleet = files.read_lorries(_paths.TEMPLATES / "synthetic-lorries.csv").fleet
    member = beams.Member(section=SECTION, spans=[9000], links=[LINKS])
    duty = {"lorries_per_year": 1e5, "years": 50, "load_factor": 0.5}
    exact = check(member, fleet, **duty)
    sample = loads.Screening.of(fleet, 40)
    monkeypatch.setattr("rcfatigue_lib.eurocode._traffic._MOST_COUNTED", 100)
    monkeypatch.setattr(loads.Screening, "of", lambda _: sample)
    screened = check(member, fleet, **duty)
    assert any("sample" in sentence for sentence in screened.assumptions)
    for key, own in exact.checks.items():
        assert screened.checks[key].utilisation == pytest.approx(own.utilisation, rel=0.005)


def test_a_peak_that_the_estimate_ranks_second_is_confirmed():
    class Case:
        def __init__(self, use):
            self.checks = {"use": replace(checking.Check("Use", "", 0.0, True), utilisation=use)}

    def twin_peaks(second):
        heights = [0, 0.9, 0, second, 0]
        return lambda place: [Case(np.interp(place, np.linspace(0, 8000, 5), heights))]

    member = beams.Member(section=SECTION, spans=[8000])
    found = checking.search(
        member, twin_peaks(0.89), refine=["use"], confirm=(twin_peaks(0.95), ["use"])
    )
    assert (found.checks["use"].position, found.checks["use"].utilisation) == (6000, 0.95)

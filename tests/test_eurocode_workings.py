"""The printed workings, recomputed on a calculator; and the constants that a verdict lists."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from calculator import recompute

from rcfatigue_lib import _paths, beams, checking, eurocode, files, loads
from rcfatigue_lib.beams import Bars, Concrete, Section, Shape, Tendons
from rcfatigue_lib.eurocode import BaseLoad, Lambdas, Lane, Loading
from rcfatigue_lib.section import Section as SimpleSection

BEAMS = {
    name: files.read_beam(_paths.TEMPLATES / f"synthetic-{name}.toml")
    for name in ("continuous-girder", "crane-beam", "deck-slab", "i-girder")
}
FLM4 = loads.fatigue_lorries("FLM4", "medium")
TRAFFIC = {"lorries_per_year": 125_000, "years": 100, "load_factor": 0.25, "structure": "bridge"}
EXTRAS = Loading(
    base_loads=[BaseLoad(psi=0.4, line_load=2), BaseLoad(psi=0.5, moment=-5e6)],
    second_lane=Lane(lorries_per_year=12_500, load_factor=0.1, abreast=0.1),
)
LAMBDA_1 = {"bars": 1.1, "tendons": 1.1}
LAMBDAS = Lambdas(span=LAMBDA_1, support=LAMBDA_1, traffic="medium", surface="good")


def followed(verdict):
    """Each working adds up, ends at its check's utilisation, and is of that check's own place."""
    workings = verdict.workings()
    assert recompute(workings) > 0
    for working, check in zip(workings, verdict.checks.values(), strict=True):
        assert working.steps[-1].result == check.utilisation
        assert working.title == f"{check.name}: {check.place}"
        for table in (line for line in working.lines if isinstance(line, pd.DataFrame)):
            if "N" in table:
                assert list(table["n"] / table["N"]) == pytest.approx(list(table["damage"]))
    return workings


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.slow
def test_the_sample_beams(name):
    member, lorries = BEAMS[name], [loads.Lorry([170, 170], [1.3])]
    verdict = eurocode.check_member(member, lorries, **TRAFFIC)
    for working, check in zip(followed(verdict), verdict.checks.values(), strict=True):
        for base in (own.result for own in working.steps if own.symbol == "M_0"):
            assert base == pytest.approx(float(member.permanent(check.position)))


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize(
    "options",
    [
        {"loading": EXTRAS, "growth": 0.01, "constants": {"gamma_f_fat": 1.1}},
        {"loading": replace(EXTRAS, lambdas=LAMBDAS)},
        {"edition": 2023},
    ],
)
@pytest.mark.slow
def test_the_sample_beams_with_every_extra(name, options):
    member = BEAMS[name]
    position = 0.8 * member.spans[0]
    followed(eurocode.check_member(member, FLM4, **TRAFFIC, position=position, **options))


def test_the_governing_lorry_is_traced_to_its_axles():
    lorries = [loads.Lorry([60], share=0.5), loads.Lorry([100, 150], [2], share=0.5)]
    member = replace(BEAMS["crane-beam"], spans=[8000])
    verdict = eurocode.check_member(member, lorries, **TRAFFIC, position=4000)
    found = {own.symbol: own for own in verdict.workings()[0].steps}
    assert found["M_lorry"].meaning.startswith("lorry 2, of 250 kN, from its axles Q at 6000, 4000")
    assert found["M_lorry"].result == pytest.approx(100e3 * 1000 + 150e3 * 2000)
    assert found["M_traffic"].result == pytest.approx(0.25 * 1.1 * 4e8)


@pytest.mark.parametrize("lambdas", [None, replace(LAMBDAS, support={"links": 1, "bars": 1})])
def test_shear_is_traced_to_its_axles_on_both_sides_of_a_pier(lambdas):
    member, lambdas = BEAMS["continuous-girder"], lambdas and replace(lambdas, span={"links": 1})
    loading = replace(EXTRAS, lambdas=lambdas)
    verdict = eurocode.check_shear(member, FLM4, **TRAFFIC, position=18_000, loading=loading)
    for working in followed(verdict):
        assert "of the support at 18 m" in working.title
        assert {"V_lorry", "V_first"} & {own.symbol for own in working.steps}


@pytest.mark.parametrize("effect", ["moment", "shear"])
@pytest.mark.parametrize(("force", "length"), [("N", "mm"), ("kip", "ft")])
def test_the_permanent_effect_adds_up_from_its_parts(effect, force, length):
    own = [beams.UniformLoad(load=8, end=9000), beams.PointLoad(force=5e4, position=2e4)]
    member = replace(PRESTRESSED, spans=[16_000, 12_000], loads=own)
    working = checking.permanent_working(member, [5000, 17e3], effect, force=force, length=length)
    assert recompute([working]) == 2 + 2 * 5
    size = {"N": 1, "kip": 4448.2216 * (304.8 if effect == "moment" else 1)}[force]
    secondary, total = (size * step.result for step in working.steps[-2:])
    assert secondary == pytest.approx(member.secondary(17e3, effect))
    assert total == pytest.approx(member.permanent(17e3, effect))


def random_section(rng):
    bars = [
        Bars.counted(rng.integers(5, 9), size, depth=depth, yield_strength=500, **extra)
        for depth, size, extra in [
            (930, 32, rng.choice([{}, {"detail": "welded"}, {"mandrel_diameter": 400}])),
            (rng.choice([70, 480]), rng.choice([25, 32]), {}),
        ]
    ]
    tendon = Tendons(area=900, depth=800, prestress=900, strength=1860, detail="straight tendon")
    return Section(
        shape=Shape.flanged(500, 1000, rng.uniform(500, 1500), 180),
        concrete=Concrete(strength=rng.choice([30, 45, 60]), modulus=32_000),
        bars=bars,
        tendons=[tendon] * rng.integers(2),
    )


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.slow
def test_random_sections(seed):
    rng = np.random.default_rng(seed)
    size = rng.choice([1, 4, 300])
    cycles = loads.Cycles(
        low=-rng.uniform(0, 2e8, size) * rng.integers(2),
        high=rng.uniform(0, 10 ** rng.uniform(7, 8.8), size),
        counts=10 ** rng.uniform(0, 6, size),
    )
    verdict = eurocode.check_section(
        random_section(rng),
        cycles,
        permanent_moment=rng.choice([0, rng.uniform(1e8, 6e8)]),
        years=50,
        axial_force=rng.choice([0, -3e5]),
        edition=rng.choice([2004, 2004, 2023]),
        constants={"gamma_f_fat": rng.choice([1, 1.2])},
    )
    followed(verdict)


@pytest.mark.parametrize(
    ("ranges", "counts"), [([], []), ([1e-3], [1]), ([90], [1e4]), ([150], [1e9]), ([250], [1])]
)
@pytest.mark.parametrize("below", [9, np.inf])
def test_the_simple_section_from_no_traffic_to_too_much(ranges, counts, below):
    verdict = eurocode.check_beam(
        SimpleSection(
            width=400, height=900, bar_height=70, bars=8, bar_diameter=25, modular_ratio=7
        ),
        pd.DataFrame({"range": ranges, "count": counts}),
        permanent_moment=1.5e8,
        years=50,
        concrete_strength=35,
        yield_strength=500,
        curve=replace(eurocode.steel_curve(), exponent_below=below),
    )
    followed(verdict)


def test_a_long_spectrum_is_summarised_with_nothing_lost():
    cycles = loads.Cycles(low=np.zeros(500), high=np.linspace(1e8, 2e8, 500), counts=np.ones(500))
    section = BEAMS["crane-beam"].section
    damage, in_range, *_ = followed(
        eurocode.check_section(section, cycles, permanent_moment=5e7, years=50)
    )
    assert "490 other rows" in repr(damage)
    assert in_range.steps[-2].result == pytest.approx(1)


SECTION = random_section(np.random.default_rng(0))
PRESTRESSED = replace(
    BEAMS["continuous-girder"],
    section=replace(
        SECTION,
        bars=[replace(SECTION.bars[0], detail=None, mandrel_diameter=400), SECTION.bars[1]],
        tendons=[Tendons(area=600, depth=800, prestress=900, strength=1860, detail="pretensioned")],
    ),
    spans=[16_000],
    loads=[],
    links=[],
)


@pytest.mark.parametrize("options", [{}, {"edition": 2023}, {"loading": Loading(lambdas=LAMBDAS)}])
@pytest.mark.slow
def test_each_listed_constant_can_be_overridden_and_has_an_effect(options):
    def check(**constants):
        given = TRAFFIC | options | {"position": 5600, "constants": constants}
        return eurocode.check_member(PRESTRESSED, FLM4, **given)

    def numbers(verdict):
        lines = [line for own in verdict.workings() for line in own.lines]
        lines = [own.values.tolist() if isinstance(own, pd.DataFrame) else own for own in lines]
        return lines, verdict.curves

    def utilisations(verdict):
        return [own.utilisation for own in verdict.checks.values()]

    plain = check()
    assert utilisations(check()) == utilisations(plain)
    names, before = [own.name for own in plain.constants()], numbers(plain)
    assert {"bars_k2", "xi_strand_pre", "flm4_lorry_3_kn", "joint_factor"} <= set(names)
    for constant in plain.constants():
        changed = check(**{constant.name: 1.05 * constant.value})
        assert [own.name for own in changed.constants() if own.sourcing == "your value"] == [
            constant.name
        ]
        # The second vehicle never shares so short a span with the first.
        has_effect = utilisations(changed) != utilisations(plain) or numbers(changed) != before
        assert has_effect or "flm3_second" in constant.name, constant.name

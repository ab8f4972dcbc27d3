"""The plausible readings of the remaining-life paper, and its claims under any one of them."""

from dataclasses import replace

import numpy as np
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import design, rul
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.papers import remaining_life as paper
from rcfatigue_lib.papers import remaining_life_conclusions as tests
from rcfatigue_lib.papers.remaining_life import Beam

# Printed in the paper's text.
BAR_COUNTS = (2, 4, 7, 12)
NARROW_SD, WIDE_SD = 0.01, 0.1
DEARER_CONSEQUENCE = 300.0

# Not printed. A number is compared at one size, in mm, and a conclusion over a range.
TALL_HEIGHT = WIDE_BREADTH = 1000.0
_LARGEST_SIZE = 1600.0
_WEAK_STEELS = (250.0, 300.0, 350.0)
_WEAK_CONCRETES = (35.0, 37.5)


def readings() -> dict[str, Beam]:
    """The beam of Table 2 under each reading of ``readings.csv``, by name."""
    baseline = paper.baseline()
    diameter = 1000 * paper.table_values("table2")["bar_diameter"]

    def excess_diameter(moment: float) -> float:
        return replace(baseline, moment=moment).section().bar_diameter - diameter

    moment = scipy.optimize.brentq(excess_diameter, baseline.moment / 2, 1.2 * baseline.moment)
    return {
        "Baseline": baseline,
        "Bars at 25 mm": replace(baseline, bar_height=25),
        "Exact diameter": replace(baseline, moment=moment),
        "Bars at 40 mm": replace(baseline, moment=7.0e6, load_factor=1.36, bar_height=40),
    }


def _lives(beam: Beam, confidence: float = 0.9) -> Floats:
    """n2 − n1, and all the intervals added."""
    intervals = beam.intervals(confidence)
    return np.array([intervals[0], intervals.sum()])


def _steps(beam: Beam) -> Floats:
    """The crack's growth at each fracture that the beam survives."""
    stages = beam.stages()
    return np.diff(stages.crack_depths[stages.median_lives > 0])


def _stricter_confidence() -> float:
    return rul.confidence_from_costs(paper.table_values("table3")["mitigation"], DEARER_CONSEQUENCE)


def numbers(beam: Beam) -> dict[str, float]:
    """The paper's numbers that depend on the reading, by claim id.

    Args:
        beam: The beam of Table 2 under one reading.
    """
    cycles = beam.simulate()
    fit = rul.fit_weibull(cycles[:, 1] - cycles[:, 0])
    life = _lives(beam)[0]
    values = {
        "baseline-stress": beam.stages().max_stresses[0],
        "baseline-step": _steps(beam)[0],
        "weibull-shape": fit.shape,
        "weibull-scale": fit.scale,
        "life-90": life,
        "days-90": life * paper.table_values("table2")["period"] / 1440,
        "life-93": _lives(beam, _stricter_confidence())[0],
    }
    for bars in BAR_COUNTS:
        values[f"diameter-{bars}"] = replace(beam, bars=bars).section().bar_diameter
    shapes = {"tall": replace(beam, height=TALL_HEIGHT), "wide": replace(beam, width=WIDE_BREADTH)}
    for name, shaped in shapes.items():
        values[f"{name}-diameter"] = shaped.section().bar_diameter
        values[f"{name}-stress"] = shaped.stages().max_stresses[0]
        values[f"{name}-step"] = _steps(shaped)[0]
        values[f"{name}-life"] = _lives(shaped)[0]
    return {key: float(value) for key, value in values.items()}


def conclusions(beam: Beam) -> dict[str, float]:
    """Repeat the experiments of the paper's section 5, and test each conclusion, by claim id.

    Args:
        beam: The beam of Table 2 under one reading.
    """
    talls = [replace(beam, height=h) for h in np.geomspace(2 * beam.height, _LARGEST_SIZE, 8)]
    wides = [replace(beam, width=b) for b in np.geomspace(2 * beam.width, _LARGEST_SIZE, 8)]
    steels = [_lives(replace(beam, yield_strength=own)) for own in _WEAK_STEELS]
    concretes = [_lives(replace(beam, concrete_strength=own)) for own in _WEAK_CONCRETES]
    narrow, broad = (_lives(replace(beam, curve=paper.curve(sd=sd))) for sd in (NARROW_SD, WIDE_SD))
    bs7608 = replace(beam, curve=paper.curve("BS 7608 (2014)"))
    by_count = [replace(beam, bars=bars) for bars in BAR_COUNTS]
    extra = replace(beam, bars=beam.bars + 1, bar_diameter=beam.section().bar_diameter)

    lives, steps = _lives(beam), _steps(beam)
    runs = beam.repeat_runs().cycles_at_confidence(0.9)
    sampling_error = float(2 * runs.std() / runs.mean())
    ultimate = paper.ULTIMATE_OVER_YIELD * beam.yield_strength
    arguments: dict[str, tuple[object, ...]] = {
        "last-bar-overloaded": (beam.stages().max_stresses, ultimate),
        "confidence-shortens": (_lives(beam, _stricter_confidence()), lives),
        "tall-shorter": ([_lives(own) for own in talls], lives),
        "tall-more-detectable": ([_steps(own) for own in talls], steps),
        "wide-shorter": ([_lives(own) for own in wides], lives),
        "wide-less-detectable": ([_steps(own) for own in wides], steps),
        "weak-steel-longer": (steels, lives),
        "weak-concrete-longer": (concretes, lives),
        "narrow-scatter-longer": (narrow, lives),
        "wide-scatter-shorter": (broad, lives),
        "tilly-second-longer": (beam.intervals(), bs7608.intervals()),
        "bs7608-third-longer": (beam.intervals(), bs7608.intervals()),
        "curve-matters": ([narrow, broad, _lives(bs7608)], lives, sampling_error),
        "more-bars-longer": ([own.intervals().sum() for own in by_count],),
        "more-bars-smaller-steps": ([_steps(own) for own in by_count],),
        "extra-bar-longer": (_lives(extra), lives),
    }
    return {key: test(*arguments[key]) for key, test in tests.TESTS.items()}


def _first_fracture(
    beam: Beam, moment: Floats, load_factor: Floats, bar_height: Floats
) -> dict[str, Floats]:
    """Eqs 4–14 in closed form, with NaN where the design is over-reinforced."""
    depth = beam.height - bar_height
    k = load_factor * moment / (beam.width * depth**2 * beam.concrete_strength)
    lever_arm = depth * (0.5 + np.sqrt(0.25 - np.where(k <= design.K_LIMIT, k, np.nan) / 0.9))
    area = load_factor * moment / (design.STEEL_FACTOR * beam.yield_strength * lever_arm)

    def axis_and_stress(steel_area: Floats) -> tuple[Floats, Floats]:
        ratio = paper.MODULAR_RATIO * steel_area / beam.width
        axis = np.sqrt(ratio**2 + 2 * ratio * depth) - ratio
        return axis, moment / (steel_area * (depth - axis / 3))

    axis, stress = axis_and_stress(area)
    next_axis, next_stress = axis_and_stress(area * (1 - 1 / beam.bars))
    designed = np.isfinite(next_stress)
    median_life = np.full_like(next_stress, np.nan)
    median_life[designed] = beam.curve.life(next_stress[designed])
    return {
        "diameter": np.sqrt(4 * area / (np.pi * beam.bars)),
        "stress": stress,
        "step": axis - next_axis,
        "median life": median_life,
    }


def number_map(
    moment: ArrayLike, load_factor: ArrayLike, bar_height: ArrayLike
) -> dict[str, Floats]:
    """What :func:`numbers` gives, for a whole grid of readings at once.

    The three arguments broadcast against each other. Like the paper's stresses, the lives take
    the beam to survive its first fracture.

    Args:
        moment: M, in N·mm.
        load_factor: The design moment over M.
        bar_height: y2, from the soffit to the bars, in mm.

    Returns:
        Arrays by claim id, with NaN where the design is over-reinforced.
    """
    grid = [np.asarray(own, dtype=float) for own in (moment, load_factor, bar_height)]
    beam = paper.baseline()
    at_baseline, median_life = numbers(beam), beam.stages().median_lives[1]

    own = _first_fracture(beam, *grid)
    values = {"baseline-stress": own["stress"], "baseline-step": own["step"]}
    for key in ("weibull-scale", "life-90", "days-90", "life-93"):
        values[key] = at_baseline[key] * own["median life"] / median_life
    for bars in BAR_COUNTS:
        values[f"diameter-{bars}"] = own["diameter"] * np.sqrt(beam.bars / bars)
    shapes = {"tall": replace(beam, height=TALL_HEIGHT), "wide": replace(beam, width=WIDE_BREADTH)}
    for name, shaped in shapes.items():
        own = _first_fracture(shaped, *grid)
        values |= {f"{name}-{key}": own[key] for key in ("diameter", "stress", "step")}
        values[f"{name}-life"] = at_baseline["life-90"] * own["median life"] / median_life
    return values

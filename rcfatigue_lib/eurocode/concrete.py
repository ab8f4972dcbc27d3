"""Concrete in compression (6.8.7). Stresses are in MPa, with compression positive."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._plausible import in_range
from rcfatigue_lib.checking import Step
from rcfatigue_lib.eurocode.constants import Code
from rcfatigue_lib.eurocode.factors import RECOMMENDED, Factors

REFERENCE_LOG_CYCLES = 6
_IS_FCK = "it is f_ck in MPa"


def _grade(concrete_strength: float) -> float:
    if (
        not 12
        <= in_range("concrete strength", "concrete_strength", concrete_strength, _IS_FCK)
        <= 90
    ):
        raise ValueError(
            f"the standard covers concrete of f_ck from 12 to 90 MPa, not {concrete_strength:.4g}"
        )
    return concrete_strength


def concrete_fatigue_strength(
    concrete_strength: float, *, beta_cc: float = 1.0, factors: Factors = RECOMMENDED
) -> float:
    """Eq. 6.76: f_cd,fat = k1 β_cc f_cd (1 − f_ck / 250), from the cylinder strength f_ck.

    ``beta_cc`` is the strength at the first load cycle over that at 28 days (eq. 3.2).

    Args:
        concrete_strength: f_ck, in MPa.
        beta_cc: The concrete's strength at the first load cycle, over that at 28 days.
        factors: The national parameters.
    """
    return strength_steps(concrete_strength, beta_cc, Code(factors=factors))[-1].result


def strength_steps(grade: float, beta_cc: float, code: Code) -> list[Step]:
    """f_cd, and then f_cd,fat, from f_ck."""
    if _checks.positive("beta_cc", beta_cc) > 1.5:
        raise ValueError(f"beta_cc is a ratio of strengths, at most 1.5, not {beta_cc:g}")
    design = code["alpha_cc"] * _grade(grade) / code["gamma_c_fat"]
    strength = code["k1"] * beta_cc * design * (1 - grade / code["brittleness"])
    values = {"α_cc": code["alpha_cc"], "f_ck": grade, "γ_C,fat": code["gamma_c_fat"]}
    values |= {"k_1": code["k1"], "β_cc": beta_cc, "f_cd": design}
    formula = f"k_1 × β_cc × f_cd × (1 − f_ck / {code['brittleness']:g})"
    return [
        Step("design strength", "f_cd", design, "MPa", "α_cc × f_ck / γ_C,fat", values, "eq. 3.15"),
        Step("fatigue strength", "f_cd,fat", strength, "MPa", formula, values, "eq. 6.76"),
    ]


def _levels(max_stress: ArrayLike, min_stress: ArrayLike, strength: float) -> tuple[Floats, Floats]:
    """E_max and E_min. A cycle that goes into tension starts from zero."""
    high = _checks.non_negative("max_stress (compression is positive)", max_stress)
    low = _checks.finite("min_stress", min_stress)
    if (low > high).any():
        raise ValueError("min_stress must not be above max_stress")
    largest = max(float(_checks.positive("fatigue_strength", strength)), high.max(initial=0))
    if largest > 1000:
        raise ValueError(f"{largest:,.6g} MPa is beyond any concrete; give MPa, not Pa or kPa")
    return high / strength, np.maximum(low, 0) / strength


def _root_swing(high: Floats, low: Floats) -> Floats:
    """√(1 − R), which is zero where there is no stress."""
    return np.asarray(np.sqrt((high - low) / np.where(high > 0, high, 1)))


def log_lives(peaks: ArrayLike, troughs: ArrayLike, strength: float, code: Code) -> Floats:
    """log10 N by eq. 6.106. It is −∞ for a peak above the fatigue strength."""
    high, low = _levels(peaks, troughs, strength)
    swing = _root_swing(high, low)
    on_curve = code["concrete_life"] * (1 - high) / np.where(swing > 0, swing, 1)
    return np.where(high > 1, -np.inf, np.where(swing > 0, on_curve, np.inf))


def equivalent_use(peak: ArrayLike, trough: ArrayLike, strength: float, code: Code) -> Floats:
    """The utilisation of eq. 6.72."""
    high, low = _levels(peak, trough, strength)
    return high + code["concrete_swing"] * _root_swing(high, low)


def simplified_use(
    peak: ArrayLike, trough: ArrayLike, strength: float, grade: float, code: Code
) -> Floats:
    """The utilisation of eq. 6.77."""
    high, low = _levels(peak, trough, strength)
    limit = code["concrete_intercept"] + code["concrete_slope"] * low
    return high / np.minimum(limit, _cap(grade, code))


def simplified_step(peak: float, trough: float, strength: float, grade: float, code: Code) -> Step:
    """Eq. 6.77, with its numbers."""
    limit = f"{code['concrete_intercept']:g} + {code['concrete_slope']:g} × σ_c,min / f_cd,fat"
    formula = f"σ_c,max / f_cd,fat / min({limit}, {_cap(grade, code):g})"
    values = {"σ_c,max": peak, "σ_c,min": max(trough, 0.0), "f_cd,fat": strength}
    use = float(simplified_use(peak, trough, strength, grade, code))
    return Step("utilisation", "u", use, "", formula, values, "eq. 6.77")


def _cap(grade: float, code: Code) -> float:
    return code["concrete_cap" if _grade(grade) <= 50 else "concrete_cap_strong"]


def concrete_utilisation(
    max_stress: ArrayLike, min_stress: ArrayLike, *, fatigue_strength: float
) -> Floats:
    """Eq. 6.72: E_max + 0.43 √(1 − R), which must not pass 1.

    The stresses are those of the cycle that does the traffic's damage in a million repeats.

    Args:
        max_stress: The cycle's greatest compression, in MPa.
        min_stress: Its least compression, in MPa.
        fatigue_strength: f_cd,fat, in MPa.
    """
    return equivalent_use(max_stress, min_stress, fatigue_strength, Code())


def simplified_concrete_utilisation(
    max_stress: ArrayLike,
    min_stress: ArrayLike,
    *,
    fatigue_strength: float,
    concrete_strength: float,
) -> Floats:
    """Eq. 6.77: E_max over its limit of 0.5 + 0.45 E_min, whatever the number of cycles.

    The limit is at most 0.9, or 0.8 for an f_ck above 50 MPa. The standard takes the stresses from
    the frequent combination of loads.

    Args:
        max_stress: The cycle's greatest compression, in MPa.
        min_stress: Its least compression, in MPa.
        fatigue_strength: f_cd,fat, in MPa.
        concrete_strength: f_ck, in MPa.
    """
    return simplified_use(max_stress, min_stress, fatigue_strength, concrete_strength, Code())


def concrete_life(
    max_stress: ArrayLike, min_stress: ArrayLike, *, fatigue_strength: float
) -> Floats:
    """Design cycles by EN 1992-2, eq. 6.106: log10 N = 14 (1 − E_max) / √(1 − R).

    Eq. 6.72 is this curve at a million cycles, with 6/14 rounded to 0.43.

    Args:
        max_stress: The cycle's greatest compression, in MPa.
        min_stress: Its least compression, in MPa.
        fatigue_strength: f_cd,fat, in MPa.
    """
    with np.errstate(over="ignore"):
        return np.asarray(10.0 ** log_lives(max_stress, min_stress, fatigue_strength, Code()))


def equivalent_peak(
    peaks: Floats,
    troughs: Floats,
    counts: Floats,
    *,
    base: float,
    fatigue_strength: float,
    code: Code,
) -> float:
    """The peak of the cycle from ``base`` that has the same Miner sum in a million repeats."""
    lives, floor = log_lives(peaks, troughs, fatigue_strength, code), base / fatigue_strength
    if (highest := float(peaks.max(initial=base))) >= fatigue_strength:
        return highest  # The curve has ended: one cycle is too many.
    if not (acts := np.isfinite(lives)).any():
        return base
    log_damage = np.logaddexp.reduce(np.log(counts[acts]) - math.log(10) * lives[acts])
    wanted = REFERENCE_LOG_CYCLES - log_damage / math.log(10)
    if wanted <= 0:
        return fatigue_strength

    def excess(level: float) -> float:
        return float(code["concrete_life"] * (1 - level) - wanted * math.sqrt(1 - floor / level))

    lowest = max(floor, 1e-12)
    if excess(lowest) <= 0:  # From a base of zero, even the least cycle has a life of 1e14.
        return base
    # brentq raises if it does not converge.
    return float(fatigue_strength * scipy.optimize.brentq(excess, lowest, 1, xtol=1e-14))

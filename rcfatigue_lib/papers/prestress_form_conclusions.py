"""One test for each conclusion of the prestress-form paper.

Each returns a ratio that must fall on one side of 1, at its worst over the authors' range.

A trend must hold at every step of every curve. It is measured by the **gain** of a step: the
probability of failure before it over that after it. The gain is above 1 just when β rises, and
unlike a ratio of two β it keeps that meaning when β is negative.

``curves`` holds β, with one row for each curve and the swept quantity rising along the row.
"""

from collections.abc import Callable

import numpy as np
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats


def _as_curves(curves: ArrayLike) -> Floats:
    betas = _checks.finite("curves", curves)
    if betas.ndim != 2 or betas.shape[1] < 2:
        raise ValueError(f"curves must be rows of two or more β, not of shape {betas.shape}")
    return betas


def _gains(curves: ArrayLike) -> Floats:
    probabilities: Floats = scipy.stats.norm.sf(_as_curves(curves))
    return probabilities[:, :-1] / probabilities[:, 1:]


def prestress_lowers(curves: ArrayLike) -> float:
    """Safety in bending falls as the prestress rises. The greatest gain must be below 1.

    Args:
        curves: β against P, in Appendix Tables 1, 2, 6 and 7.
    """
    return float(_gains(curves).max())


def depth_lowers(curves: ArrayLike) -> float:
    """Safety falls as the depth to the bottom bars rises. The greatest gain must be below 1.

    Args:
        curves: β against d0, in Appendix Tables 3, 5 and 7.
    """
    return float(_gains(curves).max())


def axis_raises(curves: ArrayLike) -> float:
    """Safety rises with the depth to the neutral axis. The least gain must be above 1.

    Args:
        curves: β against dn, in Appendix Tables 4, 5 and 6.
    """
    return float(_gains(curves).min())


def top_steel_raises(curves: ArrayLike) -> float:
    """Safety rises with the area of the compression bars. The least gain must be above 1.

    Args:
        curves: β against As, in Appendix Tables 2, 3 and 4.
    """
    return float(_gains(curves).min())


def eccentricity_raises(curves: ArrayLike) -> float:
    """Safety rises with the tendon's eccentricity. The least gain must be above 1.

    Args:
        curves: β against dp, for the inputs of every cell of the appendix.
    """
    return float(_gains(curves).min())


def figure9_depth_raises(curves: ArrayLike) -> float:
    """In Figures 9 and 10, β rises with d0. The least gain must be above 1.

    Args:
        curves: β against d0, in Appendix Table 5.
    """
    return float(_gains(curves).min())


def figure9_axis_lowers(curves: ArrayLike) -> float:
    """In Figures 9 and 10, β falls as dn rises. The greatest gain must be below 1.

    Args:
        curves: β against dn, in Appendix Table 5.
    """
    return float(_gains(curves).max())


def beyond_limit_less_safe(curves: ArrayLike) -> float:
    """The prestress should not exceed 100 kN, because safety in bending falls as it rises.

    The test runs the authors' own model on past 100. The greatest gain must be below 1.

    Args:
        curves: β against P from 100 upwards, for every cell of the appendix that has P = 100.
    """
    return float(_gains(curves).max())


def figure5_peak(at_peak: ArrayLike, elsewhere: ArrayLike) -> float:
    """In Figure 5, β is greatest at d0 = 500 mm.

    The test is the gain from each other depth to that one. The least must be above 1.

    Args:
        at_peak: β at 500 mm, for each bar area.
        elsewhere: β at the other depths, with one row for each bar area.
    """
    best_of_the_rest = _as_curves(elsewhere).max(axis=1)
    return float(_gains(np.column_stack([best_of_the_rest, np.asarray(at_peak)])).min())


def figure13_converges(curves: ArrayLike) -> float:
    """In Figure 13, the curves converge as d0 rises.

    The test is their spread at each depth over that at the depth before. The greatest must be
    below 1.

    Args:
        curves: β against d0, in Appendix Table 7.
    """
    spreads = _checks.positive("the spread of the curves", np.ptp(_as_curves(curves), axis=0))
    return float(np.max(spreads[1:] / spreads[:-1]))


def figure2_within(betas: ArrayLike, low: float, high: float, rounding: float) -> float:
    """From P = 80 to 100, β lies within 1.5 and 1.

    The test is each β's distance from the middle of that interval, over its half-width. Both ends
    get the same allowance for rounding. The greatest must be below 1.

    Args:
        betas: β at P = 80 and 100, in Appendix Table 1.
        low: The interval's lower end.
        high: Its upper end.
        rounding: Half the last digit of the ends.
    """
    half_width = _checks.positive("high less low", high - low) / 2 + rounding
    return float(np.abs(_checks.finite("betas", betas) - (low + high) / 2).max() / half_width)


TESTS: dict[str, Callable[..., float]] = {
    "prestress-lowers": prestress_lowers,
    "depth-lowers": depth_lowers,
    "axis-raises": axis_raises,
    "top-steel-raises": top_steel_raises,
    "eccentricity-raises": eccentricity_raises,
    "figure9-depth-raises": figure9_depth_raises,
    "figure9-axis-lowers": figure9_axis_lowers,
    "beyond-limit-less-safe": beyond_limit_less_safe,
    "figure5-peak": figure5_peak,
    "figure13-converges": figure13_converges,
    "figure2-within": figure2_within,
}

"""S-N diagrams."""

import numpy as np
from matplotlib.axes import Axes
from scipy.special import ndtr

from rcfatigue_lib.figures.style import log_ticks
from rcfatigue_lib.sn import Curve, TwoSlopeCurve


def plot_sn_band(
    ax: Axes, curve: Curve | TwoSlopeCurve, *, label: str, color: str = "C0", linestyle: str = "-"
) -> None:
    """Draw a curve's median on log axes, in a band of two standard deviations each side."""
    ranges = np.geomspace(100, 600, 200)
    ax.loglog(curve.life(ranges), ranges, color=color, linestyle=linestyle, label=label)
    if curve.scatter:
        low, high = curve.life(ranges, ndtr(-2)), curve.life(ranges, ndtr(2))
        ax.fill_betweenx(ranges, low, high, color=color, alpha=0.2, linewidth=0)
    ax.set(xlabel="Cycles to fracture", ylabel="Stress range, MPa", xlim=(1e4, 1e8))
    ax.set_ylim(ranges[0], ranges[-1])
    log_ticks(ax.yaxis, [100, 150, 200, 300, 400, 600])

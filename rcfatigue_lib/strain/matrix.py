"""The transition matrix between the strains at two loads that are jointly normal."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_NEGLIGIBLE = 30  # A density this many e-folds below a state's highest is left out.
_MOST_RHO = 0.999999
_CERTAIN = 9  # Φ(−9) is 1e-19.


def checked_pair(means: ArrayLike, sds: ArrayLike, rho: float) -> tuple[Floats, Floats]:
    centres, spreads = _checks.finite("means", means), _checks.positive("sds", sds)
    if centres.shape != (2,) or spreads.shape != (2,):
        raise ValueError("means and sds must each hold two values, for two successive loads")
    check_rho(rho)
    return centres, spreads


def check_rho(rho: ArrayLike) -> None:
    if (beyond := np.abs(_checks.finite("rho", rho)) > _MOST_RHO).any():
        raise ValueError(f"rho must be strictly between −1 and 1, not {np.asarray(rho)[beyond][0]}")


def checked_edges(name: str, edges: ArrayLike) -> Floats:
    grid = _checks.finite(name, edges)
    if grid.ndim != 1 or grid.size < 3 or (np.diff(grid) <= 0).any():
        raise ValueError(f"{name} must list three or more strains in rising order")
    return grid


def _normal_cdf(scores: Floats) -> Floats:
    """Φ, worked out only where it is not 0 or 1 to within rounding. Most scores are beyond that."""
    chances, is_near = (scores > 0).astype(float), np.abs(scores) < _CERTAIN
    chances[is_near] = special.ndtr(scores[is_near])
    return chances


def standard_matrix(
    cuts: Floats, next_cuts: Floats, rho: float, noise: float, steepest: float = math.inf
) -> Floats:
    """The matrix for standard scores z' = rho z + noise ε, with states parted at the ``cuts``.

    Each row averages the conditional distribution over its state, weighted by the density there
    *relative to its highest*. So no row is a ratio of two probabilities that have underflowed.
    """
    low, high = np.append(-np.inf, cuts), np.append(cuts, np.inf)
    nearest = np.clip(0, low, high)
    reach = 2 * _NEGLIGIBLE / (np.sqrt(nearest**2 + 2 * _NEGLIGIBLE) + np.abs(nearest))
    start, end = np.maximum(low - nearest, -reach), np.minimum(high - nearest, reach)
    # Enough panels to follow both the density and the conditional distribution's edge.
    rate = np.maximum((np.abs(nearest) + reach) / 2, min(abs(rho) / noise, steepest))
    panels = np.maximum(np.ceil((end - start) * rate / 1.5), 1).astype(int)
    first, row = np.cumsum(panels) - panels, np.repeat(np.arange(len(low)), panels)
    place = (np.arange(len(row)) - first[row])[:, None] + (1 + _NODES) / 2
    offset = start[row, None] + ((end - start) / panels)[row, None] * place
    weights = _WEIGHTS * np.exp(-offset * (nearest[row, None] + offset / 2))
    below = _normal_cdf(next_cuts / noise - rho / noise * (nearest[row, None] + offset)[..., None])
    sums = np.add.reduceat(np.einsum("pn,pnj->pj", weights, below), first)
    cumulative = sums / np.add.reduceat(weights.sum(axis=1), first)[:, None]
    return np.maximum(np.diff(cumulative, prepend=0, append=1), 0)


def transition_matrix(means: ArrayLike, sds: ArrayLike, rho: float, edges: ArrayLike) -> Floats:
    """Entry (i, j) is the chance of state j at the second load, given state i at the first.

    The first and last states also take everything beyond the grid, so each row sums to 1.

    Args:
        means: Of the strain at the two loads, in microstrain or any other one unit.
        sds: Its two standard deviations, in the same unit.
        rho: The correlation between the two strains.
        edges: The bounds of the states, in the same unit.
    """
    centres, spreads = checked_pair(means, sds, rho)
    cuts = (checked_edges("edges", edges)[1:-1] - centres[:, None]) / spreads[:, None]
    return standard_matrix(cuts[0], cuts[1], rho, math.sqrt(1 - rho**2))

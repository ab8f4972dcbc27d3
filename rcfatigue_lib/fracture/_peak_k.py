"""The peak K against the crack's depth. With bridging it is slow to find, so it is tabulated."""

import math

import numpy as np
import scipy

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.fracture._integrate import Curve
from rcfatigue_lib.fracture.beam import NotchedBeam
from rcfatigue_lib.fracture.bridging import closing_k
from rcfatigue_lib.fracture.softening import Softening

_FIRST_POINTS, _HALVINGS = 33, 8
# The error allowed in a share, relative to that share or to the least one that counts.
_TOLERANCE, _LEAST_SHARE = 2e-4, 0.02


def peak_k(
    beam: NotchedBeam, softening: Softening | None, load: float, start: float, end: float
) -> Curve:
    """Net K between two depths, negative where the crack is shut."""
    if softening is None:
        return lambda depths: beam.stress_intensity(load, depths)
    notch = beam.notch_depth

    def share_left(roots: Floats) -> Floats:
        """The share of K that bridging leaves, by the square root of the bridged length."""
        cracks = notch + roots**2
        closing = [closing_k(beam, softening, load, crack) for crack in cracks]
        return 1 - closing / beam.stress_intensity(load, cracks)

    # Against that root, K starts out linear.
    table = _tabulated(share_left, math.sqrt(start - notch), math.sqrt(end - notch))
    return lambda depths: beam.stress_intensity(load, depths) * table(np.sqrt(depths - notch))


def _tabulated(share_left: Curve, first: float, last: float) -> Curve:
    """Halve the intervals that interpolate badly, as far as the crack is open."""
    roots = np.linspace(first, last, _FIRST_POINTS)
    shares = share_left(roots)
    table: Curve = scipy.interpolate.PchipInterpolator(roots, shares)
    doubtful = np.ones(roots.size - 1, dtype=bool)
    for _ in range(_HALVINGS):
        still_open = np.logical_and.accumulate(shares[:-1] > 0)
        if not (halved := np.flatnonzero(doubtful & still_open)).size:
            break
        middles = (roots[halved] + roots[halved + 1]) / 2
        exact = share_left(middles)
        errors = np.abs(exact - table(middles))
        doubtful[halved] = errors > _TOLERANCE * np.maximum(exact, _LEAST_SHARE)
        doubtful = np.insert(doubtful, halved + 1, doubtful[halved])  # Both halves inherit it.
        roots = np.insert(roots, halved + 1, middles)
        shares = np.insert(shares, halved + 1, exact)
        table = scipy.interpolate.PchipInterpolator(roots, shares)
    return table

"""The crossings of a whole fleet, and their cycles, a block of lorries at a time."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from rcfatigue_lib import beams
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads import _passes
from rcfatigue_lib.loads.fleet import Fleet, Places

# On several spans the influence line curves, so the lorry also stops this often in each span.
STEPS_A_SPAN = 40
# Shear jumps as an axle passes the section, so the axle stands this far to each side, in mm.
ASIDE = 1e-3
# Places of the front axle in one block: few enough to stay in the processor's cache.
_BLOCK = 2**15
# The blocks that are counted together, and a value above any effect.
_BATCH, _WALL = 8, 1e30


def histories(fleet: Fleet, line: beams.InfluenceLine) -> Iterator[tuple[Places, Floats]]:
    """Some lorries' indices, and a row for each of the effects as it crosses.

    A crossing is a spline, like the line. Its derivatives jump only as an axle passes a support or
    the section, so it is integrated from those jumps, and not summed over the axles at every stop.
    """
    jumps = line.jumps()
    is_shear, curves = line.effect == "shear", line.spans.size > 1
    if is_shear:  # In place of the section: a stop just before its jump, and one just after.
        before, after = [line.position - ASIDE, 0, 0, 0], jumps[:, -1] + [ASIDE, 0, 0, 0]
        jumps = np.column_stack([jumps[:, :-1], before, after])
    length, step = line.spans.sum(), line.spans.min() / STEPS_A_SPAN
    usual_stops = 5 * jumps.shape[1] + curves * length / step
    for which, loads, behind in fleet._blocks(int(_BLOCK / usual_stops) + 1):
        lorries, axles = loads.shape
        steps = np.arange(0, length + behind.max(), step) if curves else np.empty(0)
        passings = axles * jumps.shape[1]
        # Each lorry stops with each axle at each corner, and then at each step.
        fronts, weights = np.zeros((2, lorries, passings + steps.size))
        fronts[:, :passings] = (jumps[0, :, None] + behind[:, None]).reshape(lorries, -1)
        fronts[:, passings:] = steps
        weights[:, :passings] = np.tile(loads, jumps.shape[1])
        sizes = np.zeros((3, fronts.shape[1]))
        sizes[:, :passings] = jumps[1:].repeat(axles, axis=1)

        order = fronts.argsort(axis=1, kind="stable")
        flat = order + fronts.shape[1] * np.arange(lorries)[:, None]
        fronts, weights = fronts.take(flat), weights.take(flat)
        moves = np.zeros_like(fronts)
        np.subtract(fronts[:, 1:], fronts[:, :-1], out=moves[:, :-1])

        # What each derivative gains in the move from one stop to the next.
        slope = (weights * sizes[1].take(order)).cumsum(axis=1)
        if curves:
            second_gain = (weights * sizes[2].take(order)).cumsum(axis=1) * moves
            second = second_gain.cumsum(axis=1)  # At the end of the move.
            slope += ((second - second_gain / 2) * moves).cumsum(axis=1)
            slope -= (second / 2 - second_gain / 6) * moves  # Now its mean over the move.
        effects = np.zeros_like(fronts)
        np.cumsum((slope * moves)[:, :-1], axis=1, out=effects[:, 1:])
        if is_shear:
            effects += (weights * sizes[0].take(order)).cumsum(axis=1)
        if curves:  # Round-off must not grow once the lorry has left.
            effects[fronts >= length + behind[:, -1:]] = 0
        # Rounded, so that round-off puts no ripples on a flat peak.
        yield which, effects.round(1)


def cycles(
    fleet: Fleet, line: beams.InfluenceLine, load_factor: float
) -> tuple[Places, Floats, Floats]:
    """Each cycle's lorry, range and mean, by lorry and then from the largest range down.

    A crossing repeats, so it is counted from its highest peak, which makes one cycle with its
    lowest trough. With a wall in place of that peak, no other cycle can reach from one crossing
    into the next. So many crossings are counted as one history.
    """
    blocks = (_turns(which, load_factor * effects) for which, effects in histories(fleet, line))
    batches = []
    while batch := list(islice(blocks, _BATCH)):
        batches.append(_count(*map(np.concatenate, zip(*batch, strict=True))))
    lorries, ranges, means = map(np.concatenate, zip(*batches, strict=True))
    order = lorries.argsort(kind="stable")
    return lorries[order], ranges[order], means[order]


def _turns(which: Places, effects: Floats) -> tuple[Places, Floats, Floats, Floats]:
    """The lorries and their extremes; and all their turning points, each lorry's after a wall."""
    count, width = effects.shape
    rows, tops = np.arange(count), effects.argmax(axis=1)
    highest, lowest = effects[rows, tops], effects[rows, effects.argmin(axis=1)]
    twice = np.concatenate([effects, effects], axis=1)
    from_each_stop = np.ndarray((count, width, width), float, twice, strides=(16 * width, 8, 8))
    joined = np.append(from_each_stop[rows, tops], 0.0)
    joined[::width] = _WALL
    return which, highest, lowest, joined[_passes.turning_places(joined)[:-1]]


def _count(
    which: Places, highest: Floats, lowest: Floats, points: Floats
) -> tuple[Places, Floats, Floats]:
    """The cycles of :func:`_turns`. A lorry's equal ranges stay in order of time."""
    points = np.append(points, _WALL)
    is_wall, (first, second) = points == _WALL, _inner_cycles(points)

    moves = (highest > lowest).nonzero()[0]
    rows = np.concatenate([moves, is_wall.cumsum()[first] - 1])
    starts = np.concatenate([highest[moves], points[first]])
    ends = np.concatenate([lowest[moves], points[second]])
    ranges = np.abs(starts - ends)
    order = (rows - 1j * ranges).argsort(kind="stable")  # By row, and then by falling range.
    return which[rows[order]], ranges[order], (starts + ends)[order] / 2


def _inner_cycles(points: Floats) -> tuple[Places, Places]:
    """The places of the two points of each cycle between the walls, in order of time.

    The rule is that of ``_passes``. But these passes go on until none is left, since no crossing
    has many cycles.
    """
    heights, places = points.copy(), np.arange(points.size)
    heights[1::2] *= -1
    second_of = np.zeros_like(places)
    while True:
        before, first, second, after = heights[:-3], heights[1:-2], heights[2:-1], heights[3:]
        starts = 1 + ((second < before) & (after >= first) & (first < _WALL)).nonzero()[0]
        if not starts.size:
            return (firsts := second_of.nonzero()[0]), second_of[firsts]
        second_of[places[starts]] = places[starts + 1]
        is_left = np.ones(places.size, dtype=bool)
        is_left[starts] = is_left[starts + 1] = False
        heights, places = heights[is_left], places[is_left]

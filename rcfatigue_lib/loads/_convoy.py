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
    curves = line.spans.size > 1
    if line.effect == "shear":
        # In place of the section: a stop just before its jump, and one just after.
        before, after = [line.position - ASIDE, 0, 0, 0], jumps[:, -1] + [ASIDE, 0, 0, 0]
        jumps = np.column_stack([jumps[:, :-1], before, after])
    length, step = line.spans.sum(), line.spans.min() / STEPS_A_SPAN
    usual_stops = 5 * jumps.shape[1] + curves * length / step
    for which, loads, behind in fleet._blocks(int(_BLOCK / usual_stops) + 1):
        # Each lorry stops with each axle at each corner.
        fronts = (jumps[0, :, None] + behind[:, None]).reshape(len(loads), -1)
        order = fronts.argsort(axis=1, kind="stable")
        corner, axle = np.divmod(order, loads.shape[1])
        rows = np.arange(len(loads))[:, None]
        fronts, weights = fronts[rows, order], loads[rows, axle]
        effects, *derivatives = _integrated(fronts, weights * jumps[1:].take(corner, 1), curves)
        if curves:
            cubics = np.array([effects, *derivatives])
            # Round-off must not grow once the lorry has left.
            cubics *= fronts < length + behind[:, -1:]
            effects = _with_steps(fronts, cubics, step, length + behind.max())
        # Rounded, so that round-off puts no ripples on a flat peak.
        yield which, effects.round(1)


def _integrated(fronts: Floats, jumps: Floats, curves: bool) -> list[Floats]:
    """The effect just after each stop, and its derivatives.

    ``jumps`` are those at each stop in the effect, its slope and its third derivative.
    """
    moves = fronts[:, 1:] - fronts[:, :-1]

    def so_far(gains: Floats) -> Floats:
        """From what is gained in each move."""
        totals = np.zeros_like(fronts)
        np.cumsum(gains, axis=1, out=totals[:, 1:])
        return totals

    effects, slope = jumps[:2].cumsum(axis=2)
    if not curves:
        return [effects + so_far(slope[:, :-1] * moves), slope]
    third = jumps[2].cumsum(axis=1)
    second_gain = third[:, :-1] * moves
    second = so_far(second_gain)
    slope += so_far((second[:, :-1] + second_gain / 2) * moves)
    mean_slope = slope[:, :-1] + (second[:, :-1] / 2 + second_gain / 6) * moves
    return [effects + so_far(mean_slope * moves), slope, second, third]


def _with_steps(fronts: Floats, cubics: Floats, step: float, end: float) -> Floats:
    """The effects at those stops, and at each step between them, in order.

    ``cubics`` has the effect and its three derivatives, which hold from each stop to the next.
    """
    steps, (lorries, stops) = np.arange(0, end, step), fronts.shape
    width = stops + steps.size
    columns = np.arange(stops) + np.searchsorted(steps, fronts)  # Of each stop, among them all.
    followers = np.diff(columns, append=width).ravel()

    def spread(own: Floats) -> Floats:
        """Each stop's value, for itself and for the steps that follow it."""
        return own.ravel().repeat(followers).reshape(lorries, width)

    # A step's column is its own number, plus the number of the stops before it.
    beyond = step * np.arange(width) - spread(fronts + step * np.arange(1, stops + 1))
    beyond[np.arange(lorries)[:, None], columns] = 0
    effects = spread(cubics[3] / 6)
    for coefficient in (cubics[2] / 2, cubics[1], cubics[0]):
        effects *= beyond
        effects += spread(coefficient)
    return effects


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

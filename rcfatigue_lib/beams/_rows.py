"""How many rows some bars need, and where those rows can lie."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rcfatigue_lib.beams.materials import Bars
from rcfatigue_lib.beams.shape import Shape

# The clear gap that concrete needs between two bars is their diameter, and at least this, in mm.
_LEAST_GAP = 20.0
# Of bars that are given by their area alone, in mm.
_ASSUMED_DIAMETER = 32.0


def _diameter(bars: Bars) -> float:
    return bars.diameter or _ASSUMED_DIAMETER


def _pitch(bars: Bars) -> float:
    """The least distance from centre to centre."""
    return _diameter(bars) + max(_diameter(bars), _LEAST_GAP)


def _share_of_a_row(shape: Shape, bars: Bars) -> float:
    diameter, pitch = _diameter(bars), _pitch(bars)
    count = math.floor(replace(bars, diameter=diameter).count or 0)
    per_row = (shape.width_at(bars.depth) + pitch - diameter) // pitch
    return count / max(per_row, 1)


def needed(shape: Shape, bars: Bars, layers: Sequence[Bars]) -> int:
    """The rows for ``bars``, one of the ``layers``, at the most crowded place along it."""
    level = [
        own
        for own in layers
        if abs(own.depth - bars.depth) < (_diameter(own) + _diameter(bars)) / 2
    ]
    # A row is fullest just after some layer starts. One that ends there no longer counts.
    places = [own.start + 1e-3 for own in level if bars.runs_through(own.start + 1e-3)]
    shares = [
        sum(_share_of_a_row(shape, own) for own in level if own.runs_through(place))
        for place in places
    ]
    return math.ceil(round(max([1, _share_of_a_row(shape, bars), *shares]), 9))


def split(shape: Shape, bars: Bars, rows: int) -> list[Bars]:
    """Equal rows about the layer's depth, but moved inwards if the outer one has no room."""
    if rows == 1:
        return [bars]
    reach = (rows - 1) * _pitch(bars) / 2
    cover = min(_diameter(bars), bars.depth, shape.height - bars.depth)  # To a row's centre.
    if 2 * (cover + reach) > shape.height:
        raise ValueError(f"{bars.label} need {rows} rows, which do not fit in the section")
    middle = min(max(bars.depth, cover + reach), shape.height - cover - reach)
    depths = [middle - reach + row * _pitch(bars) for row in range(rows)]
    return [replace(bars, depth=depth, area=bars.area / rows) for depth in depths]

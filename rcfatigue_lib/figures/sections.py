"""Drawings of any section, to scale, and of the spans that it stands on."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle

from rcfatigue_lib import _units, beams
from rcfatigue_lib.figures._drawing import CONCRETE, INK, STEEL, TENDON, Point, concrete, dimension
from rcfatigue_lib.section import Section

# More bars than this in a layer are drawn as a band.
_MOST_DRAWN = 80


def draw_section(
    ax: Axes,
    section: Section | beams.Section,
    *,
    cracked: bool = False,
    transformed: bool = False,
    stresses: beams.Stresses | None = None,
    us_units: bool = False,
) -> None:
    """Draw a section in mm, with every layer of its steel.

    The origin is at the left end of the soffit, and y runs up.

    Args:
        ax: Where to draw.
        section: A simple section, or any other. The layers of another are labelled.
        cracked: Whether to shade the compression zone of plain sagging.
        transformed: Whether to replace the steel by the area of concrete that has its stiffness.
        stresses: Of one load, to shade its compression zone instead.
        us_units: Whether the dimensions are written in inches.
    """
    unit = _units.INCH if us_units else 1.0
    general = section.unitless() if isinstance(section, Section) else section
    shape, height = general.shape, general.height
    if cracked and stresses is None:
        stresses = general.stresses(1.0)
    depths, widths = shape.outline()
    sides = [_point(shape, w / 2, depth) for w, depth in zip(widths, depths, strict=True)]
    corners = sides + [(widths[-1] - x, y) for x, y in reversed(sides)]
    concrete(ax, corners, None if stresses is None else _compression_zone(stresses, height))
    for layer in general.layers:
        if transformed:
            spread = 1.3 * shape.width_at(layer.depth)
            area = layer.modulus / general.concrete.modulus * layer.area
            _band(ax, layer, shape, spread, area)
        else:
            _steel(ax, layer, general)

    gap = 0.12 * max(height, widths[-1], 0.6 * max(widths))
    left, right = (widths[-1] - max(widths)) / 2 - gap, (widths[-1] + max(widths)) / 2 + gap
    dimension(ax, (0, -gap), (widths[-1], -gap), f"{widths[-1] / unit:.5g}")
    dimension(ax, (left, 0), (left, height), f"{height / unit:.5g}")
    top = height + gap / 4
    if len(set(widths)) > 1:
        size = f"{widths[0] / unit:.5g}" + f" × {depths[1] / unit:.5g}" * (len(shape.parts) > 1)
        dimension(ax, _point(shape, -widths[0] / 2, -gap), _point(shape, widths[0] / 2, -gap), size)
        top += 1.25 * gap
    if general is section:
        _label_web(ax, shape, unit)
        _label_layers(ax, general, max(widths) / 2 + gap, 0.9 * gap)
        right += 4 * gap
    ax.set(xlim=(left - gap / 2, right), ylim=(-1.5 * gap, top))


def _point(shape: beams.Shape, from_middle: float, depth: float) -> Point:
    return shape.parts[-1].lower_width / 2 + from_middle, shape.height - depth


def _compression_zone(stresses: beams.Stresses, height: float) -> tuple[float, float]:
    """The heights between which the concrete is compressed."""
    if stresses.curvature == 0:
        return 0.0, height * float(stresses.top_strain < 0)
    axis = height - float(np.clip(stresses.neutral_axis_depth, 0, height))
    return (axis, height) if stresses.curvature > 0 else (0.0, axis)


def _colour(layer: beams.Layer) -> str:
    return TENDON if isinstance(layer, beams.Tendons) else STEEL


def _band(ax: Axes, layer: beams.Layer, shape: beams.Shape, width: float, area: float) -> None:
    thickness = area / width
    corner = _point(shape, -width / 2, layer.depth + thickness / 2)
    ax.add_patch(Rectangle(corner, width, thickness, color=_colour(layer)))


def _steel(ax: Axes, layer: beams.Bars | beams.Tendons, section: beams.Section) -> None:
    """Bars evenly across the width. Those of layers at one depth take turns."""
    width = section.shape.width_at(layer.depth)
    if layer.count is None or layer.count > _MOST_DRAWN:
        _band(ax, layer, section.shape, 0.8 * width, layer.area)
        return
    count = max(round(layer.count), 1)
    radius = max(np.sqrt(layer.area / layer.count / np.pi), 0.006 * section.height)
    level = [own for own in section.layers if abs(own.depth - layer.depth) < radius]
    turn = (level.index(layer) + 0.5) / len(level)
    for x in (np.arange(count) + turn) * width / count - width / 2:
        centre = _point(section.shape, x, layer.depth)
        ax.add_artist(Circle(centre, radius, color=_colour(layer), linewidth=0))


def _label_web(ax: Axes, shape: beams.Shape, unit: float) -> None:
    """Give the width of the narrowest part, if that is neither the top nor the bottom one."""
    depths, widths = shape.outline()
    index = int(np.argmin(np.add(widths[::2], widths[1::2])))
    if 0 < index < len(shape.parts) - 1:
        middle = (depths[2 * index] + depths[2 * index + 1]) / 2
        width = shape.width_at(middle)
        ax.text(*_point(shape, -width / 2, middle), f"{width / unit:.5g} ", ha="right", fontsize=9)


def _label_layers(ax: Axes, section: beams.Section, x: float, pitch: float) -> None:
    """Name each layer beside the section, moving the names apart where they would overlap."""
    layers = sorted(section.layers, key=lambda layer: layer.depth)
    steps = pitch * np.arange(len(layers))
    depths = np.array([layer.depth for layer in layers])
    pushed_down = np.maximum.accumulate(depths - steps) + steps
    pushed_up = np.minimum.accumulate((depths - steps)[::-1])[::-1] + steps
    for layer, y in zip(layers, (pushed_down + pushed_up) / 2, strict=True):
        edge = section.shape.width_at(layer.depth) / 2
        path = [(edge, layer.depth), (x - pitch, layer.depth), (x, y)]
        leader = [_point(section.shape, *point) for point in path]
        ax.plot(*np.transpose(leader), color="0.6", linewidth=0.5)
        ax.text(*leader[-1], f" {layer.label}", va="center", fontsize=9, color=_colour(layer))


def draw_spans(
    ax: Axes, member: beams.Member, *, position: float | None = None, us_units: bool = False
) -> None:
    """Draw a beam from the side, with its supports, its links and where each layer runs.

    The x axis is in metres, so that a diagram can share it. The depth is not to scale.

    Args:
        ax: Where to draw.
        member: A beam that has spans.
        position: Of a section to mark, in mm.
        us_units: Whether the x axis is in feet.
    """
    unit, symbol = (_units.FOOT, "ft") if us_units else (1000.0, "m")
    supports, height = member.supports / unit, member.section.height
    length = supports[-1]
    ax.add_patch(Rectangle((0, 0), length, 1, facecolor=CONCRETE, edgecolor=INK))
    _draw_links(ax, member, unit)
    for layer in member.section.layers:
        ends = [layer.start / unit, min(layer.end / unit, length)]
        stops = [index for index, end in enumerate(ends) if 0 < end < length]
        style = {"color": _colour(layer), "linewidth": 1.2, "solid_capstyle": "butt"}
        ax.plot(ends, [layer.depth / height] * 2, marker="|", markevery=stops, ms=5, **style)  # type: ignore[arg-type]
    for x in supports:
        triangle = [(x, 1), (x - 0.012 * length, 1.25), (x + 0.012 * length, 1.25)]
        ax.add_patch(Polygon(triangle, color=INK, linewidth=0))
    for left, right in pairwise(supports):
        dimension(ax, (left, 1.5), (right, 1.5), f"{right - left:.4g} {symbol}")
    if position is not None:
        ax.plot([position / unit] * 2, [-0.15, 1.15], ":", color=INK, linewidth=1.2)
    ax.set(xlim=(-0.02 * length, 1.02 * length), ylim=(1.75, -0.2))
    ax.axis("off")


def _draw_links(ax: Axes, member: beams.Member, unit: float) -> None:
    """On a long beam only some of the links are drawn, in the same share in each stretch."""
    for links in member.links:
        every = np.ceil(member.length / min(own.spacing for own in member.links) / _MOST_DRAWN)
        end = min(links.end, member.length)
        count = max(round((end - links.start) / (every * links.spacing)), 1)
        places = np.linspace(links.start, end, 2 * count + 1)[1::2]
        ax.vlines(places / unit, 0.06, 0.94, color=STEEL, linewidth=0.5, alpha=0.6)

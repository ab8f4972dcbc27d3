"""The plot of computed against printed values on a paper's card.

A paper that prints no number which can be checked gets its conclusions instead, each against 1.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator
from numpy.typing import ArrayLike

from rcfatigue_lib.book import totals
from rcfatigue_lib.book.claims import Outcome

# The badges' colours. The shapes repeat them, for those who cannot tell them apart.
_LOOKS = {"reproduced": ("#00694d", "o"), "inferred": ("#0065a0", "s"), "differs": ("#b04a00", "X")}
_GREY = "0.5"


@dataclass(frozen=True)
class _Point:
    """A claim's place on logarithmic axes, where a negative value is drawn by its size."""

    outcome: Outcome
    group: str
    printed: float
    computed: float
    under_readings: list[float]


def _points(results: Sequence[Outcome]) -> list[_Point]:
    points = []
    for group, members in totals.groups(results).items():
        for result in members:
            printed, computed = result.claim.printed, result.computed
            if printed and computed and computed / printed > 0 and result.verdict in _LOOKS:
                others = [abs(v) for v in result.readings.values() if v and v / printed > 0]
                points.append(_Point(result, group, abs(printed), abs(computed), others))
    return points


def _conclusions(results: Sequence[Outcome]) -> list[Outcome]:
    return [r for r in results if r.claim.counts and r.claim.expect and (r.computed or 0) > 0]


def _counted(count: int, plural: str) -> str:
    return f"{count} {plural.removesuffix('s') if count == 1 else plural}"


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"


def _spread(points: list[_Point]) -> str:
    ratios = [point.computed / point.printed for point in points]
    return f"{_figure(min(ratios))} to {_figure(max(ratios))} times the printed"


def caption(results: Sequence[Outcome]) -> str:
    """Which of a paper's claims the plot shows, and which it leaves out."""
    if points := _points(results):
        shown = [point.group for point in points]
        parts = [_counted(shown.count(group), group) for group in dict.fromkeys(shown)]
        text = f"Shown, each in its own unit: {', '.join(parts)}, at {_spread(points)} values"
        text += " under the baseline reading."
        if rest := sum(result.claim.counts for result in results) - len(points):
            text += f" Not shown: {rest} with no pair of numbers to plot, such as conclusions."
        return text
    reason = "No headline or result has both a printed and a computed number"
    if conclusions := _conclusions(results):
        tested = _counted(len(conclusions), "conclusions")
        return f"{reason}, so this shows the {tested} that we can test. Shading marks agreement."
    return f"{reason}, so there is no plot."


def description(results: Sequence[Outcome]) -> str:
    """What the plot says, for a reader who cannot see it."""
    if points := _points(results):
        return (
            "Computed against printed values of headlines and results, on logarithmic axes: "
            f"{totals.in_words([point.outcome for point in points])}. "
            f"The computed values are {_spread(points)} ones."
        )
    return "Computed ratios against the bound of 1. " + " ".join(
        f"{r.claim.gist}: {r.computed_text}, which should be {r.claim.expect}."
        for r in _conclusions(results)
    )


def _ticks(axis: Axis, span: float) -> None:
    """Few enough for a phone, and in plain numbers where the axis spans a small factor."""
    axis.set_minor_locator(NullLocator())
    if span > 300:
        axis.set_major_locator(LogLocator(numticks=6))
    else:
        axis.set_major_locator(LogLocator(subs=(1, 3) if span > 30 else (1, 2, 5)))
        axis.set_major_formatter("{x:,g}")


def _scale(ax: Axes, points: list[_Point]) -> None:
    """Give both axes the same logarithmic range, and draw the line of equality across it."""
    values = [v for point in points for v in (point.printed, point.computed, *point.under_readings)]
    margin = max((max(values) / min(values)) ** 0.08, 1.15)
    low, high = min(values) / margin, max(values) * margin
    ax.set(xscale="log", yscale="log", xlim=(low, high), ylim=(low, high))
    ax.plot([low, high], [low, high], color="0.3", linewidth=0.7, zorder=1)
    ax.text(high, high, "equal  ", size=9, color="0.3", ha="right", va="center")
    _ticks(ax.xaxis, high / low)
    _ticks(ax.yaxis, high / low)


def _mark(ax: Axes, result: Outcome, x: ArrayLike, y: ArrayLike, *, is_cell: bool = False) -> None:
    """Cells lie small beneath the other claims, and a difference lies above what agrees."""
    colour, marker = _LOOKS[result.verdict]
    layer = (2 if is_cell else 4) + (result.verdict == "differs")
    ax.scatter(x, y, s=14 if is_cell else 45, c=colour, marker=marker, linewidths=0, zorder=layer)
    if result.claim.kind == "headline":
        ax.scatter(x, y, s=140, c="none", edgecolors="black", linewidths=0.9, zorder=6)


def _draw_numbers(ax: Axes, points: list[_Point]) -> None:
    ax.set(xlabel="Printed", ylabel="Computed")
    _scale(ax, points)
    others = [(p.printed, own) for p in points for own in p.under_readings if own != p.computed]
    ax.plot([x for x, _ in others], [y for _, y in others], ".", c=_GREY, markersize=4, zorder=1)
    alike: dict[tuple[str, str], list[_Point]] = {}
    for point in points:
        alike.setdefault((point.group, point.outcome.verdict), []).append(point)
    for (group, _), own in alike.items():
        printed, computed = [p.printed for p in own], [p.computed for p in own]
        _mark(ax, own[0].outcome, printed, computed, is_cell=group == "table cells")


def _draw_conclusions(ax: Axes, conclusions: list[Outcome]) -> None:
    ratios = [
        [value for value in (result.computed, *result.readings.values()) if value and value > 0]
        for result in conclusions
    ]
    low, high = min(1, *map(min, ratios)) / 2, max(1, *map(max, ratios)) * 2
    ax.set(xscale="log", xlim=(low, high), ylim=(len(ratios) - 0.7, -0.85), yticks=[])
    ax.set_xlabel("Computed ratio, against 1")
    _ticks(ax.xaxis, high / low)
    ax.spines["left"].set_visible(False)
    for row, (result, (own, *others)) in enumerate(zip(conclusions, ratios, strict=True)):
        band = (row - 0.1, row + 0.1)
        ax.fill_betweenx(band, 1, high if result.claim.expect == "above 1" else low, fc="#d9e8f1")
        ax.plot([1, 1], band, color="0.3", linewidth=0.7)
        ax.text(low, row - 0.15, textwrap.fill(result.claim.gist, 42), size=9, va="bottom")
        ax.plot(others, [row] * len(others), ".", color=_GREY, markersize=6)
        _mark(ax, result, own, row)


def _legend(figure: Figure, shown: list[Outcome]) -> None:
    keys = [
        Line2D([], [], linestyle="", color=colour, marker=marker, label=verdict)
        for verdict, (colour, marker) in _LOOKS.items()
        if any(result.verdict == verdict for result in shown)
    ]
    if any(result.claim.kind == "headline" for result in shown):
        keys.append(
            Line2D([], [], ls="", c="black", marker="o", ms=11, mfc="none", label="headline")
        )
    if any(len(set(result.readings.values())) > 1 for result in shown):
        keys.append(Line2D([], [], linestyle="", color=_GREY, marker=".", label="other readings"))
    figure.legend(
        handles=keys,
        loc="outside upper center",
        ncols=3,
        frameon=False,
        fontsize=9,
        columnspacing=0.7,
        handlelength=1,
        handletextpad=0.4,
    )


def draw(results: Sequence[Outcome], target: Path) -> bool:
    """Save the plot of one paper's outcomes. False if it has nothing to plot."""
    figure = Figure(figsize=(3.2, 3.1), layout="constrained")
    ax = figure.subplots()
    ax.spines[["top", "right"]].set_visible(False)
    if points := _points(results):
        _draw_numbers(ax, points)
        _legend(figure, [point.outcome for point in points])
    elif conclusions := _conclusions(results):
        _draw_conclusions(ax, conclusions)
        _legend(figure, conclusions)
    else:
        return False
    figure.savefig(target, dpi=220, facecolor="white")
    return True

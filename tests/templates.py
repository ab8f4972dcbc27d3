"""Run a template's cells in this process, which is far quicker than a kernel."""

import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text

from rcfatigue_lib import _paths
from rcfatigue_lib.book import runner

_RENDER, _PARTS_RENDERED = Figure.savefig, set()


@cache
def template_cells(name):
    """Each code cell, compiled, and whether it holds the inputs."""
    cells = runner.read(_paths.TEMPLATES / f"{name}.py").cells
    return [
        (compile(cell.source, "<string>", "exec"), "parameters" in cell.metadata.get("tags", []))
        for cell in cells
        if cell.cell_type == "code"
    ]


def parts_of(figure):
    """What may fail as a figure is drawn: each kind of mark on each scale, formula and letter."""
    parts = set()
    for own in [figure, *figure.axes]:
        scales = () if own is figure else (own.get_xscale(), own.get_yscale())
        artists = own.get_children()
        for legend in [artist for artist in artists if isinstance(artist, Legend)]:
            artists += legend.texts
        for axis in [artist for artist in artists if isinstance(artist, Axis)]:
            artists.append(axis.label)
            parts.add((scales, type(axis.get_major_formatter())))
        parts |= {(scales, type(artist)) for artist in artists}
        for text in (artist.get_text() for artist in artists if isinstance(artist, Text)):
            parts |= {letter for letter in text if not " " <= letter <= "~"}
            parts |= {re.sub(r"[-−\d.,]+", "", text)} if "$" in text else set()
    return parts


def render_if_new(figure, *arguments, **options):
    if not (parts := parts_of(figure)) <= _PARTS_RENDERED:
        figure.set_layout_engine("none")  # Laying it out takes longer than drawing it.
        _RENDER(figure, *arguments, **options)
        _PARTS_RENDERED.update(parts)


def run(name, **inputs):
    variables = {}
    for code, holds_inputs in template_cells(name):
        exec(code, variables)
        if holds_inputs:
            assert set(inputs) <= set(variables)
            variables |= inputs
    summary = Path(variables["results_folder"], "summary.txt").read_text("utf-8")
    return SimpleNamespace(**variables | {"summary": " ".join(summary.split())})

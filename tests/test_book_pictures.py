"""The build's pictures of figures, against IPython's own."""

import base64
import io

import numpy as np
import pytest
from IPython.core.pylabtools import print_figure
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from rcfatigue_lib.book import pictures, runner

CHANGES = {
    "plain": lambda ax: None,
    "to scale": lambda ax: ax.set_aspect(1),
    "a sketch": lambda ax: ax.set_axis_off(),
    "a title wider than the canvas": lambda ax: ax.set_title("Far too long " * 8),
    "a legend off the canvas": lambda ax: ax.figure.legend(bbox_to_anchor=(1.5, 0.5)),
    "a note off the canvas": lambda ax: ax.figure.text(0.5, -0.4, "Synthetic"),
    "coloured paper": lambda ax: ax.figure.set_facecolor("wheat"),
}


def drawn(by, change):
    figure = Figure(figsize=(3, 2), layout="constrained")
    FigureCanvasAgg(figure)
    ax = figure.subplots()
    ax.plot([0, 1], [0, 1], label="A line")
    ax.set(xticks=[0, 1], yticks=[0, 1], xlabel="Cycles")
    change(ax)
    return Image.open(io.BytesIO(by(figure))).convert("L")


@pytest.mark.parametrize("name", CHANGES)
def test_a_picture_has_the_size_and_the_ink_of_ipythons(name):
    ours, theirs = (drawn(by, CHANGES[name]) for by in (pictures.png, print_figure))
    assert ours.size == pytest.approx(theirs.size, abs=4)
    ink = [(255.0 - np.asarray(picture)).sum() for picture in (ours, theirs)]
    assert ink[0] == pytest.approx(ink[1], rel=0.02)


def test_a_figure_that_fits_is_drawn_once():
    draws = []
    drawn(pictures.png, lambda ax: ax.figure.canvas.mpl_connect("draw_event", draws.append))
    assert len(draws) == 1


def test_an_empty_figure_has_no_picture():
    assert pictures.png(Figure()) is None


def test_the_builds_kernels_make_their_pictures_so(kernel, tmp_path):
    source = tmp_path / "chapter.py"
    source.write_text("# %%\nimport matplotlib.pyplot as plt\n\nplt.plot([0, 1])\nplt.show()\n")
    (output,) = runner._execute(source, keep_going=True, forked=True).cells[0].outputs
    picture = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
    assert picture.mode == "RGB"  # IPython's own have an alpha channel.

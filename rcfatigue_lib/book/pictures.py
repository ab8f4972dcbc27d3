"""An IPython extension that makes a figure's picture from one drawing.

IPython draws each figure, measures every part of it, and draws it again on a canvas of that size.
The figures are the largest cost of the book's build, so this draws once and crops the pixels.
"""

# mypy: disable-error-code="no-untyped-call, no-any-return"

import io
import math

import matplotlib as mpl
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.pylabtools import print_figure
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image, ImageOps

# Ink this many pixels from the edge may go on beyond it. The layout leaves 5 or so.
_NEAR_EDGE = 2


def _extent(figure: Figure, drawn: Image.Image) -> Bbox:
    """In pixels: the ink, the panels, and the words that a layout can leave off the canvas."""
    parts = [*figure.axes, *figure.legends, *figure.texts]
    for ax in figure.axes:
        labels = (ax.xaxis.label, ax.yaxis.label) if ax.axison else ()
        parts += [words for words in (ax.title, *labels, *ax.texts) if words.get_text()]
    boxes = [part.get_window_extent() for part in parts if part.get_visible()]
    if ink := ImageOps.invert(drawn).getbbox():
        left, top, right, bottom = ink
        boxes.append(Bbox.from_extents(left, drawn.height - bottom, right, drawn.height - top))
    return Bbox.union(boxes)


def png(figure: Figure) -> bytes | None:
    """The picture that IPython would show, but for a few pixels of margin. None if it is empty."""
    canvas = figure.canvas
    is_white = figure.get_facecolor() == (1, 1, 1, 1)
    if not (figure.axes and is_white and isinstance(canvas, FigureCanvasAgg)):
        return print_figure(figure)
    canvas.draw()
    drawn = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
    extent = _extent(figure, drawn)
    left, right = math.floor(extent.x0), math.ceil(extent.x1)
    top, bottom = math.floor(drawn.height - extent.y1), math.ceil(drawn.height - extent.y0)
    if min(left, top, drawn.width - right, drawn.height - bottom) < _NEAR_EDGE:
        figure.set_layout_engine("none")  # A second layout would move things again.
        return print_figure(figure)  # Its canvas grows, to take in what lies beyond.
    margin = round(mpl.rcParams["savefig.pad_inches"] * figure.dpi)
    file = io.BytesIO()
    ImageOps.expand(drawn.crop((left, top, right, bottom)), margin, "white").save(file, "png")
    return file.getvalue()


def load_ipython_extension(shell: InteractiveShell) -> None:
    shell.enable_matplotlib("inline")  # Now, or the first figure would put IPython's way back.
    shell.display_formatter.formatters["image/png"].for_type(Figure, png)  # type: ignore[union-attr]

"""Run notebooks from their .py sources, each in a fresh kernel and an empty folder."""

import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jupytext
import matplotlib.font_manager  # noqa: F401 (else a new machine's first cell warns of a font cache)
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, kernels

_CELL_SECONDS = 600
_MOST_KERNELS = 4
_KERNEL_OPTIONS = [*kernels.QUIET, "--ext=rcfatigue_lib.book.pictures"]
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


def sources() -> list[Path]:
    """The .py source of every notebook."""
    found = (_paths.SOURCES / "notebooks").rglob("*.py")
    return sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)


def label(path: Path) -> str:
    """A source's path as the reader knows it, from the top of the project."""
    return path.relative_to(_paths.SOURCES).as_posix()


def progress(message: str) -> None:
    """Report on standard error, which leaves standard output to the results."""
    print(f"{message}\n", end="", file=sys.stderr, flush=True)  # One write, as threads share it.


def read(source: Path) -> NotebookNode:
    """The unrun notebook that a .py source describes."""
    notebook: NotebookNode = jupytext.read(source)
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"  # Random ids would change the stored file at every refresh.
    return notebook


def _execute(source: Path, keep_going: bool, forked: bool) -> NotebookNode:
    notebook = read(source)
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(
            notebook,
            km=kernels.manager(forked=forked),
            timeout=_CELL_SECONDS,
            allow_errors=True,
            record_timing=False,
            coalesce_streams=True,
            extra_arguments=_KERNEL_OPTIONS,
        )
        try:
            client.execute(cwd=folder, cleanup_kc=True)
        except (CellTimeoutError, DeadKernelError) as error:
            raise BookError(f"{label(source)} stopped: {error}") from None
    notebook.metadata.language_info.pop("version", None)
    if not keep_going and (failure := first_failure(source, notebook)):
        raise BookError(failure)
    return notebook


def first_failure(source: Path, notebook: NotebookNode) -> str | None:
    """A report of the first cell that raised an error or wrote a warning, if one did."""
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                trace = _COLOUR_CODE.sub("", "\n".join(output.traceback))
                return f"{label(source)}, cell {number} failed:\n{trace}"
            if output.get("name") == "stderr":
                return f"{label(source)}, cell {number} gave a warning:\n{output.text}"
    return None


def run(paths: Sequence[Path], *, keep_going: bool = False) -> Iterator[tuple[Path, NotebookNode]]:
    """Run the sources side by side, with progress. A failing cell raises, unless ``keep_going``."""

    def timed(number: int, source: Path) -> tuple[Path, NotebookNode]:
        progress(f"[{number}/{len(paths)}] running {label(source)}")
        started = time.perf_counter()
        notebook = _execute(source, keep_going, forked=len(paths) > 1)
        progress(f"      {label(source)} took {time.perf_counter() - started:.0f} s")
        return source, notebook

    # A kernel spends part of its time waiting for its next cell, so there is one to spare.
    with ThreadPoolExecutor(min((os.cpu_count() or 1) + 1, _MOST_KERNELS)) as pool:
        yield from pool.map(timed, range(1, len(paths) + 1), paths)

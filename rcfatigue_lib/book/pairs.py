"""Keep each stored .ipynb in step with its .py source."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, runner

_STAMP = "rcfatigue_cells_sha256"


def written(notebook: NotebookNode) -> list[tuple[object, ...]]:
    """What an author writes in each cell, and the two files of a pair must share."""
    return [
        (cell.cell_type, cell.source, cell.metadata.get("tags", []), cell.metadata.get("mystnb"))
        for cell in notebook.cells
    ]


def _digest(notebook: NotebookNode) -> str:
    return hashlib.sha256(json.dumps(written(notebook), sort_keys=True).encode()).hexdigest()


def _guard_edits(source: Path) -> None:
    """Refuse to go on if the .ipynb has edits that are not in the .py."""
    stored = source.with_suffix(".ipynb")
    if not stored.exists():
        return
    name = runner.label(stored)
    try:
        notebook = nbformat.read(stored, as_version=4)
    except ValueError:
        raise BookError(f"{name} is not a readable notebook; mend it or delete it") from None
    if _digest(notebook) not in (notebook.metadata.get(_STAMP), _digest(runner.read(source))):
        raise BookError(
            f"{name} has edits that its .py lacks. Copy them into the .py, or delete the .ipynb "
            "to discard them."
        )


def refresh(paths: Sequence[Path]) -> None:
    """Run notebooks (all, if none is named) from their .py and store each as its .ipynb."""
    if not _paths.IS_CHECKOUT:
        raise BookError("refresh rewrites the sources, so it needs a checkout of the project")
    known = runner.sources()
    chosen = [path.resolve().with_suffix(".py") for path in paths] or known
    for source in chosen:
        if source not in known:
            raise BookError(f"{source} is not one of the notebooks in notebooks/")
        _guard_edits(source)
    for source, notebook in runner.run(chosen):
        notebook.metadata[_STAMP] = _digest(notebook)
        text = nbformat.writes(notebook) + "\n"
        source.with_suffix(".ipynb").write_text(text, encoding="utf-8", newline="\n")

"""Build the HTML book from freshly run notebooks, in a scratch copy of the sources."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

import nbformat

from rcfatigue_lib import _paths
from rcfatigue_lib.book import (
    BookError,
    chapters,
    coverage,
    explorer,
    handout,
    launch,
    pdf,
    runner,
    scoreboard,
    subjects,
    verify,
    wheel,
)

# Left in a built site, so that a later build replaces only what it made itself.
_MARKER = ".rcfatigue"
PDF_NAME = "rcfatigue.pdf"
_JUPYTER_BOOK = """\
import rcfatigue_lib.book._quick_start
from jupyter_book.cli.main import main
main()
"""

# By name in the contents.
Notebooks = dict[str, nbformat.NotebookNode]


def _stage(stage: Path) -> Notebooks:
    """Run the notebooks, and stage everything else."""
    built = shutil.ignore_patterns(".building-*", "html")  # In case --out lies inside book/.
    shutil.copytree(_paths.SOURCES / "book", stage / "book", ignore=built)
    for name in ("_config.yml", "_toc.yml"):
        shutil.copyfile(_paths.SOURCES / name, stage / name)
    # Sphinx writes the index over this page, which gives it a place in the contents.
    (stage / "genindex.md").write_text("# Index\n\nThe index is in the online book.\n", "utf-8")
    # The templates make no claims, so they come last, and run while the scoreboard is drawn.
    templates = [own for own in runner.sources() if own.parent.name == _paths.TEMPLATES.name]
    others = [own for own in runner.sources() if own not in templates]
    running = (
        (runner.label(source.with_suffix("")), notebook)
        for source, notebook in runner.run([*others, *templates])
    )
    executed = dict(islice(running, len(others)))
    results = verify.outcomes(subjects.in_order(), executed.values())
    verify.report_changes(results)
    scoreboard.write(stage, results)
    coverage.write(stage)
    if "book/running" in (stage / "_toc.yml").read_text("utf-8"):  # The page that offers it.
        wheel.write(stage / "book")
    return executed | dict(running)


def _explorers() -> dict[str, str]:
    """The HTML of each explorer that a chapter asks for."""
    texts = [source.read_text("utf-8") for source in runner.sources()]
    return {name: explorer.html(name) for text in texts for name in chapters.EXPLORER.findall(text)}


def _write_notebooks(folder: Path, notebooks: Notebooks) -> None:
    for name, notebook in notebooks.items():
        target = folder / f"{name}.ipynb"
        target.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, target)


def _write_pages(
    stage: Path,
    executed: Notebooks,
    shown: Callable[[str], str],
    repository: launch.Repository | None = None,
) -> None:
    """Stage the notebooks in the book's own markup, with each explorer as ``shown`` gives it."""
    pages = {name: chapters.for_the_book(name, own, shown) for name, own in executed.items()}
    if repository:
        repository.add_buttons(stage / "_config.yml")
        pages = {name: repository.with_colab_note(page) for name, page in pages.items()}
    _write_notebooks(stage, pages)


def _render(stage: Path, builder: str) -> Path:
    runner.progress(f"Writing the pages ({builder})")
    options = ["build", str(stage), "--warningiserror", "--nitpick", "--keep-going", "--quiet"]
    done = subprocess.run(
        [sys.executable, "-c", _JUPYTER_BOOK, *options, "--builder", builder],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONUTF8": "1", "NO_COLOR": "1"},
    )
    if done.returncode:
        report = done.stderr.replace(f"{stage}{os.sep}", "")
        # The warnings come first. Jupyter Book's own traceback after them adds nothing.
        warnings = report.partition("Traceback (most recent call last)")[0].strip()
        raise BookError(f"the pages did not build cleanly:\n{warnings or report}")
    return stage / "_build" / builder


def _print(stage: Path, executed: Notebooks, target: Path) -> None:
    _write_pages(stage, executed, explorer.still)
    folder = _render(stage, "singlehtml")
    # Sphinx writes the page in the first chapter's folder, but with links as from the top.
    page = (folder / "book" / "welcome.html").rename(folder / "whole.html")
    runner.progress("Printing")
    pdf.print_page(page, target)


def build(
    out: Path, *, with_pdf: bool = False, repository: launch.Repository | None = None
) -> Path:
    """Build the site in ``out/html`` and return its first page. A failure keeps the old site."""
    site = out.resolve() / "html"
    if site.exists() and not (site / _MARKER).exists() and any(site.iterdir()):
        raise BookError(f"{site} holds files that this command did not make; choose another --out")
    if with_pdf:
        pdf.require_browser()
    site.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".building-", dir=site.parent) as scratch:
        stage = Path(scratch) / "source"
        with ThreadPoolExecutor(1) as aside:  # A core is free while the first kernel starts.
            explorers = aside.submit(_explorers)
            executed = _stage(stage)
        _write_pages(stage, executed, explorers.result().__getitem__, repository)
        html = _render(stage, "html")
        # A reader downloads the plain notebook, which reads well in JupyterLab.
        _write_notebooks(html / "_sources", executed)
        handout.write_scripts(html)
        if with_pdf:
            _print(stage, executed, html / PDF_NAME)
        (html / _MARKER).write_text("rcfatigue build replaces this whole folder.\n")
        if site.exists():
            site.rename(Path(scratch) / "previous")
        html.rename(site)
    return site / "index.html"

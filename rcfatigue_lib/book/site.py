"""Build the HTML book from freshly run notebooks, in a scratch copy of the sources."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, runner, scoreboard, verify
from rcfatigue_lib.papers import paper_names

# Left in a built site, so that a later build replaces only what it made itself.
_MARKER = ".rcfatigue"


def _stage(stage: Path) -> None:
    built = shutil.ignore_patterns(".building-*", "html")  # In case --out lies inside book/.
    shutil.copytree(_paths.SOURCES / "book", stage / "book", ignore=built)
    for name in ("_config.yml", "_toc.yml"):
        shutil.copyfile(_paths.SOURCES / name, stage / name)
    executed = dict(runner.run(runner.sources()))
    for source, notebook in executed.items():
        target = (stage / runner.label(source)).with_suffix(".ipynb")
        target.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, target)
    results = verify.outcomes(paper_names(), executed.values())
    verify.report_changes(results)
    page = stage / "book" / "scoreboard.md"
    page.write_text(scoreboard.fill(page.read_text("utf-8"), results), "utf-8")


def _render(stage: Path) -> Path:
    runner.progress("Writing the pages")
    start = "from jupyter_book.cli.main import main; main()"
    options = ["build", str(stage), "--warningiserror", "--nitpick", "--keep-going", "--quiet"]
    done = subprocess.run(
        [sys.executable, "-c", start, *options],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONUTF8": "1", "NO_COLOR": "1"},
    )
    if done.returncode:
        report = done.stderr.replace(f"{stage}{os.sep}", "")
        # The warnings come first. Jupyter Book's own traceback after them adds nothing.
        warnings = report.partition("Traceback (most recent call last)")[0].strip()
        raise BookError(f"the pages did not build cleanly:\n{warnings or report}")
    return stage / "_build" / "html"


def build(out: Path) -> Path:
    """Build the site in ``out/html`` and return its first page. A failure keeps the old site."""
    site = out.resolve() / "html"
    if site.exists() and not (site / _MARKER).exists() and any(site.iterdir()):
        raise BookError(f"{site} holds files that this command did not make; choose another --out")
    site.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".building-", dir=site.parent) as scratch:
        stage = Path(scratch) / "source"
        _stage(stage)
        html = _render(stage)
        (html / _MARKER).write_text("rcfatigue build replaces this whole folder.\n")
        if site.exists():
            site.rename(Path(scratch) / "previous")
        html.rename(site)
    return site / "index.html"

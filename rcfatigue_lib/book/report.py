"""Run a forked template, and write its calculation report."""

import hashlib
import json
import re
import tempfile
from collections.abc import Mapping
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from rcfatigue_lib import _paths
from rcfatigue_lib.book import (
    BookError,
    kernels,
    pdf,
    report_files,
    report_page,
    report_source,
    runner,
)

_LAST_CELL = """\
import json as _json, IPython.display as _display, rcfatigue_lib.worksheet as _worksheet
_display.display({"text/plain": _json.dumps(_worksheet.report_data(globals()))}, raw=True)
"""


def report(
    path: Path, inputs: Mapping[str, str], *, with_pdf: bool = False, out: Path | None = None
) -> str:
    """Write the report, and return what to tell the user. A failure leaves the last one there."""
    path = path.expanduser().absolute()
    page = out.expanduser().absolute() if out else path.with_suffix(".html")
    try:
        return _report(path, inputs, page, with_pdf)
    except (BookError, OSError, ValueError, KeyboardInterrupt) as error:
        old = [str(own) for own in (page, page.with_suffix(".pdf")) if report_files.is_report(own)]
        note = f" The OLD report, from an earlier run, is still there: {', '.join(old)}"
        cause = str(error) or "interrupted"
        raise BookError(f"{cause}\nNo report was written.{note * bool(old)}") from None


def _report(path: Path, inputs: Mapping[str, str], page: Path, with_pdf: bool) -> str:
    folder = path.parent.resolve()
    if folder.is_relative_to(_paths.SOURCES / "notebooks"):
        raise BookError(
            "this is one of the book's own notebooks; copy it first with rcfatigue fork"
        )
    if page.suffix != ".html":
        raise BookError(f"--out must name a file that ends in .html, not {page.name}")
    targets = [page, *[page.with_suffix(".pdf")] * with_pdf]
    for target in targets:
        report_files.require_free(target)
    if with_pdf:
        pdf.require_browser()
    source, notebook = report_source.read_pair(path)
    digest = hashlib.sha256(source.read_bytes()).hexdigest()
    report_source.set_inputs(notebook, inputs, folder)
    if source != path:
        runner.progress(f"{path.name} and {source.name} differ; the edits are in {source.name}")
    runner.progress(f"Running {source.name}")
    data = _run(notebook, folder)
    origin = {
        "Date": f"{datetime.now().astimezone():%Y-%m-%d %H:%M %Z}",
        "Version": f"rcfatigue {version('rcfatigue')}",
        "Notebook": f"{source.name}, SHA-256 {digest[:16]}…",
    }
    if inputs:
        origin["Set for this run"] = ", ".join(inputs)
    html = report_page.page(notebook, data, origin, folder).encode("utf-8", "replace")
    contents = {page: html}
    if with_pdf:
        contents[targets[1]] = report_files.marked(_printed(html))
    kept = report_files.write(page, contents)
    lines = [data["headline"] or "", *data["findings"][:2]]
    lines += [f"Warning: {warning}" for warning in data["warnings"]]
    lines += [f"Wrote {target}" for target in targets]
    lines += [f"Kept the earlier report as {own}" for own in kept]
    lines.append(
        f"The results, with verdict.json, are in {folder / Path(data['saved_in']).expanduser()}"
    )
    return "\n".join(filter(None, lines))


def _run(notebook: NotebookNode, folder: Path) -> dict[str, Any]:
    """Fill in the outputs, and return the worksheet's own account of the run."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    notebook.cells.append(nbformat.v4.new_code_cell(_LAST_CELL))
    client = NotebookClient(
        notebook,
        km=kernels.manager(forked=False),
        record_timing=False,
        coalesce_streams=True,
        extra_arguments=[*kernels.QUIET],
    )
    try:
        client.execute(cwd=str(folder), cleanup_kc=True)
    except CellExecutionError as error:
        number = max(n for n, cell in enumerate(notebook.cells, 1) if cell.get("outputs"))
        cause = re.sub(r"\s+", " ", f"{error.ename}: {error.evalue}").removeprefix("ValueError: ")
        where = f" in cell {number}" * (number < len(notebook.cells))
        raise BookError(f"the run failed{where}: {cause}") from None
    except (DeadKernelError, RuntimeError) as error:
        raise BookError(f"the run failed, because Python stopped: {error}") from None
    outputs = notebook.cells.pop().outputs
    if not (shown := [own for own in outputs if own.output_type == "display_data"]):
        raise BookError("the run stopped before its end")
    data: dict[str, Any] = json.loads(shown[0].data["text/plain"])
    # What a cell wrote to standard error did not go through the worksheet.
    outputs = [own for cell in notebook.cells for own in cell.get("outputs", [])]
    for text in (own.text for own in outputs if own.get("name") == "stderr"):
        if said := text.strip():
            data["warnings"] += re.findall(r"(?m):\d+: \w*Warning: (.*)", said) or [said]
    return data


def _printed(html: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        page, target = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_bytes(html)
        pdf.print_report(page, target)
        return target.read_bytes()

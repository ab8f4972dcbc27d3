import importlib.util
import json
import re
import shlex
import sys

import nbformat
import papermill
import pytest
from jupyter_core.utils import run_sync

from rcfatigue_lib import _paths
from rcfatigue_lib.book import cli, fork, kernels, runner


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_listing(capsys):
    assert cli.main(["fork"]) == 0
    assert "sn-fit          An S-N curve from your tests" in capsys.readouterr().out
    assert cli.main(["fork", "sn-fit"]) == 1
    assert "name a folder" in capsys.readouterr().err


def test_all_templates_fit_in_one_folder_and_none_is_overwritten(tmp_path, capsys):
    for name in fork.templates():
        assert cli.main(["fork", name, str(tmp_path)]) == 0
    assert {path.name for path in tmp_path.iterdir()} == {
        path.name for path in _paths.TEMPLATES.glob("*.*") if path.is_file()
    }
    (tmp_path / "sn-fit.ipynb").unlink()
    (tmp_path / "sn-fit.py").write_text("my work")
    before = contents(tmp_path)
    for target in (tmp_path, tmp_path / "sn-fit.py", _paths.TEMPLATES / "mine"):
        assert cli.main(["fork", "sn-fit", str(target)]) == 1
    assert "sn-fit.py exists, so nothing was copied" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_a_second_template_keeps_the_users_beam_file(tmp_path):
    fork.fork("code-check", tmp_path)
    mine = tmp_path / "synthetic-crane-beam.toml"
    mine.write_text(mine.read_text("utf-8").replace("7.5", "9"), "utf-8")
    before = contents(tmp_path)
    assert re.search("Kept as they were: .*crane-beam", fork.fork("safety-index", tmp_path))
    assert before.items() < contents(tmp_path).items()


@pytest.mark.parametrize("name", fork.templates())
def test_template_has_one_input_cell_and_nothing_of_the_book(name):
    cells = runner.read(_paths.TEMPLATES / f"{name}.py").cells
    tagged = ["parameters" in c.metadata.get("tags", []) for c in cells if c.cell_type == "code"]
    assert tagged[0]
    assert sum(tagged) == 1
    text = "\n".join(cell.source for cell in cells)
    for word in ("rcfatigue_lib.book", "papers", "{cite}", "sys.path", "../", "assert "):
        assert word not in text


def test_papermill_and_the_printed_report_command(kernel, tmp_path):
    folder = tmp_path / "my beam"
    advice = fork.fork("crack-growth", folder)
    notebook = folder / "crack-growth.ipynb"
    inputs = {"title": "Crane <b>girder</b>", "crack_depth_mm": 38, "cycles_a_day": 9000}
    options = {"cwd": str(folder), "km": kernels.manager(forked=True), "progress_bar": False}
    papermill.execute_notebook(notebook, notebook, inputs, **options)
    run_sync(options["km"].shutdown_kernel)(now=True)
    assert "crack_depth_mm,38" in (folder / "results/crack-growth/inputs.csv").read_text("utf-8")
    assert nbformat.read(notebook, 4).metadata.papermill.exception is None
    verdict = json.loads((folder / "results/crack-growth/verdict.json").read_text("utf-8"))
    assert verdict["unused_inputs"] == ["cycles_a_day"]
    assert "nothing reads cycles_a_day; did you mean cycles_per_day?" in str(verdict["warnings"])
    notebook.write_text(
        notebook.read_text("utf-8").replace("cycles_a_day", "cycles_per_day"), "utf-8"
    )

    lab, report = (shlex.split(line) for line in advice.splitlines() if sys.executable in line)
    assert lab == [sys.executable, "-m", "jupyterlab", str(notebook)]
    assert importlib.util.find_spec("jupyterlab.__main__")
    assert report[:3] == [sys.executable, "-m", "rcfatigue_lib"]
    assert cli.main(report[3:]) == 0
    page = notebook.with_suffix(".html").read_text("utf-8")
    assert "Crane &lt;b&gt;girder" in page
    assert page.count('src="data:image/png') >= 2
    assert "<code>cycles_per_day</code></td><td>9000</td><td>a day</td><td>yours" in page
    assert "<code>width_mm</code></td><td>150</td><td>mm</td><td><mark>sample's" in page
    assert "sheet.expect" not in page

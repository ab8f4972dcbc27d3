"""The report command. One small notebook is run for real; the rest needs no kernel."""

import ast
import html
import io
import json
import os
import re
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import jupytext
import pandas as pd
import pypdf
import pytest
from bs4 import BeautifulSoup
from calculator import check

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, cli, fork, pdf, report, report_files, report_source
from rcfatigue_lib.worksheet import InputCells

HOSTILE = '</title></style><script>alert(1)</script> "$x$" {0} __import__("os")'
CRANE_BEAM = (_paths.TEMPLATES / "synthetic-crane-beam.toml").read_text("utf-8")
WEAK = CRANE_BEAM.replace("count = 5", "count = 3")
STOUT = """format = 1
spans_m = [6]
concrete = {strength_mpa = 40, modulus_mpa = 35000}
parts = [{height_mm = 1200, width_mm = 2000}]
bars = [{depth_mm = 1130, diameter_mm = 32, count = 16, yield_mpa = 500}]
"""
NOTEBOOK = """\
# %% [markdown]
# # A small check
#
# Of one section. Change the first cell, then run them all.

# %% tags=["parameters"]
title = "Small"
beam_file = "synthetic-crane-beam.toml"
spectrum_file = "synthetic-spectrum.csv"
lorries_per_year = 125_000  # in the slow lane
service_years = 100
results_folder = "results/small"

# %%
import warnings

import matplotlib.pyplot as plt

from rcfatigue_lib import _paths, eurocode, files, loads
from rcfatigue_lib.worksheet import Worksheet

sheet = Worksheet(title)
member = sheet.beam(beam_file)
sheet.expect(1, 1e8, lorries_per_year=lorries_per_year, service_years=service_years)
sheet.read(files.read_spectrum, {}, spectrum_file=spectrum_file)
fleet, service = loads.fatigue_lorries("FLM4", "long"), {"years": service_years}
verdict = eurocode.check_member(
    member, fleet, lorries_per_year=lorries_per_year, position=3750, **service
)

# %% [markdown]
# ## My notes
#
# <b>Bold</b> claims.

# %%
print("my own line")
warnings.warn("mind the gap")
sheet.figure("mine", plt.subplots(figsize=(3, 1))[0], "mine")

# %% [markdown]
# ## The checks

# %%
with warnings.catch_warnings(action="ignore"):
    files.read_monitoring(_paths.TEMPLATES / "synthetic-record.csv", progress=True)
sheet.checks(verdict.checks.values())

# %%
sheet.workings(verdict.workings())

# %%
sheet.figure("beam", plt.subplots(figsize=(3, 1))[0], "beam")
sheet.constants(verdict.constants())

# %% [markdown]
# ## Summary

# %%
sheet.summary([title], ["A limit."], passes=verdict.passes, not_checked=["Bond."])

# %%
sheet.save(results_folder)
"""


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def recompute_report(page):
    """Assert that each step's printed numbers give its printed result. Returns how many did."""
    text = html.unescape(re.sub(r"<[^>]*>", "", page.replace('<div class="equation"', "\n@<div")))
    steps = [line.split(" = ") for line in re.findall(r"(?m)^@(.*)", text)]
    worked = [sides for sides in steps if len(sides) == 4]
    for *_, numbers, answer in worked:
        check(numbers, answer)
    return len(worked)


@pytest.fixture(scope="module")
def written(kernel, tmp_path_factory):
    """A failing beam, reported from another folder, with a PDF if there is a browser."""
    home = tmp_path_factory.mktemp("report")
    (home / "my job").mkdir()
    (home / "my job/small.py").write_text(NOTEBOOK, "utf-8")
    (home / "weak.toml").write_text(WEAK, "utf-8")
    words = ["report", "my job/small.py", "-p", "title", HOSTILE, "-p", "project", "2024"]
    words += ["-p", "beam_file", "weak.toml", "-p", "lorries_per_year", "2e6"]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(home)
        assert cli.main(words + ["--pdf"] * bool(pdf.find_browser())) == 0
    return home / "my job"


@pytest.fixture(scope="module")
def page(written):
    return BeautifulSoup((written / "small.html").read_text("utf-8"), "html.parser")


def test_the_verdict_is_first_and_a_script_reads_the_same(written, page):
    order = ["verdict", "inputs", "drawings", "files", "checks", "constants", "rest"]
    assert [section["id"] for section in page("section")] == order
    verdict = json.loads((written / "results/small/verdict.json").read_text("utf-8"))
    banner = page.select_one(".banner").get_text()
    assert verdict["passes"] is False
    assert banner.startswith("FAILS")
    assert verdict["governing"]["check"] in banner
    assert "at 3.75 m" in banner
    assert re.search(r"NOT checked\s+Bond.*mind the gap", page.find(id="verdict").text, re.S)
    assert re.search("Project2024.*Date.*rcfatigue 0.*Prepared.*Checked", page.header.text, re.S)
    assert (written / "small.py").read_text("utf-8") == NOTEBOOK


def test_the_inputs_the_beam_the_files_and_the_users_cells_are_there(page):
    rows = [[cell.text for cell in row("td")] for row in page.find(id="inputs")("tr")]
    assert ["lorries_per_year", "2000000", "a year", "yours", "in the slow lane"] in rows
    assert ["1", "40", "35000", "25"] in rows  # The concrete, from the beam file.
    assert any(row[:4] == ["3", "3", "945", "1472.62"] for row in rows)
    assert "Links" in page.find(id="inputs").text
    assert re.search("weak.toml.*spectrum_file.*Units", page.find(id="files").text, re.S)
    assert [len(page.find(id=part)("img")) for part in ("drawings", "rest")] == [1, 1]
    assert re.search("<b>Bold</b> claims.*my own line", page.find(id="rest").text, re.S)
    for words in ("Change the first", "Counting:", "Saved in", "Warning:", "import warnings"):
        assert words not in page.body.text


def test_the_page_is_offline_and_text_stays_text(page):
    assert page.title.text == page.h1.text == HOSTILE
    assert not page(["script", "link", "b", "details"])
    assert all(image["src"].startswith("data:") for image in page("img"))


def test_the_workings_can_be_followed_on_a_calculator(written):
    text = (written / "small.html").read_text("utf-8")
    assert recompute_report(text) >= 20
    for symbol in ("f<sub>cd,fat</sub>", "Δσ<sub>Rsk</sub>", "second moment", "neutral axis"):
        assert symbol in text
    with pytest.raises(AssertionError):
        recompute_report(re.sub(r"<strong>(\d+)\.", r"<strong>\g<1>1.", text))


def test_the_pdf_is_a4_with_page_numbers(written):
    if not pdf.find_browser():
        pytest.skip("no Chromium, Chrome or Edge was found; set RCFATIGUE_BROWSER to one")
    pages = pypdf.PdfReader(written / "small.pdf", strict=True).pages
    assert list(pages[0].mediabox)[2:] == pytest.approx([595, 842], abs=1.5)
    assert f"Page 2 of {len(pages)}" in pages[1].extract_text()
    assert report_files.is_report(written / "small.pdf")


def test_a_failed_run_keeps_the_last_report_and_says_so(written, capsys):
    before = contents(written)
    assert cli.main(["report", str(written / "small.py"), "-p", "service_years", "-1e3"]) == 1
    *_, cause, note = capsys.readouterr().err.splitlines()
    assert cause.startswith("rcfatigue: the run failed in cell 3: service_years is -1,000, outside")
    assert re.search(r"No report was written\. The OLD report.*small\.html", note)
    assert contents(written) == before


def test_earlier_reports_are_kept_and_a_stale_pdf_goes_with_them(tmp_path):
    page, paper = tmp_path / "a.html", tmp_path / "a.pdf"
    texts = [f"{report_files.GENERATOR}{n}".encode() for n in range(2)]
    page.write_text(old := '<body class="jp-Notebook" data-jp-theme-light="true">')
    report_files.write(
        page, {page: texts[0], paper: (printed := report_files.marked(b"startxref"))}
    )
    report_files.write(page, {page: texts[1]})
    found = {path.relative_to(tmp_path).as_posix(): own for path, own in contents(tmp_path).items()}
    assert found == {
        "a.html": texts[1],
        "earlier-reports/a-1.html": old.encode(),
        "earlier-reports/a-2.html": texts[0],
        "earlier-reports/a-2.pdf": printed,
    }


@pytest.fixture
def forked(tmp_path, monkeypatch):
    """A fork, for faults that must be found before anything is run."""
    monkeypatch.setattr(report, "_run", lambda *_: pytest.fail("the notebook was run"))
    monkeypatch.chdir(tmp_path)
    fork.fork("code-check", tmp_path)
    return tmp_path / "code-check.py"


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            ["-p", "lorries_per_yr", "2e6"],
            "no input lorries_per_yr; did you mean lorries_per_year?",
        ),
        (["-p", "x=1;import os", "1"], "no input x=1;import os"),
        (["-p", "span_mm", "12,000"], "has a comma"),
        (["--pdf"], "--pdf needs Chromium"),
        (["--out", "mine.html"], "mine.html is in the way"),
        (["--out", "code-check.py"], "ends in .html"),
    ],
)
def test_refused_before_the_run(forked, monkeypatch, capsys, words, message):
    monkeypatch.setenv("RCFATIGUE_BROWSER", "no-such-browser")
    Path("mine.html").write_text("my own")
    before = contents(forked.parent)
    assert cli.main(["report", "code-check.ipynb", *words]) == 1
    assert message in capsys.readouterr().err
    assert contents(forked.parent) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("lorries_per_year =", "lorries_per_yr =", "did you mean lorries_per_year"),
        ("\nspan_mm =", "\nspan_m = 14\nspan_mm =", "nothing reads span_m; did you mean span_mm"),
        ("\nspan_mm =", "\nmember = 3\nspan_mm =", "nothing reads member"),
        ("\nspan_mm =", "\nspan_mm = 14_000\nspan_mm =", "span_mm is set twice"),
        ("\nspan_mm =", "\nspan_mm = 14 m\nspan_mm =", "cell 2 is not Python, at `span_mm = 14 m`"),
    ],
)
def test_a_slip_in_the_first_cell_is_refused(forked, old, new, message):
    edit(forked, old, new)
    with pytest.raises(BookError, match=message):
        report.report(forked.with_suffix(".ipynb"), {})


@pytest.mark.parametrize("name", fork.templates())
def test_no_template_has_an_input_that_nothing_reads(name):
    cells = jupytext.read(_paths.TEMPLATES / f"{name}.py").cells
    inputs = InputCells([cell.source for cell in cells if cell.cell_type == "code"])
    assert (inputs.sample.template, inputs.sample.is_released) == (name, False)
    assert not inputs.faults(given=list(inputs.assignments))


def test_a_users_own_names_are_allowed_but_not_one_that_hides_an_input():
    first = 'title = ""\ncover = 40\nmine = 1\nspan_mm = 9000 + cover\nresults_folder = ""'
    first += "\n" + "\n".join(f"{name} = 1" for name in ("tests_file", "stress_scale"))
    later = "sheet = Worksheet(title)\nprint(span_mm, tests_file)\ndef f(): return mine"
    assert not InputCells([first, f"{later}\nprint(stress_scale)"]).faults()
    faults = InputCells([first, f"{later}\nstress_scale = 2\nprint(stress_scale)"]).faults()
    assert faults == {"stress_scale": "a later cell sets stress_scale again, before it is read"}


def test_the_edited_file_of_a_pair_runs_and_two_edits_stop_it(forked):
    stored = forked.with_suffix(".ipynb")
    assert report_source.read_pair(stored)[0] == stored
    untouched = forked.read_bytes()
    edit(forked, "span_mm = 12_000", "span_mm = 14_000")
    assert report_source.read_pair(stored)[0] == forked
    edit(stored, "span_mm = 12_000", "span_mm = 16_000")
    with pytest.raises(BookError, match=r"differ.*span_mm = 16_000.*span_mm = 14_000"):
        report_source.read_pair(stored)
    forked.write_bytes(untouched)
    assert report_source.read_pair(forked)[0] == stored


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("title", "2024", "2024"),
        ("title", "None", "None"),
        ("title", "'\nimport os", "'\nimport os"),
        ("lorries", "FLM3", "FLM3"),
        ("lorries", "3", "3"),
        ("lorries", '[{"share": 1}]', [{"share": 1}]),
        ("beam_file", "2024", "2024"),
        ("beam_file", "None", None),
        ("span_mm", "-1e3", -1000.0),
        ("span_mm", "print(1)", "print(1)"),
        ("hogging", "false", False),
    ],
)
def test_values_are_literals_or_text(tmp_path, name, text, value):
    names = "title, lorries, beam_file, span_mm, hogging"
    first = 'title = ""\nlorries = "FLM4"\nbeam_file = None\nspan_mm = 1\nhogging = True\n'
    source = f"# %%\n{first}copy = {name}\n# %%\nsheet = Worksheet({names}, copy)"
    notebook = jupytext.reads(source, "py:percent")
    report_source.set_inputs(notebook, {name: text}, tmp_path)
    assert not any(isinstance(n, ast.Call) for n in ast.walk(ast.parse(notebook.cells[0].source)))
    exec(notebook.cells[0].source, found := {})
    assert found[name] == found["copy"] == value


def test_the_recipe_for_a_folder_of_beams(kernel, tmp_path, monkeypatch, capsys):
    recipe = re.search(
        r"```python\n(.*?)```", (_paths.SOURCES / "book/report.md").read_text("utf-8"), re.S
    )
    notebook = jupytext.read(_paths.TEMPLATES / "code-check.py")
    jupytext.write(notebook, tmp_path / "code-check.ipynb")
    for folder in ("beams", "results/a bad"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "beams/a bad.toml").write_text("spans_m = [")
    (tmp_path / "results/a bad/verdict.json").write_text('{"passes": true}')
    (tmp_path / "beams/b.toml").write_text(WEAK, "utf-8")
    (tmp_path / "beams/c.toml").write_text(STOUT, "utf-8")

    def run(command, really=subprocess.run, **options):
        """One beam has a process and a cold kernel of its own. The others save those imports."""
        if Path("beams/b.toml") in command:
            return really(command, **options)
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
            status = cli.main([str(word) for word in command[3:]])
        return subprocess.CompletedProcess(command, status, stderr=errors.getvalue())

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(subprocess, "run", run)
    exec(recipe[1], {})
    table = pd.read_csv(tmp_path / "verdicts.csv")
    progress = capsys.readouterr().out.splitlines()
    assert progress[:2] == ["[1/3] a bad.toml: ERROR", "[2/3] b.toml: FAILS"]
    assert list(table["verdict"]) == ["ERROR", "FAILS", "QUALIFIED pass"]
    assert table["notes"][2].startswith("the frequent shear")
    assert 'class="banner qualified"' in (tmp_path / "reports/c.html").read_text("utf-8")
    assert "a bad.toml" in table["notes"][0]
    assert table["utilisation"][1] > 1
    assert {path.name for path in (tmp_path / "reports").iterdir()} == {"b.html", "c.html"}
    assert recompute_report((tmp_path / "reports/b.html").read_text("utf-8")) >= 30


@pytest.mark.slow
def test_run_py_takes_paths_from_where_the_user_stands(tmp_path):
    (tmp_path / "mine.py").write_text("# %%\nx = 1")
    script = "import run, sys; run.set_up = int; run.PYTHON = sys.executable; sys.exit(run.main())"
    done = subprocess.run(
        [sys.executable, "-c", script, "report", "mine.py", "-p", "x", "2"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(_paths.SOURCES)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert done.stderr.startswith("rcfatigue: this is not a forked template")

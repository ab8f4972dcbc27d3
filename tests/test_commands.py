"""How build, verify and refresh fail, on a book of one tiny chapter."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from rcfatigue_lib import _paths
from rcfatigue_lib.book import cli, kernels, site

SOURCES = _paths.SOURCES
SOURCE, STORED = "notebooks/demo/chapter.py", "notebooks/demo/chapter.ipynb"
CHAPTER = """\
# %% [markdown]
# # A chapter

# %%
from rcfatigue_lib.book import claims

claims.compare("demo", {"sum": 1 + 1})
"""
CLAIMS = """\
id,kind,where,statement,printed,tolerance,basis,expect,supplied,verdict,worked_in,note
sum,headline,Eq. 1,A sum,2,0.5,digits,,,reproduced,demo/chapter#a-chapter,± a half
"""
READINGS = """\
# %%
from rcfatigue_lib.book import claims

claims.across("demo", {"Plain": {"sum": 1 + 1}, "Doubled": {"sum": 2 + 2}})
"""
RECORD = "data/demo/recorded.json"


@pytest.fixture
def tiny(bare_project):
    project = bare_project
    for page in [*project.root.rglob("*.md")]:
        page.unlink()
    chapters = [SOURCE[:-3], "book/coverage", "genindex"]
    files = {
        SOURCE: CHAPTER,
        "data/demo/claims.csv": CLAIMS,
        "data/demo/errata.csv": "where,printed,correction,worked_in\n",
        "data/demo/summary.md": "A made-up paper.\n",
        "data/demo/coverage.csv": "item,subject,shown_in,note\n",
        "data/demo/table1.csv": "term,value\nfirst,1\nsecond,1\n",
        "book/coverage.md": "# Coverage\n",
        "book/scoreboard.md": "# Scoreboard\n",
        "_toc.yml": "format: jb-book\nroot: book/scoreboard\nchapters:\n"
        + "".join(f"- file: {name}\n" for name in chapters),
    }
    for name, text in files.items():
        (project.root / name).parent.mkdir(parents=True, exist_ok=True)
        (project.root / name).write_text(text, "utf-8")
    return project


@pytest.fixture
def rcfatigue(kernel, tiny, monkeypatch, capsys):
    """Run a command in this process, which has done its imports."""
    monkeypatch.setattr(_paths, "SOURCES", tiny.root)
    monkeypatch.setenv("PYTHONPATH", str(tiny.root))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.chdir(tiny.root)

    def reading_the_tiny_book(forked, manager=kernels.manager):
        own = manager(forked=forked)
        line = f"from rcfatigue_lib import _paths; _paths.SOURCES = _paths.Path({str(tiny.root)!r})"
        own.kernel_spec.argv.append(f"--IPKernelApp.code_to_run={line}")
        return own

    monkeypatch.setattr(kernels, "manager", reading_the_tiny_book)

    def run(*arguments):
        status = cli.main(arguments)
        stdout, stderr = capsys.readouterr()
        return SimpleNamespace(returncode=status, stdout=stdout, stderr=stderr)

    return run


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 + 1", "1 / 0", "ZeroDivisionError"),
        ("claims.compare", "__import__('warnings').warn('careful')\nclaims.compare", "careful"),
        ("# # A chapter", "# # A chapter\n# [gone](nowhere.md)", "nowhere.md"),
    ],
)
def test_a_fault_fails_the_build_and_names_the_notebook(tiny, rcfatigue, old, new, message):
    tiny.copy("rcfatigue_lib")  # For Sphinx.
    tiny.edit(SOURCE, old, new)
    done = rcfatigue("build")
    report = done.stderr.partition("rcfatigue: ")[2]
    assert done.returncode == 1
    assert "notebooks/demo/chapter" in report
    assert message in report
    # So a new paper, with no such fault, builds cleanly.
    assert len(re.findall("WARNING|ERROR|CRITICAL", report)) == (message == "nowhere.md")
    assert not list((tiny.root / "_build").iterdir())


def test_a_rebuild_is_fresh_and_a_failed_one_keeps_the_site(tiny, rcfatigue, monkeypatch):
    page = tiny.root / "_build/html/notebooks/demo/chapter.html"

    def render(stage, builder):
        """In place of Sphinx, each staged notebook is its own page."""
        (pages := stage / "_build/html/notebooks/demo").mkdir(parents=True)
        for notebook in stage.glob("notebooks/demo/*.ipynb"):
            shutil.copy(notebook, pages / f"{notebook.stem}.html")
        return stage / "_build/html"

    monkeypatch.setattr(site, "_render", render)
    assert rcfatigue("build").returncode == 0
    assert "recorded: reproduced" not in page.read_text("utf-8")
    page.with_name("gone.html").write_text("Of the first build only")
    tiny.edit("data/demo/claims.csv", "A sum,2,", "A sum,3,")
    done = rcfatigue("build")
    assert done.returncode == 0, done.stderr
    assert "CHANGED demo sum" in done.stderr
    assert not page.with_name("gone.html").exists()
    tiny.edit(SOURCE, "1 + 1", "1 / 0")
    assert rcfatigue("build").returncode == 1
    assert "recorded: reproduced" in page.read_text("utf-8")


def test_build_leaves_a_strangers_folder_alone(tiny, rcfatigue):
    (tiny.root / "mine/html").mkdir(parents=True)
    (tiny.root / "mine/html/index.html").write_text("my own site")
    before = tiny.files()
    done = rcfatigue("build", "--out", "mine")
    assert done.returncode == 1
    assert "did not make" in done.stderr
    assert tiny.files() == before


def test_verify_fails_when_a_claim_is_not_computed(tiny, rcfatigue):
    tiny.edit(SOURCE, "1 + 1", "1 / 0")
    done = rcfatigue("verify")
    assert done.returncode == 1
    assert "sum: recorded reproduced, now not-computed" in done.stderr
    assert "ZeroDivisionError" in done.stderr


def test_refresh_is_stable_and_follows_the_source(tiny, rcfatigue):
    assert rcfatigue("refresh").returncode == 0
    first = tiny.files()
    assert rcfatigue("refresh", STORED).returncode == 0
    assert tiny.files() == first
    tiny.edit(SOURCE, "1 + 1", "1 + 6")
    assert rcfatigue("refresh").returncode == 0
    assert "computed 7" in (tiny.root / STORED).read_text("utf-8")


@pytest.mark.parametrize(
    ("old", "new"),
    [("A chapter", "My edit"), ('"metadata": {}', '"metadata": {"tags": ["hide-input"]}')],
)
def test_refresh_keeps_an_edit_made_in_the_ipynb(tiny, rcfatigue, old, new):
    assert rcfatigue("refresh").returncode == 0
    tiny.edit(STORED, old, new)
    before = tiny.files()
    done = rcfatigue("refresh")
    assert done.returncode == 1
    assert "has edits that its .py lacks" in done.stderr
    assert tiny.files() == before


def test_verify_holds_each_value_to_the_record(tiny, rcfatigue):
    (tiny.root / "data/demo/readings.csv").write_text("reading,description\nPlain,\nDoubled,\n")
    (tiny.root / "notebooks/demo/readings.py").write_text(READINGS)
    done = rcfatigue("verify")
    assert done.returncode == 1
    assert f"{RECORD} is missing" in done.stderr
    assert "rcfatigue verify demo --record" in done.stderr
    assert rcfatigue("verify", "--record").returncode == 0

    tiny.edit(SOURCE, "1 + 1", "1 + 1.001")
    tiny.edit("notebooks/demo/readings.py", "2 + 2", "2 + 3")
    before = tiny.files()
    done = rcfatigue("verify")
    assert done.returncode == 1
    assert "reproduced under only 1 of 2 readings" in done.stdout
    assert "demo sum, computed: recorded 2.0, now 2.001" in done.stderr
    assert 'demo sum, computed under "Doubled": recorded 4.0, now 5.0' in done.stderr
    assert tiny.files() == before


def test_one_command_records_an_intended_change_of_verdict(tiny, rcfatigue):
    tiny.edit(SOURCE, "1 + 1", "1 + 6")
    done = rcfatigue("verify", "--record")
    assert done.returncode == 0
    assert "reread the notes and the prose on sum" in done.stderr
    written = (tiny.root / "data/demo/claims.csv").read_text("utf-8")
    assert written == CLAIMS.replace("reproduced", "differs")
    done = rcfatigue("verify")
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 + 1})\n", "1 + 1})\n\n# %%\n1 / 0\n", "ZeroDivisionError"),
        ('{"sum": 1 + 1}', "{}", "MISSING demo sum"),
        ("1 + 1})\n", '2})\n\n# %%\nclaims.compare("demo", {"sum": 2.1})', "computed twice"),
    ],
)
def test_a_faulty_run_is_not_recorded(tiny, rcfatigue, old, new, message):
    tiny.edit(SOURCE, old, new)
    before = tiny.files()
    done = rcfatigue("verify", "--record")
    assert done.returncode == 1
    assert message in done.stderr
    assert tiny.files() == before


# run.py itself, but with this environment in place of one that it would install.
RUN_PY = "import run, sys; run.set_up = int; run.PYTHON = sys.executable; sys.exit(run.main())"
TERMINALS = {
    "C": ({"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}, "utf-8", "2 +/- 0.5"),
    "ascii": ({"PYTHONIOENCODING": "ascii"}, "ascii", "2 +/- 0.5"),
    "cp1252": ({"PYTHONIOENCODING": "cp1252"}, "cp1252", "2 ± 0.5"),
}


@pytest.mark.parametrize("name", TERMINALS)
def test_verify_and_fork_in_any_encoding(tiny, rcfatigue, monkeypatch, name):
    settings, encoding, tolerance = TERMINALS[name]
    root, narrow = tiny.root, settings.get("PYTHONIOENCODING", "ascii")
    shutil.copy(SOURCES / "run.py", root)
    tiny.copy("rcfatigue_lib")
    tiny.copy("notebooks/your_beam")
    (root / "book/papers/demo.md").write_text("# Sums, with β\n", "utf-8")

    def verify_here(arguments):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", shown := io.TextIOWrapper(io.BytesIO(), narrow))
            assert cli.main(arguments) == 0
        shown.flush()
        return shown.buffer.getvalue().decode(encoding)

    def run(*arguments, status=0):
        # Only a locale reaches the files and the kernels, and one run shows that they bear it.
        if arguments[0] == "verify" and (name != "C" or "--json" in arguments):
            return verify_here(arguments)
        command = [sys.executable, "-c", RUN_PY, *arguments]
        done = subprocess.run(command, cwd=root, env=os.environ | settings, capture_output=True)
        assert done.returncode == status, done.stderr
        assert b"Traceback" not in done.stderr
        return (done.stderr if status else done.stdout).decode(encoding)

    table = run("verify", "--record")
    assert table.startswith("Sums, with ")
    assert tolerance in table
    (row,) = json.loads(run("verify", "--json"))
    assert row["note"] == "± a half"
    assert "sn-fit" in run("fork")
    advice = run("fork", "sn-fit", "Łódź")
    assert (root / "Łódź/sn-fit.ipynb").exists()
    # The commands can be pasted: they have the true path, or none.
    notebook = "Łódź/sn-fit.ipynb" if name == "C" else "jupyterlab sn-fit.ipynb"
    assert notebook in advice.replace(os.sep, "/")
    assert "exists" in run("fork", "sn-fit", "Łódź", status=1)

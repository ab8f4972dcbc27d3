import os
import re
import shutil
import subprocess
import sys
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import matplotlib.pyplot as plt
import pytest
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from playwright.sync_api import sync_playwright

from rcfatigue_lib import _paths, rul
from rcfatigue_lib.book import kernels, pdf, runner

# The command, with the stored outputs of every notebook that is not in `fresh`.
FROM_STORED = """
import sys
import rcfatigue_lib.book._quick_start
import nbformat
from rcfatigue_lib.book import cli, kernels, runner

def execute(source, keep_going, forked, really=runner._execute):
    if source.stem in {fresh}:
        return really(source, keep_going, forked=False)
    return nbformat.read(source.with_suffix(".ipynb"), 4)

runner._execute, kernels.start_server = execute, lambda: None
{patch}
sys.exit(cli.main())
"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Project:
    """A scratch copy of the project, whose own library the commands and kernels import."""

    def __init__(self, root, folders=("book", "data", "notebooks")):
        self.root = root
        for name in ("rcfatigue_lib", *folders):
            junk = shutil.ignore_patterns(".ipynb_checkpoints")
            shutil.copytree(_paths.SOURCES / name, root / name, ignore=junk)
        for_the_wheel = ("LICENSE", "README.md", "constraints.txt", "pyproject.toml")
        for name in ("_config.yml", "_toc.yml", *for_the_wheel):
            shutil.copy(_paths.SOURCES / name, root)

    def python(self, *arguments):
        extra = {"PYTHONPATH": str(self.root), "PYTHONDONTWRITEBYTECODE": "1", "PYTHONUTF8": "1"}
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=self.root,
            env=os.environ | extra,
            capture_output=True,
            encoding="utf-8",
        )

    def rcfatigue(self, *arguments):
        return self.python("-m", "rcfatigue_lib", *arguments)

    def from_stored(self, *arguments, fresh=(), patch=""):
        """Run the command, but only the notebooks named ``fresh``. nbval vouches for the rest."""
        return self.python("-c", FROM_STORED.format(fresh=list(fresh), patch=patch), *arguments)

    def edit(self, name, old, new):
        text = (self.root / name).read_text("utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new), "utf-8", newline="\n")

    def files(self):
        return {path: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}


@pytest.fixture(scope="session")
def reference():
    """The folder of public data with known answers, whose licences keep it out of the project."""
    if not (folder := os.environ.get("RCFATIGUE_REFERENCE_DATA")):
        pytest.skip("RCFATIGUE_REFERENCE_DATA does not name a folder of reference data")
    return Path(folder)


@pytest.fixture(scope="module")
def browser():
    if not (program := pdf.find_browser()):
        pytest.skip("no Chromium, Chrome or Edge was found; set RCFATIGUE_BROWSER to one")
    with sync_playwright() as driver:
        # No page lives long enough to repay the optimising of its scripts.
        brief = "--js-flags=--no-turbofan --no-maglev --min-semi-space-size=64 --single-threaded"
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        # The next page then finds the styles and scripts of the last one still loaded.
        reuse = "--disable-features=RenderDocument,BackForwardCache,ProactivelySwapBrowsingInstance"
        options = [*pdf.BROWSER_OPTIONS, brief, offline, reuse]
        yield driver.chromium.launch(executable_path=program, args=options)


@pytest.fixture(scope="module")
def served(site):
    """The address at which this machine serves the module's site."""
    handler = partial(QuietHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="module")
def phone(browser):
    """One tab at a phone's width, since a new tab would compile every script again."""
    return browser.new_page(viewport={"width": 390, "height": 800})


@pytest.fixture
def tab(phone):
    """The phone's tab, which allows no script error, failed request or other host."""
    faults = []
    left = "net::ERR_ABORTED"  # Leaving a page cancels what it was still loading.
    own = ("file:", "data:", "http://127.0.0.1:")
    listeners = {
        "request": lambda request: request.url.startswith(own) or faults.append(request.url),
        "requestfailed": lambda request: request.failure != left and faults.append(request.url),
        "pageerror": lambda error: faults.append(error.message),
        "console": lambda message: message.type == "error" and faults.append(message.text),
    }
    for event, listener in listeners.items():
        phone.on(event, listener)
    yield phone
    for event, listener in listeners.items():
        phone.remove_listener(event, listener)
    assert not faults


@pytest.fixture(scope="module")
def kernel():
    """Fork the kernels that this process starts. A command in its own process starts cold ones."""
    kernels.start_server()  # Now, before a test can point Python at a copy of the library.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernels, "manager", lambda forked, own=kernels.manager: own(forked=True))
        yield


@cache
def template_cells(name):
    """Each code cell, compiled, and whether it holds the inputs."""
    cells = runner.read(_paths.TEMPLATES / f"{name}.py").cells
    return [
        (compile(cell.source, "<string>", "exec"), "parameters" in cell.metadata.get("tags", []))
        for cell in cells
        if cell.cell_type == "code"
    ]


def parts_of(figure):
    """What may fail as a figure is drawn: each kind of mark on each scale, formula and letter."""
    parts = set()
    for own in [figure, *figure.axes]:
        scales = () if own is figure else (own.get_xscale(), own.get_yscale())
        artists = own.get_children()
        for legend in [artist for artist in artists if isinstance(artist, Legend)]:
            artists += legend.texts
        for axis in [artist for artist in artists if isinstance(artist, Axis)]:
            artists.append(axis.label)
            parts.add((scales, type(axis.get_major_formatter())))
        parts |= {(scales, type(artist)) for artist in artists}
        for text in (artist.get_text() for artist in artists if isinstance(artist, Text)):
            parts |= {letter for letter in text if not " " <= letter <= "~"}
            parts |= {re.sub(r"[-−\d.,]+", "", text)} if "$" in text else set()
    return parts


@pytest.fixture(scope="session")
def parts_rendered():
    return set()


@pytest.fixture
def template(tmp_path, monkeypatch, parts_rendered):
    """Run a template's cells in an empty folder with some inputs changed; return its variables.

    Every figure is made, but only one with a new part is rendered: the others' files are empty.
    """
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    plt.switch_backend("agg")
    render = Figure.savefig

    def render_if_new(figure, *arguments, **options):
        if not (parts := parts_of(figure)) <= parts_rendered:
            figure.set_layout_engine("none")  # Laying it out takes longer than drawing it.
            render(figure, *arguments, **options)
            parts_rendered.update(parts)

    monkeypatch.setattr(Figure, "savefig", render_if_new)

    def run(name, **inputs):
        variables = {}
        for code, holds_inputs in template_cells(name):
            exec(code, variables)
            if holds_inputs:
                assert set(inputs) <= set(variables)
                variables |= inputs
        summary = Path(variables["results_folder"], "summary.txt").read_text("utf-8")
        return SimpleNamespace(**variables | {"summary": " ".join(summary.split())})

    with plt.rc_context():
        yield run
    plt.close("all")


@pytest.fixture
def rough(template, monkeypatch):
    """As ``template``, with few simulated beams, for a test that needs no accurate tail."""

    def with_few(simulate):
        return lambda *own, samples, **options: simulate(*own, samples=3000, **options)

    monkeypatch.setattr(rul._strengths, "LEAST_IN_ROUND", 3000)
    for name in ("after_warning", "remaining_lives", "whole_lives"):
        monkeypatch.setattr(rul.LayeredBeam, name, with_few(getattr(rul.LayeredBeam, name)))
    return template


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "Łódź")  # No command may need its folder's name to be ASCII.


@pytest.fixture
def bare_project(tmp_path):
    """As ``project``, with no notebook and no data."""
    return Project(tmp_path / "Łódź", ["book"])


@pytest.fixture(scope="module")
def shared_project(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("project"))

"""The shared fixtures. Each does its own slow imports, since the workers wait for this file's."""

import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from rcfatigue_lib._paths import SOURCES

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

    def __init__(self, root, folders=("rcfatigue_lib", "book", "data", "notebooks")):
        self.root = root
        for name in folders:
            self.copy(name)
        for_the_wheel = ("LICENSE", "README.md", "constraints.txt", "pyproject.toml")
        for name in ("_config.yml", "_toc.yml", *for_the_wheel):
            shutil.copy(SOURCES / name, root)

    def copy(self, folder):
        junk = shutil.ignore_patterns(".ipynb_checkpoints")
        shutil.copytree(SOURCES / folder, self.root / folder, ignore=junk)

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
    from playwright.sync_api import sync_playwright

    from rcfatigue_lib.book import pdf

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
    from rcfatigue_lib.book import kernels

    kernels.start_server()  # Now, before a test can point Python at a copy of the library.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernels, "manager", lambda forked, own=kernels.manager: own(forked=True))
        yield


@pytest.fixture
def template(tmp_path, monkeypatch):
    """Run a template's cells in an empty folder with some inputs changed; return its variables.

    Every figure is made, but only one with a new part is rendered: the others' files are empty.
    """
    import matplotlib.pyplot as plt
    import templates

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    plt.switch_backend("agg")
    monkeypatch.setattr(plt.Figure, "savefig", templates.render_if_new)
    with plt.rc_context():
        yield templates.run
    plt.close("all")


@pytest.fixture
def rough(template, monkeypatch):
    """As ``template``, with few simulated beams, for a test that needs no accurate tail."""
    from rcfatigue_lib import rul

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
    """As ``project``, with no notebook, data or library. Copy the library for a new process."""
    return Project(tmp_path / "Łódź", ["book"])


@pytest.fixture(scope="module")
def shared_project(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("project"))

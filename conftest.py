"""How the tests are run: which are quick, in what order, and what is added to nbval."""

import gc
import os

import nbval.kernel
import pytest
from jupyter_client.manager import KernelManager

# The other cores run other tests. Workers and kernels inherit this.
for _name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(_name, "1")
# With another backend the notebooks would show no figures, and nbval would fail.
os.environ.pop("MPLBACKEND", None)

SLOW_FIXTURES = {"browser", "kernel", "bare_project", "project", "shared_project", "template"}
LONGEST_FILE = "test_site.py"
# Run in each of nbval's kernels, whose variables stay as the notebook expects them.
PREPARE = """
def _prepare():
    import os, tempfile
    from IPython.core import pylabtools

    def draw(figure, *_, **__):
        figure.draw_without_rendering()
        return "drawn" if figure.axes else None

    pylabtools.print_figure = draw
    folder = tempfile.TemporaryDirectory()
    os.chdir(folder.name)
    return folder

_folder = _prepare()
"""


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="only the unit tests: none that is marked slow"
    )


def forking_manager(**options):
    """nbval's kernels start as the build's do."""
    from rcfatigue_lib.book import kernels

    kernels.start_by_fork(manager := KernelManager(**options))
    return manager


def pytest_configure(config):
    nbval.kernel.KernelManager = forking_manager
    if config.option.quick:
        others = config.option.markexpr
        config.option.markexpr = f"({others}) and not slow" if others else "not slow"
        config.option.nbval = False


def is_cell(item):
    return hasattr(item, "cell_num")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the slow tests, and start with their files, so that the workers finish together."""
    for item in items:
        if is_cell(item) or SLOW_FIXTURES.intersection(getattr(item, "fixturenames", ())):
            item.add_marker("slow")
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path.name != LONGEST_FILE, item.path not in slow))


def pytest_collection_finish():
    gc.freeze()  # The modules and the tests live to the end, where pytest searches several times.


@pytest.hookimpl(trylast=True)
def pytest_runtest_setup(item):
    """Move nbval's kernel to an empty folder, so that templates save nothing among the sources.

    nbval compares no pictures. So each figure is laid out and drawn, but into no pixels.
    """
    if is_cell(item) and item.cell_num == 0:
        reply = item.parent.kernel.kc.execute_interactive(PREPARE, silent=True, timeout=60)
        assert reply["content"]["status"] == "ok"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Compare the claims' unrounded values too, which are in metadata that nbval passes over.

    The stored outputs can then stand for a fresh run in every other test.
    """
    result = yield
    if is_cell(item):
        from rcfatigue_lib.book import claims, record, verify

        for key in (claims.METADATA_KEY, claims.READINGS_KEY):
            stored, fresh = (verify.carried(o, key) for o in (item.cell.outputs, item.test_outputs))
            moved = [
                f"{' '.join(names)}: stored {stored.get(names)}, now {fresh.get(names)}"
                for names in stored | fresh
                if record.has_moved(stored.get(names), fresh.get(names))
            ]
            if moved:
                item.raise_cell_error("Claims' values differ", "\n".join(moved))
    return result

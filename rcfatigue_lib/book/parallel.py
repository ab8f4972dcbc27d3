"""A Sphinx extension that reads and writes the pages on several cores.

Jupyter Book has no option for that. It is on for Linux only, where it has been tested.
"""

import gc
import os
import sys

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.ext import viewcode

# These keep nothing while a page is read for HTML, but do not say so.
_UNDECLARED = ("sphinx-mathjax-offline", "sphinx_jupyterbook_latex", "sphinx_multitoc_numbering")


def _share_out(app: Sphinx) -> None:
    for name in set(_UNDECLARED) & set(app.extensions):
        app.extensions[name].parallel_read_safe = True
    if sys.platform == "linux":
        app.parallel = min(os.cpu_count() or 1, 4)


def _before_writing(app: Sphinx, env: BuildEnvironment) -> None:
    # Reading one page after another drops the sources that no page links to. Do that here too.
    viewcode.env_purge_doc(app, env, "")
    # Sphinx now counts its own process, which mostly waits. One more reader would only have slowed
    # the API reference, which takes longest.
    app.parallel += app.parallel > 1


def setup(app: Sphinx) -> dict[str, bool]:
    gc.set_threshold(100_000)  # The pages are millions of nodes, which all live to the end.
    app.connect("builder-inited", _share_out)
    app.connect("env-updated", _before_writing)
    # Every build is afresh, and asking whether a source page is out of date imports the library.
    viewcode.should_generate_module_page = lambda app, modname: True
    return {"parallel_read_safe": True}

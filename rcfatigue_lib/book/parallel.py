"""A Sphinx extension that reads and writes the pages on several cores.

Jupyter Book has no option for that. It is on for Linux only, where it has been tested.
"""

import gc
import os
import sys

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.ext import viewcode
from sphinx.util.parallel import ParallelTasks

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
    if app.parallel > 1:
        app.parallel += 1
        _write_sources_aside(app)


def _write_sources_aside(app: Sphinx) -> None:
    """Write the pages of source code first, while a core is free. Sphinx would do so last."""
    aside = ParallelTasks(1)

    def write() -> None:
        for page in viewcode.collect_pages(app):
            app.builder.handle_page(*page)  # type: ignore[attr-defined]

    def start(*_: object) -> None:
        app.disconnect(starter)
        aside.add_task(write)

    for listener in app.events.listeners["html-collect-pages"]:
        if listener.handler is viewcode.collect_pages:
            app.disconnect(listener.id)
    starter = app.connect("doctree-resolved", start)  # The styles are in place by then.
    app.connect("build-finished", lambda *_: aside.join())


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _share_out)
    app.connect("env-updated", _before_writing)
    app.connect("build-finished", lambda *_: gc.freeze())  # Freeing the pages takes seconds.
    # Every build is afresh, and asking whether a source page is out of date imports the library.
    viewcode.should_generate_module_page = lambda app, modname: True
    return {"parallel_read_safe": True}

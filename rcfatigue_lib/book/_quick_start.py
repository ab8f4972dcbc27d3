"""Imported first, this saves a command, a build or a run of the tests seconds of its start."""

import gc
import sys

# jsonschema, which nbformat needs, tries to import a checker of web addresses that JupyterLab
# brings with it. No notebook's schema asks for that check. Jupytext likewise tries to import
# Jupyter's whole server, which it needs only inside JupyterLab. Both do without.
for _name in ("rfc3987_syntax", "jupytext.sync_contentsmanager", "jupytext.async_contentsmanager"):
    sys.modules.setdefault(_name, None)  # type: ignore[arg-type]

# Most objects are modules, tests or the nodes of pages. They live to the end, and are not worth
# searching for garbage often.
gc.set_threshold(100_000)

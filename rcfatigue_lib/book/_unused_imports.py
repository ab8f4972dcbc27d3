"""Imported before nbformat, this saves a process the seconds that unused packages take to load.

jsonschema, which nbformat needs, tries to import a checker of web addresses that JupyterLab brings
with it. No notebook's schema asks for that check, and jsonschema does without it. Jupytext
likewise tries to import Jupyter's whole server, which it needs only inside JupyterLab.
"""

import sys

for _name in ("rfc3987_syntax", "jupytext.sync_contentsmanager", "jupytext.async_contentsmanager"):
    sys.modules.setdefault(_name, None)  # type: ignore[arg-type]

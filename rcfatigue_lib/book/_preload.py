"""What every notebook would do first. Importing this does it once, for kernels forked later."""

import gc
import importlib
import io
import pkgutil
from contextlib import suppress

import ipykernel.debugger
import ipykernel.kernelapp  # noqa: F401
import matplotlib.pyplot  # noqa: F401
import statsmodels.api  # noqa: F401
from jupyter_client.localinterfaces import localhost
from matplotlib.figure import Figure

import rcfatigue_lib
import rcfatigue_lib.book.pictures

for _module in pkgutil.iter_modules(rcfatigue_lib.__path__, "rcfatigue_lib."):
    if "._" not in _module.name:  # Importing __main__ would run the command.
        with suppress(Exception):  # The notebook that needs a broken module reports its error.
            importlib.import_module(_module.name)

# The first figure loads the fonts, and builds the parser of formulas.
Figure().add_subplot(yscale="log").figure.savefig(io.BytesIO())  # type: ignore[union-attr]
localhost()  # Each kernel asks, and the first answer needs another package.

gc.freeze()  # No kernel need search all of that for garbage.

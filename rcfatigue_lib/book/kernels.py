"""Start a fresh kernel quickly, by forking a process that has already imported the library.

Those imports would take seconds for each notebook. No state passes from one notebook to the next.
Off Linux, kernels start in the usual way.
"""

import multiprocessing
import os
import sys
from multiprocessing import forkserver
from pathlib import Path
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager, KernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

# For every kernel: no chatter, and no entry in the user's history.
QUIET = ["--log-level=ERROR", "--HistoryManager.enabled=False"]
_PRELOADED = ["rcfatigue_lib.book._quick_start", "rcfatigue_lib.book._preload", __name__]


def _serve(arguments: list[str], folder: str | Path) -> None:
    import matplotlib as mpl
    import pandas as pd
    from ipykernel.kernelapp import IPKernelApp

    os.chdir(folder)
    # Each package chooses these on import if it is in a kernel, and these two were not.
    pd.set_option("display.max_columns", 20)
    mpl.rcParams["backend"] = "module://matplotlib_inline.backend_inline"
    IPKernelApp.launch_instance(arguments, parent_handle=os.getppid())


def _set_environment() -> None:
    os.environ.pop("MPLBACKEND", None)  # Any backend but the inline one would drop the figures.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The other cores run other notebooks.
    os.environ.setdefault("PYDEVD_DISABLE_FILE_VALIDATION", "1")  # As any kernel has it.


def start_server() -> None:
    """Start the process to fork from, and return while it does its imports."""
    if sys.platform == "linux":
        _set_environment()
        multiprocessing.set_forkserver_preload(_PRELOADED)
        forkserver.ensure_running()


class _Fork:
    """The part of ``subprocess.Popen`` that a provisioner uses."""

    stdin = stdout = stderr = None

    def __init__(self, arguments: list[str], folder: str | Path) -> None:
        start_server()
        context = multiprocessing.get_context("forkserver")
        self._process = context.Process(target=_serve, args=(arguments, folder), daemon=True)
        self._process.start()

    def poll(self) -> int | None:
        return self._process.exitcode

    wait = poll  # The provisioner polls until the process has ended, and only then waits.

    def send_signal(self, number: int) -> None:
        if self._process.pid and self.poll() is None:
            os.kill(self._process.pid, number)


class _Forking(LocalProvisioner):
    process: Any

    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:  # noqa: ANN401
        self.process = _Fork(cmd[cmd.index("-f") :], options.get("cwd") or Path.cwd())
        return self.connection_info


def start_by_fork(own: KernelManager) -> None:
    """Have a manager fork its kernel, where the system allows."""
    if sys.platform == "linux":
        own.provisioner = _Forking(kernel_spec=own.kernel_spec, parent=own)


def manager(*, forked: bool) -> AsyncKernelManager:
    """A manager for one new kernel. A fork saves time only if more kernels follow."""
    _set_environment()
    # With no kernel folders to search, the kernel is this interpreter and not a user's "python3".
    own = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    if forked:
        start_by_fork(own)
    return own

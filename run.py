"""Set up .venv from the pinned versions, then build, test, verify, fork, report or refresh."""

import argparse
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COMMANDS = {
    "book": ["rcfatigue_lib", "build"],
    "test": ["pytest", "--numprocesses=auto", "--maxprocesses=4"],
    "verify": ["rcfatigue_lib", "verify"],
    "recount": ["rcfatigue_lib", "recount"],
    "fork": ["rcfatigue_lib", "fork"],
    "report": ["rcfatigue_lib", "report"],
    "refresh": ["rcfatigue_lib", "refresh"],
}


def set_up() -> None:
    """Install the project, unless .venv already holds these pins for this folder."""
    recipe = [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    wanted = hashlib.sha256(b"".join([*recipe, bytes(ROOT)])).hexdigest()
    stamp = VENV / "installed.sha256"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing the pinned packages into .venv (a few minutes, once)", file=sys.stderr)
    install = ["install", "--quiet", "--constraint", "constraints.txt", "--editable", ".[book,dev]"]
    steps = {
        "create .venv": [sys.executable, "-m", "venv", str(VENV)],
        "install the packages": [str(PYTHON), "-m", "pip", *install],
    }
    for aim, command in steps.items():
        if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode:
            sys.exit(f"Could not {aim}: the cause is shown above. Run this again to retry.")
    stamp.write_text(wanted)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=COMMANDS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="passed to rcfatigue or pytest")
    arguments = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036 (any Python may start this script)
        sys.exit(f"rcfatigue needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    set_up()
    if arguments.command in ("book", "test"):  # Each starts many processes that import the library.
        subprocess.run([PYTHON, "-m", "compileall", "-qq", ROOT / "rcfatigue_lib"])
    command = [str(PYTHON), "-m", *COMMANDS[arguments.command], *arguments.options]
    # These take the user's own paths, which run from the folder that they are in.
    folder = None if arguments.command in ("fork", "report") else ROOT
    return subprocess.run(command, cwd=folder).returncode


if __name__ == "__main__":
    sys.exit(main())

"""One check of a design code, and what every code's verdict offers."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import ClassVar

import pandas as pd

from rcfatigue_lib._result import Result
from rcfatigue_lib.checking.constants import Constant
from rcfatigue_lib.checking.steps import Working


@dataclass(frozen=True)
class Check:
    """One check of a design code.

    Args:
        name: What is checked.
        clause: Where the standard gives it.
        utilisation: The highest found, as a share of the limit.
        passes: Whether the check is met.
        decides: False for a check that is only a short cut, and so never decides the verdict.
        part: The layer or the face with that utilisation.
        position: Its place in mm from the first support, if that is known.
    """

    name: str
    clause: str
    utilisation: float
    passes: bool
    decides: bool = True
    part: str = ""
    position: float | None = None

    @property
    def place(self) -> str:
        """The part and the position, in words."""
        if self.position is None:
            return self.part
        # A section one millimetre past the end of a layer must not read as that end itself.
        digits = 3 if round(self.position, 3) % 10 in (1, 9) else 2
        return f"{self.part}, at {self.position / 1000:.{digits}f} m"

    @property
    def outcome(self) -> str:
        """The result, in words."""
        if self.decides:
            return "passes" if self.passes else "FAILS"
        return ("met" if self.passes else "not met") + " (does not decide)"


@dataclass(frozen=True, kw_only=True, repr=False)
class Checked(Result):
    """What the verdicts of all the codes share.

    Args:
        checks: Each at its worst place, by a short key.
    """

    # The keys of Miner's sums, which cannot be compared with the other utilisations.
    _sums: ClassVar[tuple[str, ...]] = ()

    checks: dict[str, Check]
    _constants: Sequence[Constant] = ()

    @property
    def passes(self) -> bool:
        """Whether every check that decides is met."""
        return all(check.passes for check in self.checks.values() if check.decides)

    @property
    def governing(self) -> Check:
        """The deciding check with the highest utilisation in stress or force, not in damage."""
        deciding = [own for k, own in self.checks.items() if own.decides and k not in self._sums]
        return max(deciding, key=lambda check: (not check.passes, check.utilisation))

    @abstractmethod
    def workings(self) -> list[Working]:
        """Each check step by step, at its own worst place, from the values that decided it."""

    def constants(self) -> list[Constant]:
        """The code's constants that these checks used, with how well each is sourced."""
        return list(self._constants)

    def to_frame(self) -> pd.DataFrame:
        """The checks, by name."""
        columns = [own.name for own in fields(Check)]
        frame = pd.DataFrame(map(vars, self.checks.values()), columns=columns)
        return frame.set_index("name").rename_axis(None)

    def table(self) -> pd.DataFrame:
        """The checks and their places as a table, rounded for reading."""
        rows = {
            check.name: [check.clause, f"{check.utilisation:.2f}", check.outcome, check.place]
            for check in self.checks.values()
        }
        columns = ["clause", "utilisation", "result", "where"]
        return pd.DataFrame.from_dict(rows, orient="index", columns=columns)

"""Everything that a worksheet has gathered, for its summary, its results folder and its report."""

from dataclasses import dataclass, field
from typing import Any

from rcfatigue_lib import beams, loads
from rcfatigue_lib.checking import Check
from rcfatigue_lib.worksheet._verdict import Verdict
from rcfatigue_lib.worksheet.display import Shown


@dataclass(kw_only=True)
class Record:
    """``namespace`` is the notebook's globals, and ``typed`` their values as the sheet began.

    ``shown`` is by kind and name. ``figures`` has the count of cells run, and the name, for each.
    ``repeated`` is what was printed that the summary says again. ``left_out`` qualifies a pass.
    ``doubts`` are those of the gauge.
    """

    title: str
    namespace: dict[str, Any]
    typed: dict[str, Any]
    inputs: dict[str, object] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    doubts: list[loads.Doubt] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    member: beams.Member | None = None
    beam: list[str] = field(default_factory=list)
    accounts: dict[str, list[str]] = field(default_factory=dict)
    checks: dict[str, list[Check]] = field(default_factory=dict)
    verdict: Verdict | None = None
    shown: dict[tuple[str, str], Shown] = field(default_factory=dict)
    figures: list[tuple[int, str]] = field(default_factory=list)
    repeated: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    saved_in: str | None = None

    @property
    def us_units(self) -> bool:
        """Whether the template has an input that asks for them."""
        return self.typed.get("units") == "US"

    def say(self, text: str) -> None:
        print(text)
        self.repeated.append(f"{text}\n")

    def show(self, kind: str, name: str, shown: Shown) -> Shown:
        self.shown[kind, name] = shown
        return shown

"""What the checks return."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from rcfatigue_lib import beams, checking
from rcfatigue_lib.aashto._analysis import Case
from rcfatigue_lib.aashto._shown import Shown
from rcfatigue_lib.aashto._workings import working


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Verdict(checking.Checked):
    """Each check at its own worst place. The properties describe the section that governs.

    Its numbers are in N, mm and MPa, whatever units its tables and workings show.

    Args:
        checks: Those that apply, of "bars", "tendons", "concrete" and "cracking". The last does
            not decide. "elastic" is there only if Fatigue I yields the steel or crushes the
            concrete, and then it fails.
        along: Each check's utilisation, by position in mm. It is empty for a lone section.
        not_checked: Sentences on what was left out or assumed.
    """

    along: pd.DataFrame
    not_checked: list[str]
    _cases: Mapping[str, Case]
    _shown: Shown

    def workings(self) -> list[checking.Working]:
        """Each check step by step, at its own worst place, from the values that decided it."""
        return [working(k, check, self._cases[k], self._shown) for k, check in self.checks.items()]

    @property
    def _case(self) -> Case:
        return next(self._cases[k] for k, check in self.checks.items() if check is self.governing)

    @property
    def section(self) -> beams.Section:
        """The one that governs."""
        return self._case.section

    @property
    def position(self) -> float | None:
        """In mm from the first support, or None for a lone section."""
        return self.governing.position

    @property
    def permanent_moment(self) -> float:
        """In N·mm."""
        return self._case.loading.permanent_moment

    @property
    def axial_force(self) -> float:
        """In N, positive in tension."""
        return self._case.loading.axial_force

    @property
    def moments(self) -> tuple[float, float]:
        """The least and greatest sum of the permanent moment and the factored truck's, in N·mm."""
        return self._case.loading.totals()

    @property
    def cracked(self) -> bool:
        """Whether the section was taken as cracked."""
        return self._case.cracked

    @property
    def steel(self) -> pd.DataFrame:
        """Each layer's least and greatest stress, range and threshold in MPa, and utilisation."""
        rows = {
            label: [own.least.stress, own.greatest.stress, own.size, own.threshold, own.utilisation]
            for label, own in self._case.ranges.items()
        }
        columns = ["least", "greatest", "range", "threshold", "utilisation"]
        return pd.DataFrame.from_dict(rows, orient="index", columns=columns)

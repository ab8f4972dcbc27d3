"""What the checks in shear return."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from rcfatigue_lib.checking import Check, Checked, Working
from rcfatigue_lib.eurocode._shear_web import Outcome

# Where the shear or the links change at once, the beam is checked this far to each side, in mm.
ASIDE = 1.0


@dataclass(frozen=True)
class _BesideSupport(Check):
    support: float = 0.0

    @property
    def place(self) -> str:
        side = "right" if (self.position or 0) > self.support else "left"
        return f"{self.part}, just {side} of the support at {self.support / 1000:g} m"


def placed(check: Check, supports: Sequence[float]) -> Check:
    """The check, named by any support that it is beside. With no supports, it has no position."""
    if not supports or check.position is None:
        return replace(check, position=None)
    for support in supports:
        if abs(check.position - support) < 1.5 * ASIDE:
            return _BesideSupport(**vars(check), support=support)
    return check


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ShearVerdict(Checked):
    """Each check in shear, at its own worst place.

    Args:
        checks: Where there are links: "link_damage" (but not under the λ method), "link_range",
            "link_yield", "struts", and "as_if_no_links", which does not decide. Where there are
            none: "no_links". The 2023 edition has only the three on the links.
        along: Each check's utilisation by position in mm, or NaN where it does not apply. For a
            section with no beam, it has no rows.
        assumptions: Sentences on what was assumed.
        not_checked: Sentences on what was left out.
    """

    _sums = ("link_damage",)

    along: pd.DataFrame
    assumptions: list[str]
    not_checked: list[str]
    _outcomes: Mapping[str, Outcome] = field(default_factory=dict)

    def workings(self) -> list[Working]:
        """Each check step by step, at its own worst place, from the values that decided it."""
        return [
            Working(f"{check.name}: {check.place}", check.clause, self._outcomes[key].lines())
            for key, check in self.checks.items()
        ]

"""What a run concludes, as a person reads it and as a script does."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass

from rcfatigue_lib.checking import Check
from rcfatigue_lib.loads import Doubt
from rcfatigue_lib.worksheet import _gauge_tests


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """``claimed`` and ``chosen`` are the template's own verdict and governing check.

    ``passes_if_faulty`` is its verdict with the cycles that the ``doubts`` may hide.
    """

    title: str
    claimed: bool | None
    chosen: Check | None
    checks: Sequence[Check]
    findings: Sequence[str]
    not_checked: Sequence[str]
    left_out: Sequence[str]
    limits: Sequence[str]
    warnings: Sequence[str]
    unused: Sequence[str]
    doubts: Sequence[Doubt] = ()
    passes_if_faulty: bool = False

    @property
    def passes(self) -> bool | None:
        if any(check.decides and not check.passes for check in self.checks):
            return False
        if self.claimed is None or (self.claimed and self._rests_on_doubts):
            return None
        return bool(self.claimed)

    @property
    def _rests_on_doubts(self) -> bool:
        factor = _gauge_tests.factor(self.doubts)
        return math.isinf(factor) or (factor > 1 and not self.passes_if_faulty)

    @property
    def governing(self) -> Check | None:
        """The worst check that decides, unless the beam fails for some other reason."""
        if self.chosen and self.chosen.passes == self.passes:
            return self.chosen
        deciding = [own for own in self.checks if own.decides and own.passes == self.passes]
        return max(deciding, key=lambda check: check.utilisation, default=None)

    @property
    def qualifications(self) -> list[str]:
        """Why a pass is less than a plain one. Any other verdict has none."""
        if not self.passes:
            return []
        reasons = [own.cause for own in self.doubts]
        reasons += [f"{part} is NOT checked" for part in self.left_out]
        return reasons + [f"your {name} is NOT used" for name in self.unused]

    @property
    def headline(self) -> str:
        causes = _gauge_tests.causes([own for own in self.doubts if own.factor > 1])
        if self.claimed is None and self.passes is None:
            warning = f"DOUBTFUL GAUGE: {causes}. If that is a fault, the results are TOO HOPEFUL"
            return warning if self._rests_on_doubts else ""
        if self.passes is None:
            return f"NO VERDICT: {causes}. If that is a fault, the beam may FAIL"
        if self.qualifications:
            return f"QUALIFIED PASS: {'; '.join(self.qualifications)}"
        return "PASSES the checks made here" if self.passes else "FAILS"

    def as_json(self) -> bytes:
        def entry(check: Check) -> dict[str, object]:
            value = float(check.utilisation)
            return {
                "check": check.name,
                "clause": check.clause,
                "where": check.place,
                "utilisation": value if math.isfinite(value) else None,
                "passes": bool(check.passes),
                "decides": bool(check.decides),
            }

        content = {
            "title": self.title,
            "passes": self.passes,
            "qualifications": self.qualifications,
            "doubts": [own.cause for own in self.doubts],
            "governing": self.governing and entry(self.governing),
            "checks": list(map(entry, self.checks)),
            "findings": list(self.findings),
            "not_checked": list(self.not_checked),
            "warnings": list(self.warnings),
            "unused_inputs": list(self.unused),
        }
        return f"{json.dumps(content, indent=2)}\n".encode()

"""The checks on the concrete at one face, and their workings."""

import numpy as np

from rcfatigue_lib.checking import Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode import concrete
from rcfatigue_lib.eurocode._loaded import ON_EXTREMES, Loaded
from rcfatigue_lib.eurocode._miner import summed
from rcfatigue_lib.eurocode.constants import Code

_SIGN = "From here on, compression is positive."


class FaceChecks:
    """One face of one section, in one case of the loads.

    Args:
        column: Of the stresses.
        counted: The stresses.
        traffic: In all the years, as a multiple of the first year's.
        strength: f_cd,fat, in MPa.
        code: The constants.

    Attributes:
        utilisations: Those of eqs 6.72 and 6.77, by key.
    """

    def __init__(
        self, column: int, counted: Loaded, traffic: float, strength: float, code: Code
    ) -> None:
        self.column, self.counted, self.strength, self.code = column, counted, strength, code
        stresses = counted.stresses
        self.peaks, self.troughs = np.abs(stresses.low[:, column]), np.abs(stresses.high[:, column])
        self.counts, self.base = traffic * stresses.counts, abs(float(stresses.permanent[column]))
        self.highest = float(self.peaks.max(initial=self.base))
        self.utilisations = {"concrete": 0.0, "simplified": 0.0}
        if not self.highest:
            return
        self.peak = concrete.equivalent_peak(
            self.peaks,
            self.troughs,
            self.counts,
            base=self.base,
            fatigue_strength=strength,
            code=code,
        )
        lowest, grade = (
            float(self.troughs.min(initial=self.base)),
            counted.section.concrete.strength,
        )
        self._simplified = concrete.simplified_step(self.highest, lowest, strength, grade, code)
        self.utilisations = {
            "concrete": float(concrete.equivalent_use(self.peak, self.base, strength, code)),
            "simplified": self._simplified.result,
        }

    def lines(self, key: str) -> list[Line]:
        """The working of one check, from after f_cd,fat."""
        if not self.highest:
            return [Step("utilisation, as the face is never compressed", "u", 0.0)]
        if key == "simplified":
            return [
                ON_EXTREMES,
                *self._stress_lines(self.highest, "max"),
                *self._stress_lines(self._simplified.values["σ_c,min"], "min"),
                _SIGN,
                self._simplified,
            ]
        values = {
            "σ_c,equ": self.peak,
            "Δσ_c,equ": self.peak - self.base,
            "f_cd,fat": self.strength,
        }
        formula = "σ_c,equ / f_cd,fat"
        if self.peak:
            formula += f" + {self.code['concrete_swing']:g} × √(Δσ_c,equ / σ_c,equ)"
        use = self.utilisations["concrete"]
        return [
            *self._stress_lines(self.base, "0"),
            *self._equivalent_lines(values),
            Step(
                "utilisation, in which the ratio under the root is 1 − R",
                "u",
                use,
                "",
                formula,
                values,
                "eq. 6.72",
            ),
        ]

    def _stress_lines(self, compression: float, state: str, row: int | None = None) -> list[Line]:
        return self.counted.lines(self.column, -compression, state, row)

    def _equivalent_lines(self, values: dict[str, float]) -> list[Line]:
        values, span = values | {"σ_c,0": self.base}, values["Δσ_c,equ"]
        peak = Step("its peak", "σ_c,equ", self.peak, "MPa", "σ_c,0 + Δσ_c,equ", values)
        if self.highest >= self.strength:
            meaning = "range of the highest cycle, which reaches f_cd,fat, so one is too many"
            highest = self._stress_lines(self.highest, "max")
            return [*highest, _SIGN, Step(meaning, "Δσ_c,equ", span, "MPa"), peak]
        lives = concrete.log_lives(self.peaks, self.troughs, self.strength, self.code)
        shares = self.counts * 10.0**-lives
        if not shares.any():
            meaning = "equivalent range, as the cycles' damage is too small for any calculator"
            return [_SIGN, Step(meaning, "Δσ_c,equ", span, "MPa"), peak]

        row, factor = int(shares.argmax()), f"{self.code['concrete_life']:g}"
        high, low, damage = self.peaks[row], self.troughs[row], float(shares.sum())
        values |= {"σ_c,max": high, "σ_c,min": low, "Δσ_c": high - low, "n": self.counts[row]}
        values |= {"L": lives[row], "D": damage}
        life = f"{factor} × (1 − σ_c,max / f_cd,fat) / √(Δσ_c / σ_c,max)"
        table = {"σ_c,min, MPa": self.troughs, "σ_c,max, MPa": self.peaks, "n": self.counts}
        wanted = values["L_equ"] = concrete.REFERENCE_LOG_CYCLES - float(np.log10(damage))
        lines: list[Line] = [
            "The next stresses are those of the cycle that does most damage.",
            *self._stress_lines(high, "max", row),
            *self._stress_lines(low, "min", row),
            _SIGN,
            Step("its range", "Δσ_c", high - low, "MPa", "σ_c,max − σ_c,min", values),
            Step("log10 of its life", "L", lives[row], "", life, values, "EN 1992-2, eq. 6.106"),
            Step("its damage", "D_1", shares[row], "", "n × 10^(−L)", values),
            *summed(table | {"L": lives}, shares, "Miner's sum", "D"),
            "The equivalent cycle starts from σ_c,0, and does that damage in a million repeats.",
            Step("log10 of its life", "L_equ", wanted, "", "6 − log10(D)", values),
        ]
        if not self.base < self.peak < self.strength:
            meaning = "its range, at the end of the curve, as no cycle has that life"
            return [*lines, Step(meaning, "Δσ_c,equ", span, "MPa"), peak]
        on_curve = f"f_cd,fat × (1 − L_equ × √(Δσ_c,equ / σ_c,equ) / {factor})"
        return [
            *lines,
            Step("its range, found by iteration", "Δσ_c,equ", span, "MPa"),
            peak,
            Step("which eq. 6.106 confirms", "σ_c,equ", self.peak, "MPa", on_curve, values),
        ]

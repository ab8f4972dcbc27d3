"""A calculation set out so that it can be followed on a calculator."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

_FIGURES = 5


def figures(value: float) -> str:
    """A number as workings print it, to five significant figures.

    Args:
        value: In any unit.

    Example:
        >>> from rcfatigue_lib import checking
        >>> checking.figures(-141.30435), checking.figures(4.56789e10)
        ('−141.3', '4.5679×10^10')
    """
    rounded = float(f"{value:.{_FIGURES}g}") + 0.0
    text = f"{rounded:.0f}" if 1e5 <= abs(rounded) < 1e6 else f"{rounded:.{_FIGURES}g}"
    text = re.sub(r"e\+?(-?)0*(\d+)", r"×10^\1\2", text)
    return text.replace("-", "−").replace("inf", "∞")


@dataclass(frozen=True)
class Step:
    """One line of a calculation.

    A formula is written as it is read, with + − × / ^, brackets, and the functions √, abs, min,
    max, exp, log10 and tan. A space follows the comma between a function's arguments, so that a
    symbol such as ``f_cd,fat`` may hold a comma of its own.

    Args:
        meaning: What the line finds, in a few words.
        symbol: Of the result, with any subscript after an underscore.
        result: The value that the verdict used. It is not worked out from the formula.
        unit: Of the result.
        formula: In symbols. It is empty for a value that is given, or is found by iteration.
        values: Of each symbol in the formula.
        clause: Where the code gives the formula.

    Example:
        >>> from rcfatigue_lib import checking
        >>> given = {"Δσ_Rsk": 162.5, "γ_S,fat": 1.15}
        >>> print(checking.Step("limit", "Δσ_Rd", 141.3, "MPa", "Δσ_Rsk / γ_S,fat", given))
        limit: Δσ_Rd = Δσ_Rsk / γ_S,fat = 162.5 / 1.15 = 141.3 MPa
    """

    meaning: str
    symbol: str
    result: float
    unit: str = ""
    formula: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    clause: str = ""

    @property
    def with_numbers(self) -> str:
        """The formula, with each symbol's value in its place."""
        if not self.values:
            return self.formula

        def number(match: re.Match[str]) -> str:
            text = figures(self.values[match[0]])
            return f"({text})" if text.startswith("−") or "×" in text else text

        symbols = "|".join(map(re.escape, sorted(self.values, key=len, reverse=True)))
        return re.sub(rf"(?<!\w)(?:{symbols})(?!\w|,\w)", number, self.formula)

    @property
    def answer(self) -> str:
        """The result, with its unit."""
        return f"{figures(self.result)} {self.unit}".rstrip()

    def __str__(self) -> str:
        sides = dict.fromkeys([self.symbol, self.formula, self.with_numbers, self.answer])
        return f"{self.meaning}: " + " = ".join(side for side in sides if side)


Line = Step | str | pd.DataFrame


@dataclass(frozen=True, eq=False, repr=False)
class Working:
    """A part of a calculation, under one heading.

    Args:
        title: What is worked out, and where on the beam.
        clause: Of the code.
        lines: In order: steps, sentences, and tables with their units in their headers.
    """

    title: str
    clause: str
    lines: Sequence[Line]

    @property
    def steps(self) -> list[Step]:
        """The lines that are steps."""
        return [line for line in self.lines if isinstance(line, Step)]

    def __repr__(self) -> str:
        def text(line: Line) -> str:
            if isinstance(line, pd.DataFrame):
                return line.to_string(index=False, float_format=figures)
            return textwrap.fill(str(line), 88, subsequent_indent="    ")

        heading = f"{self.title} ({self.clause})" if self.clause else self.title
        return "\n".join([heading, *map(text, self.lines)])

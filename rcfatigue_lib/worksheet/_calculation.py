"""A code's checks, workings and constants, set out for a checking engineer."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import accumulate, takewhile
from typing import cast

import pandas as pd

from rcfatigue_lib.checking import Check, Constant, Step, Working, figures
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.worksheet._typeset import formula, prose
from rcfatigue_lib.worksheet.display import Shown, grid, number

_WELL_SOURCED = "two sources agree"
# A step of up to this many characters is written on one line.
_ONE_LINE = 64


def utilisation(check: Check) -> str:
    """To three figures, or to as many as show that it is not 1."""
    value = float(check.utilisation)
    for digits in range(2, 9):
        if 0.1 <= value < 10 and (round(value, digits) != 1 or value == 1):
            return f"{value:.{digits}f}"
    return number(value)


def checks_frame(checks: Sequence[Check]) -> pd.DataFrame:
    rows = [[own.name, own.clause, own.place, own.utilisation, own.outcome] for own in checks]
    return pd.DataFrame(rows, columns=["check", "clause", "where", "utilisation", "result"])


def checks(checks: Sequence[Check]) -> Shown:
    frame = checks_frame(checks).assign(utilisation=list(map(utilisation, checks)))
    return _marked(frame, [own.decides and not own.passes for own in checks], "result")


def constants(constants: Iterable[Constant]) -> Shown:
    rows = [
        [
            own.meaning,
            f"{figures(own.value)} {own.unit}".strip(),
            own.clause,
            own.sourcing,
            own.name,
        ]
        for own in dict.fromkeys(constants)
    ]
    frame = pd.DataFrame(rows, columns=["constant", "value", "clause", "sourcing", "name"])
    shown = _marked(frame, list(frame["sourcing"] != _WELL_SOURCED), "sourcing")
    note = (
        "No constant was read in the standard's own text. Check each against your copy and your "
        f'local rules, and above all any whose sourcing is not "{_WELL_SOURCED}".'
    )
    return Shown(f"{shown.text}\n{note}", f"{shown.html}<p>{escape(note)}</p>")


def _marked(frame: pd.DataFrame, marks: Sequence[bool], column: str) -> Shown:
    """A table of text, in which one column stands out in some rows."""
    cells = frame.map(prose)
    if "name" in frame:  # It is for typing, so it keeps its underscores.
        cells["name"] = [f"<code>{escape(name)}</code>" for name in frame["name"]]
    cells[column] = [
        f"<mark><strong>{cell}</strong></mark>" if mark else cell
        for cell, mark in zip(cells[column], marks, strict=True)
    ]
    with pd.option_context("display.max_colwidth", None):
        return Shown(frame.to_string(index=False), grid(frame.columns, cells.to_numpy()))


def workings(workings: Sequence[Working]) -> Shown:
    first_under: dict[str, str] = {}
    folds = [
        f'<details class="working"><summary><strong>{prose(own.title)}</strong>'
        f"{_clause(own.clause)}</summary>\n{''.join(_lines(own, first_under))}</details>"
        for own in workings
    ]
    return Shown("\n\n".join(map(repr, workings)), "\n".join(folds))


def _lines(working: Working, first_under: dict[str, str]) -> Iterator[str]:
    """A table that was printed before, with the steps that follow from it, is only referred to.

    ``first_under`` has, by the HTML of a table and its first few steps, the title that it is under.
    """
    lines = list(working.lines)
    while lines:
        if not isinstance(lines[0], pd.DataFrame):
            yield _line(lines.pop(0))
            continue
        steps = cast("list[Step]", list(takewhile(lambda own: isinstance(own, Step), lines[1:])))
        runs = list(accumulate(map(_line, lines[: len(steps) + 1])))
        repeated = sum(run in first_under for run in runs[1:])
        if repeated:
            results = "; ".join(f"{own.symbol} = {own.answer}" for own in steps[:repeated])
            where = prose(first_under[runs[repeated]])
            yield f"<p>As worked out under “{where}”: {formula(results)}.</p>\n"
        else:
            yield runs[0]
        for run in runs:
            first_under.setdefault(run, working.title)
        del lines[: repeated + 1]


def _clause(clause: str) -> str:
    return f' <small class="clause">[{escape(clause)}]</small>' if clause else ""


def _line(line: Line) -> str:
    if isinstance(line, Step):
        return _step(line)
    if isinstance(line, str):
        return f"<p>{prose(line)}</p>\n"
    cells = line.map(lambda cell: prose(figures(cell) if isinstance(cell, float) else str(cell)))
    return grid([prose(str(header)) for header in line.columns], cells.to_numpy())


def _step(step: Step) -> str:
    sides = [side for side in dict.fromkeys([step.formula, step.with_numbers]) if side]
    is_short = len(" = ".join([step.symbol, *sides, step.answer])) <= _ONE_LINE
    first, *others = [*map(formula, sides), f"<strong>{formula(step.answer)}</strong>"]
    equation = f"{formula(step.symbol)} = " * bool(step.symbol) + first
    equation += "".join(f"{' ' if is_short else ' <br>'}= {side}" for side in others)
    return (
        f'<div class="step"><div class="meaning">{prose(step.meaning)}{_clause(step.clause)}</div> '
        f'<div class="equation" style="margin:0 0 0.5em 1.5em">{equation}</div></div>\n'
    )

"""The reader of the book's own tables in data/."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from rcfatigue_lib import _paths

if TYPE_CHECKING:
    import pandas as pd

# The book's own words on a paper. Every other CSV file in its folder is a table of data.
_NOT_TABLES = ("claims", "coverage", "errata", "readings")
_REFERENCE = re.compile(
    r"(?P<sign>-?)(?P<table>\w[\w-]*):(?P<row>[0-9]+):(?P<column>[^*]+)(?:\*(?P<factor>.+))?"
)


def paper_names() -> list[str]:
    """The papers that have a folder in ``data/``."""
    return sorted(path.parent.name for path in (_paths.SOURCES / "data").glob("*/claims.csv"))


def table_names(paper: str) -> list[str]:
    """The tables of data in ``data/<paper>/``, with any appendix or listing."""
    files = (_paths.SOURCES / "data" / paper).glob("*.csv")
    return sorted(path.stem for path in files if path.stem not in _NOT_TABLES)


def read_table(
    paper: str, name: str, *, text: Sequence[str] = (), numbers: Sequence[str] = ()
) -> "pd.DataFrame":
    """Read ``data/<paper>/<name>.csv``: UTF-8, comma-separated, with one header line.

    The columns named in ``text`` and ``numbers`` must be there. Those in ``numbers`` become
    floats, NaN where empty; every other column stays text.

    Args:
        paper: The name of its folder in ``data/``.
        name: The table's, without ``.csv``.
        text: The columns to keep as text.
        numbers: The columns to read as numbers, in the table's own units.

    Example:
        >>> from rcfatigue_lib import papers
        >>> table = papers.read_table("ferrocement", "table1", text=["group"], numbers=["cycles"])
        >>> sorted(set(table["group"]))
        ['CN', 'CN36M', 'CR36M']
    """
    import pandas as pd  # Every command lists the papers, and would wait a second for this.

    if paper not in paper_names():
        raise ValueError(f"no paper is called {paper!r}; choose from {', '.join(paper_names())}")
    label = f"data/{paper}/{name}.csv"
    try:
        content = (_paths.SOURCES / label).read_text(encoding="utf-8-sig")
        reader = csv.reader(io.StringIO(content), strict=True)
        lines = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except (UnicodeDecodeError, csv.Error) as error:
        raise ValueError(f"{label}: save it as UTF-8 with commas ({error})") from None
    rows = {line: row for line, row in lines if any(row)}
    header = rows.pop(min(rows)) if rows else []
    for column in [*text, *numbers]:
        if header.count(column) != 1:
            raise ValueError(
                f'{label}: the first line must name the column "{column}" once, between commas'
            )
    for line, row in rows.items():
        if len(row) != len(header):
            raise ValueError(f"{label}, line {line}: {len(row)} cells for {len(header)} columns")
    table = pd.DataFrame(rows.values(), columns=header)
    for column in numbers:
        table[column] = [
            _number(cell, f'{label}, line {line}, column "{column}"')
            for line, cell in zip(rows, table[column], strict=True)
        ]
    return table


def printed(paper: str, claim_id: str) -> float:
    """The number that a paper prints for a claim, from the one place where it stands.

    Args:
        paper: The paper's folder in ``data/``.
        claim_id: The claim's ``id`` in its ``claims.csv``.

    Returns:
        The number, in the unit that the claim's statement gives.
    """
    table = read_table(paper, "claims", text=["id", "printed"])
    entries = table["printed"][table["id"] == claim_id].tolist()
    if not entries:
        raise ValueError(f"data/{paper}/claims.csv has no claim called {claim_id!r}")
    if len(entries) > 1:
        raise ValueError(f"data/{paper}/claims.csv: the id {claim_id} is used twice")
    digits = printed_digits(paper, {claim_id: entries[0]})[claim_id]
    if digits is None:
        raise ValueError(f"data/{paper}/claims.csv, claim {claim_id}: it has no printed value")
    return float(digits)


def referenced_table(entry: str) -> str:
    """The table that an entry of the column ``printed`` refers to; empty if it refers to none."""
    reference = _REFERENCE.fullmatch(entry)
    return reference["table"] if reference else ""


def printed_digits(paper: str, entries: Mapping[str, str]) -> dict[str, Decimal | None]:
    """Entries of the column ``printed``, by claim id, as numbers that keep their printed digits.

    An entry is empty, a number, or a reference to a cell, such as ``-table3:2:slope*100``.
    """
    tables: dict[str, pd.DataFrame] = {}

    def digits(entry: str, place: str) -> Decimal:
        if ":" not in entry:
            return _decimal(entry, place)
        if not (reference := _REFERENCE.fullmatch(entry)):
            raise ValueError(f'{place}: "{entry}" is not a reference such as table1:3:life')
        name, row, column = reference["table"], int(reference["row"]), reference["column"].strip()
        if name not in tables:
            if name not in table_names(paper):
                raise ValueError(f"{place}: the paper has no table called {name}")
            tables[name] = read_table(paper, name)
        if list(tables[name].columns).count(column) != 1:
            raise ValueError(f'{place}: {name}.csv must have one column called "{column}"')
        if not 1 <= row <= len(tables[name]):
            raise ValueError(f"{place}: {name}.csv has rows 1 to {len(tables[name])}, not {row}")
        cell = _decimal(tables[name][column].iloc[row - 1], f"{place} ({entry})")
        if reference["factor"]:
            cell *= _decimal(reference["factor"], place).normalize()
        return -cell if reference["sign"] else cell

    return {
        key: digits(entry, f"data/{paper}/claims.csv, claim {key}") if entry else None
        for key, entry in entries.items()
    }


def _decimal(cell: str, place: str) -> Decimal:
    if math.isnan(_number(cell, place)):
        raise ValueError(f"{place}: the cell is empty")
    return Decimal(cell)


def _number(cell: str, place: str) -> float:
    if not cell:
        return math.nan
    try:
        if math.isfinite(value := float(cell)):
            return value
    except ValueError:
        pass
    raise ValueError(f'{place}: "{cell}" is not a plain number such as 1250 or 1.25')

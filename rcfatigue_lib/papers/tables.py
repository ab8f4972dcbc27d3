"""The reader of the book's own tables in data/."""

import csv
import io
import math
from collections.abc import Sequence

import pandas as pd

from rcfatigue_lib import _paths


def paper_names() -> list[str]:
    """The papers that have a folder in ``data/``."""
    return sorted(path.parent.name for path in (_paths.SOURCES / "data").glob("*/claims.csv"))


def read_table(
    paper: str, name: str, *, text: Sequence[str] = (), numbers: Sequence[str] = ()
) -> pd.DataFrame:
    """Read ``data/<paper>/<name>.csv``: UTF-8, comma-separated, with one header line.

    The columns named in ``text`` and ``numbers`` must be there. Those in ``numbers`` become
    floats, NaN where empty; every other column stays text.
    """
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


def _number(cell: str, place: str) -> float:
    if not cell:
        return math.nan
    try:
        if math.isfinite(value := float(cell)):
            return value
    except ValueError:
        pass
    raise ValueError(f'{place}: "{cell}" is not a plain number such as 1250 or 1.25')

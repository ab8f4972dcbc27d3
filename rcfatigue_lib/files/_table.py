"""A user's table once it is found, and its columns as numbers."""

import json
import math
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files import _numbers, _wording
from rcfatigue_lib.files._grids import Cell, Formatted, Grid, Row, cell_text, filled_width, quoted
from rcfatigue_lib.files._headers import Column, Match
from rcfatigue_lib.files._options import Options

# A cell's value under each decimal mark that suits it, and the text after the number.
_Reading = tuple[dict[str, float], str]


@dataclass
class Table:
    """The rows under a header. ``found`` has the wanted columns that are there, by key.

    ``marks`` keeps the decimal mark that each column has shown, for a table that is read a block
    of rows at a time. ``notes`` are the lines skipped, and ``margins`` the remarks beside rows.
    ``cautions`` become warnings when the reading ends, and ``conversions`` go in the account.
    """

    grid: Grid
    columns: dict[str, Column]
    found: dict[str, Match]
    title: list[str]
    header_line: int
    header: list[str]
    options: Options
    has_header: bool = True
    sha256: str = ""
    other_sheets: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    unit_row: list[str] = field(default_factory=list)
    marks: dict[str, str] = field(default_factory=dict)
    notes: list[tuple[int, str]] = field(default_factory=list)
    margins: list[tuple[int, str]] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    conversions: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return filled_width(self.header)

    @property
    def decimal(self) -> str | None:
        return self.options.decimal or self.grid.decimal

    @property
    def prose(self) -> list[str]:
        """Whatever the file says outside its table: titles, the sheet's name and footnotes."""
        notes = [text for _, text in self.notes[:50]]
        return [*self.title, *filter(None, [self.grid.sheet]), *notes]

    def left(self) -> list[int]:
        """The columns that have a header, and were not taken."""
        taken = {match.index for match in self.found.values()}
        return [index for index, name in enumerate(self.header) if name and index not in taken]

    def reference(self, index: int) -> str:
        """How ``columns=`` can name a column: by its header if that is enough, or its number."""
        name = self.header[index]
        is_enough = name and self.has_header and self.header.count(name) == 1
        return json.dumps(name, ensure_ascii=False) if is_enough else str(index)

    def place(self, key: str, row: int | None = None) -> str:
        """File, line and column, to begin a message. With no row, the line is the header's."""
        return self.place_of_line(key, self.header_line if row is None else self.rows[row][0])

    def place_of_line(self, key: str, line: int) -> str:
        match = self.found[key]
        name = quoted(match.header) if match.header and self.has_header else match.index
        return f"{self.grid.place(line)}, column {name}"

    def error(self, key: str, row: int, problem: str) -> ValueError:
        """An error that quotes a cell, and goes on with what is wrong and how to mend it."""
        cell = self.rows[row][1][self.found[key].index]
        subject = "the empty cell" if cell == "" else quoted(cell)
        return ValueError(f"{self.place(key, row)}: {subject} {problem}")

    def warn(self, key: str, caution: str) -> None:
        if (message := f"{self.place(key)} {caution}") not in self.cautions:
            self.cautions.append(message)

    def column_texts(self, index: int) -> list[str]:
        cells = (row[index] for _, row in self.rows)
        return [cell if isinstance(cell, str) else cell_text(cell) for cell in cells]

    def texts(self, key: str) -> list[str]:
        return self.column_texts(self.found[key].index)

    def labels(self, key: str) -> list[str]:
        """A column of names, none of which may be blank."""
        if "" in (names := self.texts(key)):
            raise self.error(key, names.index(""), f"must name the row's {key}")
        return names

    def cell_unit(self, key: str) -> str:
        """The known unit that follows the number in a column's first cell, if any."""
        cell = self.rows[0][1][self.found[key].index] if self.rows else ""
        unit = (
            cell.literal if isinstance(cell, Formatted) else _numbers.readings(cell_text(cell))[1]
        )
        return unit if self.columns[key].factor(unit) is not None else ""

    def strip(self, key: str, mark: re.Pattern[str]) -> list[bool]:
        """Take a regular expression out of a column's cells, and say which had it."""
        index, had = self.found[key].index, []
        for _, cells in self.rows:
            count = 0
            if isinstance(cell := cells[index], str) and not cell.isdecimal():
                cells[index], count = mark.subn("", cell)
            had.append(count > 0)
        return had

    def numbers(
        self, key: str, *, positive: bool = False, cells: list[Cell] | None = None
    ) -> Floats:
        """A column's values, or other ``cells`` in their place, converted from its unit."""
        column, match = self.columns[key], self.found[key]
        factor = column.factor(match.unit) if match.unit else 1.0
        if factor is None:
            raise self.unknown_unit(key, match.unit)
        cells = cells or [row[match.index] for _, row in self.rows]
        factors: Floats | float = factor
        if (values := self._plain_numbers(key, cells)) is None:
            values, factors = self._careful_numbers(key, cells, factor)
        with np.errstate(over="ignore"):
            if match.log:
                values = self._antilogs(key, values)
            result = values * factors
        if not np.isfinite(result).all():
            raise self.error(key, int(np.argmin(np.isfinite(result))), "is too large; correct it")
        if positive and (result <= 0).any():
            raise self.error(key, int(np.argmax(result <= 0)), "must be above zero; correct it")
        return result

    def unknown_unit(self, key: str, unit: str) -> ValueError:
        column = self.columns[key]
        is_garbled = re.search("[à-ÿ\ufffd]", unit) and not self.options.encoding
        hint = (
            '. If its letters are garbled, pass encoding="cp1253" or the like' if is_garbled else ""
        )
        symbols = {size: symbol for symbol, size in reversed([*column.units.items()])}
        return ValueError(
            f'{self.place(key)}: the unit "{unit}" is not known; convert to one of '
            f"{', '.join(reversed(symbols.values()))}. If it is one of them, say which: for "
            f"example, {self.unit_cure(key)}{hint}"
        )

    def unit_cure(self, key: str, unit: str = "") -> str:
        column = self.columns[key]
        return f'pass unit={{"{key}": "{unit or column.default or next(iter(column.units))}"}}'

    def _antilogs(self, key: str, values: Floats) -> Floats:
        log = self.found[key].log
        if log == "log" and values.max() > (10 if self.columns[key].counts else 3.7):
            cure = f'{self.unit_cure(key, "ln")} for natural ones, or "log10" or "linear"'
            raise self.error(key, int(values.argmax()), f"is large for a logarithm; {cure}")
        return np.asarray(_wording.LOG_BASES[log] ** values)

    def _plain_numbers(self, key: str, cells: list[Cell]) -> Floats | None:
        kinds = set(map(type, cells))
        if kinds == {float}:
            return np.array(cells, dtype=float)
        if kinds != {str} or not (plain := _numbers.plain_column(cells)):  # type: ignore[arg-type]
            return None
        values, mark = plain
        if mark and (self.decimal or self.marks.setdefault(key, mark)) != mark:
            return None
        return values

    def _careful_numbers(self, key: str, cells: list[Cell], factor: float) -> tuple[Floats, Floats]:
        """The values, and the factor of each from its own unit or else the header's."""
        column, unit = self.columns[key], self.found[key].unit
        texts = {cell: _numbers.readings(cell) for cell in set(cells) if isinstance(cell, str)}
        parsed = [texts[c] if isinstance(c, str) else self._stored(key, c) for c in cells]
        factors = []
        for row, (values, own_unit) in enumerate(parsed):
            own = column.factor(own_unit) if own_unit else factor
            if not values or own is None:
                raise self.error(key, row, _not_a_number(cells[row], key))
            if unit and own != factor:
                raise self.error(key, row, f"is not in the header's unit, {unit}; correct one")
            factors.append(own)
        if len(set(factors)) > 1 and (bare := [r for r, p in enumerate(parsed) if not p[1]]):
            raise self.error(key, bare[0], "has no unit, though other cells have one; add it")
        whole = column.counts and set(factors) == {1} and not self.found[key].log
        resolved = self._resolve(key, [values for values, _ in parsed], whole)
        return np.array(resolved), np.array(factors)

    def _stored(self, key: str, cell: float) -> _Reading:
        """A workbook's number, as stored or as its format shows it, to suit the header."""
        if not isinstance(cell, Formatted):
            return dict.fromkeys(".,", cell), ""
        column, unit = self.columns[key], self.found[key].unit
        stored, shown = (dict.fromkeys(".,", float(f"{cell * by:.15g}")) for by in (1, cell.scale))
        header, own = column.factor(unit), column.factor(cell.literal)
        if own is not None and header is not None and math.isclose(own * cell.scale, header):
            return dict.fromkeys(".,", float(cell)), ""
        if cell.literal == "%" and own == 1 and unit != "%":  # A level, stored as a fraction.
            return ({} if unit else stored), ""
        if own is not None or cell.literal == "%":
            return shown, cell.literal
        if cell.literal:
            self.warn(key, f'has "{cell.literal}" in its number format, which was ignored')
        elif header is not None and not (column.counts and header == 1):
            self.warn(key, f"has a number format that scales it, and was read as shown, in {unit}")
            return shown, ""
        elif self.found[key].source != "unit=":
            self.warn(key, "has a number format that scales it, and was read as stored")
        return stored, ""

    def _resolve(self, key: str, cells: list[dict[str, float]], whole: bool) -> list[float]:
        """Choose one decimal mark for a column, from its own cells or else the other columns'."""
        shown = Counter(next(iter(values)) for values in cells if len(values) == 1)
        own_mark = max(".,", key=shown.__getitem__) if shown else None
        if mark := self.decimal or self.marks.get(key) or own_mark:
            self.marks[key] = mark
        in_doubt = [len(values) == 2 and values["."] != values[","] for values in cells]
        clear = (
            next(iter(c.values())) for c, doubt in zip(cells, in_doubt, strict=True) if not doubt
        )
        has_fractions = not all(value.is_integer() for value in clear)
        if mark is None and any(in_doubt):
            mark = self._others_mark()
        chosen = mark or "."
        for row, values in enumerate(cells):
            if chosen not in values:
                rule = "was asked for" if self.options.decimal else "other cells have"
                raise self.error(key, row, f'lacks the decimal mark "{mark}" that {rule}; mend it')
            if in_doubt[row] and not self.decimal:
                low, high = sorted(values.values(), key=abs)
                # Between commas, a point is a decimal point. But 125.000 cycles are rarely 125.
                is_plain = self.grid.delimiter == "," and values["."] == low
                is_fraction = whole and values[chosen] == low and not has_fractions
                if is_fraction or not (mark or is_plain):
                    cure = 'pass decimal="," or decimal="."'
                    raise self.error(key, row, f"could be {high:g} or {low:g}; {cure}")
        return [values[chosen] for values in cells]

    def _others_mark(self) -> str | None:
        shown = set(self.marks.values())
        if not shown:
            cells = {row[match.index] for _, row in self.rows for match in self.found.values()}
            texts = (cell for cell in cells if isinstance(cell, str) and not cell.isdecimal())
            readings = (_numbers.readings(text)[0] for text in texts)
            shown = {next(iter(values)) for values in readings if len(values) == 1}
        return shown.pop() if len(shown) == 1 else None


def _not_a_number(cell: Cell, key: str) -> str:
    if isinstance(cell, Formatted):
        return f'is shown with "{cell.literal}", which this column cannot be in; change its format'
    if cell_text(cell).startswith("="):
        return "is a formula with no saved value; open the workbook and save it again"
    if _numbers.readings(cell_text(cell))[1][:1].isalpha():
        return "is not a number in a unit that this column can have; correct it or remove its unit"
    # Removing a record's sample would erase the sign of a lost peak.
    cure = (
        "NaN if it is lost, or INF if it is beyond the range"
        if key == "value"
        else "or remove the row"
    )
    return f"is not a number; write one such as 1250, 1.25 or 2e6, {cure}"

"""A long table, a block of lines at a time, so that millions fit in time and memory.

The first block is read cell by cell, like any table, and settles the units and the decimal mark.
pandas' C parser takes each later block that holds nothing but plain numbers. Any other block is
cut smaller, until the lines at fault are read cell by cell too. So every message comes from there.
"""

import io
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Generic, TypeVar

import pandas as pd

from rcfatigue_lib.files._grids import Row, line_end, one_line_end
from rcfatigue_lib.files._rows import data_rows, is_summary, no_rows, unheaded
from rcfatigue_lib.files._table import Table

# Characters in a block for pandas, and in one that is read cell by cell; rows in one of a sheet.
_LARGE, _SMALL, _SHEET_ROWS = 2**21, 2**14, 10_000
_Block = TypeVar("_Block")


class BlockReader(ABC, Generic[_Block]):
    """On creation the table holds its first rows, so that the caller can see to their units."""

    def __init__(self, table: Table) -> None:
        self._table, self._offset, self._line = table, 0, 1
        self._sheet_rows = table.grid.rows()
        while not table.rows:
            if not (rows := self._next_rows()):
                raise self._no_rows()
            table.rows = self._kept(rows, is_first=rows[0][0] <= table.header_line + 1)

    @abstractmethod
    def _fast(self, piece: str, lines: range) -> _Block | None:
        """The block of these lines, if pandas can take every one of them."""

    @abstractmethod
    def _careful(self, rows: Iterable[Row]) -> _Block:
        """The block of these rows, cell by cell."""

    def _kept(self, rows: Iterable[Row], *, is_first: bool = False) -> list[Row]:
        return list(data_rows(self._table, rows, is_first=is_first))

    def _no_rows(self) -> ValueError:
        return no_rows(self._table)

    def _later_blocks(self) -> Iterator[_Block]:
        """All that follows the first rows."""
        grid = self._table.grid
        if grid.cut is None:
            while rows := self._next_rows():
                yield self._careful(rows)
        else:
            yield from self._text_blocks(grid.text, self._offset, _LARGE)

    def _next_rows(self) -> list[Row]:
        """A few rows, cell by cell, keeping the place in the text."""
        grid = self._table.grid
        if grid.cut is None:
            return list(islice(self._sheet_rows, _SHEET_ROWS))
        piece, self._offset = _piece(grid.text, self._offset, _SMALL)
        rows = list(grid.cut(piece, self._line))
        self._line += piece.count("\n")
        return rows

    def _text_blocks(self, text: str, start: int, size: int) -> Iterator[_Block]:
        cut = self._table.grid.cut
        assert cut is not None
        while start < len(text):
            piece, start = _piece(text, start, size)
            lines = range(self._line, self._line + piece.count("\n"))
            block = self._fast(piece, lines)
            if block is None and size > _SMALL:
                yield from self._text_blocks(piece, 0, size // 12)
                continue
            yield self._careful(cut(piece, lines.start)) if block is None else block
            self._line = lines.stop


def _piece(text: str, start: int, size: int) -> tuple[str, int]:
    """About ``size`` characters of whole lines, each ended by one \\n; and where they stop."""
    end, quotes, counted = start + size, 0, start
    for _ in range(50):  # Go on to the end of a quoted cell that holds line breaks.
        end = line_end(text, end)
        quotes, counted = quotes + text.count('"', counted, end), end
        if quotes % 2 == 0:
            break
    piece = one_line_end(text[start:end])
    return piece + "\n" if piece and not piece.endswith("\n") else piece, end


def parsed(table: Table, piece: bytes, missing: Sequence[str] = ("",)) -> pd.DataFrame | None:
    """Whole lines by pandas' C parser, with NaN for the ``missing`` cells; None if it fails."""
    delimiter, marks = table.grid.delimiter, set(table.marks.values())
    marks = {table.decimal} if table.decimal else marks
    # Between commas a point is a decimal point. Otherwise, until one mark has been shown, a
    # mark that no number has lets only whole numbers through.
    mark = marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else "~"
    if b"~" in piece or mark == delimiter:
        return None
    try:
        return pd.read_csv(
            io.BytesIO(piece),
            sep=r"\s+" if delimiter == " " else delimiter,
            decimal=mark,
            header=None,
            skip_blank_lines=False,
            skipinitialspace=b" " in piece,  # It slows the parser by a third.
            keep_default_na=False,
            na_values=list(missing),
            encoding_errors="replace",
            low_memory=False,
        )
    except ValueError:  # Ragged rows, an open quotation mark, or nothing at all.
        return None


def is_regular(table: Table, frame: pd.DataFrame) -> bool:
    """False if :func:`data_rows` might object to a row, whatever its numbers."""
    needed = max(match.index for match in table.found.values()) + 1
    if (width := frame.shape[1]) < needed:
        return False
    nameless = [*unheaded(table), *range(table.width, width)]
    if any(index < width and frame[index].notna().any() for index in nameless):
        return False
    if table.grid.delimiter == " " and (width != table.width or frame[width - 1].isna().any()):
        return False
    others = set(range(width)) - {match.index for match in table.found.values()}
    texts = (frame[index] for index in others if frame[index].dtype.kind not in "iuf")
    return not any(is_summary(str(cell)) for own in texts for cell in own.unique())

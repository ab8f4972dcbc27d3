"""The numbers of a table of millions of rows, in which a cell may be empty."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from rcfatigue_lib.files import _blocks, _numbers, _wording
from rcfatigue_lib.files._grids import Row, cell_text
from rcfatigue_lib.files._table import Table

_EMPTY = ("", "NaN", "nan", "NA", "N/A", "NULL", "null", "-")
Block = dict[str, np.ndarray]


class LongTable(_blocks.BlockReader[Block]):
    """``labels`` is the key of the one column that holds names."""

    def __init__(self, table: Table, labels: str) -> None:
        super().__init__(table)
        self._labels = labels

    def read(self) -> Block:
        """Each column by its key, with NaN or "" for an empty cell; and each row's "line"."""
        blocks = [self._converted(self._table.rows), *self._later_blocks()]
        return {key: np.concatenate([own.pop(key) for own in blocks]) for key in list(blocks[0])}

    def _careful(self, rows: Iterable[Row]) -> Block:
        return self._converted(self._kept(rows))

    def _converted(self, rows: list[Row]) -> Block:
        table, first_rows = self._table, self._table.rows
        block: Block = {"line": np.array([line for line, _ in rows], dtype=np.int64)}
        for key, match in table.found.items():
            cells = [own[match.index] for _, own in rows]
            if key == self._labels:
                block[key] = _names(np.array(list(map(cell_text, cells)), dtype=object))
                continue
            is_empty = {
                own: isinstance(own, str) and _numbers.is_missing(own) for own in set(cells)
            }
            filled = [row for row, cell in enumerate(cells) if not is_empty[cell]]
            block[key] = np.full(len(rows), np.nan)
            if filled:
                table.rows = [rows[row] for row in filled]
                block[key][filled] = table.numbers(key)
        table.rows = first_rows
        return block

    def _fast(self, piece: str, lines: range) -> Block | None:
        table = self._table
        # A first line as wide as the header lets the others stop short, as short lorries' do.
        delimiter = table.grid.delimiter
        opening = delimiter.join("0" * table.width) + "\n"
        frame = _blocks.parsed(table, (opening + piece).encode(), _EMPTY)
        if frame is None or len(frame := frame[1:]) != len(lines):
            return None
        if not _blocks.is_regular(table, frame):
            return None
        block: Block = {"line": np.arange(lines.start, lines.stop, dtype=np.int64)}
        is_filled = np.zeros(len(lines), dtype=bool)
        for key, match in table.found.items():
            column = frame[match.index].to_numpy()
            if key == self._labels:
                block[key] = _names(column)
            elif column.dtype.kind not in "if" or np.isinf(column).any():
                return None
            else:
                block[key] = column * (table.columns[key].factor(match.unit) or 1.0)
                is_filled |= ~np.isnan(block[key])
        if not is_filled.all():  # An empty line is nothing, but any other needs a closer look.
            if frame[~is_filled].notna().any(axis=None):
                return None
            block = {key: own[is_filled] for key, own in block.items()}
        return block


def _names(cells: np.ndarray) -> np.ndarray:
    """Names as text. 7, 007 and 7.0 are one, since pandas may take a block's for numbers."""
    codes, distinct = pd.factorize(cells)
    texts = [str(own).strip() for own in distinct.tolist()]
    texts = [(own if own.isascii() else _wording.plain(own)).removesuffix(".0") for own in texts]
    texts = [own.lstrip("0") or "0" if own.isdecimal() else own for own in texts]
    return np.array([*texts, ""], dtype=object)[codes]

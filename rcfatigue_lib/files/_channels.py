"""The channels of one logger file: found on its head as for any record, and then read in blocks.

pandas' C parser takes each block that holds nothing but samples. Any other block is cut smaller,
until the lines at fault are read cell by cell. So every message comes from there.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
import pandas as pd

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files import _blocks, _pieces, _rows, _samples, _statements, record
from rcfatigue_lib.files._clock import Clock
from rcfatigue_lib.files._grids import Row, cell_text
from rcfatigue_lib.files._numbers import BEYOND, is_beyond_range, is_missing
from rcfatigue_lib.files._table import Table

_FIRST_ROWS, _SMALL, _MOST_NOTES = 50, 2**14, 1000
_FAULTS = ["err", "error", "open"]
_MISSING = ["", "NaN", "#N/A"] + [
    case(word)
    for word in ["nan", "-nan", "na", "n/a", "null", *_FAULTS]
    for case in (str.lower, str.upper, str.title)
]
_ISO_STAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d")

# For each channel: its times in seconds, if it has any, and its values. Those beyond the logger's
# range are infinite, and other lost ones are NaN.
Block = dict[str, tuple[Floats | None, Floats]]


@dataclass(frozen=True)
class Gauge:
    """One channel's place in a file. ``factor`` is from the file's ``unit`` to MPa or N·mm."""

    table: Table
    unit: str
    factor: float
    sign: float
    in_moments: bool
    is_stamped: bool
    step: float | None

    @classmethod
    def of(cls, table: Table, steel_modulus: float, reverse_sign: bool | None) -> "Gauge":
        step, is_stamped = record.use_loggers_clock(table), False
        if step:
            table.conversions.append(f"times are from the logger's step of {step:.6g} s")
        if not _is_binary(table):
            below = (row for row in _rows.filled_rows(table.grid) if row[0] > table.header_line)
            table.rows = _data_rows(table, islice(below, _FIRST_ROWS), is_first=True)[0]
            if not table.rows:
                raise _rows.no_rows(table)
            is_stamped = _samples.note_stamps(table)
        unit, in_moments = record.settle_value(table, step, steel_modulus, keep_moments=True)
        sign = _statements.tension_positive(table, "value", np.ones(1), reverse_sign)[0]
        record.warn_of_other_channels(table)
        factor = table.columns["value"].factor(unit) or 1.0
        return cls(table, unit, factor, float(sign), in_moments, is_stamped, step)

    def first_stamp(self) -> str:
        return _samples.stamps(self.table)[0] if self.is_stamped else ""


def _is_binary(table: Table) -> bool:
    return bool(table.grid.channels and table.grid.channels[0].samples)


def _data_rows(
    table: Table, rows: Iterable[Row], *, is_first: bool = False
) -> tuple[list[Row], dict[int, float]]:
    """The rows of samples, with a zero for each lost value; and by line, what stands for those."""
    lost, index, clock = {}, table.found["value"].index, table.found.get("time")

    def mended() -> Iterator[Row]:
        for line, own in rows:
            cells = own + [""] * (index + 1 - len(own))
            value, time = (
                cell_text(cells[index]),
                cells[clock.index : clock.index + 1] if clock else [],
            )
            has_time = any(re.match(r"[-+.,]?\d", cell_text(cell)) for cell in time)
            # With no time beside it, a blank is an empty row, and dashes are a rule or a unit.
            may_be_sample = value.strip("-–—") or has_time or not (clock or is_first)
            is_beyond = is_beyond_range(value)
            if may_be_sample and (is_beyond or is_missing(value) or value.lower() in _FAULTS):
                if clock and len(own) <= index:  # A line that is cut short has no sure time.
                    table.notes.append((line, " ".join(map(cell_text, own))))
                    continue
                lost[line] = np.inf if is_beyond else np.nan
                cells[index] = "0"
            yield line, cells

    return list(_rows.data_rows(table, mended(), is_first=is_first)), lost


class Reader:
    """Reads the samples of gauges that share a table. ``form`` is that of the file's dates."""

    def __init__(
        self, gauges: dict[str, Gauge], file: str, form: str | None, header: bytes = b""
    ) -> None:
        self._gauges, self._clocks = gauges, {name: Clock(form) for name in gauges}
        self._tables = {
            name: replace(own.table, grid=replace(own.table.grid, file=file), notes=[], margins=[])
            for name, own in gauges.items()
        }
        self._table = next(iter(self._tables.values()))
        self._header = {line.strip() for line in header.split(b"\n")} - {b""}
        self._is_plain = not any(own.cell_unit("value") for own in self._tables.values())

    @property
    def skipped(self) -> list[tuple[int, str]]:
        """The first lines that were passed over, for want of numbers."""
        return self._table.notes

    def loaded(self) -> Iterator[Block]:
        """The blocks of a file that is in memory whole."""
        table = self._table
        first = table.rows[0][0] if table.rows else 0
        if _is_binary(table):
            yield {name: _samples.of_binary(own) for name, own in self._tables.items()}
        elif table.grid.cut:
            text = table.grid.text.encode() + b"\n"
            yield from self.blocks(text[_pieces.line_start(text, first - 1) :], first)
        else:
            rows = (row for row in table.grid.rows() if row[0] >= first)
            while some := list(islice(rows, 10_000)):
                yield self._careful(some)

    def blocks(self, piece: bytes, line: int) -> Iterator[Block]:
        """The samples in whole lines of text, of which the first has that number."""
        if self._is_plain and (block := self._fast(piece)):
            yield block
        elif len(piece) <= _SMALL or piece.count(b"\n") < 24:
            yield self.cell_by_cell(piece, line)
        else:
            start = 0
            while start < len(piece):
                end = piece.find(b"\n", start + len(piece) // 12) + 1 or len(piece)
                yield from self.blocks(piece[start:end], line)
                start, line = end, line + piece.count(b"\n", start, end)

    def cell_by_cell(self, piece: bytes, first: int) -> Block:
        """The samples in a few lines, past any header that comes again in joined files."""
        grid, lines = self._table.grid, piece.split(b"\n")
        repeats = {
            number
            for number, line in enumerate(lines, first)
            if line.strip() in self._header or line.lstrip(b'"').startswith(b"TOA5")
        }
        assert grid.cut is not None
        rows = [
            row for row in grid.cut(piece.decode(errors="replace"), first) if row[0] not in repeats
        ]
        for line, cells in rows if grid.channels and self._header else ():
            if cells and str(cells[0])[:1].isalpha() and not is_missing(str(cells[0])):
                raise ValueError(f"{grid.place(line)}: another header begins; split the file here")
        return self._careful(rows)

    def _careful(self, rows: list[Row]) -> Block:
        block: Block = {}
        for name, table in self._tables.items():
            gauge = self._gauges[name]
            table.rows, lost = _data_rows(table, rows)
            del table.notes[_MOST_NOTES:], table.margins[:]
            times = self._careful_times(name) if "time" in table.found and not gauge.step else None
            values = np.array([lost.get(line, 0.0) for line, _ in table.rows])
            table.rows = [row for row in table.rows if row[0] not in lost]
            if table.rows:
                values[values == 0] = table.numbers("value")
            block[name] = times, values
        return block

    def _careful_times(self, name: str) -> Floats:
        table = self._tables[name]
        if not table.rows:
            return np.empty(0)
        if not self._gauges[name].is_stamped:
            return table.numbers("time")
        return _samples.seconds_of_rows(table, self._clocks[name])

    def _fast(self, piece: bytes) -> Block | None:
        """The block, if every line of it is a plain sample."""
        # To look for one letter takes no time, for two a little, and for the pattern much more.
        if (b"v" in piece or b"V" in piece) and b"ov" in piece.lower():
            piece = BEYOND.sub(b"inf", piece)
        frame = _blocks.parsed(self._table, piece, _MISSING)
        if frame is None or not _blocks.is_regular(self._table, frame):
            return None
        block: Block = {}
        times: dict[int, Floats | None] = {}
        for name, table in self._tables.items():
            gauge, clock = self._gauges[name], table.found.get("time")
            if (values := _numbers(frame, table.found["value"].index)) is None:
                return None
            if clock and not gauge.step:
                if clock.index not in times:
                    times[clock.index] = self._fast_times(name, frame)
                if (own := times[clock.index]) is None or not np.isfinite(own).all():
                    return None
            block[name] = own if clock and not gauge.step else None, values * gauge.factor
        return block

    def _fast_times(self, name: str, frame: pd.DataFrame) -> Floats | None:
        table = self._tables[name]
        match = table.found["time"]
        if not self._gauges[name].is_stamped:
            numbers, factor = _numbers(frame, match.index), table.columns["time"].factor(match.unit)
            return numbers if numbers is None or factor in (None, 1) else numbers * (factor or 1)
        columns = [frame.get(own.index) for key, own in table.found.items() if key != "value"]
        if any(own is None or not isinstance(own.iloc[0], str) for own in columns):
            return None
        if "date" not in table.found and _ISO_STAMP.match(frame[match.index].iloc[0]):
            dates = pd.to_datetime(
                frame[match.index], format="ISO8601", utc=True, errors="coerce", cache=False
            )
            if dates.notna().all():
                return np.asarray(dates.to_numpy("datetime64[us]").astype(np.int64) / 1e6)
        return _samples.seconds_of_frame(table, self._clocks[name], frame)


def _numbers(frame: pd.DataFrame, index: int) -> Floats | None:
    is_numeric = index in frame and frame[index].dtype.kind in "if"
    return frame[index].to_numpy(float) if is_numeric else None

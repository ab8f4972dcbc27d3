"""A record's samples, with their times, read in blocks."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files._blocks import BlockReader, is_regular, parsed
from rcfatigue_lib.files._clock import Clock, is_stamp
from rcfatigue_lib.files._grids import Row
from rcfatigue_lib.files._numbers import is_beyond_range, is_missing
from rcfatigue_lib.files._table import Table

_NO_TIME = "is not a time, or has no clear date; write 2024-03-31 14:05:00.25"


class Block(NamedTuple):
    """Samples with their line numbers, and the lines that have no value.

    ``beyond_range`` has those of them that mark a reading beyond the logger's range.
    """

    lines: NDArray[np.int64]
    values: Floats
    times: Floats | None
    missing: list[int]
    beyond_range: Sequence[int] = ()


def of_binary(table: Table) -> tuple[Floats | None, Floats]:
    """The times and values of a binary file, which needs no parsing. Lost values stay in."""
    numbers = {}
    for key, match in table.found.items():
        samples, column = table.grid.channels[match.index].samples, table.columns[key]
        assert samples is not None
        if (values := samples()).dtype.kind not in "iuf" or not values.size:
            raise ValueError(f"{table.place(key)} holds no numbers; choose another channel")
        if (factor := column.factor(match.unit) if match.unit else 1.0) is None:
            raise table.unknown_unit(key, match.unit)
        numbers[key] = values.astype(float) * factor
    values, times = numbers["value"], numbers.get("time")
    if times is not None and (times.size != values.size or not np.isfinite(times).all()):
        cure = 'pass columns={"time": None}'
        raise ValueError(f"{table.place('time')} lacks a time for some samples; {cure}")
    if not np.isfinite(values).any():
        raise ValueError(f"{table.place('value')}: every sample is empty or not a number")
    return times, values


def of_channels(table: Table) -> Block:
    """The same as a block. The samples count as lines from the second."""
    times, values = of_binary(table)
    lines, kept = np.arange(2, values.size + 2, dtype=np.int64), np.isfinite(values)
    times = None if times is None else times[kept]
    missing, beyond = lines[~kept].tolist(), lines[np.isinf(values)].tolist()
    return Block(lines[kept], values[kept], times, missing, beyond)


def note_stamps(table: Table) -> bool:
    """Whether the times in the first rows are stamps, which then need no unit."""
    if is_stamped := "time" in table.found and is_stamp(table.texts("time")[0]):
        table.found["time"] = replace(table.found["time"], unit="hh:mm:ss", source="the cells")
    return is_stamped


def stamps(table: Table) -> list[str]:
    """The times of the table's rows, with their dates before them."""
    return _dated(table.texts("time"), table.texts("date") if "date" in table.found else None)


def _dated(times: list[str], dates: list[str] | None) -> list[str]:
    """A workbook's date comes with a time of 00:00:00, which goes."""
    if not dates:
        return times
    return [f"{date.partition(' ')[0]} {time}" for date, time in zip(dates, times, strict=True)]


def seconds_of_rows(table: Table, clock: Clock, skip: int = 0) -> Floats:
    """From the stamps of the table's rows, past the first ``skip``. A bad one is refused."""
    seconds = clock.seconds(stamps(table)[skip:])
    if (bad := np.flatnonzero(np.isnan(seconds))).size:
        raise table.error("time", skip + int(bad[0]), _NO_TIME)
    return seconds


def seconds_of_frame(table: Table, clock: Clock, frame: pd.DataFrame) -> Floats | None:
    """From the stamps that pandas has parsed; None if any is bad."""
    texts = {
        key: frame[match.index].to_numpy(object, na_value="").tolist()
        for key, match in table.found.items()
        if key != "value"
    }
    if any(not isinstance(own[0], str) for own in texts.values()):
        return None
    seconds = clock.seconds(_dated(texts["time"], texts.get("date")))
    return None if np.isnan(seconds).any() else seconds


class Samples(BlockReader[Block]):
    """Reads the columns "value" and, if they are there, "time" and "date"."""

    def __init__(self, table: Table) -> None:
        self._clock = Clock()
        self._missing: list[int] = []
        self._beyond: list[int] = []
        super().__init__(table)
        self._stamped = note_stamps(table)
        self._keys = ["value", "time"] if "time" in table.found and not self._stamped else ["value"]
        self._plain = not any(table.cell_unit(key) for key in self._keys)

    def read(self, *, stop_at_missing: bool) -> Block:
        """The whole record, or the blocks up to the first that lacks a value."""
        blocks = []
        for block in chain([self._converted(skip=0)], self._later_blocks()):
            blocks.append(block)
            if block.missing and stop_at_missing:
                break
        lines, values, times, missing, _ = zip(*blocks, strict=True)
        seconds = None if times[0] is None else np.concatenate(times)
        if seconds is not None and self._stamped:
            seconds = (seconds - seconds[0]).round(9)
        lost = [*chain(*missing)]
        return Block(np.concatenate(lines), np.concatenate(values), seconds, lost, self._beyond)

    def _no_rows(self) -> ValueError:
        if not self._missing:
            return super()._no_rows()
        place = self._table.place_of_line("value", self._missing[0])
        return ValueError(f"{place}: every sample is empty or not a number")

    def _kept(self, rows: Iterable[Row], *, is_first: bool = False) -> list[Row]:
        return super()._kept(self._with_values(rows), is_first=is_first)

    def _with_values(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Set aside the samples that have no value, which a table would skip as notes."""
        table = self._table
        for line, cells in rows:
            own = {k: str(cells[m.index]) for k, m in table.found.items() if m.index < len(cells)}
            value = own.get("value", "")
            # With no time beside it, a blank is an empty row, and dashes are a rule or a unit.
            may_be_sample = value.strip("-–—") or re.match(r"[-+.,]?\d", own.get("time", ""))
            is_beyond = is_beyond_range(value)
            if line > table.header_line and may_be_sample and (is_beyond or is_missing(value)):
                self._missing.append(line)
                self._beyond += [line] * is_beyond
            else:
                yield line, cells

    def _careful(self, rows: Iterable[Row]) -> Block:
        # The record's first row comes along, so that a change of unit in the cells shows.
        self._table.rows = self._table.rows[:1] + self._kept(rows)
        return self._converted(skip=1)

    def _converted(self, skip: int) -> Block:
        table = self._table
        numbers = {key: table.numbers(key)[skip:] for key in self._keys}
        if self._stamped:
            numbers["time"] = seconds_of_rows(table, self._clock, skip)
        lines = np.array([line for line, _ in table.rows[skip:]], dtype=np.int64)
        missing, self._missing = self._missing, []
        return Block(lines, numbers["value"], numbers.get("time"), missing)

    def _fast(self, piece: str, lines: range) -> Block | None:
        table = self._table
        frame = parsed(table, piece.encode()) if self._plain else None
        if frame is None or len(frame) != len(lines) or not is_regular(table, frame):
            return None
        numbers = {}
        for key in self._keys:
            match = table.found[key]
            column = frame[match.index].to_numpy()
            if column.dtype.kind not in "if" or not np.isfinite(column).all():
                return None
            numbers[key] = column * (table.columns[key].factor(match.unit) or 1.0)
        if self._stamped:
            if (seconds := seconds_of_frame(table, self._clock, frame)) is None:
                return None
            numbers["time"] = seconds
        numbered = np.arange(lines.start, lines.stop, dtype=np.int64)
        return Block(numbered, numbers["value"], numbers.get("time"), [])

"""Pass a folder's samples to the counters, on one clock and without the loggers' error codes."""

import sys
import time
from collections import Counter
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files import record
from rcfatigue_lib.files._folder import Folder
from rcfatigue_lib.files._logger_file import LoggerFile

if TYPE_CHECKING:
    from rcfatigue_lib.loads import RecordCounter

_DAY, _MOST_AT_ONCE = 86_400, 2**20
_CODES = np.array([*record.CODES, *np.negative(record.CODES), -999, -999.9, -999.99])
# These codes are the ends of a logger's numbers, and so may stand for a reading beyond them.
_ENDS = [6999, 7999, 32767, 32768]
# Instruments write a number such as 9.9e37 for an overload.
_OVERLOAD = 1e30
_QUIET_SECONDS = 2.0
# A spreadsheet's number for 1 January 1970, from which the counters reckon dates.
_SPREADSHEET_1970 = 25_569

Progress = bool | Callable[[float], object] | None


class Meter:
    """Tells how much of the bytes has been read. In a notebook, closing it leaves no trace."""

    def __init__(self, total: int, progress: Progress) -> None:
        self._total, self._done, self._progress, self._shown = total, 0, progress, ""
        self._silent_until = time.monotonic() + _QUIET_SECONDS * (progress is None)
        self._display: Any = None

    def advance(self, size: int) -> None:
        self._done += size
        share = min(1.0, self._done / self._total)  # A logger may still be writing.
        if callable(self._progress):
            self._progress(share)
        elif self._progress is not False and time.monotonic() >= self._silent_until:
            line = f"Counting: {int(100 * share)}% of {self._total / 1e6:,.1f} MB"
            if line != self._shown:
                self._show(line)
            self._shown = line

    def _show(self, line: str) -> None:
        ipython: Any = sys.modules.get("IPython")  # A notebook has imported it already.
        if not (ipython and hasattr(ipython.get_ipython(), "kernel")):
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        elif self._display is None:
            self._display = ipython.display.display({"text/plain": line}, raw=True, display_id=True)
        else:
            self._display.update({"text/plain": line}, raw=True)

    def close(self) -> None:
        if self._display is not None:
            self._display.update({"text/plain": ""}, raw=True)
        elif self._shown:
            print(file=sys.stderr, flush=True)


class Feeder:
    """``codes`` counts, for each channel, the samples that were a logger's code for a lost one."""

    def __init__(
        self, folder: Folder, counters: Mapping[str, "RecordCounter"], sample_rate: float | None
    ) -> None:
        self._folder, self._counters, self._sample_rate = folder, counters, sample_rate
        self._end: float | None = None
        self._step = 0.0
        self.codes: Counter[str] = Counter()

    def feed(self, file: LoggerFile, meter: Meter) -> int:
        """Count one file, and return its number of rows."""
        shift, rows = self._shift(file), Counter[str]()
        for block in file.blocks(meter.advance):
            times: Floats = np.empty(0)
            for name, (own_times, values) in block.items():
                gauge = file.gauges[name]
                if own_times is None:
                    step = gauge.step or 1 / (self._sample_rate or np.nan)
                    times = (rows[name] + np.arange(values.size, dtype=np.float64)) * step + shift
                else:
                    times = own_times + shift if shift else own_times
                rows[name] += values.size
                readings = self._without_codes(name, values, gauge.factor)
                self._add(name, times, readings if gauge.sign > 0 else 0 - readings, file.name)
            for name in file.lacks:
                self._add(name, times, np.full(times.size, np.nan), file.name)
        return max(rows.values(), default=0)

    def _shift(self, file: LoggerFile) -> float:
        """What to add to a file's times, for it to follow the file before."""
        if self._folder.times == "spreadsheet dates" and not self._folder.end_to_end:
            return -float(_DAY * _SPREADSHEET_1970)
        if self._end is None:
            return 0.0
        shift = self._end + self._step - self._folder.start(file)
        if self._folder.end_to_end:
            return shift
        return float(_DAY * round(shift / _DAY)) if self._folder.times == "times of day" else 0.0

    def _add(self, name: str, times: Floats, values: Floats, source: str) -> None:
        for start in range(0, times.size, _MOST_AT_ONCE):
            part = slice(start, start + _MOST_AT_ONCE)
            self._counters[name].add(times[part], values[part], source)
        if times.size:
            steps = np.diff(times[-200:])
            self._step = float(np.median(steps[steps > 0])) if (steps > 0).any() else self._step
            self._end = float(times[-1] if self._end is None else max(self._end, times[-1]))

    def _without_codes(self, name: str, values: Floats, factor: float) -> Floats:
        """A code is one of a few numbers, in the file's unit, that lies far from the readings."""
        low, high = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
        codes = _CODES * factor
        is_code = np.zeros(values.size, dtype=bool)
        for code in codes[(codes >= low - 1e-9 * factor) & (codes <= high + 1e-9 * factor)]:
            is_code |= np.abs(values - code) < 1e-6 * factor
        if max(-low, high) > _OVERLOAD * factor:
            values = np.where(np.abs(values) > _OVERLOAD * factor, np.inf, values)
        if not is_code.any():
            return values
        if (readings := values[~is_code & np.isfinite(values)]).size:
            low, high = np.quantile(readings, [0.001, 0.999])
            is_code &= (values < 2 * low - high) | (values > 2 * high - low)
        self.codes[name] += int(np.count_nonzero(is_code))
        is_end = np.isin(np.abs(values / factor).round(), _ENDS)
        return np.where(is_code, np.where(is_end, np.inf, np.nan), values)

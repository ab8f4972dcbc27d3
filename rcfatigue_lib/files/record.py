"""Read a measured record, and find its gaps."""

import re
from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcfatigue_lib import _units
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files import (
    _closing,
    _headers,
    _layout,
    _meaning,
    _numbered,
    _options,
    _samples,
    _statements,
    _traffic_units,
    _values,
    _wording,
)
from rcfatigue_lib.files._headers import Column
from rcfatigue_lib.files._options import Columns, Units
from rcfatigue_lib.files._sources import Limits, Source
from rcfatigue_lib.files._table import Table
from rcfatigue_lib.section import Section

LIMITS = Limits(megabytes=500, cells=10_000_000)
# A bar's stress cannot stray further from its usual level, nor matter if it varies less.
MOST_SWING, LEAST_SWING = 1500.0, 0.01

_GAUGE = "(?:gauge|gage|sg|dms|ch|channel|sensor)"
_NUMBER = r"(?:[a-z]?\d+)?"
_VALUE_NAMES = [
    f"(?:measured|{_GAUGE}{_NUMBER})?{_traffic_units.QUANTITY}{_GAUGE}?{_NUMBER}",
    f"(?:{_GAUGE}|value|reading|signal){_NUMBER}",
    f"(?:{_GAUGE}{_NUMBER})?(?:axial(?:strain|stress)|dehnung){_NUMBER}",
]
# A logger may head its time stamps with their form, where a unit would stand.
_TIME_UNITS = _units.factors("time") | dict.fromkeys(["hh:mm:ss", "UTC", "TS"], 1.0)
_TIME_NAMES = [
    "(?:elapsed|relative|rel|test)?time(?:stamp|elapsed)?|date(?:and)?time|t|sec|seconds|zeit",
    "run(?:ning)?time|laufzeit|temps|tiempo|tempo|elapsed",
    "date",
]
_TIME = Column(
    "time", _TIME_NAMES, "Time (s)", _TIME_UNITS, "s", required=False, subject="times?|zeit"
)
_DATE = Column("date", ["date|datum"], "Date", required=False)
_KINDS = "specimen|run|test|(?:gauge|gage|channel|sensor)(?: (?:id|name|no))?$"
# Words which show that a column holds no samples of the stress.
_STATISTICS = "ranges?|amplitudes?|rms|std|max|min|maximum|minimum|peaks?|avg|average|mean"

# What loggers write for a lost sample, with either sign.
CODES = [6999, 7999, 9999, 9999.9, 9999.99, 32767, 32768, 99999, 999999]
_MARK_IT = "replace it with NaN, or with INF if it may stand for a reading beyond the range"

_Lines = NDArray[np.int64]


def read_record(
    path: Source,
    *,
    section: Section | None = None,
    steel_modulus: float = 200_000.0,
    unit: Units | None = None,
    gaps: Literal["refuse", "join"] = "refuse",
    columns: Columns | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    keep_moments: bool = False,
    reverse_sign: bool | None = None,
    serial_dates: Literal["warn", "refuse"] = "warn",
) -> "pd.Series[float]":
    """Read text, a workbook or a logger's file, of up to 500 MB, as stress in the bars, in MPa.

    The record may be of stress in a bar, of its strain or of moment. Any offset is kept. An empty
    or NaN sample, or a jump in time, is a gap. :doc:`/book/files` lists the forms that are read.

    Args:
        path: A file's name, an open file, or the text itself.
        section: Turns moments into stresses. Its sizes are in mm.
        steel_modulus: Turns strains into stresses, in MPa.
        unit: For a file that states none, such as "microstrain" or "kNm"; or units by key, as in
            ``{"time": "ms"}``.
        gaps: "refuse" stops at a gap, with its line. "join" closes the gaps up, with a warning:
            any peak inside them is lost.
        columns: By the key "value", "time" or "date", a column's header or its number from 0; or
            None to leave that column out.
        decimal: "." or ",", if a message asks for it.
        sheet: The name of a workbook's sheet, or of a TDMS file's group.
        encoding: The file's, if it is neither Unicode nor Windows-1252.
        keep_moments: Leave a record of moments in N·mm, so that it needs no ``section``.
        reverse_sign: True for a file with compression or hogging positive, whose signs are then
            reversed. False reads them as they stand, whatever the file says.
        serial_dates: For times with no unit that look like a spreadsheet's count of days. "warn"
            reads them as seconds, and "refuse" asks for their unit.

    Returns:
        A Series named "stress", in MPa, or for kept moments one named "moment", in N·mm. The index
        is ``time_s``, counted from the first sample if the file has time stamps; with no times, it
        is ``sample``. If gaps were joined at samples such as INF or OVER, their number is in
        ``attrs["beyond_range"]``.
    """
    if gaps not in ("refuse", "join"):
        raise ValueError(f'gaps must be "refuse" or "join", not {gaps!r}')
    _options.require_choice("serial_dates", serial_dates, "warn", "refuse")
    factors = _traffic_units.factors(steel_modulus, section, keep_moments)
    wanted = wanted_columns(factors)
    shared = {"columns": columns, "decimal": decimal, "sheet": sheet, "encoding": encoding}
    own = _traffic_units.given(steel_modulus, section, keep_moments)
    own |= {"unit": unit, "gaps": gaps if gaps == "join" else None, "reverse_sign": reverse_sign}
    options = _options.checked(wanted, "value", **shared, **own)
    table = _layout.find_header(path, wanted, options, LIMITS)
    step = use_loggers_clock(table)
    is_binary = table.grid.channels and table.grid.channels[0].samples
    samples = None if is_binary else _samples.Samples(table)
    unit, in_moments = settle_value(table, step, steel_modulus, keep_moments=keep_moments)
    block = (
        samples.read(stop_at_missing=gaps == "refuse") if samples else _samples.of_channels(table)
    )
    lines, values, times, missing, beyond = block
    if step:
        times = (lines - table.header_line - 1).astype(np.float64) * step
        table.conversions.append(f"times are from the logger's step of {step:.6g} s")
    question_serial_dates(table, None if step else times, refuse=serial_dates == "refuse")
    _report_gaps(table, lines, None if step else times, missing, refuse=gaps == "refuse")
    (_check_moments if in_moments else _check_swing)(table, lines, values)
    _refuse_logger_codes(table, lines, values / (table.columns["value"].factor(unit) or 1))
    values = _statements.tension_positive(table, "value", values, reverse_sign)
    warn_of_other_channels(table)
    index = (
        pd.RangeIndex(values.size, name="sample")
        if times is None
        else pd.Index(times, name="time_s")
    )
    record = pd.Series(values, index, name="moment" if in_moments else "stress")
    if beyond:
        record.attrs["beyond_range"] = len(beyond)
        table.cautions.append(
            f"{table.place_of_line('value', beyond[0])}: a reading beyond the logger's range is "
            f"lost, so the damage is TOO LOW. Such samples: {len(beyond):,}"
        )
    return _closing.accounted(table, record)


def wanted_columns(factors: dict[str, float]) -> list[Column]:
    example, subject = "Strain (microstrain)", _traffic_units.SUBJECT
    return [Column("value", _VALUE_NAMES, example, factors, subject=subject), _TIME, _DATE]


def settle_value(
    table: Table, step: float | None, steel_modulus: float, *, keep_moments: bool
) -> tuple[str, bool]:
    """From the header and the first rows: the samples' unit, and whether they stay moments."""
    _meaning.settle_units(table)
    unit = _traffic_units.assign_unit(table, "value")
    in_moments = keep_moments and _traffic_units.is_moment(unit)
    if keep_moments:
        _traffic_units.forbid_mixing(table, "value", moments=in_moments)
    _traffic_units.note_conversion(table, unit, steel_modulus, in_moments=in_moments)
    if table.rows:
        _check_first_rows(table, step)
    return unit, in_moments


def use_loggers_clock(table: Table) -> float | None:
    """Take the column that a logger names as the channel's times; or else return its step."""
    if not table.grid.channels or "time" in table.options.columns:
        return None
    channel = table.grid.channels[table.found["value"].index]
    if channel.clock not in (None, table.found["value"].index):
        (match,) = _headers.matches(table.header, _TIME, channel.clock)
        table.found["time"] = replace(match, unknown=())
        return None
    return channel.step


def _check_first_rows(table: Table, step: float | None) -> None:
    grid, match = table.grid, table.found["value"]
    if "time" not in table.found and len(grid.joins) > 2:
        table.warn("value", "is in several blocks with no times, so a pause cannot be seen")
    is_untimed = not step and "time" not in table.found and "time" not in table.options.columns
    rising = (i for i in table.left() if _numbered.rises(table.column_texts(i)[:20]))
    if is_untimed and (index := next(rising, None)) is not None:
        table.cautions.append(
            f"{grid.label}: no column is known to be time, so a jump in time cannot be seen; if "
            f'"{table.header[index]}" counts time or samples, pass '
            f'columns={{"time": {table.reference(index)}}}'
        )
    found = re.search(rf"\b(?:{_STATISTICS})\b", _wording.sentence(match.header))
    if found and not grid.channels:
        table.warn("value", f'was read as samples, though its header says "{found[0]}"')
    _refuse_counters(table)
    _values.warn_of_left_columns(table, kinds=_KINDS, harmless="time|zeit")


def warn_of_other_channels(table: Table) -> None:
    """A channel that the reader chose for its name need not be the one that matters."""
    if "value" in table.options.columns:
        return
    column, others = table.columns["value"], []
    for index in table.left():
        (match,) = _headers.matches(table.header, column, index)
        unit = match.unit or "".join(table.unit_row[index : index + 1])
        is_named = match.rank >= 0 or _wording.quantity(match.header)
        is_label = re.fullmatch(_KINDS, _wording.sentence(match.header))
        if _headers.is_gauge_unit(unit) or (is_named and not (unit or is_label)):
            others.append(table.reference(index))
    if others:
        table.warn(
            "value",
            f"was read, and not {', '.join(others[:12])}{' or others' * (len(others) > 12)}; "
            f'choose the channel, as in columns={{"value": {others[0]}}}',
        )


def _refuse_logger_codes(table: Table, lines: _Lines, readings: Floats) -> None:
    """A code lies far beyond every true reading. ``readings`` are in the file's own unit."""
    is_code = np.isin(np.abs(readings).round(4), CODES)
    if is_code.all() or not is_code.any():
        return
    low, high = readings[~is_code].min(), readings[~is_code].max()
    is_far = is_code & ((readings < 2 * low - high) | (readings > 2 * high - low))
    if is_far.any():
        first = int(is_far.argmax())
        raise ValueError(
            f"{table.place_of_line('value', int(lines[first]))}: {readings[first]:g} is far from "
            f"every other sample, and is a logger's code for a lost one; {_MARK_IT}"
        )


def _refuse_counters(table: Table) -> None:
    """Samples do not count 0, 1, 2, …, nor do their whole parts, as in 0,15 over 1,12."""
    texts = table.texts("value")[:50]
    parts = [re.fullmatch(r"(\d+)([, ]\d+)?", text) for text in texts]
    wholes = [int(part[1]) for part in parts if part]
    if len(wholes) < max(3, len(texts)) or set(np.diff(wholes)) != {1}:
        return
    if table.width == 1 and all(part and part[2] for part in parts) and not table.decimal:
        raise ValueError(
            f"{table.place('value')}: each line seems to hold a counter and then a sample; if so, "
            'pass columns={"value": 1}, and if it is one number, pass decimal=","'
        )
    if table.left() and wholes[0] <= 1 and not any(part and part[2] for part in parts):
        table.warn("value", "only counts up, as the number of a row does; is another column meant?")


def _report_gaps(
    table: Table, lines: _Lines, times: Floats | None, missing: list[int], *, refuse: bool
) -> None:
    firsts = [(line, "value", "the sample is empty or not a number") for line in missing[:1]]
    if times is None:  # Only the lines can show that a sample is absent.
        breaks = np.flatnonzero(np.diff(lines) > 1)
        firsts += [(lines[i] + 1, "value", "the line has no sample") for i in breaks[:1]]
    else:
        breaks, step = _jumps(table, lines, times)
        for i in breaks[:1]:
            jump = f"time goes from {times[i]:.12g} to {times[i + 1]:.12g} s"
            firsts.append((lines[i + 1], "time", f"{jump}, where the usual step is {step:.4g} s"))
    if not firsts:
        return
    line, key, problem = min(firsts, key=lambda first: first[0])
    place = table.place_of_line(key, int(line))
    if refuse:
        raise ValueError(
            f"{place}: a gap in the record: {problem}. A peak may be lost there; mend the file, "
            'or pass gaps="join" to close up every gap'
        )
    count = np.union1d(breaks + 1, np.searchsorted(lines, missing)).size
    table.cautions.append(
        f"{place}: {problem}. Gaps closed up: {count:,}, of which this is the first; any cycles in "
        "them are not counted"
    )


def _jumps(table: Table, lines: _Lines, times: Floats) -> tuple[NDArray[np.intp], float]:
    """The samples after which time jumps or runs back, and the usual step."""
    steps = np.diff(times)
    forward = steps[steps > 0]  # A coarse clock gives several samples the same time.
    step = float(np.quantile(forward, 0.5, method="lower")) if forward.size else 0.0
    long = steps > 1.5 * step
    doubled = np.flatnonzero(long & (steps < 2.5 * step))
    if doubled.size > max(10, steps.size / 100):
        long[doubled] = False
        table.cautions.append(
            f"{table.place_of_line('time', int(lines[doubled[0] + 1]))}: this is the first of "
            f"{doubled.size:,} steps of about twice the usual {step:.4g} s. They were taken for "
            "rounded times; if samples were dropped, peaks may be lost"
        )
    return np.flatnonzero(long | (steps < 0)), step


def question_serial_dates(table: Table, times: Floats | None, *, refuse: bool) -> None:
    """They are never taken for days unasked, as seconds since midnight can look the same."""
    if times is None or not times.size or table.found["time"].unit:
        return
    # Rounding can give the first samples the very same time.
    is_fine_grained = times.size > 1 and 0 <= np.median(np.diff(times[:40])) < 1e-3
    is_named = re.search("(?i)date|stamp", table.found["time"].header)
    if not (30_000 < times[0] < 70_000 and (is_fine_grained or is_named)):
        return
    if refuse:
        raise ValueError(
            f"{table.place('time')} has no unit, and {times[0]:.12g} looks like a spreadsheet's "
            'count of days; pass unit={"time": "days"} if it is, or unit={"time": "s"} for seconds'
        )
    table.cautions.append(
        f"{table.place('time')} was read as seconds, but looks like a spreadsheet's count of "
        'days; if it is, pass unit={"time": "days"}'
    )


def _check_moments(table: Table, lines: _Lines, moments: Floats) -> None:
    if (beyond := np.flatnonzero(np.abs(moments) > _traffic_units.MOST_MOMENT)).size:
        raise ValueError(
            f"{table.place_of_line('value', int(lines[beyond[0]]))}: this sample is "
            f"{moments[beyond[0]] / 1e6:,.6g} kN·m, beyond any beam. Check the unit; if it is a "
            f"logger's code for a lost sample, {_MARK_IT}"
        )
    if 0 < (swing := np.ptp(moments)) < _traffic_units.LEAST_MOMENT:
        table.cautions.append(
            f"{table.place('value')}: the moment varies by only {swing:.2g} N·mm; check the unit"
        )


def _check_swing(table: Table, lines: _Lines, values: Floats) -> None:
    swings = np.abs(values - np.quantile(values, 0.5, method="higher"))
    if (largest := swings.max()) > MOST_SWING:
        first = int(np.argmax(swings > MOST_SWING))
        raise ValueError(
            f"{table.place_of_line('value', int(lines[first]))}: this sample is "
            f"{swings[first]:,.6g} MPa from the record's median, beyond any bar. Check the unit; "
            f"if it is a logger's code for a lost sample, such as -9999, {_MARK_IT}"
        )
    if 0 < largest < LEAST_SWING:
        table.cautions.append(
            f"{table.place('value')}: the stress strays only {largest:.2g} MPa from its median; "
            "check the unit"
        )

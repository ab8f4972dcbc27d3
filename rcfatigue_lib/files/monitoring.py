"""Count a folder of logger files as one record."""

import os
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcfatigue_lib import _checks
from rcfatigue_lib._result import Result
from rcfatigue_lib.files import _closing, _options, _traffic_units, record
from rcfatigue_lib.files._feeding import Feeder, Meter, Progress
from rcfatigue_lib.files._folder import Folder
from rcfatigue_lib.files._logger_file import Request
from rcfatigue_lib.files._options import Columns, Units
from rcfatigue_lib.files.accounts import Account

if TYPE_CHECKING:
    from rcfatigue_lib.loads import CountedRecord

_MOST_NAMED = 5


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Monitoring(Result):
    """The counted channels of a folder. ``monitoring["SG1"]`` and ``monitoring[0]`` each give one.

    Args:
        channels: By name, each :class:`~rcfatigue_lib.loads.CountedRecord`.
        files: Each ``file`` in the order counted, with its ``rows`` and ``sha256``; and then those
            that were left out, each with the reason as its ``note``.
        order: How the files were put in order, as a sentence.
        accounts: By channel, how the first file that has it was read.
        cautions: The warnings that were given.
    """

    channels: "Mapping[str, CountedRecord]"
    files: pd.DataFrame
    order: str
    accounts: Mapping[str, Account]
    cautions: Sequence[str]

    def __getitem__(self, channel: str | int) -> "CountedRecord":
        if isinstance(channel, int):
            return list(self.channels.values())[channel]
        if channel not in self.channels:
            raise KeyError(f"{channel!r} was not counted; the channels are {list(self.channels)}")
        return self.channels[channel]

    def to_frame(self) -> pd.DataFrame:
        """A row for each channel."""
        return pd.concat([own.to_frame() for own in self.channels.values()])

    def table(self) -> pd.DataFrame:
        """The numbers as text, rounded for reading."""
        return pd.concat([own.table() for own in self.channels.values()]).fillna("–")

    def _headline(self) -> str:
        counted = int(self.files["rows"].notna().sum())
        return f"Files counted: {counted:,} of {len(self.files):,}. {self.order}"


def read_monitoring(
    path: str | os.PathLike[str],
    *,
    channels: Sequence[str | int] | str | int | None = None,
    pattern: str = "*",
    drop_spikes: bool = False,
    progress: Progress = None,
    sample_rate_hz: float | None = None,
    day_first: bool | None = None,
    end_to_end: bool = False,
    steel_modulus: float = 200_000.0,
    unit: Units | None = None,
    columns: Columns | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    reverse_sign: bool | None = None,
) -> Monitoring:
    """Count a folder of logger files, or one file of any size, as one record in little memory.

    Each file is of a form that :func:`read_record` takes. Stress and strain become MPa, and moments
    N·mm. Whatever is doubtful or left out gets a warning. :doc:`/book/monitoring` has the rules.

    Args:
        path: The folder, or the file.
        channels: Their headers, or their columns' numbers from 0. A file's only gauge needs none.
        pattern: Chooses the files, as in ``"*.dat"``; ``"**/*.dat"`` looks in subfolders too.
        drop_spikes: Whether to leave out the samples that are flagged as spikes.
        progress: True shows the share read, and False does not. By default it is shown after two
            seconds. A notebook clears it at the end. A function is called with it, from 0 to 1.
        sample_rate_hz: For files that have no times, in samples a second.
        day_first: For dates such as 01/02/2024, if no other file settles it.
        end_to_end: True takes the files by name, each straight after the one before.
        steel_modulus: Turns strains into stresses, in MPa.
        unit: For files that state none, such as "microstrain"; or units by key.
        columns: By the key "time" or "date", a column's header or its number from 0, or None.
        decimal: "." or ",", if a message asks for it.
        sheet: The name of a workbook's sheet, or of a TDMS file's group.
        encoding: The files', if it is neither Unicode nor Windows-1252.
        reverse_sign: True for files with compression or hogging positive.
    """
    from rcfatigue_lib import loads  # It imports this package, for the readers that it offers.

    if not isinstance(path, str | os.PathLike) or path == "":
        raise ValueError(f"give the name of a folder or a file, not {path!r}")
    if not isinstance(pattern, str) or not pattern or Path(pattern).anchor:
        raise ValueError(f'pattern must be like "*.dat", inside the folder, not {pattern!r}')
    if sample_rate_hz is not None:
        _checks.positive("sample_rate_hz", sample_rate_hz)
    flags = {"drop_spikes": drop_spikes, "day_first": day_first, "end_to_end": end_to_end}
    for name, flag in flags.items():
        _options.require_choice(name, flag, True, False)
    given: dict[str, Any] = {"unit": unit, "columns": columns, "decimal": decimal, "sheet": sheet}
    given |= {"encoding": encoding, "reverse_sign": reverse_sign}
    try:
        request = _request(channels, steel_modulus, given)
        folder = Folder(Path(path).expanduser(), pattern, request, day_first, end_to_end)
    except ValueError as error:
        raise ValueError(_for_channels(str(error))) from None
    _require_rate(folder, sample_rate_hz)
    _refuse_serial_dates(folder)

    first = {
        key: next(own.gauges[key] for own in folder.files if key in own.gauges)
        for key in request.channels
    }
    names = {key: key or gauge.table.found["value"].header for key, gauge in first.items()}
    counters = {
        key: loads.RecordCounter(
            names[key],
            in_moments=gauge.in_moments,
            dated=folder.times.endswith("dates") and not folder.end_to_end,
            drop_spikes=drop_spikes,
        )
        for key, gauge in first.items()
    }
    feeder = Feeder(folder, counters, sample_rate_hz)
    with closing(Meter(sum(own.size for own in folder.files), progress)) as meter:
        rows = {file.name: feeder.feed(file, meter) for file in folder.files}

    counted = {
        names[key]: replace(counter.result(), unread_files=folder.unread())
        for key, counter in counters.items()
    }
    accounts = {name: _account(folder, key, rows) for key, name in names.items()}
    cautions = [*_of_files(folder, names)]
    for key, name in names.items():
        _refuse_mixed_records(counted[name])
        cautions += _of_readings(counted[name], feeder.codes[key])
    cautions = [_for_channels(own) for own in cautions]
    for caution in cautions:
        warnings.warn(caution, stacklevel=2)
    return Monitoring(
        channels=counted,
        files=_listing(folder, rows),
        order=_order(folder),
        accounts=accounts,
        cautions=cautions,
    )


def _request(
    channels: Sequence[str | int] | str | int | None, steel_modulus: float, given: dict[str, Any]
) -> Request:
    """The key of a channel that is left to the reader to find is empty."""
    wanted = record.wanted_columns(_traffic_units.factors(steel_modulus, None, True))
    given = given | _traffic_units.given(steel_modulus, None, False)
    columns = _options.checked(wanted, "value", **given).columns
    if channels is not None and "value" in columns:
        raise ValueError('give channels, or a "value" in columns, but not both')
    channels = columns.get("value") if channels is None else channels
    if channels is None:
        options = {"": _options.checked(wanted, "value", **given)}
    else:
        chosen = [channels] if np.ndim(channels) == 0 else list(np.array(channels, dtype=object))
        if not chosen:
            raise ValueError('channels is empty; name at least one, as in channels=["SG1"]')
        options = {
            own if isinstance(own, str) else f"column {own}": _options.checked(
                wanted, "value", **given | {"columns": {**columns, "value": own}}
            )
            for own in chosen
        }
    return Request(wanted, options, given["encoding"], steel_modulus, given["reverse_sign"])


def _for_channels(message: str) -> str:
    """A message of the reader of single records, with its cure in this reader's terms."""
    return re.sub(r'columns=\{"value": (".*?"|\d+)\}', r"channels=[\1]", message)


def _require_rate(folder: Folder, sample_rate_hz: float | None) -> None:
    untimed = [
        file.name
        for file in folder.files
        if any("time" not in own.table.found and not own.step for own in file.gauges.values())
    ]
    if untimed and sample_rate_hz is None:
        raise ValueError(
            f"{untimed[0]} has no column that is known to be time, so its length is unknown; name "
            'one, as in columns={"time": 0}, or pass the samples a second as sample_rate_hz'
        )
    if sample_rate_hz is not None and not untimed:
        raise ValueError(
            'the files have times of their own; leave out sample_rate_hz, or pass columns={"time": '
            "None} to ignore them"
        )


def _refuse_serial_dates(folder: Folder) -> None:
    for file in folder.files if folder.times == "elapsed times" else ():
        gauge = next(iter(file.gauges.values()))
        if "time" in gauge.table.found and not gauge.step:
            record.question_serial_dates(gauge.table, folder.first_times(file), refuse=True)


def _account(folder: Folder, key: str, rows: Mapping[str, int]) -> Account:
    file = next(own for own in folder.files if key in own.gauges)
    fields = _closing.account_of(file.gauges[key].table, rows[file.name])
    return Account(**fields | {"file": file.name, "sha256": file.sha256})


def _order(folder: Folder) -> str:
    if len(folder.files) == 1:
        return f"The file has {folder.times}."
    if folder.end_to_end:
        return "They were joined end to end, in the order of their names."
    if folder.times == "times of day":
        return "They have times but no dates, and were taken in the order of their names."
    return f"They were put in order by their {folder.times}."


def _few(items: Sequence[str]) -> str:
    more = f"; and {len(items) - _MOST_NAMED:,} more" * (len(items) > _MOST_NAMED)
    return "; ".join(items[:_MOST_NAMED]) + more


def _of_files(folder: Folder, names: Mapping[str, str]) -> Iterator[str]:
    if folder.left_out:
        reasons = [
            why if why.startswith(name) else f"{name}: {why}"
            for name, why in folder.left_out.items()
        ]
        yield f"files left out: {len(reasons):,}. {_few(reasons)}"
    if unread := folder.unread():
        yield (
            "these files seem to be part of the record, and may hold its heaviest traffic: "
            f"{_few(unread)}. Mend them; or if they are no part of it, choose the others, as in "
            'pattern="SG1_*"'
        )
    if len(folder.files) > 1 and folder.end_to_end:
        yield (
            "the files were joined end to end in the order of their names, with no shared clock; "
            "a gap or an overlap between two of them cannot be seen"
        )
    elif len(folder.files) > 1 and folder.times == "times of day":
        yield (
            "the files have no dates, so each was put on the day that brings it nearest to the end "
            "of the one before it by name; if they are separate recordings, pass end_to_end=True"
        )
    if own := [caution for file in folder.files for caution in file.cautions]:
        yield _few(own)
    of_layouts: dict[str, str] = {}
    for key, name in names.items():
        if lacking := [file for file in folder.files if key in file.lacks]:
            listed = _few([file.name for file in lacking])
            why = lacking[0].lacks[key]
            yield f"{name} has a gap for these files: {listed}. In the first: {why}"
        units: dict[float, str] = {}
        for file in (file for file in folder.files if key in file.gauges):
            gauge = file.gauges[key]
            units.setdefault(gauge.factor, f"{gauge.unit} in {file.name}")
            for caution in gauge.table.cautions:  # Said once, whichever file it is said of.
                of_layouts.setdefault(caution.replace(gauge.table.grid.file, ""), caution)
        if len(units) > 1:
            yield f"{name} changes its unit, and each was converted: {_few([*units.values()])}"
    yield from list(of_layouts.values())[: 4 * _MOST_NAMED]


def _of_readings(counted: "CountedRecord", codes: int) -> Iterator[str]:
    if codes:
        yield (
            f"{counted.name}: samples that are a logger's code, such as -9999, and were taken as "
            f"lost: {codes:,}"
        )
    yield from counted.cautions()
    swing, (least, most), unit = (
        np.ptp(counted.extremes),
        (record.LEAST_SWING, record.MOST_SWING),
        "MPa",
    )
    if counted.in_moments:
        least, most, unit = _traffic_units.LEAST_MOMENT, _traffic_units.MOST_MOMENT, "N·mm"
    if not least <= swing <= most:
        yield (
            f"{counted.name}: the readings vary by {swing:,.4g} {unit}, unlike any traffic; "
            "check the unit, the gauge and the largest cycles"
        )


def _refuse_mixed_records(counted: "CountedRecord") -> None:
    differing = counted.overlaps[counted.overlaps["differs"]]
    if differing["samples"].sum() > counted.samples / 2:
        raise ValueError(
            f"{counted.name}: {differing['samples'].sum():,} samples, first in "
            f"{differing['source'].iloc[0]}, have the times of earlier ones but other values. If "
            'the folder holds two loggers, choose one, as in pattern="A_*". If the clock was set '
            "back, split the file there and pass end_to_end=True"
        )


def _listing(folder: Folder, rows: Mapping[str, int]) -> pd.DataFrame:
    listed: list[tuple[str, int | None, str, str]] = [
        (own.name, rows[own.name], own.sha256, "; ".join([*own.cautions, *own.lacks.values()]))
        for own in folder.files
    ]
    listed += [(name, None, "", why) for name, why in folder.left_out.items()]
    return pd.DataFrame(listed, columns=["file", "rows", "sha256", "note"]).astype(
        {"rows": "Int64"}
    )

"""Which files of a folder make up one record, and in what order."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files import _wording
from rcfatigue_lib.files._channels import Gauge
from rcfatigue_lib.files._grids import quoted
from rcfatigue_lib.files._logger_file import LoggerFile, Request

Times = Literal["dates", "spreadsheet dates", "times of day", "elapsed times", "no times"]
# In seconds: since 1970, in the years 2001 to 2065; and since 1900, in the years 1995 to 2058.
_UNIX_TIMES, _SPREADSHEET_TIMES = (1e9, 3e9), (3e9, 5e9)
# Below this share of the usual size, a file is taken for a note, or a header with no samples.
_LEAST_PART = 0.05


class Folder:
    """``files`` are in the order in which to count them. ``left_out`` gives a reason for others."""

    def __init__(
        self, path: Path, pattern: str, request: Request, day_first: bool | None, end_to_end: bool
    ) -> None:
        self.left_out: dict[str, str] = {}
        self._unusable: list[LoggerFile] = []
        self.files = self._surveyed(path, pattern, request)
        self._leave_copies()
        _settle_dates(self.files, day_first)
        self._openings = {own.name: next(iter(own.opening().values())) for own in self.files}
        self.times = self._keep_usual_times()
        for channel in request.channels:
            self._keep_usual_gauge(channel)
        self.end_to_end = end_to_end or self.times == "no times"
        if not self.end_to_end and self.times != "times of day":
            by_time = sorted(self.files, key=lambda own: (self.start(own), -own.size))
            self.end_to_end = self.times == "elapsed times" and self._clock_restarts(by_time)
            self.files = self.files if self.end_to_end else by_time

    def unread(self) -> tuple[str, ...]:
        """The files left out that seem to hold part of the record, by their ending and size."""
        endings = {own.path.suffix.casefold() for own in self.files}
        least = _LEAST_PART * np.median([own.size for own in self.files])
        alike = (own for own in self._unusable if endings & _endings(own.path))
        return tuple(own.name for own in alike if own.size >= least)

    def first_times(self, file: LoggerFile) -> Floats | None:
        return self._openings[file.name][0]

    def start(self, file: LoggerFile) -> float:
        """The file's first time, in seconds."""
        times = self.first_times(file)
        return float(times[0]) if times is not None and times.size else 0.0

    def _surveyed(self, path: Path, pattern: str, request: Request) -> list[LoggerFile]:
        """The files that hold a channel, by name, with 2 before 10."""
        if not path.exists():
            raise FileNotFoundError(f"{path}: no such folder or file; looked for {path.resolve()}")
        root, paths = (path, list(path.glob(pattern))) if path.is_dir() else (path.parent, [path])
        files: list[LoggerFile] = []
        for own in sorted(paths, key=_name_order):
            name = own.relative_to(root).as_posix()
            if own != path and any(part.startswith(".") for part in name.split("/")):
                continue
            if not own.is_file():
                if "**" not in pattern:
                    self.left_out[name] = 'it is no file; for subfolders, pass pattern="**/*"'
                continue
            file = LoggerFile(own, name, own.stat().st_size, request)
            try:
                file.survey(files[-1] if files else None)
                files.append(file)
            except (ValueError, OSError) as error:
                self.left_out[name] = str(error)
                self._unusable.append(file)
        if not files and not self._unusable:
            cure = '; for its subfolders, pass pattern="**/*"' * bool(self.left_out)
            raise ValueError(f'{path} has no file that matches "{pattern}"{cure}')
        # A few strays may be left out, but not the greater part of the logger's own files.
        endings = {own.path.suffix for own in files}
        alike = [own for own in self._unusable if own.path.suffix in endings or not files]
        if not files or sum(own.size for own in alike) > sum(own.size for own in files):
            ending = _commonest(alike, lambda own: own.path.suffix)
            largest = max(alike, key=lambda own: (own.path.suffix == ending, own.size))
            cure = '. If it is no part of the record, choose the files, as in pattern="SG1_*"'
            raise ValueError(self.left_out[largest.name] + cure * bool(files))
        return files

    def _leave(self, file: LoggerFile, reason: str, *, is_copy: bool = False) -> None:
        self.left_out[file.name] = reason
        if not is_copy:
            self._unusable.append(file)
        self.files = [own for own in self.files if own is not file]

    def _leave_copies(self) -> None:
        """A second download of a file is the same, or the same and then more."""
        alike = defaultdict(list)
        for file in self.files:
            alike[file.sha256 if file.header is None else file.first_lines].append(file)
        for group in (own for own in alike.values() if len(own) > 1):
            kept: list[LoggerFile] = []
            for file in sorted(group, key=lambda own: (-own.size, len(own.name))):
                if original := next((own for own in kept if _begins(own.path, file.path)), None):
                    reason = f"it is a copy of {original.name}, or of its first part"
                    self._leave(file, reason, is_copy=True)
                else:
                    kept.append(file)

    def _times(self, file: LoggerFile) -> Times:
        if self.first_times(file) is None:
            return "no times"
        if file.form or _UNIX_TIMES[0] < self.start(file) < _UNIX_TIMES[1]:
            return "dates"
        if _SPREADSHEET_TIMES[0] <= self.start(file) < _SPREADSHEET_TIMES[1]:
            return "spreadsheet dates"
        is_time_of_day = re.match(r"(?:[01]?\d|2[0-3]):\d\d:\d\d", file.first_stamp)
        return "times of day" if is_time_of_day else "elapsed times"

    def _keep_usual_times(self) -> Times:
        kinds = {own.name: self._times(own) for own in self.files}
        usual = _commonest(self.files, lambda own: kinds[own.name])
        for file in (own for own in self.files if kinds[own.name] != usual):
            self._leave(file, f"it has {kinds[file.name]}, and the others have {usual}")
        return kinds[self.files[0].name]

    def _keep_usual_gauge(self, channel: str) -> None:
        """Units may differ between files; but not the quantity, nor an unchosen gauge's name."""

        def kind(gauge: Gauge) -> tuple[bool, str]:
            name = re.sub(r"[(\[].*", "", gauge.table.found["value"].header)
            return gauge.in_moments, "" if channel else _wording.words(name)

        having = [own for own in self.files if channel in own.gauges]
        if not having:
            raise ValueError(self.files[0].lacks[channel])
        usual = _commonest(having, lambda own: kind(own.gauges[channel]))
        for file in (own for own in having if kind(own.gauges[channel]) != usual):
            header = quoted(file.gauges.pop(channel).table.found["value"].header)
            file.lacks[channel] = f"its {header} is not the gauge or the quantity of the others"
            if not file.gauges:
                self._leave(file, file.lacks[channel])

    def _clock_restarts(self, by_time: list[LoggerFile]) -> bool:
        """Whether two files that are no copies start together, or disagree on the same times."""
        return any(
            self.start(first) == self.start(second)
            or _disagree(*self._openings[first.name], *self._openings[second.name])
            for first, second in pairwise(by_time)
        )


def _disagree(times: Floats | None, values: Floats, later: Floats | None, others: Floats) -> bool:
    assert times is not None
    assert later is not None
    shared = later < times.max(initial=-np.inf)
    return bool(shared.any()) and not np.allclose(
        np.interp(later[shared], times, values), others[shared], equal_nan=True
    )


def _commonest(files: list[LoggerFile], kind: Callable[[LoggerFile], Hashable]) -> Hashable:
    """The kind that has the most bytes."""
    sizes: Counter[Hashable] = Counter()
    for file in files:
        sizes[kind(file)] += file.size
    return sizes.most_common(1)[0][0]


def _endings(path: Path) -> set[str]:
    """All of them, as a packed file keeps its own."""
    return {own.casefold() for own in path.suffixes} or {""}


def _name_order(path: Path) -> list[str | int]:
    parts = re.split(r"(\d+)", path.as_posix().casefold())
    return [int(part) if number % 2 else part for number, part in enumerate(parts)]


def _begins(longer: Path, shorter: Path) -> bool:
    with longer.open("rb") as one, shorter.open("rb") as other:
        while content := other.read(2**16):
            if one.read(len(content)) != content:
                return False
    return True


def _settle_dates(files: list[LoggerFile], day_first: bool | None) -> None:
    """Give each file the form of its dates. One such as 01/02/2024 follows the other files."""
    forms = {own.name: own.date_forms for own in files}
    shown = {own[0][:5] for own in forms.values() if len(own) == 1} & {"%d-%m", "%m-%d"}
    if day_first is not None:
        shown = {"%d-%m" if day_first else "%m-%d"}
    for file in files:
        own = forms[file.name]
        if len(own) > 1:
            order = shown or ({"%d-%m"} if re.match(r"\d+\.\d+\.", file.first_stamp) else set())
            own = [form for form in own if form[:5] in order]
            if len(own) != 1:
                raise ValueError(
                    f"{file.name}: the date in {quoted(file.first_stamp)} could have its day or "
                    "its month first; pass day_first=True or day_first=False"
                )
        file.form = own[0] if own else None

"""A template's traffic from a folder of logger files."""

import re
from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd

from rcfatigue_lib import figures, files
from rcfatigue_lib.worksheet import _gauge_tests, _input_checks
from rcfatigue_lib.worksheet._at_rest import reading_at_rest
from rcfatigue_lib.worksheet.display import number
from rcfatigue_lib.worksheet.sheet import Worksheet

# The shares of the damage are for one slope, since the record may be of moment. This is the steeper
# of those for bars in EN 1992-1-1, which gives the largest cycles the most weight.
_SLOPE, _FEW, _MUCH = 9, 10, 0.5


def monitored_spectrum(
    sheet: Worksheet,
    inputs: Mapping[str, Any],
    options: Mapping[str, Any],
    *,
    may_reverse: bool,
    site: _gauge_tests.Site | None = None,
) -> tuple[pd.DataFrame, list[str]]:
    """A year's spectrum from ``monitoring_folder``, and its assumptions.

    ``options`` are for the reader. The warnings go to the sheet, with the tables and the figure.
    """
    monitoring = _read(sheet, inputs, options)
    record, days = monitoring[0], inputs.get("monitoring_days")
    sheet.expect(0.001, 36_525, monitoring_days=days)
    least, greatest = record.extremes
    at_rest = reading_at_rest(
        sheet,
        inputs.get("record_at_rest"),
        (least, record.periods["level"].median(), greatest),
        in_moments=record.in_moments,
        may_reverse=may_reverse,
    )
    sheet._note_gauge(_gauge_tests.of_monitoring(record, site, days))
    share = record.largest_cycles(_SLOPE, _FEW)["share"].sum()
    of_largest = f"the {_FEW} largest cycles do {share:.0%} of the damage, for a slope of {_SLOPE}"
    if share > _MUCH:
        sheet.warn(f"{of_largest}; check in monitoring-largest-cycles.csv that they are real")
    _keep_tables(sheet, monitoring)
    figure, ax = plt.subplots()
    figures.plot_damage_by_date(ax, record, _SLOPE)
    sheet.figure("monitoring-damage", figure, f"when the damage was done, for a slope of {_SLOPE}")

    unloaded = ", and its lowest reading is unloaded" * (at_rest is None)
    assumptions = [
        f"The record stands for {number(days or record.live_s / 86_400)} days of traffic that "
        f"is typical of the year{unloaded}.",
        f"Its samples cover {record.coverage:.1%} of the time that it spans, and {of_largest}.",
    ]
    return record.spectrum(at_rest=at_rest, days=days), assumptions


def _read(
    sheet: Worksheet, inputs: Mapping[str, Any], options: Mapping[str, Any]
) -> files.Monitoring:
    folder, channel = inputs.get("monitoring_folder"), inputs.get("monitoring_channel")
    if not folder:
        raise ValueError("give monitoring_folder, the folder of the logger's files, in quotes")
    if "channels" in options or not isinstance(channel, str | int | None):
        raise ValueError('give one channel, as monitoring_channel = "SG1"')
    given = {name: value for name, value in options.items() if name != "keep_moments"}
    _input_checks.known_options("reader_options", files.read_monitoring, given, skip=1)
    try:
        with sheet.collecting_warnings():
            monitoring = files.read_monitoring(folder, channels=channel, **given)
    except ValueError as error:
        cure = re.sub(r'channels=\[(".*?"|\d+)\]', r"monitoring_channel = \1", str(error))
        place = ". In a template, that option goes in reader_options"
        raise ValueError(cure + place * bool(re.search(r"pass \w+=", cure))) from None
    (account,) = monitoring.accounts.values()
    lines = [str(monitoring).splitlines()[0], "The first file:", *str(account).splitlines()]
    sheet._record.say("\n".join(lines))
    sheet._record.accounts["monitoring_folder"] = lines
    sheet.record(monitoring_folder=str(folder), monitoring_channel=channel, reader_options=given)
    return monitoring


def _keep_tables(sheet: Worksheet, monitoring: files.Monitoring) -> None:
    record = monitoring[0]
    unit = "N·mm" if record.in_moments else "MPa"
    measured = ["range", "mean", "least", "level", "greatest", "value", "height", "before"]
    headers = {name: f"{name}, {unit}" for name in measured}
    headers |= {"covered_s": "covered, s", "share": f"share of the damage, slope {_SLOPE}"}
    tables = {
        "damage": record.damage_by_period(_SLOPE),
        "largest-cycles": record.largest_cycles(_SLOPE, len(record.largest)),
        "files": monitoring.files,
        "quiet": record.quiet,
        "gaps": record.gaps,
        "overlaps": record.overlaps,
        "spikes": record.spikes,
    }
    for name, table in tables.items():
        if len(table):
            sheet.table(f"monitoring-{name}", table.rename(columns=headers))

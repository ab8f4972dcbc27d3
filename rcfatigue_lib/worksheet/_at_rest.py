"""The reading of a gauge with no traffic on the beam."""

from collections.abc import Iterable

from rcfatigue_lib.worksheet.sheet import Worksheet


def reading_at_rest(
    sheet: Worksheet,
    given: float | None,
    readings: Iterable[float],
    *,
    in_moments: bool,
    may_reverse: bool,
) -> float | None:
    """``record_at_rest`` in MPa or N·mm, checked against the least, usual and greatest reading."""
    scale, unit = (1e6, "kN·m") if in_moments else (1, "MPa")
    least, usual, greatest = (own / scale for own in readings)
    spread = greatest - least
    runs = f"the record runs from {least:z.4g} to {greatest:z.4g} {unit}"
    try:
        sheet.expect(least - spread, greatest + spread, record_at_rest=given)
    except ValueError as error:
        raise ValueError(f"{error}. It is the reading with no traffic, and {runs}") from None
    if given is None and may_reverse:
        raise ValueError(
            "traffic can bend this beam both ways, so give record_at_rest, the reading with no "
            f"traffic; {runs}"
        )
    if given is not None and abs(given - usual) > spread / 4:
        sheet.warn(
            f"record_at_rest is {given:g}, but the record's usual level is {usual:z.4g} {unit}; "
            "check it and its unit"
        )
    return None if given is None else scale * given

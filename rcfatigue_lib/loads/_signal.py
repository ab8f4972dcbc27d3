"""What a gauge's signal was like in each minute, with its spikes left out."""

import numpy as np
import pandas as pd

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads._timeline import joined_minutes, minute_starts

# How the parts of a minute that two blocks share are joined.
_COLUMNS: dict[str, np.ufunc] = {"least": np.minimum, "greatest": np.maximum, "first": np.fmax}
_COLUMNS |= dict.fromkeys(["samples", "repeats", "sum", "squares", "step_squares"], np.add)
# A minute is noise if successive samples correlate by less than this, and it has enough to tell.
_NOISE_CORRELATION, _LEAST_SAMPLES = 0.25, 100


class Signal:
    def __init__(self) -> None:
        self._rows: list[Floats] = []
        self._last_minute = -np.inf

    def add(self, times: Floats, values: Floats) -> None:
        minutes, firsts = minute_starts(times)
        opening = np.where(minutes > self._last_minute, values[firsts], np.nan)
        self._last_minute = minutes[-1]
        steps = np.zeros(values.size)
        np.subtract(values[1:], values[:-1], out=steps[1:])
        repeating = np.flatnonzero(steps == 0)[1:]
        counts = [
            np.diff(firsts, append=values.size),
            np.diff(np.searchsorted(repeating, firsts), append=repeating.size),
        ]
        extremes = [own.reduceat(values, firsts) for own in (np.minimum, np.maximum)]
        sums = [np.add.reduceat(own, firsts) for own in (values, values**2, steps**2)]
        self._rows.append(np.column_stack([minutes, *extremes, opening, *counts, *sums]))

    def minutes(self) -> pd.DataFrame:
        """The extremes, mean ``level`` and ``first`` sample of each, and its kind of signal.

        ``repeats`` is the share of the samples that equal the one before. ``noise`` is the most
        that its standard deviation can be. ``is_noise`` means that a sample says next to nothing
        about the one after it, which is never so of a beam's movement that is sampled well.
        """
        table = joined_minutes(self._rows, _COLUMNS)
        samples = table["samples"]
        level = table["sum"] / samples
        variance = table["squares"] / samples - level**2
        mean_square_step = table["step_squares"] / samples
        is_rough = mean_square_step > 2 * (1 - _NOISE_CORRELATION) * variance
        return table[["least", "greatest", "first"]].assign(
            level=level,
            repeats=table["repeats"] / samples,
            noise=np.sqrt(mean_square_step / 2),
            is_noise=is_rough & (samples >= _LEAST_SAMPLES),
        )

"""What a gauge's signal was like in each minute, with its spikes left out."""

import numpy as np
import pandas as pd

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.loads._timeline import MINUTE, joined_minutes, minute_starts

# How the parts of a minute that two blocks share are joined.
_COLUMNS: dict[str, np.ufunc] = {"least": np.minimum, "greatest": np.maximum}
_COLUMNS |= dict.fromkeys(["samples", "repeats", "sum", "squares", "step_squares"], np.add)
# A minute is noise if successive samples correlate by less than this, and it has enough to tell.
_NOISE_CORRELATION, _LEAST_SAMPLES = 0.25, 100
_MOST_DRAWN = 100_000


class Signal:
    def __init__(self) -> None:
        self._rows: list[Floats] = []
        # A random share of the samples, as a row of their minutes over a row of their values.
        self._drawn, self._share, self._rng = np.empty((2, 0)), 1.0, np.random.default_rng(0)

    def add(self, times: Floats, values: Floats) -> None:
        minutes, firsts = minute_starts(times)
        steps = np.zeros(values.size)
        np.subtract(values[1:], values[:-1], out=steps[1:])
        repeating = np.flatnonzero(steps == 0)[1:]
        counts = [
            np.diff(firsts, append=values.size),
            np.diff(np.searchsorted(repeating, firsts), append=repeating.size),
        ]
        extremes = [own.reduceat(values, firsts) for own in (np.minimum, np.maximum)]
        sums = [np.add.reduceat(own, firsts) for own in (values, values**2, steps**2)]
        self._rows.append(np.column_stack([minutes, *extremes, *counts, *sums]))
        self._draw(times, values)

    def _draw(self, times: Floats, values: Floats) -> None:
        places = self._rng.integers(values.size, size=self._rng.binomial(values.size, self._share))
        self._drawn = np.hstack([self._drawn, [times[places] // MINUTE, values[places]]])
        while self._drawn.shape[1] > _MOST_DRAWN:
            self._drawn, self._share = self._drawn[:, ::2], self._share / 2

    def drawn(self) -> "pd.Series[float]":
        """Readings at random times, by their minutes."""
        return pd.Series(self._drawn[1], self._drawn[0])

    def minutes(self) -> pd.DataFrame:
        """The extremes and mean ``level`` of each, and its kind of signal.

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
        return table[["least", "greatest"]].assign(
            level=level,
            repeats=table["repeats"] / samples,
            noise=np.sqrt(mean_square_step / 2),
            is_noise=is_rough & (samples >= _LEAST_SAMPLES),
        )

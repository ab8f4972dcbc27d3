"""Paris constants from records of crack depth against cycles."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._result import Result


def _labels(specimen: ArrayLike | None, **columns: Floats) -> NDArray[np.generic]:
    first = next(iter(columns.values()))
    labels = np.ones(first.shape, dtype=int) if specimen is None else np.asarray(specimen)
    if (
        first.ndim != 1
        or not first.size
        or {c.shape for c in [*columns.values(), labels]} != {first.shape}
    ):
        raise ValueError(f"{', '.join(columns)} and any specimen must be lists of the same length")
    if pd.isna(labels).any():
        raise ValueError("specimen has a missing label")
    return labels


def _secant(cycles: Floats, depths: Floats, name: str) -> tuple[Floats, Floats, Floats]:
    if (fell := np.diff(depths) < 0).any():
        raise ValueError(
            f"{name}: the crack shrinks at {cycles[1:][fell][0]:,.0f} cycles; correct the "
            'reading, or smooth the record with method="polynomial"'
        )
    # An unchanged reading is growth too small to see, so its cycles join the next interval.
    grew = np.r_[True, np.diff(depths) > 0]
    cycles, depths = cycles[grew], depths[grew]
    if cycles.size < 2:
        raise ValueError(f"{name}: the secant method needs two different crack depths")
    rates = np.diff(depths) / np.diff(cycles)
    return (cycles[1:] + cycles[:-1]) / 2, (depths[1:] + depths[:-1]) / 2, rates


def _polynomial(
    cycles: Floats, depths: Floats, name: str, points: int
) -> tuple[Floats, Floats, Floats]:
    if cycles.size < points:
        raise ValueError(f"{name} has {cycles.size} readings, fewer than points={points}")
    half = points // 2
    at = cycles[half : cycles.size - half]
    near_cycles, near_depths = (sliding_window_view(own, points) for own in (cycles, depths))
    # Each parabola is in the cycles from its middle reading, as a share of its own stretch. So its
    # first two coefficients are the depth and the slope there.
    stretch = np.ptp(near_cycles, axis=1)
    powers = np.polynomial.polynomial.polyvander((near_cycles - at[:, None]) / stretch[:, None], 2)
    fitted, slopes, _ = np.einsum("pcr,pr->cp", np.linalg.pinv(powers), near_depths)
    return at, fitted, np.where(np.ptp(near_depths, axis=1) > 0, slopes / stretch, 0.0)


def growth_rates(
    cycles: ArrayLike,
    crack_depth: ArrayLike,
    specimen: ArrayLike | None = None,
    *,
    method: Literal["secant", "polynomial"] = "secant",
    points: int = 7,
) -> pd.DataFrame:
    """Reduce crack records, in mm, to a table of ``specimen, cycles, crack_depth, rate``.

    The arguments are arrays or a DataFrame's columns, in any order of rows. ``"secant"`` takes
    the slope between neighbouring readings, at their mean depth; readings that show no growth
    join the next interval. ``"polynomial"`` takes the slope and depth of a parabola through
    ``points`` readings, at the middle one, so it loses the ends of each record.

    Args:
        cycles: The count at each reading.
        crack_depth: At each reading, in mm.
        specimen: The specimen's name for each row, if there are several.
        method: "secant" or "polynomial".
        points: The number of readings in each parabola.
    """
    counts = _checks.non_negative("cycles", cycles)
    depths = _checks.positive("crack_depth", crack_depth)
    labels = _labels(specimen, cycles=counts, crack_depth=depths)
    if method not in ("secant", "polynomial"):
        raise ValueError(f'method must be "secant" or "polynomial", not {method!r}')
    _checks.count("points", points, least=3)
    if points % 2 == 0:
        raise ValueError(f"points must be odd, not {points}")
    tables = []
    for label in pd.unique(labels):
        name = "the record" if specimen is None else f"specimen {label}"
        own = np.flatnonzero(labels == label)
        own = own[np.argsort(counts[own])]
        if (twice := np.diff(counts[own]) == 0).any():
            raise ValueError(
                f"{name} has two readings at {counts[own][1:][twice][0]:,.0f} cycles; "
                "give each specimen its own label"
            )
        record = (counts[own], depths[own], name)
        at, depth, rate = _secant(*record) if method == "secant" else _polynomial(*record, points)
        columns = {"specimen": label, "cycles": at, "crack_depth": depth, "rate": rate}
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables, ignore_index=True)


@dataclass(frozen=True, repr=False)
class ParisFit(Result):
    """Paris constants for K in MPa√mm and da/dN in mm, with their confidence intervals.

    The errors in ``log_c`` and ``m`` largely cancel, so never pair one's bound with the other's
    estimate. ``scatter`` is the standard deviation of log10 C from one specimen to the next, and
    so of log10 life; it is None for a single specimen. ``delta_k_range`` is the span of the data,
    outside which the line is a guess.

    Args:
        log_c: log10 C, for da/dN in mm a cycle and ΔK in MPa√mm.
        m: The Paris law's exponent.
        log_c_interval: The lower and upper bounds of ``log_c``.
        m_interval: The lower and upper bounds of ``m``.
        confidence: Of the intervals, between 0 and 1.
        scatter: The standard deviation of log10 C between specimens.
        delta_k_range: The least and the greatest ΔK of the data, in MPa√mm.
    """

    log_c: float
    m: float
    log_c_interval: tuple[float, float]
    m_interval: tuple[float, float]
    confidence: float
    scatter: float | None
    delta_k_range: tuple[float, float]

    def to_frame(self) -> pd.DataFrame:
        """Columns ``estimate, lower, upper`` for the rows ``log_c, m, scatter``, unrounded.

        The scatter has no interval, and no row for a single specimen.
        """
        rows = {"log_c": (self.log_c, *self.log_c_interval), "m": (self.m, *self.m_interval)}
        if self.scatter is not None:
            rows["scatter"] = (self.scatter, np.nan, np.nan)
        return pd.DataFrame.from_dict(rows, orient="index", columns=["estimate", "lower", "upper"])

    def _shows_table(self) -> bool:
        return False

    def _headline(self) -> str:
        level = f"{100 * self.confidence:g}%"
        rows = [("log10 C", self.log_c, self.log_c_interval), ("m", self.m, self.m_interval)]
        lines = [f"{name} = {x:.2f} ({level}: {a:.2f} to {b:.2f})" for name, x, (a, b) in rows]
        if self.scatter is not None:
            lines.append(f"scatter of log10 C between specimens: {self.scatter:.2f}")
        low, high = self.delta_k_range
        return "\n".join([*lines, f"for ΔK from {low:.3g} to {high:.3g} MPa√mm"])


def _independent_count(residuals: Floats) -> float:
    """How many independent values a series is worth, from its lag-one correlation."""
    correlation = max(float(residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300)), 0)
    return float(max(residuals.size * (1 - correlation) / (1 + correlation), 3))


def fit_paris(
    delta_k: ArrayLike,
    rate: ArrayLike,
    specimen: ArrayLike | None = None,
    *,
    confidence: float = 0.95,
) -> ParisFit:
    """Fit log10 da/dN = log_c + m log10 ΔK by least squares, in mm and MPa√mm.

    Specimens share m, and each has its own C; ``log_c`` is the mean. One pooled line would be too
    steep, since only the fast specimens reach a high ΔK. The intervals are cluster-robust, and
    count each specimen once. For a single specimen they describe that specimen alone, and are
    widened for the correlation between neighbouring rates.

    Args:
        delta_k: In MPa√mm.
        rate: da/dN at each ΔK, in mm a cycle.
        specimen: The specimen's name for each row, if there are several.
        confidence: Of the intervals, between 0 and 1.
    """
    import statsmodels.api as sm  # Slow to import, and needed only here.

    ranges, rates = _checks.positive("delta_k", delta_k), _checks.positive("rate", rate)
    groups, names = pd.factorize(_labels(specimen, delta_k=ranges, rate=rates))
    level = _checks.single_number(_checks.probability, "confidence", confidence)
    x, y = np.log10(ranges), np.log10(rates)
    mean_x, mean_y = (np.bincount(groups, values) / np.bincount(groups) for values in (x, y))
    x, y = x - mean_x[groups], y - mean_y[groups]
    if x.size < 3 or (np.bincount(groups, np.abs(x)) < 1e-9).any():
        raise ValueError(
            "the fit needs three or more rates, and two or more values of delta_k in each specimen"
        )
    model = sm.OLS(y, x)
    if names.size > 1:
        line = model.fit(cov_type="cluster", cov_kwds={"groups": groups})
    else:
        line = model.fit()
    m, m_variance = float(line.params[0]), line.cov_params().item()
    if m <= 0:
        raise ValueError(
            f"the rate does not rise with delta_k (m = {m:.2g}), so the Paris law does not hold; "
            "leave out any early, slowing stage of each record"
        )
    own_log_c = mean_y - m * mean_x
    if names.size > 1:
        scatter, freedom = float(own_log_c.std(ddof=1)), names.size - 1.0
        level_variance = own_log_c.var(ddof=1) / names.size
    else:
        in_order = line.resid[np.argsort(x, kind="stable")]
        scatter, freedom = None, _independent_count(in_order) - 2
        m_variance *= line.df_resid / freedom
        level_variance = line.ssr / freedom / x.size
    log_c, t = float(own_log_c.mean()), stdtrit(freedom, (1 + level) / 2)
    dc = float(t * np.sqrt(level_variance + mean_x.mean() ** 2 * m_variance))
    dm = float(t * np.sqrt(m_variance))
    span = (float(ranges.min()), float(ranges.max()))
    return ParisFit(log_c, m, (log_c - dc, log_c + dc), (m - dm, m + dm), level, scatter, span)

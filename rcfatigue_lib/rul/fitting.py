"""The curve, correlation and burst probability that best explain records of fractures."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import ClassVar

import numpy as np
import pandas as pd
import scipy
from scipy import special

from rcfatigue_lib import _checks, sn
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._plausible import in_range
from rcfatigue_lib._result import Result
from rcfatigue_lib.rul import _records
from rcfatigue_lib.rul._likelihood import Parameters, log_likelihood, shared_ranges

# Beyond these, the bars of a beam are all alike, and the likelihood may have no peak.
_LEAST_SCATTER, _MOST_CORRELATION = 1e-3, 0.995
# The slope of the log-likelihood, over the root of the count of fractures, at which a search has
# converged. That for the peak aims lower, since its place matters and not only its height.
_FLAT, _FLAT_AT_PEAK = 5e-3, 1e-4
_LEAST_CURVATURE, _IMPOSSIBLE = 0.01, 1e10
_ZERO = 1e-6


class _Search:
    """The likelihood, in five numbers that have no limits and are each of about unit size.

    They are log10 N at the records' central stress, the slope, the log of the scatter, and two
    angles, whose squared sines are the correlation and the burst probability.
    """

    def __init__(self, records: _records.Records, *, bursts: bool) -> None:
        self.records, self.bursts = records, bursts
        self.centre = float(np.log10(records.stress_ranges[records.fractures > 0]).mean())
        found = self._climb(self._first_guess(), np.asarray, np.eye(5), _FLAT_AT_PEAK)
        self.peak, self.height, self._curvature = found

    def parameters(self, point: Floats) -> Parameters:
        level, slope, log_scatter, *angles = point
        correlation, probability = np.minimum(np.sin(angles) ** 2, 1 - _ZERO)
        intercept = level - slope * self.centre
        probability = probability if self.bursts else 0.0
        return Parameters(intercept, slope, np.exp(log_scatter), correlation, probability)

    def _first_guess(self) -> Floats:
        """A line through the first fractures, raised from the weakest bar to the median one."""
        broke, scatter = self.records.fractures > 0, 0.3
        weakest = special.ndtri(1 / (self.records.bars[broke] + 1))
        log_lives = np.log10(self.records.waits[broke, 0]) - scatter * weakest
        log_ranges = np.log10(self.records.stress_ranges[broke]) - self.centre
        slope, level = np.polyfit(log_ranges, log_lives, 1)
        return np.array([level, np.clip(slope, -15, 0), math.log(scatter), 0.5, 0.3])

    def _climb(
        self,
        start: Floats,
        complete: Callable[[Floats], Floats],
        curvature: Floats,
        aim: float = _FLAT,
    ) -> tuple[Floats, float, Floats]:
        """The best of some free numbers, which ``complete`` makes into all five.

        Also gives the log-likelihood there, and an estimate of its curvature. A good first guess
        at that saves most of the steps.
        """
        count = self.records.fractures.sum()

        def depth(free: Floats) -> float:
            height = log_likelihood(self.records, self.parameters(complete(free)))
            return float(-height / count) if math.isfinite(height) else _IMPOSSIBLE

        inverse = np.linalg.inv(curvature)
        with np.errstate(all="ignore"):
            # A search that stalls may go on once it forgets its curvature.
            for guess in ((inverse + inverse.T) / 2, None, None):
                options = {"gtol": aim / math.sqrt(count), "hess_inv0": guess}
                found = scipy.optimize.minimize(depth, start, method="BFGS", options=options)
                if found.fun < _IMPOSSIBLE and np.abs(found.jac).max() <= _FLAT / math.sqrt(count):
                    return found.x, float(-found.fun * count), np.linalg.pinv(found.hess_inv)
                start = found.x
        raise RuntimeError(
            "the search for the most likely values did not converge; the records may be too few, "
            "or have no scatter, or mix different kinds of steel"
        )

    def limit(self, name: str, side: int, drop: float) -> float:
        """Where the profile likelihood of one parameter has fallen by ``drop``, on one side."""
        if name == "burst_probability" and not self.bursts:
            return 0.0
        index = Parameters._fields.index(name)
        is_intercept, is_angle = name == "intercept", index > 2
        # An intercept is held by tying the slope to the level.
        held = 1 if is_intercept else index
        best = self.parameters(self.peak)[index]
        origin = best if is_intercept else self.peak[index]
        if is_angle:
            origin = math.asin(math.sqrt(best))
            reach = origin if side < 0 else max(math.asin(_MOST_CORRELATION**0.5) - origin, 0)
        else:
            reach = {"intercept": 50.0, "slope": 20.0, "scatter": 2.5}[name]
        free = np.delete(self.peak, held)

        def point(free: Floats, distance: float) -> Floats:
            value = origin + side * distance
            return np.insert(free, held, (free[0] - value) / self.centre if is_intercept else value)

        moves = np.array([point(unit, 0) - point(0 * unit, 0) for unit in np.eye(free.size)])
        curvature = moves @ self._curvature @ moves.T + _LEAST_CURVATURE * np.eye(free.size)

        @cache
        def excess(distance: float) -> float:
            """In the root of the fall, which is nearly straight."""
            nonlocal free
            if not distance:
                return -math.sqrt(drop)
            # An angle of zero is level ground, which a search would never leave.
            angles = slice(3 if is_angle else 2, None)
            free[angles] = np.maximum(np.abs(free[angles]), 0.1)
            free, height, _ = self._climb(free, lambda free: point(free, distance), curvature)
            return math.sqrt(max(self.height - height, 0)) - math.sqrt(drop)

        near, far = 0.0, min(0.1 if index > 1 else 0.5, reach)
        while excess(far) < 0:
            if far == reach:
                least = 0.0 if index > 1 else -math.inf
                return least if side < 0 else 1.0 if is_angle else math.inf
            straight_on = math.sqrt(drop) / max(excess(far) + math.sqrt(drop), _ZERO)
            near, far = far, min(1.1 * min(straight_on, 4) * far, reach)
        # brentq raises if it does not converge.
        distance = scipy.optimize.brentq(excess, near, far, xtol=0.01 * far)
        return float(self.parameters(point(free, distance))[index])


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FractureFit(Result):
    """The result of :func:`fit_fractures`.

    Args:
        curve: The median S-N curve of one bar, in MPa of range, with its scatter.
        correlation: Between the log10 N of two bars in one beam.
        burst_probability: That a fracture takes another bar with it.
        log_likelihood: At its maximum, of each fracture falling in its own cycle.
    """

    curve: sn.Curve
    correlation: float
    burst_probability: float
    log_likelihood: float
    _search: _Search = field(repr=False)

    _formats: ClassVar = {"estimate": ".3f"}

    def median_lives(self, stress_range: float, bars: int) -> Floats:
        """The first argument of :func:`fracture_cycles`, for a beam like those that were fitted.

        Its intact bars share one force equally, down to the last. A real beam collapses sooner,
        when they yield: :func:`stages` allows for that, and takes ``curve``.

        Args:
            stress_range: Before any bar broke, in MPa.
            bars: The number of bars or wires.
        """
        _checks.single_number(_checks.positive, "stress_range", stress_range)
        in_range("knee stress", "stress_range", stress_range)
        _checks.count("bars", bars)
        return self.curve.life(shared_ranges(stress_range, bars, np.arange(bars)))

    def confidence_intervals(self, confidence: float = 0.95) -> pd.DataFrame:
        """Columns ``estimate, lower, upper``, for the rows of :meth:`to_frame`.

        They are profile likelihood intervals, and so approximate. All but that of the burst
        probability are widened for few beams, as Student's t widens those of a straight line. A
        limit that the records do not fix is the end of the parameter's range, which may be
        infinite.

        Args:
            confidence: Between 0 and 1.
        """
        level = _checks.single_number(_checks.probability, "confidence", confidence)
        beams = np.count_nonzero(self._search.records.fractures)
        few_beams = beams / 2 * math.log1p(scipy.stats.f.ppf(level, 1, beams - 2) / (beams - 2))
        drops = dict.fromkeys(Parameters._fields, few_beams)
        drops["burst_probability"] = scipy.stats.chi2.ppf(level, 1) / 2
        lower, upper = (
            [self._search.limit(name, side, drop) for name, drop in drops.items()]
            for side in (-1, 1)
        )
        return self.to_frame().assign(lower=lower, upper=upper)

    def to_frame(self) -> pd.DataFrame:
        """The ``estimate`` of ``intercept, slope, scatter, correlation, burst_probability``."""
        line = self.curve.intercept, self.curve.slope, self.curve.scatter
        estimates = [*line, self.correlation, self.burst_probability]
        return pd.DataFrame({"estimate": estimates}, index=list(Parameters._fields))

    def _headline(self) -> str:
        return f"log10 N = intercept + slope × log10 S, from {self._search.records}"


def fit_fractures(records: pd.DataFrame, *, bursts: bool = True) -> FractureFit:
    """Fit the model of :func:`fracture_cycles` to timed fractures, by maximum likelihood.

    Each beam carries one repeated load. With i of its n bars broken, the rest have n / (n − i)
    times the first stress range. Counts are taken as exact to one cycle, so two fractures that
    were only *found* together are read as a burst. There is a warning of rounded counts, and of
    many repeated rows; one copied row cannot be told from a real tie. Records that are wrong or
    too few raise a ``ValueError``, and a search that does not converge raises a ``RuntimeError``.

    Args:
        records: A row for each fracture, with the columns ``beam`` (any label), ``bars`` and
            ``stress_range`` (in MPa; both from before any broke), and ``cycles`` (from the start
            of the test). A row that is true in an optional column ``runout`` is no fracture: it
            is the count at which that beam's test stopped, with or without earlier fractures.
            Without one, a beam's record ends at its last fracture. Leaving out the cycles that
            beams ran on unbroken makes the curve too short.
        bursts: False holds the burst probability at zero, for comparison.

    Example:
        >>> import pandas as pd
        >>> from rcfatigue_lib import rul
        >>> records = pd.DataFrame(  # Synthetic.
        ...     {
        ...         "beam": list("AAABBBCCCD"),
        ...         "bars": 6,
        ...         "stress_range": [300] * 3 + [200] * 3 + [150] * 3 + [100],
        ...         "cycles": [200_417, 260_083, 260_083, 500_291, 900_754, 1_000_338]
        ...         + [1_900_126, 2_200_569, 2_900_842, 4_000_000],
        ...         "runout": [False] * 9 + [True],
        ...     }
        ... )
        >>> fit = rul.fit_fractures(records)
        >>> round(fit.curve.slope, 1), round(fit.burst_probability, 2)
        (-3.2, 0.17)
    """
    search = _Search(_records.checked(records), bursts=bursts)
    intercept, slope, scatter, correlation, probability = map(float, search.parameters(search.peak))
    if scatter < _LEAST_SCATTER or correlation > _MOST_CORRELATION:
        raise ValueError(
            "no scatter: the bars of each beam break almost together, so their scatter cannot be "
            "told from bursts; check the cycles, or fit the first fractures with sn.fit"
        )
    if slope >= 0:
        raise ValueError(
            f"rising curve: the fitted life increases with stress (slope {slope:+.3g}); check the "
            "columns, or test a wider range of stresses"
        )
    return FractureFit(
        curve=sn.Curve(intercept, slope, scatter),
        correlation=correlation if correlation > _ZERO else 0.0,
        burst_probability=probability if probability > _ZERO else 0.0,
        log_likelihood=search.height,
        _search=search,
    )

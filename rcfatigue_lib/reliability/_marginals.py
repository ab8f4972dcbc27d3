"""One variable as a function of a standard normal z: x = F⁻¹(Φ(z)), accurate in both tails."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.reliability.distributions import Distribution

Map = Callable[[Floats], Floats]
_FINE = np.linspace(-12, 12, 1201)
_COARSE = np.linspace(-8, 8, 129)


def _gamma(z: Floats, shape: Floats) -> Floats:
    z, shape = np.broadcast_arrays(z, shape)
    tail, upper, x = special.ndtr(-np.abs(z)), z > 0, np.empty(z.shape)
    x[upper] = special.gammainccinv(shape[upper], tail[upper])
    x[~upper] = special.gammaincinv(shape[~upper], tail[~upper])
    return x


# Before loc and scale. These skip the argument handling that is most of the cost of scipy's ppf.
_STANDARD_FORMS: dict[str, Callable[..., Floats]] = {
    "norm": lambda z: z,
    "lognorm": lambda z, s: np.exp(s * z),
    "gumbel_r": lambda z: -np.log(-special.log_ndtr(z)),
    "weibull_min": lambda z, c: (-special.log_ndtr(-z)) ** (1 / c),
    "uniform": special.ndtr,
    "gamma": _gamma,
}


@dataclass(frozen=True)
class Marginal:
    """The map of one variable. Its parameters, of this ``shape``, broadcast against z."""

    at: Map
    shape: tuple[int, ...]
    quick: bool = False
    discrete: bool = False
    # Whether each quantile is found by a numerical search, which takes milliseconds.
    searched: bool = False
    # dx/dz from z and x, where that is cheaper than two more values of the map.
    slope: Callable[[Floats, Floats], Floats] | None = None

    def beside(self, z: Floats, step: float) -> Floats:
        """x at z, z + step and z − step, joined along the first axis."""
        if self.slope is None:
            return self.at(np.concatenate([z, z + step, z - step]))
        x = self.at(z)
        change = step * self.slope(z, x)
        return np.concatenate([x, x + change, x - change])

    @property
    def _grid(self) -> Floats:
        return _COARSE if self.searched else _FINE

    @cached_property
    def _table(self) -> Floats:
        return self.at(self._grid.reshape(-1, *[1] * len(self.shape)))

    def for_sampling(self, chart: tuple[int, ...], index: tuple[int, ...]) -> "Marginal":
        """The map at one point of a chart, tabulated unless it is already cheap."""
        if not self.shape and (self.quick or self.discrete):
            return self

        def pick(values: Floats) -> Floats:
            last = np.moveaxis(values, 0, -1)
            return np.asarray(np.broadcast_to(last, (*chart, len(values)))[index])

        if self.discrete:
            return Marginal(lambda z: pick(self.at(z.reshape(-1, *[1] * len(self.shape)))), ())
        column = pick(self._table)
        known = np.isfinite(column)
        if known.sum() < 2:
            return Marginal(lambda z: z * np.nan, ())
        grid = self._grid[known]
        curve = scipy.interpolate.PchipInterpolator(grid, column[known])
        return Marginal(lambda z: curve(np.clip(z, grid[0], grid[-1])), ())


def _closed_form(frozen: Distribution) -> Marginal:
    family = frozen.dist
    names = [*(family.shapes or "").split(), "loc", "scale"]
    given = {"loc": 0.0, "scale": 1.0, **dict(zip(names, frozen.args, strict=False)), **frozen.kwds}
    *shapes, loc, scale = (np.asarray(given[name], dtype=float) for name in names)
    # As in scipy, invalid parameters give NaN.
    for value in (*shapes, scale):
        scale = np.where(value > 0, scale, np.nan)
    standard = _STANDARD_FORMS[family.name]

    def gamma_slope(z: Floats, x: Floats) -> Floats:
        y, shape = (x - loc) / scale, shapes[0]
        log_density = special.xlogy(shape - 1, y) - y - special.gammaln(shape)
        return np.asarray(scale * np.exp(-(z**2) / 2 - log_density) / np.sqrt(2 * np.pi))

    return Marginal(
        lambda z: loc + scale * standard(z, *shapes),
        np.broadcast_shapes(loc.shape, scale.shape),
        quick=standard is not _gamma,
        slope=gamma_slope if standard is _gamma else None,
    )


def _polish_upper_tail(frozen: Distribution, z: Floats, x: Floats) -> Floats:
    """Newton's method on log sf. Many families take isf(q) as ppf(1 − q), which loses q."""
    wanted = special.log_ndtr(-z)
    far = np.broadcast_to(z > 5, x.shape)
    if np.isinf(x).any():
        x = np.where(far & np.isinf(x), frozen.isf(1e-14), x)
    reached = frozen.logsf(x)
    for _ in range(8):
        if not (off := far & (np.abs(reached - wanted) > 1e-9)).any():
            break
        trial = np.where(off, x + (reached - wanted) * np.exp(reached - frozen.logpdf(x)), x)
        after = frozen.logsf(trial)
        if not (better := np.abs(after - wanted) < np.abs(reached - wanted)).any():
            break
        x, reached = np.where(better, trial, x), np.where(better, after, reached)
    return x


def _by_quantiles(dist: Distribution, *, classic: bool, discrete: bool) -> Marginal:
    lower, upper = (dist.ppf, dist.isf) if classic else (dist.icdf, dist.iccdf)
    shape = np.shape(lower(0.5))

    def at(z: Floats) -> Floats:
        # A discrete family's isf gives up where 1 − q rounds to 1.
        tail = np.maximum(special.ndtr(-np.abs(z)), 1e-15 if discrete else 1e-300)
        with warnings.catch_warnings():
            # Far tails make scipy's integrators complain; a failure shows as NaN instead.
            warnings.simplefilter("ignore")
            x: Floats
            if shape:
                x = np.where(z > 0, upper(tail), lower(tail))
            else:
                x = np.full(z.shape, np.nan)
                for side, invert in ((z > 0, upper), (z <= 0, lower)):
                    if side.any():
                        x[side] = invert(tail[side])
            if classic and not discrete and (z > 5).any():
                return _polish_upper_tail(dist, z, x)
        return x

    searched = classic and type(dist.dist)._ppf is scipy.stats.rv_continuous._ppf
    return Marginal(at, shape, discrete=discrete, searched=searched)


def marginal(value: object) -> Marginal | None:
    """The map of a scipy distribution, or None for anything else."""
    if isinstance(value, scipy.stats.rv_histogram):
        value = value.freeze()
    family = getattr(value, "dist", None)
    name = getattr(family, "name", "")
    if name in _STANDARD_FORMS and type(family) is type(getattr(scipy.stats, name)):
        return _closed_form(value)
    if isinstance(family, scipy.stats.rv_continuous | scipy.stats.rv_discrete):
        return _by_quantiles(
            value, classic=True, discrete=isinstance(family, scipy.stats.rv_discrete)
        )
    if hasattr(value, "iccdf") and not isinstance(value, type):
        kinds = [kind.__name__ for kind in type(value).__mro__]
        return _by_quantiles(value, classic=False, discrete="DiscreteDistribution" in kinds)
    return None

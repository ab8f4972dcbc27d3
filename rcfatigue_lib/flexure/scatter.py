"""How strengths, sizes and loads vary about their nominal values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks, reliability
from rcfatigue_lib._checks import Floats
from rcfatigue_lib.reliability.distributions import Distribution

REFERENCE_YEARS = 50


@dataclass(frozen=True)
class Scatter:
    """How a quantity varies about its nominal value. With a spread of zero, it is certain.

    Args:
        family: A helper such as :func:`~rcfatigue_lib.reliability.lognormal`.
        bias: The mean over the nominal value.
        cov: The coefficient of variation. Give this or ``sd``.
        sd: The standard deviation, in the quantity's own unit.
    """

    family: Callable[..., Distribution]
    bias: ArrayLike = 1.0
    cov: ArrayLike | None = None
    sd: ArrayLike | None = None

    def __post_init__(self) -> None:
        _checks.positive("bias", self.bias)
        if (self.cov is None) == (self.sd is None):
            raise ValueError("give the spread once, as either sd or cov")
        if self.sd is not None:
            _checks.non_negative("sd", self.sd)
        elif self.cov is not None and (_checks.non_negative("cov", self.cov) > 2).any():
            raise ValueError(f"cov must be a fraction (write 15% as 0.15), not {self.cov}")

    def _distribution(self, nominal: Floats) -> Distribution:
        mean = nominal * np.asarray(self.bias)
        sd = mean * np.asarray(self.cov) if self.sd is None else np.asarray(self.sd) * (mean > 0)
        if not sd.any():
            return mean + sd
        # A distribution needs some spread, even at the points of a chart that have none.
        mean = np.maximum(mean, 1e-12)
        return self.family(mean, sd=np.where(sd > 0, sd, 2e-6 * mean))


def assumed_scatter() -> dict[str, Scatter]:
    """The default scatter, by variable. These are assumptions for a building, not measurements.

    Nominal strengths are characteristic values. The imposed load is the largest in 50 years on an
    office floor; **traffic and storage loads need a model of their own**. The scatter of the steel
    areas is taken to be part of that of the strengths. Tests on beams scatter far more than the
    ``resistance_model`` does: see :func:`jcss_model_uncertainty`.
    """
    normal, lognormal = reliability.normal, reliability.lognormal
    return {
        "concrete_strength": Scatter(lognormal, 1.3, cov=0.15),
        "yield_strength": Scatter(lognormal, 1.1, cov=0.06),
        "tendon_strength": Scatter(lognormal, 1.04, cov=0.025),
        "prestress": Scatter(normal, cov=0.1),
        "bar_depth": Scatter(normal, sd=10),
        "tendon_depth": Scatter(normal, sd=10),
        "unit_weight": Scatter(normal, cov=0.04),
        "dead_load": Scatter(normal, cov=0.1),
        "imposed_load": Scatter(reliability.gumbel, 0.6, cov=0.35),
        "resistance_model": Scatter(lognormal, cov=0.07),
        "load_model": Scatter(lognormal, cov=0.1),
    }


def jcss_model_uncertainty() -> dict[str, Scatter]:
    """The two model factors of the JCSS Probabilistic Model Code, part 3, Table 3.9.1.

    They are those for the bending capacity of concrete and for moments in frames. Pass them as
    ``scatter``. The resistance has about twice the default's coefficient of variation, but a mean
    of 1.2, so **β can rise** as well as fall. That mean counts on strength which the calculation
    leaves out, such as the hardening of the bars; see :doc:`/book/trust`.
    """
    return {
        "resistance_model": Scatter(reliability.lognormal, 1.2, cov=0.15),
        "load_model": Scatter(reliability.lognormal, cov=0.1),
    }


def random_variables(
    nominal: Mapping[str, ArrayLike], scatter: Mapping[str, Scatter] | None, years: ArrayLike
) -> dict[str, Distribution]:
    """Nominal values and the two model factors, as distributions wherever they have scatter."""
    values = {name: np.asarray(value, dtype=float) for name, value in nominal.items()}
    values |= {"resistance_model": np.array(1.0), "load_model": np.array(1.0)}
    variables: dict[str, Distribution] = dict(values)
    for name, each in (assumed_scatter() | dict(scatter or {})).items():
        if name not in values:
            raise ValueError(f"scatter: no variable is called {name!r}; use {', '.join(values)}")
        if not isinstance(each, Scatter):
            raise ValueError(f"scatter: {name} must be a Scatter, not {each!r}")
        variables[name] = each._distribution(values[name])
    periods = _checks.positive("years", years) / REFERENCE_YEARS
    variables["imposed_load"] = _largest_of(variables["imposed_load"], periods)
    return variables


def _largest_of(load: Distribution, periods: Floats) -> Distribution:
    if not periods.shape and periods == 1:
        return load
    if not hasattr(load, "dist"):
        return load * np.ones_like(periods)
    if not isinstance(load.dist, type(scipy.stats.gumbel_r)):
        raise ValueError(f"years other than {REFERENCE_YEARS} need a Gumbel imposed_load")
    sd = load.std()
    return reliability.gumbel(load.mean() + sd * np.sqrt(6) / np.pi * np.log(periods), sd=sd)

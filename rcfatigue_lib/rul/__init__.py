"""Remaining useful life of a beam whose bars break one after another."""

from rcfatigue_lib.rul.beam import Stages, broken_bars, stages
from rcfatigue_lib.rul.decisions import (
    confidence_from_costs,
    cycles_at_confidence,
    inspection_interval,
    missed_warning_risk,
)
from rcfatigue_lib.rul.evidence import remaining_cycles
from rcfatigue_lib.rul.exact import interval_cdf, interval_quantile
from rcfatigue_lib.rul.simulation import fracture_cycles
from rcfatigue_lib.rul.weibull import WeibullFit, fit_weibull

__all__ = [
    "Stages",
    "WeibullFit",
    "broken_bars",
    "confidence_from_costs",
    "cycles_at_confidence",
    "fit_weibull",
    "fracture_cycles",
    "inspection_interval",
    "interval_cdf",
    "interval_quantile",
    "missed_warning_risk",
    "remaining_cycles",
    "stages",
]

"""From simulated lives to a confidence level, a deadline and an inspection interval."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from rcfatigue_lib import _checks
from rcfatigue_lib._checks import Floats

# A tail estimated from fewer simulated beams than this is mostly noise.
_LEAST_IN_TAIL = 10


def confidence_from_costs(mitigation_cost: float, failure_cost: float) -> float:
    """The confidence at which the expected cost of failure equals the cost of preventing it.

    This is a break-even point in money. It is not a level of safety for people.

    Args:
        mitigation_cost: Of preventing the failure, in any currency.
        failure_cost: In the same currency.
    """
    _checks.positive("mitigation_cost", mitigation_cost)
    _checks.positive("failure_cost", failure_cost)
    if mitigation_cost >= failure_cost:
        raise ValueError(
            f"mitigation_cost ({mitigation_cost:g}) must be less than failure_cost "
            f"({failure_cost:g}) to give a confidence between 0 and 1"
        )
    return 1 - mitigation_cost / failure_cost


def _require_tail(samples: int, tail: float) -> None:
    needed = math.ceil(round(_LEAST_IN_TAIL / min(tail, 1 - tail), 6))
    if samples < needed:
        raise ValueError(
            f"{samples:,} samples are too few for a probability of {tail:.3g}: "
            f"simulate at least {needed:,}"
        )


def cycles_at_confidence(cycles: ArrayLike, confidence: float) -> Floats:
    """Cycles that a share ``confidence`` of the simulated beams (rows) reach, for each column.

    Args:
        cycles: The simulated counts, with a row for each beam.
        confidence: The share of beams that must reach the answer.
    """
    _checks.probability("confidence", confidence)
    sample = np.atleast_1d(_checks.non_negative("cycles", cycles, allow_infinite=True))
    _require_tail(len(sample), 1 - confidence)
    quantile: Floats = np.quantile(sample, 1 - confidence, axis=0, method="lower")
    return quantile


def _slack(warning_cycles: ArrayLike, repair_cycles: float) -> Floats:
    """Cycles within which each beam must be inspected for its repair to come in time."""
    warning = _checks.non_negative("warning_cycles", warning_cycles, allow_infinite=True)
    if warning.ndim != 1 or warning.size == 0:
        raise ValueError(f"warning_cycles must list one value a beam, not shape {warning.shape}")
    return np.maximum(warning - _checks.non_negative("repair_cycles", repair_cycles), 0.0)


def _risk(slack: Floats, interval: float, detection: float) -> float:
    """So many inspections are sure to fall within a beam's slack, and one more may."""
    inspections = slack[np.isfinite(slack)] / interval
    sure = np.floor(inspections)
    all_miss = (1 - detection) ** sure * (1 - detection * (inspections - sure))
    return float(all_miss.sum() / slack.size)


def missed_warning_risk(
    warning_cycles: ArrayLike,
    interval: float,
    *,
    repair_cycles: float = 0.0,
    detection: float = 1.0,
) -> float:
    """Probability that a beam which has started to fail collapses before it is made safe.

    ``warning_cycles`` are simulated spans from the first detectable fracture to collapse.
    Inspections come every ``interval`` cycles, and that fracture is equally likely at any moment
    between two of them. Making the beam safe takes ``repair_cycles`` more.

    Args:
        warning_cycles: From the first detectable fracture to collapse, for each simulated beam.
        interval: Between inspections, in cycles.
        repair_cycles: From finding a fracture to making the beam safe.
        detection: The probability that one inspection finds it, whatever those before it found.
    """
    _checks.positive("interval", interval)
    _checks.fraction("detection", detection)
    return _risk(_slack(warning_cycles, repair_cycles), interval, detection)


def inspection_interval(
    warning_cycles: ArrayLike, risk: float, *, repair_cycles: float = 0.0, detection: float = 1.0
) -> float:
    """The longest interval, in cycles, that holds :func:`missed_warning_risk` to ``risk``.

    Args:
        warning_cycles: From the first detectable fracture to collapse, for each simulated beam.
        risk: The probability of a missed warning that is accepted.
        repair_cycles: From finding a fracture to making the beam safe.
        detection: The probability that one inspection finds it, whatever those before it found.
    """
    _checks.probability("risk", risk)
    if not _checks.fraction("detection", detection):
        raise ValueError("the inspection has no chance of finding a fracture")
    slack = _slack(warning_cycles, repair_cycles)
    _require_tail(slack.size, risk)
    floor = float(np.mean(slack == 0))
    if floor >= risk:
        raise ValueError(
            f"no inspection interval reaches a risk of {risk:g}: {floor:.1%} of the beams "
            f"collapse within the {repair_cycles:,.0f} cycles that the repair takes"
        )
    mortal = np.isfinite(slack)
    if mortal.mean() <= risk:
        return math.inf
    shortest = slack[slack > 0].min() * detection / 100
    longest = 2 * slack[mortal].max() / (1 - risk / mortal.mean())
    # brentq raises if it does not converge.
    root = scipy.optimize.brentq(
        lambda x: _risk(slack, math.exp(x), detection) - risk, math.log(shortest), math.log(longest)
    )
    return math.exp(root)

"""The ways in which a measured record may hold less damage than the beam took."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Doubt:
    """Something in a record that may be a fault of the gauge, and would then hide damage.

    Args:
        cause: What the record shows, as a clause.
        factor: The true number of cycles over that counted, if it is a fault. It is infinite if
            the record sets no limit to the damage.
        kind: Whether the gauge seems idle or stuck at times, clipped, faint or slow; or spikes
            were left out, which may be real; or part of the record is unread.
    """

    cause: str
    factor: float
    kind: Literal["idle", "stuck", "clipped", "faint", "slow", "spikes", "unread"] = "idle"

"""The ways in which a measured record may hold less damage than the beam took."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Doubt:
    """Something in a record that may be a fault of the gauge, and would then hide damage.

    Args:
        cause: What the record shows, as a clause.
        factor: The true number of cycles over that counted, if it is a fault. It is infinite if
            the record sets no limit to the damage.
        of_peaks: Whether it is the size of the peaks that is in doubt, and not missed traffic.
    """

    cause: str
    factor: float
    of_peaks: bool = False

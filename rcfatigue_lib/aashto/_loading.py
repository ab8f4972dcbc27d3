"""From the truck to the Fatigue I moments at one section."""

from dataclasses import dataclass

import numpy as np

from rcfatigue_lib import beams, checking, loads


@dataclass(frozen=True)
class TruckMoment:
    """An unfactored moment in N·mm. If it was found here, it has the axles that act.

    Each is a force in N, a place on the beam in mm, and the ordinate there in mm.
    """

    moment: float
    axles: tuple[tuple[float, float, float], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Loading:
    """The loads at one section, in N and mm. A factor is None if the moments hold it already."""

    permanent_moment: float
    axial_force: float
    least: TruckMoment
    greatest: TruckMoment
    load_factor: float
    dynamic_allowance: float | None
    distribution_factor: float | None = None
    multiple_presence: float | None = None

    @property
    def share(self) -> float:
        """Of the truck's moments, the part that this beam carries."""
        return (self.distribution_factor or 1.0) / (self.multiple_presence or 1.0)

    def totals(self, *, factored: bool = True) -> tuple[float, float]:
        """The least and greatest moment, with the permanent one."""
        factor = self.share * (1 + (self.dynamic_allowance or 0.0))
        factor *= self.load_factor if factored else 1.0
        return (
            self.permanent_moment + factor * self.least.moment,
            self.permanent_moment + factor * self.greatest.moment,
        )


def truck_moments(truck: loads.Lorry, line: beams.InfluenceLine) -> tuple[TruckMoment, TruckMoment]:
    """The least and the greatest moment of a truck that may cross in either direction."""
    found = [TruckMoment(0.0)]
    for facing in (truck, truck.reversed()):
        history = loads.crossing(facing, line)
        for peak in (int(history.argmin()), int(history.argmax())):
            places = checking.axle_places(facing, history.index[peak])
            forces = 1000 * np.array(facing.axle_loads_kn)
            axles = np.column_stack([forces, places, line(places).round(6)]).tolist()
            on_beam = tuple((force, at, ordinate) for force, at, ordinate in axles if ordinate)
            found.append(TruckMoment(float(history.iloc[peak]), on_beam))
    return min(found, key=lambda own: own.moment), max(found, key=lambda own: own.moment)

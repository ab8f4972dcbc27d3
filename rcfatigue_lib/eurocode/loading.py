"""What a code check needs to know of the loads, besides the lorries themselves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rcfatigue_lib import _checks
from rcfatigue_lib._plausible import RANGES, in_range
from rcfatigue_lib.checking.rows import Relabel
from rcfatigue_lib.loads.lorries import TRAFFIC


@dataclass(frozen=True, kw_only=True)
class BaseLoad:
    """A variable load that does not cycle, such as temperature or a crowd (6.8.3).

    It may be there or not, so each check is made with and without it. For a moment that acts both
    ways, give two.

    Args:
        psi: ψ_1 for the leading load, and ψ_2 for the others.
        moment: Characteristic, in N·mm, positive in sagging. It is the same all along the beam.
        shear: Characteristic, in N. It is the same all along the beam, and is taken with each sign.
        line_load: Characteristic and downward, in N/mm. It stands wherever it does most harm.
    """

    psi: float
    moment: float = 0.0
    shear: float = 0.0
    line_load: float = 0.0

    def __post_init__(self) -> None:
        _checks.single_number(_checks.fraction, "psi", self.psi)
        if in_range("moment", "moment", self.moment):
            in_range("peak moment", "the size of a base load's moment", abs(self.moment))
        in_range("force", "shear", self.shear)
        in_range("line load", "line_load", self.line_load)


@dataclass(frozen=True, kw_only=True)
class Lane:
    """A second lane, with the same mix of lorries as the first.

    Args:
        lorries_per_year: In this lane, in the first year.
        load_factor: The part of the weight of a lorry in this lane that the beam carries.
        abreast: The share of these lorries that cross level with a like one in the first lane.
    """

    lorries_per_year: float
    load_factor: float
    abreast: float = 0.0

    def __post_init__(self) -> None:
        _checks.single_number(
            _checks.positive, "the lane's lorries_per_year", self.lorries_per_year
        )
        in_range("load factor", "the lane's load_factor", self.load_factor)
        _checks.single_number(_checks.fraction, "abreast", self.abreast)


@dataclass(frozen=True, kw_only=True)
class Lambdas:
    """The inputs of the λ method for road bridges (EN 1992-2, NN.2.1).

    Read each λ_s,1 from your copy's charts; of several spans, take the highest. Its key is "bars",
    "tendons" or "links". Steel with a steeper curve (welds, couplers, curved tendons in steel
    ducts) needs a key of its own: its detail, or its layer, such as "bars 2".

    Args:
        span: λ_s,1 in a span, by steel.
        support: λ_s,1 at an inner support, by steel.
        traffic: "long" distance, "medium" distance or "local".
        surface: The road's roughness, "good" or "medium".
        names: What messages call ``span`` and ``support``.
    """

    span: Mapping[str, float]
    support: Mapping[str, float] = field(default_factory=dict)
    traffic: str = "long"
    surface: str = "medium"
    names: tuple[str, str] = field(default=("span", "support"), repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.traffic not in TRAFFIC:
            raise ValueError(f'traffic must be "long", "medium" or "local", not {self.traffic!r}')
        if self.surface not in ("good", "medium"):
            raise ValueError(f'surface must be "good" or "medium", not {self.surface!r}')
        for place, values in zip(self.names, (self.span, self.support), strict=True):
            if not isinstance(values, Mapping):
                raise ValueError(f'{place} must be λ_s,1 by steel, like {{"bars": value}}')
            for steel, value in values.items():
                name = f"λ_s,1 of {steel} ({place})"
                if not 0.5 <= _checks.single_number(_checks.finite, name, value) <= 3:
                    raise ValueError(f"{name} must be from 0.5 to 3, not {value:g}")


@dataclass(frozen=True, kw_only=True)
class Loading:
    """The loads' extras. Bending and shear take the same one.

    Args:
        joints: Where the expansion joints are, in mm from the first support. By default a bridge
            has one at each end, and a building has none. Give ``[]`` for a bridge with none.
        base_loads: The variable loads that do not cycle.
        second_lane: If there is one.
        lambdas: To check the steel by the λ method, in place of Miner's sum. The lorries must then
            be FLM3 or FLM4.
    """

    joints: Sequence[float] | None = None
    base_loads: Sequence[BaseLoad] = ()
    second_lane: Lane | None = None
    lambdas: Lambdas | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "base_loads", tuple(self.base_loads))
        if self.joints is not None:
            joints = _checks.finite("joints", self.joints).ravel()
            if (near := joints[(joints > 0) & (joints <= RANGES["span"].low)]).size:
                raise ValueError(f"joints must be in mm, not metres; one is at {near[0]:g}")
            object.__setattr__(self, "joints", tuple(np.unique(joints).tolist()))

    def relabelled(self, relabel: Relabel) -> "Loading":
        """The same loads, on a beam whose layers have other labels.

        Args:
            relabel: From :func:`~rcfatigue_lib.checking.check_in_rows`. It is applied to λ_s,1.
        """
        if self.lambdas is None:
            return self
        span, support = relabel(self.lambdas.span), relabel(self.lambdas.support)
        return replace(self, lambdas=replace(self.lambdas, span=span, support=support))

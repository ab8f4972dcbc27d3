"""Which checks in shear apply at a section, under what load, and what they leave out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from rcfatigue_lib import _checks, beams, loads
from rcfatigue_lib.checking import Check, Search, Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode._shear_concrete import check_struts, check_without_links
from rcfatigue_lib.eurocode._shear_links import Truss
from rcfatigue_lib.eurocode._shear_web import Outcome, Web
from rcfatigue_lib.eurocode._traffic import Case
from rcfatigue_lib.eurocode.constants import Code
from rcfatigue_lib.eurocode.shear_verdict import ShearVerdict, placed

_ORDER = ("link_damage", "link_range", "link_yield", "struts", "no_links", "as_if_no_links")
_LEFT_OUT = [
    "Shear at the ultimate limit state, and so whether the beam needs links at all.",
    "The extra force that shear puts into the longitudinal steel.",
    "Torsion, punching, and shear between a flange and the web.",
]
_LEFT_OUT_WITH_TENDONS = (
    "In shear: the slope of tendons, ducts in the web, the transfer length of prestress, and the "
    "principal tension in an uncracked web (eq. 6.4)."
)
_MAY_BE_NOMINAL = (
    "Where the links fail most, the concrete alone meets eq. 6.78 or 6.79. If the ultimate design "
    "needs no links there, leave them out of the beam's description, and those equations decide."
)
_NOT_FREQUENT = (
    "The concrete in shear under the frequent combination, which eqs 6.77 to 6.79 ask for. They "
    "were given the extremes of the fatigue traffic, which may be far lighter: set frequent_factor."
)


@dataclass(frozen=True)
class Trial:
    """The checks at one section, for one case of the loads and one face in tension."""

    outcomes: dict[str, Outcome]

    @property
    def checks(self) -> dict[str, Check]:
        return {key: own.check for key, own in self.outcomes.items()}


class Rules:
    """What stays the same along a beam. It notes what it assumes as it goes."""

    def __init__(
        self,
        code: Code,
        *,
        years: float,
        growth: float,
        beta_cc: float,
        cot_theta: float | None,
        frequent_factor: float | None,
    ) -> None:
        if cot_theta is not None:
            most = code["cot_theta_max"]
            if not 1 <= _checks.single_number(_checks.finite, "cot_theta", cot_theta) <= most:
                raise ValueError(
                    f"cot_theta must be from 1 to {most:g}, not {cot_theta:g}; it is the cotangent "
                    "of the struts' angle in the ultimate design, so 45° is 1"
                )
        if frequent_factor is not None:
            factor = _checks.single_number(_checks.finite, "frequent_factor", frequent_factor)
            if not 0.5 <= factor <= 10:
                raise ValueError(f"frequent_factor must be from 0.5 to 10, not {factor:g}")
        self.code, self.beta_cc = code, beta_cc
        self.cot_theta, self.frequent_factor = cot_theta, frequent_factor
        self.traffic = float(loads.traffic_years(_checks.positive("years", years), growth))
        self.assumptions: list[str] = []
        self.not_checked: list[str] = []

    def apply(self, web: Web, links: beams.Links | None, case: Case, permanent: float) -> Trial:
        """All the checks that apply, on a permanent shear in N."""
        base = permanent + case.base
        state: list[Line] = [*case.lines, Step("permanent shear", "V_0", base, "N")]
        if case.base:
            values = {"V_G": permanent, "V_Q": case.base}
            state[-1] = Step("with the permanent shear", "V_0", base, "N", "V_G + V_Q", values)
        outcomes: dict[str, Outcome] = {}
        if links is not None:
            truss = Truss(web, links, self.cot_theta or 1.0)
            if case.equivalent is None:
                outcomes |= _after(lambda: state, truss.counted(case, base, self.traffic))
            else:
                # The λ method has a lorry of its own, and takes its range whatever the base state.
                outcomes["link_range"] = truss.by_lambdas(case.equivalent)
            steps = self._extremes(case.cycles, base, {})
            found = {"link_yield": truss.yielding(steps[0].result)}
            outcomes |= _after(partial(_with_axles, state, steps[:1], case), found)
            self._note_links(web, links)
        are_enough = links is not None and self._are_close(web, links)
        if self.code.edition == 2004:
            steps = self._extremes(case.cycles, base, {"f_frequent": self.frequent_factor or 1.0})
            peak, other = (step.result for step in steps)
            key = "as_if_no_links" if are_enough else "no_links"
            found = {key: check_without_links(web, peak, other, decides=not are_enough)}
            if links is not None:
                cot_theta = self.cot_theta or self.code["cot_theta_max"]
                found["struts"] = check_struts(web, peak, other, cot_theta, self.beta_cc)
            outcomes |= _after(partial(_with_axles, state, steps, case), found)
        elif not are_enough:
            self.not_checked.append(
                "Shear wherever the beam has no links, or too few: 2023 edition."
            )
        if web.section.tendons:
            self.not_checked.append(_LEFT_OUT_WITH_TENDONS)
            self.assumptions.append("In shear, tendons count in d and ρ_l like bars.")
        return Trial(outcomes)

    def _extremes(self, cycles: loads.Cycles, base: float, scale: dict[str, float]) -> list[Step]:
        """The shear of the greatest size, and then the other extreme."""
        factors = {"γ_F,fat": self.code["gamma_f_fat"], **scale}
        factor, occurs = factors["γ_F,fat"] * scale.get("f_frequent", 1.0), cycles.counts > 0
        ends = [float(cycles.high[occurs].max(initial=0)), float(cycles.low[occurs].min(initial=0))]
        ends.sort(key=lambda own: -abs(base + factor * own))
        formula = f"V_0 + {' × '.join(factors)} × V_traffic"
        names = {"V_max": "shear of the greatest size", "V_min": "the other extreme"}
        values = {"V_0": base, **factors}
        return [
            Step(meaning, symbol, base + factor * own, "N", formula, values | {"V_traffic": own})
            for (symbol, meaning), own in zip(names.items(), ends, strict=True)
        ]

    def _are_close(self, web: Web, links: beams.Links) -> bool:
        widest = self.code["link_spacing"]
        if links.spacing > widest * web.depth:
            self.assumptions.append(
                f"In places {links.label} are more than {widest:g} d apart, so that a crack may "
                "miss them. There the web must also pass without links."
            )
        return links.spacing <= widest * web.depth

    def _note_links(self, web: Web, links: beams.Links) -> None:
        notes = ["The web is taken as cracked, and its links carry all the shear."]
        if links.detail == "straight":
            notes.append(f"The bends of {links.label} are ignored, as their detail asks.")
        elif links.mandrel_diameter is None:
            tightest = self.code["link_mandrel"]
            notes.append(f"{links.label.capitalize()} count as bent round {tightest:g} diameters.")
        else:
            notes.append(f"{links.label.capitalize()} count as bent bars, on their own mandrel.")
        if self.cot_theta is None:
            flattest = f", and the struts {self.code['cot_theta_max']:g}"
            notes.append(
                "No cot_theta was given, so each check takes its worst: the links 1"
                f"{flattest * (self.code.edition == 2004)}."
            )
        if web.section.tendons or web.axial_force:
            notes.append(f"The lever arm is {self.code['lever_arm']:g} d, despite the axial force.")
        self.assumptions += notes

    def verdict(
        self,
        found: Search[Trial],
        *,
        assumptions: Sequence[str] = (),
        not_checked: Sequence[str] = (),
        supports: Sequence[float] = (),
    ) -> ShearVerdict:
        """Each check at its worst place. The sentences are added to the rules' own.

        ``supports`` are in mm. A lone section has none.
        """
        if not (worst := found.checks):
            raise ValueError(
                "there is nothing to check in shear: the 2023 edition is covered for links only, "
                "and there are none here. Use edition=2004"
            )
        checks = {key: placed(worst[key], supports) for key in sorted(worst, key=_ORDER.index)}
        along = found.along[list(checks)] if supports else pd.DataFrame(columns=list(checks))
        if "link_range" in checks and not checks["link_range"].passes:
            alone = found.worst("link_range")[2].checks.get("as_if_no_links")
            self.assumptions += [_MAY_BE_NOMINAL] * bool(alone and alone.passes)
        if self.code.edition == 2023:
            self.not_checked.insert(0, "The concrete in shear, struts included: 2023 edition.")
        elif self.frequent_factor is None:
            self.not_checked.insert(0, _NOT_FREQUENT)
        else:
            self.assumptions.append(
                f"For the concrete in shear, the frequent combination is {self.frequent_factor:g} "
                "times the extremes of the fatigue traffic, on the base state."
            )
        return ShearVerdict(
            checks=checks,
            along=along,
            assumptions=list(dict.fromkeys([*assumptions, *self.assumptions])),
            not_checked=list(dict.fromkeys([*self.not_checked, *_LEFT_OUT, *not_checked])),
            _outcomes={key: found.worst(key)[2].outcomes[key] for key in checks},
            _constants=self.code.used(),
        )


def _with_axles(state: Sequence[Line], extremes: Sequence[Step], case: Case) -> list[Line]:
    """The base state, and then each extreme of the shear after the lorry that causes it."""
    lines, cycles = list(state), case.cycles
    for step in extremes:
        added = step.values["V_traffic"]
        is_its = ((cycles.low == added) | (cycles.high == added)) & (cycles.counts > 0)
        for row in np.flatnonzero(is_its)[:1]:
            lines += case.axle_steps(int(row), added)
        lines.append(step)
    return lines


def _after(
    opening: Callable[[], Sequence[Line]], outcomes: dict[str, Outcome]
) -> dict[str, Outcome]:
    """The outcomes, with some lines before their own."""

    def extended(own: Outcome) -> Outcome:
        return Outcome(own.check, lambda: [*opening(), *own.lines()])

    return {key: extended(own) for key, own in outcomes.items()}

"""The concrete in shear (6.8.7): the struts of a web with links, and a web with none.

Each check takes the shear of the greatest size, and the other extreme, both in N.
"""

import math
from dataclasses import replace

from rcfatigue_lib.checking import Check, Step
from rcfatigue_lib.checking.steps import Line
from rcfatigue_lib.eurocode import concrete
from rcfatigue_lib.eurocode._shear_web import Outcome, Web
from rcfatigue_lib.eurocode.constants import Code


def check_struts(web: Web, peak: float, other: float, cot_theta: float, beta_cc: float) -> Outcome:
    """Eq. 6.77 with ν. Shear that reverses unloads the struts, so their cycle starts from zero."""
    code, grade, reverses = web.code, web.section.concrete.strength, peak * other < 0
    plain = concrete.strength_steps(grade, beta_cc, code)
    nu = code["nu"] * (1 - grade / code["nu_divisor"])
    strength = nu * plain[-1].result
    per_newton = (cot_theta + 1 / cot_theta) / (web.width * web.lever_arm)
    high, low = per_newton * abs(peak), 0.0 if reverses else per_newton * abs(other)
    use = concrete.simplified_step(high, low, strength, grade, code)

    def lines() -> list[Line]:
        values = {"V_max": peak, "V_min": other, "cot θ": cot_theta, "b_w": web.width}
        values |= {"z": web.lever_arm, "f_ck": grade, "ν": nu, "f_cd,fat": plain[-1].result}
        stress = "abs({}) × (cot θ + 1 / cot θ) / (b_w × z)"
        least = Step("least compression", "σ_c,min", low, "MPa", stress.format("V_min"), values)
        if reverses:
            least = Step("least compression, as the shear reverses", "σ_c,min", low, "MPa")
        cracked = f"{code['nu']:g} × (1 − f_ck / {code['nu_divisor']:g})"
        return [
            *web.depth_lines(),
            web.lever_arm_step(),
            web.width_step(),
            Step("the struts' slope in the ultimate design", "cot θ", cot_theta),
            Step("greatest compression", "σ_c,max", high, "MPa", stress.format("V_max"), values),
            least,
            *plain,
            Step("factor for a cracked web", "ν", nu, "", cracked, values, "eq. 6.6N"),
            Step("the struts' fatigue strength", "f_w", strength, "MPa", "ν × f_cd,fat", values),
            replace(
                use,
                formula=use.formula.replace("f_cd,fat", "f_w"),
                values={**use.values, "f_w": strength},
            ),
        ]

    check = Check("Shear: struts", "6.8.7(3), eq. 6.77", use.result, use.result <= 1, part="web")
    return Outcome(check, lines)


def check_without_links(web: Web, peak: float, other: float, *, decides: bool) -> Outcome:
    """Eq. 6.78 or 6.79. For a web that has links, it is shown but does not decide."""
    resistance = web.resistance_steps()
    grade = web.section.concrete.strength
    steps = limit_steps(peak, other, resistance[-1].result, grade, web.code)
    name = "Shear: concrete without links" if decides else "Shear: as if there were no links"
    use, clause = steps[-1].result, "6.8.7(4), eqs 6.78 and 6.79"
    check = Check(name, clause, use, use <= 1, decides, part="web")
    return Outcome(check, lambda: [*web.depth_lines(), web.width_step(), *resistance, *steps])


def limit_steps(
    peak: float, other: float, resistance: float, grade: float, code: Code
) -> list[Step]:
    """The greatest shear that is allowed, and then the utilisation."""
    if resistance == 0:
        return [Step("utilisation, as axial tension leaves no resistance", "u", math.inf)]
    start, values = code["shear_intercept"], {"V_max": peak, "V_min": other, "V_Rd,c": resistance}
    if peak * other < 0:
        # The limit may be negative, so the utilisation compares the whole range with its own limit.
        limit, use = start * resistance - abs(other), abs(peak - other) / (start * resistance)
        allowed, clause = f"{start:g} × V_Rd,c − abs(V_min)", "eq. 6.79"
        used = f"(abs(V_max) + abs(V_min)) / ({start:g} × V_Rd,c)"
    else:
        slope, cap = code["shear_slope"], code["shear_cap" if grade <= 50 else "shear_cap_strong"]
        limit = min(start * resistance + slope * abs(other), cap * resistance)
        allowed = f"min({start:g} × V_Rd,c + {slope:g} × abs(V_min), {cap:g} × V_Rd,c)"
        use, used, clause = abs(peak) / limit, "abs(V_max) / V_lim", "eq. 6.78"
    return [
        Step("the greatest shear allowed", "V_lim", limit, "N", allowed, values, clause),
        Step("utilisation", "u", use, "", used, values | {"V_lim": limit}),
    ]

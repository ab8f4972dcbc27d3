"""A check set out step by step. Every result is one that the verdict used."""

import pandas as pd

from rcfatigue_lib import checking
from rcfatigue_lib.aashto._analysis import Case, Compression, Limited, Range, State, Tension
from rcfatigue_lib.aashto._loading import Loading, TruckMoment
from rcfatigue_lib.aashto._shown import Shown, convert
from rcfatigue_lib.checking import Step, figures
from rcfatigue_lib.checking.steps import Line


def working(key: str, check: checking.Check, case: Case, shown: Shown) -> checking.Working:
    found, lines = case.found[key], _load_steps(case.loading, shown)
    if isinstance(found, Tension):
        lines += _tension_steps(found, case, shown)
    elif isinstance(found, Range):
        lines += [_analysis(case, shown), *_range_steps(found, case, shown)]
    elif isinstance(found, Compression):
        lines += [_analysis(case, shown), *_compression_steps(found, case, shown)]
    else:
        lines += [_analysis(case, shown), *_elastic_steps(found, case, shown)]
    lines.append(f"Result: {check.outcome}.")
    return checking.Working(f"{check.name}, {check.place}", check.clause, lines)


def _load_steps(loading: Loading, shown: Shown) -> list[Line]:
    unit = shown.moment
    values = {"M_perm": convert(loading.permanent_moment, unit), "γ": loading.load_factor}
    lines: list[Line] = [Step("permanent moment, unfactored", "M_perm", values["M_perm"], unit)]
    if loading.axial_force:
        force = convert(loading.axial_force, shown.section_force)
        lines.append(Step("axial force, positive in tension", "N", force, shown.section_force))
    factors = "γ"
    if loading.dynamic_allowance is not None:
        factors, values["IM"] = f"{factors} × (1 + IM)", loading.dynamic_allowance
    if loading.distribution_factor is not None:
        factors, values["g"] = f"{factors} × g", loading.share
        if loading.multiple_presence is None:
            lines.append(Step("distribution factor, as given", "g", loading.share))
        else:
            given = {"g_1": loading.distribution_factor, "m": loading.multiple_presence}
            meaning = "distribution factor, without multiple presence"
            lines.append(Step(meaning, "g", loading.share, "", "g_1 / m", given))
    ends = [("least", "min", loading.least), ("greatest", "max", loading.greatest)]
    for (word, end, truck), total in zip(ends, loading.totals(), strict=True):
        step = _truck_step(f"{word} moment of the truck", f"M_LL,{end}", truck, shown)
        formula, own = f"M_perm + {factors} × {step.symbol}", values | {step.symbol: step.result}
        meaning = f"{word} moment under Fatigue I"
        lines += [step, Step(meaning, f"M_{end}", convert(total, unit), unit, formula, own)]
    return lines


def _truck_step(meaning: str, symbol: str, truck: TruckMoment, shown: Shown) -> Step:
    axles = [
        (convert(force, shown.force), convert(at, shown.length), convert(ordinate, shown.length))
        for force, at, ordinate in truck.axles
    ]
    step = Step(meaning, symbol, convert(truck.moment, shown.moment), shown.moment)
    return checking.from_axles(step, axles, shown.length)


def _analysis(case: Case, shown: Shown) -> str:
    """Whether the section is cracked, and why."""
    if case.tension is None:
        return (
            "The section is taken as cracked, whatever its tension under the truck. That is on the "
            "safe side of 5.5.3.1."
        )
    stress, limit = (
        f"{figures(convert(own, shown.stress))} {shown.stress}"
        for own in (case.tension.state.stress, case.tension.limit)
    )
    state = "cracked, so it takes no tension under any load" if case.cracked else "uncracked"
    return (
        f"The section is {state}. Its highest stress before "
        f"cracking is {stress}, with tension positive, and the limit is {limit}."
    )


def _stress_steps(state: State, word: str, case: Case, shown: Shown) -> list[Line]:
    """From one moment to one stress, whose subscript ends in ``word``."""
    moment = convert(state.moment, shown.section_moment)
    meaning = f"on the {'cracked' if state.cracked else 'uncracked'} section, the moment"
    steps = checking.stress_steps(
        case.section,
        state.moment,
        case.loading.axial_force,
        parts=[state.part],
        state=word,
        cracked=state.cracked,
        units=shown.units,
    )
    return [Step(meaning, "M", moment, shown.section_moment), *steps]


def _two_stresses(states: dict[str, State], case: Case, shown: Shown) -> list[Line]:
    """Two states in turn. The second does not repeat the section's properties if they hold."""

    def text(line: Line) -> str:
        return line.to_string(float_format=figures) if isinstance(line, pd.DataFrame) else str(line)

    first, (moment, *second) = (_stress_steps(own, k, case, shown) for k, own in states.items())
    said = set(map(text, first))
    return [*first, moment, *(line for line in second if text(line) not in said)]


def _range_steps(found: Range, case: Case, shown: Shown) -> list[Line]:
    unit = shown.stress
    least, greatest = convert(found.least.stress, unit), convert(found.greatest.stress, unit)
    size, threshold = convert(found.size, unit), convert(found.threshold, unit)
    ends = {"σ_s,max": greatest, "σ_s,min": least}
    lines = [
        *_two_stresses({"min": found.least, "max": found.greatest}, case, shown),
        Step("factored stress range", "γΔf", size, unit, "σ_s,max − σ_s,min", ends),
        Step("least stress, positive in tension", "f_min", least, unit, "σ_s,min", ends),
        *found.rule.steps(found.least.stress, shown),
    ]
    if threshold <= 0:
        return [*lines, "The least stress is so high that no range at all is allowed."]
    values = {"γΔf": size, "ΔF_TH": threshold}
    return [*lines, Step("utilisation", "u", found.utilisation, "", "γΔf / ΔF_TH", values)]


def _tension_steps(found: Tension, case: Case, shown: Shown) -> list[Line]:
    unit = shown.stress
    coefficient = found.coefficient * convert(1.0, unit) ** 0.5
    values = {
        "f′_c": convert(case.section.concrete.strength, unit),
        "σ_c,max": convert(found.state.stress, unit),
        "f_t": convert(found.limit, unit),
    }
    limit = f"{figures(coefficient)} × √(f′_c)"
    return [
        *_stress_steps(found.state, "max", case, shown),
        Step("tension above which it is cracked", "f_t", values["f_t"], unit, limit, values),
        Step("utilisation", "u", found.utilisation, "", "max(σ_c,max, 0) / f_t", values),
    ]


def _compression_steps(found: Compression, case: Case, shown: Shown) -> list[Line]:
    unit = shown.stress
    values = {
        "σ_c,perm": convert(found.permanent.stress, unit),
        "σ_c,peak": convert(found.state.stress, unit),
        "f′_c": convert(case.section.concrete.strength, unit),
        "f_c": convert(found.counted, unit),
        "f_lim": convert(found.limit, unit),
    }
    meaning = "compression from the truck, with a share of that from prestress and permanent load"
    counted = f"−(σ_c,peak − σ_c,perm) − {figures(found.share)} × σ_c,perm"
    return [
        *["Cracked and uncracked stresses were both tried, and the worse follow."] * case.cracked,
        *_two_stresses({"perm": found.permanent, "peak": found.state}, case, shown),
        Step(meaning, "f_c", values["f_c"], unit, counted, values),
        Step("limit", "f_lim", values["f_lim"], unit, f"{found.limit_ratio:g} × f′_c", values),
        Step("utilisation", "u", found.utilisation, "", "max(f_c, 0) / f_lim", values),
    ]


def _elastic_steps(found: Limited, case: Case, shown: Shown) -> list[Line]:
    symbol = "σ_c,peak" if found.state.part.endswith("face") else "σ_s,peak"
    limit = convert(found.limit, shown.stress)
    values = {symbol: convert(found.state.stress, shown.stress), "f_lim": limit}
    return [
        *_stress_steps(found.state, "peak", case, shown),
        Step("stress at which it yields or crushes", "f_lim", limit, shown.stress),
        Step("utilisation", "u", found.utilisation, "", f"abs({symbol}) / f_lim", values),
    ]

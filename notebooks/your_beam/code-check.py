# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A Eurocode fatigue check of your beam
#
# For a reinforced or prestressed beam under traffic: the checks of EN 1992 in bending and in shear, all
# along the beam and with their workings, and the reliability index over time. Change the first cell, then
# run them all.

# %% tags=["parameters"]
title = "Synthetic sample"
project = ""  # for the head of the report
structure = "bridge"  # or "building", for all that is no bridge
edition = 2004  # of EN 1992-1-1; 2023 checks the steel alone

# A beam file describes any beam, and replaces the simple inputs that it covers.
beam_file = None  # or a file, such as "synthetic-continuous-girder.toml"

span_mm = 12_000
width_mm = 400  # of the web
height_mm = 1000
flange_width_mm = 1800  # effective width; None for a rectangle
flange_thickness_mm = 180
bar_count = 8
bar_diameter_mm = 32
bar_height_mm = 90  # from the soffit to the centroid of the bars
bar_detail = "straight"  # or "bent", "welded" or "coupler"
mandrel_diameter_mm = None  # for bent bars
link_diameter_mm = 16  # None for a beam with no links
link_legs = 4
link_spacing_mm = 100
link_mandrel_diameter_mm = None  # None for the tightest bend
concrete_strength_mpa = 35  # strengths are characteristic values
yield_strength_mpa = 500
steel_modulus_mpa = 200_000
concrete_modulus_mpa = 30_000
dead_load_kn_per_m = 7  # unfactored; the beam's own weight is added for you

position_mm = None  # from the first support; None searches the whole beam for lorries
# Unfactored, with self-weight and any secondary moment of prestress, and negative in
# hogging. None works it out.
permanent_moment_knm = None

traffic_source = "lorries"  # or "weigh-in-motion", "spectrum", "record", "monitoring"
# Give "FLM3", "FLM4", or a list such as
# [{"axle_loads_kn": [90, 140], "axle_spacings_m": [3.5], "share": 1}].
lorries = "FLM4"
lorry_mix = "medium"  # FLM4's: "long", "medium" or "local"
lorries_per_year = 125_000
load_share_ratio = 0.75  # this beam's share of a lorry, times any dynamic factor
lorries_file = "synthetic-lorries.csv"  # for weigh-in-motion, in place of lorries
# A spectrum is a table of ranges and their yearly counts, and a record is repeated all
# year. Each is of moment, or of the stress or strain in one layer, at one section.
spectrum_file = "synthetic-spectrum.csv"
record_file = "synthetic-record.csv"
record_repeats_per_year = 20_000
record_at_rest = None  # the reading with no traffic, as MPa or kN·m; not strain
# Monitoring is a folder of a logger's files, counted as one record and scaled to a year.
monitoring_folder = None
monitoring_channel = None  # its header, such as "SG1", if the files have several
monitoring_days = None  # only for a logger that records while a vehicle is there
faults_ruled_out = []  # such as "idle" or "spikes", if a warning asks
gauged_layer = None  # such as "bars 2"; None for the outermost in tension
reader_options = {}  # only if a message asks for them, as in {"unit": "microstrain"}

# For lorries only.
expansion_joints_mm = None  # a list; [] for none; None for one at each end of a bridge
second_lane_lorries_per_year = 0
second_lane_share_ratio = None  # this beam's share of a lorry in that lane
abreast_ratio = 0  # of that lane's lorries, those that cross level with another
# For the λ method in place of counting FLM4, read λ1 from your copy of EN 1992-2, Annex
# NN. Its keys are "bars", "links" and "tendons". Welds, couplers and curved tendons in
# steel ducts have steeper curves, so give theirs by the layer, such as "tendons 1".
lambda_1_in_span = None  # by steel, like {"bars": ..., "links": ...}
lambda_1_at_support = None  # the same, at inner supports
road_surface = "medium"  # or "good"
check_shear = True
cot_theta = None  # of the ultimate design, 1 to 2.5; None takes each check's worst
frequent_factor = None  # the frequent traffic's shear over the heaviest lorry's

# Variable loads that do not cycle, such as [{"psi": 0.5, "moment_knm": 120}]. A moment
# is positive in sagging and negative in hogging; give two loads if it acts both ways.
# Each may also have "load_kn_per_m", downward, or "shear_kn", which is taken both ways.
base_loads = []
service_years = 100
growth_per_year_ratio = 0.01  # the traffic above is that of the first year
national_factors = {"gamma_f_fat": 1.0, "gamma_s_fat": 1.15, "gamma_c_fat": 1.5}
code_constants = {}  # your own values, by the names in the table of constants
beta_cc = 1.0  # the concrete's strength at the first cycle, over that at 28 days

# For the forecast only. These are assumptions, and no part of the code.
scatter_log10_cycles = 0.3
bar_correlation = 0.5
stress_variation_ratio = 0.1
miner_variation_ratio = 0.3
inspected_at_years = None  # when an inspection found no fracture
detection_probability = 0.5
target_beta = 2.3

results_folder = "results/code-check"

# %% tags=["hide-input"]
from collections.abc import Callable
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from rcfatigue_lib import beams, checking, eurocode, figures, forecast, loads, worksheet
from rcfatigue_lib.worksheet import Worksheet, number

figures.use_style()
sheet = Worksheet(title)
by_lorries = traffic_source in ("lorries", "weigh-in-motion")
from_loads = permanent_moment_knm is None
links = {
    "link_diameter_mm": link_diameter_mm,
    "link_legs": link_legs,
    "link_spacing_mm": link_spacing_mm,
    "link_mandrel_diameter_mm": link_mandrel_diameter_mm,
}
if check_shear not in (True, False):
    raise ValueError(f"check_shear must be True or False, not {check_shear!r}")
in_shear = by_lorries and check_shear
member = sheet.beam(
    beam_file,
    span_mm=span_mm if by_lorries or from_loads else None,
    width_mm=width_mm,
    height_mm=height_mm,
    flange_width_mm=flange_width_mm,
    flange_thickness_mm=flange_thickness_mm,
    bar_count=bar_count,
    bar_diameter_mm=bar_diameter_mm,
    bar_height_mm=bar_height_mm,
    bar_detail=bar_detail,
    mandrel_diameter_mm=mandrel_diameter_mm,
    concrete_strength_mpa=concrete_strength_mpa,
    yield_strength_mpa=yield_strength_mpa,
    steel_modulus_mpa=steel_modulus_mpa,
    concrete_modulus_mpa=concrete_modulus_mpa,
    dead_load_kn_per_m=dead_load_kn_per_m if from_loads else None,
    **(links if in_shear else {}),
)
if by_lorries and position_mm in (0, member.length):
    sheet.record(position_mm=position_mm)
    section_mm = float(
        np.clip(position_mm, 1, member.length - 1)
    )  # Beside the support.
else:
    sheet.expect_position(member, position_mm=position_mm)
    section_mm = position_mm
sheet.expect_plausible("moment", permanent_moment_knm=permanent_moment_knm)
sheet.expect(0.01, 300, service_years=service_years)
sheet.expect(-0.2, 0.2, growth_per_year_ratio=growth_per_year_ratio)
sheet.expect(0.01, 1, scatter_log10_cycles=scatter_log10_cycles)
sheet.expect(0, 1, bar_correlation=bar_correlation)
sheet.expect(0, 1, stress_variation_ratio=stress_variation_ratio)
sheet.expect(0, 1, miner_variation_ratio=miner_variation_ratio)
sheet.expect(0, service_years, inspected_at_years=inspected_at_years)
sheet.expect(0, 1, detection_probability=detection_probability)
sheet.expect(0, 7, target_beta=target_beta)
sheet.build(eurocode.Factors, national_factors=national_factors)
if not isinstance(code_constants, dict) or set(code_constants) & set(national_factors):
    raise ValueError(
        'code_constants must be like {"alpha_cc": 1.0}, with no name that is also in '
        "national_factors"
    )
sheet.record(structure=structure, edition=edition, national_factors=national_factors)
sheet.record(beta_cc=beta_cc)
rules = {
    "years": service_years,
    "growth": growth_per_year_ratio,
    "structure": structure,
    "edition": edition,
    "constants": national_factors | code_constants,
    "beta_cc": beta_cc,
}
given_moment = None if from_loads else 1e6 * permanent_moment_knm
is_continuous = len(member.spans) > 1

# %% [markdown]
# ## Your steel
#
# Check each layer against your drawings. Depths run down from the top face.

# %% tags=["hide-input"]
sheet.table("steel", worksheet.steel_table(member))

# %% [markdown]
# ## Your traffic
#
# Whatever its source, the traffic becomes cycles of moment. Lorries give them at every section. Traffic
# that was measured gives them at one. For lorries, the table has the permanent moment M, in kN·m, and
# shear V, in kN, and the least and the greatest that one lorry adds.

# %% tags=["hide-input"]
traffic = worksheet.read_traffic(
    sheet, member, globals(), position=section_mm, permanent_moment=given_moment
)
loading = worksheet.read_loading(sheet, traffic, globals())
lorries_there = {
    "lorries": traffic.fleet,
    "lorries_per_year": traffic.lorries_per_year,
    "load_factor": traffic.load_factor,
    "position": section_mm,
    "permanent_moment": given_moment,
}
sheet.table("effects", traffic.effects()) if by_lorries else None

# %% [markdown]
# ## The code's checks
#
# A check passes if its utilisation is at most 1. Each is shown where it is worst. A short cut never decides
# the verdict.


# %%
def check_bending(
    beam: beams.Member, relabel: Callable, cycles: loads.Cycles | None = traffic.cycles
) -> eurocode.SectionVerdict:
    if by_lorries:
        extras = loading.relabelled(relabel)
        return eurocode.check_member(beam, **lorries_there, loading=extras, **rules)
    return eurocode.check_section(
        beam.section_at(traffic.position or 0),
        cycles,
        permanent_moment=traffic.permanent_moment,
        axial_force=beam.axial_force,
        base_loads=loading.base_loads,
        **rules,
    )


with sheet.collecting_warnings():
    # Bars that cannot lie in one row have an outer row, which is worse than their centroid.
    rows = checking.check_in_rows(member, check_bending, key="range")
    if_faulty = None  # The verdict if the gauge missed traffic whenever it showed none.
    if traffic.cycles_if_faulty is not None:
        with_more = partial(check_bending, cycles=traffic.cycles_if_faulty)
        if_faulty = checking.check_in_rows(member, with_more, key="range").verdict
    verdict, member = rows.verdict, rows.member
    verdicts = [verdict]

    has_links = member.links_at(section_mm) if section_mm else member.links
    if in_shear := in_shear and bool(edition == 2004 or has_links):
        web = {"cot_theta": cot_theta, "frequent_factor": frequent_factor}
        web["loading"] = loading
        web |= lorries_there | rules
        verdicts.append(eurocode.check_shear(rows.for_shear, **web))
checks = {key: check for own in verdicts for key, check in own.checks.items()}
if "link_range" in checks:
    sheet.record(cot_theta=cot_theta)
if in_shear and edition == 2004:
    sheet.record(frequent_factor=frequent_factor)
governing = max(
    (own.governing for own in verdicts),
    key=lambda check: (not check.passes, check.utilisation),
)
sheet.checks(checks.values())

# %% tags=["hide-input"] mystnb={"image": {"alt": "The beam from the side, with its supports and layers of steel. Under it, the utilisation of each check along the beam, in bending and then in shear, with a line at 1 and a ring at the place that governs."}}
position = checks["range"].position or traffic.position
if by_lorries and position_mm is None:
    heights = [1, *[2.5] * len(verdicts)]
    fig, (side, *axes) = plt.subplots(
        len(heights), sharex=True, figsize=(7, sum(heights)), height_ratios=heights
    )
    figures.draw_spans(side, member, position=position)
    saved = ["utilisation", "utilisation in shear"]
    for ax, own, name in zip(axes, verdicts, saved, strict=False):
        along = own.along.rename(columns={key: checks[key].name for key in checks})
        along.index = along.index.rename("position, m") / 1000
        sheet.table(name, along.reset_index())
        keys = [k for k in own.checks if checks[k].decides and "damage" not in k]
        for key, style in zip(keys, ["C1-", "C2-.", "C0--", "C3:"], strict=False):
            ax.plot(along[checks[key].name], style, label=checks[key].name)
        ax.axhline(1, color="0.2", linewidth=0.8)
        if own.governing == governing:
            ring = governing.position / 1000, governing.utilisation
            ax.plot(*ring, "ko", mfc="none", ms=9, clip_on=False)
        ax.set(ylabel="Utilisation", ylim=(0, None))
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    ax.set_xlabel("Position, m")
    sheet.figure("utilisation", fig, "utilisation along the beam")
elif member.spans:
    fig, side = plt.subplots(figsize=(7, 1.5))
    figures.draw_spans(side, member, position=position)
    sheet.figure("spans", fig, "the section checked")

# %% [markdown]
# ## Workings
#
# Each check is set out at its own worst place, so that you can follow it on a calculator.

# %% tags=["hide-input"]
uniform_load = None
if by_lorries:
    uniform_load = checking.equivalent_load(member, section_mm, given_moment)
workings = []
for effect, own in zip(["moment", "shear"], verdicts, strict=False):
    if from_loads or effect == "shear" or (by_lorries and position_mm is None):
        places = [check.position or position for check in own.checks.values()]
        workings.append(
            checking.permanent_working(
                member, places, effect, uniform_load=uniform_load
            )
        )
    workings += own.workings()
sheet.workings(workings)

# %% [markdown]
# ## The code's constants
#
# To use another value, give it by its name in `code_constants`.

# %% tags=["hide-input"]
constants = [constant for own in verdicts for constant in own.constants()]
sheet.constants(constants, code_constants=code_constants)

# %% [markdown]
# ## The section where the steel tires first
#
# These are its stresses under the traffic that is counted, with tension positive. The drawing, in mm,
# shades the compression zone under the greatest moment. Beside it is the spectrum of the layer that
# tires first.

# %% tags=["hide-input"]
section, history = verdict.section, traffic.history
stresses = verdict.stresses.to_frame().round(3)
if section.tendons:
    stresses["bond factor"] = [*verdict.bond_factors, np.nan, np.nan]
if "damage" in checks:  # The λ method has no Miner's sum.
    stresses["Miner's sum"] = [*verdict.damages, np.nan, np.nan]
sheet.table("stresses", stresses.reset_index(names="part"))

# %% tags=["hide-input"] mystnb={"image": {"alt": "The section to scale, with every layer of steel, beside the spectrum as a staircase of stress range against the yearly cycles that reach it. A measured record, if there is one, is drawn below."}}
worst = int(verdict.damages.argmax())
layer, curve = section.layers[worst], verdict.curves[worst]
spectrum = verdict.stresses.spectrum(worst).sort_values("range", ascending=False)
spectrum["range"] *= verdict.bond_factors[worst]
used = {own.name: own.value for own in verdict.constants()}
factored = used["gamma_f_fat"] * used["gamma_s_fat"] * spectrum["range"]
damage = spectrum["count"] / curve.life(factored)
columns = {
    "range, MPa": spectrum["range"],
    "cycles a year": spectrum["count"],
    "share of the damage, %": (100 * damage / damage.sum()).round(2),
}
sheet.table("spectrum", pd.DataFrame(columns))

ends = np.array([verdict.cycles.low.min(), verdict.cycles.high.max()])
ends += verdict.permanent_moment
peak = section.stresses(max(ends, key=abs), member.axial_force)
layout, height = ("ab", 3.3) if history is None else ("ab;cc", 5.5)
fig, axes = plt.subplot_mosaic(layout, figsize=(7, height))
figures.draw_section(axes["a"], section, stresses=peak)
reached = spectrum["count"].cumsum().to_numpy()
axes["b"].stairs(spectrum["range"], [reached[0] / 10, *reached], fill=True, color="C5")
axes["b"].set(xscale="log", xlabel="Cycles a year, of this range or more")
axes["b"].set_ylabel(f"Stress range in {layer.label}, MPa")
if history is not None:
    in_moments = history.name == "moment"
    axes["c"].plot(history / (1e6 if in_moments else 1), linewidth=0.6)
    across = "Time, s" if history.index.name == "time_s" else "Sample"
    recorded = "moment, kN·m" if in_moments else "stress, MPa"
    axes["c"].set(xlabel=across, ylabel=f"Recorded {recorded}")
sheet.figure("beam", fig, "section and traffic")

# %% [markdown]
# ## The reliability index over time
#
# This goes beyond the code. It is the index against the *first broken bar* in bending at that section, at any time
# since opening. That is seldom a collapse. Layers with a tenth of the worst one's damage, or more, are
# counted as if they had all of it.

# %%
ages = np.linspace(0, service_years, 101)
at_risk = [
    own.count or own.area / 100  # With no count, take one for each 100 mm².
    for own, miner_sum in zip(section.layers, verdict.damages, strict=True)
    if miner_sum >= verdict.damages[worst] / 10
]
model = {
    "bars": max(round(sum(at_risk)), 1),
    "correlation": bar_correlation,
    "stress_cov": stress_variation_ratio,
    "miner_cov": miner_variation_ratio,
    "growth": growth_per_year_ratio,
}
median = eurocode.median_curve(curve, scatter=scatter_log10_cycles)
outlooks = {
    "with no inspection": forecast.first_fracture(spectrum, median, ages, **model)
}
if inspected_at_years:
    seen = {"inspected_at": inspected_at_years, "detection": detection_probability}
    with sheet.collecting_warnings():
        after = forecast.first_fracture(spectrum, median, ages, **model, **seen)
    outlooks["after the inspection"] = after
betas = pd.DataFrame({"years": ages} | {f"β {k}": v.beta for k, v in outlooks.items()})
sheet.table("forecast", betas.iloc[10::10])

# %% tags=["hide-input"] mystnb={"image": {"alt": "The reliability index falling with the years in service, against its target, with and without any inspection."}}
fig, ax = plt.subplots(figsize=(7, 3.4))
for (name, outlook), style in zip(outlooks.items(), ["-", "--"], strict=False):
    ax.plot(ages[1:], outlook.beta[1:], style, label=name)
ax.axhline(target_beta, color="0.2", linestyle=":", label="target")
ax.set(xlabel="Years in service", ylabel="β against the first broken bar")
ax.legend()
sheet.figure("forecast", fig, "reliability index over time")

# %% [markdown]
# ## Summary

# %% tags=["hide-input"]
failed = [own.name for own in checks.values() if own.decides and not own.passes]
outcome = f"FAILS these checks: {'; '.join(failed)}"
passes_if_faulty = if_faulty is not None and if_faulty.passes
if not failed and traffic.doubts and not passes_if_faulty:
    outcome = "CANNOT be passed on this record, though it meets the checks as measured"
elif not failed:
    outcome = "passes the checks made here"
    outcome += ", but its concrete is NOT checked" * ("concrete" not in checks)
    outcome += ", and shear is NOT checked" * (not in_shear)
elif rows.fails_in_rows:
    outcome = "FAILS once its bars are put in the rows that they need"
causes = "weight and loads"
if is_continuous and member.section.tendons:
    causes = "weight, loads and secondary moments of prestress"
origin = f"the beam's {causes}" if from_loads else "permanent_moment_knm"
origin += " and any base load that does harm" * bool(loading.base_loads)
subject = "the beam" if by_lorries and position_mm is None else "the section"
if position and subject == "the section":
    subject += f" at {position / 1000:.2f} m"
findings = [
    f"For {service_years:g} years, to the {edition} edition, {subject} {outcome}."
]
if if_faulty is not None:
    findings.append(
        "If the gauge missed traffic whenever it showed none, there are "
        f"{number(traffic.doubt_factor)} times the cycles. Miner's sum is then "
        f"{number(if_faulty.checks['damage'].utilisation)}, and the section "
        f"{'still passes' if passes_if_faulty else 'FAILS'}. All else here is as measured."
    )
if "no_links" in checks and not checks["no_links"].passes:
    findings.append(
        f"No links are given at {checks['no_links'].position / 1000:.2f} m, where the "
        "concrete alone cannot take the shear. If the beam has links there, describe them."
    )
web_key = "no_links" if "no_links" in checks else "struts"
lacks_frequent = web_key in checks and frequent_factor is None and structure == "bridge"
if lacks_frequent:
    findings.append(
        "The concrete in shear was given the heaviest of these lorries. The code asks for "
        "the frequent combination, which is usually heavier: set frequent_factor. At "
        f'present, "{checks[web_key].name}" has a utilisation of '
        f"{checks[web_key].utilisation:.2f}."
    )
if "support" in governing.place and position_mm is None:
    support = min(member.supports, key=lambda own: abs(own - governing.position))
    findings.append(
        f"Shear governs beside the support at {support / 1000:g} m. To check that "
        f"section alone, set position_mm = {support:.10g}."
    )
permanent = (
    f"Where the steel tires first, the permanent moment is "
    f"{number(verdict.permanent_moment / 1e6)} kN·m, from {origin}"
)
if "damage" in checks:
    life = f"reaches 1 after {number(verdict.steel_life_years)} years"
    if verdict.steel_life_years > 300:
        life = "stays below 1 for over 300 years"
    findings.append(
        f"In bending, Miner's sum is {number(checks['damage'].utilisation)} "
        f"({checks['damage'].place}), and {life}."
    )
    findings.append(
        f"{permanent}, and traffic takes it from {number(ends[0] / 1e6)} to "
        f"{number(ends[1] / 1e6)}. In {layer.label}, the stress is "
        f"{stresses.iloc[worst, 0]:z.0f} MPa at rest, and runs from "
        f"{stresses.iloc[worst, 1]:z.0f} to {stresses.iloc[worst, 2]:z.0f} MPa."
    )
else:
    least, greatest = verdict.flm3_stresses
    findings.append(
        f"{permanent}. The λ method's factored FLM3 takes the stress in "
        f"{checks['range'].part} from {least:z.0f} to {greatest:z.0f} MPa, which gives "
        f"a utilisation in bending of {checks['range'].utilisation:.2f}."
    )
    sheet.warn(
        "the λ method gives the steel's verdict. The table of stresses, the spectrum "
        "and the forecast come from counting FLM4, and are no part of it"
    )
for warning in rows.warnings:
    sheet.warn(warning)
if in_shear and rows.for_shear is not member:
    sheet.warn(
        "those rows have no room about your depth, so shear takes their centroid"
    )
if beam_file and member.spans and position and not from_loads:
    own_moment = float(member.permanent(position))
    if abs(verdict.permanent_moment - own_moment) > 0.02 * abs(own_moment):
        sheet.warn(
            f"permanent_moment_knm was used, but the beam's {causes} give "
            f"{number(own_moment / 1e6)} kN·m there; set it to None to use those"
        )
for name, outlook in outlooks.items():
    year = outlook.year_at(target_beta)
    reach = f"falls to the target of {target_beta:g} after {number(year)} years"
    if np.isinf(year):
        reach = f"stays above the target of {target_beta:g}"
    end = f"at {outlook.beta[-1]:.2f}" if outlook.beta[-1] < 10 else "above 10"
    findings.append(f"{name.capitalize()}, β in bending {reach}, and ends {end}.")

not_checked = dict.fromkeys(text for own in verdicts for text in own.not_checked)
if in_shear:
    del not_checked[eurocode.SHEAR_NOT_CHECKED]
if not by_lorries:
    not_checked[f"Any section but the one where the {traffic_source} holds."] = None
# Any of these makes a pass a qualified one.
counts_flm3 = traffic_source == "lorries" and lorries == "FLM3" and not loading.lambdas
abreast = loading.second_lane and loading.second_lane.abreast
gaps = {
    "the concrete": "concrete" not in checks,
    "shear": not in_shear,
    "the frequent shear (set frequent_factor)": lacks_frequent,
    "the code's own traffic (FLM3 is not for Miner's sum)": counts_flm3,
    "the steel under lorries abreast": loading.lambdas and abreast,
}
assumptions = [
    "The section is cracked and elastic. Each layer is at one level, and works in full "
    "wherever it runs. Bars in several rows need a layer for each, in a beam_file.",
    *(text for own in verdicts for text in own.assumptions),
    *traffic.assumptions,
]
if is_continuous:
    assumptions.append(
        "The beam has one stiffness all along, and was continuous when it took its own "
        "weight and any prestress. Its supports do not settle."
    )
sheet.record(**({"check_shear": check_shear} if by_lorries else {}))
sheet.flag_unused("code-check", globals())
sheet.summary(
    findings,
    [*dict.fromkeys(assumptions), *worksheet.trust("code-check")],
    passes=not failed,
    not_checked=list(not_checked),
    left_out=[part for part, is_left_out in gaps.items() if is_left_out],
    governing=governing,
    passes_if_faulty=passes_if_faulty,
)

# %%
sheet.save(results_folder)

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
# # Remaining life of your beam
#
# For one section of a beam under its traffic: how long until its bars break, whether anyone would
# notice, and how often someone should look. Change the first cell, then run them all.

# %% tags=["parameters"]
title = "Synthetic sample"
project = ""  # for the head of the report

# A beam file describes any beam, and replaces the simple inputs that it covers.
beam_file = None  # or a file, such as "synthetic-continuous-girder.toml"
position_mm = None  # from the first support; None searches the whole beam for lorries

span_mm = 10_000
width_mm = 400
height_mm = 800
flange_width_mm = None  # for a T beam, web included
flange_thickness_mm = None
bar_count = 8
bar_diameter_mm = 25
bar_height_mm = 70  # from the soffit to the centroid of the bars
bar_detail = "straight"  # or "bent", "welded" or "coupler"
mandrel_diameter_mm = None  # for bent bars
yield_strength_mpa = 500
steel_modulus_mpa = 200_000
concrete_modulus_mpa = 30_000
concrete_strength_mpa = 35

# "moments", "lorries", "weigh-in-motion", "spectrum", "record" or "monitoring".
traffic_source = "moments"
# The total moment at each end of one repeated cycle: unfactored, with self-weight and
# any secondary moment of prestress, and negative in hogging.
min_moment_knm = 180
max_moment_knm = 600
cycles_per_day = 250
# The other sources. The code check explains each of these inputs.
dead_load_kn_per_m = 7  # the beam's own weight is added for you
permanent_moment_knm = None  # None works it out
lorries = "FLM4"
lorry_mix = "medium"
lorries_per_year = 125_000
load_share_ratio = 0.75
structure = "bridge"  # or "building"; lorries hit harder by a bridge's joints
expansion_joints_mm = None
second_lane_lorries_per_year = 0
second_lane_share_ratio = None
abreast_ratio = 0
lorries_file = "synthetic-lorries.csv"
spectrum_file = "synthetic-spectrum.csv"
record_file = "synthetic-record.csv"
record_repeats_per_year = 20_000
record_at_rest = None
monitoring_folder = None
monitoring_channel = None
monitoring_days = None
faults_ruled_out = []
gauged_layer = None
reader_options = {}  # only if a message asks for them, as in {"decimal": ","}
growth_per_year_ratio = 0  # the traffic above is that of the first year

# The beam has failed once it could not carry a rare load, such as an overloaded lorry.
rare_load_ratio = 1.5  # times the most that the traffic adds; an assumption
rare_moment_knm = None  # or the total moment itself; a list of two if it reverses

# The MEDIAN S-N curve. By default it is the one behind the Eurocode's, for each layer.
scatter_log10_cycles = 0.3
knee_range_mpa = None  # or give your own, with the next three
knee_cycles = 1e6
upper_slope_exponent = 5
lower_slope_exponent = 9
sn_line = None  # or sn-fit's line: {"intercept": 18, "slope": -5, "scatter": 0.2}
sn_tests_file = None  # or fit a line here, to a file such as "synthetic-sn-tests.csv"
curve_limits_mpa = None  # the ranges at which your own was tested, such as [120, 400]

# What is uncertain. These are assumptions.
stress_variation_ratio = 0.1  # of the traffic's weight
miner_variation_ratio = 0.3  # of Miner's sum at fracture, if the cycles differ in size
curve_error_log10_cycles = None  # standard deviation; None takes it from any tests
bar_correlation = 0.5  # of log life: 0 for unrelated bars, near 1 for one batch
burst_probability = None  # that a fracture brings another; None is that of real wires

# The least change that the inspector can resolve. None is a reading that is not taken.
crack_error_mm = 15
strain_error_microstrain = None  # in a bar at this section, under the heaviest traffic
deflection_error_mm = None  # under the heaviest traffic
softened_length_mm = 500  # of beam, over which a broken bar is lost; an assumption
detection_probability = 0.9  # that one inspection finds a change that it can resolve

# What the inspection found.
age_years = 30
broken_bar_count = 0
bars_were_counted = False  # True if each bar was examined, so that none can be hidden
crack_growth_mm = None  # of a marked crack, since the bars were last known to be sound

# The decision. The costs are in any one currency.
repair_cost_money = 40_000
failure_cost_money = 2_000_000
least_confidence_probability = 0.99  # for people's safety, whatever the costs say
repair_days = 7  # from finding a fracture to making the beam safe
missed_warning_probability = 0.01  # that a beam which starts to break fails unrepaired
planning_years = 20  # for which the inspection interval is to hold

results_folder = "results/remaining-life"

# %% tags=["hide-input"]
import warnings
from contextlib import suppress

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.special import ndtri

from rcfatigue_lib import eurocode, figures, files, loads, rul, sn
from rcfatigue_lib.worksheet import (
    Worksheet,
    number,
    read_loading,
    read_traffic,
    steel_table,
    stored_scores,
    trust,
)

figures.use_style()
sheet = Worksheet(title)
is_constant = traffic_source == "moments"
from_loads = permanent_moment_knm is None and not is_constant
by_lorries = traffic_source in ("lorries", "weigh-in-motion")
needs_span = from_loads or by_lorries or not beam_file
is_own_curve = bool(sn_tests_file or sn_line) or knee_range_mpa is not None
member = sheet.beam(
    beam_file,
    span_mm=span_mm if needs_span else None,
    width_mm=width_mm,
    height_mm=height_mm,
    flange_width_mm=flange_width_mm,
    flange_thickness_mm=flange_thickness_mm,
    bar_count=bar_count,
    bar_diameter_mm=bar_diameter_mm,
    bar_height_mm=bar_height_mm,
    bar_detail=bar_detail,
    mandrel_diameter_mm=mandrel_diameter_mm,
    yield_strength_mpa=yield_strength_mpa,
    steel_modulus_mpa=steel_modulus_mpa,
    concrete_modulus_mpa=concrete_modulus_mpa,
    concrete_strength_mpa=concrete_strength_mpa,
    dead_load_kn_per_m=dead_load_kn_per_m if from_loads else None,
)
if flange_thickness_mm and not flange_width_mm and not beam_file:
    raise ValueError("flange_thickness_mm needs flange_width_mm; give both, or neither")
if bars_were_counted not in (True, False):
    raise ValueError("bars_were_counted must be True or False, with no quotes")
sheet.record(bars_were_counted=bars_were_counted)
sheet.expect_position(member, position_mm=position_mm)
sheet.expect_plausible("moment", permanent_moment_knm=permanent_moment_knm)
sheet.expect(-0.2, 0.2, growth_per_year_ratio=growth_per_year_ratio)
sheet.expect(0, 0.5, stress_variation_ratio=stress_variation_ratio)
sheet.expect(0, 0.99, bar_correlation=bar_correlation)
sheet.expect(0, 300, age_years=age_years)
sheet.expect(0, member.section.height, crack_growth_mm=crack_growth_mm)
sheet.expect(0.05, 200, crack_error_mm=crack_error_mm)
sheet.expect(1, 2000, strain_error_microstrain=strain_error_microstrain)
sheet.expect(0.01, 100, deflection_error_mm=deflection_error_mm)
sheet.expect(20, 3000, softened_length_mm=softened_length_mm)
sheet.expect(0, 1, detection_probability=detection_probability)
sheet.expect(0, 1e15, repair_cost_money=repair_cost_money)
sheet.expect(0, 1e15, failure_cost_money=failure_cost_money)
sheet.expect(0.5, 0.9999, least_confidence_probability=least_confidence_probability)
sheet.expect(0, 3650, repair_days=repair_days)
sheet.expect(1e-4, 0.5, missed_warning_probability=missed_warning_probability)
sheet.expect(1, 100, planning_years=planning_years)
if crack_growth_mm is not None and crack_error_mm is None:
    raise ValueError("crack_growth_mm needs crack_error_mm, the error of that reading")

break_even = rul.confidence_from_costs(repair_cost_money, failure_cost_money)
confidence = max(least_confidence_probability, min(break_even, 0.9999))
sure = f"{100 * confidence:.4g}%"
if break_even > confidence:
    sheet.warn("the costs ask for more confidence than 99.99%, the most simulated")

# %% [markdown]
# ## Your traffic
#
# Whatever its source, the traffic becomes cycles of moment at one section. For lorries, that is the
# section and the direction in which the code check finds the most damage. The table is in kN·m.

# %% tags=["hide-input"]
given = None if permanent_moment_knm is None else 1e6 * permanent_moment_knm
traffic = read_traffic(
    sheet, member, globals(), position=position_mm, permanent_moment=given
)
position, permanent, cycles = traffic.position, traffic.permanent_moment, traffic.cycles
traffic_notes = list(traffic.assumptions)
if by_lorries:
    sheet.record(structure=structure)
    with sheet.collecting_warnings():
        verdict = eurocode.check_member(
            member,
            traffic.fleet,
            lorries_per_year=traffic.lorries_per_year,
            load_factor=traffic.load_factor,
            years=1,
            position=position,
            permanent_moment=permanent,
            structure=structure,
            loading=read_loading(sheet, traffic, globals()),
        )
    traffic_notes += verdict.assumptions
    position = verdict.checks["damage"].position
    permanent, cycles = verdict.permanent_moment, verdict.cycles
section = member.section_at(position or 0)
state = {"permanent_moment": permanent, "axial_force": member.axial_force}
stresses = loads.stress_cycles(section, cycles, **state)

occurs = cycles.counts > 0
added = np.array(
    [cycles.low[occurs].min(initial=0), cycles.high[occurs].max(initial=0)]
)
moments = permanent + added
peak = max(moments[::-1], key=abs)
if rare_moment_knm is None:
    sheet.expect(1, 10, rare_load_ratio=rare_load_ratio)
    rare = permanent + rare_load_ratio * added
else:
    sheet.expect_plausible("moment", rare_moment_knm=rare_moment_knm)
    rare = 1e6 * np.ravel(rare_moment_knm)
    if not (rare / peak > 0.999).any():
        raise ValueError(
            "rare_moment_knm is a total, and must reach at least the traffic's own "
            f"{number(peak / 1e6)} kN·m; hogging is negative"
        )
rare_peak = rare[np.argmax(rare / peak)]
section.require_elastic(
    section.stresses(rare, member.axial_force),
    f"with every bar sound, under the rare load of {number(rare_peak / 1e6)} kN·m (from "
    "rare_load_ratio or rare_moment_knm)",
)

growth, first_year = growth_per_year_ratio, cycles.counts.sum()
age_cycles = float(first_year * loads.traffic_years(age_years, growth))
daily_cycles = first_year * (1 + growth) ** age_years / 365.25
plan_cycles = float(
    first_year * loads.traffic_years(age_years + planning_years, growth)
)
busiest_day = daily_cycles * max(1, (1 + growth) ** planning_years)  # Of the plan.


def days(further_cycles: np.ndarray) -> np.ndarray:
    """The time that the traffic takes to bring so many cycles, from now."""
    steady = further_cycles / daily_cycles
    if not growth:
        return steady
    with np.errstate(divide="ignore"):
        grown = np.log1p(np.maximum(growth * steady / 365.25, -1))
    return 365.25 * grown / np.log1p(growth)


columns = {"permanent": permanent, "least": moments[0], "greatest": moments[1]}
columns = {name: [own / 1e6] for name, own in (columns | {"rare": rare_peak}).items()}
sheet.table("moments", pd.DataFrame(columns | {"cycles a day, now": daily_cycles}))

# %% [markdown]
# ## Your beam and its S-N curve
#
# Check the drawing, in mm, and the table against yours. The drawing shades the compression zone
# under the larger moment. The curve is that of the layer which tires first. A curve of your own that
# is more hopeful than the code's is used only where tests bear it out.

# %% tags=["hide-input"]
CODE_SOURCE = "the median behind that of EN 1992-1-1, for each layer's detail"
misfits = False
if sn_tests_file:
    # With a file of traffic too, reader_options are for that one.
    options = reader_options if traffic_source in ("moments", "lorries") else None
    tests = sheet.read(files.read_tests, options, sn_tests_file=sn_tests_file)
    with sheet.collecting_warnings():
        fit = sn.fit(**tests, check_line=False)
    if misfits := fit.lack_of_fit_p_value <= 0.05:
        sheet.warn(
            "a straight line does not fit the tests in sn_tests_file, so its lives may be "
            "far too long. The sn-fit template shows why, and fits other curves"
        )
    curve = sn.Curve(fit.intercept, fit.slope, fit.scatter)
    known_mpa = [float(tests["stress"].min()), float(tests["stress"].max())]
    sheet.expect(1, 2000, tested_ranges_mpa=known_mpa)
    curve_source = f"a line fitted to the {len(tests['stress'])} tests in sn_tests_file"
elif sn_line:
    curve, curve_source = sheet.build(sn.Curve, sn_line=sn_line), "your sn_line"
    sheet.record(sn_line=sn_line)
    sheet.expect(0.01, 1, **{"sn_line's scatter": curve.scatter})
else:
    sheet.expect(0.01, 1, scatter_log10_cycles=scatter_log10_cycles)
    curve_source = CODE_SOURCE
    if is_own_curve:
        sheet.expect(1, 2000, knee_range_mpa=knee_range_mpa)
        sheet.expect(1e3, 1e9, knee_cycles=knee_cycles)
        sheet.expect(1, 100, upper_slope_exponent=upper_slope_exponent)
        sheet.expect(1, 100, lower_slope_exponent=lower_slope_exponent)
        curve_source = "your own, from knee_range_mpa"
        curve = sn.TwoSlopeCurve(
            knee_stress=knee_range_mpa,
            knee_cycles=knee_cycles,
            exponent_above=upper_slope_exponent,
            exponent_below=lower_slope_exponent,
            scatter=scatter_log10_cycles,
        )
if not sn_tests_file:
    sheet.expect(1, 2000, curve_limits_mpa=curve_limits_mpa)
    known_mpa = curve_limits_mpa and [min(curve_limits_mpa), max(curve_limits_mpa)]

scatter = curve.scatter if is_own_curve else scatter_log10_cycles
with sheet.collecting_warnings():
    code = eurocode.check_section(section, cycles, years=1, **state)
code_curves = [eurocode.median_curve(own, scatter=scatter) for own in code.curves]
curves = [curve] * len(code_curves) if is_own_curve else code_curves
spectra = [stresses.spectrum(column) for column in range(len(curves))]
for spectrum, factor in zip(spectra, code.bond_factors, strict=True):
    spectrum["range"] *= factor


def most_damaged(curves: list[sn.SNCurve]) -> tuple[int, float, float]:
    """The layer that tires first, its yearly damage, and the range that does it."""
    pairs = zip(spectra, curves, strict=True)
    damages = [own["count"] / curve.life(own["range"]) for own, curve in pairs]
    layer = int(np.argmax([own.sum() for own in damages]))
    usual = np.average(spectra[layer]["range"], weights=damages[layer])
    return layer, damages[layer].sum(), usual


worst, damage, usual_range = most_damaged(curves)
_, code_damage, code_range = most_damaged(code_curves)
hope = code_damage / damage
is_hopeful, flaws = hope > 1.1, []
if misfits:
    flaws.append("it does not fit its own tests")
if not known_mpa:
    flaws.append("curve_limits_mpa does not say at which ranges it was tested")
elif outside := [
    own for own in (usual_range, code_range) if not known_mpa[0] <= own <= known_mpa[1]
]:
    flaws.append(
        f"it is needed at {outside[0]:.3g} MPa, outside its tested {known_mpa[0]:g} to "
        f"{known_mpa[1]:g} MPa"
    )
hopeful = f"at the same scatter it gives {number(hope)} times the life"
if is_set_aside := is_hopeful and bool(flaws):
    sheet.warn(
        "your S-N curve was NOT used, and the code's was. Yours is more hopeful "
        f"({hopeful}), and {', and '.join(flaws)}"
    )
    sheet.expect(0.01, 1, scatter_log10_cycles=scatter_log10_cycles)
    scatter, curve_source, known_mpa = scatter_log10_cycles, CODE_SOURCE, None
    curves = [eurocode.median_curve(own, scatter=scatter) for own in code.curves]
    worst, damage, usual_range = most_damaged(curves)
    is_own_curve = is_hopeful = False
elif is_hopeful:
    sheet.warn(
        f"your S-N curve is more hopeful than the code's: {hopeful}. Rely on it only if "
        "it is from tests of this steel"
    )

sheet.expect(0, 1, curve_error_log10_cycles=curve_error_log10_cycles)
curve_error = curve_error_log10_cycles or 0.0
if is_own_curve and sn_tests_file and curve_error_log10_cycles is None:
    # The normal error that gives the fit's own 99% limit on the life of a weak bar.
    with warnings.catch_warnings(action="ignore"):  # Extrapolation is flagged below.
        limit = fit.design_life(usual_range, 0.05, 0.99)
    curve_error = float(np.log10(curve.life(usual_range, 0.05) / limit) / ndtri(0.99))
    if curve_error > 1:
        raise ValueError(
            f"the tests say too little about the life at {usual_range:.3g} MPa: its error "
            "is over a factor of ten. Set sn_tests_file to None, for the code's curve"
        )
elif is_own_curve and curve_error_log10_cycles is None:
    sheet.warn(
        "your S-N curve is taken as exact; give curve_error_log10_cycles, or the tests "
        "behind it as sn_tests_file"
    )

# %% tags=["hide-input"] mystnb={"image": {"alt": "The beam's section to scale, with each layer of steel and the compression zone, beside the S-N curve with its scatter and the stress range that does the damage."}}
layout = [["section", "curve"]] + [["spans", "spans"]] * bool(member.spans)
heights = [3.3, 1.1][: len(layout)]
fig, axes = plt.subplot_mosaic(layout, figsize=(7, sum(heights)), height_ratios=heights)
at_peak = section.stresses(peak, member.axial_force)
figures.draw_section(axes["section"], section, stresses=at_peak)
if member.spans:
    figures.draw_spans(axes["spans"], member, position=position)
ax, ranges = axes["curve"], usual_range * np.linspace(0.6, 1.8, 100)
ax.semilogx(curves[worst].life(ranges), ranges, label="median")
band = curves[worst].life(ranges, 0.05), curves[worst].life(ranges, 0.95)
ax.fill_betweenx(ranges, *band, alpha=0.2, linewidth=0, label="5% to 95%")
if is_own_curve:
    ax.semilogx(code_curves[worst].life(ranges), ranges, "C1--", label="code's median")
elif is_set_aside:
    ax.semilogx(curve.life(ranges), ranges, "C1--", label="yours, NOT used")
ax.axhline(usual_range, color="0.2", linestyle=":", label="your traffic")
ax.set(xlabel="Cycles to fracture", ylabel="Stress range, MPa")
ax.legend()
sheet.figure("beam", fig, "section and S-N curve")
sheet.table("steel", steel_table(member))

# %% [markdown]
# ## Bar by bar
#
# Each bar or strand gathers damage at the stress ranges of its own layer. Each fracture raises the
# stress in the others. The beam has failed once the rare load would yield any of them, or crush the
# concrete. The table follows a typical beam until then, under the traffic's greatest moments.

# %%
if not is_constant:
    sheet.expect(0, 1, miner_variation_ratio=miner_variation_ratio)
beam = rul.LayeredBeam(
    section,
    curves,
    traffic=cycles,
    rare_moments=rare,
    bond_factors=code.bond_factors,
    load_cov=stress_variation_ratio,
    miner_cov=0 if is_constant else miner_variation_ratio,
    curve_error=curve_error,
    **state,
)
stages = beam.stages()
sheet.table("stages", stages.to_frame())

# %% tags=["hide-input"]
bars = int(beam.counts.sum())
sheet.expect(0, bars, broken_bar_count=broken_bar_count)
if broken_bar_count != int(broken_bar_count):
    raise ValueError(f"broken_bar_count must be a whole number, not {broken_bar_count}")
for reached in dict.fromkeys([usual_range, stages.to_frame()["range, MPa"].iloc[-1]]):
    if known_mpa and not known_mpa[0] <= reached <= known_mpa[1]:
        sheet.warn(
            f"a stress range of {reached:.3g} MPa is outside the S-N curve's range, "
            f"{known_mpa[0]:g} to {known_mpa[1]:g} MPa"
        )
for layer, count in zip(section.layers, beam.counts, strict=True):
    if abs(count - layer.count) > 0.005:
        sheet.warn(
            f"{layer.label} has {layer.count:.2f} bars, which were taken as {count} of "
            "the same total area"
        )
for layer in section.bars:
    if (rows := section.rows_needed(layer)) > 1:
        sheet.warn(
            f"{layer.label} cannot lie in one row, and the outermost of its {rows} rows "
            "will break sooner than shown; give each row as a layer in a beam_file"
        )
    detail = layer.detail or ("bent" if layer.mandrel_diameter else "straight")
    if is_own_curve and detail != "straight":
        sheet.warn(
            f'your S-N curve is also applied to {layer.label}, whose detail is "{detail}"; '
            "such bars are usually weaker than straight ones, so check that it suits them"
        )
if is_own_curve and section.tendons:
    sheet.warn(
        "your S-N curve is also applied to the tendons; check that it suits them"
    )

# %% [markdown]
# ## What a fracture shows
#
# A fracture moves the neutral axis, and so the tip of a crack. It also raises the strain in the bars
# beside it, and the deflection, that the heaviest traffic causes. The table gives each change since
# the typical beam was sound. It is *readable* if it is more than the inspector can resolve.

# %%
lever = (
    0.0  # A kink at the section bends the beam into the shape of its influence line.
)
if position:
    lever = np.abs(
        member.influence_line(position)([position, *member.stations()])
    ).max()
elif deflection_error_mm:
    raise ValueError("deflection_error_mm needs the beam's spans, and position_mm")

cracking = section.cracking_moment(member.axial_force, hogging=beam.is_hogging)
would_crack = np.sign(peak) * (peak - cracking) > 0
# A reading says that there is a crack, unless it is a zero on a prestressed beam.
is_marked = crack_growth_mm is not None and (crack_growth_mm or not section.tendons)
is_cracked = stages.crack_depths[0] > 0 and (would_crack or is_marked)
errors = {
    "crack_error": crack_error_mm,
    "strain_error_microstrain": strain_error_microstrain,
    "deflection_error": deflection_error_mm,
}
inspection = rul.Inspection(
    **{name: own for name, own in errors.items() if own and is_cracked},
    deflection_per_curvature=softened_length_mm * lever,
    detection=detection_probability,
)
signals = beam.signals(inspection)
sheet.table("signals", signals)

# %% [markdown]
# ## The inspection interval
#
# Many beams are simulated, each with its own bars and its own load. **P** is the first readable
# fracture, and **F** is failure. An inspection has to fall between them, find the signal, and leave
# time for the repair. A beam that breaks early is weak or heavily loaded, so it also breaks fast. Only
# the beams that reach P in the next `planning_years` are therefore counted. Real wires often break in
# *bursts*, one just after another, so everything is worked out with and without them.

# %%
sheet.expect(0, 0.9, burst_probability=burst_probability)
burst = burst_probability
if burst is None:
    burst = stored_scores()["fractures"]["fit"]["burst_probability"]["estimate"]
bursts = {"without bursts": 0.0, "with bursts": burst}

tail = min(1 - confidence, missed_warning_probability)
samples = int(np.clip(round(200 / tail), 20_000, 200_000))  # Puts 200 in the tail.
samples = min(samples, 20_000_000 // bars)  # For the memory's sake.
draws = {"correlation": bar_correlation, "samples": samples, "seed": 1}

repair = {"repair_cycles": repair_days * busiest_day}
plan = {"between": (age_cycles, plan_cycles)}
after_p, intervals, too_quick, unsimulated = {}, {}, {}, ""
for name, chance in bursts.items():
    intervals[name] = 0.0  # Until one is found that is short enough.
    try:
        after_p[name] = beam.after_warning(
            inspection, burst_probability=chance, **plan, **draws
        )
    except (RuntimeError, ValueError) as reason:
        unsimulated = str(reason)
        continue
    warning = after_p[name].cycles[:, -1]
    too_quick[name] = np.mean(warning <= repair["repair_cycles"])
    if too_quick[name] < missed_warning_probability and detection_probability:
        risk = missed_warning_probability
        found = rul.inspection_interval(
            warning, risk, detection=detection_probability, **repair
        )
        intervals[name] = found / busiest_day
interval = min(intervals.values())
gives_signal = any((own.fractures > 1).any() for own in after_p.values())
columns = {
    "model": list(bursts),
    "fail with too little warning, %": [100 * too_quick.get(k, np.nan) for k in bursts],
    "interval, days": [own or np.nan for own in intervals.values()],
}
sheet.table("intervals", pd.DataFrame(columns))

# %% [markdown]
# ## Remaining life
#
# Now the simulated beams must agree with the inspection. "Nothing found" does not mean that nothing
# has broken: each number of unseen fractures is weighed by how likely it is, and by the chance of
# missing it. If a measured crack has grown by more than the known fractures explain, the most that
# it allows are also taken as broken. The forecast goes by the shortest life in the table.

# %% tags=["hide-input"]
whole_lives = beam.whole_lives(**draws)
fewest_fatal, most_fatal = whole_lives.fractures.min(), whole_lives.fractures.max()
seen = reported = int(broken_bar_count)
most, allows_collapse, has_grown = 0, False, False
if crack_growth_mm is not None:
    reading = whole_lives.broken_bars(crack_growth_mm, error=crack_error_mm)
    seen = max(seen, reading.seen)
    nearest = whole_lives.broken_bars(crack_growth_mm).most  # If the reading is exact.
    has_grown = crack_growth_mm > 0 and nearest > reported
is_counted = bars_were_counted and seen == reported
if bars_were_counted and not is_counted:
    sheet.warn(
        f"your inputs conflict: the bars were counted, with {reported} broken, but "
        f"crack_growth_mm = {crack_growth_mm:g} points to {seen}. The forecast goes by "
        "the crack. Check both, and look for another cause of its growth"
    )
if crack_growth_mm is not None and not is_counted:
    most, allows_collapse = reading.most, reading.allows_collapse or not is_cracked
may_have_failed = has_grown and allows_collapse
if is_cracked and not would_crack:
    sheet.warn(
        "these moments alone leave the section uncracked; unless crack_growth_mm is that "
        "of a real crack, the crack gives no signal and it should be None"
    )

# %%
LIKELY = "bars may have broken unseen"
NONE = "no bar has broken unseen"
MOST = "as many bars have broken as the crack's reading allows"
evidence = {NONE: {"broken": seen}}
if not is_counted:
    by_odds = {"broken": seen, "hidden": bars, "inspection": inspection}
    evidence = {LIKELY: by_odds} | evidence
if has_grown and most > seen and not allows_collapse:
    evidence[MOST] = {"broken": most}

no_life = np.zeros((samples, 1))
cases = {}  # The cycles to each further fracture, by evidence and model.
for place, (case, finding) in enumerate(evidence.items()):
    for name, chance in bursts.items():
        try:
            with sheet.collecting_warnings():
                if place:  # The first case is the one that can be a surprise.
                    warnings.simplefilter("ignore")
                cases[case, name] = beam.remaining_lives(
                    age=age_cycles, burst_probability=chance, **finding, **draws
                ).cycles
        except (RuntimeError, ValueError) as reason:
            sheet.warn(f"the life if {case}, {name}, cannot be simulated: {reason}")
            if not place:
                cases[case, name] = no_life
if may_have_failed:
    cases |= {(MOST, name): no_life for name in bursts}

lives = {
    key: float(days(rul.cycles_at_confidence(own[:, -1], confidence)))
    for key, own in cases.items()
}
worst_case = min(lives, key=lives.get)
life, ahead = lives[worst_case], cases[worst_case]
cautious = rul.cycles_at_confidence(ahead, confidence)
by_case = pd.Series(lives).unstack(sort=False).add_suffix(", days")
sheet.table("cases", by_case.reset_index(names=f"life at {sure}, if"))

# %% [markdown]
# In that case, these are the fractures still to come. The last is failure.

# %% tags=["hide-input"]
columns = {
    "further fracture": 1 + np.arange(len(cautious)),
    "median, cycles": rul.cycles_at_confidence(ahead, 0.5),
    f"at {sure}, cycles": cautious,
    f"at {sure}, days": days(cautious),
}
sheet.table("remaining-life", pd.DataFrame(columns))

# %% tags=["hide-input"] mystnb={"image": {"alt": "Left: the P-F curve of a typical beam. Its crack steps up at P, the first readable fracture, and at each later one, until failure at F. A dashed line marks how soon the quickest beams fail. Right: the probability of the next fracture, and of failure with and without bursts, against days from now."}}
fig, (left, right) = plt.subplots(1, 2, figsize=(7, 4))
shown = after_p.get("with bursts")
if shown and (typical := int(np.median(shown.fractures))) > 1:
    # The median growth after each fracture, of the beams that stand through it.
    depths = [
        np.median(shown.crack_growth[shown.fractures > step + 1, step])
        for step in range(typical - 1)
    ]
    steps = shown.cycles[:, [*range(len(depths)), -1]] / busiest_day
    times = rul.cycles_at_confidence(steps, 0.5)
    quick = rul.cycles_at_confidence(steps[:, -1], confidence)
    before = -0.15 * max(times[-1], 1)
    stairs = [before, *times], [0, *depths, depths[-1]]
    left.step(*stairs, where="post", label="a typical beam, with bursts")
    left.plot(0, depths[0], "ko", label="P: first fracture that can be seen")
    left.plot(times[-1], depths[-1], "kX", ms=8, label="F: too weak for the rare load")
    soon = f"within {number(quick)} days" if quick >= 1 else "on the day"
    words = f"the first {100 * (1 - confidence):.2g}% fail {soon} of P"
    left.axvline(quick, color="C1", linestyle="--", zorder=1, label=words)
    left.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2))
    left.locator_params(axis="x", nbins=4)
    left.set_ylim(top=1.25 * max(*depths, 1))
    figures.thousands(left.xaxis)
else:
    words = "A typical beam gives no signal" if shown else "No P-F curve was simulated"
    left.text(0.5, 0.5, words, ha="center")
    left.set(xticks=[], yticks=[])
left.set(xlabel="Days after P", ylabel="Crack growth, mm")

if 0 < life < np.inf:
    shares = np.geomspace(min(1e-3, 1 - confidence), 0.9, 60)
    lines = {"next fracture": (ahead[:, 0], "C2:")}
    for name, style in zip(bursts, ["C0--", "C1-"], strict=True):
        if (worst_case[0], name) in cases:
            lines[f"failure, {name}"] = cases[worst_case[0], name][:, -1], style
    for name, (own, style) in lines.items():
        times = days(np.quantile(own, shares, method="lower"))
        right.loglog(np.where(times > 0, times, np.nan), shares, style, label=name)
    right.axhline(
        1 - confidence, color="0.2", linewidth=0.8, label=f"{sure} confidence"
    )
    right.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2))
else:
    words = "No failure is foreseen" if life else "No life can be counted on"
    right.text(0.5, 0.5, words, ha="center")
    right.set(xticks=[], yticks=[])
right.set(xlabel="Days from now", ylabel="Probability by then")
sheet.figure("pf-curve", fig, "P-F curve and forecast")

# %% [markdown]
# ## Summary

# %% tags=["hide-input"]
CENTURY = 36_525  # days


def period(time: float) -> str:
    """A number of days, in words."""
    if time > CENTURY:
        return "over 100 years"
    return f"{number(time / 365.25)} years" if time > 730 else f"{number(time)} days"


coming = f"in the next {planning_years:g} year{'s' * (planning_years != 1)}"
blind = ""  # Why inspection cannot be relied on, if it cannot.
if not is_cracked:
    blind = "no signal is readable, as the section is not cracked under these moments"
elif unsimulated:
    blind = f"no interval can be simulated for the beams that start to break {coming}"
    if life <= CENTURY:
        sheet.warn(f"the inspection interval cannot be simulated: {unsimulated}")
elif not gives_signal:
    blind = "no signal is readable before the beam fails"
elif not detection_probability:
    blind = "detection_probability is 0"
elif not interval:
    blind = (
        f"{number(100 * max(too_quick.values()))}% of the beams that start to break "
        f"{coming} give no readable signal, or too little time for the repair"
    )
elif interval < 1:
    blind = "it would be needed more than once a day"

if seen >= fewest_fatal:
    verb = "is" if seen >= most_fatal else "may be"
    action = (
        f"Unload the beam now. No life remains: with {seen} bars broken it {verb} too "
        "weak for the rare load."
    )
elif life <= repair_days:
    action = "Restrict the load now. No life can be counted on"
    action += f" beyond {period(life)}." if life else "."
    if ahead is no_life and not may_have_failed:
        action += (
            " The model cannot explain what was found: check the load and the curve."
        )
    elif ahead is not no_life and not life:
        action += (
            f" Of the beams that agree with the inspection, {np.mean(ahead[:, -1] == 0):.1%} "
            "are already too weak for the rare load."
        )
    if not is_counted:
        action += " Count the broken bars by other means before you rely on this beam."
elif seen:
    deadline = period(life) if life < 365 else "a year, and find out why it broke"
    action = f"A bar has broken, so repair within {deadline}."
elif life > CENTURY:
    action = (
        "Keep to your routine inspections: fatigue of the steel at this section is not "
        "expected to matter for 100 years."
    )
elif blind:
    action = (
        f"Strengthen the beam, or lighten its traffic, within {period(life)}. Do not "
        f"rely on inspection: {blind}."
    )
else:
    action = (
        f"Until a fracture is seen, inspect every {period(min(interval, life - repair_days))}. "
        f"Then, of such beams that start to break {coming}, no more than about "
        f"{100 * missed_warning_probability:g}% fail before they are made safe. "
        "Work the interval out again by then."
    )
is_urgent = seen >= fewest_fatal or life <= repair_days
action = traffic.advice(action, is_urgent=is_urgent)
if seen and not is_urgent and np.isinf(traffic.doubt_factor):
    action += " A bar has broken, so repair without delay."
if is_hopeful:
    action += " This rests on an S-N curve that is more hopeful than the code's."
elif is_set_aside:
    action += " This rests on the code's S-N curve, NOT on yours: see the warnings."
if bars_were_counted and not is_counted:
    action += " This goes by the crack, which conflicts with your count of the bars."
if any(section.rows_needed(layer) > 1 for layer in section.bars):
    action += " This may be TOO HOPEFUL, as it takes crowded bars as one row"
    # The rows may not fit, or may yield. The advice above is still given.
    with suppress(ValueError), warnings.catch_warnings(action="ignore"):
        in_rows = eurocode.check_section(section.in_rows(), cycles, years=1, **state)
        if (faster := in_rows.damages.max() / code.damages.max()) > 1.01:
            action += f", and an outer row would tire {number(faster)} times as fast"
    action += ": give each row as a layer, and run it again."
findings = [action]
if unsimulated and is_cracked and life > CENTURY:
    findings.append(f"Too few such beams start to break {coming} to set an interval.")
elif blind and blind not in action:
    findings.append(f"Do not rely on inspection: {blind}.")

if life:
    quiet = min(
        rul.cycles_at_confidence(own[:, 0], confidence) for own in cases.values()
    )
    findings.append(
        f"With {sure} confidence the beam can carry the rare load for {period(life)} "
        f"more, and no further bar breaks for {period(float(days(quiet)))}. That "
        "is the shortest of the lives that follow."
    )
for case in by_case.index:
    each = [f"{period(lives[key])} {key[1]}" for key in lives if key[0] == case]
    findings.append(f"If {case}, the life is {' and '.join(each)}.")
if not seen and not unsimulated and max(intervals.values()) >= 1:
    for name, own in intervals.items():
        enough = "even daily inspection is NOT enough"
        if own >= 1:
            enough = f"an inspection every {period(own)} would be enough"
        findings.append(f"{name.capitalize()}, {enough}.")

found = f"The inspection shows {seen} broken" if seen else "No fracture was seen"
if seen > reported:
    found = f"The crack's growth points to {seen} broken"
    found += f", though {reported} were counted" if bars_were_counted else ""
if allows_collapse and seen < most_fatal:
    found += ", but the crack's reading cannot rule out enough to end the beam"
elif most > seen:
    found += f", but the crack's reading could hide {most - seen}{' more' * bool(seen)}"
fatal = most_fatal if fewest_fatal == most_fatal else f"{fewest_fatal} to {most_fatal}"
pieces = "bars and strands" if section.tendons else "bars"
findings.append(
    f"{found}. Under the rare load of {number(rare_peak / 1e6)} kN·m, the beam fails "
    f"when {fatal} of its {bars} {pieces} have broken."
)
if len(signals) and is_cracked:
    _, axis, strain, sag, is_readable = signals.iloc[0]
    sagging = f", and the deflection by {sag:z.2f} mm" if lever else ""
    findings.append(
        f"The first fracture typically moves the neutral axis by {axis:z.0f} mm, "
        f"the bars' strain by {strain:z.0f} microstrain{sagging}. The inspection "
        f"{'can' if is_readable else 'cannot'} resolve that."
    )
findings.append(
    f"The S-N curve is {curve_source}. The damage is worst in "
    f"{section.layers[worst].label}, at a range of about {usual_range:.3g} MPa."
)

face = "top face" if beam.is_hogging else "soffit"
place = f" at {position / 1000:.4g} m" if position else ""
growing = f", and grows by {100 * growth:g}% a year" if growth else ""
origin = "yours"
if burst_probability is None:
    origin = "fitted to wires in strands; whether bars do the same is not known"
assumptions = [
    f"The section{place} is cracked and elastic. This is no code check.",
    *dict.fromkeys(traffic_notes),
    f"The traffic has always been of this kind{growing}. "
    f"Its weight has a coefficient of variation of {stress_variation_ratio:g}.",
    f"The curve's log10 N has a scatter of {scatter:.2g} and an error of "
    f"{curve_error:.2g}. The bars' log lives have a correlation of {bar_correlation:g}. "
    "A higher one gives less warning, so try that too.",
    f"The burst probability of {burst:.2g} is {origin}. A burst stays in its own layer.",
    f"The crack from the {face} follows the neutral axis. Each inspection finds a readable "
    f"signal with a probability of {detection_probability:g}, whatever earlier ones found.",
]
if not is_counted:
    assumptions.append(
        "An inspection can miss a fracture. Where bars may have broken unseen, each "
        "number of them counts by how likely it is at this age, given what was found."
    )
if rare_moment_knm is None:
    assumptions.append(
        f"The rare load is assumed to add {rare_load_ratio:g} times the most that the "
        "traffic does. Give rare_moment_knm if you know it."
    )
if section.tendons:
    assumptions.append("A broken strand loses its prestress, and does not re-anchor.")
if (bond_factor := code.bond_factors.max()) > 1:
    assumptions.append(
        f"Tendons bond less well, so the bars' ranges are raised by up to {bond_factor:.2f} "
        "times, as in the code check."
    )
sheet.flag_unused("remaining-life", globals())
not_checked = [
    "Any other section.",
    "Fatigue of the concrete, shear, bond and corrosion.",
]
limits = [*assumptions, *trust("remaining-life")]
sheet.summary(findings, limits, not_checked=not_checked)

# %%
sheet.save(results_folder)

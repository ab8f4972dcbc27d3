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
# # An AASHTO fatigue check of your beam
#
# For a reinforced or prestressed girder under the fatigue truck: the checks of AASHTO LRFD, article 5.5.3,
# all along the beam and with their workings. Change the first cell, then run them all.

# %% tags=["parameters"]
title = "Synthetic sample"
project = ""  # for the head of the report
units = "US"  # or "SI"; it sets how the results are shown

beam_file = "synthetic-i-girder.toml"  # in inches and ksi, or in mm and MPa

distribution_factor = 0.6  # this girder's share of one truck, with one lane loaded
includes_multiple_presence = False  # True takes the factor of 1.2 out of that share

position_ft = None  # from the first support; None searches the whole beam
tendon_radius_ft = None  # of curved tendons; None takes the lowest threshold
always_cracked = False  # True for a prestressed girder that is known to have cracked
welded_fabric = False  # True if the layers with detail = "welded" are fabric
# For couplers, welded splices and bends, from your copy, such as {"bars 2": 4.5}.
thresholds_ksi = {}
code_constants = {}  # your own values, by the names in the table of constants

results_folder = "results/aashto-check"

# %% tags=["hide-input"]
from collections.abc import Callable

import matplotlib.pyplot as plt

from rcfatigue_lib import aashto, beams, checking, figures, worksheet
from rcfatigue_lib.worksheet import Worksheet, number

figures.use_style()
sheet = Worksheet(title)
if not beam_file:
    raise ValueError("give beam_file: copy one of the samples, and put in your beam")
member = sheet.beam(beam_file)
if not member.loads:
    sheet.warn("the beam file has no loads, so the girder carries its own weight alone")
choices = {
    "includes_multiple_presence": includes_multiple_presence,
    "always_cracked": always_cracked,
    "welded_fabric": welded_fabric,
}
if not isinstance(thresholds_ksi, dict):
    raise ValueError('thresholds_ksi must be like {"bars 2": 4.5}')
sheet.expect_plausible("load factor", distribution_factor=distribution_factor)
sheet.expect(0.01, member.length / aashto.FOOT, position_ft=position_ft)
sheet.expect(1, 1e5, tendon_radius_ft=tendon_radius_ft)
sheet.expect(0.5, 26, thresholds_ksi=list(thresholds_ksi.values()))
sheet.record(units=units, thresholds_ksi=thresholds_ksi, **choices)
in_us = units == "US"
length, length_unit = (aashto.FOOT, "ft") if in_us else (1000, "m")
stress, stress_unit = (aashto.KSI, "ksi") if in_us else (1, "MPa")
moment, moment_unit = (aashto.KIP * aashto.FOOT, "kip·ft") if in_us else (1e6, "kN·m")

# %% [markdown]
# ## Your steel
#
# Check each layer against your drawings. Depths run down from the top face.

# %% tags=["hide-input"]
sheet.table("steel", worksheet.steel_table(member, us_units=in_us))

# %% [markdown]
# ## The code's checks
#
# A check passes if its utilisation is at most 1. Each is shown where it is worst. The dynamic allowance and
# the load factor of Fatigue I are added to the truck for you.


# %%
def check(beam: beams.Member, relabel: Callable) -> aashto.Verdict:
    thresholds = {layer: own * aashto.KSI for layer, own in thresholds_ksi.items()}
    return aashto.check_member(
        beam,
        distribution_factor=distribution_factor,
        position=position_ft and position_ft * aashto.FOOT,
        tendon_radius=tendon_radius_ft and tendon_radius_ft * aashto.FOOT,
        thresholds=relabel(thresholds),
        units=units,
        constants=code_constants,
        **choices,
    )


with sheet.collecting_warnings():
    # Bars that cannot lie in one row have an outer row, which is worse than their centroid.
    rows = checking.check_in_rows(member, check, key="bars")
verdict, member = rows.verdict, rows.member
sheet.checks(verdict.checks.values())

# %% tags=["hide-input"] mystnb={"image": {"alt": "The beam from the side, with its supports and layers of steel. Under it, the utilisation of each check along the beam, with a line at 1 and a ring at the place that governs."}}
governing = verdict.governing
along = verdict.along.rename(columns={k: c.name for k, c in verdict.checks.items()})
along.index = along.index.rename(f"position, {length_unit}") / length
sheet.table("utilisation", along.reset_index())

fig, (side, ax) = plt.subplots(2, sharex=True, figsize=(7, 4), height_ratios=[1, 3])
figures.draw_spans(side, member, position=verdict.position, us_units=in_us)
deciding = [own.name for own in verdict.checks.values() if own.decides]
for name, style in zip(deciding, ["C1-", "C2-.", "C0--", "C3:"], strict=False):
    ax.plot(along[name], style, marker="o" if position_ft else None, label=name)
ax.axhline(1, color="0.2", linewidth=0.8)
ax.plot(verdict.position / length, governing.utilisation, "ko", mfc="none", ms=9)
ax.set(xlabel=f"Position, {length_unit}", ylabel="Utilisation", ylim=(0, None))
fig.legend(loc="outside lower center", ncols=3)
sheet.figure("utilisation", fig, "utilisation along the beam")

# %% [markdown]
# ## The section that governs
#
# These are its stresses under Fatigue I, with tension positive. The drawing shades the compression zone
# under the greatest moment.

# %% tags=["hide-input"]
in_stress = verdict.steel.drop(columns="utilisation") / stress
steel = in_stress.add_suffix(f", {stress_unit}").join(verdict.steel["utilisation"])
sheet.table("stresses", steel.reset_index(names="layer"))

# %% tags=["hide-input"] mystnb={"image": {"alt": "The section to scale, with every layer of steel, and its compression zone shaded."}}
section, greatest = verdict.section, max(verdict.moments, key=abs)
peak = section.stresses(greatest, verdict.axial_force, cracked=verdict.cracked)
fig, ax = plt.subplots(figsize=(7, 3.6))
figures.draw_section(ax, section, stresses=peak, us_units=in_us)
sheet.figure("section", fig, f"the section, in {'inches' if in_us else 'mm'}")

# %% [markdown]
# ## Workings
#
# Each check is set out at its own worst place, so that you can follow it on a calculator.

# %% tags=["hide-input"]
places = [own.position for own in verdict.checks.values()]
shown = {"force": "kip" if in_us else "kN", "length": length_unit}
permanent = checking.permanent_working(member, places, **shown)
sheet.workings([permanent, *verdict.workings()])

# %% [markdown]
# ## The code's constants
#
# To use another value, give it by its name in `code_constants`.

# %% tags=["hide-input"]
sheet.constants(verdict.constants(), code_constants=code_constants)

# %% [markdown]
# ## Summary

# %% tags=["hide-input"]
failed = [own.name for own in verdict.checks.values() if own.decides and not own.passes]
outcome = f"FAILS these checks: {'; '.join(failed)}"
if not failed:
    outcome = "passes the checks made here, and shear is NOT checked"
elif rows.fails_in_rows:
    outcome = "FAILS once its bars are put in the rows that they need"
subject = f"the section at {position_ft:g} ft" if position_ft else "the beam"
at_rest, least, most = (
    number(own / moment) for own in (verdict.permanent_moment, *verdict.moments)
)
findings = [
    f"For infinite life, {subject} {outcome}.",
    f"At the section that governs, the permanent moment is {at_rest} {moment_unit}, and "
    f"the factored truck takes it from {least} to {most}. The section is taken as "
    f"{'cracked' if verdict.cracked else 'uncracked'}.",
]
assumptions = [
    "The section is elastic, and has its whole shape from the start. Each layer is at "
    "one level, and works in full wherever it runs.",
]
if member.section.concrete.tensile_strength is not None:
    assumptions.append(
        "The code's cracking stress is used, not the file's tensile strength."
    )
if member.links:
    assumptions.append("The file's links are not used.")
if len(member.spans) > 1:
    assumptions.append(
        "The beam has one stiffness all along, and was continuous when it took its own "
        "weight and any prestress. Its supports do not settle."
    )
for warning in rows.warnings:
    sheet.warn(warning)
sheet.flag_unused("aashto-check", globals())
sheet.summary(
    findings,
    [*assumptions, *worksheet.trust("aashto-check")],
    passes=verdict.passes,
    not_checked=verdict.not_checked,
    governing=governing,
)

# %%
sheet.save(results_folder)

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
# # The stress intensity factor of a notched beam
#
# Take a concrete beam no bigger than a forearm, saw a 5 mm notch in its underside, and press on it
# with 8 kN every two seconds. A crack creeps up from the notch. After 70 minutes, or about 2,100
# loads, the beam breaks. **What drives that crack, and would a bigger beam last longer?**
#
# This part of the book follows a paper by Murthy, Iyer and Raghu Prasad, who tested 58 such beams
# and proposed a model for their lives. You do not need the paper. By the end of this chapter you
# will be able to
#
# - find the stress intensity factor of a cracked beam;
# - find how wide the crack opens;
# - say what a set of fatigue tests shows, and what it cannot show.
#
# **Read first:** [fatigue](../basics/2_fatigue.ipynb) and
# [fracture mechanics](../basics/4_fracture.ipynb).
#
# **Study time:** about 60 minutes.
#
# Units are N, mm and MPa.

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.optimize import brentq

from rcfatigue_lib import figures, fracture, papers
from rcfatigue_lib.book import claims
from rcfatigue_lib.papers import net_k as paper
from rcfatigue_lib.papers import net_k_conclusions as conclusions
from rcfatigue_lib.papers import read_table

figures.use_style()

# %% [markdown]
# ## The idea
#
# An S-N curve counts cycles and never asks where the crack is. Fracture mechanics follows the
# crack. To study one, we saw a **notch** in a beam, so that we know where the crack will start. The
# beam rests on two supports and carries one load at midspan, a test called **three-point bending**.

# %% tags=["hide-input"] mystnb={"image": {"alt": "A beam of height b on two supports a span of 4b apart. A load P acts at midspan, above a notch of depth a0 from which a crack has grown to depth a."}}
fig, ax = plt.subplots(figsize=(7, 3))
figures.draw_notched_beam(ax, notch=0.25, crack=0.6)
both_ends = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
for x, top, name in [(-0.35, 0.25, "notch $a_0$"), (0.35, 0.6, "crack $a$")]:
    ax.annotate("", (x, 0), (x, top), arrowprops=both_ends)
    ax.text(1.2 * x, top / 2, name, va="center", ha="left" if x > 0 else "right")
ax.annotate("", (1.6, 0), (1.6, 1), arrowprops=both_ends)
ax.text(1.66, 0.5, "height $b$", va="center")
ax.annotate("", (-2, -0.22), (2, -0.22), arrowprops=both_ends)
ax.text(0, -0.4, "span $S = 4b$", ha="center")
ax.annotate("tip", (0, 0.6), (-0.5, 0.75), arrowprops={"arrowstyle": "->"})
ax.text(0, -0.13, "mouth", ha="center")
plt.show()

# %% [markdown]
# **Figure 1.** The test, with the crack drawn much wider than it is (in place of the photographs in
# the paper's Figures 1–3).
#
# The beam has the height $b$, the width $t$ and the span $S$, and carries the load $P$. These are
# the paper's letters: $b$ is *not* the width here. The notch has the depth $a_0$. The crack's depth
# $a$ is measured from its **mouth** in the underside to its **tip**, so it includes the notch. The
# uncracked part above the tip, of height $b - a$, is the **ligament**.
#
# In this chapter the concrete is elastic, and nothing holds the crack's faces together. That is the
# setting of **linear elastic fracture mechanics** (LEFM). Its main result is that the stress across
# the crack's line, at a small distance $r$ ahead of the tip, is always
#
# $$
# \sigma_\perp = \frac{K}{\sqrt{2 \pi r}} . \tag{1}
# $$
#
# The load, the shape of the beam and the depth of the crack all act through one number, the
# **stress intensity factor** $K$. Two cracks with the same $K$ feel the same pull at their tips, so
# in one material they should grow alike. We measure $K$ in MPa√mm; 1 MPa√m is 31.6 of them.
#
# ## The stress intensity factor
#
# We write $K_p$ for the stress intensity factor that the load $P$ causes, and find it in three
# steps.
#
# **Step 1: the stress with no crack.** Each support carries $P/2$, at $S/2$ from midspan. So the
# moment there is $M = PS/4$. The section modulus of the rectangle is $t b^2/6$. Their ratio is the
# **nominal stress**, which an uncracked beam would have at its underside:
#
# $$
# \sigma = \frac{PS/4}{t b^2/6} = \frac{3 P S}{2 b^2 t} . \tag{2}
# $$
#
# **Step 2: the form of the answer.** The beam is elastic, so $K_p$ is proportional to $\sigma$. By
# [equation 1](#eq-1), it has the unit of a stress times the square root of a length, and we choose
# $\pi a$ for that length. What remains has no unit, so it can depend only on ratios of lengths.
# With the span fixed at $S = 4b$, the ratio that matters is the relative depth $\alpha = a/b$. So
#
# $$
# K_p = \sigma \sqrt{\pi a}\; g_1(\alpha) . \tag{3}
# $$
#
# The function $g_1$ is the **geometry factor**, which the primer calls $Y$.
#
# **Step 3: the geometry factor.** No short derivation gives $g_1$. It comes from a numerical stress
# analysis, and handbooks give a formula fitted to the results. For $S = 4b$, the paper takes this
# one from Tada, Paris and Irwin:
#
# $$
# \begin{aligned}
# g_1 &= \frac{1.99 - \alpha (1 - \alpha)\, p}{\sqrt{\pi}\,(1 + 2\alpha)(1 - \alpha)^{3/2}} , \\
# p &= 2.15 - 3.93 \alpha + 2.70 \alpha^2 .
# \end{aligned} \tag{4}
# $$
#
# We can check it at both ends. For a very shallow crack, $\alpha \to 0$ and
# $g_1 = 1.99/\sqrt{\pi} = 1.12$. That is the value for any shallow edge crack.
#
# For a very deep crack, the ligament carries the whole moment, and $b - a$ is the only length that
# matters. The stress in the ligament is proportional to $M / [t\,(b - a)^2]$. Multiply by
# $\sqrt{b - a}$, as in step 2, and $K_p$ must grow as $(b - a)^{-3/2}$. That explains the
# $(1 - \alpha)^{3/2}$ in [equation 4](#eq-4).
#
# ### One beam by hand
#
# Our beam has $b = t = 50$ mm, $S = 200$ mm and $P = 8000$ N. At the start, $a = a_0 = 5$ mm.
#
# 1. By [equation 2](#eq-2), $\sigma = 3 \times 8000 \times 200 / (2 \times 50^3) = 19.2$ MPa.
# 2. With $\alpha = 0.1$, $p = 1.784$. The top of [equation 4](#eq-4) is 1.8294 and the bottom is
#    1.8160, so $g_1 = 1.0074$.
# 3. By [equation 3](#eq-3), $K_p = 19.2 \times \sqrt{5\pi} \times 1.0074 = 76.7$ MPa√mm.
#
# The library gives the same. Its `cases` are the paper's beams, and ours is the first.

# %%
cases = paper.cases()
beam, load = cases[0].beam, cases[0].max_load
height, width, crack = beam.height, beam.width, beam.notch_depth
print(f"P = {load:g} N, b = {height:g} mm, t = {width:g} mm, a = {crack:g} mm")

stress = 3 * load * 4 * height / (2 * height**2 * width)
alpha = crack / height
g1 = 1.99 - alpha * (1 - alpha) * (2.15 - 3.93 * alpha + 2.70 * alpha**2)
g1 /= np.sqrt(np.pi) * (1 + 2 * alpha) * (1 - alpha) ** 1.5
print(f"σ = {stress:.1f} MPa, g1 = {g1:.3f}")
print(f"by hand:     {stress * np.sqrt(np.pi * crack) * g1:.2f} MPa√mm")
print(f"the library: {beam.stress_intensity(load, crack):.2f} MPa√mm")

# %% [markdown] tags=["quiz"]
# **Quick question.** The crack grows from 5 to 20 mm in our 50 mm beam, under the same load. What
# happens to $K_p$?
#
# <details><summary>It doubles exactly.</summary>
#
# **No.** The factor $\sqrt{\pi a}$ doubles, but $g_1$ changes too, because the ligament is shorter.
#
# </details>
#
# <details><summary>It more than doubles.</summary>
#
# **Yes.** The factor $\sqrt{\pi a}$ doubles, and $g_1$ rises from 1.01 to 1.18.
#
# </details>
#
# <details><summary>It stays the same, as the nominal stress does.</summary>
#
# **No.** The nominal stress ignores the crack. The stress intensity factor does not.
#
# </details>

# %% [markdown]
# ## The crack opening
#
# Our concrete has short steel fibres mixed into it. Their pull across a crack depends on how far it
# has opened, so the next chapter needs the gap
# between the faces too. At the mouth, that gap is the **crack mouth opening displacement** (CMOD).
# A small gauge clipped across the notch can measure it.
#
# The reasoning of step 2 works again. The gap is proportional to the strain $\sigma/E$, where $E$
# is Young's modulus. It is a length, so multiply by $a$. What remains is a second geometry factor,
# $g_2$, also fitted for $S = 4b$. The 4 is there by custom:
#
# $$
# \text{CMOD} = \frac{4 \sigma a}{E}\, g_2(\alpha) , \tag{5}
# $$
#
# $$
# \begin{aligned}
# g_2 = {} & 0.76 - 2.2 \alpha + 3.87 \alpha^2 \\
# & - 2.04 \alpha^3 + \frac{0.66}{(1 - \alpha)^2} .
# \end{aligned} \tag{6}
# $$
#
# The gap narrows towards the tip. Let $x$ be the height above the mouth, and $\xi = x/a$. A third
# fitted formula gives the opening $\delta$ there, as a share of that at the mouth:
#
# $$
# \begin{aligned}
# \left( \frac{\delta}{\text{CMOD}} \right)^2 = {} & (1 - \xi)^2 \\
# & + c\,\xi\,(1 - \xi) , \\
# c = {} & 1.081 - 1.149 \alpha .
# \end{aligned} \tag{7}
# $$
#
# This gives the CMOD at $\xi = 0$, and zero at $\xi = 1$, as it must. The first term alone would
# make a wedge with straight faces. The second rounds its tip.
#
# Our concrete has $E$ = 42,987 MPa. At $\alpha = 0.1$, $g_2 = 1.391$. So the CMOD is
# $4 \times 19.2 \times 5 \times 1.391 / 42{,}987 = 0.0124$ mm, or 12.4 µm. The library does not use
# these formulas. It finds the opening from the energy that the crack releases, as the
# [next chapter](2_net_k.ipynb) shows, so it is an independent check.

# %%
g2 = 0.76 - 2.2 * alpha + 3.87 * alpha**2 - 2.04 * alpha**3 + 0.66 / (1 - alpha) ** 2
print(f"by hand:     {4000 * stress * crack / beam.elastic_modulus * g2:.1f} µm")
print(f"the library: {1000 * beam.crack_opening(load, crack):.1f} µm")

# %% tags=["hide-input"] mystnb={"image": {"alt": "On the left, stress intensity climbs slowly and then steeply with crack depth. On the right, the opening of three cracks narrows from the mouth to a rounded tip; the paper's formula and the library nearly coincide."}}
fig, (left, right) = plt.subplots(1, 2, figsize=(7, 3.3))
depths = np.linspace(5, 40, 100)
left.plot(depths, beam.stress_intensity(load, depths))
left.set(xlabel="Crack depth, mm", ylabel="$K_p$, MPa√mm", ylim=(0, None))
for depth in [10, 20, 30]:
    x = depth * np.sin(np.linspace(0, np.pi / 2, 60))
    ours = right.plot(1000 * beam.crack_opening(load, depth, x), x, color="C0")
    eq8 = paper.opening(beam, load, depth, x, as_printed=True)
    theirs = right.plot(1000 * eq8, x, "--", color="C1")
right.legend(ours + theirs, ["the library", "fitted formulas"])
right.set(xlabel="Opening, µm", ylabel="Height above the mouth, mm")
plt.show()

# %% [markdown]
# **Figure 2.** Our beam under 8 kN, with nothing holding the crack shut. Left: the stress intensity
# factor rises ever faster as the crack deepens. Right: the opening of cracks 10, 20 and 30 mm deep.
# The two methods nearly coincide.
#
# That is what drives the crack. At a constant load $K_p$ only rises, so a crack with nothing to
# hold it back grows faster and faster. Note too how narrow the crack is. When it reaches half the
# beam's height, its mouth has opened by less than 0.2 mm. A steel fibre 13 mm long would still grip
# both faces.

# %% [markdown] tags=["quiz"]
# **Quick question.** We replace the concrete by one with twice the modulus. The load and the crack
# stay the same. What changes?
#
# <details><summary>Both the stress intensity factor and the opening halve.</summary>
#
# **No.** [Equation 3](#eq-3) does not contain $E$. The stresses follow from the load and the shape
# alone.
#
# </details>
#
# <details><summary>The stress intensity factor doubles.</summary>
#
# **No.** That would happen if we imposed the same deflection. Here we impose the same load.
#
# </details>
#
# <details><summary>Only the opening, which halves.</summary>
#
# **Yes.** The stresses are the same, so the strains halve, and by [equation 5](#eq-5) so does the
# opening.
#
# </details>

# %% [markdown]
# ## Three concretes
#
# Now to the tests. HSC is a plain high-strength concrete. HSC1 and the ultra-high-strength UHSC
# have no coarse aggregate (stones), and hold 2% of steel fibres 13 mm long. Our beam is of UHSC.
# Here are the mixes, relative to the cement (the paper's Table 1). Silica fume and quartz powder
# are very fine powders that fill the gaps between grains. A superplasticiser lets a mix flow with
# little water.

# %% tags=["hide-input"]
table1 = read_table("net-k", "table1").set_index("mix").replace("", "–").T
table1.rename(lambda name: name.replace("_percent", ", %").replace("_", " "))

# %% [markdown]
# Here are their properties in MPa (the paper's Table 2). The **split strength** is a tensile
# strength, found by squeezing a cylinder across its diameter until it splits. We add its ratio to
# the compressive strength.

# %%
specimens = paper.specimens()
properties = ["compressive_strength", "split_strength", "elastic_modulus"]
table2 = specimens.groupby("mix")[properties].first()
split_share = 100 * table2["split_strength"] / table2["compressive_strength"]

shown = table2.map("{:,g}".format).rename(columns=lambda name: name.replace("_", " "))
shown.assign(ratio=split_share.map("{:.1f}%".format)).rename_axis(None)

# %% [markdown]
# The fibre mixes are about four and five times as strong in tension as the plain one.
#
# ## The lives
#
# A *configuration* is one choice of mix, height and notch. There are 29, and two specimens of each
# were tested, which we call *twins*. Every beam is 50 mm wide. The load cycles between a peak and
# about a fifth of that peak. So the **stress ratio**, the lowest stress over the highest, is
# $R \approx 0.2$.
#
# Here is every test (the paper's Tables 3–5). A row names the mix and the height in mm. A cell
# gives the peak load in kN, and then the two lives in cycles. One life is missing.


# %% tags=["hide-input"]
def describe(twins: pd.DataFrame) -> str:
    lives = [f"{n:,.0f}" if n > 0 else "?" for n in twins["cycles"]]
    return f"{twins['max_load_kn'].iloc[0]:g}: {' / '.join(lives)}"


configurations = specimens.groupby(["mix", "height", "notch_ratio"])
cells = configurations[["cycles", "max_load_kn"]].apply(describe)
cells.unstack(fill_value="–").set_axis(
    [f"{mix} {height:g}" for mix, height in cells.unstack().index]
).rename_axis(columns="notch / b")

# %% tags=["hide-input"] mystnb={"image": {"alt": "Three panels, one for each mix, of life against notch ratio. Every line falls as the notch deepens, and taller beams lie higher, except that the 80 and 130 mm UHSC beams nearly coincide beyond the shallowest notch."}}
mean_lives = configurations["cycles"].mean()
fig, axes = plt.subplots(1, 3, figsize=(7, 3.6), sharey=True, sharex=True)
for ax, (mix, tests) in zip(axes, specimens.groupby("mix"), strict=True):
    for i, (height, own) in enumerate(tests.groupby("height")):
        ax.semilogy(mean_lives[mix, height], color=f"C{i}", linewidth=1)
        points = own["notch_ratio"], own["cycles"]
        ax.plot(*points, "os^"[i], color=f"C{i}", ms=4, label=f"{height:g} mm")
    ax.set(title=mix, xlabel="Notch depth / height", ylim=(380, 10_000))
    ax.legend(loc="lower left")
axes[0].set_ylabel("Cycles to failure")
figures.log_ticks(axes[0].yaxis, [500, 1000, 2000, 5000, 10_000])
plt.show()

# %% [markdown]
# **Figure 3.** The 57 printed lives, with a line through the means for each height of beam. Every
# line falls as the notch deepens, and taller beams lie higher, though two UHSC lines nearly
# coincide (from the paper's Tables 3–5).
#
# The paper concludes that life rises with the height of the beam and falls with the depth of the
# notch. To test a trend, look for the step that comes nearest to breaking it.

# %%
taller = conclusions.taller_longer(specimens)
deeper = conclusions.deeper_notch_shorter(specimens)
twin_gap = configurations["cycles"].max() / configurations["cycles"].min() - 1
twin_gap = twin_gap[configurations["cycles"].count() == 2]
print(f"one size taller:  at least {taller:.3f} times the life")
print(f"one notch deeper: at most {deeper:.3f} times the life")
print(f"twins differ by {twin_gap.median():.0%} (median), {twin_gap.max():.0%} at most")

# %% [markdown]
# Both trends hold for the mean lives at every step, though the step from 80 to 130 mm in UHSC can
# be a tie. The twins agree far more closely than is usual in fatigue, where a factor of two is
# common. Do not count on such close agreement in your own beams.
#
# ### The load changed too
#
# So does a bigger beam last longer? In these tests it did. But each configuration had its own load,
# chosen from its **static strength**: the load that breaks it in one slow push. A deeper notch
# therefore got a *lighter* load. To compare the beams, put the ligament $b - a_0$ in place of $b$
# in the section modulus. That gives the bending stress on the ligament, which varies much less than
# the load does:

# %%
ligament = specimens["height"] - specimens["notch_depth"]
moment = 1000 * specimens["max_load_kn"] * specimens["height"]  # P S / 4, with S = 4 b
specimens["net_stress"] = 6 * moment / (specimens["width"] * ligament**2)
for mix, tests in specimens.groupby("mix"):
    loads, stresses = tests["max_load_kn"], tests["net_stress"]
    print(
        f"{mix:<4}  loads span a factor of {loads.max() / loads.min():.1f}; "
        f"stresses, {stresses.min():.1f} to {stresses.max():.1f} MPa"
    )

# %% [markdown]
# When two things change together, a test cannot say which of them caused the result. They are
# **confounded**. Here size and notch are confounded with load, and no pair of tests shows what a
# lighter load does to one beam. The [chapter on prediction](4_prediction.ipynb) will run into this.

# %% [markdown] tags=["quiz"]
# **Quick question.** All the plain beams ran at 0.3 cycles a second (Hz), and all the fibre beams
# at 0.5 Hz. Which extra test would show the effect of frequency?
#
# <details><summary>A tested UHSC configuration, at the same load but at 0.3 Hz.</summary>
#
# **Yes.** Only the frequency then differs, so it is no longer confounded with the mix.
#
# </details>
#
# <details><summary>A fourth mix, at 1 Hz.</summary>
#
# **No.** The mix and the frequency would again change together.
#
# </details>
#
# <details><summary>Ten more twins of each configuration.</summary>
#
# **No.** That gives more exact means, but the two causes still change together.
#
# </details>

# %% [markdown]
# ## Does the paper's result hold?
#
# Its trends hold, as we saw. So do its split strengths of about 7% and 18% of the compressive
# strength, for HSC and HSC1. Our copy of the paper has captions but no pictures, so in this part we
# drew its figures from the captions and the text.
#
# ### What the tests cannot show
#
# **The effect of frequency.** The paper concludes that it matters. But all the plain beams ran at
# 0.3 Hz and all the fibre beams at 0.5 Hz, so its effect cannot be told from that of the mix.
#
# **How the fibre beams cracked.** The authors report that each held together until the crack
# reached 90% of its height, and that some cracks branched near the tip, which takes more energy.
# They conclude that the fibres carry enough tension across the crack, and resist fatigue well
# enough, to keep the beam stable *under these loads*. The crack records are not tabulated, so we
# cannot check this.
#
# **The effect of load.** The paper prints neither the static strengths nor the share of them that
# it applied. Did every beam carry the same share of its strength? For the fibre beams we can
# estimate the strength
# with the model of the [next chapter](2_net_k.ipynb). It is the greatest load that the fibres can
# balance, at any depth of crack, with nothing left for the tip.


# %% tags=["hide-input"]
def static_strength(case: paper.Case) -> float:
    beam = case.beam

    def left_for_tip(load: float, crack: float) -> float:
        # Net K is zero at every lighter load, so look for where it starts to rise.
        return fracture.net_k(beam, case.softening, load, crack) - 0.01

    ligament = beam.height - beam.notch_depth
    cracked = np.array([0.75, 0.7, 0.8, 0.65, 0.85, 0.6, 0.9])  # The likeliest first.
    strength, too_much = case.min_load, 3 * case.max_load
    for crack in beam.notch_depth + ligament * cracked:
        if left_for_tip(strength, crack) < 0:  # This crack can carry more.
            strength = brentq(left_for_tip, strength, too_much, (crack,), rtol=1e-3)
    return strength


for mix in ["HSC1", "UHSC"]:
    shares = [c.max_load / static_strength(c) for c in cases if c.mix == mix]
    print(
        f"{mix}: peak load over static strength, {min(shares):.2f} to {max(shares):.2f}"
    )

# %% [markdown]
# By this estimate they did not: the share runs from about a half to nearly nine tenths. The
# authors' measured strengths may tell another story. Either way, the trends compare beams under
# different loads.
#
# ### Where the tables disagree
#
# The paper's Table 7, which we meet [later](3_life_tables.ipynb), repeats one measured life for
# each fibre configuration. We expected it to be one of the two twins above. These are not:

# %% tags=["hide-input"]
twins = specimens.groupby(["mix", "height", "notch_depth"])["cycles"]
strays = {}
for case in cases:
    tested = twins.get_group((case.mix, case.beam.height, case.beam.notch_depth))
    if case.measured not in tested.to_numpy():
        strays[case.name] = {
            "Table 7": f"{case.measured:,.0f}",
            "Table 4 or 5": " / ".join(f"{n:,.0f}" for n in tested.dropna()),
            "over the longer": f"{case.measured / tested.max() - 1:+.1%}",
        }
pd.DataFrame(strays).T.rename_axis(columns="mix height/notch")

# %% [markdown]
# Two are near enough to be misprints. The other six, all HSC1, are 10 to 35% above the longer of
# the twins' lives, and the paper does not say which table is right. There are smaller snags too:
#
# - Its section 3 says that three beams of each configuration were cast, and its section 6 that two
#   were tested in fatigue. It does not say whether the third served for the static tests.
# - Its Table 4 has no life in the last row, in the copy we worked from.
# - Its Table 7 gives the largest UHSC beam a length of 600 mm; its Tables 5 and 6 have 650.
# - Its Table 6 has a 50 mm notch in HSC1 that no fatigue test used.
# - Its text puts the quartz powder in HSC1; its Table 1 puts it in UHSC.
#
# ### A missing digit
#
# [Equation 6](#eq-6) is as the paper prints it, but its −2.2 is usually quoted as −2.28. The digit
# moves the opening by less than 2%:

# %% tags=["hide-input"]
cracks = np.array([5, 15, 25, 35, 45])
openings = {
    "with −2.2": paper.opening(beam, load, cracks, as_printed=True),
    "with −2.28": paper.opening(beam, load, cracks),
    "the library": beam.crack_opening(load, cracks),
}
shown = pd.DataFrame(openings, index=[f"a = {a} mm" for a in cracks])
(1000 * shown).map("{:,.1f}".format).rename_axis(columns="CMOD, µm")

# %% [markdown]
# ### Printed against computed
#
# The [scoreboard](../../book/scoreboard.md) explains each verdict. Two rows are questions of our
# own, and not statements of the paper: whether its UHSC meets the definition that its introduction
# quotes, and whether its Table 7 repeats the lives of its Tables 4 and 5.

# %% tags=["hide-input"]
load_ratios = specimens["min_load_kn"] / specimens["max_load_kn"]
stated_ratio = papers.printed("net-k", "load-ratio")
uhsc = table2.loc["UHSC", "compressive_strength"] / 100, split_share["UHSC"] / 10
claims.compare(
    "net-k",
    {
        "hsc-split-strength": table2.loc["HSC", "split_strength"],
        "hsc-split-share": split_share["HSC"],
        "hsc1-split-share": split_share["HSC1"],
        "uhsc-definition": min(uhsc),
        "load-ratio": max(load_ratios, key=lambda ratio: abs(ratio - stated_ratio)),
        "taller-longer": taller,
        "deeper-notch-shorter": deeper,
        "frequency-matters": None,
        "intact-to-90-percent": None,
        "fibres-stabilise": None,
        "table7-measured": len(cases) - len(strays),
    },
)

# %% [markdown]
# ## In practice
#
# - **Write the unit of $K$ beside every value.** MPa√m and MPa√mm differ by a factor of 31.6, which
#   a crack growth law then raises to the fifth or sixth power.
# - **Match the geometry factor to the span.** [Equation 4](#eq-4) is for a span of four heights.
#   The library
#   adjusts it for any span of 2.5 heights or more, and refuses a shorter one.
# - **Test one configuration at two or more loads**, if you want a law that predicts other loads.
#
# ## Summary
#
# - In linear elastic fracture mechanics, the stress intensity factor measures how hard a crack's
#   tip is loaded. [Equation 3](#eq-3) gives it for a notched beam.
# - At a constant load it rises ever faster as the ligament shrinks.
# - The opening, [equation 5](#eq-5), depends on the modulus too. It is far smaller than the length
#   of a fibre.
# - In these tests, taller beams and shallower notches lasted longer. Each had its own load, so the
#   causes are confounded.
#
# ## Further reading
#
# - A. Ramachandra Murthy, N. R. Iyer and B. K. Raghu Prasad, "Fatigue crack growth study and
#   remaining life assessment of high strength and ultra high strength concrete beams". This is the
#   paper. *(We opened this.)*
# - H. Tada, P. C. Paris and G. R. Irwin, *The Stress Analysis of Cracks Handbook*, 2nd edition,
#   Paris Productions, 1985. *(Cited by the paper; we have not opened it.)*
# - P. Richard and M. H. Cheyrezy, "Composition of reactive powder concretes", *Cement and Concrete
#   Research* 25, 1501–1511, 1995. *(Cited by the paper; we have not opened it.)*
#
# ## Exercises

# %% [markdown]
# **Exercise 1 (easy). The size effect.** Scale our beam up to a height of 1 m, with its width, span
# and notch in proportion. Keep the same nominal stress. What load does that take, and what happens
# to $K_p$ at the notch?

# %% [markdown] tags=["solution"]
# **Solution.** Every length grows 20 times. In [equation 2](#eq-2), $S/(b^2 t)$ falls by $20^2$, so
# the load must be $400 \times 8 = 3200$ kN. In [equation 3](#eq-3), neither $\sigma$ nor $\alpha$
# changes. Only $\sqrt{\pi a}$ does:
#
# $$
# K_p = 76.7 \times \sqrt{20} = 343 \text{ MPa}\sqrt{\text{mm}} .
# $$
#
# So at the same stress, a large beam is in more danger than its small model.

# %% tags=["solution"]
large = replace(beam, height=1000, width=1000, span=4000, notch_depth=100)
ratio = large.stress_intensity(load * 20**2, 100) / beam.stress_intensity(load, 5)
print(f"{ratio:.2f} times as high; the square root of 20 is {np.sqrt(20):.2f}")

# %% [markdown]
# **Exercise 2 (medium). Length or span?** Our beam is 250 mm long, but its span is 200 mm. How
# wrong is $K_p$ if you take the length for the span? How wrong is a life that is proportional to
# $K_p^{-5.31}$?

# %% [markdown] tags=["solution"]
# **Solution.** By [equation 2](#eq-2), the nominal stress is $250/200 = 1.25$ times too high. If we
# keep the same geometry factor, so is $K_p$. The life is then multiplied by
#
# $$
# 1.25^{-5.31} = 1/3.3 .
# $$
#
# A slip of a quarter has become a factor of over three. The library also adjusts the geometry
# factor to the longer span, which adds a little.

# %% tags=["solution"]
longer = replace(beam, span=250)
ratio = longer.stress_intensity(load, 5) / beam.stress_intensity(load, 5)
print(f"K is {ratio:.2f} times as high, and the life {ratio**5.31:.1f} times too short")

# %% [markdown]
# **Exercise 3 (hard). A crack gauge.** A gauge at the mouth of our beam reads 0.10 mm under 8 kN.
# How deep is the crack? If fibres are holding it together, is the true crack deeper or shallower?

# %% [markdown] tags=["solution"]
# **Solution.** Put everything that we know on one side of [equation 5](#eq-5):
#
# $$
# a\, g_2(a/b) = \frac{0.10 \times 42{,}987}{4 \times 19.2} = 56.0 \text{ mm} .
# $$
#
# The left side rises with $a$, so try some depths in [equation 6](#eq-6). At 22 mm, $g_2 = 2.47$
# and the product is 54.4. At 23 mm, $g_2 = 2.63$ and it is 60.5. Interpolating gives 22.3 mm.
#
# Fibres narrow a crack. To open by the same 0.10 mm, a crack with fibres across it must be deeper.
# So this estimate is on the unsafe side.

# %% tags=["solution"]
print(f"{brentq(lambda a: beam.crack_opening(load, a) - 0.10, 5, 45):.1f} mm")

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
# # From crack growth to fatigue life
#
# Our 50 mm beam of ultra-high-strength concrete (UHSC) broke after 2,112 cycles. Murthy, Iyer and
# Raghu Prasad's paper predicts 1,876, and prints the two constants behind that number. Its
# predictions for nineteen more beams are about as close. **How do two constants become a life, and
# can we get the same one?**
#
# By the end of this chapter you will be able to
#
# - derive the life integral, and evaluate it on a calculator;
# - convert the constants of the Paris law between units;
# - recognise a crack that stops;
# - calibrate a law to a test, and say why that proves nothing about the law.
#
# **Read first:** [fracture mechanics](../basics/4_fracture.ipynb),
# [the notched beam](1_tests.ipynb) and [fibre bridging](2_net_k.ipynb).
#
# **Study time:** about 90 minutes.
#
# As before, $b$ is the beam's height, $a_0$ the notch's depth and $a$ the crack's. The load causes
# the stress intensity factor $K_p$, and the fibres take away $K_q$. A name such as UHSC 50/5 gives
# the mix, the height and the notch in mm.

# %%
from dataclasses import replace
from itertools import product

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from rcfatigue_lib import figures, fracture
from rcfatigue_lib.book import claims
from rcfatigue_lib.papers import net_k as paper
from rcfatigue_lib.papers import net_k_conclusions as conclusions

figures.use_style()
cases = paper.cases()
case = cases[0]
printed = np.array([c.predicted for c in cases])
measured = np.array([c.measured for c in cases])

# %% [markdown]
# ## The idea
#
# The time for a journey is the sum of each short distance divided by the speed there. A crack's
# journey runs from the notch to a final depth $a_f$, and its time is counted in cycles. So if we
# know how far the crack moves in one cycle at every depth, we can find its life.

# %% tags=["hide-input"] mystnb={"image": {"alt": "On the left, a sketch of the stress intensity factor rising and falling with each load cycle, with its range marked between the lowest and highest values. On the right, a sketch of the cycles for each millimetre, which fall steeply from the notch to the final depth. The area under that curve is the life, and one thin strip of it is marked."}}
fig, (left, right) = plt.subplots(1, 2, figsize=(7, 2.9))
time = np.linspace(0, 2.5, 200)
left.plot(time, 0.6 - 0.4 * np.cos(2 * np.pi * time))
left.annotate("", (2.7, 0.2), (2.7, 1), arrowprops={"arrowstyle": "<->"})
left.text(2.77, 0.6, r"$\Delta K$", va="center")
left.set(xlabel="Cycles", xticks=[0, 1, 2], xlim=(0, 3.2), ylim=(0, 1.1))
left.set_yticks([0.2, 1], [r"$K_{\min}$", r"$K_{\max}$"])
depth = np.linspace(1, 4, 121)
right.plot(depth, depth**-2)
right.fill_between(depth, depth**-2, alpha=0.2)
right.fill_between(depth[28:35], depth[28:35] ** -2, color="C1")
pointer = {"arrowstyle": "->"}
right.annotate("the whole area is $N$", (1.2, 0.5), (1.7, 0.8), arrowprops=pointer)
strip = r"a step $\mathrm{d}a$ takes $\mathrm{d}N$"
right.annotate(strip, (1.8, 0.3), (2.2, 0.45), arrowprops=pointer)
right.set(xlabel="Crack depth $a$", ylabel="Cycles for each mm", yticks=[])
right.set_ylim(0, 1.1)
right.set_xticks([1, 4], ["$a_0$", "$a_f$"])
plt.show()

# %% [markdown]
# **Figure 1.** Two sketches. Left: each cycle takes the stress intensity factor through a range.
# Right: a short crack is slow, so each millimetre costs many cycles. The life is the area under the
# curve.
#
# ## The life integral
#
# **Step 1: what drives the crack.** In each cycle the load runs from $P_{\min}$ to $P_{\max}$. The
# stress intensity factor runs from $K_{\min}$ to $K_{\max}$, and its range is
# $\Delta K = K_{\max} - K_{\min}$. Leave the fibres out for now. In linear elastic fracture
# mechanics $K_p$ is proportional to the load. So we find its range by putting the range of the
# nominal stress, $\Delta\sigma$, into the first chapter's
# [equation 3](../net-k/1_tests.ipynb#eq-3), with its geometry factor $g_1$:
#
# $$
# \Delta K_p = \Delta\sigma \sqrt{\pi a}\; g_1(a/b) . \tag{1}
# $$
#
# **Step 2: the speed.** Let $N$ count the cycles. The growth in one cycle follows the **Paris
# law**, whose constant $C$ and exponent $m$ come from tests:
#
# $$
# \frac{\mathrm{d}a}{\mathrm{d}N} = C \, \Delta K^m . \tag{2}
# $$
#
# **Step 3: one short step.** Over a short distance $\mathrm{d}a$, the range hardly changes, and so
# neither does the speed. The cycles needed are the distance divided by the speed:
#
# $$
# \mathrm{d}N = \frac{\mathrm{d}a}{C \, \Delta K^m} . \tag{3}
# $$
#
# **Step 4: all the steps.** The count starts from zero at $a_0$, and reaches the life at $a_f$. Add
# the steps between them, and take the constant outside. This is the **life integral**:
#
# $$
# N = \frac{1}{C} \int_{a_0}^{a_f} \frac{\mathrm{d}a}{\Delta K(a)^m} . \tag{4}
# $$
#
# The paper does not state the final depth. We take $a_f = 0.9\,b$, the depth to which it says the
# beams held.
#
# **Step 5: evaluate it.** Because $g_1$ changes with $a$, the integral has no simple formula. So
# cut the path into steps. Let step $i$ have the length $\ell_i$, and the range $\Delta K_i$ at its
# middle. Then
#
# $$
# N \approx \sum_i \frac{\ell_i}{C \, \Delta K_i^m} . \tag{5}
# $$
#
# By [Figure 1](#fig-1), the steps should be shortest at the notch, where most of the area is.
#
# ### A quick estimate
#
# Since the start matters most, we can also freeze $g_1$ at its value at the notch. By
# [equation 1](#eq-1), $\Delta K$ is then proportional to $\sqrt{a}$. If $v_0$ is the speed at the
# notch, the speed at any other depth is $v_0\,(a/a_0)^{m/2}$. Put that into [equation 3](#eq-3),
# and integrate with $s = a/a_0$, so that $\mathrm{d}a = a_0\,\mathrm{d}s$:
#
# $$
# \begin{aligned}
# N &\approx \frac{a_0}{v_0} \int_1^{a_f/a_0} s^{-m/2}\,\mathrm{d}s \\
# &= \frac{a_0}{v_0}\; \frac{1 - (a_0/a_f)^{m/2 - 1}}{m/2 - 1} .
# \end{aligned} \tag{6}
# $$
#
# With $m$ above 5 and a shallow notch, the second term on top is small. Dropping it leaves
#
# $$
# N \approx \frac{a_0}{v_0\,(m/2 - 1)} . \tag{7}
# $$
#
# So the life is of the same order as the time to grow by the notch's own depth, at the starting
# speed.

# %% [markdown] tags=["quiz"]
# **Quick question.** A beam has $m = 5$ and no fibres. We raise both its loads by 15%. What happens
# to its life?
#
# <details><summary>It falls by about 15%.</summary>
#
# **No.** The range rises by 15%, but the speed rises as its fifth power.
#
# </details>
#
# <details><summary>It halves.</summary>
#
# **Yes.** $\Delta K$ is 1.15 times as large at every depth, and $1.15^5 = 2.0$ comes outside the
# integral in [equation 4](#eq-4).
#
# </details>
#
# <details><summary>It stays the same, as the ratio of the loads does.</summary>
#
# **No.** The crack is driven by the difference between the loads, and not by their ratio.
#
# </details>

# %% [markdown]
# ## The units of C
#
# $C$ is a speed divided by $\Delta K^m$, so its value depends on the units of both. Let $C'$ be its
# value for metres and MPa√m, and $C$ its value for mm and MPa√mm. To use $C'$, we divide our
# $\Delta K$ by $\sqrt{1000}$, and multiply the resulting speed by 1000:
#
# $$
# C\,\Delta K^m = 1000\, C' \left( \frac{\Delta K}{\sqrt{1000}} \right)^m . \tag{8}
# $$
#
# Cancel $\Delta K^m$, and take logarithms. As $\log_{10} 1000 = 3$,
#
# $$
# \log_{10} C = \log_{10} C' + 3 - 1.5\,m . \tag{9}
# $$
#
# For our beam, the paper prints "log C" = −17.24 and $m$ = 5.31. It states neither the units nor
# the base of the logarithm. So we carry two interpretations, or **readings**, side by side. In
# their names, an upright m means metres, and not the exponent $m$.
#
# | Reading | log C is | Growth in | $\Delta K$ in |
# |:--|:--|:--|:--|
# | **log10, mm** | $\log_{10} C$ | mm | MPa√mm |
# | **ln, m** | $\ln C'$ | m | MPa√m |
#
# The first has the units of the paper's tables. It is the book's baseline, because it assumes
# least. The second has the customary units. We found it by [a search](#the-readings-that-we-tried),
# and it comes much nearer to the printed lives.
#
# A natural logarithm is $\ln 10 = 2.303$ times one to base 10. So under the second reading,
# $\log_{10} C' = -17.24/2.303 = -7.49$. [Equation 9](#eq-9) adds $3 - 1.5 \times 5.31$ to that,
# which gives $\log_{10} C \approx -12.45$. That $C$ is some
# 60,000 times the first.
#
# ## One beam on a calculator
#
# The load runs from 1.6 to 8 kN. At the notch, 8 kN gives $K_p$ = 76.7 MPa√mm. So $\Delta K$ is 0.8
# times that, which is 61.3 MPa√mm or 1.94 MPa√m. Use [equation 2](#eq-2) for the speed $v_0$, and
# [equation 7](#eq-7) for the life, with $a_0$ = 5 mm and $m/2 - 1 = 1.655$:
#
# | | log10, mm | ln, m |
# |:--|--:|--:|
# | Constant | $5.75 \times 10^{-18}$ | $3.26 \times 10^{-8}$ |
# | $\Delta K^m$ | $3.11 \times 10^{9}$ | 33.7 |
# | Their product | $1.79 \times 10^{-8}$ mm | $1.10 \times 10^{-6}$ m |
# | Life, cycles | 169 million | 2,750 |
#
# A quick check on any published life is to multiply it by the starting speed.

# %%
load_range = case.max_load - case.min_load
delta_k = case.beam.stress_intensity(load_range, case.beam.notch_depth)
print(f"ΔK = {delta_k:.1f} MPa√mm, or {delta_k / np.sqrt(1000):.2f} MPa√m")
rates = {
    "log10, mm": 10**case.log_c * delta_k**case.m,
    "ln, m": 1000 * np.exp(case.log_c) * (delta_k / np.sqrt(1000)) ** case.m,
}
for name, rate in rates.items():
    grown = case.predicted * rate
    print(f"{name}: {rate:.1e} mm a cycle, or {grown:.2g} mm in the printed life")

# %% [markdown]
# The crack has 40 mm to go. Under the first reading it moves 0.00003 mm in its printed life. That
# is too little to speed it up, so no finer integration can help. Under the second it moves about 2
# mm at its starting speed, which is the right order. Now for the full sum of [equation 5](#eq-5),
# with 400 steps.


# %%
def steps(c: paper.Case) -> tuple[np.ndarray, np.ndarray]:
    """The edges and middles of 400 steps to 0.9 b, shortest at the notch."""
    notch = c.beam.notch_depth
    edges = notch + (0.9 * c.beam.height - notch) * np.linspace(0, 1, 401) ** 2
    return edges, (edges[1:] + edges[:-1]) / 2


def as_ln_and_metres(c: paper.Case) -> paper.Case:
    """The case with its "log C" read as ln C, for metres and MPa√m."""
    units = {"rate_unit": "m", "k_unit": "MPa sqrt(m)"}
    return replace(c, log_c=fracture.convert_log_c(c.log_c / np.log(10), c.m, **units))


edges, middles = steps(case)
ranges = case.beam.stress_intensity(load_range, middles)
by_hand = np.sum(np.diff(edges) / (10**case.log_c * ranges**case.m))
library = fracture.paris_life(
    lambda a: case.beam.stress_intensity(load_range, a),
    edges[0],
    edges[-1],
    log_c=case.log_c,
    m=case.m,
)
print(f"log10, mm, by the sum:     {by_hand / 1e6:.1f} million cycles")
print(f"log10, mm, by the library: {library / 1e6:.1f} million cycles")
print(
    f"ln, m, by the library:     {as_ln_and_metres(case).life('unbridged'):,.0f} cycles"
)

# %% [markdown]
# The quick estimate was 6% high under each reading. Neither reading gives the printed 1,876 cycles,
# but the second is not far off.
#
# ## With the bridging
#
# Now put the fibres back. The paper takes $K_q$ off the peak of the cycle. We read its $K_{\min}$
# as the value from the lowest load alone:
#
# $$
# \begin{aligned}
# \Delta K &= (K_{p,\max} - K_q) - K_{p,\min} \\
# &= \Delta K_p - K_q .
# \end{aligned} \tag{10}
# $$
#
# Bridging can only lower $\Delta K$. So the *unbridged* life, which we have just found, is the
# shortest that the model allows. The [last chapter](2_net_k.ipynb) gave two forms of $K_q$: the
# paper's *as printed*, and ours with one symbol *corrected*.

# %% tags=["hide-input"] mystnb={"image": {"alt": "The range of stress intensity against crack depth for the first beam. With no bridging it rises steeply. With bridging it falls to zero, at 19 mm as printed and at 28 mm corrected."}}
fig, ax = plt.subplots(figsize=(7, 3.2))
looks = {"unbridged": "k:", "corrected": "C0-", "as printed": "C1--"}
for reading, look in looks.items():
    stop = case.life(reading).arrest_mm or 45
    path = 5 + (stop - 5) * np.linspace(0, 1, 100) ** 2
    ax.plot(path, case.delta_k(path, reading), look, label=reading)
    if stop < 45:
        ax.text(stop - 0.3, 4, f"arrest at {stop:.0f} mm", color=look[:2])
ax.set(xlabel="Crack depth, mm", ylabel="ΔK, MPa√mm", xlim=(4, 35), ylim=(0, 130))
ax.legend()
plt.show()

# %% [markdown]
# **Figure 2.** What drives the crack in our beam. With no bridging the range only rises. With
# either form of $K_q$, it falls to zero well short of failure.
#
# Suppose that $\Delta K$ reaches zero at the depth $a_s$. Just before that, its graph is nearly
# straight, so it is proportional to the distance $y = a_s - a$ that is left. By
# [equation 3](#eq-3), each short step then costs cycles in proportion to $y^{-m}$. Integrate that,
# and the count of cycles rises like $1/y^{m - 1}$. For $m > 1$, this tends to infinity as
# $y \to 0$. The crack never gets there: it
# **arrests**, and the life is infinite.

# %% [markdown] tags=["quiz"]
# **Quick question.** The model arrests our crack, but the real beam broke. Which change could give
# a finite life?
#
# <details><summary>Reading C in other units.</summary>
#
# **No.** $C$ stands outside the integral in [equation 4](#eq-4). Any multiple of an infinite life
# is infinite.
#
# </details>
#
# <details><summary>Ending the life at 0.8 of the height in place of 0.9.</summary>
#
# **No.** That is 40 mm, and the crack stops at 19 or 28 mm.
#
# </details>
#
# <details><summary>Letting the fibres' pull weaken with the cycles.</summary>
#
# **Yes.** A smaller $K_q$ keeps $\Delta K$ above zero. The next chapter tries this.
#
# </details>

# %% [markdown]
# ### All twenty beams
#
# Here are the measured lives and the printed predictions (the paper's Table 7), beside ours. The
# columns headed by the two readings are the lives with no bridging; 1.6e+08 means
# $1.6 \times 10^8$. The last two columns give the depth in mm at which the bridged crack stops.


# %% tags=["hide-input"]
def show(life: fracture.Life) -> str:
    return f"{life:.1e}" if life.arrest_mm is None else f"stops at {life.arrest_mm:.1f}"


unbridged = np.array([c.life("unbridged") for c in cases])
natural = np.array([as_ln_and_metres(c).life("unbridged") for c in cases])
lives = {"log10, mm": unbridged, "ln, m": natural}
table7 = {
    c.name: {
        "measured": f"{c.measured:,.0f}",
        "printed": f"{c.predicted:,.0f}",
        "log10, mm": f"{unbridged[row]:.1e}",
        "ln, m": f"{natural[row]:,.0f}",
        "Kq as printed": show(c.life("as printed")),
        "Kq corrected": show(c.life("corrected")),
    }
    for row, c in enumerate(cases)
}
for name, own in lives.items():
    least, most = (float(f"{x:.2g}") for x in np.sort(own / printed)[[0, -1]])
    print(f"{name}, no bridging / printed: {least:,g} to {most:,g}")
shares = printed / measured
print(f"printed / measured: {shares.min():.2f} to {shares.max():.2f}")
pd.DataFrame(table7).T.rename_axis(columns="mix height/notch")

# %% [markdown]
# As printed, all twenty cracks stop, and fourteen never leave the notch. Corrected, nineteen stop;
# the life of the other is shown for log10 and mm. With no bridging at all, the lives are 8,400 to
# 600,000 times the printed ones for log10 and mm, and 0.57 to 61 times for ln and metres. So we
# cannot get the printed lives, and the closing section looks for a reason.
#
# ## The constants that the tests imply
#
# We can also run the sum backwards. Keep each printed $m$, leave out the bridging, and choose $C$
# so that the life equals the measured one. By [equation 4](#eq-4), the product $C N$ is just the
# integral, which does not depend on $C$. So if any trial constant $C_1$ gives the life $N_1$, the
# constant for the test's life is $C = C_1 N_1 / N_\text{test}$, or
#
# $$
# \begin{aligned}
# \log_{10} C = {} & \log_{10} C_1 \\
# & + \log_{10} \frac{N_1}{N_\text{test}} .
# \end{aligned} \tag{11}
# $$
#
# For our beam, 159 million over 2,112 has the logarithm 4.88. So
# $\log_{10} C = -17.24 + 4.88 = -12.36$. This is **calibration**. It matches the test by
# construction, and so confirms nothing.

# %%
log_c = np.array([c.log_c for c in cases]) + np.log10(unbridged / measured)
calibrated = [replace(c, log_c=value) for c, value in zip(cases, log_c, strict=True)]
constants = {}
for c, fitted in zip(cases, calibrated, strict=True):
    first_step = 10**fitted.log_c * c.delta_k(c.beam.notch_depth, "unbridged") ** c.m
    constants[c.name] = {
        "m": f"{c.m:.2f}",
        "log C printed": f"{c.log_c:.2f}",
        "log C calibrated": f"{fitted.log_c:.2f}",
        "first cycle, µm": f"{1000 * first_step:.1f}",
    }
pd.DataFrame(constants).T.rename_axis(columns="mm and MPa√mm")

# %% [markdown]
# The calibrated $\log_{10} C$ runs from −16.1 to −10.0. Much of that spread only offsets the
# differences in $m$. So compare the growth in the first cycle, which lies between 0.7 and 4 µm in
# every beam.

# %% [markdown] tags=["quiz"]
# **Quick question.** After calibration, the model gives all twenty measured lives exactly. What
# does that show about the Paris law?
#
# <details><summary>Nothing.</summary>
#
# **Yes.** Each beam had a free constant, so any law that gives a finite life would match as well.
#
# </details>
#
# <details><summary>That it is right for these concretes.</summary>
#
# **No.** Twenty constants were chosen to match twenty lives. The model had no chance to be wrong.
#
# </details>
#
# <details><summary>That the printed exponents are right.</summary>
#
# **No.** [Equation 11](#eq-11) finds a matching $C$ for any $m$.
#
# </details>

# %% [markdown]
# ## Remaining life against crack depth
#
# An inspector who finds a crack of depth $a$ wants the cycles that are still to come. The speed
# depends only on the present depth, so start the life integral there. With $a'$ for the depths
# ahead, the **remaining life** is
#
# $$
# N_\text{left}(a) = \frac{1}{C} \int_{a}^{a_f} \frac{\mathrm{d}a'}{\Delta K(a')^m} . \tag{12}
# $$


# %% tags=["hide-input"] mystnb={"image": {"alt": "Remaining life against crack depth for three sizes of UHSC beam with four notches each. Curves from the printed constants start at tens of millions of cycles or more for log10 and mm, and within a factor of eight of the measured lives for ln and metres. Calibrated curves start at the measured lives of a few thousand and fall steeply."}}
def plot_remaining(ax: plt.Axes, title: str, rows: list[int] | range) -> dict:
    for colour, row in enumerate(rows):
        c = cases[row]
        edges, middles = steps(c)
        costs = np.diff(edges) * c.delta_k(middles, "unbridged") ** -c.m
        ahead = np.cumsum(costs[::-1])[::-1]
        natural_c = as_ln_and_metres(c).log_c
        style = {"color": f"C{colour}", "linewidth": 1.3}
        lines = [
            *ax.semilogy(edges[:-1], ahead / 10**c.log_c, "--", **style),
            *ax.semilogy(edges[:-1], ahead / 10**natural_c, ":", **style),
            *ax.semilogy(edges[:-1], ahead / 10 ** log_c[row], **style),
            *ax.semilogy(edges[0], c.measured, "o", ms=4, **style),
        ]
        if colour == 0:
            labels = ["C as log10, mm", "C as ln, m", "calibrated", "measured"]
            legend = {"handles": lines, "labels": labels}
    ax.set(
        title=title, xlabel="Crack depth, mm", ylim=(1, 1e10), xlim=(0, c.beam.height)
    )
    return legend


fig, axes = plt.subplots(1, 3, figsize=(7, 3.8), sharey=True)
for i, (ax, size) in enumerate(zip(axes, [50, 80, 130], strict=True)):
    legend = plot_remaining(ax, f"Height {size} mm", range(4 * i, 4 * i + 4))
axes[0].set_ylabel("Remaining life, cycles")
fig.legend(**legend, ncols=4, loc="outside lower center")
plt.show()

# %% [markdown]
# **Figure 3.** Remaining life of the UHSC beams with no bridging, with a colour for each notch.
# Each dot is a measured life, placed at its notch (the paper's Figures 6–8).
#
# The printed constants put the curves four to six decades (factors of ten) above the calibrated
# ones for log10 and mm, and within one decade for ln and metres. All have one shape, and that shape
# is the lesson: **the remaining life collapses while the crack is still short.**

# %% tags=["hide-input"] mystnb={"image": {"alt": "Remaining life against crack depth for two HSC1 beams. In each, the curve from the printed constants lies five decades above the calibrated one for log10 and mm, and between one and two decades above for ln and metres."}}
fig, axes = plt.subplots(1, 2, figsize=(7, 3.4), sharey=True)
plot_remaining(axes[0], "Height 100 mm, notch 20 mm", [17])
legend = plot_remaining(axes[1], "Height 50 mm, notch 5 mm", [12])
axes[0].set_ylabel("Remaining life, cycles")
fig.legend(**legend, ncols=4, loc="outside lower center")
plt.show()

# %% [markdown]
# **Figure 4.** The same for two beams of the weaker fibre concrete, HSC1. Here even ln and metres
# leave a gap of more than a decade (the paper's Figures 9 and 10).
#
# With no bridging, these two beams have less than a hundredth of their lives left when the crack
# reaches half the height. The deepest notches start near that depth, and have up to a fifth left. A
# real fibre beam may well last longer with a deep crack.
#
# ## Does the paper's result hold?
#
# The paper concludes that its model agrees well with its tests. Its printed predictions all lie 6
# to 14% below the measured lives, which is good agreement, and on the safe side. But we could not
# get those predictions from its constants.
#
# Two things we cannot check. The growth rates behind $C$ and $m$ are not printed. And the crack
# depths that the authors recorded appear only in the paper's Figures 6–10, which our copy lacks.
# (In one place its text calls them Figures 3 to 7, and it points to its Table 6 for the lives of
# its Table 7.)
#
# ### The readings that we tried
#
# Perhaps we have misread the paper. So we try every combination of four choices:
#
# - **the constant**: $C$ in mm or m a cycle, for $K$ in MPa√mm or MPa√m, with "log" to base 10 or
#   $e$;
# - **the span**: four heights as stated, or the beam's whole length of five;
# - **the end of life**: at $0.9\,b$, at $0.5\,b$, or after growing by $0.1\,b$;
# - **$\Delta K$**: seven definitions, listed in the table below. In one, $K_q$ is added, as it
#   would be if a negative $K_q$ were subtracted. $R$ is the lowest load over the highest.


# %% tags=["hide-input"]
def definitions(c: paper.Case, a: np.ndarray) -> dict[str, np.ndarray]:
    high, low = (c.beam.stress_intensity(p, a) for p in (c.max_load, c.min_load))
    kq, kq_printed = c.closing_k(a), c.closing_k(a, as_printed=True)
    return {
        "ΔKp": high - low,
        "Kp,max": high,
        "ΔKp − Kq printed": high - low - kq_printed,
        "ΔKp − Kq": high - low - kq,
        "(1 − R)(Kp,max − Kq)": (1 - low / high) * (high - kq),
        "Kp,max − Kq": high - kq,
        "ΔKp + Kq printed": high - low + kq_printed,
    }


units = list(product(["log10", "ln"], ["mm", "m"], ["mm", "m"]))
found = {}
for c, span in product(cases, [4, 5]):
    log_cs = {
        f"{base}, {rate}, MPa√{k}": fracture.convert_log_c(
            c.log_c if base == "log10" else c.log_c / np.log(10),
            c.m,
            rate_unit=rate,
            k_unit=f"MPa sqrt({k})",
        )
        for base, rate, k in units
    }
    # The span enters the paper's equations only through the bending stress.
    scaled = replace(c, max_load=c.max_load * span / 4, min_load=c.min_load * span / 4)
    edges, middles = steps(c)
    b = c.beam.height
    ends = {"0.9 b": 0.9 * b, "0.5 b": 0.5 * b, "a0 + 0.1 b": edges[0] + 0.1 * b}
    for name, k in definitions(scaled, middles).items():
        costs = np.where(k > 0, np.abs(k) ** -c.m, np.inf)
        for (end, depth), (unit, log_c) in product(ends.items(), log_cs.items()):
            lengths = np.diff(np.minimum(edges, depth))
            life = costs[lengths > 0] @ lengths[lengths > 0] / 10**log_c
            found.setdefault((unit, f"{span} b", end, name), []).append(life)

readings = pd.DataFrame(found).T / printed
print(f"{len(readings)} readings of {readings.shape[1]} lives each")

# %% [markdown]
# First, change one choice at a time from our starting point: log10 and mm, four heights, $0.9\,b$
# and no bridging. Each row gives the least and greatest ratio of computed to printed life among the
# cracks that do not stop. The last two columns count the cracks that arrest, and the lives that are
# *close*: within a factor of 1.25. A right reading would show ratios of 1, no arrests and 20 close
# lives.


# %% tags=["hide-input"]
def two_figures(x: float) -> str:
    return f"{float(f'{x:.2g}'):,g}" if 0.01 < x < 1e6 else f"{x:.0e}"


def summary(ratios: pd.Series) -> dict:
    finite = ratios[np.isfinite(ratios)]
    extremes = map(two_figures, finite.agg(["min", "max"]))
    return {
        "ratio": " to ".join(extremes) if len(finite) else "–",
        "arrests": 20 - len(finite),
        "close": ((ratios > 0.8) & (ratios < 1.25)).sum(),
    }


start = ("log10, mm, MPa√mm", "4 b", "0.9 b", "ΔKp")
rows = {"starting point": summary(readings.loc[start])}
for place, label in enumerate(["C:", "span:", "end:", "ΔK:"]):
    for choice in readings.index.unique(place).drop(start[place]):
        key = (*start[:place], choice, *start[place + 1 :])
        rows[f"{label} {choice}"] = summary(readings.loc[key])
pd.DataFrame(rows).T.astype(str)

# %% [markdown]
# One row stands out: a **natural** logarithm,
# with the customary metres and MPa√m. It is the only one that brings any life close. Now rank all
# the combinations by their worst beam, keeping the best span and end for each constant and
# $\Delta K$.

# %% tags=["hide-input"]
# For some beams two of the ends are one depth. Rounded, such a tie goes to the first on any machine.
worst = np.abs(np.log(readings)).max(axis=1).round(9).sort_values(kind="stable")
close = ((readings > 0.8) & (readings < 1.25)).sum(axis=1)
print(f"most lives close under any one reading: {close.max()} of 20")
best = worst.groupby(level=[0, 3]).head(1).index[:4]
ranked = best.to_frame(index=False, name=["C", "span", "end", "ΔK"])
ranked["ratio"] = [summary(readings.loc[key])["ratio"] for key in best]
ranked.set_axis(range(1, 5))

# %% tags=["hide-input"] mystnb={"image": {"alt": "Computed over printed life for the twenty beams on a logarithmic axis. With base-10 logarithms and millimetres the ratios lie between ten thousand and a million. With natural logarithms and metres the UHSC beams lie between 0.6 and 7 and the HSC1 beams between 10 and about 60."}}
fig, ax = plt.subplots(figsize=(7, 4))
names = [c.name for c in cases]
for unit, marker in [("log10, mm, MPa√mm", "o"), ("ln, m, MPa√m", "s")]:
    ax.semilogy(names, readings.loc[(unit, *start[1:])], marker, label=unit)
ax.axhspan(0.8, 1.25, color="0.8", label="within a factor of 1.25")
ax.tick_params("x", rotation=90, labelsize=9)
ax.set(ylabel="Computed life / printed life", ylim=(0.2, 3e7))
ax.legend(ncols=3, loc="upper center")
plt.show()

# %% [markdown]
# **Figure 5.** Our unbridged lives over the printed ones, under the two readings. A reading that
# returned the paper's lives would put all twenty points in the grey band.
#
# **No reading returns the table.** None gets more than 4 of the 20 lives close, and the best is out
# by a factor of 8 on some beam. That one mixes metres with millimetres and has the fibres *open*
# the crack, so we take it for chance.
#
# The natural logarithm, in [Figure 5](#fig-5), is the more plausible. It puts the UHSC lives within
# a factor of 7, so the constants may well be meant that way. But it leaves the HSC1 lives 10 to 60
# times too long, and it works only with the bridging left out, which is the paper's subject. We
# picked it from 336 tries for its closeness, so its three close lives do not confirm it. There may
# be a step in the authors' calculation that the paper does not print.
#
# ### Printed against computed
#
# An infinite life cannot be set against a number, so each row shows the life with no bridging,
# which is the model's lower bound. Its tolerance is the share by which the rounding of the printed
# loads and constants can move a life, applied to the printed one.
#
# The paper puts no figure on "good agreement". We ask that every beam be within a factor of two of
# its test, and show the worst beam's factor over two. The authors' own predictions pass with room
# to spare. The lives that we get from their constants do not. This table is for log10 and mm.

# %% tags=["hide-input"]
keys = [f"life-{c.name.lower().replace(' ', '-').replace('/', '-')}" for c in cases]
rounded = {"log10, mm": unbridged.round(-5), "ln, m": natural.round()}
scored = {
    name: dict(zip(keys, rounded[name], strict=True))
    | {"good-agreement": conclusions.good_agreement(own, measured)}
    for name, own in lives.items()
}
whatever_the_units = {
    "table7-columns-agree": conclusions.good_agreement(printed, measured),
    "paris-constants": None,
    "crack-curves": None,
}
claims.compare("net-k", scored["log10, mm"] | whatever_the_units)

# %% [markdown]
# ### How much rests on our reading
#
# Here are the same lives under both readings, with the same tolerances. The trend with notch depth
# comes from the tests alone, so no reading of the constants can move it.

# %% tags=["hide-input"]
trend = {"deeper-notch-shorter": conclusions.deeper_notch_shorter(paper.specimens())}
claims.across("net-k", {name: trend | own for name, own in scored.items()})

# %% [markdown]
# With ln and metres, four lives are within tolerance, all of UHSC. One of them, UHSC 80/16, is 1.6
# times the printed life, and passes because its load is printed to a single digit. The other
# sixteen differ under both readings. So does the conclusion on agreement, though by far less: the
# worst beam lasts 54 times as long as its test, against 540,000 times for log10 and mm.
#
# ## In practice
#
# - **Do not use the paper's constants.** No reading that we found returns its lives.
# - **Check the first cycle.** Multiply the speed at the notch by the life. By [equation 7](#eq-7),
#   with no bridging the answer should be of the order of the notch's depth.
# - **Publish $C$ with its units, its logarithm and its definition of $\Delta K$.**
#   `fracture.convert_log_c` makes you name the units.
# - **Do not trust an arrest that rests on a softening law from a single slow loading.** It says
#   that these beams last for ever, and every one of them broke within 8,000 cycles.
#
# ## Summary
#
# - A life is the sum of distance over speed, [equation 4](#eq-4). Most of it passes while the crack
#   is short.
# - The value of $C$ depends on its units, through [equation 9](#eq-9). For our beam, the two
#   readings of one printed number differ by a factor of 60,000.
# - If $\Delta K$ falls to zero the crack arrests, whatever $C$ is.
# - Calibrating $C$ to a test always succeeds, so it is no evidence for the model.
#
# ## Further reading
#
# - A. Ramachandra Murthy, N. R. Iyer and B. K. Raghu Prasad, "Fatigue crack growth study and
#   remaining life assessment of high strength and ultra high strength concrete beams", sections 4.1
#   and 5. *(We opened this.)*
# - M. H. Baluch, A. B. Qureshy and A. K. Azad, "Fatigue crack propagation in plain concrete",
#   *SEM/RILEM International Conference on Fracture of Concrete and Rocks*, 80–87, 1987.
#   *(Cited by the paper; we have not opened it.)*
# - T. Matsumoto and V. C. Li, "Fatigue life analysis of fiber reinforced concrete with a fracture
#   mechanics based model", *Cement and Concrete Composites* 21, 249–261, 1999.
#   *(Cited by the paper; we have not opened it.)*
#
# ## Exercises

# %% [markdown]
# **Exercise 1 (easy). Does the end matter?** Our beam, with no bridging, has $a_0$ = 5 mm and $m$ =
# 5.31. Estimate the share of its life that has passed when the crack is 15 mm deep, and when it is
# 25 mm deep. Does our guess of 45 mm for the final depth matter?

# %% [markdown] tags=["solution"]
# **Solution.** In [equation 6](#eq-6), only the top depends on the end. It is
# $1 - (5/a_f)^{1.655}$, which is 0.84 at 15 mm, 0.93 at 25 mm and 0.97 at 45 mm. Dividing by the
# last gives shares of 86% and 96%.
#
# The true shares are higher still, because $g_1$ rises for a deep crack and speeds it up. So the
# final depth hardly matters. The code uses the calibrated constants, and the true $g_1$.

# %% tags=["solution"]
first = calibrated[0]
law = {"log_c": first.log_c, "m": first.m, "toughness": np.inf}
for end in [15, 25, 45]:
    growth = fracture.crack_growth(
        first.beam, max_load=first.max_load, min_load=first.min_load, end_mm=end, **law
    )
    print(f"to {end} mm: {growth.life:,.0f} cycles")

# %% [markdown] tags=["solution"]
# The true shares are 95% and over 99%.

# %% [markdown]
# **Exercise 2 (medium). A heavy lorry.** Load our beam, with no bridging, in repeating blocks: 99
# cycles up to 5 kN, then one up to 8 kN, all from 1.6 kN. How much of the life does that one cycle
# in a hundred cost?

# %% [markdown] tags=["solution"]
# **Solution.** At any depth, $\Delta K$ is proportional to the range of load, which is 3.4 or 6.4
# kN. By [equation 2](#eq-2), one heavy cycle moves the crack as far as
#
# $$
# (6.4/3.4)^{5.31} = 29
# $$
#
# light ones. So a block of 100 cycles does the work of $99 + 29 = 128$ light cycles. That holds at
# every depth, so the life is $100/128 = 0.78$ of what it was. One cycle in a hundred costs 22% of
# the life.

# %% tags=["solution"]
light = fracture.crack_growth(first.beam, max_load=5000, min_load=1600, **law)
mixed = fracture.crack_growth(
    first.beam, max_load=[5000, 8000], min_load=1600, counts=[99, 1], **law
)
print(f"light cycles alone: {light.life:,.0f}")
print(f"with the heavy one: {mixed.life:,.0f}, {1 - mixed.life / light.life:.0%} fewer")

# %% [markdown]
# **Exercise 3 (hard). Could any units work?** The beams UHSC 50/15 and HSC1 50/5 have $m$ = 5.13
# and 5.12. Use their rows in the table of all twenty beams to show that, with no bridging, no
# choice of units makes both printed lives right.

# %% [markdown] tags=["solution"]
# **Solution.** Follow [equation 8](#eq-8), with any factor $A$ for the unit of growth and any
# factor $B$ for the unit of $K$. A change of units multiplies $C$ by $A B^m$, and divides the life
# by the same. The two exponents differ by 0.01. So even with $B = 31.6$, the two lives change by
# the same factor to within $31.6^{0.01}$, or 4%.
#
# Both printed lives could be right only if both of ours were wrong by the same factor. For base 10,
# they are wrong by about 45,000 and 280,000, which differ by a factor of 6. For the natural
# logarithm, they are wrong by 0.98 and 24, which differ by a factor of 25. No units can close
# either gap.

# %% tags=["solution"]
for unit in ["log10, mm, MPa√mm", "log10, m, MPa√m", "ln, m, MPa√m"]:
    ratios = readings.loc[(unit, *start[1:])]
    print(f"{unit}: their errors differ by a factor of {ratios[12] / ratios[2]:.0f}")

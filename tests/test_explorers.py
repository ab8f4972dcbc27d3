"""The explorers: their numbers against closed forms, and their controls in a browser."""

import re
import shutil
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np
import pytest
import rainflow
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from scipy import optimize, stats

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, explorer, frames
from rcfatigue_lib.book.frames import fatigue
from rcfatigue_lib.papers import remaining_life

NAMES = list(frames.EXPLORERS)
ANIMATIONS = ["rainflow", "form-steps", "bars-breaking"]
html = cache(explorer.html)


@cache
def remembering(describe):
    own = describe()
    return replace(own, frame=cache(own.frame))


@pytest.fixture(autouse=True, scope="module")
def each_frame_computed_once():
    remembered = {name: partial(remembering, own) for name, own in frames.EXPLORERS.items()}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(frames, "EXPLORERS", remembered)
        yield


def every_frame(name):
    own = frames.EXPLORERS[name]()
    settings = product(*(slider.values for slider in own.sliders))
    return {setting: own.frame(*setting) for setting in settings}


def drawn(frame, label):
    marks = [mark for panel in frame.panels for mark in panel.marks]
    return next(mark for mark in marks if mark.series.label == label)


def said(frame, pattern):
    """The number that stands for # in the pattern."""
    found = re.search(pattern.replace("#", r"(-?[\d,]*\.?\d+)"), frame.reading)
    return float(found[1].replace(",", ""))


def test_miners_sum_is_the_power_law_by_hand():
    for (range_1, count_1, range_2, count_2), frame in every_frame("miner").items():
        first, second = count_1 * range_1**5 / 3.2e17, count_2 * range_2**5 / 3.2e17
        block = drawn(frame, "block 2").y
        assert (block.min(), block.max()) == pytest.approx((first, first + second))
        assert said(frame, "D = #") == pytest.approx(first + second, abs=5.1e-4)
        assert ("bar breaks" in frame.reading) == (first + second >= 1)
        assert frame.panels[1].y.high > max(1, first + second)


@pytest.mark.slow
def test_r_minus_s_has_the_closed_form_and_shades_its_probability():
    for (mean, sd_r, sd_s), frame in every_frame("r-minus-s").items():
        margin = stats.norm(mean - 250, np.hypot(sd_r, sd_s))
        assert said(frame, "= #, and p_f") == pytest.approx(
            margin.mean() / margin.std(), abs=0.0051
        )
        densities = {
            "resistance, R": stats.norm(mean, sd_r),
            "load, S": stats.norm(250, sd_s),
            "margin, g": margin,
        }
        for label, density in densities.items():
            assert drawn(frame, label).y == pytest.approx(density.pdf(drawn(frame, label).x))
        if margin.cdf(0) > 1e-8:
            assert 1 / said(frame, "1 in #") == pytest.approx(margin.cdf(0), rel=0.05)
        if margin.cdf(0) > 1e-3:
            tail = drawn(frame, "area p_f")
            assert np.trapezoid(tail.y, tail.x) == pytest.approx(margin.cdf(0), rel=0.05)


def load_that_fails(u_r, mean, cov_r, cov_s):
    """The limit state of a lognormal R and a Gumbel S, as u_S against u_R, written out."""
    zeta = np.sqrt(np.log1p((cov_r / 100) ** 2))
    resistance = mean * np.exp(zeta * u_r - zeta**2 / 2)
    scale = 250 * cov_s / 100 * np.sqrt(6) / np.pi
    reduced = (resistance - 250) / scale + np.euler_gamma
    return stats.norm.isf(-np.expm1(-np.exp(-reduced)))


def test_the_design_point_is_the_nearest_point_of_the_drawn_limit_state():
    u_r = np.linspace(-6, 0, 6001)
    for setting, frame in every_frame("design-point").items():
        u_s = load_that_fails(u_r, *setting)
        nearest = np.hypot(u_r, u_s).argmin()
        beta = np.hypot(u_r[nearest], u_s[nearest])
        point, curve = drawn(frame, "design point"), drawn(frame, "limit state, g = 0")
        assert (point.x[0], point.y[0]) == pytest.approx((u_r[nearest], u_s[nearest]), abs=0.005)
        assert np.interp(point.x, curve.x, curve.y) == pytest.approx(point.y, abs=0.02)
        assert said(frame, "β = #") == pytest.approx(beta, abs=0.006)
        assert said(frame, "α_R = #") == pytest.approx(u_r[nearest] / beta, abs=0.006)
        assert said(frame, "α_S = #") == pytest.approx(u_s[nearest] / beta, abs=0.006)
        assert frame.panels[0].x.low < point.x[0] and point.y[0] < frame.panels[0].y.high


def test_form_steps_start_as_by_hand_and_end_at_the_nearest_point():
    steps = list(every_frame("form-steps").values())
    # At the origin g = 3.3, and its gradient is (−1.2, −1).
    line, first = drawn(steps[1], "linearised limit state"), drawn(steps[2], "current point")
    assert 3.3 - 1.2 * line.x - line.y == pytest.approx([0, 0], abs=1e-12)
    assert (first.x[0], first.y[0]) == pytest.approx(3.3 / 2.44 * np.array([1.2, 1]))
    best = optimize.minimize_scalar(lambda u: np.hypot(u, 1.5 + 0.2 * (u - 3) ** 2))
    assert said(steps[-1], "converges to #") == pytest.approx(best.fun, abs=5e-4)
    assert said(steps[-1], "There β = #") == pytest.approx(best.fun, abs=0.005)
    misses = [abs(drawn(frame, "current point").x[0] - best.x) for frame in steps[::2]]
    assert misses == sorted(misses, reverse=True)


def test_rainflow_counts_what_the_package_counts_from_neighbouring_points():
    steps = list(every_frame("rainflow").values())[1:]
    counts = [(said(f, "cycle of #"), 0.5 if "half a" in f.reading else 1) for f in steps]
    assert sorted(counts) == rainflow.count_cycles(fatigue.HISTORY)
    assert said(steps[-1], "in all: #") == (len(fatigue.HISTORY) - 1) / 2
    for frame, (size, count) in zip(steps, counts, strict=True):
        left, now = drawn(frame, "not yet counted"), drawn(frame, "counted now")
        place = list(left.x).index(now.x[0])
        ranges = np.abs(np.diff(left.y))
        assert left.x[place + 1] == now.x[1] and ranges[place] == size
        assert (place == 0) == (count == 0.5)
        closed = np.flatnonzero(ranges[:-1] <= ranges[1:])
        assert list(closed[:1]) == ([] if "left over" in frame.reading else [place])


@pytest.mark.slow
def test_bars_break_when_damage_added_in_small_steps_reaches_one():
    beam = remaining_life.baseline()
    section, step = beam.section(), 20
    damage, cycles = np.zeros(4), 0
    fractures = [f for f in every_frame("bars-breaking").values() if "breaks" in f.reading]
    assert ["collapses" in frame.reading for frame in fractures] == [False, False, True]
    for broken, frame in enumerate(fractures):
        lives = fatigue.STRENGTH_FACTORS * beam.curve.life(
            section.steel_stress(beam.moment, broken)
        )
        intact = damage < 1
        while (damage >= 1).sum() == broken:
            damage, cycles = damage + step / lives, cycles + step
        assert said(frame, "After #") == pytest.approx(cycles, rel=5e-4)
        assert said(frame, "bar # breaks") == 1 + np.flatnonzero(intact & (damage >= 1))[0]
        heights = [[mark.y.max() for mark in panel.marks[:4]] for panel in frame.panels[1:]]
        assert heights[0] == pytest.approx(np.minimum(damage, 1), abs=0.005)
        stress = section.steel_stress(beam.moment, broken + 1)
        assert heights[1] == pytest.approx(np.where(damage < 1, stress, 0))


@pytest.mark.slow
def test_a_short_warning_is_drawn_beside_the_papers_and_not_on_the_longest_ones_axis():
    cases = every_frame("remaining-life")
    papers = drawn(cases[4, remaining_life.TILLY_SD], "median").x.max()
    for frame in cases.values():
        assert drawn(frame, "the paper's beam, median").x.max() == papers
        longest = max(papers, drawn(frame, "median").x.max())
        assert longest < frame.panels[0].x.high < 1.1 * longest


@pytest.mark.slow
def test_the_gain_is_the_ratio_of_one_rise_of_the_chain_to_the_last():
    for frame in every_frame("strain-bands").values():
        rises = np.diff(drawn(frame, "chain, mean").y)
        assert said(frame, "gain is #") == pytest.approx(rises[1] / rises[0], abs=0.005)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_an_explorer_is_light_and_has_a_still(name):
    assert len(html(name).encode()) < 100_000
    assert "\n\n" not in html(name)  # Markdown would end the block of HTML there.
    live, still = (BeautifulSoup(own, "html.parser") for own in (html(name), explorer.still(name)))
    assert live.div["id"] == still.div["id"] == f"explorer-{name}"
    assert live.select_one(".explorer-reading").text in still.text
    assert not still.select("script, input, link")


def test_an_unknown_name_is_refused():
    with pytest.raises(BookError, match=r"no explorer is named 'minor'.*miner"):
        explorer.html("minor")


@pytest.mark.parametrize("name", [p.stem for p in sorted(_paths.SOURCES.glob("book/explore/*.md"))])
def test_an_old_address_leads_to_the_chapter_that_has_the_explorer(name):
    page = (_paths.SOURCES / "book" / "explore" / f"{name}.md").read_text("utf-8")
    chapter = re.search(rf'href="\.\./\.\./(\S+)\.html#explorer-{name}"', page)[1]
    assert f"<!-- explorer: {name} -->" in (_paths.SOURCES / f"{chapter}.py").read_text("utf-8")


PAGE = """<!doctype html><html lang="en" data-theme="light"><meta charset="utf-8">
<style>html[data-theme="dark"] { --pst-color-text-base: #ddd; --pst-color-background: #111 }</style>
<body style="margin: 16px; font-family: sans-serif">"""


@pytest.fixture
def visit(tab, tmp_path):
    """Open a page of explorers from a folder, on a phone."""
    shutil.copytree(_paths.SOURCES / "book" / "_static", tmp_path / "_static")
    path = tmp_path / "notebooks" / "part" / "chapter.html"
    path.parent.mkdir(parents=True)

    def visit(*names):
        path.write_text(PAGE + "".join(map(html, names)), "utf-8")
        tab.goto(path.as_uri())
        return tab, *(tab.locator(f"#explorer-{name}") for name in names)

    return visit


def state(own):
    return own.get_by_role("img").inner_html(), own.locator(".explorer-reading").text_content()


@pytest.mark.parametrize("name", NAMES)
def test_each_slider_changes_its_own_figure_and_sentence_from_the_keyboard(visit, name):
    tab, neighbour, own = visit(NAMES[NAMES.index(name) - 1], name)
    untouched, described = state(neighbour), frames.EXPLORERS[name]()
    expect(own.get_by_role("img")).to_have_accessible_name(described.description)
    for slider in described.sliders:
        control = own.get_by_role("slider", name=slider.label, exact=True)
        (figure, sentence), spoken = state(own), control.get_attribute("aria-valuetext")
        assert spoken.startswith(f"{slider.start:,.10g}")
        control.press("ArrowRight" if slider.start == slider.values[0] else "ArrowLeft")
        assert state(own)[0] != figure and state(own)[1] != sentence
        assert control.get_attribute("aria-valuetext") != spoken
    assert state(neighbour) == untouched
    assert tab.locator("script[src]").count() == 1
    ids = tab.evaluate("[...document.querySelectorAll('[id]')].map((element) => element.id)")
    assert len(ids) == len(set(ids))


# Visits every setting, and gives its sentence and any label that leaves its panel.
SWEEP = """(root) => {
    const found = [];
    function sweep([slider, ...rest]) {
        if (!slider) {
            const cut = [...root.querySelectorAll(".explorer-figure text")].filter((text) => {
                const [own, panel] = [text, text.parentNode].map((e) => e.getBoundingClientRect());
                return own.width && (own.left < panel.left - 2 || own.right > panel.right + 2);
            });
            const sentence = root.querySelector(".explorer-reading").textContent;
            return found.push([sentence, cut.map((text) => text.textContent)]);
        }
        for (let step = 0; step <= slider.max; step++) {
            slider.value = step;
            slider.dispatchEvent(new Event("input", {bubbles: true}));
            sweep(rest);
        }
    }
    sweep([...root.querySelectorAll("input")]);
    return found;
}"""


@pytest.mark.parametrize("name", NAMES)
def test_every_setting_shows_its_own_sentence_and_fits_a_phone(visit, name):
    tab, own = visit(name)
    for (sentence, cut), frame in zip(own.evaluate(SWEEP), every_frame(name).values(), strict=True):
        assert re.findall(r"[\d.]+", sentence) == re.findall(r"[\d.]+", frame.reading)
        assert not cut
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("name", ANIMATIONS)
def test_an_animation_waits_plays_pauses_steps_and_stops(tab, visit, name):
    tab.clock.install()
    _, own = visit(name)
    step, last = own.get_by_role("slider"), len(every_frame(name)) - 1
    opening = state(own)

    def press(label):
        own.get_by_role("button", name=label).press("Enter")

    tab.clock.run_for(60_000)
    assert state(own) == opening
    press("Step forward")
    assert step.input_value() == "1" and state(own)[0] != opening[0]
    press("Step back")
    assert state(own) == opening
    tab.clock.pause_at(tab.evaluate("Date.now()") / 1000 + 60)
    press("Play")
    tab.clock.run_for(2_000)
    press("Pause")
    tab.clock.run_for(60_000)
    assert step.input_value() == "2"
    press("Play")
    tab.clock.run_for(60_000)
    assert step.input_value() == str(last)
    press("Play")
    assert state(own) == opening


def test_the_colours_follow_a_switch_of_theme(visit):
    tab, own = visit("miner")
    colours = """(root) => [
        getComputedStyle(root).backgroundColor,
        getComputedStyle(root.querySelector("text")).fill,
        getComputedStyle(root.querySelector("path.blue.thick")).stroke,
    ]"""
    light = own.evaluate(colours)
    tab.evaluate("document.documentElement.dataset.theme = 'dark'")
    dark = own.evaluate(colours)
    assert dark[:2] == ["rgb(17, 17, 17)", "rgb(221, 221, 221)"]
    assert all(before != after for before, after in zip(light, dark, strict=True))


def test_arrow_keys_on_a_control_do_not_reach_the_page(visit):
    tab, own = visit("rainflow")
    tab.evaluate("document.onkeydown = (event) => { document.title += event.key; }; null")
    for key in ("ArrowRight", "a"):
        own.get_by_role("button", name="Play").press(key)
    assert tab.title() == "a"

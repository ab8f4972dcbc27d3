"""Build the whole book once, from stored outputs; inspect its files, and read it in a browser."""

import csv
import importlib
import json
import pkgutil
import re
from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import rcfatigue_lib
from rcfatigue_lib import _paths
from rcfatigue_lib.book import claims, frames, record, runner, subjects
from rcfatigue_lib.papers import paper_names, read_table


@pytest.fixture(scope="module")
def site(shared_project, tmp_path_factory):
    out = tmp_path_factory.mktemp("out dir")
    before = shared_project.files()
    done = shared_project.from_stored("build", "--out", str(out))
    assert done.returncode == 0, done.stderr
    assert (out / "html/index.html").as_uri() in done.stdout
    assert shared_project.files() == before
    return out / "html"


@cache
def soup(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


class Outline(HTMLParser):
    """A page's anchors, images and addresses. That is far quicker than a tree."""

    def __init__(self, path):
        super().__init__()
        self.anchors, self.images, self.addresses = set(), [], []
        self._is_in_article, text = False, path.read_text("utf-8")
        self.has_maths = 'class="math ' in text
        # Coloured code is most of the site, and its tags have neither.
        self.feed(re.sub(r'<span class="[\w -]*">|</span>', "", text))

    def handle_starttag(self, tag, attrs):
        found = dict(attrs)
        self.anchors.add(found.get("id"))
        self._is_in_article |= tag == "article"
        self.images += [found] * (tag == "img" and self._is_in_article)
        self.addresses += [(tag, found[name]) for name in ("href", "src") if found.get(name)]

    def handle_endtag(self, tag):
        self._is_in_article &= tag != "article"


@pytest.fixture(scope="module")
def outlines(site):
    return {path: Outline(path) for path in site.rglob("*.html") if "_static" not in path.parts}


def test_links_resolve_and_nothing_loads_from_outside(outlines):
    @cache
    def existing(folder, name):
        return (folder / unquote(name)).resolve(strict=True)

    assert sum(len(page.addresses) for page in outlines.values()) > 10_000
    for path, page in outlines.items():
        for tag, written in page.addresses:
            address = urlsplit(written)
            if address.scheme or address.netloc:
                assert tag == "a", (path, written)
                continue
            target = existing(path.parent, address.path) if address.path else path
            anchor = address.fragment
            assert not anchor or anchor in outlines[target].anchors, (path, written)


@pytest.mark.parametrize("name", paper_names())
def test_a_papers_page_has_every_claim_reading_and_erratum(site, name):
    page = soup(site / f"book/papers/{name}.html")
    shown = [
        (row.code.text, row.select_one(".verdict").text) for row in page.select(".claims tbody")
    ]
    assert sorted(shown) == sorted((c.id, c.verdict) for c in claims.load(name))
    assert len(page.select(".errata tbody")) == len(read_table(name, "errata"))
    assert len(page.select(".reading-names tbody")) == len(claims.readings(name))
    compared = sum(len(result.readings) for result in record.outcomes(name))
    assert len(page.select(".readings .verdict")) == compared


def test_the_scoreboard_has_a_card_for_each_paper_at_its_old_address(site):
    page = soup(site / "book/scoreboard.html")
    cards = page.select("section:has(> .paper-card)")
    for name, card in zip(subjects.in_order(), cards, strict=True):
        assert card.h2.text.startswith(subjects.subject(name))
        assert card.find(id=f"scores-{name}")
        assert card.find(id=f"the-{name}-paper")
        assert "What you would have to assume" in card.text
        assert card.select(f'a[href="papers/{name}.html"]')
        results = record.outcomes(name)
        headlines = [result for result in results if result.claim.kind == "headline"]
        for result, item in zip(headlines, card.select(".headlines li"), strict=True):
            assert item.select_one(".verdict").text == result.claim.verdict
            assert result.computed is None or "reading" in item.text
        assert card.img["alt"].startswith("Computed ")


def test_the_scoreboard_offers_every_claim_as_csv(site):
    link = soup(site / "book/scoreboard.html").select_one('a[href$="claims.csv"]')
    with (site / "book" / link["href"]).open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["id"], row["kind"], row["verdict"]) for row in csv.DictReader(file)]
    assert rows == [(c.id, c.kind, c.verdict) for p in subjects.in_order() for c in claims.load(p)]


@pytest.mark.parametrize("source", runner.sources(), ids=runner.label)
def test_chapter_has_maths_alt_text_and_a_download(site, outlines, source):
    path = (site / runner.label(source)).with_suffix(".html")
    page = outlines[path]
    scripts, links = ([own for tag, own in page.addresses if tag == t] for t in ("script", "a"))
    assert not page.has_maths or any("_static/mathjax/" in own for own in scripts)
    assert page.images
    assert not [image["src"] for image in page.images if image["alt"].endswith(".png")]
    link = next(own for own in links if own.endswith(".ipynb"))
    # test_sources.py holds the stored notebook to its .py.
    download, stored = (
        [cell["source"] for cell in json.loads(own.read_bytes())["cells"]]
        for own in (path.parent / link, source.with_suffix(".ipynb"))
    )
    assert download == stored


def test_maths_within_a_line_counts_as_maths(tmp_path):
    (page := tmp_path / "page.html").write_text(
        '<span class="math notranslate nohighlight">x</span>'
    )
    assert Outline(page).has_maths


def test_search_index_and_api_reference(site, outlines):
    assert re.search(r"\bweibul\b", (site / "searchindex.js").read_text("utf-8"))
    anchors = outlines[site / "book/api.html"].anchors
    packages = [m.name for m in pkgutil.iter_modules(rcfatigue_lib.__path__) if m.ispkg]
    for package in (name for name in packages if name != "book" and name[0] != "_"):
        module = importlib.import_module(f"rcfatigue_lib.{package}")
        for name in module.__all__:
            assert f"{module.__name__}.{name}" in anchors


def test_each_explorer_is_on_one_page(outlines):
    opening = re.compile(r'<div class="explorer" id="(.*?)"')
    shown = [own for path in outlines for own in opening.findall(path.read_text("utf-8"))]
    assert sorted(shown) == sorted(f"explorer-{name}" for name in frames.EXPLORERS)


def test_a_chapter_is_numbered_and_its_terms_are_linked_once_and_indexed(site):
    page = soup(site / "notebooks/basics/2_fatigue.html")
    assert page.select_one("article h1").text.startswith("2. ")
    assert page.select_one("#fig-2-1 figcaption strong").text == "Figure 2.1."
    assert r"\tag{2.1}" in page.select_one("#eq-2-1").text
    links = [link["href"] for link in page.select(".term a")]
    assert len(links) == len(set(links)) > 5
    assert "S-N curve" in soup(site / "genindex.html").select_one(".genindex-jumpbox").parent.text


@pytest.fixture
def visit(tab, site):
    """Open a page at a phone's width, unless it is open, and wait for its mathematics."""

    def visit(name, root=None):
        if tab.url != (address := f"{root or site.as_uri()}/{name}"):
            tab.goto(address, timeout=120_000)
        tab.evaluate("async () => { await window.MathJax?.startup?.promise; }")
        return tab

    return visit


PAGES = re.findall(r"(?:file|root): (\S+)", (_paths.SOURCES / "_toc.yml").read_text("utf-8"))
PROSE = """() => {
    const copy = document.querySelector("article").cloneNode(true);
    copy.querySelectorAll("pre, code, script, style, mjx-container").forEach((e) => e.remove());
    return copy.textContent;
}"""


PAPERS_PAGES = {f"book/papers/{name}": name for name in paper_names()}
assert set(PAPERS_PAGES) <= set(PAGES)


@pytest.mark.parametrize("name", PAGES)
def test_page_in_a_browser(visit, served, name):
    """Over HTTP, where a browser keeps its compiled scripts. The tests below open the folder."""
    tab = visit(f"{name}.html", served)
    assert not re.findall(r"\\[a-zA-Z(\[]+|\$|\{cite\}|:::|% The build", tab.evaluate(PROSE))
    assert not tab.locator('mjx-merror, [mathcolor="red"]').count()
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    spills = "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 2).map((e) => e.id)"
    assert tab.locator("div.math").evaluate_all(spills) == []
    if name in PAPERS_PAGES:
        check_that_a_phone_names_each_reading_without_scrolling(tab, PAPERS_PAGES[name])


def check_that_a_phone_names_each_reading_without_scrolling(tab, paper):
    table = tab.locator(".readings").first
    assert table.evaluate(
        "(table) => 0 < table.scrollWidth && table.scrollWidth <= table.clientWidth"
    )
    label = table.locator("td[data-reading]").first.evaluate(
        "(cell) => getComputedStyle(cell, '::before').content"
    )
    assert next(iter(claims.readings(paper))) in label


def test_search_finds_runout(visit):
    results = visit("search.html?q=runout").locator("#search-results")
    expect(results).to_contain_text("Runouts, maximum likelihood", timeout=30_000)


def found(visit, words):
    """The pages that a search lists, best first."""
    results = visit(f"search.html?q={words}").locator("#search-results")
    expect(results).to_contain_text("Search finished", timeout=60_000)
    return results.locator("li > a").evaluate_all("(all) => all.map((a) => a.getAttribute('href'))")


@pytest.mark.parametrize(
    "words",
    ["Palmgren", "reliability index", "rainflow", "stress intensity factor", "rebar", "Wöhler"],
)
def test_search_ranks_chapters_above_the_api_and_the_source(visit, words):
    listed = [page for page in found(visit, words) if "book/glossary" not in page]
    assert re.search(r"notebooks/(?!your_beam)", listed[0])
    is_code = ["book/api" in page or "_modules/" in page for page in listed]
    assert is_code == sorted(is_code)


def test_search_for_a_functions_whole_name_finds_the_function_first(visit):
    assert found(visit, "fracture_cycles")[0].endswith("#rcfatigue_lib.rul.fracture_cycles")


def test_the_source_pages_are_the_librarys_own(site):
    assert {path.stem for path in (site / "_modules").iterdir()} == {"index", "rcfatigue_lib"}


def test_the_site_offers_the_wheel_and_no_launch_button(site, outlines):
    link = soup(site / "book/running.html").select_one('a[href$=".whl"]')
    assert (site / "book" / link["href"]).is_file()
    addresses = {address for page in outlines.values() for _, address in page.addresses}
    assert not [own for own in addresses if re.search(r"mybinder\.org|colab\.research", own)]


def test_mathematics_is_set_from_a_folder(visit):
    expect(visit("notebooks/basics/2_fatigue.html").locator("#eq-2-1 mjx-math")).to_be_visible()


def test_the_icons_come_from_a_font_and_need_no_script(visit, site):
    tab = visit("notebooks/basics/2_fatigue.html")
    icon = tab.locator(".dropdown-download-buttons > button i")
    family = icon.evaluate("(icon) => getComputedStyle(icon).fontFamily")
    assert "Awesome" in family
    assert tab.evaluate(
        "async (own) => (await document.fonts.load(own)).length", f"900 1em {family}"
    )
    assert (site / "_static/scripts/fontawesome.js").stat().st_size < 1000


def test_a_solution_unfolds(visit):
    fold = visit("notebooks/basics/2_fatigue.html").locator("details.solution").first
    expect(fold.locator(".cell_output").first).to_be_hidden()
    fold.get_by_text("Show the solution").click()
    expect(fold.locator(".cell_output").first).to_be_visible()


def test_a_quick_question_marks_itself(visit):
    wrong = visit("notebooks/basics/2_fatigue.html").locator(".quiz details.no").first
    expect(wrong.get_by_text("No.", exact=True)).to_be_hidden()
    wrong.locator("summary").click()
    expect(wrong.get_by_text("No.", exact=True)).to_be_visible()

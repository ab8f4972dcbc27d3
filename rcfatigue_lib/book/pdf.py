"""Print the book, or a report, with a browser that is already installed."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from rcfatigue_lib.book import BookError

if TYPE_CHECKING:
    from playwright.sync_api import Page

# The first is Chromium without its windows, which starts and prints sooner.
_NAMES = [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome",
    "msedge",
]
BROWSER_OPTIONS = ["--disable-background-networking", "--disable-component-update"]
_PREPARE = """async () => {
    await MathJax.startup.promise;
    for (const fold of document.querySelectorAll("details")) {
        if (fold.parentElement.matches(".quiz")) {
            fold.open = true;
            continue;
        }
        const isCode = fold.matches(".tag_hide-input > .above-input");
        fold.replaceWith(...(isCode ? [] : fold.querySelectorAll(":scope > :not(summary)")));
    }
    // Links between chapters name the page itself, and must become links within the PDF.
    for (const link of document.querySelectorAll("a[href]:not([href^=http])")) {
        const id = link.hash.slice(1);
        if (document.getElementById(id)) link.href = `#${id}`;
        else link.removeAttribute("href");
    }
}"""


def find_browser() -> str | None:
    """The browser named by ``RCFATIGUE_BROWSER``, or else a Chromium, Chrome or Edge."""
    chosen = os.environ.get("RCFATIGUE_BROWSER")
    return next(filter(None, map(shutil.which, [chosen] if chosen else _NAMES)), None)


def require_browser() -> str:
    """The browser's path. Call this before the long work that would need it."""
    if not find_spec("playwright"):
        raise BookError('--pdf needs the pdf extra; in the project\'s folder, pip install ".[pdf]"')
    if browser := find_browser():
        return browser
    raise BookError("--pdf needs Chromium, Chrome or Edge; set RCFATIGUE_BROWSER to its program")


def print_page(page: Path, target: Path) -> None:
    """Print an HTML page, with its mathematics set, its solutions open and its folded code gone."""
    footer = '<div style="font-size:9px;margin:auto" class="pageNumber"></div>'
    with _opened(page, "the book") as tab:
        tab.evaluate(_PREPARE)
        tab.pdf(
            path=target,
            format="A4",
            scale=0.8,
            margin={"top": "15mm", "bottom": "18mm", "left": "18mm", "right": "18mm"},
            print_background=True,
            display_header_footer=True,
            header_template="<div></div>",
            footer_template=footer,
            outline=True,
            tagged=True,
        )


def print_report(page: Path, target: Path) -> None:
    """Print a calculation report, whose own style gives the paper, margins and page numbers."""
    with _opened(page, "the report") as tab:
        tab.pdf(
            path=target, prefer_css_page_size=True, print_background=True, outline=True, tagged=True
        )


@contextmanager
def _opened(page: Path, what: str) -> Iterator["Page"]:
    from playwright.sync_api import Error, sync_playwright

    try:
        with sync_playwright() as driver:
            browser = driver.chromium.launch(
                executable_path=require_browser(), args=BROWSER_OPTIONS
            )
            tab = browser.new_page(color_scheme="light")
            tab.goto(page.as_uri(), timeout=600_000)
            yield tab
    except Error as error:
        cause = error.message.splitlines()[0]
        raise BookError(f"the browser could not print {what}: {cause}") from None

"""Keep the figures that the README and some pages quote equal to the recorded ones.

Each stands between two comments: ``<!--quote NAME-->`` and ``<!--end-->``. A stored score is named
by its keys and a format, as in ``<!--quote capacity.sound.cov .2f-->``.
"""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from rcfatigue_lib import _paths
from rcfatigue_lib.book import BookError, record, subjects, totals
from rcfatigue_lib.book.claims import Outcome

PAGES = ("README.md", "book/welcome.md", "book/trust.md")
_QUOTE = re.compile(r"(<!--quote ([^>]+)-->).*?(<!--end-->)", re.DOTALL)


def _two_figures(value: float) -> str:
    return f"{float(f'{value:.2g}'):,.10g}"


def _outcome(paper: str, key: str) -> Outcome:
    return {result.claim.id: result for result in record.outcomes(paper)}[key]


def _counted(paper: str, prefix: str) -> list[Outcome]:
    results = record.outcomes(paper)
    return [r for r in results if r.claim.counts and r.claim.id.startswith(prefix)]


def _totals() -> str:
    papers = subjects.in_order()
    results = [result for paper in papers for result in record.outcomes(paper)]
    return f"\n\n{totals.table(results, {paper: f'notebooks/{paper}' for paper in papers})}\n\n"


def _value(paper: str, key: str) -> str:
    if (value := _outcome(paper, key).computed) is None:
        raise KeyError(key)
    return _two_figures(value)


def _share(answers: Sequence[bool | None]) -> str:
    return f"{answers.count(True)} of the {len(answers)}"


def _indices_that_agree() -> str:
    return _share([r.claim.agrees(r.computed) for r in _counted("prestress-form", "table")])


def _readings_that_agree(paper: str, key: str) -> str:
    result = _outcome(paper, key)
    return _share([result.claim.agrees(value) for value in result.readings.values()])


def _lives_over_printed(reading: str) -> str:
    pairs = [(r.readings[reading], r.claim.printed) for r in _counted("net-k", "life-")]
    ratios = [life / printed for life, printed in pairs if life and printed]
    return f"{_two_figures(min(ratios))} to {_two_figures(max(ratios))}"


def _score(name: str) -> str:
    from rcfatigue_lib.worksheet import stored_scores  # It loads every model, which takes seconds.

    keys, _, style = name.rpartition(" ")
    value: Any = stored_scores()
    for key in keys.split("."):
        if isinstance(value, list):
            value = {str(index): item for index, item in enumerate(value)}
        value = value[key]
    return format(value, style)


QUOTES: dict[str, Callable[[], str]] = {
    "totals": _totals,
    "narrow-scatter": lambda: _value("remaining-life", "narrow-scatter-longer"),
    "life-with-runouts": lambda: _value("ferrocement", "with-runouts-reliable"),
    "safety-indices": _indices_that_agree,
    "upper-edge": lambda: _readings_that_agree("strain-bands", "upper-edge-higher"),
    "lives-in-mm": lambda: _lives_over_printed("log10, mm"),
    "lives-in-m": lambda: _lives_over_printed("ln, m"),
}


def refreshed(text: str) -> str:
    """A page's text, with each quoted figure taken afresh from the records."""

    def quote(match: re.Match[str]) -> str:
        opening, name, closing = match.groups()
        try:
            return opening + (_score(name) if " " in name else QUOTES[name]()) + closing
        except KeyError as error:
            raise BookError(
                f"{opening} needs {error}, which is not there; see rcfatigue_lib/book/findings.py"
            ) from None

    return _QUOTE.sub(quote, text)


def update() -> list[Path]:
    """Bring the pages up to date, with no notebook run. Returns those that changed."""
    if not _paths.IS_CHECKOUT:
        raise BookError("recount rewrites the sources, so it needs a checkout of the project")
    paths = [path for name in PAGES if (path := _paths.SOURCES / name).exists()]
    texts = {path: refreshed(path.read_text("utf-8")) for path in paths}
    changed = [path for path in paths if texts[path] != path.read_text("utf-8")]
    for path in changed:
        path.write_text(texts[path], "utf-8", newline="\n")
    return changed

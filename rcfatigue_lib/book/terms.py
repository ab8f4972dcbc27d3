"""A Sphinx extension that links each glossary term where a chapter first uses it."""

import re
from functools import cache
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from rcfatigue_lib import _paths
from rcfatigue_lib.book import chapters

_NOT_PROSE = (nodes.reference, addnodes.pending_xref, nodes.literal, nodes.math, nodes.raw)


@cache
def glossary() -> dict[str, str]:
    """Each entry's first name, by each of its names."""
    page = (_paths.SOURCES / "book" / "glossary.md").read_text("utf-8")
    entries = re.findall(r"(?m)((?:^[^\s`].*\n)+)  \S", page.partition("```{glossary}\n")[2])
    return {name: own.splitlines()[0] for own in entries for name in own.splitlines()}


@cache
def _pattern() -> tuple[re.Pattern[str], list[str]]:
    """A group for each name, the longest first, and the names in that order."""
    names = sorted(glossary(), key=len, reverse=True)

    def spelled(name: str) -> str:
        words = re.escape(name).replace(r"\ ", r"\s+").replace("'", "['’]")
        return f"({words})" if name.isupper() else f"((?i:{words})s?)"

    # Most words begin as no name does, and looking for that first saves trying every name.
    starts = "|".join(sorted({re.escape(re.split(r"\W", name)[0][:3].lower()) for name in names}))
    any_name = "|".join(map(spelled, names))
    return re.compile(rf"(?<![\w-])(?=(?i:{starts}))(?:{any_name})(?![\w-])"), names


def _is_prose(text: nodes.Text) -> bool:
    parents = []
    node: nodes.Node = text
    while node.parent is not None:
        parents.append(node := node.parent)
    in_paragraph = any(isinstance(own, nodes.paragraph) for own in parents)
    # The words of a cited title are not the chapter's own.
    sections = [own[0].astext() for own in parents if isinstance(own, nodes.section)]
    is_cited = "Further reading" in sections
    return in_paragraph and not is_cited and not any(isinstance(own, _NOT_PROSE) for own in parents)


class _LinkTerms(SphinxTransform):
    default_priority = 700  # Before the index gathers its entries.

    def apply(self, **_: Any) -> None:  # noqa: ANN401
        if self.env.docname == "book/api":  # The index is of subjects, not of functions.
            for entry in list(self.document.findall(addnodes.index)):
                entry.parent.remove(entry)
        if self.env.docname in chapters.numbers():
            linked: set[str] = set()
            for text in list(filter(_is_prose, self.document.findall(nodes.Text))):
                text.parent.replace(text, self._with_links(str(text), linked))

    def _with_links(self, text: str, linked: set[str]) -> list[nodes.Node]:
        pattern, names = _pattern()
        pieces: list[nodes.Node] = []
        done = 0
        for found in pattern.finditer(text):
            term = glossary()[names[(found.lastindex or 1) - 1]]
            if term not in linked:
                linked.add(term)
                pieces += [nodes.Text(text[done : found.start()]), *self._link(found[0], term)]
                done = found.end()
        return [*pieces, nodes.Text(text[done:])]

    def _link(self, words: str, term: str) -> list[nodes.Node]:
        place = f"index-{self.env.new_serialno('index')}"
        title = next(self.document.findall(nodes.title)).astext().replace(";", ",")
        chapter = re.sub(r"^\d\.", r"0\g<0>", title)  # The index sorts its entries as text.
        link = addnodes.pending_xref(
            "",
            nodes.inline("", words, classes=["xref", "std", "std-term"]),
            refdomain="std",
            reftype="term",
            reftarget=term,
            refdoc=self.env.docname,
            refexplicit=True,
            refwarn=True,
        )
        entry = addnodes.index(entries=[("single", f"{term}; {chapter}", place, "", None)])
        return [entry, nodes.inline("", "", link, ids=[place], classes=["term"])]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_transform(_LinkTerms)
    return {"parallel_read_safe": True}

"""Lay out a calculation report as one HTML page, in the order that a checker reads it."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from rcfatigue_lib.book import report_files, report_outputs

_STYLE = Path(__file__).with_name("report.css")
# The page loads nothing and runs nothing, whatever a cell may have put in it.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_TEMPLATE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{generator}
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}
@page {{ @bottom-left {{ content: "{footer}"; }} }}
</style>
</head>
<body>
<header>
<p class="kind">Calculation report</p>
<h1>{title}</h1>
{head}
</header>
{sections}
</body>
</html>
"""
_SIGNATURES = """<table class="signatures">
<tr><th></th><th>Name</th><th>Signature</th><th>Date</th></tr>
<tr><th>Prepared</th><td></td><td></td><td></td></tr>
<tr><th>Checked</th><td></td><td></td><td></td></tr>
</table>"""
_FOOTER_LENGTH = 70


def page(
    notebook: NotebookNode, data: Mapping[str, Any], origin: Mapping[str, str], folder: Path
) -> str:
    """The report of a notebook that has run. ``data`` is from its worksheet."""
    parts = report_outputs.by_part(notebook, data, folder)
    sections = {
        ("verdict", "Verdict"): _verdict(data, parts["about"]),
        ("inputs", "Inputs"): _inputs(data) + _beam(data),
        ("drawings", "Drawings"): parts["drawings"],
        ("files", "How each file was read"): _files(data),
        ("checks", "Checks and workings"): _unfolded(parts["checks"]),
        ("constants", "Constants and their sourcing"): parts["constants"],
        ("rest", "Further results" if parts["checks"] else "The calculation"): parts["rest"],
    }
    filled = [(*names, html) for names, html in sections.items() if html.strip()]
    title = data["title"]
    footer = f"{title[:_FOOTER_LENGTH]}{'…' * (len(title) > _FOOTER_LENGTH)}, {origin['Date']}"
    return _TEMPLATE.format(
        generator=report_files.GENERATOR,
        policy=_POLICY,
        title=escape(title),
        style=_STYLE.read_text("utf-8"),
        footer="".join(f"\\{ord(character):06x} " for character in footer),
        head=_facts({"Project": data["project"], **origin}.items()) + _SIGNATURES,
        sections="\n".join(
            f'<section id="{key}">\n<h2>{number}. {heading}</h2>\n{html}</section>'
            for number, (key, heading, html) in enumerate(filled, 1)
        ),
    )


def _verdict(data: Mapping[str, Any], about: str) -> str:
    banner = ""
    if data["headline"]:
        banner = f"<p><strong>{escape(data['headline'])}</strong></p>\n"
        if data["governing"]:
            name, clause, place = data["governing"]
            where = f" ({place})" if place else ""
            line = f"{name} governs [{clause}], with a utilisation of {data['utilisation']}{where}."
            banner += f"<p>{escape(line)}</p>\n"
        if count := len(data["warnings"]):
            banner += f"<p>Read the {f'{count} warnings' if count > 1 else 'warning'} below.</p>\n"
        is_amber = data["qualified"] or data["passes"] is None
        kind = "qualified" if is_amber else "passes" if data["passes"] else "fails"
        banner = f'<div class="banner {kind}">{banner}</div>\n'
    lists = {
        "": data["findings"],
        "NOT checked": data["not_checked"],
        "Warnings": data["warnings"],
    }
    conclusions = "".join(_list(heading, items) for heading, items in lists.items())
    return banner + conclusions + about + _list("Assumptions and limits", data["limits"])


def _inputs(data: Mapping[str, Any]) -> str:
    rows = []
    for own in data["inputs"]:
        name, value, unit, origin, note = (
            escape(own[key]) for key in ("name", "value", "unit", "origin", "note")
        )
        origin = "<mark>sample's</mark>" if origin == "sample" else origin
        cells = [f"<code>{name}</code>", value, unit, origin, note]
        rows.append(f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>\n")
    samples = sum(own["origin"] == "sample" for own in data["inputs"])
    head = "".join(f"<th>{word}</th>" for word in ("input", "value", "unit", "whose", "note"))
    html = (
        f"<h3>The inputs that were used</h3>\n<p>Of these {len(rows)}, {samples} still "
        f"{'has' if samples == 1 else 'have'} the value of the template's synthetic sample.</p>\n"
        f'<table class="inputs"><thead><tr>{head}</tr></thead>\n'
        f"<tbody>{''.join(rows)}</tbody></table>\n"
    )
    if data["not_used"]:
        html += (
            f"<p><small>Not used in this run: {escape(', '.join(data['not_used']))}.</small></p>\n"
        )
    return html


def _beam(data: Mapping[str, Any]) -> str:
    if not data["beam"]:
        return ""
    tables = "".join(f"<h4>{caption}</h4>\n{table}" for caption, table in data["beam_tables"])
    return f"<h3>The beam, as it was calculated</h3>\n<p>{escape(data['beam'][0])}</p>\n{tables}"


def _files(data: Mapping[str, Any]) -> str:
    return "".join(
        f"<h3>{escape(name)}</h3>\n{_facts(map(_labelled, lines))}"
        for name, lines in data["files"].items()
    )


def _labelled(line: str) -> tuple[str, str]:
    match = re.fullmatch(r"([\w -]{1,20}): (.*)", line)
    return (match[1], match[2]) if match else ("", line)


def _unfolded(html: str) -> str:
    fold = r'(?s)<details class="working"><summary>(.*?)</summary>(.*?)</details>'
    return re.sub(fold, r'<div class="working"><h4>\1</h4>\2</div>', html)


def _facts(pairs: Iterable[tuple[str, str]]) -> str:
    rows = (f"<tr><th>{escape(name)}</th><td>{escape(value)}</td></tr>\n" for name, value in pairs)
    return f'<table class="facts">{"".join(rows)}</table>\n'


def _list(heading: str, items: list[str]) -> str:
    bullets = "".join(f"<li>{escape(item)}</li>\n" for item in items)
    return (f"<h3>{heading}</h3>\n" * bool(heading) + f"<ul>{bullets}</ul>\n") * bool(items)

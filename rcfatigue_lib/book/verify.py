"""Recompute the claims by running the chapters that work them."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence

from nbformat import NotebookNode

from rcfatigue_lib import _paths
from rcfatigue_lib.book import claims, runner
from rcfatigue_lib.book.claims import Outcome


def outcomes(papers: Sequence[str], notebooks: Iterable[NotebookNode]) -> list[Outcome]:
    """Every claim of the papers, with the value that the executed notebooks gave it."""
    computed = {
        (paper, key): value
        for notebook in notebooks
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for paper, key, value in output.get("metadata", {}).get(claims.METADATA_KEY, [])
    }
    return [
        Outcome(claim, computed.get((paper, claim.id)))
        for paper in papers
        for claim in claims.load(paper)
    ]


def report_changes(results: Iterable[Outcome]) -> bool:
    """Name each claim whose verdict is not the recorded one, and say whether there were any."""
    changed = [result for result in results if result.changed]
    for result in changed:
        claim = result.claim
        runner.progress(
            f"CHANGED {claim.paper} {claim.id}: recorded {claim.verdict}, now {result.verdict} "
            f"(printed {result.printed_text}, computed {result.computed_text})"
        )
    return bool(changed)


def _as_json(results: list[Outcome]) -> str:
    rows = [
        {
            "paper": result.claim.paper,
            "id": result.claim.id,
            "printed": result.claim.printed,
            "computed": result.computed,
            "tolerance": result.claim.tolerance,
            "verdict": result.verdict,
            "note": result.note,
        }
        for result in results
    ]
    return json.dumps(rows, indent=2)


def _as_text(paper: str, results: list[Outcome]) -> str:
    own = [result for result in results if result.claim.paper == paper]
    rows = [(paper, "printed", "computed", "verdict")]
    rows += [(r.claim.id, r.printed_text, r.computed_text, r.verdict) for r in own]
    lines = [f"{a:<30}{b:>22}{c:>14}  {d}" for a, b, c, d in rows]
    counts = Counter(result.verdict for result in own)
    totals = ", ".join(f"{counts[verdict]} {verdict}" for verdict in claims.VERDICTS)
    return "\n".join([*lines, f"{len(own)} claims: {totals}"])


def verify(papers: Sequence[str], *, as_json: bool) -> bool:
    """Print the claims afresh. True if the chapters ran and every verdict is the recorded one."""
    chapters = {c.worked_in.partition("#")[0] for paper in papers for c in claims.load(paper)}
    paths = [_paths.SOURCES / "notebooks" / f"{chapter}.py" for chapter in sorted(chapters)]
    # Going on past a failing cell lets the claims that it affects be named.
    executed = dict(runner.run(paths, keep_going=True))
    results = outcomes(papers, executed.values())
    if as_json:
        print(_as_json(results), flush=True)
    else:
        print("\n\n".join(_as_text(paper, results) for paper in papers), flush=True)
    failures = [report for pair in executed.items() if (report := runner.first_failure(*pair))]
    for report in failures:
        runner.progress(report)
    return not report_changes(results) and not failures

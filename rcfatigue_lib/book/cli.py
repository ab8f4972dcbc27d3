"""The ``rcfatigue`` command."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rcfatigue_lib.book import BookError, _quick_start, fork, subjects, terminal  # noqa: F401
from rcfatigue_lib.papers import paper_names


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rcfatigue", description="Build, check and fork the book, and report on a beam."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    build = commands.add_parser("build", help="run every notebook and build the HTML book")
    build.add_argument(
        "--out", type=Path, default=Path("_build"), metavar="DIR", help="the site is DIR/html"
    )
    build.add_argument("--pdf", action="store_true", help="also print DIR/html/rcfatigue.pdf")
    build.add_argument(
        "--repository", metavar="URL", help="add Binder and Colab buttons for this GitHub address"
    )
    build.add_argument("--branch", metavar="NAME", help="the repository's branch; default: main")
    verify = commands.add_parser("verify", help="recompute the claims; exit 1 if anything moved")
    verify.add_argument("paper", nargs="?", choices=paper_names(), help="default: every paper")
    verify.add_argument("--json", action="store_true", help="print a JSON list, not a table")
    verify.add_argument(
        "--record", action="store_true", help="accept what moved, and record it in data/PAPER/"
    )
    commands.add_parser("recount", help="update the figures that pages quote from the records")
    refresh = commands.add_parser("refresh", help="rewrite each .ipynb from its .py, with outputs")
    refresh.add_argument("notebooks", nargs="*", type=Path, help="default: every notebook")
    copy = commands.add_parser("fork", help="copy a template for your own beam, or list them")
    copy.add_argument("template", nargs="?", choices=list(fork.templates()))
    copy.add_argument("folder", nargs="?", type=Path, metavar="DIR")
    report = commands.add_parser(
        "report", help="run a forked template and write its calculation report; exit 1 if it cannot"
    )
    report.add_argument("notebook", type=Path, metavar="NOTEBOOK", help="its .ipynb or its .py")
    report.add_argument(
        "-p",
        dest="inputs",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set an input of the first cell for this run",
    )
    report.add_argument("--pdf", action="store_true", help="also print the report as a PDF")
    report.add_argument(
        "--out", type=Path, metavar="FILE", help="default: NOTEBOOK's own name, with .html"
    )
    return parser


def _with_negative_values(words: Sequence[str]) -> list[str]:
    """A space before a value such as -1e3 keeps argparse from taking it for an option."""
    return [
        f" {word}" if words[max(n - 2, 0)] == "-p" and re.match(r"-[\d. ]", word) else word
        for n, word in enumerate(words)
    ]


@contextmanager
def _book_extra() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise BookError(
            f"this command needs the book extra ({error.name} is missing); "
            'in the project\'s folder, run pip install ".[book]"'
        ) from None


def _build(arguments: argparse.Namespace) -> None:
    with _book_extra():
        from rcfatigue_lib.book import kernels, launch

        repository = launch.Repository.checked(arguments.repository, arguments.branch)
        kernels.start_server()  # Its imports and those of the site then take their time together.
        from rcfatigue_lib.book import site
    first_page = site.build(arguments.out, with_pdf=arguments.pdf, repository=repository)
    print(f"Open {first_page.as_uri()}")
    if arguments.pdf:
        print(f"The printable copy is {first_page.with_name(site.PDF_NAME)}")


def _run(arguments: argparse.Namespace) -> int:
    if arguments.command == "fork":
        if arguments.template and not arguments.folder:
            raise BookError(f"name a folder too: rcfatigue fork {arguments.template} DIR")
        print(
            fork.fork(arguments.template, arguments.folder) if arguments.folder else fork.listing()
        )
        return 0
    if arguments.command == "report":
        with _book_extra():
            from rcfatigue_lib.book.report import report
        inputs = {name: value.strip() for name, value in arguments.inputs}
        print(report(arguments.notebook, inputs, with_pdf=arguments.pdf, out=arguments.out))
        return 0
    if arguments.command == "build":
        _build(arguments)
        return 0
    with _book_extra():
        from rcfatigue_lib.book import findings, pairs, verify
    if arguments.command == "recount":
        print("\n".join(f"Wrote {path}" for path in findings.update()) or "All are up to date.")
    elif arguments.command == "refresh":
        pairs.refresh(arguments.notebooks)
    else:
        papers = [arguments.paper] if arguments.paper else subjects.in_order()
        passed = verify.verify(papers, as_json=arguments.json, recording=arguments.record)
        return 0 if passed else 1
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    terminal.never_fail()
    arguments = _parser().parse_args(_with_negative_values(sys.argv[1:] if argv is None else argv))
    try:
        return _run(arguments)
    except (BookError, OSError, ValueError) as error:
        print(f"rcfatigue: {error}", file=sys.stderr)
        return 1

"""A text file of any size as pieces of whole lines, in bytes that pandas can parse."""

import codecs
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from rcfatigue_lib.files import _sources

_PIECE, _LONGEST_LINE = 2**21, 2**24
# A header is looked for in 200 lines, and some samples must follow it.
_HEAD_LINES = 300


def pieces(
    path: Path, encoding: str | None, seen: Callable[[bytes], None], size: int | None = None
) -> Iterator[bytes]:
    """Only the last piece may lack a line end. ``seen`` is given the file's own bytes."""
    _keep_freed_memory()
    with path.open("rb") as file:
        recode, rest = _recoder(path.name, file.read(2000), encoding), b""
        file.seek(0)
        while content := file.read(size or _PIECE):
            seen(content)
            text = (rest + recode(content)).removeprefix(codecs.BOM_UTF8)
            if b"\n" not in text:  # Old Macs end a line with a return alone.
                text = re.sub(rb"\r(?=[^\r])", b"\n", text)
            end = text.rfind(b"\n") + 1
            if len(rest := text[end:]) > _LONGEST_LINE:
                raise ValueError(f"{path.name} is not a text file with one sample to a line")
            if end:
                yield text[:end]
        if rest := rest.rstrip(b"\0\x1a"):
            yield rest.rstrip(b"\r") + b"\n" * rest.endswith(b"\r")


def _keep_freed_memory() -> None:
    """Have each piece use the memory of the one before, which saves a quarter of the time on Linux.

    glibc hands freed memory back to the system, beyond twice the largest block that it has yet
    freed, of up to 32 MB. So free such a block. It is never written, and costs nothing.
    """
    np.empty(30 * 2**20, np.uint8)


def _recoder(file: str, start: bytes, encoding: str | None) -> Callable[[bytes], bytes]:
    """What turns a file's bytes into UTF-8. Those of no known encoding stay as they are."""
    known = _sources.known_encoding(start, encoding)
    if known in (None, "utf-8-sig"):
        return bytes
    try:
        decoder = codecs.getincrementaldecoder(str(known))(errors="replace")
    except LookupError:
        raise ValueError(f'{file}: encoding {known!r} is not known; try "cp1250"') from None
    return lambda content: decoder.decode(content).encode()


def head(path: Path, encoding: str | None) -> bytes:
    """The first lines, without a last one that is cut short."""
    text = b""
    for piece in pieces(path, encoding, lambda _: None, size=2**15):
        if piece.endswith(b"\n") or is_whole(piece, text):
            text += piece
        if text.count(b"\n") >= _HEAD_LINES:
            break
    return text[: line_start(text, _HEAD_LINES)]


def line_start(text: bytes, lines: int) -> int:
    """Where a text goes on after so many lines."""
    found = re.match(rb"(?:[^\n]*\n){%d}" % lines, text)
    return found.end() if found else len(text)


def is_whole(last: bytes, before: bytes) -> bool:
    """Whether a last line with no line end is as complete as the lines before it."""

    def extent(line: bytes) -> tuple[int, int, int]:
        """Its separators and decimal marks, its quotation marks, and its last run of digits."""
        cells = re.split(rb"[,;|.\s]+", line.strip())
        return len(cells), line.count(b'"'), len(cells[-1].lstrip(b"-"))

    others = [line for line in before[-20_000:].split(b"\n")[-21:] if re.match(rb"\W*\d", line)]
    return not others or extent(last) >= min(map(extent, others))

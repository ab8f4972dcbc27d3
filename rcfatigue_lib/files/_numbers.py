"""Numbers as people type them. A cell can mean one thing with a decimal point, another without."""

import math
import re

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.files._wording import plain

_PARTS = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,'’ ]*\d)?[.,]?)"
    r"(?:(?:[eE]| ?[x×*·] ?10(?:\^|\*\*))(?P<power>[+-]?\d{1,3}))? ?(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)
_MISSING = re.compile(
    r"[+-]?(?:nan|inf(?:inity)?)|n/?a|<na>|null|none|missing|[-–—?.]+|#(?:n/?[av]|[\w/]+[!?])",
    re.IGNORECASE,
)
# What a logger writes for a reading beyond its range.
BEYOND = re.compile(rb"\b(?:over(?:[ -]?(?:flow|load|range))?|ovfl|inf(?:inity)?)\b", re.IGNORECASE)


def _grammar(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<group>[{group}'’ ])\d{{3}}(?:(?P=group)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"(?:\d*|{thousands}|{lakhs})(?:[{decimal}]\d*)?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def readings(text: str) -> tuple[dict[str, float], str]:
    """A cell's value under each decimal mark that makes sense of it, and any text after it."""
    parts = _PARTS.fullmatch(re.sub(r"^'|^(?=10\^)", lambda m: "" if m[0] else "1x", plain(text)))
    if not parts:
        return {}, ""
    values = {}
    for mark, grammar in _GRAMMARS.items():
        # Nobody groups thousands in front of an exponent, so 1.250e6 has one meaning.
        grouped = parts["power"] and re.search(rf"[^\d{mark}]", parts["digits"])
        if grammar.fullmatch(parts["digits"]) and not grouped:
            digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(mark, ".")
            if math.isfinite(value := float(f"{parts['sign']}{digits}e{parts['power'] or 0}")):
                values[mark] = value
    return values, parts["unit"]


def plain_column(texts: list[str]) -> tuple[Floats, str] | None:
    """Quickly, a column of bare numbers that leave no doubt, with any decimal mark."""
    text = "\n".join(texts)
    mark = "," if "," in text else "." if "." in text else ""
    if not re.fullmatch(rf"[-+0-9eE\n{mark}]*", text):
        return None
    in_doubt = mark and re.search(r"(?m)^[+-]?[1-9]\d{0,2}[.,]\d{3}$", text)
    if in_doubt and not re.search(r"(?m)[.,](?!\d{3}$)\d*[1-9]\d*$|^[+-]?0[.,]\d*[1-9]\d*$", text):
        return None
    try:
        values = np.array(list(map(float, text.replace(",", ".").split("\n"))))
    except ValueError:
        return None
    return (values, mark) if values.size == len(texts) and np.isfinite(values).all() else None


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text or "-"))


def is_beyond_range(text: str) -> bool:
    return bool(BEYOND.fullmatch(text.strip().lstrip("+-").encode(errors="replace")))

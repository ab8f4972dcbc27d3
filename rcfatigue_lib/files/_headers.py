"""Which column of a user's table is which, and what its header says of its unit."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from rcfatigue_lib import _units
from rcfatigue_lib.files import _wording
from rcfatigue_lib.files._wording import plain, words

MICROSTRAIN = "micro(?:strains?|eps)|ustrains?|ueps"
CYCLE_WORDS = r"cycles?|counts?|life|lives|nf?|zyklen|lastspiel\w*|lastwechsel|ciclos|cicli"
STRESS_WORDS = r"stress(?:es)?|s|sigma|spannung(?:en)?|contraintes?|tension(?:es)?"

_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_NO_DIMENSION = re.compile(r"(?i)[(\[]? ?(?:[-–—]|unitless|dimensionless) ?[)\]]?")
_HALVES = re.compile(r"(?i)\b(?:reversals?|2 ?Nf?|halbzyklen|demi-?cycles|semi-?cycles)\b")
_LONGEST_HEADER = 200


def _unit_key(text: str) -> str:
    text = re.sub(r"^[(\[]?m[/_ ]m[)\]]?$", "m per m", _wording.folded(text))  # Not millimetres.
    return re.sub(r"[\s_^*/.,()\[\]{}]|^[-–—]$|^in\s", "", text)


@dataclass(frozen=True, eq=False)
class Column:
    """A column that a reader wants.

    Attributes:
        key: What ``columns=`` calls it.
        names: Regular expressions for a header's :func:`words`, the best first.
        example: A header to suggest.
        units: The factor of each known unit.
        default: The unit to assume.
        required: False if a table may lack it.
        unless: Keys of other columns that together can stand in for it.
        counts: It holds cycles, so its header may give a scale in words.
        periodic: Its counts may be for a period, and become a year's.
        sizes: It holds counts or stresses: perhaps as logarithms, and never 1, 2, 3, ….
        subject: Words by which a title or a header speaks of it.
        foreign: Words which show that a header is of something else.
    """

    key: str
    names: Sequence[str]
    example: str
    units: Mapping[str, float] = field(default_factory=dict)
    default: str = ""
    required: bool = True
    unless: Sequence[str] = ()
    counts: bool = False
    periodic: bool = False
    sizes: bool = False
    subject: str = ""
    foreign: str = ""

    def factor(self, unit: str) -> float | None:
        """The factor of a known unit, with any scale and period; and None for any other text."""
        if unit not in self._seen:
            self._seen[unit] = self._of_count(unit) if self.counts else self._of_measure(unit)
        return self._seen[unit]

    def symbol_factor(self, unit: str) -> float | None:
        """Case is ignored, but for milli against mega. A slash is not: kN/m is no moment."""
        symbol = self._symbols.get(_unit_key(unit))
        if symbol is None or ("/" in unit.strip("/ ") and "/" not in symbol):
            return None
        is_milli = symbol.startswith("M") and re.match(r"\W*m[A-Z]", unit) and not self.counts
        return None if is_milli else self.units[symbol]

    @cached_property
    def _seen(self) -> dict[str, float | None]:
        return {}

    @cached_property
    def _symbols(self) -> dict[str, str]:
        return {_unit_key(name): name for name in reversed([*self.units])}

    def _of_measure(self, unit: str) -> float | None:
        """A symbol, or a scale and then a symbol, as in "10³ psi"."""
        if (factor := self.symbol_factor(unit)) is not None:
            return factor
        scale, _, symbol = re.sub(r"^[(\[]|[)\]]$", "", plain(unit)).rpartition(" ")
        size, factor = _wording.scale(scale.removesuffix(" of")), self.symbol_factor(symbol)
        return size * factor if size and factor and not re.search(r"[(\[]", symbol) else None

    def _of_count(self, unit: str) -> float | None:
        text, period = _wording.spaced(unit), ""
        if self.periodic:
            text, period = ("", text) if _wording.period(text) else _wording.take_period(text)
        seconds = _wording.period(period)
        factor = float(f"{_wording.PERIODS['year'] / seconds:.15g}") if seconds else 1.0
        while words(text) and self.symbol_factor(text) is None:
            text, scale = ("", text) if _wording.scale(text) else _wording.take_scale(text)
            if not (size := _wording.scale(scale)):
                return None
            # "N × 10⁻³" and "N (× 10³)" both mean thousands: nobody counts thousandths of a cycle.
            factor *= float(f"{1 / size:.15g}") if size < 0.5 else size
        return factor * (self.symbol_factor(text) or 1.0) if words(unit) else None

    def is_named(self, text: str) -> bool:
        return any(re.fullmatch(pattern, words(text)) for pattern in self.names)

    def is_subject(self, word: str) -> bool:
        return bool(re.fullmatch(self.subject, word))

    def unknown_words(self, text: str) -> list[str]:
        """The words that might mean anything. Short labels such as A or 2 mean nothing."""
        label = r"[a-jln-z]|[a-z]{2}|\d" if self.counts else r"[a-z]{1,2}|\d+"
        return [
            word
            for word in _wording.sentence(text).split()
            if not (re.fullmatch(label, word) or _wording.is_filler(word))
            and not (self.is_subject(word) or self.is_named(word))
        ]


_KINDS = [Column(kind, [], "", _units.factors(kind)) for kind in ("stress", "strain", "moment")]


def kind_of(unit: str) -> str:
    """Whether a unit is one of "stress", "strain" or "moment"; or else nothing."""
    return next((kind.key for kind in _KINDS if kind.factor(unit) is not None), "")


def is_gauge_unit(unit: str, kinds: Sequence[str] = ("stress", "strain", "moment")) -> bool:
    """Per cent is also the unit of humidity, and of much else."""
    return kind_of(unit) in kinds and unit.lower().strip("()[]") not in ("%", "percent", "‰")


def is_dimensionless(unit: str) -> bool:
    return bool(_NO_DIMENSION.fullmatch(unit))


@dataclass(frozen=True)
class Match:
    """A header that names a column.

    ``rank`` is its place in the column's names, or -1 if it fits none and was chosen. ``source`` is
    what gave the ``unit``, and ``log`` a key of ``LOG_BASES``. ``unknown`` has the words that were
    not understood, and ``doubt`` any that forbid a guess.
    """

    index: int
    header: str
    rank: int
    unit: str
    source: str = "the header"
    log: str = ""
    is_ratio: bool = False
    unknown: Sequence[str] = ()
    doubt: str = ""


def matches(headers: Sequence[str], column: Column, chosen: str | int | None) -> list[Match]:
    """The headers that name a column best; or, if the user has ``chosen`` one, that header."""
    if chosen is not None:
        indices = _chosen(headers, chosen)
        return [_match(i, headers[i], column) or _any_match(i, headers[i], column) for i in indices]
    named = (
        _match(index, header, column)
        for index, header in enumerate(headers)
        if 0 < len(header) <= _LONGEST_HEADER and re.search(r"[^\W\d_]", header)
    )
    # A logarithm, reversals or a count over several periods may be worked out from another column.
    found = [match for match in named if match and not match.log]
    direct = [m for m in found if not re.search(r"(?i)\bin \d+ \w|\bhalf\b", m.unit)]
    # Counts over many years would shrink, so the user must choose them.
    found = direct or [m for m in found if not column.periodic or (column.factor(m.unit) or 0) >= 1]
    best = min((match.rank for match in found), default=0)
    return [match for match in found if match.rank == best]


def _chosen(headers: Sequence[str], chosen: str | int) -> list[int]:
    """The very header; or else any like it, with or without its unit."""
    if not isinstance(chosen, str):
        return [chosen] if chosen < len(headers) else []
    short = [header[:_LONGEST_HEADER] for header in headers]
    names = [re.sub(r"[(\[][^(\[]*$", "", header) for header in short]
    likenesses = (
        [index for index, header in enumerate(headers) if header == chosen.strip()],
        [index for index, header in enumerate(short) if words(header) == words(chosen) != ""],
        [index for index, name in enumerate(names) if words(name) == words(chosen) != ""],
    )
    return next(filter(None, likenesses), [])


@lru_cache(maxsize=4096)  # The search for a header tries the same cells again and again.
def _match(index: int, header: str, column: Column) -> Match | None:
    """A header whose every word is a name, a unit or a phrase that qualifies one."""
    text, log, scale, period = _qualifiers(header, column)
    if column.counts and not column.periodic and _HALVES.search(text):
        text = _HALVES.sub("", _HALVES.sub("cycles", text, count=1))
        scale = f"{scale} half".strip()
    for name, unit in _splits(text, column):
        for rank, pattern in enumerate(column.names):
            if re.fullmatch(pattern, words(name)):
                unit = " ".join(filter(None, [scale, unit, period]))
                return _with_name(Match(index, header, rank, unit, log=log), name, column)
    return None


def _any_match(index: int, header: str, column: Column) -> Match:
    """A header that the user chose: whatever can be understood of it, and the words that cannot."""
    text, log, scale, period = _qualifiers(header, column)
    if column.counts and _HALVES.search(text):
        text, scale = _HALVES.sub("", text), f"{scale} half".strip()
    name, unit = _unit_anywhere(text, column)
    unit = " ".join(filter(None, [scale, unit, period]))
    foreign = column.foreign and re.search(rf"\b(?:{column.foreign})\b", _wording.sentence(name))
    doubt = foreign[0] if foreign else ""
    unknown = column.unknown_words(name) if column.units else []
    match = Match(index, header, -1, unit, log=log, unknown=unknown, doubt=doubt)
    return _with_name(match, name, column)


def _qualifiers(header: str, column: Column) -> tuple[str, str, str, str]:
    """A header without its logarithm, scale and period; and those three."""
    text, log, scale, period = plain(header), "", "", ""
    if column.sizes:
        text, log = _wording.take_log(text)
    if column.counts:
        text = _wording.spaced(re.sub("_(?=[adh]$)", "/", text) if column.periodic else text)
        if column.periodic:
            text, period = _wording.take_period(text)
        if not column.is_named(text):
            text, scale = _wording.take_scale(text)
    return text, log, scale, period


def _splits(header: str, column: Column) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit, which may be an unknown one."""
    splits = []
    for cut in re.finditer(r"[\s_,/(\[{-]+|(?<=[a-z])(?=[A-Z])", header):
        name, unit = header[: cut.start()], header[cut.end() :].rstrip(")]} ")
        # Outside brackets a number is a gauge's, as in "Gauge 10 microstrain".
        may_have_scale = re.search(r"[(\[{]", cut[0]) or re.match(r"10\^|1e", unit)
        if (column.factor if may_have_scale else column.symbol_factor)(unit) is not None:
            splits.append((re.sub(r"(?i)[\s_]in$", "", name), unit))
    splits.append((header, ""))
    if brackets := list(_BRACKETS.finditer(header)):
        last = brackets[-1]
        is_unit = column.units and _unit_key(last[1]) and not is_dimensionless(last[1])
        splits.append((header[: last.start()] + header[last.end() :], last[1] if is_unit else ""))
    elif _wording.quantity(header) == "strain":
        splits.append(_wording.take_scale(header))
    return splits


def _unit_anywhere(header: str, column: Column) -> tuple[str, str]:
    splits = _splits(header, column)
    if splits[0][1]:
        return splits[0]
    for found in [*_BRACKETS.finditer(header), *re.finditer(r"([^\s_,;:()\[\]]{3,}|%)", header)]:
        if column.symbol_factor(found[1]) is not None and words(found[1]) != "strain":
            return header[: found.start()] + header[found.end() :], found[1]
    name, unit = splits[-1]
    is_remark = column.is_named(unit) or _wording.measure(unit) or _wording.quantity(unit)
    return (header, "") if is_remark else (name, unit)


def _with_name(match: Match, name: str, column: Column) -> Match:
    """Add what the name itself says of a measurement's unit."""
    if "%" in name and column.units:
        is_unit = not match.unit and column.factor("%") is not None
        match = replace(match, unit="%") if is_unit else replace(match, doubt="%")
    if column.counts or not column.units:
        return match
    if not match.unit and re.search(f"{MICROSTRAIN}|^ue", words(name)):
        match = replace(match, unit="microstrain")
    brackets = _BRACKETS.findall(match.header)
    match = replace(match, is_ratio=any(map(is_dimensionless, brackets)))
    is_known = column.factor(match.unit) is not None
    _, scale = _wording.take_scale(_wording.spaced(name if is_known else match.header))
    if not (size := _wording.scale(scale)) or size == 0.5 or scale.isdecimal():
        return match
    # "Strain × 10⁶" and "Strain (× 10⁻⁶)" are both in microstrain.
    power = abs(round(math.log10(size)))
    is_bare = not match.unit or _wording.scale(match.unit)
    if _wording.quantity(name) == "strain" and is_bare and power in (3, 6) and "/" not in scale:
        return replace(match, unit="microstrain" if power == 6 else "millistrain", is_ratio=False)
    return replace(match, doubt=scale)

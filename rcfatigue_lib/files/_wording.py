"""What the words of a header or a title mean: scales, periods, logarithms and amplitudes.

Every rule matches whole words. Each ``take_`` function returns the text without a phrase, and the
phrase, which is empty if the text has none.
"""

import math
import re
import unicodedata
from functools import lru_cache

from rcfatigue_lib import _units

_SPELLINGS = str.maketrans(
    {"δ": " delta ", "∆": " delta ", "σ": " sigma ", "ε": " eps ", "μ": "u", "×": "x", "·": ""}
)
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")

_SCALE_WORDS = {
    "half": 0.5,
    "hundreds?": 1e2,
    "thousands?|tausend|tsd|milliers?|migliaia|miles(?= de)|duizend|tusen|kc": 1e3,
    r"(?:k|kilo)(?=[ -]?(?:cycles?|cycs?|zyklen|lastspiele)\b)": 1e3,
    "lakhs?": 1e5,
    "millions?|millionen|millones|milioni|miljoen|mio|mill|mln|mc": 1e6,
    r"(?:m|mega)(?=[ -]?(?:cycles?|cycs?|zyklen|lastspiele)\b)": 1e6,
    "billions?": 1e9,
}
_TEN_TO_THE = r"10 ?(?:\^|\*\*) ?[({]?|1(?:\.0+)? ?e|(?<![\d.])e(?=[-+])"
_POWER = rf"(?:{_TEN_TO_THE})([-+]?\d{{1,2}})(?:(?<=[({{]\d)[)}}])?"
_ROUND = r"1(?:[,.' ]?000)+|10+|0\.0*1"
_SCALE = re.compile(
    r"(?i)(?:\b(?:in|en) )?(?:"
    rf"(?:(?:(?<![^\W\dNf])x|[×*·/]) ?|(?<![\w.,^-]))(?:{_POWER})(?![\d.])"
    rf"|(?:(?:(?<![^\W\dNf])x|[×*·/]) ?(?:{_ROUND})|(?<![\w.,^-])(?:1(?:[,.' ]?000)+|'?000))"
    r"(?:'?s)?(?![\w^]|[.,]\d)"
    rf"|\b(?:{'|'.join(_SCALE_WORDS)})(?:\b\.?|(?<=[kmoa])(?=c|zyk|last))"
    r")(?: (?:of|de|di)\b)?"
)

PERIODS = _units.factors("period")
_ADVERBS = {
    r"hourly|stündlich\w*": "hour",
    r"daily|täglich\w*|journaliers?|diarios?": "day",
    r"weekly|wöchentlich\w*|hebdomadaires?": "week",
    r"monthly|monatlich\w*|mensuels?": "month",
    r"yearly|annual(?:ly)?|jährlich\w*|annuels?|anuales|p\.a": "year",
}
_NUMBER_WORDS = dict(
    zip("one two three four five six seven eight nine ten".split(), range(1, 11), strict=True)  # noqa: SIM905
) | {"a": 1, "an": 1}
_PERIOD = re.compile(
    r"(?i)(?P<lead>\b(?:per|pro|je|par|por|al|each|every|in|over|during|for) "
    r"|(?<!km)(?:\b1 ?)?/ ?)?"
    rf"(?:(?<![\w^.,:])(?P<number>\d+(?:\.\d+)?|(?:{'|'.join(_NUMBER_WORDS)})(?=[ -]))[ -]?|\b)"
    rf"(?P<name>{'|'.join(PERIODS)})(?P<inverse>\^?-1)?\b"
    rf"|\b(?P<adverb>{'|'.join(_ADVERBS)})\b"
)

LOG_BASES = {"log": 10.0, "log10": 10.0, "lg": 10.0, "ln": math.e, "loge": math.e, "log2": 2.0}
_LOG = re.compile(
    r"(?<![^\W_])(?i:natural log|log[_ ]?(?:10|2|e\b)?|lg|ln)(?![a-z\d]{2})(?: of\b)?"
)

_DOUBLE = (
    r"\b(?:double|doppel|full|total) ?ampl|\bpeak ?(?:to )?(?:peak|valley|trough)\b|\bp ?p\b"
    r"|\bpk pk\b|\b(?:2|twice) (?:x )?(?:sigma a|s ?a|ampl\w*)\b"
)
_AMPLITUDE = (
    r"amplitud|ausschlag|\b(?:ampl?|ampiezza|alternating|alternee|s ?a|(?:sigma|eps) ?(?:a|alt))\b"
)
_RANGE = r"\b(?:ranges?|delta|sr|etendue|rango)\b|schwingbreite"
_MAXIMUM = r"\b(?:s?max|maxim\w+|peak|upper)\b|oberspannung"

# Words that change no number.
_FILLER = re.compile(
    "the|all|and|are|for|to|of|in|is|at|as|with|values?|data|units?|einheit(?:en)?|given|shown|"
    "listed|stated|expressed|columns?|notes?|tables?|numbers?|anzahl|applied|nominal|measured|"
    "recorded|observed|counted|steel|bars?|rebars?|tests?|samples?|specimens?|fatigue|failure|"
    "fracture|parameter|levels?|constant|cyclic|double|full|peak|axial|bending|until|total|bis|"
    "half|semi|zum|bruch|rupture|nombre|numero|dimensions?|rainflow|matrix|spectrum|"
    "histogram|traffic|tensile|be|been|was|were|have|must|"
    r"(?:doppel|spannungs)?(?:amplitudes?|ausschlag|schwingbreite)|ranges?|delta|sigma|max(?:imum)?"
)


def plain(text: str) -> str:
    """Text with raised digits written as powers, and without invisible or wide characters."""
    if text.isascii():
        return text.strip()
    text = unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", text))
    return re.sub("[\u200b-\u200f\u202a-\u202e\ufeff]", "", text).replace("−", "-").strip()


@lru_cache(maxsize=256)  # Each cell of a row is tried against every name of every column.
def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", plain(text).casefold().translate(_SPELLINGS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=1024)
def words(text: str) -> str:
    """Text without case, accents, spaces or punctuation: "Run-out?" becomes "runout"."""
    return re.sub(r"[\W_]+", "", folded(text))


def spaced(text: str) -> str:
    """Text with one space between its words, however they were joined."""
    return " ".join(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", plain(text)).split())


def sentence(text: str) -> str:
    """The words alone, in lower case: "maxStress_2" becomes "max stress 2"."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", folded(spaced(text))))


def is_filler(word: str) -> bool:
    return bool(_FILLER.fullmatch(word))


def _take(text: str, found: re.Match[str] | None) -> tuple[str, str]:
    if not found:
        return text, ""
    return f"{text[: found.start()]} {text[found.end() :]}".strip(), found[0].strip()


def take_scale(text: str) -> tuple[str, str]:
    rest, phrase = _take(text, _SCALE.search(text))
    return rest, re.sub(r"(?i)^(?:in|en) | (?:of|de|di)$", "", phrase)


def scale(phrase: str) -> float | None:
    """The size of a phrase such as "thousands" or "×10^-3", and None for any other text."""
    text = re.sub(r"^[x×*·/] ?|(?<=0)'?s$|\.$", "", plain(phrase).lower())
    if power := re.fullmatch(_POWER, text):
        return float(f"1e{power[1]}")
    if re.fullmatch(f"{_ROUND}|'?000", text):
        return float(text if text.startswith("0.") else "1" + "0" * text.count("0"))
    fitting = (size for names, size in _SCALE_WORDS.items() if re.fullmatch(_bare(names), text))
    return next(fitting, None)


def _bare(names: str) -> str:
    """Scale words without what must follow them in a sentence."""
    return re.sub(r"\(\?= de\)|\(\?=\[.*", "", names)


def take_period(text: str, *, may_be_bare: bool = True) -> tuple[str, str]:
    """A bare period is one as in "cycles day". Short ones such as "h" never stand bare."""
    for found in _PERIOD.finditer(text):
        is_clear = found["adverb"] or found["lead"] or found["number"] or found["inverse"]
        name = (found["name"] or "").lower()
        if is_clear or (may_be_bare and (len(name) > 3 or name in ("day", "yr", "hr"))):
            return _take(text, found)
    return text, ""


def period(phrase: str) -> float | None:
    """The seconds in a phrase such as "per day" or "2 weeks", and None for any other text."""
    if not (found := _PERIOD.fullmatch(spaced(phrase).lower())):
        return None
    if adverb := found["adverb"]:
        return next(PERIODS[own] for words, own in _ADVERBS.items() if re.fullmatch(words, adverb))
    number = found["number"] or "1"
    return float(_NUMBER_WORDS.get(number, number)) * PERIODS[found["name"]] or None


def take_log(text: str) -> tuple[str, str]:
    """The phrase is a key of ``LOG_BASES``."""
    rest, phrase = _take(text, _LOG.search(text))
    name = re.sub(r"[_ ]|of$", "", phrase.lower())
    return rest, "ln" if name == "naturallog" else name


def measure(header: str) -> str:
    """What a header says that its stresses are: "range", "amplitude", "maximum" or nothing."""
    text = re.sub(r"\b(?:constant|variable) amplitude", "", sentence(header))
    if re.search(_DOUBLE, text):
        return "range"
    is_half = re.search(r"\b(?:half|semi) |\b(?:0|zero) (?:to )?(?:pk?|peak)\b", text)
    if is_half or re.search(r"/ ?2(?!\d)|±|\+/-|½", header):
        return "amplitude"
    kinds = {"range": _RANGE, "amplitude": _AMPLITUDE, "maximum": _MAXIMUM}
    return next((kind for kind, pattern in kinds.items() if re.search(pattern, text)), "")


def quantity(header: str) -> str:
    """The one quantity that a header names: "stress", "strain", "moment" or nothing."""
    kinds = {"stress": "stress|sigma|spannung", "strain": "strain|eps|dehnung", "moment": "moment"}
    named = [kind for kind, pattern in kinds.items() if re.search(pattern, words(header))]
    return named[0] if len(named) == 1 else ""

"""Check bars that cannot lie in one row in the rows that they need, as well as at one level."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Generic, TypeVar

from rcfatigue_lib import beams
from rcfatigue_lib.checking.checks import Checked

_Verdict = TypeVar("_Verdict", bound=Checked)
Relabel = Callable[[Mapping[str, float]], dict[str, float]]


@dataclass(frozen=True, kw_only=True, eq=False)
class RowsChecked(Generic[_Verdict]):
    """What :func:`check_in_rows` found.

    Args:
        member: The beam that decides: in rows if it fails only so, and otherwise as given.
        verdict: That beam's.
        for_shear: The beam for a check that needs only the steel's centroid. A layer whose rows
            have to move inwards has moved with them.
        fails_in_rows: Whether the beam passes as given, and fails in rows.
        warnings: Sentences for the user. There are none if each layer fits in one row.
    """

    member: beams.Member
    verdict: _Verdict
    for_shear: beams.Member
    fails_in_rows: bool = False
    warnings: tuple[str, ...] = ()


def check_in_rows(
    member: beams.Member, check: Callable[[beams.Member, Relabel], _Verdict], *, key: str
) -> RowsChecked[_Verdict]:
    """Check a beam as given, and again with each crowded layer in close rows about its centroid.

    The outer row is worse than the centroid, so the beam fails if either check fails.

    Args:
        member: The beam.
        check: It takes a beam and a function ``relabel``, and returns the verdict. Each row has a
            label of its own, so any values by layer, such as ``{"bars 2": 30}``, must go through
            ``relabel``. That gives every row its layer's value, and keeps any other key.
        key: That of the check on the bars' range, whose utilisation in rows is quoted: "range"
            under the Eurocode, and "bars" under AASHTO.

    Example:
        >>> from rcfatigue_lib import aashto, beams, checking
        >>> section = beams.Section(
        ...     shape=beams.Shape([beams.Part(height=1000, width=400)]),
        ...     concrete=beams.Concrete(strength=35, modulus=30_000),
        ...     bars=[beams.Bars.counted(10, 32, depth=900, yield_strength=420)],
        ... )
        >>> def check(beam, relabel):
        ...     return aashto.check_member(beam, distribution_factor=0.5)
        >>> girder = beams.Member(section=section, spans=[10_000])
        >>> rows = checking.check_in_rows(girder, check, key="bars")
        >>> rows.verdict.passes, rows.warnings[0][:31]
        (True, 'some bars cannot lie in one row')
    """
    verdict, split = check(member, dict), member.section.in_rows()
    if split == member.section:
        return RowsChecked(member=member, verdict=verdict, for_shear=member)
    section = replace(split, bars=[replace(own, number=0) for own in split.bars])
    layer_of = {row.label: own.label for row, own in zip(section.bars, split.bars, strict=True)}

    def relabel(given: Mapping[str, float]) -> dict[str, float]:
        others = {name: value for name, value in given.items() if name not in layer_of}
        return others | {row: given[layer] for row, layer in layer_of.items() if layer in given}

    in_rows = replace(member, section=section)
    numbering = ", ".join(f"{row} is from your {layer}" for row, layer in layer_of.items())
    try:
        stacked = check(in_rows, relabel)
    except ValueError as error:
        raise ValueError(
            f"with the bars in the rows that they need ({numbering}): {error}"
        ) from None
    outer, given = stacked.checks.get(key, stacked.governing), member.section
    is_guess = any(own.diameter is None and given.rows_needed(own) > 1 for own in given.bars)
    guess = ", if those with no diameter are 32 mm" * is_guess
    warning = (
        f"some bars cannot lie in one row{guess}. In close rows, as near to their centroid as they "
        f"fit, the steel's utilisation is {outer.utilisation:.2f} in the outer row; give the real "
        "layers in a beam_file"
    )
    if stacked.passes or not verdict.passes:
        moved = _at_centroids(member, split)
        return RowsChecked(member=member, verdict=verdict, for_shear=moved, warnings=(warning,))
    warnings = warning, f"the results number each row as a layer: {numbering}"
    return RowsChecked(
        member=in_rows, verdict=stacked, for_shear=in_rows, fails_in_rows=True, warnings=warnings
    )


def _at_centroids(member: beams.Member, split: beams.Section) -> beams.Member:
    """The beam with each layer at the centroid of its rows. It is the same one if none moves."""
    given = member.section.bars
    depths = [fmean(row.depth for row in split.bars if row.label == own.label) for own in given]
    if all(map(math.isclose, depths, (own.depth for own in given))):
        return member
    bars = [replace(own, depth=depth) for own, depth in zip(given, depths, strict=True)]
    return replace(member, section=replace(member.section, bars=bars))

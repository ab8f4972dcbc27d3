"""Checks on the models' inputs. Each error names the argument and the value."""

from collections.abc import Callable
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def _numbers(name: str, value: ArrayLike) -> Floats:
    array = np.asarray(value)
    if array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be a number, not {value!r}")
    return array.astype(float, copy=False)


def _require(name: str, array: Floats, valid: NDArray[np.bool_], rule: str) -> Floats:
    if np.count_nonzero(valid) < valid.size:  # For a few numbers, far quicker than all().
        raise ValueError(f"{name} must be {rule}, not {array[~valid].flat[0]:g}")
    return array


def finite(name: str, value: ArrayLike) -> Floats:
    array = _numbers(name, value)
    return _require(name, array, np.isfinite(array), "a finite number")


def positive(name: str, value: ArrayLike, *, allow_infinite: bool = False) -> Floats:
    array = _numbers(name, value) if allow_infinite else finite(name, value)
    return _require(name, array, array > 0, "greater than zero")


def non_negative(name: str, value: ArrayLike, *, allow_infinite: bool = False) -> Floats:
    array = _numbers(name, value) if allow_infinite else finite(name, value)
    return _require(name, array, array >= 0, "zero or more")


def probability(name: str, value: ArrayLike) -> Floats:
    array = _numbers(name, value)
    rule = "strictly between 0 and 1 (write 90% as 0.9)"
    return _require(name, array, (array > 0) & (array < 1), rule)


def fraction(name: str, value: ArrayLike) -> Floats:
    array = _numbers(name, value)
    return _require(name, array, (array >= 0) & (array <= 1), "from 0 to 1")


def single_number(check: Callable[[str, ArrayLike], Floats], name: str, value: ArrayLike) -> float:
    """Apply a check such as :func:`positive`, and refuse an array."""
    array = check(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, not an array of shape {array.shape}")
    return float(array)


def count(name: str, value: object, *, least: int = 1, most: int | None = None) -> None:
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    if not whole or value < least or (most is not None and value > most):  # type: ignore[operator]
        span = f"of {least} or more" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be a whole number {span}, not {value!r}")


def stage_lives(median_lives: ArrayLike) -> Floats:
    """One median life for each count of broken bars. Zero and infinity are both allowed."""
    lives = non_negative("median_lives", median_lives, allow_infinite=True)
    if lives.ndim != 1 or lives.size == 0:
        raise ValueError(f"median_lives must list one life for each bar, not shape {lives.shape}")
    return lives

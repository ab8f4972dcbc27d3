"""A checking engineer's calculator: it works from the printed text of a step, and nothing else."""

import math
import re

import pytest

KEYS = {"sqrt": math.sqrt, "abs": abs, "min": min, "max": max, "inf": math.inf}
KEYS |= {"exp": math.exp, "log10": math.log10, "tan": math.tan, "π": math.pi}
SIGNS = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "∞": "inf"}


def calculate(text):
    """The value of printed arithmetic. A symbol that was left in it is a NameError."""
    return eval(text.translate(str.maketrans(SIGNS)), {"__builtins__": {}}, KEYS)


def rounding_error(text):
    """How far the value can move because each number in it has only five figures."""
    value, error = calculate(text), 0.0
    for number in re.finditer(r"(?<![\w.^−])\d+\.?\d*(?![\d.]*\^−?\d+\))|(?<=−)\d+\.?\d*", text):
        if len(number[0].replace(".", "").lstrip("0")) >= 3:
            nudged = (
                f"{text[: number.start()]}{float(number[0]) * (1 - 5e-5)}{text[number.end() :]}"
            )
            error += abs(calculate(nudged) - value)
    return error


def check(numbers, answer):
    """Assert that printed arithmetic gives its printed answer, to within their rounding."""
    found, printed = calculate(numbers), calculate(answer.split()[0])
    if not math.isclose(found, printed, rel_tol=1e-4, abs_tol=1e-9):
        assert math.isfinite(printed), numbers
        slack = rounding_error(numbers) + 1e-4 * abs(printed) + 1e-9
        assert found == pytest.approx(printed, abs=slack), numbers


def recompute(workings):
    """Assert that each formula, with its numbers in, gives its printed result. Returns how many."""
    steps = [step for working in workings for step in working.steps if step.formula]
    for step in steps:
        check(step.with_numbers, step.answer)
    return len(steps)

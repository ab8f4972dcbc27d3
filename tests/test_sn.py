import math

import numpy as np
import pytest

from rcfatigue_lib import sn

KNEE = {"knee_stress": 160, "knee_cycles": 1e6, "exponent_above": 5}


def test_lines_against_hand_values():
    assert sn.Curve(12, -3).life([100, 1000]) == pytest.approx([1e6, 1e3])
    assert sn.Curve(7, -0.005, stress_scale="linear").life(200) == pytest.approx(1e6)


def test_scatter_is_in_log10_cycles():
    one_sd_below = 0.158655254
    assert sn.Curve(12, -3, scatter=1).life(100, one_sd_below) == pytest.approx(1e5)


def test_two_slopes_meet_at_the_knee():
    curve = sn.TwoSlopeCurve(**KNEE, exponent_below=9)
    assert curve.life([320, 160, 80]) == pytest.approx([1e6 / 32, 1e6, 512e6])


def test_fatigue_limit_and_zero_range_last_for_ever():
    curve = sn.TwoSlopeCurve(**KNEE, exponent_below=math.inf)
    assert curve.life([0, 159, 160]) == pytest.approx([math.inf, math.inf, 1e6])
    assert np.isinf(sn.Curve(12, -3).life(0))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sn.Curve(12, 3), "slope must be negative"),
        (lambda: sn.Curve(12, -3, scatter=-1), "scatter must be zero or more"),
        (lambda: sn.Curve(12, -3, stress_scale="ln"), "stress_scale"),
        (lambda: sn.Curve(12, -3).life([100, -5]), "stress range must be zero or more, not -5"),
        (lambda: sn.Curve(12, -3).life(100, 5), "probability must be strictly between"),
        (lambda: sn.TwoSlopeCurve(**KNEE, exponent_below=-9), "exponent_below"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()

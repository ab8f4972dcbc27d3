"""S-N curves: cycles to fracture against stress range."""

from rcfatigue_lib.sn.curves import Curve, SNCurve, TwoSlopeCurve

__all__ = ["Curve", "SNCurve", "TwoSlopeCurve"]

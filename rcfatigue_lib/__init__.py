"""Models for the fatigue and reliability of concrete beams, in N, mm and MPa."""

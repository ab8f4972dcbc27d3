"""Time rul.fracture_cycles against drawing its random numbers. Exits 1 if a target is missed."""

import platform
import sys
import timeit
import tracemalloc
from collections.abc import Callable

import numpy as np

from rcfatigue_lib import rul

BEAMS = 1_000_000
LIVES = [4e6, 3.5e5, 1.2e4, 30.0]
REPEATS = 9


def draw() -> object:
    return np.random.default_rng(0).standard_normal((BEAMS, len(LIVES)))


def simulate(beams: int) -> Callable[[], object]:
    return lambda: rul.fracture_cycles(LIVES, 0.418, samples=beams, seed=0)


def peak_bytes(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def main() -> int:
    small, large = simulate(BEAMS), simulate(10 * BEAMS)
    # The jobs take turns, so that a busy spell slows all three alike.
    times = [[timeit.timeit(job, number=1) for job in (draw, small, large)] for _ in range(REPEATS)]
    drawing, one, ten = np.median(times, axis=0)
    one_peak, ten_peak = peak_bytes(small), peak_bytes(large)
    print(f"{platform.machine()}, Python {platform.python_version()}, numpy {np.__version__}")
    print(f"random numbers {drawing:.3f} s; 1e6 beams {one:.3f} s; 1e7 beams {ten:.3f} s")
    print(f"peak memory {one_peak / 1e6:.0f} MB and {ten_peak / 1e6:.0f} MB")
    results = [
        ("a million beams / their random numbers", one / drawing, 5),
        ("ten times the beams, time", ten / one, 12),
        ("ten times the beams, memory", ten_peak / one_peak, 12),
    ]
    for name, ratio, target in results:
        print(f"{name}: {ratio:.1f} (at most {target})")
    return int(any(ratio > target for _, ratio, target in results))


if __name__ == "__main__":
    sys.exit(main())

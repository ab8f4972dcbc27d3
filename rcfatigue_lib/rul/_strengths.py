"""Random strengths for the bars of many beams: as built, or as an inspection leaves them likely.

A bar's *score* is standard normal, and its *factor* is its life over the median life. Each
function gives factors with a row for each beam, and its bars in no order.
"""

import copy
import math
from collections.abc import Callable, Iterator

import numpy as np
from scipy import special

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.rul import _bursts

_MAX_ROUNDS = 20
LEAST_IN_ROUND = 20_000
LEAST_EFFECTIVE_SAMPLES = 1000
# The sampling stops early if, at its present rate, it would fall short by this factor.
HOPELESS = 20


def _factors(scores: Floats, scatter: float) -> Floats:
    return np.exp(math.log(10) * scatter * scores)


def as_built(
    bars: int, scatter: float, correlation: float, samples: int, seed: int, block_rows: int
) -> Iterator[Floats]:
    """Factors with no evidence, in blocks. The numbers do not depend on the size of a block."""
    bar_rng = np.random.default_rng(seed)
    (batch_rng,) = bar_rng.spawn(1)
    for start in range(0, samples, block_rows):
        rows = min(block_rows, samples - start)
        scores = bar_rng.standard_normal((rows, bars))
        if correlation:
            scores *= math.sqrt(1 - correlation)
            scores += math.sqrt(correlation) * batch_rng.standard_normal((rows, 1))
        yield _factors(scores, scatter)


def burst_generator(seed: int) -> np.random.Generator:
    """Random numbers for bursts, apart from those of :func:`as_built`, so the bars are the same."""
    return np.random.default_rng(seed).spawn(2)[1]


def given_survival(
    damage: Floats,
    broken_factors: Floats,
    scatter: float,
    correlation: float,
    samples: int,
    rng: np.random.Generator,
    burst_log_odds: Floats | None = None,
) -> Floats:
    """Exact sampling of the bars that have survived, each with its own Miner sum in ``damage``.

    That sum is a floor under the bar's factor. ``broken_factors`` are those of the other bars.
    One that a burst broke was stronger than it seems: ``burst_log_odds`` is, for each, the second
    of :func:`_bursts.log_weights` less the first.
    """
    with np.errstate(divide="ignore"):
        known, floors = np.log10(broken_factors) / scatter, np.log10(damage) / scatter
    own = math.sqrt(1 - correlation)
    batch = np.zeros((samples, 1))
    if correlation:
        batch[:, 0] = _batch_scores(known, floors, correlation, samples, rng, burst_log_odds)
    # Inverting the tail in logarithms stays accurate however long the bars have survived.
    log_tail = special.log_ndtr((batch - floors) / own)
    log_tail -= rng.standard_exponential(log_tail.shape)
    return np.maximum(_factors(batch - own * special.ndtri_exp(log_tail), scatter), damage)


def _batch_scores(
    known: Floats,
    floors: Floats,
    correlation: float,
    samples: int,
    rng: np.random.Generator,
    burst_log_odds: Floats | None,
) -> Floats:
    """Draw the part of the score that the bars share, by Bayes' rule on a grid."""
    own = math.sqrt(1 - correlation)
    reach = 10 + np.abs([*known, floors.max(initial=0.0)]).max()
    low, high = -reach, reach
    floors, alike = np.unique(floors, return_counts=True)
    for _ in range(3):  # Each pass closes in on where the density lies.
        grid, step = np.linspace(low, high, 4001, retstep=True)
        own_scores = (known[:, None] - grid) / own
        log_broken = -(own_scores**2) / 2
        if burst_log_odds is not None:
            by_burst = burst_log_odds[:, None] + special.log_ndtr(-own_scores)
            log_broken = np.logaddexp(log_broken - math.log(own * math.sqrt(math.tau)), by_burst)
        log_density = (
            -(grid**2) / (2 * correlation)
            + log_broken.sum(axis=0)
            + alike @ special.log_ndtr((grid - floors[:, None]) / own)
        )
        inside = grid[log_density > log_density.max() - 30]
        low, high = inside[0] - step, inside[-1] + step
    return np.asarray(rng.choice(grid, samples, p=special.softmax(log_density)))


def given_count(
    fracture_cycles: Callable[[Floats, int], Floats],
    *,
    bars: int,
    scatter: float,
    correlation: float,
    age: float,
    broken: int,
    samples: int,
    rng: np.random.Generator,
    burst_probability: float = 0.0,
) -> Floats:
    """Weighted sampling of beams that stand at ``age``, with ``broken`` bars broken.

    The mean score of a beam's bars is independent of their differences, and multiplies all its
    fracture counts alike. So draw the differences, weight them by the chance of a mean that
    leaves the right number broken, and draw the mean from that window.

    ``fracture_cycles(factors, n)`` gives the cycles to the first n fractures of each beam. Those
    that would come after its collapse come with it.

    The factors returned have their bursts, which scale with the mean as the rest do.
    """
    own, mean_sd = math.sqrt(1 - correlation), math.sqrt(correlation + (1 - correlation) / bars)
    rows, wanted = max(samples, LEAST_IN_ROUND), max(samples, LEAST_EFFECTIVE_SAMPLES)
    needed = max(wanted / 10, LEAST_EFFECTIVE_SAMPLES)

    def draw(generator: np.random.Generator) -> tuple[Floats, Floats]:
        """A round's differences, and the scores that they give about a mean of zero."""
        differences = _score_differences(bars, rows, generator)
        if not burst_probability:
            return differences, own * differences
        factors = _factors(own * differences, scatter)
        with_bursts = _bursts.add(factors, [bars], burst_probability, generator)
        return differences, np.log10(with_bursts) / scatter

    # To bound the memory, a round keeps its generator in place of its scores.
    generators, windows, log_weights = [], [], []
    for rounds in range(1, _MAX_ROUNDS + 1):
        generators.append(copy.deepcopy(rng))
        differences, centred = draw(rng)
        cycles = fracture_cycles(_factors(centred, scatter), broken + 1)
        with np.errstate(divide="ignore"):
            window = np.log10(age / cycles[:, [broken, broken - 1]].T) / (scatter * mean_sd)
        windows.append(window)
        log_weights.append(_log_weights(differences) + _log_normal_mass(*window))
        if np.isneginf(log_weights[0]).all():
            raise ValueError(f"with {broken} bars broken the rest fail at once: no life remains")
        weights = special.softmax(np.concatenate(log_weights))
        effective = 1 / np.sum(weights**2)
        if effective >= wanted or effective * _MAX_ROUNDS / rounds < needed / HOPELESS:
            break
    if not effective >= needed:
        raise too_unlikely(f"{broken} broken bars at {age:,.0f} cycles", effective)
    chosen = rng.choice(weights.size, samples, p=weights)
    low, high = np.hstack(windows)[:, chosen]
    means = normal_between(low, high, rng.random(samples))
    scores = np.empty((samples, bars))
    for number, generator in enumerate(generators):
        here = chosen // rows == number
        scores[here] = draw(generator)[1][chosen[here] % rows]
    scores += mean_sd * means[:, None]
    return _factors(scores, scatter)


def too_unlikely(finding: str, effective: float) -> RuntimeError:
    return RuntimeError(
        f"{finding} is too unlikely under this model to sample ({effective:,.0f} effective "
        "samples); check the load and the S-N curve"
    )


# Two thirds of the beams are drawn narrower or wider than the truth, to reach late and early
# fractures.
_WIDTHS = np.array([0.5, 1.0, 2.0])


def _score_differences(bars: int, rows: int, rng: np.random.Generator) -> Floats:
    """Scores less their beam's mean, each beam with one of the ``_WIDTHS``."""
    scores = rng.standard_normal((rows, bars))
    scores *= rng.choice(_WIDTHS, (rows, 1))
    scores -= scores.mean(axis=1, keepdims=True)
    return scores


def _log_weights(differences: Floats) -> Floats:
    """The weights that make those differences the ones of standard normal scores."""
    half_square = np.vecdot(differences, differences)[:, None] / 2
    log_ratio = half_square * (1 - _WIDTHS**-2) - (differences.shape[1] - 1) * np.log(_WIDTHS)
    return np.asarray(-np.logaddexp.reduce(log_ratio, axis=1))


def _log_ends(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """log Φ at the ends of a window, mirrored if need be into the lower tail, for its digits."""
    return special.log_ndtr(np.minimum(low, -high)), special.log_ndtr(np.minimum(high, -low))


def normal_between(low: Floats, high: Floats, shares: Floats) -> Floats:
    """The quantiles of standard normal scores that are cut off below and above.

    SciPy's ``truncnorm`` gives the same, but takes a tenth of a remaining-life calculation.
    """
    side = np.where(low > -high, -1, 1)  # −1 where the window is mirrored.
    lower, upper = _log_ends(low, high)
    shares = np.where(side > 0, shares, 1 - shares)
    with np.errstate(divide="ignore"):
        between = np.logaddexp(lower + np.log1p(-shares), upper + np.log(shares))
    return np.asarray(side * special.ndtri_exp(between))


def _log_normal_mass(low: Floats, high: Floats) -> Floats:
    """log(Φ(high) − Φ(low))."""
    lower, upper = _log_ends(low, high)
    with np.errstate(divide="ignore"):
        return np.asarray(upper + np.log(-np.expm1(np.minimum(lower - upper, 0.0))))

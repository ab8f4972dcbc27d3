"""The life of any section, whose bars lie in layers that each have their own stress range."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from rcfatigue_lib import _checks, beams, loads, sn
from rcfatigue_lib._checks import Floats
from rcfatigue_lib._plausible import in_range
from rcfatigue_lib.rul import _bursts, _evidence_weights, _inputs, _strengths
from rcfatigue_lib.rul._evidence_weights import Round, Windows
from rcfatigue_lib.rul._loaded import LoadedSection
from rcfatigue_lib.rul._sequence import StateTable
from rcfatigue_lib.rul.histories import Histories
from rcfatigue_lib.rul.signals import Inspection
from rcfatigue_lib.rul.states import Ints, States

# The standard normal scores that an uncertain load may have.
_LOAD_SCORES = np.linspace(-4.5, 4.5, 19)
# To reach an unlikely finding, they are drawn this much wider than the truth, and then weighted.
_WIDER = 1.5


class LayeredBeam:
    """A section under cycles of moment, whose bars and strands break one by one.

    Each has its own strength, and its own Miner sum at the stress ranges of its layer, which are
    found anew after each fracture. A broken strand loses its prestress. The beam has failed once
    the traffic or a rare load would yield any remaining steel or crush the concrete, or no steel is
    left. "Bars" below includes strands, and lives count cycles of every size.

    Args:
        section: With only the steel at the place in question, as ``member.section_at`` gives it.
            Each layer needs a count. One that is not whole is rounded, and the area is kept.
        curve: The median S-N curve, in MPa of range; or one for each layer, all of one scatter.
        max_moment: Of one repeated cycle, in N·mm, positive in sagging, with the permanent moment.
        min_moment: The other end of that cycle. In hogging it is the larger in size.
        traffic: In place of those two, the cycles that traffic adds to ``permanent_moment``.
        permanent_moment: In N·mm. For one repeated cycle it is by default the moment nearest zero.
        axial_force: Constant, in N, and positive in tension.
        rare_moments: Total moments, in N·mm, that the beam must still be able to carry.
        bond_factors: For each layer, a factor on the stress ranges that damage it.
        load_cov: The coefficient of variation of a lognormal factor, of mean 1, on all that the
            traffic adds. It acts on the damage only.
        miner_cov: That of Miner's sum at fracture, which is also lognormal with a mean of 1.
        curve_error: The standard deviation of the error in the curve's log10 N.

    Attributes:
        counts: The whole number of bars in each of the section's layers.
        is_hogging: Whether the larger moment hogs. The crack is then the one from the top face,
            and otherwise the one from the soffit.
    """

    def __init__(
        self,
        section: beams.Section,
        curve: sn.SNCurve | Sequence[sn.SNCurve],
        *,
        max_moment: float | None = None,
        min_moment: float = 0.0,
        traffic: loads.Cycles | None = None,
        permanent_moment: float | None = None,
        axial_force: float = 0.0,
        rare_moments: ArrayLike = (),
        bond_factors: ArrayLike = 1.0,
        load_cov: float = 0.0,
        miner_cov: float = 0.0,
        curve_error: float = 0.0,
    ) -> None:
        if not isinstance(section, beams.Section):
            raise ValueError(
                "section must be a beams.Section: use member.section_at(position), or a simple "
                "section's layered(concrete_strength=..., yield_strength=...)"
            )
        in_range("force", "axial_force", axial_force)
        self.counts = _whole_counts(section)
        curves = _layer_curves(curve, len(self.counts))
        self._bars, self._scatter = int(self.counts.sum()), curves[0].scatter
        cycles, permanent = _cycles(section, min_moment, max_moment, traffic, permanent_moment)
        rare = _checks.finite("rare_moments", rare_moments).ravel()
        section.require_moment_unit(rare_moments=np.abs(rare).max(initial=0))
        bond = _checks.positive("bond_factors", bond_factors)
        if bond.ndim and bond.shape != self.counts.shape:
            raise ValueError(f"give bond_factors for each of {len(self.counts)} layers")

        load_sd, miner_sd = _log_sd("load_cov", load_cov), _log_sd("miner_cov", miner_cov)
        self._load_scores = _LOAD_SCORES if load_sd else np.zeros(1)
        self._miner_median = math.exp(-(miner_sd**2) / 2)
        _checks.fraction("curve_error", curve_error)
        self._common_sd = math.hypot(miner_sd / math.log(10), curve_error)
        # The last factor is for the typical beam, whose load is as given.
        factors = np.append(np.exp(load_sd * self._load_scores - load_sd**2 / 2), 1.0)
        self._loaded = LoadedSection(
            section,
            self.counts,
            curves,
            cycles,
            permanent_moment=permanent,
            axial_force=float(axial_force),
            rare_moments=rare,
            bond_factors=np.broadcast_to(bond, self.counts.shape),
            factors=factors,
        )
        self.is_hogging = self._loaded.is_hogging
        self._labels = tuple(layer.label for layer in section.layers)
        for kind, moments in {"moment": self._loaded.ends[::-1], "rare moment": rare}.items():
            for moment in moments:
                stresses = section.stresses(moment, axial_force)
                section.require_elastic(stresses, f"under a {kind} of {moment / 1e6:,.6g} kN·m")
        self._table = StateTable(self._loaded)
        if self._table.solved.collapsed[0]:
            raise ValueError("the steel yields in compression part of the way through the cycle")

    def states(self, broken: ArrayLike) -> States:
        """Stresses, median lives and crack depth, with given bars broken and the load as given.

        Args:
            broken: The count in each layer, as one list or as a row for each state.
        """
        counts = np.atleast_2d(broken)
        is_whole = counts.dtype.kind in "iu" and counts.shape[1:] == self.counts.shape
        if not is_whole or (counts < 0).any() or (counts > self.counts).any():
            raise ValueError(
                "broken must give a whole number for each layer, from 0 to its count in "
                f"{self.counts.tolist()}"
            )
        solved = self._loaded.solve(counts)
        lives = np.where(counts < self.counts, 0.0, np.inf)
        stands = solved.stresses[~solved.unsafe]
        lives[~solved.unsafe] = self._loaded.median_lives(stands, np.ones(len(stands)))
        return States(
            labels=self._labels,
            broken=counts,
            max_stresses=solved.max_stresses,
            stress_ranges=solved.stress_ranges,
            median_lives=lives,
            scatter=self._scatter,
            crack_depths=solved.signals[:, 0],
            collapsed=solved.unsafe,
        )

    def stages(self) -> States:
        """The states of a typical beam, from intact to failed.

        Its bars' strengths are evenly spread, in probability, within each layer.
        """
        path = self._typical_path()
        return self.states(self._table.broken[[0, *path]])

    def _typical_path(self) -> Ints:
        shares = np.concatenate([(np.arange(count) + 0.5) / count for count in self.counts])
        factors = 10 ** (self._scatter * special.ndtri(shares))
        _, (path,) = self._table.break_bars(factors[None], np.array([self._load_scores.size]))
        return np.asarray(path[: self._table.solved.unsafe[path].argmax() + 1])

    def signals(self, inspection: Inspection) -> pd.DataFrame:
        """How far each reading has moved since the typical beam was sound, while it has not failed.

        Args:
            inspection: What can be resolved.
        """
        rows = self._typical_path()[:-1]
        changes = self._changes()[rows]
        names = ["neutral axis, mm", "bar strain, microstrain", "deflection, mm"]
        table = pd.DataFrame(inspection.readings(changes), columns=names)
        if not inspection.deflection_per_curvature:
            table[names[2]] = np.nan
        table.insert(0, "bars broken", 1 + np.arange(len(rows)))
        return table.assign(readable=inspection.resolves(changes))

    def whole_lives(
        self, *, samples: int, seed: int, correlation: float = 0.0, burst_probability: float = 0.0
    ) -> Histories:
        """Simulate beams from new to failure, as :func:`fracture_cycles` does for one layer.

        Args:
            samples: The number of beams.
            seed: Of the random numbers.
            correlation: Between the log10 N of any two bars in one beam.
            burst_probability: That a fracture soon brings another in its own layer.
        """
        _inputs.check_draws(self._scatter, correlation, samples, seed)
        _checks.fraction("burst_probability", burst_probability)
        draws = self._bars, self._scatter, correlation, samples, seed
        (factors,) = _strengths.as_built(*draws, block_rows=samples)
        burst_rng = _strengths.burst_generator(seed)
        (rng,) = burst_rng.spawn(1)
        factors = _bursts.add(factors, self.counts, burst_probability, burst_rng)
        factors *= 10 ** (self._common_sd * rng.standard_normal((samples, 1)))
        return self._histories(*self._break_bars(factors, self._load_levels(samples, rng)))

    def after_warning(
        self,
        inspection: Inspection,
        *,
        between: tuple[float, float],
        samples: int,
        seed: int,
        correlation: float = 0.0,
        burst_probability: float = 0.0,
    ) -> Histories:
        """Lives from P, the fracture after which there is always a signal to read.

        The last column of ``cycles`` is the P-F interval. It is zero if failure gives no warning,
        and P is then the failure itself.

        Args:
            inspection: What can be resolved.
            between: Only beams whose P comes between these cycle counts are simulated. Give the
                present age and the end of the period that you plan for: a beam that breaks early
                also breaks fast, so ``(0, math.inf)`` promises a young beam too much warning.
            samples: The number of beams.
            seed: Of the random numbers.
            correlation: Between the log10 N of any two bars in one beam.
            burst_probability: That a fracture soon brings another in its own layer.
        """
        ends = _checks.non_negative("between", between, allow_infinite=True)
        if ends.shape != (2,) or ends[0] >= ends[1]:
            raise ValueError(f"between must be two cycle counts, the lesser first, not {between}")
        _inputs.check_forecast(self._scatter, correlation, ends[0], samples, seed)
        _checks.fraction("burst_probability", burst_probability)
        rng, shift_sd = np.random.default_rng(seed), self._shift_sd(correlation)

        def windows(beams: Round) -> Windows:
            silent = self._silent_fractures(beams.states, inspection)
            at_p = np.take_along_axis(beams.cycles, silent[:, None], axis=1)
            low, high = (_evidence_weights.scores(end, at_p, shift_sd) for end in ends)
            return Windows(low, high)

        finding = f"a warning between {ends[0]:,.0f} and {ends[1]:,.0f} cycles"
        kept = _evidence_weights.given_finding(
            self._rounds(samples, correlation, burst_probability, rng),
            windows,
            finding=finding,
            impossible=f"no simulated beam gives {finding}, or fails then",
            shift_sd=shift_sd,
            samples=samples,
            rng=rng,
        )
        silent = self._silent_fractures(kept.states, inspection)
        lives = self._histories(kept.cycles, kept.states)
        return lives.without_first(silent, kept.cycles[np.arange(samples), silent])

    def remaining_lives(
        self,
        *,
        age: float,
        broken: int = 0,
        hidden: int = 0,
        inspection: Inspection | None = None,
        correlation: float = 0.0,
        burst_probability: float = 0.0,
        samples: int,
        seed: int,
    ) -> Histories:
        """The fractures still to come in a beam that stands, with their cycles counted from now.

        A beam may stand under its traffic, and yet be too weak for the rare load. Its remaining
        life is zero. There is a warning if the model makes the finding a surprise.

        Args:
            age: The cycles carried so far.
            broken: The bars known to have broken, at unknown dates and in unknown layers.
            hidden: How many more may have. Each count is weighed by its probability, so
                ``broken=0, hidden=2`` means "at most two".
            inspection: One that found no more than ``broken``. A hidden count that it could have
                resolved is then less likely, by its probability of detection.
            correlation: Between the log10 N of any two bars in one beam.
            burst_probability: That a fracture soon brings another in its own layer.
            samples: The number of beams.
            seed: Of the random numbers.
        """
        _inputs.check_forecast(self._scatter, correlation, age, samples, seed)
        _checks.fraction("burst_probability", burst_probability)
        _checks.count("broken", broken, least=0, most=self._bars - 1)
        _checks.count("hidden", hidden, least=0)
        shift_sd = self._shift_sd(correlation)
        if broken:
            _inputs.check_can_break(age, self.states(0 * self.counts).median_lives)
            trial = next(self._rounds(1, correlation, 0.0, np.random.default_rng(seed)))
            chance = _evidence_weights.chance_of_a_fracture(trial, age, shift_sd)
            _inputs.doubt_early_fracture(age, chance, "about")
            del trial
        counts = range(broken, min(broken + hidden + 1, self._bars))

        def windows(beams: Round) -> Windows:
            """One for each count of broken bars."""
            edges = _evidence_weights.scores(age, beams.cycles[:, : counts.stop], shift_sd)
            edges = np.column_stack([np.full(len(edges), np.inf), edges])
            chances = self._log_likelihoods(beams.states, counts, inspection or Inspection())
            return Windows(edges[:, broken + 1 :], edges[:, broken:-1], chances)

        rng = np.random.default_rng(seed)
        found = broken if len(counts) == 1 else f"{broken} to {counts[-1]}"
        kept = _evidence_weights.given_finding(
            self._rounds(samples, correlation, burst_probability, rng),
            windows,
            finding=f"{found} broken bars at {age:,.0f} cycles",
            impossible=f"with {broken} bars broken the rest fail at once: no life remains",
            shift_sd=shift_sd,
            samples=samples,
            rng=rng,
        )
        if not broken:
            _inputs.doubt_survival(kept.chance)
        whole = self._histories(kept.cycles, kept.states)
        return whole.without_first(np.minimum(broken + kept.windows, whole.fractures - 1), age)

    def _shift_sd(self, correlation: float) -> float:
        """Of the log10 of all that multiplies a beam's lives alike."""
        mean_sd = self._scatter * math.sqrt(correlation + (1 - correlation) / self._bars)
        return math.hypot(mean_sd, self._common_sd)

    def _rounds(
        self, samples: int, correlation: float, burst_probability: float, rng: np.random.Generator
    ) -> Iterator[Round]:
        """Weighted beams with no shift, without end."""
        rows = max(samples, _strengths.LEAST_IN_ROUND)

        def simulate() -> Round:
            differences = _strengths._score_differences(self._bars, rows, rng)
            factors = _strengths._factors(differences, self._scatter * math.sqrt(1 - correlation))
            factors = _bursts.add(factors, self.counts, burst_probability, rng)
            levels = self._load_levels(rows, rng, _WIDER)
            log_weights = _strengths._log_weights(differences)
            log_weights -= self._load_scores[levels] ** 2 * (1 - _WIDER**-2) / 2
            return Round(*self._break_bars(factors, levels), log_weights)

        while True:
            yield simulate()

    def _silent_fractures(self, states: Ints, inspection: Inspection) -> Ints:
        """How many of each beam's fractures come before its P."""
        numbers = np.arange(1, self._bars + 1)
        stands = numbers <= self._table.solved.unsafe[states].argmax(axis=1)[:, None]
        is_silent = ~inspection.resolves(self._changes())[states]
        return np.asarray((numbers * (is_silent & stands)).max(axis=1))

    def _load_levels(self, samples: int, rng: np.random.Generator, width: float = 1.0) -> Ints:
        chances = special.softmax(-((self._load_scores / width) ** 2) / 2)
        return rng.choice(chances.size, samples, p=chances)

    def _break_bars(self, factors: Floats, levels: Ints) -> tuple[Floats, Ints]:
        cycles, states = self._table.break_bars(factors, levels)
        cycles *= self._miner_median
        return cycles, states

    def _changes(self) -> Floats:
        """In the crack's depth, the strain and the curvature, for each state met so far."""
        signals = self._table.solved.signals
        return np.asarray(signals - signals[0])

    def _log_likelihoods(self, states: Ints, counts: range, inspection: Inspection) -> Floats:
        """The log of the chance that only the first of ``counts`` is found, with each broken."""
        changes, is_readable = self._changes(), np.zeros((len(states), len(counts)), dtype=bool)
        as_seen = changes[states[:, counts[0] - 1]] if counts[0] else 0.0
        for column, count in enumerate(counts[1:], 1):
            is_readable[:, column] = inspection.resolves(changes[states[:, count - 1]] - as_seen)
        with np.errstate(divide="ignore"):
            return np.where(is_readable, np.log1p(-inspection.detection), 0.0)

    def _histories(self, cycles: Floats, states: Ints) -> Histories:
        """Each beam's fractures, up to the first that leaves it unsafe."""
        last = self._table.solved.unsafe[states].argmax(axis=1)
        columns = np.minimum(np.arange(last.max() + 1), last[:, None])
        return Histories(
            cycles=np.take_along_axis(cycles, columns, axis=1),
            crack_growth=self._changes()[np.take_along_axis(states, columns, axis=1), 0],
            fractures=last + 1,
        )


def _log_sd(name: str, cov: float) -> float:
    return math.sqrt(math.log1p(_checks.single_number(_checks.fraction, name, cov) ** 2))


def _layer_curves(curve: sn.SNCurve | Sequence[sn.SNCurve], layers: int) -> list[sn.SNCurve]:
    curves = list(curve) if isinstance(curve, Sequence) else [curve] * layers
    if len(curves) != layers:
        raise ValueError(f"give one curve, or one for each of {layers} layers, not {len(curves)}")
    for own in curves:
        _inputs.check_curve(own)
        if own.scatter != curves[0].scatter:
            raise ValueError("the layers' curves must all have one scatter")
    return curves


def _cycles(
    section: beams.Section,
    low: float,
    high: float | None,
    traffic: loads.Cycles | None,
    permanent: float | None,
) -> tuple[loads.Cycles, float]:
    """The traffic and the permanent moment, from either way of giving them."""
    if permanent is not None:
        section.require_moment_unit(permanent_moment=permanent, strictly=False)
    if traffic is None and high is not None:
        _inputs.check_cycle(low, high)
        section.require_moment_unit(min_moment=low, max_moment=high)
        permanent = float(np.clip(permanent or 0.0, low, high))
        ends = np.array([[low], [high]]) - permanent
        return loads.Cycles(low=ends[0], high=ends[1], counts=np.ones(1)), permanent
    if traffic is None or permanent is None or high is not None or low:
        raise ValueError("give max_moment and min_moment, or else traffic and permanent_moment")
    if traffic.effect != "moment":
        raise ValueError("the section takes cycles of moment, and these are of shear")
    if not (ranges := (traffic.high - traffic.low)[traffic.counts > 0]).any():
        raise ValueError("the traffic has no cycles")
    section.require_moment_unit(traffic=ranges.max(), strictly=False)
    return traffic, float(permanent)


def _whole_counts(section: beams.Section) -> Ints:
    if not section.layers:
        raise ValueError("the section has no steel, so it has no bars to break")
    counts = []
    for layer in section.layers:
        if layer.count is None:
            is_tendon = isinstance(layer, beams.Tendons)
            cure = "count, the number of its strands" if is_tendon else "bars' diameter"
            key = "count" if is_tendon else "diameter_mm"
            raise ValueError(
                f"{layer.label} has an area but no count, and this model breaks its steel one "
                f"piece at a time; give its {cure} (in a beam file, {key})"
            )
        counts.append(max(math.floor(layer.count + 0.5), 1))
    return np.array(counts, dtype=np.int64)

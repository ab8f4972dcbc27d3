"""Miner's rule for bars in several layers: which bar breaks next, and when."""

import numpy as np

from rcfatigue_lib._checks import Floats
from rcfatigue_lib.rul._loaded import LoadedSection, Solved
from rcfatigue_lib.rul.states import Ints

# Stands in for an infinite life, so that the sums stay finite. Its square root counts as infinite.
_ENDLESS = 1e200
_BLOCK_ROWS = 10_000
_MOST_STATES = 200_000
NONE = -1


class StateTable:
    """The states that the simulated beams have reached, each solved once. State 0 is intact."""

    def __init__(self, loaded: LoadedSection) -> None:
        self._loaded = loaded
        layers = len(loaded.counts)
        self.broken = np.zeros((1, layers), dtype=np.int64)
        self.solved = loaded.solve(self.broken)
        self._numbers = {self.broken[0].tobytes(): 0}
        self._following = np.full((1, layers), NONE)
        self._lives = np.full((1, loaded.factors.size, layers), np.nan)

    def lives(self, states: Ints, levels: Ints) -> Floats:
        """Each layer's median life, in states that each have the number of their load factor."""
        factors = self._loaded.factors
        pairs = states * factors.size + levels
        found = self._lives.reshape(-1, self._lives.shape[-1]).take(pairs, axis=0)
        if (is_new := np.isnan(found[:, 0])).any():
            state, level = np.divmod(np.unique(pairs[is_new]), factors.size)
            lives = self._loaded.median_lives(self.solved.stresses[state], factors[level])
            self._lives[state, level] = np.clip(lives, 1 / _ENDLESS, _ENDLESS)
            found = self._lives[states, levels]
        return found

    def after(self, states: Ints, layers: Ints) -> Ints:
        """The state that follows each of ``states``, when a bar breaks in its layer."""
        width = self.broken.shape[1]
        pairs = states * width + layers
        if (is_new := self._following.take(pairs) == NONE).any():
            before, layer = np.divmod(np.unique(pairs[is_new]), width)
            found = self._find(self.broken[before] + np.eye(width, dtype=np.int64)[layer])
            self._following[before, layer] = found
        return self._following.take(pairs)

    def _find(self, broken: Ints) -> Ints:
        """The number of each state, solving any that has not been met."""
        known = len(self._numbers)
        keys = [row.tobytes() for row in broken]
        numbers = np.array([self._numbers.setdefault(key, len(self._numbers)) for key in keys])
        distinct, first = np.unique(numbers, return_index=True)
        if (new := broken[first[distinct >= known]]).size:
            if len(self._numbers) > _MOST_STATES:
                self._numbers = dict(list(self._numbers.items())[:known])
                raise ValueError(
                    f"the bars of these {broken.shape[1]} layers break in over {_MOST_STATES:,} "
                    "ways; join layers that lie at about one depth, or simulate fewer beams"
                )
            parts = zip(self.solved, self._loaded.solve(new), strict=True)
            self.solved = Solved._make(np.concatenate(both) for both in parts)
            self._following = np.concatenate([self._following, np.full(new.shape, NONE)])
            self.broken = np.concatenate([self.broken, new])
            unknown = np.full((len(new), *self._lives.shape[1:]), np.nan)
            self._lives = np.concatenate([self._lives, unknown])
        return numbers

    def break_bars(self, factors: Floats, levels: Ints) -> tuple[Floats, Ints]:
        """The cycles to each beam's fractures, and the state after each.

        ``factors`` has the bars of one layer after another, and ``levels`` the number of each
        beam's load factor. After a beam's collapse, its cycles and its state stay as they are.
        """
        cycles, states = np.zeros(factors.shape), np.zeros(factors.shape, dtype=np.int32)
        for start in range(0, len(factors), _BLOCK_ROWS):
            block = slice(start, start + _BLOCK_ROWS)
            self._break_block(factors[block], levels[block], cycles[block], states[block])
        for fracture in range(1, factors.shape[1]):
            np.copyto(states[:, fracture], states[:, fracture - 1], where=states[:, fracture] == 0)
        cycles[cycles > _ENDLESS**0.5] = np.inf
        return np.maximum.accumulate(cycles, axis=1, out=cycles), states

    def _break_block(self, factors: Floats, levels: Ints, cycles: Floats, states: Ints) -> None:
        """The intact bars of a layer share one Miner sum, so its weakest is always its next."""
        counts = self._loaded.counts
        queues, starts = _queues(factors, counts)
        beams = np.arange(len(factors))  # Those that still stand.
        state = np.zeros(len(beams), dtype=np.int64)
        elapsed = np.zeros(len(beams))
        damage, weakest = np.zeros((len(beams), len(counts))), queues.take(starts, axis=1)
        for fracture in range(cycles.shape[1]):
            lives = self.lives(state, levels)
            waits = (weakest - damage) * lives
            layer = waits.argmin(axis=1)
            breaking = _places(waits, np.arange(len(beams)), layer)
            wait = np.maximum(waits.take(breaking), 0.0)
            elapsed += wait
            damage += wait[:, None] / lives
            state = self.after(state, layer)
            next_bar = starts[layer] + self.broken.take(_places(self.broken, state, layer))
            weakest.put(breaking, queues.take(_places(queues, beams, next_bar)))
            cycles[:, fracture][beams], states[:, fracture][beams] = elapsed, state
            if (falls := self.solved.collapsed[state]).any():
                up = np.flatnonzero(~falls)
                beams, levels, state, elapsed = beams[up], levels[up], state[up], elapsed[up]
                damage, weakest = damage.take(up, axis=0), weakest.take(up, axis=0)
            if not beams.size:
                return


def _places(table: np.ndarray, rows: Ints, columns: Ints) -> Ints:
    """For ``take`` and ``put``, which are much quicker than indexing by row and column."""
    return np.asarray(rows * table.shape[1] + columns)


def _queues(factors: Floats, counts: Ints) -> tuple[Floats, Ints]:
    """Each layer's factors in rising order, closed by infinity, and where each layer starts."""
    end = np.full((len(factors), 1), np.inf)
    layers = np.split(factors, np.cumsum(counts)[:-1], axis=1)
    queues = np.hstack([part for own in layers for part in (np.sort(own, axis=1), end)])
    return queues, np.cumsum(counts + 1) - (counts + 1)

"""The lowest scores among trial surfaces, each of which is a row of numbers from 0 to 1."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from ..model import Model
from .cutting import Slices
from .methods import Solution

_TOE_TURN, _TOE_SHARE = np.radians(10), 0.06
_FREE_ROUNDS = 2
_SETTLED = 5e-4  # the share by which the best trials of a start still differ
Scores = Callable[[Array], Array]


class Goal(NamedTuple):
    """The lowest Fs or, with a `target`, the most force needed to reach it."""

    least_depth: float
    target: float | None = None

    def score(self, fs: Array | float, shear: Array | float) -> Array:
        """Lower is more critical. Above the target it still leads towards a low Fs."""
        spare = np.subtract(fs, self.target or 0)
        return np.where(np.greater_equal(fs, 0), np.where(spare < 0, spare * shear, spare), np.inf)

    def scores(self, slices: Slices, solution: Solution) -> Array:
        return self.score(solution.fs, solution.shear(slices) if self.target else 0.0)

    def admits(self, model: Model, x: Array, y: Array) -> Array:
        """Surfaces that stay in the ground, and are neither a skin nor a sliver before a crack."""
        depth = np.interp(x, model.x, model.tops[0]) - y
        is_wide = x[:, -1] - x[:, 0] > np.maximum(depth[:, -1], 0)
        return np.asarray(
            is_wide & (depth > -1e-6).all(axis=1) & (depth >= self.least_depth).any(axis=1)
        )


class Ends:
    """Places on the ground, from 0 to 1. Steep ground counts for more, to be searched closely."""

    def __init__(self, model: Model) -> None:
        steps = np.diff(model.ground, axis=0)
        self._model, self._turns = model, np.diff(np.arctan2(steps[:, 1], steps[:, 0]))
        # The critical surface often leaves exactly at a toe, so each has a stretch to itself.
        toes = np.argsort(-self._turns, kind="stable")[:3]
        toes = np.sort(toes[self._turns[toes] > _TOE_TURN]) + 1
        self.toes = model.ground[toes]
        self._ground = np.insert(model.ground, toes, self.toes, axis=0)
        lengths = np.abs(steps) @ [1, 2]
        lengths = np.insert(lengths / lengths.sum(), toes, _TOE_SHARE)
        self._measure = np.append(0, np.cumsum(lengths)) / lengths.sum()

    def at(self, places: Array) -> tuple[Array, Array]:
        """x and y of pairs of a lower and an upper end; the upper is at the foot of the crack."""
        x, y = (np.interp(places, self._measure, axis) for axis in self._ground.T)
        if self._model.crack is not None:
            y[:, 1] -= self._model.crack_depth(x[:, 1])
        return x, y

    def pairs(self, count: int, bends: int, more: Array | tuple[()] = ()) -> Array:
        """A grid, with the sharpest bends, the loads' edges and the x in `more` among its marks."""
        ground, loads = self._ground, self._model.loads
        sharpest = self._model.ground[
            np.argsort(-np.abs(self._turns), kind="stable")[:bends] + 1, 0
        ]
        heaviest = sorted(loads, key=lambda load: -load.q)[:4]
        beside = [x for x1, x2, _ in heaviest for x in (2 * x1 - x2, x1, x2)]
        sides = np.add.outer([-1e-9, 1e-9], [*sharpest, *beside, *more])
        marks = np.interp(sides, ground[:, 0], self._measure).mean(axis=0)
        marks = np.union1d(np.linspace(0, 1, count), marks)
        pairs = marks[np.column_stack(np.triu_indices(len(marks), 1))]
        if len(ground) > count // 2:
            # Rough ground has small steep places between the marks.
            fine = np.linspace(0, 1, 5 * count)
            short = [np.column_stack([fine[:-span], fine[span:]]) for span in (1, 2, 3, 5)]
            pairs = np.concatenate([pairs, *short])
        x, y = (np.interp(pairs, self._measure, axis) for axis in ground.T)
        wanted = y[:, 1] > y[:, 0]
        for x1, x2, _ in loads:
            wanted |= (x[:, 0] < x1) & (x[:, 1] > x1) & (x[:, 1] < 2 * x2 - x1)
        return np.asarray(pairs[wanted])


def distinct(trials: Array, scores: Array, count: int, apart: Array) -> Array:
    """The best trials that are not beside a better one."""
    chosen: list[Array] = []
    scores = scores.copy()
    while len(chosen) < count and np.isfinite(scores).any():
        chosen.append(trials[np.argmin(scores)])
        scores[(np.abs(trials - chosen[-1]) < apart).all(axis=1)] = np.inf
    return np.array(chosen).reshape(-1, trials.shape[1])


def descend(starts: Array, scores: Scores, steps: Array, rounds: int, population: int) -> Array:
    """The cross-entropy method, which can follow a narrow or kinked valley. The best come first.

    Only the first len(steps) numbers of a trial move. A start is given up once it falls behind,
    or runs into a better one.
    """
    generator, size, elite_count = np.random.default_rng(0), len(steps), population // 6 + 1
    best, spread = starts, np.tile(np.diag(steps), (len(starts), 1, 1))
    # The ends of a short surface must move by less than its length.
    spread[:, :2] *= np.clip((starts[:, 1] - starts[:, 0]) / (4 * steps[0]), 0.02, 1)[:, None, None]
    for number in range(rounds if len(starts) else 0):
        trials = best[:, None].repeat(population, axis=1)
        moves = generator.standard_normal((len(best), population - 1, size)) @ spread
        trials[:, 1:, :size] = np.minimum(np.maximum(trials[:, 1:, :size] + moves, 0), 1)
        found = scores(trials.reshape(-1, trials.shape[2])).reshape(len(best), -1)
        order = np.argsort(found, kind="stable")[:, :elite_count]
        elite = trials[np.arange(len(best))[:, None], order]
        # Measured from the old centre, the spread stays long in the direction of travel.
        moves = (elite - best[:, None])[..., :size]
        covariance = 0.7 * moves.transpose(0, 2, 1) @ moves / elite_count
        covariance += 0.2 * spread.transpose(0, 2, 1) @ spread + 1e-14 * np.eye(size)
        lowest = found.min(axis=1)
        kept = np.argsort(lowest, kind="stable")
        lead = 0.5 * (1 - number / rounds) ** 4 + 0.01
        kept = kept[lowest[kept] <= lowest.min() + lead * abs(lowest.min())]
        if number >= _FREE_ROUNDS and len(kept) > 1:
            apart = np.abs(elite[kept, None, 0] - elite[kept, 0])
            is_near = (apart[..., :size] < steps / 4).all(axis=2) & ~apart[..., size:].any(axis=2)
            kept = kept[~np.tril(is_near, -1).any(axis=1)]
        best, spread = elite[kept, 0], np.linalg.cholesky(covariance[kept]).transpose(0, 2, 1)
        if (found[kept, order[kept, -1]] - lowest[kept] < _SETTLED * np.abs(lowest[kept])).all():
            break
    return best

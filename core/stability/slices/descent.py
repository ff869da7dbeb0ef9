"""The lowest scores among trial surfaces, each of which is a row of numbers from 0 to 1."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from ..model import Model
from .cutting import Slices
from .ends import Ends
from .methods import Solution

_BATCH = 1500
_TRIALS_PER_RIVAL, _FEWEST_RIVALS, _MOST_RIVALS = 25, 40, 400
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


def in_batches(scores: Scores, trials: Array) -> Array:
    """The scores of a grid of any size, in little memory."""
    return np.concatenate(
        [scores(each) for each in np.array_split(trials, len(trials) // _BATCH + 1)]
    )


def distinct(trials: Array, scores: Array, count: int, apart: Array) -> Array:
    """The best trials that are not beside a better one. The ends count in shares of its span."""
    chosen: list[Array] = []
    scores = scores.copy()
    while len(chosen) < count and np.isfinite(scores).any():
        chosen.append(trials[np.argmin(scores)])
        scores[(np.abs(trials - chosen[-1]) <= _scaled(apart, chosen[-1])).all(axis=1)] = np.inf
    return np.array(chosen).reshape(-1, trials.shape[1])


def promising(grid: Array, scores: Scores, count: int, apart: Array, steps: Array) -> Array:
    """The starts that a grid offers. Many are improved a little before these few are chosen.

    A grid misses each valley's floor by its own amount, so among many cuts that are nearly alike
    the weakest need not come first.
    """
    found = in_batches(scores, grid)
    rivals = min(len(grid) // _TRIALS_PER_RIVAL, _MOST_RIVALS)
    if rivals <= _FEWEST_RIVALS:
        return distinct(grid, found, count, apart)
    leading = np.argsort(found, kind="stable")[: 10 * _MOST_RIVALS]
    best = distinct(grid[leading], found[leading], rivals, apart)
    if not len(best):
        return best
    size, rows = len(steps), np.arange(len(best))
    for share in (1, 0.5, 0.25):
        moves = share * np.concatenate([np.zeros((1, size)), np.eye(size), -np.eye(size)])
        trials = best[:, None].repeat(len(moves), axis=1)
        trials[..., :size] = np.clip(trials[..., :size] + moves * _scaled(steps, trials), 0, 1)
        found = in_batches(scores, trials.reshape(-1, grid.shape[1])).reshape(len(best), -1)
        best = trials[rows, found.argmin(axis=1)]
    return distinct(best, found.min(axis=1), count, apart)


def _scaled(steps: Array, trials: Array) -> Array:
    span = np.abs(trials[..., 1:2] - trials[..., :1])
    return np.where(np.arange(len(steps)) < 2, steps * span, steps)


def descend(
    starts: Array, scores: Scores, ends: Ends, steps: Array, rounds: int, population: int
) -> Array:
    """The cross-entropy method, which can follow a narrow or kinked valley. The best come first.

    Only the first len(steps) numbers of a trial move, its ends by shares of its span. A start is
    given up once it falls behind, or runs into a better one.
    """
    generator, size, elite_count = np.random.default_rng(0), len(steps), population // 6 + 1
    best, spread = starts, _scaled(steps, starts)[:, None] * np.eye(size)
    for number in range(rounds if len(starts) else 0):
        trials = best[:, None].repeat(population, axis=1)
        moves = generator.standard_normal((len(best), population - 1, size)) @ spread
        trials[:, 1:, :size] = np.minimum(np.maximum(trials[:, 1:, :size] + moves, 0), 1)
        reach = 2 * np.sqrt((spread[..., 0] ** 2).sum(axis=1, keepdims=True))
        trials[:, 1::3, 0] = ends.onto_toes(trials[:, 1::3, 0], reach)
        found = scores(trials.reshape(-1, trials.shape[2])).reshape(len(best), -1)
        order = np.argsort(found, kind="stable")[:, :elite_count]
        elite = trials[np.arange(len(best))[:, None], order]
        # Measured from the old centre, the spread stays long in the direction of travel.
        moves = (elite - best[:, None])[..., :size]
        covariance = 0.7 * moves.transpose(0, 2, 1) @ moves / elite_count
        covariance += 0.2 * spread.transpose(0, 2, 1) @ spread + 1e-15 * np.eye(size)
        lowest = found.min(axis=1)
        kept = np.argsort(lowest, kind="stable")
        lead = 0.5 * (1 - number / rounds) ** 4 + 0.01
        kept = kept[lowest[kept] <= lowest.min() + lead * abs(lowest.min())]
        if number >= _FREE_ROUNDS and len(kept) > 1:
            apart = np.abs(elite[kept, None, 0] - elite[kept, 0])
            is_near = (apart[..., :size] < _scaled(steps / 4, elite[kept, 0])).all(axis=2)
            is_near &= ~apart[..., size:].any(axis=2)
            kept = kept[~np.tril(is_near, -1).any(axis=1)]
        best, spread = elite[kept, 0], np.linalg.cholesky(covariance[kept]).transpose(0, 2, 1)
        if (found[kept, order[kept, -1]] - lowest[kept] < _SETTLED * np.abs(lowest[kept])).all():
            break
    return best

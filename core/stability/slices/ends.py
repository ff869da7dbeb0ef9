"""Where on the ground a trial surface may start and stop."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, expand
from ..model import Model

_BEND, _TOE = np.radians([1, 5])
_SHORTEST, _LONGEST_SHARE, _SPAN_RATIO = 0.4, 0.4, 0.65  # m; of the whole ground; between sizes
_LEADS = np.array([0, 0.3, 0.75])  # the share of a short trial that lies below its feature


class Ends:
    """Places on the ground, from 0 to 1. Steep ground counts for more, to be searched closely."""

    def __init__(self, model: Model) -> None:
        steps = np.diff(model.ground, axis=0)
        measure = np.append(0, np.cumsum(np.abs(steps) @ [1, 2]))
        self._model, self._whole, self._measure = model, measure[-1], measure / measure[-1]
        turns = np.diff(np.arctan2(steps[:, 1], steps[:, 0]))
        sharpest = np.argsort(-np.abs(turns).round(6), kind="stable")
        self._bends = self._measure[1:-1][sharpest[np.abs(turns[sharpest]) > _BEND]]
        self._toes = model.ground[1:-1][turns > _TOE]
        self._toe_places = self._measure[1:-1][turns > _TOE]

    def at(self, places: Array) -> tuple[Array, Array]:
        """x and y of pairs of a lower and an upper end; the upper is at the foot of the crack."""
        x, y = (np.interp(places, self._measure, axis) for axis in self._model.ground.T)
        if self._model.crack is not None:
            y[:, 1] -= self._model.crack_depth(x[:, 1])
        return x, y

    def onto_toes(self, places: Array, reach: Array) -> Array:
        """The critical surface often leaves exactly at a toe, which chance would never hit."""
        toes = self._toe_places
        if not len(toes):
            return places
        nearest = toes[np.searchsorted((toes[1:] + toes[:-1]) / 2, places)]
        return np.where(np.abs(nearest - places) < reach, nearest, places)

    def toes_between(self, x: Array) -> tuple[Array, Array, Array]:
        """Each toe between the ends of each trial: the trial's number, and the toe's x and y."""
        first = np.searchsorted(self._toes[:, 0], x[:, 0] + 1e-9)
        stop = np.searchsorted(self._toes[:, 0], x[:, -1] - 1e-9)
        trial, place = expand(np.maximum(stop - first, 0))
        toes = self._toes[first[trial] + place]
        return trial, toes[:, 0], toes[:, 1]

    def grid(self, count: int, bends: int, more: Array | tuple[()] = ()) -> Array:
        """Pairs among even marks, the sharpest bends, heavy loads' edges and the x in `more`."""
        heaviest = sorted(self._model.loads, key=lambda load: -load.q)[:4]
        beside = [x for x1, x2, _ in heaviest for x in (2 * x1 - x2, x1, x2)]
        marks = np.append(self._bends[:bends], self._places([*beside, *more]))
        marks = np.union1d(np.linspace(0, 1, count), marks)
        return self._sliding(marks[np.column_stack(np.triu_indices(len(marks), 1))])

    def round_features(self, least_depth: float, more: Array | tuple[()] = ()) -> Array:
        """Pairs of every size at each place where the section changes, however long it is.

        Where nothing changes, a short slip is no weaker than a longer one.
        """
        model = self._model
        lines = [each.top for each in model.layers[1:]] + [each.varies for each in model.layers]
        bends = [_bends_of(each) for each in (*lines, model.water_table) if each is not None]
        edges = [x for load in model.loads for x in load[:2]]
        others = self._places(np.concatenate([more, *bends]))
        features = np.concatenate([self._places(edges), self._bends, [0, 1], others])
        pairs, span = [np.empty((0, 2))], max(_SHORTEST, least_depth) / self._whole
        while span < _LONGEST_SHARE:
            # Of features that are close for this size, the first stands for all.
            apart = features[np.unique(features // (span / 3), return_index=True)[1]]
            lower = np.subtract.outer(apart, span * _LEADS).ravel()
            pairs.append(np.clip(np.column_stack([lower, lower + span]), 0, 1))
            span /= _SPAN_RATIO
        return self._sliding(np.concatenate(pairs))

    def _places(self, x: Array | list[float]) -> Array:
        return np.asarray(np.interp(x, self._model.ground[:, 0], self._measure))

    def _sliding(self, pairs: Array) -> Array:
        """Those that rise, or that have the edge of a load between them."""
        x, y = (np.interp(pairs, self._measure, axis) for axis in self._model.ground.T)
        wanted = y[:, 1] > y[:, 0]
        for x1, x2, _ in self._model.loads:
            wanted |= (x[:, 0] < x1) & (x[:, 1] > x1) & (x[:, 1] < 2 * x2 - x1)
        return np.asarray(pairs[wanted])


def _bends_of(line: Array) -> Array:
    steps = np.diff(line, axis=0)
    turns = np.diff(np.arctan2(steps[:, 1:], steps[:, :1]), axis=0)
    return np.asarray(line[1:-1, 0][(np.abs(turns) > _BEND).any(axis=1)])

"""Many polylines in one array, in metres east and north."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, expand, length, unit


class Lines:
    """`points` is (n, 2) and `counts` gives each line's share: two or more distinct points."""

    def __init__(self, points: Array, counts: Array) -> None:
        self.points = points
        self.counts = counts
        self.last = np.cumsum(counts) - 1
        self.first = self.last - counts + 1
        steps = np.diff(points, axis=0, append=points[-1:])
        steps[self.last] = 0
        self._heading = unit(steps)
        self._distance = np.cumsum(length(steps)) - length(steps)
        self.lengths = self._distance[self.last] - self._distance[self.first]

    @classmethod
    def straight(cls, start: Array, end: Array) -> Lines:
        return cls(np.stack([start, end], axis=1).reshape(-1, 2), np.full(len(start), 2))

    def __len__(self) -> int:
        return len(self.counts)

    @property
    def start(self) -> Array:
        return self.points[self.first]

    @property
    def end(self) -> Array:
        return self.points[self.last]

    def select(self, lines: Array) -> Lines:
        owner, place = expand(self.counts[lines])
        return Lines(self.points[self.first[lines][owner] + place], self.counts[lines])

    def reversed(self, wanted: Array) -> Lines:
        if not wanted.any():
            return self
        line, place = expand(self.counts)
        vertex = np.where(wanted[line], self.last[line] - place, self.first[line] + place)
        return Lines(self.points[vertex], self.counts)

    def vertices(self, line: int) -> Array:
        return self.points[self.first[line] : self.last[line] + 1]

    def at(self, line: Array, distance: Array) -> Array:
        """The points at a distance along each line, which runs straight on past its ends."""
        vertex = self.first[line]
        if len(self.points) > 2 * len(self):
            overall = self._distance[vertex] + distance
            found = np.searchsorted(self._distance, overall, side="right") - 1
            vertex = np.clip(found, vertex, self.last[line] - 1)
            distance = overall - self._distance[vertex]
        heading = self._heading.take(vertex, axis=0)
        return np.asarray(self.points.take(vertex, axis=0) + heading * distance[..., None])

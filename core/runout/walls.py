"""Walls as lines that nothing passes. A grid would blur them away."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, crossing, expand, length

_SQUARE = 2.0  # m; the side of the squares by which the pieces of wall are looked up


class Walls:
    """`segments` (n, 2, 2) are in metres. No step that is tested may be longer than `longest`."""

    def __init__(self, segments: Array, longest: float) -> None:
        self._side = side = max(_SQUARE, 2 * longest)
        along = segments[:, 1] - segments[:, 0]
        counts = np.ceil(length(along) / side).astype(np.intp) + 1
        segment, place = expand(counts)
        marks = segments[segment, 0] + along[segment] * ((place + 0.5) / counts[segment])[:, None]
        around = np.mgrid[-1:2, -1:2].reshape(2, -1).T * side
        squares = self._squares(marks[:, None] + around).ravel()
        listed = np.unique(np.column_stack([squares, np.repeat(segment, len(around))]), axis=0)
        self._square = np.ascontiguousarray(listed[:, 0])
        # A hair longer, so that nothing slips through the very point where two of them meet.
        self._ends = (segments + along[:, None] * np.array([[-1e-6], [1e-6]]))[listed[:, 1]]

    def first_met(self, starts: Array, ends: Array) -> Array:
        """The share of each step at which it meets a wall; infinite where it meets none."""
        squares = self._squares(starts)
        first = np.searchsorted(self._square, squares)
        step, place = expand(np.searchsorted(self._square, squares, "right") - first)
        start, wall = starts[step].astype(float), self._ends[first[step] + place]
        along = ends[step] - start
        # From a hair behind, since a step may begin on the line itself.
        met, at = crossing(start - along * 1e-3, start + along, wall[:, 0], wall[:, 1])
        share = np.full(len(starts), np.inf)
        np.minimum.at(share, step[met], length((at - start)[met]) / length(along[met]))
        return share

    def _squares(self, points: Array) -> Array:
        square = np.floor(points / self._side).astype(np.int64)
        return np.asarray(square[..., 0] * 2**31 + square[..., 1])

"""Ribs side by side along an unbroken toe, and how the windows' pieces are joined."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, concatenate, cross, smallest_in_group, starts_group, take
from ..zones.crossings import nearby_pairs
from .ribs import Ribs, abreast


@dataclass(frozen=True)
class Stretches:
    """Ribs in order. `stretch` counts up from 0, and `closed` marks the ribs of a ring."""

    ribs: Ribs
    stretch: Array
    closed: Array

    def __len__(self) -> int:
        return len(self.stretch)

    @property
    def first(self) -> Array:
        return starts_group(self.stretch)

    @property
    def last(self) -> Array:
        return np.roll(self.first, -1)

    @cached_property
    def following(self) -> Array:
        """The next rib beside each, or −1."""
        following = np.arange(1, len(self) + 1)
        following[self.last] = np.where(self.closed[self.first], np.flatnonzero(self.first), -1)
        return following

    @property
    def widths(self) -> Array:
        """Each rib's share of the length of its stretch, at half height."""
        ribs = self.ribs
        uphill, step = ribs.uphill, np.diff(ribs.toe + ribs.crest, axis=0, prepend=0) / 2
        across = np.abs(cross(uphill, step)) * ~self.first
        return np.asarray((across + np.roll(across, -1)) / 2)

    def total(self, values: Array) -> Array:
        """On each rib, the sum over its stretch."""
        return np.asarray(np.bincount(self.stretch, values, minlength=1)[self.stretch])

    def grown(self, marks: Array, by: int) -> Array:
        """The marked ribs, and this many on either side of them."""
        first, last = self.first, self.last
        for _ in range(by):
            marks = marks | np.roll(marks, 1) & ~first | np.roll(marks, -1) & ~last
        return marks

    def thinned(self, kept: Array) -> Stretches:
        """Fewer ribs in the same stretches."""
        stretch = np.cumsum(starts_group(self.stretch[kept])) - 1
        return Stretches(take(self.ribs, kept), stretch, self.closed[kept])

    def batches(self, size: int) -> list[Stretches]:
        """Whole stretches that lie near each other, about this many ribs at a time."""
        starts = np.flatnonzero(self.first)
        cuts = [0, *starts[starts_group(starts // size)][1:].tolist(), len(self)]
        return [
            Stretches(
                take(self.ribs, part),
                self.stretch[part] - self.stretch[part][:1],
                self.closed[part],
            )
            for part in map(slice, cuts[:-1], cuts[1:])
        ]

    def parted(self, kept: Array) -> Stretches:
        """Only the ribs that `kept` marks. A stretch ends wherever one is left out."""
        return self.parts(np.flatnonzero(kept))[1]

    def parts(self, rows: Array) -> tuple[Array, Stretches]:
        """The same for ascending rows, and those rows in their new order."""
        wanted = self.following[rows]
        found = np.minimum(np.searchsorted(rows, wanted), len(rows) - 1)
        order, stretch, closed = in_order(np.where(rows[found] == wanted, found, -1))
        return rows[order], Stretches(take(self.ribs, rows[order]), stretch, closed)


@dataclass(frozen=True)
class Piece:
    """A window's ribs. Each has a number that is the same in every window, and the next one's."""

    ribs: Ribs
    number: Array
    following: Array


def in_order(following: Array) -> tuple[Array, Array, Array]:
    """The items chain by chain, each one's chain, and whether that is a ring; −1 ends a chain."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    each, linked = np.arange(len(following)), np.flatnonzero(following >= 0)
    if not len(each):
        return each, each, each > 0
    graph = coo_matrix((np.ones(len(linked)), (linked, following[linked])), shape=(len(each),) * 2)
    chain = connected_components(graph, directed=False)[1]
    is_ring = np.bincount(chain, following < 0) == 0
    head = np.unique(chain, return_index=True)[1]
    ends = (following < 0) | (is_ring[chain] & (following == head[chain]))
    ahead, to_end = np.where(ends, each, following), (~ends).astype(np.intp)
    while (more := to_end[ahead]).any():
        to_end, ahead = to_end + more, ahead[ahead]
    order = np.lexsort((-to_end, chain))
    return order, chain[order], is_ring[chain[order]]


def strung(ribs: Ribs, following: Array) -> Stretches:
    order, stretch, closed = in_order(following)
    return Stretches(take(ribs, order), stretch, closed)


def joined(pieces: list[Piece]) -> Stretches:
    ribs = concatenate([piece.ribs for piece in pieces])
    number = np.concatenate([piece.number for piece in pieces])
    wanted = np.concatenate([piece.following for piece in pieces])
    if not len(number):
        return strung(ribs, number)
    order = np.argsort(number)
    found = order[np.minimum(np.searchsorted(number, wanted, sorter=order), len(order) - 1)]
    following = np.where(number[found] == wanted, found, -1)
    # Two windows can differ over a rib at their seam; each rib follows one other at most.
    is_first = np.zeros(len(number), bool)
    is_first[np.unique(following, return_index=True)[1]] = True
    return mended(strung(ribs, np.where(is_first, following, -1)))


def mended(faces: Stretches) -> Stretches:
    """One stretch goes on in another whose first rib stands beside its last: the toe has jumped."""
    ribs, following = faces.ribs, faces.following.copy()
    is_tail, is_head = faces.last & ~faces.closed, faces.first & ~faces.closed
    ends = np.flatnonzero(is_tail | is_head)
    if not len(ends):
        return faces
    pairs = ends[nearby_pairs(ribs.toe[ends], ribs.crest[ends])]
    a, b = np.concatenate([pairs, pairs[:, ::-1]]).T
    wanted = is_tail[a] & is_head[b] & (faces.stretch[a] != faces.stretch[b])
    a, b = a[wanted], b[wanted]
    shared = np.minimum(ribs.crest_z[a], ribs.crest_z[b]) - np.maximum(ribs.toe_z[a], ribs.toe_z[b])
    best = np.flatnonzero(abreast(ribs, a, b) & (shared > 1))
    for side in (a, b):
        best = best[smallest_in_group(side[best], -shared[best])]
    following[a[best]] = b[best]
    return strung(ribs, following)


def stacked(parts: list[Stretches]) -> Stretches:
    stretch = np.cumsum(np.concatenate([part.first for part in parts])) - 1
    closed = np.concatenate([part.closed for part in parts])
    return Stretches(concatenate([part.ribs for part in parts]), stretch, closed)

"""Which sections that cross can be left out, and which changes to them lose land."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, length, middles
from ..debris import Debris
from ..zones.pieces import is_near
from . import tuning
from .covering import is_held, zone_pieces
from .stretches import Stretches
from .uncrossing import crossing_pairs

_NEAR = 60.0  # m from a section that crosses, within which others may hold its land
_TRIALS = 6


def near_crossings(sections: Stretches) -> Array:
    """The whole stretches that may have a part in untangling those sections that cross."""
    ribs = sections.ribs
    rows = np.unique(crossing_pairs(ribs)[0])
    if not len(rows):
        return np.zeros(len(ribs), bool)
    line, share = middles((ribs.run[rows] / tuning.MEANT).astype(np.intp) + 1)
    marks = ribs.toe[rows[line]] + (ribs.crest - ribs.toe)[rows[line]] * share
    ends = np.stack([ribs.toe, ribs.crest])
    boxes = np.stack([ends.min(axis=0) - _NEAR, ends.max(axis=0) + _NEAR])
    return np.asarray(sections.total(is_near(boxes, marks)) > 0)


def needful(sections: Stretches, debris: Debris, widest: float, is_settled: Array) -> Array:
    """All but those that cross another, and whose land the others' zones hold anyway.

    No two toes are left over `widest` apart. Unless a section `is_settled` it may yet be cut at
    its toe, so it does not hold the land below a settled one's: no probe would find that missing.
    """
    ribs, count = sections.ribs, len(sections)
    pairs = crossing_pairs(ribs)[0]
    kept, is_needed, each = np.ones(count, bool), np.zeros(count, bool), np.arange(count)
    if not len(pairs):
        return kept
    whole = zone_pieces(sections, debris)
    for _ in range(_TRIALS):
        pairs = pairs[kept[pairs].all(axis=1)]
        before, after = _beside(sections, kept)
        is_needed |= length(ribs.toe[after] - ribs.toe[before]) > widest
        rank = np.bincount(pairs.ravel(), minlength=count) * ~is_needed - each / count
        # One of each pair at a time, and never two neighbours.
        tried = rank > 0
        tried[np.where(rank[pairs[:, 0]] < rank[pairs[:, 1]], *pairs.T)] = False
        tried &= ~tried[before] | (before == each)
        if not tried.any():
            break
        # The land of those that went earlier must stay held, or it would go little by little.
        blamed = np.where(kept, each, [before, after])[:, whole.rows].swapaxes(0, 1).reshape(-1, 4)
        at_stake = np.flatnonzero(tried[blamed].any(axis=1))
        left = zone_pieces(sections.thinned(kept & ~tried), debris)
        held = is_held(whole, at_stake, left)
        if not is_settled.all():
            firm = left.some(is_settled[kept & ~tried][left.rows].all(axis=1))
            rows = np.flatnonzero(held & is_settled[whole.rows[at_stake]].all(axis=1))
            held[rows] = is_held(whole.feet(), at_stake[rows], firm)
        blamed = blamed[at_stake[~held]]
        is_needed[blamed[tried[blamed]]] = True
        kept &= ~tried | is_needed
    return kept


def losing(before: Stretches, after: Stretches, debris: Debris) -> Array:
    """The sections that were moved, and have left land beside them without its zone."""
    old, new = before.ribs, after.ribs
    is_moved = length(new.toe - old.toe) + length(new.crest - old.crest) > 0
    if not is_moved.any():
        return np.flatnonzero(is_moved)
    whole = zone_pieces(before, debris)
    at_stake = np.flatnonzero(is_moved[whole.rows].any(axis=1))
    rows = whole.rows[at_stake[~is_held(whole, at_stake, zone_pieces(after, debris))]]
    return np.unique(rows[is_moved[rows]])


def _beside(sections: Stretches, kept: Array) -> tuple[Array, Array]:
    """The nearest kept row on either side in the same stretch, or else the row itself."""
    each, rows = np.arange(len(kept)), np.flatnonzero(kept)
    places = np.searchsorted(rows, each) - 1, np.searchsorted(rows, each, "right")
    before, after = (
        np.where(sections.stretch[found] == sections.stretch, found, each)
        for found in (rows.take(place, mode="clip") for place in places)
    )
    return before, after

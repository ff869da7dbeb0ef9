"""Sections that would cross are turned apart. If they still do, one ends at the other."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import notice
from ..arrays import (
    Array,
    concatenate,
    cross,
    crossing,
    dot,
    length,
    middles,
    rotate,
    smallest_in_group,
    take,
    turn,
    unit,
)
from ..debris import Debris
from ..forces import red_reach
from ..terrain.slopes import Rules
from ..zones.crossings import nearby_pairs
from . import tuning
from .covering import is_held, is_near, zone_pieces
from .ribs import Finder, Ribs, measured_again
from .stretches import Stretches

_CLEAR = 0.05  # m
_NEAR = 60.0  # m from a section that crosses, within which others may hold its land
_ROUNDS, _SWEEPS, _TRIALS = 30, 20, 6
_TURNS = np.array([0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1])  # the least first


def turn_apart(sections: Stretches, find: Finder, rules: Rules) -> None:
    """Neighbours that run into each other, as on a spur, turn about their toes."""
    ribs = sections.ribs
    a = np.flatnonzero(sections.following >= 0)
    b, uphill, turned = sections.following[a], ribs.uphill, np.zeros(len(ribs))
    gap = cross(ribs.toe[b] - ribs.toe[a], unit(uphill[a] + uphill[b]))
    side, shorter = np.sign(gap), np.minimum(ribs.run[a], ribs.run[b])
    allowed = 2 * np.arcsin(np.minimum(tuning.NARROWING * np.abs(gap) / (2 * shorter), 1))
    over = turn(uphill[a], uphill[b]) * side - allowed
    for _ in range(_ROUNDS):  # on a high spur, room is made dozens of sections away
        earlier = turned[a]
        for _ in range(_SWEEPS):
            excess = np.maximum(over + (turned[b] - turned[a]) * side, 0) * side / 2
            turned[a] += excess
            turned[b] -= excess
            np.clip(turned, -tuning.WIDEST_TURN, tuning.WIDEST_TURN, out=turned)
        moves = np.abs(turned[a] - earlier) * ribs.run[a] > _CLEAR
        goes_on = np.isin(sections.stretch[a], sections.stretch[a[moves]])
        if not goes_on.any():
            break
        a, b, side, over = (each[goes_on] for each in (a, b, side, over))
    rows = np.flatnonzero(np.abs(turned) * ribs.run > 10 * _CLEAR)
    new, holds = _turned(take(ribs, rows), turned[rows], find, rules)
    ribs.put(rows[holds], take(new, holds))


def turn_clear(ribs: Ribs, find: Finder, rules: Rules, needed: Array | None = None) -> None:
    """A section that lies across others turns, if it then crosses fewer.

    It turns about its toe, or about the part that is `needed` (see `uncross`), which is renewed.
    """
    needed = np.full((len(ribs), 2), np.nan) if needed is None else needed
    count, angles = len(ribs), tuning.WIDEST_TURN * _TURNS
    for tie in (1, -1) if count else ():  # one of each pair at a time, and the two in turn
        pairs = _crossing(ribs)[0]
        if not len(pairs):
            break
        crossings = np.bincount(pairs.ravel(), minlength=count)
        rank = crossings - tie * np.arange(count) / count
        rows = np.unique(np.where(rank[pairs[:, 0]] > rank[pairs[:, 1]], *pairs.T))
        own = np.repeat(rows, len(angles))
        old, turns, part = take(ribs, own), np.tile(angles, len(rows)), needed[own]
        pivot = old.toe + old.uphill * np.nan_to_num(part.mean(axis=1))[:, None]
        old.toe[:], old.crest[:] = (
            pivot + rotate(end - pivot, turns) for end in (old.toe, old.crest)
        )
        new, holds = _turned(old, 0 * turns, find, rules)
        part = part - dot(new.toe - old.toe, old.uphill)[:, None]
        is_whole = (part[:, 0] >= -tuning.RIB_STEP) & (part[:, 1] <= new.run + tuning.RIB_STEP)
        holds = np.where(
            np.isnan(part[:, 0]), holds, is_whole & rules.passes(new.height, new.angle)
        )
        is_new = np.arange(count + len(own)) >= count
        met = np.sort(_crossing(concatenate([ribs, new]), is_new)[0], axis=1)
        other, tried = (met[met[:, 0] < count] - [0, count]).T
        left = np.where(holds, np.bincount(tried[other != own[tried]], minlength=len(own)), count)
        best = smallest_in_group(own, left)
        best = best[left[best] < crossings[rows]]
        ribs.put(own[best], take(new, best))
        needed[own[best]] = part[best]


def _turned(old: Ribs, angle: Array, find: Finder, rules: Rules) -> tuple[Ribs, Array]:
    """Measured again; and whether each is still the same steep slope."""
    crest = old.toe + rotate(old.crest - old.toe, angle)
    new = measured_again(replace(old, crest=crest, crest_cut=old.crest_cut & False), find, rules)
    holds = rules.passes(new.height, new.angle) & (length(new.toe - old.toe) <= tuning.RIB_STEP)
    # Past the height at which yellow stops growing, less of it changes little below the toe.
    holds &= new.height > np.minimum(0.75 * old.height, notice.YELLOW_MOST / 2)
    return new, holds & (np.abs(new.run / old.run - 1) < 0.5)


def uncross(
    ribs: Ribs, find: Finder, rules: Rules, debris: Debris, needed: Array | None = None
) -> None:
    """A crest is cut back only if that leaves the zones below the toe as they were.

    `needed`, shape (n, 2), is NaN for such a section. For one that only fills a gap among others,
    it is the part that must stay, in metres from the toe; the rest may go, at either end.
    It is renewed when a toe moves.
    """
    if not len(ribs):
        return
    needed = np.full((len(ribs), 2), np.nan) if needed is None else needed
    is_firm = np.zeros(len(ribs), bool)
    for _ in range(2):  # one that would no longer be steep stays whole, and the other gives way
        pairs, along = _crossing(ribs)
        cost, at_toe = _costs(take(ribs, pairs), along, needed[pairs], rules, debris)
        cost[is_firm[pairs]] = np.inf
        toe = ribs.toe.copy()
        is_firm[_cut_back(ribs, pairs, along, cost, at_toe, find, rules)] = True
        needed -= length(ribs.toe - toe)[:, None]
        if not is_firm.any():
            break


def _cut_back(
    ribs: Ribs, pairs: Array, along: Array, cost: Array, at_toe: Array, find: Finder, rules: Rules
) -> Array:
    """The cheaper of each pair ends at the other. Returns the rows for which that failed."""
    count = len(ribs)
    span = np.column_stack([np.zeros(count), ribs.run])
    side, each = cost.argmin(axis=1), np.arange(len(pairs))
    # Those that give up most go first, since they may then no longer reach the others.
    order = np.argsort(-cost[each, side], kind="stable")
    order = order[np.isfinite(cost[each, side][order])]
    low, high = span.T.tolist()
    columns = (pairs[order], along[order], side[order], at_toe[each, side][order])
    for (a, b), where, which, is_toe in zip(*(values.tolist() for values in columns)):
        if low[a] < where[0] < high[a] and low[b] < where[1] < high[b]:
            (low if is_toe else high)[(a, b)[which]] = where[which] + (
                _CLEAR if is_toe else -_CLEAR
            )
    is_cut = np.column_stack([low, high]) != span
    rows = np.flatnonzero(is_cut.any(axis=1))
    cut, uphill = take(ribs, rows), ribs.uphill[rows]
    cut.crest[:] = cut.toe + uphill * np.array(high)[rows, None]
    cut.toe[:] += uphill * np.array(low)[rows, None]
    cut.toe_cut[:] |= is_cut[rows, 0]
    cut.crest_cut[:] |= is_cut[rows, 1]
    cut = measured_again(cut, find, rules)
    holds = rules.passes(cut.height, cut.angle) & (cut.run > 0.8 * (np.array(high) - low)[rows])
    ribs.put(rows[holds], take(cut, holds))
    return np.asarray(rows[~holds])


def near_crossings(sections: Stretches) -> Array:
    """The whole stretches that may have a part in untangling those sections that cross."""
    ribs = sections.ribs
    rows = np.unique(_crossing(ribs)[0]) if len(ribs) else np.zeros(0, np.intp)
    if not len(rows):
        return np.zeros(len(ribs), bool)
    line, share = middles((ribs.run[rows] / tuning.MEANT).astype(np.intp) + 1)
    marks = ribs.toe[rows[line]] + (ribs.crest - ribs.toe)[rows[line]] * share
    ends = np.stack([ribs.toe, ribs.crest])
    boxes = np.stack([ends.min(axis=0) - _NEAR, ends.max(axis=0) + _NEAR])
    return np.asarray(sections.total(is_near(boxes, marks)) > 0)


def needful(sections: Stretches, debris: Debris, widest: float) -> Array:
    """All but those that cross another, and whose land the others' zones hold anyway.

    No two toes are left over `widest` apart.
    """
    ribs, count = sections.ribs, len(sections)
    pairs = _crossing(ribs)[0] if count else np.zeros((0, 2), np.intp)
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
        blamed = blamed[at_stake[~is_held(whole, at_stake, left)]]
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


def _crossing(ribs: Ribs, wanted: Array | None = None) -> tuple[Array, Array]:
    """The pairs that cross, and how far up each of the two."""
    pairs = nearby_pairs(ribs.toe, ribs.crest, wanted)
    toe, crest = ribs.toe[pairs.T], ribs.crest[pairs.T]
    meet, at = crossing(toe[0], crest[0], toe[1], crest[1])
    return pairs[meet], length(at[meet, None] - ribs.toe[pairs[meet]])


def _costs(
    ribs: Ribs, along: Array, needed: Array, rules: Rules, debris: Debris
) -> tuple[Array, Array]:
    """The share that each would give up at its crossing, infinite if it may not; and which end."""
    share, is_filling = along / ribs.run, np.isfinite(needed[..., 0])
    height, lower = ribs.height, ribs.height * share
    with np.errstate(all="ignore"):
        red = red_reach(height, ribs.angle, debris) - red_reach(lower, ribs.angle, debris)
    yellow = notice.yellow_reach(height) - notice.yellow_reach(lower)
    keeps_zones = (red <= tuning.INWARD / 2) & (yellow <= tuning.INWARD * tuning.YELLOW)
    at_toe = along < needed[..., 0]
    may = np.where(is_filling, at_toe | (along > needed[..., 1]), keeps_zones)
    may &= np.where(at_toe, height - lower, lower) >= rules.least_height
    cost = np.where(at_toe, share, 1 - share) * np.where(is_filling, 0.1, 1)
    return np.where(may, cost, np.inf), at_toe

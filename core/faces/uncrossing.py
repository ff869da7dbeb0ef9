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
from .ribs import Finder, Ribs, measured_again
from .stretches import Stretches

_CLEAR = 0.05  # m
_ROUNDS, _SWEEPS = 30, 20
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
    for tie in (1, -1):  # one of each pair at a time, and the two in turn
        pairs = crossing_pairs(ribs)[0]
        if not len(pairs):
            break
        crossings = np.bincount(pairs.ravel(), minlength=count)
        rank = crossings - tie * np.arange(count) / count
        rows = np.unique(np.where(rank[pairs[:, 0]] > rank[pairs[:, 1]], *pairs.T))
        own = np.repeat(rows, len(angles))
        turns = np.tile(angles, len(rows))
        new, holds, part = _turned_about(take(ribs, own), turns, needed[own], find, rules)
        is_new = np.arange(count + len(own)) >= count
        met = np.sort(crossing_pairs(concatenate([ribs, new]), is_new)[0], axis=1)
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


def _turned_about(
    old: Ribs, angle: Array, needed: Array, find: Finder, rules: Rules
) -> tuple[Ribs, Array, Array]:
    """As `_turned`, but about any needed part, which must stay on the slope; and that part."""
    pivot = old.uphill * np.nan_to_num(needed.mean(axis=1))[:, None]
    shift = pivot - rotate(pivot, angle)
    toe = old.toe + shift
    new, holds = _turned(replace(old, toe=toe, crest=old.crest + shift), angle, find, rules)
    needed = needed - dot(new.toe - toe, new.uphill)[:, None]
    is_on = (needed[:, 0] >= -tuning.RIB_STEP) & (needed[:, 1] <= new.run + tuning.RIB_STEP)
    is_on &= rules.passes(new.height, new.angle)
    return new, np.where(np.isnan(needed[:, 0]), holds, is_on), needed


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
        pairs, along = crossing_pairs(ribs)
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


def crossing_pairs(ribs: Ribs, wanted: Array | None = None) -> tuple[Array, Array]:
    """The pairs that cross, and how far up each of the two."""
    if not len(ribs):
        return np.zeros((0, 2), np.intp), np.zeros((0, 2))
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

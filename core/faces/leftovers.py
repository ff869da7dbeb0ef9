"""Screening checks itself: plainly steep ground that no zone covers gets ribs of its own.

A straight section tops out where a ridge runs askew to it, and may pass by a gully's side or a
step above. So probes are kept of all plainly steep ground, and held against the zones.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import notice
from ..arrays import Array, cross, dot, expand, groups, rotate, smallest_in_group, take, unit
from ..terrain.slopes import Rules
from . import tuning
from .finding.relief import Relief
from .ribs import Finder, Ribs, abreast, measured
from .stretches import Stretches, strung


@dataclass(frozen=True)
class Probes:
    """Places on steep ground, and the way up at each."""

    at: Array
    uphill: Array

    def __len__(self) -> int:
        return len(self.at)


def probes_of(relief: Relief, row: Array, column: Array, rules: Rules) -> tuple[Array, Array]:
    """Those of these cells that are plainly steep, with plainly high ground above them."""
    gradient = relief.gradient[np.ix_(row, column)]
    steep = np.nonzero(np.abs(gradient) > notice.tan(rules.least_angle + tuning.PLAIN_ANGLE))
    at, uphill = relief.grid.place(row[steep[0]], column[steep[1]]), gradient[steep]
    uphill /= np.abs(uphill)
    height = rules.least_height + tuning.PLAIN_HEIGHT
    run = height / float(notice.tan(rules.least_angle))
    here, near, far = (relief.heights(at + uphill * (run * k)) for k in range(3))
    is_high = (near - here >= height) | (far - here >= 2 * height)
    return at[is_high], uphill[is_high]


def patches_of(probes: Probes, find: Finder, rules: Rules) -> tuple[Probes, Array]:
    """The probes that a section through them puts in red, in patches that face one way."""
    probes = take(probes, _patches(probes) >= 0)
    ribs = _through(probes.at, probes.uphill, find, rules)
    along, under = dot(probes.at - ribs.toe, ribs.uphill), rules.least_height + tuning.PLAIN_HEIGHT
    is_red = (along > 0) & (along < ribs.run * (1 - under / np.maximum(ribs.height, 1e-3)))
    probes = take(probes, is_red & (ribs.angle >= rules.least_angle + tuning.PLAIN_ANGLE))
    patch = _patches(probes)
    return take(probes, patch >= 0), np.unique(patch[patch >= 0], return_inverse=True)[1]


def filling(probes: Probes, patch: Array, find: Finder, rules: Rules) -> Stretches:
    """Parallel ribs across each patch. A narrow one needs one: that is drawn a collapse wide."""
    uphill = unit(np.column_stack([np.bincount(patch, each) for each in probes.uphill.T]))
    aside = rotate(uphill, -np.pi / 2)
    across = dot(probes.at, aside[patch])
    left, right = (across[smallest_in_group(patch, sign * across)] for sign in (1, -1))
    is_wide = right - left > tuning.NARROW_PATCH
    counts = np.ceil((right - left) / tuning.RIB_STEP).astype(np.intp) * is_wide + 1
    owner, place = expand(counts)
    wanted = (left + right)[owner] / 2 + (place - (counts[owner] - 1) / 2) * tuning.RIB_STEP
    # Each goes up from the probe that is nearest to its place.
    order = np.lexsort((across, patch))
    key = (across - left[patch] + patch * 1e5)[order]
    found = np.interp(
        np.clip(wanted, left[owner], right[owner]) - left[owner] + owner * 1e5,
        key,
        np.arange(len(key)),
    )
    nearest = order[np.rint(found).astype(np.intp)]
    at = probes.at[nearest] + aside[owner] * ((wanted - across[nearest]) * is_wide[owner])[:, None]
    ribs = _through(
        at, np.where(is_wide[owner, None], uphill[owner], probes.uphill[nearest]), find, rules
    )
    rows = np.flatnonzero(rules.passes(ribs.height, ribs.angle))
    ahead = np.roll(np.arange(len(rows)), -1)
    is_beside = abreast(ribs, rows, rows[ahead]) & (owner[rows] == owner[rows[ahead]]) & (ahead > 0)
    return strung(take(ribs, rows), np.where(is_beside, ahead, -1))


def lone_sections(
    probes: Probes, patch: Array, find: Finder, rules: Rules
) -> tuple[Stretches, Array]:
    """Sections through the probes themselves, each drawn a collapse wide, until all are held.

    With the part of each that its own probes need, as `needed_of` gives it.
    """
    ribs = _through(probes.at, probes.uphill, find, rules)
    under_crest = ribs.run * notice.RED_BELOW_CREST / ribs.height
    top, left = ribs.run - under_crest, np.arange(len(probes))
    low, high = np.full((2, len(probes)), np.nan)
    while len(left):
        # In each patch, the one whose red goes on farthest above its probe.
        room = top[left] - dot(probes.at[left] - ribs.toe[left], ribs.uphill[left])
        picks = left[smallest_in_group(patch[left], -room)]
        own = picks[np.unique(patch[left], return_inverse=True)[1]]
        away, uphill = probes.at[left] - ribs.toe[own], ribs.uphill[own]
        along, is_beside = dot(away, uphill), np.abs(cross(uphill, away)) < tuning.NARROW_PATCH / 2
        is_held = is_beside & (along > 0) & (along < top[own]) | (left == own)
        np.fmin.at(low, own[is_held], along[is_held])
        np.fmax.at(high, own[is_held], along[is_held])
        left = left[~is_held]
    rows = np.flatnonzero(~np.isnan(low))
    needed = np.column_stack([low - tuning.RIB_STEP, high + tuning.RIB_STEP + under_crest])
    return strung(take(ribs, rows), np.full(len(rows), -1)), needed[rows].clip(
        0, ribs.run[rows, None]
    )


def needed_of(ribs: Ribs, probes: Probes) -> Array:
    """The part of each rib that its red needs to cover the probes beside it, from its toe."""
    from scipy.spatial import cKDTree

    counts = (ribs.run / tuning.RIB_STEP).astype(np.intp) + 2
    rib, place = expand(counts)
    along = place / (counts[rib] - 1) * ribs.run[rib]
    away = cKDTree(probes.at).query(ribs.toe[rib] + ribs.uphill[rib] * along[:, None])[0]
    away -= np.minimum.reduceat(away, np.flatnonzero(place == 0))[rib]
    beside = np.where(away <= tuning.RIB_STEP, along, np.nan)
    low, high = (each.reduceat(beside, np.flatnonzero(place == 0)) for each in (np.fmin, np.fmax))
    return np.column_stack([low, high + ribs.run * notice.RED_BELOW_CREST / ribs.height])


def middles_of(probes: Probes, patch: Array) -> Probes:
    return take(probes, np.array([rows[len(rows) // 2] for rows in groups(patch)], np.intp))


def _through(at: Array, uphill: Array, find: Finder, rules: Rules) -> Ribs:
    return measured(at - uphill * tuning.RIB_STEP, at + uphill * tuning.RIB_STEP, find, rules)


def _patches(probes: Probes) -> Array:
    """Each probe's patch, or −1 if that is too small."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import cKDTree

    if not len(probes):
        return np.zeros(0, np.intp)
    a, b = cKDTree(probes.at).query_pairs(1.15 * tuning.WIDEST_SLIT, output_type="ndarray").T
    alike = dot(probes.uphill[a], probes.uphill[b]) > np.cos(tuning.SHARPEST_TURN)
    graph = coo_matrix((np.ones(alike.sum()), (a[alike], b[alike])), shape=(len(probes),) * 2)
    patch = connected_components(graph, directed=False)[1]
    return np.where(np.bincount(patch)[patch] >= tuning.LEAST_LEFTOVER, patch, -1)

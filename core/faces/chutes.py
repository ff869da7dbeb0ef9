"""Sections of their own for chutes, which the sections of a toe line pass over."""

from __future__ import annotations

import numpy as np

from .. import notice
from ..arrays import Array, cross, dot, expand, groups, length, rotate, take, unit
from ..terrain.profile import Ground, working_cell
from ..terrain.slopes import Bounds
from ..zones.pieces import is_covered
from . import tuning
from .along import Stations
from .choosing import inward_on
from .covering import red_pieces
from .ribs import Ribs, measured
from .sites import Laying
from .stretches import Stretches

_ASKEW = np.cos(np.radians(35))  # from square to the line; ground that faces farther off is a side
_STEP = tuning.RIB_STEP / tuning.STATIONS  # m between probes, either way
_LEAST_PROBES = 4  # fewer are a rough spot at the edge of red
_MOST_TRIED = 200  # ribs in one hollow, since each is compared with every probe


def chutes_along(
    stations: Stations, sections: Stretches, ground: Ground, laying: Laying, is_exact: bool
) -> tuple[Ribs, Array]:
    """Ribs up the steep hollows that these sections leave without red, and the station of each.

    Joined to the cliffs beside it, a chute would notch their zones. It is looked for on the
    ground, because the ribs that begin in it turn to its sides.
    """
    from scipy.spatial import cKDTree

    ribs, rules = sections.ribs, laying.rules
    if not len(ribs):
        return ribs, np.zeros(0, np.intp)
    own = cKDTree(stations.at).query(ribs.toe)[1]
    order, each = np.argsort(own), np.arange(len(stations.at))
    ahead = dot(ribs.toe - stations.at[own], stations.uphill[own]) * (not is_exact)
    ahead, run = (np.interp(each, own[order], values[order]) for values in (ahead, ribs.run))
    toes = stations.at + stations.uphill * ahead[:, None]
    red = red_pieces(sections, laying.debris)
    at, start = _missed(toes, stations.uphill, run + tuning.MEANT, red, ground, laying)

    station, never = cKDTree(toes).query(start)[1], np.zeros(len(at), bool)
    bounds = Bounds(np.zeros(len(at)), np.full(len(at), np.nan), never | is_exact, never)
    end = at + unit(at - toes[station]) * tuning.RIB_STEP
    tried = measured(toes[station], end, laying.find, rules, bounds)
    tried.toe_cut[:] = True
    is_sure = rules.passes(tried.height - tuning.PLAIN_HEIGHT, tried.angle - tuning.MARGINAL)
    rows = np.flatnonzero(is_sure & (length(tried.toe - stations.at[station]) < tuning.MEANT))
    rows = rows[_holds(take(tried, rows), at[rows])]
    rows = rows[_fewest(take(tried, rows), at[rows], station[rows])]
    return take(tried, rows), station[rows]


def _missed(
    toes: Array, square: Array, depth: Array, red: Array, ground: Ground, laying: Laying
) -> tuple[Array, Array]:
    """Probes on steep floors well outside red, and where the fall line of each meets the toe."""
    station, place = expand((depth / _STEP).astype(np.intp))
    distance, square = (place + 1) * _STEP, square[station]
    at = toes[station] + square * distance[:, None]
    slack = np.minimum(inward_on(laying.cell) * tuning.RED_TOP, distance)
    rows = np.flatnonzero(~is_covered(at, red) & ~is_covered(at - square * slack[:, None], red))
    uphill, is_floor = _floors(at[rows], square[rows], ground, laying.rules.least_angle)
    rows, uphill = rows[is_floor], uphill[is_floor]
    return at[rows], at[rows] - uphill * (distance[rows] / dot(uphill, square[rows]))[:, None]


def _floors(at: Array, square: Array, ground: Ground, least_angle: float) -> tuple[Array, Array]:
    """The way up at each place; and whether it is steep and plainly lower than both its sides."""
    gauge = working_cell(ground)
    east, north, west, south = ground.heights(
        at + gauge * np.array([[[1, 0]], [[0, 1]], [[-1, 0]], [[0, -1]]])
    )
    gradient = np.nan_to_num(np.column_stack([east - west, north - south])) / (2 * gauge)
    steepness = length(gradient)
    is_floor = steepness > notice.tan(least_angle)
    is_floor &= dot(gradient, square) > _ASKEW * steepness
    aside = rotate(square, np.pi / 2) * tuning.NARROW_PATCH
    here, left, right = ground.heights(np.stack([at, at + aside, at - aside]))
    is_floor &= np.minimum(left, right) > here + tuning.PLAIN_HEIGHT
    return unit(gradient), is_floor


def _holds(ribs: Ribs, at: Array) -> Array:
    """Whether places are in the red of lone sections, on the slope."""
    away, top = at - ribs.toe, ribs.run * (1 - notice.RED_BELOW_CREST / ribs.height)
    along, aside = dot(away, ribs.uphill), np.abs(cross(ribs.uphill, away))
    return np.asarray((along > 0) & (along < top) & (aside < tuning.NARROW_PATCH / 2))


def _fewest(ribs: Ribs, at: Array, station: Array) -> Array:
    """Again and again, the rib that holds most of the probes that are left, nearest its middle."""
    picks, apart = [], tuning.MEANT / _STEP
    order = np.argsort(station, kind="stable")
    for rows in groups(np.cumsum(np.diff(station[order], prepend=0) > apart)):
        rows = order[rows]
        tried = rows[:: len(rows) // _MOST_TRIED + 1]
        some = take(ribs, tried[:, None])
        is_held = _holds(some, at[rows])
        aside = np.abs(cross(some.uphill, at[rows] - some.toe))
        worth = is_held * (1 - aside / (2 * tuning.NARROW_PATCH))
        while True:
            best = worth.sum(axis=1).argmax()
            if np.count_nonzero(worth[best]) < _LEAST_PROBES:
                break
            picks.append(tried[best])
            worth[:, is_held[best]] = 0
    return np.array(picks, np.intp)

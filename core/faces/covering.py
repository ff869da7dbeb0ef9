"""Which places the zones of some sections cover, roughly, without drawing their polygons."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import notice
from ..arrays import Array, expand, length
from ..debris import Debris
from ..forces import red_reach
from ..zones.linking import Layout, link_slopes
from ..zones.zoning import widen_lone
from .ribs import Ribs
from .stretches import Stretches

_GRAIN, _BLOCK = 2.0, 16  # m of the map that is painted, and grains of the blocks that need it


def red_span(ribs: Ribs, debris: Debris) -> tuple[Array, Array]:
    """The foot and the top of red on each."""
    with np.errstate(all="ignore"):
        reach = np.nan_to_num(red_reach(ribs.height, ribs.angle, debris))
    below = np.minimum(notice.RED_BELOW_CREST / ribs.height, 1)
    return (
        ribs.toe - ribs.uphill * reach[:, None],
        ribs.crest - (ribs.crest - ribs.toe) * below[:, None],
    )


def yellow_span(ribs: Ribs) -> tuple[Array, Array]:
    return (
        ribs.toe - ribs.uphill * notice.yellow_reach(ribs.height)[:, None],
        ribs.crest + ribs.uphill * notice.YELLOW_BEHIND_CREST,
    )


class Pieces(NamedTuple):
    """Of each zone, shape (4, n, 2): foot and top on each of two linked sections, the `rows`."""

    red: Array
    yellow: Array
    rows: Array


def zone_pieces(sections: Stretches, debris: Debris) -> Pieces:
    ribs, site = sections.ribs, sections.stretch
    every, each = np.ones(len(site), bool), np.arange(len(site))
    layout = Layout(ribs.toe, ribs.crest, ribs.toe_z, ribs.crest_z, every, every, site, each, each)
    links = link_slopes(layout) if len(site) else np.zeros((0, 2), np.intp)
    lone, width = np.setdiff1d(each, links), debris.resolved(ribs.height).width_m + 0 * each
    row, toe, _, links = widen_lone(ribs.toe, ribs.crest, links, lone, width)
    red, yellow = (
        np.stack([(end[row] + toe - ribs.toe[row])[side] for side in links.T for end in span])
        for span in (red_span(ribs, debris), yellow_span(ribs))
    )
    return Pieces(red, yellow, row[links])


def is_covered(points: Array, pieces: Array) -> Array:
    """To within about a metre."""
    if not len(points):
        return np.zeros(0, bool)
    low = (points.min(axis=0) // _GRAIN - 1) * _GRAIN
    cells = ((points - low) / _GRAIN).astype(np.intp)
    size = cells.max(axis=0) + 2
    p, q, r, s = _near(((pieces - low) / _GRAIN).astype(np.float32), cells, size)
    # Rays across each piece, and points along each ray, closer than the grain.
    across = (1.3 * np.maximum(length(r - p), length(s - q))).astype(np.intp) + 2
    piece, place = expand(across)
    share = (place / (across[piece] - 1)).astype(np.float32)[:, None]
    start, end = p[piece] + (r - p)[piece] * share, q[piece] + (s - q)[piece] * share
    along = (1.3 * length(end - start)).astype(np.intp) + 2
    place, step = expand(along)[1].astype(np.float32), (end - start) / (along[:, None] - 1)
    east, north = (
        np.repeat(start[:, k], along) + np.repeat(step[:, k].astype(np.float32), along) * place
        for k in (0, 1)
    )
    painted = np.zeros(size, bool)
    painted[
        east.clip(0, size[0] - 1).astype(np.intp), north.clip(0, size[1] - 1).astype(np.intp)
    ] = True
    return np.asarray(painted[cells[:, 0], cells[:, 1]])


def _near(corners: Array, cells: Array, size: Array) -> Array:
    """The pieces whose boxes meet a block that has a point."""
    blocks = size // _BLOCK + 1
    counts = np.zeros(blocks + 1, np.int32)
    counts[tuple(cells.T // _BLOCK + 1)] = 1
    counts = counts.cumsum(axis=0).cumsum(axis=1)
    (x0, y0), (x1, y1) = (
        np.clip(ends // _BLOCK, 0, blocks).astype(np.intp).T
        for ends in (corners.min(axis=0), corners.max(axis=0) + _BLOCK)
    )
    return corners[:, counts[x1, y1] - counts[x0, y1] - counts[x1, y0] + counts[x0, y0] > 0]

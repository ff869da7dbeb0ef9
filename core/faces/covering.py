"""The land that the zones of some sections cover, as pieces rather than polygons."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .. import notice
from ..arrays import Array, expand, length, unit
from ..debris import Debris
from ..forces import compute_forces, red_reach
from ..zones.linking import Layout, link_slopes
from ..zones.pieces import SLACK, is_covered
from ..zones.zoning import widen_lone
from . import tuning
from .ribs import Ribs
from .stretches import Stretches

_INSET = 0.2  # of a step between points, so that none lies on a piece's very side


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


def _high_spans(ribs: Ribs, debris: Debris) -> Iterator[tuple[Array, Array]]:
    """Of red's two high parts. On a section that lacks one, it shrinks to the toe."""
    forces, _ = compute_forces(ribs.height, ribs.angle, np.zeros(len(ribs)), debris)
    for reach, top in ((forces.hi_mov_m, forces.hi_mov_top), (forces.hi_dep_m, forces.hi_dep_top)):
        below, above = np.nan_to_num([reach, ribs.run - top])[..., None]
        yield ribs.toe - ribs.uphill * below, ribs.toe + ribs.uphill * above


class Pieces(NamedTuple):
    """Of each zone, shape (4, n, 2): foot and top on each of two linked sections, the `rows`."""

    red: Array
    yellow: Array
    moving: Array
    deposit: Array
    rows: Array
    looseness: Array

    def some(self, which: Any) -> Pieces:
        zones = (each[:, which] for each in (self.red, self.yellow, self.moving, self.deposit))
        red, yellow, moving, deposit = zones
        return Pieces(red, yellow, moving, deposit, self.rows[which], self.looseness[which])

    def feet(self) -> Pieces:
        return self._replace(red=_feet(self.red), yellow=_feet(self.yellow))


def _feet(corners: Array) -> Array:
    """With each top brought down to just above its foot."""
    corners = corners.copy()
    corners[1::2] = corners[::2] + unit(corners[1::2] - corners[::2])
    return corners


def _has_part(corners: Array) -> Array:
    return np.asarray((corners[::2] != corners[1::2]).any(axis=(0, 2)))


def zone_pieces(sections: Stretches, debris: Debris) -> Pieces:
    ribs = sections.ribs
    spans = red_span(ribs, debris), yellow_span(ribs), *_high_spans(ribs, debris)
    (red, yellow, moving, deposit), rows = _joined(sections, debris, *spans)
    return Pieces(red, yellow, moving, deposit, rows, looseness(ribs)[rows].min(axis=1))


def red_pieces(sections: Stretches, debris: Debris) -> Array:
    return _joined(sections, debris, red_span(sections.ribs, debris))[0][0]


def _joined(
    sections: Stretches, debris: Debris, *spans: tuple[Array, Array]
) -> tuple[list[Array], Array]:
    """The pieces of each span, and the two rows of each piece."""
    ribs, site = sections.ribs, sections.stretch
    every, each = np.ones(len(site), bool), np.arange(len(site))
    layout = Layout(ribs.toe, ribs.crest, ribs.toe_z, ribs.crest_z, every, every, site, each, each)
    links = link_slopes(layout) if len(site) else np.zeros((0, 2), np.intp)
    lone, width = np.setdiff1d(each, links), debris.resolved(ribs.height).width_m + 0 * each
    row, toe, _, links = widen_lone(ribs.toe, ribs.crest, links, lone, width)
    pieces = [
        np.stack([(end[row] + toe - ribs.toe[row])[side] for side in links.T for end in span])
        for span in spans
    ]
    return pieces, row[links]


def is_held(pieces: Pieces, which: Array, others: Pieces) -> Array:
    """Whether these pieces lie within the others' zones, to the tolerances of an outline."""
    held, loose = np.ones(len(which), bool), tuning.YELLOW * pieces.looseness[which]
    of_red = np.broadcast_to([[1.0], [tuning.RED_TOP]], (2, len(which)))
    for own, rest, step, tolerances in (
        (pieces.red, others.red, tuning.WIDEST_SLIT, of_red),
        (pieces.yellow, others.yellow, tuning.NARROW_PATCH, np.stack([loose, loose])),
    ):
        rows = np.flatnonzero(held)
        margins = tuning.INWARD * tolerances[:, rows] - SLACK
        points, piece = _spread(own[:, which[rows]], step, margins)
        held[rows[piece[~is_covered(points, rest)]]] = False
    # Below a toe, the red of the slope opposite does not stand for a part with higher forces.
    for own, rest in ((pieces.moving, others.moving), (pieces.deposit, others.deposit)):
        rows = np.flatnonzero(held & _has_part(own[:, which]))
        margins = np.full((2, len(rows)), tuning.INWARD - SLACK)
        points, piece = _spread(_feet(own[:, which[rows]]), tuning.WIDEST_SLIT, margins)
        held[rows[piece[~is_covered(points, rest[:, _has_part(rest)])]]] = False
    return held


def _spread(corners: Array, step: float, margins: Array) -> tuple[Array, Array]:
    """Points over the pieces, but for margins at the foot and the top; and the piece of each."""
    p, q, r, s = corners
    counts = (np.maximum(length(r - p), length(s - q)) / step).astype(np.intp) + 2
    piece, place = expand(counts)
    share = ((place + _INSET) / (counts[piece] - 1 + 2 * _INSET))[:, None]
    foot, top = (a[piece] + (b - a)[piece] * share for a, b in ((p, r), (q, s)))
    run = np.maximum(length(top - foot) - margins.sum(axis=0)[piece], 0)
    counts = (run / step).astype(np.intp) + 2
    line, place = expand(counts)
    along = margins[0, piece[line]] + (run / (counts - 1))[line] * place
    return foot[line] + unit(top - foot)[line] * along[:, None], piece[line]


def looseness(ribs: Ribs) -> Array:
    """Times as far off may the edges of a high slope be that decide less."""
    return np.clip(ribs.height / tuning.HIGH_SLOPE, 1, tuning.MOST_SLACK)

"""The few ribs whose straight joins follow the zones that all of them would draw."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, cross, dot, expand, length, starts_group, turn, unit
from ..debris import Debris
from ..terrain.slopes import Rules
from . import tuning
from .covering import looseness, red_span, yellow_span
from .finding.relief import places
from .ribs import Ribs
from .stretches import Stretches


class _Edge(NamedTuple):
    """A zone's boundary point on each rib, the way out, and the tolerance inwards."""

    at: Array
    outward: Array
    slack: Array


def sections_of(
    dense: Stretches,
    rules: Rules,
    debris: Debris,
    spacing: float,
    cell: float,
    fixed: Array | None = None,
    is_exact: bool = False,
    per_step: int = 1,
) -> Stretches:
    """The ribs that become sections: those at which the outline of the zones bends.

    Douglas and Peucker's line simplification runs on the edges of yellow and red together, and is
    stricter where a join would cut into a zone. Spikes and notches narrower than a collapse are
    passed over. The outline decides first, so that `spacing` (m) and the `fixed` ribs, a mask,
    hardly change it. If the toes are exact, the joins follow them too. `cell` is the DEM's (m),
    and there are `per_step` ribs to a `RIB_STEP`. All tolerances are ours, in `tuning`.

    A bank at 45° that rises evenly from 10 m at its ends to 20 m needs three of its 21 ribs:

    >>> east = np.arange(-30.0, 31, 3)
    >>> height = 20 - np.abs(east) / 3
    >>> ribs = Ribs.of_no_height(np.column_stack([east, 0 * east]), np.column_stack([east, height]))
    >>> ribs.crest_z[:] = height
    >>> dense = Stretches(ribs, np.zeros(21, int), np.zeros(21, bool))
    >>> sections_of(dense, Rules(), Debris(), spacing=50, cell=1).ribs.toe[:, 0].tolist()
    [-30.0, 0.0, 30.0]
    """
    if not len(dense):
        return dense
    edges = _edges(dense.ribs, rules, debris, inward_on(cell))
    fixed = np.zeros(len(dense), bool) if fixed is None else fixed
    if is_exact:
        toe = (dense.ribs.toe - dense.ribs.toe[:1]) @ np.array([1, 1j])
        on_line = [_Edge(toe, 0 * toe, np.full(len(toe), tuning.ON_THE_LINE / tuning.OUTWARD))]
        fixed = fixed | _split(dense.first | dense.last, on_line)
    usual = fixed | ~_stand_out(dense, edges, per_step)
    dense, edges = dense.thinned(usual), [_Edge(*(each[usual] for each in e)) for e in edges]
    ends = dense.first | dense.last
    kept, fixed = _pruned(dense.ribs, _split(ends, edges), ends, edges), fixed[usual]
    kept = kept & ~dense.grown(fixed, 2) | ends | fixed
    kept = _spaced(dense, kept, spacing)
    chosen = dense.thinned(kept & ~_wedges(dense.ribs, kept, ends | fixed, edges))
    return chosen if is_exact else chosen.thinned(~_is_twin(chosen))


def inward_on(cell: float) -> float:
    return max(tuning.INWARD, tuning.INWARD_CELLS * cell)


def _edges(ribs: Ribs, rules: Rules, debris: Debris, inward: float) -> list[_Edge]:
    up, size = ribs.uphill, looseness(ribs)
    slack = (tuning.BORDERLINE if rules.is_borderline else tuning.YELLOW) * size
    ends, ways, slacks = [*yellow_span(ribs)], [-up, up], [slack, slack]
    if not rules.is_borderline:
        ends += red_span(ribs, debris)
        ways, slacks = ways * 2, [*slacks, np.ones(len(ribs)), tuning.RED_TOP * size]
    return [
        _Edge(places(at - ribs.toe[:1]), places(way), (inward * each).astype(np.float32))
        for at, way, each in zip(ends, ways, slacks)
    ]


def _stand_out(dense: Stretches, edges: list[_Edge], per_step: int) -> Array:
    """Ribs in a notch of the outline or alone in a spike, either narrower than a collapse."""
    each, last = np.arange(len(dense)), len(dense) - 1
    beside = [[np.clip(each + way * k * per_step, 0, last) for k in (1, 2, 3)] for way in (-1, 1)]
    beside = [[np.where(dense.stretch[r] == dense.stretch, r, each) for r in rs] for rs in beside]
    result = np.zeros(len(dense), bool)
    for at, outward, slack in edges:
        leeway = tuning.OUTWARD * slack
        out = np.array([[((at[r] - at) * outward.conj()).real for r in rs] for rs in beside])
        result |= (out.max(axis=1) > leeway).all(axis=0) | (out[:, 0] < -leeway).all(axis=0)
    return result


def _error(edges: list[_Edge], rows: Array, a: Array, b: Array, lenience: Any = 1) -> Array:
    """Over 1 where the join from a to b misses a rib's boundary point by too much."""
    error = np.zeros(len(rows), np.float32)
    for at, outward, slack in edges:
        start = at[a]
        join, here = at[b] - start, at[rows] - start
        share = (here * join.conj()).real / (join.real**2 + join.imag**2 + 1e-9)
        off = here - join * np.clip(share, 0, 1)
        is_inward = (off * outward[rows].conj()).real > 0
        limit = np.where(is_inward, 1, tuning.OUTWARD * lenience) * slack[rows]
        error = np.maximum(error, np.abs(off) / limit)
    return error


def _split(ends: Array, edges: list[_Edge]) -> Array:
    """Douglas and Peucker's method, on every stretch at once."""
    kept, rows = ends.copy(), np.flatnonzero(~ends)
    while len(rows):
        picked = np.flatnonzero(kept)
        after = np.searchsorted(picked, rows)
        error = _error(edges, rows, picked[after - 1], picked[after])
        first = starts_group(after)
        worst = np.maximum.reduceat(error, np.flatnonzero(first))[np.cumsum(first) - 1]
        picks = np.flatnonzero((error == worst) & (worst > 1))
        kept[rows[picks[starts_group(after[picks])]]] = True
        rows = rows[(worst > 1) & ~kept[rows]]
    return kept


def _pruned(ribs: Ribs, kept: Array, ends: Array, edges: list[_Edge]) -> Array:
    """Without the ribs that later picks have made needless.

    Where the outline jumps between two that are close together, the outer one is enough.
    """
    for _ in range(4):
        picked = np.flatnonzero(kept)
        inner = np.flatnonzero(~ends[picked])
        if not len(inner):
            break
        a, b = picked[inner - 1], picked[inner + 1]
        pick, place = expand(b - a - 1)
        apart = np.minimum(*(_aside(ribs, ribs.toe, picked[inner], each) for each in (a, b)))
        lenience = np.where(apart < tuning.WIDEST_SLIT, tuning.OUTWARD, 1)
        error = _error(edges, a[pick] + 1 + place, a[pick], b[pick], lenience[pick])
        worst = np.full(len(picked), np.inf)
        worst[inner] = np.maximum.reduceat(error, np.flatnonzero(place == 0))
        kept[picked[(worst <= 1) & (worst <= np.roll(worst, 1)) & (worst < np.roll(worst, -1))]] = (
            False
        )
    return kept


def _wedges(ribs: Ribs, kept: Array, fixed: Array, edges: list[_Edge]) -> Array:
    """Sections that stop at a bench, between close neighbours that go on far above it.

    They would leave a wedge of the upper slope without a zone.
    """
    picked, result = np.flatnonzero(kept), np.zeros(len(kept), bool)
    inner = np.flatnonzero(~fixed[picked])
    a, own, b = picked[inner - 1], picked[inner], picked[inner + 1]
    is_low = ribs.height[own] < np.minimum(ribs.height[a], ribs.height[b]) / 2
    is_low &= length(ribs.toe[b] - ribs.toe[a]) < tuning.MEANT
    result[own] = is_low & (_error(edges[::2], own, a, b, np.inf) <= 1)
    return result


def _is_twin(sections: Stretches) -> Array:
    """An end that lies on the line of the section beside it, and reaches no farther."""
    ribs, first, last, each = sections.ribs, sections.first, sections.last, np.arange(len(sections))
    inner = each + first - last
    aside = _aside(ribs, ribs.toe, inner, each)
    aside = np.maximum(aside, _aside(ribs, ribs.crest, inner, each) / tuning.CREST_SPACING)
    is_within = dot(ribs.toe - ribs.toe[inner], ribs.uphill) > -tuning.SAME_PLACE
    is_within &= ribs.height < ribs.height[inner] + tuning.MARGINAL
    is_end = (first | last) & ~(first | last)[inner] & ~sections.closed
    return np.asarray(is_end & is_within & (aside < tuning.RIB_STEP / 2))


def _spaced(dense: Stretches, kept: Array, spacing: float) -> Array:
    ribs = dense.ribs
    each, uphill = np.arange(len(ribs)), ribs.uphill
    steps = [_aside(ribs, end, each - 1, each) for end in (ribs.toe, ribs.crest)]
    along = np.cumsum(np.maximum(steps[0], steps[1] / tuning.CREST_SPACING) * ~dense.first + 1e-6)
    while True:
        picked = np.flatnonzero(kept)
        a, b = picked[:-1], picked[1:]
        gap = length(ribs.toe[b] - ribs.toe[a])
        # Where the toe only jumps up the slope, no section can stand in between.
        is_aside = _aside(ribs, ribs.toe, a, b) > spacing / 2
        above = length(ribs.crest[b] - ribs.crest[a])
        # A straight join cuts off the head of a hollow.
        is_hollow = (above > tuning.NARROW_PATCH) & (above > 1.4 * gap)
        is_ring = dense.closed[a] & (gap > tuning.RIB_STEP)
        widest = np.where(is_ring, tuning.RING_FAN, tuning.WIDEST_FAN)
        fan = np.abs(turn(uphill[a], uphill[b])) / widest * spacing * (is_hollow | is_ring)
        gap = np.maximum(gap * is_aside, _aside(ribs, ribs.crest, a, b) / tuning.CREST_SPACING)
        gap = np.maximum(gap, fan)
        wide = (gap > spacing) & (b > a + 1)
        if not wide.any():
            return kept
        a, b = a[wide], b[wide]
        parts = np.ceil(gap[wide] / max(spacing - 1.5, spacing / 2)).astype(np.intp)
        interval, place = expand(parts - 1)
        a, b = a[interval], b[interval]
        wanted = along[a] + (along[b] - along[a]) * (place + 1) / parts[interval]
        nearest = np.rint(np.interp(wanted, along, np.arange(len(along)))).astype(np.intp)
        kept[np.clip(nearest, a + 1, b - 1)] = True


def _aside(ribs: Ribs, ends: Array, a: Array, b: Array) -> Array:
    """How far one rib's end lies to the side of another's."""
    return np.abs(cross(unit(ribs.crest[a] - ribs.toe[a]), ends[b] - ends[a]))

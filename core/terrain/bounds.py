"""The one slope of a line that ends on a site's toe line or crest line."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array, concatenate, smallest_in_group, starts_group, take
from ..debris import Debris
from .lines import Lines
from .profile import Ground, working_cell
from .steps import Rules, Slopes

# A slope belongs to a line that covers this much of it, or half of it.
LEAST_OVERLAP = 5.0
# A break this far past a bound that is not exact is still the slope's end.
LEEWAY = 3.0
_OUTWARD = np.array([[-1], [1]])


@dataclass(frozen=True)
class Bounds:
    """Per line, the distances at which its slope ends; NaN for a free end.

    An exact bound is the end itself, and may have a surveyed height. Any other only keeps the
    slope from going on past it. `is_open` bounds were themselves found on too little ground.
    """

    toe_s: Array
    crest_s: Array
    toe_exact: Array
    crest_exact: Array
    toe_z: Any = np.nan
    crest_z: Any = np.nan
    is_open: Any = False

    @classmethod
    def free(cls, count: int) -> Bounds:
        toe_s, crest_s, toe_z, crest_z = np.full((4, count), np.nan)
        return cls(toe_s, crest_s, np.zeros(count, bool), np.zeros(count, bool), toe_z, crest_z)

    @property
    def is_bound(self) -> Array:
        return np.asarray(~(np.isnan(self.toe_s) & np.isnan(self.crest_s)))

    def span(self, lengths: Array) -> Array:
        """Shape (2, n): the stretch of each line in which its slope is looked for."""
        start = np.where(np.isnan(self.toe_s), np.fmin(self.crest_s - LEAST_OVERLAP, 0), self.toe_s)
        free_end = np.fmax(self.toe_s + LEAST_OVERLAP, lengths)
        return np.stack([start, np.where(np.isnan(self.crest_s), free_end, self.crest_s)])


def is_crossed(slopes: Slopes, start: Array, end: Array) -> Array:
    """Whether each slope belongs to this stretch of its line."""
    near, far = np.sort([slopes.toe_s, slopes.crest_s], axis=0)
    start, end = start[slopes.line], end[slopes.line]
    overlap = np.minimum(far, end) - np.maximum(near, start)
    return np.asarray(overlap >= np.minimum(np.minimum(slopes.run, end - start) / 2, LEAST_OVERLAP))


def heights_at(places: Array, lines: Lines, ground: Ground, steps: Slopes) -> Array:
    """At distances of shape (2, n). Within a cell of a break, what was rounded off is put back."""
    line, along = np.tile(steps.line, 2), np.append(steps.toe_s, steps.crest_s)
    nearness = np.maximum(1 - np.abs(places[:, line] - along) / working_cell(ground), 0)
    near, each = np.flatnonzero(nearness.any(axis=0)), np.tile(np.arange(len(lines)), 2)
    found = ground.heights(lines.at(np.append(each, line[near]), np.append(places, along[near])))
    z, at_breaks = found[: len(each)].reshape(2, -1), found[len(each) :]
    lost = np.nan_to_num(np.append(steps.toe_z, steps.crest_z)[near] - at_breaks)
    np.add.at(z.T, line[near], (lost * nearness[:, near]).T)
    return z


def bounded_slopes(
    lines: Lines,
    ground: Ground,
    steps: Slopes,
    unbounded: Slopes,
    bounds: Bounds,
    debris: Debris,
    rules: Rules,
) -> Slopes:
    """For the lines that have a bound, from their single steps and what those join into."""
    span, cell = bounds.span(lines.lengths), working_cell(ground)
    limits = np.stack([bounds.toe_s, bounds.crest_s])
    wanted = np.stack([bounds.toe_exact, bounds.crest_exact]) & ~np.isnan(limits)
    steps = take(steps, bounds.is_bound[steps.line])
    unbounded = take(unbounded, bounds.is_bound[unbounded.line])
    on_ground = heights_at(span, lines, ground, steps)
    surveyed = np.stack([np.broadcast_to(z, len(lines)) for z in (bounds.toe_z, bounds.crest_z)])
    z = np.where(np.isnan(surveyed), on_ground, surveyed)
    exact = wanted & ~np.isnan(z)

    inside = _inside(
        take(steps, steps.crest_s > steps.toe_s), limits, on_ground, exact, cell, rules
    )
    # The rule for steps must see the true toe, or it would join a line that is too gentle.
    first = starts_group(inside.line) & exact[0, inside.line] & is_crossed(inside, *span)
    inside.toe_s[first], inside.toe_z[first] = (each[0, inside.line[first]] for each in (span, z))
    slopes = rules.joined(inside, debris)
    slopes = _one_each(take(slopes, is_crossed(slopes, *span)), bounds, rules)
    bare = np.setdiff1d(np.flatnonzero(exact.any(axis=0) & ~np.isnan(z).any(axis=0)), slopes.line)
    slopes = concatenate([slopes, Slopes.plain(bare, *span[:, bare], *z[:, bare])])
    line = slopes.line

    whole = _whole(slopes, unbounded)
    # A bound on a bench cuts a slope too, unless that would leave it too gentle.
    on_bench = (whole.crest_s > limits[1, line] + LEEWAY) & (slopes.crest_s < limits[1, line])
    to_bound = replace(slopes, crest_s=span[1, line], crest_z=z[1, line])
    moved = exact[:, line]
    moved[1] |= on_bench & rules.passes(to_bound.height, to_bound.angle)
    found_s, found_z, is_open = _ends(slopes)
    along, level = np.where(moved, span[:, line], found_s), np.where(moved, z[:, line], found_z)
    # Only a surveyed height settles an end that lies in unknown ground, or at its edge.
    is_open = (is_open | (wanted & ~exact)[:, line]) & np.isnan(surveyed[:, line])
    is_open[1] |= np.broadcast_to(bounds.is_open, len(lines))[line]
    counted = np.maximum(np.bincount(inside.line, minlength=len(lines))[line], 1)
    result = replace(
        _with_ends(slopes, along, level, is_open),
        step_count=np.where(moved.all(axis=0), counted, slopes.step_count),
    )

    whole_s, whole_z, _ = _ends(whole)
    level = np.where(moved, on_ground[:, line], found_z)
    goes_on = (whole_s - along) * _OUTWARD > max(cell, 1.0)
    beneath, above = goes_on & ((whole_z - level) * _OUTWARD >= rules.lowest_step)
    left_out = _leaves_out(result, unbounded, lines, rules)
    return replace(result, beneath=beneath, above=above, left_out=left_out)


def _ends(slopes: Slopes) -> tuple[Array, Array, Array]:
    """Distances, heights and whether they are open, each of shape (2, n), toes first."""
    return (
        np.stack([slopes.toe_s, slopes.crest_s]),
        np.stack([slopes.toe_z, slopes.crest_z]),
        np.stack([slopes.toe_open, slopes.crest_open]),
    )


def _with_ends(slopes: Slopes, along: Array, z: Array, is_open: Array) -> Slopes:
    return replace(
        slopes,
        toe_s=along[0],
        crest_s=along[1],
        toe_z=z[0],
        crest_z=z[1],
        toe_open=is_open[0],
        crest_open=is_open[1],
    )


def _inside(
    steps: Slopes, limits: Array, heights: Array, exact: Array, cell: float, rules: Rules
) -> Slopes:
    """Rising steps, or what the bounds leave of them."""
    along, z, is_open = _ends(steps)
    limit, height = limits[:, steps.line], heights[:, steps.line]
    past = (along - limit) * _OUTWARD
    is_cut = (past > LEEWAY * ~exact[:, steps.line]) & ~np.isnan(height)
    cut = _with_ends(
        steps,
        np.where(is_cut, limit, along),
        np.where(is_cut, height, z),
        is_open & ~(is_cut & (past > cell)),
    )
    is_outside = (steps.crest_s <= limit[0]) | (steps.toe_s >= limit[1])
    within = np.where(past > 0, height, z)
    is_sliver = (within[1] - within[0] < rules.lowest_step) & (past > steps.run / 2).any(axis=0)
    return take(cut, ~is_outside & ~is_sliver)


def _one_each(slopes: Slopes, bounds: Bounds, rules: Rules) -> Slopes:
    """The first steep or unfinished slope from the bound, the toe's if there are two."""
    counts = rules.passes(slopes.height, slopes.angle) | slopes.toe_open | slopes.crest_open
    from_bound = np.where(np.isnan(bounds.toe_s[slopes.line]), -slopes.crest_s, slopes.toe_s)
    rank = np.where(counts, from_bound - 1e6, -slopes.height)
    return take(slopes, smallest_in_group(slopes.line, rank))


def _row_and_overlap(others: Slopes, slopes: Slopes) -> tuple[Array, Array]:
    """For each of `others`: the row of its line's slope, or −1, and whether it rises there."""
    rows = np.full(max(others.line.max(initial=0), slopes.line.max(initial=0)) + 1, -1)
    rows[slopes.line] = np.arange(len(slopes.line))
    row = rows[others.line]
    toe, crest = (np.append(ends, np.nan)[row] for ends in (slopes.toe_s, slopes.crest_s))
    return row, np.minimum(others.crest_s, crest) > np.maximum(others.toe_s, toe)


def _whole(slopes: Slopes, unbounded: Slopes) -> Slopes:
    """Each slope as far as it would go without its bounds."""
    row, overlaps = _row_and_overlap(unbounded, slopes)
    along, z, is_open = _ends(slopes)
    for own, other in zip((along, z), _ends(take(unbounded, overlaps))):
        np.minimum.at(own[0], row[overlaps], other[0])
        np.maximum.at(own[1], row[overlaps], other[1])
    return _with_ends(slopes, along, z, is_open)


def _leaves_out(slopes: Slopes, unbounded: Slopes, lines: Lines, rules: Rules) -> Array:
    is_steep = rules.passes(unbounded.height, unbounded.angle)
    steep = take(unbounded, is_steep & is_crossed(unbounded, 0 * lines.lengths, lines.lengths))
    row, overlaps = _row_and_overlap(steep, slopes)
    stands_for_it = overlaps & np.append(rules.passes(slopes.height, slopes.angle), False)[row]
    return np.isin(np.arange(len(slopes.line)), row[~stands_for_it])

"""Which ground belongs to a face: steep ground, and the benches over which its steps are one."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from ... import notice
from ...arrays import Array
from ...debris import Debris
from ...terrain.slopes import Rules, Steps, steps_join
from .. import tuning
from .filters import grown, marked
from .relief import Relief


def face_level(relief: Relief, rules: Rules, debris: Debris, corner: list[int]) -> Array:
    """A grid like `relief.z` that is positive on a face. Its zero contour is the toe and crest.

    It starts as the gradient along the fall line less that of the limiting angle. Benches that the
    rule for steps joins, and small gentle islands, are then added. The floors of gullies, and
    benches across which the whole slope is no longer steep, are taken out. Last, each cell near
    the edge is averaged with those beside it along the contour. The method is ours.

    Values are gradients, of which the sign matters. `corner` is the first cell's row and column on
    the whole DEM. A bank of 20 m at 45°, on cells of 2 m, is ten rows wide:

    >>> from gake.core.faces.finding.relief import relief_of
    >>> z = np.tile(np.arange(-29.0, 50, 2).clip(0, 20)[:, None], 30).astype(np.float32)
    >>> level = face_level(relief_of(z, 2.0, 2.0, 1.0), Rules(), Debris(), [0, 0])
    >>> z[level[:, 15] > 0, 15].tolist()
    [1.0, 3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0, 17.0, 19.0]
    """
    # Borderline outlines are drawn loosely, and a fine DEM hides no cliff among them.
    is_loose = rules.is_borderline and relief.fine_grid.cell <= tuning.COARSE_CELL
    voters = partial(_voters, corner=corner, side=2 if is_loose else 1)
    steep = relief.steepness - float(notice.tan(rules.least_angle - tuning.ANGLE_SLACK))
    steep[[0, -1]] = steep[:, [0, -1]] = -1
    level = steep.copy()
    if rules.steps != Steps.SEPARATE:
        reach = int(tuning.BENCH_SEARCH / 2 / relief.grid.cell)
        benches = voters(~(grown(~grown(level > 0, reach), reach) | (level > 0)))
        _join_steps(benches, relief, level, rules, debris)
    _fill(level, relief, tuning.LARGEST_ISLAND)
    floors = relief.steepness - float(notice.tan(rules.least_angle + tuning.STEEP_FLOOR))
    np.minimum(
        level, np.maximum(4 * (1 / tuning.GULLY_RADIUS - relief.hollowness), floors), out=level
    )
    _part_where_not_steep(voters((level > 0) & (steep < -tuning.VOTE)), relief, level, rules)
    level = _along_contours(relief, np.clip(level, -tuning.VOTE, tuning.VOTE))
    _fill(level, relief, tuning.SPECK)
    level[relief.hollowness > 1 / tuning.PIT_RADIUS] = -tuning.VOTE
    # The edge must lie where heights are known: hardly past the centre of the last known cell.
    beyond = -100 if relief.z.shape == relief.fine.shape else -6 * tuning.VOTE
    level[np.isnan(relief.z)] = level[[0, -1]] = level[:, [0, -1]] = beyond
    return level


class _Voters(NamedTuple):
    """Some `cells`, those of them that are `asked`, and which of these answers for each."""

    cells: Array
    asked: Array
    voter: Array

    def chosen(self, answers: Array) -> Array:
        return np.asarray(self.cells[answers[self.voter]])


def _voters(marks: Array, corner: list[int], side: int) -> _Voters:
    """One marked cell is asked in each square of this side."""
    cells = np.flatnonzero(marks)
    if side == 1:
        return _Voters(cells, cells, np.arange(len(cells)))
    row, column = np.divmod(cells, marks.shape[1])
    square = (row + corner[0] % side) // side * marks.shape[1] + (column + corner[1] % side) // side
    first, voter = np.unique(square, return_index=True, return_inverse=True)[1:]
    return _Voters(cells, cells[first], voter)


def _join_steps(
    benches: _Voters, relief: Relief, level: Array, rules: Rules, debris: Debris
) -> None:
    """Each gentle cell between two steps is put to the rule for steps."""
    gentle, at = -level, relief.grid.place(*np.divmod(benches.asked, level.shape[1]))
    result, rows, widest = np.zeros(len(at), bool), np.arange(len(at)), tuning.BENCH_SEARCH
    edge, on = relief.follow(gentle, at, -1, widest)
    rows, at, edge = rows[on], at[on], edge[on]
    toe, edge_z = relief.follow(level, edge, -1)[0], relief.heights(edge)
    on = edge_z - relief.heights(toe) >= rules.lowest_step / 2
    rows, at, edge, toe = rows[on], at[on], edge[on], toe[on]
    foot, on = relief.follow(gentle, at, 1, widest)
    crest = foot
    for turn in range(2):  # a joined slope throws its debris farther
        rows, edge, foot, toe, crest = rows[on], edge[on], foot[on], toe[on], crest[on]
        crest = relief.follow(level, crest, 1)[0]
        toe = relief.follow(level, toe, -1)[0] if turn else toe
        toe_z, foot_z, crest_z = map(relief.heights, (toe, foot, crest))
        upper = crest_z - foot_z
        angle = np.degrees(np.arctan2(upper, np.abs(crest - foot)))
        whole = crest_z - toe_z, np.abs(crest - toe)
        joins = steps_join(upper, angle, np.abs(foot - edge), *whole, debris, rules)
        joins &= upper >= rules.lowest_step / 2
        result[rows[joins]] = True
        level.put(benches.chosen(result), tuning.VOTE)
        on = ~joins


def _part_where_not_steep(benches: _Voters, relief: Relief, level: Array, rules: Rules) -> None:
    """Benches that pass one by one can together leave a slope that is no longer steep."""
    at = relief.grid.place(*np.divmod(benches.asked, level.shape[1]))
    toe, crest = (relief.follow(level, at, way)[0] for way in (-1, 1))
    height = relief.heights(crest) - relief.heights(toe)
    fails = height < notice.tan(rules.least_angle) * np.abs(crest - toe)
    level.put(benches.chosen(fails), -tuning.VOTE)


def _along_contours(relief: Relief, level: Array) -> Array:
    grid, on = relief.grid, level > 0
    row, column = marked(grown(on, 2) & grown(~on, 2))
    at, aside = grid.place(row, column), relief.uphill[row, column] * 1j
    own, known = level[row, column], level + 0 * relief.z
    total = own.copy()
    for share, weight in ((0.5, 0.9), (1.0, 0.6)):
        for side in (share, -share):
            beside = grid.sample(at + aside * (side * tuning.VOTE_SPAN), known)[0]
            total += weight * np.where(np.isnan(beside), own, beside)
    level[row, column] = total / 4
    return level


def _fill(level: Array, relief: Relief, largest: float) -> None:
    """Small gentle patches that the fall lines run through: no summit, and no floor of a bowl."""
    from scipy.ndimage import label

    patch, grid = label(level <= 0)[0].ravel(), relief.grid
    size = np.bincount(patch)
    is_small = size * grid.width * grid.height <= largest
    is_small[0] = False
    cells = np.flatnonzero(is_small.take(patch))
    patch, uphill = patch[cells], relief.uphill.take(cells)
    mean = np.hypot(np.bincount(patch, uphill.real), np.bincount(patch, uphill.imag))
    level.put(cells[mean[patch] > size[patch] / 2], tuning.VOTE)

"""Which ground belongs to a face: steep ground, and the benches over which its steps are one."""

from __future__ import annotations

import numpy as np

from ... import notice
from ...arrays import Array
from ...debris import Debris
from ...terrain.slopes import Rules, Steps, steps_join
from .. import tuning
from .filters import grown, marked
from .relief import Relief


def face_level(relief: Relief, rules: Rules, debris: Debris) -> Array:
    """Positive on a face. Its zero contour is the toe and crest lines."""
    steep = relief.steepness - float(notice.tan(rules.least_angle - tuning.ANGLE_SLACK))
    steep[[0, -1]] = steep[:, [0, -1]] = -1
    level = steep.copy()
    if rules.steps != Steps.SEPARATE:
        _join_steps(relief, level, rules, debris)
    _fill(level, relief, tuning.LARGEST_ISLAND)
    floors = relief.steepness - float(notice.tan(rules.least_angle + tuning.STEEP_FLOOR))
    np.minimum(
        level, np.maximum(4 * (1 / tuning.GULLY_RADIUS - relief.hollowness), floors), out=level
    )
    _part_where_not_steep(relief, level, steep, rules)
    level = _along_contours(relief, np.clip(level, -tuning.VOTE, tuning.VOTE))
    _fill(level, relief, tuning.SPECK)
    level[relief.hollowness > 1 / tuning.PIT_RADIUS] = -tuning.VOTE
    # The edge must lie where heights are known: hardly past the centre of the last known cell.
    beyond = -100 if relief.z.shape == relief.fine.shape else -6 * tuning.VOTE
    level[np.isnan(relief.z)] = level[[0, -1]] = level[:, [0, -1]] = beyond
    return level


def _join_steps(relief: Relief, level: Array, rules: Rules, debris: Debris) -> None:
    """Each gentle cell between two steps is put to the rule for steps."""
    grid, steep, widest = relief.grid, level > 0, tuning.BENCH_SEARCH
    reach = int(widest / 2 / grid.cell)
    cells = np.flatnonzero(~(grown(~grown(steep, reach), reach) | steep))
    gentle, at = -level, grid.place(*np.divmod(cells, level.shape[1]))
    edge, on = relief.follow(gentle, at, -1, widest)
    cells, at, edge = cells[on], at[on], edge[on]
    toe, edge_z = relief.follow(level, edge, -1)[0], relief.heights(edge)
    on = edge_z - relief.heights(toe) >= rules.lowest_step / 2
    cells, at, edge, toe = cells[on], at[on], edge[on], toe[on]
    foot, on = relief.follow(gentle, at, 1, widest)
    crest = foot
    for turn in range(2):  # a joined slope throws its debris farther
        cells, edge, foot, toe, crest = cells[on], edge[on], foot[on], toe[on], crest[on]
        crest = relief.follow(level, crest, 1)[0]
        toe = relief.follow(level, toe, -1)[0] if turn else toe
        toe_z, foot_z, crest_z = map(relief.heights, (toe, foot, crest))
        upper = crest_z - foot_z
        angle = np.degrees(np.arctan2(upper, np.abs(crest - foot)))
        whole = crest_z - toe_z, np.abs(crest - toe)
        joins = steps_join(upper, angle, np.abs(foot - edge), *whole, debris, rules)
        joins &= upper >= rules.lowest_step / 2
        level.put(cells[joins], tuning.VOTE)
        on = ~joins


def _part_where_not_steep(relief: Relief, level: Array, steep: Array, rules: Rules) -> None:
    """Benches that pass one by one can together leave a slope that is no longer steep."""
    row, column = marked((level > 0) & (steep < -tuning.VOTE))
    toe, crest = (relief.follow(level, relief.grid.place(row, column), way)[0] for way in (-1, 1))
    height = relief.heights(crest) - relief.heights(toe)
    fails = height < notice.tan(rules.least_angle) * np.abs(crest - toe)
    level[row[fails], column[fails]] = -tuning.VOTE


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

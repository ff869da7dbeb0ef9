"""Parts a stretch into sites where it turns back on itself: in a gully, or round a ridge."""

from __future__ import annotations

import numpy as np

from ..arrays import length, smallest_in_group, starts_group, take, turn
from . import tuning
from .stretches import Stretches


def sites_of(sections: Stretches) -> Stretches:
    """The two sites share the section at the turn. A ring stays whole."""
    if not len(sections):
        return sections
    ribs, first, widths = sections.ribs, sections.first, sections.widths
    heading = np.cumsum(turn(np.roll(ribs.uphill, 1, axis=0), ribs.uphill) * ~first)
    behind = np.cumsum(widths)
    behind -= behind[first][sections.stretch]
    is_inner = np.minimum(behind, sections.total(widths) - behind) >= tuning.SHORTEST_SITE
    turned, offset = np.zeros((2, len(sections)))
    for end in (ribs.toe, ribs.crest):
        along = np.cumsum(
            np.where(first, 4 * tuning.ARM, length(end - np.roll(end, 1, axis=0))) + 1e-3
        )
        before, after = (
            np.interp(along + arm, along, heading) for arm in (-tuning.ARM, tuning.ARM)
        )
        offset = np.where(abs(after - before) > turned, abs(before + after - 2 * heading), offset)
        turned = np.maximum(turned, abs(after - before))
    is_turn = (turned > tuning.SITE_TURN) & is_inner & ~sections.closed & ~first & ~sections.last
    rows = np.flatnonzero(is_turn)
    cuts = rows[smallest_in_group(np.cumsum(starts_group(is_turn))[rows], offset[rows])]
    row = np.sort(np.append(np.arange(len(sections)), cuts))
    site = np.cumsum(first[row] | ~starts_group(row)) - 1
    return Stretches(take(ribs, row), site, sections.closed[row])

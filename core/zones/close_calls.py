"""How far a zone's edge could be off, given the error of the DEM. All of it is our estimate."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import notice
from ..arrays import Array
from ..debris import Debris
from ..forces import red_reach

# Nobody should rely on a strip between two reds that is narrower than this.
NARROW_GAP = 4.1  # m


@dataclass(frozen=True)
class Doubt:
    """Per section, in metres. A `marginal` slope may be steep or not. If steep, red has `reach`."""

    red: Array
    yellow: Array
    might_be_steep: Array
    marginal: Array
    reach: Array


def errors_of(cell: Any) -> tuple[Array, Array, Array]:
    """Of the toe's place, H and θu, on plane banks. A `cell` of NaN counts as a fine one.

    >>> [float(each) for each in errors_of(5)]
    [3.0, 1.0, 2.0]
    """
    cell = np.fmax(cell, 1.0)
    return 0.5 + cell / 2, 0.125 + 0.175 * cell, 0.75 + cell / 4


def doubt_of(height: Array, angle: Array, cell: Array, debris: Debris) -> Doubt:
    """How far the edges of red and yellow could be off, and whether the slope is surely steep.

    H and θu move either way by the errors that the DEM's cell gives (`errors_of`). An edge's doubt
    is the most that its reach then changes, plus the error of the toe. A slope under the limits
    gets the red that it would have at them. It is our estimate, and no confidence limit.

    `height`, `cell` (m) and `angle` (degrees) have shape (n,). On 1 m cells the toe may be 1 m off
    and H 0.3 m, so yellow, which is 2H, may be 1.6 m off, and a slope of 4.8 m may be steep:

    >>> doubt = doubt_of(np.array([12.0, 4.8, 4.0]), np.full(3, 45.0), np.ones(3), Debris())
    >>> doubt.yellow.round(2).tolist(), doubt.marginal.tolist()
    ([1.6, 1.6, 1.6], [False, True, False])
    """
    toe, in_height, in_angle = errors_of(cell)
    steep = np.maximum(height, notice.STEEP_HEIGHT), np.maximum(angle, notice.STEEP_ANGLE)
    with np.errstate(all="ignore"):
        reach = red_reach(*steep, debris)
        changes = [
            red_reach(steep[0] + up * in_height, np.minimum(steep[1] + by * in_angle, 89), debris)
            for up in (-1, 1)
            for by in (-1, 1)
        ]
    yellow = notice.yellow_reach(height) - notice.yellow_reach(height - in_height)
    at_most, at_least = (
        notice.is_steep(height + k * in_height, angle + k * in_angle) for k in (1, -1)
    )
    return Doubt(
        red=toe + np.nan_to_num(np.abs(changes - reach).max(axis=0)),
        yellow=toe + np.nan_to_num(yellow),
        might_be_steep=at_most,
        marginal=at_most & ~at_least,
        reach=reach,
    )

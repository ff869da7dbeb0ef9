"""Land from which the terrain bars debris, whichever way that goes and however far it runs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .cells import raise_to

MARGIN = 2.0  # m of height: the moving debris's own metre, and one for the DEM
GENTLE = 0.27  # a gradient of 15°, up to which ground never stops debris
MOST_FRICTION = 0.2  # under GENTLE on any of the eight ways, so that no descent stops it either
_WAYS = np.array([(r, c) for r in (-1, 0, 1) for c in (-1, 0, 1) if r or c])


@dataclass(frozen=True)
class Flow:
    """The most mobile of a site's debris: μ, 2a/hsm, its level deposit h1 and its greatest H."""

    friction: float
    decay: float
    deposit: float
    height: float


def may_reach(
    z: Array, cell: float, slope: Array, within: Array, flow: Flow, margin: float = MARGIN
) -> Array:
    """The cells of a grid that debris from anywhere on the `slope` could get to (ours).

    Its head u²/2g follows the equation of Notice 332 along every path inside `within`, without
    loss at the toe or at any turn, and it passes ground that is up to `margin` metres too high.
    On gentle ground the head is never less than the depth of the deposit, so only a steep rise
    ends it. Beyond an unknown cell the head is the whole height of the slope.

    Level ground stops nothing, but the far side of a bank 9 m high is safe:

    >>> z = np.tile(np.interp(np.arange(90), [0, 10, 60, 69], [10, 0, 0, 9]), (3, 1))
    >>> slope, flow = np.tile(np.arange(90) < 10, (3, 1)), Flow(0.26, 0.056, 3.0, 10.0)
    >>> may_reach(z, 1.0, slope, z >= 0, flow)[1, [59, 62, 66, 85]].tolist()
    [True, True, False, False]
    """
    is_gentle = ~(np.hypot(*np.gradient(z, cell)) > GENTLE)
    least = np.where(np.isnan(z), flow.height, np.where(is_gentle, flow.deposit, -np.inf))
    heights, least, is_open = (np.pad(each, 1).ravel() for each in (z, least, within))
    head = np.where(np.pad(slope, 1).ravel(), np.maximum(least, 0), -np.inf)
    shifts, steps = _WAYS @ [z.shape[1] + 2, 1], np.hypot(*_WAYS.T) * cell
    front, friction = np.flatnonzero(np.isfinite(head)), min(flow.friction, MOST_FRICTION)
    while len(front):
        to = front[:, None] + shifts
        drop = np.nan_to_num(heights[front, None] - heights[to])
        new = head[front, None] + drop - friction * steps
        # Drag acts on the smaller head of a step's two ends, which errs towards more.
        slower = np.maximum(np.minimum(new, head[front, None]), 0)
        new += slower * np.expm1(-flow.decay * np.hypot(drop, steps))
        passes = (new > -margin) & is_open[to]
        to, new = to[passes], np.maximum(new[passes], least[to[passes]])
        better = new > head[to] + 0.01
        raise_to(head, to[better], new[better])
        front = np.unique(to[better])
    return np.isfinite(head).reshape(np.add(z.shape, 2))[1:-1, 1:-1]


def rise_before(z: Array, slope: Array, wanted: Array) -> Array:
    """How high the ground climbs on the straight way from the slope to each wanted cell."""
    from scipy.ndimage import distance_transform_edt

    apart, nearest = distance_transform_edt(~slope, return_indices=True)
    ends = np.array(np.nonzero(wanted))
    starts = nearest[:, wanted]
    lowest, climbed = np.full(ends.shape[1], np.inf), np.zeros(ends.shape[1])
    for share in np.linspace(0, 1, int(apart[wanted].max(initial=0)) + 2):
        here = z[tuple(np.rint(starts + (ends - starts) * share).astype(np.intp))]
        lowest = np.minimum(lowest, here)
        climbed = np.maximum(climbed, here - lowest)
    rise = np.zeros(z.shape)
    rise[wanted] = climbed
    return rise

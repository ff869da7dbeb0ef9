"""Signs in the heights themselves that they are not the ground, or not in metres."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

_FEWEST, _MOST_POINTS, _TRIED = 500, 40_000, 2000
_ABOVE, _LAYERED_SHARE = 1.0, 0.04  # m over a plane through the neighbours
_SHEER, _SHEER_SHARE = 3.7, 0.25  # a gradient of 75°
_LEAP, _LEAP_WITHIN = 100.0, 10.0  # m


def is_layered(xyz: Array, metres: float = 1.0) -> bool:
    """Whether many points stand above those all around them. `metres` is in a unit across."""
    from scipy.spatial import cKDTree

    if len(xyz) < _FEWEST:
        return False
    xyz = xyz[:: len(xyz) // _MOST_POINTS + 1] * [metres, metres, 1]
    tried = xyz[:: len(xyz) // _TRIED + 1]
    apart, near = cKDTree(xyz[:, :2], balanced_tree=False).query(tried[:, :2], 13)
    offsets = xyz[near[:, 1:]] - tried[:, None]
    # Opposite neighbours cancel a slope, so a point on one is at their middle.
    turns = np.arctan2(offsets[..., 1], offsets[..., 0]) // (np.pi / 2) % 4
    is_low = offsets[..., 2] < -(_ABOVE + 0.3 * apart[:, 1:])
    sides = sum((is_low & (turns == side)).any(axis=1).astype(int) for side in range(4))
    return bool(np.mean(np.asarray(sides) == 4) > _LAYERED_SHARE)


def fill_value(z: Array) -> float | None:
    """A height of 0 or less that many cells have, far below all the others: undeclared nodata."""
    lowest = np.fmin.reduce(z, None)
    if not lowest <= 0:
        return None
    others = z[z > lowest]
    if not len(others):
        return None
    if lowest < -50:
        return float(lowest) if others.min() > lowest + 40 else None
    is_fill = lowest in (0, -1) and others.min() > lowest + 5 and np.ptp(others) > 1
    return float(lowest) if is_fill else None


def is_sheer_leap(height: Array, angle: Array) -> Array:
    """Whether slopes rise by a leap or more, as steeply as no land does."""
    return np.asarray((height > _LEAP) & (np.tan(np.radians(angle)) > _LEAP / _LEAP_WITHIN))


def is_too_steep(z: Array, cell: tuple[float, float]) -> bool:
    """Whether a grid is steeper than any land, as heights in centimetres make it."""
    for lines, side in ((z[:: len(z) // 64 + 1], cell[0]), (z.T[:: len(z.T) // 64 + 1], cell[1])):
        step = max(int(_LEAP_WITHIN / side), 1)
        rises, leaps = np.abs(np.diff(lines)), np.abs(lines[:, step:] - lines[:, :-step])
        known = np.isfinite(rises).sum()
        if known > _FEWEST and (rises > _SHEER * side).sum() > _SHEER_SHARE * known:
            return True
        if (leaps > _LEAP * max(side / _LEAP_WITHIN, 1)).any():
            return True
    return False

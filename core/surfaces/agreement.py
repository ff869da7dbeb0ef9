"""Whether two surveys of one place show the same ground. Lengths in metres."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

TOLERANCE = 0.3  # public lidar is good to 0.25 m
_NEIGHBOURS, _REACH = 8, 40.0
_MOST_TRIED, _FEWEST_OFF = 60_000, 3
_STEP = 1.0
_FEWEST_CELLS = 100


def disagreement(first: Array, second: Array) -> Array:
    """How far the first lies above the second at the points where they differ; or nothing.

    Both are rows of (east, north, height). Each must be off the other's ground: detail that lies
    between the other's points is no disagreement, and nor are single points.
    """
    if min(len(first), len(second)) <= _NEIGHBOURS:
        return np.zeros(0)
    if first.shape == second.shape:
        apart = np.abs(first - second)
        if apart[:, :2].max() < TOLERANCE / 10 and apart[:, 2].max() < TOLERANCE:
            return np.zeros(0)
    above = _off_the_ground(first, second)
    is_mutual = len(above) >= _FEWEST_OFF and len(_off_the_ground(second, first)) >= _FEWEST_OFF
    return above if is_mutual else np.zeros(0)


def is_slope_map(values: Array, heights: Array, cell: Array) -> bool:
    """Whether a grid holds the slope of another, in degrees or per cent. `cell` is east, north."""
    if min(heights.shape) < 3:
        return False
    gradient = np.hypot(*np.gradient(heights, *cell[::-1]))
    known = np.isfinite(values + heights + gradient)
    values, heights, gradient = values[known], heights[known], gradient[known]
    if len(values) < _FEWEST_CELLS or values.min() < 0:
        return False
    # It must follow the slope far better than it follows the heights, or stays level.
    limit = min(np.abs(each - np.median(each)).mean() for each in (values, values - heights)) / 2
    slopes = np.degrees(np.arctan(gradient)), 100 * gradient
    return any(np.abs(values - slope).mean() < limit for slope in slopes)


def step_between(lines: Array) -> float:
    """The step that runs all along the edge between two sheets, or 0.

    `lines` is (4, n): two lines of cells on either side. A break of slope there is no step.
    """
    rises = np.diff(lines, axis=0)
    rises = rises[:, np.isfinite(rises).all(axis=0)]
    if rises.shape[1] < 20:
        return 0.0
    beyond = rises[1] - np.clip(rises[1], rises[::2].min(axis=0), rises[::2].max(axis=0))
    usual = float(np.median(beyond))
    return abs(usual) if abs(usual) > _STEP else 0.0


def _off_the_ground(points: Array, ground: Array) -> Array:
    """The heights over a plane through the nearest ground, where several in a row are off it."""
    from scipy.spatial import cKDTree

    points = points[:: len(points) // _MOST_TRIED + 1]
    apart, near = cKDTree(ground[:, :2], balanced_tree=False).query(points[:, :2], _NEIGHBOURS)
    offsets = ground[near] - points[:, None]
    turns = np.sort(np.arctan2(offsets[..., 1], offsets[..., 0]), axis=1)
    widest = np.diff(turns, axis=1, append=turns[:, :1] + 2 * np.pi).max(axis=1)
    is_inside = (widest < 0.95 * np.pi) & (apart[:, -1] < _REACH)
    points, offsets = points[is_inside], offsets[is_inside]
    if len(points) < _FEWEST_OFF:
        return np.zeros(0)
    terms, z = offsets.copy(), offsets[..., 2:]
    terms[..., 2] = 1
    turned = terms.transpose(0, 2, 1)
    plane = np.linalg.solve(turned @ terms + 1e-9 * np.eye(3), turned @ z)
    above, rough = -plane[:, 2, 0], np.abs(terms @ plane - z).max(axis=(1, 2))
    is_off = np.abs(above) > TOLERANCE + 2 * rough
    if not is_off.any():
        return np.zeros(0)
    tree = cKDTree(points[:, :2], balanced_tree=False)
    near = tree.query(points[is_off, :2], min(_NEIGHBOURS, len(points)))[1]
    return np.asarray(above[is_off][is_off[near].mean(axis=1) > 0.7])

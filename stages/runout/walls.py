"""The lines of the walls that stop debris."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_points
from ...gis.geometry.line_parts import read_lines
from ...gis.rasters.dem import Dem
from ...gis.tables.table import Table
from ..walls.line import JOINT
from ..works.laying import are_planned

NO_WALLS = np.zeros((0, 2, 2))


def standing(lines: Table, with_planned: bool = False) -> Table:
    return lines if with_planned else lines.take(~are_planned(lines))


def wall_segments(lines: Table | None, dem: Dem) -> Array:
    """Their straight pieces (n, 2, 2) in the DEM's cells, and one across each joint."""
    from scipy.spatial import cKDTree

    if lines is None or not len(lines):
        return NO_WALLS
    parts = read_lines(lines, dem.context, allow_closed=True, longest=np.inf)
    world = transform_points(parts.xyz[:, :2], transform_between(lines.crs, dem.crs, dem.context))
    cells = dem.to_cells(world)
    starts = np.setdiff1d(np.arange(len(cells)), parts.first[1:] - 1)
    ends = np.append(parts.first[:-1], parts.first[1:] - 1)
    ends = ends[np.isfinite(cells[ends]).all(axis=1)]
    joints = cKDTree(cells[ends] * dem.cell_sizes).query_pairs(JOINT, output_type="ndarray")
    segments = cells[np.vstack([np.column_stack([starts, starts + 1]), ends[joints]])]
    return np.asarray(segments[np.abs(segments[:, 1] - segments[:, 0]).sum(axis=1) > 0])


def narrow_openings(segments: Array, widest: float) -> Array:
    """The free ends (n, 2) that have another within `widest`, all in metres."""
    from scipy.spatial import cKDTree

    ends, count = np.unique(segments.reshape(-1, 2), axis=0, return_counts=True)
    if len(free := ends[count == 1]) < 2:
        return np.zeros((0, 2))
    return np.asarray(free[np.unique(cKDTree(free).query_pairs(widest, output_type="ndarray"))])


def walls_in(segments: Array, low: Array, high: Array) -> Array:
    """Those that may pass through a box."""
    is_near = (segments.max(axis=1) >= low) & (segments.min(axis=1) <= high)
    return np.asarray(segments[is_near.all(axis=1)])

"""The fills in the difference of two DEMs, outlined and measured."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array
from ...core.fills.reaches import reaches_to_text
from ...core.fills.shape import SURE_DEPTH, FillShape, label_fills, measure_fill
from ...core.fills.side_resistance import LARGE_ANGLE, size_class
from ...core.fills.valleys import Valley, measure_along, valleys
from ...core.notice import tan
from ...core.progress import Progress
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.fills import FILL_NO, REACHES, SIDE_RISE
from ...gis.fields.zones import AREA
from ...gis.geometry.polygons import PolygonIndex, polygons_of
from ...gis.rasters.masks import cells_in, outline_of
from ...gis.tables.notes import status_columns
from ...gis.tables.table import Table, objects
from .dem_difference import Difference
from .side_resistance import RESULTS

_RISE = DECLARED["fill_rise"]
_MEASURES = (f.FILL_WIDTH, s.DEPTH, s.LENGTH, f.ANGLE, _RISE, DECLARED["fill_m3"], SIDE_RISE)
_FEWEST_CELLS = 4
_ANGLE_DOUBT = 1.0  # degrees


@dataclass(frozen=True)
class Fills:
    """`floors` has each row's course along its valley. `faint` has the areas lost in the noise."""

    table: Table
    floors: list[Array | None]
    faint: Array


@dataclass(frozen=True)
class Finding:
    """With `split`, each valley of a branching fill has a row of its own."""

    least_depth: float
    least_area: float
    split: bool


class _Patch(NamedTuple):
    """`inside` marks its cells in a window of the grid. `whole` is the area of its entire fill."""

    window: tuple[slice, slice]
    inside: Array
    outline: QgsGeometry
    whole: float
    valleys: list[Valley]
    is_part: bool = False


def find_fills(
    ground: Difference, settings: Finding, outlines: Table | None, progress: Progress
) -> Fills:
    """In the CRS of the new DEM; or else the given outlines, measured."""
    frame, noise = ground.after.frame, ground.agreement.scatter
    labels, faint = label_fills(
        ground.smooth, noise, ground.cell, settings.least_depth, settings.least_area
    )
    if outlines is None:
        found = _found(ground, labels, settings.split, progress)
    else:
        found = _given(ground, PolygonIndex.of(outlines, frame).geometries, progress)
    pairs = [(patch, _measure(ground, patch, labels)) for patch in found]
    patches, shapes = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    measured = {
        field: np.round([getattr(shape, field.name, np.nan) for shape in shapes], 2)
        for field in _MEASURES
    }
    area = np.round([np.nan if p.outline.isEmpty() else p.outline.area() for p in patches], 1)
    depth, is_fill = measured[s.DEPTH], np.isfinite(measured[s.DEPTH])
    seen, whole = np.array([_coverage(ground, patch) for patch in patches], bool).reshape(-1, 2).T
    remarks = {
        st.INVALID_GEOMETRY: np.isnan(area),
        st.OFF_DEM: ~seen & (area > 0),
        st.NO_FILL: seen & ~is_fill & (area > 0),
        st.TRUNCATED_FILL: seen & ~whole,
        st.BRANCHING: is_fill & np.array([len(patch.valleys) > 1 for patch in patches], bool),
        st.UNCERTAIN: (depth < SURE_DEPTH * noise) & ground.agreement.is_clear,
        st.ALIGNED: is_fill & ground.is_aligned,
    }
    classes, remarks[st.NEARLY_LARGE] = _classes(ground, patches, shapes)
    columns = {AREA: area, **measured, s.FILL_CLASS: classes, FILL_NO: np.arange(len(area)) + 1}
    columns[REACHES] = objects([reaches_to_text(each.reaches) if each else "" for each in shapes])
    columns.update(status_columns(remarks, len(area)))
    floors = [_floor(ground, patch, shape) for patch, shape in pairs]
    if outlines is not None:
        return Fills(outlines.without(*RESULTS).with_columns(columns), floors, faint[:0])
    polygons = [polygons_of(frame.geometry_from_metres(patch.outline)) for patch in patches]
    table = Table.of(columns).with_geometries(polygons, QgsWkbTypes.Type.MultiPolygon, frame.crs)
    return Fills(table, floors, faint)


def _classes(
    ground: Difference, patches: list[_Patch], shapes: list[FillShape | None]
) -> tuple[Array, Array]:
    """The legal size classes, and the small fills that the DEMs' error could make large."""
    area = np.round([patch.whole for patch in patches], 1)
    angle, height = (
        np.round([getattr(shape, name, np.nan) for shape in shapes], 2)
        for name in ("steepest_deg", "fill_rise")
    )
    classes = np.where(np.isfinite(height), size_class(area, angle, height), "")
    # The outline is known to about half a cell, all round; the toe's height likewise.
    doubt = ground.blur / 2
    at_most = size_class(
        area + 4 * np.sqrt(np.maximum(area, 0)) * doubt,
        angle + _ANGLE_DOUBT,
        height + doubt * tan(LARGE_ANGLE) + min(ground.agreement.scatter, 1),
    )
    return classes, (classes == "small") & (at_most != "small")


def _rim(ground: Difference) -> int:
    return int(np.ceil(2 * ground.blur / ground.cell))


def _window(ground: Difference, low: Any, high: Any) -> tuple[slice, slice]:
    """From and to (row, column), with a rim round them."""
    rim, size = _rim(ground), ground.gain.shape
    start, stop = np.clip([np.subtract(low, rim), np.add(high, rim)], 0, size).astype(int).tolist()
    return slice(start[0], stop[0]), slice(start[1], stop[1])


def _origin(ground: Difference, window: tuple[slice, slice]) -> Array:
    return np.asarray(ground.corner + ground.cell * np.array([window[1].start, window[0].start]))


def _valleys(ground: Difference, window: tuple[slice, slice], inside: Array) -> list[Valley]:
    thickness = ground.smooth[window]
    inside = inside & np.isfinite(thickness)
    if not inside.any():
        return []
    return valleys(inside, thickness, ground.old[window], ground.cell, ground.blur)


def _found(ground: Difference, labels: Array, split: bool, progress: Progress) -> Iterator[_Patch]:
    from scipy.ndimage import find_objects

    boxes = find_objects(labels)
    for number, box in enumerate(boxes, 1):
        progress(number / len(boxes))
        window = _window(ground, [each.start for each in box], [each.stop for each in box])
        inside = labels[window] == number
        outline, parts = _outline(ground, window, inside), _valleys(ground, window, inside)
        if split and len(parts) > 1:
            for part in (part for part in parts if part.inside.any()):
                shape = _outline(ground, window, part.inside)
                yield _Patch(window, part.inside, shape, outline.area(), [part], is_part=True)
        else:
            yield _Patch(window, inside, outline, outline.area(), parts)


def _outline(ground: Difference, window: tuple[slice, slice], inside: Array) -> QgsGeometry:
    return outline_of(inside, _origin(ground, window) - ground.cell / 2, ground.cell)


def _given(ground: Difference, outlines: list[QgsGeometry], progress: Progress) -> Iterator[_Patch]:
    for number, outline in enumerate(outlines):
        progress(number / len(outlines))
        box = outline.boundingBox()
        corners = np.array([(box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())])
        cells = np.nan_to_num((corners - ground.corner) / ground.cell)[:, ::-1]
        window = _window(ground, cells[0], cells[1] + 1)
        corner = _origin(ground, window) - ground.cell / 2
        inside = cells_in(outline, ground.gain[window].shape, corner, ground.cell)
        yield _Patch(window, inside, outline, outline.area(), _valleys(ground, window, inside))


def _coverage(ground: Difference, patch: _Patch) -> tuple[bool, bool]:
    """Whether both DEMs have any of the patch, and whether they have all round it."""
    from scipy.ndimage import binary_erosion

    known = np.isfinite(ground.gain[patch.window])
    if not patch.inside.any():
        return bool(known.any()), True
    return bool(known[patch.inside].any()), bool(binary_erosion(known)[patch.inside].all())


def _measure(ground: Difference, patch: _Patch, labels: Array) -> FillShape | None:
    from scipy.ndimage import binary_dilation

    gain = ground.gain[patch.window]
    known = np.isfinite(gain)
    inside = patch.inside & known
    if (gain[inside] > max(2.5 * min(ground.agreement.scatter, 0.2), 0.1)).sum() < _FEWEST_CELLS:
        return None
    around = binary_dilation(inside, iterations=_rim(ground)) & known
    near = inside | (around & (labels[patch.window] == 0))
    points = _origin(ground, patch.window) + ground.cell * np.argwhere(near)[:, ::-1]
    cells = points, ground.old[patch.window][near], gain[near], inside[near]
    course = _course(ground, patch)
    if len(patch.valleys) == 1 and len(course) > 2 and (patch.is_part or patch.valleys[0].is_bent):
        return measure_along(course, *cells, ground.cell, ground.blur)
    return measure_fill(*cells, ground.cell, ground.blur)


def _course(ground: Difference, patch: _Patch) -> Array:
    return np.asarray(_origin(ground, patch.window) + ground.cell * patch.valleys[0].course)


def _floor(ground: Difference, patch: _Patch, shape: FillShape | None) -> Array | None:
    """That of the main valley, in a fill that has several."""
    if shape is None:
        return None
    return _course(ground, patch) if len(patch.valleys) > 1 else shape.floor

"""Runout as one table of polygons, which the dock saves and the report draws."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.fields.zones import DEEPER_THAN, FORCE_MAX, HOMES_REACHED, PART
from ...gis.geometry.frame import Frame
from ...gis.geometry.polygons import in_frame, polygons_of
from ...gis.rasters.dem import Dem
from ...gis.runout_styles import DEPOSIT_COLOURS
from ...gis.tables.table import Table, stack
from .slide import Slide

MASSES, HOME, OFFER, SLIDE, DEPOSIT = "masses", "home", "offer", "slide", "deposit"
_DOT = 1.0  # m round a building that is a point or a line
_POLYGONS = QgsWkbTypes.Type.MultiPolygon


def part_of(record: Table, part: str) -> Table:
    """The reach that the algorithm writes names no parts, but only a slide's row has a volume."""
    parts = record.texts(PART)
    unnamed = np.where(np.isnan(record.numbers(f.VOLUME)), MASSES, SLIDE)
    return record.take(np.where(parts == "", unnamed, parts) == part)


def deposit_over(record: Table, depth: float) -> Table:
    deposit = part_of(record, DEPOSIT)
    return deposit.take(deposit.numbers(DEEPER_THAN) == depth)


def home_names(homes: Table) -> list[str]:
    return [f"D{row + 1}" for row in range(len(homes))]


def slide_record(slide: Slide) -> Table:
    depths = list(DEPOSIT_COLOURS)
    deposit = Table.of({DEEPER_THAN: depths, PART: [DEPOSIT] * len(depths)}).with_geometries(
        [slide.deeper_than(depth) for depth in depths], _POLYGONS, slide.reach.crs
    )
    is_there: Array = np.array([not each.isEmpty() for each in deposit.geometries or []])
    own = slide.reach.with_columns({PART: SLIDE, **_ground(slide.grid.dem)})
    return stack([own, deposit.take(is_there)])


def site_record(reach: Table, homes: Table | None, offer: Table, dem: Dem, frame: Frame) -> Table:
    """All are in the frame's CRS. Without `homes`, their number is unknown."""
    count = np.nan if homes is None else np.isfinite(homes.numbers(FORCE_MAX)).sum()
    parts = [reach.with_columns({PART: MASSES, HOMES_REACHED: count, **_ground(dem)})]
    if homes is not None:
        homes = homes.take(np.argsort(-homes.numbers(FORCE_MAX), kind="stable"))
        areas = (
            each if each.area() > 0 else each.buffer(_DOT, 3) for each in in_frame(homes, frame)
        )
        shapes = [polygons_of(frame.geometry_from_metres(each)) for each in areas]
        parts.append(homes.with_columns({PART: HOME}).with_geometries(shapes, _POLYGONS))
    return stack([*parts, offer.with_columns({PART: OFFER})])


def _ground(dem: Dem) -> dict[f.Field, object]:
    return {f.DEM_NAME: dem.file_name, f.CELL: dem.cell}

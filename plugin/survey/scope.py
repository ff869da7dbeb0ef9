"""A project may hold several jobs: which sites belong together, and in which CRS they go out."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import frame_at, transform_points
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.plane import outside_system, plane_crs
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.table import Table
from ..store.store import Store

# A section records its DEM's name, and so the sample's are known by it.
SAMPLE_DEM = "gake_sample_hillside.tif"


def is_sample(dem: Dem | None) -> bool:
    return dem is not None and dem.file_name == SAMPLE_DEM


def is_of_sample(sections: Table) -> Array:
    return np.asarray(sections.texts(f.DEM_NAME) == SAMPLE_DEM)


def sample_sites(store: Store, among: list[str]) -> set[str]:
    return {site for site, name in store.distinct(f.DEM_NAME, among) if name == SAMPLE_DEM}


def drawn_name(sections: Table) -> str:
    """Empty for the next number, of which the sample takes none."""
    return tr("Sample") if is_of_sample(sections).any() else ""


def lie_on(sections: Table, dem: Dem) -> Array:
    """The rows within the DEM's edges. The sample is no real place, wherever it lies."""
    ends = transform_points(
        line_ends(sections), transform_between(sections.crs, dem.crs, dem.context)
    )
    cells = dem.to_cells(ends) + 0.5
    inside = np.any(np.all((cells >= 0) & (cells <= [dem.columns, dem.rows]), axis=2), axis=1)
    return np.asarray(inside & (is_of_sample(sections) == is_sample(dem)))


def own_crs(sections: Table, dem: Dem | None) -> QgsCoordinateReferenceSystem:
    """Their DEM's. The store's own is that of the project's first DEM, perhaps of another job."""
    return dem.crs if dem is not None and lie_on(sections, dem).any() else sections.crs


def foreign_sites(
    sections: Table, site: str, dem: Dem | None, context: QgsCoordinateTransformContext
) -> list[str]:
    """Those that cannot share a report with `site`, or else with the sites on the DEM.

    They are the sample's, and those in another plane system.
    """
    names, toes = sections.texts(f.SITE), line_ends(sections)[:, 0]
    made_up, is_placed = is_of_sample(sections), np.isfinite(toes).all(axis=1)
    on_dem = np.zeros(len(names), bool) if dem is None else lie_on(sections, dem)
    if not is_placed.any():
        return []
    first = int(np.lexsort((made_up, ~on_dem, names != site, ~is_placed))[0])
    crs = own_crs(sections.take(np.array([first])), dem)
    toe = transform_points(toes[first], transform_between(sections.crs, crs, context))
    frame = frame_at(crs, toe, context, "")
    plane = plane_crs(frame, frame.to_metres(toe))
    is_far = outside_system(plane, toes, sections.crs, context) & ~(on_dem & on_dem[first])
    is_own = (made_up == made_up[first]) & ~is_far & is_placed
    own = {names[first], *names[is_own]}
    return [name for name in dict.fromkeys(names[is_placed]) if name not in own]

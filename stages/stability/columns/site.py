"""The weakest masses of one site's slope, in rows that hold all that their sheet shows."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ....core import statuses as st
from ....core.arrays import Array
from ....core.progress import Progress
from ....core.stability.columns.slips import Sphere
from ....core.stability.cover import COVER_LIMITS, Cover
from ....gis.fields import stability as s
from ....gis.geometry.frame import Frame
from ....gis.geometry.polygons import in_frame, union
from ....gis.rasters.dem import Dem
from ....gis.rasters.ground import DemGround
from ....gis.tables.notes import add_remarks
from ....gis.tables.table import Table, objects
from ..search import VOLUMES, SearchSoil, is_too_coarse, search_slopes
from .checking import MASS_LIMITS

SEARCH_LIMITS = {
    **{name: MASS_LIMITS[name] for name in ("cohesion", "phi", "gamma", "kh")},
    **{name: COVER_LIMITS[name] for name in ("cover_m", "water_m")},
    "min_vol": VOLUMES,
    "max_vol": VOLUMES,
}
_COUNT = 5  # masses; more would crowd the plan
_MARGIN = 5.0  # m round the sections, so that a lone one has a slope too
_WORTH_A_WORD = 0.01  # of the slope's area
_STATIONS = 161  # of a section


@dataclass(frozen=True)
class SiteSearch:
    """Named after fields. Without `cover_m` there is no rock, and without `water_m` no water."""

    phi: float
    gamma: float
    cohesion: float = Cover.soil_c
    cover_m: float = Cover.cover_m
    water_m: float = np.nan
    kh: float = 0.0
    min_vol: float = 100.0
    max_vol: float = 1000.0


class MassSection(NamedTuple):
    """Heights at distances `x` along the slide, from the middle of the mass. NaN where none."""

    x: Array
    ground: Array
    slip: Array


def weakest_of_site(sections: Table, dem: Dem, given: SiteSearch, progress: Progress) -> Table:
    """Of the masses that touch the land between its sections, in the DEM's CRS."""
    lines = in_frame(sections, dem.frame)
    pairs = zip(lines, lines[1:] or lines)
    land = union([QgsGeometry.collectGeometry(p).convexHull().buffer(_MARGIN, 4) for p in pairs])
    soil = SearchSoil(
        given.cohesion, given.phi, given.gamma, np.nan, given.cover_m, given.water_m, given.kh
    )
    area, volumes = dem.frame.geometry_from_metres(land), (given.min_vol, given.max_vol)
    with dem:
        masses, _, tally = search_slopes(dem, soil, volumes, area, None, _COUNT, progress)
        cuts = [_cut(masses, row, dem, given.cover_m) for row in range(len(masses))]
    doubts = {
        st.PARTLY_SEARCHED: tally.no_ground + tally.near_unknown > _WORTH_A_WORD * tally.whole,
        st.HAS_CLIFFS: tally.cliff > _WORTH_A_WORD * tally.whole,
        st.COARSE_FOR_MASSES: is_too_coarse(dem, given.min_vol),
    }
    masses = masses.with_record(given).with_columns({s.MASS_SECTION: objects(cuts)})
    return add_remarks(masses, {code: np.full(len(masses), on) for code, on in doubts.items()})


def slide_line(masses: Table, row: int, frame: Frame, x: Array) -> Array:
    """Points at distances down the slide from the middle of a mass, in a frame's metres."""
    (outline,) = in_frame(masses.take(np.array([row])), frame)
    middle, bearing = outline.centroid().asPoint(), np.radians(masses.numbers(s.BEARING)[row])
    direction = np.array([np.sin(bearing), np.cos(bearing)])
    return np.asarray(np.array([middle.x(), middle.y()]) + x[:, None] * direction)


def recorded_section(masses: Table, row: int) -> MassSection | None:
    """None if the row has none that can be read."""
    try:
        section = MassSection(*np.array(json.loads(masses.texts(s.MASS_SECTION)[row]), float))
    except (ValueError, TypeError):
        return None
    is_whole = np.ndim(section.x) == 1 and np.isfinite(section.x).all()
    return section if is_whole and np.isfinite(section.ground).any() else None


def _cut(masses: Table, row: int, dem: Dem, cover: float) -> str:
    (outline,) = in_frame(masses.take(np.array([row])), dem.frame)
    box = outline.boundingBox()
    x = np.linspace(-0.6, 0.6, _STATIONS) * np.hypot(box.width(), box.height())
    points = slide_line(masses, row, dem.frame, x)
    numbers = np.array(masses.texts(s.SPHERE)[row].split(","), float)
    sphere = Sphere(*dem.frame.to_metres(numbers[:2]).tolist(), *numbers[2:].tolist())
    ground = DemGround(dem, dem.frame).heights(points)
    slip = np.minimum(np.fmax(sphere.under(points, 1.0)[0], ground - cover), ground)
    # The sphere may cut other pieces too.
    near = outline.buffer(x[1] - x[0], 2)
    inside = [near.contains(QgsPointXY(*point)) for point in points.tolist()]
    lines = np.round([x, ground, np.where(inside, slip, np.nan)], 2).tolist()
    return json.dumps([[v if np.isfinite(v) else None for v in line] for line in lines])

"""Masses through the methods of columns, a row each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ....core import statuses as st
from ....core.arrays import Array, ranks, take
from ....core.fills.side_resistance import FILL_LIMITS, Fill
from ....core.progress import Progress
from ....core.remarks import Remarks, out_of_limits
from ....core.stability.columns.cutting import Mass
from ....core.stability.columns.methods import (
    Method,
    Soil,
    rotation_axis,
    safety_factor,
    weakest_way,
)
from ....core.stability.cover import COVER_LIMITS
from ....core.stability.infinite import WATER
from ....gis.fields import DECLARED, Field
from ....gis.fields import stability as s
from ....gis.fields.buildings import RANK
from ....gis.fields.sections import STATUS, VOLUME
from ....gis.geometry.polygons import PolygonIndex, polygons_of
from ....gis.i18n import later, tr
from ....gis.rasters.dem import Dem
from ....gis.rasters.ground import DemGround
from ....gis.rasters.masks import outline_of
from ....gis.tables.notes import add_remarks, all_remarks, with_status
from ....gis.tables.table import Table, objects
from ...fills.side_resistance import check_fills
from .finding import Found, Surface, in_outline

MASS_LIMITS = {
    "cohesion": COVER_LIMITS["soil_c"],
    "phi": COVER_LIMITS["soil_phi"],
    "gamma": COVER_LIMITS["soil_gamma"],
    "depth_m": (0.05, 1000.0),
    **{name: COVER_LIMITS[name] for name in ("kh", "ru")},
    **{name: FILL_LIMITS[name] for name in ("head_m", "excess_m", "side_c", "side_phi", "k_side")},
}
BY_METHOD = {Method.JANBU: s.FS_JANBU, Method.HOVLAND: s.FS_HOVLAND, Method.BISHOP: s.FS_BISHOP}
_LABELS = (later("Simplified Janbu, 3D"), later("Hovland"), later("Simplified Bishop, 3D"))
_FIGURES = (s.FS, *BY_METHOD.values(), s.FS_AT_REST, VOLUME, s.SLIP_DEPTH, s.BEARING)
_OPTIONAL = ("depth_m", "head_m", "side_c", "side_phi")
_NO_RESULT = {st.INVALID_INPUT, st.OFF_DEM}
_RIM_CELLS = 1.5  # heights end up to a cell's diagonal inside a raster that is clipped to the mass
_MOST_RIM = 0.1  # of the volume may lie in that rim
_PONDED = 0.05  # m of water over the ground that is more than two rasters' rounding


@dataclass(frozen=True)
class Given:
    """An array each, with a value for every row. The optional ones may be NaN."""

    cohesion: Array
    phi: Array
    gamma: Array
    depth_m: Array
    kh: Array
    ru: Array
    head_m: Array
    excess_m: Array
    side_c: Array
    side_phi: Array
    k_side: Array

    def faults(self) -> Remarks:
        return out_of_limits(self, MASS_LIMITS, len(self.phi), _OPTIONAL)


def method_labels() -> list[str]:
    """In the order of `Method`."""
    return [tr(label) for label in _LABELS]


def is_of_fills(table: Table) -> bool:
    """Whether `findfills` measured these outlines."""
    return "fill_m3" in table.fields and s.LENGTH.name in table.fields


def outlined(
    table: Table, dem: Dem, surface: Surface | None, given: Given, progress: Progress
) -> Iterator[Found]:
    """Each polygon's mass, over the surface or else down to its own depth."""
    lowest, highest = MASS_LIMITS["depth_m"]
    for row, outline in enumerate(PolygonIndex.of(table, dem.frame).geometries):
        progress(row / len(table))
        depth = float(given.depth_m[row])
        if surface is None and not lowest <= depth <= highest:
            yield Found(None, [st.invalid("depth_m")], row)
        else:
            yield in_outline(dem, outline, surface or depth, row)


def check_masses(
    table: Table,
    masses: Iterable[Found],
    dem: Dem,
    given: Given,
    water: Dem | None,
    method: Method | None,
) -> Table:
    """A row of `table` for each mass; one without geometry gets the mass's outline.

    Without a `method`, Bishop's leads on spheres and Janbu's elsewhere. Fills also get the results
    of the side-resistance formula, with the same constants.
    """
    faults, rows, codes, figures, shapes = given.faults(), [], [], [], []
    for found in masses:
        own = found.codes + [code for code, marked in faults.items() if marked[found.row]]
        values: dict[Field, Any] = {}
        if found.mass is not None and not set(map(st.status_of, own)) & _NO_RESULT:
            values = _figures(found.mass, dem, take(given, found.row), water, method, own)
        if table.geometries is None:
            shapes.append(QgsGeometry() if found.mass is None else outline(found.mass, dem))
        rows.append(found.row)
        codes.append(own)
        figures.append(values)
    table, given = table.take(np.array(rows, np.intp)), take(given, np.array(rows, np.intp))
    if table.geometries is None:
        table = table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon, dem.crs)

    def gathered(field: Field) -> Array:
        return np.array([each.get(field, np.nan) for each in figures], float)

    remarks: Remarks = {}
    if is_of_fills(table):
        is_wet = (given.ru > 0) | (water is not None)
        table = _with_formula(table, given, np.where(is_wet, gathered(s.HEAD), given.head_m), dem)
        remarks = all_remarks(table)
    for code in dict.fromkeys(code for own in codes for code in own):
        remarks[code] = np.array([code in own for own in codes]) | remarks.get(code, False)
    used = {DECLARED[name]: values for name, values in vars(given).items()}
    table = table.with_inputs({f: v for f, v in used.items() if not np.isnan(v).all()})
    table = table.with_columns(
        {
            **{field: gathered(field) for field in _FIGURES},
            s.METHOD: objects([each.get(s.METHOD, "") for each in figures]),
            RANK: ranks(gathered(s.FS)),
        }
    )
    table = with_status(table, remarks, {**FILL_LIMITS, **MASS_LIMITS})
    # Masses that have no rows of their own come whole ones first, and the weakest of those.
    is_cut = table.texts(STATUS) == st.TRUNCATED
    return table.take(np.lexsort((gathered(s.FS), is_cut, np.array(rows))))


def weakest_piece(pieces: Table) -> Table:
    """Of one sphere; and any that could not be judged, which may be weaker still."""
    is_kept = (pieces.numbers(RANK) == 1) | np.isnan(pieces.numbers(s.FS))
    if is_kept.all() or not is_kept.any():
        return pieces
    kept = pieces.take(is_kept)
    return add_remarks(kept, {st.OTHER_PIECES: kept.numbers(RANK) == 1})


def outline(mass: Mass, dem: Dem) -> QgsGeometry:
    """In the DEM's CRS."""
    shape = outline_of(mass.inside, mass.lattice.corner, mass.lattice.size)
    return polygons_of(dem.frame.geometry_from_metres(shape))


def bearing(direction: Array) -> float:
    return float(np.degrees(np.arctan2(*direction)).round() % 360)


def _figures(
    mass: Mass, dem: Dem, given: Given, water: Dem | None, method: Method | None, codes: list[str]
) -> dict[Field, Any]:
    """Adds to `codes`."""
    columns = mass.columns
    head = np.full(len(columns.base), np.nan_to_num(given.head_m))
    if water is not None:
        level = _water_over_base(mass, water, dem)
        if np.isnan(level).any():
            codes.append(st.WATER_UNKNOWN)
            return {}
        is_ponded = (level > columns.height + _PONDED).any()
        codes += [st.WATER_OVER_GROUND] * bool(is_ponded)
        head = np.maximum(head, level)
    strengths = {name: float(getattr(given, name)) for name in ("side_c", "side_phi", "k_side")}
    soil = Soil(
        given.cohesion, given.phi, given.gamma, float(given.kh), given.ru, head, given.excess_m
    )
    soil, is_round = replace(soil, **strengths), rotation_axis(mass)[1]
    if method is None:
        method = Method.JANBU if mass.sphere is None else Method.BISHOP
    at_rest = safety_factor(mass, replace(soil, kh=0.0, excess=0.0), method)
    if (turned := weakest_way(mass, soil, method)) is not mass:
        mass, is_round = turned, rotation_axis(turned)[1]
        codes.append(st.TURNED_BY_QUAKE)
    wanted = [each for each in Method if is_round or each in (method, Method.JANBU, Method.HOVLAND)]
    factors = {BY_METHOD[each]: safety_factor(mass, soil, each) for each in wanted}
    fs = factors[BY_METHOD[method]]
    codes += [st.STEEP_BASE] * bool(np.isnan(fs)) + [st.NOT_DRIVEN] * bool(np.isinf(fs))
    codes += [st.NO_AXIS] * (method == Method.BISHOP and not is_round)
    pressure = np.clip(head, 0, columns.height) + given.ru * given.gamma * columns.height / WATER
    return {
        **factors,
        s.FS: fs,
        s.FS_AT_REST: at_rest,
        s.METHOD: method.name.lower(),
        VOLUME: round(mass.volume, 1),
        s.SLIP_DEPTH: round(mass.depth, 2),
        s.BEARING: bearing(mass.direction),
        s.HEAD: np.average(pressure, weights=columns.area * columns.height),
    }


def _water_over_base(mass: Mass, water: Dem, dem: Dem) -> Array:
    """NaN where unknown. If the raster ends with the mass, the rim is as wet as what is by it."""
    from scipy.ndimage import distance_transform_edt
    from scipy.spatial import KDTree

    c, lattice = mass.columns, mass.lattice
    level = DemGround(water, dem.frame).heights(c.points) - c.base
    gap, volume = np.isnan(level), c.area * c.height
    if 0 < volume[gap].sum() <= _MOST_RIM * volume.sum():
        inward = lattice.look_up(distance_transform_edt(mass.inside, lattice.size), c.points[gap])
        if inward.max() <= _RIM_CELLS * water.cell + lattice.size:
            nearest = KDTree(c.points[~gap]).query(c.points[gap])[1]
            level[gap] = np.minimum(level / c.height, 1)[~gap][nearest] * c.height[gap]
    return np.asarray(level)


def _with_formula(table: Table, given: Given, head: Array, dem: Dem) -> Table:
    shared = ("gamma", "side_c", "side_phi", "k_side", "kh", "excess_m")
    fill = Fill(np.nan, np.nan, np.nan, np.nan, head_m=head, base_c=given.cohesion)
    fill = replace(fill, base_phi=given.phi, **{name: getattr(given, name) for name in shared})
    return check_fills(table, fill, False, dem.context)

"""Buildings against a cliff ordinance: the cliff that comes closest to restricting each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, concatenate, expand, length, take
from ...core.notice import tan
from ...core.ordinance.footing import Footing, deepest_footing
from ...core.ordinance.nearby import SEARCH_RADIUS, Limits, same_cliff, sections_round
from ...core.ordinance.rules import Ordinance
from ...core.progress import Progress
from ...gis.fields import Field
from ...gis.fields import ordinance as o
from ...gis.fields import sections as f
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.geometry.line_parts import line_ends, line_geometries, require_geometry
from ...gis.geometry.polygons import in_frame, mended
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import all_remarks, gravity, status_columns
from ...gis.tables.table import Table, objects
from ..zones.zoning import section_names
from .cliffs import is_too_coarse, link_cliffs, measure_cliffs

# Unknown ground nearer than this could hide a cliff of ordinary height that restricts the building.
_MUST_BE_KNOWN = 30.0  # m
_SPACING = 0.5  # m
_OUTLINE_POINTS = 400
_SAME_LEVEL = 0.1  # of H
_FIGURES = (f.HEIGHT, f.ANGLE, f.TOE_Z, o.BELOW, o.ABOVE, o.WIDEST_BELOW, o.WIDEST_ABOVE)
_MEASURES = (o.CLIFF_HEIGHT, o.CLIFF_ANGLE, o.NEEDED, o.AWAY, o.CLEARANCE)
_PASSED_ON = (*st.having(st.Carried.ALWAYS), st.STRICT)


@dataclass(frozen=True)
class Cliffs:
    """In the DEM's frame. `section` names a given section, and is empty for one that was found."""

    toe: Array
    crest: Array
    height: Array
    angle: Array
    toe_z: Array
    below: Array
    above: Array
    widest_below: Array
    widest_above: Array
    section: Array
    codes: Array

    @classmethod
    def of(cls, table: Table, ends: Array, section: Array) -> Cliffs:
        figures = [table.numbers(field) for field in _FIGURES]
        codes: list[tuple[str, ...]] = [()] * len(table)
        for code, rows in all_remarks(table).items():
            if code in _PASSED_ON or st.status_of(code) in _PASSED_ON:
                codes = [(*each, code) if row else each for each, row in zip(codes, rows)]
        return cls(*[ends[:, 0], ends[:, 1], *figures, section, objects(codes)])

    def limits(self, rule: Ordinance, widest: bool = False) -> Limits:
        below = np.fmax(self.below, self.widest_below) if widest else self.below
        above = np.fmax(self.above, self.widest_above) if widest else self.above
        return Limits.of(self.toe, self.crest, below, above, rule)

    def on_face_of(self, cliff: int, corners: Array) -> Array:
        levels = np.column_stack([self.toe_z, self.toe_z + self.height])
        return same_cliff(cliff, self.toe, self.crest, levels, corners.mean(axis=0))


class Nearest(NamedTuple):
    """The side of a cliff that leaves a building the least margin."""

    cliff: int
    is_above: bool
    origin: Array
    needed: float
    away: float
    footing: Footing | None = None

    @property
    def margin(self) -> float:
        return self.away - self.needed


@dataclass(frozen=True)
class Check:
    """One building. `shape` is in the DEM's frame; `strictest` counts every doubt against it.

    `others` are the further cliffs that restrict it, beside the `nearest`.
    """

    shape: QgsGeometry
    cliffs: Cliffs | None
    nearest: Nearest | None
    strictest: Nearest | None
    known_to: float
    codes: list[str]
    others: tuple[Nearest, ...] = ()

    @property
    def shown(self) -> Nearest | None:
        """The side that a drawing shows: a doubtful cliff, if no sure one comes into it."""
        return self.nearest or self.strictest

    @property
    def restricted(self) -> bool | None:
        """None if it could not be judged."""
        if self.nearest is not None and self.nearest.margin <= 0:
            return True
        lacking = {st.INVALID_INPUT, st.OFF_DEM, st.UNJUDGED} & set(map(st.status_of, self.codes))
        return None if lacking else False


def check_buildings(
    buildings: Table, dem: Dem, rule: Ordinance, cliffs: Table | None, progress: Progress
) -> Iterator[Check]:
    """Given cliffs, from `measure_cliffs`, win where they lie. Others are sought on the DEM."""
    kinds = QgsWkbTypes.GeometryType
    require_geometry(buildings, kinds.PolygonGeometry, kinds.PointGeometry, kinds.LineGeometry)
    given = None if cliffs is None or not len(cliffs) else _given(cliffs, dem.frame)
    for number, shape in enumerate(in_frame(buildings, dem.frame)):
        progress(number / len(buildings))
        if shape.isEmpty():
            yield Check(shape, None, None, None, np.nan, [st.INVALID_GEOMETRY])
        else:
            yield _check(mended(shape), dem, rule, given)


def result_of(check: Check) -> dict[Field, Any]:
    result: dict[Field, Any] = {o.RESTRICTED: check.restricted, o.KNOWN_TO: check.known_to // 1}
    if check.nearest is not None and check.cliffs is not None:
        nearest, cliff = check.nearest, take(check.cliffs, check.nearest.cliff)
        figures = [cliff.height, cliff.angle, nearest.needed, nearest.away, nearest.margin]
        result.update(zip(_MEASURES, np.round(np.array(figures), 2)))
        result[o.SIDE] = "above" if nearest.is_above else "below"
        sides = [side for side in (nearest, *check.others) if side.is_above or side.footing]
        if all(side.footing for side in sides):
            result[o.FOOTING] = max((e.footing.depth for e in sides if e.footing), default=None)
    return {**result, f.CODES: check.codes}


def with_results(buildings: Table, results: list[dict[Field, Any]], rule: Ordinance) -> Table:
    fields = (o.RESTRICTED, o.SIDE, *_MEASURES, o.KNOWN_TO, o.FOOTING)
    columns = {field: [each.get(field) for each in results] for field in fields}
    codes = [each[f.CODES] for each in results]
    distinct = sorted({code for each in codes for code in each}, key=_order)
    remarks = {code: np.array([code in each for each in codes]) for code in distinct}
    return buildings.with_columns(
        {o.RULE: o.rule_label(rule), **columns, **status_columns(remarks, len(buildings))}
    )


def corners_of(shape: QgsGeometry) -> Array:
    hull = shape.convexHull()  # its vertices do not keep it alive
    return np.unique([(each.x(), each.y()) for each in hull.vertices()], axis=0)


def _order(code: str) -> tuple[int, bool, str]:
    return gravity(st.status_of(code)), st.status_of(code) != st.UNJUDGED, code


def _check(shape: QgsGeometry, dem: Dem, rule: Ordinance, given: Cliffs | None) -> Check:
    corners, frame = corners_of(shape), dem.frame
    ground = DemGround(dem, frame)
    diagonal = frame.from_metres(np.array([[corners.min(axis=0)], [corners.max(axis=0)]]))
    (cell,) = dem.survey_cells(*diagonal)
    lines, known_to = sections_round(corners, ground, rule)
    seeds = Table(np.arange(len(lines))).with_geometries(
        line_geometries(frame.from_metres(lines)), QgsWkbTypes.Type.LineString, frame.crs
    )
    table = measure_cliffs(seeds, dem, rule, frame.context, look_beyond=False)
    table = table.take(table.numbers(f.STEPS) > 0)
    cliffs = Cliffs.of(table, frame.to_metres(line_ends(table)), np.full(len(table), "", object))
    if given is not None:
        cliffs = _with_given(cliffs, given, corners.mean(axis=0), dem.cell)
    limits = cliffs.limits(rule)
    telling = take(limits, ~_is_contradicted(limits, cliffs, ground.heights(corners)))
    nearest = _governing(shape, corners, telling)
    # The levels only choose the cliff that explains a restriction, and never lift one.
    if nearest is not None and nearest.margin <= 0:
        limits = telling
    else:
        nearest = _governing(shape, corners, limits)
    others = _other_cliffs(shape, corners, cliffs, limits, nearest)
    if nearest is not None:
        nearest = _with_footing(nearest, shape, cliffs, limits, ground)
        others = tuple(_with_footing(each, shape, cliffs, limits, ground) for each in others)
    strictest = _nearest(shape, corners, cliffs.limits(rule, widest=True))
    codes = [] if nearest is None else list(cliffs.codes[nearest.cliff])
    codes += [code for each in others for code in cliffs.codes[each.cliff]]
    codes += [st.ONLY_A_POINT] * (len(corners) == 1)
    is_surveyed = nearest is not None and cliffs.section[nearest.cliff] != ""
    if nearest is not None and abs(nearest.margin) < 1.5 * cell and not is_surveyed:
        codes.append(st.NEAR_LIMIT)
    if nearest is None or nearest.margin > 0:
        is_open = np.array([st.TRUNCATED in map(st.status_of, each) for each in cliffs.codes], bool)
        # Were it twice as high as the DEM shows, or a cliff of ordinary height, it would reach.
        reach = np.nan_to_num(2 * np.fmax(cliffs.below, cliffs.above)) + _MUST_BE_KNOWN
        away = length(cliffs.toe - corners.mean(axis=0))
        doubts = {
            st.OFF_DEM: np.isnan(ground.heights(corners)).all(),
            st.UNJUDGED_GROUND: known_to < _MUST_BE_KNOWN or (is_open & (away < reach)).any(),
            st.UNJUDGED_COARSE_DEM: is_too_coarse(cell, rule),
            st.TWO_READINGS_BUILDING: strictest is not None and strictest.margin <= 0,
        }
        codes += [st.OFF_DEM] if doubts[st.OFF_DEM] else [code for code in doubts if doubts[code]]
    elif is_too_coarse(cell, rule):
        codes.append(st.COARSE_DEM)
    return Check(shape, cliffs, nearest, strictest, known_to, sorted({*codes}, key=_order), others)


def _is_contradicted(limits: Limits, cliffs: Cliffs, levels: Array) -> Array:
    """Round a tight bend, a building at the crest's level lies on the lower side of some sections.

    One at the toe's level likewise lies on the upper side. Given sections may have their own datum.
    """
    toe_z, height = cliffs.toe_z[limits.cliff], cliffs.height[limits.cliff]
    is_at_toe = levels.max() < toe_z + _SAME_LEVEL * height
    is_at_crest = levels.min() > toe_z + (1 - _SAME_LEVEL) * height
    is_found = cliffs.section[limits.cliff] == ""
    return np.asarray(is_found & np.where(limits.is_above, is_at_toe, is_at_crest))


def _governing(shape: QgsGeometry, corners: Array, limits: Limits) -> Nearest | None:
    """Distance counts in any direction, but a cliff that the building faces explains it best."""
    nearest = _nearest(shape, corners, take(limits, limits.faces(corners)))
    return _nearest(shape, corners, limits) if nearest is None or nearest.margin > 0 else nearest


def _other_cliffs(
    shape: QgsGeometry, corners: Array, cliffs: Cliffs, limits: Limits, side: Nearest | None
) -> tuple[Nearest, ...]:
    found = []
    while side is not None and side.margin <= 0:
        found.append(side)
        limits = take(limits, ~cliffs.on_face_of(side.cliff, corners)[limits.cliff])
        side = _governing(shape, corners, limits)
    return tuple(found[1:])


def _with_footing(
    side: Nearest, shape: QgsGeometry, cliffs: Cliffs, limits: Limits, ground: DemGround
) -> Nearest:
    """Over the whole outline and every toe of that cliff which the building stands above."""
    corners = corners_of(shape)
    rows = limits.cliff[limits.is_above & limits.applies_to(corners)]
    if side.cliff not in rows:
        return side
    outline = shape.densifyByDistance(max(_SPACING / 2, shape.length() / _OUTLINE_POINTS))
    points = np.array([(each.x(), each.y()) for each in outline.vertices()])
    face = take(cliffs, rows[cliffs.on_face_of(side.cliff, corners)[rows]])
    away, is_given = length(points[:, None] - face.toe), face.section != ""
    # A given section may have its own datum, and its surveyed H wins over a lower DEM.
    toe_z = np.where(is_given, ground.heights(face.toe), face.toe_z)
    rise = ground.heights(points)[:, None] - toe_z
    surveyed = np.minimum(face.height, away * tan(face.angle))
    rise = np.where(is_given, np.maximum(rise, surveyed), rise)
    return side._replace(footing=deepest_footing(rise, away))


def _nearest(shape: QgsGeometry, corners: Array, limits: Limits) -> Nearest | None:
    limits = take(limits, limits.applies_to(corners))
    if not len(limits.cliff):
        return None
    to_corner = length(corners - limits.origin[:, None]).min(axis=1) - limits.distance
    # A wall may be nearer than any corner, but by less than the building's size.
    rows = np.flatnonzero(to_corner <= to_corner.min() + length(np.ptp(corners, axis=0)))
    points = (QgsGeometry.fromPointXY(QgsPointXY(*each)) for each in limits.origin[rows].tolist())
    away = np.array([shape.distance(point) for point in points])
    best = int(np.argmin(away - limits.distance[rows]))
    side = take(limits, rows[best])
    # The sheet prints these, and its subtraction must come out.
    needed, apart = round(float(side.distance), 2), round(float(away[best]), 2)
    return Nearest(int(side.cliff), bool(side.is_above), side.origin, needed, apart)


def _given(table: Table, frame: Frame) -> Cliffs | None:
    """The sections, and others close together between each pair of neighbours."""
    parts = []
    for linked in link_cliffs(table, frame.context):
        to_dem = transform_between(linked.frame.crs, frame.crs, frame.context)
        ends = np.stack([linked.layout.toe, linked.layout.crest], axis=1)
        ends = frame.to_metres(transform_points(linked.frame.from_metres(ends), to_dem))
        own = Cliffs.of(linked.table, ends, section_names(linked.table))
        pairs = linked.row[linked.links]
        a, b = pairs[pairs[:, 0] != pairs[:, 1]].T
        counts = np.nan_to_num(length(own.toe[a] - own.toe[b]) // _SPACING).astype(np.intp)
        link, place = expand(counts)
        share, a, b = (place + 1) / (counts[link] + 1), a[link], b[link]
        blended = {
            name: (values[a].T * (1 - share) + values[b].T * share).T
            for name, values in vars(own).items()
            if values.dtype != object
        }
        codes = objects([tuple({*own.codes[i], *own.codes[j]}) for i, j in zip(a, b)])
        between = Cliffs(**blended, section=own.section[a] + "–" + own.section[b], codes=codes)
        parts += [take(own, linked.table.numbers(f.STEPS) > 0), between]
    return concatenate(parts) if parts else None


def _with_given(found: Cliffs, given: Cliffs, centre: Array, cell: float) -> Cliffs:
    """A cliff that was found goes if its face is one that a given section measures."""
    from scipy.spatial import cKDTree

    given = take(given, length(given.toe - centre) < SEARCH_RADIUS + np.nan_to_num(given.above))
    if not len(given.toe):
        return found
    shares = np.linspace(0, 1, 21)[:, None, None]
    faces = given.toe + (given.crest - given.toe) * shares
    distance, which = cKDTree(faces.reshape(-1, 2)).query((found.toe + found.crest) / 2)
    run = length(given.crest - given.toe)[which % len(given.toe)]
    return concatenate([given, take(found, distance > max(cell, _SPACING) + run / 40)])

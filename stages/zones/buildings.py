"""Buildings against the zones: which zone, how far from the toe, and under what forces."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, concatenate, dot, groups, smallest_in_group, take
from ...core.progress import Progress, within
from ...core.zones.close_calls import Doubt, doubt_of
from ...core.zones.verdict import needs_calculation, overloads
from ...gis.fields import buildings as b
from ...gis.fields import sections as f
from ...gis.fields.zones import ZONE
from ...gis.geometry.line_parts import line_geometries, require_geometry
from ...gis.geometry.polygons import PolygonIndex, box_index, in_frame, mended
from ...gis.tables.notes import downstream_columns, remarks_in, warnings_of
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from .close_calls import Margins, margins_of
from .linked import Linked
from .listing import nearest_sites, tallies
from .zoning import section_names, site_remarks, site_shapes

BORDERLINE, YELLOW, RED = 1, 2, 3


@dataclass(frozen=True)
class Exposures:
    """One row for each building and section that threatens it. Forces are NaN above the slope.

    `warned` has a column for each warning. It is `marginal` if the slope might not be steep. It
    is `walled` if a wall ends red on the way to it.
    """

    building: Array
    level: Array
    site: Array
    section: Array
    warned: Array
    marginal: Array
    walled: Array
    distance: Array
    fsm: Array
    hsm: Array
    fsa: Array
    hsa: Array


class Assessment(NamedTuple):
    """Every building with its results, and the sites ranked by the buildings that they list.

    `listed` has those rows by site: the buildings in its zones, and the doubtful ones outside
    every zone to which it is the nearest. `own_red` has those that its own red touches.
    """

    buildings: Table
    sites: Table
    listed: dict[str, Array]
    own_red: dict[str, Array]


def footprints(buildings: Table) -> Table:
    kinds = QgsWkbTypes.GeometryType
    require_geometry(buildings, kinds.PolygonGeometry, kinds.PointGeometry, kinds.LineGeometry)
    return buildings


def assess_buildings(
    buildings: Table, linked: list[Linked], exclusion: Table | None, progress: Progress
) -> Assessment:
    """A building has the worst zone that any site gives it, so `linked` must hold all near it."""
    footprints(buildings)
    whole, real, text = np.zeros(0, np.intp), np.zeros(0), np.zeros(0, object)
    codes = list(warnings_of(Table(whole)))
    warned = np.zeros((0, len(codes)), bool)
    exposures = [Exposures(whole, whole, text, text, warned, whole > 0, whole > 0, *[real] * 5)]
    margins = [Margins(np.full(len(buildings), np.nan), *np.zeros((6, len(buildings)), bool))]
    placed = []
    for each in linked:
        zones = site_shapes(each, exclusion, within(progress, 0, 0.3))
        shapes, table = [mended(s) for s in in_frame(buildings, each.frame)], each.table
        placed.append((shapes, zones, each))
        height, angle, cell = map(table.numbers, (f.HEIGHT, f.ANGLE, f.CELL))
        doubt = doubt_of(height, angle, cell, Soils.recorded(table).debris)
        exposures.append(_exposures(shapes, zones, each, doubt, within(progress, 0.3, 0.6)))
        margins.append(margins_of(shapes, zones, each, doubt, within(progress, 0.6, 1)))
    found = concatenate(exposures)
    members = zip(*(vars(each).values() for each in margins))
    margin = Margins(np.fmin.reduce(next(members)), *(np.any(each, axis=0) for each in members))
    assessed = _per_building(buildings, found, margin, codes, has_sections=bool(linked))
    listed = _listed(assessed, found, placed)
    red = take(found, found.level == RED)
    site = np.unique(red.site.astype(str), return_inverse=True)[1]
    own_red = {red.site[rows[0]]: np.unique(red.building[rows]) for rows in groups(site)}
    return Assessment(assessed, _per_site(assessed, found, linked, listed), listed, own_red)


def _exposures(
    shapes: list[QgsGeometry],
    zones: list[dict[str, QgsGeometry]],
    linked: Linked,
    doubt: Doubt,
    progress: Progress,
) -> Exposures:
    levels = {"borderline": BORDERLINE, "yellow": YELLOW, "red": RED}
    drawn = [
        (site, levels[k], v)
        for site, each in enumerate(zones)
        for k, v in each.items()
        if k in levels
    ]
    zone_index = PolygonIndex([shape for _, _, shape in drawn])
    links = np.concatenate([linked.links, linked.borderline_links])
    link_site, edges = linked.site_of_row[linked.row[links[:, 0]]], linked.edges["yellow"]
    intervals = _Intervals(edges.toe[links], edges.crest[links], edges.reach[links], link_site)
    rows = []
    for number, shape in enumerate(shapes):
        if number % 500 == 0:
            progress(number / len(shapes))
        if shape.isEmpty() or not zone_index.may_touch(shape):
            continue
        touched = sorted(drawn[each][:2] for each in zone_index.touching(shape))
        for site, level in dict(touched).items():
            rows += [(number, level, *each) for each in intervals.facing(shape, site)]
    building, level, link, distance = np.repeat(np.array(rows).reshape(-1, 4), 2, axis=0).T
    row = linked.row[links[link[::2].astype(np.intp)].ravel()]
    table = linked.table
    height, angle = table.numbers(f.HEIGHT)[row], table.numbers(f.ANGLE)[row]
    debris = take(Soils.recorded(table).debris, row).resolved(height)
    acting = np.where(linked.steep[row], distance, np.nan)
    with np.errstate(all="ignore"):
        fsm = notice.moving_force(height, angle, acting, debris)
        hsa = notice.deposit_height(angle, acting, debris)
    return Exposures(
        building=building.astype(np.intp),
        level=level.astype(np.intp),
        site=linked.site_names[linked.site_of_row[row]],
        section=section_names(table)[row],
        warned=np.column_stack(list(linked.warnings.values()))[row],
        # A slope of several steps that fell under 30° would leave its steep steps.
        marginal=doubt.marginal[row] & ~(table.numbers(f.STEPS)[row] > 1),
        walled=np.repeat(linked.walled[row].reshape(-1, 2).any(axis=1), 2) & (distance > 0),
        distance=distance,
        fsm=fsm,
        hsm=debris.hsm_m,
        fsa=notice.deposit_force(hsa, debris),
        hsa=hsa,
    )


class _Intervals:
    """The land between each pair of sections; `toe` and `crest` have shape (n, 2, 2)."""

    def __init__(self, toe: Array, crest: Array, reach: Array, site: Array) -> None:
        along = crest - toe
        uphill = along / np.hypot(along[..., :1], along[..., 1:])
        outer, inner = toe - uphill * reach[..., None], crest + uphill * notice.YELLOW_BEHIND_CREST
        self._toe_lines, self._uphill = line_geometries(toe), uphill.sum(axis=1)
        self._toes = box_index(self._toe_lines)
        self._slopes = line_geometries(np.concatenate([toe, crest], axis=1))
        outlines = line_geometries(np.concatenate([outer, inner], axis=1))
        self._land = PolygonIndex([outline.convexHull() for outline in outlines])
        self._site, self._of_site = site, {int(site[rows[0]]): rows for rows in groups(site)}

    def facing(self, shape: QgsGeometry, site: int) -> list[tuple[int, float]]:
        """The site's intervals that reach a building, each with X: 0 on the slope, NaN above it."""
        near = [each for each in self._land.touching(shape) if self._site[each] == site]
        if not near:  # in a fan or a filled notch
            near = [
                min(self._of_site[site], key=lambda each: self._toe_lines[each].distance(shape))
            ]
        found = [
            (each, 0.0)
            if self._slopes[each].convexHull().intersects(shape)
            else (each, self._below(shape, each))
            for each in near
        ]
        least = min((distance for _, distance in found if distance >= 0), default=0.0)
        if least > 0:
            # Below a toe that runs at a slant, its nearest part is not the one straight uphill.
            around = self._toes.intersects(shape.boundingBox().buffered(least))
            others = [each for each in around if self._site[each] == site and each not in near]
            nearer = [(self._below(shape, each), each) for each in others]
            if nearer := [each for each in nearer if each[0] < least]:
                found.append(min(nearer)[::-1])
        return found

    def _below(self, shape: QgsGeometry, interval: int) -> float:
        """The distance from the interval's toe; NaN for a building that is not below it."""
        way = self._toe_lines[interval].shortestLine(shape)
        start, end = way.vertexAt(0), way.vertexAt(1)
        towards = np.array([end.x() - start.x(), end.y() - start.y()])
        return float(way.length() if dot(towards, self._uphill[interval]) <= 0 else np.nan)


def _per_building(
    buildings: Table, found: Exposures, margin: Margins, codes: list[str], has_sections: bool
) -> Table:
    count = len(buildings)

    def largest(values: Array) -> Array:
        result = np.full(count, np.nan)
        np.fmax.at(result, found.building, values)
        return result

    level = np.nan_to_num(largest(found.level))
    borderline = largest(found.level == BORDERLINE) > 0
    deciding = found.level == level[found.building]
    is_certain = largest(deciding & ~found.marginal) > 0
    close = {
        st.BY_RED: margin.by_red,
        st.BETWEEN_REDS: margin.between_reds & (level < RED),
        st.BY_YELLOW: margin.by_yellow & (level < RED),
        st.MARGINAL: np.where(level >= YELLOW, ~is_certain, margin.would_be_yellow)
        | (margin.would_be_red & (level < RED)),
    }
    found = take(found, (found.level > BORDERLINE) | (level[found.building] == BORDERLINE))
    priority = found.level * 1e6 + np.nan_to_num(found.fsm + found.fsa * 1e-3, nan=-1)
    governing = take(found, smallest_in_group(found.building, -priority))

    def spread(values: Array) -> Array:
        result = np.full(count, None if values.dtype == object else np.nan)
        result[governing.building] = values
        return result

    fsm = largest(found.fsm)
    calculation = largest(needs_calculation(found.fsm, found.hsm, found.hsa)) > 0
    verdict = np.where(calculation, "calculation", "prescribed")
    excess = overloads(found.fsm, found.hsm, found.fsa, found.hsa) & (
        level[found.building] == YELLOW
    )
    remarks = {
        st.INVALID_GEOMETRY: np.array([s.isEmpty() for s in buildings.geometries or []], bool),
        **{code: largest(rows) > 0 for code, rows in zip(codes, found.warned.T)},
        st.UNJUDGED: margin.unjudged & (level < RED),
        st.UNJUDGED_NO_SECTIONS: np.full(count, not has_sections),
        **close,
        st.BEHIND_CREST: (level == YELLOW) & np.isnan(spread(governing.distance)),
        st.BEHIND_WALL: largest(excess & found.walled) > 0,
        st.UPPER_BOUND: largest(excess & ~found.walled) > 0,
    }
    return buildings.with_columns(
        {
            ZONE: np.array(["", "", "yellow", "red"], object)[level.astype(np.intp)],
            f.SITE: spread(governing.site),
            f.SECTION_NAME: spread(governing.section),
            f.DISTANCE: spread(governing.distance),
            f.FSM: fsm,
            f.HSM: np.where(np.isnan(fsm), np.nan, spread(governing.hsm)),
            f.FSA: largest(found.fsa),
            f.HSA: largest(found.hsa),
            b.VERDICT: np.where(level == RED, verdict, ""),
            b.BORDERLINE: borderline,
            b.MARGIN: np.round(margin.red, 2),
            b.CLOSE_CALL: np.any(list(close.values()), axis=0),
            **downstream_columns(remarks, count),
        }
    )


def _listed(
    assessed: Table,
    found: Exposures,
    placed: list[tuple[list[QgsGeometry], list[dict[str, QgsGeometry]], Linked]],
) -> dict[str, Array]:
    rows: dict[str, set[int]] = {name: set() for *_, each in placed for name in each.site_names}
    is_zoned = assessed.texts(ZONE) != ""
    found = take(found, (found.level > BORDERLINE) | ~is_zoned[found.building])
    for site, building in zip(found.site, found.building.tolist()):
        rows[site].add(building)
    doubtful = (assessed.numbers(b.CLOSE_CALL) > 0) | remarks_in(assessed, st.UNJUDGED)[st.UNJUDGED]
    outside = np.setdiff1d(np.flatnonzero(doubtful), found.building).tolist()
    nearest = [
        nearest_sites([shapes[row] for row in outside], zones, each)
        for shapes, zones, each in (placed if outside else [])
    ]
    for building, candidates in zip(outside, zip(*nearest)):
        if site := min(candidates)[1]:
            rows[site].add(building)
    return {site: np.array(sorted(each), np.intp) for site, each in rows.items()}


def _per_site(
    assessed: Table, found: Exposures, linked: list[Linked], listed: dict[str, Array]
) -> Table:
    names = [name for each in linked for name in each.site_names]
    counted = tallies(assessed, [listed[name] for name in names])
    red, yellow, close, calculation = np.array(counted, int).reshape(-1, 4).T
    found = take(found, found.level == BORDERLINE)
    by_borderline = Counter(site for site, _ in set(zip(found.site, found.building.tolist())))
    counts = {
        b.IN_RED: red,
        b.IN_YELLOW: red + yellow,
        b.CALCULATED: calculation,
        b.BY_BORDERLINE: np.array([by_borderline[name] for name in names], int),
        b.CLOSE_CALLS: close,
    }
    order = np.lexsort([-counts[field] for field in (b.BY_BORDERLINE, b.IN_YELLOW, b.IN_RED)])
    table = Table.of({f.SITE: names, b.RANK: np.argsort(order) + 1, **counts})
    each = [site_remarks(one) for one in linked]
    remarks = {code: np.concatenate([one[code] for one in each]) for code in (each or [{}])[0]}
    return table.with_columns(downstream_columns(remarks, len(names))).take(order)

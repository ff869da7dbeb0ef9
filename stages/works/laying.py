"""Polygons of slope works onto the sections near them, and what they leave on each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle

from ...core.arrays import Array, groups, length
from ...core.zones.linking import DEFAULT_MAX_GAP
from ...core.zones.works import STATIONS, section_axes
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import PolygonIndex, polygons_of, union
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.table import Table
from ..sections.other_ground import on_other_ground
from ..sections.profiles import stored_profile
from ..zones.linked import Linked, link_sections
from ..zones.ownership import owners
from .carried import joined, outlines, rises, to_map

_EXISTING, _PLANNED = ("", "0", "false", "existing", "既設"), ("1", "true", "planned", "計画")
_AROUND = 5.0  # m past the slope, within which an outline is kept for the drawings


class Laid(NamedTuple):
    """`unused` are the works that lie on no steep slope of a site that they are for."""

    sections: Table
    unused: Array


def are_planned(works: Table) -> Array:
    """Works or wall lines. One that does not say exists."""
    texts = [text.lower() for text in works.texts(w.PLANNED)]
    if strange := sorted(set(texts) - {*_EXISTING, *_PLANNED}):
        message = tr("{name}: planned must be 1 (planned) or 0 (existing), not “{text}”.")
        raise UserError(message.format(name=works.name, text=strange[0]))
    return np.array([text in _PLANNED for text in texts], bool)


def lay_works(
    sections: Table,
    works: Table,
    dem: Dem | None,
    context: QgsCoordinateTransformContext,
    max_gap: float = DEFAULT_MAX_GAP,
) -> Laid:
    """In place of any works that the sections carry."""
    planned, names, unused = are_planned(works), owners(works), np.ones(len(works), bool)
    texts = {kind: np.full(len(sections), "", object) for kind in (w.WORKS, w.PLANNED_WORKS)}
    ground, bare = sections.texts(w.GROUND), sections.without(*texts, *w.AS_BUILT, *w.AS_PLANNED)
    for linked in link_sections(bare, context, max_gap) if len(works) else []:
        index, edges = PolygonIndex.of(works, linked.frame), linked.edges["yellow"]
        corners = np.concatenate([edges.toe[linked.links], edges.crest[linked.links]], axis=1)
        touched = [index.touching(each.convexHull()) for each in line_geometries(corners)]
        rows, site = linked.row[linked.links].ravel(), linked.site_names[linked.site_of_row]
        covered = []
        for ends in groups(rows):
            row = int(rows[ends[0]])
            near = {n for link in ends // 2 for n in touched[link] if names[n] in ("", site[row])}
            unused[list(near)] = False
            covered += [row] * bool(near)
            for is_planned, column in enumerate(texts.values()):
                if shapes := [index.geometries[n] for n in near if planned[n] == is_planned]:
                    text = _as_text(shapes, edges.toe[row], edges.crest[row], corners[ends // 2])
                    column[linked.table.origin[row]] = text
        for row, text in _grounds(linked, np.array(covered, np.intp), dem).items():
            ground[linked.table.origin[row]] = text
    sections = sections.with_columns({**texts, w.GROUND: ground})
    figures = {each: np.full(len(sections), np.nan) for each in (*w.AS_BUILT, *w.AS_PLANNED)}
    for linked in link_sections(sections, context, max_gap):
        for each, values in works_columns(linked).items():
            figures[each][linked.table.origin] = values
    return Laid(sections.with_columns(figures), unused)


def as_zoned(linked: Linked) -> Table:
    """Its sections with walls and works only as far as the zones honour them."""
    table, columns = linked.table, dict[Field, Array]()
    if table.find(f.WALL) is not None:
        columns[f.WALL] = linked.wall_m
    if linked.planned is not None:
        columns[w.PLANNED_WALL] = np.where(np.isnan(linked.wall_m), linked.planned.wall_m, np.nan)
    if linked.planned is not None or table.find(w.AS_BUILT[0]) is not None:
        columns.update(works_columns(linked))
    return table.with_columns(columns) if columns else table


def carried_works(linked: Linked, rows: Array) -> list[QgsGeometry]:
    """The existing and the planned works on some rows, in metres."""
    table, layout = linked.table.take(rows), linked.layout
    return [
        joined(list(outlines(table, kind, layout.toe[rows], layout.crest[rows]).values()))
        for kind in (w.WORKS, w.PLANNED_WORKS)
    ]


def works_columns(linked: Linked) -> dict[Field, Array]:
    """NaN where works change nothing. Where no red is left, it runs from the toe to the toe."""
    built = _red_left(linked)
    columns = dict(zip(w.AS_BUILT, np.where(linked.held, built, np.nan)))
    after = built if linked.planned is None else _red_left(linked.planned)
    differs = (np.abs(after - built) > 0.005).any(axis=0)
    return {**columns, **dict(zip(w.AS_PLANNED, np.where(differs, after, np.nan)))}


def _red_left(linked: Linked) -> Array:
    count, red, ribs = len(linked.table), linked.edges["red"], linked.ribs
    height = linked.table.numbers(f.HEIGHT)
    found = np.array([height, red.reach[:count], red.top[:count], height])
    if ribs is None:
        return found
    (rib, row), own = linked.ribs_on_sections, ribs.edges["red"]
    (left, reach, fall), top = np.zeros((3, count)), length(red.crest - red.toe)[:count]
    np.maximum.at(left, row, ribs.left[rib])
    rib, row = rib[ribs.stays[rib]], row[ribs.stays[rib]]
    np.maximum.at(reach, row, own.reach[rib])
    np.minimum.at(top, row, own.top[rib])
    np.maximum.at(fall, row, ribs.fall[rib])
    held = [left, np.minimum(reach, found[1]), np.maximum(top, found[2]), fall]
    return np.where(linked.held, held, found)


def _as_text(shapes: list[QgsGeometry], toe: Array, crest: Array, corners: Array) -> str:
    shape = QgsGeometry(union(shapes))
    shape.transform(to_map(toe, crest).inverted()[0])
    own = (corners.reshape(-1, 2) - toe) @ section_axes(toe, crest).T
    box = QgsRectangle(*own.min(axis=0), *own.max(axis=0)).buffered(_AROUND)
    shape = polygons_of(shape.intersection(QgsGeometry.fromRect(box)))
    return "" if shape.isEmpty() else str(shape.asWkt(2).replace(", ", ","))


def _grounds(linked: Linked, rows: Array, dem: Dem | None) -> dict[int, str]:
    """For the rows that lack one, from their surveyed profile or the DEM that measured them."""
    rows = rows[np.isnan(rises(linked.table)[rows, 0])]
    table, found = linked.table.take(rows), {}
    is_other = on_other_ground(table, dem, linked.frame.context) if len(rows) else rows
    for number, row in enumerate(rows.tolist()):
        toe, crest = linked.layout.toe[row], linked.layout.crest[row]
        if (profile := stored_profile(table, number)) is not None and len(profile):
            z = np.interp(STATIONS * length(crest - toe), *profile.T)
        elif dem is not None and not is_other[number]:
            z = DemGround(dem, linked.frame).heights(toe + STATIONS[:, None] * (crest - toe))
        else:
            continue
        ends = np.array([table.numbers(each)[number] for each in (f.TOE_Z, f.CREST_Z)])
        low, high = z[[0, -1]] = np.where(np.isnan(ends), z[[0, -1]], ends)
        if np.isfinite(z).all() and high > low:
            rise = np.maximum.accumulate(np.clip((z - low) / (high - low), 0, 1))
            found[row] = " ".join(f"{1000 * each:.0f}" for each in rise)
    return found

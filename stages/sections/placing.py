"""Toe lines, or a click, to section lines."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, concatenate, groups, length, starts_group, take
from ...core.debris import Debris
from ...core.errors import GakeError
from ...core.faces.along import FARTHEST_TOE, FOLLOWED, meant_by, move_onto, ribs_near, stations_of
from ...core.faces.choosing import sections_of
from ...core.faces.ribs import Ribs
from ...core.faces.stretches import Stretches
from ...core.progress import Progress, silent, within
from ...core.remarks import any_remark
from ...core.terrain.fall_line import MARGIN, sections_through
from ...core.terrain.lines import Lines
from ...core.terrain.slopes import Rules
from ...core.zones.crossings import crossed
from ...core.zones.placement import MAX_SECTIONS, bare_stations, plain_sections
from ...gis.fields.faces import FACE
from ...gis.fields.sections import LINE_NO, SECTION, SITE, TOE_NO
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_geometries, read_lines
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import status_columns
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, objects
from .face_sections import face_records
from .faces import FaceFinder

MAX_TOE_LENGTH = 200_000.0
_BATCH = 2000


@dataclass(frozen=True)
class _Placed:
    """Sections with the same `piece` are joined; `place` orders the pieces along their line."""

    line: Array
    place: Array
    piece: Array
    ends: Array
    face: Array
    unknown: Array


def sections_along(
    toes: Table, dem: Dem, spacing: float, soils: Soils, rules: Rules, progress: Progress = silent
) -> Table:
    """A toe line that cannot be used keeps one row, without a geometry."""
    parts = read_lines(toes, dem.context, allow_closed=True, longest=MAX_TOE_LENGTH)
    if sum(lines.lengths.sum() for _, _, lines in parts.batches) / spacing > MAX_SECTIONS:
        raise GakeError("too_many_sections", limit=MAX_SECTIONS)
    faulty = np.flatnonzero(any_remark(parts.faults, len(parts.row)))
    nowhere, blank = np.full((len(faulty), 2, 2), np.nan), objects([""] * len(faulty))
    found = [_Placed(faulty, 0.0 * faulty, 0 * faulty, nowhere, blank, faulty < 0)]
    for frame, rows, lines in parts.batches:
        debris = take(soils.debris, parts.row[rows])
        constants = np.column_stack([np.broadcast_to(v, len(rows)) for v in vars(debris).values()])
        kind = np.unique(np.nan_to_num(constants), axis=0, return_inverse=True)[1].ravel()
        for alike in groups(kind):
            finder = FaceFinder(dem, frame, take(debris, alike[0]))
            for each in _place(lines.select(alike), finder, spacing, rules, progress):
                ends = frame.from_metres(each.ends)
                found.append(replace(each, line=rows[alike[each.line]], ends=ends))
    placed = concatenate(found)
    placed = take(placed, np.lexsort((placed.piece, placed.place, placed.line)))
    part, geometries = placed.line, line_geometries(placed.ends)
    table = toes.take(parts.row[part]).with_geometries(geometries, QgsWkbTypes.Type.LineString)

    site_field = table.find(SITE)
    sites = table.texts(SITE)
    if site_field is None:
        sites = (parts.row[part] + 1).astype(str)
        table = table.with_columns({SITE: sites})
    elif site_field != SITE.name and site_field.lower() != SITE.name:
        table = table.with_column_of(table, site_field, np.arange(len(table)), SITE)
    section = np.zeros(len(table))
    for rows in groups(np.unique(sites.astype(str), return_inverse=True)[1]):
        section[rows] = np.arange(1, len(rows) + 1)
    remarks = {code: rows[part] for code, rows in parts.faults.items()}
    remarks[st.OFF_DEM] = placed.unknown
    columns = {
        SECTION: section,
        TOE_NO: np.cumsum(starts_group(part) | starts_group(placed.piece)),
        FACE: placed.face,
        **status_columns(remarks, len(table)),
    }
    return table.without(LINE_NO).with_columns(columns)


def section_at(
    point: Array, dem: Dem, frame: Frame, debris: Debris, rules: Rules
) -> tuple[Array, str]:
    """A section through a point: its ends, shape (2, 2), and its `face`. All is in metres.

    Where there is no face it runs down the fall line; on level ground its ends meet.
    """
    ground = DemGround(dem, frame)
    faces = _faces_near(point[None], FOLLOWED, FaceFinder(dem, frame, debris), rules, silent)
    rows = move_onto(faces, point[None])
    rib = take(faces.ribs, rows)
    if len(rib.toe):
        return _with_margins(rib)[0], face_records(rib, ground, rules, debris)[0]
    return np.concatenate(sections_through(point[None], ground, debris, rules)), ""


def _faces_near(
    points: Array, reach: float, finder: FaceFinder, rules: Rules, progress: Progress
) -> Stretches:
    from scipy.spatial import cKDTree

    tree = cKDTree(points)

    def wanted(boxes: Array) -> Array:
        middle = np.nan_to_num(boxes.mean(axis=1))
        return np.asarray(tree.query(middle)[0] <= reach + length(boxes[:, 0] - middle))

    return finder.find([rules], wanted, progress)[0]


def _with_margins(ribs: Ribs) -> Array:
    """Without them where they would cross, as in a fan."""
    margin = ribs.uphill * MARGIN
    margin[crossed(ribs.toe - margin, ribs.crest + margin, shared_end=0.0)] = 0
    return np.stack([ribs.toe - margin, ribs.crest + margin], axis=1)


def _place(
    lines: Lines, finder: FaceFinder, spacing: float, rules: Rules, progress: Progress
) -> list[_Placed]:
    from scipy.spatial import cKDTree

    ground, debris = DemGround(finder.dem, finder.frame), finder.debris
    stations = [stations_of(lines, line, ground) for line in range(len(lines))]
    points = np.concatenate([each.at for each in stations])
    faces = _faces_near(points, FARTHEST_TOE, finder, rules, within(progress, 0, 0.5))
    toes, placed, bare, marks = cKDTree(faces.ribs.toe), [], [], []
    for line, each in enumerate(stations):
        progress(0.5 + 0.4 * line / len(lines))
        dense, along = meant_by(ribs_near(faces, toes, each), each)
        marks += [dense.ribs.toe, dense.ribs.crest]
        spans = [(along[rows].min(), along[rows].max()) for rows in groups(dense.stretch)]
        sections = sections_of(dense, ground, rules, debris, spacing, move_onto(dense, each.bends))
        ribs, count = sections.ribs, len(sections)
        middles = np.reshape(spans, (-1, 2)).mean(axis=1)
        own = np.full(count, line), middles[sections.stretch], sections.stretch
        records = face_records(ribs, ground, rules, debris)
        placed.append(_Placed(*own, _with_margins(ribs), records, np.zeros(count, bool)))
        places = bare_stations(each, spans, spacing)
        uphill = each.uphill[np.searchsorted(each.along, places - 1e-6)]
        piece = -1 - np.searchsorted(np.sort(middles), places)
        bare.append(np.column_stack([np.full(len(places), line), places, piece, uphill]))
    rest, on_faces = np.concatenate(bare), np.concatenate(marks)
    for start in range(0, len(rest), _BATCH):
        progress(0.9 + 0.1 * start / len(rest))
        some = rest[start : start + _BATCH]
        owner, places, piece = some[:, 0].astype(np.intp), some[:, 1], some[:, 2].astype(np.intp)
        at = lines.at(owner, places)
        ends, kept = plain_sections(at, some[:, 3:], on_faces, ground, debris, rules)
        blank, unknown = objects([""] * len(at)), np.isnan(ground.heights(at))
        placed.append(take(_Placed(owner, places, piece, ends, blank, unknown), kept))
    return placed

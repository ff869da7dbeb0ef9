"""Our zones against designated ones (A33), or against an earlier result of Gake's."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array
from ...core.progress import Progress
from ...core.remarks import Remarks
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import buildings as b
from ...gis.fields.zones import AREA, ZONE
from ...gis.geometry.frame import Frame
from ...gis.geometry.polygons import PolygonIndex, in_frame, mended, offset, polygons_of, union
from ...gis.i18n import tr
from ...gis.tables.notes import doubts_of, gathered, status_columns
from ...gis.tables.table import Table
from ...gis.tables.text import to_number

CHANGES = ("agreed", "new", "missed")
_SLIVER = 0.5  # m²
_BESIDE = 0.1  # m
# The first word that a label contains gives its code.
_HAZARDS = {"急傾斜": 1, "がけ": 1, "崖": 1, "土石流": 2, "地滑": 3, "地すべ": 3, "地辷": 3}
_CLASSES = {"特別": 2, "レッド": 2, "警戒": 1, "イエロー": 1}
_ZONES = {"borderline": "borderline", "要件に近い": "borderline", "red": "red", "yellow": "yellow"}
_ZONES.update({word: "red" if code == 2 else "yellow" for word, code in _CLASSES.items()})


@dataclass(frozen=True)
class Comparison:
    pieces: Table
    summary: Table
    designated: Table
    # Rows that took no part: ours, and the designated ones of steep slopes.
    ours_left_out: Array
    theirs_left_out: Array


def is_earlier_result(official: Table) -> bool:
    """Whether it names its zones as Gake does, and not by the classes of A33."""
    return official.find(b.DESIGNATION) is None and official.find(ZONE) is not None


def designated_classes(official: Table, with_borderline: bool = False) -> Array:
    """Each row's zone, or an empty text for another kind of hazard or for a borderline zone."""
    is_slope = _codes(official, b.HAZARD, _HAZARDS, 3) == 1
    is_red = _codes(official, b.DESIGNATION, _CLASSES, 4) % 2 == 0
    if official.find(b.DESIGNATION) is None:
        classes = _zone_classes(official)
        is_red = classes == "red"
        is_slope &= (classes != "borderline") | with_borderline
    return np.where(is_slope, np.where(is_red, "red", "yellow"), "")


def _zone_classes(table: Table) -> Array:
    """From the field zone, which may hold labels; empty where it names no zone."""
    texts = table.texts(ZONE).tolist()
    classes = {
        text: next((z for word, z in _ZONES.items() if word in text.lower()), "")
        for text in set(texts)
    }
    return np.array([classes[text] for text in texts], object)


def _codes(table: Table, field: Field, words: dict[str, int], highest: int) -> Array:
    if table.find(field) is None:
        return np.ones(len(table))
    texts = table.texts(field).tolist()
    codes = {}
    for text in set(texts):
        number = to_number(text)
        code = number if math.isfinite(number) else next((words[w] for w in words if w in text), 0)
        if code not in range(1, highest + 1):
            raise UserError(
                tr("{table}: “{value}” in {name} is not a code or label of A33.").format(
                    table=table.name, value=text, name=table.find(field)
                )
            )
        codes[text] = code
    return np.array([codes[text] for text in texts])


def compare_zones(
    ours: Table,
    official: Table,
    area: Table | None,
    buildings: Table | None,
    with_borderline: bool,
    frame: Frame,
    progress: Progress,
) -> Comparison:
    ours.require(ZONE)
    our_zone, their_zone = _zone_classes(ours), designated_classes(official, with_borderline)
    our_index, their_index = (PolygonIndex.of(each, frame) for each in (ours, official))
    our_shapes, their_shapes = our_index.geometries, their_index.geometries
    within = None if area is None else union(PolygonIndex.of(area, frame).geometries)
    homes = (
        []
        if buildings is None
        else [mended(s) for s in in_frame(buildings, frame) if not s.isEmpty()]
    )
    yellow = ("yellow", "red", "borderline") if with_borderline else ("yellow", "red")
    rows: list[tuple[Any, ...]] = []
    covered = np.full(len(official), np.nan)
    for step, (zone, included) in enumerate((("yellow", yellow), ("red", ("red",)))):
        progress(step / 2)
        mine, theirs = (
            parts_of(
                union([shapes[row] for row in np.flatnonzero(np.isin(names, included))]), within
            )
            for shapes, names in ((our_shapes, our_zone), (their_shapes, their_zone))
        )
        progress(step / 2 + 0.2)
        pieces = [
            PolygonIndex(each)
            for each in (
                cut_by(mine, theirs, True),
                cut_by(mine, theirs, False),
                cut_by(theirs, mine, False),
            )
        ]
        progress(step / 2 + 0.35)
        for change, index, counts in zip(CHANGES, pieces, _count_homes(homes, pieces)):
            rows += [(zone, change, *each) for each in zip(index.geometries, counts)]
        for row in np.flatnonzero(their_zone == zone):
            shape = their_shapes[row]
            if not shape.isEmpty() and (within is None or within.intersects(shape)):
                covered[row] = min(shape.intersection(mine.around(shape)).area() / shape.area(), 1)
    zones, changes, shapes, homes_in = ([row[i] for row in rows] for i in range(4))
    counted = np.array(homes_in, float) * (np.nan if buildings is None else 1)
    table = Table.of(
        {ZONE: zones, b.CHANGE: changes, AREA: [s.area() for s in shapes], b.HOMES: counted}
    )
    # A zone that may be too small puts the land beside it in doubt too.
    remarks: Remarks = {}
    for zoned, index in ((ours, our_index), (official, their_index)):
        doubts = {k: marked for k, marked in doubts_of(zoned).items() if st.status_of(k) != st.OK}
        near = [index.touching(offset(shape, _BESIDE)) if doubts else [] for shape in shapes]
        for code, marked in gathered(doubts, [np.array(each, np.intp) for each in near]).items():
            remarks[code] = remarks.get(code, False) | marked
    table = table.with_columns(status_columns(remarks, len(table)))
    shapes = [polygons_of(frame.geometry_from_metres(shape)) for shape in shapes]
    table = table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon, frame.crs)
    designated = official.with_columns({b.COVERED: np.maximum(covered, 0)})
    our_empty, their_empty = (
        np.array([s.isEmpty() for s in each], bool) for each in (our_shapes, their_shapes)
    )
    summary = _summary(table, remarks, buildings is not None)
    return Comparison(
        table, summary, designated, our_empty | (our_zone == ""), their_empty & (their_zone != "")
    )


def _split(shape: QgsGeometry) -> list[QgsGeometry]:
    whole = polygons_of(shape, _SLIVER)
    return [] if whole.isEmpty() else list(whole.asGeometryCollection())


def parts_of(shape: QgsGeometry, within: QgsGeometry | None = None) -> PolygonIndex:
    return PolygonIndex(_split(shape if within is None else shape.intersection(within)))


def cut_by(these: PolygonIndex, others: PolygonIndex, inside: bool) -> list[QgsGeometry]:
    pieces = []
    for shape in these.geometries:
        other = others.around(shape)
        if not other.isEmpty():
            pieces += _split(shape.intersection(other) if inside else shape.difference(other))
        elif not inside:
            pieces.append(shape)
    return pieces


def _count_homes(homes: list[QgsGeometry], pieces: list[PolygonIndex]) -> list[Array]:
    """A building counts once. One that touches agreed land is agreed."""
    counts = [np.zeros(len(index.geometries)) for index in pieces]
    for home in homes:
        for index, counted in zip(pieces, counts):
            touched = index.touching(home)
            if touched:
                counted[touched[0]] += 1
                break
    return counts


def _summary(pieces: Table, remarks: Remarks, has_homes: bool) -> Table:
    keys = [(zone, change) for zone in ("yellow", "red") for change in CHANGES]
    members = [(pieces.texts(ZONE) == z) & (pieces.texts(b.CHANGE) == c) for z, c in keys]
    return Table.of(
        {
            ZONE: [zone for zone, _ in keys],
            b.CHANGE: [change for _, change in keys],
            AREA: [pieces.numbers(AREA)[rows].sum() for rows in members],
            b.HOMES: [
                pieces.numbers(b.HOMES)[rows].sum() if has_homes else np.nan for rows in members
            ],
            **status_columns(gathered(remarks, [np.flatnonzero(m) for m in members]), len(keys)),
        }
    )

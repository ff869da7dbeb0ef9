"""Works as sections carry them: outlines in metres to the right of the toe and up the slope."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry
from qgis.PyQt.QtGui import QTransform

from ...core import statuses as st
from ...core.arrays import Array
from ...core.remarks import Remarks
from ...core.zones.works import STATIONS, Ribs, Slopes, ribs_under, section_axes
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.geometry.polygons import offset, polygons_of, union
from ...gis.tables.table import Table
from ...gis.tables.text import to_number

# Found when zones are drawn, so stored sections do not have them.
WORKS_DOUBTS = (st.FREE_SLOPE_UNLIKE, st.WORKS_WITHOUT_GROUND, st.WORKS_UNREADABLE)
_CRACK = 0.02  # m between two sections' rounded copies of one outline


def outline_texts(table: Table, field: Field) -> Array:
    """A user's own column of the same name holds no outline."""
    if field.name not in table.fields:
        return np.full(len(table), "", object)
    texts = table.texts(field)
    return np.where([text.startswith("MultiPolygon") for text in texts], texts, "")


def to_map(toe: Array, crest: Array) -> QTransform:
    return QTransform(*section_axes(toe, crest).ravel().tolist(), *toe.tolist())


def outline_of(text: str) -> QgsGeometry:
    """Empty if it was cut short, as a shapefile does to a long text."""
    return polygons_of(QgsGeometry.fromWkt(text)) if text.endswith(")))") else QgsGeometry()


def outlines(table: Table, field: Field, toe: Array, crest: Array) -> dict[int, QgsGeometry]:
    """By row, in the metres of `toe` and `crest`."""
    texts, found = outline_texts(table, field), {}
    for row in np.flatnonzero(texts != "").tolist():
        shape = outline_of(texts[row])
        if not shape.isEmpty() and np.isfinite(toe[row] + crest[row]).all():
            shape.transform(to_map(toe[row], crest[row]))
            found[row] = shape
    return found


def joined(shapes: list[QgsGeometry]) -> QgsGeometry:
    return polygons_of(offset(union([offset(each, _CRACK) for each in shapes]), -_CRACK))


def sides_of(shape: QgsGeometry) -> Array:
    """Shape (n, 2, 2)."""
    parts = [] if shape.isEmpty() else shape.asMultiPolygon()
    rings = [np.array([(p.x(), p.y()) for p in ring]) for part in parts for ring in part]
    sides = [np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]
    return np.concatenate([np.zeros((0, 2, 2)), *sides])


def rises(table: Table) -> Array:
    """The ground's share of H at the stations; NaN on rows that do not have it."""
    found, texts = np.full((len(table), len(STATIONS)), np.nan), table.texts(w.GROUND)
    for row in np.flatnonzero(texts != ""):
        values = np.array([to_number(each) for each in texts[row].split()]) / 1000
        if len(values) == len(STATIONS) and (np.diff([0, *values, 1]) >= 0).all():
            found[row] = values
    return found


def held_ribs(
    table: Table, kinds: tuple[Field, ...], slopes: Slopes, row: Array, links: Array
) -> Ribs | None:
    """`links` index `slopes`, which start with the table's own rows, and `row` takes them back."""
    carried = [outlines(table, kind, slopes.toe, slopes.crest) for kind in kinds]
    sides = {}
    has_works = np.isin(row[links], [each for kind in carried for each in kind]).any(axis=1)
    for link in np.flatnonzero(has_works).tolist():
        shapes = [kind[each] for kind in carried for each in row[links[link]] if each in kind]
        sides[link] = sides_of(joined(shapes))
    round_up = table.numbers(f.ROUND_UP)[row] > 0
    return ribs_under(sides, slopes, links, round_up) if sides else None


def works_remarks(table: Table, ribs: Ribs | None, row_of: Array) -> Remarks:
    """On the sections to either side of the ribs."""
    is_held, is_unlike, is_lost = np.zeros((3, len(table)), bool)
    if ribs is not None:
        is_held[row_of[ribs.pair[ribs.is_held]]] = True
        is_unlike[row_of[ribs.pair[ribs.is_unlike]]] = True
    for texts in (outline_texts(table, kind) for kind in (w.WORKS, w.PLANNED_WORKS)):
        for row in np.flatnonzero(texts != ""):
            is_lost[row] |= outline_of(texts[row]).isEmpty()
    return {
        st.HELD_BY_WORKS: is_held,
        st.FREE_SLOPE_UNLIKE: is_unlike,
        st.WORKS_WITHOUT_GROUND: is_held & np.isnan(rises(table)[:, 0]),
        st.WORKS_UNREADABLE: is_lost,
    }

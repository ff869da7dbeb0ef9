"""Saved inputs, results and lists of photos, as rows of JSON. See docs/store.md."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...gis.compat import make_field
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields import survey as s
from ...gis.tables.table import Table, objects, stack
from ...stages.sections.basis import check_holds, check_stamp

PHOTOS = "photos"
# The input under which a result keeps `Work.surroundings`, if it depends on them.
SURROUNDINGS = "surroundings"
# That under which it keeps the DEM's name, if it rests on the ground beside the sections too.
DEM = "dem"


@dataclass(frozen=True)
class Saved:
    inputs: dict[str, Any]
    tables: dict[str, Table]
    is_current: bool


def check_mark(sections: Table, row: int) -> str:
    """What a section's `checked` holds while it is as the surveyor saw it."""
    return f"{sections.texts(f.STATUS)[row]} {check_stamp(sections.take(np.array([row])))}"


def mark_holds(mark: str, sections: Table, row: int) -> bool:
    status, _, stamp = mark.partition(" ")
    return status == sections.texts(f.STATUS)[row] and check_holds(
        stamp, sections.take(np.array([row]))
    )


def holds(data: Mapping[str, Any], sections: Table, walls: Table | None) -> bool:
    return check_holds(str(data.get("basis")), sections, walls)


def entries(records: Table) -> list[tuple[str, str, dict[str, Any]]]:
    """Each record's kind, its section's key (empty for the site's), and its data."""
    data = map(_parsed, records.texts(s.RECORD_DATA))
    return list(zip(records.texts(s.RECORD_KIND), records.texts(s.SECTION_ID), data))


def find(records: Table, kind: str, key: str) -> dict[str, Any] | None:
    found = records.take(_rows(records, kind, key)).texts(s.RECORD_DATA)
    return _parsed(found[-1]) if len(found) else None


def with_record(records: Table, site: str, kind: str, key: str, data: Mapping[str, Any]) -> Table:
    text = json.dumps(data, ensure_ascii=False, default=lambda value: value.tolist())
    new = Table.of(
        {f.SITE: [site], s.SECTION_ID: [key], s.RECORD_KIND: [kind], s.RECORD_DATA: [text]}
    )
    return stack([records.take(~_rows(records, kind, key)), new])


def photos(records: Table, key: str) -> list[dict[str, str]]:
    """Each has the `image`'s key, the file's `name` and a `caption`."""
    return list((find(records, PHOTOS, key) or {}).get(PHOTOS, []))


def with_photos_moved(records: Table, key: str, to: str) -> Table:
    if not photos(records, key):
        return records
    both = [*photos(records, to), *photos(records, key)]
    return with_record(records, records.texts(f.SITE)[0], PHOTOS, to, {PHOTOS: both})


def image_keys(records: Table) -> set[str]:
    return {each["image"] for _, _, data in entries(records) for each in data.get(PHOTOS, [])}


def written(records: Table) -> list[Field]:
    """The sections' columns that came from a result."""
    return declared([name for _, _, data in entries(records) for name in data.get("columns", [])])


def stale_columns(records: Table, sections: Table, walls: Table) -> list[Field]:
    """The sections' columns that came from a result which no longer holds."""
    wrote = [data for _, _, data in entries(records) if data.get("columns")]
    return declared(
        [n for data in wrote if not holds(data, sections, walls) for n in data["columns"]]
    )


def current_columns(records: Table, sections: Table, walls: Table) -> dict[Field, Any]:
    """What results that hold have written. Measuring empties it, even if it finds the same."""
    columns = {}
    for _, _, data in entries(records):
        if data.get("values") and holds(data, sections, walls):
            for field in declared(list(data["values"])):
                now, saved = sections.numbers(field), np.array(data["values"][field.name], float)
                columns[field] = np.where(np.isnan(now), saved, now)
    return columns


def declared(names: list[str]) -> list[Field]:
    return [DECLARED[name] for name in names if name in DECLARED]


def encoded(table: Table) -> dict[str, Any]:
    data: dict[str, Any] = {
        "rows": len(table),
        "columns": {n: _plain(table, n) for n in table.fields},
    }
    if table.geometries is not None:
        data["geometry"] = [shape.asWkt() for shape in table.geometries]
        data["type"] = QgsWkbTypes.displayString(table.wkb_type)
        data["crs"] = table.crs.authid() or f"WKT:{table.crs.toWkt()}"
    return data


def decoded(data: Mapping[str, Any]) -> Table:
    fields, columns = {}, {}
    for name, values in data["columns"].items():
        kind: type = str if any(isinstance(value, str) for value in values) else float
        declared = DECLARED.get(name)
        if declared is not None and (kind is float or declared.kind is str):
            kind = declared.kind
        fields[name] = make_field(name, kind)
        columns[name] = objects(values) if kind is str else np.array(values, float)
    table = Table(np.arange(data["rows"]), fields, columns)
    if "geometry" not in data:
        return table
    shapes = [QgsGeometry.fromWkt(text) for text in data["geometry"]]
    crs = QgsCoordinateReferenceSystem(data["crs"])
    return table.with_geometries(shapes, QgsWkbTypes.parseType(data["type"]), crs)


def _plain(table: Table, name: str) -> list[Any]:
    """A user's own column may hold dates."""
    simple = (str, int, float, type(None))
    return [value if isinstance(value, simple) else str(value) for value in table.values(name)]


def _rows(records: Table, kind: str, key: str) -> Any:
    return (records.texts(s.RECORD_KIND) == kind) & (records.texts(s.SECTION_ID) == key)


def _parsed(text: str) -> dict[str, Any]:
    """One that was damaged in an attribute table reads as empty, and so as out of date."""
    try:
        data = json.loads(text)
    except ValueError:
        return {}
    return data if isinstance(data, dict) else {}

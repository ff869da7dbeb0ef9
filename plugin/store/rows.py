"""A table's rows out of the GeoPackage and into it, in plain SQL."""

from __future__ import annotations

import hashlib
import math
import struct
from collections.abc import Mapping, Sequence
from typing import Any, Callable

import numpy as np
from osgeo import ogr
from qgis.core import QgsField, QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...gis.compat import make_field
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.i18n import tr
from ...gis.tables.table import Table, objects
from ...gis.tables.text import as_text
from .database import Database, named, quoted

_SQL_TYPES = {float: "REAL", int: "MEDIUMINT", str: "TEXT"}
_KINDS = {ogr.OFTReal: float, ogr.OFTInteger: int, ogr.OFTInteger64: int}
_ROWS_AT_ONCE = 200


def spellings(database: Database, name: str) -> dict[str, list[str]]:
    """The table's sites, each as it is stored: a name typed in QGIS may have spaces round it."""
    found: dict[str, list[str]] = {}
    # As one text, since a town has many sites. In hexadecimal no name can hold the comma.
    (joined,) = database.column(
        "SELECT group_concat('x' || hex(text)) "  # nosec B608
        f"FROM (SELECT DISTINCT coalesce(site, '') AS text FROM {name})"
    )
    for each in joined.split(",") if joined else ():
        text = bytes.fromhex(each[1:]).decode(errors="replace")
        found.setdefault(as_text(text), []).append(text)
    return found


def of_sites(database: Database, name: str, sites: Sequence[str]) -> str:
    """A condition. An empty name stands for the rows that have no site."""
    stored = spellings(database, name)
    names = ", ".join(quoted(text) for site in sites for text in stored.get(site, []))
    return f"(site IN ({names}){' OR site IS NULL' if '' in sites else ''})"


def column_types(database: Database, name: str) -> dict[str, str]:
    """Without the id. They come as one text, which is much quicker than as rows."""
    pair = "name || char(31) || upper(type)"
    ((text,),) = database.run(
        f"SELECT group_concat({pair}, char(31)) FROM pragma_table_info('{name}') WHERE NOT pk"  # nosec B608
    )
    parts = (text or "").split("\x1f")
    return dict(zip(parts[::2], parts[1::2]))


def read(database: Database, name: str, where: str, known: Mapping[str, QgsField]) -> Table:
    """`known` are fields as QGIS has them, which tell a date from text."""
    with database.checked():
        layer = database.package.GetLayerByName(name)
        layer.SetAttributeFilter(where)
        features = sorted(iter(layer.GetNextFeature, None), key=lambda each: each.GetFID())
        fields = {"fid": known.get("fid", make_field("fid", int))}
        columns = {"fid": objects([each.GetFID() for each in features])}
        for place, field in enumerate(layer.schema):
            column, get = field.GetName(), _getter(field)
            fields[column] = known.get(column, make_field(column, _KINDS.get(field.type, str)))
            columns[column] = objects(
                [
                    get(each, place) if each.IsFieldSetAndNotNull(place) else None
                    for each in features
                ]
            )
        shapes = [*map(_shape, features)] if layer.GetGeometryColumn() else None
    return Table(np.arange(len(features)), fields, columns, shapes)


def digests(database: Database, name: str, where: str) -> dict[str, str]:
    """Of each site's rows, whatever their ids, and whatever empty columns the table gains."""
    cells = " || ".join(
        f"coalesce({quoted(column)} || nullif(quote({named(column)}), 'NULL'), '')"
        for column in sorted(column_types(database, name))
    )
    found: dict[str, list[str]] = {}
    for site, row in database.run(f"SELECT coalesce(site, ''), {cells} FROM {name} WHERE {where}"):  # nosec B608
        found.setdefault(as_text(site), []).append(row)
    return {
        site: hashlib.sha256(ascii([name, *sorted(rows)]).encode()).hexdigest()[:16]
        for site, rows in found.items()
    }


def insert(database: Database, name: str, table: Table, wkb_type: Any) -> None:
    """A column of Gake's that the file lacks is added to it."""
    types = column_types(database, name)
    for column in table.fields:
        if column in DECLARED and column not in map(str.lower, types):
            types[column] = _SQL_TYPES[DECLARED[column].kind]
            database.run(f"ALTER TABLE {name} ADD COLUMN {named(column)} {types[column]}")
    own = {column.lower(): column for column in table.fields}
    cells = {
        column: [_literal(value, kind, column) for value in table.values(own[column.lower()])]
        for column, kind in types.items()
        if column.lower() in own
    }
    if table.geometries:
        ((column, system),) = database.run(
            f"SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = '{name}'"  # nosec B608
        )
        cells[column] = [_blob(shape, wkb_type, system) for shape in table.geometries]
    rows = [f"({', '.join(row)})" for row in zip(*cells.values())]
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        values = ", ".join(rows[start : start + _ROWS_AT_ONCE])
        database.run(f"INSERT INTO {name} ({', '.join(map(named, cells))}) VALUES {values}")  # nosec B608


def note_change(database: Database, name: str) -> None:
    """The table's extent and time, as GDAL would keep them."""
    changes = ["last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"]
    index = f"rtree_{name}_geom"
    if database.run(f"SELECT name FROM sqlite_master WHERE name = '{index}'"):  # nosec B608
        changes += [
            f"{end}_{axis} = (SELECT {end}({end}{axis}) FROM {index})"  # nosec B608
            for end in ("min", "max")
            for axis in "xy"
        ]
    database.run(f"UPDATE gpkg_contents SET {', '.join(changes)} WHERE table_name = '{name}'")  # nosec B608


def _getter(field: Any) -> Callable[[Any, int], Any]:
    if field.GetSubType() == ogr.OFSTBoolean:
        return lambda feature, place: bool(feature.GetFieldAsInteger(place))
    getters: dict[int, Callable[[Any, int], Any]] = {
        ogr.OFTReal: ogr.Feature.GetFieldAsDouble,
        ogr.OFTInteger: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTInteger64: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTBinary: lambda feature, place: QByteArray(bytes(feature.GetFieldAsBinary(place))),
        ogr.OFTDate: lambda feature, place: QDate(*feature.GetFieldAsDateTime(place)[:3]),
        ogr.OFTDateTime: _moment,
    }
    return getters.get(field.type, ogr.Feature.GetFieldAsString)


def _moment(feature: Any, place: int) -> QDateTime:
    *day, hour, minute, seconds, zone = feature.GetFieldAsDateTime(place)
    moment = QDateTime(QDate(*day), QTime(hour, minute).addMSecs(round(1000 * seconds)))
    if zone > 1:  # OGR counts quarters of an hour from 100
        moment.setOffsetFromUtc((zone - 100) * 900)
    return moment


def _shape(feature: Any) -> QgsGeometry:
    shape, stored = QgsGeometry(), feature.GetGeometryRef()
    if stored is not None:
        shape.fromWkb(bytes(stored.ExportToIsoWkb()))
    return shape


def _literal(value: Any, kind: str, column: str) -> str:
    if value is None:
        return "NULL"
    if isinstance(value, (bytes, QByteArray)):
        return f"X'{bytes(value).hex()}'"
    if isinstance(value, QDateTime) and kind == "DATETIME":
        return quoted(value.toString(Qt.DateFormat.ISODateWithMs))
    if kind.startswith(("TEXT", "DATE", "BLOB")):
        return quoted(value if isinstance(value, str) else as_text(value))
    try:
        number = value if isinstance(value, int) else float("nan" if value == "" else value)
    except (TypeError, ValueError) as error:  # SQLite would keep the text, and GDAL read it as 0
        message = tr("“{text}” in {field} is not a number.")
        raise UserError(message.format(text=as_text(value), field=column)) from error
    if not math.isfinite(number):
        return "NULL"
    if "INT" in kind or kind == "BOOLEAN":
        return str(int(number))
    # SQLite may read a decimal one bit off, but divides exactly.
    above, below = float(number).as_integer_ratio()
    return f"{above} * 1.0 / {below}" if max(abs(above), below) < 2**63 else repr(float(number))


def _blob(given: QgsGeometry, wkb_type: Any, system: int) -> str:
    """The GeoPackage standard's header, with the bounding box, and then the shape."""
    if given.isNull():
        return "NULL"
    shape = QgsGeometry(given)
    if QgsWkbTypes.isMultiType(wkb_type):
        shape.convertToMultiType()
    elif shape.isMultipart() and shape.constGet().numGeometries() == 1:
        shape.convertToSingleType()
    if shape.isEmpty():
        header = struct.pack("<2sBBi", b"GP", 0, 0b10001, system)
    else:
        box = shape.boundingBox()
        ends = box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()
        header = struct.pack("<2sBBi4d", b"GP", 0, 0b00011, system, *ends)
    return f"X'{header.hex()}{bytes(shape.asWkb()).hex()}'"

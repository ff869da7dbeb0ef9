"""The GeoPackage as a file: its tables, version, migration and copies. See docs/store.md."""

from __future__ import annotations

from dataclasses import fields
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFields,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.debris import CONSTANTS
from ...core.forces import Forces
from ...gis.errors import UserError, not_written
from ...gis.fields import DECLARED, Field
from ...gis.fields import record as r
from ...gis.fields import sections as f
from ...gis.fields import survey as s
from ...gis.files import open_quietly, staged, store_style
from ...gis.i18n import later, tr
from ...gis.styles import Style, style_zones
from ...gis.tables.table import Table
from ...gis.tables.text import to_number
from ...stages.zones.zoning import ZONE_FIELDS
from . import styles

FORMAT_KEY, VERSION = "GAKE_FORMAT", 2
IMAGES = "images"
_SECTION_FIELDS = (
    *(f.SITE, f.SECTION, f.SECTION_NAME, f.HEIGHT, f.ANGLE, f.STATUS, f.NOTE),
    *(f.ADJUSTED, f.SURVEY_H, f.TOE_Z, f.CREST_Z, f.STEPS, f.CUT, f.WALL, f.DISTANCE),
    *(DECLARED[each.name] for each in fields(Forces)),
    *(f.SOIL, *(DECLARED[name] for name in CONSTANTS), f.EXPLICIT, f.ROUND_UP),
    *(f.DEM_NAME, f.CELL, f.STEP_RULE, f.BREAK_ANGLE, f.RISE, f.TOE_NO, f.LINE_NO, f.DRAWN),
    *(*r.DETAILS, r.MEMO, s.CHECKED, s.SECTION_ID, s.GROUND_Z, f.CODES, f.STAMP, f.SURVEY_ANGLE),
)


class Layout(NamedTuple):
    title: str
    fields: tuple[Field, ...]
    geometry: Any
    style: Style | None


_TYPES = QgsWkbTypes.Type
# In the order of the legend.
TABLES = {
    "walls": Layout(later("Wall lines"), (f.SITE,), _TYPES.LineString, styles.style_walls),
    "sections": Layout(
        later("Sections"), _SECTION_FIELDS, _TYPES.LineString, styles.style_own_sections
    ),
    "edges": Layout(
        later("Toe and crest lines"), (f.SITE, s.EDGE), _TYPES.MultiLineString, styles.style_edges
    ),
    "exclusions": Layout(
        later("Land out of reach"), (f.SITE,), _TYPES.MultiPolygon, styles.style_exclusions
    ),
    "zones": Layout(later("Zones"), ZONE_FIELDS, _TYPES.MultiPolygon, style_zones),
    "records": Layout(
        "", (f.SITE, s.SECTION_ID, s.RECORD_KIND, s.RECORD_DATA), _TYPES.NoGeometry, None
    ),
}


def empty_table(name: str, crs: QgsCoordinateReferenceSystem) -> Table:
    layout = TABLES[name]
    table = Table.of(dict.fromkeys(layout.fields, ()))
    is_plain = layout.geometry == _TYPES.NoGeometry
    return table if is_plain else table.with_geometries([], layout.geometry, crs)


def source(path: Path, name: str) -> str:
    return f"{path}|layername={name}"


def create(path: Path, crs: QgsCoordinateReferenceSystem) -> None:
    with staged(path) as temporary:
        _complete(temporary, crs)


def version_of(path: Path) -> int:
    """Refuses a file that is not Gake's, or that a later Gake wrote."""
    try:
        package = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    except RuntimeError:
        package = None
    if package is None or package.GetLayerByName("sections") is None:
        raise UserError(tr("{name} holds no sections of Gake's dock.").format(name=path))
    version = to_number(package.GetMetadataItem(FORMAT_KEY))
    if version > VERSION:
        raise UserError(tr("{name} needs a newer version of Gake.").format(name=path.name))
    return VERSION if version == VERSION else 1


def migrate(path: Path) -> Path:
    """Returns a copy of the file as it was. Rows are not touched; tables are only added."""
    kept = free_path(path.parent, f"{path.stem}_v1")
    copy(path, kept)
    _complete(path, open_quietly(source(path, "sections")).crs())
    return kept


def copy(path: Path, to: Path) -> None:
    """With what is still in the write-ahead log, as one file."""
    with staged(to) as temporary:
        quoted = str(temporary).replace("'", "''")
        _execute(path, f"VACUUM INTO '{quoted}'", gdal.OF_READONLY, to)


def settle(path: Path, waits: bool = False) -> bool:
    """Move the write-ahead log into the file. False if a reader is still in the way."""
    command = f"PRAGMA wal_checkpoint({'FULL' if waits else 'PASSIVE'})"
    _, logged, moved = _execute(path, command, gdal.OF_UPDATE, path)
    return bool(logged == moved)


def free_path(folder: Path, stem: str, suffix: str = ".gpkg") -> Path:
    names = (f"{stem}_{n}" if n > 1 else stem for n in count(1))
    return next(path for path in (folder / (n + suffix) for n in names) if not path.exists())


def _execute(path: Path, command: str, access: int, written: Path) -> list[Any]:
    """The first row. Through GDAL: a second copy of SQLite would not see QGIS's locks."""
    gdal.ErrorReset()
    try:
        package = gdal.OpenEx(str(path), gdal.OF_VECTOR | access, ["GPKG"])
        if package is None:
            raise not_written(written, gdal.GetLastErrorMsg())
        result = package.ExecuteSQL(command)
    except RuntimeError as error:
        raise not_written(written, str(error)) from error
    if gdal.GetLastErrorType() >= gdal.CE_Failure:
        raise not_written(written, gdal.GetLastErrorMsg())
    row = None if result is None else result.GetNextFeature()
    values = [] if row is None else list(row.items().values())
    if result is not None:
        package.ReleaseResultSet(result)
    return values


def _complete(path: Path, crs: QgsCoordinateReferenceSystem) -> None:
    """Add the tables that are missing. The version comes last, so that a failure is retried."""
    present = _table_names(path) if path.exists() else set()
    missing = [name for name in TABLES if name not in present]
    for name in missing:
        _add_table(path, name, empty_table(name, crs).qgis_fields(), TABLES[name].geometry, crs)
        store_style(source(path, name), TABLES[name].style)
    if IMAGES not in present:
        columns = QgsVectorLayer("None?field=key:string&field=data:binary", "", "memory").fields()
        _add_table(path, IMAGES, columns, _TYPES.NoGeometry, crs)
    package = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
    for name in missing:
        package.ExecuteSQL(f"CREATE INDEX {name}_site ON {name} (site)")
    package.SetMetadataItem(FORMAT_KEY, str(VERSION))


def _table_names(path: Path) -> set[str]:
    package = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    return {package.GetLayer(number).GetName() for number in range(package.GetLayerCount())}


def _add_table(
    path: Path, name: str, columns: QgsFields, geometry: Any, crs: QgsCoordinateReferenceSystem
) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", name
    if path.exists():
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    writer = QgsVectorFileWriter.create(
        str(path), columns, geometry, crs, QgsCoordinateTransformContext(), options
    )
    if writer.hasError():
        raise not_written(path, writer.errorMessage())

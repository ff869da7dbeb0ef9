"""The GeoPackage as a file: its tables, version, migration and copies. See docs/store.md."""

from __future__ import annotations

import errno
import os
from contextlib import suppress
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
from ...gis.fields.walls import PLANNED
from ...gis.files import scratch_beside, staged, store_style
from ...gis.i18n import later, tr
from ...gis.styles import Style, style_edges, style_zones
from ...gis.tables.table import Table
from ...gis.tables.text import to_number
from ...stages.zones.zoning import ZONE_FIELDS
from . import rows, styles
from .database import Database, StoreError, is_interrupted, named, quoted

FORMAT_KEY, VERSION = "GAKE_FORMAT", 3
IMAGES = "images"
OPTIONAL = ("works",)  # a file of this format may lack them
# Where a GeoPackage describes a table, and the column that names it there.
_CATALOGUES = {
    "gpkg_contents": "table_name",
    "gpkg_ogr_contents": "table_name",
    "gpkg_geometry_columns": "table_name",
    "gpkg_extensions": "table_name",
    "layer_styles": "f_table_name",
}
_MAY_HAVE_HEIGHTS = "UPDATE main.gpkg_geometry_columns SET z = 2 WHERE table_name = 'edges'"
_SECTION_FIELDS = (
    *(f.SITE, f.SECTION, f.SECTION_NAME, f.HEIGHT, f.ANGLE, f.STATUS, f.NOTE),
    *(f.ADJUSTED, f.SURVEY_H, f.TOE_Z, f.CREST_Z, f.STEPS, f.CUT, f.WALL, f.DISTANCE),
    *(DECLARED[each.name] for each in fields(Forces)),
    *(f.SOIL, *(DECLARED[name] for name in CONSTANTS), f.EXPLICIT, f.ROUND_UP),
    *(f.DEM_NAME, f.CELL, f.STEP_RULE, f.BREAK_ANGLE, f.RISE, f.TOE_NO, f.LINE_NO, f.DRAWN),
    *(*r.DETAILS, r.MEMO, s.CHECKED, s.SECTION_ID, s.GROUND_Z, f.CODES, f.STAMP, f.SURVEY_ANGLE),
    *(f.TOE_FROM, f.CREST_FROM),
)


class Layout(NamedTuple):
    title: str
    fields: tuple[Field, ...]
    geometry: Any
    style: Style | None
    # Drawn afresh from the other tables at each change, so that it holds no work of its own.
    is_drawn: bool = False
    # To QGIS's own tools.
    is_read_only: bool = False


_TYPES = QgsWkbTypes.Type
# In the order of the legend.
TABLES = {
    "walls": Layout(later("Wall lines"), (f.SITE, PLANNED), _TYPES.LineString, styles.style_walls),
    "sections": Layout(
        later("Sections"), _SECTION_FIELDS, _TYPES.LineString, styles.style_own_sections
    ),
    "edges": Layout(
        later("Toe and crest lines"),
        (f.SITE, s.EDGE, f.EDGE_FROM),
        _TYPES.MultiLineString,
        style_edges,
        is_read_only=True,
    ),
    "exclusions": Layout(
        later("Land out of reach"), (f.SITE,), _TYPES.MultiPolygon, styles.style_exclusions
    ),
    "works": Layout(
        later("Slope works"), (f.SITE, PLANNED), _TYPES.MultiPolygon, styles.style_works
    ),
    "zones": Layout(later("Zones"), ZONE_FIELDS, _TYPES.MultiPolygon, style_zones, True, True),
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


def not_opened(path: Path) -> UserError:
    message = tr("Cannot open the sections in {path}. Put the file back, or repair the layers.")
    return UserError(message.format(path=path))


def create(path: Path, crs: QgsCoordinateReferenceSystem) -> None:
    with staged(path) as temporary:
        _write_blank(temporary, crs, path)


def version_of(path: Path) -> int:
    """Refuses a file that is not Gake's, or that a later Gake wrote."""
    if not _is_geopackage(path):
        raise _not_ours(path)
    with Database(path) as database:
        return version_in(database, path)


def version_in(database: Database, path: Path) -> int:
    if "sections" not in table_names(database):
        raise _not_ours(path)
    with database.checked():
        version = to_number(database.package.GetMetadataItem(FORMAT_KEY))
    if version > VERSION:
        raise UserError(tr("{name} needs a newer version of Gake.").format(name=path.name))
    return int(version) if version >= 1 else 1


def table_names(database: Database) -> set[str]:
    return set(database.column("SELECT name FROM sqlite_master WHERE type = 'table'"))


def may_hold_work(path: Path) -> bool:
    """False only if it is known to have no section."""
    with suppress(StoreError), Database(path) as database:
        return bool(database.run("SELECT 1 FROM sections LIMIT 1"))
    return True


def require_free(path: Path) -> None:
    """Fails at once, and with the reason, where QGIS's own writing would wait or say nothing."""
    with Database(path, path) as database, database.transaction():
        pass


def recover(path: Path) -> bool:
    """Roll back a change that was cut short, which QGIS's readers cannot do. True if it did."""
    if not is_interrupted(path):
        return False
    with suppress(StoreError):
        require_free(path)
    return not is_interrupted(path)


def migrate(path: Path, edges: Table) -> Path:
    """Returns a copy of the file as it was. `edges` replace its own; no other row is touched."""
    require_free(path)
    kept = free_path(path.parent, f"{path.stem}_v{version_of(path)}")
    copy(path, kept)
    try:
        with scratch_beside(path) as blank:
            _write_blank(blank, edges.crs, path)
            _bring_up(path, blank, edges)
    except (UserError, OSError):
        kept.unlink()
        raise
    if version_of(path) != VERSION:  # it stated none
        _state_version(path, path)
    return kept


def complete(path: Path, crs: QgsCoordinateReferenceSystem) -> None:
    """Add the optional tables that a file of today's format lacks."""
    with Database(path) as database:
        if table_names(database).issuperset(OPTIONAL):
            return
    require_free(path)
    with scratch_beside(path) as blank:
        _write_blank(blank, crs, path)
        _bring_up(path, blank, None)


def copy(path: Path, to: Path) -> None:
    """With what is still in the write-ahead log, as one file."""
    with staged(to) as temporary, Database(path, to) as database:
        database.run(f"VACUUM INTO {quoted(str(temporary))}")


def settle(path: Path) -> bool:
    """Move the write-ahead log into the file. False if a reader is still in the way."""
    if not Path(f"{path}-wal").exists():
        return True
    with Database(path, path) as database:
        ((is_busy, logged, moved),) = database.run("PRAGMA wal_checkpoint(FULL)")
    return bool(logged == moved and not (int(is_busy) and int(logged) < 0))


def free_path(folder: Path, stem: str, suffix: str = ".gpkg") -> Path:
    names = (f"{stem}_{n}" if n > 1 else stem for n in count(1))
    return next(path for path in (folder / (n + suffix) for n in names) if not path.exists())


def _is_geopackage(path: Path) -> bool:
    try:
        driver = gdal.IdentifyDriverEx(str(path), gdal.OF_VECTOR, ["GPKG"])
    except RuntimeError:
        return False
    return driver is not None


def _not_ours(path: Path) -> UserError:
    return UserError(tr("{name} holds no sections of Gake's dock.").format(name=path))


def _write_blank(path: Path, crs: QgsCoordinateReferenceSystem, meant: Path) -> None:
    """QGIS's writer does not report a full disk, so each table is used before it is believed."""
    for name, layout in TABLES.items():
        _add_table(path, name, empty_table(name, crs).qgis_fields(), layout.geometry, crs, meant)
        store_style(source(path, name), layout.style)
    columns = QgsVectorLayer("None?field=key:string&field=data:binary", "", "memory").fields()
    _add_table(path, IMAGES, columns, _TYPES.NoGeometry, crs, meant)
    with Database(path, path) as database, database.transaction():
        for name, layout in TABLES.items():
            database.run(f"CREATE INDEX {name}_site ON {name} (site)")
            if layout.geometry != _TYPES.NoGeometry:
                database.run(f"SELECT count(*) FROM rtree_{name}_geom")  # nosec B608
        database.run(f"SELECT count(*) FROM {IMAGES}")  # nosec B608
        database.run(_MAY_HAVE_HEIGHTS)
    _state_version(path, meant)


def _bring_up(path: Path, blank: Path, edges: Table | None) -> None:
    """The missing tables with their indexes and styles, the lines and the version, at once."""
    with Database(path, path) as database:
        database.run(f"ATTACH {quoted(str(blank))} AS blank")
        with database.transaction():
            present = table_names(database)
            missing = [name for name in (*TABLES, IMAGES) if name not in present]
            for name in missing:
                for statement in database.column(
                    "SELECT sql FROM blank.sqlite_master WHERE sql IS NOT NULL AND "  # nosec B608
                    f"tbl_name IN ('{name}', 'rtree_{name}_geom') ORDER BY type != 'table'"
                ):
                    database.run(statement)
                for catalogue in [each for each in _CATALOGUES if each in present]:
                    _take_description(database, catalogue, name)
            if edges is None:
                return
            database.run("DELETE FROM main.edges")
            database.run(_MAY_HAVE_HEIGHTS)
            rows.insert(database, "edges", edges, TABLES["edges"].geometry)
            rows.note_change(database, "edges")
            if "gpkg_metadata" in present:
                _raise_version(database, path)


def _take_description(database: Database, catalogue: str, name: str) -> None:
    """The new table gets the CRS that the sections have in this file."""
    own, given = (
        database.column(f"SELECT name FROM pragma_table_info('{catalogue}', '{schema}')")  # nosec B608
        for schema in ("main", "blank")
    )
    columns = [each for each in own if each in given and each != "id"]
    system = "(SELECT srs_id FROM main.gpkg_contents WHERE table_name = 'sections')"
    values = [system if each == "srs_id" else named(each) for each in columns]
    database.run(
        f"INSERT OR REPLACE INTO main.{catalogue} ({', '.join(map(named, columns))}) SELECT "  # nosec B608
        f"{', '.join(values)} FROM blank.{catalogue} WHERE {_CATALOGUES[catalogue]} = '{name}'"
    )


def _raise_version(database: Database, path: Path) -> None:
    """In SQL, since GDAL would write it only when the file closes."""
    old, new = (quoted(f'"{FORMAT_KEY}">{n}<') for n in (version_in(database, path), VERSION))
    database.run(f"UPDATE main.gpkg_metadata SET metadata = replace(metadata, {old}, {new})")  # nosec B608


def _state_version(path: Path, meant: Path) -> None:
    with Database(path, path) as database, database.checked():
        database.package.SetMetadataItem(FORMAT_KEY, str(VERSION))
    if version_of(path) != VERSION:
        raise not_written(meant, os.strerror(errno.ENOSPC))


def _add_table(
    path: Path,
    name: str,
    columns: QgsFields,
    geometry: Any,
    crs: QgsCoordinateReferenceSystem,
    meant: Path,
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
        raise not_written(meant, writer.errorMessage())

"""Reads and writes the rows of the dock's GeoPackage, site by site."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Callable, TypeVar, cast

import numpy as np
from qgis.core import QgsField, QgsRectangle, QgsVectorLayer

from ...gis.compat import is_nested
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.files import open_quietly
from ...gis.i18n import tr
from ...gis.styles import name_fields
from ...gis.tables.table import Table, unconstrained
from ...gis.tables.text import as_text, natural_key
from . import geopackage, rows
from .database import Database, StoreError, quoted
from .geopackage import IMAGES, TABLES

_MOST_ANSWERS = 200
_RESPITE_S = 1.0  # after a failed read, for which earlier answers are given without waiting again
_UNLISTED = f"{IMAGES} WHERE NOT EXISTS (SELECT 1 FROM records WHERE instr(rec_data, key))"  # nosec B608
Answer = TypeVar("Answer")


class OvertakenError(UserError):
    """A change was refused, because it would overwrite somebody else's."""

    def __init__(self, sites: Iterable[str]) -> None:
        message = tr(
            "Site {sites} was changed in another window or by someone else, so your change was not "
            "made. The dock now shows what is in the file."
        )
        super().__init__(message.format(sites=", ".join(sites)))


class Store:
    """Every change is written through at once, in one transaction.

    `shown` are the layers that the project has, by table. They only display the file: rows are read
    and written by a `Database`. What was read is remembered until the file changes, and stands in
    while the file is locked.
    """

    def __init__(self, path: Path, shown: Mapping[str, QgsVectorLayer] | None = None) -> None:
        self.path = path
        self.shown = dict(shown or {})
        self._private: dict[str, QgsVectorLayer] = {}
        self._writers: list[object] = []
        self._answers: dict[Any, Any] = {}
        self._answered_at: list[int] = []  # the state of the file that they all are from
        self._last_change: list[str] | None = None
        self._failed_at = -_RESPITE_S
        self._database: Database | None = None
        self._readers = 0

    @property
    def sections(self) -> QgsVectorLayer:
        return self.layer("sections")

    @property
    def zones(self) -> QgsVectorLayer:
        return self.layer("zones")

    def layer(self, name: str) -> QgsVectorLayer:
        if name in self.shown:
            return self.shown[name]
        if name not in self._private or not self._private[name].isValid():
            self._private[name] = open_quietly(geopackage.source(self.path, name))
        return self._private[name]

    def open_for_writing(self, in_project: Iterable[QgsVectorLayer]) -> None:
        """Every layer on the file at once, which turns on the write-ahead log on a local disk.

        QGIS shares one handle for reading among them, which fails as soon as another has written.
        """
        providers = [each.dataProvider() for each in in_project if each.isValid()]
        new = [each for each in providers if not any(each is old for old in self._writers)]
        if new:
            geopackage.require_free(self.path)
        for provider in new:
            provider.enterUpdateMode()
        self._writers = providers

    def require_readable(self) -> None:
        """Before reading through a layer, which would wait long for a lock."""
        Database(self.path).close()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Reads inside it share one connection, and see the file at one moment."""
        self._readers += 1
        try:
            yield
        finally:
            self._readers -= 1
            if not self._readers and self._database is not None:
                self._database.close()
                self._database = None

    def site_names(self) -> list[str]:
        names = self._ask("sites", lambda database: rows.spellings(database, "sections"))
        return sorted(filter(None, names), key=natural_key)

    def names_in_use(self) -> set[str]:
        """Also by rows whose site has no section."""

        def find(database: Database) -> set[str]:
            return {site for name in _kept(database) for site in rows.spellings(database, name)}

        return self._ask("names", find) - {""}

    def sites_near(self, box: QgsRectangle, name: str = "zones") -> list[str]:
        """Those with a row in that table whose bounding box meets the box."""
        statement = (
            f"SELECT DISTINCT coalesce(site, '') FROM {name} WHERE fid IN (SELECT id FROM "  # nosec B608
            f"rtree_{name}_geom WHERE maxx >= {box.xMinimum()} AND minx <= {box.xMaximum()} "
            f"AND maxy >= {box.yMinimum()} AND miny <= {box.yMaximum()})"
        )
        if not box.isFinite():
            return []
        return sorted({*map(as_text, self._ask(statement, lambda each: each.column(statement)))})

    def read(self, name: str, sites: Sequence[str]) -> Table:
        """What is in the file, without edits that QGIS has not saved.

        Sections come in order, each line from its lowest slope up.
        """
        return self._ask((name, *sites), lambda database: self._read(database, name, sites))

    def distinct(self, field: Field, sites: Sequence[str]) -> set[tuple[str, str]]:
        """Each site with each text that its sections have in a field. Quicker than `read`."""

        def find(database: Database) -> set[tuple[str, str]]:
            if field.name not in rows.column_types(database, "sections"):
                return set()
            found = database.run(
                f"SELECT DISTINCT coalesce(site, ''), coalesce({field.name}, '') || '' "  # nosec B608
                f"FROM sections WHERE {rows.of_sites(database, 'sections', sites)}"
            )
            return {(as_text(site), as_text(text)) for site, text in found}

        return self._ask(("distinct", field.name, *sites), find) if sites else set()

    def section_ids(self, site: str) -> dict[str, int]:
        """The ids that QGIS knows a site's sections by, under their keys."""

        def find(database: Database) -> dict[str, int]:
            own = rows.of_sites(database, "sections", [site])
            if "sec_id" not in rows.column_types(database, "sections"):
                return {}
            found = database.run(f"SELECT sec_id, fid + 0 FROM sections WHERE {own}")  # nosec B608
            return {row[0]: row[1] for row in found}

        return self._ask(("ids", site), find)

    def progress(self) -> list[tuple[str, str, int, int, str]]:
        """Each site's name in the screening, name, sections, those checked, and date of survey."""

        def find(database: Database) -> list[tuple[str, str, int, int, str]]:
            known = rows.column_types(database, "sections")
            screened, checked, date = (
                f"coalesce({name}, '')" if name in known else "''"
                for name in ("screened", "checked", "surveyed")
            )
            found = database.run(
                f"SELECT max({screened}) AS a, trim(site) AS b, count(*) AS c, "  # nosec B608
                f"sum({checked} != '') AS d, max({date}) AS e FROM sections GROUP BY 2"
            )
            return [(as_text(a), as_text(b), c, d, as_text(e)) for a, b, c, d, e in found]

        return self._ask("progress", find)

    def zone_marks(self) -> dict[str, str]:
        """A text for each site that changes when its zones do. It is quick for any number."""

        def find(database: Database) -> dict[str, str]:
            stamp = "max(stamp)" if "stamp" in rows.column_types(database, "zones") else "''"
            found = database.run(
                f"SELECT trim(site) AS a, {stamp} AS b, round(total(area_m2), 1) AS c "  # nosec B608
                "FROM zones GROUP BY 1"
            )
            return {as_text(a): f"{as_text(b)} {c}" for a, b, c in found}

        return self._ask("zone marks", find)

    def digests(self, sites: Sequence[str]) -> dict[str, str]:
        """A text for each site that changes when its work does; empty if it has none."""
        return dict(self._ask(("digests", *sites), lambda database: _digests(database, sites)))

    def is_changed(self) -> bool:
        """Whether anything was written since the last call, other than by `replace`."""
        earlier, self._last_change = self._last_change, self._ask("changes", _last_change)
        return earlier not in (None, self._last_change)

    def replace(
        self,
        expected: Mapping[str, str],
        tables: Mapping[str, Table],
        images: Mapping[str, bytes] | None = None,
        redrawn: Mapping[str, str] | None = None,
    ) -> dict[str, str]:
        """The rows of some sites, all or none, if those still have the `expected` digests.

        Returns their new digests. `images` are added under their keys, unless they are there.
        `redrawn` has the digests of other sites, of which only the zones are replaced.
        """
        if any(self.shown[name].isEditable() for name in tables if name in self.shown):
            raise UserError(tr("Save or discard your edits to the layers of Gake first."))
        sites, changed, expected = list(expected), [], {**expected, **(redrawn or {})}
        with Database(self.path, self.path) as database:
            with database.transaction():
                geopackage.version_in(database, self.path)
                is_abreast = self._last_change in (None, _last_change(database))
                found = _digests(database, list(expected))
                if found != expected:
                    self.forget()
                    raise OvertakenError(site for site in found if found[site] != expected[site])
                for name, table in tables.items():
                    own = list(expected) if name == "zones" else sites
                    if _replace_rows(database, name, own, table):
                        changed.append(name)
                for key, data in (images or {}).items():
                    if not database.run(f"SELECT key FROM {IMAGES} WHERE key = {quoted(key)}"):  # nosec B608
                        values = f"{quoted(key)}, X'{data.hex()}'"
                        database.run(f"INSERT INTO {IMAGES} (key, data) VALUES ({values})")  # nosec B608
                found, last_change = _digests(database, sites), _last_change(database)
            if is_abreast:
                self._last_change = last_change
            with suppress(StoreError):  # the rows are safe, and saving the project tries again
                database.run("PRAGMA wal_checkpoint(PASSIVE)")
            state = self._state()
        self.refresh(changed)
        self._answers, self._answered_at = (
            {("digests", *sites): found, "changes": last_change},
            state,
        )
        return found

    def recover(self) -> None:
        """After a drive that vanished in mid-write has come back, or another window has crashed."""
        if geopackage.recover(self.path):
            self.refresh(TABLES)

    def forget(self) -> None:
        """The file has changed, which its time may be too coarse to show."""
        self._answers = {}

    def refresh(self, names: Iterable[str]) -> None:
        """QGIS remembers a layer's count, extent and fields."""
        self.forget()
        for name in names:
            layer = self.shown.get(name, self._private.get(name))
            if layer is not None and not layer.isEditable():
                count = layer.fields().count()
                layer.reload()
                layer.updateFields()
                if layer.fields().count() != count:
                    name_fields(layer)
                layer.updateExtents()
                layer.triggerRepaint()

    def image(self, key: str) -> bytes:
        with Database(self.path) as database:
            found = rows.read(database, IMAGES, f"key = {quoted(key)}", {})
        return bytes(found.columns["data"][0] or b"") if len(found) else b""

    def image_keys(self) -> list[str]:
        return self._ask(IMAGES, lambda database: database.column(f"SELECT key FROM {IMAGES}"))  # nosec B608

    def has_unlisted_images(self) -> bool:
        with Database(self.path) as database:
            return IMAGES in geopackage.table_names(database) and bool(
                database.run(f"SELECT key FROM {_UNLISTED}")  # nosec B608
            )

    def delete_unlisted_images(self) -> None:
        with Database(self.path, self.path) as database:
            database.run(f"DELETE FROM {_UNLISTED}")  # nosec B608
        self.forget()

    def _ask(self, question: Any, find: Callable[[Database], Answer]) -> Answer:
        has_just_failed = time.monotonic() < self._failed_at + _RESPITE_S
        is_known = question in self._answers
        if not (is_known and (has_just_failed or self._answered_at == self._state())):
            try:
                with self.reading():
                    answer = find(self._reader())
                self._answers[question] = answer
            except StoreError:
                self._database, self._failed_at = None, time.monotonic()
                if question not in self._answers:
                    raise
        return cast("Answer", self._answers[question])

    def _reader(self) -> Database:
        if self._database is None:
            state, database = self._state(), Database(self.path)
            database.run("BEGIN DEFERRED")
            if state != self._answered_at or len(self._answers) > _MOST_ANSWERS:
                self._answers = {}
            self._database, self._answered_at, self._failed_at = database, state, -_RESPITE_S
        return self._database

    def _state(self) -> list[int]:
        state: list[int] = []
        for file in (self.path, f"{self.path}-wal"):
            with suppress(OSError):
                found = os.stat(file)
                state += [found.st_ino, found.st_size, found.st_mtime_ns]
        return state

    def _read(self, database: Database, name: str, sites: Sequence[str]) -> Table:
        crs = self.sections.dataProvider().crs()
        if name not in geopackage.table_names(database):
            is_current = geopackage.version_in(database, self.path) == geopackage.VERSION
            if is_current and name not in geopackage.OPTIONAL:
                raise geopackage.not_opened(self.path)
            return geopackage.empty_table(name, crs)  # an older file that could not be written to
        table = rows.read(database, name, rows.of_sites(database, name, sites), self._fields(name))
        if table.geometries is not None:
            table = table.with_geometries(table.geometries, TABLES[name].geometry, crs)
        if name == "sections":
            site = np.unique(table.texts(f.SITE).astype(str), return_inverse=True)[1]
            table = table.take(np.lexsort((table.numbers(f.TOE_Z), table.numbers(f.SECTION), site)))
        return table.renumbered()

    def _fields(self, name: str) -> dict[str, QgsField]:
        fields = self.shown[name].dataProvider().fields() if name in self.shown else []
        plain = [each for each in fields if not is_nested(each)]
        return {each.name(): unconstrained(each, each.name()) for each in plain}


def _kept(database: Database) -> list[str]:
    """The tables that hold work, rather than what is drawn from it."""
    present = geopackage.table_names(database)
    return [name for name, layout in TABLES.items() if name in present and not layout.is_drawn]


def _last_change(database: Database) -> list[str]:
    return database.column("SELECT last_change || '' FROM gpkg_contents ORDER BY table_name")


def _digests(database: Database, sites: Sequence[str]) -> dict[str, str]:
    parts = [rows.digests(database, n, rows.of_sites(database, n, sites)) for n in _kept(database)]
    return {site: "".join(part.get(site, "") for part in parts) for site in sites}


def _replace_rows(database: Database, name: str, sites: Sequence[str], table: Table) -> bool:
    """Whether the table had any of those sites' rows, or has now."""
    old = f"{name} WHERE {rows.of_sites(database, name, sites)}"
    if not len(table) and not database.run(f"SELECT 1 FROM {old} LIMIT 1"):  # nosec B608
        return False
    database.run(f"DELETE FROM {old}")  # nosec B608
    rows.insert(database, name, table, TABLES[name].geometry)
    rows.note_change(database, name)
    return True

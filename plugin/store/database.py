"""A short-lived connection to a GeoPackage, which gives up on a lock and says why it failed.

It goes through GDAL, since a second copy of SQLite would not see QGIS's locks. It is not one of
QGIS's own connections: those wait long for a lock, take a failed read for an empty table, and stay
inside a transaction that could not be committed.

GDAL binds no parameters. A statement holds only the store's own table names, numbers, and what has
passed through `named` or `quoted`; each that was checked for this is marked `nosec`.
"""

from __future__ import annotations

import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...gis.errors import UserError, not_written
from ...gis.i18n import later, tr

_PATIENCE_MS = 300  # long enough for another window's change to be written
_WRITING_PATIENCE_MS = 5000  # on a network drive, even our own map's reading holds a change up
_LONGEST_MESSAGE = 1_000_000  # characters, from which GDAL may cut one short
_READ_ONLY = later("the file or its folder is read-only. Save the project in another folder.")
_NO_ROOM = later("the disk is full or cannot be reached. Make room or reconnect, and try again.")
# By SQLite's own words, which it does not translate.
_REASONS = {
    "is locked": later("another window or program is using it. Try again in a moment."),
    "readonly database": _READ_ONLY,
    "disk is full": _NO_ROOM,
    "disk I/O error": _NO_ROOM,
}


class StoreError(UserError):
    """The file could not be read or written just now."""


class Database:
    """Whatever has not been committed when it closes is rolled back."""

    def __init__(self, path: Path, written: Path | None = None) -> None:
        """`written` is the file to blame for a failure: this one, or a copy of it."""
        self._path, self._written = path, written
        # Only a connection that may write can roll back what a crash left half done.
        may_write = written == path or (is_interrupted(path) and _is_writable(path))
        access = gdal.OF_UPDATE if may_write else gdal.OF_READONLY
        gdal.SetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", str(_PATIENCE_MS))
        try:
            with self.checked():
                flags = gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR | access
                self.package: Any = gdal.OpenEx(str(path), flags, ["GPKG"])
        finally:
            gdal.SetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", None)
        if self.package is None:
            raise self._error(gdal.GetLastErrorMsg())

    def __enter__(self) -> Database:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.package = None

    def run(self, statement: str) -> list[list[Any]]:
        with self.checked():
            result = self.package.ExecuteSQL(statement)
            if result is None:
                return []
            try:
                places = range(result.GetLayerDefn().GetFieldCount())
                return [[*map(row.GetField, places)] for row in iter(result.GetNextFeature, None)]
            finally:
                self.package.ReleaseResultSet(result)

    def column(self, statement: str) -> list[Any]:
        return [row[0] for row in self.run(statement)]

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """In SQL that GDAL does not follow, so that it has nothing to write after a rollback."""
        if not _is_writable(self._path):  # SQLite would begin all the same, as a reader
            raise self._error("readonly database")
        self.run(f"PRAGMA busy_timeout = {_WRITING_PATIENCE_MS}")
        self.run("BEGIN EXCLUSIVE")
        yield
        self.run("END")

    @contextmanager
    def checked(self) -> Iterator[None]:
        """GDAL raises or only logs, as some other plugin has chosen."""
        failures: list[str] = []

        def note(level: int, _: int, text: str) -> None:
            if level >= gdal.CE_Failure:
                failures.append(text)

        gdal.PushErrorHandler(note)
        try:
            yield
        except RuntimeError as error:
            failures.append(str(error))
            # Its frames hold the connection, and so the lock, until the next garbage collection.
            traceback.clear_frames(error.__traceback__)
        finally:
            gdal.PopErrorHandler()
        if failures:
            self.close()
            raise self._error(*failures)

    def _error(self, *failures: str) -> StoreError:
        """GDAL repeats the statement first, and SQLite's reason last."""
        said = [each[-200:] for each in failures]
        known = (tr(why) for words, why in _REASONS.items() if any(words in s for s in said))
        # So long a statement, as of a photo, crowds the reason out. Only the disk fails it.
        reason = next(known, tr(_NO_ROOM) if len(failures[0]) >= _LONGEST_MESSAGE else said[0])
        if not os.path.exists(self._path):
            reason = tr("the file is gone. Put it back, or reconnect its drive.")
        elif self._written is not None and not _is_writable(self._written):
            reason = tr(_READ_ONLY)
        if self._written is not None:
            return StoreError(str(not_written(self._written, reason)))
        return StoreError(tr("Cannot read {path}: {reason}").format(path=self._path, reason=reason))


def is_interrupted(path: Path) -> bool:
    """Whether a change without the write-ahead log is under way, or was cut short."""
    return os.path.exists(f"{path}-journal")


def named(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def quoted(text: str) -> str:
    """In hexadecimal, since GDAL looks for keywords even inside a statement's strings."""
    return f"CAST(X'{text.encode('utf-8', 'replace').hex()}' AS TEXT)"


def _is_writable(path: Path) -> bool:
    return all(os.access(each, os.W_OK) for each in (path, path.parent) if os.path.exists(each))

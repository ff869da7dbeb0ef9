"""Writing files so that a failure or a cancel never leaves half of one."""

from __future__ import annotations

import errno
import os
import shutil
import struct
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from qgis.core import QgsRasterLayer, QgsVectorLayer

from .compat import save_default_style
from .styles import Style, name_fields

# Files that describe the old contents, and would be believed about the new.
_STALE_SUFFIXES = ("-wal", "-shm", ".aux.xml", ".ovr")
_STALE_SHAPEFILE_PARTS = (".qix", ".sbn", ".sbx", ".qpj", ".prj")
Kind = TypeVar("Kind", bound="Staging")


class Staging:
    """Files are written elsewhere, and on success take their destinations' places all together."""

    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}

    def __enter__(self: Kind) -> Kind:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        try:
            if error_type is None:
                self._swap_in()
        finally:
            for folder in self._folders.values():
                shutil.rmtree(folder, ignore_errors=True)

    def path(self, destination: str | Path) -> Path:
        target = Path(destination)
        if target.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), str(target))
        target.parent.mkdir(parents=True, exist_ok=True)
        self._folders[target] = _new_folder(target.parent, target)
        return self._folders[target] / target.name

    def _swap_in(self) -> None:
        """Undone if one move fails: on Windows, a file that is open elsewhere cannot be moved."""
        done = []
        for target, folder in self._folders.items():
            try:
                moves = _moves(folder, target)
                if len(self._folders) == 1 and len(moves) == 2 and moves[0][0] == moves[1][1]:
                    # One file for another needs one step, which a crash cannot come between.
                    del moves[0]
                for source, to in moves:
                    os.replace(source, to)
                    done.append((to, source))
            except OSError as error:
                for source, to in reversed(done):
                    os.replace(source, to)
                raise OSError(error.errno, error.strerror, str(target)) from error


@contextmanager
def staged(destination: str | Path) -> Iterator[Path]:
    with Staging() as staging:
        yield staging.path(destination)


@contextmanager
def scratch_beside(target: Path) -> Iterator[Path]:
    """A file of the same name, which is deleted afterwards."""
    folder = _new_folder(target.parent, target)
    try:
        yield folder / target.name
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def check_writable(target: Path) -> None:
    """Fail now, rather than after computing. Windows cannot even rename an open file to itself."""
    _new_folder(next(each for each in target.absolute().parents if each.exists()), target).rmdir()
    if target.is_file():
        try:
            os.replace(target, target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(target)) from error


def is_same_file(a: Path, b: Path) -> bool:
    if os.path.exists(a) and os.path.exists(b):
        return a.samefile(b)
    return os.path.normcase(os.path.realpath(a)) == os.path.normcase(os.path.realpath(b))


def _new_folder(parent: Path, target: Path) -> Path:
    """Not by `tempfile`: on Windows, files from its folders stay private to their owner."""
    folder = parent / f".gake-partial-{uuid.uuid4().hex[:12]}"
    try:
        folder.mkdir()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(target)) from error
    return folder


def _moves(folder: Path, target: Path) -> list[tuple[Path, Path]]:
    """The old files out of the way, then the new ones in."""
    new = sorted(folder.iterdir())
    old = [target.with_name(file.name) for file in new]
    old += [target.with_name(target.name + suffix) for suffix in _STALE_SUFFIXES]
    if target.suffix.lower() == ".shp":
        old += [target.with_suffix(suffix) for suffix in _STALE_SHAPEFILE_PARTS]
    moves = [(file, folder / f"{file.name}.old") for file in dict.fromkeys(old) if file.is_file()]
    return moves + [(file, target.with_name(file.name)) for file in new]


def open_quietly(source: str) -> QgsVectorLayer:
    """Without its stored style, and without asking the user for a CRS."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return QgsVectorLayer(source, "", "ogr", options)


def is_whole_shapefile(path: Path, count: int) -> bool:
    """Whether each part is as long as its header says. GDAL opens one that is cut short."""
    for suffix in (".shp", ".shx", ".dbf"):
        part = path.with_suffix(suffix)
        with part.open("rb") as file:
            header = file.read(32).ljust(32, b"\xff")
        start, record = struct.unpack_from("<HH", header, 8)
        words = int.from_bytes(header[24:28], "big")
        if part.stat().st_size < (start + count * record if suffix == ".dbf" else 2 * words):
            return False
    return True


def store_style(source: str, style: Style | None) -> None:
    """Keep aliases and symbols with a file, so that it opens styled anywhere."""
    layer = open_quietly(source)
    path = Path(source.partition("|")[0])
    if not layer.isValid() or not layer.isSpatial():
        return
    name_fields(layer)
    if style is not None:
        style(layer)
    if path.suffix.lower() == ".gpkg":
        save_default_style(layer, source.partition("layername=")[2] or path.stem)
    else:
        layer.saveNamedStyle(str(path.with_suffix(".qml")))


def store_raster_style(path: Path, style: Style) -> None:
    layer = QgsRasterLayer(str(path), "", "gdal", QgsRasterLayer.LayerOptions(False))
    style(layer)
    layer.saveNamedStyle(str(path.with_suffix(".qml")))

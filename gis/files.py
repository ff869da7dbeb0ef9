"""Writing files so that a failure or a cancel never leaves half of one."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsRasterLayer, QgsVectorLayer

from .styles import Style, name_fields

# Files that describe the old contents, and would be believed about the new.
_STALE_SUFFIXES = ("-wal", "-shm", ".aux.xml", ".ovr")
_STALE_SHAPEFILE_PARTS = (".qix", ".sbn", ".sbx", ".qpj", ".prj")


@contextmanager
def staged(destination: str | Path) -> Iterator[Path]:
    """A path to write to instead. On success its files take the place of the destination's."""
    target = Path(destination)
    target.parent.mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=".gake-partial-", dir=target.parent))
    try:
        yield folder / target.name
        _swap_in(folder, target)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _swap_in(folder: Path, target: Path) -> None:
    """All of the files or none: on Windows, one that is open elsewhere cannot be moved."""
    new = sorted(folder.iterdir())
    old = [target.with_name(file.name) for file in new]
    old += [target.with_name(target.name + suffix) for suffix in _STALE_SUFFIXES]
    if target.suffix.lower() == ".shp":
        old += [target.with_suffix(suffix) for suffix in _STALE_SHAPEFILE_PARTS]
    moves = [(file, folder / f"{file.name}.old") for file in dict.fromkeys(old) if file.is_file()]
    moves += [(file, target.with_name(file.name)) for file in new]
    done = []
    try:
        for source, to in moves:
            os.replace(source, to)
            done.append((to, source))
    except OSError as error:
        for source, to in reversed(done):
            os.replace(source, to)
        raise OSError(error.errno, error.strerror, str(target)) from error


def store_style(source: str, style: Style | None) -> None:
    """Keep aliases and symbols with a file, so that it opens styled anywhere."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(source, "", "ogr", options)
    path = Path(source.partition("|")[0])
    if not layer.isValid() or not layer.isSpatial():
        return
    name_fields(layer)
    if style is not None:
        style(layer)
    if path.suffix.lower() == ".gpkg":
        layer.saveStyleToDatabase(source.partition("layername=")[2] or path.stem, "Gake", True, "")
    else:
        layer.saveNamedStyle(str(path.with_suffix(".qml")))


def store_raster_style(path: Path, style: Style) -> None:
    layer = QgsRasterLayer(str(path), "", "gdal", QgsRasterLayer.LayerOptions(False))
    style(layer)
    layer.saveNamedStyle(str(path.with_suffix(".qml")))

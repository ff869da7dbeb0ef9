"""A site's photos: found, and printed six to a page."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QImage, QImageReader

from ..core.progress import Progress
from ..gis.fields import sections as f
from ..gis.fields.record import CAPTION, PHOTO
from ..gis.geometry.polygons import in_frame
from ..gis.i18n import tr
from ..gis.tables.table import Table
from ..stages.zones.zoning import section_names
from .contents import Site
from .document import Document
from .drawing.pen import GREY, RED

_NEAR = 100.0  # m
_PICTURE, _CAPTION, _GAP = 250, 62, 12
_PIXELS = 1000  # of the longer side: about 290 dpi as printed


class Photo(NamedTuple):
    """`place` is in the metres of its site's frame, and null where it is not known."""

    path: Path
    section: str
    caption: str
    place: QgsGeometry

    @property
    def is_readable(self) -> bool:
        return bool(QImageReader(str(self.path)).canRead())


def section_photos(sections: Table, folders: Sequence[Path]) -> list[Photo]:
    """A section's field lists its photos, one to a line."""
    return [
        Photo(_located(line.strip(), folders), name, "", QgsGeometry())
        for name, text in zip(section_names(sections), sections.texts(PHOTO))
        for line in text.splitlines()
        if line.strip()
    ]


def site_photos(
    photos: Table, sites: Sequence[Site], folders: Sequence[Path]
) -> tuple[dict[str, list[Photo]], int]:
    """By the site that each names, or else lies nearest to; and how many belong to none."""
    paths = photos.texts(PHOTO, photos.require(PHOTO))
    sections = photos.texts(f.SECTION_NAME if photos.find(f.SECTION_NAME) else f.SECTION)
    nowhere = [QgsGeometry()] * len(photos)
    places = {frame: in_frame(photos, frame) or nowhere for frame in {s.frame for s in sites}}
    by_name, boxes = {s.name: s for s in sites}, [QgsGeometry.fromRect(s.box) for s in sites]
    found: dict[str, list[Photo]] = {}
    for row, (name, caption) in enumerate(zip(photos.texts(f.SITE), photos.texts(CAPTION))):
        site = by_name.get(name)
        if not name and sites and places[sites[0].frame][row]:
            apart = [box.distance(places[s.frame][row]) for s, box in zip(sites, boxes)]
            site = sites[int(np.argmin(apart))] if 0 <= min(apart) <= _NEAR else None
        elif not name and len(sites) == 1:
            site = sites[0]
        if site is not None:
            path, place = _located(paths[row], folders), places[site.frame][row]
            found.setdefault(site.name, []).append(Photo(path, sections[row], caption, place))
    return found, len(photos) - sum(map(len, found.values()))


def photo_cautions(photos: Sequence[Photo]) -> list[str]:
    """Those that cannot be printed, by their cause."""
    missing = tr("Photos that cannot be read, since no file is at their path: {names}")
    foreign = tr(
        "Photos that cannot be read: {names}. They are damaged, or in a format that this QGIS "
        "lacks, such as an iPhone's HEIC. Save them as JPEG or PNG."
    )
    names: dict[str, list[str]] = {}
    for photo in photos:
        if not photo.is_readable:
            text = foreign if os.path.isfile(photo.path) else missing
            names.setdefault(text, []).append(photo.path.name)
    return [text.format(names=", ".join(each)) for text, each in names.items()]


def photo_pages(document: Document, photos: Sequence[Photo], progress: Progress) -> None:
    document.heading(tr("Photos"), with_next=_PICTURE + _CAPTION)
    for number, photo in enumerate(photos):
        progress(number / len(photos))
        if number % 2 == 0:
            row = document.space(_PICTURE + _CAPTION)
        width = (row.width() - _GAP) / 2
        frame = QRectF(row.left() + number % 2 * (width + _GAP), row.top(), width, _PICTURE)
        image = _read(photo.path)
        if image.isNull():
            document.write(frame, tr("This photo cannot be read."), 10, anchor=0.5, colour=RED)
        else:
            size = QSizeF(image.size()).scaled(frame.size(), Qt.AspectRatioMode.KeepAspectRatio)
            corner = frame.center() - QPointF(size.width() / 2, size.height() / 2)
            document.pen.painter.drawImage(QRectF(corner, size), image)
        document.pen.box(frame, "#ffffff", 0, GREY)
        section = photo.section and f"{f.SECTION.alias} {photo.section}"
        text = "  ".join(
            filter(None, (f"P{number + 1}", section, photo.caption or photo.path.name))
        )
        below = QRectF(frame.left(), frame.bottom(), width, 20 if len(text) < 32 else _CAPTION - 8)
        document.write(below, text, 9 if len(text) < 130 else 7)


def _read(path: Path) -> QImage:
    """Upright, and no larger than the page needs."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    if max(reader.size().width(), reader.size().height()) > _PIXELS:
        keeping = Qt.AspectRatioMode.KeepAspectRatio
        reader.setScaledSize(reader.size().scaled(_PIXELS, _PIXELS, keeping))
    return reader.read()


def _located(text: str, folders: Sequence[Path]) -> Path:
    tried = (folder / text.replace("\\", "/") for folder in folders)
    return next((path for path in tried if os.path.isfile(path)), Path(text))

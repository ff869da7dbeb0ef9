"""Photos of the selected section. They are copied into the GeoPackage, and travel with it."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from qgis.PyQt.QtGui import QImageReader

from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.record import CAPTION, PHOTO
from ...gis.fields.survey import SECTION_ID
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ..store.store import Store
from . import records
from .session import Session
from .work import Work

Photo = dict[str, str]
_LARGEST = 100_000_000  # bytes


def listed(session: Session) -> list[Photo]:
    return records.photos(session.work.records, session.key()) if session.site else []


def add(session: Session, files: Sequence[Path]) -> None:
    for file in files:
        if file.stat().st_size > _LARGEST or not QImageReader(str(file)).canRead():
            message = tr("{name} is not a picture that QGIS can read. Save it as JPEG or PNG.")
            raise UserError(message.format(name=file.name))
    images, new = {}, []
    for file in files:
        data = file.read_bytes()
        key = hashlib.sha256(data).hexdigest()  # so the same picture is kept once
        images[key] = data
        new.append({"image": key, "name": file.name, "caption": ""})
    keep(session, [*listed(session), *new], images)


def keep(
    session: Session, photos: Sequence[Photo], images: Mapping[str, bytes] | None = None
) -> None:
    data = {records.PHOTOS: list(photos)}
    work = session.work
    kept = records.with_record(work.records, session.site, records.PHOTOS, session.key(), data)
    session.commit(replace(work, records=kept), images=images)


def unpack(store: Store, photo: Photo, folder: Path) -> Path:
    """Neither the key nor the name is trusted as a path."""
    suffix = Path(photo["name"]).suffix.lower()
    stem = "".join(filter(str.isalnum, photo["image"]))[:16]
    path = folder / (stem + (suffix if suffix[1:] in _formats() else ".jpg"))
    path.write_bytes(store.image(photo["image"]))
    return path


def as_table(store: Store, work: Work, folder: Path) -> Table:
    """As `report` takes them."""
    sections = work.sections
    found = [
        (row, photo)
        for row, key in enumerate(sections.texts(SECTION_ID))
        for photo in records.photos(work.records, key)
    ]
    rows = [row for row, _ in found]
    return Table.of(
        {
            f.SITE: sections.texts(f.SITE)[rows],
            f.SECTION: sections.numbers(f.SECTION)[rows],
            PHOTO: [str(unpack(store, photo, folder)) for _, photo in found],
            CAPTION: [photo["caption"] for _, photo in found],
        }
    )


def _formats() -> list[str]:
    return [bytes(name).decode() for name in QImageReader.supportedImageFormats()]

"""The points of a LAS file, versions 1.0 to 1.4 (ASPRS LAS specification)."""

from __future__ import annotations

import struct
from collections.abc import Iterator

import numpy as np

from ....core.arrays import Array
from ...errors import damaged
from ...i18n import tr
from ..archives import MB, Member
from ..reading import Reading, Stated
from ..tile import UnusableError

_RECORD_SIZES = (20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67)
_GROUND, _KEY_POINT = 2, 8  # before format 6, thinned ground points have a class of their own
_HEADER, _LONG_HEADER = 227, 375
# The head of a record before the points, and of one after them.
_EARLY, _LATE = struct.Struct("<2x16sHH32x"), struct.Struct("<2x16sHQ32x")
_GEO_KEYS, _WKT = 34735, 2112
_PROJECTED, _GEOGRAPHIC, _VERTICAL, _VERTICAL_UNIT = 3072, 2048, 4096, 4099
_UNITS = {9001: 1.0, 9002: 0.3048, 9003: 1200 / 3937, 1025: 0.001, 1033: 0.01}
_VERTICAL_FEET = {6360: 1200 / 3937, 5702: 1200 / 3937, 8228: 0.3048}
_CHUNK = 4 * MB


def read_las(member: Member) -> Iterator[Reading]:
    """In pieces, so that a file of any size fits in memory."""
    head, name = member.head, member.name
    if len(head) < _HEADER:
        raise damaged(name, tr("it is cut short"))
    header_size, start, records, form, size, count = struct.unpack_from("<HIIBHI", head, 94)
    if form & 0xC0:
        message = tr(
            "{name} is compressed (LAZ). Convert it to LAS first, with LASzip or with “Convert "
            "format” in QGIS 3.32 and later."
        )
        raise UnusableError(message.format(name=name))
    late_start = late_records = 0
    if head[25] >= 4 and min(header_size, len(head)) >= _LONG_HEADER:
        late_start, late_records, long_count = struct.unpack_from("<QIQ", head, 235)
        count = long_count or count
    scale, offset = np.frombuffer(head, "<f8", 6, 131).reshape(2, 3, 1)
    is_scaled = ((scale > 1e-12) & (scale <= 10) & (np.abs(offset) < 1e9)).all()
    is_laid_out = form <= 10 and size >= _RECORD_SIZES[form] and _HEADER <= header_size <= start
    if not (is_scaled and is_laid_out and start < 100 * MB):
        raise damaged(name, tr("its LAS header is not valid"))
    if member.size is not None and member.size < start + count * size:
        raise damaged(name, tr("it is cut short"))
    if not count:
        raise UnusableError(tr("{name} has no points with heights.").format(name=name))
    found = _projection(member.read(start)[header_size:], records, _EARLY)
    if late_records and _WKT not in found and start <= late_start < 2**62:
        found.update(_projection(member.peek(late_start, 100 * MB), late_records, _LATE))
    stated, step = _stated(found, head), max(_CHUNK // size, 1)
    for first in range(0, count, step):
        wanted = min(step, count - first) * size
        data = member.read(wanted)
        if len(data) < wanted:
            raise damaged(name, tr("it is cut short"))
        stored, classes = _points(data, form, size)
        xyz = np.multiply(stored, scale, order="C")
        xyz += offset
        yield Reading(name, "las", xyz.T, stated, classes)


def _points(data: bytes, form: int, size: int) -> tuple[Array, Array]:
    """Three rows of whole numbers, and the classes. A withheld point is a deleted one."""
    table = np.frombuffer(data, np.uint8).reshape(-1, size)
    stored, flags = np.ndarray((3, len(table)), "<i4", data, strides=(4, size)), table[:, 15].copy()
    classes: Array
    if form < 6:
        classes, withheld = flags & 0x1F, flags & 0x80
        classes[classes == _KEY_POINT] = _GROUND
    else:
        classes, withheld = table[:, 16].copy(), flags & 4
    return (
        (stored[:, withheld == 0], classes[withheld == 0]) if withheld.any() else (stored, classes)
    )


def _projection(records: bytes, count: int, head: struct.Struct) -> dict[int, bytes]:
    """The variable-length records on the CRS, by their numbers."""
    found, at = {}, 0
    while count and at + head.size <= len(records):
        user, kind, size = head.unpack_from(records, at)
        body = records[at + head.size : at + head.size + size]
        at, count = at + head.size + size, count - 1
        if user.startswith(b"LASF_Projection") and body.strip(b"\0'\" "):
            found[kind] = body
    return found


def _stated(records: dict[int, bytes], head: bytes) -> Stated:
    """Not the axes: the specification has X east, but Japanese files may have it north."""
    body = records.get(_GEO_KEYS, b"")
    entries = struct.iter_unpack("<4H", body[8 : len(body) // 8 * 8])
    keys = {key: value for key, where, _, value in entries if not where}
    code = keys.get(_PROJECTED) or keys.get(_GEOGRAPHIC, 0)
    wkt = records.get(_WKT, b"").partition(b"\0")[0].decode("utf-8", "replace")
    unit = _UNITS.get(keys.get(_VERTICAL_UNIT, 0)) or _VERTICAL_FEET.get(keys.get(_VERTICAL, 0))
    (year,) = struct.unpack_from("<H", head, 92)
    return Stated(
        wkt or (f"EPSG:{code}" if 0 < code < 32767 else ""),
        height_unit=None if "VERT" in wkt else unit,
        date=str(year) if 1990 < year < 2100 else "",
    )

"""The points of SIMA: its text, `A01,number,name,X north,Y east,height,`, and its XML form."""

from __future__ import annotations

import math
import re

import numpy as np

from ....core.progress import Log
from ...errors import damaged
from ...i18n import tr
from ...tables.text import decode, to_number
from ..archives import MAX_FILE_BYTES, Member
from ..placing import plane_crs
from ..reading import Reading, Stated
from ..tile import UnusableError
from .text.layout import cells_of, is_number, tidied
from .text.titles import crs_in_title
from .xml_stream import parse_xml

_HEIGHT_TAG = re.compile(r"height|elevation|hyou?kou?|[hz]", re.IGNORECASE)
# Not the heading (G), remarks (Z), parcels (D, B01), or what opens and closes a block.
_OTHER_RECORD = re.compile(r"(?![GZD]|B01)[A-Z](?!00|99)\d\d")


def is_sima(head: str) -> bool:
    """Not a list whose points happen to be named A00, A01, A02."""
    rows = list(filter(None, (cells_of(line, ",") for line in tidied(head).split("\n")[:200])))
    if any(row[0] in ("G00", "A00") and sum(map(is_number, row)) < 2 for row in rows):
        return True
    points = [row for row in rows if row[0] == "A01" and len(row) > 4]
    return 2 * len(points) > len(rows)


def read_sima(member: Member, log: Log) -> Reading:
    rows, remarks, unread, is_open = [], [], set(), False
    for number, line in enumerate(tidied(decode(member.whole(), member.name)).split("\n"), 1):
        record, *cells = cells_of(line, ",") or [""]
        if record.upper() in ("A00", "A99", "END"):
            is_open = record.upper() == "A00"
        elif record == "Z00":
            remarks += cells
        elif record == "A01":
            north, east, z, surplus = (to_number(cell) for cell in (cells + [""] * 6)[2:6])
            if not abs(north) + abs(east) < 1e9 or math.isinf(z) or math.isfinite(surplus):
                raise damaged(member.name, tr("line {number} cannot be read").format(number=number))
            rows.append((east, north, z))
        elif _OTHER_RECORD.fullmatch(record):
            unread.add(record)
    if is_open:
        raise damaged(member.name, tr("it is cut short"))
    if unread:
        message = tr(
            "{name}: the records {records} were not read. If they are cross-sections, export those "
            "as CSV or LandXML for “measuresections”."
        ).format(name=member.name, records=", ".join(sorted(unread)))
        if not np.nan_to_num([z for *_, z in rows]).any():
            raise UnusableError(message)
        log.warn(message)
    return _reading(member.name, rows, crs_in_title(" ".join(remarks)))


def read_sima_xml(member: Member) -> Reading:
    """A height is a point's third coordinate, or stands in the `Sokuten` that refers to it."""
    places: dict[str, list[float]] = {}
    heights: dict[str, float] = {}
    held = {"point": "", "referred": "", "height": "", "system": "", "zone": "", "datum": ""}

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag == "GM_Point":
            held["point"] = attributes.get("id") or str(len(places))
        elif tag == "Sokuten":
            held["referred"] = held["height"] = ""
        elif tag == "RefPoint":
            held["referred"] = attributes.get("idref", "")
        elif tag == "CRS":
            held["system"] = held["system"] or attributes.get("uuidref", "")

    def end(tag: str, text: str) -> None:
        if tag == "coordinate" and held["point"]:
            place = places[held["point"]] = [float(each) for each in text.split()]
            if len(place) not in (2, 3) or not all(abs(each) < 1e9 for each in place):
                raise ValueError(tr("a point has no place"))
        elif tag == "GM_Point":
            held["point"] = ""
        elif tag in ("CoordinateSystem", "Crs"):
            held["datum" if tag == "Crs" else "zone"] = text.strip()
        elif _HEIGHT_TAG.fullmatch(tag):
            held["height"] = text.strip()
        elif tag == "Sokuten" and held["height"]:
            heights[held["referred"]] = float(held["height"])

    parse_xml(member, start, end, MAX_FILE_BYTES)
    rows = [(y, x, z[0] if z else heights.get(key, math.nan)) for key, (x, y, *z) in places.items()]
    named = re.search(r"(\w+)\.pl(\d\d)", held["system"])
    datum, zone = named.groups() if named else ("2000" * (held["datum"] == "1"), held["zone"])
    return _reading(member.name, rows, plane_crs(to_number(zone), datum))


def _reading(name: str, rows: list[tuple[float, float, float]], crs: str) -> Reading:
    points = np.array(rows, float).reshape(-1, 3)
    if not np.nan_to_num(points[:, 2]).any():
        message = tr(
            "{name} has no points with heights: its {count} points have only a place, as in a "
            "survey of boundaries. Export the survey of the ground, with its heights."
        )
        raise UnusableError(message.format(name=name, count=len(points)))
    return Reading(name, "sima", points, Stated(crs, has_axes=True))

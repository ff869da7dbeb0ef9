"""The terrain of PLATEAU's city models: a TIN in CityGML."""

from __future__ import annotations

import re

import numpy as np

from ....core.arrays import Array
from ...errors import UserError
from ...i18n import tr
from ..archives import Member
from ..reading import Reading, Stated
from ..tile import UnusableError
from .xml_stream import numbers_in, parse_xml

_BATCH = 20_000
_LATITUDE_FIRST = {6697: 6668, 6668: 6668, 4612: 4612, 4326: 4326, 4979: 4326, 6667: 6668}
_PLANE_WITH_HEIGHTS = range(10162, 10175)  # zones I to XIII


def city_crs(srs_name: str, name: str) -> str:
    """The horizontal CRS. In all of these the first coordinate runs north."""
    match = re.search(r"(\d{4,5})$", srs_name.strip())
    code = int(match[1]) if match else 0
    if code in _PLANE_WITH_HEIGHTS:
        code += 6669 - _PLANE_WITH_HEIGHTS[0]
    if code not in _LATITUDE_FIRST and not 6669 <= code <= 6687:
        message = tr("{name} has the coordinate system “{system}”, which is not PLATEAU's.")
        raise UserError(message.format(name=name, system=srs_name[:80]))
    return f"EPSG:{_LATITUDE_FIRST.get(code, code)}"


def read_plateau_terrain(member: Member) -> Reading:
    systems: list[str] = []
    rings: list[str] = []
    batches: list[Array] = []
    inside = False

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal inside
        inside = inside or tag == "Triangle"
        if not systems and "srsName" in attributes:
            systems.append(attributes["srsName"])

    def end(tag: str, text: str) -> None:
        nonlocal inside
        if tag == "posList" and inside:
            rings.append(text)
        elif tag == "Triangle":
            inside = False
        if len(rings) == _BATCH or (rings and tag in ("trianglePatches", "patches", "CityModel")):
            batches.append(numbers_in(rings, 12, "posList").reshape(-1, 4, 3)[:, :3, [1, 0, 2]])
            rings.clear()

    parse_xml(member, start, end)
    corners = np.concatenate([np.zeros((0, 3, 3)), *batches])
    if not len(corners):
        raise UnusableError(tr("{name} has no triangles with heights.").format(name=member.name))
    stated = Stated(city_crs("".join(systems), member.name), has_axes=True)
    faces = np.arange(3 * len(corners)).reshape(-1, 3)
    return Reading(member.name, "plateau", corners.reshape(-1, 3), stated, faces=faces)

"""Footprints from GSI's buildings (基盤地図情報 BldA) and PLATEAU's, as they are downloaded."""

from __future__ import annotations

import re
import struct
import zipfile
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...core.progress import Log, Progress, silent
from ..errors import UserError
from ..fields.footprints import BUILDING_ID, BUILDING_NAME, BUILDING_TYPE, STOREYS
from ..geometry.polygons import mended, polygons_of
from ..i18n import tr
from ..tables.table import Table
from ..tables.text import to_number
from .archives import Member, members
from .formats.gsi_xml import gsi_crs
from .formats.plateau import city_crs
from .formats.xml_stream import head_text, parse_xml

USUAL_CRS = "EPSG:6668"
_BUILDINGS = ("BldA", "Building")
_TEXTS = {"fid": "id", "buildingID": "id", "name": "name", "type": "type", "usage": "type"}
_TEXTS["storeysAboveGround"] = "storeys"
# The outlines that a building may have, from the best to the last resort.
_OUTLINES = (
    *("area", "lod0FootPrint", "lod0RoofEdge"),
    *("lod1Solid", "lod1MultiSurface", "lod2MultiSurface", "lod2Solid"),
)
_SIGNS = re.compile(r"<(\w+:)?(BldA|Building)[\s>]")


@dataclass
class _Building:
    texts: dict[str, str]
    # For each of its parts, by the kind of outline: polygons, each a list of rings as text.
    parts: list[dict[str, list[list[str]]]] = field(default_factory=lambda: [{}])


def is_footprint_file(path: Path) -> bool:
    """Cheaply, by names and first bytes: such a file, or a zip or folder that may hold some."""
    if path.is_dir():
        return any(_is_named_so(file.name) for file in path.rglob("*"))
    if not path.is_file() or path.suffix.lower() not in (".xml", ".gml", ".zip"):
        return False
    if path.suffix.lower() == ".zip":
        try:
            with zipfile.ZipFile(path) as archive:
                return any(map(_is_named_so, archive.namelist()))
        except (zipfile.BadZipFile, OSError, ValueError):
            return False
    with closing(members([path], silent)) as found:
        return any(map(_holds_buildings, found))


def read_footprints(path: Path, log: Log, progress: Progress) -> Table:
    """One row for each building, with its parts merged. One with no outline has no geometry."""
    shapes: list[QgsGeometry] = []
    rows: list[dict[str, str]] = []
    systems: dict[str, str] = {}
    with closing(members([path], progress)) as found:
        for member in filter(_holds_buildings, found):
            before = len(rows)
            systems[_Parser(member, shapes, rows).read()] = member.name
            message = tr("{name}: {count:,} buildings")
            log.say(message.format(name=member.name, count=len(rows) - before))
    if not rows:
        raise UserError(tr("There are no buildings of GSI or PLATEAU in {name}.").format(name=path))
    if set(systems) == {"EPSG:4612", "EPSG:6668"}:
        log.warn(tr("JGD2000 and newer files are mixed; all are taken as JGD2011."))
    elif len(systems) > 1:
        first, second, *_ = systems.values()
        message = tr("{first} and {second} are in different CRSs. Import them separately.")
        raise UserError(message.format(first=first, second=second))
    storeys = np.array([to_number(row.get("storeys")) for row in rows])
    columns = {
        BUILDING_ID: [row.get("id", row["gml_id"]) for row in rows],
        BUILDING_NAME: [row.get("name", "") for row in rows],
        BUILDING_TYPE: [row.get("type", "") for row in rows],
        STOREYS: np.where((storeys >= 0) & (storeys < 999), storeys, np.nan),  # 9999 is unknown
    }
    crs = QgsCoordinateReferenceSystem(max(systems))
    table = Table.of(columns).with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon, crs)
    return replace(table, name=path.name)


def _is_named_so(name: str) -> bool:
    return bool(re.search(r"(blda|bldg)[^/]*\.(xml|gml)$|fg-gml-[^/]*\.zip$", name.lower()))


def _holds_buildings(member: Member) -> bool:
    """A city model may list its textures before its first building."""
    if member.obstacle:
        raise UserError(member.obstacle)
    head = head_text(member)
    is_xml = head.lstrip().startswith("<")
    return is_xml and (bool(_SIGNS.search(head)) or _is_named_so(member.name))


class _Parser:
    def __init__(
        self, member: Member, shapes: list[QgsGeometry], rows: list[dict[str, str]]
    ) -> None:
        self._member, self._shapes, self._rows = member, shapes, rows
        self._path: list[str] = []
        self._building: _Building | None = None
        self._outline, self._system, self._is_gsi = "", "", False

    def read(self) -> str:
        """Adds to the shapes and rows, and returns the CRS."""
        parse_xml(self._member, self._start, self._end)
        return gsi_crs(self._system) or city_crs(self._system, self._member.name)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._path.append(tag)
        self._system = self._system or attributes.get("srsName", "")
        if tag in _BUILDINGS:
            self._is_gsi = tag == "BldA"
            self._building = _Building({"gml_id": attributes.get("gml:id", "")})
        elif self._building is None:
            return
        elif tag == "BuildingPart":
            self._building.parts.append({})
        elif tag in _OUTLINES:
            self._outline = tag
        elif self._outline and tag in ("exterior", "interior"):
            polygons = self._building.parts[-1].setdefault(self._outline, [])
            if self._path[-2] in ("Polygon", "PolygonPatch", "Triangle"):
                if tag == "exterior" or not polygons:
                    polygons.append([])
                polygons[-1].append("")

    def _end(self, tag: str, text: str) -> None:
        self._path.pop()
        building = self._building
        if building is None:
            return
        if tag in _BUILDINGS:
            self._shapes.append(_footprint(building, 2 if self._is_gsi else 3))
            self._rows.append(building.texts)
            self._building = None
        elif tag == self._outline:
            self._outline = ""
        elif tag in ("posList", "pos") and building.parts[-1].get(self._outline):
            building.parts[-1][self._outline][-1][-1] += f" {text}"
        elif tag in _TEXTS and (self._path[-1] in _BUILDINGS or tag == "buildingID"):
            building.texts.setdefault(_TEXTS[tag], text.strip())


def _footprint(building: _Building, dimensions: int) -> QgsGeometry:
    shapes = []
    for part in building.parts:
        polygons = next((part[kind] for kind in _OUTLINES if part.get(kind)), [])
        shapes += [mended(_polygon(rings, dimensions)) for rings in polygons]
    shapes = [shape for shape in map(polygons_of, shapes) if shape.area() > 0]  # walls have none
    if len(shapes) < 2:
        return shapes[0] if shapes else QgsGeometry()
    return polygons_of(QgsGeometry.unaryUnion(shapes))


def _polygon(rings: list[str], dimensions: int) -> QgsGeometry:
    wkb = struct.pack("<BII", 1, 3, len(rings))
    for text in rings:
        points = np.array(text.split(), "<f8").reshape(-1, dimensions)[:, 1::-1]
        if len(points) < 3 or not (np.abs(points) < 1e9).all():
            raise ValueError("posList")
        points = points if (points[0] == points[-1]).all() else np.vstack([points, points[0]])
        wkb += struct.pack("<I", len(points)) + points.tobytes()
    shape = QgsGeometry()
    shape.fromWkb(wkb)
    return shape

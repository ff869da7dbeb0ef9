"""Surfaces and surveyed points in LandXML, and in the J-LandXML that Japanese public works use."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

import numpy as np

from ....core.arrays import Array
from ....core.progress import Log
from ...errors import UserError, damaged
from ...i18n import tr
from ...tables.text import to_number
from ..archives import MAX_FILE_BYTES, Member
from ..placing import plane_crs
from ..reading import Reading, Stated
from ..tile import UnusableError, is_height
from .xml_stream import numbers_in, parse_xml

_METRES = {"meter": 1.0, "centimeter": 0.01, "millimeter": 0.001, "kilometer": 1000.0}
_METRES |= {"foot": 0.3048, "feet": 0.3048, "USSurveyFoot": 1200 / 3937, "inch": 0.0254}
EXISTING = re.compile(r"existing|現況|現地形|^EG$", re.IGNORECASE)
_DESIGNED = re.compile(r"design|finish|propos|subgrade|計画|設計|路床|路体|^FG$", re.IGNORECASE)


class Heading:
    """What a file says of its units, its CRS and the datum of its heights."""

    def __init__(self) -> None:
        self._said: dict[str, str] = {}
        # In m above Tokyo Peil, for a river's own datum such as Y.P.
        self.datum_height = 0.0

    def note(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("CoordinateSystem", "Metric", "Imperial"):
            self._said.update(attributes)
        elif tag == "Property" and attributes.get("label") == "differTP":
            height = to_number(attributes.get("value"))
            self.datum_height = height if math.isfinite(height) else 0.0

    def stated(self, name: str, log: Log) -> Stated:
        unit = self._said.get("linearUnit", "meter")
        height_unit = self._said.get("elevationUnit", unit)
        if unknown := {unit, height_unit} - set(_METRES):
            message = tr("{name} is in the unit “{unit}”. Export it in metres.")
            raise UserError(message.format(name=name, unit=unknown.pop()))
        if self.datum_height:
            message = tr("{name}: heights were moved by {shift:+g} m, from its own datum to T.P.")
            log.warn(message.format(name=name, shift=self.datum_height))
        return Stated(self._crs(), True, _METRES[unit], _METRES[height_unit])

    def _crs(self) -> str:
        said = self._said
        if re.fullmatch(r"[1-9][0-9]{3,4}", said.get("epsgCode", "").strip()):
            return f"EPSG:{said['epsgCode'].strip()}"
        zone = re.match(r"\s*([0-9]{1,2})\s*\(X", said.get("horizontalCoordinateSystemName", ""))
        if zone:
            return plane_crs(int(zone[1]), said.get("horizontalDatum", ""))
        return said.get("ogcWktCode", "") if "[" in said.get("ogcWktCode", "") else ""


@dataclass
class _Surface:
    name: str
    description: str
    ids: list[str] = field(default_factory=list)
    points: list[str] = field(default_factory=list)
    faces: list[list[str]] = field(default_factory=list)
    # The points and lines that it was made from, which serve if it has no points of its own.
    sources: list[str] = field(default_factory=list)

    @property
    def is_designed(self) -> bool:
        words = f"{self.name} {self.description}".strip()
        return bool(_DESIGNED.search(words)) and not EXISTING.search(words)


class _Contents:
    def __init__(self) -> None:
        self.heading = Heading()
        self.surfaces: list[_Surface] = []
        self.spots: list[str] = []
        self.has_sections = False
        self.designed_spots = 0
        self._is_hidden = self._in_surface = False
        # The name and state of each open group of points, and of the point itself.
        self._groups: list[tuple[str, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "P" and self.surfaces:
            self.surfaces[-1].ids.append(attributes.get("id", "").strip())
        elif tag == "F":
            self._is_hidden = attributes.get("i") in ("1", "true")
        elif tag == "Surface":
            self.surfaces.append(_Surface(attributes.get("name", ""), attributes.get("desc", "")))
            self._in_surface = True
        elif tag in ("CgPoints", "CgPoint"):
            name = attributes.get("name", "") if tag == "CgPoints" else ""
            self._groups.append((name, attributes.get("state", "")))
        elif tag == "CrossSectSurf":
            self.has_sections = True
        else:
            self.heading.note(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "P" and self.surfaces:
            self.surfaces[-1].points.append(text)
        elif tag == "F" and self.surfaces and not self._is_hidden:
            self.surfaces[-1].faces.append(text.split())
        elif tag in ("CgPoints", "CgPoint"):
            if text.strip() and all(name != "IntermediatePnts" for name, _ in self._groups):
                if any(_Surface(*each).is_designed for each in self._groups):
                    self.designed_spots += 1
                else:
                    self.spots.append(text)
            self._groups.pop()
        elif tag == "PntList3D" and self._in_surface:
            cells = text.split()
            self.surfaces[-1].sources += [
                " ".join(cells[n : n + 3]) for n in range(0, len(cells), 3)
            ]
        elif tag == "Surface":
            self._in_surface = False


def read_landxml(member: Member, wanted: str, log: Log) -> list[Reading]:
    """The surface named `wanted`; or those of the existing ground; or the first; or the points."""
    name, contents = member.name, _Contents()
    parse_xml(member, contents.start, contents.end, MAX_FILE_BYTES)
    stated = contents.heading.stated(name, log)
    shift = contents.heading.datum_height / (stated.height_unit or 1)
    cure = tr("Its cross-sections can be given to “measuresections” or “assess” as they are.")
    cure = f" {cure}" if contents.has_sections else ""

    def reading(texts: list[str], faces: Array | None = None) -> Reading:
        is_flat = np.array([len(text.split()) == 2 for text in texts], bool)
        texts = [f"{text} 0" if flat else text for text, flat in zip(texts, is_flat)]
        xyz = numbers_in(texts, 3, "P")[:, [1, 0, 2]]
        xyz[is_flat, 2] = np.nan
        xyz[is_height(xyz[:, 2] * (stated.height_unit or 1)), 2] += shift
        return Reading(name, "landxml", xyz, stated, faces=faces)

    try:
        if surfaces := [each for each in contents.surfaces if each.points or each.sources]:
            return [
                reading(each.points or each.sources, _faces(each) if each.faces else None)
                for each in _chosen(surfaces, wanted, name, log)
            ]
        spots = reading(contents.spots)
    except ValueError as error:
        raise UserError(f"{damaged(name, str(error)[:100])}{cure}") from error
    if contents.designed_spots:
        message = tr("{name}: {count} points are marked as a design, and were left out.")
        log.warn(message.format(name=name, count=contents.designed_spots))
    if not np.nan_to_num(spots.xyz[:, 2]).any():
        message = tr("{name} has no surface, and no points with heights.")
        raise UnusableError(message.format(name=name) + cure)
    if wanted:
        message = tr("{name} has no surface, so its points were read instead of “{wanted}”.")
        log.warn(message.format(name=name, wanted=wanted))
    return [spots]


def _chosen(surfaces: list[_Surface], wanted: str, name: str, log: Log) -> list[_Surface]:
    def names(some: list[_Surface]) -> str:
        return ", ".join(f"“{each.name}”" for each in some)

    if wanted:
        if chosen := [each for each in surfaces if each.name == wanted]:
            return chosen
        message = tr("{name} has no surface “{wanted}”, only {names}.")
        raise UnusableError(message.format(name=name, wanted=wanted, names=names(surfaces)))
    chosen = [s for s in surfaces if EXISTING.search(s.description) or EXISTING.search(s.name)]
    chosen = chosen or [each for each in surfaces if not each.is_designed][:1] or surfaces[:1]
    if chosen[0].is_designed:
        message = tr("By its name, the surface {chosen} of {name} is a design, not today's ground.")
        log.warn(message.format(name=name, chosen=names(chosen[:1])))
    if len(chosen) < len(surfaces):
        message = tr("{name} has the surfaces {names}. {chosen} was read; you can name another.")
        log.warn(message.format(name=name, names=names(surfaces), chosen=names(chosen)))
    return chosen


def _faces(surface: _Surface) -> Array:
    """A surface that is a grid has faces of four corners."""
    index = {each: number for number, each in enumerate(surface.ids)}
    if len(index) < len(surface.ids):
        raise ValueError(tr("two points have the same id"))
    if any(len(face) not in (3, 4) or not index.keys() >= set(face) for face in surface.faces):
        raise ValueError(tr("a face names a point that is missing"))
    halves = [[face[0], *face[2:]] for face in surface.faces if len(face) == 4]
    return np.array([[index[each] for each in face[:3]] for face in surface.faces + halves])

"""The cross-sections of the existing ground in LandXML, as sections with their profiles."""

from __future__ import annotations

import math
import re
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ....core.arrays import Array
from ....core.progress import Log, Progress
from ...errors import UserError
from ...fields import profiles as d
from ...fields import sections as f
from ...geometry.line_parts import line_geometries
from ...i18n import tr
from ...tables.table import Table
from ...tables.text import to_number
from ..archives import MAX_FILE_BYTES, Member, members
from ..formats.landxml import EXISTING, Heading
from ..formats.xml_stream import parse_xml
from .alignments import Element, place_on

_SKEWS = ("angleSkew", "directionAngle", "clOffset")


@dataclass
class _Alignment:
    name: str
    start: float
    elements: list[Element] = field(default_factory=list)


@dataclass
class _Section:
    name: str
    station: float
    alignment: _Alignment
    is_square: bool
    # The lists of offset and height in each surface, by its name and description.
    surfaces: list[tuple[tuple[str, str], list[Array]]] = field(default_factory=list)

    @property
    def ground(self) -> Array:
        """Of the existing ground, or of the only surface. NaN stands in a gap between lists."""
        named = [lists for names, lists in self.surfaces if any(map(EXISTING.search, names))]
        found = named or [lists for _, lists in self.surfaces]
        gap = np.array([[math.inf, math.nan]])
        lists = (found[0] if len(found) == 1 else None) or [gap]
        # Each side may be listed from the centre outwards.
        lists = [each[::-1] if each[0, 0] > each[-1, 0] else each for each in lists]
        points, *others = sorted(lists, key=lambda each: each[0, 0])
        for each in others:
            points = np.vstack([points, gap[: int(abs(each[0, 0] - points[-1, 0]) > 0.1)], each])
        return points


def read_cross_sections(path: Path, log: Log, progress: Progress) -> Table:
    """A row for each point. Its geometry is its section's line, from the centre to the right."""
    with closing(members([path], progress)) as files:
        sections, heading = _parsed(next(files))
    if not any(each.surfaces for each in sections):
        message = tr("{name} has no cross-sections of the ground. Give a surface to “importdem”.")
        raise UserError(message.format(name=path.name))
    stated, is_one = heading.stated(path.name, log), len({s.alignment.name for s in sections}) == 1
    grounds = [each.ground for each in sections]
    names = [each.name if is_one else f"{each.alignment.name} {each.name}" for each in sections]
    if lacking := [name for name, each in zip(names, grounds) if len(each) < 2]:
        message = tr("{name}: {sections} have no single surface that is named ExistingGround.")
        log.warn(message.format(name=path.name, sections=", ".join(lacking[:20])))
    lone = [each.surfaces[0][0] for each in sections if len(each.surfaces) == 1]
    if other := sorted({both[0] or "—" for both in lone if not any(map(EXISTING.search, both))}):
        message = tr(
            "{name}: the surface {chosen} was read, as a section has no other. Check that it is "
            "today's ground, and no design or stratum."
        )
        log.warn(message.format(name=path.name, chosen=", ".join(other[:20])))
    names = [
        name if names.count(name) == 1 else f"{name} ({each.station:g})"
        for name, each in zip(names, sections)
    ]
    owner = np.repeat(np.arange(len(sections)), [len(each) for each in grounds])
    along, level = np.vstack(grounds).T
    unit = stated.unit or 1
    columns = {
        f.SECTION_NAME: np.array(names, object)[owner],
        d.ALONG: along * unit,
        d.LEVEL: level * (stated.height_unit or 1) + heading.datum_height,
    }
    table = replace(Table.of(columns), name=path.name)
    crs = QgsCoordinateReferenceSystem(stated.crs)
    places = [place_on(s.alignment.elements, s.station - s.alignment.start) for s in sections]
    placed = [place for place, each in zip(places, sections) if place and each.is_square]
    if len(placed) < len(sections) or "+units=m" not in crs.toProj():
        message = tr(
            "{name}: the cross-sections have no place on the map, since the file states no CRS in "
            "metres, or some are skewed or off the centre line. Draw their lines."
        )
        log.warn(message.format(name=path.name))
        return table
    centre, ahead = np.array(placed).T
    reach = np.array([each[np.isfinite(each[:, 0]), 0].max(initial=1 / unit) for each in grounds])
    ends = np.column_stack([centre, centre - 1j * ahead * reach]) * unit
    lines = line_geometries(np.stack([ends.real, ends.imag], axis=-1))
    return table.with_geometries([lines[n] for n in owner], QgsWkbTypes.Type.LineString, crs)


def _parsed(member: Member) -> tuple[list[_Section], Heading]:
    heading, alignments, inside = Heading(), [_Alignment("", 0)], set()
    sections: list[_Section] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        heading.note(tag, attributes)
        inside.add(tag)
        name, label = attributes.get("name", ""), attributes.get("label")
        if tag == "Alignment":
            alignments.append(_Alignment(name, to_number(attributes.get("staStart", 0))))
        elif tag in ("Line", "Curve", "Spiral", "IrregularLine", "Chain") and "Alignment" in inside:
            alignments[-1].elements.append(Element(tag, attributes))
        elif tag == "CrossSect":
            station, is_square = attributes.get("sta", ""), not float(attributes.get(_SKEWS[0], 0))
            sections.append(
                _Section(name or station, to_number(station), alignments[-1], is_square)
            )
        elif tag == "CrossSectSurf" and sections:
            sections[-1].surfaces.append(((name, attributes.get("desc", "")), []))
        elif label in _SKEWS and "CrossSect" in inside and to_number(attributes.get("value", 0)):
            sections[-1].is_square = False

    def end(tag: str, text: str) -> None:
        inside.discard(tag)
        elements = alignments[-1].elements
        if tag == "PntList2D" and {"CrossSect", "CrossSectSurf"} <= inside and text.strip():
            # Text that was wrapped may break after a minus sign.
            numbers = np.array(re.sub(r"-\s+", "-", text).split(), float)
            if len(numbers) % 2:
                raise ValueError(tr("a point has no place"))
            sections[-1].surfaces[-1][1].append(numbers.reshape(-1, 2))
        elif {"Alignment", "CoordGeom"} <= inside and elements and len(text.split()) > 1:
            north, east = map(to_number, text.split()[:2])
            elements[-1].points[tag] = complex(east, north)

    parse_xml(member, start, end, MAX_FILE_BYTES)
    return sections, heading

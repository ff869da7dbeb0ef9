"""A site's toes, crests and boundary points, named once for every document."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import Array, cross, dot, length, unit
from ...core.notice import YELLOW_MOST
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.zones import zone_label
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, frame_at, transform_points
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.plane import plane_crs
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import must_be_seen, status_label
from ...stages.zones.zoning import section_names
from ..contents import Site
from .dxf import ENCODING, as_lettered

_LETTERS = {"toe": "T", "crest": "C", "yellow": "Y", "red": "R"}
_STRAIGHT = 0.02  # m; a bend that is slighter than this gets no stake
_ON_SECTION = 0.05  # m
_LONGEST_PREFIX = 6  # bytes; instruments show short names only


@dataclass(frozen=True)
class Plane:
    """The CRS of the coordinates. `is_guess`: nothing that the user gave names it."""

    crs: QgsCoordinateReferenceSystem
    is_guess: bool = False

    @classmethod
    def of(
        cls,
        sites: Sequence[Site],
        dem: Dem | None = None,
        chosen: QgsCoordinateReferenceSystem | None = None,
    ) -> Plane:
        """That of the first site, unless one is chosen."""
        if not sites:
            return cls(QgsCoordinateReferenceSystem())
        frame, middle = sites[0].frame, np.nanmean(sites[0].ends, axis=(0, 1))
        if chosen is not None:
            place = cls(chosen).points(frame, middle)
            if not (np.isfinite(place).all() and _is_metric(chosen, place, frame)):
                message = tr("{crs} is not in true metres at this site. Choose its plane system.")
                raise UserError(message.format(crs=cls(chosen).label))
            return cls(chosen)
        given = [frame.crs, *([] if dem is None else [dem.crs])]
        crs = plane_crs(frame, middle, given)
        return cls(crs, crs not in given)

    @property
    def label(self) -> str:
        crs = self.crs
        return f"{crs.authid()} {crs.description()}" if crs.authid() else str(crs.toProj()) or "—"

    def points(self, frame: Frame, points: Array) -> Array:
        """East and north of points in a frame's metres."""
        if self.crs == frame.metric_crs:
            return points
        to_plane = transform_between(frame.crs, self.crs, frame.context)
        return transform_points(frame.from_metres(points), to_plane)


class Point(NamedTuple):
    """`section` is empty between sections. `ring` numbers a zone's outlines, holes below 0."""

    name: str
    kind: str
    section: str
    north: float
    east: float
    height: float
    ring: int


def kind_label(kind: str) -> str:
    return {"toe": tr("Toe"), "crest": tr("Crest")}.get(kind) or zone_label(kind)


def site_keys(sites: Sequence[Site]) -> list[str]:
    """The sites' names if all are short, or else their numbers."""
    names = [_portable(site.name) for site in sites]
    is_short = all(len(name.encode(ENCODING)) <= _LONGEST_PREFIX for name in names)
    keys = names if is_short and len(set(names)) == len(names) else range(1, len(sites) + 1)
    return [str(key) for key in keys]


def point_prefixes(sites: Sequence[Site]) -> list[str]:
    """With several sites, a point's name starts with its site's key."""
    return [f"{key}-" for key in site_keys(sites)] if len(sites) > 1 else [""] * len(sites)


def _portable(name: str) -> str:
    """In characters that DXF and SIMA both keep as they are."""
    return as_lettered(name.replace(",", "，").replace('"', "”"))


def site_points(site: Site, prefix: str, plane: Plane, dem: Dem | None = None) -> list[Point]:
    """Each slope's toe and crest, then the corners of yellow and of red as they are drawn."""
    rows = np.flatnonzero(is_slope(site))
    sections, ends = section_names(site.sections)[rows], site.ends[rows]
    points = []

    def add(kind: str, names: Sequence[object], on: Array, at: Array, z: Array, ring: int) -> None:
        places = plane.points(site.frame, at).round(3).tolist()
        for name, section, (east, north), height in zip(names, on, places, z.round(2).tolist()):
            full = _portable(f"{prefix}{_LETTERS[kind]}{name}")
            points.append(Point(full, kind, section, north, east, height, ring))

    for end, (kind, field) in enumerate((("toe", f.TOE_Z), ("crest", f.CREST_Z))):
        add(kind, sections.tolist(), sections, ends[:, end], site.sections.numbers(field)[rows], 0)
    ground = None if dem is None else DemGround(dem, site.frame)
    start = ends[0, 0] if len(ends) else np.zeros(2)
    for kind in ("yellow", "red"):
        outlines = [(_corners(ring, start), is_hole) for ring, is_hole in rings(site.zone(kind))]
        outlines.sort(key=lambda outline: float(length(outline[0][0] - start)))
        count = 0
        for number, (corners, is_hole) in enumerate(outlines, 1):
            z = np.full(len(corners), np.nan) if ground is None else ground.heights(corners)
            names = range(count + 1, (count := count + len(corners)) + 1)
            on = _section_through(corners, ends, sections)
            add(kind, names, on, corners, z, -number if is_hole else number)
    return points


def is_slope(site: Site) -> Array:
    """The other rows hold the line as it was drawn, whose ends are no toe or crest."""
    has_zone = np.isfinite(site.sections.numbers(f.YELLOW))
    return np.asarray(has_zone & np.isfinite(site.ends).all(axis=(1, 2)))


def site_warnings(site: Site) -> list[str]:
    """The site's own, then each status that must be seen, with the sections that have it."""
    status, names = site.sections.texts(f.STATUS), section_names(site.sections)
    return list(site.cautions) + [
        f"{status_label(each)}: {f.SECTION.alias} {' '.join(names[status == each])}"
        for each in sorted(filter(must_be_seen, set(status.tolist())))
    ]


def rings(shape: QgsGeometry) -> list[tuple[Array, bool]]:
    """Each ring of a multipolygon, without its repeated point, and whether it is a hole."""
    return [
        (np.array([(point.x(), point.y()) for point in ring[:-1]]), number > 0)
        for part in ([] if shape.isEmpty() else shape.asGeometryCollection())
        for number, ring in enumerate(part.asPolygon())
    ]


def _corners(ring: Array, start: Array) -> Array:
    """Clockwise, from the one nearest to `start`."""
    ring = ring - start
    ring = ring[::-1] if cross(ring, np.roll(ring, -1, axis=0)).sum() > 0 else ring
    # The farthest point is surely a corner, so the ring is opened there.
    ring = np.roll(ring, -int(np.argmax(length(ring))), axis=0)
    line = line_geometries(np.concatenate([ring, ring[:1]])[None])[0].simplify(_STRAIGHT)
    ring = np.array([(point.x(), point.y()) for point in line.asPolyline()[:-1]] or ring)
    return np.asarray(np.roll(ring, -int(np.argmin(length(ring))), axis=0) + start)


def _section_through(points: Array, ends: Array, names: Array) -> Array:
    if not len(ends):
        return np.full(len(points), "", object)
    offset, face = points[:, None] - ends[:, 0], ends[:, 1] - ends[:, 0]
    along = dot(offset, unit(face))
    is_on = np.abs(cross(offset, unit(face))) <= _ON_SECTION
    distance = np.where(is_on, np.maximum(-along, along - length(face)), np.inf)
    return np.where(distance.min(axis=1) <= YELLOW_MOST + 1, names[distance.argmin(axis=1)], "")


def _is_metric(crs: QgsCoordinateReferenceSystem, place: Array, frame: Frame) -> bool:
    return crs.isValid() and frame_at(crs, place, frame.context, crs.authid()).is_native

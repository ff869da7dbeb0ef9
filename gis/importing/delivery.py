"""Files of heights in any of the known forms, told apart by what they hold."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.progress import Log, Progress
from ..errors import UserError
from ..i18n import tr
from .archives import Member, members
from .formats.gsi_tiles import MAX_TILE_BYTES, PNG, address_in, read_gsi_tile
from .formats.gsi_xml import read_gsi_xml
from .formats.landxml import read_landxml
from .formats.las import read_las
from .formats.lem_pairs import LemPairs, with_partners
from .formats.plateau import read_plateau_terrain
from .formats.sima import is_sima, read_sima
from .formats.xml_stream import head_text, parse_xml
from .formats.xyz_text import as_grid, is_xyz, read_xyz
from .grid import box_around, touching
from .modelling import point_piece, tile_piece, triangle_pieces
from .placing import on_sheet, same_projection
from .surfaces import Piece, Spool
from .tile import Part, Points, Tile, UnusableError

# These always state their CRS, so the user's is meant for other files.
_PUBLISHED = ("gsi", "gsi_tiles", "plateau")
_MOST_NAMED = 50
_SMALL_TEXT = 100_000  # points
# A readme or a list of files can hold a few rows of numbers.
_NOTE_POINTS, _NOTE_BYTES = 100, 2000
_NEAR = 1000.0  # m


@dataclass
class Delivery:
    """What has been read. Points and triangles are listed by the kind of their files."""

    tiles: list[tuple[Tile, Piece]] = field(default_factory=list)
    points: dict[str, list[Piece]] = field(default_factory=lambda: defaultdict(list))
    point_counts: Counter[str] = field(default_factory=Counter)
    triangles: dict[str, list[Piece]] = field(default_factory=lambda: defaultdict(list))
    names: dict[str, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))
    # Each CRS, with the first file that is in it.
    systems: dict[str, str] = field(default_factory=dict)

    @property
    def boxes(self) -> Array:
        groups = [piece for _, piece in self.tiles], *self.points.values(), *self.triangles.values()
        return np.array([piece.box for group in groups for piece in group]).reshape(-1, 4)


class Reader:
    """`crs` is the user's, or invalid. `surface` names one of a LandXML file."""

    def __init__(
        self,
        spool: Spool,
        log: Log,
        crs: QgsCoordinateReferenceSystem,
        north_first: bool,
        surface: str,
    ) -> None:
        self._spool, self._log, self._crs = spool, log, crs
        self._north_first, self._surface = north_first, surface
        self._found = Delivery()
        # Files of other kinds, each with what to do with it if we know.
        self._strays: dict[str, str] = {}
        self._unusable: list[str] = []
        self._has_swapped = False
        self._lem = LemPairs(spool)
        self._small_texts: list[tuple[str, str, Array]] = []
        self._systems: dict[tuple[str, bool], str] = {}

    def read(self, paths: Sequence[Path], progress: Progress) -> Delivery:
        with closing(members(with_partners(paths), progress)) as files:
            for member in files:
                self._take(self._parts(member))
        for mesh in self._lem.meshes():
            progress(1.0)
            self._take(mesh)
        for each in sorted(self._small_texts, key=lambda each: -len(each[2])):
            self._take(self._small_text(*each))
        self._account_for_the_rest(", ".join(map(str, paths)))
        return self._found

    def _account_for_the_rest(self, given: str) -> None:
        if not self._found.names:
            nothing = tr("There is no DEM in {name}.").format(name=given)
            raise UserError(next(filter(None, [*self._unusable, *self._strays.values(), nothing])))
        left_out = [tr("Left out: {reason}").format(reason=each) for each in self._unusable]
        skipped = [tr("Not read as a DEM: {name}").format(name=name) for name in self._strays]
        for tell, messages in ((self._log.warn, left_out), (self._log.say, skipped)):
            for message in messages[:_MOST_NAMED]:
                tell(message)
            if len(messages) > _MOST_NAMED:
                tell(tr("And {count} more files.").format(count=len(messages) - _MOST_NAMED))

    def _take(self, parts: Iterator[Part]) -> None:
        found = self._found
        try:
            for part in parts:
                found.systems.setdefault(self._system_of(part), part.name)
                found.names[part.kind][part.name] = None
                if isinstance(part, Tile):
                    found.tiles.append(tile_piece(part, self._spool))
                elif isinstance(part, Points):
                    found.points[part.kind].append(point_piece(part, self._spool))
                    found.point_counts[part.kind] += part.xyz.shape[1]
                else:
                    found.triangles[part.kind] += triangle_pieces(part.corners, self._spool)
        except UnusableError as error:
            self._unusable.append(str(error))

    def _parts(self, member: Member) -> Iterator[Part]:
        text, address = head_text(member), address_in(member.place)
        if member.head.startswith(b"LASF"):
            yield from read_las(member)
        elif address and (member.head.startswith(PNG) or text.partition("\n")[0].count(",") > 99):
            yield read_gsi_tile(member.name, address, member.whole(MAX_TILE_BYTES))
        elif text.lstrip().startswith("<"):
            yield from self._xml(member, text)
        elif self._lem.takes(member, text):
            return
        elif is_sima(text):
            yield read_sima(member, self._log.warn)
        elif "\0" not in text and is_xyz(text):
            yield from self._text(member)
        else:
            self._stray(member)

    def _xml(self, member: Member, text: str) -> Iterator[Part]:
        tags, name = set(re.findall(r"<(?:[\w.-]+:)?(\w+)", text)), member.name.lower()
        if "DEM" in tags:
            yield read_gsi_xml(member)
        elif "LandXML" in tags:
            yield from read_landxml(member, self._surface, self._log.warn)
        elif tags & {"ReliefFeature", "TINRelief"} or ("CityModel" in tags and "_dem_" in name):
            yield read_plateau_terrain(member)
        elif tags & {"BldA", "Building"}:
            hint = tr("{name} holds buildings, not heights. Give it to “buildings” as it is.")
            self._strays[member.name] = hint.format(name=member.name)
        else:
            if len(member.head) == member.size and name.endswith((".xml", ".gml")):
                try:
                    parse_xml(member, lambda *_: None, lambda *_: None)
                except UserError as error:  # it may be a DEM that is cut short
                    raise UnusableError(str(error)) from error
            self._strays[member.name] = ""

    def _stray(self, member: Member) -> None:
        """A file whose name promises heights is a loss, and is warned of."""
        name, hint = member.name.lower(), ""
        if name.endswith((".las", ".laz", ".sim", ".gml")) or re.search(r"dem[^/]*\.xml$", name):
            message = tr("{name} is empty, damaged, or not what its name says.")
            raise UnusableError(message.format(name=member.name))
        if name.endswith((".dxf", ".shp", ".gpkg")):
            hint = tr("{name} is a drawing or a layer. Give it to “buildground”.")
        elif name.endswith((".tif", ".tiff", ".asc", ".img", ".bil")):
            hint = tr(
                "{name} is a raster already, and needs no import. Join several with “Build virtual "
                "raster”."
            )
        elif member.head.startswith(PNG) and PurePosixPath(name).stem.isdigit():
            hint = tr("{name} has no place. Keep elevation tiles in folders as zoom/x/y.png.")
        self._strays[member.name] = hint.format(name=member.name)

    def _text(self, member: Member) -> Iterator[Part]:
        name, crs = member.name, ""
        try:
            points = read_xyz(member, self._north_first, self._log.warn)
        except UserError as error:
            if member.size is None or member.size > _NOTE_BYTES:
                raise
            raise UnusableError(str(error)) from error
        if sheet := on_sheet(name, np.median(points[:, :2], axis=0)):
            crs, is_swapped = sheet
            if is_swapped:
                points = points[:, [1, 0, 2]]
            if is_swapped and not self._has_swapped:
                self._has_swapped = True
                message = tr(
                    "The axes of {name} look swapped: only the other order puts it on the map "
                    "sheet that it is named after, so that was used."
                )
                self._log.warn(message.format(name=name))
        if tile := as_grid(name, crs, points):
            yield tile
        elif len(points) <= _SMALL_TEXT:
            self._small_texts.append((name, crs, points))
        else:
            yield self._scattered(name, crs, points)

    def _small_text(self, name: str, crs: str, points: Array) -> Iterator[Part]:
        """A tile of one row has no grid of its own, but may lie on that of the others."""
        like = next((tile for tile, _ in self._found.tiles if tile.kind in ("grid", "lem")), None)
        if like is None:
            boxes, around = (
                self._found.boxes,
                box_around(points[:, :2]) + _NEAR * np.repeat([-1, 1], 2),
            )
            if len(points) < _NOTE_POINTS and len(boxes) and not len(touching(boxes, around)):
                message = tr("{name} has only a few rows, far from the rest. Import it on its own.")
                raise UnusableError(message.format(name=name))
            yield self._scattered(name, crs, points)
            return
        boxes = np.array([piece.box for _, piece in self._found.tiles])
        reach = (boxes[:, 2:] - boxes[:, :2]).max()
        is_beside = (np.abs(boxes[:, :2] - points[0, :2]) <= 3 * reach).all(axis=1).any()
        tile = as_grid(name, crs or like.crs, points, like) if is_beside else None
        if tile is None:
            message = tr("{name} is not on the grid of the other files. Import it on its own.")
            raise UnusableError(message.format(name=name))
        yield tile

    def _scattered(self, name: str, crs: str, points: Array) -> Points:
        known = np.isfinite(points[:, 2])
        if not known.any():
            raise UnusableError(tr("{name} has no points with heights.").format(name=name))
        if re.search(r"_org\.[^/]*$", name.lower()):
            message = tr(
                "By its name, {name} is original lidar data, with trees and roofs. Use the ground "
                "data (_grd) or the grid; or rename it if it is ground."
            )
            raise UnusableError(message.format(name=name))
        if not known.all():
            message = tr("{name}: {count} points have no height, or 0 for none, and were left out.")
            self._log.warn(message.format(name=name, count=int((~known).sum())))
        return Points.of(name, "xyz", crs, points[known])

    def _system_of(self, part: Part) -> str:
        key = part.crs, part.kind in _PUBLISHED
        if key not in self._systems:
            self._systems[key] = self._choose_system(part)
        return self._systems[key]

    def _choose_system(self, part: Part) -> str:
        stated = QgsCoordinateReferenceSystem(part.crs)
        is_stated = stated.isValid() and bool(stated.toProj())
        if is_stated and (part.kind in _PUBLISHED or not self._crs.isValid()):
            return str(stated.authid() or part.crs)
        if not self._crs.isValid():
            message = tr("{name} does not state its CRS. Choose it.")
            raise UnusableError(message.format(name=part.name))
        if is_stated and not same_projection(stated, self._crs):
            message = tr(
                "{name} states the CRS {stated}, but was read in {chosen}, which you chose."
            )
            names = {"stated": stated.description(), "chosen": self._crs.description()}
            self._log.warn(message.format(name=part.name, **names))
        return str(self._crs.authid() or self._crs.toWkt())

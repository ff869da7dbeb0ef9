"""Which reader a file is for, told by what it holds."""

from __future__ import annotations

import re
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import Union

from ....core.progress import Log, Progress
from ...errors import UserError
from ...i18n import tr
from ..archives import Member, is_sidecar, members
from ..cad.dxf import CLOSED_SUFFIXES
from ..interpreting.tile_sets import TileSets
from ..reading import Reading
from ..surfaces import Spool
from ..tile import Tile, UnusableError
from .gsi_tiles import PNG
from .gsi_xml import read_gsi_xml
from .landxml import read_landxml
from .las import read_las
from .lem_pairs import LemPairs, with_partners
from .plateau import read_plateau_terrain
from .rasters import NotHeightsError, is_raster, may_be_raster, read_raster
from .sima import is_sima, read_sima, read_sima_xml
from .xml_stream import head_text, parse_xml
from .xyz_text import is_xyz, read_workbook_points, read_xyz

Found = Iterator[Union[Reading, Tile]]
# A readme or a list of files can hold a few rows of numbers.
_NOTE_BYTES = 2000
_TILE_COMMAS = 99


class Recogniser:
    """`surface` names one of a LandXML file. `strays` are files of other kinds, each with what to
    do with it if we know."""

    def __init__(self, spool: Spool, log: Log, north_first: bool, surface: str) -> None:
        self._log, self._north_first, self._surface = log, north_first, surface
        self._lem, self._tiles = LemPairs(spool), TileSets(spool, log)
        self._given: set[Path] = set()
        self.strays: dict[str, str] = {}

    def files(
        self, paths: Sequence[Path], progress: Progress
    ) -> Generator[tuple[str, Found], None, None]:
        """The name of each, after that of the folder around it; and what it holds."""
        self._given = {path.absolute() for path in paths}
        with closing(members(with_partners(paths), progress)) as files:
            for member in files:
                yield member.path_from_folder, self._read(member)
        for each in self._lem.meshes():
            progress(1.0)
            yield each
        yield from self._tiles.sets(progress)

    def _read(self, member: Member) -> Found:
        text = head_text(member)
        if member.obstacle:
            raise UnusableError(member.obstacle)
        if member.head.startswith(b"LASF"):
            yield from read_las(member)
        elif is_sidecar(member.name) or self._tiles.takes(member, text):
            return
        elif member.name.lower().endswith((".xlsx", ".xlsm")):
            yield from self._workbook(member)
        elif text.lstrip().startswith("<"):
            yield from self._xml(member, text)
        elif is_raster(member):
            yield from self._raster(member)
        elif self._lem.takes(member, text):
            return
        elif is_sima(text):
            yield read_sima(member, self._log)
        elif "\0" not in text and is_xyz(text):
            yield from self._text(member)
        elif may_be_raster(member):
            yield from self._raster(member)
        else:
            self._stray(member)

    def _xml(self, member: Member, text: str) -> Found:
        tags, name = set(re.findall(r"<(?:[\w.-]+:)?(\w+)", text)), member.name.lower()
        if "DEM" in tags:
            yield read_gsi_xml(member)
        elif "LandXML" in tags:
            yield from read_landxml(member, self._surface, self._log)
        elif "GI" in tags and "jsima" in text.lower():
            yield read_sima_xml(member)
        elif tags & {"ReliefFeature", "TINRelief"} or ("CityModel" in tags and "_dem_" in name):
            yield read_plateau_terrain(member)
        elif tags & {"BldA", "Building"}:
            hint = tr("{name} holds buildings, not heights. Give it to “buildings” as it is.")
            self.strays[member.name] = hint.format(name=member.name)
        elif "VRTDataset" in tags and member.path in self._given:
            yield from self._raster(member)
        elif "VRTDataset" in tags:
            hint = tr("{name} only lists other rasters. Choose it as the file, to read those.")
            self.strays[member.name] = hint.format(name=member.name)
        else:
            if len(member.head) == member.size and name.endswith((".xml", ".gml")):
                try:
                    parse_xml(member, lambda *_: None, lambda *_: None)
                except UserError as error:  # it may be a DEM that is cut short
                    raise UnusableError(str(error)) from error
            self.strays[member.name] = ""

    def _text(self, member: Member) -> Found:
        try:
            reading = read_xyz(member, self._north_first, self._log)
        except UserError as error:
            if member.size is None or member.size > _NOTE_BYTES:
                raise
            raise UnusableError(str(error)) from error
        yield reading

    def _workbook(self, member: Member) -> Found:
        """Only one that the user has chosen: in a delivery it lists sheets or control points."""
        is_chosen = member.path in self._given
        if is_chosen and (reading := read_workbook_points(member, self._north_first, self._log)):
            yield reading
        else:
            self._stray(member)

    def _raster(self, member: Member) -> Found:
        try:
            yield from read_raster(member, self._log, member.path in self._given)
        except NotHeightsError as error:
            self._stray(member, str(error))

    def _stray(self, member: Member, reason: str = "") -> None:
        """A file whose name promises heights is a loss, and is warned of."""
        name, hint = member.name.lower(), ""
        is_promised = name.endswith((".las", ".laz", ".sim", ".gml", ".tif", ".tiff", ".asc"))
        if not reason and (is_promised or re.search(r"dem[^/]*\.xml$", name)):
            message = tr("{name} is empty, damaged, or not what its name says.")
            raise UnusableError(message.format(name=member.name))
        if name.endswith((".dxf", ".shp", ".gpkg")):
            hint = tr("{name} is a drawing or a layer. Give it to “buildground”.")
        elif name.endswith((".xlsx", ".xls", ".xlsm", ".ods")):
            hint = tr(
                "{name} is a workbook. If it lists points, head their columns X, Y and 標高, and "
                "choose it as the file, in XLSX or CSV."
            )
        elif name.endswith(CLOSED_SUFFIXES):
            hint = tr(
                "{name} is in a CAD program's own format. Save it as ASCII DXF, and give that to "
                "“buildground”."
            )
        elif member.head.startswith(PNG) and PurePosixPath(name).stem.isdigit():
            hint = tr("{name} has no place. Keep elevation tiles in folders as zoom/x/y.png.")
        elif member.head.partition(b"\n")[0].count(b",") > _TILE_COMMAS:
            hint = tr(
                "{name} has rows of heights with no places. If it is an elevation tile, keep it in "
                "folders as zoom/x/y.txt."
            )
        elif member.path in self._given and name.endswith((".csv", ".tsv", ".txt", ".xyz")):
            hint = tr("{name} has no rows of three numbers. List each point's place and height.")
        self.strays[member.name] = hint.format(name=member.name) or reason

"""A tile states neither its place nor its encoding. Its folder, and the tiles in it, tell both."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ....core.arrays import Array
from ....core.progress import Log, Progress
from ...i18n import tr
from ..archives import Member
from ..formats import gsi_tiles
from ..formats.gsi_tiles import CLEAR, GSI_NODATA, MAX_TILE_BYTES, PNG, Address, address_in
from ..placing import JAPAN
from ..surfaces import Piece, Spool
from ..tile import Tile, UnusableError

_LOWEST, _HIGHEST = -200.0, 3850.0  # m, of land in Japan
_SURE = 0.99  # of the pixels; resampling leaves odd ones along the edge of the data
_GSI, _TERRAIN_RGB, _TERRARIUM = "GSI", "Terrain-RGB", "Terrarium"
_ORDERS = ("z/x/y", "z/y/x", "TMS", "TMS z/y/x")


@dataclass
class _Set:
    """`fits` counts the pixels that are land in each encoding, and `pixels` all with a value."""

    tiles: list[tuple[str, Address, Piece]] = field(default_factory=list)
    fits: Counter[str] = field(default_factory=Counter)
    pixels: int = 0


class TileSets:
    """Tiles wait until their whole folder has been seen."""

    def __init__(self, spool: Spool, log: Log) -> None:
        self._spool, self._log = spool, log
        self._sets: dict[tuple[str, bool], _Set] = defaultdict(_Set)

    def takes(self, member: Member, head: str) -> bool:
        address = address_in(member.place)
        is_picture = member.head.startswith(PNG) or member.head[8:16] == b"WEBPVP8L"
        if address is None or not (is_picture or head.partition("\n")[0].count(",") > 99):
            return False
        read = gsi_tiles.pixel_codes if is_picture else gsi_tiles.text_heights
        values = read(member.name, member.whole(4 * MAX_TILE_BYTES))
        found = self._sets[member.place.rsplit("/", 3)[0], is_picture]
        found.tiles.append((member.name, address, self._spool.keep(np.zeros(4), values, True)))
        if is_picture:
            codes = values[::3, ::3]
            codes = codes[(codes > 0) & (codes != GSI_NODATA)]
            found.pixels += len(codes)
            for encoding in (_GSI, _TERRAIN_RGB, _TERRARIUM):
                z = _heights(encoding, codes)
                found.fits[encoding] += int(((z > _LOWEST) & (z < _HIGHEST)).sum())
        return True

    def sets(self, progress: Progress) -> list[tuple[str, Iterator[Tile]]]:
        """Each is read when it is asked for."""
        return [(key[0], self._tiles(*key, each, progress)) for key, each in self._sets.items()]

    def _tiles(
        self, folder: str, is_picture: bool, found: _Set, progress: Progress
    ) -> Iterator[Tile]:
        name, first, _ = found.tiles[0]
        encoding = self._encoding(folder, found) if is_picture else ""
        order = next((each for each in _ORDERS if _is_in_japan(_reordered(first, each))), "")
        if not order:
            message = tr("{name} lies outside Japan. Check that its folders are zoom/x/y.")
            self._log.warn(message.format(name=name))
        elif order != _ORDERS[0]:
            message = tr("The folders of {name} were read as {order}, which puts it in Japan.")
            self._log.say(message.format(name=name, order=order))
        kind = "gsi_tiles" if encoding in ("", _GSI) else "terrain_rgb"
        for name, address, piece in found.tiles:
            progress(1.0)
            z = _heights(encoding, piece.load()) if is_picture else piece.load()
            tile = gsi_tiles.placed(name, kind, _reordered(address, order), z)
            yield tile if kind == "gsi_tiles" else replace(tile, product="")

    def _encoding(self, folder: str, found: _Set) -> str:
        """Terrain-RGB's codes for all Japan are GSI's for 980 to 1,385 m. In doubt the steeper."""
        name, (layer, zoom, *_), _ = found.tiles[0]
        fitting = [key for key, count in found.fits.items() if count >= _SURE * found.pixels]
        # A project's name, far up the path, must not overrule that of GSI's layer.
        names = folder.split("/")[-2:] if layer in gsi_tiles.LAYERS else [folder]
        is_named = re.search(r"terrain.?rgb|mapbox", "/".join(names), re.I)
        if is_named and found.fits[_TERRAIN_RGB]:  # the rest may be the sea bed
            return _TERRAIN_RGB
        is_gsi = _GSI in fitting and layer in gsi_tiles.LAYERS
        if (
            is_gsi
            and found.pixels
            and _TERRAIN_RGB in fitting
            and zoom > gsi_tiles.LAYERS[layer][1]
        ):
            message = tr(
                "{name} was read in GSI's encoding, by its folder's name, but GSI has no such zoom "
                "level. If the ground is not 1,000 to 1,400 m high, every slope is ten times too "
                "low: rename the folder to terrainRGB."
            )
            self._log.warn(message.format(name=name))
        if is_gsi or not found.pixels or fitting == [_GSI]:
            return _GSI
        if not fitting:
            message = tr(
                "{name} is a tile of a map or a photograph, or in an encoding of heights other "
                "than GSI's, Terrain-RGB and Terrarium."
            )
            raise UnusableError(message.format(name=name))
        if _TERRAIN_RGB not in fitting:
            return _TERRARIUM
        message = tr(
            "{name} was read as Terrain-RGB, which its colours fit. If it is in GSI's encoding "
            "instead, with ground 1,000 to 1,400 m high, rename the folder above the zoom "
            "levels to dem_png."
        )
        self._log.warn(message.format(name=name))
        return _TERRAIN_RGB


def _heights(encoding: str, codes: Array) -> Array:
    if encoding == _GSI:
        return gsi_tiles.gsi_heights(codes)
    z = codes / 10 - 10_000 if encoding == _TERRAIN_RGB else codes / 256 - 32_768
    return np.where(codes == CLEAR, np.nan, z)


def _reordered(address: Address, order: str) -> Address:
    layer, zoom, x, y = address
    x, y = (y, x) if "z/y/x" in order else (x, y)
    return layer, zoom, x, 2**zoom - 1 - y if "TMS" in order else y


def _is_in_japan(address: Address) -> bool:
    _, zoom, x, y = address
    east = (x + 0.5) / 2**zoom * 360 - 180
    north = math.degrees(math.atan(math.sinh(math.pi * (1 - (2 * y + 1) / 2**zoom))))
    return JAPAN[0] < east < JAPAN[2] and JAPAN[1] < north < JAPAN[3]

"""GSI's elevation tiles for an extent, through QGIS's network settings."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QUrl

from ...core.arrays import Array
from ...core.progress import Log, Progress
from ..errors import UserError
from ..i18n import tr
from .fetching import Server
from .formats.gsi_tiles import (
    HALF_WORLD,
    LAYERS,
    MAX_TILE_BYTES,
    PNG,
    SIDE,
    Address,
    read_gsi_tile,
    tile_size,
)
from .tile import Tile

GSI_URL = "https://cyberjapandata.gsi.go.jp/xyz"
# A QGIS setting that stands in for that address, as for an office's mirror.
URL_SETTING = "gake/tile_url"
FINEST_ZOOMS = (17, 15, 14)
MAX_TILES = 1000  # of the finest layer
_PNG_END = b"IEND\xaeB`\x82"


def download_tiles(
    base: str, box: Array, finest_zoom: int, feedback: QgsFeedback, log: Log, progress: Progress
) -> Iterator[Tile]:
    """`box` is in Web Mercator. A worse layer is asked for only where the better ones have gaps."""
    if QUrl(base).scheme() not in ("http", "https") or not QUrl(base).host():
        raise UserError(tr("{url} is not a web address.").format(url=base))
    layers = {layer: zoom for layer, (_, zoom) in LAYERS.items() if zoom <= finest_zoom}
    first, last = _tiles_over(box, finest_zoom)
    count = int((last - first + 1).prod())
    if count > MAX_TILES:
        message = tr(
            "That extent needs {count:,} tiles; the limit is {limit:,}. Choose a smaller extent, "
            "or a coarser finest survey."
        )
        raise UserError(message.format(count=count, limit=MAX_TILES))
    gaps, server = _Gaps(box, finest_zoom), Server(base, feedback, log)
    for number, (layer, zoom) in enumerate(layers.items()):
        first, last = _tiles_over(box, zoom)
        places = [
            (x, y) for x in range(first[0], last[0] + 1) for y in range(first[1], last[1] + 1)
        ]
        places = [place for place in places if gaps.near(zoom, *place)]
        for done, (x, y) in enumerate(places):
            progress(1 - 0.5**number * (1 - done / len(places) / 2))
            tile = _fetch(server, base, (layer, zoom, x, y))
            if tile is not None and gaps.fill(zoom, x, y, np.isfinite(tile.z)):
                yield tile


def _tiles_over(box: Array, zoom: int) -> Array:
    """The first and the last tile's (x, y)."""
    corners = (box[[0, 3, 2, 1]].reshape(2, 2) * [1, -1] + HALF_WORLD) / tile_size(zoom)
    return np.asarray(np.clip(corners, 0, 2**zoom - 1).astype(np.int64))


class _Gaps:
    """The cells of the box, at the finest zoom, that no tile has covered yet."""

    def __init__(self, box: Array, zoom: int) -> None:
        self._zoom = zoom
        self._first, last = _tiles_over(box, zoom + 8)
        self._open = np.ones((last - self._first + 1)[::-1], bool)

    def near(self, zoom: int, x: int, y: int) -> bool:
        """In a tile or at its edge, where interpolation needs it."""
        return bool(self._open[self._window(zoom, x, y, 2)[0]].any())

    def fill(self, zoom: int, x: int, y: int, known: Array) -> bool:
        """Whether the tile has any height in the box."""
        window, (column, row) = self._window(zoom, x, y, 0)
        part, ratio = self._open[window], 2 ** (self._zoom - zoom)
        rows, columns = (np.arange(n) + max(-at, 0) for n, at in zip(part.shape, (row, column)))
        known = known[np.ix_(rows // ratio, columns // ratio)]
        part &= ~known
        return bool(known.any())

    def _window(self, zoom: int, x: int, y: int, margin: int) -> tuple[tuple[slice, ...], Array]:
        ratio = 2 ** (self._zoom - zoom)
        start = (np.array([x, y], np.int64) * SIDE - margin) * ratio - self._first
        end = start + (SIDE + 2 * margin) * ratio
        return tuple(slice(max(a, 0), max(b, 0)) for a, b in zip(start[::-1], end[::-1])), start


def _fetch(server: Server, base: str, address: Address) -> Tile | None:
    """None outside the layer's cover. Any other failure stops the run: a worse survey must not
    stand in for a better one in silence."""
    url = "/".join([base.rstrip("/"), *map(str, address)]) + ".png"
    data = server.get(url, lambda data: PNG.startswith(data[: len(PNG)]) and _PNG_END not in data)
    if data is None:
        return None
    if not data.startswith(PNG) or len(data) > MAX_TILE_BYTES:
        message = tr("{url} is not an elevation tile. A proxy may have answered in its place.")
        raise UserError(message.format(url=url))
    return read_gsi_tile(url, address, data)

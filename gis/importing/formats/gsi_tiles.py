"""Elevation tiles of Web Mercator: GSI's (標高タイル) as PNG or text, and Terrain-RGB."""

from __future__ import annotations

import math
import re

import numpy as np
from qgis.PyQt.QtCore import QBuffer
from qgis.PyQt.QtGui import QImage, QImageReader

from ....core.arrays import Array
from ...errors import damaged
from ...i18n import tr
from ..archives import MB
from ..tile import Tile, is_height

SIDE = 256
HALF_WORLD = math.pi * 6378137
MERCATOR = "EPSG:3857"
MAX_TILE_BYTES = 2 * MB
CLEAR, GSI_NODATA = -1, 2**23
_SIDES = (256, 512, 1024)
PNG = b"\x89PNG\r\n\x1a\n"
# Each layer's survey, and its finest zoom level, from the best to the worst.
LAYERS = {
    "dem1a_png": ("DEM1A", 17),
    "dem5a_png": ("DEM5A", 15),
    "dem5b_png": ("DEM5B", 15),
    "dem5c_png": ("DEM5C", 15),
    "dem_png": ("DEM10B", 14),
}
Address = tuple[str, int, int, int]  # layer, zoom, x, y


def address_in(path: str) -> Address | None:
    """A tile says nothing of its place; only the folders that it is kept in do.

    >>> address_in("tiles/dem_png/8/229/94.png"), address_in("photos/2024/1/2.png")
    (('dem_png', 8, 229, 94), None)
    """
    folders = r"([^/]*)/([0-9]{1,2})/([0-9]{1,7})/([0-9]{1,7})"
    match = re.search(folders + r"(@2x)?\.(png|pngraw|webp|txt)$", path, re.I)
    if match is None:
        return None
    zoom, x, y = map(int, match.groups()[1:4])
    return (match[1], zoom, x, y) if zoom <= 20 and max(x, y) < 2**zoom else None


def tile_size(zoom: int) -> float:
    return float(2 * HALF_WORLD / 2**zoom)


def product_of(layer: str) -> str:
    """The survey in one of GSI's layers, or nothing."""
    return (LAYERS.get(layer) or LAYERS.get(f"{layer}_png") or ("",))[0]


def read_gsi_tile(name: str, address: Address, data: bytes) -> Tile:
    z = gsi_heights(pixel_codes(name, data)) if data.startswith(PNG) else text_heights(name, data)
    return placed(name, "gsi_tiles", address, z)


def placed(name: str, kind: str, address: Address, z: Array) -> Tile:
    layer, zoom, x, y = address
    size = tile_size(zoom)
    west, north, cell = x * size - HALF_WORLD, HALF_WORLD - y * size, size / len(z)
    z = np.where(is_height(z), z, np.nan).astype(np.float32)
    return Tile(name, kind, MERCATOR, west, north, cell, cell, z, product_of(layer))


def pixel_codes(name: str, data: bytes) -> Array:
    """65536 R + 256 G + B of each pixel, or `CLEAR`."""
    if data.startswith(PNG) and b"IEND" not in data[-100:]:
        raise damaged(name, tr("it is cut short"))
    buffer = QBuffer()
    buffer.setData(data)
    reader = QImageReader(buffer)
    side = reader.size().width()
    image = reader.read() if side in _SIDES and side == reader.size().height() else QImage()
    if image.isNull():
        raise damaged(name, tr("it is not an elevation tile"))
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(4 * side * side), np.uint8)
    red, green, blue, alpha = pixels.reshape(side, side, 4).astype(np.int32).transpose(2, 0, 1)
    return np.where(alpha == 0, CLEAR, red << 16 | green << 8 | blue)


def gsi_heights(codes: Array) -> Array:
    is_unknown = (codes == GSI_NODATA) | (codes == CLEAR)
    return np.where(is_unknown, np.nan, (codes - (codes > GSI_NODATA) * 2**24) / 100)


def text_heights(name: str, data: bytes) -> Array:
    try:
        rows = [line.split(",") for line in data.decode("utf-8-sig").split()]
        z = np.array([[math.nan if cell == "e" else float(cell) for cell in row] for row in rows])
        return z.reshape(SIDE, SIDE)
    except ValueError as error:
        raise damaged(name, tr("it is not an elevation tile")) from error

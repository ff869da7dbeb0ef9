"""A map's extent and scale, and the shapes on it."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsRectangle

from ...core.arrays import Array, groups
from ...gis.geometry.line_parts import line_geometries
from ..drawing.plot import fitting_scale

LAYERS = ("numbers", "lines", "houses", "zones", "contours")  # top first
FRAME = np.array([176.0, 212.0])  # mm
_ZONE_SCALES, _LOCATION_SCALES = (250, 500, 1000, 2000, 2500), (5000, 10_000, 25_000, 50_000)
MOST_SECTIONS, _CROWDED_SCALE = 80, 1000  # on a sheet, and the scale for more
_ENLARGED_SCALES = (500, 1000)
_AROUND_HOUSES = 8.0  # m
_MARGIN = 9.0  # mm, for the numbers


@dataclass
class Sheet:
    """`size` is in mm. Each layer's shapes are (kind, text, geometry)."""

    crs: QgsCoordinateReferenceSystem
    centre: Array
    size: Array
    scale: float
    title: str = ""
    caution: str = ""
    contour_step: float = 0.0
    shapes: dict[str, list[tuple[str, str, QgsGeometry]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.per_mm = self.scale / 1000
        self.low, self.high = (self.centre + way * self.size * self.per_mm / 2 for way in (-1, 1))
        self.extent = QgsRectangle(*self.low, *self.high)

    def holds(self, point: Array) -> bool:
        return bool(self.holds_each(point))

    def holds_each(self, points: Array) -> Array:
        return np.asarray(((points > self.low) & (points < self.high)).all(axis=-1))

    @property
    def outline(self) -> Array:
        turns = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
        return np.asarray(self.low + turns * (self.high - self.low))

    def add(self, layer: str, kind: str, shape: QgsGeometry, text: str = "") -> None:
        if not shape.isEmpty() and shape.boundingBox().intersects(self.extent):
            self.shapes.setdefault(layer, []).append((kind, text, shape))

    def add_line(self, kind: str, points: Array, layer: str = "lines", text: str = "") -> None:
        self.add(layer, kind, line_geometries(points[None])[0], text)

    def add_point(self, kind: str, at: Array, text: str = "") -> None:
        self.add("numbers", kind, QgsGeometry.fromPointXY(QgsPointXY(*at.tolist())), text)


def zone_frames(crs: QgsCoordinateReferenceSystem, points: Array, sections: int) -> list[Sheet]:
    """One sheet at the largest scale that holds the points, or several at a usual one."""
    low, span, usable = points.min(axis=0), np.ptp(points, axis=0), FRAME - 2 * _MARGIN
    whole = fitting_scale(1000 * (span / usable).max(), _ZONE_SCALES)
    for scale in (min(whole, _ZONE_SCALES[-1]), min(whole, _CROWDED_SCALE)):
        counts = np.maximum(np.ceil(1000 * span / usable / scale), 1)
        cells = np.minimum((points - low) // np.maximum(span / counts, 1e-6), counts - 1)
        parts = [points[rows] for rows in groups(cells[:, 0] * counts[1] - cells[:, 1])]
        if sections <= MOST_SECTIONS * len(parts):
            break
    return [Sheet(crs, (each.min(axis=0) + each.max(axis=0)) / 2, FRAME, scale) for each in parts]


def enlarged_frames(whole: Sheet, houses: Array, weights: Array, most: int) -> list[Sheet]:
    """Sheets at twice the scale or more, over the houses' centres, the weightiest group first.

    They are at the largest scale at which one sheet holds all, or else at the smallest.
    """
    scales = [scale for scale in _ENLARGED_SCALES if 2 * scale <= whole.scale]
    if not scales or not len(houses):
        return []
    for scale in scales:
        room = (FRAME - 2 * _MARGIN) * scale / 1000 - 2 * _AROUND_HOUSES
        if (np.ptp(houses, axis=0) <= room).all():
            break
    sheets: list[Sheet] = []
    while len(houses) and len(sheets) < most:
        # The best window has a house on its west edge, and one on its south edge.
        beyond = houses[None] - houses[:: 1 + len(houses) // 300, None]
        across, up = np.moveaxis((beyond >= 0) & (beyond <= room), -1, 0)
        west, south = divmod(int(np.argmax((across * weights) @ up.T.astype(float))), len(up))
        held = houses[across[west] & up[south]]
        sheets.append(Sheet(whole.crs, (held.min(axis=0) + held.max(axis=0)) / 2, FRAME, scale))
        left = ~sheets[-1].holds_each(houses)
        houses, weights = houses[left], weights[left]
    return sheets


def location_frame(crs: QgsCoordinateReferenceSystem, points: Array, size: Array) -> Sheet:
    low, high = points.min(axis=0), points.max(axis=0)
    scale = fitting_scale(1100 * ((high - low) / size).max(), _LOCATION_SCALES)
    return Sheet(crs, (low + high) / 2, size, scale)

"""Whether things lie near the features of a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsRectangle

from ...core.arrays import Array
from ..errors import UserError
from ..i18n import tr
from ..tables.table import Table
from .frame import Frame, check_crs
from .line_parts import line_geometries
from .polygons import box_index, in_frame


class Nearness:
    """Everything is in the frame's metres."""

    def __init__(self, table: Table, frame: Frame, distance: float) -> None:
        check_crs(table.crs, table.name)
        self._distance = distance
        self._shapes = [shape for shape in in_frame(table, frame) if not shape.isEmpty()]
        if not self._shapes:
            raise UserError(tr("{name} is empty.").format(name=table.name))
        self._index = box_index(self._shapes)

    def near_boxes(self, points: Array, margin: float) -> Array:
        """Roughly, for the box round each row of `points`, shape (n, k, 2)."""
        reach = margin + self._distance
        boxes = np.hstack([points.min(axis=1) - reach, points.max(axis=1) + reach]).tolist()
        return np.array([bool(self._index.intersects(QgsRectangle(*box))) for box in boxes], bool)

    def near_hulls(self, points: Array) -> Array:
        """For the convex hull of each row of `points`, shape (n, k, 2)."""
        near = self.near_boxes(points, 0.0)
        hulls = (line.convexHull() for line in line_geometries(points[near]))
        near[near] = [
            any(
                self._shapes[number].distance(hull) <= self._distance
                for number in self._index.intersects(hull.boundingBox().buffered(self._distance))
            )
            for hull in hulls
        ]
        return near

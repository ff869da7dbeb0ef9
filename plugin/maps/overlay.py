"""What the dock shows over the map: the selection with its handles, houses, and previews."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtGui import QColor

from ...core.arrays import Array, length, unit
from ...gis.fields.ordinance import COLOUR as ORDINANCE_COLOUR
from ...gis.fields.zones import ZONE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry, transform_points
from ...gis.styles import ZONE_COLOURS
from ...gis.tables.table import Table
from ...report.drawing.pen import BLUE, shade
from ..store.styles import CHECK_COLOUR
from ..survey.houses import close_calls
from ..survey.session import Session

_TURN_ARM = 28  # pixels from the toe to the handle that turns a section
_KINDS, _ICONS = QgsWkbTypes.GeometryType, QgsVertexMarker.IconType


class Overlay:
    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        self._canvas, self._session = canvas, session
        self._bands: list[QgsRubberBand] = []
        self.zones = {zone: self.band(ZONE_COLOURS[zone], 70, 2) for zone in ("yellow", "red")}
        self.restricted = self.band(ORDINANCE_COLOUR, 25, 2)
        self.houses = {
            "yellow": self.band("#e08a00", 200, 1),
            "red": self.band(ZONE_COLOURS["red_moving"], 200, 1),
            "close": self.band(CHECK_COLOUR, 0, 3),
        }
        self.picked = self.band(BLUE, 60, 3)
        self.chosen = self.band(BLUE, 255, 2)
        self.draft = self.band(BLUE, 255, 2)
        self.section = self.band(BLUE, 255, 3)
        self.handles = [self._marker(icon) for icon in (*[_ICONS.ICON_BOX] * 2, _ICONS.ICON_CIRCLE)]
        self.marker = self._marker(_ICONS.ICON_X)
        self.has_handles = False

    @property
    def shows_handles(self) -> bool:
        """Several sections are only moved together."""
        return self.has_handles and len(self._session.chosen) < 2

    def band(self, colour: str, alpha: int, width: int) -> QgsRubberBand:
        band = QgsRubberBand(self._canvas, _KINDS.PolygonGeometry)
        band.setFillColor(shade(colour, alpha))
        band.setStrokeColor(QColor(colour).darker(120))
        band.setWidth(width)
        band.setIconSize(10)
        self._bands.append(band)
        return band

    def fill(self, band: QgsRubberBand, table: Table | None) -> None:
        shapes: Sequence[QgsGeometry] = [] if table is None else table.geometries or []
        if table is None or not shapes:
            band.reset()
            return
        shape = shapes[0] if len(shapes) == 1 else QgsGeometry.collectGeometry(shapes)
        crs, context = (
            self._canvas.mapSettings().destinationCrs(),
            self._session.project.transformContext(),
        )
        if table.crs != crs:
            shape = transform_geometry(shape, transform_between(table.crs, crs, context))
        band.setToGeometry(shape, None)

    def show_section(self, preview: Table | None = None) -> None:
        view = self._session.view
        self.fill(self.section, view.row if view else None)
        if preview is None:
            self.fill(self.chosen, self._session.sections.take(self._session.chosen))
            self.draft.reset()
        for zone, band in self.zones.items():
            self.fill(band, preview and preview.take(preview.texts(ZONE) == zone))
        self.place_handles()

    def show_houses(self) -> None:
        found, picked = self._session.houses.listed(), self._session.houses.picked()
        for kind, band in self.houses.items():
            rows = found and (close_calls(found) if kind == "close" else found.texts(ZONE) == kind)
            self.fill(band, found and found.take(np.asarray(rows)))
        self.fill(self.picked, picked.house if picked else None)

    def handle_points(self) -> Array:
        """The toe, the crest and the handle that turns, in the canvas's CRS."""
        view = self._session.view
        if view is None:
            return np.full((3, 2), np.nan)
        toe, crest = self._on_canvas(np.array([view.toe_x, view.crest_x]))
        arm = _TURN_ARM * self._canvas.mapUnitsPerPixel()
        return np.array([toe, crest, toe + unit(toe - crest) * arm * (length(toe - crest) > 0)])

    def place_handles(self) -> None:
        points = self.handle_points() if self.shows_handles else np.full((3, 2), np.nan)
        for handle, point in zip(self.handles, points):
            _place(handle, point)

    def show_cursor(self, x: float) -> None:
        """NaN hides it."""
        _place(self.marker, self._on_canvas(np.array([x]))[0])

    def pan_to_section(self) -> None:
        toe = self.handle_points()[0]
        if np.isfinite(toe).all() and not self._canvas.extent().contains(QgsPointXY(*toe)):
            self._canvas.setCenter(QgsPointXY(*toe))
            self._canvas.refresh()

    def bring_into_view(self, band: QgsRubberBand) -> None:
        shape = band.asGeometry()
        if not (shape.isEmpty() or self._canvas.extent().contains(shape.boundingBox())):
            self._canvas.setCenter(shape.boundingBox().center())
            self._canvas.refresh()

    def zoom_to(self, *bands: QgsRubberBand) -> None:
        shapes = [shape for band in bands if not (shape := band.asGeometry()).isEmpty()]
        if shapes:
            box = shapes[0].boundingBox()
            for shape in shapes[1:]:
                box.combineExtentWith(shape.boundingBox())
            box.scale(1.8)
            self._canvas.setExtent(box)
            self._canvas.refresh()

    def hide(self) -> None:
        for band in self._bands:
            band.reset()
        for marker in (self.marker, *self.handles):
            marker.hide()

    def dispose(self) -> None:
        for item in (*self._bands, self.marker, *self.handles):
            self._canvas.scene().removeItem(item)

    def _marker(self, icon: QgsVertexMarker.IconType) -> QgsVertexMarker:
        marker = QgsVertexMarker(self._canvas)
        marker.setIconType(icon)
        marker.setColor(QColor(BLUE))
        marker.setFillColor(QColor("#ffffff"))
        marker.setPenWidth(2)
        marker.hide()
        return marker

    def _on_canvas(self, x: Array) -> Array:
        view, frame = self._session.view, self._session.frame
        if view is None or frame is None:
            return np.full((len(x), 2), np.nan)
        crs = self._canvas.mapSettings().destinationCrs()
        points = frame.from_metres(view.point(x))
        if crs == frame.crs:
            return points
        return transform_points(points, transform_between(frame.crs, crs, frame.context))


def _place(marker: QgsVertexMarker, point: Array) -> None:
    is_known = bool(np.isfinite(point).all())
    marker.setVisible(is_known)
    if is_known:
        marker.setCenter(QgsPointXY(*point))

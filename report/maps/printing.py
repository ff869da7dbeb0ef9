"""Layouts printed onto the report's pages, on whatever thread writes the report.

The project, the layers and the layout are made, used and deleted on that one thread, and share
nothing with the user's project.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from threading import Lock
from typing import Callable

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateTransformContext,
    QgsLayout,
    QgsLayoutExporter,
    QgsLayoutRenderContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtWidgets import QGraphicsScene

from ...core.arrays import Array
from ...core.progress import Progress
from ...gis.i18n import tr
from ..document import Document
from ..drawing.pen import PIXELS_PER_METRE
from ..record import Record, Report
from ..tables.conditions import dem_label
from .background import Background
from .content import SiteMaps, overview_sheet
from .layout import add_page, lay_out_location_map, lay_out_zone_map
from .sheets import LAYERS, Sheet
from .symbols import dress, memory_layer

_LOCATION_LEGEND, _PLAN_LEGEND = 15, 24  # mm
_DOTS_PER_MM = 6
_SCENES = Lock()  # Qt keeps one list of all scenes, and two reports may run at once


def caption(report: Report, credits: Sequence[str]) -> str:
    parts = [tr("Scale on A4 at actual size. Grid: {crs}.").format(crs=report.plane.label)]
    if report.dem is not None:
        parts.append(tr("Contours: {dem}.").format(dem=dem_label(report.dem)))
    if credits:
        parts.append(tr("Other layers: {names}.").format(names=", ".join(credits)))
    return " ".join(parts)


class MapPrinter:
    def __init__(self, background: Background, context: QgsCoordinateTransformContext) -> None:
        self._credits, self._under = background.credits, background.layers
        self._project = QgsProject()
        self._project.setTransformContext(context)
        with _SCENES:
            self._layout = QgsLayout(self._project)
        # The index is kept by a timer, and this thread may have no event loop.
        self._layout.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self._layout.undoStack().blockCommands(True)
        settings = self._layout.renderContext()
        settings.setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
        settings.setFlag(QgsLayoutRenderContext.Flag.FlagDisableTiledRasterLayerRenders)
        add_page(self._layout, is_clear=True)

    def __enter__(self) -> MapPrinter:
        return self

    def __exit__(self, *error: object) -> None:
        with _SCENES:
            sip.delete(self._layout)
        sip.delete(self._project)

    def overview(self, document: Document, report: Report) -> None:
        self._on_rest_of_page(document, partial(overview_sheet, report))

    def maps(self, document: Document, record: Record, progress: Progress) -> None:
        """The location map on the rest of this page, then a page for each sheet of the zone map."""
        maps = SiteMaps(record)
        self._on_rest_of_page(document, maps.location_sheet)
        sheets = maps.zone_sheets()
        for number, sheet in enumerate(sheets):
            progress(number / len(sheets))
            document.new_page()
            self._zone_map(document.pen.painter, record.report, sheet)

    def picture(self, report: Report, sheet: Sheet) -> QImage:
        image = QImage(210 * _DOTS_PER_MM, 297 * _DOTS_PER_MM, QImage.Format.Format_RGB32)
        image.setDotsPerMeterX(1000 * _DOTS_PER_MM)
        image.setDotsPerMeterY(1000 * _DOTS_PER_MM)
        image.fill(0xFFFFFF)
        with QPainter(image) as painter:
            self._zone_map(painter, report, sheet)
        return image

    def plan(
        self,
        document: Document,
        sheet_of_size: Callable[[Array], Sheet],
        pixels: float,
        legend: float = _PLAN_LEGEND,
    ) -> Sheet:
        """A map across the page, so many `pixels` high with its legend."""
        rect = document.space(pixels)
        left, top, width, height = np.array(rect.getRect()) * 1000 / PIXELS_PER_METRE
        sheet = sheet_of_size(np.array([width, height - legend]))
        with self._printed(document.pen.painter, sheet) as layers:
            lay_out_location_map(self._layout, sheet, layers, self._under, (left, top), legend + 2)
        return sheet

    def _on_rest_of_page(self, document: Document, sheet_of_size: Callable[[Array], Sheet]) -> None:
        self.plan(document, sheet_of_size, document.room, _LOCATION_LEGEND)

    def _zone_map(self, painter: QPainter, report: Report, sheet: Sheet) -> None:
        """Onto the whole of the painter's device."""
        with self._printed(painter, sheet) as layers:
            lay_out_zone_map(
                self._layout, sheet, layers, self._under, caption(report, self._credits)
            )

    @contextmanager
    def _printed(self, painter: QPainter, sheet: Sheet) -> Iterator[list[QgsVectorLayer]]:
        layers = {name: memory_layer(sheet, name) for name in LAYERS if name in sheet.shapes}
        for name, layer in layers.items():
            dress(layer, sheet, name)
        self._project.addMapLayers(list(layers.values()), False)
        before = set(self._layout.items())
        yield list(layers.values())
        self._layout.renderContext().setDpi(painter.device().logicalDpiX())
        painter.save()
        painter.resetTransform()
        QgsLayoutExporter(self._layout).renderRegion(painter, QRectF(0, 0, 210, 297))
        painter.restore()
        for item in self._layout.items():
            if item not in before:
                sip.delete(item)
        self._project.removeMapLayers([layer.id() for layer in layers.values()])

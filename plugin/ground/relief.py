"""Three layers that make the DEM readable. They are drawn for the view, and follow it."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsDataProvider,
    QgsFeature,
    QgsMapLayer,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QColor

from ...core.arrays import length
from ...gis.compat import BILINEAR
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_points
from ...gis.i18n import tr
from ...gis.styles import label, line, use_rules
from ...report.maps.background import OFF_MAP
from ..survey.session import Session
from .relief_tiles import Drawn, Window, draw_window

_MARK = "gake/relief"
_BROWN = "#6b4226"
# A saved project gets this in place of a raster that is only in memory, so that it opens cleanly.
_BLANK = (
    '<VRTDataset rasterXSize="1" rasterYSize="1"><GeoTransform>0,1,0,0,0,-1</GeoTransform>'
    + '<VRTRasterBand dataType="Byte"/>' * 4
    + "</VRTDataset>"
)


class Relief(QObject):
    changed = pyqtSignal()

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__(session)
        self._session, self._canvas, self._project = session, canvas, session.project
        self._window: Window | None = None
        self._is_starting = False
        self._files: list[str] = []
        self._old_files: list[str] = []
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(150)
        self._timer.timeout.connect(partial(session.messenger.attempt, self._follow))
        canvas.extentsChanged.connect(self._timer.start)
        canvas.mapCanvasRefreshed.connect(self._after_drawing)
        session.dem_choice.changed.connect(self.redraw)
        self._project.writeMapLayer.connect(self._save_blank)

    @property
    def layers(self) -> dict[str, QgsMapLayer]:
        marked = {each.customProperty(_MARK): each for each in self._project.mapLayers().values()}
        return {kind: marked[kind] for kind in ("contours", "steep", "relief") if kind in marked}

    @property
    def is_on(self) -> bool:
        return self._is_starting or bool(self.layers)

    def turn(self, on: bool) -> None:
        self._is_starting, self._window = on, None
        if on:
            self._follow()
        else:
            self._project.removeMapLayers([layer.id() for layer in self.layers.values()])
            self._canvas.refresh()
        self.changed.emit()

    def redraw(self) -> None:
        self._window = None
        self._timer.start()

    def dispose(self) -> None:
        self._timer.stop()
        self._project.writeMapLayer.disconnect(self._save_blank)
        for layer in self.layers.values():
            if isinstance(layer, QgsRasterLayer):
                layer.setDataSource(_BLANK, layer.name(), "gdal", QgsDataProvider.ProviderOptions())
        _free(self._files, self._old_files)

    def _follow(self) -> None:
        dem, settings = self._session.dem, self._canvas.mapSettings()
        if dem is None or not self.is_on or not settings.hasValidSettings():
            return
        corners = np.array([(at.x(), at.y()) for at in settings.visiblePolygon()])[:4]
        corners = transform_points(
            corners, transform_between(settings.destinationCrs(), dem.crs, dem.context)
        )
        if not np.isfinite(corners).all():
            return
        cells = dem.to_cells(corners)
        pixel = float(length(cells[1] - cells[0])) * dem.cell / settings.outputSize().width()
        wanted = Window.around(dem, cells, pixel, 0)
        if not wanted.is_empty and not (self._window and self._window.serves(wanted)):
            self._window = window = Window.around(dem, cells, pixel, 0.25)
            work = partial(draw_window, dem.clone(), window)
            self._session.tasks.start(tr("Relief"), work, partial(self._show, window))

    def _show(self, window: Window, drawn: Drawn) -> None:
        dem, files = self._session.dem_choice.layer, [drawn.relief, drawn.steep]
        if window is not self._window or dem is None or not self.is_on:
            _free(files)
            return
        was_dirty, is_new = self._project.isDirty(), self._is_starting and not self.layers
        self._is_starting = False
        if is_new:
            self._add_layers(dem, drawn)
        for kind, layer in self.layers.items():
            if kind == "contours":
                _fill_contours(layer, drawn)
            else:
                options = QgsDataProvider.ProviderOptions()
                layer.setDataSource(getattr(drawn, kind), layer.name(), "gdal", options)
                _smooth(layer, kind == "relief")
            layer.setCrs(dem.crs())
            layer.triggerRepaint()
        self._old_files, self._files = self._old_files + self._files, files
        if not self._canvas.isDrawing():
            _free(self._old_files)
        self._project.setDirty(was_dirty or is_new)  # looking round is no change
        self.changed.emit()

    @pyqtSlot()
    def _after_drawing(self) -> None:
        """A drawing that was under way needed the old files, and has cached their picture."""
        if self._old_files:
            _free(self._old_files)
            for layer in self.layers.values():
                layer.triggerRepaint()

    def _add_layers(self, dem: QgsRasterLayer, drawn: Drawn) -> None:
        """Just above the DEM."""
        quiet = QgsRasterLayer.LayerOptions(False)
        quiet.skipCrsValidation = True
        steep = QgsRasterLayer(drawn.steep, tr("Ground over 30°"), "gdal", quiet)
        classes = [QgsPalettedRasterRenderer.Class(1, QColor(20, 130, 70, 55), "≥ 30°")]
        steep.setRenderer(QgsPalettedRasterRenderer(steep.dataProvider(), 1, classes))
        layers = {
            "relief": QgsRasterLayer(drawn.relief, tr("Relief"), "gdal", quiet),
            "steep": steep,
            "contours": _contour_layer(),
        }
        node = self._project.layerTreeRoot().findLayer(dem)
        group = self._project.layerTreeRoot() if node is None else node.parent()
        place = len(group.children()) if node is None else group.children().index(node)
        for kind, layer in layers.items():
            layer.setCrs(dem.crs())
            layer.setCustomProperty(_MARK, kind)
            layer.setCustomProperty(OFF_MAP, True)
            group.insertLayer(place, self._project.addMapLayer(layer, False)).setExpanded(False)

    def _save_blank(self, layer: QgsMapLayer, element: Any, document: Any) -> None:
        if isinstance(layer, QgsRasterLayer) and is_relief(layer):
            element.firstChildElement("datasource").firstChild().setNodeValue(_BLANK)


def _free(*lists: list[str]) -> None:
    for files in lists:
        while files:
            gdal.Unlink(files.pop())


def is_relief(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(_MARK))


def _smooth(layer: QgsRasterLayer, wanted: bool) -> None:
    if wanted:
        layer.dataProvider().setZoomedInResamplingMethod(BILINEAR)
        layer.dataProvider().setZoomedOutResamplingMethod(BILINEAR)
        layer.setResamplingStage(Qgis.RasterResamplingStage.Provider)


def _contour_layer() -> QgsVectorLayer:
    layer = QgsVectorLayer("LineString?crs=EPSG:4326&field=z:double&field=major:int", "", "memory")
    layer.setCustomProperty("skipMemoryLayersCheck", 1)
    layer.setReadOnly(True)
    rules = [("", '"major" = 0', line(_BROWN, 0.08)), ("", '"major" = 1', line(_BROWN, 0.22))]
    use_rules(layer, rules)
    layer.setOpacity(0.7)
    label(layer, 'if("major", "z", NULL)', "Line", 7, up_to_scale=0)
    settings = layer.labeling().settings()
    text = settings.format()
    text.setColor(QColor(_BROWN))
    settings.setFormat(text)
    settings.priority, settings.repeatDistance, settings.minFeatureSize = 1, 120, 25
    settings.obstacleSettings().setIsObstacle(False)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    return layer


def _fill_contours(layer: QgsVectorLayer, drawn: Drawn) -> None:
    features = []
    for height, is_major, shape in drawn.contours:
        features.append(QgsFeature(layer.fields()))
        features[-1].setAttributes([height, int(is_major)])
        features[-1].setGeometry(shape)
    layer.dataProvider().truncate()
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    layer.setName(tr("Contours every {interval:g} m").format(interval=drawn.interval))

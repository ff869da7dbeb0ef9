"""The three ways to a first DEM: a file of any kind, GSI's tiles, and the sample."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTreeLayer,
    QgsPointXY,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...gis.errors import UserError
from ...gis.geometry.datums import transform_between
from ...gis.i18n import tr
from ...gis.importing.interpreting.names import is_named_ground
from ...gis.styles import fill
from ...report.maps.background import OFF_MAP
from ..jobs import run_algorithm
from ..survey.session import Session
from .sample import sample_files, write_sample

_RASTERS = (".tif", ".tiff", ".img", ".bil", ".flt", ".vrt", ".asc", ".dem", ".hgt", ".nc", ".adf")
_DRAWINGS = (".dxf", ".shp", ".geojson", ".gpkg")
_AROUND_A_PLACE = 400  # Mercator metres


class Getting(QObject):
    # A DEM that is now in the project.
    arrived = pyqtSignal(object)

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__(session)
        self._session, self._canvas, self._project = session, canvas, session.project

    @property
    def has_view(self) -> bool:
        return bool(self._canvas.layers()) and self._canvas.mapSettings().destinationCrs().isValid()

    def open_files(self, paths: Sequence[Path]) -> None:
        """One raster is used as it is. Points and contours need choices, so their dialog opens."""
        first, suffixes = paths[0], {path.suffix.lower() for path in paths}
        if len(paths) == 1 and suffixes <= {*_RASTERS, ".gpkg"}:
            layer = QgsRasterLayer(str(first), first.stem, "gdal")
            if layer.isValid():
                self._add(layer)
                if is_named_ground(first.name, True) is False:
                    message = tr(
                        "By its name, {name} is a DSM, whose trees and roofs read as cliffs. Use "
                        "the ground data (DEM or DTM)."
                    )
                    self._session.messenger.warn(message.format(name=first.name))
                return
        if suffixes <= set(_DRAWINGS):
            self._build_from(paths)
        else:
            self._run("importdem", {"INPUT": ";".join(map(str, paths))})

    def download(self, place: str = "") -> None:
        """For the map's view, or round a place given as latitude and longitude."""
        crs, extent = self._canvas.mapSettings().destinationCrs(), self._canvas.extent()
        if place:
            crs, degrees = map(QgsCoordinateReferenceSystem, ("EPSG:3857", "EPSG:4326"))
            to_metres = transform_between(degrees, crs, self._project.transformContext())
            centre = to_metres.transform(_point(place))
            extent = QgsRectangle(centre, centre).buffered(_AROUND_A_PLACE)
        self._run("downloaddem", {"EXTENT": QgsReferencedRectangle(extent, crs)})

    def sample(self) -> None:
        dem, houses = sample_files()
        if not (dem.exists() and houses.exists()):
            write_sample(dem, houses)
        self._add(QgsRasterLayer(str(dem), tr("Sample hillside (made up)"), "gdal"))
        layer = QgsVectorLayer(str(houses), tr("Sample houses"), "ogr")
        layer.renderer().setSymbol(fill("#9e9e9e", 255, 0.2))
        layer.setCustomProperty(OFF_MAP, True)
        self._project.addMapLayer(layer, False)
        self._project.layerTreeRoot().insertLayer(0, layer)
        self._session.houses.choose(layer)

    def _run(self, name: str, parameters: dict[str, Any]) -> None:
        path = self._session.keeper.new_file("_dem", ".tif")
        parameters = {**parameters, "OUTPUT": str(path)}

        def done(_: Any) -> None:
            self._add(QgsRasterLayer(str(path), path.stem, "gdal"))
            self._session.messenger.say(tr("The DEM is kept in {path}.").format(path=path))

        def failed(reason: str) -> None:
            self._session.messenger.offer(
                reason, tr("Settings…"), partial(_open_dialog, name, parameters), True
            )

        run_algorithm(self._session, name, parameters, done, failed)

    def _build_from(self, paths: Sequence[Path]) -> None:
        chosen: dict[str, QgsVectorLayer] = {}
        for path in paths:
            whole = QgsVectorLayer(str(path), path.stem, "ogr")
            for name, kind in (("POINTS", "Point"), ("LINES", "LineString")):
                layer = QgsVectorLayer(f"{path}|geometrytype={kind}", f"{path.stem} {kind}", "ogr")
                is_mixed = path.suffix.lower() == ".dxf"
                fits = is_mixed or whole.geometryType() == layer.geometryType()
                if whole.isValid() and fits and layer.featureCount():
                    chosen[name] = self._project.addMapLayer(layer if is_mixed else whole)
        if not chosen:
            raise UserError(tr("{name} has no points or lines.").format(name=paths[0].name))
        output = self._session.keeper.new_file("_dem", ".tif")
        _open_dialog("buildground", {**chosen, "OUTPUT": str(output)})

    def _add(self, layer: QgsRasterLayer) -> None:
        """Under the vector layers, which it would hide."""
        root = self._project.layerTreeRoot()
        is_raster = [
            isinstance(node, QgsLayerTreeLayer) and isinstance(node.layer(), QgsRasterLayer)
            for node in root.children()
        ]
        layer.setCustomProperty(OFF_MAP, True)  # or it would lie under the maps of a later job
        self._project.addMapLayer(layer, False)
        root.insertLayer([*is_raster, True].index(True), layer)
        if not self._project.crs().isValid():
            self._project.setCrs(layer.crs())
        self.arrived.emit(layer)
        # After QGIS's own zoom to the first layer of a project.
        QTimer.singleShot(0, partial(self._bring_into_view, layer.id()))

    def _bring_into_view(self, identifier: str) -> None:
        layer = self._project.mapLayer(identifier)
        if layer is not None:
            extent = self._canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
            if not extent.contains(self._canvas.center()):
                self._canvas.setExtent(extent)
                self._canvas.refresh()


def _point(place: str) -> QgsPointXY:
    """In Japan the longitude is always the larger, so either order will do."""
    numbers = sorted(map(float, re.findall(r"\d+(?:\.\d+)?", unicodedata.normalize("NFKC", place))))
    if len(numbers) != 2 or not (20 <= numbers[0] <= 46 and 122 <= numbers[1] <= 154):
        raise UserError(tr("Type a latitude and a longitude in Japan, such as 32.58, 131.66."))
    return QgsPointXY(numbers[1], numbers[0])


def _open_dialog(name: str, parameters: dict[str, Any]) -> None:
    try:
        processing = import_module("processing")
    except ImportError as error:
        raise UserError(tr("Turn on the Processing plugin first.")) from error
    processing.execAlgorithmDialog(f"gake:{name}", parameters)

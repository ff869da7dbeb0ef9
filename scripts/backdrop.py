"""A backdrop for projects."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsHillshadeRenderer,
    QgsRasterLayer,
)

from ..gis.compat import BILINEAR

_METRES_PER_DEGREE = 100_000.0


def hillshade(source: str, name: str, crs: QgsCoordinateReferenceSystem) -> QgsRasterLayer:
    """A pale shaded relief for the DEM, to lie under the zones."""
    layer = QgsRasterLayer(source, name, "gdal")
    layer.setCrs(crs)
    renderer = QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 50)
    renderer.setZFactor(1 / _METRES_PER_DEGREE if crs.isGeographic() else 1.0)
    renderer.setOpacity(0.6)
    layer.setRenderer(renderer)
    provider = layer.dataProvider()
    provider.setZoomedInResamplingMethod(BILINEAR)
    provider.setZoomedOutResamplingMethod(BILINEAR)
    layer.setResamplingStage(Qgis.RasterResamplingStage.Provider)
    return layer

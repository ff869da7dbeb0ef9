"""Map pictures outside the QGIS window."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsHillshadeRenderer,
    QgsMapLayer,
    QgsMapRendererCustomPainterJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from .compat import BILINEAR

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


def render_map(
    layers: Sequence[QgsMapLayer],
    crs: QgsCoordinateReferenceSystem,
    extent: QgsRectangle,
    size: QSize,
    dpi: float,
) -> QImage:
    """Layers are listed from the top down."""
    settings = QgsMapSettings()
    settings.setLayers(list(layers))
    settings.setDestinationCrs(crs)
    settings.setOutputSize(size)
    settings.setOutputDpi(dpi)
    settings.setExtent(extent)
    settings.setBackgroundColor(QColor("white"))
    image = QImage(size, QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(round(dpi / 0.0254))
    image.setDotsPerMeterY(round(dpi / 0.0254))
    painter = QPainter(image)
    QgsMapRendererCustomPainterJob(settings, painter).renderSynchronously()
    painter.end()
    return image

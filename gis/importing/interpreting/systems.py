"""The CRS that a file is read in, and the units that a CRS implies."""

from __future__ import annotations

from dataclasses import dataclass

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ..placing import JAPAN


@dataclass(frozen=True)
class System:
    """`crs` is the horizontal part. Units are in metres, and None for degrees or if unstated."""

    crs: QgsCoordinateReferenceSystem
    unit: float | None
    height_unit: float | None
    is_japanese: bool

    @property
    def key(self) -> str:
        return str(self.crs.authid() or self.crs.toWkt())


def system_of(crs: QgsCoordinateReferenceSystem) -> System | None:
    """None unless it has a definition.

    Heights are turned into metres, so the DEM must not keep a vertical part that says feet.
    """
    if not (crs.isValid() and crs.toProj()):
        return None
    reference, height_unit = osr.SpatialReference(), None
    reference.ImportFromWkt(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019))
    if reference.IsCompound():
        height_unit = float(reference.GetTargetLinearUnits("VERT_CS"))
        reference.DemoteTo2D(None)
        code = reference.GetAuthorityCode(None) or ""
        is_listed = reference.GetAuthorityName(None) == "EPSG"
        crs = QgsCoordinateReferenceSystem(f"EPSG:{code}" if is_listed else reference.ExportToWkt())
    unit = float(reference.GetLinearUnits()) if reference.IsProjected() else None
    area = crs.bounds()
    return System(
        crs, unit, height_unit, not area.isEmpty() and QgsRectangle(*JAPAN).contains(area)
    )

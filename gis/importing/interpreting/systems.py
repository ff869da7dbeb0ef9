"""The CRS that a file is read in, and the units that a CRS implies."""

from __future__ import annotations

from dataclasses import dataclass

from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ..placing import JAPAN

_EQUIVALENT = 70  # PROJ's confidence in the same definition under another name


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


def system_of(crs: QgsCoordinateReferenceSystem, stated: str = "") -> System | None:
    """None unless it has a definition. QGIS drops the vertical part of the WKT that is `stated`.

    Heights are turned into metres, so the DEM must not keep a vertical part that says feet.
    """
    if not (crs.isValid() and crs.toProj()):
        return None
    reference, height_unit = osr.SpatialReference(), None
    wkt = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT2_2019)
    reference.ImportFromWkt(stated if "[" in stated else wkt)
    if reference.IsCompound():
        height_unit = float(reference.GetTargetLinearUnits("VERT_CS"))
        reference.DemoteTo2D(None)
        if reference.GetAuthorityName(None) == "EPSG":
            crs = QgsCoordinateReferenceSystem(f"EPSG:{reference.GetAuthorityCode(None)}")
        elif wkt.startswith("COMPOUND"):
            crs = QgsCoordinateReferenceSystem(reference.ExportToWkt())
    if not crs.authid().startswith("EPSG:"):  # as from ESRI's .prj files
        for match, confidence in reference.FindMatches()[:1]:
            if confidence >= _EQUIVALENT and match.GetAuthorityName(None) == "EPSG":
                crs = QgsCoordinateReferenceSystem(f"EPSG:{match.GetAuthorityCode(None)}")
    unit = float(reference.GetLinearUnits()) if reference.IsProjected() else None
    area = crs.bounds()
    return System(
        crs, unit, height_unit, not area.isEmpty() and QgsRectangle(*JAPAN).contains(area)
    )

"""Whether the same real hillside gives the same zones, and how complete and clean they are."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle, QgsVectorLayer

from ..core import statuses as st
from ..core.arrays import Array, unit
from ..gis.fields import sections as f
from ..gis.fields.zones import ZONE
from ..gis.geometry.line_parts import line_ends
from ..gis.geometry.polygons import offset, union
from ..gis.tables.table import Table
from ..scripts.terrain import line_layer, write_raster
from ..stages.sections.crossings import crossing_rows
from .measuring import SHARED, verdicts

GROUNDS = {
    "Kawazu": "kawazu/dem05m.tif",
    "Gabilan": "lidar/gabilan.bil",
    "Nobeoka": "nobeoka/dem5m.tif",
    "Shuri": "naha/shuri_dem5m.tif",
}
TOE_LINES = {"Nobeoka": "nobeoka/toes.geojson", "Shuri": "naha/shuri_toes.geojson"}
_RIM = 20.0  # m; slopes there run off the DEM
_DROPPED = 1000


class Outline(NamedTuple):
    steady: float
    covered: float
    crossing: float
    ragged: float


def _run(name: str, **parameters: Any) -> Any:
    import processing  # it can be imported only once QGIS has started

    outputs = dict.fromkeys(("OUTPUT", "SECTIONS", "ZONES"), "memory:")
    return processing.run(f"gake:{name}", {**outputs, **parameters})


def zone_of(result: Any, name: str) -> QgsGeometry:
    zones = Table.read(result["ZONES"])
    return union(zones.take(zones.texts(ZONE) == name).geometries or [])


def least_overlap(first: Any, others: list[Any], inside: QgsGeometry | None = None) -> float:
    """The lowest intersection over union, of yellow or red."""
    shares = []
    for name in ("yellow", "red"):
        base, *rest = (zone_of(each, name) for each in (first, *others))
        for other in rest:
            both, either = base.intersection(other), base.combine(other)
            if inside is not None:
                both, either = both.intersection(inside), either.intersection(inside)
            shares.append(both.area() / either.area())
    return min(shares)


def screened(name: str, folder: Path) -> Outline:
    """Against 2 cm of noise, a crop by one cell and another spacing."""
    source = gdal.Open(str(SHARED / "data" / GROUNDS[name]))
    if source.GetSpatialRef() and source.GetSpatialRef().IsGeographic():
        grid = {"dstSRS": "EPSG:6683", "xRes": 5, "yRes": 5, "dstNodata": np.nan}
        source = gdal.Warp("", source, format="MEM", resampleAlg="bilinear", **grid)
    z, cell = source.ReadAsArray().astype(float), source.GetGeoTransform()[1]
    north = len(z) * cell

    def screen(label: str, heights: Array, crop: int = 0, **more: Any) -> tuple[str, Any]:
        affine = (crop * cell, cell, 0, north - crop * cell, 0, -cell)
        dem = write_raster(folder / f"{name}_{label}.tif", heights[crop:, crop:], affine)
        return dem, _run("screen", DEM=dem, BORDERLINE=False, **more)

    dem, result = screen("plain", z)
    noisy = z + np.random.default_rng(3).normal(0, 0.02, z.shape)
    others = [screen("noise", noisy), screen("crop", z, 1), screen("spacing", z, SPACING=17)]
    inside = QgsGeometry.fromRect(QgsRectangle(0, 0, z.shape[1] * cell, north).buffered(-_RIM))
    red, sections = zone_of(result, "red"), Table.read(result["SECTIONS"])
    tips = [tip for tip in _red_tips(z, cell, dem) if inside.contains(tip)]
    reach = red.buffer(1.5, 4)
    return Outline(
        steady=least_overlap(result, [each for _, each in others], inside),
        covered=float(np.mean([reach.contains(tip) for tip in tips])),
        crossing=float(crossing_rows(sections, QgsCoordinateTransformContext()).mean()),
        ragged=_spikes_per_km(red, inside),
    )


def _red_tips(z: Array, cell: float, dem: str) -> list[QgsGeometry]:
    """Of short lines dropped down the fall line on ground over 32° that find a clear slope."""
    from scipy.ndimage import gaussian_filter

    south, east = np.gradient(gaussian_filter(z, max(2 / cell, 0.5)), cell)
    steep = np.argwhere(np.nan_to_num(np.hypot(east, south)) > np.tan(np.radians(32)))
    row, column = np.random.default_rng(3).permutation(steep)[:_DROPPED].T
    at = np.column_stack([column + 0.5, len(z) - row - 0.5]) * cell
    uphill = unit(np.column_stack([east[row, column], -south[row, column]]))
    lines = line_layer(np.stack([at - 3 * uphill, at + 3 * uphill], axis=1).tolist())
    found = Table.read(_run("assess", INPUT=lines, DEM=dem)["SECTIONS"])
    is_clear = (found.numbers(f.HEIGHT) >= 7) & (found.numbers(f.ANGLE) >= 33)
    found = found.take(is_clear & np.isin(found.texts(f.STATUS), [st.OK, st.CAPACITY_HELD]))
    toe, crest = line_ends(found).transpose(1, 0, 2)
    tips = toe + unit(toe - crest) * found.numbers(f.RED)[:, None]
    return [QgsGeometry.fromWkt(f"POINT({x} {y})") for x, y in tips.tolist()]


def _spikes_per_km(red: QgsGeometry, inside: QgsGeometry) -> float:
    """Spikes and slits that are under 4 m wide and over 10 m²."""
    spikes = red.difference(offset(offset(red, -2), 2.01))
    slits = offset(offset(red, 2), -2.01).difference(red)
    parts = [p for odd in (spikes, slits) for p in odd.intersection(inside).asGeometryCollection()]
    outline = QgsGeometry(red.constGet().boundary()).intersection(inside)
    return float(sum(part.area() > 10 for part in parts) / outline.length() * 1000)


def along_toe_lines(name: str) -> float:
    """Against two other spacings, and lines whose inner vertices are about 2 m off."""
    dem = str(SHARED / "data" / GROUNDS[name])
    layer = QgsVectorLayer(str(SHARED / "data" / TOE_LINES[name]))
    drawn = [
        np.array([tuple(p) for p in each.geometry().asPolyline()]) for each in layer.getFeatures()
    ]
    draws, metre = np.random.default_rng(3), 1e-5 if layer.crs().isGeographic() else 1.0
    moved = [line.copy() for line in drawn]
    for line in moved:
        line[1:-1] += draws.normal(0, 2 * metre, line[1:-1].shape)

    def assessed(lines: list[Array], spacing: float) -> Any:
        toes = line_layer([line.tolist() for line in lines], layer.crs().authid())
        sections = _run("sectionsalongline", INPUT=toes, DEM=dem, SPACING=spacing)["OUTPUT"]
        return _run("assess", INPUT=sections, DEM=dem)

    others = [assessed(drawn, 17), assessed(drawn, 10), assessed(moved, 20)]
    return least_overlap(assessed(drawn, 20), others)


def across_resolutions() -> float:
    """Kawazu on cells of 0.5 m and of 1 m."""
    fine, coarser = (
        _run("screen", DEM=str(SHARED / "data" / "kawazu" / file))
        for file in ("dem05m.tif", "dem1m.tif")
    )
    return least_overlap(fine, [coarser])


def main() -> int:
    targets = []
    with tempfile.TemporaryDirectory() as folder:
        for name in GROUNDS:
            found = screened(name, Path(folder))
            targets += [
                (f"{name}, % of the zones that changes", 100 - 100 * found.steady, 5.0),
                (f"{name}, % of red tips outside red", 100 - 100 * found.covered, 10.0),
                (f"{name}, % of sections that cross", 100 * found.crossing, 5.0),
                (f"{name}, spikes and slits per km", found.ragged, 0.5),
            ]
    for name in TOE_LINES:
        targets.append(
            (f"{name}, toe lines, % that changes", 100 - 100 * along_toe_lines(name), 5.0)
        )
    targets.append(
        ("Kawazu, 0.5 m against 1 m, % that changes", 100 - 100 * across_resolutions(), 7.0)
    )
    return verdicts(targets)

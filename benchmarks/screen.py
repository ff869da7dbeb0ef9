"""`screen` against GDAL's slope, at ten times the size, and `buildings` against all of Naha."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

import processing
from osgeo import gdal

from .measuring import SHARED, in_own_process, mirrored_gabilan, report_peak, seconds, verdicts


def screen(dem: str, folder: Path) -> float:
    outputs = {name: str(folder / f"{name}.gpkg") for name in ("SECTIONS", "ZONES")}
    return seconds(lambda: processing.run("gake:screen", {"DEM": dem, **outputs}), 1)


def main() -> int:
    if len(sys.argv) > 1:
        return report_peak(screen(sys.argv[1], Path(sys.argv[1]).parent))
    with tempfile.TemporaryDirectory() as name:
        folder, naha = Path(name), SHARED / "data" / "naha"
        small = mirrored_gabilan(folder / "16.tif", 4000)
        large = mirrored_gabilan(folder / "160.tif", 12_650)

        def both() -> tuple[float, float]:
            slope = seconds(
                lambda: gdal.DEMProcessing(str(folder / "slope.tif"), small, "slope"), 1
            )
            return slope, screen(small, folder)

        # On either side of the long run, so that a busy machine slows all three alike.
        pairs = [both(), both()]
        at_160, peak = in_own_process("screen", large)
        slope, at_16 = map(min, zip(*pairs, both()))
        city = screen(str(naha / "naha_dem5m.tif"), folder)
        screen(str(naha / "shuri_dem5m.tif"), folder)
        inputs = {
            "INPUT": str(naha / "shuri_buildings.gpkg"),
            "SECTIONS": str(folder / "SECTIONS.gpkg"),
        }
        homes = seconds(
            lambda: processing.run("gake:buildings", {**inputs, "OUTPUT": "memory:"}), 1
        )
    print(f"GDAL's slope {slope:.2f} s; 16 km² {at_16:.1f} s; 160 km² {at_160:.1f} s")
    print(f"Naha {city:.1f} s; Shuri's buildings {homes:.1f} s")
    return verdicts(
        [
            ("screen / GDAL's slope", at_16 / slope, 10),
            ("time per km², 160 / 16", at_160 / at_16 / 10, 1.2),
            ("peak memory at 160 km², MB", peak, 1500),
            ("buildings / screening Naha", homes / city, 1),
        ]
    )

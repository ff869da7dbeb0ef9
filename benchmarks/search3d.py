"""`search3d` on the Kawazu window against GDAL's slope, and at ten times the area, in CPU time."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy as np
import processing
from osgeo import gdal

from ..scripts.terrain import write_raster
from .measuring import SHARED, in_own_process, mirrored_gabilan, report_peak, verdicts

SOIL = {"COHESION": 10, "PHI": 35, "GAMMA": 18, "MIN_VOLUME": 100, "MAX_VOLUME": 1000}


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def search(dem: str) -> float:
    outputs = {"FS": f"{dem}.fs.tif", "OUTPUT": "memory:"}
    return cpu_seconds(lambda: processing.run("gake:search3d", {"DEM": dem, **SOIL, **outputs}))


def kawazu(folder: Path, across: int, down: int) -> str:
    """The window that Scoops3D searched, mirrored so many times each way."""
    z = gdal.Open(str(SHARED / "data" / "kawazu" / "dem1m.tif")).ReadAsArray(150, 0, 120, 120)
    z = np.pad(z, [(0, 120 * (down - 1)), (0, 120 * (across - 1))], mode="symmetric")
    return write_raster(folder / f"{across}x{down}.tif", z, (0, 1, 0, 0, 0, -1))


def main() -> int:
    if len(sys.argv) > 1:
        return report_peak(search(sys.argv[1]))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lidar, out = mirrored_gabilan(folder / "16.tif", 4000), str(folder / "slope.tif")
        slope = min(cpu_seconds(lambda: gdal.DEMProcessing(out, lidar, "slope")) for _ in range(3))
        window = min(search(kawazu(folder, 1, 1)) for _ in range(2))
        small, small_peak = in_own_process("search3d", kawazu(folder, 2, 1))
        large, large_peak = in_own_process("search3d", kawazu(folder, 5, 4))
    print(f"GDAL's slope {slope:.2f} s; Kawazu {window:.1f} s")
    print(f"2.9 ha {small:.1f} s, {small_peak:.0f} MB; 29 ha {large:.1f} s, {large_peak:.0f} MB")
    return verdicts(
        [
            ("search3d / GDAL's slope", window / slope, 30),
            ("time per hectare, 29 / 2.9", large / small / 10, 1.2),
            ("peak memory, 29 ha / 2.9", large_peak / small_peak, 1.3),
        ]
    )

"""Masses for a whole town against screening it, and at ten times the area. All in CPU time."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import processing

from .measuring import SHARED, in_own_process, mirrored_gabilan, report_peak, verdicts


def cpu_seconds(algorithm: str, **parameters: str) -> float:
    start = time.process_time()
    processing.run(f"gake:{algorithm}", parameters)
    return time.process_time() - start


def masses(dem: str, folder: Path) -> float:
    names = {"SECTIONS": "sections.gpkg", "REACH": "reach.gpkg", "FORCE": "force.tif"}
    return cpu_seconds("runout", DEM=dem, **{k: str(folder / v) for k, v in names.items()})


def town(dem: str, folder: Path) -> tuple[float, float, float]:
    """The seconds of screening and of the masses, and the peak megabytes of those."""
    outputs = {name: str(folder / f"{name.lower()}.gpkg") for name in ("SECTIONS", "ZONES")}
    screening = cpu_seconds("screen", DEM=dem, **outputs)
    took, peak = in_own_process("runout", dem, str(folder))
    print(f"{Path(dem).stem}: screen {screening:.1f} s; masses {took:.1f} s, {peak:.0f} MB")
    return screening, took, peak


def main() -> int:
    if len(sys.argv) > 1:
        return report_peak(masses(sys.argv[1], Path(sys.argv[2])))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        naha = town(str(SHARED / "data" / "naha" / "naha_dem5m.tif"), folder)
        small = town(mirrored_gabilan(folder / "gabilan_4km2.tif", 2000), folder)
        large = town(mirrored_gabilan(folder / "gabilan_40km2.tif", 6325), folder)
    return verdicts(
        [
            ("masses / screening, Naha", naha[1] / naha[0], 1),
            ("masses / screening, 40 km² of lidar", large[1] / large[0], 1),
            ("time per km², 40 / 4", large[1] / small[1] / 10, 1.2),
            ("peak memory, 40 / 4", large[2] / small[2], 2),
        ]
    )

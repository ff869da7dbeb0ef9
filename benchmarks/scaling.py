"""Ten times the input should cost about ten times the time."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import processing
from qgis.core import QgsGeometry, QgsPointXY

from ..scripts.terrain import CRS, line_layer, memory_layer, write_raster
from .measuring import seconds, verdicts


def jobs(folder: Path, count: int) -> dict[str, dict[str, Any]]:
    """One site of `count` sections, 10 m apart along a wavy bank: the worst case for linking."""
    x, y = np.meshgrid(np.arange(-49.0, 10 * count + 50, 2), np.arange(79.0, -80, -2))
    z = np.clip(y + 5 * np.sin(x / 40), 0, 12)
    dem = write_raster(folder / f"{count}.tif", z, (-50, 2, 0, 80, 0, -2))
    lines = line_layer([[(10 * n, -30), (10 * n, 50)] for n in range(count)])
    found = processing.run(
        "gake:assess", {"INPUT": lines, "DEM": dem, "SECTIONS": "memory:", "ZONES": "memory:"}
    )
    sections, zones = found["SECTIONS"], found["ZONES"]
    walls = line_layer([[(10 * n - 4, -9), (10 * n + 4, -9)] for n in range(count)])
    points = [QgsGeometry.fromPointXY(QgsPointXY(10 * n + 3, -8)) for n in range(count)]
    soil = {"angle_deg": 40.0, "phi": 30.0, "cohesion": 5.0}
    fill = {"width_m": 50.0, "depth_m": 5.0, "length_m": 90.0}
    spots = memory_layer("Point", points, CRS, **{k: [v] * count for k, v in (soil | fill).items()})
    return {
        "sectionsalongline": {"INPUT": line_layer([[(0, -5), (10 * count, -5)]]), "DEM": dem},
        "assess": {"INPUT": lines, "DEM": dem},
        "buildings": {"INPUT": spots, "SECTIONS": sections},
        "comparezones": {"INPUT": zones, "OFFICIAL": zones},
        "catchwall": {"INPUT": sections, "WALL": walls},
        "montecarlo": {"INPUT": sections, "SAMPLES": 1000},
        "infiniteslope": {"INPUT": spots},
        "valleyfill": {"INPUT": spots},
        "report": {
            "SECTIONS": sections,
            "ZONES": None,
            "PDF": None,
            "XLSX": str(folder / "report.xlsx"),
        },
    }


def main() -> int:
    outputs = dict.fromkeys(("OUTPUT", "SECTIONS", "ZONES"), "memory:")
    with tempfile.TemporaryDirectory() as folder:
        small, large = (
            {
                name: seconds(partial(processing.run, f"gake:{name}", outputs | inputs), 2)
                for name, inputs in jobs(Path(folder), count).items()
            }
            for count in (500, 5000)
        )
    return verdicts(
        [(f"{n}, {large[n]:.2f} s, 5,000 / 500", large[n] / small[n], 15) for n in small]
    )

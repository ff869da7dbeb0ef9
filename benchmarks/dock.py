"""A click and a step of a drag in a site of 30 sections, on a small DEM and on one of 10 GB."""

from __future__ import annotations

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from ..scripts import driving
from ..scripts.terrain import hillside, write_dem
from .measuring import seconds, verdicts

HUGE_SIDE = 50_000  # cells of four bytes


def embedded(small: str, path: Path) -> str:
    """An uncompressed GeoTIFF of 10 GB with the small DEM in its middle; sparse on most disks."""
    source = gdal.Open(small)
    options = ["TILED=YES", "BIGTIFF=YES"]
    driver = gdal.GetDriverByName("GTiff")
    huge = driver.Create(str(path), HUGE_SIDE, HUGE_SIDE, 1, gdal.GDT_Float32, options)
    huge.SetGeoTransform([-HUGE_SIDE / 2, 1, 0, HUGE_SIDE / 2, 0, -1])
    huge.SetProjection(source.GetProjection())
    corner = (HUGE_SIDE - source.RasterXSize) // 2
    huge.GetRasterBand(1).WriteArray(source.ReadAsArray(), corner, corner)
    return str(path)


def click_and_drag(dock: Any) -> tuple[float, float, float]:
    """Seconds until a click is shown, until it is saved as well, and for one step of a drag."""
    # The dock's own slot, which paints the profile and the map, runs before this one.
    shown: list[float] = []
    connection = dock.session.previewed.connect(lambda: shown.append(time.perf_counter()))
    start = time.perf_counter()
    driving.click(dock.canvas, (0, 18))
    saved = time.perf_counter()
    assert len(dock.session.sections) == 30
    profile, crest = dock.sections.profile, dock.session.view.crest_x
    QTest.mousePress(profile, driving.LEFT, driving.PLAIN, driving.on_profile(dock, crest))
    to = driving.on_profile(dock, crest + 3)
    drag = seconds(lambda: driving.move(profile, to, driving.LEFT), 1)
    assert len(shown) == 2
    dock.session.previewed.disconnect(connection)
    QTest.keyClick(profile, Qt.Key.Key_Escape)
    dock.session.undo()
    return shown[0] - start, saved - start, drag


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder, project = Path(name), QgsProject.instance()
        project.setFileName(str(folder / "job.qgz"))
        small = write_dem(folder / "small.tif", hillside)
        huge = embedded(small, folder / "huge.tif")
        print(f"large DEM: {Path(huge).stat().st_size / 1e9:.1f} GB")
        layers = project.addMapLayers([QgsRasterLayer(path) for path in (small, huge)])
        dock = driving.standalone_dock(layers[0])
        for x in range(-87, 87, 6):
            driving.sketch(dock, "section", [(x, -30), (x, 50)])
        QTest.mouseClick(dock.tool_buttons["fall_line"], driving.LEFT)
        times = []
        for layer in layers * 40:
            dock.dems.setLayer(layer)
            times.append(click_and_drag(dock))
        dock.dispose()
        project.clear()
    on_small, on_huge = 1000 * np.median(np.reshape(times, (-1, 2, 3)), axis=0)
    print(f"click until saved: {on_small[1]:.0f} ms")
    return verdicts(
        [
            ("click until shown, ms", on_small[0], 50),
            ("drag step, ms", on_small[2], 50),
            # A tenth is allowed for the noise of timing.
            ("click, 10 GB / small", on_huge[0] / on_small[0], 1.1),
            ("drag step, 10 GB / small", on_huge[2] / on_small[2], 1.1),
        ]
    )

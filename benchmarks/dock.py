"""A click and a step of each drag in a site of 30 sections and 36 houses, on two DEMs.

`dragging.py` holds the steps to their target.
"""

from __future__ import annotations

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QCoreApplication, QPoint, Qt
from qgis.PyQt.QtTest import QTest

from ..scripts import driving
from ..scripts.terrain import hillside, memory_layer, write_dem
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


def one_step(dock: Any, widget: Any, start: QPoint, to: QPoint) -> float:
    """Seconds from the mouse's move until the map and the profile are painted."""
    QTest.mousePress(widget, driving.LEFT, driving.PLAIN, start)
    for share in (0.5, 0.75):  # what holds still is known from the second step on
        driving.move(widget, start + (to - start) * share, driving.LEFT)
        QCoreApplication.processEvents()
    before = dock.overlay.zones["yellow"].asGeometry().asWkb()

    def step() -> None:
        driving.move(widget, to, driving.LEFT)
        QCoreApplication.processEvents()

    taken = seconds(step, 1)
    assert dock.overlay.zones["yellow"].asGeometry().asWkb() != before
    QTest.keyClick(widget, Qt.Key.Key_Escape)
    QTest.mouseRelease(widget, driving.LEFT, driving.PLAIN, to)
    return taken


def click_and_drag(dock: Any) -> list[float]:
    """Seconds until a click is shown, until it is saved as well, and for each kind of step."""
    # The dock's own slot, which paints the profile and the map, runs before this one.
    shown: list[float] = []
    dock.tool_bar.start("section")
    connection = dock.session.storing.connect(lambda _: shown.append(time.perf_counter()))
    driving.click(dock.canvas, (0, -30))
    start = time.perf_counter()
    driving.click(dock.canvas, (0, 50))
    times = [shown[0] - start, time.perf_counter() - start]
    dock.session.storing.disconnect(connection)
    assert len(dock.session.sections) == 30
    x = dock.session.view.crest_x
    times.append(
        one_step(dock, dock.sections.profile, *(driving.on_profile(dock, x + n) for n in (0, 3)))
    )
    dock.tool_bar.start("edit")
    toe, crest, turn = dock.overlay.handle_points()
    on_toe_line = dock.session.lines().ends[3:5, 0].mean(axis=0)
    for grip in (crest, (toe + crest) / 2, turn, on_toe_line):
        ends = (driving.pixel(dock.canvas, point) for point in (grip, grip + np.array([2, -2])))
        times.append(one_step(dock, dock.canvas.viewport(), *ends))
    dock.session.undo()
    return times


def show_relief(dock: Any) -> None:
    dock.ground.relief.turn(True)
    driving.wait_for_tasks(dock)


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
        homes = [
            QgsRectangle(x, y, x + 9, y + 7) for x in range(-90, 90, 15) for y in (-25, -40, -55)
        ]
        homes = memory_layer("Polygon", [*map(QgsGeometry.fromRect, homes)])
        dock.session.houses.choose(project.addMapLayer(homes))
        times = []
        for layer in layers * 20:
            dock.dems.setLayer(layer)
            times.append(click_and_drag(dock))
        dock.canvas.setExtent(layers[1].extent())
        relief = seconds(lambda: show_relief(dock), 1)
        dock.dispose()
        project.clear()
    on_small, on_huge = 1000 * np.median(np.reshape(times, (-1, 2, 7)), axis=0)
    print(f"click until saved: {on_small[1]:.0f} ms; relief of the large DEM: {relief:.2f} s")
    return verdicts(
        [
            ("click until shown, ms", on_small[0], 50),
            # A tenth is allowed for the noise of timing.
            ("click, 10 GB / small", on_huge[0] / on_small[0], 1.1),
            ("drag step, 10 GB / small", on_huge[2:].sum() / on_small[2:].sum(), 1.1),
        ]
    )

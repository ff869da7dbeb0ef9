"""Regenerates the pictures of the user guide from the real QGIS window."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget

# Absolute, because the desktop runs this file outside its package.
from gake.scripts import driving, terrain
from gake.scripts.backdrop import hillshade
from gake.scripts.desktop import run_in_desktop

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def visit(iface: Any, folder: Path) -> None:
    dock, canvas = qgis.utils.plugins["gake"].dock, iface.mapCanvas()
    for other in iface.mainWindow().findChildren(QDockWidget):
        other.setVisible(other is dock or other.objectName() == "Layers")
    dem = terrain.write_dem(folder / "dem.tif", terrain.hillside, half=200)
    QgsProject.instance().addMapLayer(
        hillshade(dem, "dem", QgsCoordinateReferenceSystem(terrain.CRS))
    )
    QTest.qWait(500)
    canvas.setExtent(QgsRectangle(-150, -100, 150, 80))
    driving.sketch(dock, "toe_line", terrain.HILLSIDE_TOE)
    dock.session.select(dock.session.site, 10)
    iface.messageBar().clearWidgets()
    QTest.qWait(1500)
    canvas.waitWhileRendering()
    driving.move(dock.sections.profile, driving.on_profile(dock, dock.session.view.toe_x + 4))
    iface.mainWindow().grab().save(str(folder / "window.png"))
    for index, name in enumerate(("soil", "calculator"), 1):
        dock.tabs.setCurrentIndex(index)
        QTest.qWait(1500)
        dock.grab().save(str(folder / f"{name}.png"))
    dock.tabs.setCurrentWidget(dock.checks)
    dock.checks.wall.smallest.click()
    dock.stability.run.click()
    driving.wait_for_tasks(dock)
    for index, name in enumerate(("wall", "tornado", "stability")):
        dock.checks.chooser.setCurrentIndex(index)
        QTest.qWait(500)
        dock.grab().save(str(folder / f"{name}.png"))
    dock.show_file = lambda path: None
    dock.write_report(folder / "report.pdf", True)
    driving.wait_for_tasks(dock)


def main() -> None:
    for language in ("ja", "en"):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            outcome = run_in_desktop(Path(__file__), folder, language)
            assert outcome == "ok", outcome
            page = [
                "pdftoppm",
                "-png",
                "-r",
                "60",
                "-f",
                "3",
                "-singlefile",
                "report.pdf",
                "report",
            ]
            subprocess.run(page, cwd=folder, check=True)
            for picture in folder.glob("*.png"):
                shutil.copy(picture, IMAGES / f"{picture.stem}.{language}.png")

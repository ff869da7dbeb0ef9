"""Regenerates the pictures of the user guide from the real QGIS window."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import qgis.utils
from qgis.core import QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtGui import QPainter, QPixmap
from qgis.PyQt.QtWidgets import QDockWidget

# Absolute, because the desktop runs this file outside its package.
from gake.gis.fields.record import SITE_NO
from gake.gis.i18n import tr
from gake.gis.styles import fill
from gake.scripts import hamlet
from gake.scripts.desktop import run_in_desktop
from gake.scripts.pointer import Pointer, Steps
from gake.scripts.terrain import write_dem

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
_PICTURES = ("window", "site", "checks")


def side_by_side(path: Path, left: QPixmap, right: QPixmap) -> None:
    both = QPixmap(left.width() + 12 + right.width(), left.height())
    both.fill()
    painter = QPainter(both)
    painter.drawPixmap(0, 0, left)
    painter.drawPixmap(left.width() + 12, 0, right)
    painter.end()
    both.save(str(path))


def open_hamlet(dock: Any, folder: Path, houses: QgsVectorLayer) -> None:
    dem = write_dem(folder / "dem_1m.tif", hamlet.ground, half=170)
    dock.ground.getting.open_files([Path(dem)])
    houses.setName(tr("Buildings"))
    houses.renderer().setSymbol(fill("#9e9e9e", 255, 0.2))
    # Or QGIS would ask about the memory layer before it quits.
    houses.setCustomProperty("skipMemoryLayersCheck", 1)
    project = dock.session.project
    project.layerTreeRoot().insertLayer(0, project.addMapLayer(houses, False))
    dock.session.houses.choose(houses)


def visit(iface: Any, folder: Path) -> Steps:
    dock, canvas = qgis.utils.plugins["gake"].dock, iface.mapCanvas()
    user = Pointer(iface, dock)
    for other in iface.mainWindow().findChildren(QDockWidget):
        other.setVisible(other is dock or other.objectName() == "Layers")
    yield 300
    houses = hamlet.houses()
    open_hamlet(dock, folder, houses)
    yield from user.rest()
    canvas.setExtent(QgsRectangle(-125, -100, 125, 110))
    canvas.refresh()
    yield from user.rest()
    east = np.linspace(-84, 84, 13)
    toe = np.column_stack([east, hamlet.foot(east) - 2])
    yield from user.sketch("toe_line", toe.tolist())
    centres = np.array([[*each.geometry().centroid().asPoint()] for each in houses.getFeatures()])
    nearest = np.hypot(*(centres - toe[4]).T).argmin()
    yield from user.sketch("house", [centres[nearest].tolist()])
    yield from user.tab("houses")
    listed = dock.grab()
    yield from user.tab("site")
    yield from user.type_into(dock.site.boxes[SITE_NO], "I-123")
    side_by_side(folder / "site.png", listed, dock.grab())
    yield from user.tab("sections")
    yield from user.tool("edit")
    iface.messageBar().clearWidgets()
    yield from user.move(dock.status)
    yield from user.rest()
    iface.mainWindow().grab().save(str(folder / "window.png"))

    yield from user.sketch("wall", (toe - [0, 2]).tolist())
    yield from user.tab("checks")
    yield from user.click(dock.checks.wall.smallest)
    yield from user.rest()
    wall = dock.grab()
    dock.checks.chooser.setCurrentIndex(2)
    dock.stability.run.click()
    yield from user.rest()
    side_by_side(folder / "checks.png", wall, dock.grab())


def main() -> None:
    for language in ("ja", "en"):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            outcome = run_in_desktop(Path(__file__), folder, language)
            assert outcome == "ok", outcome
            for picture in _PICTURES:
                shutil.copy(folder / f"{picture}.png", IMAGES / f"{picture}.{language}.png")

"""Works the dock with real mouse events, for tests, benchmarks and screenshots."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any

from qgis.core import QgsApplication, QgsPointXY, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, QPointF, Qt, QThreadPool
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest

from ..plugin.dock import Dock

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN = Qt.KeyboardModifier.NoModifier


def standalone_dock(dem: QgsRasterLayer, centre: Sequence[float] = (0, 0)) -> Any:
    """A dock with a canvas of its own, on which a pixel is 0.25 m."""
    canvas, bar = QgsMapCanvas(), QgsMessageBar()
    canvas.setFrameStyle(0)
    canvas.resize(800, 600)
    canvas.setDestinationCrs(dem.crs())
    canvas.show()
    QCoreApplication.processEvents()
    east, north = centre
    canvas.setExtent(QgsRectangle(east - 100, north - 75, east + 100, north + 75))
    dock = Dock(canvas, bar)
    dock.canvas, dock.bar = canvas, bar
    # Its messages time out later, when whatever listened to them is gone.
    dock.destroyed.connect(lambda: bar.blockSignals(True))
    dock.dems.setLayer(dem)
    dock.resize(420, 700)
    dock.show()
    QCoreApplication.processEvents()
    return dock


def pixel(canvas: Any, point: Sequence[float]) -> QPoint:
    at = canvas.getCoordinateTransform().transform(QgsPointXY(*point))
    return QPoint(round(at.x()), round(at.y()))


def click(canvas: Any, point: Sequence[float], button: Any = LEFT) -> None:
    QTest.mouseClick(canvas.viewport(), button, PLAIN, pixel(canvas, point))


def move(widget: Any, to: QPoint, held: Any = Qt.MouseButton.NoButton) -> None:
    """QTest's own move needs a window manager."""
    event = QMouseEvent(QEvent.Type.MouseMove, QPointF(to), Qt.MouseButton.NoButton, held, PLAIN)
    QCoreApplication.sendEvent(widget, event)


def sketch(dock: Any, tool: str, points: Sequence[Sequence[float]]) -> None:
    canvas = dock.tools[tool].canvas()
    if not dock.tool_buttons[tool].isChecked():
        dock.tool_buttons[tool].click()
    for point in points:
        click(canvas, point)
    if tool in ("toe_line", "wall", "exclusion"):
        click(canvas, points[-1], RIGHT)
    wait_for_tasks(dock)


def on_profile(dock: Any, x: float) -> QPoint:
    """The pixel of the ground at a position on the selected section."""
    profile = dock.sections.profile
    profile.grab()
    return QPoint(*(round(v) for v in profile.ground_plot.at(x, profile.view.ground_at(x))))


def end_idle_workers() -> None:
    """As half a minute of rest does. QGIS 3.34 gave its tasks a pool of their own."""
    QThreadPool.globalInstance().waitForDone()
    for pool in QgsApplication.taskManager().findChildren(QThreadPool):
        pool.waitForDone()


def wait_for_tasks(dock: Any, seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while dock.tasks.running:
        assert time.monotonic() < deadline, "a task did not finish"
        QCoreApplication.processEvents()
        time.sleep(0.005)

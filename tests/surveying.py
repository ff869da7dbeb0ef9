"""What the dock's tests share. The bank is 12 m at 45°, with its toe along northing 0."""

import sqlite3
from contextlib import closing

import numpy as np
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtGui import QColor, QImage
from qgis.PyQt.QtTest import QTest

from gake.scripts.driving import LEFT, PLAIN, move, pixel, sketch
from gake.scripts.terrain import memory_layer, write_dem
from support import rows


def stored(dock):
    return sorted(rows(dock.session.store.sections), key=lambda row: (row["site"], row["section"]))


def draw(dock, *eastings):
    for x in eastings:
        sketch(dock, "section", [(x, -20), (x, 30)])


def query(path, statement):
    """By a reader other than QGIS."""
    with closing(sqlite3.connect(path)) as database:
        return database.execute(statement).fetchall()


def choose_houses(dock, *corners):
    """Each is 6 m square, given by its north-west corner."""
    shapes = [QgsGeometry.fromRect(QgsRectangle(x, y - 6, x + 6, y)) for x, y in corners]
    layer = QgsProject.instance().addMapLayer(memory_layer("Polygon", shapes))
    dock.session.houses.choose(layer)
    return layer


def photo(path, colour="green"):
    image = QImage(40, 30, QImage.Format.Format_RGB32)
    image.fill(QColor(colour))
    assert image.save(str(path))
    return path


def drag(dock, start, end, drop=True):
    dock.tool_bar.start("edit")
    view = dock.canvas.viewport()
    QTest.mousePress(view, LEFT, PLAIN, pixel(dock.canvas, start))
    move(view, pixel(dock.canvas, end), LEFT)
    if drop:
        QTest.mouseRelease(view, LEFT, PLAIN, pixel(dock.canvas, end))


def on_ground(dock, folder, heights):
    layer = QgsRasterLayer(write_dem(folder / "other.tif", heights))
    dock.dems.setLayer(QgsProject.instance().addMapLayer(layer))


def northings(dock, edge, *eastings):
    """Where the stored toe or crest line passes."""
    lines = [
        row["geometry"] for row in rows(dock.session.store.layer("edges")) if row["edge"] == edge
    ]
    points = np.array(sorted((p.x(), p.y()) for line in lines for p in line.vertices()))
    assert points[0, 0] - 0.1 < min(eastings) and max(eastings) < points[-1, 0] + 0.1
    return np.interp(eastings, *points.T)

import sys
import threading

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProject, QgsRectangle, QgsVectorFileWriter
from qgis.PyQt.QtCore import QCoreApplication, QPoint, QThreadPool, QUrl
from qgis.PyQt.QtTest import QTest
from surveying import draw, stored

from gake.core.progress import silent
from gake.gis.errors import UserError
from gake.plugin.ground import getting
from gake.plugin.ground.relief_tiles import draw_window
from gake.plugin.guide import Guide
from gake.scripts.driving import sketch, wait_for_tasks
from gake.scripts.terrain import line_layer, write_raster
from support import bank, column, rows


@pytest.fixture
def empty(dock):
    QgsProject.instance().clear()
    return dock


def show_relief(dock):
    dock.ground.relief_button.click()
    wait_for_tasks(dock)
    return dock.ground.relief.layers


def along_northing(layer):
    """Northings and the cells of the middle column."""
    raster = gdal.Open(layer.source())
    _, _, _, top, _, step = raster.GetGeoTransform()
    cells = raster.ReadAsArray()[..., raster.RasterXSize // 2].astype(int)
    return top + step * (np.arange(raster.RasterYSize) + 0.5), cells


def test_without_a_dem_the_tools_say_why_and_the_sample_works(empty):
    assert empty.ground.start_page.isVisible() and not empty.report.isEnabled()
    for button in empty.tool_buttons.values():
        assert not button.isEnabled() and "first" in button.toolTip()
    empty.ground.start_buttons["sample"].click()
    wait_for_tasks(empty)
    draw(empty, 0, 20)
    assert not empty.ground.start_page.isVisible() and empty.ground.relief.is_on
    assert column(stored(empty), "status") == ["ok", "ok"] and empty.session.houses.counts().yellow


def test_tiles_and_survey_text_open(empty, tmp_path):
    z = bank(12, 45)(*np.meshgrid(np.zeros(40), 39.5 - np.arange(80))).astype(np.float32)
    tiles = [tmp_path / f"{west}.tif" for west in (-40, 0)]
    for path in tiles:
        write_raster(path, z, (int(path.stem), 1, 0, 40, 0, -1))
    write_raster(tmp_path / "DSM.tif", z * 2, (-40, 1, 0, 40, 0, -1))
    empty.ground.getting.open_files([*tiles, tmp_path / "DSM.tif"])
    wait_for_tasks(empty)
    assert "DSM.tif is a DSM" in " ".join(empty.messages)
    draw(empty, -20, 20)
    assert column(stored(empty), "height_m") == [12, 12]
    write_raster(tiles[0], z, (-40, 1, 0, 40, 0, -1), "EPSG:6670")
    empty.ground.getting.open_files(tiles)
    wait_for_tasks(empty)
    assert "different CRSs" in empty.messages[-1]
    (tmp_path / "points.txt").write_text(
        "".join(f"{x} {y} 1\n" for x in range(9) for y in range(9))
    )
    empty.ground.getting.open_files([tmp_path / "points.txt"])
    wait_for_tasks(empty)
    assert "CRS" in empty.messages[-1]
    empty.ground.getting.open_files([tmp_path / "DSM.tif"])
    assert "By its name, DSM.tif is a DSM" in " ".join(empty.messages)


def test_a_drawing_of_contours_opens_the_ground_builder(empty, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(getting, "_open_dialog", lambda *arguments: opened.append(arguments))
    lines = line_layer(["LINESTRING Z (0 0 50, 9 0 50)", "LINESTRING Z (0 5 55, 9 5 55)"])
    for name, driver in (("a.dxf", "DXF"), ("a.geojson", "GeoJSON")):
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = driver
        context = QgsProject.instance().transformContext()
        QgsVectorFileWriter.writeAsVectorFormatV3(lines, str(tmp_path / name), context, options)
        empty.ground.getting.open_files([tmp_path / name])
        algorithm, parameters = opened.pop()
        assert algorithm == "buildground" and "POINTS" not in parameters
        assert len(rows(parameters["LINES"])) == 2


def test_a_place_outside_japan_asks_again(empty):
    with pytest.raises(UserError, match="latitude"):
        empty.ground.getting.download("51.5, 0.1")


def test_relief_shows_the_breaks_the_steep_ground_and_the_heights(dock):
    layers = show_relief(dock)
    north, (red, _, blue, _) = along_northing(layers["relief"])
    assert (
        abs(north[np.argmax(blue - red)]) <= 1.5 and abs(north[np.argmax(red - blue)] - 12) <= 1.5
    )
    north, steep = along_northing(layers["steep"])
    assert (north[steep > 0].min(), north[steep > 0].max()) == pytest.approx((0, 12), abs=0.6)
    base = float(bank(12, 45)(np.zeros(1), np.zeros(1))[0])
    lines = [row for row in rows(layers["contours"]) if 1 < row["z"] - base < 11]
    assert len(lines) >= 9
    for row in lines:
        assert row["geometry"].centroid().asPoint().y() == pytest.approx(row["z"] - base, abs=0.05)
    assert dock.dems.count() == 1


def test_relief_follows_the_view_and_outlives_the_project(dock, tmp_path):
    project = QgsProject.instance()
    dock.canvas.setExtent(QgsRectangle(-140, -10, -100, 20))
    show_relief(dock)
    assert project.write(str(tmp_path / "job.qgs"))
    assert "<datasource>/vsimem" not in (tmp_path / "job.qgs").read_text(encoding="utf-8")
    assert project.read(str(tmp_path / "job.qgs"))
    dock.canvas.setExtent(QgsRectangle(100, -10, 140, 20))
    QTest.qWait(250)
    wait_for_tasks(dock)
    for layer in dock.ground.relief.layers.values():
        assert layer.isValid() and layer.extent().xMaximum() >= 140
    assert "vsimem" in dock.ground.relief.layers["steep"].source() and not project.isDirty()
    assert dock.session.dem.name == "bank"
    assert not show_relief(dock)
    sketch(dock, "section", [(120, -8), (120, 18)])
    assert column(stored(dock), "height_m") == [12]


def test_a_broken_scipy_is_reported_when_the_dock_opens(dock, monkeypatch):
    assert not dock.fault.isVisible()
    monkeypatch.setitem(sys.modules, "scipy.spatial", None)
    monkeypatch.setattr(sys, "platform", "win32")
    dock.hide()
    dock.show()
    assert dock.fault.isVisible() and "python3-scipy in OSGeo4W" in dock.fault.text()


def test_the_guide_opens_in_the_users_language(dock, japanese):
    guide = Guide(dock)
    assert "下端線" in guide.browser.toPlainText()
    titles = []
    for index in range(guide.pages.count()):
        guide.pages.activated.emit(index)
        assert guide.pages.currentIndex() == index
        titles.append(guide.browser.document().begin().text()[:2])
    assert titles == ["使い", "計算", "計算", "適用", "検証", "用語"]


def test_a_link_in_the_guide_leads_to_its_heading(dock, japanese):
    guide = Guide(dock)
    guide.show()
    guide.browser.setSource(QUrl("method.ja.md#対策工"))
    assert guide.browser.cursorForPosition(QPoint(20, 12)).block().text() == "対策工"
    assert guide.pages.currentIndex() == 1
    guide.close()


def test_relief_that_arrives_while_the_map_is_being_drawn_is_shown(dock):
    """A busy machine has yet to read the old pictures when the new ones come."""
    canvas, relief, pool = dock.canvas, dock.ground.relief, QThreadPool.globalInstance()
    canvas.setCachingEnabled(True)
    canvas.setParallelRenderingEnabled(True)
    canvas.setLayers([show_relief(dock)["relief"]])

    def seen():
        for _ in range(3):
            QTest.qWait(60)
            canvas.waitWhileRendering()
        return canvas.grab().toImage().pixelColor(400, 500).name()

    wanted = seen()
    drawn = draw_window(dock.session.dem.clone(), relief._window, silent)
    busy = threading.Event()
    for _ in range(pool.maxThreadCount()):
        pool.start(lambda: busy.wait(60) and None)
    canvas.refreshAllLayers()
    while not canvas.isDrawing():
        QTest.qWait(5)
    relief._show(relief._window, drawn)
    busy.set()
    pool.waitForDone()
    QCoreApplication.sendPostedEvents()
    assert seen() == wanted and wanted not in ("#000000", "#ffffff")

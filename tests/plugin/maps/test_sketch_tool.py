import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle, QgsSnappingConfig
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from surveying import draw, stored

from gake.scripts.driving import LEFT, PLAIN, click, move, on_profile, pixel, sketch
from gake.scripts.terrain import line_layer
from support import box, column, iou, northward, rows, run, zone

FIGURES = ("height_m", "angle_deg", "fsm", "fsa", "red_m", "yellow_m", "red_top_m", "status")


def drag_crest(dock, metres, drop=True):
    profile, start = dock.sections.profile, dock.session.view.crest_x
    end = on_profile(dock, start + metres)
    QTest.mousePress(profile, LEFT, PLAIN, on_profile(dock, start))
    move(profile, end, LEFT)
    if drop:
        QTest.mouseRelease(profile, LEFT, PLAIN, end)


def test_clicked_sections_equal_assess(dock, bank_dem):
    draw(dock, -20, 20, 0)
    expected = run("assess", INPUT=northward([-20, 0, 20], -20, 30), DEM=bank_dem)
    for ours, theirs in zip(stored(dock), rows(expected["SECTIONS"])):
        assert [ours[name] for name in FIGURES] == [theirs[name] for name in FIGURES]
        assert ours["geometry"].hausdorffDistance(theirs["geometry"]) < 0.001
    assert iou(zone(dock.session.store.zones, "red"), zone(expected["ZONES"], "red")) > 0.9999
    assert dock.sections.list.topLevelItem(1).text(1) == "12.00"


def test_a_toe_line_equals_the_toolbox(dock, bank_dem):
    toe = [(-40, -3), (0, -6), (45, -2)]
    sketch(dock, "toe_line", toe)
    lines = run("sectionsalongline", INPUT=line_layer([toe]), DEM=bank_dem)["OUTPUT"]
    expected = run("assess", INPUT=lines, DEM=bank_dem)
    for name in FIGURES:
        assert column(stored(dock), name) == column(rows(expected["SECTIONS"]), name)
    assert iou(zone(dock.session.store.zones, "red"), zone(expected["ZONES"], "red")) > 0.9999


def test_one_click_follows_the_fall_line(dock):
    sketch(dock, "fall_line", [(10, 6), (0, -60)])
    (section,) = stored(dock)
    assert section["geometry"].asWkt(2).replace("-0", "0") == "LineString (10 0, 10 12)"
    assert "flat" in dock.messages[-1]


def test_a_distant_section_starts_a_new_site(dock):
    draw(dock, -80, -70, 60)
    assert column(stored(dock), "site") == ["1", "1", "2"]


def test_rubber_band_and_escape(dock):
    sketch(dock, "section", [(0, -20)])
    move(dock.canvas.viewport(), pixel(dock.canvas, (5, 5)))
    assert dock.tools["section"].band.asGeometry().asWkt(1) == "LineString (0 -20, 5 5)"
    QTest.keyClick(dock.canvas, Qt.Key.Key_Escape)
    assert dock.tools["section"].band.asGeometry().isEmpty()
    click(dock.canvas, (0, 30))
    assert dock.session.store is None


def test_snapping(dock):
    guide = QgsProject.instance().addMapLayer(northward([7.13], -20, 30))
    dock.canvas.setLayers([guide])
    config = QgsSnappingConfig(QgsProject.instance())
    config.setEnabled(True)
    dock.canvas.snappingUtils().setConfig(config)
    dock.canvas.snappingUtils().locatorForLayer(guide).init()
    draw(dock, 8)
    assert stored(dock)[0]["geometry"].asPolyline()[0].x() == pytest.approx(7.13, abs=0.001)


def test_a_canvas_in_another_crs(dock):
    dock.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:6668"))
    east, north = 139 + 5 / 6, 36  # the origin of plane rectangular system IX
    dock.canvas.setExtent(QgsRectangle(east - 1e-3, north - 1e-3, east + 1e-3, north + 1e-3))
    sketch(dock, "section", [(east, north - 2e-4), (east, north + 3e-4)])
    assert (stored(dock)[0]["height_m"], stored(dock)[0]["angle_deg"]) == (12, 45)


def test_a_drag_shows_at_once_and_survives_recomputation(dock):
    draw(dock, 0, 20)
    drag_crest(dock, 4, drop=False)
    assert float(dock.sections.list.topLevelItem(1).text(1)) == pytest.approx(8, abs=0.4)
    assert dock.overlay.zones["yellow"].asGeometry().area() < 20 * 46 - 80
    QTest.keyClick(dock.sections.profile, Qt.Key.Key_Escape)
    assert dock.session.view.row.columns["height_m"][0] == 12

    drag_crest(dock, 4)
    height = stored(dock)[1]["height_m"]
    assert height == pytest.approx(8, abs=0.4)
    dock.site_bar.entries["recompute"].trigger()
    dock.soil.boxes["phi"].setValue(25)
    assert column(stored(dock), "height_m") == [12, height]
    assert column(stored(dock), "adjusted") == [0, 1]
    assert column(stored(dock), "phi") == [25, 25]
    again = run("assess", INPUT=dock.session.store.sections, DEM=dock.dems.currentLayer())
    assert sorted(column(rows(again["SECTIONS"]), "height_m")) == [height, 12]
    dock.sections.reset.click()
    assert column(stored(dock), "height_m") == [12, 12]


def test_typed_toe_and_height(dock):
    draw(dock, 0)
    dock.sections.toe.setValue(dock.sections.toe.value() + 4)
    assert stored(dock)[0]["angle_deg"] == pytest.approx(np.degrees(np.arctan(12 / 16)), abs=0.01)
    dock.sections.surveyed.setValue(16)
    assert (stored(dock)[0]["height_m"], stored(dock)[0]["angle_deg"]) == (16, 45)


def test_the_cursor_is_tied_to_the_map(dock):
    draw(dock, 10)
    move(dock.sections.profile, on_profile(dock, dock.session.view.toe_x + 10))
    centre = dock.overlay.marker.center()
    assert dock.overlay.marker.isVisible()
    assert (centre.x(), centre.y()) == pytest.approx((10, -10), abs=0.4)


def test_rename_delete_and_undo(dock):
    draw(dock, 0, 20, 40)
    session = dock.session
    session.rename_site("<b>'=1+1")
    session.rename_section("東端")
    dock.sections.list.setCurrentItem(dock.sections.list.topLevelItem(0))
    dock.site_bar.entries["delete"].trigger()
    assert iou(zone(session.store.zones, "yellow", "<b>'=1+1"), box(20, -24, 40, 22)) > 0.999
    dock.site_bar.entries["delete_site"].trigger()
    assert not stored(dock) and not rows(session.store.zones)
    for _ in range(2):
        dock.site_bar.undo.click()
    assert column(stored(dock), "sec_name") == [None, None, "東端"]
    for _ in range(2):
        dock.site_bar.undo.click()
    assert session.site_names() == ["1"]
    assert iou(zone(session.store.zones, "yellow"), box(0, -24, 40, 22)) > 0.999

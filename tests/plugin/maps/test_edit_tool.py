import numpy as np
import pytest
from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeature,
    QgsGeometry,
    QgsRasterRange,
    QgsRenderContext,
)
from qgis.PyQt.QtCore import QCoreApplication, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QComboBox, QPushButton
from surveying import drag, draw, stored

from gake.gis.fields import record as r
from gake.scripts.driving import LEFT, PLAIN, click, pixel, sketch
from gake.scripts.terrain import write_dem
from support import bank, box, column, iou, rows, zone

CONTROL = Qt.KeyboardModifier.ControlModifier


def ends(row):
    return [value for point in row["geometry"].asPolyline() for value in (point.x(), point.y())]


def test_a_click_selects_in_step_with_qgis(dock):
    draw(dock, 0, 20, 90)
    layer = dock.session.store.sections
    dock.tool_bar.start("edit")
    click(dock.canvas, (20.5, 6))
    assert (dock.session.site, dock.session.row) == ("1", 1)
    assert [(each["site"], each["section"]) for each in layer.selectedFeatures()] == [("1", 2)]
    layer.selectByExpression("site = '2'")
    assert dock.session.site == "2"
    assert column(stored(dock), "adjusted") == [0, 0, 0]


def test_an_end_is_dragged_with_the_zones_following(dock):
    draw(dock, 0, 20)
    drag(dock, (20, 12), (20, 8), drop=False)
    assert dock.overlay.zones["yellow"].asGeometry().area() == pytest.approx(20 * 40, rel=0.01)
    QTest.keyClick(dock.canvas, Qt.Key.Key_Escape)
    QTest.mouseRelease(dock.canvas.viewport(), LEFT, PLAIN, pixel(dock.canvas, (20, 8)))
    assert column(stored(dock), "height_m") == [12, 12]
    drag(dock, (20, 12), (26, 8))
    moved = stored(dock)[1]
    assert moved["note"] is None
    assert ends(moved) == pytest.approx([20, 0, 26, 8], abs=0.05)
    assert (moved["height_m"], moved["angle_deg"]) == pytest.approx((8, 38.66), abs=0.1)


def test_a_slide_finds_the_slope_again_and_may_pass_a_neighbour(dock):
    draw(dock, 0, 20, 40)
    dock.session.select_row(0)
    dock.session.write_text(r.MEMO, "mine")
    drag(dock, (0, 6), (30, 9))
    assert np.ravel([ends(row)[:2] for row in stored(dock)]) == pytest.approx(
        [20, 0, 30, 0, 40, 0], abs=0.05
    )
    assert column(stored(dock), "memo") == [None, "mine", None] and dock.session.row == 1
    assert iou(zone(dock.session.store.zones, "yellow"), box(20, -24, 40, 22)) > 0.99
    edges = {row["edge"]: row["geometry"] for row in rows(dock.session.store.layer("edges"))}
    assert edges["crest"].hausdorffDistance(QgsGeometry.fromWkt("LINESTRING(20 12, 40 12)")) < 0.05


def test_a_turn_measures_along_the_new_line(dock):
    draw(dock, 0)
    dock.tool_bar.start("edit")
    drag(dock, dock.overlay.handle_points()[2], (15, -14))  # 3 across for 4 down
    (turned,) = stored(dock)
    expected = 12, np.degrees(np.arctan(12 / 15))
    assert (turned["height_m"], turned["angle_deg"]) == pytest.approx(expected, abs=0.3)


def test_excluded_land_and_a_wall_line_are_drawn_and_deleted(dock):
    draw(dock, 0, 20)
    sketch(dock, "exclusion", [(-5, -14), (25, -14), (25, -40), (-5, -40)])
    sketch(dock, "wall", [(-5, -4), (25, -4)])
    assert iou(zone(dock.session.store.zones, "yellow"), box(0, -14, 20, 22)) > 0.999
    for point in ((10, -30), (10, -4)):
        action, *_ = dock.tools["edit"].menu_at(pixel(dock.canvas, point)).actions()
        action.trigger()
    assert dock.session.walls is None
    assert iou(zone(dock.session.store.zones, "yellow"), box(0, -24, 20, 22)) > 0.999


def test_the_usual_keys_undo_and_redo(dock):
    draw(dock, 0, 20, 40)
    QTest.keyClick(dock.canvas, Qt.Key.Key_Z, CONTROL)
    QTest.keyClick(dock.sections.surveyed, Qt.Key.Key_Z, CONTROL)
    assert len(stored(dock)) == 1
    QTest.keyClick(dock.sections.list, Qt.Key.Key_Y, CONTROL)
    QTest.keyClick(dock.canvas, Qt.Key.Key_Z, CONTROL | Qt.KeyboardModifier.ShiftModifier)
    assert len(stored(dock)) == 3 and not dock.site_bar.redo.isEnabled()


def test_deleting_a_site_says_what_went_and_offers_it_back(dock):
    draw(dock, 0, 20)
    sketch(dock, "wall", [(-5, -4), (25, -4)])
    dock.session.delete_site()
    assert "Sections: 2" in dock.messages[-1] and "Ctrl+Z" in dock.messages[-1]
    back = dock.bar.currentItem().findChild(QPushButton)
    draw(dock, 90)
    back.click()
    assert column(stored(dock), "site") == ["1", "1 (2)", "1 (2)"] and len(dock.session.walls) == 1


def test_qgis_own_tools_are_followed(dock):
    draw(dock, 0, 20)
    layer = dock.session.store.sections
    layer.startEditing()
    layer.moveVertex(20, 8, stored(dock)[1]["fid"], 1)
    new = QgsFeature(layer.fields())
    new.setGeometry(QgsGeometry.fromWkt("LINESTRING(10 30, 10 -20)"))
    layer.addFeature(new)
    assert layer.commitChanges(False)
    assert dock.sections.list.topLevelItem(1).text(5) == "Needs a check"
    assert layer.commitChanges()
    for _ in range(2):
        assert column(stored(dock), "height_m") == pytest.approx([12, 12, 8], abs=0.05)
        assert ends(stored(dock)[2]) == pytest.approx([20, 0, 20, 8], abs=0.01)
        area = zone(dock.session.store.zones, "yellow").area()
        assert area == pytest.approx(10 * 46 + 10 * 40, rel=0.01)
        dock.session.recompute()
    for _ in range(3):
        dock.session.undo()
    assert column(stored(dock), "height_m") == [12, 12]


def test_a_height_typed_in_the_attribute_table_survives_a_change_of_soil(dock):
    draw(dock, 0)
    layer = dock.session.store.sections
    layer.startEditing()
    layer.changeAttributeValue(stored(dock)[0]["fid"], layer.fields().lookupField("height_m"), 10)
    layer.commitChanges()
    dock.soil.boxes["phi"].setValue(25)
    assert [stored(dock)[0][name] for name in ("height_m", "yellow_m", "phi")] == [10, 20, 25]


def test_the_dock_follows_its_dem_layer(dock, tmp_path):
    draw(dock, 0)
    layer = dock.dems.currentLayer()
    higher = write_dem(tmp_path / "bank.tif", bank(20, 45))
    layer.setDataSource(higher, "bank", "gdal", layer.dataProvider().ProviderOptions())
    assert "another DEM" in dock.sections.note.text()
    dock.soil.boxes["phi"].setValue(25)
    assert column(stored(dock), "height_m") == [12]
    dock.sections.measure.click()
    assert column(stored(dock), "height_m") == [20] and "DEM" not in dock.sections.note.text()
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-1e4, 1e4)])
    draw(dock, 20)
    assert len(stored(dock)) == 1


def test_the_wheel_changes_no_box(dock):
    draw(dock, 0)
    late = QComboBox(dock.soil)
    late.addItems(["a", "b"])
    late.ensurePolished()
    boxes = [*dock.findChildren(QComboBox), *dock.findChildren(QAbstractSpinBox)]

    def texts():
        return [
            each.currentText() if isinstance(each, QComboBox) else each.text() for each in boxes
        ]

    before, at = texts(), QPointF(5, 5)
    for each in boxes:
        each.setFocus()
        rest = Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
        QCoreApplication.sendEvent(each, QWheelEvent(at, at, QPoint(), QPoint(0, -120), *rest))
    assert len(boxes) > 30 and texts() == before


def test_the_map_marks_the_sections_that_the_list_marks(dock):
    draw(dock, 0, 20)
    dock.sections.surveyed_angle.setValue(80)

    def legend():
        layer, context = dock.session.store.sections, QgsRenderContext()
        context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
        renderer, found = layer.renderer().clone(), []
        renderer.startRender(context, layer.fields())
        for feature in sorted(layer.getFeatures(), key=lambda each: each["section"]):
            context.expressionContext().setFeature(feature)
            rules = renderer.rootRule().children()
            found += [rule.label() for rule in rules if rule.isFilterOK(feature, context)]
        renderer.stopRender(context)
        return found, dock.sections.list.topLevelItem(1).text(5)

    assert legend() == (["Section", "Needs a check"], "Needs a check")
    dock.session.select_row(0)
    dock.site.checklist.itemClicked.emit(dock.site.checklist.item(0))
    assert dock.session.row == 1 and "75°" in dock.sections.note.text()
    dock.sections.checked.click()
    assert legend() == (["Section", "Toe and crest set by hand"], "Checked")
    dock.sections.surveyed_angle.setValue(82)
    assert legend() == (["Section", "Needs a check"], "Needs a check")


def test_several_sections_are_selected_moved_ticked_reset_and_deleted_together(dock):
    draw(dock, 0, 20, 40, 60)
    session, layer, listed = dock.session, dock.session.store.sections, dock.sections.list
    dock.tool_bar.start("edit")
    click(dock.canvas, (20, 6))
    QTest.mouseClick(dock.canvas.viewport(), LEFT, CONTROL, pixel(dock.canvas, (40, 6)))
    assert len(listed.selectedItems()) == layer.selectedFeatureCount() == 2
    drag(dock, (20, 6), (45, 8))
    assert [ends(row)[0] for row in stored(dock)] == pytest.approx([0, 45, 60, 65], abs=0.05)
    assert session.chosen.tolist() == [1, 3]

    for row in (0, 1):
        session.select_row(row)
        dock.sections.surveyed_angle.setValue(80)
    at = listed.visualItemRect(listed.topLevelItem(0)).center()
    QTest.mouseClick(listed.viewport(), LEFT, Qt.KeyboardModifier.ShiftModifier, at)
    dock.sections.checked.click()
    assert [listed.topLevelItem(n).text(5) for n in range(3)] == ["Checked", "Checked", ""]
    dock.sections.reset.click()
    assert column(stored(dock), "angle_deg") == pytest.approx([45] * 4, abs=0.2)
    layer.selectByExpression("section > 2")
    QTest.keyClick(listed, Qt.Key.Key_Delete)
    assert [ends(row)[0] for row in stored(dock)] == pytest.approx([0, 45], abs=0.05)

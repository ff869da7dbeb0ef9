import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer
from surveying import choose_houses, draw, stored

from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import write_dem
from support import bank, column, zone


def compared(dock, folder, heights):
    layer = QgsRasterLayer(write_dem(folder / "plan.tif", heights), "plan")
    dock.site_bar.entries["changes"].trigger()
    dock.changes.ground.setLayer(QgsProject.instance().addMapLayer(layer))
    dock.changes.compare.click()
    wait_for_tasks(dock)
    return dock.changes


def toes(dock):
    return [row["geometry"].vertexAt(0).y() for row in stored(dock)]


def test_nothing_is_replaced_until_asked_and_then_in_one_step(dock, tmp_path):
    draw(dock, -20, 0)
    dock.session.select("")
    draw(dock, 40, 60)
    choose_houses(dock, (-13, -20))
    keys, cut = column(stored(dock), "sec_id"), bank(12, 45, offset=6)
    window = compared(dock, tmp_path, lambda x, y: np.where(x > 50, np.nan, cut(x, y)))
    assert "Slope changed 3 / Not judged 1" in window.summary.text()
    assert window.list.topLevelItem(1).child(0).text(2) == "Yellow zone → Outside the zones"
    assert window.bands[0]["lost"].numberOfVertices()
    assert toes(dock) == pytest.approx([0] * 4, abs=0.3)
    window.replace.click()
    assert toes(dock) == pytest.approx([6, 6, 6, 0], abs=0.3)
    assert column(stored(dock), "sec_id") == keys and dock.session.dem.name == "plan"
    assert not window.bands[0]["lost"].numberOfVertices()
    dock.session.undo()
    assert toes(dock) == pytest.approx([0] * 4, abs=0.3)


def test_an_edit_after_comparing_is_not_overwritten(dock, tmp_path):
    draw(dock, -20, 0)
    window = compared(dock, tmp_path, bank(15, 45))
    assert window.replace.isEnabled()
    dock.session.delete_section()
    assert not window.replace.isEnabled() and "Compare again" in window.note.text()


def test_works_still_hold_the_slope_on_the_new_ground(dock, tmp_path):
    draw(dock, -20, 0, 20)
    dock.session.add_works(np.array([[0.0, -2], [40, -2], [40, 14], [0, 14]]), False)
    before = zone(dock.session.store.zones, "red").area()
    window = compared(dock, tmp_path, lambda x, y: bank(12, 45)(x, y) + 0.6)
    assert not window.list.topLevelItemCount()
    window.replace.click()
    assert dock.session.dem.name == "plan"
    assert zone(dock.session.store.zones, "red").area() == pytest.approx(before, rel=0.02)


def test_a_dem_of_the_same_name_is_not_taken_for_the_earlier_one(dock):
    draw(dock, -20, 0)
    dock.site_bar.entries["changes"].trigger()
    dock.changes.ground.setLayer(dock.session.dem_choice.layer)
    dock.changes.compare.click()
    wait_for_tasks(dock)
    assert "is missed" in dock.changes.warnings.text()

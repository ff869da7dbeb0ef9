from datetime import date

import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint, Qt

from gake.gis.fields import DECLARED
from gake.gis.fields import sections as f
from gake.gis.fields.record import SURVEYED
from gake.plugin import jobs
from gake.plugin.reporting import run_report
from gake.plugin.town import screened
from gake.plugin.town.site_model import PROGRESS
from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import memory_layer, write_dem
from support import pdf_text, point, run


def two_banks(east, north):
    """At 45°: 8 m high from northing 0, and 14 m from northing 60."""
    return np.clip(north, 0, 8) + np.clip(north - 60, 0, 14) + 0 * east


@pytest.fixture
def town(dock, tmp_path):
    """One house at the foot of the high bank, and two at that of the low one."""
    project = QgsProject.instance()
    project.setFileName(str(tmp_path / "town.qgz"))
    dem = QgsRasterLayer(write_dem(tmp_path / "town.tif", two_banks, 2, 100), "town")
    dock.dems.setLayer(project.addMapLayer(dem))
    homes = memory_layer("Point", [point(0, 59), point(-10, -1), point(10, -1)])
    dock.session.houses.choose(project.addMapLayer(homes))
    dock.site_bar.town.trigger()
    return dock.town


def press(dock, button):
    button.click()
    wait_for_tasks(dock)


def cells(town, column):
    return [town.model.index(row, column).data() for row in range(town.model.rowCount())]


def test_the_window_opens_clear_of_the_dock(dock, monkeypatch):
    town = dock.town
    corner = town.screen().availableGeometry().topLeft() + QPoint(700, 500)
    monkeypatch.setattr(town._canvas, "mapToGlobal", lambda _: corner)
    town.open()
    assert town.x() + town.width() <= corner.x()


def test_from_a_dem_to_the_first_site_and_its_progress(dock, town, tmp_path):
    session = dock.session
    dock.soil.boxes["phi"].setValue(25)
    press(dock, town.start)
    assert cells(town, 1) == ["2", "1"] and cells(town, 8) == ["–", "–"]
    assert town.start.isEnabled() and dock.canvas.extent().contains(point(0, 0).asPoint())
    # A second screening, whose sites have the same names.
    dock.soil.boxes["phi"].setValue(35)
    press(dock, town.start)
    town.layers.setCurrentIndex(1 - town.layers.currentIndex())
    town.layers.activated.emit(0)
    town.table.selectRow(0)
    press(dock, town.take)
    assert len(session.site_names()) == 1 and session.houses.counts().red == 2
    assert session.sections.numbers(f.HEIGHT) == pytest.approx(8, abs=0.5)
    assert set(session.sections.numbers(DECLARED["phi"])) == {25}
    assert cells(town, PROGRESS) == ["In the survey", ""]
    assert any("not in the survey: 1" in text for text in dock.messages)
    assert "not in the survey: 1" in town.open_items()[0].text
    run_report(session, False, {"PDF": str(tmp_path / "a.pdf"), "EDITION": 1}, lambda _: None)
    wait_for_tasks(dock)
    assert "are not in the survey" in " ".join(pdf_text(str(tmp_path / "a.pdf")).split())

    assert cells(town, PROGRESS) == [f"Record written ({date.today()})", ""]
    session.delete_section()
    assert cells(town, PROGRESS)[0].startswith("Changed since its record")
    session.undo()
    session.rename_site("Temple")
    session.mark_checked(True)
    assert cells(town, PROGRESS)[0].endswith(f"; Checked 1/{len(session.sections)}")
    session.write_text(SURVEYED, "2026-05-01", whole_site=True)
    town.search.setText("ｔｅｍｐ")
    assert ["Surveyed 2026-05-01" in text for text in cells(town, PROGRESS)] == [True]
    town.search.setText("#2")
    assert cells(town, 0) == ["2"]
    town.search.clear()
    town.table.sortByColumn(5, Qt.SortOrder.DescendingOrder)
    assert cells(town, 0) == ["2", "1"]
    town.table.selectAll()
    press(dock, town.take)
    assert len(session.site_names()) == 2, "one that is there already is not taken again"
    assert town.open_items() == []
    town.hide()
    assert QgsProject.instance().write() and QgsProject.instance().read()
    town.open()
    town.layers.activated.emit(0)
    assert len(cells(town, PROGRESS)) == 2 and all(cells(town, PROGRESS))
    assert any(text.startswith("Record written") for text in cells(town, PROGRESS))
    QgsProject.instance().clear()
    assert town.model.rowCount() == 0


def test_a_selected_zone_brings_its_site_alone(dock, town):
    project = QgsProject.instance()
    result = run("screen", DEM=dock.dems.currentLayer(), SITES="TEMPORARY_OUTPUT")
    project.addMapLayers([result["SITES"], result["ZONES"]])
    town.table.selectRow(0)
    press(dock, town.take)
    assert "were not found" in dock.messages[-1] and not dock.session.site
    zone = next(result["ZONES"].getFeatures())
    result["ZONES"].select(zone.id())
    jobs.open_layer(dock.session, project.addMapLayer(result["SECTIONS"]))
    wait_for_tasks(dock)
    assert dock.session.site_names() == [zone["site"]] == [*screened.stages_in(dock.session.store)]


def test_a_cancelled_screening_leaves_nothing_and_can_be_started_again(dock, town, tmp_path):
    town.start.click()
    assert not town.start.isEnabled()
    dock.tasks.running[-1].cancel()
    wait_for_tasks(dock)
    assert town.start.isEnabled() and not list(tmp_path.glob("*.gpkg"))


def test_a_level_deposit_goes_from_screening_to_a_reopened_survey(dock, town):
    session, project = dock.session, QgsProject.instance()
    dock.soil.chooser.activated.emit(dock.soil.chooser.findData("t3_clayey"))
    dock.soil.deposit.activated.emit(1)
    press(dock, town.start)
    dock.soil.deposit.activated.emit(0)
    town.table.selectRow(0)
    press(dock, town.take)
    town.hide()
    assert project.write() and project.read()
    wait_for_tasks(dock)
    session.reset_section()
    session.recompute()
    wait_for_tasks(dock)
    assert set(session.sections.texts(f.SOIL)) == {"t3_clayey"}
    # A right triangle of V/W against a face of 45°.
    assert session.sections.numbers(f.HSA) == pytest.approx((2 * 40 / 14) ** 0.5, abs=0.15)
    assert dock.soil.deposit.currentIndex() == 1

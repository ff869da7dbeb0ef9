import numpy as np
import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtTest import QTest
from surveying import choose_houses, draw, on_ground

from gake.gis.fields import sections as f
from gake.gis.fields.zones import BEYOND_TOE
from gake.plugin.survey.checklist import open_items
from gake.scripts.driving import click, wait_for_tasks
from support import bank, pdf_text, point, profile, zone


def opened(dock):
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Runout")
    wait_for_tasks(dock)
    return dock.runout


def press(dock, button):
    button.click()
    wait_for_tasks(dock)


def dots(page):
    shapes = [band.asGeometry() for band in (page.player.weak, page.player.strong)]
    return np.array([(v.x(), v.y()) for shape in shapes for v in shape.vertices()])


def is_clear(page):
    bands = (*page.bands.values(), *page.deposit.values())
    return not (page.player.is_playing or len(dots(page)) or any(b.size() for b in bands))


def test_a_click_on_a_section_plays_its_slide_and_saves_nothing(dock):
    draw(dock, 0, 30)
    page, steps = opened(dock), len(dock.session.history.done)
    click(dock.canvas, (0, 6))
    wait_for_tasks(dock)
    assert page.player.is_playing
    page.player.button.click()
    page.player.slider.setValue(0)
    start = dots(page)
    # 17 m wide, and 80/17 m down a face of 45° whose crest is at northing 12.
    assert [*start.min(axis=0), *start.max(axis=0)] == pytest.approx([-8.5, 8.7, 8.5, 12], abs=0.4)
    page.player.button.click()
    QTest.qWait(300)
    page.player.pause()
    assert dots(page)[:, 1].mean() < start[:, 1].mean() and not page.deposit[0.1].size()
    page.player.slider.setValue(page.player.slider.maximum())
    assert page.deposit[0.1].asGeometry().contains(point(0, -5)) and not len(dots(page))
    assert len(dock.session.history.done) == steps
    dock.show_tab("sections")
    assert is_clear(page)


def test_only_the_last_of_quick_clicks_is_shown_and_a_cancelled_slide_can_be_played(dock):
    draw(dock, 0, 30)
    page = opened(dock)
    for row in (0, 1, 0):
        dock.session.select_row(row)
    (task,) = dock.tasks.running
    task.cancel()
    wait_for_tasks(dock)
    assert "Computing" not in page.slide_text.text()
    press(dock, page.player.button)
    assert page.bands["slide"].asGeometry().contains(point(0, -5))


def test_an_existing_wall_counts_and_outdates_what_was_kept(dock):
    draw(dock, 0)
    page = opened(dock)
    dock.session.add_wall(np.array([[-30.0, -3], [30, -3]]), is_planned=True)
    press(dock, page.kept)
    press(dock, page.run)
    assert page.kept.isChecked() and page.slide_rows.numbers(BEYOND_TOE)[0] > 8
    dock.session.set_planned("walls", 0, False)
    wait_for_tasks(dock)
    assert page.slide_rows.numbers(BEYOND_TOE)[0] <= 3
    assert not page.kept.isChecked() and "out of date" in page.slide_warning.text()
    assert page.site_rows is None and "Out of date" in page.site_warning.text()
    press(dock, page.run)
    assert page.bands["masses"].asGeometry().boundingBox().yMinimum() > -3.01


def test_a_home_down_a_falling_road_is_listed_saved_and_printed(dock, tmp_path):
    def ground(x, y):
        return bank(12, 45)(x, y) + np.clip(y, -100, 0) * 0.4

    on_ground(dock, tmp_path, ground)
    draw(dock, 0, 20)
    choose_houses(dock, (7, -60), (90, -60))
    page, project = opened(dock), QgsProject.instance()
    press(dock, page.run)
    press(dock, page.kept)
    assert page.list.count() == 1 and page.bands["home"].asGeometry().contains(point(10, -63))
    said = page.site_text.text(), page.list.item(0).text()
    assert project.write(str(tmp_path / "job.qgz"))
    project.clear()
    assert is_clear(page)
    assert project.read(str(tmp_path / "job.qgz"))
    dock.session.select_row(1)
    wait_for_tasks(dock)
    assert (page.site_text.text(), page.list.item(0).text()) == said and page.kept.isChecked()
    dock.show_file = lambda path: None
    dock.write_report(tmp_path / "a.pdf", False)
    wait_for_tasks(dock)
    text = " ".join(pdf_text(tmp_path / "a.pdf").split())
    for words in ("No forecast", "Reach of the masses", "Deposit over 0.1 m", "D1", "other.tif"):
        assert words in text
    assert "the ground leads debris: 1." in text


def test_the_offer_is_excluded_in_one_step_that_can_be_undone(dock, tmp_path):
    on_ground(dock, tmp_path, profile((-24, 14), (-4, 0), (0, 0), (20, 20)))
    for x in (-10, 10):
        dock.session.add_section(np.array([[x, -3.0], [x, 40]]))
    page, zones = opened(dock), dock.session.store.zones
    press(dock, page.run)
    assert zone(zones, "yellow").contains(point(0, -35))
    press(dock, page.exclude)
    assert not zone(zones, "yellow").contains(point(0, -35))
    assert page.site_rows is not None and not page.exclude.isEnabled()
    dock.session.undo()
    assert zone(zones, "yellow").contains(point(0, -35)) and page.exclude.isEnabled()
    dock.session.redo()
    press(dock, page.run)
    assert page.site_rows is not None and not page.exclude.isEnabled()


def test_other_ground_or_another_site_gets_no_result_of_the_first(dock, tmp_path):
    draw(dock, 0)
    page = opened(dock)
    page.run.click()
    dock.session.select("")
    wait_for_tasks(dock)
    assert is_clear(page) and "Out of date" in dock.messages[-1]
    dock.session.select("1")
    on_ground(dock, tmp_path, bank(20, 60))
    wait_for_tasks(dock)
    assert is_clear(page) and page.slide_warning.text()
    dock.session.recompute()
    wait_for_tasks(dock)
    # The fixture unloads the dock while this plays.
    assert page.player.is_playing and page.slide_rows.numbers(f.VOLUME)[0] >= 100


def test_a_dem_that_differs_only_beside_the_sections_outdates_the_results(dock, tmp_path):
    def ground(x, y):
        return bank(12, 45)(x, y) + 3.0 * ((np.abs(x - 7) < 3) & (np.abs(y + 4) < 2))

    draw(dock, 0)
    page, first = opened(dock), dock.dems.currentLayer()
    press(dock, page.run)
    press(dock, page.kept)
    on_ground(dock, tmp_path, ground)
    wait_for_tasks(dock)
    assert not dock.session.other_ground.any()
    assert page.site_rows is None and "Another DEM" in page.site_warning.text()
    assert not page.kept.isChecked() and "out of date" in page.slide_warning.text()
    assert {"Runout", "One slide"} <= {item.text.split(":")[0] for item in open_items(dock.session)}
    dock.dems.setLayer(first)
    wait_for_tasks(dock)
    assert page.site_rows is not None and page.kept.isChecked()

"""The wall page over the bank: H 12 m at 45°, with its toe on the x axis."""

import json

import numpy as np
import pytest
from qgis.core import QgsProject

from gake.gis.errors import UserError
from gake.gis.fields import sections as f
from gake.gis.tables.soils import BUILT_IN
from gake.plugin.checks.wall_inputs import from_inputs, to_inputs
from gake.plugin.survey.work import Work
from gake.scripts.driving import sketch, wait_for_tasks
from gake.scripts.terrain import memory_layer
from support import ROOT, box, output, point, table, zone


@pytest.fixture
def page(dock):
    for x in (0, 20, 40):
        sketch(dock, "section", [(x, -20), (x, 30)])
    dock.show_tab("checks")
    return dock.checks.wall


def press(dock, button):
    button.click()
    wait_for_tasks(dock)


def red_reach(dock):
    red = zone(dock.session.store.zones, "red")
    return -red.intersection(box(9, -30, 11, 0)).boundingBox().yMinimum()


def test_the_smallest_wall_is_the_algorithms_and_is_kept(dock, page):
    assert dock.checks.title.text() == "Site 1, section 3"
    page.boxes["wall_h"].setValue(1.5)
    assert "Pocket NG" in page.verdicts.text() and "Not yet" in page.outcome.text()
    unwalled = red_reach(dock)
    press(dock, page.smallest)
    (expected, *_) = output(
        "catchwall", INPUT=table(height_m=[12.0], angle_deg=[45.0]), SMALLEST=True
    )
    assert "3 of 3" in page.outcome.text() and "NG" not in page.verdicts.text()
    assert red_reach(dock) == pytest.approx(unwalled), "no line has been drawn"
    dock.session.select("")
    assert not page.check.isEnabled()
    dock.session.select("1")
    for name in ("wall_h", "wall_top", "batter_f"):
        assert page.boxes[name].value() == expected[name]
    dock.session.undo()
    assert page.boxes["wall_h"].value() == 1.5


def test_red_and_the_homes_follow_a_drawn_wall_while_it_is_current(dock, page):
    unwalled, session = red_reach(dock), dock.session
    session.add_wall(np.array([[-9.0, -4], [49, -4]]))
    assert page.boxes["wall_x"].value() == 4 and page.boxes["wall_x"].isReadOnly()
    press(dock, page.check)
    assert red_reach(dock) == pytest.approx(4, abs=0.01)
    homes = memory_layer("Point", [point(10, -2), point(10, -6), point(30, -7)])
    session.houses.choose(QgsProject.instance().addMapLayer(homes))
    assert "Buildings in red: 3 → 1" in page.outcome.text()

    page.boxes["wall_top"].setValue(0.9)
    assert red_reach(dock) == pytest.approx(unwalled) and "Buildings" not in page.outcome.text()
    press(dock, page.check)
    session.add_wall(np.array([[-5.0, -3], [5, -3]]))
    assert red_reach(dock) == pytest.approx(unwalled) and "Out of date" in page.warning.text()
    press(dock, page.check)
    assert "Red stays on sections 1." in page.warning.text()


def test_the_map_keeps_the_wall_whenever_its_check_is_current(dock, page):
    unwalled, session = red_reach(dock), dock.session
    session.add_wall(np.array([[-9.0, -4], [49, -4]]))
    press(dock, page.check)
    own, other = session.soil, next(each for each in BUILT_IN.items() if each[0] != "standard")
    for action in (session.recompute, session.reset_section, lambda: session.use_soil(own)):
        action()
        assert session.saved("wall").is_current and "Red stays" not in page.warning.text()
        assert red_reach(dock) == pytest.approx(4, abs=0.01)
    session.use_soil(other)
    assert not session.saved("wall").is_current and red_reach(dock) > 5
    session.use_soil(own)
    assert session.saved("wall").is_current and red_reach(dock) == pytest.approx(4, abs=0.01)
    page.boxes["wall_top"].setValue(0.9)
    session.recompute()
    assert red_reach(dock) == pytest.approx(unwalled)


@pytest.mark.parametrize(("distances", "holds"), [([4, 4, 4], True), ([4, np.nan, np.nan], False)])
def test_the_profile_shows_an_imported_wall_only_where_red_ends_at_it(dock, page, distances, holds):
    unwalled, session = red_reach(dock), dock.session
    session.commit(Work.of(session.sections.with_columns({f.WALL: distances})), 0)
    (foot,) = (low - session.view.toe_x for name, _, low in session.view.bands() if name == "red")
    assert [foot, red_reach(dock)] == pytest.approx([4 if holds else unwalled] * 2, abs=0.02)
    assert (session.view.wall_foot is not None) == holds


def test_a_result_is_not_kept_for_a_wall_that_changed_meanwhile(dock, page):
    page.check.click()
    page.boxes["wall_h"].setValue(1.5)
    wait_for_tasks(dock)
    assert not dock.session.saved("wall").tables and page.boxes["wall_h"].value() == 1.5


def test_the_conditions_reach_the_check_and_the_report_gets_a_checked_wall(dock, page):
    page.conditions.click()
    page.dialog.backfill.activated.emit(1)
    page.dialog.boxes["phi_g"].setValue(15)
    page.dialog.accept()
    assert (page.wall.gamma_b, page.wall.phi_b) == (20, 35)
    assert "Bearing under the inclined load" in page.verdicts.text()
    dock.checks.report_wanted.disconnect()
    sizes = []
    page.report_wanted.connect(
        lambda: sizes.append(len(dock.session.saved("wall").tables["WALLS"]))
    )
    press(dock, page.report)
    assert sizes == [3 * 4] and "NG on sections 1, 2, 3." in page.warning.text()


def test_the_sensitivity_page_draws_its_bars(dock, page):
    dock.checks.chooser.setCurrentIndex(1)
    picture = dock.checks.sensitivity.picture.grab().toImage()
    colours = {picture.pixelColor(picture.width() // 2, y).name() for y in range(picture.height())}
    assert len(colours) > 3 and not page.isVisible()


def test_stored_walls_open_whole():
    stored = json.loads((ROOT / "tests" / "data" / "wall_inputs_v1.json").read_text("utf-8"))
    assert to_inputs(from_inputs(stored))["wall"].items() >= stored["wall"].items()
    with pytest.raises(UserError, match="newer"):
        from_inputs({**stored, "version": 99})


def test_a_wall_that_ends_with_the_site_is_told_how_far_to_go_on(dock, page):
    dock.session.add_wall(np.array([[0.0, -4], [40, -4]]))
    press(dock, page.check)
    assert "up to 8.5 m" in page.outcome.text() and "earlier" not in page.warning.text()

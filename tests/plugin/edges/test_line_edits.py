"""Correcting the line itself. The bank is 12 m high at 45°, with its toe on y = 0."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from surveying import drag, draw, northings, on_ground

from gake.gis.errors import UserError
from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.gis.tables.table import Table
from gake.plugin.drags.sections import Drag
from gake.plugin.edges import line_edits
from gake.plugin.survey.checklist import open_items
from gake.scripts.driving import RIGHT, click, pixel
from gake.scripts.terrain import line_layer, memory_layer
from support import box, profile, run, zone

EVERY_15 = range(-60, 61, 15)


def toes(dock):
    return line_ends(dock.session.sections)[:, 0]


def test_one_gesture_moves_the_toe_smoothly_with_the_zones_following(dock):
    draw(dock, *EVERY_15)
    session = dock.session
    drag(dock, (0, 0), (0, -4), drop=False)
    for y in (-3, -5, -4):
        dock.tools["edit"]._drag.move(np.array([0.0, y]))
    shown = dock.overlay.zones["yellow"].asGeometry()
    assert shown.boundingBox().yMinimum() == pytest.approx(-28, abs=0.1)
    assert toes(dock)[:, 1] == pytest.approx(0, abs=0.05)
    QTest.mouseRelease(dock.canvas.viewport(), Qt.MouseButton.LeftButton)
    assert toes(dock)[:, 1] == pytest.approx([0, 0, 0, -2, -4, -2, 0, 0, 0], abs=0.05)
    assert session.sections.texts(f.TOE_FROM).tolist().count("line") == 3
    assert session.sections.numbers(f.ANGLE)[4] == pytest.approx(36.87, abs=0.2)
    assert dock.sections.profile.basis.startswith("Toe: given line")
    assert not session.sections.numbers(f.ADJUSTED).any()
    assert shown.symDifference(zone(session.store.zones, "yellow")).area() < 1
    assert northings(dock, "crest", -15, 0) == pytest.approx([12, 12], abs=0.1)
    session.undo()
    assert northings(dock, "toe", 0) == pytest.approx([0], abs=0.05)


def test_a_drag_between_sections_adds_one_and_escape_changes_nothing(dock):
    draw(dock, 0, 20, 40)
    work = dock.session.work
    drag(dock, (10, 12), (10, 15), drop=False)
    QTest.keyClick(dock.canvas, Qt.Key.Key_Escape)
    assert dock.session.work is work and dock.overlay.draft.asGeometry().isEmpty()
    drag(dock, (10, 12), (10, 15))
    assert line_ends(dock.session.sections)[1] == pytest.approx(
        np.array([[10, 0], [10, 15]]), abs=0.1
    )
    assert dock.session.sections.texts(f.SECTION_NAME)[1] == "1a"


def test_a_selected_stretch_moves_as_a_whole(dock):
    draw(dock, *EVERY_15)
    dock.session.select_row(2, range(2, 6))
    drag(dock, (-8, 0), (-7, -3))
    assert toes(dock)[:, 1] == pytest.approx([0, 0, -3, -3, -3, -3, 0, 0, 0], abs=0.05)
    assert dock.session.chosen.tolist() == [2, 3, 4, 5]


def test_a_sketch_replaces_a_stretch_and_its_bends_get_sections(dock):
    draw(dock, 0, 20, 40, 60)
    session = dock.session
    (redraw, *_) = [
        a
        for a in dock.tools["edit"].menu_at(pixel(dock.canvas, (50, 0))).actions()
        if not a.isSeparator()
    ]
    redraw.trigger()
    for point in [(70, -1), (40, -1), (35, -1.25), (30, -1), (26, -4), (20, -1)]:
        click(dock.canvas, point)
    click(dock.canvas, (20, -1), RIGHT)
    expected = [[0, 0], [20, -1], [26, -4], [30, -1], [40, -1], [60, -1], [70, -1]]
    assert toes(dock) == pytest.approx(np.array(expected), abs=0.05)
    assert northings(dock, "toe", 35) == pytest.approx([-1.25], abs=0.01)
    assert zone(session.store.zones, "yellow").boundingBox().yMinimum() == pytest.approx(
        -28, abs=0.1
    )

    session.select_row(2)
    session.delete_section()
    assert northings(dock, "toe", 26) == pytest.approx([-4], abs=0.01)
    assert [item.row for item in open_items(session) if "cut a corner" in item.text] == [1]


def test_a_layer_in_any_crs_gives_its_nearest_or_its_selected_lines(dock):
    draw(dock, 0, 20, 40)
    lines = line_layer([[(-200, y), (10, y), (30, y - 2), (200, y - 2)] for y in (-1, -5, 13)])
    layer = run(
        "native:reprojectlayer", INPUT=lines, TARGET_CRS=QgsCoordinateReferenceSystem("EPSG:6668")
    )["OUTPUT"]
    QgsProject.instance().addMapLayer(layer)
    menu = dock.tool_bar.line_menus[0].layers
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    assert northings(dock, "toe", 0.1, 10, 30, 39.9) == pytest.approx([-1, -1, -3, -3], abs=0.02)
    assert toes(dock)[[0, -1], 0] == pytest.approx([0, 40], abs=0.05)
    layer.selectByIds([2])
    menu.actions()[0].trigger()
    assert toes(dock)[[0, -1], 1] == pytest.approx([-5, -7], abs=0.02)


def test_what_cannot_be_done_is_refused_and_a_lost_zone_is_named(dock):
    draw(dock, 0, 20, 40)
    session, work = dock.session, dock.session.work
    for points, cause in ((14, "must not cross"), (-70, "beside the line")):
        with pytest.raises(UserError, match=cause):
            line_edits.redraw(session, 0, np.array([[-1.0, points], [41, points]]))
    assert session.work is work
    line_edits.redraw(session, 0, np.array([[0.0, -12], [40, -12]]))
    assert "section 1, 2, 3" in dock.messages[-1]
    line_edits.redraw(session, 0, np.array([[0.0, -1], [40, -1]]))
    assert session.sections.numbers(f.ANGLE) == pytest.approx(42.7, abs=0.2)


def test_a_ring_is_dragged_at_its_seam(dock, tmp_path):
    on_ground(dock, tmp_path, lambda x, y: np.clip(40 - np.hypot(x, y), 0, 12))
    session = dock.session
    for turn in np.radians(np.arange(0, 360, 20)):
        session.add_section(np.outer([55, 15], [np.cos(turn), np.sin(turn)]))
    seam = session.lines().chains[0][0][0]
    held = line_edits.LineDrag(session, seam)
    held.move(seam / 10)
    held.keep()
    out = np.sort(np.hypot(*toes(dock).T) - 40)[::-1]
    assert len(out) == 18 and out[:3] == pytest.approx([4, 2.2, 2.2], abs=0.3)


def test_a_section_added_at_a_bend_leaves_no_gap_in_the_slope_above(dock, tmp_path):
    on_ground(dock, tmp_path, profile((0, 0), (8, 8), (36, 8), (42, 14)))
    for x in (0, 24):
        dock.session.add_section(np.array([[x, -10.0], [x, 55]]))
    drag(dock, (12, 0), (12, -2))
    assert dock.session.sections.numbers(f.SECTION).tolist() == [1, 1, 2, 2, 3, 3]
    assert zone(dock.session.store.zones, "red").contains(box(0.1, 33, 23.9, 36.5))


def test_a_lone_section_follows_its_line(dock):
    draw(dock, 0)
    drag(dock, (2.75, 0), (2.75, -2))
    assert toes(dock)[:, 1] == pytest.approx(-2, abs=0.4)


def test_a_surveyed_line_gives_its_heights_until_it_is_dragged(dock, tmp_path):
    """It falls from 0.5 m below the DEM's level at x = 0 to 1.3 m below at x = 40."""
    draw(dock, 0, 20, 40)
    session = dock.session
    for first, last in ((9.7, 8.5), (49.7, 48.5)):
        line = QgsGeometry.fromWkt(f"LineStringZ (-10 -1 {first}, 50 -1 {last})")
        dock.bar.clearWidgets()
        line_edits.take_from(session, 0, Table.read(memory_layer("LineStringZ", [line])))
        assert ("datum" in dock.messages[-1]) == (first < 10)
    assert "own heights: 3" in dock.messages[-1]
    assert session.sections.numbers(f.HEIGHT) == pytest.approx([12.5, 12.9, 13.3], abs=0.05)

    session.project.write(str(tmp_path / "job.qgz"))
    session.project.read(str(tmp_path / "job.qgz"))
    session.select_row(1)
    held = Drag(session)
    for east in (2.0, 5.0):
        held.slide(np.array([east, 1]))
    assert session.view.value(f.HEIGHT) == pytest.approx(13, abs=0.05)
    assert dock.sections.profile.basis.startswith("Toe: given 3D line")
    held.keep()
    draw(dock, 10)
    line_edits.redraw(session, 1, np.array([[0.0, 13], [40, 13]]))
    line_edits.reset(session, 1)
    session.recompute()
    assert session.sections.numbers(f.HEIGHT) == pytest.approx([12.5, 12.7, 13, 13.3], abs=0.05)

    line_edits.redraw(session, 0, np.array([[24.0, -1.3], [40, -1.3]]))
    session.select_row(1)
    held = Drag(session)
    held.turn(np.array([10.0, -20]))
    held.keep()
    assert session.sections.numbers(f.HEIGHT) == pytest.approx([12.5, 12.7, 12, 12], abs=0.05)


def test_a_line_that_is_dragged_too_far_waits_where_it_last_could_be(dock):
    draw(dock, 0, 20, 40)
    held = line_edits.LineDrag(dock.session, np.array([20.0, 0]))
    for north in (3, 15):
        held.move(np.array([0.0, north]))
    held.keep()
    assert toes(dock)[1] == pytest.approx([20, 3], abs=0.05)


def test_going_back_to_the_ground_leaves_the_proposed_part_of_a_line(dock, tmp_path):
    """The middle section ends on the join of its neighbours' crests, under its own."""
    on_ground(dock, tmp_path, lambda x, y: np.clip(y, 0, 12 + 6 * (abs(x - 10) < 4)))
    draw(dock, 0, 20, 40, 10)
    line_edits.redraw(dock.session, 1, np.array([[20.0, 14], [40, 14]]))
    line_edits.reset(dock.session, 1)
    assert line_ends(dock.session.sections)[:, 1, 1] == pytest.approx(12, abs=0.2)

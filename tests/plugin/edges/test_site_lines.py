"""Lines, sections and zones agree, and a section ends on the site's lines."""

import numpy as np
import pytest
from qgis.PyQt.QtWidgets import QPushButton
from surveying import draw, northings, on_ground

from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.plugin.drags.sections import Drag
from gake.plugin.edges import line_edits
from gake.scripts.driving import sketch
from support import bank, profile


def spur(x, y):
    """A bank of 12 m whose toe comes 8 m forward, round x = 10."""
    return np.clip(y + 8 * (np.abs(x - 10) < 5), 0, 12)


def test_a_section_beyond_the_end_extends_the_lines_and_a_hand_takes_them_along(dock):
    draw(dock, 0, 20, 45)
    drag = Drag(dock.session)
    drag.move_end(0, np.array([45.0, -3]))
    drag.keep()
    assert northings(dock, "toe", 0, 20, 45) == pytest.approx([0, 0, -3], abs=0.1)
    assert northings(dock, "crest", 0, 45) == pytest.approx([12, 12], abs=0.1)
    dock.session.undo()
    assert northings(dock, "toe", 45) == pytest.approx([0], abs=0.1)


def test_a_join_near_sections_binds_with_a_word_and_the_grounds_toe_is_offered(dock, tmp_path):
    on_ground(dock, tmp_path, spur)
    draw(dock, 0, 20, 10)
    assert line_ends(dock.session.selected)[0, 0, 1] == pytest.approx(0, abs=0.1)
    assert "own toe is 8.0 m beyond" in dock.messages[-1]
    dock.bar.currentItem().findChild(QPushButton).click()
    assert northings(dock, "toe", 0, 10, 20) == pytest.approx([0, -8, 0], abs=0.2)


def test_a_join_between_distant_sections_gives_way_to_the_ground(dock, tmp_path):
    on_ground(dock, tmp_path, spur)
    draw(dock, -12, 32, 10)
    assert northings(dock, "toe", -12, 10, 32) == pytest.approx([0, -8, 0], abs=0.2)


def test_drawn_slid_and_turned_sections_end_on_the_users_line(dock):
    session = dock.session
    draw(dock, -20, 20)
    line_edits.redraw(session, 0, np.array([[-20.0, -2], [20, -4]]))
    draw(dock, 0)
    for move in (lambda d: d.slide(np.array([10.0, 6])), lambda d: d.turn(np.array([14.0, -20]))):
        drag = Drag(session)
        move(drag)
        drag.keep()
        x, y = line_ends(session.selected)[0, 0]
        assert x >= 9.99 and y == pytest.approx(-3 - x / 20, abs=0.01)
        assert session.selected.texts(f.TOE_FROM)[0] == "line"
    assert session.sections.numbers(f.HEIGHT) == pytest.approx(12, abs=0.1)


def test_each_of_two_slopes_keeps_to_its_own_lines(dock, tmp_path):
    on_ground(dock, tmp_path, profile((0, 0), (8, 8), (36, 8), (42, 14)))
    session = dock.session
    for x in (0, 20, 10, 25):
        session.add_section(np.array([[x, -10.0], [x, 55]]))
    drag = Drag(session)
    drag.slide(np.array([-10.0, 2]))
    drag.keep()
    expected = np.tile([[0, 8], [36, 42]], (4, 1))
    assert line_ends(session.sections)[:, :, 1] == pytest.approx(expected, abs=0.3)


def test_other_ground_moves_the_proposed_lines_and_not_the_users(dock, tmp_path):
    session = dock.session
    draw(dock, 0, 20, 40, 60, 10)
    line_edits.redraw(session, 0, np.array([[40.0, -0.4], [60, -0.4]]))
    on_ground(dock, tmp_path, lambda x, y: bank(22, 45)(x, y + 5))
    session.recompute()
    assert northings(dock, "toe", 0, 10, 40, 60) == pytest.approx([-5, -5, -0.4, -0.4], abs=0.1)
    assert northings(dock, "crest", 0, 10, 60) == pytest.approx([17] * 3, abs=0.2)
    dock.tool_bar.line_menus[0].reset.trigger()
    assert northings(dock, "toe", 40, 60) == pytest.approx([-5, -5], abs=0.1)
    assert set(session.work.edges.texts(f.EDGE_FROM)) == {"site"}


def test_a_toe_line_is_a_guide_or_the_toe_itself(dock):
    points = [(-40, -2), (-7, -2.25), (3, -4), (40, -2)]
    sketch(dock, "toe_line", points)
    assert northings(dock, "toe", -30, 3, 30) == pytest.approx(0, abs=0.2)
    dock.session.delete_site()
    dock.tool_bar.exact.setChecked(True)
    sketch(dock, "toe_line", points)
    assert northings(dock, "toe", -7, 3) == pytest.approx([-2.25, -4], abs=0.02)
    assert set(dock.session.sections.texts(f.TOE_FROM)) == {"line"}
    assert dock.session.lines().unfollowed() == []


def test_a_slid_section_keeps_to_the_proposed_lines_where_the_ground_has_a_wide_bench(
    dock, tmp_path
):
    """Between the sections its own profile would end at the bench, with half the height."""
    bench = profile((0, 0), (10, 10), (32, 10), (34, 20))
    on_ground(
        dock, tmp_path, lambda x, y: np.where(abs(x - 6) < 3, bench(x, y), np.clip(y / 1.7, 0, 20))
    )
    for x in (-15, 15, 0):
        dock.session.add_section(np.array([[x, -10.0], [x, 50]]))
    drag = Drag(dock.session)
    drag.slide(np.array([6.0, 0]))
    drag.keep()
    assert line_ends(dock.session.selected)[0, :, 1] == pytest.approx([0, 34], abs=0.3)
    assert dock.session.selected.numbers(f.HEIGHT) == pytest.approx(20, abs=0.3)


def test_a_section_on_the_slope_above_is_not_bound_to_the_lines_below(dock, tmp_path):
    on_ground(dock, tmp_path, profile((0, 0), (8, 8), (36, 8), (42, 14)))
    for x, start, end in ((0, -10.0, 15), (20, -10.0, 15), (10, 30.0, 50)):
        dock.session.add_section(np.array([[x, start], [x, end]]))
    assert line_ends(dock.session.selected)[0, :, 1] == pytest.approx([36, 42], abs=0.3)

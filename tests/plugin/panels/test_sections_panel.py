"""The list of sections, its boxes and the profile, over slopes that all differ."""

import numpy as np
import pytest
from worked_job import (
    SITES,
    TALL,
    Slope,
    draw_sections,
    drawn_by,
    numbers_in,
    stepped_dem,
)

from gake.scripts.driving import move, on_profile


@pytest.fixture(scope="module")
def bank_dem(tmp_path_factory):
    return stepped_dem(tmp_path_factory)


def listed(dock):
    view = dock.sections.list
    titles = [view.headerItem().text(n) for n in range(view.columnCount())]
    items = map(view.topLevelItem, range(view.topLevelItemCount()))
    return [{title: item.text(n) for n, title in enumerate(titles)} for item in items]


def assert_listed(row, slope):
    figures = [numbers_in(row[title])[0] for title in ("H (m)", "θu (°)", "Red", "Yellow")]
    assert figures == pytest.approx([slope.height, slope.angle, slope.red, slope.yellow], abs=0.15)


def test_each_row_has_its_sections_figures_and_selects_it(dock):
    draw_sections(dock, SITES["East"])
    assert [row["Section"] for row in listed(dock)] == ["1", "2", "3"]
    for row, slope in zip(listed(dock), SITES["East"]):
        assert_listed(row, slope)
    panel = dock.sections
    panel.list.setCurrentItem(panel.list.topLevelItem(1))
    assert panel.toe.value() - panel.crest.value() == pytest.approx(TALL.run, abs=0.15)
    (at_toe,) = (text for text in drawn_by(panel.profile).texts if text.startswith("X 0 m"))
    assert numbers_in(at_toe) == pytest.approx([0, TALL.fsm(0), TALL.fsa(0)], abs=0.2)
    move(panel.profile, on_profile(dock, panel.toe.value() + 5))
    (reading,) = (text for text in drawn_by(panel.profile).texts if "   Fsm" in text)
    x, fsm, fsa = numbers_in(reading)[-3:]
    assert x == pytest.approx(5, abs=0.3)
    assert [fsm, fsa] == pytest.approx([TALL.fsm(x), TALL.fsa(x)], rel=0.02)


def test_each_box_changes_its_own_figure_of_the_selected_section(dock):
    draw_sections(dock, SITES["East"][:2])
    panel = dock.sections
    panel.toe.setValue(panel.toe.value() + 4)
    assert_listed(listed(dock)[1], Slope(22, np.degrees(np.arctan(22 / (TALL.run + 4)))))
    assert listed(dock)[1][""] == "Adjusted"
    panel.reset.click()
    assert_listed(listed(dock)[1], TALL)
    panel.surveyed.setValue(18)
    panel.surveyed_angle.setValue(55)
    assert_listed(listed(dock)[1], Slope(18, 55))
    assert (panel.surveyed.value(), panel.surveyed_angle.value()) == (18, 55)
    assert_listed(listed(dock)[0], SITES["East"][0])
    assert listed(dock)[0][""] == ""
    assert "θu 35.4° → 55.0°" in dock.messages[-1]

    # A doubt asks for a tick, which lapses with the next change.
    session = dock.session
    assert not panel.checked.isVisible()
    panel.surveyed_angle.setValue(80)
    row, name = session.row, listed(dock)[session.row]["Section"]
    assert [each[""] for each in listed(dock)].count("Needs a check") == 1
    assert "over 75°" in panel.note.text() and panel.checked.isVisible()
    session.select_row(1 - row)
    first = dock.site.checklist.item(0)
    assert first.text().endswith(f": section {name}")
    count = dock.site.checklist.count()
    assert dock.status.to_check.text() == f"To check: {count}"
    dock.site.checklist.itemClicked.emit(first)
    assert session.row == row
    panel.checked.click()
    assert listed(dock)[row][""] == "Checked" and dock.site.checklist.count() == count - 1
    panel.surveyed_angle.setValue(82)
    assert listed(dock)[row][""] == "Needs a check"

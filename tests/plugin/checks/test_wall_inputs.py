"""Each of the wall page's controls reaches the check of the right section."""

import pytest
from worked_job import (
    SITES,
    box_beside,
    draw_sections,
    drawn_by,
    numbers_in,
    stepped_dem,
)

from gake.core.walls.shape import Wall
from gake.gis.fields import DECLARED
from gake.plugin.checks.wall_inputs import to_inputs
from gake.scripts.driving import wait_for_tasks


@pytest.fixture(scope="module")
def bank_dem(tmp_path_factory):
    return stepped_dem(tmp_path_factory)


SIZE = {"wall_x": 3.2, "wall_h": 5, "wall_top": 0.7, "fence_h": 1.2}
SIZE |= {"batter_f": 0.4, "batter_b": 0.1, "fill_h": 1.5, "embed_m": 0.6}
CONDITIONS = {"gamma_b": 17, "phi_b": 33, "k_least": 0.21, "mu": 0.16, "adhesion": 2, "qu": 840}
CONDITIONS |= {"passive": 0.15, "phi_g": 41, "coh_g": 55, "gamma_g": 19, "gamma_c": 24}
CONDITIONS |= {"sigma_ck": 21, "kh": 0.12, "alpha": 0.55, "board_req": 0.3}
TITLES = {"X (m)": 3.2, "Height (m)": 5, "Top (m)": 0.7, "Fence (m)": 1.2, "Front 1:n": 0.4}
TITLES |= {"Back 1:n": 0.1, "Backfill (m)": 1.5, "Embedded (m)": 0.6}


def test_what_is_typed_is_checked_drawn_and_judged_section_by_section(dock):
    draw_sections(dock, SITES["East"][:2])
    dock.show_tab("checks")
    page = dock.checks.wall
    dock.session.save("wall", to_inputs(Wall(**{**SIZE, "fence_h": 0})))
    box_beside(page, "Fence (m)").setValue(1.2)
    assert {title: box_beside(page, title).value() for title in TITLES} == TITLES
    page.conditions.click()
    for name, value in CONDITIONS.items():
        page.dialog.boxes[name].setValue(value)
    page.dialog.accept()
    page.check.click()
    wait_for_tasks(dock)
    cases = dock.session.saved("wall").tables["WALLS"]
    typed = SIZE | CONDITIONS
    assert {name: cases.numbers(DECLARED[name])[0] for name in typed} == pytest.approx(typed)
    assert "passes on 1 of 2" in page.outcome.text()
    assert "NG on sections 2." in page.warning.text()
    assert page.verdicts.text() == "This section: Sliding (Impact) NG."
    assert "B = 3.20" in drawn_by(page.picture).texts
    dock.session.select_row(0)
    assert page.verdicts.text() == "This section: OK."
    page.case.setCurrentText("Impact")
    page.case.activated.emit(page.case.currentIndex())
    (impact,) = (text for text in drawn_by(page.picture).texts if text.startswith("Impact force"))
    assert numbers_in(impact) == pytest.approx([0.55 * SITES["East"][0].fsm(3.2)], abs=0.3)

"""The tornado of the selected section."""

import pytest
from worked_job import (
    SITES,
    Slope,
    draw_sections,
    drawn_by,
    numbers_in,
    stepped_dem,
)


@pytest.fixture(scope="module")
def bank_dem(tmp_path_factory):
    return stepped_dem(tmp_path_factory)


def test_the_base_case_and_the_swings_are_the_selected_sections(dock):
    draw_sections(dock, SITES["East"][:2])
    dock.soil.boxes["phi"].setValue(27)
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Sensitivity")
    page, slope = dock.checks.sensitivity, Slope(22, 41, phi=27)
    for index, figure in enumerate((Slope.fsm, Slope.fsa, lambda each, _: each.red)):
        page.target.setCurrentIndex(index)
        page.target.activated.emit(index)
        texts = drawn_by(page.picture).texts
        (base,) = (text for text in texts if text.startswith("Base case"))
        assert numbers_in(base) == pytest.approx([figure(slope, 0)], abs=0.2)
        assert page.target.currentText() in texts
        swing = figure(Slope(70, 41, phi=27), 0) - figure(Slope(5, 41, phi=27), 0)
        assert float(texts[texts.index("H  5–70") + 1]) == pytest.approx(swing, abs=0.2)

"""Each of the stability page's boxes reaches the model, over the bank: H 12 m at 45°."""

import json

import numpy as np
import pytest
from worked_job import (
    Slope,
    box_beside,
    draw_sections,
    drawn_by,
    numbers_in,
)

from gake.gis.fields import stability as s
from gake.plugin.checks.stability_inputs import METHODS
from gake.report.drawing.pen import RED
from gake.scripts.driving import wait_for_tasks

TYPED = {"c (kN/m²)": 7, "φ (°)": 33, "γ (kN/m³)": 17, "Water at (m)": 1.4, "kh": 0.12}
TYPED |= {"Crack (m)": 0.8, "Filled (m)": 0.3, "Target Fs": 1.6, "Least (m)": 0.9}


@pytest.fixture
def page(dock):
    draw_sections(dock, [Slope(12, 45)])
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Slope stability")
    return dock.stability


def computed(dock, page):
    page.run.click()
    wait_for_tasks(dock)
    return json.loads(page.results.texts(s.MODEL)[0])


def test_what_is_typed_is_computed(dock, page):
    for title, value in TYPED.items():
        box_beside(page.form, title).setValue(value)
    page.form.parallel.setChecked(False)
    page.form.parallel.click()
    page.method.activated.emit(list(METHODS).index("janbu"))
    model, results = computed(dock, page), page.results
    assert [model["layers"][0][name] for name in ("c", "phi", "gamma")] == [7, 33, 17]
    assert (model["kh"], model["seepage"]) == (0.12, "parallel")
    assert model["crack"] == {"depth": 0.8, "water": 0.3}
    assert np.interp(6, *np.transpose(model["water_table"])) == pytest.approx(56 - 1.4, abs=0.1)
    assert results.texts(s.METHOD)[0] == "janbu"
    assert (results.numbers(s.TARGET_FS)[0], results.numbers(s.MIN_DEPTH)[0]) == (1.6, 0.9)
    assert {title: box_beside(page.form, title).value() for title in TYPED} == TYPED


def test_the_back_calculated_strength_and_the_slip_are_shown(dock, page):
    box_beside(page.form, "Present Fs").setValue(1.35)
    box_beside(page.form, "Target Fs").setValue(1.6)
    soil, results = computed(dock, page)["layers"][0], page.results
    need, strength = map(numbers_in, page.board.canvas.caption[-2:])
    assert need == pytest.approx(results.numbers(s.NEED), abs=0.06) and need[0] > 0
    assert strength == pytest.approx([soil["c"], 30], abs=0.006)
    dock.show_tab("sections")
    drawn, profile = drawn_by(dock.sections.profile), dock.sections.profile
    assert "Fs = 1.35" in drawn.texts
    (slip,) = (line for colour, _, line in drawn.lines if colour == RED)
    for pixel in slip[[0, -1], 0]:
        assert profile.view.crest_x - 6 < profile.ground_plot.x_of(pixel) < profile.view.toe_x + 6


def test_the_friction_angle_can_be_solved_for(dock, page):
    box_beside(page.form, "Present Fs").setValue(1.35)
    page.form.unknown.activated.emit(1)
    soil = computed(dock, page)["layers"][0]
    assert page.results.numbers(s.FS)[0] == pytest.approx(1.35, abs=0.01)
    assert soil["c"] == 5 and soil["phi"] > 30

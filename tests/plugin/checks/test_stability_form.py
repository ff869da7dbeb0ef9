"""Each of the stability page's boxes reaches the model, over the bank: H 12 m at 45°."""

import json
from dataclasses import replace

import numpy as np
import pytest
from worked_job import (
    Slope,
    box_beside,
    draw_sections,
    drawn_by,
    numbers_in,
)

from gake.core.stability.model import Load
from gake.core.stability.sketch import Sketch, Stratum
from gake.gis.fields import stability as s
from gake.plugin.checks.stability_board import Part
from gake.plugin.checks.stability_form import Form
from gake.plugin.checks.stability_inputs import METHODS, Inputs
from gake.report.drawing.pen import RED
from gake.scripts.driving import wait_for_tasks
from gake.stages.stability.analysis import Aims

TYPED = {"c (kN/m²)": 7, "φ (°)": 33, "γ (kN/m³)": 17, "Water at (m)": 1.4, "kh": 0.12}
TYPED |= {
    "Crack (m)": 0.8,
    "Filled (m)": 0.3,
    "Target Fs": 1.6,
    "Least (m)": 0.9,
    "Present Fs": 1.15,
}


def typed_inputs():
    form, ground = Form(), np.array([[-9.0, 50], [0, 50], [12, 62], [21, 62]])
    edits = [Inputs(Sketch.usual(30, 18))]
    form.edited.connect(edits.append)
    for title, value in TYPED.items():
        form.show_inputs(edits[-1], ground)
        box_beside(form, title).setValue(value)
    for act in (form.parallel.click, lambda: form.unknown.activated.emit(1)):
        form.show_inputs(edits[-1], ground)
        act()
    return edits[-1]


def computed(dock):
    dock.stability.run.click()
    wait_for_tasks(dock)
    results = dock.stability.results
    return json.loads(results.texts(s.MODEL)[0]), results


def test_what_is_typed_is_computed_and_shown(dock):
    draw_sections(dock, [Slope(12, 45)])
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Slope stability")
    page, inputs = dock.stability, typed_inputs()

    aims = Aims(target_fs=inputs.aims.target_fs)
    page.form.edited.emit(replace(page.inputs, aims=aims))
    model, results = computed(dock)
    need = numbers_in(page.board.canvas.caption[-1])
    assert need == pytest.approx(results.numbers(s.NEED), abs=0.06) and need[0] > 0
    profile = dock.sections.profile
    drawn = drawn_by(profile)
    (slip,) = (line for colour, _, line in drawn.lines if colour == RED)
    assert f"Fs = {results.numbers(s.FS)[0]:.2f}" in drawn.texts
    for pixel in slip[[0, -1], 0]:
        assert profile.view.crest_x - 6 < profile.ground_plot.x_of(pixel) < profile.view.toe_x + 6

    page.form.edited.emit(inputs)
    page.method.activated.emit(list(METHODS).index("fellenius"))
    assert {title: box_beside(page.form, title).value() for title in TYPED} == TYPED
    assert page.inputs.unknown.value == 1 and page.inputs.aims == Aims(1.6, 1.15)
    page.form.edited.emit(replace(page.inputs, aims=Aims()))  # back-calculating is slow
    model, results = computed(dock)
    soil = model["layers"][0]
    assert (soil["c"], soil["phi"], soil["gamma"]) == (7, 33, 17)
    assert model["kh"] == 0.12 and model["crack"] == {"depth": 0.8, "water": 0.3}
    assert (model["seepage"] == "parallel") != Sketch.usual(30, 18).parallel_seepage
    assert np.interp(6, *np.transpose(model["water_table"])) == pytest.approx(56 - 1.4, abs=0.1)
    assert results.texts(s.METHOD)[0] == "fellenius"
    assert results.numbers(s.MIN_DEPTH)[0] == 0.9
    assert page.report.isEnabled() and page.board.canvas.caption


def test_a_box_or_a_remover_acts_on_the_chosen_layer_or_load_alone():
    form, ground = Form(), np.array([[-9.0, 50], [0, 50], [12, 62], [21, 62]])
    strata = Stratum(7, 28, 19), Stratum(3, 17, 16, 1.5), Stratum(40, 36, 21, 4.0)
    sketch = Sketch(strata, 2.5, (Load(13, 15, 12), Load(16, 19, 23)), 1.5, 0.9)
    edits = []
    form.edited.connect(lambda inputs: edits.append(inputs.sketch))

    def after(act):
        form.show_inputs(Inputs(sketch), ground)
        form.choose(Part("layer", 1))
        form.choose(Part("load", 1))
        act()
        return edits[-1]

    def typed(title, value):
        return after(lambda: box_beside(form, title).setValue(value))

    assert [load.q for load in typed("q (kN/m²)", 31).loads] == [12, 31]
    assert [each.c for each in typed("c (kN/m²)", 5).strata] == [7, 5, 40]
    assert [each.top for each in typed("Top at (m)", 2.2).strata] == [0, 2.2, 4]
    assert typed("Seam (m)", 0.3).strata[1].thickness == 0.3
    assert typed("Crack (m)", 0.6).crack_w == 0.6
    assert after(form.removers["load"].click).loads == sketch.loads[:1]
    assert [each.c for each in after(form.removers["layer"].click).strata] == [7, 40]
    assert np.isnan(after(form.removers["water"].click).water)

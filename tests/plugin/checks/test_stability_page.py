import json

import numpy as np
import pytest
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction

from gake.core.stability.sketch import Sketch, Stratum
from gake.gis.fields import stability as s
from gake.gis.geometry.frame import frame_at
from gake.plugin.checks.stability_inputs import from_record
from gake.scripts.driving import LEFT, PLAIN, RIGHT, move, sketch, wait_for_tasks
from support import ROOT, run


@pytest.fixture
def page(dock):
    sketch(dock, "section", [(0, -20), (0, 30)])
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Slope stability")
    return dock.stability


def at(page, x, z):
    page.board.canvas.grab()
    return QPoint(*(round(v) for v in page.board.canvas.plot.at(x, z)))


def draw(page, tool, points):
    QTest.mouseClick(page.board.tools[tool], LEFT)
    for each in points:
        QTest.mouseClick(page.board.canvas, LEFT, PLAIN, at(page, *each))
    if tool != "load":
        QTest.mouseClick(page.board.canvas, RIGHT, PLAIN, at(page, *points[-1]))


def drag(page, start, end):
    canvas, start, end = page.board.canvas, at(page, *start), at(page, *end)
    QTest.mousePress(canvas, LEFT, PLAIN, start)
    move(canvas, end, LEFT)
    QTest.mouseRelease(canvas, LEFT, PLAIN, end)


def computed(dock):
    dock.stability.run.click()
    wait_for_tasks(dock)
    return dock.stability.results.numbers(s.FS)[0]


def test_the_usual_soil_gives_the_toolboxs_result(dock, page, bank_dem):
    before = dock.sections.profile.grab().toImage()
    expected = run("limitequilibrium", INPUT=dock.session.store.sections, DEM=bank_dem)["FS"]
    assert computed(dock) == pytest.approx(expected, abs=0.001)
    assert dock.sections.profile.grab().toImage() != before
    assert "default" in page.note.text()
    sketch(dock, "section", [(20, -20), (20, 30)])
    assert page.results is None and not page.report.isEnabled()
    dock.session.undo()
    assert f"{expected:.3f}" in page.board.canvas.caption[0]


def test_layers_water_and_a_load_are_drawn(dock, page, tmp_path):
    draw(page, "rock", [(20, 46), (-5, 46)])
    draw(page, "layer", [(-5, 48), (20, 54)])
    for name, value in (("thickness", 0.3), ("soil_c", 1), ("soil_phi", 10)):
        page.boxes[name].setValue(value)
    draw(page, "water", [(-5, 52), (8, 52), (20, 55)])
    draw(page, "load", [(12, 62), (16, 62)])
    page.boxes["target_fs"].setValue(1.2)
    fs = computed(dock)
    model = json.loads(page.results.texts(s.MODEL)[0])
    assert [each["phi"] for each in model["layers"]] == [30, 10, 30, 37]
    assert [model["loads"][0][key] for key in ("x1", "x2", "q")] == pytest.approx(
        [12, 16, 10], abs=0.3
    )
    water = np.interp([-4, 8], *np.transpose(model["water_table"]))
    assert water == pytest.approx([50, 52], abs=0.3)  # no pond over the toe
    assert "kN/m" in page.board.canvas.caption[-1]
    page.save_model(tmp_path / "model.json")
    assert run("limitequilibrium", MODEL=str(tmp_path / "model.json"))["FS"] == pytest.approx(
        fs, rel=0.01
    )


def test_points_are_dragged_added_and_removed(dock, page):
    drag(page, (-4, 48), (-4, 47))
    assert page.boxes["cover_m"].value() == pytest.approx(3, abs=0.3)
    draw(page, "water", [(-5, 49), (18, 56)])
    drag(page, (18, 56), (18, 58))
    assert page.inputs.sketch.water[1] == pytest.approx([18, 58], abs=0.4)
    QTest.mouseDClick(
        page.board.canvas, LEFT, PLAIN, at(page, *page.inputs.sketch.water.mean(axis=0))
    )
    QTest.mouseClick(page.board.canvas, RIGHT, PLAIN, at(page, *page.inputs.sketch.water[0]))
    assert page.inputs.sketch.water[:, 0] == pytest.approx([6.5, 18], abs=0.5)
    dock.session.undo()
    assert len(page.inputs.sketch.water) == 3
    QTest.mouseClick(page.board.tools["layer"], LEFT)
    QTest.mouseClick(page.board.canvas, LEFT, PLAIN, at(page, 0, 45))
    QTest.keyClick(page.board.canvas, Qt.Key.Key_Escape)
    assert len(page.inputs.sketch.strata) == 2 and not page.board.tools["layer"].isChecked()


def test_a_result_does_not_outlive_its_inputs(dock, page):
    page.run.click()
    page.boxes["soil_c"].setValue(0.5)
    wait_for_tasks(dock)
    assert page.results is None and page.boxes["soil_c"].value() == 0.5
    computed(dock)
    dock.session.use_soil(("own", type(dock.session.soil[1])(phi=25)))
    assert page.results is None and "out of date" in page.note.text()
    assert page.boxes["soil_c"].value() == 0.5


def test_saved_inputs_of_version_1_stay_on_the_ground(dock, page):
    """The toe is now 3 m farther out than it was."""
    record = json.loads((ROOT / "tests" / "data" / "stability_inputs_v1.json").read_text())
    crs, ends = dock.session.sections.crs, np.array([[0, -3.0], [0, 10]])
    inputs = from_record(
        record, ends, frame_at(crs, ends[0], dock.session.project.transformContext(), "")
    )
    assert inputs.sketch.water == pytest.approx(np.array([[1, 49], [21, 56]]), abs=0.01)
    assert inputs.sketch.loads[0] == pytest.approx((15, 19, 10), abs=0.01)
    assert (inputs.method, inputs.aims.target_fs, inputs.sketch.strata[1].top) == (
        "spencer",
        1.2,
        2,
    )


def test_a_seam_stays_within_its_layer():
    ground = np.array([[0, 0], [10, 10.0]])
    seam = Stratum(1, 10, 18, np.array([[0, -9], [10, 9.5]]), 0.5)
    model = Sketch((*Sketch.usual(30, 18).strata, seam)).model(ground)
    x, y = np.array([[1, -7.4], [1, -5], [1, -9], [9.9, 8.5]]).T
    assert model.property_of("phi")[model.layer_at(x, y)].tolist() == [10, 37, 37, 30]


def test_inputs_are_copied_to_another_section(dock, page):
    draw(page, "water", [(-5, 49), (18, 56)])
    page.boxes["soil_c"].setValue(12)
    water, actions = page.inputs.sketch.water, {a.text(): a for a in page.findChildren(QAction)}
    actions["Copy these inputs"].trigger()
    sketch(dock, "section", [(20, -20), (20, 30)])
    page.refresh()
    assert page.boxes["soil_c"].value() == 5
    actions["Paste inputs"].trigger()
    assert page.boxes["soil_c"].value() == 12
    assert page.inputs.sketch.water == pytest.approx(water, abs=0.05)

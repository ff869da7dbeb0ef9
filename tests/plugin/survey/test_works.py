"""Works in the dock over the bank: H 12 m at 45°, with its toe on the x axis."""

import ezdxf
import numpy as np
import pytest
from by_hand import Slope
from surveying import draw

from gake.gis.errors import UserError
from gake.gis.tables.table import Table
from gake.plugin.reporting import run_report
from gake.plugin.survey.checklist import open_items
from gake.plugin.survey.work import Work
from gake.scripts.driving import RIGHT, click, sketch, wait_for_tasks
from gake.scripts.terrain import memory_layer
from support import box, northward, pdf_text, run, zone

WHOLE = Slope(12, 45).red


def reach(dock, name="red"):
    red = zone(dock.session.store.zones, name).intersection(box(9, -30, 11, 30))
    return None if red.isEmpty() else pytest.approx(-red.boundingBox().yMinimum(), abs=0.05)


def held(low, high):
    return np.array([(-5, low), (45, low), (45, high), (-5, high)], float)


def test_works_are_drawn_changed_and_undone(dock):
    draw(dock, 0, 20, 40)
    session = dock.session
    menu = dock.tool_buttons["wall"].menu()
    next(each for each in menu.actions() if each.text() == "Existing slope works").trigger()
    canvas = dock.tools["works"].canvas()
    for corner in held(8, 13):
        click(canvas, corner)
    click(canvas, corner, RIGHT)
    assert dock.tool_buttons["wall"].isChecked() and session.work.works.values("planned") == [0]
    session.undo()
    session.add_works(held(8, 13), False)
    session.add_works(held(6, 8), True)
    session.recompute()
    session.select("1")
    assert [reach(dock), reach(dock, "red_planned")] == [Slope(8, 45).red, Slope(6, 45).red]
    assert session.view.bands()[1][2] - session.view.toe_x == reach(dock)
    assert dock.sections.list.topLevelItem(1).text(3) == f"{Slope(8, 45).red:.1f} m"
    session.set_planned("works", 1, False)
    assert [reach(dock), reach(dock, "red_planned")] == [Slope(6, 45).red, None]
    session.undo()
    session.delete_shape("works", 0)
    assert [reach(dock), reach(dock, "red_planned")] == [WHOLE, Slope(12, 45).leaving(10).red]
    session.set_planned("works", 0, False)
    assert any("red may be too small" in each.text for each in open_items(session))


def test_a_planned_wall_leaves_the_record_alone_and_is_on_its_drawings(dock, tmp_path):
    draw(dock, 0, 20, 40)
    session = dock.session
    session.add_works(held(10, 13), False)
    sketch(dock, "wall", [(-10, -4), (50, -4)])
    dock.show_tab("checks")
    dock.checks.wall.check.click()
    wait_for_tasks(dock)
    assert [reach(dock), reach(dock, "red_planned")] == [Slope(10, 45).red, 4]
    files = {"PDF": "a.pdf", "DXF": "a.dxf", "PROFILES_DXF": "b.dxf", "XLSX": "a.xlsx"}
    files = {output: str(tmp_path / name) for output, name in files.items()}
    run("report", SECTIONS=session.sections.to_layer(), ZONES=None, **files)
    for name in ("DXF", "PROFILES_DXF"):
        layers = {each.dxf.layer for each in ezdxf.readfile(files[name]).modelspace()}
        assert {"GAKE_WORKS", "GAKE_WALL_PLANNED", "GAKE_RED_PLANNED"} <= layers
        assert "GAKE_WALL" not in layers
    assert f"to {40 * (5 + 4)} m²" in " ".join(pdf_text(files["PDF"]).split())
    run_report(session, False, {"PDF": files["PDF"], "EDITION": 1}, lambda _: None)
    wait_for_tasks(dock)
    text = " ".join(pdf_text(files["PDF"]).split())
    assert "The wall is planned" in text and "Distance to a planned wall" in text
    with pytest.raises(UserError, match="one wall"):
        session.add_wall(np.array([[60.0, -4], [70, -4]]), False)
    session.set_planned("walls", 0, False)
    assert [reach(dock), reach(dock, "red_planned")] == [4, None]


def test_sections_from_the_toolbox_keep_their_works(dock, bank_dem):
    works = memory_layer("Polygon", [box(-5, 8, 45, 13)])
    lines = northward([0, 20, 40], site=["A"] * 3)
    sections = run("assess", INPUT=lines, DEM=bank_dem, WORKS=works)["SECTIONS"]
    dock.session.add(Work.of(Table.read(sections)))
    dock.session.recompute()
    assert len(dock.session.work.works) == 1 and reach(dock) == Slope(8, 45).red

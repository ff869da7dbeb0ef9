"""A wall 3 m from the toe of a bank whose red would go 8.07 m."""

import re

import ezdxf
import pytest
from by_hand import Slope
from openpyxl import load_workbook
from surveying import draw

from gake.gis.fields.sections import WALL
from gake.gis.tables.table import Table
from gake.scripts.driving import sketch, wait_for_tasks
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import ANGLE, HEIGHT, RED, Log, bank, box, northward, output, pdf_text, point, run

FILES = {"DXF": "plan.dxf", "PROFILES_DXF": "sections.dxf", "XLSX": "tables.xlsx"}


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("wall") / "dem.tif", bank(HEIGHT, ANGLE), half=80)


def walled(dem, distances):
    count = len(distances)
    lines = northward(range(0, 20 * count, 20), site=["A"] * count)
    sections = Table.read(run("assess", INPUT=lines, DEM=dem)["SECTIONS"])
    return sections.with_columns({WALL: distances}).to_layer()


def write(folder, sections, **more):
    paths = {name: str(folder / file) for name, file in FILES.items()}
    run("report", ZONES=None, SECTIONS=sections, **paths, **more)
    return paths


def wall_points(path):
    """Without the legend, which lies over the drawing."""
    found = []
    for each in ezdxf.readfile(path).modelspace().query('*[layer=="GAKE_WALL"]'):
        ends = [each.dxf.start, each.dxf.end] if each.dxftype() == "LINE" else each.points()
        found += [(round(at.x, 1), round(at.y, 1)) for at in ends if at.y < 20]
    return sorted(found)


def red_as_drawn(path):
    header, *lines = load_workbook(path, data_only=True)["Calculation sheet"].values
    return [line[header.index("Red as drawn, from the toe (m)")] for line in lines]


def test_every_document_ends_red_at_the_wall(dem, tmp_path):
    pdf = str(tmp_path / "record.pdf")
    paths = write(tmp_path, walled(dem, [3.0, 3.0]), PDF=pdf)
    assert wall_points(paths["DXF"]) == [(0, -3), (20, -3)]
    assert red_as_drawn(paths["XLSX"]) == [3, 3]
    drawn = ezdxf.readfile(paths["PROFILES_DXF"]).modelspace().query('LINE[layer=="GAKE_WALL"]')
    assert sum(each.dxf.start.x == each.dxf.end.x for each in drawn) == 2
    text = pdf_text(pdf)
    assert re.search(r"Red as drawn.* 3\.00 +3\.00", text) and "without the wall" in text
    assert "Catch wall" in next(page for page in text.split("\f") if "— Zone map" in page)


def test_the_plan_has_the_walls_own_line(dem, tmp_path):
    line = line_layer([[(-5, -3), (10, -2.5), (25, -3)]])
    paths = write(tmp_path, walled(dem, [3.0, 3.0]), WALL_LINES=line)
    assert wall_points(paths["DXF"]) == [(-5, -3), (10, -2.5), (25, -3)]


def test_a_wall_that_stops_short_of_the_next_section_shortens_nothing_there(dem, tmp_path):
    paths = write(tmp_path, walled(dem, [3.0, 3.0, None]))
    assert red_as_drawn(paths["XLSX"]) == pytest.approx([3, RED, RED], abs=0.1)
    assert wall_points(paths["DXF"]) == [(0, -3), (20, -3)]


def test_large_forces_in_yellow_say_why(dem):
    # Behind the wall, beyond the forces' reach, and on the top 5 m of the slope.
    homes = memory_layer("Point", [point(10, -5), point(10, -15), point(10, 11)])
    found = output("buildings", INPUT=homes, SECTIONS=walled(dem, [3.0, 3.0]))
    assert [each["zone"] for each in found] == ["yellow"] * 3
    codes = [{"ok:behind_wall", "ok:upper_bound"} & {*(e["codes"] or "").split()} for e in found]
    assert codes == [{"ok:behind_wall"}, set(), {"ok:upper_bound"}]


def test_land_for_a_site_that_is_not_there_is_warned_of(dem):
    land, log = memory_layer("Polygon", [box(-5, -30, 25, -10)], site=["B"]), Log()
    yellow, *_ = output("zones", INPUT=walled(dem, [3.0, 3.0]), EXCLUDE=land, feedback=log)
    assert yellow["geometry"].contains(point(10, -20)) and "no section has these: B" in log


def test_the_plan_shows_a_wall_without_its_line_as_far_as_it_protects(dem, tmp_path):
    line = line_layer([[(-5, -3), (55, -3)]])
    sections = run("catchwall", INPUT=walled(dem, [None] * 4), WALL=line)["SECTIONS"]
    along = [x for x, _ in wall_points(write(tmp_path, sections)["DXF"])]
    half = Slope(HEIGHT, ANGLE).size[1] / 2
    assert (min(along), max(along)) == pytest.approx((-5 + half, 55 - half), abs=0.1)


def test_the_dock_says_that_a_house_owes_its_zone_to_the_wall(dock):
    draw(dock, -20, 0, 20, 40)
    sketch(dock, "wall", [(-30, -3), (30, -3)])
    dock.session.set_planned("walls", 0, False)
    dock.show_tab("checks")
    dock.checks.wall.smallest.click()
    wait_for_tasks(dock)
    sketch(dock, "house", [(-10, -5)])
    assert "behind the catch wall" in dock.houses.verdict.text()
    sketch(dock, "house", [(-10, -15)])
    assert "An ordinary house bears" in dock.houses.verdict.text()
    for row, is_walled in enumerate([True, True, True, False]):
        dock.session.select_row(row)
        view = dock.session.view
        reach = view.bands()[1][2] - view.toe_x
        assert (reach == pytest.approx(3, abs=0.05)) == is_walled == (view.wall_foot is not None)

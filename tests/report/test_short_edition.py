"""The short edition, the enlargement, and what the workbook and the plan put on paper."""

import re
import shutil
import subprocess
from itertools import combinations

import ezdxf
import numpy as np
import openpyxl
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY
from worked_job import Slope, printing, with_forces

from gake.report.maps.sheets import FRAME, Sheet, enlarged_frames
from gake.scripts.terrain import memory_layer
from support import box, pdf_text, run


def site(slopes, **columns):
    count = len(slopes)
    return with_forces(slopes, site=["A"] * count, section=list(range(1, count + 1)), **columns)


def short(folder, sections, **given):
    with printing() as printed:
        run("report", SECTIONS=sections, ZONES=None, EDITION=1, PDF=str(folder / "a.pdf"), **given)
    return printed, pdf_text(folder / "a.pdf").split("\f")[:-1]


def drawn(printed):
    return [int(name) for name in re.findall(r"^Section (\d+) +1:", printed.text(), re.M)]


def test_the_sections_that_govern_are_drawn_and_all_are_listed(tmp_path):
    slopes = [Slope(10, 40, 4 * n) for n in range(70)]
    slopes[20], slopes[45] = Slope(48, 42, 80), Slope(31, 80, 180)
    slopes[9], slopes[60] = Slope(12, 40, 36), Slope(3, 20, 240)
    steep = [(number, each) for number, each in enumerate(slopes, 1) if each.height > 5]
    measures = (lambda s: s.red, lambda s: s.fsm(0), lambda s: s.hsa(0))
    expected = {max(steep, key=lambda pair: measure(pair[1]))[0] for measure in measures}
    houses = memory_layer("Polygon", [box(35.9, -8, 36.1, -1), box(60, -19, 66, -15)])
    memos = ["seepage" * (n == 3) for n in range(70)]
    printed, pages = short(tmp_path, site(slopes, memo=memos), BUILDINGS=houses)
    assert drawn(printed) == sorted({10, *expected}) == [10, 21, 46] and len(pages) <= 8
    assert "Section 10: the building deepest in red" in printed.text()
    assert "seepage" in printed.text() and "Not a steep slope" in "".join(pages)
    tables = [body for _, titles, body in printed.tables if titles[1:2] == ["Height H (m)"]]
    listed = {row[at]: row[at + 1] for row in tables[0] + tables[1] for at in (0, len(row) // 2)}
    assert all(listed[str(n)] == f"{each.height:.2f}" for n, each in enumerate(slopes, 1))
    assert "Enlargement" in pages[2] and "1:500" in pages[2] and "B1" in pages[2]
    assert "Extent of the enlargement" in pages[1] and "Coordinates" not in "".join(pages)


def test_a_small_site_is_drawn_whole_and_needs_no_enlargement(tmp_path):
    printed, pages = short(tmp_path, site([Slope(8 + n, 45, 10 * n) for n in range(3)]))
    assert drawn(printed) == [1, 2, 3] and "Enlargement" not in "".join(pages)


@pytest.mark.parametrize("kind", ["existing", "planned"])
def test_a_section_under_slope_works_is_drawn(tmp_path, kind):
    slopes = [Slope(height, 45, 20 * n) for n, height in enumerate([20, 10, 10, 12, 10, 10])]
    works = memory_layer("Polygon", [box(25, -1, 95, 30)], planned=[kind])
    printed, pages = short(tmp_path, site(slopes), WORKS=works)
    assert f"Section 4: the most height held by {kind} slope works" in printed.text()
    assert 4 in drawn(printed) and len(pages) <= 8
    assert "Formula" in pages[-1] and "sinθu" in pages[-1]  # the sheet and its notes on one page


def test_a_dozen_houses_are_numbered_on_the_enlargement_alone(tmp_path):
    houses = memory_layer("Polygon", [box(x, -6, x + 4, -2) for x in range(0, 60, 5)])
    _, pages = short(tmp_path, site([Slope(10, 45, 30 * n) for n in range(8)]), BUILDINGS=houses)
    assert [len(set(re.findall(r"B\d+", page))) for page in pages[1:3]] == [0, 12]


def test_of_many_houses_each_is_in_the_table_or_named(tmp_path):
    shapes = [box(x, -y - 1, x + 1, -y) for x in range(2, 100, 5) for y in (2, 25, 30)]
    sections = site([Slope(20, 45, 25 * n) for n in range(5)])
    printed, _ = short(tmp_path, sections, BUILDINGS=memory_layer("Polygon", shapes))
    assert [row["No."] for row in printed.rows("No.")] == [f"B{n}" for n in range(1, 61, 3)]
    (line,) = re.findall("In yellow only.*", printed.text())
    assert re.findall(r"B\d+", line) == [f"B{n}" for n in range(1, 61) if n % 3 != 1]


def test_enlargements_go_to_the_houses_in_red_first_and_cover_all():
    whole = Sheet(QgsCoordinateReferenceSystem("EPSG:6677"), np.zeros(2), FRAME, 2500)
    houses = np.array([(-200, 0), (-190, 40), (-180, 9), (200, 150.0)])
    first, second = enlarged_frames(whole, houses, np.array([1, 1, 1, 10.0]), 6)
    assert first.scale == 1000 and first.holds(houses[3]) and second.holds_each(houses[:3]).all()
    (near,) = enlarged_frames(whole, houses[:3], np.ones(3), 6)
    assert near.scale == 500 and near.holds_each(houses[:3]).all()


@pytest.fixture
def walled(tmp_path):
    sections = site([Slope(10 + n, 45, 10 * n) for n in range(24)])
    walls = run("catchwall", INPUT=sections, WALL_HEIGHT=2, SECTIONS=None)["OUTPUT"]
    book = tmp_path / "b.xlsx"
    return *short(tmp_path, sections, WALLS=walls, XLSX=str(book)), book


def test_failing_walls_are_told_of_and_the_workbook_prints_only_those_that_govern(walled):
    printed, pages, path = walled
    assert (
        "–24: Pocket NG" in printed.text()
        and "Check separately" in printed.text()
        and len(pages) <= 8
    )
    book = openpyxl.load_workbook(path)
    for name in ("The wall by section", "Loads"):
        assert len({row[0] for row in list(book[name].values)[1:]}) == 24
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice counts the pages")
    profile = f"-env:UserInstallation={(path.parent / 'office').as_uri()}"
    convert = ["--headless", "--convert-to", "pdf", "--outdir", path.parent, path]
    subprocess.run(["soffice", profile, *convert], check=True, capture_output=True)
    assert pdf_text(path.with_suffix(".pdf")).count("\f") <= 24


def letter_box(text):
    """Letters nearly as wide as they are high, as in AutoCAD's own font."""
    turn, height = np.radians(text.dxf.rotation), text.dxf.height
    along = np.array([np.cos(turn), np.sin(turn)]) * 0.9 * height * len(text.dxf.text)
    up = np.array([-np.sin(turn), np.cos(turn)]) * height
    at = text.dxf.align_point if text.dxf.halign else text.dxf.insert
    start = np.array([at.x, at.y]) - along * text.dxf.halign / 2
    corners = (start, start + along, start + along + up, start + up)
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*each) for each in corners]])


def test_the_plan_has_the_houses_and_no_label_touches_another(tmp_path):
    slopes = [Slope(20 + n % 3, 45, 0.4 * n) for n in range(30)]
    houses = [box(1, -6, 5, -2), box(1, -30, 5, -26), box(20, -30, 24, -26)]
    given = {"SECTIONS": site(slopes), "BUILDINGS": memory_layer("Polygon", houses), "ZONES": None}
    plan = ezdxf.readfile(run("report", **given, DXF=str(tmp_path / "a.dxf"))["DXF"]).modelspace()
    for layer, corner in (("_RED", (1, -6)), ("_YELLOW", (1, -30)), ("", (20, -30))):
        (outline,) = plan.query(f'POLYLINE[layer=="GAKE_HOUSES{layer}"]')
        assert np.min([tuple(each)[:2] for each in outline.points()], axis=0) == pytest.approx(
            corner
        )
    texts = list(plan.query("TEXT"))
    names = {f"{kind}{n}" for kind in ("A-", "T", "C") for n in range(1, 31)} | {"B1", "B2"}
    assert names <= {each.dxf.text for each in texts}
    boxes = [(each.dxf.text, letter_box(each)) for each in texts]
    assert [
        (a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.intersects(other)
    ] == []

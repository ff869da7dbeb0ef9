import pytest
from by_hand import Slope, sections
from qgis.core import QgsGeometry, QgsProcessingException, QgsProject
from stage_calls import Warnings, handed_to, replaced

from gake.report.maps.background import Background
from gake.scripts.terrain import memory_layer
from support import box, run, table

SHEETS = "algorithms.report.workbook_sheets"


@pytest.fixture
def given(tmp_path):
    lines = sections(("A", 0, Slope(12, 45)), ("A", 20, Slope(14, 45)))
    return {"SECTIONS": lines, "ZONES": None, "XLSX": str(tmp_path / "a.xlsx")}


def test_the_title_and_the_rows_that_belong_to_no_site(given):
    shapes = [box(0, -20, 20, 20), box(900, 0, 920, 20), box(950, 0, 970, 20)]
    given["ZONES"] = memory_layer("Polygon", shapes, site=list("AXY"), zone=["yellow"] * 3)
    given["PHOTOS"] = table(site=list("XYZ"), photo=["a.jpg"] * 3)
    given["BUILDINGS"] = memory_layer("Polygon", [box(5, -6, 9, -2)] * 3 + [QgsGeometry()])
    log = Warnings()
    (report,) = handed_to(SHEETS, "report", log, TITLE="North bank", **given)
    assert report.title == "North bank"
    for name, count in (("ZONES", 2), ("PHOTOS", 3), ("BUILDINGS", 1)):
        assert f"({name}): rows that belong to no site here, and are left out: {count}." in log


def test_the_log_says_how_many_points_it_leaves_to_the_report(given):
    for most in (2, 3):
        log, points = Warnings(), ["first point", "second point", "third point"]
        cautions = replaced("algorithms.report.record.Report.all_cautions", new=points)
        with replaced("algorithms.report._MOST_LOGGED", new=most), cautions:
            handed_to(SHEETS, "report", log, **given)
        assert [each for each in points if each in log] == points[:most]
        assert ("lists all 3 points" in log) == (most == 2)


@pytest.mark.parametrize("limit", [1, 2])
def test_the_limits_on_sections_include_their_own_value(given, tmp_path, limit):
    log = Warnings()
    with replaced("algorithms.report._MAX_LIVE_SECTIONS", new=limit):
        handed_to(SHEETS, "report", log, **given)
    assert ("sections, the workbook holds values only" in log) == (limit == 1)
    with replaced("algorithms.report.MAX_PDF_SECTIONS", new=limit):
        assert handed_to(SHEETS, "report", **given)
        given["PDF"] = str(tmp_path / "a.pdf")
        if limit == 2:
            assert handed_to(SHEETS, "report", **given)
        else:
            with pytest.raises(QgsProcessingException, match="at most 1 sections"):
                run("report", **given)


@pytest.mark.parametrize("visible, chosen", [(True, False), (False, False), (True, True)])
def test_the_layers_under_the_maps(given, tmp_path, visible, chosen):
    shown, own = (memory_layer("Polygon", [box(0, 0, n, n)]) for n in (5, 9))
    QgsProject.instance().addMapLayers([shown, given["SECTIONS"]])
    given |= {"PDF": str(tmp_path / "a.pdf"), "VISIBLE": visible, "LAYERS": [own] * chosen}
    with replaced("algorithms.report.Background", side_effect=Background) as background:
        handed_to(SHEETS, "report", **given)
    assert background.call_args.args[0] == ([own] if chosen else [shown] * visible)


def test_only_the_neighbours_that_are_near_reach_the_report(given):
    others = sections(*((site, x, Slope(13, 45)) for site, x in zip("BBCC", (30, 45, 5000, 5020))))
    near = handed_to("algorithms.report.gather", "report", NEIGHBOURS=others, **given)[5]
    assert near.values("site") == ["B", "B"]

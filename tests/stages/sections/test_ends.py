"""Sections end on toe and crest lines. The ground rises to the north, at 45° where it is steep."""

import openpyxl
import pytest
from qgis.core import QgsGeometry

from gake.scripts.terrain import line_layer, write_dem
from support import Log, northward, output, pdf_text, profile, reprojected, rows, run

BANK = [(0, 0), (20, 20)]
# Debris crosses the bench of 4 m.
TWO_STEPS = [(-14, -10), (-4, 0), (0, 0), (20, 20)]
FAR_APART = [(-40, -10), (-30, 0), (0, 0), (20, 20)]
VALLEY = [(-40, 20), (-20, 0), (0, 0), (20, 20)]


@pytest.fixture
def dem(tmp_path):
    return lambda corners=BANK: write_dem(tmp_path / "dem.tif", profile(*corners), half=100)


def eastward(*northings, **columns):
    return line_layer([[(-30, y), (30, y)] for y in northings], **columns)


def with_height(northing, west, east):
    return line_layer([f"LineStringZ(-30 {northing} {west}, 30 {northing} {east})"])


def measured(sections, dem, **parameters):
    return run("measuresections", INPUT=sections, DEM=dem, **parameters)["OUTPUT"]


def summary(layer):
    """Of its only row: toe, crest and H; where the ends came from; and its codes."""
    (row,) = rows(layer)
    toe, *_, crest = row["geometry"].asPolyline()
    figures = pytest.approx((toe.y(), crest.y(), row["height_m"]), abs=0.15)
    return figures, f"{row['toe_from']} {row['crest_from']}", set((row["codes"] or "").split())


def moved(layer, change):
    for feature in layer.getFeatures():
        points = [(p.x(), p.y()) for p in feature.geometry().asPolyline()]
        shape = next(line_layer([change(points)]).getFeatures()).geometry()
        layer.dataProvider().changeGeometryValues({feature.id(): shape})
    return layer


def slid(east, north):
    return lambda points: [(x + east, y + north) for x, y in points]


@pytest.mark.parametrize("line", [(-10, 30), (30, -10), (8, 12), (12, 8)])
@pytest.mark.parametrize(
    "toe, crest, expected",
    [
        (-2, 23, ((-2, 23, 20), "line line", set())),
        (4, 15, ((4, 15, 11), "line line", {"ok:beneath", "ok:cut_by_line"})),
        (-2, None, ((-2, 20, 20), "line dem", set())),
        (None, 23, ((0, 23, 20), "dem line", set())),
        (15, 5, ((0, 20, 20), "dem dem", {"ok:crest_under_toe"})),
    ],
)
def test_a_section_ends_on_the_lines_however_it_is_drawn(dem, line, toe, crest, expected):
    if expected[1] == "dem dem" and 8 in line:
        toe, crest = 11, 9
    given = {name: eastward(y) for name, y in (("TOES", toe), ("CRESTS", crest)) if y is not None}
    figures, sources, codes = summary(measured(northward([0], *line), dem(), **given))
    assert (figures, sources, codes - {"ok:extended"}) == expected


@pytest.mark.parametrize("with_lines", [True, False])
@pytest.mark.parametrize("change", [slid(0, 0), slid(0, 1), slid(0, -1), lambda line: line[::-1]])
def test_measuring_again_gives_the_same(dem, change, with_lines):
    ground, lines = dem(TWO_STEPS), {"TOES": with_height(-1, -1, 0.2), "CRESTS": eastward(22)}
    again = measured(
        moved(measured(northward([0], -2, 30), ground, **lines), change),
        ground,
        **(lines if with_lines else {}),
    )
    figures, sources, codes = summary(again)
    assert (figures, sources) == ((-1, 22, 20.4), "line line")
    assert codes - {"ok:found_again"} == {"ok:beneath", "ok:toe_z"}


def test_a_section_that_is_turned_still_ends_on_its_lines(dem):
    lines = {"TOES": eastward(0), "CRESTS": eastward(20)}
    turned = moved(measured(northward([0]), dem(), **lines), lambda _: [(-6, 2), (6, 18)])
    assert summary(measured(turned, dem(), **lines))[:2] == ((0, 20, 20), "line line")


def test_a_section_that_has_left_its_line_says_so(dem):
    first = measured(northward([0]), dem(), TOES=eastward(4))
    figures, sources, codes = summary(measured(moved(first, slid(40, 0)), dem()))
    assert (figures, sources) == ((0, 20, 20), "dem dem") and "ok:left_line" in codes


@pytest.mark.parametrize("line", [(-3, 23), (23, -3)])
@pytest.mark.parametrize(
    "source, expected",
    [
        ("site", ((0, 20, 20), "site dem", {"ok:beneath"})),
        ("line", ((-3, 20, 20), "line dem", {"ok:beneath"})),
        ("hand", ((-14, 20, 30), "dem dem", {"ok:extended", "ok:joined"})),
    ],
)
def test_a_row_says_where_its_toe_is(dem, line, source, expected):
    sections = northward([0], *line, toe_from=[source])
    assert summary(measured(sections, dem(TWO_STEPS))) == expected


def test_a_crest_that_the_site_cuts_short_needs_no_check(dem):
    found = measured(northward([0], -3, 12, crest_from=["site"]), dem())
    assert summary(found) == ((0, 12, 12), "dem site", {"ok:above"})


@pytest.mark.parametrize(
    "corners, line, toes, toe, codes",
    [
        (VALLEY, (-15, 30), (-20, -1), -1, set()),
        (VALLEY, (-15, 30), (-20,), 0, {"ok:no_toe_line"}),
        (FAR_APART, (-5, 30), (-40,), 0, {"ok:no_toe_line"}),
        (TWO_STEPS, (-3, 30), (-14, -1), -1, {"ok:beneath"}),
    ],
    ids=["two banks", "the other bank", "a slope below", "twice"],
)
def test_a_section_takes_the_line_of_its_own_slope(dem, corners, line, toes, toe, codes):
    figures, _, found = summary(measured(northward([0], *line), dem(corners), TOES=eastward(*toes)))
    assert (figures, found) == ((toe, 20, 20), codes)


def test_a_slope_that_the_lines_leave_out_is_warned_of_in_the_zones_and_stays_so(dem):
    ground, log = dem(FAR_APART), Log()
    result = run("assess", log, INPUT=northward([0], -45, 30), DEM=ground, TOES=eastward(-40))
    assert summary(result["SECTIONS"]) == ((-40, -30, 10), "line dem", {"ok:left_out"})
    assert "without a zone" in log
    assert all("ok:left_out" in zone["codes"] for zone in rows(result["ZONES"]))
    assert summary(measured(result["SECTIONS"], ground))[2] == {"ok:left_out"}


def test_a_toe_line_that_leaves_no_steep_slope_keeps_its_place(dem):
    first = measured(northward([0], -10, 30), dem(), TOES=eastward(-25))
    for layer in (first, measured(first, dem())):
        (row,) = rows(layer)
        assert (row["codes"], row["toe_from"]) == ("not_steep ok:left_out", "line")
        assert row["geometry"].asPolyline()[0].y() == pytest.approx(-25)


def test_a_line_with_a_site_binds_that_site_and_sections_of_none(dem):
    log, toes = Log(), eastward(-2, site=["A"], edge_from=["site"])
    sections = northward([0, 5, 10], site=["A", "B", None])
    found = rows(run("measuresections", log, INPUT=sections, DEM=dem(), TOES=toes)["OUTPUT"])
    assert [row["toe_from"] for row in found] == ["site", "dem", "site"]
    assert "1 rows: No toe line crosses" in log


@pytest.mark.parametrize(
    "wkt",
    [
        "LineString(-30 -2, 30 -2, 30 60, -30 60, -30 -2)",
        "MultiLineString((-30 -9, -10 -9), (-5 -2, 30 -2))",
        "LineString(0 -2, 30 -2)",
        "LineString(-9 -5, 0 -2, -9 1)",
    ],
    ids=["closed", "parts", "ends on it", "touches it"],
)
@pytest.mark.parametrize("crs", [None, "EPSG:6668"])
def test_lines_of_any_shape_and_crs(dem, wkt, crs):
    toes = line_layer([wkt])
    toes = reprojected(toes, crs) if crs else toes
    assert summary(measured(northward([0]), dem(), TOES=toes))[0] == (-2, 20, 20)


def test_sections_in_degrees_and_a_bent_one(dem):
    sections = reprojected(line_layer([[(0, 30), (0, 5), (10, -5)]]), "EPSG:6668")
    (row,) = rows(measured(sections, dem(), TOES=eastward(4), CRESTS=eastward(15)))
    assert row["height_m"] == pytest.approx(11, abs=0.1)


@pytest.mark.parametrize(
    "z, height, codes",
    [(0, 20, set()), (-1, 21, {"ok:toe_z"}), (-9, 29, {"ok:toe_z", "ok:line_off_ground"})],
)
def test_a_surveyed_lines_heights_win(dem, z, height, codes):
    found = measured(northward([0]), dem(), TOES=with_height(0, z, z))
    assert summary(found) == ((0, 20, height), "line dem", codes)


@pytest.mark.parametrize("line", [(-9, 30), (30, -9)])
def test_lines_with_heights_need_no_dem(line):
    lines = {"TOES": with_height(0, 10, 12), "CRESTS": with_height(8, 21, 21)}
    first = measured(northward([0], *line), None, **lines)
    assert summary(measured(first, None))[:2] == ((0, 8, 10), "line line")
    assert summary(first)[:2] == ((0, 8, 10), "line line")


def test_what_was_settled_on_a_section_wins_over_the_lines(dem):
    toes = eastward(-2)
    by_hand = measured(northward([0], 3, 18), dem(), TOES=toes, MODE=1)
    assert summary(by_hand) == ((3, 18, 15), "hand hand", {"ok:line_unused"})
    surveyed = northward([0], -10, 30, profile=["0 0,11 0,21 12,40 12;"])
    expected = ((1, 11, 12), "dem dem", {"ok:line_unused"})
    assert summary(measured(surveyed, dem(), TOES=toes)) == expected
    with_h = measured(northward([0], survey_h=[24.0]), dem(), TOES=toes)
    assert summary(with_h) == ((-2, 20, 24), "line dem", set())


def test_one_layer_may_hold_both_lines(dem):
    edges = eastward(22, -2, edge=["crest", "toe"])
    assert summary(measured(northward([0]), dem(), TOES=edges, CRESTS=edges))[0] == (-2, 22, 20)
    with pytest.raises(Exception, match="no line whose field edge is toe"):
        measured(northward([0]), dem(), TOES=eastward(22, edge=["crest"]))


def test_a_row_without_a_line_is_warned_of(dem):
    toes, log = eastward(-2, -3), Log()
    toes.dataProvider().changeGeometryValues({2: QgsGeometry()})
    (row,) = output("measuresections", feedback=log, INPUT=northward([0]), DEM=dem(), TOES=toes)
    assert row["toe_from"] == "line" and "1 rows have no usable line" in log


def test_an_ordinance_sees_the_cliffs_beneath_a_sites_toe(dem):
    sections = northward([0], -20, 30, toe_from=["line"])
    result = run("ordinance", INPUT=sections, DEM=dem(TWO_STEPS), RULE=1)
    assert summary(result["SECTIONS"])[0] == (-14, 20, 30)


@pytest.mark.parametrize(
    "lines, words",
    [
        ({}, "Toe and crest: DEM"),
        ({"TOES": None}, "Toe: given line / Crest: DEM"),
        ({"TOES": "site", "CRESTS": "line"}, "Toe: proposed line / Crest: given line"),
    ],
)
def test_the_record_says_where_the_ends_came_from(dem, tmp_path, lines, words):
    given = {
        name: eastward(-1 if name == "TOES" else 21, edge_from=[source or ""])
        for name, source in lines.items()
    }
    sections = run("assess", INPUT=northward([0, 10]), DEM=dem(), **given)["SECTIONS"]
    files = {"PDF": str(tmp_path / "a.pdf"), "XLSX": str(tmp_path / "a.xlsx")}
    run("report", SECTIONS=sections, ZONES=None, **files)
    header, *cells = openpyxl.load_workbook(files["XLSX"])["Sections"].values
    assert [row[header.index("Basis")] for row in cells] == [words] * 2
    assert "".join(words.split()) in "".join(pdf_text(files["PDF"]).split())


@pytest.mark.parametrize("source, status", [("site", "truncated"), ("line", "ok")])
def test_only_the_users_lines_make_a_truncated_slope_whole(dem, source, status):
    stored = northward([0], 0, 15, status=["truncated"], toe_z=[0.0], crest_z=[15.0])
    edges = eastward(0, 15, edge=["toe", "crest"], edge_from=[source] * 2)
    (row,) = rows(measured(stored, dem(), TOES=edges, CRESTS=edges))
    assert row["status"] == status


def test_a_toe_line_that_parts_two_steps_needs_a_check(dem):
    # From the DEM's toe the two are 31° together, from the line 29°.
    ground = dem([(0, 0), (10, 10), (17, 10), (38, 23)])
    found = measured(northward([0], -5, 12), ground, TOES=eastward(-3))
    assert summary(found) == ((-3, 10, 10), "line dem", {"ok:left_out"})


def test_proposed_ends_stay_until_the_dem_is_another(dem, tmp_path):
    edges = eastward(-2, 22, edge=["toe", "crest"], edge_from=["site"] * 2)
    first = measured(northward([0]), dem(), TOES=edges, CRESTS=edges)
    assert summary(measured(first, dem()))[:2] == ((-2, 22, 20), "site site")
    finer = write_dem(tmp_path / "finer.tif", profile(*BANK), cell=0.5, half=60)
    assert summary(measured(first, finer))[:2] == ((0, 20, 20), "site site")

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsProcessingException

from gake.scripts.terrain import line_layer, memory_layer
from support import (
    ANGLE,
    HEIGHT,
    RED,
    RUN,
    box,
    column,
    gsi_xml,
    northward,
    output,
    point,
    rows,
    run,
)

BOW_TIE = "POLYGON((2 -1, 6 -3, 6 -1, 2 -3, 2 -1))"


@pytest.fixture
def sections():
    """The worked example at 45° as site A, and the sensitivity study's base case as site B."""
    lines = [[(x, 0), (x, h)] for x, h in ((0, 6), (20, 6), (100, 15), (120, 15))]
    layer = line_layer(lines, site=list("AABB"), height_m=[6.0, 6, 15, 15], angle_deg=[45.0] * 4)
    return run("noticeforces", INPUT=layer, WIDTH=15.2)["OUTPUT"]


def test_zone_distance_forces_and_verdict(sections):
    shapes = [box(5, -9, 12, -1), box(5, -20, 9, -10), box(5, 9, 9, 14), box(105, -4, 110, 2)]
    shapes += [box(50, -5, 55, 0), QgsGeometry(), QgsGeometry.fromWkt(BOW_TIE)]
    homes = memory_layer("Polygon", shapes, fid=list("abcdefg"))
    result = run("buildings", INPUT=homes, SECTIONS=sections, SITES="TEMPORARY_OUTPUT")
    found = rows(result["OUTPUT"])
    assert column(found, "zone") == ["red", "yellow", "yellow", "red", None, None, "red"]
    assert column(found, "dist_m") == [1, 10, None, 0, None, None, 1]
    assert (round(found[0]["fsm"], 1), round(found[0]["fsa"], 1)) == (50.5, 7.0)
    assert round(found[3]["fsm"], 1) == 115.5
    assert column(found, "notice383")[:4] == ["prescribed", None, None, "calculation"]
    assert found[5]["status"] == "invalid_input"
    ranked = [
        (r["site"], r["rank"], r["n_red"], r["n_yellow"], r["n_calc"])
        for r in rows(result["SITES"])
    ]
    assert ranked == [("A", 1, 2, 4, 0), ("B", 2, 1, 1, 1)]


def test_points_in_another_crs(sections):
    degrees = memory_layer("Point", [point(139 + 5 / 6 + 1e-4, 36 - 1 / 110_950)], crs="EPSG:6668")
    (found,) = output("buildings", INPUT=degrees, SECTIONS=sections)
    assert (found["zone"], found["dist_m"]) == ("red", pytest.approx(1, abs=0.001))


@pytest.mark.parametrize(
    "fields",
    [
        {"A33_001": [1, 1, 2], "A33_002": [3, 2, 1]},
        {
            "現象の種類": ["急傾斜地の崩壊", "急傾斜地の崩壊", "土石流"],
            "区域区分": ["土砂災害警戒区域(指定済)", "土砂災害特別警戒区域(指定前)", "警戒区域"],
        },
    ],
)
def test_comparison_with_designated_zones(fields):
    ours = memory_layer("Polygon", [box(0, 0, 30, 10), box(0, 0, 10, 5)], zone=["yellow", "red"])
    official = memory_layer(
        "Polygon", [box(20, 0, 70, 10), box(20, 0, 24, 5), box(0, 0, 9, 9)], **fields
    )
    homes = memory_layer(
        "Point", [point(5, 2), point(15, 2), point(22, 2), point(60, 2), point(99, 9)]
    )
    extra = dict.fromkeys(("SUMMARY", "COVERAGE"), "TEMPORARY_OUTPUT")
    result = run("comparezones", INPUT=ours, OFFICIAL=official, BUILDINGS=homes, **extra)
    assert [(r["change"], r["area_m2"], r["homes"]) for r in rows(result["SUMMARY"])] == [
        *(("agreed", 100, 1), ("new", 200, 2), ("missed", 400, 1)),
        *(("agreed", 0, 0), ("new", 50, 1), ("missed", 20, 1)),
    ]
    assert column(rows(result["COVERAGE"]), "covered") == [0.2, 0, None]
    with pytest.raises(QgsProcessingException, match="“9” in A33_002"):
        run(
            "comparezones",
            INPUT=ours,
            OFFICIAL=memory_layer("Polygon", [box(0, 0, 1, 1)], A33_002=[9]),
        )


def test_the_model_from_a_download_to_homes(tmp_path):
    """A bank of 25 m that rises northwards from 35.9983° N."""
    z = np.repeat(np.clip((30 - np.arange(60)) * 5.0, 0, 25), 60)
    (tmp_path / "dem.xml").write_text(gsi_xml(z, 60, 60), encoding="utf-8")
    places = [point(139.0015, 36 - 30.5 * 0.2 / 3600 - metres / 110_950) for metres in (4, 30, 90)]
    outputs = (
        "importdem:OUTPUT",
        "screen:SECTIONS",
        "screen:ZONES",
        "buildings:OUTPUT",
        "buildings:SITES",
    )
    result = run(
        "downloadtohomes",
        INPUT=str(tmp_path / "dem.xml"),
        BUILDINGS=memory_layer("Point", places, crs="EPSG:6668"),
        **dict.fromkeys(outputs, "TEMPORARY_OUTPUT"),
    )
    assert column(rows(result["buildings:OUTPUT"]), "zone") == ["red", "yellow", None]


def official_bank(cell, height=HEIGHT, **more):
    """Red reaches RED from the toe, which is along northing 0, and yellow 24 m."""
    lines = [[(x, 0), (x, height / HEIGHT * RUN)] for x in (-40, -20, 0, 20, 40)]
    figures = {"height_m": height, "angle_deg": ANGLE, "cell_m": cell, **more}
    layer = line_layer(lines, **{name: [float(value)] * 5 for name, value in figures.items()})
    return run("noticeforces", INPUT=layer)["OUTPUT"]


def test_the_margin_is_the_distance_to_the_edge_of_red():
    shapes = [box(0, -20, 8, -RED - 3), box(0, -20, 8, -RED + 2), box(45, -3, 50, 0)]
    found = output("buildings", INPUT=memory_layer("Polygon", shapes), SECTIONS=official_bank(1))
    assert column(found, "margin_m") == pytest.approx([3, -2, 5], abs=0.05)


@pytest.mark.parametrize(
    "cell, expected", [(1, [0, 0, 1, 1, 0, 0, 1, 0]), (5, [0, 1, 1, 1, 1, 0, 1, 0])]
)
def test_close_calls_widen_with_the_cells(cell, expected):
    distances = (1, RED - 2.5, RED - 0.5, RED + 0.5, RED + 2.5, 16, 24.5, 60)
    homes = memory_layer("Point", [point(3, -each) for each in distances])
    result = run("buildings", INPUT=homes, SECTIONS=official_bank(cell), SITES="TEMPORARY_OUTPUT")
    assert column(rows(result["OUTPUT"]), "close_call") == expected
    assert set(column(rows(result["OUTPUT"]), "status")) == {"ok"}
    assert rows(result["SITES"])[0]["n_close"] == sum(expected)


@pytest.mark.parametrize(
    "height, zone, close", [(4, None, 0), (4.8, None, 1), (5.1, "red", 1), (6, "red", 0)]
)
def test_a_slope_of_about_5_m_makes_a_close_call(height, zone, close):
    homes = memory_layer("Point", [point(3, -2)])
    (found,) = output("buildings", INPUT=homes, SECTIONS=official_bank(1, height))
    assert (found["zone"], found["close_call"]) == (zone, close)


def test_a_home_by_a_section_off_the_dem_is_not_called_safe(bank_dem):
    sections = run("assess", INPUT=northward([0, 20, 900]), DEM=bank_dem)["SECTIONS"]
    homes = memory_layer("Point", [point(10, -60), point(910, -5)])
    found = output("buildings", INPUT=homes, SECTIONS=sections)
    assert [(each["zone"], each["status"]) for each in found] == [(None, "ok"), (None, "unjudged")]

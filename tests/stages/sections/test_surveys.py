"""Surveyed cross-sections and surveyed figures. The bank is 12 m high at 45°."""

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsProcessingException

from gake.gis.tables.table import Table
from gake.scripts.terrain import line_layer, memory_layer
from gake.stages.sections.measuring import basis_labels
from gake.stages.sections.profiles import stored_profile
from support import Log, box, column, iou, northward, output, rows, run, table, zone

BANK = [(0, 20), (20, 20), (32, 32), (50, 32)]


def points(*pairs, **columns):
    distance, z = np.array(pairs, float).T.tolist()
    return table(distance=distance, z=z, **columns)


def figures(records):
    return [(r["height_m"], r["angle_deg"], r["status"]) for r in records]


def line_3d(text):
    return memory_layer("LineStringZ", [QgsGeometry.fromWkt(f"LineStringZ({text})")])


@pytest.mark.parametrize(
    "pairs, expected",
    [
        (BANK, [(12, 45, "ok")]),
        (BANK[::-1], [(12, 45, "ok")]),
        ([(-x, z) for x, z in BANK], [(12, 45, "ok")]),
        ([BANK[n] for n in (2, 0, 3, 1)], [(12, 45, "ok")]),
        (BANK[1:3], [(12, 45, "ok")]),
        (BANK[:3], [(12, 45, "truncated")]),
        ([(0, 0), (10.3, 0), (15.3, 5), (30, 5)], [(5, 45, "ok")]),
        ([(0, 0), (10, 0), (10, 8), (30, 8)], [(8, 89.86, "ok")]),
        ([(0, 0), (9, 0), (17, 8), (70, 8), (76, 14), (99, 14)], [(8, 45, "ok"), (6, 45, "ok")]),
        ([(0, 0), (10, 0), (14, 4), (30, 4)], [(4, 45, "not_steep")]),
        ([(0, 20), (20, 20), (12, 32), (18, 32)], [(None, None, "invalid_input")]),
        ([(0, 20), (20, np.nan), (32, 32)], [(None, None, "invalid_input")]),
        (BANK + BANK, [(None, None, "invalid_input")]),
        ([(0, 20)], [(None, None, "invalid_input")]),
    ],
)
def test_a_table_of_distance_and_height(pairs, expected):
    assert figures(output("measuresections", INPUT=points(*pairs))) == expected


def test_a_field_book_from_excel(tmp_path):
    book = "横断測量\n\n測点,追加距離,地盤高,摘要\n,(m),(cm),\n"
    book += "No.1,0,2000,\n,20,2000,法尻\n,32,3200,法肩\n,50,3200,\n"
    book += "No.2,-5,100,\n,0,100,法尻\n,15,1600,法肩\n,20,1600,\n"
    (tmp_path / "a.csv").write_bytes(book.encode("cp932"))
    log = Log()
    result = run("assess", log, INPUT=str(tmp_path / "a.csv"))
    found = rows(result["SECTIONS"])
    assert figures(found) == [(12, 45, "ok"), (15, 45, "ok")]
    assert column(found, "sec_name") == ["No.1", "No.2"]
    assert round(found[1]["fsm"], 1) == 115.5  # the published base case
    assert "no zone is drawn" in log
    again = run("assess", INPUT=result["SECTIONS"])["SECTIONS"]
    assert figures(rows(again)) == figures(found)


def test_lines_put_the_table_on_the_map_and_it_wins_over_the_dem(bank_dem):
    high = [(0, 0), (30, 0), (45, 15), (60, 15)]
    surveyed = points(*high, *high, *high, section=[1] * 4 + [2] * 4 + [9] * 4)
    log = Log()
    lines = northward([0, 20, 40], section=[1, 2, 3], site=["A", "A", "B"])
    result = run("assess", log, INPUT=lines, PROFILES=surveyed, DEM=bank_dem)
    sections = rows(result["SECTIONS"])
    assert column(sections, "height_m") == [15, 15, 12]
    assert column(sections, "cell_m")[:2] == [None, None] and sections[2]["cell_m"] > 0
    assert sections[0]["dem_source"] == "Surveyed cross-section"
    assert iou(zone(result["ZONES"], "yellow", "A"), box(0, -30, 20, 25)) > 0.999
    assert "no line is named 9" in log
    stored = Table.read(result["SECTIONS"])
    assert stored_profile(stored, 0).tolist() == [[-30, 0], [0, 0], [15, 15], [30, 15]]
    assert stored_profile(stored, 2) is None
    assert basis_labels(stored).tolist() == ["Surveyed cross-section"] * 2 + ["Toe and crest: DEM"]
    assert figures(output("measuresections", INPUT=result["SECTIONS"], DEM=bank_dem)) == figures(
        sections
    )


@pytest.mark.parametrize(
    "text", ["0 -20 20, 0 0 20, 0 12 32, 0 30 32", "0 30 32, 0 12 32, 0 0 20, 0 -20 20"]
)
def test_the_vertices_of_a_3d_line_are_its_profile(text):
    (row,) = output("measuresections", INPUT=line_3d(text))
    assert figures([row]) == [(12, 45, "ok")]
    assert row["geometry"].asWkt(3) == "LineString (0 0, 0 12)"


def test_a_toe_that_is_moved_along_a_surveyed_section_stays_on_it():
    measured = run("measuresections", INPUT=line_3d("0 -20 20, 0 0 20, 0 12 32, 0 30 32"))["OUTPUT"]
    measured.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt("LineString(0 3, 0 12)")})
    assert figures(output("measuresections", INPUT=measured)) == [(9, 45, "ok")]


def test_a_dem_that_replaces_a_lines_heights_says_so(bank_dem):
    (row,) = output("measuresections", INPUT=line_3d("0 -20 0, 0 0 0, 0 9 9, 0 30 9"), DEM=bank_dem)
    assert row["height_m"] == 12 and "not the line's own" in row["note"]


def test_a_surveyed_angle(bank_dem):
    lines = northward([0, 10, 20, 30], h=[None, 18.0, 18.0, None], a=[55.0, 60.0, 45.0, 95.0])
    result = run("measuresections", INPUT=lines, DEM=bank_dem, HEIGHT_FIELD="h", ANGLE_FIELD="a")
    expected = [(12, 55, "ok"), (18, 60, "ok"), (18, 45, "survey_misfit")]
    assert figures(rows(result["OUTPUT"])) == [*expected, (None, None, "invalid_input")]
    labels = basis_labels(Table.read(result["OUTPUT"]))
    assert labels[:2].tolist() == [
        "Toe and crest: DEM / θu surveyed",
        "Toe and crest: DEM / H surveyed / θu surveyed",
    ]


def test_without_a_dem_an_angle_column_counts_as_surveyed():
    lines = line_layer([[(0, 0), (0, 12)]], 高さ=[12.0], 傾斜度=[50.0])
    assert figures(output("measuresections", INPUT=lines)) == [(12, 50, "ok")]


def test_a_height_that_the_dem_replaces_is_noted(bank_dem):
    log = Log()
    (row,) = rows(run("assess", log, INPUT=northward([0], 高さ=[20.0]), DEM=bank_dem)["SECTIONS"])
    assert row["height_m"] == 12 and "was replaced" in row["note"] and "was replaced" in log


def test_a_list_of_slopes_is_no_cross_section():
    with pytest.raises(QgsProcessingException, match="Notice 332 forces"):
        run("assess", INPUT=table(height_m=[6.0, 9], angle_deg=[35.0, 40], dist_m=[1.0, 2]))


def test_a_sheer_wall_has_zones():
    wall = [(0, 5), (30, 5), (30, 11), (50, 11)]
    surveyed = points(*wall, *wall, section=[1] * 4 + [2] * 4)
    zones = run("assess", INPUT=northward([0, 20], section=[1, 2]), PROFILES=surveyed)["ZONES"]
    assert iou(zone(zones, "yellow"), box(0, -12, 20, 10)) > 0.99
    assert rows(zones)[0]["status"] == "very_steep"

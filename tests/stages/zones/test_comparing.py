import pytest

from gake.scripts.terrain import memory_layer
from support import Log, box, column, rows, run


def compared(log=None, **given):
    shapes = [box(0, 0, 31, 10), box(0, 0, 13, 4), box(31, 0, 38, 10)]
    ours = memory_layer("Polygon", shapes, zone=["yellow", "red", "borderline"])
    shapes = [box(8, 0, 50, 10), box(8, 0, 28, 3), box(0, 0, 5, 5), box(90, 0, 93, 10)]
    official = memory_layer("Polygon", shapes, A33_001=[1, 1, 3, 1], A33_002=[1, 4, 2, 3])
    extra = dict.fromkeys(("SUMMARY", "COVERAGE"), "TEMPORARY_OUTPUT")
    return run("comparezones", log, **{"INPUT": ours, "OFFICIAL": official, **extra, **given})


@pytest.mark.parametrize(
    "given, areas, covered",
    [
        ({}, [230, 80, 220, 15, 37, 45], [23 / 42, 0.25, None, 0]),
        ({"BORDERLINE": True}, [300, 80, 150, 15, 37, 45], [30 / 42, 0.25, None, 0]),
        ({"AREA": (2, 0, 44, 10)}, [230, 60, 130, 15, 29, 45], [23 / 42, 0.25, None, None]),
    ],
)
def test_areas_and_coverage(given, areas, covered):
    if "AREA" in given:
        given = {"AREA": memory_layer("Polygon", [box(*given["AREA"])])}
    result = compared(**given)
    summary = rows(result["SUMMARY"])
    assert column(summary, "zone") == ["yellow"] * 3 + ["red"] * 3
    assert column(summary, "area_m2") == pytest.approx(areas)
    assert column(summary, "homes") == [None] * 6
    assert column(rows(result["COVERAGE"]), "covered") == pytest.approx(covered)
    for total in summary:
        key = total["zone"], total["change"]
        pieces = [row for row in rows(result["OUTPUT"]) if (row["zone"], row["change"]) == key]
        assert sum(row["geometry"].area() for row in pieces) == pytest.approx(total["area_m2"])


def test_a_building_on_two_kinds_of_land_counts_once_as_agreed():
    shapes = [box(6, 6, 10, 8), box(29, 6, 33, 8), box(40, 6, 42, 8), box(1, 1, 2, 2)]
    summary = rows(compared(BUILDINGS=memory_layer("Polygon", shapes))["SUMMARY"])
    assert column(summary, "homes") == [2, 1, 1, 0, 1, 0]


def test_designated_zones_without_codes_or_elsewhere_are_warned_of():
    plain, elsewhere = Log(), Log()
    compared(plain)
    compared(elsewhere, OFFICIAL=memory_layer("Polygon", [box(500, 0, 510, 10)]))
    for words in ("no field A33_001", "no field A33_002", "meet no designated"):
        assert words in elsewhere and words not in plain


def test_an_earlier_result_stands_in_for_designated_zones():
    shapes = [box(8, 0, 50, 10), box(8, 0, 28, 3), box(8, 0, 28, 1), box(60, 0, 70, 10)]
    zones = ["yellow", "red", "red_moving", "borderline"]
    earlier, log = memory_layer("Polygon", shapes, zone=zones, status=["truncated"] * 4), Log()
    summary = rows(compared(log, OFFICIAL=earlier)["SUMMARY"])
    assert column(summary, "area_m2") == pytest.approx([230, 80, 190, 15, 37, 45])
    assert summary[2]["status"] == "truncated" and "A33_001" not in log

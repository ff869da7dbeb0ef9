import math

import pytest
from by_hand import Slope, sections
from stage_calls import Warnings, handed_to

from gake.scripts.terrain import line_layer, memory_layer
from support import box, northward, point, rows, run, table


def test_the_settings_of_measuring():
    given = {"MODE": 1, "HEIGHT_FIELD": "a", "ANGLE_FIELD": "b", "STEPS": 2, "RISE": 3.5}
    lines = northward([0], a=[9.0], b=[40.0])
    found = handed_to("parameters.stages.measure_sections", "assess", INPUT=lines, **given)[3]
    assert (found.ends_are_breaks, found.height_field, found.angle_field) == (True, "a", "b")
    assert (found.rules.steps.name, found.rise) == ("JOINED", 3.5)


@pytest.mark.parametrize(
    "algorithm, stage, place",
    [
        ("zones", "parameters.stages.link_sections", 2),
        ("assess", "parameters.stages.link_sections", 2),
        ("buildings", "algorithms.buildings.link_sections", 2),
        ("ordinance", "algorithms.ordinance.restricted_land", 2),
        ("report", "algorithms.report.gather", 4),
    ],
)
def test_the_widest_gap_reaches_the_linking(algorithm, stage, place, bank_dem, tmp_path):
    lines = sections(("A", 0, Slope(12, 45)))
    given = {
        "buildings": {"INPUT": memory_layer("Point", [point(0, -3)]), "SECTIONS": lines},
        "report": {"SECTIONS": lines, "ZONES": None, "XLSX": str(tmp_path / "a.xlsx")},
    }.get(algorithm, {"INPUT": lines, "DEM": bank_dem})
    assert handed_to(stage, algorithm, MAX_GAP=73, **given)[place] == 73


@pytest.mark.parametrize("algorithm, name", [("assess", "SECTIONS"), ("noticeforces", "OUTPUT")])
def test_distances_are_rounded_up_only_if_asked(algorithm, name, bank_dem):
    lines, red = northward([0], 0, 12, height_m=[12.0], angle_deg=[45.0]), Slope(12, 45).red
    for flag, expected in ((False, red), (True, math.ceil(red * 10) / 10)):
        (row,) = rows(run(algorithm, INPUT=lines, DEM=bank_dem, ROUND_UP=flag)[name])
        assert row["red_m"] == pytest.approx(expected, abs=0.005)


def test_cross_sections_without_a_line_are_counted():
    points = table(section=list("112233"), dist_m=[0.0, 9] * 3, elev_m=[0.0, 8] * 3)
    log, given = Warnings(), {"INPUT": northward([0], 0, 9, section=["1"]), "PROFILES": points}
    handed_to("parameters.stages.measure_sections", "assess", log, **given)
    assert "2 of 3 cross-sections (66.7 %): no line is named 2, 3" in log


def test_only_the_sections_without_a_zone_and_the_land_without_a_site_are_named():
    heights = [9.0, 3.0, 11.0, 12.0, 2.0]
    lines = [[(20 * n, 0), (20 * n, height)] for n, height in enumerate(heights)]
    layer = line_layer(lines, site=["A"] * 5, height_m=heights, angle_deg=[45.0] * 5)
    land = memory_layer("Polygon", [box(0, -9, 5, -5)] * 4, site=["C", "A", None, "B"])
    log = Warnings()
    run("zones", log, INPUT=run("noticeforces", INPUT=layer)["OUTPUT"], EXCLUDE=land)
    assert "2 of 5 sections give no zone; see their status. Rows: 2, 5" in log
    assert "no section has these: B, C." in log and "cross another" not in log

"""Each doubt is told, on the cover and in the log, with the sections that it concerns."""

import numpy as np
import pytest
from worked_job import Slope, house, printing, sheets_of, with_forces

from gake.gis.fields import sections as f
from gake.gis.tables.table import Table
from gake.report.cautions import section_cautions
from gake.report.record import dated
from gake.report.tables.footnotes import is_stale
from gake.scripts.terrain import memory_layer
from support import Log, box, run

THREE = [Slope(9, 40, 0), Slope(13, 45, 15), Slope(11, 50, 30)]


def site_a(slopes=THREE, **columns):
    return with_forces(
        slopes, site=["A"] * len(slopes), section=[4, 5, 6][: len(slopes)], **columns
    )


def logged(folder, sections, **given):
    log = Log()
    given = {"ZONES": None, "XLSX": str(folder / "a.xlsx"), **given}
    run("report", SECTIONS=sections, **given, feedback=log)
    return log


def test_a_wall_or_a_rise_is_told_only_where_it_shortens_a_zone():
    sections = Table.read(site_a())
    assert list(section_cautions(sections)) == []
    limited = sections.with_columns({f.WALL: [3, 15, None], f.CUT: [19, None, 14]})
    assert list(section_cautions(limited)) == [
        "Section 4: Red ends at a catch wall.",
        "Section 6: The zones end where the ground rises again.",
    ]


def test_deep_debris_and_gentle_ground_are_no_doubts():
    assert list(section_cautions(Table.read(site_a([Slope(60, 50), Slope(3, 50, 9)])))) == []


@pytest.mark.parametrize("field", [f.HEIGHT, f.ANGLE, f.MOVING, f.DEPOSIT], ids=lambda f: f.name)
def test_a_check_is_outdated_by_its_own_sections_slope_or_soil(field):
    sections = Table.read(site_a())
    checks = sections.with_columns({field: sections.numbers(field) + np.array([0.04, -0.2, 0.2])})
    assert is_stale(dated(checks, sections)).tolist() == [False, True, True]
    assert not is_stale(dated(checks.with_columns({f.SITE: "B"}), sections)).any()


def test_doubts_reach_the_cover_the_lists_and_the_workbook(tmp_path):
    slopes = [Slope(9, 80, 0), Slope(13, 45, 26), Slope(11, 95, 40)]
    sections = site_a(slopes, address=["Kita", "Minami", "Kita"])
    houses = memory_layer("Polygon", [house(1, 1), house(39, 3)])
    with printing() as printed:
        log = logged(tmp_path, sections, BUILDINGS=houses, PDF=str(tmp_path / "a.pdf"))
    book = sheets_of(tmp_path / "a.xlsx")
    listed = " ".join(str(value) for row in book["Conditions"] for value in row.values())
    for caution in (
        "Section 4: θu is over 75°",
        "Section 6: Could not be judged",
        "more than 20 m apart",
        "the zone may go on past them",
        "The sections differ in “Address”: Kita / Minami",
        "Buildings that could not be judged: 1.",
    ):
        assert caution in printed.text("Site A") and caution in log and caution in listed
    (mark,) = (row["Mark"] for row in book["Notes"] if "over 75°" in row["Note"])
    notes = {row["Section"]: row["Note"] for row in printed.rows("Crest elevation (m)")}
    assert mark in notes["4"] and notes["5"] == "" and mark not in notes["6"]
    assert f"{mark} θu is over 75°" in printed.text()
    for title in ("From section", "C1", "Notice 383 verdict"):
        assert mark in printed.rows(title)[0]["Note"], title
    # The line that could not be judged has no say in the site's figures.
    assert printed.rows("Steepest θu (°)")[0]["Steepest θu (°)"] == "80.0"


def test_a_site_without_a_zone_has_no_area_and_no_count(tmp_path):
    sections = site_a([Slope(3, 40, 0), Slope(4, 45, 15)])
    houses = memory_layer("Polygon", [house(1, 1)])
    with printing() as printed:
        logged(tmp_path, sections, BUILDINGS=houses, PDF=str(tmp_path / "a.pdf"))
    assert "so there is no zone" in printed.text()
    assert not printed.rows("Area of red (m²)") and not printed.rows("Buildings in red")


def test_given_zones_say_what_they_lack_and_what_they_add(tmp_path):
    slope = Slope(10, 45)
    sections = site_a([slope, Slope(10, 45, 20)])
    shapes = [box(0, -23, 20, 19), box(0, -4, 20, 5)]
    zones = memory_layer("Polygon", shapes, zone=["yellow", "red"], site=["A"] * 2)
    log = logged(tmp_path, sections, ZONES=zones)
    told = "zone: the given outline is drawn. It lacks {:.0f} m² of what the sections give and adds"
    assert f"Yellow {told.format(20)} 60 m²" in log
    assert f"Red {told.format(20 * (slope.red - 4))} 0 m²" in log


def test_excluded_land_leaves_the_area_and_the_count(tmp_path):
    sections = site_a([Slope(10, 45), Slope(10, 45, 20)])
    houses = memory_layer("Polygon", [house(5, 2), house(5, 11), house(5, 16), house(9, 17)])
    land = memory_layer("Polygon", [box(-5, -40, 25, -14)])
    logged(tmp_path, sections, BUILDINGS=houses, EXCLUDE=land)
    facts = {row["Item"]: row["Value"] for row in sheets_of(tmp_path / "a.xlsx")["Conditions"]}
    assert facts["Area of yellow, red included (m²)"] == pytest.approx(20 * (20 + 14), abs=0.5)
    assert (facts["Buildings in red"], facts["Buildings in yellow only"]) == (1, 1)

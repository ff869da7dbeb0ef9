"""The workbook's stored values and a template's placeholders, against those worked by hand."""

import re

import openpyxl
import pytest
from worked_job import (
    HOUSES,
    SECTIONS,
    SITES,
    SIZES,
    TALL,
    area,
    job_houses,
    job_sections,
    written,
)

from support import run

EAST, WEST = SITES.values()
# Placeholders with their values on East's sheet. A list has one for each row.
EXPECTED = {
    "title": "Form 2",
    "site": "East",
    "site_no": "I-31",
    "address": "East Kitaura",
    "sections": 3,
    "length_m": 34,
    "height_max": 22,
    "angle_max": 52,
    "yellow_m2": area(EAST, "yellow"),
    "red_m2": area(EAST, "red"),
    "n_red": 5,
    "n_yellow": 4,
    "n_calc": 2,
    "n_close": 1,
    "phi": 30,
    "gamma": 18,
    "fb": 0.025,
    "section.name": ["1", "2", "3"],
    "section.height_m": [each.height for each in EAST],
    "section.red_m": [each.red for each in EAST],
    "section.fsa": [each.fsa(0) for each in EAST],
    "section.W": [each.size[1] for each in EAST],
    "interval.from_sec": ["1", "2"],
    "interval.to_sec": ["2", "3"],
    "interval.fsm_hi": [TALL.fsm(0)] * 2,
    "interval.fsm_rest": [100] * 2,
    "building.name": list(HOUSES),
    "building.zone": ["Red zone"] * 5 + ["Yellow zone"] * 4,
    "building.section": ["2"] * 9,
    "building.dist_m": list(HOUSES.values()),
    "building.fsm": [TALL.fsm(x) for x in HOUSES.values()],
    "building.hsm_m": [1] * 9,
    "building.fsa": [TALL.fsa(x) for x in HOUSES.values()],
    "building.hsa_m": [TALL.hsa(x) for x in HOUSES.values()],
    "building.notice383": ["Calculation needed"] * 2 + ["Prescribed forms"] * 3,
    "building.close_call": ["Survey it"],
}
POINTS = ["point.kind", "point.north", "point.east", "point.height"]


@pytest.fixture
def book(tmp_path_factory):
    return written(tmp_path_factory).book


def having(book, title):
    """The rows of every sheet with this header."""
    return [row for sheet in book.values() for row in sheet if title in row]


def test_every_sheet_that_lists_sections_has_their_figures(book):
    listed = having(book, "Red from the toe (m)")
    assert len(listed) >= 2 * len(SECTIONS)
    slopes = {(site, name): slope for site, name, slope in SECTIONS}
    for row in listed:
        slope = slopes[row["Site"], str(row["Section"])]
        titles = ("Height H (m)", "Angle θu (°)", "Red from the toe (m)", "Yellow from the toe (m)")
        expected = slope.height, slope.angle, slope.red, slope.yellow
        assert [row[title] for title in titles] == pytest.approx(expected, abs=0.006)


def test_the_list_of_sites_and_the_table_of_sizes(book):
    titles = ("Greatest H (m)", "Area of yellow, red included (m²)", "Area of red (m²)")
    for row, (site, slopes) in zip(book["Sites"], SITES.items()):
        expected = max(each.height for each in slopes), area(slopes, "yellow"), area(slopes, "red")
        assert row["Site"] == site
        assert [row[title] for title in titles] == pytest.approx(expected, abs=0.5)
    assert len(book["Sites"]) == 2
    titles = ("H from (m)", "Collapse volume V (m³)", "Collapse width W (m)")
    assert [tuple(row[title] for title in titles) for row in book["Table of V and W"]] == SIZES


def test_a_constant_that_differs_says_whose_it_is(book):
    angles = [row for row in book["Conditions"] if row["Item"] == "Friction angle φ (°)"]
    assert [(row["Value"], row["Applies to"]) for row in angles] == [(30, "East"), (27, "West")]


def test_buildings_and_coordinates_of_both_sites(book):
    houses = {row["Name"]: row for row in book["Buildings"]}
    assert set(houses) == {*HOUSES, "Lodge"} and houses["Lodge"]["Site"] == "West"
    assert houses["Shop"]["Deposit height hsa (m)"] == pytest.approx(TALL.hsa(6), abs=0.01)
    for site, name, slope in SECTIONS:
        own = [r for r in book["Coordinates"] if (r["Site"], r["Section"]) == (site, name)]
        found = sorted((row["X, north (m)"], row["Kind"]) for row in own)
        norths = sorted([0, slope.run, *slope.edges("red"), *slope.edges("yellow")])
        assert [north for north, _ in found] == pytest.approx(norths, abs=0.002)
        kinds = ["Yellow zone", "Red zone", "Toe", "Red zone", "Crest", "Yellow zone"]
        assert [kind for _, kind in found] == kinds
        assert {row["Y, east (m)"] for row in own} == {slope.east}


def test_an_intervals_formulas_point_at_its_own_sites_rows(tmp_path_factory):
    live = openpyxl.load_workbook(written(tmp_path_factory).files["XLSX"])
    header, *body = live["Red zone forces per interval"].values
    formula = body[-1][header.index("High moving force part: Fsm (kN/m²)")]
    used = {int(number) for number in re.findall(r"![A-Z]+(\d+)", formula)}
    names = [cell.value for cell in live["Calculation sheet"]["A"]]
    assert used == {number for number, site in enumerate(names, 1) if site == "West"}


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    """For each site, the values beside each placeholder's name."""
    folder, form = tmp_path_factory.mktemp("form"), openpyxl.Workbook()
    for name in (*EXPECTED, *POINTS):
        form.active.append([name, f"{{{{{name}}}}}"])
        form.active.append(["-"])
    form.save(folder / "form.xlsx")
    files = {"TEMPLATE": str(folder / "form.xlsx"), "XLSX": str(folder / "filled.xlsx")}
    given = {"SECTIONS": job_sections(), "BUILDINGS": job_houses(), "ZONES": None}
    run("report", **given, **files, TITLE="Form 2")
    found = {}
    for site, sheet in zip(SITES, openpyxl.load_workbook(files["XLSX"])):
        for name, value in sheet.values:
            if value not in (None, ""):
                found.setdefault(site, {}).setdefault(name, []).append(value)
    return found


def test_each_placeholder_stands_for_its_own_figure(filled):
    for name, value in EXPECTED.items():
        expected = value if isinstance(value, list) else [value]
        is_text = isinstance(expected[0], str)
        close = expected if is_text else pytest.approx(expected, rel=2e-3, abs=0.006)
        assert filled["East"][name] == close, name
    kinds, *places = (filled["East"][name] for name in POINTS)
    crests = [values[kinds.index("Crest")] for values in places]
    assert crests == pytest.approx([EAST[0].run, EAST[0].east, 58], abs=0.002)


def test_the_second_sites_sheet_has_nothing_of_the_first(filled):
    west = filled["West"]
    assert (west["phi"], west["site_no"], west["building.name"]) == ([27], ["II-4"], ["Lodge"])
    assert west["section.red_m"] == pytest.approx([each.red for each in WEST], abs=0.006)

"""The figures on the PDF's covers and lists, against those worked by hand."""

import re

import pytest
from worked_job import HOUSES, NAMES, SECTIONS, SITES, SIZES, TALL, area, assert_shown, written


@pytest.fixture
def job(tmp_path_factory):
    return written(tmp_path_factory)


def figures(site):
    slopes = SITES[site]
    counts = {"East": (5, 4, 2, 1), "West": (1, 0, 1, 0)}[site]
    return {
        "Number of sections": len(slopes),
        "Length along the toe (m)": slopes[-1].east - slopes[0].east,
        "Greatest H (m)": max(each.height for each in slopes),
        "Steepest θu (°)": max(each.angle for each in slopes),
        "Area of yellow, red included (m²)": area(slopes, "yellow"),
        "Area of red (m²)": area(slopes, "red"),
        "Buildings in red": counts[0],
        "Buildings in yellow only": counts[1],
        "Buildings that need a structural calculation": counts[2],
        "Close calls": counts[3],
    }


@pytest.mark.parametrize("site", SITES)
def test_the_covers_figures(job, site):
    (cover,) = job.printed.rows("Steepest θu (°)", site)
    assert_shown(cover, figures(site))
    assert any(" ".join(cover.values()) in page and f"Site {site} (" in page for page in job.pages)


def test_the_cover_says_what_and_where_the_site_is(job):
    cover = job.printed.pairs("East")
    expected = {"Site number": "I-31", "Address": "East Kitaura", "Date of survey": "2026-04-09"}
    assert_shown(cover, {**expected, "Surveyor": "Survey section"})
    assert cover["Coordinate system"].startswith("EPSG:6677")
    assert "Kitaura survey" in job.printed.text("East")
    assert "No buildings were given" not in job.printed.text()
    # System IX starts at 36° N, 139°50′ E, where a degree of longitude is 90,155 of its metres.
    place = [float(each) for each in cover["Latitude and longitude"].split(",")]
    assert place == pytest.approx([36, 139 + 50 / 60 + TALL.east / 90_155], abs=1e-5)


def test_the_list_of_sites(job):
    listed = [row for row in job.printed.rows("Greatest H (m)") if "Site" in row]
    assert [(row["Site"], row["Site number"]) for row in listed] == [
        ("East", "I-31"),
        ("West", "II-4"),
    ]
    wanted = ("Number of sections", "Greatest H (m)", "Area of red (m²)", "Buildings in red")
    for row in listed:
        known = figures(row["Site"])
        assert_shown(row, {name: known[name] for name in (*wanted, "Buildings in yellow only")})
        assert " ".join(row.values()) in job.pages[0]


@pytest.mark.parametrize("site", SITES)
def test_the_list_of_sections(job, site):
    listed = job.printed.rows("Crest elevation (m)", site)
    assert [row["Section"] for row in listed] == NAMES[site]
    for row, slope in zip(listed, SITES[site]):
        expected = {
            "Height H (m)": f"{slope.height:.2f}",
            "Angle θu (°)": slope.angle,
            "Red from the toe (m)": slope.red,
            "Yellow from the toe (m)": slope.yellow,
            "Red from the crest (m)": slope.red_top,
            "Toe elevation (m)": 50,
            "Crest elevation (m)": 50 + slope.height,
        }
        assert_shown(row, expected)


def test_each_part_of_red_has_the_larger_forces_of_its_two_sections(job):
    for site, slopes in SITES.items():
        listed, names = job.printed.rows("From section", site), NAMES[site]
        assert [(row["From section"], row["To section"]) for row in listed] == [
            *zip(names, names[1:])
        ]
        for row, pair in zip(listed, zip(slopes, slopes[1:])):
            soil, hsa = pair[0], max(each.hsa(0) for each in pair)
            expected = {
                "High moving force part: Fsm (kN/m²)": max(each.fsm(0) for each in pair),
                "High moving force part: hsm (m)": soil.hsm,
                "Rest of red: Fsm (kN/m²)": 100 if soil.hsm <= 1 else 50,
                "Rest of red: hsm (m)": soil.hsm,
                "Rest of red: Fsa (kN/m²)": soil.gamma * soil.ka * min(hsa, 3),
                "Rest of red: hsa (m)": min(hsa, 3),
            }
            if hsa > 3:
                expected["High deposit part: hsa (m)"] = hsa
                expected["High deposit part: Fsa (kN/m²)"] = soil.gamma * soil.ka * hsa
            assert_shown(row, expected)


def test_each_building_has_its_zone_forces_and_verdict(job):
    listed = job.printed.rows("Notice 383 verdict", "East")
    assert [row["Zone"] for row in listed] == ["Red zone"] * 5 + ["Yellow zone"] * 4
    assert {row["Name"] for row in listed} == set(HOUSES)
    assert len({row["No."] for row in listed}) == len(HOUSES)
    for row in listed:
        x = HOUSES[row["Name"]]
        verdict = "Calculation needed" if TALL.fsm(x) > 100 else "Prescribed forms"
        expected = {
            "Section": "2",
            "Distance from the toe X (m)": x,
            "Moving force Fsm (kN/m²)": TALL.fsm(x),
            "Moving height hsm (m)": 1,
            "Deposit force Fsa (kN/m²)": TALL.fsa(x),
            "Deposit height hsa (m)": TALL.hsa(x),
            "Distance to the edge of red (negative inside) (m)": x - TALL.red,
            "Notice 383 verdict": verdict * bool(x < TALL.red),
            "Close call": "Survey it" * (row["Name"] == "Gate"),
        }
        if x < TALL.red:  # inside, the nearest edge is not straight ahead
            margin = "Distance to the edge of red (negative inside) (m)"
            assert expected.pop(margin) - 0.05 <= float(row[margin]) < 0
        assert_shown(row, expected, slack=0.02)
    (lodge,) = job.printed.rows("Notice 383 verdict", "West")
    assert_shown(lodge, {"Name": "Lodge", "Zone": "Red zone", "Moving height hsm (m)": 1.2})
    assert "values that the governor has published" in job.printed.text("West")


def test_each_site_states_its_own_constants(job):
    common = {"Specific gravity σ": 2.6, "Volume concentration c": 0.5, "Gravity g (m/s²)": 9.8}
    common |= {"Density ρm (t/m³)": 1.8, "Fluid resistance fb": 0.025}
    common |= {"Wall friction δ (°)": "2φ/3", "Round distances up to 0.1 m": "No"}
    common |= {"Collapse width W (m)": "By H, from the table of V and W"}
    common |= {"Ground (cell size)": "No DEM: H and θu as given"}
    common |= {"Ground of the drawings": "ground.tif (1 m)"}
    for site, (soil, *_) in SITES.items():
        stated = {row["Item"]: row["Value"] for row in job.printed.rows("Standing", site)}
        own = {"Friction angle φ (°)": soil.phi, "Unit weight γ (kN/m³)": soil.gamma}
        assert_shown(stated, {**common, **own, "Moving height hsm (m)": f"{soil.hsm:g}"})


def test_the_rules_say_which_are_law(job):
    rules = {row["Item"]: row for row in job.printed.rows("Standing")}
    law = {item for item, row in rules.items() if row["Standing"] == "Law"}
    assert law >= {"Forces and capacities", "Steep slope", "Yellow zone", "Red zone"}
    assert not law & {"P1 and W1", "Toe and crest", "Red: high moving force", "V and W by H"}
    assert re.search("10 m behind.*2H.*50 m", rules["Yellow zone"]["Value"])
    assert "5 m below the crest" in rules["Red zone"]["Value"]


def test_the_table_of_volumes_and_widths_is_the_published_one(job):
    titles = ("H from (m)", "Collapse volume V (m³)", "Collapse width W (m)")
    for title, values in zip(titles, zip(*SIZES)):
        assert f"{title} {' '.join(map(str, values))}" in " ".join(job.pages)


def test_the_calculation_sheet_has_a_column_for_each_section(job):
    for site, name, slope in SECTIONS:
        (sheet,) = (row for row in job.printed.rows("C1", site) if row["Section"] == name)
        expected = {
            "Height H (m)": slope.height,
            "Collapse volume V (m³)": slope.size[0],
            "Collapse width W (m)": slope.size[1],
            "Moving force Fsm (kN/m²)": slope.fsm(0),
            "Deposit height hsa (m)": slope.hsa(0),
            "Deposit force Fsa (kN/m²)": slope.fsa(0),
            "Ka": slope.ka,
            "Capacity against moving P1 (kN/m²)": slope.p1,
            "Capacity against deposit W1 (kN/m²)": slope.w1(0),
            "Reach of Fsm > P1 (m)": slope.moving,
            "Reach of Fsa > W1 (m)": slope.deposit,
            "Red from the toe (m)": slope.red,
        }
        assert_shown(sheet, expected)
    forces = " ".join(f"{slope.fsm(0):.1f}" for slope in SITES["East"])
    assert any(f"C4·(1−e2)) {forces}" in page for page in job.pages)


def test_each_section_is_drawn_under_its_own_name(job):
    for site, name, slope in SECTIONS:
        own = " ".join(page for page in job.pages if f"Site {site} (" in page)
        drawings = dict(re.findall(r"Section (\d) 1:(.*?)(?=Section \d 1:|$)", own))
        assert f"θu = {slope.angle:.2f}°" in drawings[name]
    assert "ground assumed" not in job.printed.text()


def test_the_coordinates_have_north_as_x(job):
    for site, slopes in SITES.items():
        lines = [row for of, _, body in job.printed.tables if site in of for row in body]
        text = " ".join(cell for row in lines for cell in row)
        for each in slopes:
            assert f"0.000 {each.east:.3f} 50.00" in text
            assert f"{each.run:.3f} {each.east:.3f} {50 + each.height:.2f}" in text
            assert f"{-each.yellow:.3f} {each.east:.3f} 50.00" in text
    assert {"21.000", "3.000"} <= {r["Y, east (m)"] for r in job.printed.rows("Y, east (m)")}


def test_every_page_is_numbered_and_disclaims(job):
    for number, page in enumerate(job.pages, 1):
        assert "not a legal designation" in page and page.endswith(f" {number}")

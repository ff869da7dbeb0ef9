import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gake.scripts.terrain import HILLSIDE_TOE, hillside, line_layer, memory_layer, write_dem
from support import (
    ANGLE,
    HEIGHT,
    RED,
    RED_TOP,
    RUN,
    Log,
    bank,
    box,
    check_zones,
    column,
    heading,
    hill,
    hollow,
    iou,
    northward,
    point,
    profile,
    ring,
    rows,
    run,
    zone,
)


def test_official_sites(shared):
    reference = shared / "reference"
    forces = run("noticeforces", INPUT=str(reference / "official_site_sections.geojson"))
    zones = run("zones", INPUT=forces["OUTPUT"])["OUTPUT"]
    official = rows(reference / "official_site_zones.geojson")
    assert len(official) == 10
    for row in official:
        assert iou(zone(zones, row["zone"], row["site"]), row["geometry"]) >= 0.99
    check_zones(zones)


def test_a_straight_bank_is_cut_square(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(HEIGHT, ANGLE))
    zones = run("assess", INPUT=northward([20, -20, 0]), DEM=dem)["ZONES"]
    assert iou(zone(zones, "yellow"), box(-20, -24, 20, RUN + 10)) > 0.999
    assert iou(zone(zones, "red"), box(-20, -RED, 20, RUN - RED_TOP)) > 0.995


@pytest.mark.parametrize("numbered", [True, False])
@pytest.mark.parametrize("shape, radius", [(hill, 50), (hill, 20), (hollow, 15), (hollow, 6)])
def test_round_hills_and_hollows(tmp_path, shape, radius, numbered):
    dem = write_dem(tmp_path / "dem.tif", shape(HEIGHT, ANGLE, radius))
    order = np.random.default_rng(0).permutation(24).tolist()
    up = -1 if shape is hill else 1
    lines = [[heading(15 * n) * (radius + up * s) for s in (-3, 16)] for n in order]
    columns = {"site": ["A"] * 24, "section": order} if numbered else {}
    zones = run("assess", INPUT=line_layer(lines, **columns), DEM=dem)["ZONES"]
    for name, below, above in (("yellow", 24, RUN + 10), ("red", RED, RUN - RED_TOP)):
        exact = ring(*sorted([radius - up * below, radius + up * above]))
        assert iou(zone(zones, name), exact) >= 0.96
    check_zones(zones)


@pytest.mark.parametrize("count", [18, 24, 36])
@pytest.mark.parametrize("radius", [13, 15, 17, 21])
def test_no_sector_is_lost_where_sections_meet_on_a_summit(tmp_path, radius, count):
    dem = write_dem(tmp_path / "dem.tif", hill(HEIGHT, ANGLE, radius), half=60)
    lines = [[heading(360 * n / count) * (radius - s) for s in (-3, 12)] for n in range(count)]
    layer = line_layer(lines, site=["A"] * count, section=list(range(count)))
    assert zone(run("assess", INPUT=layer, DEM=dem)["ZONES"], "yellow").contains(
        ring(3, radius + 22)
    )


def test_an_open_horseshoe_stays_open(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hill(HEIGHT, ANGLE, 50))
    lines = [[heading(azimuth) * 30, heading(azimuth) * 60] for azimuth in range(30, 331, 15)]
    layer = line_layer(lines, site=["A"] * 21, section=list(range(21)))
    assert not zone(run("assess", INPUT=layer, DEM=dem)["ZONES"], "yellow").contains(point(0, 50))


@pytest.mark.parametrize(
    "columns", [{}, {"site": ["A"] * 5}, {"site": [7] * 5, "section": range(5)}]
)
def test_a_gap_that_is_not_steep_is_never_bridged(tmp_path, columns):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(abs(x) < 5, 50, bank(12, 45)(x, y)))
    zones = run("assess", INPUT=northward([-30, -10, 0, 10, 30], **columns), DEM=dem)["ZONES"]
    assert iou(zone(zones, "yellow"), box(-30, -24, -10, 22).combine(box(10, -24, 30, 22))) > 0.999
    assert set(column(rows(zones), "site")) == set(columns.get("site", ["1", "2"]))


def test_each_step_has_its_own_zone(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", profile((0, 0), (8, 8), (60, 8), (68, 16)))
    zones = run("assess", INPUT=northward([0, 15, 30], -20, 90), DEM=dem)["ZONES"]
    assert iou(zone(zones, "yellow"), box(0, -16, 30, 18).combine(box(0, 44, 30, 78))) > 0.999


def test_a_single_section_is_one_collapse_wide(bank_dem):
    zones = run("assess", INPUT=northward([0]), DEM=bank_dem)["ZONES"]
    assert iou(zone(zones, "yellow"), box(-8.5, -24, 8.5, 22)) > 0.999
    assert rows(zones)[0]["status"] == "single_section"


def test_exclusion_applies_below_the_toe_only(bank_dem):
    land = memory_layer("Polygon", [box(10, -100, 100, 100)])
    zones = run("assess", INPUT=northward([0, 20]), DEM=bank_dem, EXCLUDE=land)["ZONES"]
    assert iou(zone(zones, "yellow"), box(0, -24, 20, 22).difference(box(10, -30, 30, 0))) > 0.999
    check_zones(zones)


def test_cut_where_the_ground_rises_again(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", profile((-30, 8), (-10, 0), (0, 0), (20, 20)))
    bottoms = [
        zone(run("assess", INPUT=northward([0, 20]), DEM=dem, RISE=rise)["ZONES"], "yellow")
        .boundingBox()
        .yMinimum()
        for rise in (0, 2)
    ]
    assert bottoms == pytest.approx([-40, -15], abs=0.6)


def test_parts_of_red_report_their_largest_forces():
    """Source: the base case of the published sensitivity study, H 15 m at 45°, has Fsm 115.5."""
    lines = line_layer(
        [[(0, 0), (0, 15)], [(20, 0), (20, 6)]], height_m=[15.0, 6.0], angle_deg=[45.0, 45.0]
    )
    forces = run("noticeforces", INPUT=lines)["OUTPUT"]
    result = run("zones", INPUT=forces, INTERVALS="TEMPORARY_OUTPUT")
    (interval,) = rows(result["INTERVALS"])
    assert (round(interval["fsm_hi"], 1), interval["fsm_rest"]) == (115.5, 100)
    assert interval["fsa_hi"] is None
    by_zone = {row["zone"]: row for row in rows(result["OUTPUT"])}
    assert set(by_zone) == {"yellow", "red", "red_moving"}
    assert round(by_zone["red_moving"]["fsm_max"], 1) == 115.5


def test_assess_equals_the_three_steps(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hillside)
    lines = run("sectionsalongline", INPUT=line_layer([HILLSIDE_TOE]), DEM=dem)["OUTPUT"]
    measured = run("measuresections", INPUT=lines, DEM=dem)["OUTPUT"]
    forces = run("noticeforces", INPUT=measured)["OUTPUT"]
    zones, at_once = run("zones", INPUT=forces)["OUTPUT"], run("assess", INPUT=lines, DEM=dem)
    for stepwise, direct in ((forces, at_once["SECTIONS"]), (zones, at_once["ZONES"])):
        for a, b in zip(rows(stepwise), rows(direct)):
            assert a.pop("geometry").equals(b.pop("geometry"))
            assert a == b
    assert zones.renderer().classAttribute() == "zone"


def test_zones_asks_for_the_forces():
    with pytest.raises(QgsProcessingException, match="red_m"):
        run("zones", INPUT=northward([0, 10]))


def test_sections_that_cross_are_flagged_and_stay(bank_dem):
    lines = line_layer([[(-9, -12), (9, 24)], [(9, -12), (-9, 24)]], site=["A", "A"])
    log = Log()
    result = run("assess", log, INPUT=lines, DEM=bank_dem)
    assert column(rows(result["SECTIONS"]), "codes") == ["ok:crossing"] * 2
    assert "ok:crossing" in rows(result["ZONES"])[0]["codes"] and "2 sections cross" in log

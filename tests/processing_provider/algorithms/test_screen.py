from collections import Counter

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException

from gake.plugin import jobs
from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import hillside, memory_layer, write_dem
from gake.stages.sections import faces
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
    hill,
    hollow,
    iou,
    point,
    profile,
    ring,
    rows,
    run,
    zone,
)


def screen(tmp_path, surface, cell=1, half=150, **parameters):
    dem = write_dem(tmp_path / f"{len(list(tmp_path.iterdir()))}.tif", surface, cell, half)
    result = run("screen", DEM=dem, **parameters)
    check_zones(result["ZONES"])
    return result


@pytest.mark.parametrize(
    "shape, radius, cell",
    [(hill, 25, 1), (hill, 25, 5), (hill, 60, 0.5), (hill, 90, 2), (hill, 90, 5), (hollow, 20, 1)],
)
def test_round_hills_and_hollows(tmp_path, shape, radius, cell):
    zones = screen(tmp_path, shape(HEIGHT, ANGLE, radius), cell)["ZONES"]
    up = -1 if shape is hill else 1
    for name, below, above in (("yellow", 24, RUN + 10), ("red", RED, RUN - RED_TOP)):
        exact = ring(*sorted([radius - up * below, radius + up * above]))
        assert iou(zone(zones, name), exact) >= 0.96
    assert len(set(column(rows(zones), "site"))) == 1


def test_a_mountain_of_300_m(tmp_path):
    result = screen(tmp_path, hill(300, 38, 420), cell=5, half=520)
    assert iou(zone(result["ZONES"], "yellow"), ring(26, 470)) > 0.98
    assert np.median(column(rows(result["SECTIONS"]), "height_m")) == pytest.approx(300, abs=1)


def test_tile_size_changes_nothing(shared):
    dem = str(shared / "data" / "lidar" / "gabilan.bil")
    small, large = (run("screen", DEM=dem, TILE_SIZE=size)["ZONES"] for size in (128, 1024))
    assert column(rows(small), "site") == column(rows(large), "site")
    for name in ("yellow", "red", "borderline"):
        assert iou(zone(small, name), zone(large, name)) >= 0.999
    check_zones(small)


@pytest.mark.parametrize("shape, radius", [(hill, 90), (hollow, 60)])
def test_the_seams_between_regions_do_not_show(tmp_path, monkeypatch, shape, radius):
    monkeypatch.setattr(faces, "REGION", 36)
    result = screen(tmp_path, shape(HEIGHT, ANGLE, radius))
    up = -1 if shape is hill else 1
    exact = ring(*sorted([radius - up * 24, radius + up * (RUN + 10)]))
    assert iou(zone(result["ZONES"], "yellow"), exact) >= 0.98
    assert len(set(column(rows(result["SECTIONS"]), "site"))) == 1
    toes = np.array([row["geometry"].asPolyline()[0] for row in rows(result["SECTIONS"])])
    gaps = np.hypot(*np.diff(toes, axis=0).T)
    assert gaps.min() > 4 and gaps.max() <= 20


def test_a_slope_is_followed_beyond_the_ground_that_its_region_holds(tmp_path, monkeypatch):
    monkeypatch.setattr(faces, "REGION", 128)
    sections = rows(screen(tmp_path, hill(300, 38, 420), cell=5, half=450)["SECTIONS"])
    assert set(column(sections, "status")) == {"ok"}
    assert np.median(column(sections, "height_m")) == pytest.approx(300, abs=1)


def test_a_face_with_spurs_and_hollows_is_one_site(tmp_path):
    def ribbed(x, y):
        return bank(70, 38)(x, y + 45 - 9 * np.sin(x / 16) - 4 * np.sin(x / 7 + y / 30))

    sections = rows(screen(tmp_path, ribbed, cell=2, BORDERLINE=False)["SECTIONS"])
    site, count = Counter(column(sections, "site")).most_common(1)[0]
    toes = [row["geometry"].asPolyline()[0].x() for row in sections if row["site"] == site]
    assert count >= 0.8 * len(sections) and np.ptp(toes) > 250


@pytest.mark.parametrize("degrees", [37, 90])
def test_turning_the_terrain_turns_the_zones(tmp_path, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    upright = screen(tmp_path, hillside)["ZONES"]
    turned = screen(tmp_path, lambda x, y: hillside(x * cos - y * sin, x * sin + y * cos))["ZONES"]
    for name in ("yellow", "red"):
        expected = zone(upright, name)
        expected.rotate(degrees, QgsPointXY(0, 0))
        assert iou(zone(turned, name), expected) > 0.95


@pytest.mark.parametrize(
    "surface",
    [hill(40, 20, 130), lambda x, y: np.where(x + y > 20, np.nan, 80.0), lambda x, y: x * np.nan],
)
def test_gentle_ground_and_the_edge_of_nodata_give_nothing(tmp_path, surface):
    result = screen(tmp_path, surface)
    assert not rows(result["ZONES"]) and not rows(result["SECTIONS"])


@pytest.mark.parametrize("height, angle", [(12, 27), (4.5, 45)])
def test_borderline_is_a_class_of_its_own(tmp_path, height, angle):
    result = screen(tmp_path, bank(height, angle))
    assert set(column(rows(result["ZONES"]), "zone")) == {"borderline"}
    assert set(column(rows(result["SECTIONS"]), "red_m")) == {None}
    assert zone(result["ZONES"], "borderline").boundingBox().yMinimum() == pytest.approx(
        -2 * height, abs=0.1
    )
    assert not rows(screen(tmp_path, bank(height, angle), BORDERLINE=False)["ZONES"])


def averaged(surface, cell=5):
    """As a DEM whose cells hold their mean height shows it."""
    offsets = np.arange(cell) - (cell - 1) / 2
    return lambda x, y: np.mean([surface(x + a, y + b) for a in offsets for b in offsets], axis=0)


@pytest.mark.parametrize("height, angle", [(5, 32), (5, 80), (6, 40), (7, 32)])
@pytest.mark.parametrize("toe, skew", [(0, 0), (1.25, 0), (2.5, 0), (3.75, 0), (1, 0.4)])
def test_a_long_low_cliff_is_listed_wherever_it_falls_on_a_coarse_grid(
    tmp_path, height, angle, toe, skew
):
    def cliff(x, y):
        return bank(height, angle)(x, (y - toe - skew * x) / np.hypot(1, skew))

    zones = screen(tmp_path, averaged(cliff), cell=5, half=60)["ZONES"]
    flagged = QgsGeometry.unaryUnion([zone(zones, "yellow"), zone(zones, "borderline")])
    for x in range(-40, 41, 10):
        assert flagged.contains(point(x, toe + skew * x - 1.5 * height))


def test_a_long_step_of_3_m_on_a_coarse_grid_gives_nothing(tmp_path):
    assert not rows(screen(tmp_path, averaged(bank(3, 80)), cell=5, half=60)["ZONES"])


@pytest.mark.parametrize("half_gap", [4, 7, 12])
def test_a_borderline_stretch_in_a_steep_slope_leaves_no_gap(tmp_path, half_gap):
    def dipping(x, y):
        return np.clip(y, 0, np.interp(abs(x), [half_gap, half_gap + 6], [4.5, 7]))

    zones = screen(tmp_path, dipping, half=80)["ZONES"]
    assert not zone(zones, "yellow").contains(point(0, -4))
    assert zone(zones, "yellow").combine(zone(zones, "borderline")).contains(box(-60, -8, 60, 4))
    assert zone(zones, "borderline").boundingBox().width() < 2 * half_gap + 45


def test_a_borderline_tail_of_a_steep_slope_is_listed(tmp_path):
    def tapering(x, y):
        return np.clip(y, 0, np.interp(x, [0, 6, 26, 34], [7, 4.5, 4.5, 2]))

    zones = screen(tmp_path, tapering, half=80)["ZONES"]
    assert zone(zones, "borderline").contains(box(8, -8, 25, 4))


@pytest.mark.parametrize("gradient", [0.2, 0.35])
def test_a_low_cliff_beside_a_climbing_street_is_one_site(tmp_path, gradient):
    result = screen(tmp_path, lambda x, y: bank(5.2, 75)(x, y) + gradient * x, BORDERLINE=False)
    assert len(set(column(rows(result["SECTIONS"]), "site"))) == 1
    assert zone(result["ZONES"], "yellow").contains(box(-130, -9, 130, 10))


def test_a_dem_too_coarse_to_show_a_cliff_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="cells of 250 m"):
        screen(tmp_path, hillside, cell=250, half=2000)


@pytest.mark.parametrize("surveyed, cell", [(10, 10), (10, 5), (5, 5)])
def test_a_survey_of_10_m_cells_is_warned_of_even_if_resampled(tmp_path, surveyed, cell):
    dem, log = write_dem(tmp_path / "survey.tif", hillside, surveyed, 60), Log()
    if cell != surveyed:
        dem = run("importdem", INPUT=dem, CELL=cell, OUTPUT=str(tmp_path / "fine.tif"))["OUTPUT"]
        assert gdal.Open(dem).GetGeoTransform()[1] == cell
    run("screen", log, DEM=dem)
    said = [text for text in log.lines if "So coarse a DEM" in text]
    assert ["10 m apart" in text for text in said] == [True] * (surveyed == 10)


def test_sites_end_where_the_slope_does_and_steps_are_their_own(tmp_path):
    steps = profile((0, 0), (8, 8), (60, 8), (68, 16))
    zones = screen(tmp_path, lambda x, y: np.where(abs(x) < 60, steps(x, y), np.nan))["ZONES"]
    exact = box(-60, -16, 60, 18).combine(box(-60, 44, 60, 78))
    assert iou(zone(zones, "yellow"), exact) > 0.95


def test_only_near_buildings_or_an_area(tmp_path):
    def two_hills(x, y):
        return hill(12, 45, 30)(x - 80, y) + hill(12, 45, 30)(x + 80, y)

    everything = set(column(rows(screen(tmp_path, two_hills)["ZONES"]), "site"))
    for given in (
        {"BUILDINGS": memory_layer("Point", [point(80, -40)])},
        {"AREA": memory_layer("Polygon", [box(70, -50, 90, -35)])},
    ):
        zones = screen(tmp_path, two_hills, **given)["ZONES"]
        assert zone(zones, "yellow").contains(box(70, -45, 90, -35))
        assert not zone(zones, "yellow").intersects(
            QgsGeometry.collectGeometry([point(-80, -40), point(80, 40)])
        )
        assert set(column(rows(zones), "site")) < everything


def test_the_sections_give_the_same_zones_again_and_open_in_the_dock(tmp_path, dock):
    result = screen(tmp_path, hillside)
    again = run("zones", INPUT=result["SECTIONS"])["OUTPUT"]
    jobs.open_layer(dock.session, result["SECTIONS"])
    wait_for_tasks(dock)
    for name in ("yellow", "red", "borderline"):
        assert iou(zone(again, name), zone(result["ZONES"], name)) > 0.9999
        assert iou(zone(dock.session.store.zones, name), zone(result["ZONES"], name)) > 0.9999


def test_shuri_finds_as_much_as_a_profile_through_every_steep_cell(shared):
    """That covers 22 patches, and 30 with borderline slopes."""
    from gake.benchmarks.districts import coverage

    steep, with_borderline = coverage("Shuri")
    assert steep.found >= 23 and steep.land <= 0.125
    assert with_borderline.found >= 30 and with_borderline.land <= 0.21

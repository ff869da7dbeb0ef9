import numpy as np
import pytest
from by_hand import cos, sin
from column_cases import ground_of, published, slip_of, sphere_of, turned
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException

from gake.scripts.terrain import memory_layer, write_dem
from support import Log, box, output, rows, run, tan

SOIL = {"COHESION": 5, "PHI": 30, "GAMMA": 18}


@pytest.fixture
def raster(tmp_path):
    def write(surface, cell=1.0, half=60.0):
        return write_dem(tmp_path / f"{len(list(tmp_path.iterdir()))}.tif", surface, cell, half)

    return write


def plane(x, y):
    return 50 + x * tan(30)


def bowl(x, y, east=0.0, north=0.0, deep=4.0):
    return plane(x, y) - deep + ((x - east) / 8) ** 2 + ((y - north) / 6) ** 2


def holed(surface, east=0.5):
    return lambda x, y: np.where(np.hypot(x - east, y - 0.5) < 0.3, np.nan, surface(x, y))


@pytest.mark.parametrize("cell, degrees, follows_ground", [(1.0, 90, False), (2.0, 200, True)])
def test_published_cases_as_rasters(shared, raster, cell, degrees, follows_ground):
    for case in published(shared):
        ground, slip = ground_of(case, degrees), slip_of(case, degrees)
        given = (
            (lambda x, y, g=ground, s=slip: np.fmin(g(x, y), s(x, y))) if follows_ground else slip
        )
        soil = {name.upper(): case.get(name, 0) for name in ("phi", "gamma", "kh", "ru")}
        dems = {"DEM": raster(ground, cell, 70), "SURFACE": raster(given, cell, 70)}
        row = output("stability3d", **dems, COHESION=case["c"], **soil)[0]
        found = {name: row.get(f"fs_{name}", row["volume_m3"]) for name in case["right"]}
        assert found == pytest.approx(case["right"], rel=case["tolerance"]), case["id"]
        assert row["fs"] == row["fs_bishop" if sphere_of(case, 0) else "fs_janbu"]
        assert row["codes"] == ("truncated:mass" if "cylinder" in case["id"] else None)
        assert row["slide_deg"] == pytest.approx((270 - degrees) % 360, abs=1)


@pytest.mark.parametrize("method", [0, 1])
def test_a_wide_slab_with_water_and_an_earthquake_is_the_infinite_slope(raster, method):
    ground = turned(plane, 40)
    inputs = {"DEM": raster(ground), "WATER": raster(lambda x, y: ground(x, y) - 1.5)}
    outlines = memory_layer("Polygon", [box(-40, -40, 40, 40)], depth_m=[2.0])
    no_sides = {"SIDE_COHESION": 0, "SIDE_PHI": 0}
    (row,) = output(
        "stability3d", INPUT=outlines, KH=0.1, METHOD=method, **inputs, **SOIL, **no_sides
    )
    normal = 36 * cos(30) * (cos(30) - 0.1 * sin(30)) - 9.81 * 0.5
    assert row["fs"] == pytest.approx(
        (5 + normal * tan(30)) / (36 * cos(30) * (sin(30) + 0.1 * cos(30))), rel=0.005
    )
    assert row["volume_m3"] == pytest.approx(12_800, rel=0.01)


@pytest.mark.parametrize("degrees", [0, 30])
@pytest.mark.parametrize("as_raster", [False, True])
def test_a_box_with_upright_sides_meets_the_side_resistance_formula(raster, degrees, as_raster):
    """W 50, D 3 and L 100 on 5.3° give 0.904 by the formula."""
    top = turned(lambda x, y: x * tan(5.3), degrees)
    trench = turned(lambda x, y: x * tan(5.3) - 3 * (np.abs(y) < 25), degrees)
    shape = box(-50, -30, 50, 30) if as_raster else box(-50, -25, 50, 25)
    shape.rotate(-degrees, QgsPointXY(0, 0))
    slip = {"SURFACE": raster(trench, 0.5, 70)} if as_raster else {"DEPTH": 3}
    soil = {"COHESION": 0, "PHI": 25, "GAMMA": 18, "SIDE_COHESION": 39, "SIDE_PHI": 35}
    inputs = {"DEM": raster(top, 0.5, 70), "INPUT": memory_layer("Polygon", [shape])}
    (row,) = output("stability3d", **inputs, **slip, **soil, KH=0.25, EXCESS_HEAD=3)
    assert row["fs"] == pytest.approx(0.904, rel=0.04)


def test_separate_masses_get_a_row_each_and_thin_patches_are_counted(raster):
    def slip(x, y):
        return np.min([bowl(x, y, 0, -25), bowl(x, y, 0, 25, 2), bowl(x, y, 35, 0, 0.2)], axis=0)

    log = Log()
    result = run("stability3d", log, DEM=raster(plane), SURFACE=raster(slip), **SOIL)
    found = rows(result["OUTPUT"])
    volumes = [np.pi * 48 * deep**2 / 2 for deep in (4, 2)]
    assert [row["volume_m3"] for row in found] == pytest.approx(volumes, rel=0.02)
    assert found[0]["geometry"].area() == pytest.approx(np.pi * 48 * 4, rel=0.02)
    assert result["FS"] == found[0]["fs"] < found[1]["fs"] and "1 patches" in log


@pytest.mark.parametrize("lacking", ["DEM", "SURFACE", "WATER"])
@pytest.mark.parametrize("is_drawn", [False, True])
def test_one_unknown_cell_in_a_mass_leaves_it_without_a_figure(raster, lacking, is_drawn):
    surfaces = {"DEM": plane, "SURFACE": bowl, "WATER": lambda x, y: plane(x, y) - 2}
    inputs = {k: raster(holed(v) if k == lacking else v) for k, v in surfaces.items()}
    outlines = memory_layer("Polygon", [box(-20, -20, 20, 20)]) if is_drawn else None
    result = run("stability3d", INPUT=outlines, **inputs, **SOIL)
    (row,) = rows(result["OUTPUT"])
    code = {"DEM": "off_dem:mass", "SURFACE": "off_dem:slip", "WATER": "invalid_input:water_raster"}
    assert (result["FS"], row["fs"], row["codes"]) == (None, None, code[lacking])


def test_what_cuts_a_mass_short_is_said(raster):
    log, dem = Log(), raster(plane)
    half = raster(lambda x, y: np.where(y > 0, bowl(x, y), np.nan))
    assert output("stability3d", DEM=dem, SURFACE=half, **SOIL)[0]["codes"] == "truncated:slip"
    (row,) = rows(run("stability3d", log, DEM=dem, SPHERE="0，55，65，20", **SOIL)["OUTPUT"])
    assert row["fs"] and row["status"] == "truncated" and "The DEM's edge cuts the mass" in log


def test_bad_outlines_keep_their_rows(raster):
    shapes = [box(0, 0, 9, 9)] * 2 + [QgsGeometry(), box(200, 0, 209, 9)]
    outlines = memory_layer("Polygon", shapes, depth_m=[2.0, None, 2, 2])
    found = output("stability3d", DEM=raster(plane), INPUT=outlines)
    assert [row["status"] for row in found] == ["ok", "invalid_input", "invalid_input", "off_dem"]
    assert "ok:default:cohesion" in found[0]["codes"]


@pytest.mark.parametrize(
    "slip, words",
    [
        ({}, "Give one slip"),
        ({"SPHERE": "0,0,60,20", "DEPTH": 2}, "Give one slip"),
        ({"SPHERE": "0,0,60"}, "four numbers"),
        ({"SPHERE": "0,0,160,20"}, "does not cut"),
    ],
)
def test_a_slip_that_makes_no_mass_is_refused(raster, slip, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("stability3d", DEM=raster(plane), **slip)


def test_a_found_fill_goes_straight_in_though_its_old_dem_is_offset(raster):
    def land(x, y):
        return 0.1 * x + 2 * np.sin(x / 17) * np.sin(y / 13) * (np.abs(y) > 39)

    def old(x, y):
        return land(x, y) - np.clip(np.minimum(25 - np.abs(y), (60 - np.abs(x)) / 3), 0, 5)

    after, found = raster(land, 1, 130), []
    for before in (raster(old, 1, 130), raster(lambda x, y: old(x + 4, y) + 2, 1, 130)):
        fills = run("findfills", BEFORE=before, AFTER=after)["OUTPUT"]
        (row,) = output("stability3d", DEM=after, SURFACE=before, INPUT=fills)
        assert row["fs_quake"] == output("valleyfill", INPUT=fills)[0]["fs_quake"]
        assert row["volume_m3"] == pytest.approx(row["fill_m3"], rel=0.03)
        assert row["fs"] == pytest.approx(row["fs_whole"], rel=0.25)
        found.append(row["fs"])
    assert found[1] == pytest.approx(found[0], rel=0.02)


def test_of_a_sphere_s_pieces_the_weakest_is_kept_though_it_is_the_smaller(raster):
    """A broad hill sits on the sphere's floor, and a small one on its flank."""

    def hills(x, y):
        return np.maximum(10 - np.hypot(x, y - 1) / 2, 22 - np.hypot(x, y - 40) * 2)

    (row,) = output("stability3d", DEM=raster(hills), SPHERE="0,0,60,58", **SOIL)
    assert row["geometry"].boundingBox().yMinimum() > 30 and row["codes"] == "ok:other_pieces"


def test_an_earthquake_drives_a_level_fill_along_its_valley(raster):
    """The weight leans across the valley, where the old ground holds it."""
    top = raster(lambda x, y: 0.01 * y + 0 * x)
    old = raster(lambda x, y: 0.01 * y - 6 + np.abs(y) * 0.6 + (x / 22) ** 2)
    soil = {"COHESION": 0, "PHI": 25, "SIDE_COHESION": 0, "SIDE_PHI": 25}
    still, shaken = (
        output("stability3d", DEM=top, SURFACE=old, KH=kh, **soil)[0] for kh in (0, 0.25)
    )
    assert still["slide_deg"] == 180 and abs(shaken["slide_deg"] - 180) >= 60
    assert shaken["fs"] == pytest.approx(tan(25) / 0.25, rel=0.2)


def test_a_wedge_in_an_earthquake_meets_its_closed_form(shared, raster):
    (case,) = (each for each in published(shared) if each["id"] == "wedge_c0")
    dems = {"DEM": raster(ground_of(case, 20)), "SURFACE": raster(slip_of(case, 20))}
    pressing, driving = cos(30) - 0.2 * sin(30), sin(30) + 0.2 * cos(30)
    for method in (0, 1):
        row = output("stability3d", **dems, COHESION=0, PHI=38, KH=0.2, METHOD=method)[0]
        assert row["fs_janbu"] == pytest.approx(pressing * tan(38) / sin(55) / driving, rel=0.01)


@pytest.mark.parametrize("under_toe", [-0.02, 0.03])
def test_a_cliff_is_not_held_by_the_level_ground_that_its_sphere_also_cuts(raster, under_toe):
    """The same sphere is the measure, where the ground falls away before the toe."""
    sphere = f"-12,0,16,{20 + under_toe}"

    def cliff(x, y):
        return np.clip(x * 2, 0, 10)

    alone, both = (
        output("stability3d", DEM=raster(ground, 1, 60.5), SPHERE=sphere, **SOIL)[0]
        for ground in (lambda x, y: np.minimum(x * 2, 10), cliff)
    )
    assert both["fs"] == pytest.approx(alone["fs"], rel=0.02)
    assert both["codes"] == "ok:other_pieces"


def test_two_masses_whose_cells_meet_at_a_corner_both_have_a_row(raster):
    def pits(x, y):
        return plane(x, y) + np.where((x * y > 0) & (np.maximum(abs(x), abs(y)) < 30), -3, 4)

    found = output("stability3d", DEM=raster(plane, 2), SURFACE=raster(pits, 2), **SOIL)
    assert [row["volume_m3"] for row in found] == pytest.approx([29**2 * 3] * 2, rel=0.05)


def test_a_water_table_may_be_clipped_to_the_mass(raster):
    def table(x, y):
        return (plane(x, y) + bowl(x, y)) / 2

    def clipped(x, y):
        return np.where(bowl(x, y) < plane(x, y), table(x, y), np.nan)

    given = {"DEM": raster(plane), "SURFACE": raster(bowl), **SOIL}
    whole, part = (output("stability3d", WATER=raster(w), **given)[0] for w in (table, clipped))
    assert part["fs"] == pytest.approx(whole["fs"], rel=0.005)


def test_a_sphere_may_be_typed_with_a_japanese_keyboard(raster):
    plain, typed = (
        output("stability3d", DEM=raster(plane), SPHERE=text, **SOIL)[0]["fs"]
        for text in ("-5,0,62,18", "ー５、０、６２、１８、")
    )
    assert typed == plain

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer

from gake.scripts.terrain import memory_layer, write_dem
from support import Log, box, column, output, point, run, table, tan

CELLS = {
    "cell": [f"{row}{n}" for row in "ABC" for n in range(1, 5)],
    "phi": [25.2, 22.8, 24.7, 23.7, 19.8, 31.0, 27.5, 23.7, 19.8, 21.3, 23.3, 22.8],
    "cohesion": [10.4, 5.1, 2.6, 8.6, 13.9, 2.2, 3.4, 7.6, 17.9, 3.9, 7.7, 11.5],
    "angle_deg": [27.0, 34, 42, 38, 35, 25, 30, 19, 46, 37, 33, 28],
}


def test_the_case_studys_twelve_cells():
    found = output("infiniteslope", INPUT=table(**CELLS), GAMMA_SAT=18.85, GAMMA_SUB=9.04)
    weakest = {row["cell"]: round(row["hc_m"], 3) for row in found if row["rank"] <= 5}
    assert weakest == {"A2": 0.832, "A3": 0.367, "B2": 0.798, "B3": 0.734, "C2": 0.573}


def test_fs_is_1_at_the_critical_levels():
    soil = {"phi": [30.0], "cohesion": [4.0], "angle_deg": [30.0]}
    (row,) = output("infiniteslope", INPUT=table(**soil, depth_m=[2.0]))
    assert 0 < row["hw_m"] < 2
    for depth, water in ((row["hc_m"], 0.0), (2.0, 2 - row["hw_m"])):
        assert output("infiniteslope", INPUT=table(**soil, depth_m=[depth], water_m=[water]))[0][
            "fs"
        ] == pytest.approx(1, abs=0.001)


def test_dry_sand_gentle_ground_and_bad_rows():
    slopes = table(angle_deg=[20.0, 5, 0, 95], phi=[35.0] * 4, cohesion=[0.0] * 4)
    found = output("infiniteslope", INPUT=slopes, DEPTH=1, WATER_DEPTH=9)
    assert found[0]["fs"] == pytest.approx(tan(35) / tan(20), abs=0.001)
    assert column(found, "status") == ["ok", "cannot_fail", "cannot_fail", "invalid_input"]
    assert column(found, "hc_m")[1:] == [None] * 3


def test_cone_logs_give_depths_that_are_interpolated():
    logs = table(
        地点=["P1", None, None, None, "P2", "P2", "P3"],
        深さ=[0.5, 1.0, 1.5, 2.0, 1.0, 0.5, 0.5],
        Nd=[5.0, 60, 20, 50, 55, 3, 10],
    )
    places = memory_layer(
        "Point", [point(0, 0), point(10, 0), point(5, 1)], name=["P1", "P2", "P3"]
    )
    points = run("conedepth", INPUT=logs, POINTS=places)["OUTPUT"]
    assert [(f["depth_m"] or None, f["status"]) for f in points.getFeatures()] == [
        (2, "ok"),
        (1, "ok"),
        (None, "not_reached"),
    ]
    meshes = memory_layer("Polygon", [box(4, -1, 6, 1), box(-1, -1, 1, 1)], angle_deg=[35.0, 35.0])
    found = output("infiniteslope", INPUT=meshes, POINTS=points, PHI=30, COHESION=5)
    assert column(found, "depth_m") == pytest.approx([1.5, 2], abs=0.001)


def rasters(tmp_path, **parameters):
    files = {name: str(tmp_path / f"{name}.tif") for name in ("FS", "HC")}
    run("infinitesloperaster", **files, **parameters)
    return [np.ma.masked_equal(gdal.Open(path).ReadAsArray(), -9999) for path in files.values()]


@pytest.mark.parametrize("crs", [None, "EPSG:6668", "EPSG:3857"])
def test_a_plane_over_several_tiles(tmp_path, crs):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: (0.6 * x + 0.8 * y) * tan(42), half=300)
    if crs:
        gdal.Warp(
            warped := str(tmp_path / "warped.tif"),
            dem,
            dstSRS=crs,
            resampleAlg="bilinear",
            errorThreshold=0,
        )
        dem = warped
    fs, hc = rasters(tmp_path, DEM=dem, PHI=24.7, COHESION=2.6, DEPTH=0.367)
    for found, exact in ((hc, 0.367), (fs, 1)):
        inner = found[20:-20, 20:-20].filled(0) / exact
        # Warping leaves a ripple in the plane.
        assert inner.mean() == pytest.approx(1, abs=0.004) and np.abs(inner - 1).max() < 0.06
    assert QgsRasterLayer(str(tmp_path / "FS.tif")).renderer().type() == "singlebandpseudocolor"


def test_soil_from_rasters_polygons_and_points(tmp_path):
    """Cell A3 again; Hc is proportional to the cohesion."""
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: y * tan(42), half=20)
    cohesion = write_dem(
        tmp_path / "c.tif", lambda x, y: np.where(x < 0, 2.6, 5.2), cell=10, half=10
    )
    polygons = memory_layer("Polygon", [box(-20, 0, 20, 20)], phi=[24.7])
    points = memory_layer("Point", [point(0, 0)], depth_m=[0.367])
    fs, hc = rasters(tmp_path, DEM=dem, COHESION_RASTER=cohesion, POLYGONS=polygons, POINTS=points)
    assert hc.count() == 20 * 10
    assert [hc[15, 15], hc[15, 25], fs[15, 15]] == pytest.approx([0.367, 0.734, 1], rel=0.003)


def test_rows_are_ranked_by_fs_where_they_have_one():
    """The first has the lowest Hc, but too little soil to fail."""
    slopes = table(
        angle_deg=[35.0] * 4, phi=[30.0] * 4, cohesion=[3.0, 8, 5, 4], depth_m=[0.3, 4, None, None]
    )
    found = output("infiniteslope", INPUT=slopes)
    assert found[1]["fs"] < 1 < found[0]["fs"]
    assert (column(found, "rank"), column(found, "hc_rank")) == ([4, 1, 3, 2], [1, 4, 3, 2])


def test_a_steeper_slope_is_never_safer(tmp_path):
    angles, soil = [40.0, 50, 55, 65, 80, 89], {"PHI": 30, "COHESION": 12, "DEPTH": 2}
    found = output("infiniteslope", INPUT=table(angle_deg=angles), **soil)
    for name in ("fs", "hc_m", "hw_m"):
        assert (np.diff(column(found, name)) <= 1e-9).all()
    assert column(found, "status") == ["ok"] * 3 + ["cliff"] * 3
    every = np.radians(np.arange(1, 90, 0.1))
    printed = (12 + 9.04 * 2 * np.cos(every) ** 2 * tan(30)) / (18.85 * np.sin(2 * every))
    dem = write_dem(
        tmp_path / "dem.tif", lambda x, y: np.where(x > 8, np.nan, y * tan(80)), half=10
    )
    log = Log()
    fs, _ = rasters(tmp_path, DEM=dem, feedback=log, **soil)
    assert [found[-1]["fs"], fs.max()] == pytest.approx([printed.min()] * 2, abs=0.001)
    assert "288 of 324 m²" in log and "no heights" in log


def test_a_log_that_ends_above_bedrock_is_at_least_that_deep():
    logs = table(
        point=["A", "A", "B", "C", "C"], depth_m=[0.5, 0.8, 5, 0.5, 1], nd=[5.0, 50, 5, 5, 50]
    )
    spots = [point(-10, 0), point(0, 0), point(10, 0)]
    places = memory_layer("Point", spots, point=list("ABC"), angle_deg=[35.0] * 3, c=[8.0] * 3)
    cones = run("conedepth", INPUT=logs, POINTS=places)["OUTPUT"]
    found = output("infiniteslope", INPUT=places, POINTS=cones, PHI=30)
    assert column(found, "depth_m") == pytest.approx([0.8, 5, 1], abs=0.001)
    assert column(found, "status") == ["ok", "least_depth", "ok"]
    own = table(angle_deg=[35.0], tested_m=[5.0], cohesion=[8.0])
    assert output("infiniteslope", INPUT=own, PHI=30)[0]["fs"] == pytest.approx(found[1]["fs"])


@pytest.mark.parametrize("rock", ["50以上", ">50", "≧５０", "50+", "50/4", "貫入不能", "50"])
def test_logs_as_they_are_written_in_the_field(rock):
    blows = [None, "自沈", "1未満", "8", "30", "41", rock, None]
    (row,) = output("conedepth", INPUT=table(depth_m=[n / 2 for n in range(8)], nd=blows))
    assert (row["status"], row["depth_m"], row["upper_m"]) == ("ok", 3, 1.5)
    assert [row["nd_soil"], row["nd_upper"], row["soil_e"]] == pytest.approx(
        [16, 3, 2100 * 16 / 1.5]
    )


def test_a_gap_or_an_unknown_word_in_a_log_is_named():
    for blows in (["5", None, "50"], ["5", "?", "50"]):
        (row,) = output("conedepth", INPUT=table(depth_m=[0.5, 1, 1.5], nd=blows))
        assert (row["status"], row["depth_m"]) == ("invalid_input", None)


def test_a_derived_submerged_weight_follows_a_new_saturated_one():
    first = run("infiniteslope", INPUT=table(**CELLS))["OUTPUT"]
    assert output("infiniteslope", INPUT=first, GAMMA_SAT=21)[0]["gamma_sub"] == pytest.approx(
        11.19
    )

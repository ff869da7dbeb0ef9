"""Every form of DEM gives the clean result, or a message that names the cause."""

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRasterRange,
)

from gake.gis.rasters.dem import Dem
from gake.scripts.terrain import line_layer, write_dem, write_raster
from support import Log, bank, box, column, northward, output, rows, run, tan, zone

AXIS = np.arange(-99.5, 100)
NORTH_UP = (-100, 1, 0, 100, 0, -1)
HEIGHTS = bank(20, 40)(*np.meshgrid(AXIS, -AXIS)).astype(np.float32)
IN_FEET = "+proj=tmerc +lat_0=36 +lon_0=139.8333333333333 +k=0.9999 +ellps=GRS80 +units=ft"


def warped(crs):
    def make(path):
        plain = write_raster(path.with_name("plain.tif"), HEIGHTS, NORTH_UP)
        options = {"resampleAlg": "bilinear", "errorThreshold": 0, "dstNodata": -9999}
        gdal.Warp(str(path), plain, dstSRS=crs, width=230, height=170, **options)
        return str(path)

    return make


def scaled(path):
    dataset = gdal.Open(
        write_raster(path, np.int16((HEIGHTS - 40) * 100 + 0.5), NORTH_UP), gdal.GA_Update
    )
    dataset.GetRasterBand(1).SetScale(0.01)
    dataset.GetRasterBand(1).SetOffset(40)
    return str(path)


def feet_declared(path):
    feet = np.array(NORTH_UP) / 0.3048
    dataset = gdal.Open(write_raster(path, HEIGHTS / 0.3048, feet, IN_FEET), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("ft")
    return str(path)


def virtual(path):
    halves = [
        write_raster(
            path.with_name(f"{n}.tif"),
            HEIGHTS[90 * n : 90 + 110 * n],
            (-100, 1, 0, 100 - 90 * n, 0, -1),
        )
        for n in (0, 1)
    ]
    gdal.BuildVRT(str(path.with_suffix(".vrt")), halves).FlushCache()
    return str(path.with_suffix(".vrt"))


def rotated(path):
    cos, sin = np.cos(0.5), np.sin(0.5)
    across, down = np.meshgrid(AXIS, AXIS)
    z = bank(20, 40)(across * cos + down * sin, across * sin - down * cos)
    return write_raster(path, z, (-100 * (cos + sin), cos, sin, -100 * (sin - cos), sin, -cos))


def with_hole(value, nodata):
    def make(path):
        z = HEIGHTS.copy()
        z[150:, :] = value
        return write_raster(path, z, NORTH_UP, nodata=nodata)

    return make


def masked(kind):
    def make(path):
        z, seen = HEIGHTS.copy(), np.full(HEIGHTS.shape, 255)
        z[150:], seen[150:] = 0, 0
        dataset = gdal.GetDriverByName("GTiff").Create(
            str(path), 200, 200, 1 + (kind == "alpha"), gdal.GDT_Float32
        )
        dataset.SetGeoTransform(NORTH_UP)
        dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:6677"))
        band = dataset.GetRasterBand(1)
        band.WriteArray(z)
        if kind == "alpha":
            dataset.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
            dataset.GetRasterBand(2).WriteArray(seen)
        else:
            band.CreateMaskBand(kind)
            band.GetMaskBand().WriteArray(seen)
        return str(path)

    return make


FORMS = {
    "alpha band": masked("alpha"),
    "mask of the file": masked(gdal.GMF_PER_DATASET),
    "mask of the band": masked(0),
    "nodata -999, undeclared": with_hole(-999, None),
    "nodata 9999, undeclared": with_hole(9999, None),
    "latitude and longitude, JGD2011 or JGD2024": warped("EPSG:6668"),
    "JGD2000": warped("EPSG:4612"),
    "Web Mercator": warped("EPSG:3857"),
    "UTM": warped("EPSG:6691"),
    "feet across, metres up": warped(IN_FEET),
    "feet, declared": feet_declared,
    "compound": lambda path: write_raster(path, HEIGHTS, NORTH_UP, "EPSG:6677+6695"),
    "scale and offset": scaled,
    "VRT": virtual,
    "south-up": lambda path: write_raster(path, HEIGHTS[::-1], (-100, 1, 0, -100, 0, 1)),
    "rotated": rotated,
    "nodata -9999": with_hole(-9999, -9999),
    "nodata NaN": with_hole(np.nan, np.nan),
    "nodata undeclared": with_hole(-9999, None),
    "nodata 0": with_hole(0, 0),
    "nodata lowest float": with_hole(np.finfo(np.float32).min, -3.40282e38),
}


@pytest.fixture(params=FORMS)
def dem(request, tmp_path):
    (tmp_path / "標高 データ").mkdir()
    return FORMS[request.param](tmp_path / "標高 データ" / "地形 1.tif")


def test_sections_and_zones(dem):
    lines = run("sectionsalongline", INPUT=line_layer([[(-20, -3), (20, -3)]]), DEM=dem)["OUTPUT"]
    result = run("assess", INPUT=lines, DEM=dem)
    for row in rows(result["SECTIONS"]):
        assert (row["status"], row["height_m"], row["angle_deg"]) == (
            "ok",
            pytest.approx(20, abs=0.05),
            pytest.approx(40, abs=0.3),
        )
    assert zone(result["ZONES"], "yellow").area() == pytest.approx(
        40 * (50 + 20 / tan(40)), rel=0.02
    )
    (over_nodata,) = output("measuresections", INPUT=northward([0], -90, 60), DEM=dem)
    assert over_nodata["height_m"] == pytest.approx(20, abs=0.05)


def test_screening(dem):
    result = run("screen", DEM=dem)
    whole = [row for row in rows(result["SECTIONS"]) if row["status"] == "ok"]
    assert np.median(column(whole, "height_m")) == pytest.approx(20, abs=0.05)
    assert max(column(rows(result["SECTIONS"]), "height_m")) < 21
    assert result["ZONES"].crs() == QgsRasterLayer(dem).crs()


def test_stability_and_fills(dem, tmp_path):
    clean = write_raster(tmp_path / "clean.tif", HEIGHTS, NORTH_UP)
    expected, found = (
        run("limitequilibrium", INPUT=northward([0], -15, 40), DEM=each)["FS"]
        for each in (clean, dem)
    )
    assert found == pytest.approx(expected, rel=0.02)
    assert not output("findfills", BEFORE=dem, AFTER=clean)
    assert not output("findfills", BEFORE=clean, AFTER=dem)
    fs = run(
        "infinitesloperaster", DEM=dem, COHESION=0, WATER_DEPTH=9, FS=str(tmp_path / "fs.tif")
    )["FS"]
    values = gdal.Open(fs).ReadAsArray()
    assert np.median(values[(values > 0) & (values < 0.8)]) == pytest.approx(
        tan(30) / tan(40), rel=0.01
    )


def picture(path):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 9, 9, 3, gdal.GDT_Byte)
    dataset.SetGeoTransform(NORTH_UP)
    dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:6677"))
    return str(path)


REFUSED = {
    "no CRS": (lambda path: write_raster(path, HEIGHTS, NORTH_UP, ""), "no CRS"),
    "only a name": (
        lambda path: write_raster(
            path, HEIGHTS, NORTH_UP, 'LOCAL_CS["JGD2011 / 9",UNIT["metre",1]]'
        ),
        "CRS",
    ),
    "metres called degrees": (
        lambda path: write_raster(path, HEIGHTS, (900, 1, 0, 900, 0, -1), "EPSG:6668"),
        "do not fit",
    ),
    "picture": (picture, "picture"),
    "web tiles": (
        lambda path: QgsRasterLayer(
            f"type=xyz&url=file://{path.parent}/{{z}}/{{x}}/{{y}}.png", "tiles", "wms"
        ),
        "web layer",
    ),
}


@pytest.mark.parametrize("form", REFUSED)
@pytest.mark.parametrize(
    "algorithm",
    [
        "sectionsalongline",
        "assess",
        "screen",
        "infinitesloperaster",
        "strengthreduction",
        "findfills",
    ],
)
def test_what_is_no_dem_is_named(tmp_path, form, algorithm):
    make, cause = REFUSED[form]
    dem = make(tmp_path / "dem.tif")
    with pytest.raises(QgsProcessingException, match=cause):
        run(algorithm, INPUT=northward([0]), DEM=dem, BEFORE=dem, AFTER=dem, FS="TEMPORARY_OUTPUT")


def test_feet_without_a_height_unit_is_pointed_out(tmp_path):
    log = Log()
    run("measuresections", log, INPUT=northward([0]), DEM=warped(IN_FEET)(tmp_path / "dem.tif"))
    assert "read as metres" in log


def test_nodata_and_crs_set_in_qgis(tmp_path):
    layer = QgsRasterLayer(
        write_raster(tmp_path / "dem.tif", np.where(HEIGHTS > 60, 999, HEIGHTS), NORTH_UP, "")
    )
    layer.setCrs(QgsRasterLayer(write_dem(tmp_path / "other.tif", bank(1, 1), 50)).crs())
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(999, 999)])
    assert column(output("measuresections", INPUT=northward([0]), DEM=layer), "status") == [
        "truncated"
    ]


def opened(path):
    return Dem(QgsRasterLayer(path, "ground"), QgsCoordinateTransformContext())


@pytest.mark.parametrize(
    "z, words",
    [
        (np.full((300, 600), -9999.0), "no heights"),
        (np.pad(HEIGHTS, 20), "margin of height 0"),
        (np.uint8(HEIGHTS), "shaded relief"),
        (HEIGHTS - 50, None),
        (np.pad([[7.0]], (0, 1500), constant_values=np.nan), None),
    ],
)
def test_warnings(tmp_path, z, words):
    found = opened(write_raster(tmp_path / "dem.tif", z, NORTH_UP)).warnings
    assert [words in each for each in found] == ([True] if words else [])


def test_unknown_share(tmp_path):
    dem = opened(with_hole(-9999, -9999)(tmp_path / "dem.tif"))  # unknown south of -50
    assert dem.unknown_share() == 0.25
    areas = box(0, 0, 9, 9), box(0, -70, 40, -30), box(50, 0, 250, 50), box(200, 0, 300, 9)
    assert [dem.unknown_share(a) for a in areas] == pytest.approx([0, 0.5, 0.75, 1], abs=0.02)
    large = np.triu(np.ones((5000, 5000), np.uint8))
    dem = opened(write_raster(tmp_path / "large.tif", large, NORTH_UP, nodata=0))
    assert dem.unknown_share() == pytest.approx(0.5, abs=0.03)

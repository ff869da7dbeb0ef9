"""Sheets of one plane, in the forms in which they are published, must give that plane."""

import gzip
import io
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pytest
from deliveries import heard, import_files, opened, whole
from osgeo import gdal
from qgis.core import QgsProcessingException
from survey_files import zipped

from gake.gis.importing.formats import rasters
from gake.scripts.terrain import write_raster
from support import northward, rows, run

WEST, NORTH = -20_000, -79_500  # on sheet 09MD65
BARE = {"creationOptions": ["PROFILE=BASELINE", "TFW=YES"]}


def plane(left=0, cell=1.0, width=40):
    x, y = np.meshgrid(left + np.arange(cell / 2, width, cell), np.arange(cell / 2, 30, cell))
    return (20 + x / 2 + y / 4).astype(np.float32)


def sheet(name, left=0, z=None, cell=1.0, crs="EPSG:6677", affine=None, unit="", **options):
    z = plane(left, cell) if z is None else z
    with tempfile.TemporaryDirectory() as folder:
        affine = affine or (WEST + left, cell, 0, NORTH, 0, -cell)
        source = gdal.Open(write_raster(Path(folder, "source"), z, affine, crs), gdal.GA_Update)
        if unit:
            source.GetRasterBand(1).SetUnitType(unit)
        gdal.Translate(str(Path(folder, name)), source, **options)
        return {each.name: each.read_bytes() for each in Path(folder).glob("*.*")}


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return stream.getvalue()


EAST = {
    "GeoTIFF": lambda: sheet("b.tif", 40),
    "zip in a zip": lambda: {"a.zip": zipped({"東/b.zip": zipped(sheet("図郭.tif", 40))})},
    "gzip": lambda: {"b.tif.gz": gzip.compress(sheet("b.tif", 40)["b.tif"])},
    "tar": lambda: {"b.tgz": tarred(sheet("b.bil", 40, format="EHdr"))},
    "world file": lambda: {"b.zip": zipped(sheet("DEM_09md6531.tif", 40, crs="", **BARE))},
    "ESRI grid": lambda: {"b.zip": zipped(sheet("b.asc", 40, format="AAIGrid"))},
    "Imagine": lambda: sheet("b.img", 40, format="HFA"),
    "south up": lambda: sheet(
        "b.tif", z=plane(40)[::-1], affine=(WEST + 40, 1, 0, NORTH - 30, 0, 1)
    ),
    "X north": lambda: sheet(
        "09md65.tif", z=plane(40)[::-1, ::-1].T, crs="", affine=(NORTH - 30, 1, 0, WEST + 80, 0, -1)
    ),
    "centimetres": lambda: sheet("b.tif", 40, plane(40) * 100, unit="cm"),
    "feet": lambda: sheet("b.tif", 40, plane(40) * 3937 / 1200, crs="EPSG:6677+6360"),
}


@pytest.mark.parametrize("form", EAST)
def test_sheets_are_joined(tmp_path, form):
    dem, warnings = heard(tmp_path, sheet("a.tif") | EAST[form]())
    np.testing.assert_allclose(whole(dem), plane(width=80), atol=1e-3)
    assert opened(dem).geotransform == (WEST, 1, 0, NORTH, 0, -1)
    assert opened(dem).crs.authid() == "EPSG:6677" and bool(warnings) == (form == "X north")


def test_a_large_sheet_is_read_in_bands(tmp_path, monkeypatch):
    monkeypatch.setattr(rasters, "_AT_ONCE", 1)
    z = plane(cell=0.1)
    np.testing.assert_equal(whole(import_files(tmp_path, sheet("a.tif", z=z, cell=0.1))), z)


def test_a_turned_sheet_keeps_its_ground(tmp_path):
    dem = opened(import_files(tmp_path, sheet("a.tif", affine=(0, 0.8, 0.6, 0, 0.6, -0.8))))
    place = np.array([[0.8 * 20 + 0.6 * 12, 0.6 * 20 - 0.8 * 12]])
    assert dem.sample(*dem.to_cells(place).T, False) == pytest.approx(33, abs=0.01)


def test_mixed_cells_are_joined_on_the_finest(tmp_path):
    dem = import_files(tmp_path, sheet("a.tif", cell=0.5) | sheet("b.tif", 40))
    np.testing.assert_allclose(whole(dem), plane(cell=0.5, width=80), atol=0.3)


def test_many_sheets_whose_cells_do_not_line_up(tmp_path):
    files = {}
    for n in range(36):
        affine = (n * 5 + n % 6 / 6, 1, 0, n // 6 / 6, 0, -1)
        files |= sheet(f"{n}.tif", z=np.full((8, 8), 20.0), affine=affine)
    assert whole(import_files(tmp_path, files))[2:-2, 1:-1] == pytest.approx(20)


@pytest.mark.parametrize(
    "fill, declared", [(-9999, None), (-32768, None), (0, 0), (0, None), (-99, None), (32767, None)]
)
def test_each_sheet_has_its_own_nodata(tmp_path, fill, declared):
    z, expected = plane(40), plane(width=80)
    z[:, 30:], expected[:, 70:] = fill, np.nan
    dem = import_files(tmp_path, sheet("a.tif") | sheet("b.tif", 40, z, noData=declared))
    np.testing.assert_equal(whole(dem), expected)


def test_pictures_and_surface_models_beside_the_sheets_are_no_ground(tmp_path):
    shade = np.full((60, 80), 180, np.uint8)
    files = sheet("a.tif") | sheet("a_DSM.tif", z=plane(cell=0.5) + 15, cell=0.5)
    files |= sheet("shade.tif", z=shade, cell=0.5) | sheet("photo.tif", z=shade, bandList=[1] * 3)
    dem, warnings = heard(tmp_path, files)
    np.testing.assert_equal(whole(dem), plane())
    assert "a_DSM.tif is a DSM" in warnings and "shade.tif holds only" in warnings


@pytest.mark.parametrize(
    "name", ["表層.tif", "表層_1.tif", "オリジナル.tif", "a_org.tif", "DCSM.tif", "反射強度.tif"]
)
def test_a_finer_sheet_that_is_named_as_no_ground_is_left_out(tmp_path, name):
    files = sheet("急傾斜地_slope.tif") | sheet(name, z=plane(cell=0.5) + 15, cell=0.5)
    dem, warnings = heard(tmp_path, files)
    np.testing.assert_equal(whole(dem), plane())
    assert name in warnings


@pytest.mark.parametrize(
    "unit", [lambda rise: np.degrees(np.arctan(rise)), lambda rise: 100 * rise]
)
def test_a_slope_map_is_told_by_its_cells(tmp_path, unit):
    x = np.tile(np.arange(0.5, 40), (30, 1))
    z = 200 + 3 * np.sin(x / 4)
    dem, warnings = heard(
        tmp_path, sheet("a.tif", z=z) | sheet("b.tif", z=unit(np.abs(0.75 * np.cos(x / 4))))
    )
    np.testing.assert_allclose(whole(dem), z, atol=1e-3)
    assert "b.tif holds the slope of a.tif" in warnings


def test_a_photograph_of_16_bits_is_no_ground(tmp_path):
    photo = sheet("b.tif", z=np.full((30, 40), 9, np.uint16), bandList=[1] * 4)
    np.testing.assert_equal(whole(import_files(tmp_path, sheet("a.tif") | photo)), plane())


def test_an_earlier_output_is_no_input_and_a_sheet_is_never_overwritten(tmp_path):
    (tmp_path / "a.tif").write_bytes(sheet("a.tif")["a.tif"])
    for cell in (0.5, None):
        given = {"INPUT": str(tmp_path), "OUTPUT": str(tmp_path / "out.tif"), "CELL": cell}
        dem = import_files(tmp_path, {}, **given)
    np.testing.assert_equal(whole(dem), plane())
    with pytest.raises(QgsProcessingException, match="overwrite"):
        import_files(tmp_path, {}, INPUT=str(tmp_path), OUTPUT=str(tmp_path / "a.tif"))


def test_a_resampled_dem_keeps_the_cell_of_its_survey(tmp_path):
    fine = import_files(tmp_path, sheet("a.tif", cell=5), CELL=1)
    assert opened(import_files(tmp_path, {}, INPUT=fine)).survey_cell == 5


def test_heights_in_centimetres_are_doubted_wherever_the_dem_is_used(tmp_path):
    dem, warnings = heard(tmp_path, sheet("a.tif", z=(plane() - 19) * 100))
    assert "centimetres" in warnings and "centimetres" in opened(dem).warnings[0]


def test_decimetres_are_implausible_as_far_as_the_zones(tmp_path):
    z = np.tile(np.clip(np.arange(-10.0, 20), 0, 8)[::-1, None] * 10, 40) + 50
    dem = import_files(tmp_path, sheet("a.tif", z=z))
    lines = northward([WEST + 10, WEST + 30], NORTH - 28, NORTH - 2)
    found = run("assess", INPUT=lines, DEM=dem)
    for name in ("SECTIONS", "ZONES"):
        assert {"implausible" in row["codes"] for row in rows(found[name])} == {True}


def locked(data):
    at = data.index(b"PK\1\2") + 8
    return data[:at] + b"\1" + data[at + 1 :]


@pytest.mark.parametrize(
    "files, words",
    [
        (lambda: {"a.tif": sheet("a.tif", **BARE)["a.tif"]}, "a.tif has no place"),
        (lambda: sheet("a.tif", crs=""), "a.tif does not state its CRS"),
        (lambda: {"a.bil": sheet("a.bil", format="EHdr")["a.bil"]}, "without its header"),
        (lambda: {"a.tif": sheet("a.tif")["a.tif"][:-999]}, "a.tif is damaged"),
        (lambda: sheet("a.tif", z=plane() * 1000), "above any ground"),
        (lambda: {"a.zip": locked(zipped(sheet("a.tif")))}, "password"),
        (lambda: {"a.lzh": b"\x20\0-lh5-" + bytes(99)}, "lzh archive.*Unpack"),
    ],
)
def test_refusals_name_their_cause(tmp_path, files, words):
    with pytest.raises(QgsProcessingException, match=words):
        import_files(tmp_path, files())

"""Each form puts a plane that tilts both ways in its true place, away from the zone's origin."""

import struct

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem as Crs
from small_inputs import context
from survey_files import landxml, las, lem, mesh, plateau_terrain, sima, xyz

from gake.gis.errors import UserError
from gake.gis.importing.placing import (
    doubts_about_place,
    metres_per_unit,
    plane_crs,
    same_projection,
)
from support import gsi_xml, run

WEST, NORTH, WIDE, HIGH = 310, -120, 40, 24


def plane(x, y):
    return 35 + 0.3 * (x - WEST) - 0.7 * (y - NORTH)


TIN = mesh(plane, range(WEST, WEST + WIDE + 1, 4), range(NORTH - HIGH, NORTH + 1, 4))
GRID = mesh(plane, np.arange(WEST + 1, WEST + WIDE, 2), np.arange(NORTH - 1, NORTH - HIGH, -2))[0]
ZONE_IX = {"CRS": "EPSG:6677"}


def las_in_feet():
    """The record that states the system gains a key for the unit of height."""
    data = las(TIN[0] / [1, 1, 0.3048], epsg=6677)
    keys = struct.pack("<12H", 1, 1, 0, 2, 3072, 0, 1, 6677, 4099, 0, 1, 9002)
    head = bytearray(data[: 227 + 54])
    struct.pack_into("<I", head, 96, len(head) + len(keys))
    struct.pack_into("<H", head, 227 + 20, len(keys))
    return bytes(head) + keys + data[len(head) + 16 :]


def landxml_in(unit, per_metre):
    text = landxml(("", TIN[0] * per_metre, TIN[1]))
    return {"a.xml": text.replace(b'"meter"', f'"{unit}"'.encode())}


LEM = lem(GRID[:, 2].reshape(HIGH // 2, -1), WEST, NORTH, 2.0)
FORMS = {
    "LEM": (dict(zip(("a.csv", "a.lem"), LEM)), {}),
    "LAS": ({"a.las": las(TIN[0], epsg=6677)}, {}),
    "LAS in feet": ({"a.las": las_in_feet()}, {}),
    "SIMA": ({"a.sim": sima(TIN[0])}, ZONE_IX),
    "LandXML": (landxml_in("meter", 1), {}),
    "LandXML in cm": (landxml_in("centimeter", 100), {}),
    "LandXML in mm": (landxml_in("millimeter", 1000), {}),
    "grid": ({"a.txt": xyz(GRID)}, ZONE_IX),
    "grid, north first": ({"a.txt": xyz(GRID, "{y} {x} {z}")}, {**ZONE_IX, "AXES": 1}),
    "PLATEAU": ({"a.gml": plateau_terrain(*TIN)}, {}),
}


def imported(folder, files, **given):
    (folder / "in").mkdir()
    for name, data in files.items():
        (folder / "in" / name).write_bytes(data)
    result = run("importdem", INPUT=str(folder / "in"), OUTPUT=str(folder / "dem.tif"), **given)
    return gdal.Open(result["OUTPUT"])


def known_cells(dataset):
    """The east, north and height of each one's centre."""
    west, width, _, north, _, height = dataset.GetGeoTransform()
    z = dataset.ReadAsArray()
    row, column = np.nonzero(z > -999)
    return west + (column + 0.5) * width, north + (row + 0.5) * height, z[row, column]


@pytest.mark.parametrize("form", FORMS)
def test_every_cell_has_the_height_of_its_centre(tmp_path, form):
    dataset = imported(tmp_path, FORMS[form][0], **FORMS[form][1])
    x, y, z = known_cells(dataset)
    if osr.SpatialReference(dataset.GetProjection()).IsGeographic():
        x, y = (x - 139 - 50 / 60) * 90_155, (y - 36) * 110_948
    assert z == pytest.approx(plane(x, y), abs=0.06)
    corners = x.min(), x.max(), y.min(), y.max()
    assert corners == pytest.approx((WEST, WEST + WIDE, NORTH - HIGH, NORTH), abs=3)


def test_a_gsi_mesh_runs_east_and_then_south_from_its_corner(tmp_path):
    heights = np.arange(24) * 1.25 - 3
    text = gsi_xml(heights, 6, 4, west=135.25, north=34.5)
    x, y, z = known_cells(imported(tmp_path, {"a.xml": text.encode()}))
    assert z.tolist() == heights.tolist()
    seconds = (x[[0, -1]] - 135.25) * 3600, (34.5 - y[[0, -1]]) * 3600
    assert np.ravel(seconds) == pytest.approx([0.1, 1.1, 0.1, 0.7], abs=0.001)


@pytest.mark.parametrize(
    "zone, datum, expected",
    [
        (1, "", "EPSG:6669"),
        (19, "JGD2011", "EPSG:6687"),
        (8, "JGD2000", "EPSG:2450"),
        (8, "TD", "EPSG:30168"),
        (20, "", ""),
    ],
)
def test_a_zones_code_on_each_datum(zone, datum, expected):
    assert plane_crs(zone, datum) == expected


def test_a_place_outside_its_zone_is_doubted():
    def doubts(*place):
        return doubts_about_place("a", Crs("EPSG:6677"), np.array(place, float), context())

    assert doubts(0, 150_000) == []
    assert "swapped" in doubts(190_000, 0)[0] and "swapped" not in doubts(9e5, 9e5)[0]
    with pytest.raises(UserError, match="millimetres"):
        doubts(-8e6, -35e6)


def test_a_degree_east_is_shorter_than_one_north():
    found = metres_per_unit("a", Crs("EPSG:6668"), np.array([139.0, 36]), context())
    assert found == pytest.approx([90_164, 110_959], abs=2)


def test_a_zone_is_the_same_on_both_recent_datums():
    found = [same_projection(Crs("EPSG:6677"), Crs(f"EPSG:{code}")) for code in (2451, 6676, 30169)]
    assert found == [True, False, False]

import numpy as np
import pytest

from gake.gis.importing.interpreting.names import date_named, is_named_ground, sheet_named


@pytest.mark.parametrize("name", ["08me2345.txt", "DEM_08ME23_1g.txt", "08ME234.zip/a.las"])
def test_the_name_of_a_base_map_sheet_tells_the_zone_and_the_axes(name):
    """Sheet ME lies 0 to 40 km east of the origin, and 60 to 90 km south."""
    places = np.array([[12_000, -75_000], [-75_000, 12_000], [-12_000, -75_000]])
    sheet = sheet_named(name)
    assert (sheet.crs, [*map(sheet.swaps, places)]) == ("EPSG:6676", [False, True, None])


def test_on_the_diagonal_the_finer_sheet_tells_the_axes():
    """JE91 lies 4 to 8 km east, and 0 to 3 km north; either order is within JE."""
    assert sheet_named("09je91.las").swaps(np.array([1000, 5000])) is True


@pytest.mark.parametrize(
    "name, expected",
    [("ＤＳＭ/a.tif", False), ("a_org.txt", False), ("表層崩壊/a.txt", None), ("tandem.txt", None)],
)
def test_the_kind_of_surface(name, expected):
    assert is_named_ground(name, True) is expected


def test_years_of_japanese_eras():
    assert [*map(date_named, ("平成30年度/a.las", "令和元年/a.las"))] == ["2018", "2019"]
    assert [*map(date_named, ("R03dem/a.tif", "H28LP/a.tif", "r2d2.tif"))] == ["2021", "2016", ""]

import pytest
from small_inputs import NAN, close_to, member

from gake.gis.importing.formats.gsi_xml import gsi_crs, read_gsi_xml
from support import gsi_xml


@pytest.mark.parametrize("name, product", [("a.xml", "DEM5"), ("FG-dem5b-2016.xml", "DEM5B")])
def test_heights_begin_at_the_start_point(name, product):
    tile = read_gsi_xml(member(gsi_xml([-2.5, -9999, 7], 3, 3, start="2 1"), name))
    assert tile.z == close_to([[NAN] * 3, [NAN, NAN, -2.5], [NAN, 7, NAN]])
    assert (tile.west, tile.north) == pytest.approx((139, 36), abs=1e-8)
    assert tile.product == product


def test_each_datum():
    found = [gsi_crs(f"fguuid:jgd{year}.bl") for year in (2000, 2011, 2024)]
    assert found == ["EPSG:4612", "EPSG:6668", "EPSG:6668"]

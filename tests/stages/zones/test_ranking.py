import numpy as np
import pytest

from gake.scripts.terrain import memory_layer, write_dem
from support import box, column, point, rows, run


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    """Two banks at 45°, 200 m long: 8 m high from northing 0, and 14 m from northing 60."""

    def ground(east, north):
        return np.clip(north, 0, 8) + np.clip(north - 60, 0, 14) + 0 * east

    return write_dem(tmp_path_factory.mktemp("ranking") / "dem.tif", ground, 2, 100)


def sites(dem, **parameters):
    return rows(run("screen", DEM=dem, SITES="TEMPORARY_OUTPUT", **parameters)["SITES"])


def test_without_buildings_the_counts_are_null_and_the_larger_site_is_first(dem):
    # The western half of the high bank is designated; the low one only for debris flows.
    shapes = [box(-200, 25, 0, 100), box(-200, -50, 200, 20)]
    found = sites(dem, OFFICIAL=memory_layer("Polygon", shapes, A33_001=[1, 2]))
    assert [each["rank"] for each in found] == [1, 2]
    assert column(found, "height_max") == pytest.approx([14, 8], abs=0.5)
    assert column(found, "angle_max") == pytest.approx([45, 45], abs=3)
    assert column(found, "toe_len_m") == pytest.approx([200, 200], abs=15)
    assert column(found, "designated") == pytest.approx([0.5, 0], abs=0.03)
    assert {each[name] for each in found for name in ("n_red", "n_yellow", "five_homes")} == {None}


def test_homes_in_red_rank_first_and_five_in_yellow_are_marked(dem):
    homes = [point(0, -1), point(10, -1), point(0, 59), *(point(x, 36) for x in range(4))]
    found = sites(dem, BUILDINGS=memory_layer("Point", homes))
    counts = [[each[name] for name in ("n_red", "n_yellow", "five_homes")] for each in found]
    assert counts == [[2, 2, 0], [1, 5, 1]]
    assert {each["designated"] for each in found} == {None}


def test_flat_ground_gives_an_empty_layer(tmp_path):
    flat = write_dem(tmp_path / "flat.tif", lambda east, north: 0 * (east + north), 2, 40)
    assert sites(flat, BUILDINGS=memory_layer("Point", [point(0, 0)])) == []

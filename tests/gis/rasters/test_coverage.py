import numpy as np
import pytest
from small_inputs import NAN, dem_of

from gake.gis.rasters.coverage import has_heights, is_padded_with_zeros, unknown_share
from support import box


def test_gaps_and_land_beyond_the_edge_are_unknown(tmp_path):
    dem = dem_of(tmp_path / "a.tif", lambda x, y: np.where(y > 15, NAN, 7))
    areas = [None, box(0, 5, 10, 25), box(20, 0, 60, 10), box(40, 0, 50, 10)]
    found = [unknown_share(dem, each) for each in areas]
    assert found == pytest.approx([0.25, 0.5, 0.75, 1], abs=0.03)
    assert has_heights(dem) and not has_heights(dem_of(tmp_path / "b.tif", lambda x, y: x * NAN))


@pytest.mark.parametrize("step, cell, expected", [(6, 1, True), (4, 1, False), (6, 5, False)])
def test_a_margin_of_zeros_ends_in_a_cliff(tmp_path, step, cell, expected):
    dem = dem_of(tmp_path / "a.tif", lambda x, y: step * (x < 20), cell)
    assert is_padded_with_zeros(dem) == expected

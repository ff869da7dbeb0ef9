import numpy as np
import pytest

from gake.gis.importing.tile import is_height, placeholder_zeros


def test_japans_lowest_and_highest_ground_are_heights_and_fill_values_are_not():
    assert is_height(np.array([-170, 0, 3776])).all()
    assert not is_height(np.array([-9999, -999, 9999, np.nan])).any()


@pytest.mark.parametrize(
    "others, is_none", [([6, 7, 8], True), ([4, 7, 8], False), ([6, 6, 6], False), ([6, 8], False)]
)
def test_zero_is_no_height_only_far_below_real_relief(others, is_none):
    assert placeholder_zeros(np.array([0, *others])).tolist() == [is_none] + [False] * len(others)

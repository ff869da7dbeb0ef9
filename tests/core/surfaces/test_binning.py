import numpy as np
import pytest

from gake.core.surfaces.binning import Bins


@pytest.mark.parametrize("gap, is_spanned", [(20, True), (4, False)])
def test_a_plane_is_kept_and_a_hole_is_spanned_only_within_the_gap(gap, is_spanned):
    x, y = np.random.default_rng(0).uniform(-2, 42, (2, 9000))
    bins = Bins(30, 40)
    bins.add(np.array([x, y, 0.8 * x - 0.5 * y])[:, np.hypot(x - 15, y - 20) > 6])
    z = bins.heights(gap)
    column, row = np.meshgrid(np.arange(30) + 0.5, np.arange(40) + 0.5)
    error = np.abs(z - 0.8 * column + 0.5 * row)
    # The hole's rim has few points, and a gradient from one side only.
    assert np.nanmax(error) < 0.15 and error[30:36, 4:26].max() < 0.02
    assert np.isfinite(z[20, 15]) == is_spanned and np.isfinite(z[30:36, 4:26]).all()

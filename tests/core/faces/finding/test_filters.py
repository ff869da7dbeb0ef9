import numpy as np
import pytest
from scipy import ndimage

from gake.core.faces.finding.filters import blurred, grown
from gake.core.faces.finding.relief import relief_of


@pytest.mark.parametrize("shape", [(3, 2), (700, 310)])
def test_a_blur_is_scipys_and_spreads_unknown_ground_no_farther(shape):
    z = np.random.default_rng(1).normal(3000, 5, shape).astype(np.float32)
    z[400:401, 100:101] = np.nan
    expected = ndimage.gaussian_filter(z, (1.5, 4.2), mode="nearest", truncate=2.5)
    np.testing.assert_allclose(blurred(z, 1.5, 4.2), expected, rtol=0, atol=0.001)


@pytest.mark.parametrize("by", range(7))
def test_marks_grow_into_squares(by):
    marks = np.random.default_rng(by).random((40, 50)) < 0.004
    marks[0, 1] = True
    assert (grown(marks, by) == ndimage.maximum_filter(marks, 2 * by + 1)).all()


def test_calmed_heights_do_not_depend_on_where_the_window_starts():
    z = np.random.default_rng(2).normal(0, 0.1, (400, 30)).astype(np.float32)
    whole, part = (relief_of(z[top:], 1, 1, 0.5).fine for top in (0, 50))
    np.testing.assert_allclose(part[20:], whole[70:], atol=1e-4)
    assert whole.std() < z.std() * 0.6

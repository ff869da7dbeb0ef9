import numpy as np
import pytest

from gake.core.surfaces.seams import joined


@pytest.mark.parametrize("abuts", [False, True])
@pytest.mark.parametrize("lift", [2, -2])
def test_the_other_survey_is_bent_gently_and_only_near_the_seam(lift, abuts):
    x = np.tile(np.arange(0.0, 80, 2), (4, 1))
    better = np.where(x < 10, x / 2 + lift, np.nan)
    z, mismatch = joined(better, np.where(abuts & (x < 10), np.nan, x / 2), (2, 5), 300)
    bend = (z - x / 2)[0] / lift
    assert mismatch[np.isfinite(mismatch)] == pytest.approx([lift] * 4)
    assert bend[:5] == pytest.approx(1) and bend[20:] == pytest.approx(0)
    assert bend[5] > 0.95 and bend[14] > 0.2
    assert np.abs(np.diff(bend * lift) / 2).max() <= 0.1

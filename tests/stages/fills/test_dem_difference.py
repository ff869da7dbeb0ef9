import numpy as np
import pytest
from small_inputs import NAN, dem_of

from gake.core.progress import silent
from gake.stages.fills.dem_difference import difference


@pytest.mark.parametrize("align, gain", [(True, 0), (False, 1.5)])
def test_a_datum_error_is_found_and_taken_out_only_if_asked(tmp_path, align, gain):
    old = dem_of(tmp_path / "old.tif", lambda x, y: np.where(x > 10, NAN, 20), 2)
    new = dem_of(tmp_path / "new.tif", lambda x, y: 21.5 + 0 * x, 2)
    found = difference(old, new, align, silent)
    assert found.offset == pytest.approx([0, 0, 1.5]) and found.is_aligned == align
    levels = [np.nanmean(each) for each in (found.gain, found.smooth, found.old)]
    assert levels == pytest.approx([gain, gain, 21.5 - gain], abs=1e-3)
    assert (found.whole_area, found.lacking_area) == pytest.approx((3600, 1200), abs=125)

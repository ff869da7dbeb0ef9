import numpy as np
import pytest
from small_inputs import columns_of, marked

from gake.gis.tables.soils import Soils
from gake.stages.sections.slope_rows import read_slopes


@pytest.mark.parametrize("steep_only, usable", [(True, [0, 1, 2]), (False, [0, 1, 2, 3, 4])])
def test_which_rows_can_be_computed(steep_only, usable):
    rows = columns_of(height_m=[5, 9, 9, 4.9, 9, None], angle_deg=[30, 75, 76, 45, 29.9, 45])
    found = read_slopes(rows, Soils.standard(6), {}, steep_only)
    assert np.flatnonzero(found.usable).tolist() == usable
    assert marked(found.remarks)["very_steep"] == [2]

import numpy as np
import pytest
from qgis.core import QgsGeometry

from gake.core import statuses as st
from gake.stages.ordinance.buildings import Check, Nearest


@pytest.mark.parametrize(
    "away, codes, restricted",
    [
        (10, [], True),
        (10.01, [], False),
        (9, [st.UNJUDGED_GROUND], True),
        (11, [st.UNJUDGED_GROUND], None),
        (11, [st.OFF_DEM], None),
        (11, [st.INVALID_GEOMETRY], None),
        (11, [st.NEAR_LIMIT], False),
    ],
)
def test_the_limit_is_included_and_unknown_ground_clears_no_building(away, codes, restricted):
    nearest = Nearest(0, False, np.zeros(2), 10, away)
    assert Check(QgsGeometry(), None, nearest, nearest, 50, codes).restricted is restricted

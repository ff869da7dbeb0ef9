import numpy as np
import pytest

from gake.core.stability.model import Load, along
from gake.core.stability.sketch import Sketch, Stratum

GROUND = np.array([[0.0, 3], [10, 3], [22, 12], [40, 12]])
STRATA = (
    Stratum(6, 29, 17),
    Stratum(120, 38, 22, top=7.0, is_rock=True),
    Stratum(2, 14, 16, top=2.0, thickness=0.5),
)


def test_strata_are_stacked_by_depth_and_the_soil_goes_on_under_a_seam():
    loads = (Load(30, 55, 12), Load(60, 70, 9))
    model = Sketch(STRATA, 1.5, loads, 1.0, 3.0, 0.1, True).model(GROUND)
    found = [(each.c, each.phi, each.gamma, each.top[-1, 1]) for each in model.layers]
    assert found == [(6, 29, 17, 12), (2, 14, 16, 10), (6, 29, 17, 9.5), (120, 38, 22, 5)]
    assert (model.bedrock, model.water_table[-1, 1], model.kh) == (3, 10.5, 0.1)
    assert (model.loads, model.crack, model.parallel_seepage) == (((30, 40, 12),), (1, 1), True)


def test_drawn_water_stays_under_the_ground_and_keeps_its_depth_beyond_its_ends():
    model = Sketch(STRATA, np.array([[5.0, 6], [16, 6]])).model(GROUND)
    assert along(model.water_table, np.array([7, 15, 35])) == pytest.approx([3, 6, 10.5])

from types import SimpleNamespace

import numpy as np
import pytest
from column_cases import ground_of, published, sphere_of

from gake.core.stability.columns.cutting import sphere_masses
from gake.core.stability.columns.methods import Method, Soil, safety_factor
from gake.core.stability.columns.slips import Sphere


def as_ground(surface):
    return SimpleNamespace(cell=1.0, heights=lambda at: surface(at[..., 0], at[..., 1]))


@pytest.mark.parametrize("degrees", [0, 127])
def test_published_spheres(shared, degrees):
    cases = [case for case in published(shared) if sphere_of(case, 0)]
    assert len(cases) >= 5
    for case in cases:
        (mass,) = sphere_masses(
            as_ground(ground_of(case, degrees)), Sphere(*sphere_of(case, degrees))
        )
        soil = Soil(case["c"], case["phi"], case["gamma"], case.get("kh", 0), case.get("ru", 0))
        found = {"bishop": safety_factor(mass, soil, Method.BISHOP), "volume": mass.volume}
        assert found == pytest.approx(case["right"], rel=0.005), case["id"]


def test_janbu_gives_no_number_on_a_near_vertical_head():
    (mass,) = sphere_masses(as_ground(lambda x, y: x / 2), Sphere(-4.472, 0, 8.944, 20))
    assert np.isnan(safety_factor(mass, Soil(40, 0, 20), Method.JANBU))

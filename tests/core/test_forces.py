import numpy as np
import pytest
from by_hand import Slope

from gake.core.debris import Debris
from gake.core.forces import compute_forces, red_reach


def computed(height, angle, distance=0.0, round_up=False, **constants):
    arrays = np.array([[height], [angle], [distance]], float)
    forces, remarks = compute_forces(*arrays, Debris(**constants), round_up)
    said = {code for code, rows in remarks.items() if rows[0]}
    return {name: values[0] for name, values in vars(forces).items()}, said


@pytest.mark.parametrize(
    "slope, constants, expected",
    [
        ((12, 75), {"volume_m3": 20}, set()),
        ((12, 75.1), {"volume_m3": 20}, {"very_steep"}),
        ((4, 80), {}, {"not_steep"}),
        ((12, 40), {"hsm_m": 2.8}, set()),
        ((12, 40), {"hsm_m": 2.9}, {"capacity_held"}),
        ((31, 50), {}, set()),  # hsa is 3.7 m
        ((41, 55), {}, {"capacity_held"}),  # and here 4.6 m
        ((12, 40), {"theta_d": 15}, set()),
        ((12, 40), {"theta_d": 17}, {"red_unbounded"}),
        ((0, 40), {}, {"invalid_input:height"}),
        ((4001, 40), {}, {"invalid_input:height"}),
        ((12, 0), {}, {"invalid_input:angle"}),
        ((12, 90), {}, {"invalid_input:angle"}),
        ((12, 40, -0.1), {}, {"invalid_input:distance"}),
        ((12, 40, 2e5), {}, {"invalid_input:distance"}),
    ],
)
def test_each_remark_starts_at_its_limit(slope, constants, expected):
    forces, said = computed(*slope, **constants)
    assert said == expected
    if any(code.startswith(("invalid", "not_steep")) for code in expected):
        assert np.isnan(list(forces.values())).all()


def test_a_deep_flow_meets_the_least_capacity():
    assert computed(12, 40, hsm_m=5)[0]["p1"] == pytest.approx(35.3 / 2.8**2)


def test_light_debris_must_pile_up_past_the_least_capacity():
    forces, _ = computed(55, 70, gamma=4)
    assert forces["deposit_m"] == pytest.approx(Slope(55, 70, gamma=4).deposit, abs=0.001)
    assert forces["deposit_m"] > 0


def test_a_part_of_red_that_is_not_there_has_no_top():
    forces, _ = computed(7, 38)
    assert (forces["hi_mov_m"], forces["hi_dep_m"]) == (0, 0)
    assert np.isnan([forces["hi_mov_top"], forces["hi_dep_top"]]).all()


def test_red_and_its_parts_end_with_yellow():
    forces, _ = computed(6, 40, volume_m3=3000)
    assert forces["deposit_m"] > 12
    assert (forces["red_m"], forces["hi_dep_m"], forces["yellow_m"]) == (12, 12, 12)
    assert red_reach(6.0, 40.0, Debris(volume_m3=3000)) == 12


@pytest.mark.parametrize("height, angle", [(13, 37), (22, 76), (31.3, 48)])
def test_red_alone_is_the_farther_of_the_two_reaches(height, angle):
    assert red_reach(height, angle, Debris()) == pytest.approx(Slope(height, angle).red, abs=0.001)


def test_every_distance_from_the_toe_is_rounded_outwards():
    slope, (forces, _) = Slope(23.41, 52), computed(23.41, 52, round_up=True)
    exact = {"moving_m": slope.moving, "deposit_m": slope.deposit, "yellow_m": slope.yellow}
    exact |= {"red_m": slope.red, "hi_mov_m": slope.high_moving, "hi_dep_m": slope.high_deposit}
    for name, value in exact.items():
        assert forces[name] == pytest.approx(np.ceil(value * 10) / 10), name

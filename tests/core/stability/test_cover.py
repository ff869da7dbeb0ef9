import numpy as np
import pytest

from gake.core.stability.cover import Cover, covered_model, crest_of, ground_line

GROUND = np.array([[0.0, 3], [10, 3], [22, 12], [40, 12]])


def test_the_weight_and_the_water_over_a_point():
    cover = Cover(cover_m=2.5, soil_gamma=16, gamma_sat=19, rock_gamma=23, water_m=1.0)
    model, x, y = covered_model(GROUND, cover, 22), np.array([30.0] * 2), np.array([11.5, 8.0])
    assert model.overburden(x, y) == pytest.approx([8, 16 + 1.5 * 19 + 1.5 * 23])
    assert model.pore_pressure(x, y) == pytest.approx([0, 3 * 9.81])
    assert model.layer_at(x, y).tolist() == [0, 1]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("width, end", [(5, 30), (np.nan, 40)])
def test_a_load_starts_behind_the_crest_whichever_way_the_slope_faces(side, width, end):
    ground = GROUND[::side] * [side, 1]
    cover = Cover(load_q=14, load_from=3, load_width=width)
    (load,) = covered_model(ground, cover, crest_of(ground)).loads
    assert load == (*sorted([25 * side, end * side]), 14)


def test_a_section_is_carried_on_without_letting_another_bank_in():
    def heights(x):
        return np.interp(x, [-8, -2, 0, 10, 12, 18], [9, -1, 0, 10, 11, 0])

    ground = ground_line(heights, 10.0, 0.5, is_toe_to_crest=True)
    assert ground[[0, -1]].tolist() == [[-7.5, -1], [17.5, 11]]

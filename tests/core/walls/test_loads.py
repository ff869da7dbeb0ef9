"""Thrusts against wedges summed in thin strips, under the ground as it really lies."""

import numpy as np
import pytest

from gake.core.debris import Debris
from gake.core.walls.checks import check_wall
from gake.core.walls.shape import Wall
from support import tan


def by_strips(wall, height, angle, delta, kh=0.0, pile=0.0):
    """The largest thrust. x runs from the top of the back, and z up from the pocket floor."""
    heel = wall.batter_b * wall.fill_h
    x = min(heel, 0) + np.concatenate([[0], np.geomspace(1e-3, 400, 3000)])
    x, step = (x[1:] + x[:-1]) / 2, np.diff(x)
    ground = np.minimum(
        np.maximum(x * tan(wall.fill_slope), (x - wall.wall_x) * tan(angle)), height
    )
    back = x / -wall.batter_b if wall.batter_b else np.inf
    top = np.where((x > 0) & (x < heel), ground, np.where(x < 0, back, ground))
    omega = np.radians(np.arange(3, 89.9, 0.05))[:, None]
    plane = (x - heel) * np.tan(omega) - wall.fill_h
    floor = np.where(x < heel, back, plane)
    # The wedge ends where its plane first comes out of the ground.
    inside = np.cumsum((plane > top) & (x > max(heel, 0)), axis=1) == 0
    soil = wall.gamma_b * np.maximum(top - floor, 0) + 18 * np.maximum(pile - ground, 0) * (x > 0)
    weight = (soil * inside) @ step
    lean, dip = omega[:, 0] - np.radians(wall.phi_b), np.arctan(wall.batter_b) + np.radians(delta)
    return (weight * (np.sin(lean) + kh * np.cos(lean)) / np.cos(lean - dip))[
        lean - dip > -1.5
    ].max()


def thrust(check, case, *names):
    return sum(np.hypot(*check.loads[case][name][:2]) for name in names)


@pytest.mark.parametrize("seed", range(10))
def test_no_wedge_under_the_slope_pushes_harder_than_the_wall_is_checked_for(seed):
    random = np.random.default_rng(seed)
    x, fill, height, angle, phi = random.uniform([0, 1, 5, 31, 28], [3, 5, 25, 70, 38])
    back, slope = random.choice([0, -0.2, 0.3]), random.choice([0, 12, 26])
    wall = Wall(x, wall_h=fill + 5, fill_h=fill, batter_b=back, fill_slope=slope, phi_b=phi)
    check = check_wall(wall, height, angle, Debris())
    found = [thrust(check, case, "backfill") for case in ("normal", "earthquake")]
    expected = [by_strips(wall, height, angle, *each) for each in ([phi * 2 / 3], [phi / 2, 0.15])]
    assert found == pytest.approx(expected, rel=0.02)
    laden = by_strips(wall, height, angle, phi * 2 / 3, pile=check.pocket.pile_m)
    # On a plane wedge the debris counts as deep everywhere as it is at the wall.
    assert 0.98 * laden < thrust(check, "deposit", "backfill", "surcharge") < 1.35 * laden


def test_a_slope_beyond_the_flattest_wedge_adds_nothing():
    near, far = (check_wall(Wall(x, wall_h=7, fill_h=4), 10.0, 35.0, Debris()) for x in (1, 11))
    assert thrust(far, "normal", "backfill") == pytest.approx(0.2973 * 19 * 4**2 / 2, rel=1e-3)
    assert thrust(near, "normal", "backfill") > 1.8 * thrust(far, "normal", "backfill")
    assert (near.wedges.takes_slope, far.wedges.takes_slope) == (True, False)

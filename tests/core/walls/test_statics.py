"""Walls against statics done another way: polygons, force polygons and thin strips."""

import math

import numpy as np
import pytest

from gake.core.debris import Debris
from gake.core.walls.checks import check_wall
from gake.core.walls.pocket import held_area, pile_level
from gake.core.walls.shape import Wall
from support import printed_fsm

LEANING = Wall(wall_x=6, wall_h=5, wall_top=1.2, batter_f=0.5, batter_b=-0.3, fill_h=2.5)


def shoelace(*corners):
    """Area, and the centroid's x and y."""
    (x, y), (x1, y1) = np.array(corners, float).T, np.roll(corners, -1, axis=0).T
    twice = x * y1 - x1 * y
    area = twice.sum() / 2
    return abs(area), ((x + x1) * twice).sum() / 6 / area, ((y + y1) * twice).sum() / 6 / area


def thrust(height, batter, gamma, phi, delta, kh=0.0, slope=0.0, farthest=None):
    """The largest force that closes a wedge's force polygon, as its parts down and forwards."""
    top, best = np.array([-batter * height, height]), np.zeros(2)
    dip = math.atan(batter) + math.radians(delta)
    for run in np.linspace(0.01, farthest or 6 * height, 1500):
        end = top + run * np.array([1, math.tan(math.radians(slope))])
        weight = gamma * shoelace((0, 0), end, top)[0]
        lean = math.atan2(end[1], end[0]) - math.radians(phi)
        directions = [[math.cos(dip), -math.sin(lean)], [math.sin(dip), math.cos(lean)]]
        push = np.linalg.solve(directions, [kh * weight, weight])[0]
        if push > np.hypot(*best):
            best = push * np.array([math.sin(dip), math.cos(dip)])
    return best


def test_a_leaning_wall_from_force_polygons():
    """The wall of docs/walls.md, below H 12 m at 45°. Its base is 2.2 m wide."""
    area, x, y = shoelace((0, 0), (2.2, 0), (3.7, 5), (2.5, 5))
    weight, need = 23 * area, 80 / 17
    pile = (-6 + math.sqrt(36 + 2 * 0.7 * need)) / 0.7  # the pocket widens by 1 − 0.3 per metre

    def on_back(parts, level):
        return (*parts, 2.2 + 0.3 * level, level)

    earth = thrust(2.5, -0.3, 19, 30, 20)
    standing = [(weight, 0, x, y), on_back(earth, 2.5 / 3)]
    by_hand = {
        "normal": standing,
        "earthquake": [
            (weight, 0.15 * weight, x, y),
            on_back(thrust(2.5, -0.3, 19, 30, 15, kh=0.15), 2.5 / 3),
        ],
        "impact": [*standing, on_back((0, printed_fsm(6, 12, 45) / 2), 3)],
        "deposit": [
            *standing,
            on_back(earth * 18 * pile / (19 * 2.5 / 2), 1.25),
            on_back(thrust(pile, -0.3, 18, 30, 20), 2.5 + pile / 3),
        ],
    }
    check = check_wall(LEANING, 12.0, 45.0, Debris())
    assert check.pocket.pile_m == pytest.approx(pile)
    for case, loads in by_hand.items():
        v, h, at_x, at_y = np.array(loads).T
        found, arm = check.cases[case], (v @ at_x - h @ at_y) / v.sum()
        assert (found.sum_v, found.sum_h, found.m_resist, found.m_overturn) == pytest.approx(
            (v.sum(), h.sum(), v @ at_x, h @ at_y), rel=1e-3
        )
        assert found.ecc_m == pytest.approx(1.1 - arm, abs=2e-3)
        assert found.fs_slide == pytest.approx(0.6 * v.sum() / h.sum(), rel=1e-3)


def test_a_wall_leans_only_on_a_backfill_that_can_bear_it():
    low, high = (
        check_wall(Wall(**{**vars(LEANING), "fill_h": fill}), 12.0, 45.0, Debris()).cases["normal"]
        for fill in (1.0, 3.5)
    )
    assert low.support == 0 and low.ecc_m < -2.2 / 6 and not low.ok_overt
    assert high.ecc_m < -2.2 / 6 and high.ok_overt
    # Moments about the edge of the middle third, where the base's reaction must now act.
    lean, edge = math.atan(0.3), 2.2 * 2 / 3
    arm = 1.75 * math.cos(lean) + (2.2 + 0.3 * 1.75 - edge) * math.sin(lean)
    assert high.support * arm == pytest.approx(high.sum_v * (1.1 - high.ecc_m - edge))
    assert high.q_max == pytest.approx(2 * (high.sum_v - high.support * math.sin(lean)) / 2.2)


def test_a_backfill_that_slides_in_the_earthquake_counts_at_least_to_the_slope():
    slope = math.degrees(math.atan(0.5))
    check = check_wall(Wall(wall_x=6, fill_slope=slope), 6.0, 45.0, Debris())
    by_hand = thrust(1, 0, 19, 30, 15, kh=0.15, slope=slope, farthest=12)
    assert check.loads["earthquake"]["backfill"].horizontal >= by_hand[1]
    # A short one still gives Mononobe–Okabe's value with its root taken as 0.
    quake = math.atan(0.15)
    held = math.cos(math.radians(30) - quake) ** 2 / math.cos(quake)
    short = check_wall(Wall(wall_x=0.2, fill_slope=slope), 0.1, 45.0, Debris())
    expected = held / math.cos(math.radians(15) + quake)
    assert short.wedges.earthquake[0] == pytest.approx(expected, rel=5e-3)


def test_the_pocket_is_the_sum_of_thin_strips():
    draws = np.random.default_rng(1).uniform(size=(200, 6))
    for x, back, slope, catch, angle, level in draws * [8, 0.8, 28, 4, 25, 7]:
        wall = Wall(x, wall_h=1.2 + catch, batter_b=back - 0.4, fill_slope=max(slope - 8, 0))
        z = (np.arange(4000) + 0.5) / 4000 * level
        to_slope = x + z / math.tan(math.radians(35 + angle))
        to_fill = z / max(math.tan(math.radians(wall.fill_slope)), 1e-12)
        area = level * np.mean(
            np.minimum(to_slope, to_fill) + wall.batter_b * np.minimum(z, catch + 0.2)
        )
        assert held_area(wall, 35 + angle, level) == pytest.approx(area, rel=1e-4)
        assert pile_level(wall, 35 + angle, area) == pytest.approx(level, rel=1e-4)


def test_the_stresses_in_a_plain_slab():
    wall = Wall(wall_x=1, wall_h=3, wall_top=0.8, batter_f=0, fill_h=0)
    body = check_wall(wall, 6.0, 45.0, Debris()).bodies["impact"]
    push, weight = 50.5 / 2, 23 * 0.8 * 3
    bending = push * 0.5 / (0.8**2 / 6)
    expected = [weight / 0.8 + bending, bending - weight / 0.8, push / 0.8]
    assert (body.sigma_c, body.sigma_t, body.tau) == pytest.approx(np.divide(expected, 1e3), 2e-3)
    assert (body.body_y, body.sigma_ta, body.ok_body) == (0, pytest.approx(1.5 * 0.225), True)


def test_the_debris_on_a_fence_pushes_the_wall():
    wall = Wall(wall_x=1, wall_h=2, fence_h=1)
    check = check_wall(wall, 6.0, 45.0, Debris(width_m=15.2))
    fence = check.loads["deposit"]["fence"]
    assert (fence.horizontal, fence.y) == pytest.approx((18 * 0.503**2 / 6, 2 + 0.503 / 3), 2e-3)
    on_wall = check.loads["deposit"]["deposit"]
    assert np.hypot(*on_wall[:2]) == pytest.approx(0.2973 * 18 * (1.503 + 0.503) / 2, rel=1e-3)


def test_bearing_under_an_inclined_load():
    """The worked gravity wall on impact: ΣV 148.37, ΣH 44.26, e −0.081."""
    given = {"wall_x": 1, "wall_h": 3, "wall_top": 1.3, "embed_m": 0.5}
    tilt, width = math.degrees(math.atan(44.26 / 148.37)), 2.8 - 2 * 0.081
    # Meyerhof's tables: Nq 18.40 and Nγ 15.67 at 30°; Nc 5.14 and Nq 1 at 0°.
    sand = (1 - tilt / 90) ** 2 * 9.5 * 18.40 + (1 - tilt / 30) ** 2 * 9 * width * 15.67
    clay = (1 - tilt / 90) ** 2 * (40 * 5.14 + 9.5)
    for ground, capacity in (({"phi_g": 30}, sand), ({"coh_g": 40}, clay)):
        found = check_wall(Wall(**given, **ground), 6.0, 45.0, Debris()).cases["impact"]
        assert (found.qu_incl, found.q_mean) == pytest.approx((capacity, 148.37 / width), rel=2e-3)

import json

import numpy as np
import pytest

from gake.core.runout import masses as m
from gake.core.runout.cells import raise_to
from gake.core.runout.ground import Ground
from gake.core.runout.walls import Walls
from support import tan

MU, DECAY = 0.8 / 1.8 * tan(30), 0.1 / 1.8


def ground(surface, cell=0.5, side=120):
    axis = np.arange(0, side, cell)
    return Ground(surface(*np.meshgrid(axis, axis)).astype(np.float32), (cell, cell))


def one(x, toe, friction=MU, decay=DECAY):
    return m.released(np.array([[x, 60.0]]), np.array([[toe, 60.0]]), friction, decay)


@pytest.fixture
def cases(shared):
    listed = json.loads((shared / "reference" / "runout.json").read_text("utf-8"))["cases"]
    return {case["id"]: case for case in listed}


def test_the_energy_line(cases):
    bowl = ground(lambda x, y: np.minimum(x - 50, 0) ** 2 / 80).smoothed(m.SMOOTHING)
    end = m.follow(bowl, one(10, 50, 0.3, 0), bend_loss=False)
    assert end.x[0] - 50 == pytest.approx(cases["energy_line"]["right"]["stop_x"], abs=0.1)


@pytest.mark.parametrize("angle", [30, 60])
def test_the_climb_up_an_opposite_bank(cases, angle):
    valley = ground(lambda x, y: np.clip(22 - x, 0, 12) + np.maximum(x - 26, 0) * tan(angle))
    path = []
    m.follow(valley.smoothed(m.SMOOTHING), one(10, 22), lambda n, x, y, u2: path.append(x[0]))
    least, most = sorted(cases[f"opposite_bank_{angle}"]["right"].values())
    assert least <= (max(path) - 26) * tan(angle) <= 1.15 * most


def test_a_throw_across_a_slope_is_a_parabola():
    mass, path = one(20, 20, 0, 0), []
    mass.speed2[:], mass.way_x[:] = 100, 1
    plane = ground(lambda x, y: -y * tan(20))
    m.follow(plane, mass, lambda n, x, y, u2: path.append((x[0], y[0])), bend_loss=False)
    pull = 9.8 * np.sin(np.radians(20)) * np.cos(np.radians(20))
    assert np.interp(60, *zip(*path)) - 60 == pytest.approx(pull * 4**2 / 2, rel=0.02)


def test_a_mass_that_halts_on_a_bench_goes_on_to_the_step_below():
    steps = ground(lambda x, y: np.interp(x, [10, 12, 32, 44], [14, 12, 12, 0]))
    end = m.follow(steps, one(5, 44))
    assert end.fate[0] == m.STOPPED and end.x[0] - 44 == pytest.approx(8.7, abs=0.5)


def test_no_mass_slips_through_the_joints_of_a_wall():
    turn = np.linspace(0, 2 * np.pi, 73)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    ring = Walls(np.stack([60 + 22 * circle[:-1], 60 + 22 * circle[1:]], axis=1), m.STEP)
    hill = ground(lambda x, y: np.clip(20 - np.hypot(x - 60, y - 60), 0, 15))
    end = m.follow(hill, m.released(60 + 5 * circle, 60 + 20 * circle, MU, DECAY), walls=ring)
    assert (end.fate == m.AT_WALL).all() and np.hypot(end.x - 60, end.y - 60).max() <= 22


def test_each_cell_keeps_its_largest_value():
    random, grid, right = np.random.default_rng(1), np.zeros(9), np.zeros(9)
    cells, values = random.integers(0, 9, 200), random.random(200)
    raise_to(grid, cells, values)
    np.maximum.at(right, cells, values)
    assert (grid == right).all()

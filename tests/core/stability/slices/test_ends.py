"""A section is never safer than a part of it, however densely its ground is given."""

from dataclasses import replace

import numpy as np
import pytest

from gake.core.stability.cover import Cover, covered_model
from gake.core.stability.elements.reduction import reduce_strength
from gake.core.stability.model import Layer, Load, Model, along
from gake.core.stability.slices.methods import Method
from gake.core.stability.slices.search import Search, find_slips
from support import tan

TERRACE = np.array([[-20, 0], [0, 0], [60, 32], [63, 32], [63.8, 34.5], [70, 35], [110, 55.0]])


def terraced(seed):
    """A long hillside with four low cuts, and the stretch of each."""
    generator, steps = np.random.default_rng(seed), [[0, 0], [20, 0]]
    for _ in range(4):
        run, angle, bench, cut, face = generator.uniform([20, 12, 2, 1.5, 55], [70, 24, 6, 3.5, 85])
        steps += [[run, run * tan(angle)], [bench, 0], [cut / tan(face), cut], [5, 0.3]]
    ground = np.cumsum([*steps, [30, 10]], axis=0)
    return ground, [ground[first : first + 4] for first in range(2, 18, 4)]


def slips(ground, method=Method.BISHOP, target=None, **cover):
    soil = Cover(**{"cover_m": 3, "soil_c": 6, "soil_phi": 33, **cover})
    return find_slips(covered_model(ground, soil, 0), Search(method), target)


@pytest.mark.parametrize(
    "seed, method, cover",
    [
        (0, Method.BISHOP, {}),
        (1, Method.SPENCER, {"kh": 0.2}),
        (2, Method.FELLENIUS, {"water_m": 1.5}),
        (3, Method.JANBU, {"crack_m": 0.5, "crack_w": 0.5}),
        (4, Method.MODIFIED_FELLENIUS, {"ru": 0.2, "cover_m": 0.8, "soil_c": 3}),
        (5, Method.BISHOP, {"soil_c": 0.3}),
    ],
)
def test_a_section_is_no_safer_than_any_of_its_cuts(seed, method, cover):
    ground, cuts = terraced(seed)
    whole, parts = slips(ground, method, **cover), [slips(cut, method, **cover) for cut in cuts]
    assert whole.circular.fs <= 1.02 * min(part.circular.fs for part in parts)
    assert whole.lowest.fs <= 1.03 * min(part.lowest.fs for part in parts)


@pytest.mark.parametrize("seed", [30, 31, 34, 54])
def test_the_highest_of_many_terraces_governs(seed):
    generator = np.random.default_rng(seed)
    count = [8, 15, 30, 60][seed % 4]
    highest = generator.integers(count)
    height, batter, excess = generator.uniform([1.5, 0.2, 1.04], [5, 1.2, 1.25])
    steps = np.zeros((count, 2, 2))
    steps[:, 0, 0], steps[:, 1] = generator.uniform(3.5, 5, count), [batter, 1]
    steps[highest, 1, 1] = excess
    ground = height * np.cumsum([[0, 0], *steps.reshape(-1, 2), [4, 0]], axis=0)
    c, phi = generator.uniform([2, 20], [12, 35])
    whole, part = (
        find_slips(Model(g, g[0, 1] - 10, (Layer(c, phi, 18, g),)), Search()).critical.fs
        for g in (ground, ground[2 * highest : 2 * highest + 4])
    )
    assert whole <= 1.01 * part


def test_a_section_needs_no_less_force_than_its_cut():
    whole, part = (
        slips(each, target=1.2, soil_c=4, soil_phi=35) for each in (TERRACE, TERRACE[2:6])
    )
    assert whole.critical.need(1.2) >= 0.97 * part.critical.need(1.2) > 0


def test_points_on_the_same_ground_change_nothing():
    ground, _ = terraced(6)
    x = np.union1d(ground[:, 0], np.random.default_rng(0).uniform(0, ground[-1, 0], 600))
    sparse, dense = slips(ground), slips(np.column_stack([x, along(ground, x)]))
    assert [each.fs for each in dense] == pytest.approx([each.fs for each in sparse], rel=0.01)


def test_a_low_cut_that_faces_up_a_high_slope():
    """1.5 m of clay stands to Taylor's 3.83c/γH; the long slope is of rock."""
    ground = np.array([[0, 0], [300, 100], [310, 100], [310.002, 98.5], [320, 98.5]])
    clay = Layer(6, 0, 20, ground)
    rock = Layer(500, 40, 22, np.array([[0, 0], [300, 100], [304, 97], [320, 97]]))
    found = find_slips(Model(ground, -5, (clay, rock)), Search(non_circular=False))
    assert found.critical.fs == pytest.approx(3.83 * 6 / (20 * 1.5), rel=0.02)


def test_a_light_load_at_a_cut_among_heavier_ones():
    ground = np.array([[0, 0], [10, 0], [11, 2], [400, 2.0]])
    alone = Model(ground, -5, (Layer(12, 25, 18, ground),), loads=(Load(11, 11.6, 60),))
    others = tuple(Load(x, x + 5, 70) for x in range(100, 400, 50))
    among = replace(alone, loads=alone.loads + others)
    part = replace(alone, ground=np.array([[8, 0], [10, 0], [11, 2], [15, 2.0]]))
    assert find_slips(among, Search()).critical.fs <= 1.02 * find_slips(part, Search()).critical.fs


def test_strength_reduction_finds_the_cut_too():
    soil = Cover(cover_m=30, soil_c=4, soil_phi=35)
    whole, part = (reduce_strength(covered_model(g, soil, 0)).fs for g in (TERRACE, TERRACE[2:6]))
    assert whole <= 1.03 * part

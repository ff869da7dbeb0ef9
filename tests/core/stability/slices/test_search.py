"""Slices against closed forms, hand wedges and strength reduction."""

from dataclasses import replace

import numpy as np
import pytest

from gake.core.errors import GakeError
from gake.core.stability.elements.plasticity import Flow
from gake.core.stability.elements.reduction import reduce_strength
from gake.core.stability.model import Circle, Crack, Layer, Load, Model
from gake.core.stability.slices.design import Unknown, back_calculated, most_needy
from gake.core.stability.slices.methods import Method
from gake.core.stability.slices.search import Search, critical_slip
from gake.core.stability.slices.table import slice_table
from support import tan

SLOPE = [[0, 0], [20, 0], [44, 12], [70, 12]]
CUT = [[0, 0], [20, 0], [27, 12], [60, 12]]


def model(ground, *layers, base_y=-10, **more):
    """A layer is (c, φ, γ) and, after the first, its top."""
    lines = {k: np.array(v, float) if isinstance(v, list) else v for k, v in more.items()}
    layers = [Layer(*each[:3], np.array((*each, ground)[3], float)) for each in layers]
    return Model(np.array(ground, float), base_y, tuple(layers), **lines)


def seamed(ground, top, thickness=0.3, soil=(28.5, 20, 19), weak=(2, 10, 19), **more):
    return model(ground, soil, (*weak, top), (*soil, [[x, y - thickness] for x, y in top]), **more)


def fs(section, method=Method.BISHOP, **more):
    return critical_slip(section, Search(method, **more)).fs


@pytest.mark.parametrize("method", Method)
def test_the_weak_seam_of_acads_3(method):
    """1.277 is published for a given surface along the seam, and circles read 1.5."""
    ground = [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]]
    section = seamed(
        ground, [[20, 27], [84, 27]], 0.5, (28.5, 20, 18.84), (0, 10, 18.84), base_y=20
    )
    for facing in (section, section.mirrored()):
        assert 0.95 * 1.277 < fs(facing, method) <= 1.277
    assert fs(section, non_circular=False) > 1.45


@pytest.mark.parametrize("thickness", [0.02, 0.3])
@pytest.mark.parametrize("dip", [20, 30])
def test_a_block_on_a_dipping_seam(dip, thickness):
    """The seam comes out at the toe, and the block over it is a triangle."""
    top = [[x, (x - 20) * tan(dip) + thickness] for x in (0, 60)]
    section = seamed(CUT, top, thickness, soil=(200, 40, 22), weak=(5, 18, 22))
    weight, length = 22 * 12 * (12 / tan(dip) - 7) / 2, 12 / np.sin(np.radians(dip))
    by_hand = 5 * length / (weight * np.sin(np.radians(dip))) + tan(18) / tan(dip)
    assert fs(section) == pytest.approx(by_hand, rel=0.025)


@pytest.mark.parametrize(
    "ground, top",
    [(SLOPE, [[0, -5], [70, 9]]), (SLOPE, [[0, 1], [70, -5]]), (CUT, [[0, 1], [60, 1]])],
)
def test_seams_agree_with_strength_reduction(ground, top):
    section = seamed(ground, top)
    by_elements = reduce_strength(section, Flow.ASSOCIATED, 1.0).fs
    assert (
        0.91
        < fs(section) / by_elements
        < 1.02
        < 1.07
        < fs(section, non_circular=False) / fs(section)
    )


@pytest.mark.parametrize("face, soil", [(60, (30, 5, 14)), (60, (25, 15, 18)), (45, (30, 0, 14))])
def test_spencer_keeps_the_critical_circles_of_steep_cuts(face, soil):
    run = 8 / tan(face)
    cut = model([[0, 0], [16, 0], [16 + run, 8], [32 + run, 8]], soil, base_y=-4)
    assert fs(cut, Method.SPENCER) == pytest.approx(fs(cut), rel=0.01)


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("surface", [Circle(24, 24, 24.5), [[18, 0], [24, -2], [40, 3], [50, 12]]])
def test_the_depth_of_standing_water_changes_nothing(method, surface):
    buoyant = fs(model(SLOPE, (10, 20, 20 - 9.81), surface=surface), method)
    for level in (12, 17, 60):
        drowned = model(SLOPE, (10, 20, 20), surface=surface, water_table=[[0, level], [70, level]])
        assert fs(drowned, method) == pytest.approx(buoyant, rel=1e-3)


@pytest.mark.parametrize("is_parallel, head", [(True, 0.5), (False, 1.0)])
def test_both_kinds_of_seepage_on_a_long_slab(is_parallel, head):
    ground = [[0, 0], [20, 0], [220, 200], [240, 200]]
    rock = (200, 40, 21, [[x, y - 1.5] for x, y in ground])
    slab = model(ground, (10, 35, 18.85), rock, water_table=ground, parallel_seepage=is_parallel)
    by_hand = (10 + (18.85 / 2 - 9.81 * head) * 1.5 * tan(35)) / (18.85 * 1.5 / 2)
    assert fs(slab) == pytest.approx(by_hand, rel=0.03)


def test_a_small_step_on_a_long_rough_slope():
    """A 3 m step in clay fails by itself, at Taylor's 3.83c/γH."""
    x = np.arange(0.0, 300, 10)
    ground = np.column_stack([x, 0.01 * x + 0.4 * (x % 20 > 0)])
    ground[17:] += [-9.99, 3]
    ground[17, 1] = ground[16, 1] + 3
    assert fs(model(ground.tolist(), (15, 0, 20), base_y=0)) == pytest.approx(3.83 / 4, rel=0.05)


@pytest.mark.parametrize("method", list(Method)[:4])
def test_a_strip_load_on_clay(method):
    strip = model([[0, 0], [40, 0]], (20, 0, 18), loads=(Load(18, 22, 100),))
    assert fs(strip, method) * 100 / 20 == pytest.approx(5.52, rel=0.005)


def test_a_strip_load_by_finite_elements():
    """Prandtl's 5.14c, which a mesh approaches from above."""
    strip = model([[0, 0], [30, 0]], (20, 0, 18), base_y=-6, loads=(Load(13, 17.1, 100),))
    assert 5.14 < reduce_strength(strip, size=0.5).fs * 100 / 20 < 5.14 * 1.06


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("kh, water", [(0, None), (0.2, None), (0, 0), (0, 3), (0.1, 2)])
def test_a_plane_wedge(method, kh, water):
    """With a crack 3 m deep where `water` is given, and 15 kN/m² on 4 m of its top."""
    dip, crack = np.radians(35), 0 if water is None else 3
    reach = (12 - crack) / np.tan(dip)
    weight = 20 * (12 * reach - 12 * 7 / 2 - reach * (12 - crack) / 2)
    down, out = weight + 15 * 4, kh * weight + 9.81 * (water or 0) ** 2 / 2
    driving = down * np.sin(dip) + out * np.cos(dip)
    holding = 10 * reach / np.cos(dip) + (down * np.cos(dip) - out * np.sin(dip)) * tan(25)
    wedge = model(CUT, (10, 25, 20), kh=kh, loads=(Load(27, 31, 15),))
    wedge = replace(wedge, crack=None if water is None else Crack(3, water))
    foot = [20 + reach, 12 - crack]
    for points in (
        [[20, 0], [20 + 12 / np.tan(dip), 12]],
        [[20, 0], foot],
        [[20, 0], foot, [foot[0] + 0.003, 12]],
    ):
        given = replace(wedge, surface=np.array(points[: 3 if crack else 2]))
        for facing in (given, given.mirrored()):
            slip = critical_slip(facing, Search(method))
            assert slip.fs == pytest.approx(holding / driving, rel=0.003)
            assert slip.need(1.5) == pytest.approx(1.5 * driving - holding, rel=0.005)


def test_a_crack_in_a_vertical_cut_in_clay():
    """No higher than the 45° wedge, which stands to 4c/γ less the crack; water makes it worse."""
    cut = model([[0, 0], [10, 0], [10.01, 10], [40, 10]], (50, 0, 20), base_y=-5)
    whole, dry, wet = (fs(replace(cut, crack=each)) for each in (None, Crack(3), Crack(3, 3)))
    assert wet < dry < 4 * 50 / (20 * (10 + 3)) < whole


def test_a_crack_does_not_hide_a_shallow_slide():
    sand = model(SLOPE, (0, 30, 18), crack=Crack(4))
    assert fs(sand) == pytest.approx(tan(30) / 0.5, rel=0.005)


def test_the_force_is_taken_where_most_is_needed():
    section = model(SLOPE, (3, 25, 19))
    critical = critical_slip(section, Search())
    needy = most_needy(section, Search(), 1.5, critical)
    assert needy.fs > critical.fs and needy.depth(section) > critical.depth(section)
    circles = [
        Circle(x, y, np.hypot(x - 20, y)) for x in range(18, 32, 2) for y in range(16, 44, 4)
    ]
    needs = [critical_slip(replace(section, surface=each), Search()).need(1.5) for each in circles]
    assert 1.1 * critical.need(1.5) < max(needs) <= 1.002 * needy.need(1.5) < 1.03 * max(needs)
    assert most_needy(section, Search(), 1.0, critical).need(1.0) == 0


@pytest.mark.parametrize("unknown", Unknown)
@pytest.mark.parametrize(
    "section", [model(SLOPE, (10, 15, 19)), seamed(SLOPE, [[0, -2], [70, -2]], weak=(6, 3, 19))]
)
def test_a_back_calculated_strength_gives_the_assumed_fs(section, unknown):
    found, layer, _ = back_calculated(replace(section, kh=0.2), Search(), 1.15, unknown)
    assert (layer, found.kh) == (len(section.layers) // 2, 0.2)
    assert fs(replace(found, kh=0)) == pytest.approx(1.15, rel=0.002)


def test_back_calculation_in_closed_form_and_without_an_answer():
    """Taylor's vertical cut stands to 3.83c/γ. Sand at 1:2 needs tan φ = Fs/2."""
    cut = model([[0, 0], [10, 0], [10.01, 10], [40, 10]], (5, 0, 20), base_y=-5)
    found = back_calculated(cut, Search(), 1.0, Unknown.COHESION).model
    assert found.layers[0].c == pytest.approx(200 / 3.83, rel=0.01)
    sand = model(SLOPE, (0, 40, 18))
    found = back_calculated(sand, Search(), 1.1, Unknown.FRICTION).model
    assert tan(found.layers[0].phi) == pytest.approx(0.55, rel=0.005)
    with pytest.raises(GakeError, match="no_strength"):
        back_calculated(sand, Search(), 1.0, Unknown.COHESION)


def test_strength_that_varies_along_a_plane():
    """c runs from 0 to 40 over the plane, so it holds as 20 does."""
    even = model(CUT, (20, 25, 20), surface=[[20, 0], [40, 12]])
    layer = replace(even.layers[0], c=99, varies=np.array([[20, 0, 25], [40, 40, 25.0]]))
    varying = replace(even, layers=(layer,))
    assert [fs(varying), fs(varying.mirrored())] == pytest.approx([fs(even)] * 2, rel=1e-4)


@pytest.mark.parametrize("method", list(Method)[:4])
def test_the_slice_table_can_be_checked_by_hand(method):
    water = [[0, 0], [20, 0], [44, 7], [70, 8]]
    section = model(SLOPE, (10, 25, 19), water_table=water, loads=(Load(44, 60, 10),)).mirrored()
    slip = critical_slip(section, Search(method))
    table = slice_table(section, slip)
    assert table.holding.sum() / table.driving.sum() == pytest.approx(slip.fs, rel=5e-4)
    assert table.holding == pytest.approx(table.c * table.length + table.normal * tan(25))
    down = (table.weight + table.load) * np.sin(np.radians(table.alpha))
    assert down.sum() == pytest.approx(table.driving.sum(), rel=0.005)
    assert table.load.sum() == pytest.approx(10 * (-slip.points[0, 0] - 44))


def test_thin_seams_that_come_to_light_in_any_face():
    generator = np.random.default_rng(0)
    for _ in range(12):
        height, face, beyond = generator.uniform([5, 45, 2], [40, 89, 60])
        dip, thickness = generator.uniform(15, face - 15), generator.choice([0.005, 0.02])
        foot = generator.choice([0, 0.4]) * height
        start, rise = 20 + foot / tan(face), height - foot
        end = 20 + height / tan(dip) + beyond
        ground = [[0, 0], [20, 0], [20 + height / tan(face), height], [end, height]]
        top = [[x, foot + (x - start) * tan(dip) + thickness] for x in (0, end)]
        driving = 22 * rise**2 * (1 / tan(dip) - 1 / tan(face)) / 2 * np.sin(np.radians(dip))
        by_hand = 5 * rise / np.sin(np.radians(dip)) / driving + tan(18) / tan(dip)
        section = seamed(ground, top, thickness, soil=(200, 40, 22), weak=(5, 18, 22))
        assert fs(section) == pytest.approx(by_hand, rel=0.02)

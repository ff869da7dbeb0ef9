"""A fill is never safer than its weakest reach, whatever the DEM's cell."""

import numpy as np
import pytest

from gake.core.fills.reaches import Reach, weakest
from gake.core.fills.side_resistance import Fill
from gake.scripts.terrain import write_dem
from support import column, heading, output, run, table, tan


def checked(folder, before, after, cell, azimuth, **constants):
    east, north = heading(azimuth)

    def turned(ground):
        return lambda x, y: ground(x * north - y * east, x * east + y * north)

    old = write_dem(folder / "old.tif", turned(before), cell, 160)
    new = write_dem(folder / "new.tif", turned(after), 1, 160)
    fills = run("findfills", BEFORE=old, AFTER=new)["OUTPUT"]
    (fill,) = output("valleyfill", INPUT=fills, **constants)
    return fill


@pytest.mark.parametrize("seed, cell", enumerate([1, 2, 5, 1, 2, 5]))
def test_three_reaches_of_any_shape(tmp_path, seed, cell):
    generator = np.random.default_rng(seed)
    width, depth, angle = generator.uniform([30, 3, 3], [80, 9, 15], (3, 3)).T
    marks = [-110, -45, -35, 35, 45, 110]

    def floor(y):
        return np.interp(y, [-300, -40, 40, 300], np.cumsum([0, *([260, 80, 260] * tan(angle))]))

    def after(x, y):
        return floor(y) + np.interp(y, marks, depth.repeat(2)) + 0 * x

    def before(x, y):
        w, d = (np.interp(y, marks, each.repeat(2)) for each in (width, depth))
        return after(x, y) - d * np.maximum(1 - (2 * x / w) ** 4, 0) * (abs(y) < 110)

    kh, by_area = generator.uniform(0.1, 0.3), seed % 2
    fill = checked(tmp_path, before, after, cell, 67 * seed, KH=kh, HEAD=1, VOLUME_FORM=by_area)
    parts = Fill(width, depth, 70, angle, width * 70 if by_area else np.nan, head_m=1, kh=kh)
    assert fill["width_m"] == pytest.approx(width.max(), rel=0.07)
    assert 0.75 < fill["fs_quake"] / parts.safety_factor().min() < 1.05
    assert fill["fs_static"] < 1.07 * parts.at_rest().safety_factor().min()


@pytest.mark.parametrize("cell, azimuth", [(5, 30), (10, 70)])
def test_the_blurred_end_of_a_prism_is_no_steep_reach(tmp_path, cell, azimuth):
    """W 30, D 10, 6° has Fs 1.804."""

    def after(x, y):
        return y * tan(6) + 0 * x

    def before(x, y):
        return after(x, y) - 10 * np.maximum(1 - (x / 15) ** 2, 0) * (abs(y) < 60)

    fill = checked(tmp_path, before, after, cell, azimuth)
    assert fill["fs_quake"] == pytest.approx(1.804, rel=0.08)


def test_a_thick_reach_is_kept_for_a_base_with_cohesion():
    thin, thick = Reach(60, 3, 15, 9), Reach(60, 10, 15, 12)
    assert weakest([thick, thin, Reach(40, 6, 4, 9)]) == [thin, thick]


@pytest.mark.parametrize("cell, azimuth", [(1, 0), (2, 35), (5, 115)])
@pytest.mark.parametrize("height", [5.6, 7])
def test_a_sidehill_fill_is_as_high_as_from_its_toe(tmp_path, height, cell, azimuth):
    def before(x, y):
        return y * tan(22) + 0 * x

    def after(x, y):
        pad = np.minimum(y / 1.5, height - np.maximum(abs(x) - 25, 0) / 1.5)
        return np.maximum(before(x, y), pad)

    fill = checked(tmp_path, before, after, cell, azimuth)
    assert fill["fill_rise"] == pytest.approx(height, abs=max(0.4, 0.25 * cell))
    assert (fill["fill_class"], fill["status"]) == ("large_slope", "no_sides")


@pytest.mark.parametrize(
    "lower, upper, kind, is_doubted",
    [(5, 24, "large_slope", False), (19.5, 19.5, "small", True), (15, 15, "small", False)],
)
def test_the_class_goes_by_the_steepest_reach(tmp_path, lower, upper, kind, is_doubted):
    def after(x, y):
        return np.maximum(y * tan(lower), y * tan(upper)) + 0 * x

    def before(x, y):
        return after(x, y) - 4 * np.maximum(1 - (x / 10) ** 2, 0) * (abs(y + 10) < 45)

    fill = checked(tmp_path, before, after, 2, 0)
    assert (fill["fill_class"], fill["status"] == "nearly_large") == (kind, is_doubted)


def test_listed_reaches_are_named_and_a_broken_list_gives_no_number():
    """W 30, D 10, 6° has Fs 1.804, and W 50, D 3, 5.3° has 0.904."""
    lists = ["30/9.9/6/9; 50/3/5.3/3", None, "30/10/6/1", "50/3", "50/-3/5/3"]
    shape = {"width_m": 30.0, "depth_m": 10.0, "length_m": 100.0, "angle_deg": 6.0}
    layer = table(**{name: [value] * 5 for name, value in shape.items()}, reaches=lists)
    found = output("valleyfill", INPUT=layer, HEAD=0)
    assert column(found[:3], "fs_quake") == pytest.approx([0.904, 1.804, 1.804], abs=5e-4)
    assert found[0]["fs_whole"] == pytest.approx(1.804, abs=5e-4)
    assert found[0]["weak_reach"] == "50.0/3.00/5.3/3.0" and not found[1]["weak_reach"]
    assert column(found[:3], "codes") == ["ok:weak_reach", None, "no_sides"]
    assert [(row["status"], row["fs_quake"]) for row in found[3:]] == [("invalid_input", None)] * 2

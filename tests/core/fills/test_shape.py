import numpy as np
import pytest

from gake.core.fills.shape import label_fills, measure_fill


def test_every_figure_of_a_trough_that_is_filled():
    """36 m wide, 6 m deep and 100 m long, behind a wall in a valley that falls at 1 in 10."""
    x, y = (each.ravel() for each in np.meshgrid(np.arange(-59.5, 60), np.arange(-24.5, 25)))
    sides = 6 * (y / 18) ** 2
    thickness = np.maximum(6 - sides, 0) * (np.abs(x) < 50)
    before = 40 + x / 10 + np.minimum(sides, 6)
    shape = measure_fill(np.column_stack([x, y]), before, thickness, thickness > 0, 1.0, 1.0)
    found = shape.width_m, shape.depth_m, shape.length_m, shape.angle_deg
    assert found == pytest.approx((36, 6, 100, 5.71), rel=0.02)
    found = shape.fill_rise, shape.fill_m3, shape.side_rise
    assert found == pytest.approx((10 + 6, 2 / 3 * 36 * 6 * 100, 6), rel=0.02)


def test_a_fill_must_be_deep_and_large_enough_and_one_in_the_noise_is_counted():
    gain = np.zeros((30, 90))
    gain[5:25, 5:20], gain[5:25, 25:40], gain[5:10, 45:50], gain[5:15, 60:80] = 4, 0.9, 4, 1.3
    labels, faint = label_fills(gain, noise=0.3, cell=2.0, least_depth=1.0, least_area=200)
    assert labels[7, [10, 30, 47, 70]].tolist() == [1, 0, 0, 0]
    assert faint == pytest.approx([800], rel=0.03)

import numpy as np
import pytest

from gake.gis.geometry.polygons import cover


def rectangle(left, bottom, right, top):
    return np.array([[left, bottom], [right, bottom], [right, top], [left, top]], float)


@pytest.mark.parametrize("gap, area", [(5, 25 * 30), (7, 20 * 30)])
def test_only_a_narrow_notch_is_filled(gap, area):
    rings = [rectangle(0, 0, 10, 30), rectangle(10 + gap, 0, 20 + gap, 30)]
    assert cover(rings).area() == pytest.approx(area, abs=0.1)


def test_a_yard_that_the_zone_surrounds_stays_outside_it():
    rings = [rectangle(0, 0, 30, 10), rectangle(0, 18, 30, 30)]
    rings += [rectangle(0, 0, 10, 30), rectangle(19, 0, 30, 30)]
    assert cover(rings).area() == pytest.approx(900 - 8 * 9, abs=0.1)

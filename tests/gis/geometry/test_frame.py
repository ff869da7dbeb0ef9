import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem as Crs
from small_inputs import NAN, context

from gake.gis.geometry.frame import frame_at, frames


@pytest.mark.parametrize(
    "crs, place, step, metres",
    [
        ("EPSG:6677", (9000, -7000), 100, (100, 100)),
        ("EPSG:6668", (139, 36), 0.001, (90.164, 110.959)),
        ("EPSG:3857", (15_500_000, 4_300_621), 100, (80.996, 80.640)),  # at 36° north
    ],
)
def test_steps_east_and_north_in_true_metres(crs, place, step, metres):
    frame, points = frame_at(Crs(crs), place, context(), "a"), place + step * np.eye(3, 2)
    moved = frame.to_metres(points)
    assert np.hypot(*(moved[:2] - moved[2]).T) == pytest.approx(metres, abs=0.01)
    assert frame.from_metres(moved) == pytest.approx(points, abs=step / 1e4)


def test_far_places_have_frames_of_their_own():
    anchors = np.array([[140, 36], [135, 34], [NAN, NAN], [139, 36]])
    found = frames(Crs("EPSG:6668"), anchors, context(), "a")
    assert sorted(rows.tolist() for _, rows in found) == [[0, 3], [1]]

import numpy as np
import pytest
from small_inputs import close_to, member
from survey_files import landxml

from gake.gis.importing.formats.landxml import read_landxml

POINTS = np.array([[0, 0, 1], [4, 0, 2], [4, 3, 3], [0, 3, 4]], float)
FACES = [(0, 1, 2), (0, 2, 3)]


@pytest.mark.parametrize(
    "old, new, count",
    [
        (b"</F><F>1 3 4", b" 4", 2),
        (b"<F>1 3 4", b'<F i="1">1 3 4', 1),
        (b" 4.0</P>", b" -9999</P>", 1),
    ],
)
def test_faces_of_four_corners_hidden_or_without_a_height(old, new, count):
    data = landxml(("", POINTS, FACES)).replace(old, new)
    (found,) = read_landxml(member(data), "", print)
    assert found.corners == close_to(POINTS[np.array(FACES[:count])])
    assert found.crs == "EPSG:6677"


@pytest.mark.parametrize("wanted, lift, warnings", [("", 10, 1), ("plan", 0, 0)])
def test_the_existing_ground_unless_another_is_named(wanted, lift, warnings):
    data = landxml(('name="plan"', POINTS, FACES), ('desc="ExistingGround"', POINTS + 10, FACES))
    warned = []
    (found,) = read_landxml(member(data), wanted, warned.append)
    assert (found.corners.min(), len(warned)) == (lift, warnings)

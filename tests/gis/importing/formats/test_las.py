import numpy as np
import pytest
from small_inputs import close_to, member, places
from survey_files import las

from gake.gis.importing.formats.las import read_las

POINTS = np.arange(15.0).reshape(5, 3) ** 2 - 9


@pytest.mark.parametrize(
    "form, classes, kept",
    [(1, [2, 1, 8, 2 + 128, 2 + 32], [0, 2, 4]), (6, [2, 9, 8, 34, 2], [0, 4])],
)
def test_only_ground_that_is_not_withheld_is_read(form, classes, kept):
    (found,) = read_las(member(las(POINTS, classes, form, epsg=6675)))
    assert places(found) == close_to(POINTS[kept])
    assert found.crs == "EPSG:6675"


def test_the_withheld_flag_of_the_newer_formats():
    data = bytearray(las(POINTS, form=6))
    data[375 + 15] = 4
    assert places(next(read_las(member(bytes(data))))) == close_to(POINTS[1:])

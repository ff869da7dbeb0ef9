import struct

import numpy as np
import pytest
from small_inputs import close_to, member
from survey_files import las

from gake.gis.importing.formats.las import read_las

POINTS = np.arange(15.0).reshape(5, 3) ** 2 - 9


@pytest.mark.parametrize(
    "form, classes, kept, reported",
    [
        (1, [2, 1, 8, 2 + 128, 2 + 32], [0, 1, 2, 4], [2, 1, 2, 2]),
        (6, [2, 9, 8, 34, 2], [0, 1, 2, 3, 4], [2, 9, 8, 34, 2]),
    ],
)
def test_classes_are_reported_of_points_that_are_not_withheld(form, classes, kept, reported):
    (found,) = read_las(member(las(POINTS, classes, form, epsg=6675)))
    assert found.xyz == close_to(POINTS[kept])
    assert (found.stated.crs, found.classes.tolist()) == ("EPSG:6675", reported)


def test_the_withheld_flag_of_the_newer_formats():
    data = bytearray(las(POINTS, form=6))
    data[375 + 15] = 4
    assert next(read_las(member(bytes(data)))).xyz == close_to(POINTS[1:])


def test_a_crs_after_the_points():
    data = bytearray(las(POINTS, form=6))
    struct.pack_into("<QI", data, 235, len(data), 1)
    data += struct.pack("<2x16sHQ32x", b"LASF_Projection", 2112, 4) + b"WKT\0"
    (found,) = read_las(member(bytes(data)))
    assert found.stated.crs == "WKT" and found.xyz == close_to(POINTS)

import pytest
from small_inputs import NAN, close_to

from gake.gis.errors import UserError
from gake.gis.importing.formats.lem import read_lem

HEADER = {"東西方向の点数": 3, "南北方向の点数": 2, "平面直角座標系番号": 8}
HEADER |= {"東西方向のデータ間隔": 2, "南北方向のデータ間隔": 1}
HEADER |= {"区画左下X座標": 500, "区画左下Y座標": -900, "区画右上X座標": 700, "区画右上Y座標": -300}
FIRST, SECOND = b"         1  123-9999  -15\n", b"         2-111112345    0\n"


def test_rows_go_by_their_numbers_and_water_and_outside_have_no_height():
    tile = read_lem("a", HEADER, SECOND + FIRST)
    assert tile.z == close_to([[12.3, NAN, -1.5], [NAN, 1234.5, 0]])
    assert (tile.west, tile.north, tile.cell_width, tile.cell_height) == (-9, 7, 2, 1)
    assert tile.crs == "EPSG:6676"


def test_a_row_that_is_flagged_as_absent_has_no_height():
    flags = {"レコード1のフラグ": 0, "レコード2のフラグ": 1}
    assert read_lem("a", HEADER | flags, SECOND).z[:, 1] == close_to([NAN, 1234.5])


@pytest.mark.parametrize(
    "change, body, words",
    [
        ({}, FIRST, "cut short"),
        ({}, FIRST * 2, "wrongly numbered"),
        ({}, FIRST + SECOND.replace(b"234", b"2.4"), "whole numbers"),
        ({"区画右上X座標": 750}, FIRST + SECOND, "corners"),
    ],
)
def test_what_does_not_fit(change, body, words):
    with pytest.raises(UserError, match=words):
        read_lem("a", HEADER | change, body)

import pytest

from gake.gis.fields import DECLARED
from gake.gis.tables.headers import doubtful_headers, matching_headers


@pytest.mark.parametrize(
    "headers, field, chosen, expected",
    [
        (["高さ", "Height_M"], "height_m", "", ["Height_M"]),
        (["height_m", "mine"], "height_m", "mine", ["mine"]),
        (["高さ"], "height_m", "mine", []),
        (["cohesion"], "soil_c", "", ["cohesion"]),
        (["depth_m"], "cover_m", "", ["depth_m"]),
        (["dist_cm"], "dist_m", "", ["dist_cm"]),
        (["x", "y"], "dist_m", "", []),
        (["wall"], "wall_m", "", []),
    ],
)
def test_the_most_direct_name_wins(headers, field, chosen, expected):
    assert matching_headers(headers, DECLARED[field], chosen) == expected


def test_a_bare_width_may_be_that_of_something_else():
    assert doubtful_headers(["width_m", "幅", "site"], DECLARED["width_m"]) == ["幅"]


@pytest.mark.parametrize(
    "header, field", [("建物の名称", "bldg_name"), ("擁壁の支障となる建物", "homes_hit")]
)
def test_a_released_japanese_header_is_still_read(header, field):
    assert matching_headers([header], DECLARED[field]) == [header]

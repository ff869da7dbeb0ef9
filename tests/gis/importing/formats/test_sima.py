import pytest
from small_inputs import close_to, member, places

from gake.gis.errors import UserError
from gake.gis.importing.formats.sima import read_sima

POINTS = "A00,\nA01,1,a,10,-20,31,\nA01,2,b,11,-25,33,\nA01,3,c,17,-22,36,\n"


def test_x_runs_north_and_points_without_a_height_are_counted():
    warned = []
    found = read_sima(member(POINTS + "A01,4,d,1,2,,\nA01,5,e,3,4,0,\nA99,"), warned.append)
    assert places(found) == close_to([[-20, 10, 31], [-25, 11, 33], [-22, 17, 36]])
    assert len(warned) == 1 and "2 points" in warned[0]


@pytest.mark.parametrize("end, words", [("", "cut short"), ("A01,4,d,7,1,2,3,\nA99,", "line 5")])
def test_an_open_block_and_a_comma_in_a_name(end, words):
    with pytest.raises(UserError, match=words):
        read_sima(member(POINTS + end), print)

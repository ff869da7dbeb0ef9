import pytest
from small_inputs import NAN, Heard, close_to, member

from gake.gis.errors import UserError
from gake.gis.importing.formats.sima import is_sima, read_sima, read_sima_xml

POINTS = 'Z00,座標系 9系,\nA00,\nA01,1,a,10,-20,31,\nA01,2,"b,2",11,-25,33,\nA01,3,c,17,-22,,\n'
EXPECTED = close_to([[-20, 10, 31], [-25, 11, 33], [-22, 17, NAN]])


@pytest.mark.parametrize("end", ["A99,", "END", "A99,END\nEND,\n"])
def test_x_runs_north_however_it_ends(end):
    found = read_sima(member(POINTS + end), Heard())
    assert is_sima(POINTS + end)
    assert (found.xyz, found.stated.crs) == (EXPECTED, "EPSG:6677")


@pytest.mark.parametrize("end, words", [("", "cut short"), ("A01,4,d,7,1,2,3,\nA99,", "line 6")])
def test_an_open_block_and_a_comma_in_a_name(end, words):
    with pytest.raises(UserError, match=words):
        read_sima(member(POINTS + end), Heard())


def test_points_that_are_named_like_records_are_no_sima():
    assert not is_sima("A00,1,2,3\nA01,4,5,6\nA02,7,8,9\n")


def test_the_xml_form():
    point = '<GM_Point id="{}"><CRS uuidref="jpsuuid:JGD2000.pl08"/>'
    point += "<coordinate>{}</coordinate></GM_Point>"
    text = "".join(map(point.format, "abc", ["10 -20 31", "11 -25", "17 -22"]))
    text += '<Sokuten><Height>33</Height><RefPoint idref="b"/></Sokuten>'
    found = read_sima_xml(member(f"<GI>{text}</GI>"))
    assert (found.xyz, found.stated.crs) == (EXPECTED, "EPSG:2450")
    with pytest.raises(UserError, match="its 1 points have only a place"):
        read_sima_xml(member(f"<GI>{point.format('a', '1 2')}</GI>"))


def test_records_that_are_not_read_are_named():
    log, others = Heard(), "D00,1,lot,\nD99,\nC00,\nC01,1,No.1,20,\nC02,1,-5,20,\nC99,\n"
    assert read_sima(member(f"{POINTS}A99,\n{others}"), log).xyz == EXPECTED
    assert "records C01, C02 were" in log.warned[0]
    with pytest.raises(UserError, match="cross-sections"):
        read_sima(member(others), log)

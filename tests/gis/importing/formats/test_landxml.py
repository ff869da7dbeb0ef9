import numpy as np
import pytest
from small_inputs import NAN, Heard, close_to, member
from survey_files import landxml

from gake.gis.importing.formats.landxml import read_landxml

POINTS = np.array([[0, 0, 1], [4, 0, 2], [4, 3, 3], [0, 3, 4]], float)
FACES = [(0, 1, 2), (0, 2, 3)]


@pytest.mark.parametrize(
    "old, new, count",
    [
        (b"</F><F>1 3 4", b" 4", 2),
        (b"<F>1 3 4", b'<F i="1">1 3 4', 1),
    ],
)
def test_faces_of_four_corners_or_hidden(old, new, count):
    data = landxml(("", POINTS, FACES)).replace(old, new)
    (found,) = read_landxml(member(data), "", Heard())
    assert found.xyz[found.faces] == close_to(POINTS[np.array(FACES[:count])])
    assert found.stated.crs == "EPSG:6677"


@pytest.mark.parametrize("wanted, lift, warnings", [("", 10, 1), ("plan", 0, 0)])
def test_the_existing_ground_unless_another_is_named(wanted, lift, warnings):
    lifts = {'name="plan"': 0, 'name="計画"': 5, 'desc="ExistingGround"': 10}
    data = landxml(*((names, POINTS + each, FACES) for names, each in lifts.items()))
    log = Heard()
    (found,) = read_landxml(member(data), wanted, log)
    assert (found.xyz.min(), len(log.warned)) == (lift, warnings)


def test_surveyed_points_but_not_the_centre_line_in_feet_on_a_river_s_datum():
    text = (
        '<LandXML><Units><Imperial linearUnit="foot"/></Units><CoordinateSystem><Feature>'
        '<Property label="differTP" value="-0.6096"/></Feature></CoordinateSystem>'
        '<CgPoints name="IntermediatePnts"><CgPoint>7 7 7</CgPoint></CgPoints>'
        "<CgPoints><CgPoint>1 2 30</CgPoint><CgPoint>4 5</CgPoint></CgPoints></LandXML>"
    )
    (found,) = read_landxml(member(text), "", Heard())
    assert found.xyz == close_to([[2, 1, 28], [5, 4, NAN]])
    assert (found.stated.unit, found.stated.height_unit) == (0.3048, 0.3048)


def test_a_design_alone_is_warned_of():
    log = Heard()
    read_landxml(member(landxml(('name="計画"', POINTS, FACES))), "", log)
    assert "is a design" in log.warned[0]


def test_designed_points_are_left_out_and_counted():
    points = '<CgPoints name="計画"><CgPoints name="a"><CgPoint>1 2 9</CgPoint></CgPoints>'
    points += '</CgPoints><CgPoints><CgPoint state="proposed">3 4 9</CgPoint>'
    points += "<CgPoint>5 6 7</CgPoint>"
    log = Heard()
    (found,) = read_landxml(member(f"<LandXML>{points}</CgPoints></LandXML>"), "", log)
    assert found.xyz.tolist() == [[6, 5, 7]]
    assert "2 points are marked as a design" in log.warned[0]

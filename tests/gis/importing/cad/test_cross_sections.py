import re

import numpy as np
import pytest
from small_inputs import close_to

from gake.gis.importing.cad.alignments import Element, place_on
from support import Log, column, rows, run

# 100 m north, then a quarter of a circle to the right. The bank rises to the left.
ROAD = """<LandXML><CoordinateSystem horizontalCoordinateSystemName="9(X,Y)"/>
<Alignment name="a" staStart="-20"><CoordGeom><Line><Start>0 0</Start><End>100 0</End></Line>
<Curve rot="cw" length="157.0796"><Start>100 0</Start><Center>100 100</Center><End>200 100</End>
</Curve></CoordGeom>{}</Alignment></LandXML>"""
SECTION = """<CrossSect name="{}" sta="{}">
<CrossSectSurf name="Rock"><PntList2D>-30 1 30 2</PntList2D></CrossSectSurf>
<CrossSectSurf name="ExistingGround"><PntList2D>-30 32 -17 32 -5 20 30 20</PntList2D>
</CrossSectSurf></CrossSect>"""


def measured(folder, text, log=None):
    (folder / "a.xml").write_text(text)
    return rows(run("measuresections", log, INPUT=str(folder / "a.xml"))["OUTPUT"])


def test_the_existing_ground_is_measured_where_its_station_lies(tmp_path):
    found = measured(tmp_path, ROAD.format(SECTION.format("A", 10) + SECTION.format("B", 237.0796)))
    assert [(r["sec_name"], r["height_m"], r["angle_deg"]) for r in found] == [
        ("A", 12, 45),
        ("B", 12, 45),
    ]
    ends = [[(p.x(), p.y()) for p in each.asPolyline()] for each in column(found, "geometry")]
    assert np.array(ends) == close_to([[(-5, 30), (-17, 30)], [(100, 205), (100, 217)]], 0.01)


def test_a_section_beyond_the_centre_line_has_no_place(tmp_path):
    log = Log()
    (row,) = measured(tmp_path, ROAD.format(SECTION.format("A", 900)), log)
    assert row["height_m"] == 12 and row["geometry"].isNull() and "no place on the map" in log


def test_a_clothoid_against_its_series():
    attributes = {"length": "50", "radiusStart": "INF", "radiusEnd": "100", "rot": "ccw"}
    turn = 50 / (2 * 100)
    end = 50 * complex(1 - turn**2 / 10 + turn**4 / 216, turn / 3 - turn**3 / 42)
    spiral = Element("Spiral", attributes, {"Start": 0j, "PI": 30 + 0j, "End": end})
    assert place_on([spiral], 50) == pytest.approx((end, np.exp(1j * turn)), abs=1e-3)
    spiral.points["End"] += 1
    assert place_on([spiral], 50) is None


def test_a_real_file(shared, tmp_path):
    text = (shared / "data/formats/j_landxml_sample.xml").read_text(encoding="utf-8")
    found = measured(tmp_path, re.sub(r"[^\x00-\x7f]", "x", text))
    assert set(column(found, "sec_name")) == {"NO.17", "NO.25"}
    assert not any(each.isNull() for each in column(found, "geometry"))


def test_a_lone_surface_of_another_name_that_is_listed_from_the_centre(tmp_path):
    lists = "<PntList2D>0 20 12 32 40 32</PntList2D><PntList2D>0 20 -10 20</PntList2D>"
    section = f'<CrossSect sta="0"><CrossSectSurf name="Rock">{lists}</CrossSectSurf></CrossSect>'
    (tmp_path / "a.xml").write_text(f"<LandXML>{section}</LandXML>")
    log = Log()
    (row,) = rows(run("measuresections", log, INPUT=str(tmp_path / "a.xml"))["OUTPUT"])
    assert (row["height_m"], row["angle_deg"]) == pytest.approx((12, 45), abs=0.1)
    assert "the surface Rock was read" in log

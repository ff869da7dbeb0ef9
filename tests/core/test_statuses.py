"""The dock, the map and the record go by the same properties of a status."""

import pytest
from qgis.core import QgsFeatureRequest

from gake.core import statuses as st
from gake.gis.styles import section_classes
from gake.gis.tables.notes import note_text
from gake.gis.tables.table import Table
from gake.plugin.survey.checklist import needs_check
from gake.report.cautions import section_cautions
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import bank, column, northward, output, point, rows, run

QUIET = ["ok", "ok:joined", "capacity_held", "not_steep"]
DOUBTFUL = ["truncated", "very_steep", "red_unbounded", "edited", "stale", "off_dem", "ok:crossing"]


@pytest.mark.parametrize("code", QUIET + DOUBTFUL)
def test_a_code_needs_a_check_everywhere_or_nowhere(code):
    layer = line_layer([[(0, 0), (0, 9)]], status=[code.partition(":")[0]], codes=[code])
    sections, request = Table.read(layer), QgsFeatureRequest()
    on_map = list(layer.getFeatures(request.setFilterExpression(section_classes(layer)[0])))
    found = [needs_check(sections)[0], bool(list(section_cautions(sections))), bool(on_map)]
    assert found == [code in DOUBTFUL] * 3


def test_a_section_that_its_lines_made_gentle_needs_a_check_on_the_map():
    layer = line_layer([[(0, 0), (0, 9)]], status=["not_steep"], codes=["not_steep ok:left_out"])
    classes = [QgsFeatureRequest().setFilterExpression(each) for each in section_classes(layer)]
    assert [len(list(layer.getFeatures(each))) for each in classes] == [1, 0]


def test_a_remark_that_needs_no_action_leaves_zones_and_buildings_ok(tmp_path):
    dem = write_dem(tmp_path / "high.tif", bank(30, 60))
    result = run("assess", INPUT=northward([0, 20]), DEM=dem, INTERVALS="TEMPORARY_OUTPUT")
    assert column(rows(result["SECTIONS"]), "status") == ["capacity_held"] * 2
    home = memory_layer("Point", [point(10, -2)])
    drawn = rows(result["ZONES"]) + rows(result["INTERVALS"])
    for row in drawn + output("buildings", INPUT=home, SECTIONS=result["SECTIONS"]):
        assert row["status"] == "ok" and "capacity_held" in row["codes"]


def test_every_code_has_words():
    assert [code for code in st.MEANINGS if not note_text(code) or "{" in note_text(code)] == []

import numpy as np
import pytest
from qgis.core import QgsGeometry
from small_inputs import Heard, shapes_of

from gake.core.progress import silent
from gake.gis.importing.survey_layers import Survey, read_survey, without_flat_drawing


@pytest.mark.parametrize(
    "z, columns, chosen, expected, warnings",
    [
        (7, {"elev": [7.0]}, "", 7, 0),
        (7, {"elev": [7.1]}, "", 7, 1),
        (7, {"elev": [9.0]}, "ELEV", 9, 0),
        (0, {"elev": [9.0], "other": [3.0]}, "", 9, 0),
        (0, {"id": [1], "other": [3.0]}, "", 3, 1),
    ],
)
def test_a_chosen_field_then_z_then_a_field_of_heights(z, columns, chosen, expected, warnings):
    spot, log = shapes_of("PointZ", [QgsGeometry.fromWkt(f"PointZ(1 2 {z})")], **columns), Heard()
    assert read_survey(spot, chosen, log, silent).spots.tolist() == [[1, 2, expected]]
    assert len(log.warned) == warnings


def test_a_line_is_not_joined_across_a_vertex_without_a_height():
    line, log = QgsGeometry.fromWkt("LineStringZ(0 0 1,1 0 2,2 0 -9999,3 0 4)"), Heard()
    survey = read_survey(shapes_of("LineStringZ", [line]), "", log, silent)
    assert survey.segments.tolist() == [[[0, 0, 1], [1, 0, 2]]]
    assert survey.spots.tolist() == [[3, 0, 4]]
    assert "1 features lack" in log.warned[0]


@pytest.mark.parametrize("is_drawn, kept, words", [(True, 3, "left out"), (False, 4, "taken as")])
def test_only_a_drawing_loses_its_zeros(is_drawn, kept, words):
    vertices, log = np.outer([0, 20, 22, 24], np.ones(3)), Heard()
    survey = without_flat_drawing(Survey(vertices, np.zeros(4, bool), np.full(4, is_drawn)), log)
    assert len(survey.vertices) == kept
    assert [words in text for text in log.warned] == [True]


@pytest.mark.parametrize("header, heights", [("Classification", [20]), ("分類", [20, 35])])
def test_a_field_of_classes_is_used_or_warned_of(header, heights):
    shapes, log = [QgsGeometry.fromWkt(f"PointZ(1 2 {z})") for z in (20, 35)], Heard()
    survey = read_survey(shapes_of("PointZ", shapes, **{header: [2, 5]}), "", log, silent)
    assert survey.spots[:, 2].tolist() == heights and header in log.warned[0]

import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProperty
from qgis.gui import QgsGui, QgsProcessingGui
from stage_calls import Warnings, handed_to

from gake.scripts.terrain import memory_layer
from support import northward, point

FILLED_IN = {"KH": 0, "RU": 0, "ROCK_COHESION": 100, "ROCK_PHI": 37, "ROCK_GAMMA": 21}
LOADS = {"SURCHARGE": 0, "SURCHARGE_FROM": 0, "CRACK_DEPTH": 0, "CRACK_WATER": 0}


def from_points(log=None, **given):
    points = memory_layer("Point", [point(0, 5)], cohesion=[9.0], depth_m=[1.4], soil_e=[9e3])
    given |= {"INPUT": northward([0]), "POINTS": points}
    stage = "parameters.stability.analyse_sections"
    return set(handed_to(stage, "strengthreduction", log, **given)[3].tested)


def in_the_dialog(**typed):
    """What its number boxes pass on."""
    algorithm = QgsApplication.processingRegistry().algorithmById("gake:strengthreduction")
    context, values = QgsProcessingContext(), {}
    for each in (p for p in algorithm.parameterDefinitions() if p.type() == "number"):
        kind = QgsProcessingGui.WidgetType.Standard
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(each, kind)
        widget = wrapper.createWrappedWidget(context)
        if each.name() in typed:
            wrapper.setParameterValue(typed[each.name()], context)
        values[each.name()] = wrapper.parameterValue()
        del wrapper, widget
    return values


@pytest.mark.parametrize("passed", [dict, in_the_dialog])
@pytest.mark.parametrize(
    "typed, left",
    [
        ({}, {"soil_c", "cover_m", "soil_e"}),
        ({"COHESION": 5}, {"cover_m", "soil_e"}),
        ({"DEPTH": 2, "YOUNG": 28_000}, {"soil_c"}),
    ],
)
def test_a_typed_number_wins_even_if_it_is_the_default(passed, typed, left):
    assert from_points(**passed(**typed)) == left


def test_a_script_that_gives_its_rock_and_earthquake_is_no_stored_model():
    assert from_points(**FILLED_IN, COHESION=5) == {"cover_m", "soil_e"}


@pytest.mark.parametrize(
    "edits", [{}, {"KH": None}, {"KH": QgsProperty.fromValue(0.2), "SURCHARGE": 10}]
)
def test_a_model_of_an_earlier_release_keeps_its_test_points(edits):
    log = Warnings()
    assert from_points(log, **FILLED_IN | LOADS | edits, COHESION=5, DEPTH=3) == {
        "soil_c",
        "soil_e",
    }
    assert "(COHESION) holds its default" in log

"""The example models, and models that users build, in QGIS's modeler."""

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelParameter,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)

from gake.gis.i18n import tr
from gake.gis.tables.soils import BUILT_IN
from gake.processing_provider.example_models import (
    EXAMPLES,
    FOLDER,
    LABELS,
    ExampleModel,
    model_file,
)
from gake.processing_provider.provider import ALGORITHMS
from gake.scripts.terrain import line_layer, memory_layer
from support import box, column, iou, northward, point, rows, run, zone


def labels(model):
    children = model.childAlgorithms().values()
    return [each.description() for each in (*children, *model.parameterDefinitions())]


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.model3")), ids=lambda file: file.name)
def test_the_files_are_valid_and_name_their_outputs(file):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(file)) and model.validate() == (True, [])
    names = [name for each in model.childAlgorithms().values() for name in each.modelOutputs()]
    assert len(set(names)) == len(names) and "OUTPUT" not in names


@pytest.mark.parametrize("name", EXAMPLES)
def test_labels_are_japanese_in_the_toolbox_and_in_the_file(name, japanese):
    opened = QgsProcessingModelAlgorithm()
    assert opened.fromFile(str(model_file(name)))
    for model in (opened, ExampleModel(name)):
        assert {text for text in labels(model) if text.isascii()} <= {"DEM"}
    assert {each.description() for each in opened.parameterDefinitions()} <= {
        "DEM",
        *map(tr, LABELS),
    }


@pytest.mark.parametrize("name", [kind.ID for kind in ALGORITHMS])
def test_an_algorithm_needs_no_more_in_a_model_than_what_has_no_default(name):
    model, child = (
        QgsProcessingModelAlgorithm("m"),
        QgsProcessingModelChildAlgorithm(f"gake:{name}"),
    )
    for each in child.algorithm().parameterDefinitions():
        if not each.isDestination() and not each.checkValueIsAcceptable(None):
            model.addModelParameter(each.clone(), QgsProcessingModelParameter(each.name()))
            source = QgsProcessingModelChildParameterSource.fromModelParameter(each.name())
            child.addParameterSources(each.name(), [source])
    model.addChildAlgorithm(child)
    assert len(model.parameterDefinitions()) <= 3 and model.validate() == (True, [])


def test_the_released_names_of_outputs_still_work(bank_dem):
    outputs = dict.fromkeys(
        ("noticeforces:OUTPUT", "zones:OUTPUT", "report:XLSX"), "TEMPORARY_OUTPUT"
    )
    toe = line_layer([[(-20, 0), (20, 0)]])
    zones = run("toelinetoreport", INPUT=toe, DEM=bank_dem, **outputs)["zones:OUTPUT"]
    assert iou(zone(zones, "yellow"), box(-20, -24, 20, 22)) > 0.95


def test_loaded_layers_are_named_for_what_they_hold(bank_dem, japanese):
    context = QgsProcessingContext()
    loaded = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    inputs = {
        "INPUT": line_layer([[(-20, 0), (20, 0)]]),
        "DEM": bank_dem,
        "report:XLSX": "TEMPORARY_OUTPUT",
    }
    model = QgsApplication.processingRegistry().createAlgorithmById("gake:toelinetoreport")
    outputs = dict.fromkeys(("noticeforces:SECTIONS", "zones:ZONES"), loaded)
    assert model.run(inputs | outputs, context, QgsProcessingFeedback())[1]
    names = {each.name for each in context.layersToLoadOnCompletion().values()}
    assert len(names) == 2 and not any(name.isascii() for name in names)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_soil_reaches_the_sections(name, bank_dem):
    inputs, output = {
        "toelinetoreport": ({"INPUT": line_layer([[(-9, 0), (9, 0)]])}, "noticeforces:SECTIONS"),
        "sectionstoreport": ({"INPUT": northward([0, 10], -20, 30)}, "assess:SECTIONS"),
        "downloadtohomes": (
            {"INPUT": bank_dem, "BUILDINGS": memory_layer("Point", [point(0, -5)])},
            "screen:SECTIONS",
        ),
    }[name]
    model = ExampleModel(name)
    outputs = {
        each.name(): "TEMPORARY_OUTPUT"
        for each in model.destinationParameterDefinitions()
        if each.name() != "report:PDF"
    }
    soil = list(BUILT_IN).index("t3_clayey")
    sections = rows(run(name, **inputs, **outputs, DEM=bank_dem, SOIL=soil)[output])
    assert set(column(sections, "phi")) == {25}

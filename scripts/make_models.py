"""Writes the example models. Run it on the oldest supported QGIS, whose files all can read."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtCore import QCoreApplication, QPointF, QSizeF

from ..gis.i18n import install_translator, tr
from ..processing_provider.example_models import EXAMPLES, model_file
from ..processing_provider.parameters import declare as p
from ..processing_provider.parameters.soil import preset_choice

# An algorithm, its inputs (a model input, or "algorithm.OUTPUT"), and its named outputs.
Step = tuple[str, dict[str, str], dict[str, tuple[str, str]]]
# Later steps read the soil that the sections record.
_TAKE_SOIL = ("sectionsalongline", "measuresections", "noticeforces", "assess", "screen")


def write(name: str, inputs: list[p.Parameter], steps: list[Step]) -> None:
    """The modeler and the layers show an output's name, so a translated file translates that."""
    is_translated = tr(EXAMPLES[name]) != EXAMPLES[name]
    model = QgsProcessingModelAlgorithm(tr(EXAMPLES[name]) if is_translated else name, "Gake")
    soil = preset_choice("Soil preset")
    soil.setFlags(soil.flags() | p.Parameter.Flag.FlagOptional)  # earlier scripts give none
    for number, definition in enumerate([*inputs, soil]):
        component = QgsProcessingModelParameter(definition.name())
        component.setPosition(QPointF(140, 50 + 190 * number))
        component.setSize(QSizeF(240, 40))
        definition.setDescription(tr(definition.description()))
        model.addModelParameter(definition, component)
    for number, (algorithm, sources, outputs) in enumerate(steps):
        child = QgsProcessingModelChildAlgorithm(f"gake:{algorithm}")
        child.setChildId(algorithm)
        child.setDescription(child.algorithm().displayName())
        child.setPosition(QPointF(480, 90 + 105 * number))
        child.setSize(QSizeF(320, 30))
        if algorithm in _TAKE_SOIL:
            sources = {**sources, "SOIL": "SOIL"}
        for parameter, source in sources.items():
            kinds = QgsProcessingModelChildParameterSource
            make = kinds.fromChildOutput if "." in source else kinds.fromModelParameter
            child.addParameterSources(parameter, [make(*source.split("."))])
        results = {}
        for place, (output, (key, title)) in enumerate(outputs.items()):
            shown = tr(title) if is_translated else key
            results[shown] = result = QgsProcessingModelOutput(shown, tr(title))
            result.setChildId(algorithm)
            result.setChildOutputName(output)
            result.setPosition(QPointF(830, 125 + 105 * number + 45 * place))
        child.setModelOutputs(results)
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    assert model.toFile(str(model_file(name)))


def main() -> None:
    write_all()
    translator = install_translator("ja")
    write_all()
    QCoreApplication.removeTranslator(translator)


def write_all() -> None:
    files = {"PDF": ("PDF", "Report"), "XLSX": ("XLSX", "Tables")}
    sections, zones = ("SECTIONS", "Sections with forces"), ("ZONES", "Zones")
    write(
        "toelinetoreport",
        [p.source("INPUT", "Toe lines", p.LINES), p.dem()],
        [
            ("sectionsalongline", {"INPUT": "INPUT", "DEM": "DEM"}, {}),
            ("measuresections", {"INPUT": "sectionsalongline.OUTPUT", "DEM": "DEM"}, {}),
            ("noticeforces", {"INPUT": "measuresections.OUTPUT"}, {"OUTPUT": sections}),
            ("zones", {"INPUT": "noticeforces.OUTPUT"}, {"OUTPUT": zones}),
            (
                "report",
                {"SECTIONS": "noticeforces.OUTPUT", "ZONES": "zones.OUTPUT", "DEM": "DEM"},
                files,
            ),
        ],
    )
    layers = {"SECTIONS": sections, "ZONES": zones}
    write(
        "sectionstoreport",
        [p.source("INPUT", "Section lines", p.LINES), p.dem()],
        [
            ("assess", {"INPUT": "INPUT", "DEM": "DEM"}, layers),
            (
                "report",
                {"SECTIONS": "assess.SECTIONS", "ZONES": "assess.ZONES", "DEM": "DEM"},
                files,
            ),
        ],
    )
    write(
        "downloadtohomes",
        [
            p.file("INPUT", "Elevation data", optional=False),
            p.source("BUILDINGS", "Buildings", p.POLYGONS, p.POINTS),
        ],
        [
            ("importdem", {"INPUT": "INPUT"}, {"OUTPUT": ("DEM", "DEM")}),
            ("screen", {"DEM": "importdem.OUTPUT", "BUILDINGS": "BUILDINGS"}, layers),
            (
                "buildings",
                {"INPUT": "BUILDINGS", "SECTIONS": "screen.SECTIONS"},
                {
                    "OUTPUT": ("BUILDINGS", "Assessed buildings"),
                    "SITES": ("BUILDINGS_PER_SITE", "Buildings per site"),
                },
            ),
        ],
    )

"""The model files in models/, offered in the toolbox in the user's language."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingParameterDefinition

from ..gis.i18n import later, tr
from .algorithm import GROUPS
from .dialog import fitted_dialog
from .parameters.soil import preset_choice

FOLDER = Path(__file__).parent / "models"
EXAMPLES = {
    "toelinetoreport": later("From a toe line to the report"),
    "sectionstoreport": later("From section lines to the report"),
    "downloadtohomes": later("From a GSI download to the homes at risk"),
}
# The files' own labels, which must stay in the catalogue whatever the algorithms call theirs.
LABELS = (
    *(later("Toe lines"), later("Section lines"), later("Elevation data"), later("Buildings")),
    *(later("Sections with forces"), later("Zones"), later("Report"), later("Tables")),
    *(later("Assessed buildings"), later("Buildings per site"), later("Soil preset")),
)
# What the first release called some outputs. Scripts may still use these names.
_RELEASED_NAMES = {
    "noticeforces:SECTIONS": "noticeforces:OUTPUT",
    "zones:ZONES": "zones:OUTPUT",
    "importdem:DEM": "importdem:OUTPUT",
    "buildings:BUILDINGS": "buildings:OUTPUT",
    "buildings:BUILDINGS_PER_SITE": "buildings:SITES",
}


def model_file(name: str) -> Path:
    """The file whose labels are in the user's language."""
    return FOLDER / tr("{name}.model3").format(name=name)


class ExampleModel(QgsProcessingModelAlgorithm):
    """Always from the English file, so that its parameters' names are the same everywhere."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.fromFile(str(FOLDER / f"{name}.model3"))
        for key in self.childAlgorithms():
            child = self.childAlgorithm(key)
            if child.algorithm() is not None:
                child.setDescription(child.algorithm().displayName())
            for output in child.modelOutputs():
                child.modelOutput(output).setDescription(
                    tr(child.modelOutput(output).description())
                )
        self.updateDestinationParameters()
        for parameter in self.parameterDefinitions():
            parameter.setDescription(tr(parameter.description()))
            if parameter.name() == "SOIL":
                parameter.setOptions(preset_choice("").options())
            if parameter.name() in _RELEASED_NAMES:
                optional = QgsProcessingParameterDefinition.Flag.FlagOptional
                parameter.setFlags(parameter.flags() | optional)

    def checkParameterValues(self, parameters: Any, context: Any) -> Any:
        # `processing.run` returns layers for declared outputs only. Declared always, the released
        # names would show twice in the modeler.
        for new, old in _RELEASED_NAMES.items():
            output = self.outputDefinition(new)
            if old in parameters and output is not None and self.outputDefinition(old) is None:
                self.addOutput(type(output)(old, output.description()))
        return super().checkParameterValues(parameters, context)

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        renamed = {
            new: parameters[old] for new, old in _RELEASED_NAMES.items() if old in parameters
        }
        results = dict(super().processAlgorithm({**renamed, **parameters}, context, feedback))
        for parameter in self.destinationParameterDefinitions():
            layer = results.get(parameter.name())
            if isinstance(layer, str) and context.willLoadLayerOnCompletion(layer):
                context.layerToLoadOnCompletionDetails(layer).name = parameter.description()
        return {_RELEASED_NAMES[k] if k in renamed else k: value for k, value in results.items()}

    def displayName(self) -> str:
        return tr(EXAMPLES[self.name()])

    def group(self) -> str:
        return tr(GROUPS["examples"])

    def groupId(self) -> str:
        return "examples"

    def shortHelpString(self) -> str:
        return tr(
            "A chain of Gake's algorithms. To adapt it, open the file {path} in the model designer."
        ).format(path=model_file(self.name()))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return fitted_dialog(self, parent)

    def createInstance(self) -> ExampleModel:
        return ExampleModel(self.name())

"""The model files in models/, offered in the toolbox in the user's language."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm

from ..gis.i18n import later, tr
from .algorithm import GROUPS

FOLDER = Path(__file__).parent / "models"
EXAMPLES = {
    "toelinetoreport": later("From a toe line to the report"),
    "sectionstoreport": later("From section lines to the report"),
    "downloadtohomes": later("From a GSI download to the homes at risk"),
}


class ExampleModel(QgsProcessingModelAlgorithm):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.fromFile(str(FOLDER / f"{name}.model3"))
        for parameter in self.parameterDefinitions():
            parameter.setDescription(tr(parameter.description()))

    def displayName(self) -> str:
        return tr(EXAMPLES[self.name()])

    def group(self) -> str:
        return tr(GROUPS["examples"])

    def groupId(self) -> str:
        return "examples"

    def shortHelpString(self) -> str:
        return tr(
            "A chain of Gake's algorithms. To adapt it, open the file {path} in the model designer."
        ).format(path=FOLDER / f"{self.name()}.model3")

    def createInstance(self) -> ExampleModel:
        return ExampleModel(self.name())

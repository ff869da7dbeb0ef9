"""What every algorithm shares: naming, errors and cancelling."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..core.errors import CancelledError
from ..gis.about import icon
from ..gis.compat import plain
from ..gis.errors import EXPECTED, explain
from ..gis.i18n import later, tr
from ..gis.threads import outliving_the_thread
from .columns import FIELDS_FIRST, field_of
from .dialog import fitted_dialog
from .footprint_inputs import footprint_file
from .outputs import Outputs
from .parameters import declare as p
from .run import Run
from .sources import is_read_by_us

GROUPS = {
    "zones": later("Sections and zones"),
    "screening": later("Screening a district"),
    "design": later("Design and uncertainty"),
    "stability": later("Slope stability"),
    "examples": later("Example models"),
}


def _is_per_feature(declared: Any) -> bool:
    is_parameter = isinstance(declared, QgsProcessingParameterDefinition)
    return is_parameter and declared.isDynamic() and field_of(declared) is not None


class GakeAlgorithm(QgsProcessingAlgorithm):
    """A subclass gives its id, group, title and help, and implements `declare` and `execute`."""

    ID: str
    GROUP: str
    TITLE: str
    HELP: str

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        raise NotImplementedError

    def execute(self, run: Run, outputs: Outputs) -> None:
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        return tr(GROUPS[self.GROUP])

    def icon(self) -> QIcon:
        return icon()

    def shortHelpString(self) -> str:
        caution = tr("Results support a survey; they are not a legal designation.")
        return f"{tr(self.HELP)}\n{caution}"

    def createInstance(self) -> GakeAlgorithm:
        return type(self)()

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return fitted_dialog(self, parent)

    def initAlgorithm(self, configuration: Any = None) -> None:
        declared = self.declare()
        if any(_is_per_feature(each) for each in declared):
            title = tr("The layer's own fields win over these parameters")
            declared.append(p.flag(FIELDS_FIRST, title))
        for parameter in declared:
            is_parameter = isinstance(parameter, QgsProcessingParameterDefinition)
            if (
                is_parameter
                and not parameter.isDestination()
                and plain(parameter.defaultValue()) is not None
            ):
                # The modeler takes any other for missing, also in a model from an earlier release.
                parameter.setFlags(parameter.flags() | p.Parameter.Flag.FlagOptional)
            (self.addParameter if is_parameter else self.addOutput)(parameter)

    @outliving_the_thread()
    def checkParameterValues(self, parameters: Any, context: QgsProcessingContext) -> Any:
        stand_in = QgsVectorLayer("None", "", "memory")
        tables = [each.name() for each in self.parameterDefinitions() if each.type() == "source"]
        readable = {name: stand_in for name in tables if is_read_by_us(parameters.get(name))}
        shapes = QgsVectorLayer("Polygon", "", "memory")
        readable |= {n: shapes for n in tables if footprint_file(parameters.get(n), context)}
        return super().checkParameterValues({**parameters, **readable}, context)

    @outliving_the_thread()
    def prepareAlgorithm(
        self, parameters: Any, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # Layers and the project may only be touched here, on the main thread.
        try:
            self._run: Run | None = Run(self, parameters, context)
        except EXPECTED as error:
            self._run = None
            self._fault = explain(error)
        return True

    @outliving_the_thread()
    def processAlgorithm(
        self, parameters: Any, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        if not hasattr(self, "_run"):
            self.prepareAlgorithm(parameters, context, feedback)
        results = self._attempt(self.__dict__.pop("_run"), context, feedback)
        if results is None:
            # Raised while preparing, QGIS would show a traceback or nothing at all. And QGIS never
            # frees a traceback, so this one must not hold the run's data and files.
            raise QgsProcessingException(self._fault)
        return results

    def _attempt(
        self, run: Run | None, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any] | None:
        if run is None:
            return None
        try:
            with run.started(context, feedback or QgsProcessingFeedback()), Outputs(run) as outputs:
                self.execute(run, outputs)
                run.warn_of_unread_columns()
                run.progress(1.0)
        except CancelledError:
            return {}
        except EXPECTED as error:
            self._fault = explain(error)
            return None
        return outputs.results

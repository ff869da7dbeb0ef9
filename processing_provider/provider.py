"""The provider that lists the algorithms in the toolbox."""

from __future__ import annotations

from inspect import getmembers, isclass
from pkgutil import iter_modules

from qgis.core import QgsApplication, QgsProcessingProvider, QgsTask
from qgis.PyQt.QtCore import pyqtSlot
from qgis.PyQt.QtGui import QIcon

from ..gis.about import icon, version
from ..gis.i18n import tr
from ..gis.threads import free_from_workers
from . import algorithms
from .algorithm import GROUPS, GakeAlgorithm
from .example_models import EXAMPLES, ExampleModel


def _algorithms() -> list[type[GakeAlgorithm]]:
    """The one in each module of `algorithms/`, group by group."""
    found = []
    for each in iter_modules(algorithms.__path__):
        # Not by importlib, which QGIS does not see: it would keep these through a reload.
        module = __import__(f"{algorithms.__name__}.{each.name}", fromlist=["*"])
        found += [
            kind
            for _, kind in getmembers(module, isclass)
            if issubclass(kind, GakeAlgorithm) and kind.__module__ == module.__name__
        ]
    return sorted(found, key=lambda kind: (list(GROUPS).index(kind.GROUP), kind.ID))


ALGORITHMS = _algorithms()


class GakeProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "gake"

    def name(self) -> str:
        return tr("Gake (steep slopes)")

    def icon(self) -> QIcon:
        return icon()

    def versionInfo(self) -> str:
        return version()

    def supportsNonFileBasedOutput(self) -> bool:
        return True

    def load(self) -> bool:
        # A model finds its algorithms only once their provider is in the registry.
        QgsApplication.processingRegistry().providerAdded.connect(self._finish_loading)
        # QGIS's own algorithms and other plugins fill the same cache from their workers.
        QgsApplication.taskManager().statusChanged.connect(self._task_changed)
        return True

    @pyqtSlot("long", int)
    def _task_changed(self, _: int, status: int) -> None:
        if status in (QgsTask.TaskStatus.Complete, QgsTask.TaskStatus.Terminated):
            free_from_workers()

    def _finish_loading(self) -> None:
        QgsApplication.processingRegistry().providerAdded.disconnect(self._finish_loading)
        self.refreshAlgorithms()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        for name in EXAMPLES:
            self.addAlgorithm(ExampleModel(name))

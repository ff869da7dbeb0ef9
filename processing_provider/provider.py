"""The provider that lists the algorithms in the toolbox."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..gis.about import icon, version
from ..gis.i18n import tr
from .algorithms.assess import Assess
from .algorithms.back_analysis import BackAnalysis
from .algorithms.buildings import Buildings
from .algorithms.catch_wall import CatchWall
from .algorithms.compare_zones import CompareZones
from .algorithms.cone_depth import ConeDepth
from .algorithms.find_fills import FindFills
from .algorithms.import_dem import ImportDem
from .algorithms.infinite_slope import InfiniteSlope
from .algorithms.infinite_slope_raster import InfiniteSlopeRaster
from .algorithms.limit_equilibrium import LimitEquilibrium
from .algorithms.measure_sections import MeasureSections
from .algorithms.monte_carlo import MonteCarlo
from .algorithms.notice_forces import NoticeForces
from .algorithms.report import Report
from .algorithms.screen import Screen
from .algorithms.sections_along_line import SectionsAlongLine
from .algorithms.sensitivity import Sensitivity
from .algorithms.strength_reduction import StrengthReduction
from .algorithms.valley_fill import ValleyFill
from .algorithms.zones import Zones
from .example_models import EXAMPLES, ExampleModel

ALGORITHMS = (
    SectionsAlongLine,
    MeasureSections,
    NoticeForces,
    Zones,
    Assess,
    Report,
    ImportDem,
    Screen,
    Buildings,
    CompareZones,
    CatchWall,
    Sensitivity,
    MonteCarlo,
    BackAnalysis,
    ConeDepth,
    InfiniteSlope,
    InfiniteSlopeRaster,
    FindFills,
    ValleyFill,
    LimitEquilibrium,
    StrengthReduction,
)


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
        return True

    def _finish_loading(self) -> None:
        QgsApplication.processingRegistry().providerAdded.disconnect(self._finish_loading)
        self.refreshAlgorithms()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        for name in EXAMPLES:
            self.addAlgorithm(ExampleModel(name))

"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication

from ..gis.i18n import install_translator
from ..processing_provider.provider import GakeProvider


class GakePlugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self._translator = install_translator()
        self._provider: GakeProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = GakeProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("gake")
            self._provider = None
        if self._translator is not None:
            QCoreApplication.removeTranslator(self._translator)

"""The toolbox's own dialog, made wide enough for an algorithm's labels."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.PyQt.QtWidgets import QScrollArea

_HELP_WIDTH = 310  # pixels that the help beside the parameters takes


def fitted_dialog(algorithm: QgsProcessingAlgorithm, parent: Any) -> Any:
    """None leaves the dialog to QGIS, which neither wraps a label nor makes room for it."""
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
    except ImportError:
        return None
    # The dialog deletes the algorithm that it is given.
    dialog = AlgorithmDialog(algorithm.create(), parent=parent)
    area = dialog.mainWidget().findChild(QScrollArea)
    if area is not None:
        # Until the dialog is shown, its advanced parameters are unfolded, and so they count.
        width = area.widget().minimumSizeHint().width() + 2 * area.frameWidth()
        area.setMinimumWidth(width + area.verticalScrollBar().sizeHint().width())
        dialog.resize(max(dialog.width(), area.minimumWidth() + _HELP_WIDTH), dialog.height())
    return dialog

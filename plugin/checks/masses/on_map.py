"""Masses over the map, in the colours of their Fs."""

from __future__ import annotations

import numpy as np

from ....gis.fields.stability import FS
from ....gis.styles import SAFETY_COLOURS, safety_classes
from ....gis.tables.table import Table
from ....report.drawing.pen import INK, shade
from ...maps.overlay import Overlay


class MassesOnMap:
    def __init__(self, overlay: Overlay) -> None:
        self._overlay = overlay
        self.bands = [overlay.band(colour, 190, 1) for colour in SAFETY_COLOURS]
        for band in self.bands:
            band.setStrokeColor(shade(INK))
        self.chosen = overlay.band(INK, 0, 3)

    def show(self, masses: Table | None, chosen: int) -> None:
        for kind, band in enumerate(self.bands):
            own = masses and masses.take(safety_classes(masses.numbers(FS)) == kind)
            self._overlay.fill(band, own)
        self._overlay.fill(self.chosen, masses and masses.take(np.array([chosen])))

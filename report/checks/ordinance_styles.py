"""How the results of a cliff ordinance look on the map."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import statuses as st
from ...gis.fields.ordinance import COLOUR
from ...gis.i18n import tr
from ...gis.styles import colour_by_rules, fill, status_in, use_rules


def style_restricted(layer: QgsVectorLayer) -> None:
    use_rules(layer, [(tr("Restricted land"), "", fill(COLOUR, 60, 0.5, "dash"))])


def style_checked(layer: QgsVectorLayer) -> None:
    classes = [
        (tr("On restricted land"), '"restricted" = 1', COLOUR),
        (tr("Clear of restricted land"), f""""restricted" = 0 AND {status_in(st.OK)}""", "#b0b0b0"),
        (tr("Needs a check"), "ELSE", "#e08a00"),
    ]
    colour_by_rules(layer, classes)

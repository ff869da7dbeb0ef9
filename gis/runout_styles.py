"""How runout looks on the map: in blues and greens, so that it is never taken for a zone."""

from __future__ import annotations

from qgis.core import QgsRasterLayer, QgsVectorLayer

from ..core import statuses as st
from .i18n import tr
from .styles import colour_by_rules, colour_in_steps, fill, status_in, use_rules

REACH_COLOUR = "#0b5cad"
_FORCES = ((25, "#c6dbef"), (50, "#9ecae1"), (100, "#4292c6"), (200, "#08519c"), (None, "#3f007d"))
SLIDE_COLOUR, HOME_COLOUR, OFFER_COLOUR = "#9d5cff", "#00c4e0", "#1b9e77"
UNJUDGED_COLOUR = "#7570b3"
# The highest depth of each class, m. Debris is the one thing here that has its own colour.
DEPTHS = ((0.1, "#f3e7d3"), (0.5, "#dfc27d"), (1, "#bf812d"), (2, "#8c510a"), (None, "#543005"))
# The same by the least depth, without the thinnest.
DEPOSIT_COLOURS = {low or 0.0: colour for (low, _), (_, colour) in zip(DEPTHS, DEPTHS[1:])}


def style_reach(layer: QgsVectorLayer) -> None:
    is_whole = status_in(st.OK)
    rules = [
        (tr("Reach of debris"), is_whole, fill(REACH_COLOUR, 60, 0.4)),
        (tr("Needs a check"), f"NOT {is_whole}", fill(REACH_COLOUR, 60, 0.4, "dash")),
    ]
    use_rules(layer, rules)


def style_force(layer: QgsRasterLayer) -> None:
    colour_in_steps(layer, _FORCES)
    layer.renderer().setOpacity(0.7)


def style_depth(layer: QgsRasterLayer) -> None:
    colour_in_steps(layer, DEPTHS)
    layer.renderer().setOpacity(0.8)


def style_homes_reached(layer: QgsVectorLayer) -> None:
    classes = [
        (tr("Outside red, in the way of debris"), '"force_max" IS NOT NULL', HOME_COLOUR),
        (tr("Could not be judged"), '"force_max" IS NULL', UNJUDGED_COLOUR),
    ]
    colour_by_rules(layer, classes)


def style_offer(layer: QgsVectorLayer) -> None:
    use_rules(layer, [(tr("Offered for exclusion"), "", fill(OFFER_COLOUR, 110, 0.4, "dash"))])

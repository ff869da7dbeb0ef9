"""Fields and words of the cliff ordinances."""

from __future__ import annotations

from dataclasses import replace

from ...core.ordinance.rules import PRESETS, Ordinance
from ..i18n import later, tr
from . import Field

COLOUR = "#00838f"

RULE = Field("rule", str, later("Ordinance"))
BELOW = Field("below_m", float, later("Restricted below the cliff, from the toe"), "m")
ABOVE = Field("above_m", float, later("Restricted above the cliff, from the toe"), "m")
BEHIND = Field("behind_m", float, later("Restricted behind the crest"), "m")
WIDEST_BELOW = Field("below_max", float, later("Below the cliff, by the stricter reading"), "m")
WIDEST_ABOVE = Field("above_max", float, later("Above the cliff, by the stricter reading"), "m")
SETBACKS = (BELOW, ABOVE, BEHIND, WIDEST_BELOW, WIDEST_ABOVE)

RESTRICTED = Field("restricted", int, later("On restricted land"))
SIDE = Field("cliff_side", str, later("Side of the cliff"))
CLIFF_HEIGHT = Field("cliff_h", float, later("Height of the cliff H"), "m")
CLIFF_ANGLE = Field("cliff_deg", float, later("Angle of the cliff"), "°")
NEEDED = Field("limit_m", float, later("Distance that the ordinance names"), "m")
AWAY = Field("away_m", float, later("Distance of the building"), "m")
CLEARANCE = Field("clear_m", float, later("Margin, negative on restricted land"), "m")
KNOWN_TO = Field("known_m", float, later("Ground examined all round, to"), "m")
FOOTING = Field("footing_m", float, later("Depth of a footing to the 30° line from the toe"), "m")

TITLES = {
    "name": later("Name and article of your ordinance"),
    "height": later("A cliff is higher than (m)"),
    "angle": later("A cliff is steeper than (°)"),
    "above": later("Restricted above the cliff (times H)"),
    "above_from_crest": later("Above the cliff, measured from"),
    "below": later("Restricted below the cliff (times H)"),
    "below_from_crest": later("Below the cliff, measured from"),
}
_ARTICLES = {
    "tokyo": later("Tokyo Building Safety Ordinance, Article 6"),
    "yokohama": later("Yokohama Building Standards Ordinance, Article 3"),
    "chiba": later("Chiba Prefecture Building Standards Act Enforcement Ordinance, Article 4"),
    "own": later("Own figures"),
}
CHECK_THE_TEXT = later(
    "Ordinances are amended, and exempt sound retaining walls, hard rock and some structures. "
    "Check the current text with the building authority."
)


def rule_label(rule: Ordinance) -> str:
    """Its article. A preset whose figures were changed says so."""
    label = rule.name or tr(_ARTICLES[rule.key])
    is_changed = rule.key != "own" and replace(rule, strict=False, name="") not in PRESETS
    return tr("{article} (figures changed)").format(article=label) if is_changed else label


def rule_figures(rule: Ordinance) -> str:
    text = tr(
        "A cliff is over {height:g} m and over {angle:g}°. Restricted: above it {above:g}H from "
        "the {above_from}, below it {below:g}H from the {below_from}."
    )
    origins = {
        "above_from": origin_label(rule.above_from_crest),
        "below_from": origin_label(rule.below_from_crest),
    }
    return text.format(**vars(rule), **origins)


def origin_label(is_crest: bool) -> str:
    return tr("crest") if is_crest else tr("toe")

"""An ordinance: a preset, and figures that take the place of its own."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core.ordinance.rules import PRESETS, Ordinance
from ...gis.fields.ordinance import CHECK_THE_TEXT, rule_figures, rule_label
from ...gis.i18n import tr
from ...stages.ordinance.cliffs import is_too_coarse
from ..run import Run
from . import declare as p

_RULES = (*PRESETS, Ordinance())
_NUMBERS = {"MIN_HEIGHT": "height", "MIN_ANGLE": "angle", "ABOVE": "above", "BELOW": "below"}
_ORIGINS = {"ABOVE_FROM": "above_from_crest", "BELOW_FROM": "below_from_crest"}


def rule_parameters() -> list[p.Parameter]:
    origins = [tr("Toe"), tr("Crest")]
    figures = [
        p.number("MIN_HEIGHT", tr("A cliff is higher than (m)"), None, 1, 50),
        p.number("MIN_ANGLE", tr("A cliff is steeper than (°)"), None, 15, 60),
        p.number("ABOVE", tr("Restricted above the cliff (times H)"), None, 0, 10),
        p.choice("ABOVE_FROM", tr("Above the cliff, measured from"), origins, None),
        p.number("BELOW", tr("Restricted below the cliff (times H)"), None, 0, 10),
        p.choice("BELOW_FROM", tr("Below the cliff, measured from"), origins, None),
        p.text("RULE_NAME", tr("Name and article of your ordinance")),
    ]
    return [
        p.choice("RULE", tr("Ordinance"), [rule_label(rule) for rule in _RULES]),
        p.flag("STRICT", tr("Take the stricter reading where there are two")),
        *figures,
    ]


def read_rule(run: Run) -> Ordinance:
    given: dict[str, Any] = {v: run.number(k) for k, v in _NUMBERS.items() if run.is_given(k)}
    given.update({v: bool(run.option(k)) for k, v in _ORIGINS.items() if run.is_given(k)})
    rule = replace(
        _RULES[run.option("RULE")], **given, strict=run.flag("STRICT"), name=run.text("RULE_NAME")
    )
    run.say(f"{rule_label(rule)}: {rule_figures(rule)} {tr(CHECK_THE_TEXT)}")
    if (dem := run.optional_dem()) is not None and is_too_coarse(dem.survey_cell, rule):
        text = tr("With {cell:g} m cells, {dem} misses or flattens cliffs of {height:g} m.")
        run.warn(text.format(cell=dem.survey_cell, dem=dem.name, height=rule.height))
    return rule

"""An ordinance: a preset, and figures that take the place of its own."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core.ordinance.rules import FIGURE_LIMITS, PRESETS, Ordinance
from ...gis.fields.ordinance import CHECK_THE_TEXT, TITLES, rule_figures, rule_label
from ...gis.i18n import tr
from ...stages.ordinance.cliffs import is_too_coarse
from ..run import Run
from . import declare as p

_RULES = (*PRESETS, Ordinance())
_NUMBERS = {"MIN_HEIGHT": "height", "MIN_ANGLE": "angle", "ABOVE": "above", "BELOW": "below"}
_ORIGINS = {"ABOVE_FROM": "above_from_crest", "BELOW_FROM": "below_from_crest"}


def rule_parameters() -> list[p.Parameter]:
    def number(name: str) -> p.Parameter:
        return p.number(name, tr(TITLES[_NUMBERS[name]]), None, *FIGURE_LIMITS[_NUMBERS[name]])

    def origin(name: str) -> p.Parameter:
        return p.choice(name, tr(TITLES[_ORIGINS[name]]), [tr("Toe"), tr("Crest")], None)

    return [
        p.choice("RULE", tr("Ordinance"), [rule_label(rule) for rule in _RULES]),
        p.flag("STRICT", tr("Take the stricter reading where there are two")),
        *map(number, ("MIN_HEIGHT", "MIN_ANGLE", "ABOVE")),
        origin("ABOVE_FROM"),
        number("BELOW"),
        origin("BELOW_FROM"),
        p.text("RULE_NAME", tr(TITLES["name"])),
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

"""Constants of the debris that are worked out from others, where the user asks for it."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.debris import LIMITS, moving_height, saturated_density
from ...gis.errors import UserError
from ...gis.i18n import tr
from ...gis.tables.soils import BUILT_IN, DEPOSIT_RULE, Soils, deposit_rule_label, has_level_deposit
from ...gis.tables.table import Table
from ...gis.tables.text import as_text, to_number
from ..run import Run
from . import declare as p


def soil_rule_parameters(layer: str | None) -> list[p.Parameter]:
    rules = [tr("As the preset has it"), "ρm = (σ−1)c + 1", "ρm = (σ−1)c + 1, γ = ρm·g"]
    title = tr("Depth of the failure (m); hsm is then half of it")
    depth = p.number("FAILURE_DEPTH", title, None, *(2 * limit for limit in LIMITS["hsm_m"]))
    deposits = [deposit_rule_label(is_level) for is_level in (False, True)]
    unless = tr("{title} (empty: as the section or own preset has it, else spread)")
    deposit = p.choice("DEPOSIT_RULE", unless.format(title=tr(DEPOSIT_RULE)), deposits, None)
    return [
        p.advanced(p.data_defined(deposit, layer)),
        p.advanced(p.choice("DENSITY_RULE", tr("Density of the debris"), rules)),
        p.advanced(p.data_defined(depth, layer)),
    ]


def apply_soil_rules(run: Run, table: Table, soils: Soils) -> Soils:
    """A constant cannot be both given and worked out."""
    if run.algorithm.parameterDefinition("DENSITY_RULE") is None:
        return soils
    rule, derived = run.option("DENSITY_RULE"), {}
    with np.errstate(all="ignore"):
        if rule:
            _exclude(run, "DENSITY_RULE", "RHO_M")
            derived["rho_m"] = saturated_density(soils.debris)
        if rule == 2:
            _exclude(run, "DENSITY_RULE", "GAMMA")
            derived["gamma"] = derived["rho_m"] * soils.debris.gravity
    if run.is_given("FAILURE_DEPTH"):
        _exclude(run, "FAILURE_DEPTH", "HSM")
        derived["hsm_m"] = moving_height(run.numbers("FAILURE_DEPTH", table))
    is_level = _is_level(run, table, soils)
    _warn_of_unused_deposits(run, table, is_level)
    return soils.overridden(derived).with_level_deposit(is_level)


def _warn_of_unused_deposits(run: Run, table: Table, is_level: Array) -> None:
    if dropped := int((has_level_deposit(table) & ~is_level).sum()):
        message = tr(
            "{count} rows had a level deposit, which is now spread sideways and lower. "
            "To keep it level, set DEPOSIT_RULE to 1."
        )
        run.warn(message.format(count=dropped))
    if column := run.column("DEPOSIT_RULE", table):
        # A word agrees with neither rule.
        is_filled = np.array([bool(as_text(each)) for each in table.values(column.header)], bool)
        is_word = is_filled & np.isnan(column.values)
        column = column._replace(values=np.where(is_word, -1, column.values))
        run.account_for("DEPOSIT_RULE", column, is_level.astype(float), False)


def _is_level(run: Run, table: Table, soils: Soils) -> Array:
    """A built-in preset says nothing of the deposit, so under one a row keeps its own rule."""
    is_built_in = np.array([name in BUILT_IN for name in soils.names], bool)
    own = soils.debris.level_deposit | (is_built_in & has_level_deposit(table))
    per_feature = run.per_feature("DEPOSIT_RULE", table)
    if per_feature is None:
        is_given = run.is_given("DEPOSIT_RULE")
        return np.where(is_given, is_given and run.option("DEPOSIT_RULE") == 1, own)
    texts = [as_text(each) for each in per_feature.tolist()]
    for text in dict.fromkeys(texts):
        if text and to_number(text) not in (0, 1):
            message = tr("DEPOSIT_RULE is “{value}” on a row. Give 0 (spread) or 1 (level).")
            raise UserError(message.format(value=text))
    return np.array([to_number(t) == 1 if t else level for t, level in zip(texts, own)], bool)


def _exclude(run: Run, rule: str, constant: str) -> None:
    if run.is_given(constant):
        message = tr("Give either {first} or {second}, not both.")
        raise UserError(message.format(first=run.title(rule), second=run.title(constant)))

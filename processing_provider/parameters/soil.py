"""The soil preset and its overrides, wherever soil matters."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.debris import DERIVED, LIMITS, Debris
from ...gis.fields import DECLARED
from ...gis.fields.sections import SOIL
from ...gis.i18n import tr
from ...gis.presets import Presets, find_preset
from ...gis.tables.soils import BUILT_IN, Soils, preset_key, soil_label, without_derived
from ...gis.tables.table import Table
from ...gis.tables.text import as_text
from ..columns import Column
from ..run import Run
from . import declare as p
from .soil_rules import apply_soil_rules, soil_rule_parameters

OVERRIDES = {
    "PHI": "phi",
    "GAMMA": "gamma",
    "VOLUME": "volume_m3",
    "WIDTH": "width_m",
    "SIGMA": "sigma",
    "CONCENTRATION": "conc",
    "RHO_M": "rho_m",
    "FB": "fb",
    "HSM": "hsm_m",
    "THETA_D": "theta_d",
    "DELTA": "delta",
    "GRAVITY": "gravity",
}


def soil_parameters(layer: str | None = "INPUT", recorded: bool = False) -> list[p.Parameter]:
    """With `recorded`, an empty preset means the constants that each row records."""
    title = tr("Soil preset (empty: as each section records)") if recorded else tr("Soil preset")
    overrides = [
        p.constant(name, constant, None, LIMITS, layer) for name, constant in OVERRIDES.items()
    ]
    widths = [tr("From the table"), tr("By the printed formula 3.94·V^0.366")]
    return [
        *_preset_parameters(title, None if recorded else 0, layer),
        *map(p.advanced, overrides),
        p.advanced(p.choice("WIDTH_RULE", tr("Collapse width"), widths)),
        *soil_rule_parameters(layer),
    ]


def strength_parameters() -> list[p.Parameter]:
    """The preset with only the constants that a stability check uses."""
    phi, gamma = (p.constant(name, OVERRIDES[name], None, LIMITS) for name in ("PHI", "GAMMA"))
    phi.setMinimum(0)
    return [*_preset_parameters(tr("Soil preset"), 0, "INPUT"), phi, gamma]


def preset_choice(title: str, default: int | None = 0) -> p.Parameter:
    return p.choice("SOIL", title, [soil_label(key) for key in BUILT_IN], default)


def _preset_parameters(title: str, default: int | None, layer: str | None) -> list[p.Parameter]:
    return [
        p.data_defined(preset_choice(title, default), layer),
        p.advanced(p.text("OWN_SOIL", tr("Own preset instead (its name, or an exported file)"))),
    ]


def read_soils(run: Run, table: Table, recorded: bool = False, preset_wins: bool = False) -> Soils:
    """For each row: the preset if one is given, or else the row's own fields; then the overrides.

    With `preset_wins`, the default preset counts as given: a model keeps the zones that it had.
    """
    per_feature = run.per_feature("SOIL", table)
    if per_feature is not None:
        soils = _presets_by_row(per_feature.tolist(), run.own_presets)
        run.note_default(SOIL, table, np.array([not as_text(each) for each in per_feature], bool))
    elif run.is_given("OWN_SOIL"):
        name, debris = find_preset(run.text("OWN_SOIL"), run.own_presets)
        soils = Soils.uniform(name, debris, len(table))
    else:
        key = list(BUILT_IN)[run.option("SOIL") if run.is_given("SOIL") else 0]
        soils = Soils.uniform(key, BUILT_IN[key], len(table))
    reads_fields = run.fields_first or not (
        preset_wins or run.is_given("SOIL") or run.is_given("OWN_SOIL")
    )
    if reads_fields:
        soils = Soils.recorded(table, soils)
    if run.option("WIDTH_RULE"):
        unset, everywhere = np.full(len(table), np.nan), np.ones(len(table), bool)
        soils = Soils(
            soils.names, replace(soils.debris, width_m=unset, width_by_formula=everywhere)
        )
    declared = [name for name in OVERRIDES if run.algorithm.parameterDefinition(name) is not None]
    columns = {name: _own_column(run, name, table) for name in declared}
    for name, column in columns.items():
        values, lacking = run.chosen_numbers(name, table, column, reads_fields)
        if OVERRIDES[name] not in DERIVED:
            run.note_default(DECLARED[OVERRIDES[name]], table, lacking)
        if name != "WIDTH" or run.is_given(name) or not run.option("WIDTH_RULE"):
            soils = soils.overridden({OVERRIDES[name]: values})
    soils = apply_soil_rules(run, table, soils)
    for name, column in columns.items():
        run.account_for(name, column, getattr(soils.debris, OVERRIDES[name]), reads_fields)
    if columns["PHI"] is None and per_feature is None:
        _warn_of_unused_presets(run, table, soils, reads_fields)
    return soils


def _own_column(run: Run, name: str, table: Table) -> Column | None:
    column = run.column(name, table)
    return column and column._replace(values=without_derived(table, OVERRIDES[name], column.values))


def _warn_of_unused_presets(run: Run, table: Table, soils: Soils, reads_fields: bool) -> None:
    named = table.texts(SOIL)
    keys = np.array([preset_key(name) for name in named], object)
    ignored = (named != "") & (keys == "" if reads_fields else keys != soils.names)
    if ignored.any():
        column = Column(table.require(SOIL), np.where(ignored, 1, np.nan), not reads_fields)
        run.account_for("SOIL", column, np.zeros(len(table)), False)


def _presets_by_row(values: list[Any], own: Presets) -> Soils:
    """A preset is known by its number, its key or its name; an empty value is the standard one."""
    texts = [as_text(value) for value in values]
    names = [text if text in own else preset_key(text or "standard") for text in texts]
    presets = [own.get(name) or BUILT_IN.get(name, Debris()) for name in names]
    arrays = {name: np.array([getattr(each, name) for each in presets]) for name in vars(Debris())}
    return Soils(np.array(names, object), Debris(**arrays))

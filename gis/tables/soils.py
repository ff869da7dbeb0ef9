"""Soil presets in words, and the constants that each row of a table is computed with."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.arrays import Array, take
from ...core.debris import CLASS_VOLUMES, CLASS_WIDTHS, CONSTANTS, DERIVED, Debris
from ...core.soils import SOILS
from ..fields import DECLARED, Field
from ..fields.sections import EXPLICIT, SOIL
from ..i18n import in_every_language, later, tr
from .headers import doubtful_headers
from .table import Table, objects
from .text import header_key

_NAMES = {
    "standard": later("Standard values"),
    "t1_unknown": later("Table 1: ground unknown"),
    "t1_diluvial": later("Table 1: diluvial area"),
    "t1_tertiary": later("Table 1: Tertiary area"),
    "t2_sandy": later("Table 2: diluvial sandy soil"),
    "t2_silt_clay": later("Table 2: diluvial silt and clay"),
    "t2_weathered_rock": later("Table 2: weathered Tertiary rock"),
    "t3_gravel": later("Table 3: sand and gravel"),
    "t3_sandy": later("Table 3: sandy soil"),
    "t3_clayey": later("Table 3: clayey soil"),
    "gravel_dense": later("Natural gravel, dense"),
    "gravel_loose": later("Natural gravel, loose"),
    "gravelly_sand_dense": later("Natural gravelly sand, dense"),
    "gravelly_sand_loose": later("Natural gravelly sand, loose"),
    "sand_dense": later("Natural sand, dense"),
    "sand_loose": later("Natural sand, loose"),
    "sandy_dense": later("Natural sandy soil, dense"),
    "sandy_loose": later("Natural sandy soil, loose"),
    "clayey_stiff": later("Natural clayey soil, stiff"),
    "clayey_medium": later("Natural clayey soil, medium"),
    "clayey_soft": later("Natural clayey soil, soft"),
    "clay_stiff": later("Natural clay and silt, stiff"),
    "clay_medium": later("Natural clay and silt, medium"),
    "clay_soft": later("Natural clay and silt, soft"),
    "loam": later("Natural Kanto loam, undrained"),
    "fill_gravel": later("Fill: gravel"),
    "fill_sand_graded": later("Fill: well-graded sand"),
    "fill_sand_uniform": later("Fill: uniform sand"),
    "fill_sandy": later("Fill: sandy soil"),
    "fill_clayey": later("Fill: clayey soil"),
    "fill_loam": later("Fill: Kanto loam"),
    "backfill_gravel": later("Backfill: gravelly soil"),
    "backfill_sandy": later("Backfill: sandy soil"),
    "backfill_clayey": later("Backfill: clayey soil"),
    "road_gravel_dense": later("Road earthworks: sand and gravel, dense"),
    "road_gravel_loose": later("Road earthworks: sand and gravel, loose"),
    "road_sandy_dense": later("Road earthworks: sandy soil, dense"),
    "road_sandy_loose": later("Road earthworks: sandy soil, loose"),
    "road_clayey_dense": later("Road earthworks: clayey soil, dense"),
    "road_clayey_loose": later("Road earthworks: clayey soil, loose"),
    "housing_gravel": later("Housing land: gravel or sand"),
    "housing_sandy": later("Housing land: sandy soil"),
    "housing_clayey": later("Housing land: silt or clay"),
}
_GUIDES = {
    "standard": later("The values of the worked example. They reproduce designated zones."),
    "t1_unknown": later("For ground of which nothing is known."),
    "t1_diluvial": later("Uplands and terraces of Pleistocene deposits."),
    "t1_tertiary": later("Hills of Tertiary strata."),
    "t2_sandy": later("Pleistocene deposits that are mainly sand."),
    "t2_silt_clay": later("Pleistocene deposits that are mainly silt and clay."),
    "t2_weathered_rock": later("Weathered sedimentary rock of Tertiary age."),
    "t3_gravel": later(
        "Rock or loose boulders show at the surface: hard or soft rock with fresh outcrops, or "
        "terrace deposits."
    ),
    "t3_sandy": later(
        "Gravelly or sandy soil at the surface: weathered rock with no outcrop, decomposed "
        "granite, weathered volcanic breccia, or colluvium."
    ),
    "t3_clayey": later("Clayey soil at the surface, over volcanic ejecta."),
}
_ROAD_WALLS = later("Road Earthworks: Retaining Walls (2012), tables 4-5 and 4-6")
# By the start of a preset's key; the last one takes the rest.
_SOURCES = {
    "standard": later("The worked example of a calculation sheet for Notice 332"),
    "t1_": later("Calculation sheet for Notice 332, table 1, after Chiba's survey manual (2005)"),
    "t2_": later("Calculation sheet for Notice 332, table 2, after Chiba's survey manual (2005)"),
    "t3_": later("Calculation sheet for Notice 332, table 3, after Road Earthworks (1999)"),
    "backfill_": _ROAD_WALLS,
    "road_": _ROAD_WALLS,
    "housing_": later(
        "Manual of Disaster Prevention on Housing Land (2007); φ is derived from its "
        "earth pressure coefficient"
    ),
    "": later("Design and Examples of Slope Failure Prevention Works (2019), table 8-21"),
}
_BY_FORMULA, _LEVEL = "formula", "level"
DEPOSIT_RULE = later("Height of the deposit")
BUILT_IN = {soil.key: Debris(phi=float(soil.phi), gamma=float(soil.gamma)) for soil in SOILS}


def soil_name(key: str) -> str:
    """A built-in preset's name; the user's own presets are named by their key."""
    return tr(_NAMES[key]) if key in _NAMES else key


@lru_cache(maxsize=256)
def preset_key(text: str) -> str:
    """The built-in preset with this number, key or name in any language; otherwise empty."""
    found = {
        key: name
        for number, key in enumerate(BUILT_IN)
        for name in (str(number), key, *in_every_language(_NAMES.get(key, key)))
        if header_key(name) == header_key(text)
    }
    if len(found) > 1:
        # In Japanese, only the words in brackets tell a loose soil from a dense one.
        found = {key: name for key, name in found.items() if _bracket(name) == _bracket(text)}
    return next(iter(found), "")


def _bracket(name: str) -> str:
    return header_key(unicodedata.normalize("NFKC", name).partition("(")[2].partition(")")[0])


def soil_label(key: str) -> str:
    return f"{soil_name(key)} (γ {BUILT_IN[key].gamma:g}, φ {BUILT_IN[key].phi:g}°)"


def deposit_rule_label(is_level: bool) -> str:
    return tr("Level, as on Hokkaido's sheet (hsa = h1)") if is_level else tr("Spread sideways")


def soil_source(key: str) -> str:
    """Where a built-in preset is published; empty for the user's own."""
    found = (source for start, source in _SOURCES.items() if key.startswith(start))
    return tr(next(found)) if key in BUILT_IN else ""


def soil_guide(key: str) -> str:
    """What a built-in preset is for, and its source."""
    if key not in BUILT_IN:
        return ""
    use = tr(_GUIDES[key]) if key in _GUIDES else tr("A general design value.")
    return f"{use} {tr('Source: {source}.').format(source=soil_source(key))}"


def recorded_constant(table: Table, name: str) -> Array:
    """NaN where a row has none of its own."""
    field = DECLARED[name]
    header = table.find(field)
    if header is None or header in doubtful_headers(list(table.fields), field):
        return np.full(len(table), np.nan)
    return without_derived(table, name, table.numbers(field))


def without_derived(table: Table, name: str, values: Array) -> Array:
    """Gake also records the δ, V and W that it derived. One that no rule gives was typed in."""
    if name not in DERIVED or table.find(EXPLICIT) is None:
        return values
    derived = ~_is_explicit(table, name)
    if name == "delta":
        # After φ was edited, the old δ fits no rule either.
        return np.where(derived, np.nan, values)
    usual = np.isin(values, CLASS_VOLUMES if name == "volume_m3" else CLASS_WIDTHS)
    usual |= (name == "width_m") & _is_explicit(table, _BY_FORMULA)
    return np.where(derived & usual, np.nan, values)


def has_level_deposit(table: Table) -> Array:
    return _is_explicit(table, _LEVEL)


def _is_explicit(table: Table, word: str) -> Array:
    return np.array([word in text for text in table.texts(EXPLICIT).tolist()], bool)


@dataclass(frozen=True)
class Soils:
    """A preset's name and constants for each row. The name is empty where it is unknown."""

    names: Array
    debris: Debris

    @classmethod
    def uniform(cls, name: str, debris: Debris, count: int) -> Soils:
        arrays = {key: np.broadcast_to(value, count) for key, value in vars(debris).items()}
        return cls(np.full(count, name, object), Debris(**arrays))

    @classmethod
    def standard(cls, count: int) -> Soils:
        return cls.uniform("standard", BUILT_IN["standard"], count)

    @classmethod
    def recorded(cls, table: Table, otherwise: Soils | None = None) -> Soils:
        """The constants in the rows' own fields, or else those of the preset that they name."""
        soils, names = otherwise or cls.standard(len(table)), table.texts(SOIL)
        for name in set(names.tolist()):
            if key := preset_key(name):
                preset = {each: getattr(BUILT_IN[key], each) for each in ("phi", "gamma")}
                soils = soils.overridden(
                    {each: np.where(names == name, v, np.nan) for each, v in preset.items()}
                )
        recorded = {name: recorded_constant(table, name) for name in CONSTANTS}
        debris = soils.overridden(recorded).debris
        by_formula = _is_explicit(table, _BY_FORMULA)
        debris = replace(debris, width_by_formula=debris.width_by_formula | by_formula)
        is_silent = (names == "") | (table.find(EXPLICIT) is None)
        is_level = has_level_deposit(table) | (is_silent & debris.level_deposit)
        return cls(np.where(names == "", soils.names, names), debris).with_level_deposit(is_level)

    def with_level_deposit(self, rows: Array) -> Soils:
        return Soils(self.names, replace(self.debris, level_deposit=rows))

    def take(self, rows: Array) -> Soils:
        return Soils(self.names[rows], take(self.debris, rows))

    def overridden(self, overrides: dict[str, Any]) -> Soils:
        """With other constants wherever these are not NaN."""
        changed = {
            name: np.where(np.isnan(value), getattr(self.debris, name), value)
            for name, value in overrides.items()
        }
        return Soils(self.names, replace(self.debris, **changed))

    def columns(self, height: Array) -> dict[Field, Array]:
        """The fields that record the constants. V and W are unknown without a height."""
        resolved = self.debris.resolved(height)
        columns = {DECLARED[name]: getattr(resolved, name) for name in CONSTANTS}
        for name in ("volume_m3", "width_m"):
            field, given = DECLARED[name], getattr(self.debris, name)
            columns[field] = np.where(height > 0, columns[field], given)
        explicit = np.where(self.debris.width_by_formula, f" {_BY_FORMULA}", "").astype(object)
        for name in DERIVED:
            explicit[~np.isnan(getattr(self.debris, name))] += f" {name}"
        explicit[np.asarray(self.debris.level_deposit, bool)] += f" {_LEVEL}"
        columns[EXPLICIT] = objects([text.strip() for text in explicit])
        return {SOIL: self.names, **columns}

"""The user's own soil presets. See docs/formats.md."""

from __future__ import annotations

import math
from pathlib import Path

from qgis.core import QgsProject

from ..core import statuses as st
from ..core.debris import CONSTANTS, LIMITS, SWITCHES, Debris
from .errors import UserError
from .i18n import later, tr
from .shelf import Record, Shelf, unknown_key
from .tables.notes import note_text
from .tables.soils import BUILT_IN
from .tables.text import to_number

Presets = dict[str, Debris]


def change_presets(project: QgsProject | None, changes: dict[str, Debris | None]) -> None:
    for name in changes:
        check_name(name)
    _SHELF.change(project, changes)


def find_preset(reference: str, presets: Presets) -> tuple[str, Debris]:
    """By name, or from a file that holds one preset."""
    if reference in presets:
        return reference, presets[reference]
    if reference.lower().endswith(".json"):
        presets = read_presets(Path(reference))
        if len(presets) == 1:
            return next(iter(presets.items()))
    raise UserError(
        tr(
            "“{name}” is neither one of your presets nor a file with exactly one. "
            "There are: {names}"
        ).format(name=reference, names=", ".join(presets) or "—")
    )


def check_name(name: str) -> None:
    if not name.strip() or name in BUILT_IN:
        raise UserError(tr("“{name}” cannot be the name of a preset.").format(name=name))


def _record(debris: Debris) -> Record:
    values = {name: float(getattr(debris, name)) for name in CONSTANTS}
    given = {name: value for name, value in values.items() if not math.isnan(value)}
    level = {"level_deposit": True} if debris.level_deposit else {}
    return {**given, "width_by_formula": bool(debris.width_by_formula), **level}


def _debris(name: str, record: Record) -> Debris:
    check_name(name)
    values: Record = {}
    for given, value in record.items():
        key = given.lower()
        if key in SWITCHES and isinstance(value, bool):
            values[key] = value
        elif key not in LIMITS:
            raise unknown_key(given)
        elif LIMITS[key][0] <= to_number(value) <= LIMITS[key][1]:
            values[key] = to_number(value)
        else:
            raise UserError(note_text(st.invalid(key)))
    return Debris(**values)


_SHELF: Shelf[Debris] = Shelf(
    "presets",
    later("{name} is not a file of Gake presets."),
    _record,
    _debris,
    version=2,
    version_of=lambda debris: 2 if debris.level_deposit else 1,
)
read_presets, write_presets = _SHELF.read, _SHELF.write
available_presets, keep_with_project = _SHELF.available, _SHELF.keep_with_project

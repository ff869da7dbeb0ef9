"""The user's own soil presets: in the profile, in the project, and as files.

A project's presets win over the profile's, so that it gives a colleague the same numbers.
"""

from __future__ import annotations

import json
import math
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QThread

from ..core import statuses as st
from ..core.debris import CONSTANTS, LIMITS, SWITCHES, Debris
from .errors import UserError
from .files import staged
from .i18n import tr
from .json_files import parse_json, read_json
from .tables.notes import note_text
from .tables.soils import BUILT_IN
from .tables.text import to_number

FORMAT, VERSION = "gake-presets", 2
Presets = dict[str, Debris]


def profile_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "gake"


def read_presets(path: Path) -> Presets:
    return _from_json(read_json(path), path.name)


def write_presets(path: Path, presets: Presets) -> None:
    with staged(path) as temporary:
        temporary.write_text(_to_json(presets), encoding="utf-8")


def available_presets(project: QgsProject | None) -> Presets:
    return {**_in_profile(), **_in_project(project)}


def change_presets(project: QgsProject | None, changes: dict[str, Debris | None]) -> None:
    """Save presets, or delete those given as None, in both the profile and the project."""
    for name in changes:
        check_name(name)

    def changed(presets: Presets) -> Presets:
        return {name: each for name, each in {**presets, **changes}.items() if each is not None}

    write_presets(profile_folder() / "presets.json", changed(_in_profile()))
    if project is not None:
        project.writeEntry("gake", "presets", _to_json(changed(_in_project(project))))


def keep_with_project(project: QgsProject | None, name: str, presets: Presets) -> None:
    """Copy a preset that is being used into the project."""
    if project is not None and name in presets and project.thread() == QThread.currentThread():
        kept = _in_project(project)
        if name not in kept:
            project.writeEntry("gake", "presets", _to_json({**kept, name: presets[name]}))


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


def _in_profile() -> Presets:
    path = profile_folder() / "presets.json"
    return read_presets(path) if path.exists() else {}


def _in_project(project: QgsProject | None) -> Presets:
    text = "" if project is None else project.readEntry("gake", "presets")[0]
    return _from_json(parse_json(text, "gake/presets"), "gake/presets") if text else {}


def _to_json(presets: Presets) -> str:
    def record(debris: Debris) -> dict[str, Any]:
        values = {name: float(getattr(debris, name)) for name in CONSTANTS}
        given = {name: value for name, value in values.items() if not math.isnan(value)}
        level = {"level_deposit": True} if debris.level_deposit else {}
        return {**given, "width_by_formula": bool(debris.width_by_formula), **level}

    records = {name: record(debris) for name, debris in presets.items()}
    # Earlier releases share the profile, and can read all but a level deposit.
    version = VERSION if any(debris.level_deposit for debris in presets.values()) else 1
    document = {"format": FORMAT, "version": version, "presets": records}
    return json.dumps(document, ensure_ascii=False, indent=2) + "\n"


def _from_json(document: Any, source: str) -> Presets:
    is_ours = isinstance(document, dict) and document.get("format") == FORMAT
    records = document.get("presets") if is_ours else None
    if not isinstance(records, dict) or not all(isinstance(r, dict) for r in records.values()):
        raise UserError(tr("{name} is not a file of Gake presets.").format(name=source))
    if not 1 <= to_number(document.get("version")) <= VERSION:
        raise UserError(tr("{name} needs a newer version of Gake.").format(name=source))
    return {name: _debris(name, record, source) for name, record in records.items()}


def _debris(name: str, record: dict[str, Any], source: str) -> Debris:
    check_name(name)
    values: dict[str, Any] = {}
    for given, value in record.items():
        key = given.lower()
        if key in SWITCHES and isinstance(value, bool):
            values[key] = value
        elif key not in LIMITS:
            fault = tr("“{key}” is unknown or has the wrong type.").format(key=given)
            raise UserError(f"{source}, {name}: {fault}")
        elif LIMITS[key][0] <= to_number(value) <= LIMITS[key][1]:
            values[key] = to_number(value)
        else:
            raise UserError(f"{source}, {name}: {note_text(st.invalid(key))}")
    return Debris(**values)

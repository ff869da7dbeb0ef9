"""What users save under a name: in the profile, in the project, and as files.

A project's entries win over the profile's, so that it gives a colleague the same numbers.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Generic, TypeVar

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QThread

from .errors import UserError
from .files import staged
from .i18n import tr
from .json_files import parse_json, read_json
from .tables.text import to_number

T = TypeVar("T")
Record = dict[str, Any]


def profile_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "gake"


def unknown_key(key: str) -> UserError:
    return UserError(tr("“{key}” is unknown or has the wrong type.").format(key=key))


@dataclass(frozen=True)
class Shelf(Generic[T]):
    """`kind` names the format, the profile's file and the project's entry.

    A file gets the lowest version that holds its entries, since earlier releases share the profile.
    """

    kind: str
    refusal: str
    to_record: Callable[[T], Record]
    from_record: Callable[[str, Record], T]
    version: int = 1
    version_of: Callable[[T], int] = lambda _: 1

    def read(self, path: Path) -> dict[str, T]:
        return self._from_json(read_json(path), path.name)

    def write(self, path: Path, entries: Mapping[str, T]) -> None:
        with staged(path) as temporary:
            temporary.write_text(self._to_json(entries), encoding="utf-8")

    def available(self, project: QgsProject | None) -> dict[str, T]:
        return {**self._in_profile(), **self._in_project(project)}

    def change(self, project: QgsProject | None, changes: Mapping[str, T | None]) -> None:
        """Save entries, or delete those given as None, in both the profile and the project."""

        def changed(entries: dict[str, T]) -> dict[str, T]:
            return {name: each for name, each in {**entries, **changes}.items() if each is not None}

        self.write(self._profile_file(), changed(self._in_profile()))
        if project is not None:
            project.writeEntry("gake", self.kind, self._to_json(changed(self._in_project(project))))

    def keep_with_project(
        self, project: QgsProject | None, name: str, entries: Mapping[str, T]
    ) -> None:
        """Copy an entry that is being used into the project."""
        if project is not None and name in entries and project.thread() == QThread.currentThread():
            kept = self._in_project(project)
            if name not in kept:
                project.writeEntry("gake", self.kind, self._to_json({**kept, name: entries[name]}))

    def _profile_file(self) -> Path:
        return profile_folder() / f"{self.kind}.json"

    def _in_profile(self) -> dict[str, T]:
        return self.read(self._profile_file()) if self._profile_file().exists() else {}

    def _in_project(self, project: QgsProject | None) -> dict[str, T]:
        text = "" if project is None else project.readEntry("gake", self.kind)[0]
        source = f"gake/{self.kind}"
        return self._from_json(parse_json(text, source), source) if text else {}

    def _to_json(self, entries: Mapping[str, T]) -> str:
        document = {
            "format": f"gake-{self.kind}",
            "version": max(map(self.version_of, entries.values()), default=1),
            self.kind: {name: self.to_record(each) for name, each in entries.items()},
        }
        return json.dumps(document, ensure_ascii=False, indent=2) + "\n"

    def _from_json(self, document: Any, source: str) -> dict[str, T]:
        is_ours = isinstance(document, dict) and document.get("format") == f"gake-{self.kind}"
        records = document.get(self.kind) if is_ours else None
        if not isinstance(records, dict) or not all(isinstance(r, dict) for r in records.values()):
            raise UserError(tr(self.refusal).format(name=source))
        if not 1 <= to_number(document.get("version")) <= self.version:
            raise UserError(tr("{name} needs a newer version of Gake.").format(name=source))
        entries = {}
        for name, record in records.items():
            try:
                entries[name] = self.from_record(name, record)
            except UserError as error:
                raise UserError(f"{source}, {name}: {error}") from error
        return entries

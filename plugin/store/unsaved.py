"""The files of projects that have no folder yet, and which of them a crash has left behind."""

from __future__ import annotations

import time
from contextlib import suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ...gis.shelf import profile_folder

_OFFERED_FOR_S = 14 * 86400
_MARK = ".open"


def unsaved_folder() -> Path:
    return profile_folder() / "unsaved"


class Claim:
    """Marks a file as work that no saved project names. The lock tells that its window lives."""

    def __init__(self, path: Path) -> None:
        self.path, self._mark = path, Path(f"{path}{_MARK}")
        self._lock = QLockFile(f"{path}.lock")
        self._lock.setStaleLockTime(0)  # only by the end of its process, never by age

    @property
    def dem(self) -> str:
        """The file of the DEM that was last in use."""
        with suppress(OSError, ValueError):
            return self._mark.read_text("utf-8")
        return ""

    def hold(self, dem: str) -> None:
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        with suppress(OSError):  # a full disk must not fail a change that has been stored
            if dem != self.dem:
                self._mark.write_text(dem, "utf-8")
            self._mark.touch()

    def is_abandoned(self) -> bool:
        if not (self._mark.exists() and self.path.exists() and self._lock.tryLock(0)):
            return False
        self._lock.unlock()
        return True

    def let_go(self) -> None:
        """The work is still unsaved."""
        self._lock.unlock()

    def settle(self) -> None:
        """The work has been saved, or the user has closed it without saving."""
        with suppress(OSError):
            self._mark.unlink()
        self._lock.unlock()


def abandoned() -> list[Claim]:
    """The latest last."""
    found = []
    for mark in sorted(unsaved_folder().glob(f"*{_MARK}")):
        with suppress(OSError):
            claim = Claim(mark.with_suffix(""))
            if time.time() - mark.stat().st_mtime < _OFFERED_FOR_S and claim.is_abandoned():
                found.append(claim)
    return found

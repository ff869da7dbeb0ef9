"""The steps to undo and redo. They hold only while nobody else has changed their sites."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Callable

from ...gis.i18n import tr
from .work import Work

UNDO_DEPTH = 100


@dataclass(frozen=True)
class Step:
    """The sites that an action touched, their work before it, and what was selected."""

    sites: list[str]
    work: Work
    site: str
    row: int


class History:
    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self.done: list[Step] = []
        self.undone: list[Step] = []
        # Each site's digest, as this window last read or wrote it.
        self.known: dict[str, str] = {}
        # Sites that this window is changing with QGIS's own tools.
        self.being_edited: set[str] = set()
        # Photos that an undo may list again. Another window may delete them from the file.
        self.images: dict[str, bytes] = {}

    def remember(self, step: Step) -> None:
        self.done, self.undone = [*self.done[-UNDO_DEPTH:], step], []

    def note(self, digests: Mapping[str, str]) -> set[str]:
        """Returns the sites that somebody else has changed.

        If a step touches one, all steps go: a renaming ties one site's steps to another's.
        """
        changed = {site for site, now in digests.items() if self.known.get(site, now) != now}
        changed -= self.being_edited
        self.known.update(digests)
        lost = changed & {site for step in (*self.done, *self.undone) for site in step.sites}
        if lost:
            self.done, self.undone = [], []
            message = tr(
                "Site {sites} was changed in another window or by someone else. Your earlier steps "
                "can no longer be undone or redone."
            )
            self._warn(message.format(sites=", ".join(sorted(lost))))
        return changed

"""Under the tabs: the site's houses, what still needs a check, and what an edit has changed."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ..survey.houses import Counts
from ..survey.session import Session
from ..widgets import column, plain_label, row, text_button


class StatusLine(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._counts: Counts | None = None
        self._earlier: Counts | None = None
        self.houses = plain_label(wraps=False)
        self.houses.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.to_check = text_button("")
        self.to_check.setAutoRaise(True)
        column(self, row(self.houses, self.to_check, stretched=self.houses))
        session.edited.connect(self._say_consequence)

    def refresh(self, open_items: int) -> None:
        self._earlier, self._counts = self._counts, self._session.houses.counts()
        self.houses.setText(counts_text(self._counts))
        self.houses.setToolTip(self.houses.text())
        self.to_check.setText(tr("To check: {count}").format(count=open_items))
        self.to_check.setVisible(bool(self._session.site))

    def preview(self, zones: Table) -> None:
        self.houses.setText(counts_text(self._session.houses.counts(zones), self._counts))

    def _say_consequence(self, before: Table) -> None:
        """A warning whenever land or houses have left a zone through a change of H or θu."""
        session, old, new = self._session, self._earlier, self._counts
        self.houses.setText(counts_text(new, old))
        self.houses.setToolTip(self.houses.text())
        was, now = before.take(before.texts(SECTION_ID) == session.key()), session.selected
        changes = _changes(was, now) if len(was) else []
        if not changes:
            return
        lost_zone = np.isfinite(was.numbers(f.RED)[0]) and np.isnan(now.numbers(f.RED)[0])
        has_fewer = old and new and (new.red < old.red or sum(new[:2]) < sum(old[:2]))
        parts = [tr("It is no longer a steep slope, and has no zone.")] * bool(lost_zone)
        parts += [f"{counts_text(new, old)}."] * bool(has_fewer)
        parts.append(f"{session.title}: {', '.join(changes)}")
        if lost_zone or has_fewer:
            session.messenger.warn(" ".join(parts))
        elif _survey(was) != _survey(now):
            session.messenger.say(parts[0])


def counts_text(counts: Counts | None, before: Counts | None = None) -> str:
    if counts is None:
        return ""
    red, yellow, close = (
        "…" if new is None else f"{new}" if old in (new, None) else f"{old}→{new}"
        for new, old in zip(counts, before or counts)
    )
    return tr("Houses: red {red}, yellow {yellow}, close calls {close}").format(
        red=red, yellow=yellow, close=close
    )


def _changes(was: Table, now: Table) -> list[str]:
    changes = []
    for name, field, unit in (
        ("H", f.HEIGHT, " m"),
        ("θu", f.ANGLE, "°"),
        (tr("Red"), f.RED, " m"),
    ):
        old, new = (f"{each.numbers(field)[0]:.1f}{unit}" for each in (was, now))
        if old != new:
            changes.append(f"{name} {old} → {new}".replace(f"nan{unit}", "—"))
    return changes


def _survey(row: Table) -> list[str]:
    return [f"{row.numbers(field)[0]:g}" for field in (f.SURVEY_H, f.SURVEY_ANGLE)]

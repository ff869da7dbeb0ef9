"""The rows of the list of sites. It sorts and searches whole columns, so thousands stay quick."""

from __future__ import annotations

import html
import unicodedata
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt

from ...core.arrays import Array
from ...gis.fields import buildings as b
from ...gis.fields import sections as f
from ...gis.fields import zones as z
from ...gis.i18n import later, tr
from ...gis.tables.table import Table, objects
from .screened import Stage

_FIGURES = {
    b.RANK: (later("Rank"), "{:.0f}"),
    b.IN_RED: (later("In red"), "{:.0f}"),
    b.IN_YELLOW: (later("In yellow"), "{:.0f}"),
    b.CLOSE_CALLS: (later("Close calls"), "{:.0f}"),
    z.FIVE_HOMES: (later("5 or more"), "✓"),
    z.HEIGHT_MAX: ("H (m)", "{:.1f}"),
    z.ANGLE_MAX: ("θu (°)", "{:.1f}"),
    z.TOE_LENGTH: (later("Length (m)"), "{:.0f}"),
    z.DESIGNATED: (later("Designated"), "{:.0%}"),
}
_WORDS = (later("Progress"), later("Site"), later("Note"))
PROGRESS, NAME, NOTE = range(len(_FIGURES), len(_FIGURES) + len(_WORDS))


class SiteModel(QAbstractTableModel):
    """`shown` are the rows of `sites` that the search leaves, in the order of the list."""

    def __init__(self) -> None:
        super().__init__()
        self.stages: dict[str, Stage] = {}
        self._search, self._order = "", (0, False)
        self.load(Table(np.arange(0)))

    def load(self, sites: Table) -> None:
        self.sites, self.names = sites, sites.texts(f.SITE)
        self._figures = [sites.numbers(field) for field in _FIGURES]
        self._notes = sites.texts(f.NOTE)
        kinds = zip(sites.texts(z.ZONE), self._notes)
        self._remarks = objects([_remark(*each) for each in kinds])
        self._describe()
        self._arrange()

    def show_stages(self, stages: dict[str, Stage]) -> None:
        """The rows stay where they are, and so does the selection."""
        if stages != self.stages:
            self.stages = stages
            self._describe()
            self.dataChanged.emit(self.index(0, PROGRESS), self.index(len(self.shown) - 1, NAME))

    def search(self, text: str) -> None:
        self._search = _plain(text)
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = max(column, 0), order == Qt.SortOrder.DescendingOrder
        self._arrange()

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.shown)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return NOTE + 1

    def headerData(self, column: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Qt.ItemDataRole.ToolTipRole and column < PROGRESS:
            return list(_FIGURES)[column].alias
        titles = [*(title for title, _ in _FIGURES.values()), *_WORDS]
        return tr(titles[column]) if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: QModelIndex, role: int = 0) -> Any:
        row, column = self.shown[index.row()], index.column()
        if role == Qt.ItemDataRole.TextAlignmentRole and column < PROGRESS:
            return Qt.AlignmentFlag.AlignCenter
        if role == Qt.ItemDataRole.ToolTipRole and self._notes[row]:
            return f"<p>{html.escape(self._notes[row])}"
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if column >= PROGRESS:
            return self._words[column - PROGRESS][row]
        value, pattern = self._figures[column][row], list(_FIGURES.values())[column][1]
        return "–" if np.isnan(value) else pattern.format(value) if value or "{" in pattern else ""

    def _describe(self) -> None:
        stages = [self.stages.get(name) for name in self.names]
        names = [
            f"{each.site} ({name})" if each and each.site != name else name
            for name, each in zip(self.names, stages)
        ]
        progress = [each.text if each else "" for each in stages]
        self._words = [objects(progress), objects(names), self._remarks]
        self._shares = np.array([each.share if each else 0.0 for each in stages])
        self._searched = [_plain("\n".join(each)) for each in zip(*self._words)]

    def _arrange(self) -> None:
        column, is_descending = self._order
        if column < PROGRESS:
            key = self._figures[column]
        elif column == PROGRESS:
            key = self._shares
        else:
            key = np.unique(self._words[column - PROGRESS].astype(str), return_inverse=True)[1]
        # What is not known comes last either way, and ties go by rank.
        order = np.lexsort((self._figures[0], -key if is_descending else key))
        self.beginResetModel()
        self.shown: Array = order[self._matches()[order]]
        self.endResetModel()

    def _matches(self) -> Array:
        """“#12” is a rank, as the map labels it."""
        if self._search.startswith("#") and self._search[1:].isdecimal():
            return np.asarray(self._figures[0] == float(self._search[1:]))
        return np.array([self._search in text for text in self._searched], bool)


def _remark(zone: str, note: str) -> str:
    kind = {"": tr("Could not be judged"), "borderline": z.zone_label("borderline")}.get(zone, "")
    return f"{kind} {note}".strip()


def _plain(text: str) -> str:
    """A Japanese keyboard gives full-width digits."""
    return unicodedata.normalize("NFKC", text).casefold().strip()

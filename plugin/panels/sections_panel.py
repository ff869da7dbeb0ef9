"""The site's sections, the profile, and the figures of the selected one."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.PyQt.QtCore import QItemSelectionModel, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QResizeEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHeaderView,
    QLabel,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from ...core import statuses as st
from ...core.forces import MAX_HEIGHT
from ...core.remarks import any_remark
from ...gis.fields import sections as f
from ...gis.fields.survey import CHECKED
from ...gis.fields.walls import AS_BUILT
from ...gis.i18n import tr
from ...gis.tables.notes import doubts_of, rows_having
from ...gis.tables.table import Table
from ...stages.zones.zoning import section_names
from ..drags.sections import Drag
from ..profile_widget import ProfileWidget
from ..survey.checklist import needs_check
from ..survey.session import Session
from ..widgets import NumberBox, column, plain_label, row, text_button, tool_button, warning_colour

_FIGURES = {f.HEIGHT: "{:.2f}", f.ANGLE: "{:.2f}", f.RED: "{:.1f} m", f.YELLOW: "{:.1f} m"}
_FEWEST_ROWS = 5


class _List(QTreeWidget):
    deleting = pyqtSignal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self.deleting.emit()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.scrollTo(self.currentIndex())


class _Yielding(QSplitter):
    """Gives way to a long note, which would otherwise be pushed out of sight."""

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()


class SectionsPanel(QWidget):
    picked = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, attempt = session, session.messenger.attempt
        self._drag: Drag | None = None
        self.list = _section_list()
        self.list.itemSelectionChanged.connect(self._pick_row)
        self.list.deleting.connect(partial(attempt, session.delete_section))
        self.profile = ProfileWidget()
        self.profile.dragged.connect(self._drag_to)
        self.profile.dropped.connect(partial(attempt, self._drop))
        self.profile.abandoned.connect(lambda: session.select_row(session.row))
        self.crest, self.toe = NumberBox(-1e5, 1e5, 1), NumberBox(-1e5, 1e5, 1)
        self.surveyed = NumberBox(0.01, MAX_HEIGHT, empty=tr("DEM"))
        self.surveyed_angle = NumberBox(1, 89.9, 1, empty=tr("DEM"))
        self._boxes = (self.crest, self.toe, self.surveyed, self.surveyed_angle)
        for box, unit in zip(self._boxes, (" m", " m", " m", "°")):
            box.setSuffix(unit)
            box.valueChanged.connect(lambda _, box=box: attempt(partial(self._type, box)))
        back = tr("Back to the DEM's toe and crest")
        self.reset = tool_button(
            "/mActionRollbackEdits.svg", back, partial(attempt, session.reset_section)
        )
        self.note = plain_label()
        self.checked = QCheckBox(tr("Checked"))
        self.checked.clicked.connect(lambda on: attempt(partial(session.mark_checked, on)))
        self.measure = text_button(tr("Measure again"))
        self.measure.clicked.connect(lambda: attempt(session.recompute))
        splitter = _Yielding(Qt.Orientation.Vertical)
        splitter.addWidget(self.list)
        splitter.addWidget(self.profile)
        splitter.setChildrenCollapsible(False)
        splitter.setSizes([1000, 1150])
        reason = row(self.note, self.checked, self.measure, stretched=self.note)
        column(self, splitter, reason, self._grid(), stretched=splitter)

    def refresh(self) -> None:
        session, self._drag = self._session, None
        sections = session.judged(session.sections)
        self.list.blockSignals(True)
        while self.list.topLevelItemCount() > len(sections):
            self.list.takeTopLevelItem(len(sections))
        for index, (texts, flagged) in enumerate(zip(_texts(sections), needs_check(sections))):
            item = self.list.topLevelItem(index) or QTreeWidgetItem(self.list)
            _fill(item, texts)
            colour = QColor(warning_colour()) if flagged else None
            item.setData(len(texts) - 1, Qt.ItemDataRole.ForegroundRole, colour)
        chosen, keep = session.chosen, QItemSelectionModel.SelectionFlag.NoUpdate
        self.list.setCurrentItem(self.list.topLevelItem(session.row), 0, keep)
        for index in range(len(sections)):
            self.list.topLevelItem(index).setSelected(index in chosen)
        self.list.blockSignals(False)
        for index in range(self.list.columnCount() - 1):
            self.list.resizeColumnToContents(index)
        selected = sections.take(np.arange(len(sections)) == session.row)
        note, several = "".join(selected.texts(f.NOTE)), sections.take(chosen)
        doubtful = any_remark(doubts_of(several), len(several))
        self.note.setText(note)
        self.note.setVisible(bool(note))
        must_measure = bool(rows_having(selected, st.Action.MEASURE_AGAIN).any())
        self.checked.setVisible(bool(doubtful.any()) and not must_measure)
        self.checked.setChecked(bool(doubtful.any() and all(several.texts(CHECKED)[doubtful])))
        self.measure.setVisible(must_measure)
        self.show_figures()

    def show_figures(self) -> None:
        """Nothing here changes size, so that the profile holds still during a drag."""
        view = self._session.view
        self.profile.show_view(view)
        for widget in (*self._boxes, self.reset):
            widget.setEnabled(view is not None)
        if view is not None:
            values = view.crest_x, view.toe_x, view.value(f.SURVEY_H), view.value(f.SURVEY_ANGLE)
            for box, value in zip(self._boxes, values):
                box.show_number(value)
            item = self.list.topLevelItem(self._session.row)
            if item is not None:
                _fill(item, [item.text(0), *_figures(_listed(view.row)[0])])

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(2)
        titles = tr("Crest at"), tr("Toe at"), tr("Surveyed H"), tr("Surveyed θu")
        along = tr("Horizontal position on the profile's axis; not an elevation")
        tips = along, along, f.SURVEY_H.alias, f.SURVEY_ANGLE.alias
        for number, (title, box, tip) in enumerate(zip(titles, self._boxes, tips)):
            box.setToolTip(tip)
            grid.addWidget(QLabel(title), number // 2, number % 2 * 2)
            grid.addWidget(box, number // 2, number % 2 * 2 + 1)
            grid.setColumnStretch(number % 2 * 2 + 1, 1)
        grid.addWidget(self.reset, 0, 4, 2, 1)
        return grid

    def _pick_row(self) -> None:
        current = self.list.indexOfTopLevelItem(self.list.currentItem())
        chosen = sorted(map(self.list.indexOfTopLevelItem, self.list.selectedItems()))
        if chosen and current not in chosen:
            current = chosen[0]
        if current >= 0:
            self._session.messenger.attempt(lambda: self._session.select_row(current, chosen))
            self.picked.emit()

    def _drag_to(self, toe_x: float, crest_x: float) -> None:
        with self._session.messenger.reporting():
            self._drag = self._drag or Drag(self._session)
            self._drag.along(toe_x, crest_x, {})

    def _drop(self) -> None:
        if self._drag is not None:
            self._drag.keep()

    def _type(self, box: NumberBox) -> None:
        """The boxes show rounded figures, so only the one that was typed in is read."""
        session = self._session
        view, typed = session.view, box.number()
        if view is None:
            return
        fields = {self.surveyed: f.SURVEY_H, self.surveyed_angle: f.SURVEY_ANGLE}
        try:
            drag = Drag(session)
            drag.along(
                typed if box is self.toe else view.toe_x,
                typed if box is self.crest else view.crest_x,
                {fields[box]: typed} if box in fields else {},
            )
            drag.keep()
        finally:
            self.show_figures()


def _section_list() -> _List:
    view = _List()
    view.setRootIsDecorated(False)
    view.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
    view.setUniformRowHeights(True)
    view.setHeaderLabels([tr("Section"), "H (m)", "θu (°)", tr("Red"), tr("Yellow"), ""])
    view.header().setMinimumSectionSize(20)
    view.header().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    line = view.fontMetrics().height()
    view.setStyleSheet(f"QTreeView::item {{ height: {line}px; padding: 0 }}")
    view.setMinimumHeight(view.header().sizeHint().height() + _FEWEST_ROWS * line + 4)
    return view


def _fill(item: QTreeWidgetItem, texts: list[str]) -> None:
    for index, text in enumerate(texts):
        item.setText(index, text)


def _listed(sections: Table) -> list[list[float]]:
    """Red is what existing slope works leave of it."""
    columns = {field: sections.numbers(field) for field in _FIGURES}
    columns[f.RED] = np.fmin(columns[f.RED], sections.numbers(AS_BUILT[1]))
    return list(np.column_stack(list(columns.values())).tolist())


def _figures(values: list[float]) -> list[str]:
    return [form.format(v) if np.isfinite(v) else "—" for form, v in zip(_FIGURES.values(), values)]


def _texts(sections: Table) -> list[list[str]]:
    figures = _listed(sections)
    statuses = sections.texts(f.STATUS)
    marks = np.where(sections.numbers(f.ADJUSTED) > 0, tr("Adjusted"), "").astype(object)
    marks[any_remark(doubts_of(sections), len(sections))] = tr("Checked")
    marks[needs_check(sections)] = tr("Needs a check")
    marks[statuses == st.NOT_STEEP] = tr("Not steep")
    marks[statuses == st.BORDERLINE] = tr("Borderline")
    return [
        [name, *_figures(values), mark]
        for name, values, mark in zip(section_names(sections), figures, marks)
    ]

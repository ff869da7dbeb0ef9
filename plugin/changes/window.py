"""The changes in a list and on the map, to be taken or left."""

from __future__ import annotations

import math
from functools import partial

import numpy as np
from qgis.core import QgsRasterLayer
from qgis.gui import QgsMapCanvas, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QHideEvent, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QDialog, QPushButton, QTreeWidget, QTreeWidgetItem, QWidget

from ...core import statuses as st
from ...gis.errors import UserError
from ...gis.fields import changes as c
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, ZONE, zone_label
from ...gis.i18n import tr
from ...gis.tables.notes import remarks_in
from ...gis.tables.table import Table
from ...report.drawing.pen import BLUE
from ...stages.changes.finding import summary
from ...stages.zones.zoning import section_names
from ..maps.overlay import Overlay
from ..survey.session import Session
from ..widgets import column, layer_box, plain_label, row, warn_label
from .trial import Trial, is_current, take_ground, try_ground

_PLACE = Qt.ItemDataRole.UserRole


class ChangesWindow(QDialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        canvas: QgsMapCanvas,
        overlay: Overlay,
        dems: QgsMapLayerComboBox,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("What changed on a newer DEM"))
        self._session, self._canvas, self._overlay, self._dems = session, canvas, overlay, dems
        self.trial: Trial | None = None
        self._asked = 0
        self._tables: list[Table] = []
        looks = (c.OF_LAND, 70, 1), (c.OF_HOMES, 220, 2), (c.OF_SECTIONS, 255, 4)
        self.bands = [
            {each: overlay.band(c.OUTCOMES[each][1], *look) for each in kinds if each != c.SAME}
            for kinds, *look in looks
        ]
        self._picked = overlay.band(BLUE, 40, 5)
        self.ground = layer_box("Raster")
        self.summary, self.warnings, self.note = plain_label(), warn_label(), plain_label()
        self.list = QTreeWidget()
        self.list.setHeaderLabels(["", tr("What changed"), tr("Before → after")])
        self.list.setIndentation(10)
        self.list.currentItemChanged.connect(lambda item, _: self._go_to(item))
        self.compare = QPushButton(tr("Compare"))
        self.replace = QPushButton(tr("Replace the sites"))
        self.leave = QPushButton(tr("Leave as they are"))
        for button, action in (
            (self.compare, self._compare),
            (self.replace, self._replace),
            (self.leave, self.hide),
        ):
            button.setAutoDefault(False)
            button.clicked.connect(lambda _, action=action: session.messenger.attempt(action))
        top = row(
            tr("Newer DEM or planned ground"), self.ground, self.compare, stretched=self.ground
        )
        parts = top, self.summary, self.warnings, self.list, self.note
        layout = column(self, *parts, row(self.replace, self.leave), stretched=self.list)
        layout.setContentsMargins(8, 8, 8, 8)
        layout.setSpacing(5)
        self.resize(780, 500)
        self.ground.layerChanged.connect(lambda _: self._show(None))
        session.changed.connect(self._follow)
        canvas.destinationCrsChanged.connect(self._draw)
        self._show(None)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # which minimising is
            self._show(None)

    def _compare(self) -> None:
        self._show(None)
        try_ground(self._session, self.ground.currentLayer(), partial(self._found, self._asked))
        self.note.setText(tr("Measuring… The status bar shows the progress, and can cancel it."))

    def _found(self, asked: int, trial: Trial) -> None:
        if asked == self._asked:
            self._show(trial)
            self._follow()

    def _follow(self) -> None:
        with self._session.messenger.reporting():
            if self.trial is not None and not is_current(self._session, self.trial):
                self._show(None)
                text = tr("The sites have changed since they were compared. Compare again.")
                self.note.setText(text)

    def _replace(self) -> None:
        trial, session = self.trial, self._session
        layer = trial and session.project.mapLayer(trial.layer_id)
        if trial is None or not isinstance(layer, QgsRasterLayer):
            raise UserError(tr("Choose a DEM first."))
        take_ground(session, trial)
        self._dems.setLayer(layer)
        self.hide()
        text = tr(
            "Sites now measured on {name}: {count}. Undo (Ctrl+Z) brings back their sections; "
            "then choose their DEM again."
        )
        session.messenger.say(text.format(name=layer.name(), count=len(trial.after.sites)))

    def _show(self, trial: Trial | None) -> None:
        self.trial, self._tables, self._asked = trial, [], self._asked + 1
        self.list.clear()
        self.note.clear()
        self.replace.setEnabled(trial is not None and bool(trial.after.sites))
        self.summary.setText(
            tr("Every site is measured on it. Nothing is replaced until you say so.")
        )
        self.warnings.setText(" ".join(trial.warnings) if trial else "")
        self.warnings.setVisible(bool(self.warnings.text()))
        if trial is not None:
            found = trial.changes
            homes = found.land.take(np.arange(0)) if found.homes is None else found.homes
            self._tables, lines = [found.land, homes, found.sections], summary(found)
            if kept := int(remarks_in(found.sections, st.KEPT)[st.KEPT].sum()):
                text = tr(
                    "Sections whose hand-set ends, lines or surveyed values are kept: {count}"
                )
                lines.append(text.format(count=kept))
            self.summary.setText("\n".join(lines))
            self._list(2, tr("Sections"), _section_texts(found.sections))
            self._list(1, tr("Buildings"), _home_texts(homes))
            self._list(0, tr("Zones"), _land_texts(found.land))
            for each in range(3):
                self.list.resizeColumnToContents(each)
        self._draw()

    def _list(self, which: int, title: str, texts: list[tuple[str, str]]) -> None:
        table = self._tables[which]
        outcomes, notes = table.texts(c.OUTCOME), table.texts(f.NOTE)
        group = QTreeWidgetItem([title])
        for outcome in self.bands[which]:
            swatch = QPixmap(10, 10)
            swatch.fill(QColor(c.OUTCOMES[outcome][1]))
            for number in np.flatnonzero(outcomes == outcome).tolist():
                name, figures = texts[number]
                item = QTreeWidgetItem(group, [name, c.outcome_label(outcome), figures])
                item.setIcon(1, QIcon(swatch))
                item.setData(0, _PLACE, [which, number, notes[number]])
        if group.childCount():
            self.list.addTopLevelItem(group)
            group.setExpanded(True)

    def _draw(self) -> None:
        self._picked.reset()
        for which, bands in enumerate(self.bands):
            table = self._tables[which] if self._tables else None
            for outcome, band in bands.items():
                self._overlay.fill(band, table and table.take(table.texts(c.OUTCOME) == outcome))

    def _go_to(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and self._tables and item.data(0, _PLACE):
            which, number, note = item.data(0, _PLACE)
            self.note.setText(note)
            self._overlay.fill(self._picked, self._tables[which].take(np.array([number])))
            shape = self._picked.asGeometry()
            if not shape.isEmpty() and not self._canvas.extent().contains(shape.boundingBox()):
                self._canvas.setCenter(shape.boundingBox().center())
                self._canvas.refresh()


def _section_texts(sections: Table) -> list[tuple[str, str]]:
    def figures(label: str, *pair: f.Field) -> list[str]:
        values = zip(*map(sections.numbers, pair))
        steps = (" → ".join("–" if math.isnan(v) else f"{v:.1f}" for v in each) for each in values)
        return [f"{label} {each}" for each in steps]

    title, toe = tr("Site {site}, section {section}"), tr("toe {:+.1f} m")
    names = zip(sections.texts(f.SITE), section_names(sections))
    parts = zip(
        figures("H", c.OLD_HEIGHT, f.HEIGHT),
        figures("θu", c.OLD_ANGLE, f.ANGLE),
        [toe.format(each) if abs(each) >= 0.05 else "" for each in sections.numbers(c.TOE_SHIFT)],
    )
    return [
        (title.format(site=site, section=name), ", ".join(filter(None, each)))
        for (site, name), each in zip(names, parts)
    ]


def _home_texts(homes: Table) -> list[tuple[str, str]]:
    pairs = zip(homes.texts(c.OLD_ZONE), homes.texts(ZONE))
    outside = tr("Outside the zones")
    return [("", " → ".join(zone_label(z) if z else outside for z in each)) for each in pairs]


def _land_texts(land: Table) -> list[tuple[str, str]]:
    return [(zone_label(z), f"{a:,.0f} m²") for z, a in zip(land.texts(ZONE), land.numbers(AREA))]

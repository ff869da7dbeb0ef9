"""The buildings layer, and the house or point that was clicked, with its place on the profile."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtCore import QRectF, pyqtSignal
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ...core import statuses as st
from ...gis.fields import buildings as b
from ...gis.fields import sections as f
from ...gis.fields.zones import ZONE
from ...gis.i18n import tr
from ...gis.tables.notes import remarks_in
from ...gis.tables.table import Table
from ...report.drawing.pen import BLUE, Pen
from ...report.drawing.plot import Plot
from ..ground.relief import is_relief
from ..profile_widget import ProfileWidget
from ..store.project_store import is_store_layer
from ..survey.houses import Picked, close_calls
from ..survey.session import Session
from ..widgets import column, layer_box, plain_label, row, scrolling, text_button, warn_label
from .calculator import verdict_text
from .ordinance_bar import OrdinanceBar

_HOUSE_HEIGHT = 6.0  # m, for the picture only


class HousesPanel(QWidget):
    picked = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._next = session, 0
        self.layers = layer_box("Polygon", "Point", "Line")
        self.layers.setAllowEmptyLayer(True)
        self.layers.setLayer(None)
        self.layers.activated.connect(lambda: session.houses.choose(self.layers.currentLayer()))
        self.next_close = text_button(tr("Next close call"))
        self.next_close.clicked.connect(lambda: session.messenger.attempt(self._show_next_close))
        self.verdict, self.figures, self.note = plain_label(), plain_label(), warn_label()
        self.verdict.setStyleSheet("font-weight: bold")
        self.profile = ProfileWidget(is_editable=False)
        self.ordinance = OrdinanceBar(session)
        chooser = row(tr("Buildings"), self.layers, self.next_close, stretched=self.layers)
        # Warnings can be long. They scroll by themselves, so that the answers stay in view.
        notes = QWidget()
        column(notes, self.note, self.ordinance.note).addStretch()
        self._notes = scrolling(notes)
        self._notes.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self._notes.hide()
        self.ordinance.found.connect(lambda: self._show_notes())
        parts = chooser, self.ordinance, self.verdict, self.figures, self.profile, self._notes
        layout = column(self, *parts)
        layout.setStretchFactor(self.profile, 2)
        layout.setStretchFactor(self._notes, 1)

    def project_opened(self) -> None:
        project = self._session.project
        self.ordinance.project_opened()
        self._session.houses.use(project.mapLayer(project.readEntry("gake", "buildings")[0]))

    def list_layers(self) -> None:
        layers = self._session.project.mapLayers().values()
        self.layers.setExceptedLayerList([e for e in layers if is_store_layer(e) or is_relief(e)])
        self.layers.setLayer(self._session.houses.layer)

    def refresh(self) -> None:
        session, houses = self._session, self._session.houses
        self.list_layers()
        counts, picked = houses.counts(), houses.picked()
        self.next_close.setEnabled(bool(counts and counts.close))
        self.profile.show_view(session.view)
        texts = ("", tr("Choose the House tool, and click a house or any point."), "")
        for label, text in zip(
            (self.verdict, self.figures, self.note), _describe(picked) if picked else texts
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self._show_notes()

    def draw_house(self, pen: Pen, plot: Plot) -> None:
        """On the section that decides for it, at its X."""
        session = self._session
        picked, view, frame = session.houses.picked(), session.view, session.frame
        if not (picked and view and frame) or (picked.site, picked.row) != (
            session.site,
            session.row,
        ):
            return
        corners = np.array([(v.x(), v.y()) for v in (picked.house.geometries or [])[0].vertices()])
        along = (frame.to_metres(corners) - view.origin) @ view.downhill
        distance = picked.house.numbers(f.DISTANCE)[0]
        start = view.toe_x + distance if distance > 0 else along.min()
        end, ground = start + max(np.ptp(along), 0.5), view.ground_at(start)
        if np.isfinite(ground):
            (left, floor), (right, roof) = plot.at([start, end], [ground, ground + _HOUSE_HEIGHT])
            roof = min(roof, floor - 10)
            eaves = (floor + 2 * roof) / 3
            pen.box(QRectF(left, eaves, right - left, floor - eaves), BLUE, 110, BLUE)
            pen.shape([(left - 2, eaves), ((left + right) / 2, roof), (right + 2, eaves)], BLUE)
            if distance >= 0:
                pen.text((left, floor + 8), f"X {distance:.1f} m", 10, BLUE, backed=True)

    def _show_notes(self) -> None:
        self._notes.setVisible(bool(self.note.text() or self.ordinance.note.text()))

    def _show_next_close(self) -> None:
        found = self._session.houses.listed()
        rows = np.zeros(0, int) if found is None else np.flatnonzero(close_calls(found))
        if found is not None and len(rows):
            shape = (found.geometries or [])[rows[self._next % len(rows)]]
            self._next += 1
            house = Table(np.arange(1)).with_geometries([shape], found.wkb_type, found.crs)
            self._session.houses.show(house)
            self.picked.emit()


def _verdict(house: Table) -> str:
    """Yellow does not always mean that the forces shown are small."""
    if remarks_in(house, st.BEHIND_WALL)[st.BEHIND_WALL][0]:
        return tr("In the yellow zone, behind the catch wall. Without the wall it would be in red.")
    if remarks_in(house, st.UPPER_BOUND)[st.UPPER_BOUND][0]:
        return tr("In the yellow zone.")
    return verdict_text(house.texts(ZONE)[0], house.texts(b.VERDICT)[0] == "calculation")


def _describe(picked: Picked) -> tuple[str, str, str]:
    """The verdict, the figures, and the cautions."""
    house, zone = picked.house, picked.house.texts(ZONE)[0]
    verdict = tr("Outside the zones drawn so far. Slopes without sections are not judged.")
    lines = []
    if zone:
        verdict = _verdict(house)
        title = tr("Site {site}, section {section}")
        lines.append(title.format(site=picked.site, section=house.texts(f.SECTION_NAME)[0]))
    if np.isfinite(house.numbers(f.FSM)[0]):
        values = (house.numbers(each)[0] for each in (f.DISTANCE, f.FSM, f.FSA, f.HSM, f.HSA))
        text = "X {:.1f} m\nFsm {:.1f}, Fsa {:.1f} kN/m²; hsm {:.1f}, hsa {:.1f} m"
        lines[-1] += ", " + text.format(*values)
    margin = house.numbers(b.MARGIN)[0]
    if np.isfinite(margin):
        text = (
            tr("{distance:.1f} m outside red") if margin > 0 else tr("{distance:.1f} m inside red")
        )
        lines.append(text.format(distance=abs(margin)))
    return verdict, "\n".join(lines), house.texts(f.NOTE)[0]

"""How far the selected section's numbers swing when one constant moves."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.arrays import take
from ...core.uncertainty.sensitivity import TARGETS, evaluate, responses
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.soils import Soils
from ...report.drawing.charts import draw_tornado
from ..survey.session import Session
from ..widgets import Picture, column, narrow, plain_label


class SensitivityPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.target, self.picture = narrow(QComboBox()), Picture()
        self.note = plain_label()
        self.target.addItems([DECLARED[name].alias for name in TARGETS])
        self.target.activated.connect(lambda: self.refresh())
        layout = column(self, self.target, self.picture, self.note, stretched=self.picture)
        layout.setContentsMargins(0, 0, 0, 0)

    def refresh(self) -> None:
        view = self._session.view
        self.picture.show_drawing(None)
        self.note.setText(
            tr("Draw or select a section first.") if view is None else view.row.texts(f.NOTE)[0]
        )
        if view is not None and view.is_zoned:
            slope = {
                "height_m": view.value(f.HEIGHT),
                "angle_deg": view.value(f.ANGLE),
                "dist_m": 0.0,
            }
            debris, target = (
                take(Soils.recorded(view.row).debris, 0),
                TARGETS[self.target.currentIndex()],
            )
            found, base = (
                responses(target, slope, debris, {}),
                float(evaluate(target, slope, debris)),
            )
            self.picture.show_drawing(
                lambda pen, rect: draw_tornado(pen, rect, found, target, base)
            )

"""The selected section's layers and factor of safety, as the session keeps them."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QMenu, QWidget

from ...core.arrays import Array
from ...core.progress import Progress
from ...core.stability.model import along
from ...core.stability.sketch import Sketch
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.files import staged
from ...gis.geometry.line_parts import line_ends
from ...gis.i18n import tr
from ...gis.model_files import model_to_json
from ...gis.tables.table import Table
from ...report.drawing.pen import RED, Pen
from ...report.drawing.plot import Plot
from ...report.drawing.stability import draw_slip
from ...stages.stability.analysis import Aims, Outcome, headline, method_label
from ...stages.stability.records import recorded_outcome
from ...stages.stability.sections import Cut, analyse_sketch, cut_section
from ..profile_widget import ProfileWidget
from ..survey.session import Session
from ..tasks import Tasks
from ..widgets import (
    ask_for_file,
    column,
    menu_button,
    narrow,
    row,
    text_button,
    tool_button,
    warn_label,
)
from .stability_board import Board, Part
from .stability_form import Form
from .stability_inputs import METHODS, Inputs, from_record, to_record

_KIND, _TABLE = "stability", "STABILITY"


class StabilityPage(QWidget):
    report_wanted = pyqtSignal(dict)

    def __init__(self, session: Session, tasks: Tasks, profile: ProfileWidget) -> None:
        super().__init__()
        self._session, self._tasks, self._profile = session, tasks, profile
        self.results: Table | None = None
        self.inputs: Inputs | None = None
        self._outcome: Outcome | None = None
        self._cut: Cut | None = None
        self._cut_of: tuple[object, ...] = ()
        self._copied: Inputs | None = None
        self.board, self.large, self.form = Board(), Board(), Form()
        self.boxes = self.form.boxes
        self.method = narrow(QComboBox())
        self.method.addItems([method_label(key) for key in METHODS])
        self.run, self.report = text_button(tr("Compute")), text_button(tr("Report…"))
        self.note = warn_label()
        self._window = QDialog(self)
        self._window.setWindowTitle(tr("Slope stability"))
        self._window.resize(900, 560)
        column(self._window, self.large)
        profile.overlays[_KIND] = self._draw_on_profile
        self._add_buttons()
        self._connect()
        actions = row(self.method, self.run, self.report, stretched=self.method)
        parts = self.board, actions, self.form, self.note
        column(self, *parts, stretched=self.board).setContentsMargins(0, 0, 0, 0)

    def refresh(self) -> None:
        """Shows what is saved for the section, or else the usual soil."""
        self.forget_if_stale()
        session, problem = self._session, ""
        saved = session.saved(_KIND, per_section=True)
        try:
            self.inputs = None
            if self._section_cut() is not None and session.view is not None:
                debris = session.view.debris
                self.inputs = Inputs(Sketch.usual(float(debris.phi), float(debris.gamma)))
            if saved is not None and self._cut is not None:
                self.inputs = from_record(saved.inputs, self._ends(), self._cut.frame)
        except UserError as error:
            problem = str(error)
        if saved is not None and saved.tables and self.results is None:
            problem = problem or tr("The result is out of date. Compute it again.")
        self._show(problem)

    def forget_if_stale(self) -> None:
        """Keeps the profile's slip surface in step, also while this page is hidden."""
        saved = self._session.saved(_KIND, per_section=True)
        results = saved.tables.get(_TABLE) if saved is not None and saved.is_current else None
        texts = [each and each.texts(s.MODEL).tolist() for each in (results, self.results)]
        if texts[0] != texts[1]:
            self._outcome = (results and recorded_outcome(results)) or None
        self.results = results
        self.run.setEnabled(self._session.view is not None)
        self.report.setEnabled(self._outcome is not None)
        self._profile.update()
        if not self.isVisible():
            self._window.hide()

    def save_model(self, path: Path) -> None:
        if self.inputs is not None and self._cut is not None:
            text = model_to_json(self.inputs.sketch.model(self._cut.ground))
            with staged(path) as temporary:
                temporary.write_text(text, "utf-8")

    def _add_buttons(self) -> None:
        menu = QMenu(self)
        menu.addAction(tr("Copy these inputs"), self._copy)
        self._paste_action = menu.addAction(tr("Paste inputs"), self._paste)
        menu.addAction(tr("Save as a model file…"), self._ask_to_save)
        self._more = menu_button(
            QgsApplication.getThemeIcon("mActionOptions.svg"), tr("More"), menu
        )
        enlarge = tool_button(
            "mActionZoomFullExtent.svg", tr("Draw in a larger window"), self._enlarge
        )
        self.board.bar.addWidget(enlarge)
        self.board.bar.addWidget(self._more)

    def _connect(self) -> None:
        attempt = self._session.messenger.attempt
        for source in (self.board.canvas, self.large.canvas, self.form):
            source.chosen.connect(self._choose)
        for board in (self.board, self.large):
            board.canvas.edited.connect(lambda sketch: self._change(sketch=sketch))
        self.form.edited.connect(lambda inputs: self._change(**vars(inputs)))
        self.method.activated.connect(lambda index: self._change(method=list(METHODS)[index]))
        self.run.clicked.connect(lambda: attempt(self._start))
        self.report.clicked.connect(lambda: self.report_wanted.emit({}))

    def _section_cut(self) -> Cut | None:
        session = self._session
        source = session.basis(per_section=True), session.dem, session.view is None
        if source != self._cut_of:
            self._cut, self._cut_of = None, ()
            if session.view is not None:
                context = session.project.transformContext()
                self._cut = cut_section(session.view.row, session.dem, context)
            self._cut_of = source
        return self._cut

    def _ends(self) -> Array:
        return np.asarray(line_ends(self._session.selected)[0])

    def _show(self, problem: str) -> None:
        inputs, outcome = self.inputs, self._outcome
        for board in (self.board, self.large):
            board.canvas.caption = [] if outcome is None else _caption(outcome)
            board.show_section(
                self._cut and self._cut.ground, inputs.sketch if inputs else None, outcome
            )
        self.form.show_inputs(inputs, self._cut and self._cut.ground)
        self.method.setCurrentIndex(list(METHODS).index(inputs.method) if inputs else 0)
        for widget in (self.run, self.method, self._more):
            widget.setEnabled(inputs is not None)
        self._paste_action.setEnabled(self._copied is not None)
        self.note.setText(problem or (self.results.texts(f.NOTE)[0] if self.results else ""))

    def _choose(self, part: Part) -> None:
        self.form.choose(part)
        for board in (self.board, self.large):
            board.canvas.part = part
            board.canvas.update()

    def _change(self, **changes: object) -> None:
        if self.inputs is not None:
            record = to_record(replace(self.inputs, **changes), self._ends())  # type: ignore[arg-type]
            self._session.messenger.attempt(
                lambda: self._session.save(_KIND, record, per_section=True)
            )
            self.refresh()

    def _copy(self) -> None:
        self._copied = self.inputs and replace(
            self.inputs, sketch=self._lifted(self.inputs.sketch, -1)
        )
        self._paste_action.setEnabled(self._copied is not None)

    def _paste(self) -> None:
        if self._copied is not None:
            self._change(**{**vars(self._copied), "sketch": self._lifted(self._copied.sketch, 1)})

    def _lifted(self, sketch: Sketch, sign: int) -> Sketch:
        """Between elevations and heights over the toe."""
        toe = 0.0 if self._cut is None else float(along(self._cut.ground, np.zeros(1))[0])
        return sketch.moved(lambda points: points + np.array([0, sign * toe]))

    def _ask_to_save(self) -> None:
        if (path := ask_for_file(self, "model.json")) is not None:
            self._session.messenger.attempt(lambda: self.save_model(path))

    def _enlarge(self) -> None:
        self._window.show()
        self._window.raise_()

    def _start(self) -> None:
        self.refresh()
        session, inputs, cut = self._session, self.inputs, self._cut
        if inputs is None or cut is None:
            return
        section, record = session.selected, to_record(inputs, self._ends())
        aims = inputs.aims if inputs.has_slices else Aims()

        def work(progress: Progress) -> Table:
            return analyse_sketch(section, cut, inputs.sketch, inputs.analysis(), aims, progress)

        self._tasks.start(tr("Slope stability"), work, partial(self._keep, self._state(), record))
        self.note.setText(tr("Computing…"))

    def _state(self) -> tuple[str, object]:
        saved = self._session.saved(_KIND, per_section=True)
        return self._session.basis(per_section=True), saved and saved.inputs

    def _keep(self, state: tuple[str, object], record: dict[str, object], results: Table) -> None:
        if state == self._state():
            self._session.save(_KIND, record, {_TABLE: results}, per_section=True)
        self.refresh()

    def _draw_on_profile(self, pen: Pen, plot: Plot) -> None:
        view, frame, outcome = self._session.view, self._session.frame, self._outcome
        if view is None or frame is None or outcome is None or self.results is None:
            return
        # The model's x runs from the line's first point to its last.
        start, end = (frame.to_metres(line_ends(self.results)[0]) - view.origin) @ view.downhill
        x, y = outcome.slip.points.T
        points = np.column_stack([start + np.sign(end - start) * x, y])
        draw_slip(pen, plot, points, along(outcome.model.ground, x))
        at = plot.rect.left() + 4, plot.rect.bottom() - 20
        pen.text(at, f"Fs = {outcome.slip.fs:.2f}", 10, RED, backed=True)


def _caption(outcome: Outcome) -> list[str]:
    title, *cautions = headline(outcome)
    lines = [title, tr("; ").join(cautions)] if cautions else [title]
    if outcome.needy is not None:
        lines.append(f"{tr(s.NEED.label)} {outcome.need:.1f} kN/m")
    if outcome.back_layer is not None:
        layer = outcome.model.layers[outcome.back_layer]
        lines.append(f"c = {layer.c:.2f} kN/m², φ = {layer.phi:.1f}°")
    return lines

"""One wall along the site: its size, how it fares on the selected section, and what it protects."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core import statuses as st
from ...core.progress import Progress, silent, within
from ...core.walls.loads import CASES
from ...core.walls.shape import ASSUMED, Wall
from ...core.walls.sizing import SIZED
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.i18n import tr
from ...gis.tables.notes import add_remarks, note_text, remarks_in, status_label
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...report.checks.wall_sheet import ONLY_PLANNED, effect_lines, failures
from ...report.drawing.wall import draw_dimensions, draw_wall
from ...report.drawing.wall_view import case_label, wall_names, wall_views
from ...stages.walls.checking import Checked, Design, Sizing, check_walls
from ...stages.walls.effect import wall_effect, walls_that_hold
from ...stages.works.laying import are_planned
from ..survey.session import Session
from ..survey.work import Work
from ..widgets import Picture, box_grid, column, plain_label, row, text_button, warn_label
from .wall_inputs import (
    DIMENSIONS,
    FIRST_WALL,
    ConditionsDialog,
    from_inputs,
    number_box,
    to_inputs,
)

KIND = "wall"
_MOST_NAMED = 8  # sections in a message


class WallPage(QWidget):
    report_wanted = pyqtSignal(dict)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._preview: tuple[object, Table] | None = None
        self._effect: tuple[object, object, list[str]] | None = None
        self.dialog: ConditionsDialog | None = None
        self.boxes = {name: number_box(name) for name in DIMENSIONS}
        for name, box in self.boxes.items():
            box.valueChanged.connect(partial(self._edit_one, name))
        titles = (
            *("X (m)", tr("Height (m)"), tr("Top (m)"), tr("Fence (m)")),
            *(tr("Front 1:n"), tr("Back 1:n"), tr("Backfill (m)"), tr("Embedded (m)")),
        )
        grid = box_grid(self.boxes, titles)
        self.boxes["batter_b"].setToolTip(tr("A negative batter leans towards the slope."))
        self.conditions = self._button(
            tr("Conditions…"), tr("Backfill, ground, concrete and earthquake"), self._ask
        )
        self.check = self._button(
            tr("Check"),
            tr("Check this wall on every section of the site, and keep the result."),
            lambda: self._check_site(Sizing.AS_GIVEN),
        )
        self.smallest = self._button(
            tr("Smallest wall"),
            tr("Find the height, top and front with the least concrete for the whole site."),
            lambda: self._check_site(Sizing.BY_SITE),
        )
        self.report = self._button(tr("Report…"), "", self._report)
        self.case = QComboBox()
        self.case.addItems([tr("Dimensions"), *map(case_label, CASES)])
        self.case.activated.connect(lambda: session.messenger.attempt(self.refresh))
        self.picture, self.verdicts, self.outcome = Picture(), plain_label(), plain_label()
        self.warning, self.note = warn_label(), plain_label()
        self.picture.setMinimumHeight(130)
        actions = row(self.conditions, self.check, self.smallest, self.report)
        shown = row(self.verdicts, self.case, stretched=self.verdicts)
        parts = grid, actions, self.outcome, self.warning, shown, self.picture, self.note
        column(self, *parts, stretched=self.picture).setContentsMargins(0, 0, 0, 0)

    @property
    def wall(self) -> Wall:
        saved = self._session.saved(KIND)
        return FIRST_WALL if saved is None else from_inputs(saved.inputs)

    def refresh(self) -> None:
        session = self._session
        self.picture.show_drawing(None)
        self._say_of_site("", "")
        self.verdicts.setText("" if session.site else tr("Draw or select a section first."))
        self.note.clear()
        controls = [self.conditions, self.check, self.smallest, self.report]
        for control in (*self.boxes.values(), *controls):
            control.setEnabled(bool(session.site))
        self.boxes["wall_x"].setReadOnly(session.walls is not None)
        wall = self.wall
        for name, box in self.boxes.items():
            box.show_number(getattr(wall, name))
        if not session.site:
            return
        cases = self._current_cases()
        self._show_site(cases)
        cases = self._previewed(wall) if cases is None else cases
        self._show_section(cases.take(cases.numbers(d.WALL_NO) == session.row + 1))

    def _button(self, text: str, tip: str, action: Callable[[], None]) -> QWidget:
        button = text_button(text)
        button.setToolTip(tip)
        button.clicked.connect(lambda: self._session.messenger.attempt(action))
        return button

    def _current_cases(self) -> Table | None:
        saved = self._session.saved(KIND)
        return saved.tables.get("WALLS") if saved is not None and saved.is_current else None

    def _previewed(self, wall: Wall) -> Table:
        """The whole site, since the wall may bend between this section and its neighbours."""
        session = self._session
        sections = session.judged(session.sections)
        key = session.basis(), to_inputs(wall), sections.texts(f.CODES).tolist()
        if self._preview is None or self._preview[0] != key:
            design, context = Design(wall, session.walls), session.project.transformContext()
            checked = check_walls(sections, Soils.recorded(sections), design, context)
            self._preview = key, checked.cases
        return self._preview[1]

    def _show_section(self, cases: Table) -> None:
        if self._session.walls is not None:
            self.boxes["wall_x"].show_number(cases.numbers(DECLARED["wall_x"])[0])
        self.verdicts.setText(status_label(cases.texts(f.STATUS)[0]))
        self.note.setText(cases.texts(f.NOTE)[0])
        for view in wall_views(cases):
            shown = self.case.currentIndex()
            drawing = partial(draw_wall, case=CASES[shown - 1]) if shown else draw_dimensions
            self.picture.show_drawing(partial(drawing, view=view))
            verdict = tr("; ").join(failures(view)) or "OK"
            self.verdicts.setText(tr("This section: {verdict}.").format(verdict=verdict))

    def _show_site(self, cases: Table | None) -> None:
        if cases is None:
            saved = self._session.saved(KIND)
            if saved is not None and saved.tables:
                self._say_of_site("", tr("Out of date: the site has changed. Check it again."))
            else:
                self._say_of_site(tr("Not yet checked along the site."), "")
            return
        walls = cases.take(cases.texts(d.CASE) == CASES[0])
        passes, names = walls.numbers(d.PASSES), wall_names(walls)
        count = tr("It passes on {passed} of {count} sections.")
        lines = [
            count.format(passed=np.sum(passes == 1), count=len(walls)),
            *self._effect_of(walls),
        ]
        if (drawn := self._session.walls) is not None:
            planned = tr(ONLY_PLANNED)
            lines.append(
                planned if are_planned(drawn).any() else tr("The wall is taken as existing.")
            )
        held = walls.numbers(f.WALL)
        if self._session.walls is not None:
            held = self._session.sections.numbers(f.WALL)[walls.numbers(d.WALL_NO).astype(int) - 1]
        faults = {
            tr("NG on sections {names}."): passes == 0,
            tr("Red stays on sections {names}."): (passes == 1) & np.isnan(held),
            tr("No wall below sections {names}."): remarks_in(walls, st.NO_WALL)[st.NO_WALL],
        }
        warnings = [text.format(names=_listed(names[r])) for text, r in faults.items() if r.any()]
        if cases.find(d.BESIDE[0]) is None:
            earlier = tr(
                "An earlier release checked this wall, without the slope's thrust or the wall's "
                "ends, so red may be too small. Check it again."
            )
            warnings.insert(0, earlier)
        self._say_of_site(" ".join(lines), " ".join(warnings))

    def _effect_of(self, walls: Table) -> list[str]:
        """Worked out afresh, since the buildings and the exclusions may have changed."""
        session, buildings = self._session, self._session.buildings()
        if session.walls is None:
            return [tr("Draw its line with the Works tool to see what it protects.")]
        if not (self._effect and self._effect[0] is session.work and self._effect[1] is buildings):
            plain = walls.without(d.HOMES_BEFORE, d.HOMES_CROSSED)
            neighbours, exclusions = self._around()
            effect = wall_effect(
                Checked(plain, session.sections),
                Soils.recorded(session.sections),
                session.walls,
                buildings,
                exclusions,
                session.project.transformContext(),
                silent,
                neighbours,
            )
            self._effect = session.work, buildings, effect_lines(effect.cases)
        return self._effect[2]

    def _around(self) -> tuple[Table | None, Table | None]:
        """The neighbours' sections, and the excluded land of this site and of those."""
        near = self._session.houses.neighbours()
        return near.sections if near.sites else None, Work.joined(
            [self._session.work, near]
        ).excluded

    def _say_of_site(self, outcome: str, warning: str) -> None:
        for label, text in ((self.outcome, outcome), (self.warning, warning)):
            label.setText(text)
            label.setVisible(bool(text))

    def _edit_one(self, name: str, value: float) -> None:
        self._session.messenger.attempt(lambda: self._edit({name: value}))

    def _edit(self, changes: dict[str, float]) -> None:
        """Saved at once, without the results, which were those of another wall."""
        inputs = to_inputs(replace(self.wall, **changes))
        if inputs != to_inputs(self.wall):
            self._session.save(KIND, inputs)

    def _ask(self) -> None:
        if self.dialog is not None:
            self.dialog.deleteLater()
        self.dialog = dialog = ConditionsDialog(self.wall, self)
        attempt = self._session.messenger.attempt
        dialog.accepted.connect(lambda: attempt(lambda: self._edit(dialog.values())))
        dialog.open()

    def _report(self) -> None:
        if self._current_cases() is None:
            self._check_site(Sizing.AS_GIVEN, lambda: self.report_wanted.emit({}))
        else:
            self.report_wanted.emit({})

    def _check_site(self, sizing: Sizing, then: Callable[[], Any] = lambda: None) -> None:
        session, wall = self._session, self.wall
        before = session.site, session.basis(), to_inputs(wall)
        if session.other_ground.any():
            raise UserError(note_text(st.OTHER_GROUND))
        sections, lines = session.sections, session.walls
        neighbours, exclusions = self._around()
        around = session.buildings(), exclusions
        context = session.project.transformContext()

        def work(progress: Progress) -> Checked:
            soils, design = Soils.recorded(sections), Design(wall, lines, sizing)
            checked = check_walls(sections, soils, design, context, within(progress, 0, 0.7))
            cases = checked.cases
            if lines is not None:
                rest = within(progress, 0.7, 1)
                cases = wall_effect(checked, soils, lines, *around, context, rest, neighbours).cases
            return Checked(_with_defaults_noted(cases, wall), checked.sections)

        def done(checked: Checked) -> None:
            if before != (session.site, session.basis(), to_inputs(self.wall)):
                raise UserError(tr("Out of date: the site has changed. Check it again."))
            size = {name: checked.cases.numbers(DECLARED[name]) for name in SIZED}
            first = np.argmax(np.isfinite(checked.cases.numbers(d.PASSES)))
            sized = replace(wall, **{name: values[first] for name, values in size.items()})
            # A wall that is not on the map takes nothing out of the red zone.
            columns = walls_that_hold(checked.sections, context) if lines else {}
            session.save(KIND, to_inputs(sized), {"WALLS": checked.cases}, columns=columns)
            then()

        session.tasks.start(tr("Check a catch wall"), work, done)


def _with_defaults_noted(cases: Table, wall: Wall) -> Table:
    computed = np.isfinite(cases.numbers(d.PASSES))
    left = [name for name in ASSUMED if getattr(wall, name) == getattr(FIRST_WALL, name)]
    return add_remarks(cases, {st.default_used(name): computed for name in left})


def _listed(names: Any) -> str:
    return ", ".join(names[:_MOST_NAMED]) + "…" * (len(names) > _MOST_NAMED)

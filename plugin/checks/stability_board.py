"""The profile on which layers, the water table and loads are drawn with the mouse."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QEvent, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent, QMouseEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from ...core.arrays import Array, length
from ...core.stability.model import Load, along
from ...core.stability.sketch import Level, Sketch, line_of
from ...gis.i18n import tr
from ...report.drawing.pen import BLUE, BROWN, GREY, INK, RED, Pen
from ...report.drawing.stability import SectionPlot, draw_model, draw_slips
from ...stages.stability.analysis import Outcome
from ..widgets import Picture, text_button

MOST_STRATA, MOST_LOADS = 10, 10
_GRIP = 7  # pixels
_NEW_LOAD = 10.0  # kN/m²


class Part(NamedTuple):
    """A "layer", the "water" or a "load"."""

    kind: str
    number: int = 0


class Canvas(Picture):
    edited = pyqtSignal(object)
    chosen = pyqtSignal(object)
    tool_changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.ground: Array | None = None
        self.sketch: Sketch | None = None
        self.outcome: Outcome | None = None
        self.caption: list[str] = []
        self.plot: SectionPlot | None = None
        self.part, self.tool = Part("layer"), ""
        self._points: list[Array] = []
        self._cursor: Array | None = None
        # During a drag: the point's number, or None for a whole line; the start; the sketch then.
        self._held: tuple[int | None, Array, Sketch] | None = None
        self._floor = 0.0
        self.setMinimumHeight(120)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setToolTip(
            tr(
                "Drag a line or a point. Double-click a line to add a point; right-click a point "
                "to remove it."
            )
        )

    def show_section(
        self, ground: Array | None, sketch: Sketch | None, outcome: Outcome | None
    ) -> None:
        if ground is not self.ground:
            self.use_tool("")
        self.ground, self.sketch, self.outcome, self._held = ground, sketch, outcome, None
        self.update()

    def use_tool(self, tool: str) -> None:
        self.tool, self._points = tool, []
        self.tool_changed.emit()
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.plot is None or self.sketch is None:
            return
        point, is_left = self._point(event), event.button() == Qt.MouseButton.LeftButton
        if self.tool:
            self._points += [point] * is_left
            if not is_left or (self.tool == "load" and len(self._points) == 2):
                self._finish()
        elif (hit := self._hit(point)) is not None:
            self._choose(hit[0])
            if is_left:
                self._held = hit[1], point, self.sketch
            elif hit[1] is not None and len(line := self._level(self.part)) > 2:
                self.edited.emit(self._with(self.part, np.delete(line, hit[1], axis=0)))
        elif self.ground is not None:
            layer = self.sketch.model(self.ground).layer_at(point[:1], point[1:])[0]
            self._choose(Part("layer", self.sketch.stack(self.ground)[layer][0]))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.tool:
            self._finish()
        elif self.plot is not None and self.ground is not None:
            point = self._point(event)
            if (hit := self._hit(point)) is not None and hit[1] is None and hit[0].kind != "load":
                level = self._level(hit[0])
                points = level if np.ndim(level) else np.zeros((0, 2))
                if not np.ndim(level):  # an even depth becomes a line that can be shaped
                    x = np.linspace(self.ground[0, 0], self.ground[-1, 0], 7)
                    points = np.column_stack([x, along(self.ground, x) - level])
                self.edited.emit(self._with(hit[0], _in_order(np.vstack([points, point]))))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.plot is None:
            return
        self._cursor = point = self._point(event)
        if self._held is not None:
            self.sketch, self.outcome = self._dragged(point, *self._held), None
        grips = self._held is not None or (not self.tool and self._hit(point) is not None)
        self.setCursor(Qt.CursorShape.SizeAllCursor if grips else Qt.CursorShape.CrossCursor)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, self._held = self._held, None
        if held is not None and self.sketch is not held[2]:
            self.edited.emit(self.sketch)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.tool or self._held is not None):
            self.sketch, self._held = self.sketch if self._held is None else self._held[2], None
            self.use_tool("")
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.tool:
            self._finish()
        elif event.key() == Qt.Key.Key_Backspace and self.tool:
            del self._points[-1:]
            self.update()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        """While drawing, keys are this picture's and not the window's."""
        if event.type() == QEvent.Type.ShortcutOverride and self.tool:
            event.accept()
        return bool(super().event(event))

    def leaveEvent(self, event: QEvent) -> None:
        self._cursor = None
        self.update()

    def paint(self, pen: Pen, rect: QRectF) -> None:
        self.plot = None
        if self.ground is None or self.sketch is None:
            hint = tr("Draw or select a section first.")
            pen.text((rect.center().x(), rect.center().y()), hint, 11, GREY, 0.5)
            return
        model = self.sketch.model(self.ground)
        self._floor = model.base_y if self._held is None else self._floor
        top = self.ground[:, 1].max() + 0.15 * model.height
        self.plot = plot = SectionPlot(rect, model, (self._floor, top), is_flipped=True)
        plot.draw_axes(pen, tr("Distance from the toe (m)"), tr("Elevation (m)"))
        with pen.clipped(plot.rect):
            draw_model(pen, plot, model)
            if self.outcome is not None:
                draw_slips(pen, plot, self.outcome)
            self._draw_handles(pen, plot)
            self._draw_readings(pen, plot, self.ground)

    def _draw_handles(self, pen: Pen, plot: SectionPlot) -> None:
        for part, line, handles in self._parts():
            colour = {"layer": BROWN, "water": BLUE, "load": INK}[part.kind]
            if part == self.part:
                pen.line(plot.points(line), colour, 2.0, dashed=part.kind == "water")
            for handle in plot.points(handles):
                pen.dot(handle, colour, 3.5 if part == self.part else 2.5)
        if self._points:
            pending = plot.points(
                _in_order(np.array([*self._points, *[self._cursor][: self._cursor is not None]]))
            )
            pen.line(pending, RED, 1.2, dashed=True)
            for handle in plot.points(self._points):
                pen.dot(handle, RED)

    def _draw_readings(self, pen: Pen, plot: SectionPlot, ground: Array) -> None:
        lines = list(self.caption) if self.outcome is not None and not self.tool else []
        colours = [RED] * len(lines) + [BLUE] * 3
        if self.tool == "load":
            lines.append(tr("Click both ends of the load"))
        elif self.tool:
            lines.append(tr("Click points; right-click to finish"))
        if self._cursor is not None:
            depth = float(along(ground, self._cursor[0]) - self._cursor[1])
            lines.append(f"x {self._cursor[0]:.1f} m, z {self._cursor[1]:.1f} m")
            lines += [f"{tr('Depth')} {depth:.1f} m"] * (depth >= 0)
        for number, text in enumerate(lines):
            at = plot.rect.right() - 4, plot.rect.top() + 9 + 13 * number
            pen.text(at, text, 11, colours[number], anchor=1, backed=True)

    def _point(self, event: QMouseEvent) -> Array:
        pixel = np.array([event.pos().x(), event.pos().y()], float)
        return np.round(self.plot.point_at(pixel), 2) if self.plot else pixel

    def _parts(self) -> Iterator[tuple[Part, Array, Array]]:
        """Each with its line and its handles."""
        if self.sketch is None or self.ground is None:
            return
        parts = [Part("layer", n) for n in range(1, len(self.sketch.strata))] + [Part("water")]
        for part in parts:
            if np.ndim(level := self._level(part)):
                yield part, line_of(self.ground, level), level
            elif np.isfinite(level):
                yield part, line_of(self.ground, level), np.zeros((0, 2))
        for number, (x1, x2, _) in enumerate(self.sketch.loads):
            x = np.linspace(x1, x2, 20)
            line = np.column_stack([x, along(self.ground, x)])
            yield Part("load", number), line, line[[0, -1]]

    def _hit(self, point: Array) -> tuple[Part, int | None] | None:
        """A handle comes before a line, and the chosen part before one that is as near."""
        hits: list[tuple[bool, float, Part, int | None]] = []
        scale = self.plot.scale if self.plot else 0.0
        for part, line, handles in self._parts():
            x = np.clip(point[0] + np.arange(-_GRIP, _GRIP, 0.25) / scale, *line[[0, -1], 0])
            for is_line, places in enumerate((handles, np.column_stack([x, along(line, x)]))):
                away = length(places - point) * scale
                if away.min(initial=np.inf) <= _GRIP - 3 * is_line:
                    number = None if is_line else int(np.argmin(away))
                    hits.append((bool(is_line), away.min() - (part == self.part), part, number))
        return min(hits, key=lambda hit: hit[:2])[2:] if hits else None

    def _level(self, part: Part, sketch: Sketch | None = None) -> Level:
        sketch = sketch or self.sketch
        if sketch is None:
            return np.nan
        if part.kind == "load":
            return np.column_stack([sketch.loads[part.number][:2], [0, 0]])
        return sketch.water if part.kind == "water" else sketch.strata[part.number].top

    def _with(self, part: Part, level: Level) -> Sketch | None:
        if self.sketch is None or part.kind == "layer":
            return self.sketch and self.sketch.with_stratum(part.number, top=level)
        if part.kind == "water":
            return replace(self.sketch, water=level)
        loads = list(self.sketch.loads)
        loads[part.number] = Load(float(level[0, 0]), float(level[-1, 0]), loads[part.number].q)
        return replace(self.sketch, loads=tuple(loads))

    def _dragged(
        self, point: Array, number: int | None, start: Array, was: Sketch
    ) -> Sketch | None:
        if self.sketch is was and self.plot and length(point - start) * self.plot.scale < 3:
            return was
        level: Any = self._level(self.part, was)
        if not np.ndim(level):
            depth = 0 if self.ground is None else float(along(self.ground, point[0]) - point[1])
            return self._with(self.part, max(round(depth, 1), 0.1 * (self.part.kind == "layer")))
        rows = np.arange(len(level))[:, None] == number if number is not None else True
        return self._with(self.part, _in_order(level + (point - start) * rows))

    def _choose(self, part: Part) -> None:
        self.part = part
        self.chosen.emit(part)

    def _finish(self) -> None:
        tool, sketch, points = self.tool, self.sketch, np.array(self._points).reshape(-1, 2)
        self.use_tool("")
        if sketch is None or len(np.unique(points[:, 0])) < 2:
            return
        line = _in_order(points)
        if tool == "water":
            part, sketch = Part(tool), replace(sketch, water=line)
        elif tool == "load":
            load = Load(
                float(line[0, 0]),
                float(line[-1, 0]),
                sketch.loads[-1].q if sketch.loads else _NEW_LOAD,
            )
            part, sketch = (
                Part(tool, len(sketch.loads)),
                replace(sketch, loads=(*sketch.loads, load)),
            )
        elif tool == "rock" and any(each.is_rock for each in sketch.strata):
            part = Part("layer", [each.is_rock for each in sketch.strata].index(True))
            sketch = sketch.with_stratum(part.number, top=line)
        else:
            # A new layer is like the soil until it is given a strength of its own.
            like = Sketch.usual(0, 0).strata[1] if tool == "rock" else sketch.strata[0]
            part = Part("layer", len(sketch.strata))
            sketch = replace(sketch, strata=(*sketch.strata, replace(like, top=line)))
        self.edited.emit(sketch)
        self._choose(part)


class Board(QWidget):
    """The canvas under its tools."""

    def __init__(self) -> None:
        super().__init__()
        self.canvas, self.bar = Canvas(), QHBoxLayout()
        titles = {
            "layer": (tr("Layer"), tr("Draw the top of a new layer or seam")),
            "rock": (tr("Bedrock"), tr("Draw the top of the bedrock")),
            "water": (tr("Water level"), tr("Draw the water table")),
            "load": (tr("Load"), tr("Click both ends of the load")),
        }
        self.tools = {name: text_button(title) for name, (title, _) in titles.items()}
        self.bar.setSpacing(2)
        for name, button in self.tools.items():
            button.setCheckable(True)
            button.setToolTip(titles[name][1])
            button.clicked.connect(lambda is_on, name=name: self._use(name * is_on))
            self.bar.addWidget(button)
        self.bar.addStretch()
        self.canvas.tool_changed.connect(self._show_tools)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self.bar)
        layout.addWidget(self.canvas, 1)

    def show_section(
        self, ground: Array | None, sketch: Sketch | None, outcome: Outcome | None
    ) -> None:
        self.canvas.show_section(ground, sketch, outcome)
        for name, button in self.tools.items():
            has_room = sketch is not None and {
                "layer": len(sketch.strata) < MOST_STRATA,
                "load": len(sketch.loads) < MOST_LOADS,
            }.get(name, True)
            button.setEnabled(ground is not None and has_room)

    def _use(self, tool: str) -> None:
        self.canvas.use_tool(tool)
        self.canvas.setFocus()

    def _show_tools(self) -> None:
        for name, button in self.tools.items():
            button.setChecked(name == self.canvas.tool)


def _in_order(points: Array) -> Array:
    """From left to right, and no two at the same x."""
    points = points[np.argsort(points[:, 0], kind="stable")]
    lean = 0.01 * np.arange(len(points))
    return np.column_stack([np.maximum.accumulate(points[:, 0] - lean) + lean, points[:, 1]])

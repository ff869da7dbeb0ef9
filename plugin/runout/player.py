"""A slide's particles over the map, played over time."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtCore import QElapsedTimer, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QSlider, QStyle, QToolButton, QWidget

from ...core.runout.particles_traces import FRAME_TIME
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.runout_styles import DEPOSIT_COLOURS, SLIDE_COLOUR
from ...gis.tables.table import Table
from ...stages.runout.slide import Slide
from ..maps.overlay import Overlay
from ..widgets import column, plain_label, row

_DOT = 4  # pixels


class Player(QWidget):
    # Play was pressed with no slide in hand.
    slide_wanted = pyqtSignal()
    # It has come to its last frame, or left it.
    ended = pyqtSignal()

    def __init__(self, overlay: Overlay) -> None:
        super().__init__()
        self._overlay, self._has_ended = overlay, True
        self.slide: Slide | None = None
        self.weak, self.strong = (
            overlay.band(colour, 255, 0) for colour in (DEPOSIT_COLOURS[0.5], SLIDE_COLOUR)
        )
        self.button, self.clock = QToolButton(), plain_label(wraps=False)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName(tr("Time since the release"))
        self.clock.setMinimumWidth(self.fontMetrics().horizontalAdvance("00.0 s "))
        self._timer, self._watch, self._first = QTimer(self), QElapsedTimer(), 0
        self._timer.setInterval(round(1000 * FRAME_TIME))
        self._timer.timeout.connect(self._advance)
        self.button.clicked.connect(self._toggle)
        self.slider.valueChanged.connect(self.draw)
        self.slider.actionTriggered.connect(self.pause)
        self.slider.sliderPressed.connect(self.pause)
        parts = row(self.button, self.slider, self.clock, stretched=self.slider)
        column(self, parts).setContentsMargins(0, 0, 0, 0)
        self.hold(None)

    @property
    def is_playing(self) -> bool:
        return bool(self._timer.isActive())

    @property
    def has_ended(self) -> bool:
        return bool(self.slider.value() == self.slider.maximum())

    def hold(self, slide: Slide | None) -> None:
        self.pause()
        self.slide = slide
        self.slider.setValue(0)
        self.slider.setMaximum(0 if slide is None else len(slide.traces.frames) - 1)
        self.slider.setEnabled(slide is not None)
        self.draw()

    def play(self) -> None:
        if self.has_ended:
            self.slider.setValue(0)
        self._first = self.slider.value()
        self._watch.start()
        self._timer.start()
        self._dress_button()

    def pause(self) -> None:
        self._timer.stop()
        self._dress_button()

    def draw(self) -> None:
        """At the end the deposit takes the particles' place."""
        slide = self.slide
        now = None if slide is None else slide.traces.frames[self.slider.value()]
        self.clock.setText("" if now is None else f"{now.time:.1f} s")
        if slide is None or now is None or self.has_ended:
            self.weak.reset()
            self.strong.reset()
        else:
            points, figure = slide.frame.from_metres(now.points), slide.reach.numbers
            is_strong = figure(f.DENSITY)[0] * now.speed**2 > figure(f.P1)[0]
            for band, rows in ((self.weak, ~is_strong), (self.strong, is_strong)):
                dots = QgsGeometry.fromMultiPointXY([QgsPointXY(*p) for p in points[rows].tolist()])
                shown: Table = slide.reach.with_geometries([dots], QgsWkbTypes.Type.MultiPoint)
                band.setIconSize(_DOT)
                self._overlay.fill(band, shown if rows.any() else None)
        if self._has_ended != self.has_ended:
            self._has_ended = self.has_ended
            self.ended.emit()

    def _toggle(self) -> None:
        if self.slide is None:
            self.slide_wanted.emit()
        elif self.is_playing:
            self.pause()
        else:
            self.play()

    def _advance(self) -> None:
        """By the clock, so that a slow map skips frames."""
        self.slider.setValue(self._first + round(self._watch.elapsed() / 1000 / FRAME_TIME))
        if self.has_ended:
            self.pause()

    def _dress_button(self) -> None:
        icons = QStyle.StandardPixmap
        icon = icons.SP_MediaPause if self.is_playing else icons.SP_MediaPlay
        text = tr("Pause") if self.is_playing else tr("Play the slide")
        self.button.setIcon(self.style().standardIcon(icon))
        self.button.setToolTip(text)
        self.button.setAccessibleName(text)

"""Long work off the window's thread, and errors in the message bar."""

from __future__ import annotations

import html
import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsTask
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton, QTextBrowser

from ..core.errors import CancelledError
from ..core.progress import Progress
from ..gis.errors import EXPECTED, explain
from ..gis.threads import outliving_the_thread

# What a running task needs must outlive a dock that is unloaded under it.
_UNFINISHED: list[Callable[..., None]] = []
_MOST_LINES = 8  # of a message; a longer one scrolls


class Messenger:
    """Shows text in the message bar, which would otherwise read it as HTML."""

    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar = bar

    def say(self, text: str) -> None:
        self._bar.pushMessage("Gake", html.escape(text), Qgis.MessageLevel.Info, 8)
        self._show_whole()

    def warn(self, text: str) -> None:
        self._bar.pushMessage("Gake", html.escape(text), Qgis.MessageLevel.Warning, 15)
        self._show_whole()

    def offer(
        self, text: str, answer: str, action: Callable[[], None], is_warning: bool = False
    ) -> None:
        """A message with a button. It takes the place of an earlier one with the same text."""
        for earlier in self._bar.items():
            if earlier.text() == html.escape(text):
                self._bar.popWidget(earlier)
        item, button = self._bar.createMessage("Gake", html.escape(text)), QPushButton(answer)
        button.clicked.connect(lambda: self.attempt(action))
        button.clicked.connect(button.hide)
        item.layout().addWidget(button)
        levels = Qgis.MessageLevel
        self._bar.pushWidget(item, levels.Warning if is_warning else levels.Info, 30)
        self._show_whole()

    def attempt(self, action: Callable[[], None]) -> None:
        with self.reporting():
            action()

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except EXPECTED as error:
            self.warn(explain(error))

    def _show_whole(self) -> None:
        """QGIS gives a message one line, however long it is."""
        item = self._bar.currentItem()
        view = None if item is None else item.findChild(QTextBrowser)
        if view is not None:
            fit = partial(_fit_to_text, view, view.styleSheet())
            view.document().documentLayout().documentSizeChanged.connect(lambda _: fit())
            fit()


def _fit_to_text(view: QTextBrowser, style: str) -> None:
    line = view.fontMetrics().lineSpacing()
    height = math.ceil(min(view.document().size().height(), (_MOST_LINES + 0.5) * line))
    if height > 2 * line:
        style += f" QTextEdit {{ min-height: {height}px; max-height: {height}px; }}"
    if style != view.styleSheet():
        view.setStyleSheet(style)


class Tasks:
    def __init__(self, messenger: Messenger) -> None:
        self.running: list[QgsTask] = []
        self.messenger = messenger

    def start(
        self, title: str, work: Callable[[Progress], Any], done: Callable[[Any], None]
    ) -> QgsTask:
        """`work` runs on another thread; `done` gets its result on the main one."""
        task = _Task(title, work)

        def finish(result: Any, error: Exception | None) -> None:
            if error is None:
                done(result)
            elif not isinstance(error, CancelledError):
                raise error

        self.watch(task, task.executed, finish)
        return task

    def watch(self, task: QgsTask, signal: Any, finish: Callable[..., None]) -> None:
        """Start a task, and call `finish` with its signal unless it has been abandoned."""

        def finished(*outcome: Any) -> None:
            _UNFINISHED.remove(finished)
            if task in self.running:
                self.running.remove(task)
                self.messenger.attempt(lambda: finish(*outcome))

        _UNFINISHED.append(finished)
        signal.connect(finished)
        self.running.append(task)
        QgsApplication.taskManager().addTask(task)

    def abandon(self) -> None:
        """Stop everything, and ignore its results."""
        for task in list(self.running):
            self.drop(task)

    def drop(self, task: QgsTask | None) -> None:
        """The same for one task, which may have ended long ago."""
        if task is not None and task in self.running:
            self.running.remove(task)
            task.cancel()


class _Task(QgsTask):
    executed = pyqtSignal(object, object)

    def __init__(self, title: str, work: Callable[[Progress], Any]) -> None:
        super().__init__(title, QgsTask.Flag.CanCancel)
        self._work = work
        self._outcome: tuple[Any, Exception | None] = None, CancelledError()

    def run(self) -> bool:
        try:
            with outliving_the_thread():
                self._outcome = self._work(self._progress), None
        except Exception as error:
            self._outcome = None, error
        return self._outcome[1] is None

    def finished(self, result: bool) -> None:
        self.executed.emit(*self._outcome)

    def _progress(self, share: float) -> None:
        if self.isCanceled():
            raise CancelledError
        self.setProgress(100 * share)

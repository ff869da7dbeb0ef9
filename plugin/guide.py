"""The guide and the method's pages in a window of their own, from the plugin's files."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QSize, Qt, QUrl
from qgis.PyQt.QtGui import QImage, QTextCursor, QTextTable
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QTextBrowser, QWidget

from ..gis.about import ROOT
from ..gis.i18n import later, tr
from .widgets import column, row, tool_button

_WIDEST_PICTURE = 820  # pixels
# A file's name is translated too, to its twin in that language.
_PAGES = (
    (later("User guide"), later("guide.md")),
    (later("Method: slopes, forces and zones"), later("method.md")),
    (later("Method: faces, screening and buildings"), later("screening.md")),
    (later("Limits of the results"), later("limits.md")),
    (later("Validation"), later("validation.md")),
    (later("Glossary"), "glossary.md"),
)


def anchor_of(heading: str) -> str:
    """As GitHub makes it.

    >>> anchor_of("Forces (Notice 332)"), anchor_of("下端と上端")
    ('forces-notice-332', '下端と上端')
    """
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        found = super().loadResource(kind, name)
        picture = QImage.fromData(found) if name.path().endswith(".png") and found else QImage()
        if picture.width() <= _WIDEST_PICTURE:
            return found
        return picture.scaledToWidth(_WIDEST_PICTURE, Qt.TransformationMode.SmoothTransformation)

    def pad_tables(self) -> None:
        """Qt leaves no room in a cell, so that neighbouring figures run together."""
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setCellPadding(4)
                look.setCellSpacing(0)
                table.setFormat(look)

    def show_heading(self, anchor: str) -> None:
        """Qt gives the headings of Markdown no anchors."""
        block = self.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                # From the end, so that the heading comes to the top.
                self.moveCursor(QTextCursor.MoveOperation.End)
                self.setTextCursor(QTextCursor(block))
                return
            block = block.next()


class Guide(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("User guide"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.browser = _Browser()
        self.browser.setOpenExternalLinks(True)
        self.pages = QComboBox()
        for title, file in _PAGES:
            self.pages.addItem(tr(title), tr(file))
        self.pages.activated.connect(self._open)
        self.browser.sourceChanged.connect(self._follow)
        self._open(0)
        back = tool_button("/mActionArrowLeft.svg", tr("Back"), self.browser.backward)
        back.setEnabled(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        top = row(back, self.pages)
        top.addStretch()
        column(self, top, self.browser)
        self.resize(QSize(_WIDEST_PICTURE + 50, 800).boundedTo(self.screen().availableSize() * 0.9))

    def _open(self, index: int) -> None:
        self.browser.setSource(QUrl.fromLocalFile(str(ROOT / "docs" / self.pages.itemData(index))))

    def _follow(self, source: QUrl) -> None:
        self.pages.setCurrentIndex(self.pages.findData(Path(source.path()).name))
        self.browser.pad_tables()
        if source.hasFragment():
            self.browser.show_heading(source.fragment())

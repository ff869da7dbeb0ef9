"""Translation. All strings share one context, which scripts/translations.py extracts."""

from __future__ import annotations

from functools import cache

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..core.statuses import later as later
from .about import ROOT

CONTEXT = "gake"


def tr(text: str) -> str:
    # Bytes, because PyQt5 would otherwise insist on ASCII.
    return str(QCoreApplication.translate(CONTEXT, text.encode()))


@cache
def in_every_language(text: str) -> tuple[str, ...]:
    """English first. A colleague's table may be in another language than this QGIS."""
    translated = (each.translate(CONTEXT, text.encode()) for each in _catalogues())
    return (text, *filter(None, translated))


@cache
def _catalogues() -> list[QTranslator]:
    loaded = [(QTranslator(), file) for file in sorted((ROOT / "i18n").glob("gake_*.qm"))]
    return [translator for translator, file in loaded if translator.load(str(file))]


def install_translator(language: str | None = None) -> QTranslator | None:
    """Install the catalogue for a language, by default QGIS's, if there is one."""
    # The window's language, which `qgis --lang` sets, is not known outside the desktop.
    window = (
        QgsApplication.instance().translation() if QgsApplication.platform() == "desktop" else ""
    )
    language = (language or window or QgsApplication.locale() or "en")[:2].lower()
    translator = QTranslator()
    if not translator.load(str(ROOT / "i18n" / f"gake_{language}.qm")):
        return None
    QCoreApplication.installTranslator(translator)
    return translator

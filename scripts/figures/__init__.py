"""Draws the figures of the method pages in both languages, from Gake's own results."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication

from ...gis.about import ROOT
from ...gis.i18n import install_translator
from ...report.drawing.charts import save_picture
from . import faces, profiles, wall, zones
from .drafting import WIDTH

# Each computes in a folder, and returns its height in pixels and what draws it.
FIGURES = {
    "slope": profiles.slope,
    "zones": zones.zones,
    "steps": profiles.steps,
    "faces": faces.faces,
    "wall": wall.wall,
}


def draw_figures(images: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        figures = {name: figure(Path(folder)) for name, figure in FIGURES.items()}
    for language in ("en", "ja"):
        translator = install_translator(language)

        def say(english: str, japanese: str, language: str = language) -> str:
            return japanese if language == "ja" else english

        try:
            for name, (height, draw) in figures.items():
                path = images / f"{name}.{language}.png"
                save_picture(path, WIDTH, height, partial(draw, say), zoom=1)
        finally:
            if translator is not None:
                QCoreApplication.removeTranslator(translator)


def main() -> None:
    draw_figures(ROOT / "docs" / "images")

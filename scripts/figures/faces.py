"""From the ground to a face, its lines, its sections and their zones."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QImage

from ...core.arrays import Array
from ...core.notice import STEEP_ANGLE
from ...core.stability.infinite import slope_angle
from ...gis.fields.survey import EDGE, TOE
from ...gis.i18n import tr
from ...report.drawing.pen import BLUE, BROWN, GREY, INK, Pen
from .. import hamlet
from ..terrain import line_layer, write_dem
from .drafting import TEXT, Figure, Say, Sheet, run, vertices

_HALF, _SCALE, _PANEL = 130, 1.9, (344, 220)  # m, pixels to a metre, pixels
_STEEP = np.array([120, 190, 110])


def _picture(colours: Array) -> QImage:
    rows, columns, _ = colours.shape
    data = colours.astype(np.uint8).tobytes()
    return QImage(data, columns, rows, 3 * columns, QImage.Format.Format_RGB888).copy()


def faces(folder: Path) -> Figure:
    dem = write_dem(folder / "hamlet.tif", hamlet.ground, half=_HALF)
    east = np.linspace(-78, 78, 8)
    rough = np.column_stack([east, hamlet.foot(east) - 6])
    lines, edges = run("sectionsalongline", ["OUTPUT", "EDGES"], INPUT=line_layer([rough]), DEM=dem)
    sections, zones = run("assess", ["SECTIONS", "ZONES"], INPUT=lines.to_layer(), DEM=dem)
    shaded = gdal.DEMProcessing("", dem, "hillshade", format="MEM", altitude=55, azimuth=290)
    grey = (70 + 0.8 * shaded.ReadAsArray()[1:-1, 1:-1, None].repeat(3, 2)).clip(0, 255)
    is_steep = slope_angle(gdal.Open(dem).ReadAsArray(), np.diag([1, -1])) >= STEEP_ANGLE
    plain = _picture(grey)
    tinted = _picture(np.where(is_steep[..., None], grey * _STEEP / 215, grey).clip(0, 255))

    def draw_lines(sheet: Sheet) -> None:
        for shape, edge in zip(edges.geometries or [], edges.texts(EDGE)):
            for part in shape.asGeometryCollection():
                sheet.line(vertices(part), BLUE if edge == TOE else BROWN, 2)

    def draw(say: Say, pen: Pen, _: QRectF) -> None:
        titles = (
            say("Ground of 30° or more, and a rough line", "傾斜30°以上の地形と、概略の下端線"),
            say("The face's toe and crest lines", "斜面の下端線と上端線"),
            say("Sections from toe to crest", "下端から上端への測線"),
            say("The zones join the sections", "測線を結んだ区域"),
        )
        pen.painter.setRenderHint(pen.painter.RenderHint.SmoothPixmapTransform)
        for number, title in enumerate(titles):
            row, column = divmod(number, 2)
            rect = QRectF(3 + 350 * column, 24 + (_PANEL[1] + 28) * row, *_PANEL)
            sheet = Sheet(pen, (rect.center().x(), rect.center().y() - 6), _SCALE)
            pen.text((rect.left(), rect.top() - 12), f"{number + 1}  {title}", TEXT, bold=True)
            with pen.clipped(rect):
                corner, side = sheet.at((1 - _HALF, _HALF - 1)), (2 * _HALF - 2) * _SCALE
                pen.painter.drawImage(QRectF(*corner, side, side), plain if number else tinted)
                if number == 0:
                    sheet.line(rough, INK, 1.5, dashed=True)
                    sheet.dimension((-82, -54), (-32, -54), "50 m")
                if number == 3:
                    sheet.zones(zones, 220)
                for shape in (sections.geometries or []) * (number > 1):
                    sheet.line(vertices(shape), INK, 1)
                if number in (1, 2):
                    draw_lines(sheet)
                if number == 1:
                    entries = [(tr("Crest line"), BROWN, "line"), (tr("Toe line"), BLUE, "line")]
                    pen.legend((rect.right() - 4, rect.bottom() - 38), entries, TEXT)
            pen.box(rect, "#ffffff", 0, GREY)

    return 2 * (_PANEL[1] + 28), draw

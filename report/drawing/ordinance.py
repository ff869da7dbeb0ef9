"""Land that a cliff ordinance restricts: on a section, and round a building."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QPainterPath

from ...core.arrays import Array, dot, length, take, unit
from ...core.notice import tan
from ...core.ordinance.footing import FOOTING_ANGLE
from ...core.ordinance.rules import Ordinance
from ...core.progress import silent
from ...gis.fields import ordinance as o
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.polygons import cover
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.table import Table
from ...stages.ordinance.buildings import Check, Cliffs, Nearest, corners_of
from ..cad.contours import contours
from ..cad.points import rings
from .pen import BLUE, BROWN, GREEN, GREY, INK, RED, SOIL_COLOUR, Pen, known_pieces, polygon, shade
from .plot import Plot, round_step
from .section_view import SectionView

_PIXELS_PER_METRE = 96 / 0.0254  # on paper
_SCALES = np.array([100, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000, 2500, 5000, 10_000])
_CONTOUR, _HOUSE = "#b39b88", "#546e7a"


def draw_setbacks(pen: Pen, plot: Plot, view: SectionView, cliffs: Table, frame: Frame) -> None:
    """Over a section's drawing. `cliffs` are from `measure_cliffs`, and `frame` is the view's."""
    toe_x, crest_x = dot(frame.to_metres(line_ends(cliffs)) - view.origin, view.downhill).T
    rows = zip(toe_x, np.sign(toe_x - crest_x), cliffs.numbers(o.BELOW), cliffs.numbers(o.ABOVE))
    with pen.clipped(plot.rect):
        for number, (toe, way, below, above) in enumerate(r for r in rows if np.isfinite(r[2])):
            _restricted(pen, plot, toe - way * above, toe + way * below, 0)
            y = plot.rect.bottom() - 20 - 12 * (number % 3)
            for reach in (way * below, -way * above):
                start, end = plot.at([toe, toe + reach], 0)[:, 0]
                _dimension(pen, (start, y), (end, y), f"{abs(reach):.1f} m", o.COLOUR)


def draw_plan(pen: Pen, rect: QRectF, check: Check, dem: Dem, rule: Ordinance) -> int:
    """Returns the scale."""
    corners, shown = corners_of(check.shape), []
    if check.shown is not None and check.cliffs is not None:
        shown = [(side, take(check.cliffs, side.cliff)) for side in (check.shown, *check.others)]
    points = [corners - 8, corners + 8]
    points += [np.array([cliff.toe, side.origin]) for side, cliff in shown]
    low, high = np.concatenate(points).min(axis=0), np.concatenate(points).max(axis=0)
    size = np.array([rect.width(), rect.height()])
    scale = _scale(1.25 * (high - low) + 6, size)
    per_metre, centre = _PIXELS_PER_METRE / scale, (low + high) / 2

    def on_page(places: Any) -> Array:
        middle = [rect.center().x(), rect.center().y()]
        return np.asarray((places - centre) * [per_metre, -per_metre] + middle)

    box = centre + np.outer([-0.5, 0.5], size / per_metre)
    interval, lines = contours(dem, dem.frame.metric_crs, [box], silent)
    legend = [(tr("Building"), _HOUSE, "box"), (tr("Restricted land"), o.COLOUR, "box")]
    legend += [(tr("Toe"), BLUE, "line"), (tr("Crest"), GREEN, "line")]
    legend.append((tr("Contours every {step:g} m").format(step=interval), _CONTOUR, "line"))
    with pen.clipped(rect):
        for height, line in lines:
            is_index = round(height / interval) % 5 == 0
            pen.line(on_page(line), _CONTOUR, 0.7 if is_index else 0.35)
            if is_index and len(line) > 4:
                pen.text(on_page(line[len(line) // 2]), f"{height:g}", 7, BROWN, 0.5, backed=True)
        if check.cliffs is not None:
            cliffs = take(check.cliffs, np.isfinite(check.cliffs.below))
            land = cover(list(cliffs.limits(rule).rings()))
            _area(pen, land, on_page, o.COLOUR, 45)
            for ends, colour in ((cliffs.toe, BLUE), (cliffs.crest, GREEN)):
                for x, y in on_page(ends):
                    pen.box(QRectF(x - 0.9, y - 0.9, 1.8, 1.8), colour)
        _area(
            pen,
            check.shape.buffer(0.01 if len(corners) > 2 else 4 / per_metre, 4),
            on_page,
            _HOUSE,
            150,
        )
        legend += [(tr("Section"), INK, "line")] * bool(shown)
        for number, (side, cliff) in enumerate(shown, 1):
            face = on_page(np.array([cliff.toe, cliff.crest]))
            pen.line(face, INK, 1.2)
            ends = on_page(np.array([side.origin, _wall_nearest(check, side.origin)]))
            _dimension(pen, ends[0], ends[1], f"{side.away:.2f} m", RED)
            if check.others:
                up = unit(face[1] - face[0])
                at = face[0] + up * min(float(length(face[1] - face[0])) / 2, 20)
                aside = np.array([-up[1], up[0]]) * 14
                pen.text(at + aside, f"({number})", 11, anchor=0.5, bold=True, backed=True)
    pen.legend((rect.right() - 4, rect.bottom() - 12 * len(legend) - 6), legend)
    bar, corner = round_step(60 / per_metre), np.array([rect.left() + 14, rect.bottom() - 12])
    _dimension(pen, corner, corner + np.array([bar * per_metre, 0]), f"{bar:g} m", INK)
    north = np.array([rect.right() - 18, rect.top() + 22])
    pen.arrow(north + np.array([0, 26]), north, INK, 1.2)
    pen.text(north - [0, 8], "N", 11, anchor=0.5, bold=True)
    pen.box(rect, "#ffffff", 0, GREY)
    return scale


def draw_section(
    pen: Pen, rect: QRectF, check: Check, cliff: Cliffs, nearest: Nearest, dem: Dem
) -> int:
    """Downhill to the right. The building stands at its shortest distance. Returns the scale."""
    downhill, run = unit(cliff.toe - cliff.crest), float(length(cliff.crest - cliff.toe))
    below, above = np.where(
        np.isnan(cliff.below), (cliff.widest_below, cliff.widest_above), (cliff.below, cliff.above)
    )
    origin, way = float(dot(nearest.origin - cliff.toe, downhill)), -1 if nearest.is_above else 1
    depth = float(np.ptp(dot(corners_of(check.shape), downhill)))
    house = origin + way * (nearest.away + np.array([0, depth]))
    span = np.array([min(-above, *house), max(below, *house)])
    x = span.mean() + np.ptp(span) * np.linspace(-2.5, 2.5, 2000)
    ground = DemGround(dem, dem.frame)
    z = ground.heights(cliff.toe + downhill * x[:, None])
    toe_z = float(np.nan_to_num(cliff.toe_z, nan=np.nan_to_num(np.interp(0, x, z))))
    floor = float(ground.heights(_wall_nearest(check, nearest.origin)))
    floor = toe_z + cliff.height * nearest.is_above if np.isnan(floor) else floor
    levels = np.array([min(toe_z, floor), max(toe_z + cliff.height, floor + 3)])
    size = np.array([rect.width() - 48, rect.height() - 31])
    scale = _scale(np.array([np.ptp(span), np.ptp(levels)]), size - [50, 80])
    half = size / 2 * scale / _PIXELS_PER_METRE
    middle = np.array([span.mean(), levels.mean() - 12 * scale / _PIXELS_PER_METRE])
    x_range, z_range = zip(middle - half, middle + half)
    plot = Plot(rect, x_range, z_range)
    plot.draw_axes(pen, tr("Distance from the toe (m)"), tr("Elevation (m)"))
    toe, crest = plot.at([0, -run], [toe_z, toe_z + cliff.height])
    with pen.clipped(plot.rect):
        for piece in known_pieces(plot.at(x, z)):
            base = [(each, plot.rect.bottom()) for each in piece[[-1, 0], 0]]
            pen.shape([*piece, *base], SOIL_COLOUR, 200)
            pen.line(piece, BROWN)
        _restricted(pen, plot, -above, below, 45)
        (near, bottom), (far, top) = plot.at(house, [floor, floor + 3])
        pen.box(QRectF(near, top, far - near or 2, bottom - top), _HOUSE, 150, _HOUSE)
        pen.text(((near + far) / 2, top - 7), tr("Building"), 9, anchor=0.5)
        pen.line([toe, crest], INK, 1.2)
        pen.line([crest, (crest[0], toe[1]), toe], INK, 0.6, dashed=True)
        if nearest.footing is not None:
            end = max(-house.min(), run)
            line = plot.at([0, -end], [toe_z, toe_z + end * float(tan(FOOTING_ANGLE))])
            pen.line(line, RED, 0.8, dashed=True)
            pen.text(line[0] + [-46, -9], f"{FOOTING_ANGLE:g}°", 9, RED, 0.5)
        at = crest[0] - 4, (toe[1] + crest[1]) / 2
        pen.text(at, f"H = {cliff.height:.2f} m", 10, anchor=1, backed=True)
        for end, name, colour in ((toe, tr("Toe"), BLUE), (crest, tr("Crest"), GREEN)):
            pen.dot(end, colour, 3.5)
            pen.text((end[0] + 4, end[1] - 8), name, 9)
        start, low = plot.at(origin, 0)[0], plot.rect.bottom()
        pen.line([(start, toe[1]), (start, low - 8)], INK, 0.5)
        pen.line([(near, bottom), (near, low - 26)], RED, 0.5)
        distances = [(tr("Building"), nearest.away, RED), (tr("Limit"), nearest.needed, o.COLOUR)]
        for (name, metres, colour), y in zip(distances, (30, 12)):
            end = plot.at(origin + way * metres, 0)[0]
            _dimension(pen, (start, low - y), (end, low - y), f"{name} {metres:.2f} m", colour)
    return scale


def _scale(metres: Array, pixels: Array) -> int:
    least = (metres * _PIXELS_PER_METRE / pixels).max()
    return int(_SCALES[min(np.searchsorted(_SCALES, least), len(_SCALES) - 1)])


def _wall_nearest(check: Check, to: Array) -> Array:
    wall = check.shape.nearestPoint(QgsGeometry.fromPointXY(QgsPointXY(*to))).asPoint()
    return np.array([wall.x(), wall.y()])


def _restricted(pen: Pen, plot: Plot, start: float, end: float, alpha: int) -> None:
    left, right = edges = np.sort(plot.at([start, end], 0)[:, 0])
    pen.box(QRectF(left, plot.rect.top(), right - left, plot.rect.height()), o.COLOUR, alpha)
    for x in edges:
        pen.line([(x, plot.rect.top()), (x, plot.rect.bottom())], o.COLOUR, 1.2, dashed=True)


def _dimension(pen: Pen, start: Any, end: Any, text: str, colour: str) -> None:
    middle = (np.asarray(start) + end) / 2
    if length(np.subtract(end, start)) > 12:
        pen.arrow(middle, start, colour, 0.8)
        pen.arrow(middle, end, colour, 0.8)
    if text:
        pen.text(middle - [0, 8], text, 9, colour, 0.5, backed=True)


def _area(pen: Pen, shape: QgsGeometry, on_page: Any, colour: str, alpha: int) -> None:
    path = QPainterPath()
    for ring, _ in rings(shape):
        path.addPolygon(polygon(on_page(ring)))
        path.closeSubpath()
    pen.stroke(colour, 1.0)
    pen.painter.setBrush(shade(colour, alpha))
    pen.painter.drawPath(path)

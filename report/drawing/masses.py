"""Masses in three dimensions: their plan, and a section through one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Array
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.geometry.frame import Frame
from ...gis.geometry.polygons import in_frame, polygons_of
from ...gis.i18n import tr
from ...gis.styles import SAFETY_COLOURS, safety_classes
from ...gis.tables.table import Table
from ...stages.stability.columns.site import recorded_section, slide_line
from .pen import BLUE, BROWN, GREY, INK, RED, SOIL_COLOUR, Pen, known_pieces
from .plot import Plot

_MARGIN = 8.0  # m round a plan


def plan_of(rect: QRectF, masses: Table, frame: Frame, lines: Array) -> Plot:
    """One that holds the masses and some lines, (n, 2, 2) in the frame's metres."""
    rings = [ring for shape in in_frame(masses, frame) for ring in _rings(shape)]
    points = np.vstack([*rings, lines.reshape(-1, 2)])
    low, high = np.nanmin(points, axis=0) - _MARGIN, np.nanmax(points, axis=0) + _MARGIN
    return Plot(rect, (low[0], high[0]), (low[1], high[1]), to_scale=True, left=52)


def draw_plan(
    pen: Pen,
    plot: Plot,
    masses: Table,
    frame: Frame,
    lines: Array,
    contours: Sequence[tuple[float, Array]],
    cut_row: int,
) -> None:
    """The arrow is the line of the section through `cut_row`, and the way that mass slides."""
    plot.draw_axes(pen, tr("Easting (m)"), tr("Northing (m)"))
    fs, shapes = masses.numbers(s.FS), in_frame(masses, frame)
    with pen.clipped(plot.rect):
        for height, line in contours:
            pen.line(plot.points(line), BROWN, 0.25 if height % 5 else 0.7)
        for ends in lines:
            pen.line(plot.points(ends), INK, 0.7, dashed=True)
        for shape, kind in zip(shapes, safety_classes(fs)):
            for ring in _rings(shape):
                pen.shape(plot.points(ring), SAFETY_COLOURS[kind], 150, INK)
        if (section := recorded_section(masses, cut_row)) and not shapes[cut_row].isEmpty():
            tail, tip = plot.points(slide_line(masses, cut_row, frame, section.x[[0, -1]]))
            pen.arrow(tail, tip, BLUE)
        for shape, rank, value in zip(shapes, masses.texts(RANK), fs):
            if not shape.isEmpty():
                at = shape.centroid().asPoint()
                text = f"#{rank}  {value:.2f}"
                pen.text(plot.at(at.x(), at.y()), text, 9, anchor=0.5, bold=True, backed=True)


def draw_mass_section(pen: Pen, rect: QRectF, masses: Table, row: int) -> None:
    section = recorded_section(masses, row)
    if section is None:
        return
    x, ground, slip = section
    rock, water = (ground - masses.numbers(each)[row] for each in (s.COVER, s.WATER))
    low, high = np.nanmin([ground, slip]) - 2, np.nanmax(ground) + 1
    plot = Plot(rect, (x[0], x[-1]), (low, high), to_scale=True)
    plot.draw_axes(pen, tr("Distance along the slide (m)"), tr("Elevation (m)"))
    key = [(tr("Slip surface"), RED, "line")]
    with pen.clipped(plot.rect):
        for piece in known_pieces(np.column_stack([x, ground, slip])):
            pen.shape(plot.points([*piece[:, :2], *piece[::-1, ::2]]), SOIL_COLOUR)
        for heights, name, colour in ((rock, tr("Bedrock"), GREY), (water, tr("Water"), BLUE)):
            if np.isfinite(heights).any():
                pen.line(plot.at(x, heights), colour, 1, dashed=True)
                key.append((name, colour, "dash"))
        pen.line(plot.at(x, ground), INK, 1.3)
        pen.line(plot.at(x, slip), RED, 1.6)
    pen.legend((plot.rect.right() - 3, plot.rect.top() + 3), key)
    title = f"#{masses.texts(RANK)[row]}  Fs = {masses.numbers(s.FS)[row]:.2f}"
    pen.text((plot.rect.left() + 4, plot.rect.bottom() - 10), title, 10, RED, backed=True)


def _rings(shape: QgsGeometry) -> list[Array]:
    polygons = polygons_of(shape)
    parts = [] if polygons.isEmpty() else polygons.asMultiPolygon()
    return [np.array([(each.x(), each.y()) for each in part[0]]) for part in parts]

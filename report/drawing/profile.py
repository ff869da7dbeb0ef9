"""A section: the ground with its toe, crest and zones, and the forces over distance."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF

from ...core import notice
from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.fields.walls import AS_BUILT, AS_PLANNED
from ...gis.i18n import tr
from ...gis.styles import WORKS_COLOURS, ZONE_COLOURS
from .pen import BLUE, BROWN, GREEN, INK, SOIL_COLOUR, Pen, known_pieces
from .plot import Plot
from .section_view import SectionView

_LEVELS = ("yellow", "red", "red_moving", "red_deposit")


def draw_ground(pen: Pen, rect: QRectF, view: SectionView, x_title: str) -> Plot:
    known = view.z[np.isfinite(view.z)]
    low, high = known.min(), known.max()
    margin = 0.16 * max(high - low, 5)
    plot = Plot(rect, (view.x[0], view.x[-1]), (low - 1.5 * margin, high + margin), to_scale=True)
    plot.draw_axes(pen, x_title, tr("Elevation (m)"))
    with pen.clipped(plot.rect):
        for piece in known_pieces(plot.at(view.x, view.z)):
            floor = [(x, plot.rect.bottom()) for x in piece[[-1, 0], 0]]
            pen.shape(np.vstack([piece, floor]), SOIL_COLOUR, 200)
            pen.line(piece, BROWN, 1.0, dashed=not view.has_ground)
        if view.is_zoned:
            _draw_bands(pen, plot, view)
        _draw_slope(pen, plot, view)
        if (wall := view.wall_foot) is not None:
            draw_wall_mark(pen, plot.at(*wall), 9)
        draw_works(pen, view, plot.at, plot.rect.topLeft(), 9)
    return plot


def draw_works(
    pen: Pen, view: SectionView, at: Callable[[Any, Any], Array], corner: QPointF, size: int
) -> None:
    """Slope works and a planned wall on the ground, and red before and after from `corner`."""
    for is_planned, points in view.works():
        line, colour = at(*points.T) + np.array([1.5, -1.5]), WORKS_COLOURS[is_planned]
        for piece in known_pieces(line):
            pen.line(piece, colour, 3, dashed=is_planned)
            name = tr("Planned slope works") if is_planned else tr("Existing slope works")
            pen.text(piece[len(piece) // 4] + np.array([8, -2]), name, size, colour)
    if (wall := view.planned_wall_foot) is not None:
        foot = at(*wall)
        pen.line([foot, foot - [0, 2 * size]], WORKS_COLOURS[1], 2.5, dashed=True)
        pen.text(foot - [-4, 2 * size + 2], tr("Planned catch wall"), size, WORKS_COLOURS[1])
    before, y = f"{min(view.value(f.RED), view.value(f.CUT)):.2f} m", corner.y()
    for (height, reach, _, fall), text in (
        (AS_BUILT, tr("Existing works: H {left:.2f} m, red {before} → {after}")),
        (AS_PLANNED, tr("Planned works: H {left:.2f} m, red {before} → {after}")),
    ):
        if np.isfinite(left := view.value(height)):
            after = f"{view.value(reach):.2f} m" if notice.is_steep(left, 45.0) else tr("no red")
            said = text.format(left=left, before=before, after=after)
            pen.text((corner.x() + 4, y := y + size + 2), said, size, backed=True)
            if view.value(fall) > left + 0.005:
                said = tr("Debris falls {fall:.2f} m to the toe").format(fall=view.value(fall))
                pen.text((corner.x() + 4 + size, y := y + size + 2), said, size, backed=True)
            before = after


def draw_wall_mark(pen: Pen, foot: Array, size: int) -> None:
    """Not to scale: a section knows the wall's place alone."""
    pen.line([foot, foot - [0, 2 * size]], INK, 2.5)
    pen.text(foot - [-4, 2 * size + 2], tr("Catch wall"), size)


def draw_forces(pen: Pen, rect: QRectF, view: SectionView) -> Plot:
    """Only for a section that has a zone."""
    height, angle, debris = view.value(f.HEIGHT), view.value(f.ANGLE), view.debris
    red = view.value(f.RED)
    x = np.linspace(0, max(1.5 * red, 6), 60)
    fsm = notice.moving_force(height, angle, x, debris)
    hsa = notice.deposit_height(angle, x, debris)
    fsa, p1 = notice.deposit_force(hsa, debris), notice.moving_capacity(debris.hsm_m)
    plot = Plot(rect, (0, x[-1]), (0, 1.1 * max(fsm.max(), fsa.max(), 2.5 * float(p1))))
    plot.draw_axes(pen, f.DISTANCE.alias, "kN/m²")
    curves = [
        ("Fsm", BLUE, "line", fsm),
        ("P1", BLUE, "dash", p1),
        ("Fsa", GREEN, "line", fsa),
        ("W1", GREEN, "dash", notice.deposit_capacity(hsa)),
    ]
    with pen.clipped(plot.rect):
        drawn = next((end - view.toe_x for zone, _, end in view.bands() if zone == "red"), 0)
        _band(pen, plot, 0, drawn, plot.rect.top(), plot.rect.height(), "red", 35)
        if view.value(f.WALL) < red:
            at = plot.at(view.value(f.WALL), 0)[0]
            pen.line([(at, plot.rect.bottom()), (at, plot.rect.top())], INK, 1.5)
            pen.upright_text((at + 7, plot.rect.center().y()), tr("Catch wall"))
        for _, colour, kind, values in curves:
            pen.line(plot.at(x, values), colour, 1.0, kind == "dash")
    pen.legend((plot.rect.right() - 2, plot.rect.top() + 2), [curve[:3] for curve in curves])
    return plot


def _draw_bands(pen: Pen, plot: Plot, view: SectionView) -> None:
    for zone, start, end in view.bands():
        level = _LEVELS.index(zone)
        if level < 2:
            _band(pen, plot, start, end, plot.rect.top(), plot.rect.height(), zone, 40)
            text = f"{tr('Red') if level else tr('Yellow')} {end - view.toe_x:.1f} m"
            _note(pen, plot, 3 - level, text)
        _band(pen, plot, start, end, plot.rect.bottom() - 3 * (level + 1), 3, zone, 255)
    for zone, start, end in view.planned_bands():
        _band(pen, plot, start, end, plot.rect.bottom() - 15, 2, zone, 255)


def _note(pen: Pen, plot: Plot, line: int, text: str) -> None:
    """In the sky over the toe, which is empty."""
    pen.text((plot.rect.right() - 4, plot.rect.top() + 9 + 12 * line), text, 10, anchor=1)


def _band(
    pen: Pen, plot: Plot, start: float, end: float, top: float, height: float, zone: str, alpha: int
) -> None:
    left, right = plot.at([start, end], 0)[:, 0]
    pen.box(QRectF(left, top, right - left, height), ZONE_COLOURS[zone], alpha)


def _draw_slope(pen: Pen, plot: Plot, view: SectionView) -> None:
    toe, crest = plot.at([view.toe_x, view.crest_x], view.end_heights)
    if not np.isfinite(toe + crest).all():
        return
    pen.line([toe, crest], INK, 1.0, dashed=not view.is_zoned)
    if view.is_zoned:
        pen.line([crest, (crest[0], toe[1]), toe], INK, 0.6, dashed=True)
        _note(pen, plot, 0, f"H = {view.value(f.HEIGHT):.2f} m")
        _note(pen, plot, 1, f"θu = {view.value(f.ANGLE):.2f}°")
    for at, name in ((toe, tr("Toe")), (crest, tr("Crest"))):
        pen.dot(at, INK, 4)
        pen.text((at[0] + 3, at[1] - 8), name, 9)

"""Cross-sections, full size and dimensioned, in a row for each site."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.notice import tan
from ...core.progress import Progress, silent
from ...core.terrain.measure import MAX_SECTION_LENGTH
from ...gis.fields import sections as f
from ...gis.fields.zones import zone_label
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import must_be_seen, status_label
from ...gis.tables.table import Table
from ...stages.zones.zoning import section_names
from ..contents import Site
from ..drawing.plot import round_step
from ..drawing.section_view import SectionView
from . import dxf
from .dxf import GRID, LABELS, SECTIONS, WALL, ZONE_LAYERS, Drawing, Layer

GROUND = Layer("GAKE_GROUND", dxf.GREEN)
ASSUMED = Layer("GAKE_GROUND_ASSUMED", dxf.GREEN, dashed=True)
DIMENSIONS = Layer("GAKE_DIMENSIONS", dxf.BLACK)
_PAPER = 0.38  # m, an A3 sheet
_ACROSS = 4
# In letters: the space between two sections, and between two rows of dimensions.
_GAP, _ROW = 18, 3.2


def write_profiles(
    path: Path,
    sites: Sequence[Site],
    rest: Table | None,
    dem: Dem | None,
    progress: Progress = silent,
) -> None:
    """`rest` has the rows that are in no site."""
    views = []
    for number, site in enumerate(sites):
        progress(0.5 * number / len(sites))
        views.append(list(_views(site, dem)))
    views.append([] if rest is None else list(_without_lines(rest)))
    widths = [float(np.ptp(view.x)) for site in views for _, view in site]
    drawing = Drawing(dxf.plot_scale(max(widths, default=0.0), _PAPER))
    rows = [site[at : at + _ACROSS] for site in views for at in range(0, len(site), _ACROSS)]
    top, gap = 0.0, _GAP * drawing.letter
    for number, row in enumerate(rows):
        progress(0.5 + 0.5 * number / len(rows))
        levels = [_levels(view, drawing) for _, view in row]
        # Whole metres, so that heights and distances can be read from the coordinates.
        left, base = 0.0, np.floor(top - max(each[-1] - each[0] for each in levels))
        for (title, view), each in zip(row, levels):
            origin = np.array([np.ceil(left + view.toe_x - view.x[0]), base])
            _Section(drawing, view, origin - [view.toe_x, each[0]], each).draw(title)
            left += max(np.ptp(view.x), 45 * drawing.letter) + gap
        top = base - gap - 4 * _ROW * drawing.letter
    legend = [(GROUND, tr("Ground")), (ASSUMED, tr("Ground drawn from H and θu alone"))]
    legend += [(SECTIONS, tr("Line from toe to crest")), (WALL, tr("Catch wall"))]
    legend += [(layer, zone_label(zone)) for zone, layer in ZONE_LAYERS.items()]
    legend += dxf.works_legend()
    drawing.notes(tr("Cross-sections"), [], legend)
    drawing.save(path)


def _views(site: Site, dem: Dem | None) -> Iterator[tuple[str, SectionView]]:
    ground = None if dem is None else DemGround(dem, site.frame)
    for row, (name, ends) in enumerate(zip(section_names(site.sections), site.ends)):
        if np.isfinite(ends).all():
            view = SectionView.of(site.sections.take(np.array([row])), ends, ground)
            yield f"{site.name}-{name}", view


def _without_lines(table: Table) -> Iterator[tuple[str, SectionView]]:
    """Rows of a table, which have their figures and perhaps a surveyed profile, but no place."""
    with np.errstate(all="ignore"):
        runs = table.numbers(f.HEIGHT) / tan(table.numbers(f.ANGLE))
    for row, names in enumerate(zip(table.texts(f.SITE), section_names(table))):
        if 0 < runs[row] < MAX_SECTION_LENGTH:
            ends = np.array([(0, 0), (-runs[row], 0)])
            view = SectionView.of(table.take(np.array([row])), ends, None)
            yield "-".join(filter(None, names)), view


def _levels(view: SectionView, drawing: Drawing) -> Array:
    """Round elevations, from the datum line to over the highest ground."""
    z, step = np.append(view.z, view.end_heights), round_step(max(4 * drawing.letter, 1))
    low, high = np.nanmin(z) - 3 * drawing.letter, np.nanmax(z) + 2 * drawing.letter
    return np.arange(np.floor(low / step), np.ceil(high / step) + 1) * step + 0.0


class _Section:
    """Draws in the view's own distances and elevations."""

    def __init__(self, drawing: Drawing, view: SectionView, shift: Array, levels: Array) -> None:
        self._drawing, self._view, self._shift, self._levels = drawing, view, shift, levels
        self._letter = drawing.letter

    def draw(self, title: str) -> None:
        view, letter, top = self._view, self._letter, self._levels[-1]
        if view.has_ground or view.value(f.HEIGHT) > 0:
            self._axes()
            self._line(GROUND if view.has_ground else ASSUMED, np.column_stack([view.x, view.z]))
        self._text(LABELS, (view.x[0], top + 4.5 * letter), title, 1.6)
        if must_be_seen(status := view.row.texts(f.STATUS)[0]):
            self._text(LABELS, (view.x[0], top + 2.5 * letter), status_label(status))
        if np.isfinite(view.value(f.YELLOW)):
            self._slope()
        if (foot := view.wall_foot) is not None:
            self._line(WALL, [foot, foot + np.array([0, 3 * letter])])
            self._text(LABELS, foot + letter * np.array([0.5, 2]), tr("Catch wall"))
        if (foot := view.planned_wall_foot) is not None:
            self._line(dxf.PLANNED_WALL, [foot, foot + np.array([0, 3 * letter])])
            self._text(LABELS, foot + letter * np.array([0.5, 2]), tr("Planned catch wall"))
        for is_planned, points in view.works():
            self._line(dxf.WORKS[is_planned], points + np.array([0, 0.3 * letter]))
        for number, (zone, start, end) in enumerate([*view.bands(), *view.planned_bands()]):
            self._band(zone, start, end, self._levels[0] - (number + 1) * _ROW * letter)

    def _axes(self) -> None:
        (left, right), letter, levels = self._view.x[[0, -1]], self._letter, self._levels
        self._line(GRID, [(left, levels[-1]), (left, levels[0]), (right, levels[0])])
        for level in levels:
            self._line(GRID, [(left - letter / 2, level), (left, level)])
            self._text(GRID, (left - letter, level - 0.4 * letter), f"{level:g}", 0.8, 2)
        self._text(GRID, (right + letter / 2, levels[0]), f"DL={levels[0]:.2f}", 0.8)

    def _slope(self) -> None:
        view, letter = self._view, self._letter
        toe, crest = np.column_stack([(view.toe_x, view.crest_x), view.end_heights])
        corner = np.array([crest[0], toe[1]])
        self._line(SECTIONS, [toe, crest])
        self._line(DIMENSIONS, [crest, corner, toe])
        has_level = np.isfinite(view.value(f.TOE_Z))
        for at, name, lift in ((toe, tr("Toe"), -1.8), (crest, tr("Crest"), 0.8)):
            self._drawing.mark(SECTIONS, at + self._shift)
            text = f"{name} {at[1]:.2f}" if has_level else name
            self._text(LABELS, at + letter * np.array([0.5, lift]), text)
        height, angle = f"H={view.value(f.HEIGHT):.2f}", f"θu={view.value(f.ANGLE):.2f}°"
        beside = (crest + corner) / 2 - [letter / 2, 0] + self._shift
        self._drawing.text(DIMENSIONS, beside, height, anchor=1, angle=90)
        self._text(DIMENSIONS, toe - letter * np.array([0.5, 1.8]), angle, anchor=2)

    def _band(self, zone: str, start: float, end: float, level: float) -> None:
        """A chain of dimensions through the crest and the toe."""
        view, letter, layer = self._view, self._letter, ZONE_LAYERS[zone]
        inside = [x for x in (view.crest_x, view.toe_x) if start + 0.005 < x < end - 0.005]
        stops = [start, *inside, end]
        self._line(layer, [(start, level), (end, level)])
        for x in stops:
            reaches = x in (start, end) and zone in ("yellow", "red")
            top = np.fmax(view.ground_at(x), level) if reaches else level
            self._line(layer, [(x, level - letter / 2), (x, top + letter / 2)])
        for left, right in zip(stops, stops[1:]):
            text, x, anchor = f"{right - left:.2f}", (left + right) / 2, 1
            if right - left < self._drawing.width_of(text, 0.8) and (left == start or right == end):
                x, anchor = (end + letter / 3, 0) if right == end else (start - letter / 3, 2)
            self._text(DIMENSIONS, (x, level + 0.4 * letter), text, 0.8, anchor)
        self._text(DIMENSIONS, (end + 4.5 * letter, level - 0.4 * letter), zone_label(zone), 0.8)

    def _line(self, layer: Layer, points: Any) -> None:
        self._drawing.line(layer, np.asarray(points, float) + self._shift)

    def _text(self, layer: Layer, at: Any, text: str, size: float = 1, anchor: int = 0) -> None:
        self._drawing.text(layer, at + self._shift, text, size, anchor)

"""The plan: zones, sections, toe and crest lines, boundary points and houses, over contours."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array, length, unit
from ...core.progress import Progress, silent, within
from ...gis.fields.zones import zone_label
from ...gis.geometry.polygons import polygons_of
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...stages.zones.listing import building_numbers
from ...stages.zones.zoning import section_names
from ..contents import Site
from ..drawing.plot import round_step
from ..houses import Houses
from . import dxf
from .contours import contours
from .dxf import GRID, LABELS, SECTIONS, WALL, ZONE_LAYERS, Drawing, Layer
from .lettering import Lettering
from .points import Plane, is_slope, point_prefixes, rings, site_keys, site_points, site_warnings

TOE, CREST = Layer("GAKE_TOE", dxf.GREEN), Layer("GAKE_CREST", dxf.GREEN, dashed=True)
POINTS, CONTOURS = Layer("GAKE_POINTS", dxf.BLACK), Layer("GAKE_CONTOURS", dxf.GREY)
NO_SLOPE = Layer("GAKE_NO_SLOPE", dxf.GREY, dashed=True)
HOUSES = {
    "red": Layer("GAKE_HOUSES_RED", dxf.MAGENTA),
    "yellow": Layer("GAKE_HOUSES_YELLOW", dxf.CYAN),
    "": Layer("GAKE_HOUSES", dxf.GREY),
}
_ALONG = np.array([0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95])  # where a line's label is tried
_PAPER = 0.8  # m, an A1 sheet
_AROUND = 15.0  # m
_MOST_WARNINGS = 30


def write_plan(
    path: Path,
    sites: Sequence[Site],
    plane: Plane,
    dem: Dem | None,
    progress: Progress = silent,
    houses: Houses | None = None,
) -> None:
    """x is east and y is north."""
    boxes = [_box(site, plane) for site in sites]
    widest = max((float(np.ptp(box, axis=0).max()) for box in boxes), default=0.0)
    drawing = Drawing(dxf.plot_scale(widest, _PAPER))
    prefixes, lettering = point_prefixes(sites), Lettering(drawing)
    if houses is not None:
        _draw_houses(drawing, lettering, houses, sites, plane)
    for number, (site, key) in enumerate(zip(sites, site_keys(sites))):
        progress(0.5 * number / len(sites))
        _draw_site(drawing, lettering, site, key, prefixes[number], plane)
    _draw_grid(drawing, lettering, boxes)
    notes = [
        tr("Coordinates: {crs}. The drawing's x is east (Y), and its y is north (X).").format(
            crs=plane.label
        ),
    ]
    if dem is not None and sites:
        interval, lines = contours(dem, plane.crs, boxes, within(progress, 0.5, 1))
        for height, points in lines:
            drawing.line(CONTOURS, points)
            if round(height / interval) % 5 == 0 and len(points) > 4:
                places = points[(_ALONG * len(points)).astype(int)]
                lettering.at_one_of(CONTOURS, places, f"{height:g}", 0.7)
        if lines:
            text = tr("Contours every {interval:g} m, from {dem}.")
            notes.append(text.format(interval=interval, dem=dem.file_name))
    _draw_north(drawing)
    warnings = [f"{site.name}: {each}" for site in sites for each in site_warnings(site)]
    notes += warnings[:_MOST_WARNINGS] + ["…"] * (len(warnings) > _MOST_WARNINGS)
    legend = [(layer, zone_label(zone)) for zone, layer in ZONE_LAYERS.items()]
    legend += [(TOE, tr("Toe line")), (CREST, tr("Crest line")), (SECTIONS, tr("Section"))]
    legend += [(NO_SLOPE, tr("Section without a zone")), (WALL, tr("Catch wall"))]
    legend += zip(
        HOUSES.values(), (tr("Building in red"), tr("Building in yellow"), tr("Building"))
    )
    legend += dxf.works_legend()
    drawing.notes(tr("Plan of the zones"), notes, legend)
    drawing.save(path)


def _box(site: Site, plane: Plane) -> Array:
    outlines = [ring for _, shape in site.zones for ring, _ in rings(shape)]
    points = plane.points(site.frame, np.concatenate([site.ends.reshape(-1, 2), *outlines]))
    return np.array([np.nanmin(points, axis=0) - _AROUND, np.nanmax(points, axis=0) + _AROUND])


def _draw_houses(
    drawing: Drawing, lettering: Lettering, houses: Houses, sites: Sequence[Site], plane: Plane
) -> None:
    """All that stand about the sites. Those that the record lists have their numbers."""
    listed = {row for site in sites for row in houses.of(site).tolist()}
    near: dict[int, tuple[Site, QgsGeometry]] = {}
    for site in sites:
        for row, shape in houses.near(site.frame, site.box.buffered(_AROUND)):
            near.setdefault(row, (site, shape))
    for (row, (site, shape)), name in zip(
        near.items(), building_numbers(np.array(list(near), int))
    ):
        layer, point = HOUSES[houses.zones[row]], shape.boundingBox().center()
        at = plane.points(site.frame, np.array([[point.x(), point.y()]]))
        outlines = rings(polygons_of(shape))
        for ring, _ in outlines:
            drawing.line(layer, plane.points(site.frame, ring), closed=True)
        if not outlines:
            drawing.mark(layer, at[0])
        if row in listed and not (outlines and lettering.at_one_of(layer, at, name, 0.8)):
            lettering.beside(layer, at[0], name, 0.8)


def _draw_site(
    drawing: Drawing, lettering: Lettering, site: Site, key: str, prefix: str, plane: Plane
) -> None:
    for zone, shape in site.zones:
        for ring, _ in rings(shape):
            drawing.line(ZONE_LAYERS[zone], plane.points(site.frame, ring), closed=True)
    ends = plane.points(site.frame, site.ends)
    for name, line, has_slope in zip(section_names(site.sections), ends, is_slope(site)):
        if np.isfinite(line).all():
            drawing.line(SECTIONS if has_slope else NO_SLOPE, line)
            _label(lettering, f"{key}-{name}", line, drawing.letter)
    for chain in _chains(site.links):
        drawing.line(TOE, ends[chain, 0])
        drawing.line(CREST, ends[chain, 1])
    for layer, walls in ((WALL, site.walls), (dxf.PLANNED_WALL, site.planned_walls)):
        for part in (part for wall in walls for part in wall.asGeometryCollection()):
            vertices = np.array([(each.x(), each.y()) for each in part.vertices()])
            drawing.line(layer, plane.points(site.frame, vertices))
    for layer, shape in (*zip(dxf.WORKS, site.works), (dxf.RED_BEFORE, site.red_before)):
        for ring, _ in rings(shape) if shape else ():
            drawing.line(layer, plane.points(site.frame, ring), closed=True)
    for point in site_points(site, prefix, plane):
        at = np.array([point.east, point.north])
        drawing.mark(POINTS, at)
        lettering.beside(POINTS, at, point.name, 0.7)
    if key != dxf.as_lettered(site.name):
        corners = _box(site, plane)
        above = np.array([corners[:, 0].mean(), corners[1, 1] - _AROUND / 2])
        lettering.beside(LABELS, above, f"{key}: {site.name}", 1.4)


def _label(lettering: Lettering, text: str, line: Array, letter: float) -> None:
    """Along the section, and never upside down."""
    along = unit(line[1] - line[0])
    along = -along if along[0] < 0 else along
    places = line[0] + _ALONG[:, None] * (line[1] - line[0]) + along[::-1] * [-0.9, 0.9] * letter
    if not (length(along) > 0 and lettering.at_one_of(LABELS, places, text, along=along)):
        lettering.beside(LABELS, line.mean(axis=0), text, 1)


def _chains(links: Array) -> list[list[int]]:
    """Pairs of rows, run together where one starts as another ends."""
    by_end: dict[int, list[int]] = {}
    chains = []
    for start, end in sorted(np.sort(links, axis=1).tolist()):
        chain = by_end.pop(start, None)
        if chain is None:
            chains.append(chain := [start])
        chain.append(end)
        by_end[end] = chain
    return chains


def _draw_north(drawing: Drawing) -> None:
    """Grid north."""
    arrow = drawing.extent[1] + drawing.letter * np.array([(-3, 3), (-3, 11), (-4.5, 7), (-3, 7)])
    drawing.line(dxf.NOTES, arrow)
    drawing.text(dxf.NOTES, arrow[1] + np.array([0, drawing.letter]), "N", 1.5, 1)


def _draw_grid(drawing: Drawing, lettering: Lettering, boxes: Sequence[Array]) -> None:
    """Crosses about 10 cm apart on paper."""
    step, drawn = round_step(0.08 * drawing.scale), set()
    for box in boxes:
        (west, south), (east, north) = np.ceil(box / step).astype(int).tolist()
        nodes = [(i, j) for i in range(west, east) for j in range(south, north)]
        for node in nodes:
            if node not in drawn:
                drawn.add(node)
                at = np.array(node) * step
                for arm in np.eye(2) * drawing.letter:
                    drawing.line(GRID, [at - arm, at + arm])
                text = f"X={at[1]:.0f} Y={at[0]:.0f}"
                lettering.beside(GRID, at, text, 0.7, rings=4)

"""The sheet of a slope's weakest masses in three dimensions."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.progress import silent
from ...gis.fields import DECLARED
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.fields.sections import VOLUME
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.polygons import frame_of
from ...gis.i18n import later, tr
from ...gis.tables.notes import all_remarks, note_text
from ...gis.tables.table import Table
from ...stages.stability.columns.site import SEARCH_LIMITS, recorded_section
from ..cad.contours import contours
from ..contents import Site
from ..document import Document
from ..drawing.masses import draw_mass_section, draw_plan, plan_of
from ..record import Report
from ..tables.grid import Column, Grid, column_of, listing

_PLAN_HEIGHT, _SECTION_HEIGHT = 320, 280  # pixels
_LIMITS = later(
    "Spheres, cut off by any bedrock, were searched by Bishop's method of columns; other shapes, "
    "and volumes outside the range, may be weaker. Janbu's and Hovland's values are of the same "
    "masses. Pore pressure is hydrostatic. Walls, slope works, loads and "
    "roots are left out. A strength that was back-calculated on a section is unsafe in 3D. This is "
    "no part of the notice's method, changes no zone, and is not a forecast."
)


def masses_page(document: Document, report: Report, site: Site | None) -> None:
    """A site's, or those of no site. The short edition has the figures without the drawings."""
    if (masses := report.checks_of(report.masses, site)) is None:
        return
    masses = masses.take(np.argsort(masses.required_numbers(s.FS), kind="stable"))
    if not report.is_short:
        document.new_page()
    document.heading(tr("Weakest masses in 3D"))
    if not report.is_short:
        _drawings(document, report, masses, site)
    document.table(_results(masses), size=8)
    for code, rows in all_remarks(masses).items():
        ranks = ", ".join(f"#{rank}" for rank in masses.texts(RANK)[rows])
        document.paragraph(f"{ranks}: {note_text(code)}", 8)
    if inputs := _inputs(masses):
        document.heading(tr("Conditions"), 10)
        document.table(listing("", [tr("Item"), tr("Value")] * 2, inputs), [2.4, 1] * 2, 8)
    document.heading(tr("Method and limits"), 10, 50)
    document.paragraph(tr(_LIMITS), 8)


def _drawings(document: Document, report: Report, masses: Table, site: Site | None) -> None:
    if all(shape.isEmpty() for shape in masses.geometries or []):
        return
    lines = np.zeros((0, 2, 2))
    if site is None:
        frame = frame_of([masses], QgsCoordinateTransformContext())
    else:
        frame = report.in_plane(site.frame)
        lines = frame.to_metres(line_ends(site.sections))
    plot = plan_of(document.space(_PLAN_HEIGHT), masses, frame, lines)
    traced = []
    if report.dem is not None:
        traced = contours(report.dem, frame.metric_crs, [np.array([plot.low, plot.high])], silent)[
            1
        ]
    draw_plan(document.pen, plot, masses, frame, lines, traced, 0)
    if recorded_section(masses, 0) is not None:
        document.heading(tr("Section through the weakest, along the arrow"), 10, _SECTION_HEIGHT)
        draw_mass_section(document.pen, document.space(_SECTION_HEIGHT), masses, 0)


def _results(masses: Table) -> Grid:
    figures = (s.FS_JANBU, 3), (s.FS_HOVLAND, 3), (VOLUME, 0), (s.SLIP_DEPTH, 2), (s.BEARING, 0)
    columns = [
        column_of(masses, RANK, 0),
        Column(s.FS_BISHOP.alias, masses.numbers(s.FS).tolist(), 3, key=True),
        *(column_of(masses, *each) for each in figures),
    ]
    return Grid(tr("Weakest masses in 3D"), columns)


def _inputs(masses: Table) -> list[list[str]]:
    """Two to a row. The toolbox's rows record none."""
    if s.MIN_VOLUME.name not in masses.fields:
        return []
    cells = []
    for field in (DECLARED[name] for name in SEARCH_LIMITS):
        value = masses.numbers(field)[0]
        cells += [field.alias, tr("None") if np.isnan(value) else f"{value:g}"]
    return [cells[start : start + 4] for start in range(0, len(cells), 4)]

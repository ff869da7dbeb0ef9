"""The pages on runout: red, the masses' reach and the slides' deposits on one plan."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.fields import zones as z
from ...gis.fields.buildings import MARGIN
from ...gis.geometry.polygons import in_frame, union
from ...gis.i18n import tr
from ...gis.runout_styles import DEPOSIT_COLOURS
from ...gis.tables.table import Table
from ...stages.runout import record as parts
from ...stages.runout.record import part_of
from ...stages.zones.listing import building_numbers
from ...stages.zones.zoning import section_names
from ..document import Document
from ..drawing.plot import fitting_scale
from ..maps.content import SiteMaps
from ..maps.numbering import Numbering
from ..maps.printing import MapPrinter
from ..maps.sheets import Sheet
from ..record import Record
from ..tables.grid import Column, Grid, column_of
from . import runout_words as words

_SCALES = (250, 500, 1000, 1500, 2000, 2500, 3000, 4000, 5000)
_PLAN_HEIGHT, _SLIDE_HEIGHT = 600.0, 450.0  # pixels, with the legend
_ENLARGED_FROM = 1500  # the scale at which a slide is too small to read


def runout_pages(document: Document, record: Record, runout: Table, maps: MapPrinter) -> None:
    """The short edition has no plan."""
    masses, slides = part_of(runout, parts.MASSES), part_of(runout, parts.SLIDE)
    if not record.report.is_short:
        document.new_page()
    document.heading(tr("Runout over the real ground"))
    document.paragraph(words.caution(), 9, bold=True)
    if not record.report.is_short:
        whole = maps.plan(document, partial(_plan, record, runout, None), _PLAN_HEIGHT)
    if len(masses):
        document.heading(tr("Masses: the notice on the real ground"), 11, 40)
        notes = dict.fromkeys(filter(None, masses.texts(f.NOTE)))
        document.paragraph(" ".join([words.site_summary(runout), *notes]), 9)
    for grid in (_homes(record, part_of(runout, parts.HOME)), _offers(runout), _slides(slides)):
        if len(grid):
            document.heading(grid.title, 11, 50)
            document.table(grid.filled(), size=8)
    document.heading(tr("Inputs and limits"), 11, 60)
    if len(slides):
        document.table(_inputs(slides), size=8)
    for line in _limits(runout):
        document.paragraph(f"• {line}", 8)
    if not record.report.is_short and whole.scale >= _ENLARGED_FROM:
        for name, shape in zip(section_names(slides), _placed(record, slides)):
            if not shape.isEmpty():
                document.heading(f"{tr('One slide')} — {f.SECTION.alias} {name}", 11, _SLIDE_HEIGHT)
                maps.plan(document, partial(_plan, record, runout, shape), _SLIDE_HEIGHT)


def _placed(record: Record, table: Table) -> list[QgsGeometry]:
    return in_frame(table, record.report.in_plane(record.site.frame))


def _plan(record: Record, runout: Table, around: QgsGeometry | None, size: Array) -> Sheet:
    """Of the site and all that its debris reaches, or else around one shape."""
    site = SiteMaps(record)
    shapes = _placed(record, runout) if around is None else [around.buffer(8, 2)]
    boxes = [each.boundingBox() for each in shapes if not each.isEmpty()]
    corners = [(b.xMinimum(), b.yMinimum(), b.xMaximum(), b.yMaximum()) for b in boxes]
    points = np.vstack([np.reshape(corners, (-1, 2)), *[site.points] * (around is None)])
    scale = fitting_scale(1050 * (np.ptp(points, axis=0) / size).max(), _SCALES)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    sheet = Sheet(record.report.plane.crs, middle, size, scale)
    site.add_outline(sheet)
    for part in (parts.MASSES, parts.OFFER, parts.SLIDE):
        sheet.add("zones", f"runout_{part}", union(_placed(record, part_of(runout, part))))
    for depth in DEPOSIT_COLOURS:
        deposit = union(_placed(record, parts.deposit_over(runout, depth)))
        sheet.add("zones", f"deposit_{depth:g}", deposit)
    homes, numbering = part_of(runout, parts.HOME), Numbering(sheet)
    for force, shape in zip(homes.numbers(z.FORCE_MAX), _placed(record, homes)):
        sheet.add("houses", "house_unjudged" if np.isnan(force) else "house_reached", shape)
    for part, names, kind in (
        (parts.SLIDE, section_names, "section_no"),
        (parts.HOME, parts.home_names, "house_no"),
        (parts.OFFER, words.offer_names, "house_no"),
    ):
        rows = part_of(runout, part)
        for name, shape in zip(names(rows), _placed(record, rows)):
            if not shape.isEmpty():
                at = shape.pointOnSurface().asPoint()
                numbering.add(kind, name, np.array([at.x(), at.y()]), on_it=True)
    return sheet


def _homes(record: Record, homes: Table) -> Grid:
    """With their numbers in the list of buildings."""
    houses, frame, numbers = record.report.houses, record.site.frame, []
    for shape in in_frame(homes, frame):
        near = [] if houses is None else houses.near(frame, shape.boundingBox())
        same = [row for row, other in near if shape.contains(other.pointOnSurface())]
        numbers.append(", ".join(building_numbers(np.array(same, np.intp))))
    return Grid(
        tr("Buildings outside red that debris reaches"),
        [
            Column("No.", parts.home_names(homes)),
            Column(tr("Building"), numbers),
            Column(z.ZONE.alias, [each and z.zone_label(each) for each in homes.texts(z.ZONE)]),
            column_of(homes, z.FORCE_MAX, 1),
            column_of(homes, MARGIN, 1),
            column_of(homes, f.NOTE),
        ],
    )


def _offers(runout: Table) -> Grid:
    offers = part_of(runout, parts.OFFER)
    figures = column_of(offers, z.AREA, 0), column_of(offers, z.BAR_RISE, 1)
    return Grid(
        tr("Land offered for exclusion"),
        [Column("No.", words.offer_names(offers)), *figures, column_of(offers, f.NOTE)],
    )


def _slides(slides: Table) -> Grid:
    fields = f.RED, z.BEYOND_TOE, z.FORCE_MAX, z.DEPOSIT_MAX, z.DURATION, z.LOST
    names = Column(f.SECTION.alias, section_names(slides).tolist())
    return Grid(
        tr("Particles: one slide for each section"),
        [names, *(column_of(slides, each, 1) for each in fields), column_of(slides, f.NOTE)],
    )


def _inputs(slides: Table) -> Grid:
    digits = {f.HEIGHT: 1, f.ANGLE: 1, f.VOLUME: 0, f.WIDTH: 1, f.HSM: 2, f.PHI: 1}
    digits.update({f.SIGMA: 2, f.CONCENTRATION: 2, f.DENSITY: 2, f.FB: 3, f.P1: 1})
    names = Column(f.SECTION.alias, section_names(slides).tolist())
    return Grid("", [names, *(column_of(slides, *each) for each in digits.items())])


def _limits(runout: Table) -> list[str]:
    grounds = zip(runout.texts(f.DEM_NAME), runout.numbers(f.CELL))
    named = ", ".join(dict.fromkeys(f"{name} ({cell:g} m)" for name, cell in grounds if name))
    return [
        *[f"{tr('Ground (cell size)')}: {named}"] * bool(named),
        tr(
            "Both methods use each section's own constants, on ground averaged over 1 m. The reach "
            "is the land where the moving force ρm·u² passes P1."
        ),
        tr(
            "Masses start along the whole crest, and lose speed at the toe as in the notice. "
            "Particles are one slab of V by W, hsm thick, down from the crest, without that loss."
        ),
        tr(
            "A wall that counts is taken to hold and never to be overtopped. Slope works, "
            "buildings and trees stop nothing, and no soil is picked up on the way."
        ),
    ]

"""The lists of sections, of red's intervals and of coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields

from ...core.zones.zoning import Loads
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import zones as z
from ...gis.fields.record import MEMO
from ...gis.fields.walls import AS_BUILT, AS_PLANNED
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ...stages.sections.measuring import basis_labels
from ...stages.zones.zoning import section_names
from ..cad.points import Point, kind_label
from ..contents import Site
from .calculation import red_top
from .footnotes import Footnotes, is_stale, only_marks
from .grid import Column, Grid, column_of

# The columns' names in a template.
INTERVAL_NAMES = ("site", "from_sec", "to_sec", *(each.name for each in fields(Loads)), "note")
POINT_NAMES = ("site", "name", "kind", "section", "north", "east", "height")
_LISTED = (f.HEIGHT, f.ANGLE, f.RED, f.YELLOW, f.RED_TOP, f.WALL, f.CUT, f.TOE_Z, f.CREST_Z)
_OF_WORKS = (AS_BUILT[1], AS_PLANNED[1])


def section_list(sections: Table, notes: Footnotes) -> Grid:
    if sections.find(AS_BUILT[2]) is not None:
        sections = sections.with_columns({f.RED_TOP: red_top(sections)})
    return Grid(
        tr("Sections"),
        [
            column_of(sections, f.SITE),
            Column(f.SECTION.alias, section_names(sections).tolist()),
            *(column_of(sections, field, 2) for field in _LISTED),
            *(column_of(sections, each, 2) for each in _OF_WORKS if sections.find(each)),
            Column(tr("Basis"), basis_labels(sections).tolist()),
            column_of(sections, MEMO),
            Column(f.NOTE.alias, notes.marks(sections)),
        ],
    ).bracketed(is_stale(sections).tolist())


def interval_list(site: Site, notes: Footnotes) -> Grid:
    first, second = section_names(site.sections)[site.intervals].T.tolist()
    marks, stale = notes.marks(site.sections), is_stale(site.sections).tolist()
    loads = (each.tolist() for each in vars(site.loads).values())
    remarks = [only_marks(marks[a], marks[b]) for a, b in site.intervals]
    values, empty = [[site.name] * len(first), first, second, *loads, remarks], no_intervals()
    columns = [column._replace(values=each) for column, each in zip(empty.columns, values)]
    return Grid(empty.title, columns).bracketed([stale[a] or stale[b] for a, b in site.intervals])


def no_intervals() -> Grid:
    """The headers alone: rows without lines have no neighbours."""
    names = (Column(field.alias, []) for field in (f.SITE, z.FROM_SECTION, z.TO_SECTION))
    loads = (Column(DECLARED[each.name].alias, [], 2) for each in fields(Loads))
    return Grid(tr("Red zone forces per interval"), [*names, *loads, Column(f.NOTE.alias, [])])


def point_list(site: Site, points: Sequence[Point]) -> Grid:
    labels = {kind: kind_label(kind) for kind in {point.kind for point in points}}
    return Grid(
        tr("Coordinates"),
        [
            Column(f.SITE.alias, [site.name] * len(points)),
            Column(tr("Point"), [point.name for point in points]),
            Column(tr("Kind"), [labels[point.kind] for point in points]),
            Column(f.SECTION.alias, [point.section for point in points]),
            Column(tr("X, north (m)"), [point.north for point in points], 3),
            Column(tr("Y, east (m)"), [point.east for point in points], 3),
            Column(tr("Elevation (m)"), [point.height for point in points], 2),
        ],
    ).bracketed([bool(is_stale(site.sections).any())] * len(points))

"""Turns any layer of sections into sites that the dock can edit."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.progress import Progress
from ...core.zones.linking import walking_order
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.record import DETAILS, MEMO
from ...gis.geometry.line_parts import line_geometries, require_geometry
from ...gis.i18n import tr
from ...gis.tables.table import Table, stack
from ...stages.sections.freshness import up_to_date
from ...stages.zones.linked import link_sections
from .editing import Editor, Soil
from .work import in_crs


def free_name(wanted: str, taken: Iterable[str]) -> str:
    """`wanted` if it is free; the first free number if it is empty."""
    used = set(taken)
    names = (
        (f"{wanted} ({n})" if n > 1 else wanted for n in count(1)) if wanted else map(str, count(1))
    )
    return next(name for name in names if name not in used)


def adopt(lines: Table, editor: Editor, soil: Soil, progress: Progress) -> Table:
    """Computed sections keep their figures; plain lines are measured."""
    require_geometry(lines, QgsWkbTypes.GeometryType.LineGeometry)
    lines = lines.with_columns({field: lines.texts(field) for field in (*DETAILS, MEMO)})
    lines = in_crs(up_to_date(lines, editor.context), editor.crs, editor.context)
    if lines.find(f.RED) is None and len(lines):
        lines = editor.new_sections(lines, soil)
    else:
        lines = lines.with_columns({f.DRAWN: [shape.asWkt() for shape in lines.geometries or []]})
    used: set[str] = set()
    sites = []
    for linked in link_sections(lines, editor.context) if len(lines) else []:
        table, layout = linked.table, linked.layout
        place = walking_order(layout, linked.row[linked.links])
        names, numbers = np.full(len(table), "", object), np.zeros(len(table))
        others = np.setdiff1d(np.arange(len(table)), np.concatenate([[], *linked.sites]))
        members = [*linked.sites, *([others.astype(np.intp)] if len(others) else [])]
        for number, (name, rows) in enumerate(zip([*linked.site_names, ""], members)):
            progress(number / len(members))
            names[rows] = name = name if name and name not in used else free_name(name, used)
            used.add(name)
            numbers[rows] = np.unique(place[rows], return_inverse=True)[1] + 1
        given = table.texts(f.SECTION)
        labels = table.texts(f.SECTION_NAME)
        labels = np.where(
            (labels == "") & (given != numbers.astype(int).astype(str)), given, labels
        )
        ends = linked.frame.from_metres(np.stack([layout.toe, layout.crest], axis=1))
        table = table.with_columns({f.SITE: names, f.SECTION: numbers, f.SECTION_NAME: labels})
        sites.append(table.with_geometries(line_geometries(ends), QgsWkbTypes.Type.LineString))
    if not sites:
        raise UserError(tr("{name} is empty.").format(name=lines.name))
    return stack(sites)

"""Toe lines and crest lines, as inputs and as an output."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsWkbTypes

from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.geometry.line_parts import require_geometry
from ...gis.i18n import tr
from ...gis.styles import style_edges
from ...gis.tables.table import Table, stack
from ...stages.zones.edges import site_edges
from ...stages.zones.linked import Linked
from ..outputs import Outputs
from ..run import Run
from . import declare as p

_INPUTS = {"TOES": TOE, "CRESTS": CREST}


def edge_parameters() -> list[p.Parameter]:
    return [
        p.source("TOES", tr("Toe lines at which sections end"), p.LINES, optional=True),
        p.source("CRESTS", tr("Crest lines at which sections end"), p.LINES, optional=True),
    ]


def edges_output() -> p.Parameter:
    return p.sink("EDGES", tr("Toe and crest lines"), p.LINES, optional=True)


def write_edges(outputs: Outputs, sections: Table, linked: Sequence[Linked]) -> None:
    none = Table.of(dict.fromkeys((f.SITE, EDGE, f.EDGE_FROM), ()))
    none = none.with_geometries([], QgsWkbTypes.Type.MultiLineString, sections.crs)
    edges = stack([none, *map(site_edges, linked)])
    # Sections that all meet at one point, as on a cone, have no line there.
    has_length = np.array([shape.length() > 0 for shape in edges.geometries or []], bool)
    outputs.table("EDGES", edges.take(has_length), style_edges)


def read_edges(run: Run, sections: Table) -> Table | None:
    """Both inputs as one table in the sections' CRS."""
    given = [name for name in _INPUTS if run.is_given(name)]
    if given and sections.geometries is None:
        text = tr("A table has no place on the map, so {parameter} cannot be used with it.")
        raise UserError(text.format(parameter=run.title(given[0])))
    return stack([_read(run, name, sections) for name in given]) if given else None


def _read(run: Run, name: str, sections: Table) -> Table:
    lines, edge = run.table(name, as_stored=True), _INPUTS[name]
    require_geometry(lines, QgsWkbTypes.GeometryType.LineGeometry)
    kinds = np.array([text.lower() for text in lines.texts(EDGE)], object)
    # A field of the user's own may have this name, with other words in it.
    others = np.isin(kinds, [TOE, CREST]) & (kinds != edge)
    if len(lines) and others.all():
        text = tr("{parameter} has no line whose field edge is {edge}.")
        raise UserError(text.format(parameter=run.title(name), edge=edge))
    lines = lines.take(~others)
    transform = transform_between(lines.crs, sections.crs, run.transform_context)
    shapes = [transform_geometry(shape, transform) for shape in lines.geometries or []]
    if lost := sum(not shape.length() > 0 for shape in shapes):
        text = tr("{parameter}: {count} rows have no usable line.")
        run.warn(text.format(parameter=run.title(name), count=lost))
    columns = {f.SITE: lines.texts(f.SITE), EDGE: edge, f.EDGE_FROM: lines.texts(f.EDGE_FROM)}
    return Table.of(columns).with_geometries(shapes, QgsWkbTypes.Type.Unknown, sections.crs)

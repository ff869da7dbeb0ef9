"""One polygon for each site, ranked, with what helps to choose the next to visit."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, length
from ...core.progress import Progress, within
from ...gis.fields import buildings as b
from ...gis.fields import sections as f
from ...gis.fields import zones as z
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import PolygonIndex, in_frame, polygons_of, union
from ...gis.tables.notes import downstream_columns
from ...gis.tables.table import Table, stack
from ..sections.basis import zone_stamps
from .buildings import assess_buildings
from .comparing import designated_classes
from .linked import Linked
from .zoning import site_remarks

_MANY_HOMES = 5
_AROUND_A_LINE = 5.0  # m; what shows a site that has no zone
_COUNTS = (b.IN_RED, b.IN_YELLOW, b.CLOSE_CALLS, b.CALCULATED, b.BY_BORDERLINE)
_FIGURES = (z.HEIGHT_MAX, z.ANGLE_MAX, z.TOE_LENGTH, z.AREA, z.DESIGNATED)


def rank_sites(
    linked: list[Linked],
    zones: Table,
    buildings: Table | None,
    official: Table | None,
    exclusion: Table | None,
    progress: Progress,
) -> Table:
    """`zones` were drawn from `linked`. With no buildings, the larger steep site comes first."""
    first = (f.SITE, b.RANK, z.ZONE, *_COUNTS, z.FIVE_HOMES, *_FIGURES)
    none = Table.of(dict.fromkeys(first, ())).with_columns(downstream_columns({}, 0))
    none = none.with_geometries([], QgsWkbTypes.Type.MultiPolygon, zones.crs)
    described = [_described(each, zones, official, within(progress, 0, 0.2)) for each in linked]
    sites = stack([none.with_columns({f.STAMP: ()}), *described]).renumbered()
    if buildings is None or not len(sites):
        order = np.lexsort((-sites.numbers(z.AREA), sites.texts(z.ZONE) != "yellow"))
        return sites.take(order).with_columns({b.RANK: np.arange(len(sites)) + 1})
    counted = assess_buildings(buildings, linked, exclusion, within(progress, 0.2, 1)).sites
    row_of = {name: row for row, name in enumerate(sites.texts(f.SITE))}
    sites = sites.take(np.array([row_of[name] for name in counted.texts(f.SITE)], np.intp))
    counts = {field: counted.numbers(field) for field in (b.RANK, *_COUNTS)}
    sites = sites.with_columns({**counts, z.FIVE_HOMES: counts[b.IN_YELLOW] >= _MANY_HOMES})
    return sites.blanked(sites.texts(z.ZONE) == "", *_COUNTS, z.FIVE_HOMES, z.DESIGNATED)


def _described(linked: Linked, zones: Table, official: Table | None, progress: Progress) -> Table:
    zones = zones.take(np.isin(zones.texts(z.ZONE), ["yellow", "borderline"]))
    drawn = dict(zip(zip(zones.texts(f.SITE), zones.texts(z.ZONE)), in_frame(zones, linked.frame)))
    designated = None
    if official is not None:
        of_slopes = official.take(designated_classes(official) != "")
        designated = PolygonIndex.of(of_slopes, linked.frame)
    kinds, shapes, shares = [], [], []
    for number, (name, rows) in enumerate(zip(linked.site_names, linked.sites)):
        progress(number / len(linked.sites))
        kind = next((zone for zone in ("yellow", "borderline") if (name, zone) in drawn), "")
        shape = drawn[name, kind] if kind else _around_lines(linked, rows)
        kinds.append(kind)
        shapes.append(shape)
        shares.append(_share_in(shape, designated) if kind else np.nan)
    table = Table.of(
        {
            f.SITE: linked.site_names,
            z.ZONE: kinds,
            z.HEIGHT_MAX: _largest(linked, linked.table.numbers(f.HEIGHT)),
            z.ANGLE_MAX: _largest(linked, linked.table.numbers(f.ANGLE)),
            z.TOE_LENGTH: _toe_lengths(linked),
            z.AREA: [
                round(each.area(), 1) if kind else np.nan for each, kind in zip(shapes, kinds)
            ],
            z.DESIGNATED: np.round(shares, 3),
            **downstream_columns(site_remarks(linked), len(shapes)),
            f.STAMP: zone_stamps(linked.table, linked.sites),
        }
    )
    shapes = [polygons_of(linked.frame.geometry_from_metres(shape)) for shape in shapes]
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon)


def _around_lines(linked: Linked, rows: Array) -> QgsGeometry:
    ends = np.stack([linked.layout.toe[rows], linked.layout.crest[rows]], axis=1)
    return union([line.buffer(_AROUND_A_LINE, 2) for line in line_geometries(ends)])


def _share_in(shape: QgsGeometry, land: PolygonIndex | None) -> float:
    if land is None:
        return np.nan
    around = land.around(shape)
    return 0.0 if around.isEmpty() else float(shape.intersection(around).area() / shape.area())


def _largest(linked: Linked, values: Array) -> Array:
    """Of a site's steep sections, if it has any."""
    own = (rows[linked.steep[rows]] if linked.steep[rows].any() else rows for rows in linked.sites)
    return np.array([np.fmax.reduce(values[rows]) for rows in own])


def _toe_lengths(linked: Linked) -> Array:
    """Of the steep part, if there is one. A lone section has the width of its zone."""
    toe, lengths = linked.edges["yellow"].toe, []
    for links in (linked.links, linked.borderline_links):
        site = linked.site_of_row[linked.row[links[:, 0]]]
        steps = length(toe[links[:, 1]] - toe[links[:, 0]])
        lengths.append(np.bincount(site, steps, len(linked.sites)))
    found = np.where(lengths[0] > 0, *lengths)
    return np.where(found > 0, np.round(found, 1), np.nan)

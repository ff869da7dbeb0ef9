"""Which buildings a site lists, how they are counted, and their numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.notice import YELLOW_MOST
from ...gis.fields import buildings as b
from ...gis.fields.zones import ZONE
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import box_index
from ...gis.tables.table import Table
from .linked import Linked

_FARTHEST = 2 * YELLOW_MOST  # m


class Tally(NamedTuple):
    """`yellow` leaves out those in red."""

    red: int
    yellow: int
    close: int
    calculation: int


def tallies(assessed: Table, lists: Sequence[Array]) -> list[Tally]:
    """For each list of rows. A building counts in its own zone, whichever site gives it that."""
    zone = assessed.texts(ZONE)
    kinds = np.column_stack(
        [
            zone == "red",
            zone == "yellow",
            assessed.numbers(b.CLOSE_CALL) > 0,
            assessed.texts(b.VERDICT) == "calculation",
        ]
    )
    return [Tally(*kinds[rows].sum(axis=0).tolist()) for rows in lists]


def building_numbers(rows: Array) -> list[str]:
    """By the place in their layer, which depends on no site."""
    return [f"B{row + 1}" for row in rows.tolist()]


def nearest_sites(
    shapes: list[QgsGeometry], zones: list[dict[str, QgsGeometry]], linked: Linked
) -> list[tuple[float, str]]:
    """For each shape, the distance to the nearest site's yellow or section, and that site."""
    lines = line_geometries(np.stack([linked.layout.toe, linked.layout.crest], axis=1))
    parts = [
        (name, part)
        for name, rows, drawn in zip(linked.site_names, linked.sites, zones)
        for part in (drawn.get("yellow", QgsGeometry()), *(lines[row] for row in rows))
    ]
    index = box_index([part for _, part in parts])
    found = []
    for shape in shapes:
        near = index.intersects(shape.boundingBox().buffered(_FARTHEST))
        # To the centimetre, so that a tie goes to the same site in every run.
        away = [(round(parts[each][1].distance(shape), 2), parts[each][0]) for each in near]
        found.append(min(away, default=(np.inf, "")))
    return found

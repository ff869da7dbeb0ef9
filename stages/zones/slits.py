"""Closes the slits that neighbouring faces leave between their reds. It only adds land."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array, groups
from ...core.progress import Progress
from ...core.zones.close_calls import NARROW_GAP
from ...core.zones.linking import stretches
from ...gis.geometry.polygons import HAIR, box_index, offset, polygons_of, union
from ...gis.threads import in_parallel

_SMALLEST = 2.0  # m²
_BATCH = 20

Shapes = dict[str, QgsGeometry]


def close_slits(
    stretch_zones: list[tuple[int, Shapes]],
    excluded: Callable[[list[int], QgsGeometry], QgsGeometry],
    progress: Progress,
) -> None:
    """A slit goes to the largest red beside it, in any order.

    Each stretch comes with its site. `excluded` gives the land of some sites that touches a shape.
    """
    with_red = [each for each in stretch_zones if not each[1].get("red", QgsGeometry()).isEmpty()]
    if len(with_red) < 2:
        return
    sites, zones = zip(*with_red)
    reds = [each["red"] for each in zones]
    index = box_index(reds)
    near = [index.intersects(red.boundingBox().buffered(NARROW_GAP)) for red in reds]
    pairs = np.array([(a, b) for a, others in enumerate(near) for b in others if a < b], np.intp)
    clusters = [
        rows for rows in groups(stretches(pairs.reshape(-1, 2), len(reds))) if len(rows) > 1
    ]

    def find(batch: list[Array]) -> list[tuple[Array, QgsGeometry]]:
        return [(rows[n], slit) for rows in batch for n, slit in _slits([reds[r] for r in rows])]

    batches = [clusters[start : start + _BATCH] for start in range(0, len(clusters), _BATCH)]
    added: dict[int, list[QgsGeometry]] = {}
    for found in in_parallel(find, batches, progress):
        for beside, slit in found:
            if not (land := excluded([sites[each] for each in beside], slit)).isEmpty():
                slit = polygons_of(slit.difference(land), _SMALLEST)
            if not slit.isEmpty():
                added.setdefault(max(beside, key=lambda n: _rank(reds[n])), []).append(slit)
    for number, pieces in added.items():
        own = zones[number]
        own["red"] = union([own["red"], *pieces])
        outside = [offset(each, HAIR) for each in pieces if not own["yellow"].contains(each)]
        own["yellow"] = union([own["yellow"], *outside])


def _slits(reds: list[QgsGeometry]) -> list[tuple[list[int], QgsGeometry]]:
    """Each with the reds beside it."""
    red, index, found = QgsGeometry.unaryUnion(reds), box_index(reds), []
    # A hair less, or rounding would leave a slit with whiskers along the edges, to reds far away.
    gaps = offset(offset(red, NARROW_GAP / 2), -NARROW_GAP / 2 - HAIR).difference(red)
    for slit in (part for part in gaps.asGeometryCollection() if part.area() > _SMALLEST):
        grown = offset(slit, 10 * HAIR)
        touched = [n for n in index.intersects(grown.boundingBox()) if reds[n].intersects(grown)]
        if len(touched) > 1:
            found.append((touched, grown))
    return found


def _rank(red: QgsGeometry) -> tuple[float, ...]:
    return round(red.area()), *(round(each, 1) for each in red.boundingBox().center())

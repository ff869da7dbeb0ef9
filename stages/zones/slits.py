"""Closes the slits that neighbouring faces leave between their reds. It only adds land."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array, groups
from ...core.progress import Progress
from ...core.zones.close_calls import NARROW_GAP
from ...core.zones.linking import stretches
from ...gis.geometry.polygons import HAIR, PolygonIndex, box_index, offset, polygons_of, union
from ...gis.threads import in_parallel

_SMALLEST = 2.0  # m²
_BATCH = 20

Shapes = dict[str, QgsGeometry]


def close_slits(zones: list[Shapes], excluded: PolygonIndex | None, progress: Progress) -> None:
    """`zones` are those of stretches. A slit goes to the largest red beside it, in any order."""
    zones = [each for each in zones if not each.get("red", QgsGeometry()).isEmpty()]
    if len(zones) < 2:
        return
    reds = [each["red"] for each in zones]
    index = box_index(reds)
    near = [index.intersects(red.boundingBox().buffered(NARROW_GAP)) for red in reds]
    pairs = np.array([(a, b) for a, others in enumerate(near) for b in others if a < b], np.intp)
    clusters = [
        rows for rows in groups(stretches(pairs.reshape(-1, 2), len(reds))) if len(rows) > 1
    ]

    def find(batch: list[Array]) -> list[tuple[int, QgsGeometry]]:
        return [(rows[n], slit) for rows in batch for n, slit in _slits([reds[r] for r in rows])]

    batches = [clusters[start : start + _BATCH] for start in range(0, len(clusters), _BATCH)]
    added: dict[int, list[QgsGeometry]] = {}
    for found in in_parallel(find, batches, progress):
        for number, slit in found:
            if excluded is not None and not (land := excluded.around(slit)).isEmpty():
                slit = polygons_of(slit.difference(land), _SMALLEST)
            if not slit.isEmpty():
                added.setdefault(number, []).append(slit)
    for number, pieces in added.items():
        own = zones[number]
        own["red"] = union([own["red"], *pieces])
        outside = [offset(each, HAIR) for each in pieces if not own["yellow"].contains(each)]
        own["yellow"] = union([own["yellow"], *outside])


def _slits(reds: list[QgsGeometry]) -> list[tuple[int, QgsGeometry]]:
    """Each with the red that takes it."""
    red, index, found = QgsGeometry.unaryUnion(reds), box_index(reds), []
    gaps = offset(offset(red, NARROW_GAP / 2), -NARROW_GAP / 2).difference(red)
    for slit in (part for part in gaps.asGeometryCollection() if part.area() > _SMALLEST):
        grown = offset(slit, 10 * HAIR)
        touched = [n for n in index.intersects(grown.boundingBox()) if reds[n].intersects(grown)]
        if len(touched) > 1:
            found.append((max(touched, key=lambda n: _rank(reds[n])), grown))
    return found


def _rank(red: QgsGeometry) -> tuple[float, ...]:
    return round(red.area()), *(round(each, 1) for each in red.boundingBox().center())

"""Closes the slits that neighbouring faces leave between their reds. It only adds land."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array, groups
from ...core.progress import Progress
from ...core.zones.linking import stretches
from ...gis.geometry.polygons import HAIR, box_index, offset, polygons_of, union
from ...gis.threads import in_parallel

WIDEST_SLIT = 4.1  # m
_SMALLEST = 2.0  # m²
_BATCH = 20


def close_slits(zones: list[dict[str, QgsGeometry]], progress: Progress) -> None:
    """`zones` are those of stretches. Each slit goes to the first whose red it touches."""
    zones = [each for each in zones if not each.get("red", QgsGeometry()).isEmpty()]
    reds = [each["red"] for each in zones]
    index = box_index(reds)
    near = [index.intersects(red.boundingBox().buffered(WIDEST_SLIT)) for red in reds]
    pairs = np.array([(a, b) for a, others in enumerate(near) for b in others if a < b])
    if not len(pairs):
        return
    clusters = [rows for rows in groups(stretches(pairs, len(reds))) if len(rows) > 1]

    def close(batch: list[Array]) -> None:
        for rows in batch:
            _close([zones[row] for row in rows])

    batches = [clusters[start : start + _BATCH] for start in range(0, len(clusters), _BATCH)]
    list(in_parallel(close, batches, progress))


def _close(zones: list[dict[str, QgsGeometry]]) -> None:
    reds = [each["red"] for each in zones]
    red, index = QgsGeometry.unaryUnion(reds), box_index(reds)
    slits = offset(offset(red, WIDEST_SLIT / 2), -WIDEST_SLIT / 2).difference(red)
    added: dict[int, list[QgsGeometry]] = {}
    for slit in polygons_of(slits, _SMALLEST).asGeometryCollection():
        grown = offset(slit, 10 * HAIR)
        touched = [n for n in index.intersects(grown.boundingBox()) if reds[n].intersects(grown)]
        if len(touched) > 1:
            added.setdefault(min(touched), []).append(grown)
    for number, pieces in added.items():
        own = zones[number]
        own["red"] = union([own["red"], *pieces])
        outside = [offset(each, HAIR) for each in pieces if not own["yellow"].contains(each)]
        own["yellow"] = union([own["yellow"], *outside])

"""A made-up hamlet under wooded spurs, for the pictures of the docs."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer
from scipy.ndimage import gaussian_filter

from ..core.arrays import Array
from .terrain import memory_layer


def foot(east: Array) -> Array:
    """The northing of the hill's foot."""
    return np.asarray(13 * np.sin(east / 27 + 1) + 4 * np.sin(east / 12.5) + 0.1 * east - 6)


def ground(east: Array, north: Array) -> Array:
    """On a square grid of 1 m cells."""
    random = np.random.default_rng(4)

    def rough(metres: float) -> Array:
        noise = gaussian_filter(random.normal(size=east.shape), metres)
        return np.asarray(noise / noise.std())

    along = np.arange(east.min() - 40, east.max() + 40, 1.5)
    nearest = np.full(east.shape, np.inf)
    for x, y in zip(along, foot(along)):
        nearest = np.minimum(nearest, np.hypot(east - x, north - y))
    inward = nearest * np.sign(north - foot(east))
    rise = np.maximum(inward, 0)
    height = 9 + 13 * np.exp(-(((east + 5) / 75) ** 2)) + 1.2 * rough(14)
    face = rise * (0.95 + 0.07 * rough(12))
    hill = np.maximum(height + 0.17 * rise - np.logaddexp(0, height + 0.17 * rise - face), 0)
    winding = east + 0.25 * north + 5 * rough(16)
    spurs = np.hypot(np.sin(winding / 21 + 0.4), 0.2) - 0.75
    hill += np.clip(rise / 55, 0, 1) * 8 * spurs
    hill += np.clip(rise / 18, 0, 1) * (0.6 * rough(9) + 0.22 * rough(3.5))
    hill += np.clip(rise / 3, 0.2, 1) * 0.08 * rough(1.3)
    # Terraced plots step down to a stream.
    out = foot(east) * 0.5 - north + 1.5 * rough(20)
    plots = -0.6 * np.floor(np.maximum(out - 10 + 6 * (np.floor(east / 43) % 2), 0) / 19)
    stream = -1.8 * np.exp(-(((north + 88 - 9 * np.sin(east / 33)) / 3.5) ** 2))
    return np.asarray(42 + 0.012 * east + hill + gaussian_filter(plots, 0.7) + stream)


def houses() -> QgsVectorLayer:
    random = np.random.default_rng(2)
    shapes: list[QgsGeometry] = []
    for back, gap in ((13, 19), (33, 22), (55, 29)):
        for east in np.arange(-112, 115, gap) + random.uniform(0, 8):
            if random.random() < 0.14:
                continue
            x, y = random.uniform(4.5, 7), random.uniform(3.3, 4.6)
            notch = random.uniform(-0.3, 0.5) * x, random.uniform(1.5, 3)
            wing = [(notch[0], -y), (notch[0], -y - notch[1]), (x, -y - notch[1])]
            ring = np.array([(x, y), (-x, y), (-x, -y), *wing]) * [random.choice([-1, 1]), 1]
            beside = foot(east + np.array([-9, 0, 9]))
            turn = np.exp(1j * (np.arctan((beside[2] - beside[0]) / 36) + random.normal(0, 0.06)))
            centre = east + 1j * (beside.mean() - back - random.uniform(0, 4))
            points = (ring @ [1, 1j]) * turn + centre
            shape = QgsGeometry.fromPolygonXY([[QgsPointXY(p.real, p.imag) for p in points]])
            if all(shape.distance(other) > 2 for other in shapes):
                shapes.append(shape)
    return memory_layer("Polygon", shapes)

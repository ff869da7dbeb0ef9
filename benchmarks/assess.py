"""`assess` on 10,000 sections of 100 m, against a loop that only samples 100 heights on each."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
import processing
from qgis.core import QgsPointXY, QgsRasterLayer, QgsVectorLayer

from ..scripts.terrain import line_layer
from .measuring import mirrored_gabilan, seconds, verdicts


def sites() -> QgsVectorLayer:
    """500 sites, each of 20 parallel sections 10 m apart, placed and turned at random."""
    random = np.random.default_rng(0)
    turn = random.uniform(0, 2 * np.pi, 500)
    along = np.column_stack([np.cos(turn), np.sin(turn)])[:, None]
    across = along[..., ::-1] * [1, -1]
    start = random.uniform(300, 3700, (500, 1, 2)) + across * 10 * np.arange(20)[:, None]
    lines = np.stack([start, start + 100 * along], axis=2).reshape(-1, 2, 2).tolist()
    return line_layer(lines, site=[n // 20 for n in range(10_000)], section=[*range(20)] * 500)


def sample_only(lines: QgsVectorLayer, dem: QgsRasterLayer) -> None:
    provider = dem.dataProvider()
    for feature in lines.getFeatures():
        start, end = feature.geometry().asPolyline()
        x, y, dx, dy = start.x(), start.y(), end.x() - start.x(), end.y() - start.y()
        for step in range(100):
            provider.sample(QgsPointXY(x + dx * step / 99, y + dy * step / 99), 1)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        dem, lines = QgsRasterLayer(mirrored_gabilan(Path(folder) / "dem.tif", 4000)), sites()
        parameters = {"INPUT": lines, "DEM": dem, "SECTIONS": "memory:", "ZONES": "memory:"}
        bare = seconds(lambda: sample_only(lines, dem))
        ours = seconds(lambda: processing.run("gake:assess", parameters))
    print(f"bare loop {bare:.2f} s, assess {ours:.2f} s")
    return verdicts([("assess / bare loop", ours / bare, 3)])

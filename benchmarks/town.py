"""The dock's list of 5,000 sites, painted, against plain reading and against a list of 500."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QCoreApplication, Qt

from ..scripts import driving
from ..scripts.terrain import hillside, memory_layer, write_dem
from .measuring import seconds, verdicts


def sites(count: int) -> Any:
    random, numbers = np.random.default_rng(1), range(count)
    centres = (QgsPointXY(n % 70 * 100, n // 70 * 100) for n in numbers)
    counts = {name: random.integers(0, 30, count).tolist() for name in ("n_red", "n_yellow")}
    return memory_layer(
        "Polygon",
        [QgsGeometry.fromPointXY(centre).buffer(40, 12) for centre in centres],
        site=[f"site {n}" for n in numbers],
        rank=[n + 1 for n in numbers],
        zone=["yellow"] * count,
        toe_len_m=random.uniform(10, 300, count).tolist(),
        **counts,
    )


def painted(step: Callable[[], object]) -> None:
    step()
    QCoreApplication.processEvents()


def timed(dock: Any, count: int) -> list[float]:
    """Seconds to read the layer plainly, to list it, to sort, to search and to click."""
    project, town, layer = QgsProject.instance(), dock.town, sites(count)
    steps = [
        lambda: [(each.attributes(), each.geometry()) for each in layer.getFeatures()],
        lambda: town.layers.activated.emit(0),
        lambda: [town.table.sortByColumn(n, Qt.SortOrder.DescendingOrder) for n in (1, 2)],
        lambda: [town.search.setText(text) for text in ("site 4", "")],
        lambda: [town.table.selectRow(row) for row in (count // 2, 0)],
    ]
    project.addMapLayer(layer)
    times = [seconds(partial(painted, step)) for step in steps]
    assert town.model.rowCount() == count
    project.removeMapLayer(layer)
    return times


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        project = QgsProject.instance()
        dem = QgsRasterLayer(write_dem(Path(name) / "dem.tif", hillside))
        dock = driving.standalone_dock(project.addMapLayer(dem))
        dock.town.open()
        few, many = timed(dock, 500), timed(dock, 5000)
        dock.dispose()
        project.clear()
    print("read, list, two sorts, two searches, two clicks (ms):", np.round(1000 * np.array(many)))
    return verdicts(
        [
            ("listing 5,000 / reading them", many[1] / many[0], 10),
            ("sort, search and click, 5,000 / 500", sum(many[2:]) / sum(few[2:]), 3),
        ]
    )

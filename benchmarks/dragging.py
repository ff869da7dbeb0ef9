"""A step of each drag, painted, over that of version 1.1, whose folder is the argument.

The site has 30 sections and 36 houses. Each version has a process of its own. They take turns on
one core, and CPU time is compared, so that other work on the machine falls on both alike.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtTest import QTest

# Absolute, because a worker takes these from the version that it times.
from gake.benchmarks.measuring import verdicts
from gake.gis.about import ROOT
from gake.scripts import driving
from gake.scripts.terrain import hillside, memory_layer, write_dem

# Version 1.1 has no line to drag, so that is held to its slide.
KINDS = {"profile": "profile", "end": "end", "slide": "slide", "turn": "turn", "line": "slide"}
_ROUNDS, _STEPS = 9, 10
_WORKER = """
import runpy, sys, types
sys.path.insert(0, sys.argv[1] + "/scripts")
import launch
script, module = sys.argv[2], types.ModuleType("gake.worker")
module.main = lambda: runpy.run_path(script)["serve"]()
sys.modules["gake.worker"], sys.argv[1:] = module, ["worker"]
launch.main()
"""


def step_seconds(dock: Any, kind: str) -> float:
    """The median of one drag. The section on the profile is among those that move."""
    if kind == "profile":
        widget, x = dock.sections.profile, dock.session.view.crest_x
        start, to = (driving.on_profile(dock, x + n) for n in (0, 6))
    else:
        toe, crest, turn = dock.overlay.handle_points()
        grip = {"end": crest, "slide": (toe + crest) / 2, "turn": turn}.get(kind)
        if grip is None:
            grip = dock.session.lines().ends[dock.session.row + 1, 0]
        widget = dock.canvas.viewport()
        start, to = (
            driving.pixel(dock.canvas, grip + by) for by in np.array([[0, 0], [2.5, -2.5]])
        )
    QTest.mousePress(widget, driving.LEFT, driving.PLAIN, start)
    times, shown = [], set()
    for share in np.linspace(0.4, 1, _STEPS):
        before = time.thread_time()
        driving.move(widget, start + (to - start) * float(share), driving.LEFT)
        QCoreApplication.processEvents()
        times.append(time.thread_time() - before)
        shown.add(dock.overlay.zones["yellow"].asGeometry().asWkt())
    assert len(shown) > _STEPS / 2
    QTest.keyClick(widget, Qt.Key.Key_Escape)
    QTest.mouseRelease(widget, driving.LEFT, driving.PLAIN, to)
    return float(np.median(times))


def serve() -> None:
    """Times each drag that is named on the standard input."""
    with tempfile.TemporaryDirectory() as name:
        folder, project = Path(name), QgsProject.instance()
        project.setFileName(str(folder / "job.qgz"))
        dem = QgsRasterLayer(write_dem(folder / "dem.tif", hillside))
        dock = driving.standalone_dock(project.addMapLayer(dem))
        for x in (*range(-87, 87, 6), 0):
            driving.sketch(dock, "section", [(x, -30), (x, 50)])
        corners = [(x, y) for x in range(-90, 90, 15) for y in (-25, -40, -55)]
        homes = [QgsGeometry.fromRect(QgsRectangle(x, y, x + 9, y + 7)) for x, y in corners]
        dock.session.houses.choose(project.addMapLayer(memory_layer("Polygon", homes)))
        dock.tool_bar.start("edit")
        for kind in sys.stdin:
            print(step_seconds(dock, kind.strip()), flush=True)
        dock.dispose()
        project.clear()


def main() -> int:
    if len(sys.argv) < 2:
        print("Give the folder of version 1.1.", file=sys.stderr)
        return 2
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

    def start(root: object) -> Any:
        command = [sys.executable, "-B", "-c", _WORKER, str(root), __file__]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(worker: Any, kind: str) -> float:
        print(kind, file=worker.stdin, flush=True)
        return 1000 * float(worker.stdout.readline())

    with start(ROOT) as now, start(sys.argv[1]) as then:
        times = np.array(
            [[(ask(now, a), ask(then, b)) for a, b in KINDS.items()] for _ in range(_ROUNDS)]
        )
    ratios = np.median(times[..., 0] / times[..., 1], axis=0)
    return verdicts(
        [
            (f"{kind}, {own:.1f} ms over {old:.1f}", ratio, 0.5)
            for kind, (own, old), ratio in zip(KINDS, np.median(times, axis=0), ratios)
        ]
    )

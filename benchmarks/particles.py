"""One slide side by side with AvaFrame, which is installed in an environment of its own."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import processing
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

from ..core.notice import moving_capacity, tan
from ..gis.about import ROOT
from ..gis.fields.zones import BEYOND_TOE
from ..gis.rasters.dem import Dem
from ..gis.tables.table import Table
from ..scripts.terrain import line_layer, write_dem
from ..stages.runout.slide import follow_slide
from ..stages.zones.linked import link_sections
from .measuring import SHARED, verdicts

PEER = Path(os.environ.get("GAKE_AVAFRAME", ROOT / ".venv" / "avaframe"))


def theirs(case: dict[str, float]) -> tuple[float, float]:
    """The reach and the CPU seconds."""
    python = str(PEER / "bin" / "python")
    if not PEER.exists():
        subprocess.run([sys.executable, "-m", "venv", str(PEER)], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", "avaframe==2.1"], check=True)
    command = [python, "-I", str(Path(__file__).with_name("avaframe_peer.py"))]
    given = json.dumps({**case, "P1": float(moving_capacity(1.0))})
    done = subprocess.run(command, input=given, text=True, check=True, stdout=subprocess.PIPE)
    reach, took = map(float, done.stdout.split()[-2:])
    return reach, took


def ours(case: dict[str, float], folder: Path) -> tuple[float, float]:
    """The same, from reading the DEM to the outline and both grids."""
    gradient, context = tan(case["angle"]), QgsCoordinateTransformContext()
    path = write_dem(folder / "bank.tif", lambda x, y: np.clip(y * gradient, 0, case["H"]), 0.5, 50)
    inputs = {"INPUT": line_layer([[(0, -20), (0, 35)]]), "DEM": path}
    outputs = dict.fromkeys(("SECTIONS", "ZONES"), "TEMPORARY_OUTPUT")
    sizes = {"VOLUME": case["V"], "WIDTH": case["W"]}
    sections = processing.run("gake:assess", {**inputs, **outputs, **sizes})["SECTIONS"]
    (linked,), times = link_sections(Table.read(sections), context), []
    with Dem(QgsRasterLayer(path), context) as dem:
        for _ in range(5):
            start = time.process_time()
            slide = follow_slide(linked, 0, dem)
            times.append(time.process_time() - start)
    return float(slide.reach.numbers(BEYOND_TOE)[0]), min(times)


def main() -> int:
    cases = json.loads((SHARED / "reference" / "runout.json").read_text("utf-8"))["cases"]
    targets = []
    for case in (each for each in cases if each["id"].startswith("avaframe")):
        with tempfile.TemporaryDirectory() as folder:
            own, peer = ours(case["inputs"], Path(folder)), theirs(case["inputs"])
        print(f"{case['id']}: ours {own[0]:.1f} m in {own[1]:.3f} s;", end=" ")
        print(f"AvaFrame {peer[0]:.1f} m in {peer[1]:.2f} s")
        targets.append((f"{case['id']}: CPU / AvaFrame's, %", 100 * own[1] / peer[1], 10))
    return verdicts(targets)

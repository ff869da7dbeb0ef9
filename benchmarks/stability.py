"""Side by side with pyslope and xslope, which are installed in an environment of their own."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import processing

from ..core.stability.elements.reduction import reduce_strength
from ..core.stability.slices.search import Search, critical_slip
from ..gis.about import ROOT
from ..gis.model_files import model_from_json
from ..scripts.terrain import line_layer, write_dem
from .measuring import seconds, verdicts
from .published import factor_of_safety, records

PEERS = ROOT / ".venv" / "peers"


def peer(name: str, record: dict[str, Any]) -> tuple[float, float]:
    """Its factor of safety and its seconds, without start-up."""
    python = str(PEERS / "bin" / "python")
    if not PEERS.exists():
        subprocess.run([sys.executable, "-m", "venv", str(PEERS)], check=True)
    subprocess.run(
        [python, "-m", "pip", "install", "-q", "pyslope==1.4.0", "xslope==1.1.1"], check=True
    )
    if name == "xslope":
        mesh = reduce_strength(model_from_json(record, name)).mesh
        print(f"{len(mesh.elements)} six-node triangles")
        record = {**record, "nodes": mesh.nodes.tolist(), "elements": mesh.elements.tolist()}
    command = [python, "-I", str(Path(__file__).with_name("peers.py")), name]
    done = subprocess.run(
        command, input=json.dumps(record), text=True, check=True, stdout=subprocess.PIPE
    )
    fs, took = map(float, done.stdout.split()[-2:])
    return fs, took


def dem_section() -> tuple[float, float]:
    """Seconds for 2.5 m of soil on a 25 m slope, and the most that halving the size moves Fs."""
    with tempfile.TemporaryDirectory() as folder:
        dem = write_dem(
            Path(folder) / "dem.tif", lambda x, y: np.interp(y, [0, 7.3, 36], [0, 10, 25])
        )
        inputs = {
            "INPUT": line_layer([[(0, -18), (0, 55)]]),
            "DEM": dem,
            "DEPTH": 2.5,
            "WATER_DEPTH": 2.5,
        }

        def fs(c: float, phi: float, **more: float) -> float:
            soil = {"COHESION": c, "PHI": phi, "GAMMA": 18.4, "GAMMA_SAT": 18.85}
            return float(processing.run("gake:strengthreduction", {**inputs, **soil, **more})["FS"])

        changes = []
        for soil in ((14.07, 21.6), (3.73, 25.0), (4.57, 25.2), (9.23, 23.4)):
            usual, fine = fs(*soil), fs(*soil, ELEMENT_SIZE=2.5 / 15 / 2)
            print(f"c, φ = {soil}: Fs {usual:.3f}, with half the size {fine:.3f}")
            changes.append(abs(fine / usual - 1))
        return seconds(partial(fs, 3.73, 25.0), 1), max(changes)


def seam_search() -> float:
    """Seconds for ACADS 3 without its given surface."""
    solve = partial(
        factor_of_safety, {**records()["acads_3b"], "surface": None}, "limitequilibrium"
    )
    print(f"acads_3b, searched: Fs {solve():.3f}")
    return seconds(solve)


def main() -> int:
    ours, theirs = {}, {}
    for name, problem, algorithm in (
        ("pyslope", "acads_1a", "limitequilibrium"),
        ("xslope", "gl_ex1", "strengthreduction"),
    ):
        solve = partial(factor_of_safety, records()[problem], algorithm)
        ours[name], theirs[name] = (solve(), seconds(solve, 20)), peer(name, records()[problem])
        print(f"{problem}: ours Fs {ours[name][0]:.3f} in {ours[name][1]:.3f} s;", end=" ")
        print(f"{name} Fs {theirs[name][0]:.3f} in {theirs[name][1]:.2f} s")
    model = model_from_json(records()["acads_1a"], "acads_1a")
    alone = seconds(partial(critical_slip, model, Search()), 20)
    print(f"acads_1a, the search without Processing round it: {alone:.4f} s")
    took, change = dem_section()
    return verdicts(
        [
            ("time / pyslope's, %", 100 * ours["pyslope"][1] / theirs["pyslope"][1], 100 / 10),
            ("Fs / pyslope's", ours["pyslope"][0] / theirs["pyslope"][0], 1),
            ("time / xslope's, %", 100 * ours["xslope"][1] / theirs["xslope"][1], 100 / 30),
            ("default search with a weak seam, s", seam_search(), 1),
            ("two-layer DEM section, s", took, 10),
            ("change of Fs at half the element size, %", 100 * change, 3),
        ]
    )

"""Runs in AvaFrame's environment: prints its reach on a plane bank, and its CPU seconds."""

from __future__ import annotations

import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

CELL = 0.5


def slide(folder: Path, case: dict[str, float]) -> tuple[float, float]:
    """com1DFA with Voellmy friction. Start-up, plots and reports are not counted."""
    import rasterio
    import shapefile
    from avaframe.com1DFA import com1DFA
    from avaframe.in3Utils import cfgUtils, initializeProject

    initializeProject.initializeFolderStruct(folder)
    angle, side = np.radians(case["angle"]), case["W"] / 2
    crest = -case["H"] / np.tan(angle)
    x = np.arange(np.floor(crest) - 5, 35, CELL) + CELL / 2
    # Smoothed over 1 m, as we smooth it.
    profile = np.interp(x[:, None] + np.linspace(-0.5, 0.5, 11), [crest, 0], [case["H"], 0])
    z = np.tile(profile.mean(axis=1), (120, 1))
    header = f"ncols {len(x)}\nnrows 120\nxllcenter {x[0]}\nyllcenter -29.75\ncellsize {CELL}"
    np.savetxt(folder / "Inputs/dem.asc", z, header=f"{header}\nNODATA_value -9999", comments="")
    end = crest + case["V"] / case["W"] * np.cos(angle)
    with shapefile.Writer(str(folder / "Inputs/REL/slab")) as shapes:
        shapes.field("Name", "C")
        shapes.poly([[(crest, -side), (crest, side), (end, side), (end, -side), (crest, -side)]])
        shapes.record("slab")
    main = cfgUtils.getGeneralConfig()
    main["MAIN"]["avalancheDir"] = str(folder)
    settings = cfgUtils.getModuleConfig(com1DFA, toPrint=False)
    given = {
        "simTypeList": "null",
        "resType": "ppr|pft|pfv",
        "meshCellSize": CELL,
        "dt": 0.02,
        "rho": 1800,
        "relThFromFile": False,
        "relTh": 1,
        "secRelArea": False,
        "gravAcc": 9.8,
        "frictModel": "Voellmy",
        "muvoellmy": case["mu"],
        "xsivoellmy": 9.8 / case["a"],
    }
    settings["GENERAL"].update({name: str(value) for name, value in given.items()})
    runs, written, inputs, _ = com1DFA.com1DFAPreprocess(main, settings)
    start = time.process_time()
    com1DFA.com1DFACoreTask(runs, inputs, str(folder), written, next(iter(runs)))
    took = time.process_time() - start
    force, depth = (
        rasterio.open(next(folder.glob(f"Outputs/com1DFA/peakFiles/*_{name}.asc"))).read(1)
        for name in ("ppr", "pft")
    )
    return x[((force > case["P1"]) & (depth > 0.1)).any(axis=0)].max(), took


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        print("\n", *slide(Path(temporary) / "bank", json.load(sys.stdin)))

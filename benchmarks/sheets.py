"""Joining GeoTIFF sheets, against `gdal.Warp`. Times are the processor's, of all threads."""

from __future__ import annotations

import sys
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np
import processing
from osgeo import gdal

from ..scripts.terrain import write_raster
from .measuring import SHARED, in_own_process, report_peak, verdicts

COLUMNS, ROWS, CELL = 800, 600, 0.5  # a sheet at 1:500


def write_sheets(folder: Path, side: int, is_zipped: bool = False) -> str:
    """Real lidar, mirrored from sheet to sheet so that their edges meet."""
    dataset = gdal.Open(str(SHARED / "data" / "lidar" / "gabilan.bil"))
    z = dataset.ReadAsArray()[:ROWS, :COLUMNS]
    folder.mkdir()
    for row, column in np.ndindex(side, side):
        affine = column * COLUMNS * CELL, CELL, 0, -row * ROWS * CELL, 0, -CELL
        path = folder / f"{row}_{column}.tif"
        write_raster(path, z[:: (-1) ** row, :: (-1) ** column].copy(), affine, nodata=-9999)
        if is_zipped:
            with zipfile.ZipFile(f"{path}.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
                file.write(path, path.name)
            path.unlink()
    return str(folder)


def join(tool: str, folder: str) -> None:
    output = Path(f"{folder}.tif")
    if tool == "gake":
        processing.run("gake:importdem", {"FOLDER": folder, "OUTPUT": str(output)})
    else:
        sheets = [
            f"/vsizip/{each}/{each.stem}" if each.suffix == ".zip" else str(each)
            for each in sorted(Path(folder).iterdir())
        ]
        gdal.Warp(str(output), sheets)  # uncompressed, which is its fastest
    output.unlink()


def main() -> int:
    if len(sys.argv) > 1:
        start = time.process_time()
        join(*sys.argv[1:])
        return report_peak(time.process_time() - start)
    targets = []
    with tempfile.TemporaryDirectory() as root:
        _, few = in_own_process("sheets", "gake", write_sheets(Path(root, "few"), 10))
        for form in ("loose", "zipped"):
            folder = write_sheets(Path(root, form), 20, form == "zipped")
            ours, peak = in_own_process("sheets", "gake", folder)
            warp, _ = in_own_process("sheets", "warp", folder)
            targets += [
                (f"400 {form} sheets, {ours:.1f} s, over gdal.Warp", ours / warp, 2.0),
                ("their peak memory, MB", peak, 1000),
                ("that over the peak for 100 sheets", peak / few, 1.2),
            ]
    return verdicts(targets)

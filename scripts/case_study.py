"""The twelve meshes of the case study in docs/stability.md, as files to try the algorithms on.

/usr/bin/python3 scripts/launch.py scripts.case_study FOLDER
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRasterLayer, QgsRectangle

from .terrain import line_layer, memory_layer, write_dem

# Rows A (the highest), B and C; sections 1 to 4. These three are the paper's tables 1 and 3.
PHI = [[25.2, 22.8, 24.7, 23.7], [19.8, 31.0, 27.5, 23.7], [19.8, 21.3, 23.3, 22.8]]
COHESION = [[10.4, 5.1, 2.6, 8.6], [13.9, 2.2, 3.4, 7.6], [17.9, 3.9, 7.7, 11.5]]
ANGLE = [[27.0, 34.0, 42.0, 38.0], [35.0, 25.0, 30.0, 19.0], [46.0, 37.0, 33.0, 28.0]]
# The paper shows depths only in a figure. These are ours, and follow what its text says of them.
DEPTH = [[3.0, 3.0, 3.5, 4.0], [4.5, 2.0, 2.0, 1.5], [4.5, 3.0, 2.0, 1.5]]
MESH_WIDTH, MESH_LENGTH = 10.0, 8.0
FACE_HEIGHT, FACE_ANGLE = 12.0, 53.5  # of the face under the meshes, which was too steep to test
EASTINGS = MESH_WIDTH * (np.arange(4) - 1.5)
WEIGHTS = {"GAMMA": 18.4, "GAMMA_SAT": 18.85}


def profile(section: int) -> np.ndarray:
    """(northing, height) of the toe, and of the edges of meshes C, B and A."""
    angles = np.radians([row[section] for row in ANGLE[::-1]])
    face = [FACE_HEIGHT / np.tan(np.radians(FACE_ANGLE)), FACE_HEIGHT]
    meshes = MESH_LENGTH * np.column_stack([np.cos(angles), np.sin(angles)])
    return np.cumsum([[0, 0], face, *meshes], axis=0)


def inputs(folder: Path) -> dict[str, Any]:
    def height(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        shares = [np.interp(x, EASTINGS, own) for own in np.eye(4)]
        return np.sum([share * np.interp(y, *profile(n).T) for n, share in enumerate(shares)], 0)

    boxes = [
        QgsRectangle(east - MESH_WIDTH / 2, low, east + MESH_WIDTH / 2, high)
        for row in (3, 2, 1)
        for east, (low, high) in zip(EASTINGS, (profile(n)[row : row + 2, 0] for n in range(4)))
    ]
    names = [f"{row}{number}" for row in "ABC" for number in range(1, 5)]
    depths = np.ravel(DEPTH).tolist()
    soil = {"phi": np.ravel(PHI).tolist(), "cohesion": np.ravel(COHESION).tolist()}
    centres = [QgsGeometry.fromPointXY(QgsPointXY(box.center())) for box in boxes]
    meshes = [QgsGeometry.fromRect(box) for box in boxes]
    return {
        "dem": write_dem(folder / "dem.tif", height, cell=0.25, half=60),
        "meshes": memory_layer("Polygon", meshes, mesh=names, angle_deg=np.ravel(ANGLE).tolist()),
        "points": memory_layer("Point", centres, point=names, depth_m=depths, **soil),
        "sections": line_layer(
            [[(east, -15), (east, 45)] for east in EASTINGS], section=[1, 2, 3, 4]
        ),
    }


def searched(given: dict[str, Any], folder: Path, with_face: bool) -> dict[str, float]:
    """The lowest Fs in 3D at the middle of each mesh, with water at the surface.

    Without the face, the soil is given on the meshes alone, which keeps the masses within them.
    """
    import processing

    meshes = list(given["meshes"].getFeatures())
    wet = memory_layer("Polygon", [each.geometry() for each in meshes], water_m=[0.0] * 12)
    parameters = {"DEM": given["dem"], "POINTS": given["points"], "AREA": given["meshes"]}
    parameters |= {"WATER_DEPTH": 0} if with_face else {"POLYGONS": wet}
    parameters |= {"MIN_VOLUME": 30, "MAX_VOLUME": 300, "PARALLEL_SEEPAGE": True, **WEIGHTS}
    path = str(folder / f"search3d, {'with' if with_face else 'without'} the face.tif")
    processing.run("gake:search3d", {**parameters, "FS": path})
    layer = QgsRasterLayer(path)
    return {
        each["mesh"]: layer.dataProvider().sample(each.geometry().centroid().asPoint(), 1)[0]
        for each in meshes
    }


def main() -> None:
    import processing

    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    given = inputs(folder)
    for name in ("meshes", "points", "sections"):
        output = str(folder / f"{name}.gpkg")
        processing.run("native:savefeatures", {"INPUT": given[name], "OUTPUT": output})

    def show(title: str, algorithm: str, fields: list[str], **parameters: Any) -> None:
        parameters |= {"POINTS": given["points"], "OUTPUT": "TEMPORARY_OUTPUT", **WEIGHTS}
        layer = processing.run(f"gake:{algorithm}", parameters)["OUTPUT"]
        print(title, *fields, sep="\t")
        for row in sorted(layer.getFeatures(), key=lambda row: row["rank"]):
            values = [row[name] for name in fields]
            print("", *(f"{v:.3f}" if isinstance(v, float) else v for v in values), sep="\t")

    fields = ["mesh", "hc_rank", "hc_m", "hw_m", "fs"]
    show("Meshes", "infiniteslope", fields, INPUT=given["meshes"], GAMMA_SUB=9.04)
    for with_face in (False, True):
        print(f"search3d, {'with' if with_face else 'without'} the face", "mesh", "fs", sep="\t")
        for mesh, fs in sorted(searched(given, folder, with_face).items(), key=lambda m: m[1]):
            print("", mesh, f"{fs:.3f}", sep="\t")
    cut = {"INPUT": given["sections"], "DEM": given["dem"]}
    for algorithm, is_mean in (
        ("limitequilibrium", False),
        ("limitequilibrium", True),
        ("strengthreduction", True),
    ):
        title = f"{algorithm}, {'mean' if is_mean else 'varying'} strength"
        drawing = str(folder / f"{title}.pdf")
        show(title, algorithm, ["section", "fs"], **cut, MEAN_STRENGTH=is_mean, DRAWING=drawing)

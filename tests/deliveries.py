"""Running `importdem` on files that a test makes, and reading what it wrote."""

from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

from gake.gis.rasters.dem import Dem
from support import Log, run


def import_files(root, files, log=None, **parameters):
    folder = root / f"成果 {len(list(root.iterdir()))}"
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    given = {"INPUT": str(folder), "OUTPUT": f"{folder}.tif", **parameters}
    return run("importdem", log, **given)["OUTPUT"]


def opened(path):
    return Dem(QgsRasterLayer(path), QgsCoordinateTransformContext())


def whole(path):
    dem = opened(path)
    return dem.read(0, 0, dem.columns, dem.rows)


def heard(root, files, **parameters):
    """The DEM, and its warnings in one text."""
    log, warnings = Log(), []
    log.pushWarning = warnings.append
    return import_files(root, files, log, **parameters), "\n".join(warnings)

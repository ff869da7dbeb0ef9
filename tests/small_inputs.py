"""Inputs for calling one function directly."""

import io

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsRasterLayer

from gake.core.progress import silent
from gake.gis.geometry.frame import Frame
from gake.gis.importing.archives import Member
from gake.gis.rasters.dem import Dem
from gake.gis.tables.table import Table
from gake.scripts.terrain import CRS, line_layer, memory_layer, write_dem
from support import table

NAN = np.nan


class Heard:
    def __init__(self):
        self.said, self.warned = [], []
        self.say, self.warn = self.said.append, self.warned.append


def close_to(expected, tolerance=1e-3):
    return pytest.approx(np.array(expected, float), abs=tolerance, nan_ok=True)


def member(data, name="a"):
    data = data.encode() if isinstance(data, str) else data
    return Member(name, name, len(data), io.BytesIO(data), silent)


def places(points):
    return points.xyz.T + np.append(points.origin, 0)


def context():
    return QgsCoordinateTransformContext()


def plane_frame():
    return Frame(QgsCoordinateReferenceSystem(CRS), context())


def columns_of(**columns):
    return Table.read(table(**columns))


def lines_of(lines, **columns):
    return Table.read(line_layer(lines, **columns))


def shapes_of(kind, shapes, **columns):
    return Table.read(memory_layer(kind, shapes, **columns))


def dem_of(path, surface, cell=1.0, half=30.0):
    return Dem(QgsRasterLayer(write_dem(path, surface, cell, half), path.stem), context())


def marked(remarks):
    return {code: np.flatnonzero(rows).tolist() for code, rows in remarks.items() if np.any(rows)}

"""The weakest distinct masses of all the tiles of a search, as a table."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtGui import QTransform

from ...core import statuses as st
from ...core.arrays import Array
from ...core.stability.columns.search import lowest_fs
from ...core.stability.columns.search_ground import Hillside
from ...core.stability.columns.search_masses import MOST_SHARED, Weak, distinct, recomputed
from ...core.stability.columns.search_trials import Trials
from ...gis.fields.buildings import RANK
from ...gis.fields.sections import VOLUME
from ...gis.fields.stability import BEARING, FS, FS_HOVLAND, FS_JANBU, SLIP_DEPTH, SPHERE
from ...gis.fields.zones import AREA
from ...gis.rasters.dem import Dem
from ...gis.rasters.masks import outline_of
from ...gis.tables.notes import with_status
from ...gis.tables.table import Table
from .columns.checking import bearing
from .infinite_slope_raster import HIGHEST_FS, Window

_AT_LIMIT = 0.05  # of the volume


class _Row(NamedTuple):
    fs: float
    outline: QgsGeometry
    volume: float
    area: float
    depth: float
    janbu: float
    hovland: float
    bearing: float
    sphere: str
    on_rock: bool
    is_hemmed_in: bool


class Weakest:
    def __init__(self, volumes: tuple[float, float], count: int) -> None:
        self._volumes, self._count = volumes, count
        self._rows: list[_Row] = []

    @property
    def least_fs(self) -> float:
        return self._rows[0].fs if self._rows else np.nan

    def add(
        self, window: Window, rim: int, hill: Hillside, trials: Trials, fs: Array, owner: Array
    ) -> Array:
        """Take in a tile's masses. Returns its `fs`, brought into line with their recomputed Fs."""
        found = []
        for number in distinct(hill, trials, owner):
            if len(self._rows) == self._count and trials.fs[number] >= self._rows[-1].fs:
                break
            if (weak := recomputed(hill, trials, number)) is not None:
                found.append(weak)
                self._rank(_row(window, rim, hill, weak))
                if weak.fs >= HIGHEST_FS:  # level ground, of which one mass says enough
                    break
        if not found:
            return fs
        again = trials[np.array([each.number for each in found])]
        again.fs[:] = [each.fs for each in found]
        # Near twins of the weakest would otherwise undercut it by the coarser columns' error.
        return np.asarray(np.fmin(np.maximum(fs, again.fs.min()), lowest_fs(hill, again)[0]))

    def _rank(self, new: _Row) -> None:
        rows, self._rows = sorted([*self._rows, new], key=lambda each: each.fs), []
        for row in rows:
            rivals = self._rows if row is new else [each for each in self._rows if each is new]
            if len(self._rows) < self._count and not any(_overlap(row, each) for each in rivals):
                self._rows.append(row)

    def table(self, dem: Dem) -> Table:
        def column(name: str, kind: type = float) -> Array:
            return np.array([getattr(row, name) for row in self._rows], kind)

        volume, (least, largest) = column("volume"), self._volumes
        table = Table.of(
            {
                RANK: np.arange(len(volume)) + 1,
                FS: column("fs"),
                VOLUME: volume,
                AREA: column("area"),
                SLIP_DEPTH: column("depth"),
                FS_JANBU: column("janbu"),
                FS_HOVLAND: column("hovland"),
                BEARING: column("bearing"),
                SPHERE: column("sphere", object),
            }
        )
        outlines = [row.outline for row in self._rows]
        table = table.with_geometries(outlines, QgsWkbTypes.Type.MultiPolygon, dem.crs)
        remarks = {
            st.AT_LARGEST_VOLUME: volume > largest * (1 - _AT_LIMIT),
            st.AT_LEAST_VOLUME: volume < least * (1 + _AT_LIMIT),
            st.BY_UNKNOWN_GROUND: column("is_hemmed_in", bool),
            st.ON_ROCK: column("on_rock", bool),
        }
        return with_status(table, remarks)


def _overlap(one: _Row, other: _Row) -> bool:
    smaller = min(one.outline.area(), other.outline.area())
    return bool(one.outline.intersection(other.outline).area() > MOST_SHARED * smaller)


def _row(window: Window, rim: int, hill: Hillside, weak: Weak) -> _Row:
    def on_map(places: Array) -> Array:
        return window.dem.to_world(places / hill.cell - rim + (window.column, window.row))

    mass, sphere = weak.mass, weak.sphere
    x, y = on_map(np.array(sphere[:2])).tolist()
    outline = outline_of(mass.inside, mass.lattice.corner, mass.lattice.size)
    origin, along_x, along_y = on_map(np.array([[0, 0], [1e3, 0], [0, 1e3]]))
    outline.transform(QTransform(*(along_x - origin) / 1e3, *(along_y - origin) / 1e3, *origin))
    here, ahead = window.dem.frame.to_metres(on_map(np.outer([0, 1], mass.direction) + sphere[:2]))
    digits = 8 if window.dem.crs.isGeographic() else 3
    clearance = hill.clearance.at(*mass.columns.points.T).min()
    return _Row(
        min(weak.fs, HIGHEST_FS),
        outline,
        mass.volume,
        float(mass.columns.area.sum()),
        mass.depth,
        weak.janbu,
        weak.hovland,
        bearing(ahead - here),
        f"{x:.{digits}f},{y:.{digits}f},{sphere.z:.3f},{sphere.radius:.3f}",
        weak.on_rock,
        bool(clearance < max(*hill.cell, 0.1 * np.cbrt(mass.volume))),
    )

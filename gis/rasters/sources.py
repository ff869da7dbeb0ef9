"""Which survey each part of a DEM came from, kept in the GeoTIFF's own metadata."""

from __future__ import annotations

import base64
import json
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arrays import Array
from ..i18n import later, tr

VERSION = 1
MAX_SOURCES = 32
_KEY = "GAKE_SOURCES"
_MAP_SIDE = 400  # squares; a part of the stored format
_KINDS = {
    "gsi": later("GSI"),
    "gsi_tiles": later("GSI elevation tiles"),
    "terrain_rgb": later("Terrain-RGB tiles"),
    "raster": later("Raster sheets"),
    "grid": later("Grid text"),
    "lem": later("LEM mesh"),
    "las": later("LAS ground points"),
    "xyz": later("Scattered points"),
    "sima": later("SIMA points"),
    "landxml": later("LandXML surface"),
    "plateau": later("PLATEAU terrain (MLIT)"),
    "survey": later("Site survey"),
    "file": "",
}
# Their points are taken on the breaks, so wide spacing loses nothing.
_SURVEYED = ("survey", "sima", "landxml", "xyz")
_GRIDS = ("gsi", "gsi_tiles", "terrain_rgb", "raster", "grid", "lem", "file")
# GSI's coarse grids are in seconds of arc, and their rows lie farther apart than their names say.
_GSI_ROWS = {"5": 6.16, "10": 12.3}  # m
COARSE_SURVEY = 7.0  # m; between GSI's "5 m" cells and its "10 m" ones
_GSI_CREDIT = "Source: Geospatial Information Authority of Japan (GSI); processed"


@dataclass(frozen=True)
class Source:
    """`detail` is a product or a file's name, and `cell` the survey's own cell size in metres.

    `cloud_cell` is the cell that suits points which were not taken on the breaks.
    """

    kind: str
    detail: str = ""
    cell: float = 0.0
    cloud_cell: float = 0.0

    @property
    def blur(self) -> float:
        """The cell of a grid or a cloud; a survey's triangles keep their breaks."""
        if self.kind not in _GRIDS:
            return self.cloud_cell
        product = re.fullmatch(r"DEM(\d+)[A-Z]?", self.detail) if "gsi" in self.kind else None
        return max(self.cell, _GSI_ROWS.get(product[1], 0.0) if product else 0.0)

    @property
    def title(self) -> str:
        kind = _KINDS.get(self.kind, self.kind)
        return f"{kind and tr(kind)} {self.detail}".strip()


class SourceMap:
    """For each square of cells, one bit for each source that gave it heights."""

    def __init__(self, sources: Sequence[Source], columns: int, rows: int) -> None:
        self.sources = list(sources)
        self.counts = [0] * len(self.sources)
        self.is_too_steep = False
        self._side = -(-max(columns, rows) // _MAP_SIDE)
        self._bits = np.zeros((-(-rows // self._side), -(-columns // self._side)), "<u4")

    def mark(self, number: int, cells: Array, column: int, row: int) -> None:
        """`cells` is true where a window has its heights from the source of that number."""
        self.counts[number] += int(np.count_nonzero(cells))
        squares = []
        for axis, first in enumerate((row, column)):
            square = (first + np.arange(cells.shape[axis])) // self._side
            found, starts = np.unique(square, return_index=True)
            cells = np.logical_or.reduceat(cells, starts, axis)
            squares.append(found)
        self._bits[np.ix_(*squares)] |= cells.astype("<u4") << np.uint32(number)

    def bits_at(self, cells: Array) -> Array:
        """For each row of places (column, row), the bits of all the sources under it."""
        square = np.nan_to_num((cells + 0.5) / self._side, nan=-1, posinf=-1, neginf=-1)
        inside = np.asarray(((square >= 0) & (square < self._bits.shape[::-1])).all(axis=-1))
        at = np.where(inside[..., None], square, 0).astype(np.intp)
        return np.asarray(np.bitwise_or.reduce(self._bits[at[..., 1], at[..., 0]] * inside, 1))

    def named_by(self, bits: int) -> list[Source]:
        """No bits stand for every source that was used."""
        chosen = [each for n, each in enumerate(self.sources) if bits >> n & 1]
        return chosen or [each for each, count in zip(self.sources, self.counts) if count]

    def warnings(self, cell: float) -> list[str]:
        """Of impossible ground, and of parts that are coarser than the cells make them look."""
        steep = tr(
            "This DEM is steeper than any land. Its heights may be in centimetres or millimetres, "
            "or hold a number that stands for none. Check the files that it was made from."
        )
        message = tr(
            "{share:.0%} of the ground comes from {source}, whose heights are {cell:g} m apart. "
            "Screening can miss low slopes there, and measures others too low."
        )
        total = max(sum(self.counts), 1)
        return [steep] * self.is_too_steep + [
            message.format(share=count / total, source=each.title, cell=each.cell)
            for each, count in zip(self.sources, self.counts)
            if each.kind not in _SURVEYED
            and each.cell >= max(1.8 * cell, 3)
            and count > total / 200
        ]

    def store(self, dataset: Any) -> None:
        record = {
            "version": VERSION,
            "sources": [{**vars(s), "cells": n} for s, n in zip(self.sources, self.counts)],
            "too_steep": self.is_too_steep,
            "grid": _grid(dataset),
            "map": base64.b64encode(zlib.compress(self._bits.tobytes())).decode(),
        }
        dataset.SetMetadataItem(_KEY, json.dumps(record))
        if any(each.kind.startswith("gsi") for each in self.named_by(0)):
            dataset.SetMetadataItem("TIFFTAG_COPYRIGHT", _GSI_CREDIT)

    @classmethod
    def load(cls, dataset: Any) -> SourceMap | None:
        """A DEM that was clipped or warped since keeps its list of sources, but not their map."""
        try:
            record = json.loads(dataset.GetMetadataItem(_KEY) or "")
            listed = record["sources"][:MAX_SOURCES]
            sources = [
                Source(
                    str(s["kind"]),
                    str(s["detail"]),
                    float(s["cell"]),
                    float(s.get("cloud_cell", 0)),
                )
                for s in listed
            ]
            found = cls(sources, dataset.RasterXSize, dataset.RasterYSize)
            found.counts = [int(each["cells"]) for each in listed]
            found.is_too_steep = bool(record.get("too_steep"))
            if record["version"] == VERSION and record["grid"] == _grid(dataset):
                packed = base64.b64decode(record["map"])
                bits = zlib.decompressobj().decompress(packed, found._bits.nbytes)
                found._bits = np.frombuffer(bits, "<u4").reshape(found._bits.shape)
        except (ValueError, KeyError, TypeError, zlib.error):
            return None
        return found


def _grid(dataset: Any) -> list[str]:
    numbers = dataset.RasterXSize, dataset.RasterYSize, *dataset.GetGeoTransform()
    return [f"{number:.12g}" for number in numbers]

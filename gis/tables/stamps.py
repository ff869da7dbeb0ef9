"""What a row was computed from, kept on the row so that a later edit shows. See docs/formats.md."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ..fields import sections as f
from .table import Table, objects

VERSION = "1"
# Figures that were exported with one decimal still count as the same.
ROUNDING = 0.051
FIGURES = (f.HEIGHT, f.ANGLE, f.SURVEY_H, f.SURVEY_ANGLE)
_NUMBERS = 4 + len(FIGURES)
_FORMAT = " ".join(["%.11g"] * _NUMBERS)


@dataclass(frozen=True)
class Stamps:
    """`ends`, shape (n, 2, 2), are in `crs`. Only `measured` rows have them, and `figures`."""

    measured: Array
    crs: Array
    ends: Array
    figures: Array
    soil: Array


def figures_of(table: Table) -> Array:
    return np.column_stack([table.numbers(field) for field in FIGURES])


def stamp_measures(table: Table, ends: Array) -> Table:
    numbers = np.column_stack([ends.reshape(-1, 4), figures_of(table)]).tolist()
    start = f"{VERSION}|{table.crs.authid()}|"
    return table.with_columns({f.STAMP: [f"{start}{_FORMAT % tuple(row)}|" for row in numbers]})


def stamp_soil(table: Table) -> Table:
    stamps = [
        "|".join([*_parts(stamp)[:3], soil])
        for stamp, soil in zip(table.texts(f.STAMP).tolist(), table.texts(f.SOIL).tolist())
    ]
    return table.with_columns({f.STAMP: stamps})


def digests(texts: Sequence[str], figures: Array, members: Sequence[Array]) -> Array:
    """A stamp for each group of rows, from a text and some figures of each row."""
    # Single precision is what survives every file format.
    figures = np.nan_to_num(figures.astype("<f4") + 0, nan=-1)
    sums = [zlib.crc32(text.encode() + row.tobytes()) for text, row in zip(texts, figures)]
    of_row = np.array(sums, np.int64)
    return objects([f"{VERSION}|{of_row[rows].sum():x}" for rows in members])


def is_digest(stamp: str) -> bool:
    return stamp.startswith(f"{VERSION}|")


def read_stamps(table: Table) -> Stamps:
    parts = [_parts(stamp) for stamp in table.texts(f.STAMP).tolist()]
    numbers = np.array([_numbers(each[2]) for each in parts], float).reshape(-1, _NUMBERS)
    return Stamps(
        measured=np.isfinite(numbers[:, 0]),
        crs=objects([each[1] for each in parts]),
        ends=numbers[:, :4].reshape(-1, 2, 2),
        figures=numbers[:, 4:],
        soil=objects([each[3] for each in parts]),
    )


def _parts(stamp: str) -> list[str]:
    """One that cannot be read counts as none, and the row is checked by its own figures."""
    parts = stamp.split("|", 3)
    return parts if len(parts) == 4 and parts[0] == VERSION else [VERSION, "", "", ""]


def _numbers(text: str) -> list[float]:
    try:
        numbers = [float(each) for each in text.split()]
    except ValueError:
        numbers = []
    return numbers if len(numbers) == _NUMBERS else [np.nan] * _NUMBERS

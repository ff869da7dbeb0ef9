"""Reads a delivery of heights, file by file, and accounts for each file that gives none."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np

from ...core.progress import Log, Progress
from ..errors import UserError
from ..i18n import tr
from .formats.recognition import Recogniser
from .formats.xyz_text import as_grid
from .grid import touching
from .interpreting.height_file import HeightFile, put_by
from .interpreting.interpreter import Choices, Interpreter, Meaning
from .surfaces import Spool
from .tile import UnusableError

_MOST_NAMED, _TRIM_EVERY = 50, 50  # files
_SMALL_TEXT = 100_000  # points
_NOTE_POINTS = 100  # a readme or a list of files can hold a few rows of numbers
_NEAR = 1000.0  # m


class Reader:
    """`surface` names one of a LandXML file."""

    def __init__(self, spool: Spool, log: Log, choices: Choices, surface: str) -> None:
        self._spool, self._log = spool, log
        self._recogniser = Recogniser(spool, log, choices.north_first, surface)
        self._interpreter = Interpreter(choices)
        self._files: list[HeightFile] = []
        self._unusable: list[str] = []

    def read(self, paths: Sequence[Path], progress: Progress) -> list[HeightFile]:
        small: list[HeightFile] = []
        with closing(self._recogniser.files(paths, progress)) as files:
            for number, (path, found) in enumerate(files, 1):
                if number % _TRIM_EVERY == 0:
                    _return_freed_memory()
                meaning = Meaning(path)
                with self._or_left_out():
                    parts = self._interpreter.ground(found, meaning)
                    for file in put_by(parts, meaning, self._spool):
                        is_small = file.kind == "xyz" and file.count <= _SMALL_TEXT
                        (small if is_small else self._files).append(file)
        for file in sorted(small, key=lambda each: -each.count):
            progress(1.0)
            with self._or_left_out():
                self._files.append(self._small_text(file))
        self._account_for_the_rest(", ".join(map(str, paths)))
        return self._files

    @contextmanager
    def _or_left_out(self) -> Iterator[None]:
        try:
            yield
        except UnusableError as error:
            self._unusable.append(str(error))

    def _account_for_the_rest(self, given: str) -> None:
        strays = self._recogniser.strays
        if not self._files:
            nothing = tr("There is no DEM in {name}.").format(name=given)
            raise UserError(next(filter(None, [*self._unusable, *strays.values(), nothing])))
        self._interpreter.tell(self._log)
        left_out = [tr("Left out: {reason}").format(reason=each) for each in self._unusable]
        skipped = [tr("Not read as a DEM: {name}").format(name=name) for name in strays]
        for tell, messages in ((self._log.warn, left_out), (self._log.say, skipped)):
            for message in messages[:_MOST_NAMED]:
                tell(message)
            if len(messages) > _MOST_NAMED:
                tell(tr("And {count} more files.").format(count=len(messages) - _MOST_NAMED))

    def _small_text(self, file: HeightFile) -> HeightFile:
        """A tile of one row has no grid of its own, but may lie on that of the others."""
        grids = [each for each in self._files if each.kind in ("grid", "lem")]
        boxes = np.array([each.box for each in grids or self._files]).reshape(-1, 4)
        if not grids:
            is_far = len(boxes) and not len(
                touching(boxes, file.box + _NEAR * np.repeat([-1, 1], 2))
            )
            if file.count < _NOTE_POINTS and is_far:
                message = tr("{name} has only a few rows, far from the rest. Import it on its own.")
                raise UnusableError(message.format(name=file.name))
            return file
        reach, points = (
            (boxes[:, 2:] - boxes[:, :2]).max(),
            file.spots(file.box + np.repeat([-1, 1], 2)),
        )
        is_beside = (np.abs(boxes[:, :2] - points[0, :2]) <= 3 * reach).all(axis=1).any()
        tile = as_grid(file.name, file.crs, points, grids[0].tiles[0]) if is_beside else None
        if tile is None:
            message = tr("{name} is not on the grid of the other files. Import it on its own.")
            raise UnusableError(message.format(name=file.name))
        return put_by([tile], file.meaning, self._spool)[0]


def _return_freed_memory() -> None:
    """glibc cannot reuse the holes that GDAL's aligned blocks leave: about 250 kB a sheet."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)

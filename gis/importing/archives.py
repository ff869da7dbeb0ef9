"""The data files in files, folders and nested zips, within limits."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO

from ...core.progress import Progress, within
from ..errors import UserError, damaged
from ..i18n import tr

XML_SUFFIXES = (".xml", ".gml")
GRID_SUFFIXES = (".txt", ".csv", ".xyz", ".dat")
_SUFFIXES = (".zip", *XML_SUFFIXES, *GRID_SUFFIXES)
MB = 10**6
MAX_XML_BYTES = 64 * MB
MAX_FILE_BYTES = 500 * MB
# A zip may unpack to this many times its size, or to this many bytes if that is more.
MAX_EXPANSION, FREE_EXPANSION = 100, 200 * MB
MAX_NESTING = 3
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError)


def data_files(paths: Sequence[Path], progress: Progress) -> Iterator[tuple[str, bytes]]:
    """Each file's name, with the zips that it is in, and its contents."""
    files = []
    for path in paths:
        found = sorted(path.rglob("*")) if path.is_dir() else []
        files += [
            f for f in found if f.is_file() and f.suffix.lower() in _SUFFIXES and _is_data(f.name)
        ]
        files += [] if path.is_dir() else [path]
    for number, file in enumerate(files):
        step = within(progress, number / len(files), (number + 1) / len(files))
        step(0.0)
        size = file.stat().st_size
        if file.suffix.lower() == ".zip":
            with file.open("rb") as stream:
                budget = [max(MAX_EXPANSION * size, FREE_EXPANSION)]
                yield from _unzip(stream, file.name, 1, budget, step)
        else:
            _check_size(file.name, size)
            yield file.name, file.read_bytes()


def _unzip(
    stream: IO[bytes], name: str, depth: int, budget: list[int], progress: Progress
) -> Iterator[tuple[str, bytes]]:
    """Nothing is unpacked to disk, and zipfile stops at the size that an entry declares."""
    try:
        archive = zipfile.ZipFile(stream)
        entries = [
            e
            for e in archive.infolist()
            if e.filename.lower().endswith(_SUFFIXES) and _is_data(e.filename)
        ]
        budget[0] -= sum(entry.file_size for entry in entries)
        if budget[0] < 0 or depth > MAX_NESTING:
            raise UserError(
                tr(
                    "{name} unpacks to more than {times} times its size, or holds zips more than "
                    "{depth} deep. If you trust it, unpack it yourself."
                ).format(name=name, times=MAX_EXPANSION, depth=MAX_NESTING)
            )
        for entry in entries:
            _check_size(f"{name}/{entry.filename}", entry.file_size)
        for number, entry in enumerate(entries):
            step = within(progress, number / len(entries), (number + 1) / len(entries))
            step(0.0)
            inner = f"{name}/{entry.filename}"
            with archive.open(entry) as member:
                data = member.read(entry.file_size + 1)
            if inner.lower().endswith(".zip"):
                yield from _unzip(io.BytesIO(data), inner, depth + 1, budget, step)
            else:
                yield inner, data
    except _DAMAGED as error:
        raise damaged(name, str(error)) from error


def _is_data(name: str) -> bool:
    """Not the shadow files that macOS adds."""
    return not name.rpartition("/")[2].startswith("._")


def _check_size(name: str, size: int) -> None:
    limit = MAX_XML_BYTES if name.lower().endswith(XML_SUFFIXES) else MAX_FILE_BYTES
    if size > limit:
        raise UserError(
            tr("{name} is larger than {limit} MB.").format(name=name, limit=limit // MB)
        )

"""The files in files, folders and nested archives, within limits."""

from __future__ import annotations

import bz2
import gzip
import lzma
import re
import tempfile
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable

from ...core.progress import Progress, within
from ..errors import UserError, damaged
from ..i18n import tr
from ..virtual_files import VirtualFile, files_under

MB = 10**6
MAX_FILE_BYTES = 500 * MB
# An archive may unpack to this many times its size, or to this many bytes if that is more.
MAX_EXPANSION, FREE_EXPANSION = 100, 200 * MB
MAX_NESTING = 3
_HEAD, _CHUNK = 32_000, 4 * MB
_ZIPPED_DOCUMENTS = (".xlsx", ".xlsm", ".docx", ".pptx", ".ods", ".odt", ".qgz", ".kmz")
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
)
_ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
_DEFLATE64 = 9
_SIDECAR = re.compile(
    r"(.+?)\.(tfw|tiff?w|wld|pgw|j2w|b[lp]w|prj|hdr|aux\.xml|msk|ovr|rrd|aux|ige|sgrd|rdc)"
)
_PACKED: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b\x08": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\0": lzma.open,
}
# How each kind of archive begins. GDAL has a virtual file system of its name, or none.
_ARCHIVES = {
    "zip": rb"PK\x03\x04",
    "7z": rb"7z\xbc\xaf\x27\x1c",
    "rar": rb"Rar!\x1a\x07",
    "lzh": rb"..-lh[0-7d]-",
    "tar": rb".{257}ustar[\0 ]",
}


@dataclass(frozen=True)
class _Entry:
    name: str
    size: int
    open: Callable[[], Any]


class Member:
    """One file, to be read once from its start, before the next is asked for.

    `name` includes the archives that it is in, and `place` the folders too. `size` is None where
    only unpacking would tell. `path` is that of a loose file. `obstacle` says why an archive
    could not be opened, and what to do.
    """

    def __init__(
        self, name: str, place: str, size: int | None, stream: Any, progress: Progress
    ) -> None:
        self.name, self.place, self.size, self.progress = name, place, size, progress
        self.path: Path | None = None
        self.obstacle = ""
        self.namesakes: Sequence[_Entry] = ()
        self._stream, self._done = stream, 0
        with _reading(name):
            self.head = self._ahead = bytes(stream.read(_HEAD))

    @property
    def path_from_folder(self) -> str:
        """Its name, after that of the folder which was chosen or which it lies in."""
        folder = self.place[: -len(self.name)].rstrip("/").rpartition("/")[2]
        return f"{folder}/{self.name}"

    def peek(self, start: int, count: int) -> bytes:
        """Bytes from elsewhere in the file; reading goes on where it was."""
        if self.size is not None and start >= self.size:
            raise damaged(self.name, tr("it is cut short"))
        with _reading(self.name):
            place = self._stream.tell()
            self._stream.seek(start)
            data = bytes(self._stream.read(count))
            self._stream.seek(place)
        return data

    @contextmanager
    def on_disk(self, with_namesakes: bool = False) -> Iterator[Path]:
        """The file itself, or a copy for the time being; with its world file and the like."""
        if self.path is not None:
            yield self.path
            return
        with tempfile.TemporaryDirectory(prefix="gake-") as folder:
            path = Path(folder, _plain(re.sub(r"(?i)\.(t?gz|bz2|xz)$", "", self.name)))
            self._copy(path)
            for entry in self.namesakes if with_namesakes else ():
                with _member(self, entry, self.progress) as other:
                    other._copy(Path(folder, _plain(entry.name)))
            yield path

    def _copy(self, path: Path) -> None:
        with path.open("wb") as file:
            file.writelines(self.chunks(self.size or MAX_FILE_BYTES))

    def read(self, count: int) -> bytes:
        """Fewer bytes only at the end."""
        self.progress(min(self._done / (self.size or MAX_FILE_BYTES), 1))
        data, self._ahead = self._ahead[:count], self._ahead[count:]
        if len(data) < count:
            with _reading(self.name):
                data += self._stream.read(count - len(data))
        self._done += len(data)
        if self.size is None:
            self._check(self._done, MAX_FILE_BYTES)
        return data

    def chunks(self, limit: int = MAX_FILE_BYTES) -> Iterator[bytes]:
        self._check(self.size or 0, limit)
        while chunk := self.read(_CHUNK):
            self._check(self._done, limit)
            yield chunk

    def whole(self, limit: int = MAX_FILE_BYTES) -> bytes:
        return b"".join(self.chunks(limit))

    def _check(self, size: int, limit: int) -> None:
        if size > limit:
            message = tr("{name} is larger than {limit} MB.")
            raise UserError(message.format(name=self.name, limit=limit // MB))


def members(paths: Sequence[Path], progress: Progress) -> Generator[Member, None, None]:
    """Close the iterator when you leave it early: it holds a file open."""
    files: dict[Path, str] = {}
    for path in paths:
        if not path.is_dir():
            files.setdefault(path.absolute(), path.name)
            continue
        for file in sorted(path.rglob("*")):
            name = file.relative_to(path).as_posix()
            if file.is_file() and not _is_hidden(name):
                files.setdefault(file.absolute(), name)
    sizes = [file.stat().st_size for file in files]
    done, total = 0, max(sum(sizes), 1)
    for (file, name), size in zip(files.items(), sizes):
        step = within(progress, done / total, (done + size) / total)
        step(0.0)
        done += size
        with file.open("rb") as stream:
            budget = [max(MAX_EXPANSION * size, FREE_EXPANSION)]
            member = Member(name, file.as_posix(), size, stream, step)
            member.path = file
            yield from _opened(member, 1, budget)


def _opened(member: Member, depth: int, budget: list[int]) -> Iterator[Member]:
    """The member itself, or what it holds."""
    name = member.name.lower()
    unpack = next((each for sign, each in _PACKED.items() if member.head.startswith(sign)), None)
    kind = next((kind for kind, sign in _ARCHIVES.items() if re.match(sign, member.head, re.S)), "")
    kind = kind or ("zip" if name.endswith(".zip") else "")
    if not (kind or unpack) or name.endswith(_ZIPPED_DOCUMENTS):
        yield member
        return
    if depth > MAX_NESTING:
        raise _swollen(member.name)
    with member.on_disk() as path, path.open("rb") as file:
        if unpack:
            with unpack(file) as stream:
                inner = Member(member.name, member.place, None, stream, member.progress)
                yield from _opened(inner, depth + 1, budget)
            return
        entries = _zipped(member, path, file) if kind == "zip" else _listed(kind, path)
        if entries is not None:
            yield from _unpacked(member, entries, depth, budget)
            return
    member.obstacle = member.obstacle or _closed(member.name, kind)
    yield member


def _zipped(outer: Member, path: Path, file: Any) -> list[_Entry] | None:
    """zipfile stops at the size that an entry declares. Some GDALs read Windows's Deflate64."""
    with _reading(outer.name):
        archive = zipfile.ZipFile(file)
    found = [entry for entry in archive.infolist() if not entry.is_dir()]
    if any(entry.flag_bits & 1 for entry in found):
        message = tr("{name} is locked with a password. Unpack it, and choose the folder.")
        outer.obstacle = message.format(name=outer.name)
        return None
    others = {entry.compress_type for entry in found} - {*_ZIP_METHODS}
    if not others:
        return [
            _Entry(_name_of(each), each.file_size, partial(archive.open, each)) for each in found
        ]
    if others == {_DEFLATE64} and (entries := _through_gdal(path, found)):
        return entries
    outer.obstacle = _closed(outer.name, "zip (Deflate64)" if _DEFLATE64 in others else "zip")
    return None


def _name_of(entry: zipfile.ZipInfo) -> str:
    """On Windows, `filename` has a slash for the second byte of such characters as 表 and ソ."""
    name = entry.orig_filename
    return (name if entry.flag_bits & 0x800 else _japanese(name)).replace("\\", "/")


def _through_gdal(path: Path, found: list[zipfile.ZipInfo]) -> list[_Entry] | None:
    """GDAL only unpacks: it spells Japanese names by the system, and tests no checksum."""
    root = f"/vsizip/{{{path.as_posix()}}}"
    sizes, entries = files_under(root), []
    for entry in found:
        name, size = _name_of(entry), entry.file_size
        spellings = name, entry.orig_filename.replace("\\", "/")
        if (own := next((each for each in spellings if sizes.get(each) == size), None)) is None:
            return None
        entries.append(_Entry(name, size, partial(VirtualFile, f"{root}/{own}", size, entry.CRC)))
    return entries


def _listed(kind: str, path: Path) -> list[_Entry] | None:
    root = f"/vsi{kind}/{{{path.as_posix()}}}"
    return [
        _Entry(_japanese(name), size, partial(VirtualFile, f"{root}/{name}", size))
        for name, size in files_under(root).items()
    ] or None


def _unpacked(
    outer: Member, entries: list[_Entry], depth: int, budget: list[int]
) -> Iterator[Member]:
    entries = [entry for entry in entries if not _is_hidden(entry.name)]
    budget[0] -= sum(entry.size for entry in entries)
    if budget[0] < 0:
        raise _swollen(outer.name)
    namesakes = defaultdict(list)
    for entry in entries:
        if match := _SIDECAR.fullmatch(entry.name.lower()):
            namesakes[match[1]].append(entry)
    for number, entry in enumerate(entries):
        step = within(outer.progress, number / len(entries), (number + 1) / len(entries))
        step(0.0)
        with _member(outer, entry, step) as member:
            name = entry.name.lower()
            member.namesakes = namesakes[name] + namesakes[name.rpartition(".")[0]]
            yield from _opened(member, depth + 1, budget)


@contextmanager
def _member(outer: Member, entry: _Entry, progress: Progress) -> Iterator[Member]:
    with _reading(outer.name):
        stream = entry.open()
    with closing(stream):
        name, place = f"{outer.name}/{entry.name}", f"{outer.place}/{entry.name}"
        yield Member(name, place, entry.size, stream, progress)


def is_sidecar(name: str) -> bool:
    """A file that only describes the raster of the same name."""
    return bool(_SIDECAR.fullmatch(name.lower()))


def _japanese(name: str) -> str:
    """Windows zips Japanese names in Shift_JIS, and macOS in UTF-8. Neither says so."""
    for encoding in ("utf-8", "cp932"):
        with suppress(UnicodeError):
            return name.encode("cp437").decode(encoding)
    return name


def _plain(name: str) -> str:
    """The last part of a name, fit for any file system."""
    return re.sub(r"[^a-z0-9._-]", "_", name.rpartition("/")[2].lower())


def _is_hidden(name: str) -> bool:
    """Such as the shadow files that macOS adds."""
    return any(part.startswith(".") and part.strip(".") for part in name.split("/"))


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGED as error:
        raise damaged(name, str(error) or tr("it is cut short")) from error


def _closed(name: str, kind: str) -> str:
    return tr(
        "{name} is a {kind} archive that this QGIS cannot open. Unpack it, as with 7-Zip, and "
        "choose the folder."
    ).format(name=name, kind=kind)


def _swollen(name: str) -> UserError:
    return UserError(
        tr(
            "{name} unpacks to more than {times} times its size, or holds zips more than "
            "{depth} deep. If you trust it, unpack it yourself."
        ).format(name=name, times=MAX_EXPANSION, depth=MAX_NESTING)
    )

"""Brings the two files of each LEM mesh together, in whatever order and folders they come."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

import numpy as np

from ...i18n import tr
from ..archives import MB, Member
from ..surfaces import Piece, Spool
from ..tile import Tile, UnusableError
from .lem import is_lem_header, read_lem, read_lem_header

_ROW = re.compile(r" {5,9}[0-9]{1,5}[ 0-9-]{5,}([\r\n]|$)")


class LemPairs:
    """Halves are listed by the stem of their name, and then by their folder."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._headers: dict[str, dict[str, tuple[str, dict[str, float]]]] = defaultdict(dict)
        self._paths: dict[str, str] = {}
        self._bodies: dict[str, dict[str, tuple[str, Piece]]] = defaultdict(dict)

    def takes(self, member: Member, head: str) -> bool:
        """Keeps the file if it is a header or a body."""
        name, path = member.name, PurePosixPath(member.place.lower())
        stem, folder = path.stem, str(path.parent)
        if is_lem_header(head):
            self._headers[stem][folder] = name, read_lem_header(name, member.whole(MB))
        elif path.suffix == ".lem" or (stem in self._headers and _ROW.match(head)):
            body = np.frombuffer(member.whole(), np.uint8)
            self._bodies[stem][folder] = name, self._spool.keep(np.zeros(4), body)
        else:
            return False
        self._paths[f"{folder}/{stem}"] = member.path_from_folder
        return True

    def meshes(self) -> list[tuple[str, Iterator[Tile]]]:
        """Each is read when it is asked for. Halves in two folders pair if their name is unique."""
        found = []
        for stem in {**self._headers, **self._bodies}:
            headers, bodies = self._headers[stem], self._bodies[stem]
            if len(headers) == len(bodies) == 1:
                headers = dict(zip(bodies, headers.values()))
            found += [
                (self._paths[f"{each}/{stem}"], _mesh(headers.get(each), bodies.get(each)))
                for each in {**headers, **bodies}
            ]
        return found


def with_partners(paths: Sequence[Path]) -> list[Path]:
    """Choosing either half of a LEM mesh brings the other."""
    found = list(paths)
    for path in paths:
        halves = (
            [path.with_suffix(s) for s in (".csv", ".lem", ".CSV", ".LEM")] if path.name else []
        )
        if path in halves and any(each.is_file() for each in halves[1::2]):
            found += [each for each in halves if each.is_file() and not each.samefile(path)]
    return found


def _mesh(
    header: tuple[str, dict[str, float]] | None, body: tuple[str, Piece] | None
) -> Iterator[Tile]:
    if header is None or body is None:
        message = tr(
            "{name} is half of a LEM mesh. Keep the .lem file and its .csv header together."
        )
        raise UnusableError(message.format(name=next(half[0] for half in (header, body) if half)))
    yield read_lem(body[0], header[1], body[1].load().tobytes())

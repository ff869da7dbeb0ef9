"""The parts of an XLSX file, and the links between them."""

from __future__ import annotations

import io
import posixpath
import zipfile
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote

from ....gis.i18n import tr
from .markup import Node, parse

_MOST_BYTES = 50_000_000  # unpacked
_TYPES = "[Content_Types].xml"
_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# What a copy of a sheet shares with its original.
_SHARED = ("image", "hdphoto", "pivotCacheDefinition", "slicerCache", "worksheet")


class Link(NamedTuple):
    """`part` is empty where the link leads out of the file."""

    kind: str
    part: str
    node: Node


class Package:
    def __init__(self, data: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MOST_BYTES:
                raise ValueError(tr("it is too large"))
            names = [name for name in archive.namelist() if not name.endswith("/")]
            self._parts: dict[str, bytes | Node] = {name: archive.read(name) for name in names}
        self._spelt = {name.lower(): name for name in names}
        self._types = {
            node.attrs["PartName"].lstrip("/").lower(): node.attrs["ContentType"]
            for node in self.xml(_TYPES).all("Override")
        }

    def xml(self, part: str) -> Node:
        """Changes to it are saved."""
        found = self._parts[part]
        self._parts[part] = node = parse(found) if isinstance(found, bytes) else found
        return node

    def text(self, part: str) -> str:
        """For VML, which Excel does not write as well-formed XML."""
        return self._bytes(part).decode("utf-8", "surrogateescape")

    def set_text(self, part: str, text: str) -> None:
        self._parts[part] = text.encode("utf-8", "surrogateescape")

    def set_type(self, part: str, content_type: str) -> None:
        self._types[part.lower()] = content_type

    def links(self, part: str, *kinds: str) -> list[Link]:
        """From a part, or from the file itself for ""."""
        found = []
        for node in self.xml(_links_of(part)).children if _links_of(part) in self._parts else ():
            target, kind = node.attrs["Target"], node.attrs["Type"].rpartition("/")[2]
            path = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target))
            spelt = (self._spelt.get(each.lstrip("/").lower()) for each in (path, unquote(path)))
            if not kinds or kind in kinds:
                found.append(Link(kind, next(filter(None, spelt), ""), node))
        return found

    def parts(self, part: str, *kinds: str) -> list[str]:
        return [link.part for link in self.links(part, *kinds) if link.part]

    def link(self, source: str, part: str, kind: str) -> str:
        """Returns the link's id. `kind` is in the schema of the link to the workbook."""
        schema = self.links("", "officeDocument")[0].node.attrs["Type"].rpartition("/")[0]
        links = self.xml(_links_of(source))
        taken = {node.attrs["Id"] for node in links.children}
        name = next(f"rId{n}" for n in count(len(taken) + 1) if f"rId{n}" not in taken)
        attrs = {"Id": name, "Type": f"{schema}/{kind}", "Target": _target(source, part)}
        links.add("Relationship", attrs)
        return name

    def add(self, like: str, content: bytes | Node) -> str:
        """A new part of the same type as another, beside it."""
        stem, suffix = posixpath.splitext(like)
        names = (f"{stem.rstrip('0123456789')}{number}{suffix}" for number in count(1))
        name = next(name for name in names if name.lower() not in self._spelt)
        self._parts[name], self._spelt[name.lower()] = content, name
        if like.lower() in self._types:
            self.set_type(name, self._types[like.lower()])
        return name

    def copy(self, part: str, copies: dict[str, str] | None = None) -> str:
        """With all that belongs to it alone."""
        copies, content = {} if copies is None else copies, self._parts[part]
        copies[part] = twin = self.add(
            part, content if isinstance(content, bytes) else content.copy()
        )
        if links := self.links(part):
            self._parts[_links_of(twin)] = own = self.xml(_links_of(part)).copy()
            for link, node in zip(links, own.children):
                if link.part and link.kind not in _SHARED:
                    target = copies.get(link.part) or self.copy(link.part, copies)
                    node.attrs["Target"] = _target(twin, target)
        return twin

    def drop(self, source: str, *kinds: str) -> bool:
        """Whether it had parts of these kinds."""
        links = self.links(source, *kinds)
        for link in links:
            self.xml(_links_of(source)).children.remove(link.node)
            for part in (link.part, *self.parts(link.part)) if link.part else ():
                self._parts.pop(part, None)
                self._parts.pop(_links_of(part), None)
        return bool(links)

    def save(self, path: Path) -> None:
        types = self.xml(_TYPES)
        types.remove("Override")
        for part in self._parts:
            if kind := self._types.get(part.lower()):
                types.add("Override", {"PartName": f"/{part}", "ContentType": kind})
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for part in self._parts:
                archive.writestr(part, self._bytes(part))

    def _bytes(self, part: str) -> bytes:
        content = self._parts[part]
        return content if isinstance(content, bytes) else (_START + content.xml()).encode()


def _links_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _target(source: str, part: str) -> str:
    return quote(posixpath.relpath(f"/{part}", f"/{posixpath.dirname(source)}"), safe="/%")

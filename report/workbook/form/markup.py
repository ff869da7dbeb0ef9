"""XML that is written back as it was read. ElementTree drops the prefixes that Excel relies on."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from xml.parsers import expat

from ....gis.i18n import tr

_WHITE = str.maketrans({"\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


class Node:
    """`name` is the tag without its prefix. `text` is kept only where there are no children."""

    __slots__ = ("attrs", "children", "name", "tag", "text")

    def __init__(self, tag: str, attrs: dict[str, str], text: str = "") -> None:
        self.tag, self.name, self.attrs, self.text = tag, tag.rpartition(":")[2], attrs, text
        self.children: list[Node] = []

    def all(self, *path: str) -> list[Node]:
        found = [self]
        for name in path:
            found = [child for node in found for child in node.children if child.name == name]
        return found

    def first(self, *path: str) -> Node | None:
        return next(iter(self.all(*path)), None)

    def walk(self, *names: str) -> Iterator[Node]:
        """Itself and all within it; or those of them with these names."""
        if not names or self.name in names:
            yield self
        for child in self.children:
            yield from child.walk(*names)

    def add(self, tag: str, attrs: dict[str, str] | None = None, text: str = "") -> Node:
        """A last child, in this node's namespace."""
        child = Node(self.tag.removesuffix(self.name) + tag, attrs or {}, text)
        self.children.append(child)
        return child

    def needed(self, name: str, after: tuple[str, ...]) -> Node:
        """That child. If it is new, it follows those that the schema puts before it."""
        if found := self.first(name):
            return found
        child = self.add(name)
        place = max((n + 1 for n, old in enumerate(self.children) if old.name in after), default=0)
        self.children.insert(place, self.children.pop())
        return child

    def remove(self, *names: str) -> None:
        self.children = [child for child in self.children if child.name not in names]

    def key(self, name: str) -> str:
        """Of the attribute with this name after any prefix."""
        return next((key for key in self.attrs if key.endswith(f":{name}")), "")

    def copy(self) -> Node:
        twin = Node(self.tag, dict(self.attrs), self.text)
        twin.children = [child.copy() for child in self.children]
        return twin

    def xml(self) -> str:
        attrs = "".join(f' {k}="{escape(v).translate(_WHITE)}"' for k, v in self.attrs.items())
        inside = "".join(child.xml() for child in self.children)
        inside = inside or escape(self.text, quote=False).replace("\r", "&#13;")
        return f"<{self.tag}{attrs}>{inside}</{self.tag}>" if inside else f"<{self.tag}{attrs}/>"


def parse(data: bytes) -> Node:
    opened = [Node("", {})]

    def start(tag: str, attrs: dict[str, str]) -> None:
        opened[-1].children.append(node := Node(tag, attrs))
        opened.append(node)

    def text(words: str) -> None:
        if not opened[-1].children:
            opened[-1].text += words

    def refuse(*_: object) -> None:
        raise ValueError(tr("it declares a DOCTYPE"))

    parser = expat.ParserCreate()
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _: opened.pop()
    parser.Parse(data, True)
    return opened[0].children[0]

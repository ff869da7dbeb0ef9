"""What floats over a sheet's cells: pictures, shapes, charts, controls and comments' boxes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape, unescape
from itertools import count

from .markup import Node
from .references import References
from .rows import OUTSIDE, Place, Rows

_SHAPE = re.compile(r"<((?:\w+:)?shape)\s[^>]*(?<!/)>.*?</\1>", re.DOTALL)
_SHAPE_ID = re.compile(r"(?<=_x0000_s)\d+")
_ANCHOR = re.compile(r"(<(?:\w+:)?Anchor>)([^<]*)")
_ROW = re.compile(r"(<(?:\w+:)?Row>)\s*(\d+)")
_LINKED = re.compile(r"(<(?:\w+:)?Fmla(?:Link|Range|Group|Txbx|Pict)>)([^<]*)")


def move_drawing(drawing: Node, references: References) -> list[str]:
    """A picture or shape within repeating rows repeats. Returns those that only begin there."""
    rows, placed, single = references.rows, [], []
    ids = count(max((int(n.attrs["id"]) for n in drawing.walk("cNvPr")), default=0) + 1)
    for item in drawing.children:
        span, places = _span(item), [OUTSIDE]
        is_control, is_chart = (any(item.walk(name)) for name in ("compatExt", "graphicFrame"))
        if span and not is_control and not is_chart:
            places = rows.places(*span)
            if rows.repeats(span[0]) and len(places) == 1:
                single += [node.attrs.get("name", "") for node in item.walk("cNvPr")][:1]
        for place in places:
            placed.append(twin := item.copy())
            if span:
                shift = _control_shift(rows, *span) if is_control else _shift(rows, span[0], place)
                stretches = not is_control and not place.block and _stretches(item)
                last = rows.moved(span[1], is_end=True) - span[1] if stretches else shift
                _move(twin, shift, last)
            for node in twin.walk():
                if node.attrs.get("textlink"):
                    node.attrs["textlink"] = references.formula(node.attrs["textlink"], place)
                if node.name == "cameraTool" and "cellRange" in node.attrs:
                    node.attrs["cellRange"] = references.formula(node.attrs["cellRange"])
            if place.repeat:
                _renumber(twin, ids)
    drawing.children = placed
    return single


def move_controls(sheet: Node, rows: Rows) -> None:
    """The sheet repeats the anchors that its VML gives to controls and embedded objects."""
    for child in sheet.children:
        for anchor in child.walk("anchor") if child.name != "sheetData" else ():
            if span := _span(anchor):
                _move(anchor, *[_control_shift(rows, *span)] * 2)


def move_vml(text: str, references: References, may_repeat: bool) -> tuple[str, list[str]]:
    """A comment repeats with its cell. Also returns the controls that lie in repeating rows."""
    rows, single = references.rows, []
    ids = count(max(map(int, _SHAPE_ID.findall(text)), default=1024) + 1)

    def shape(match: re.Match[str]) -> str:
        text = _LINKED.sub(
            lambda m: m[1] + escape(references.formula(unescape(m[2])), quote=False), match[0]
        )
        if cell := _ROW.search(text):
            places = rows.places(row := int(cell[2]) + 1)
            return "".join(note(text, row, e) for e in (places if may_repeat else places[:1]))
        if not (anchor := _ANCHOR.search(text)):
            return text
        _, _, top, _, _, _, bottom, offset = map(int, anchor[2].split(","))
        span = top + 1, max(top + 1, bottom + (offset > 0))
        if rows.repeats(span[0]) or rows.repeats(_middle(*span)):
            kind = re.search(r"""ObjectType=["'](\w+)""", text)
            label = " ".join(unescape(" ".join(re.findall(r"<font[^>]*>([^<]*)", text))).split())
            single.append(label or (kind[1] if kind else ""))
        return _lowered(text, _control_shift(rows, *span))

    def note(text: str, row: int, place: Place) -> str:
        shift = _shift(rows, row, place)
        text = _ROW.sub(lambda m: f"{m[1]}{row - 1 + shift}", _lowered(text, shift))
        return _SHAPE_ID.sub(str(next(ids)), text) if place.repeat else text

    return _SHAPE.sub(shape, text), single


def _lowered(shape: str, shift: int) -> str:
    def anchor(match: re.Match[str]) -> str:
        numbers = [int(n) + shift * (i in (2, 6)) for i, n in enumerate(match[2].split(","))]
        return match[1] + ", ".join(map(str, numbers))

    return _ANCHOR.sub(anchor, shape)


def _span(item: Node) -> tuple[int, int] | None:
    """Its first and last row, from 1."""
    corners = [corner for corner in item.walk("from", "to") if corner.first("row")][:2]
    if not corners:
        return None
    top, bottom = (int(corner.all("row")[0].text) for corner in (corners[0], corners[-1]))
    is_begun = any(int(offset.text) > 0 for offset in corners[-1].all("rowOff"))
    return top + 1, max(top + 1, bottom + is_begun)


def _shift(rows: Rows, row: int, place: Place = OUTSIDE) -> int:
    return rows.moved(row, place) - row


def _middle(top: int, bottom: int) -> int:
    return (top + bottom + 1) // 2 if bottom - top <= 2 else top


def _control_shift(rows: Rows, top: int, bottom: int) -> int:
    """A check box often juts into the row above its own."""
    return _shift(rows, _middle(top, bottom))


def _stretches(item: Node) -> bool:
    """A frame or a line grows with the rows that it spans. A picture or chart would be warped."""
    is_tied = item.attrs.get("editAs", "twoCell") == "twoCell"
    return is_tied and not any(item.walk("pic", "graphicFrame"))


def _move(item: Node, top: int, bottom: int) -> None:
    for corner in item.walk("from", "to"):
        for row in corner.all("row"):
            row.text = str(int(row.text) + (top if corner.name == "from" else bottom))


def _renumber(item: Node, ids: Iterator[int]) -> None:
    new = {node.attrs["id"]: str(next(ids)) for node in item.walk("cNvPr")}
    for node in item.walk("cNvPr", "stCxn", "endCxn"):
        node.attrs["id"] = new.get(node.attrs["id"], node.attrs["id"])

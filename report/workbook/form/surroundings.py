"""What refers to a sheet's cells: merges, rules, links, page breaks, tables and comments."""

from __future__ import annotations

import re

from .markup import Node
from .references import References, rows_of
from .rows import Place

_GROWING = ("dimension", "autoFilter", "sortState", "sortCondition", "table", "dataRef")
_REPEATING = ("mergeCell", "hyperlink", "comment", "threadedComment", "sparkline")
_FORMULAS = ("f", "formula", "formula1", "formula2", "totalsRowFormula")
_LINKED = ("fmlaLink", "fmlaRange", "fmlaGroup", "fmlaTxbx", "linkedCell", "listFillRange")
_OTHER_BOOK = re.compile(r"\[[1-9]\d*\]")
_PIVOT_SHEET = re.compile(r"[^\]]+(?=![^!]*$)")  # in [book]sheet!table, without quotes
# A chart of one repeating cell is a chart of the list.
_SERIES = ("val", "cat", "xVal", "yVal", "bubbleSize")
_CACHES = ("numCache", "strCache", "multiLvlStrCache")


def follow(node: Node, references: References, may_repeat: bool = True, ranges: str = "") -> None:
    """Rewrites a part, but for its cells and its anchors. `ranges` are those of a rule."""
    own = node.first("sqref")
    ranges = node.attrs.get("sqref") or (own.text if own else ranges)

    def formula(text: str) -> str:
        return references.rule(text, ranges) if ranges.strip() else references.formula(text)

    if node.name == "table" and "ref" in node.attrs:
        first = rows_of(node.attrs["ref"])[0] + int(node.attrs.get("headerRowCount", 1))
        for column in node.walk("calculatedColumnFormula"):
            column.text = references.formula(column.text, references.rows.places(first)[0])
    if "sqref" in node.attrs:
        node.attrs["sqref"] = references.area(ranges)
    if node.name == "sqref":
        node.text = (references.formula if "!" in node.text else references.area)(node.text)
    elif node.name in _FORMULAS and not node.children:
        node.text = formula(node.text)
    elif node.name in _GROWING and "ref" in node.attrs and "sheet" not in node.attrs:
        node.attrs["ref"] = references.formula(references.whole(node.attrs["ref"]))
    elif node.name == "cfvo" and "val" in node.attrs:
        node.attrs["val"] = formula(node.attrs["val"])
    elif node.name == "rowBreaks":
        _break_pages(node, references)
    elif node.name in _SERIES:
        for source in node.walk("f"):
            source.text = references.whole(source.text)
    elif node.name == "pivotSource":
        _rename_pivot_sheet(node, references)
    for key in {*_LINKED, "textlink"} & set(node.attrs):
        node.attrs[key] = references.formula(node.attrs[key])
    if any(not _OTHER_BOOK.search(source.text) for source in node.all("f")):
        node.remove(*_CACHES)  # a chart's copy of the form's figures
    children = []
    for child in node.children:
        if child.name in _REPEATING:
            children += _repeated(child, references, may_repeat)
            continue
        if child.name not in ("sheetData", "sheetViews"):
            follow(child, references, may_repeat, ranges)
        children.append(child)
    node.children = children
    if node.name == "mergeCells":
        node.attrs["count"] = str(len(children))


def _rename_pivot_sheet(source: Node, references: References) -> None:
    def title(match: re.Match[str]) -> str:
        page = references.page_named(match[0])
        return page.title if page else match[0]

    for name in source.all("name"):
        name.text = _PIVOT_SHEET.sub(title, name.text)


def _repeated(node: Node, references: References, may_repeat: bool) -> list[Node]:
    def placed(place: Place) -> Node:
        twin = node.copy()
        for key in {"ref", "location"} & set(twin.attrs):
            twin.attrs[key] = references.formula(twin.attrs[key], place)
        for child in twin.walk("f", "sqref"):
            child.text = references.formula(child.text, place)
        if place.repeat:
            twin.attrs.pop(twin.key("uid"), None)
        return twin

    cells = own.text if (own := node.first("sqref")) else node.attrs["ref"]
    top, bottom = rows_of(cells)
    places = references.rows.places(top, bottom)
    if node.name == "mergeCell" and not places[0].block:
        # One that covers only some of a list's rows would grow over the cells of the others.
        for block in references.rows.blocks:
            if top < block.top <= bottom < block.bottom:
                return [placed(Place(block, 0))]
            if block.top < top <= block.bottom < bottom:
                return [placed(Place(block, max(block.repeats - 1, 0)))]
    return list(map(placed, places if may_repeat else places[:1]))


def _break_pages(breaks: Node, references: References) -> None:
    """A break between a list's rows repeats with them; one under them ends the list."""
    rows, placed = references.rows, {}
    for original in breaks.all("brk"):
        above = int(original.attrs.get("id", 0))
        for place in rows.places(above, above + 1):
            placed[row := rows.moved(above, place, is_end=True)] = original.copy()
            placed[row].attrs["id"] = str(row)
    breaks.children = [placed[row] for row in sorted(placed)]
    manual = sum(each.attrs.get("man") in ("1", "true") for each in breaks.children)
    breaks.attrs.update(count=str(len(placed)), manualBreakCount=str(manual))

"""A sheet's cells: their texts, their looks, and their rows repeated."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..saving import printable
from ..sheets import column_letters
from .markup import Node
from .references import References, position, shifted
from .rows import LAST_ROW, Place

_GENERAL, _TEXT, _FIRST_OWN_FORMAT = "0", "49", 164
_HIGHEST_ROW = 409  # points


class Cells:
    """What the sheets of a workbook share: the table of texts, and the styles."""

    def __init__(self, strings: Node | None, styles: Node | None) -> None:
        self.strings = strings.all("si") if strings else []
        self._styles = styles or Node("styleSheet", {})
        self._looks = self._styles.all("cellXfs", "xf")
        self._made: dict[tuple[str, ...], str] = {}
        if strings:
            strings.attrs.pop("count", None)

    def string(self, cell: Node) -> Node | None:
        if cell.attrs.get("t") == "s" and (index := cell.first("v")) and index.text:
            return self.strings[int(index.text)]
        return cell.first("is")

    def text(self, cell: Node) -> str:
        return "".join(run.text for run in runs(self.string(cell)))

    def own_runs(self, cell: Node) -> list[Node]:
        """Its text, in pieces that can be changed for this cell alone."""
        string = (self.string(cell) or cell).copy()
        string.remove("rPh")  # the reading of the old words
        cell.remove("v", "is")
        cell.attrs["t"] = "inlineStr"
        cell.needed("is", ()).children = string.children
        for run in (found := runs(string)):
            run.attrs["xml:space"] = "preserve"
        return found

    def fit_to_text(self, cell: Node, row: Node) -> None:
        text = self.text(cell)
        if not text:
            clear(cell)
        elif text[0] in "=+-@":
            self._restyle(cell, quotePrefix="1")  # so that it is still text after it is edited
        look, lines = self._look(cell), text.count("\n") + 1
        wraps = any(each.attrs.get("wrapText") in ("1", "true") for each in look.all("alignment"))
        if wraps and lines > 1 and "ht" in row.attrs:  # a fixed height would hide some
            fonts = self._styles.all("fonts", "font")[int(look.attrs.get("fontId", 0)) :]
            size = float(sz.attrs["val"]) if fonts and (sz := fonts[0].first("sz")) else 11
            height = max(float(row.attrs["ht"]), 1.6 * size * lines)
            row.attrs["ht"] = f"{min(height, _HIGHEST_ROW):g}"

    def put_number(self, cell: Node, value: float, digits: int) -> None:
        clear(cell)
        cell.needed("v", ()).text = repr(value)
        codes = {n.attrs["numFmtId"]: n.attrs["formatCode"] for n in self._formats()}
        own = self._look(cell).attrs.get("numFmtId", _GENERAL)
        if own in (_GENERAL, _TEXT) or codes.get(own) in ("General", "@"):
            code = f"0.{'0' * digits}".rstrip(".")
            number = next((number for number in codes if codes[number] == code), "")
            if not number:
                used = (int(n.attrs["numFmtId"]) + 1 for n in self._styles.walk("numFmt"))
                number = str(max([_FIRST_OWN_FORMAT, *used]))
                formats = self._styles.needed("numFmts", ())
                formats.add("numFmt", {"numFmtId": number, "formatCode": code})
                formats.attrs["count"] = str(len(formats.children))
            self._restyle(cell, numFmtId=number, applyNumberFormat="1")

    def _formats(self) -> list[Node]:
        return self._styles.all("numFmts", "numFmt")

    def _look(self, cell: Node) -> Node:
        return self._looks[int(cell.attrs.get("s", 0))] if self._looks else Node("xf", {})

    def _restyle(self, cell: Node, **changes: str) -> None:
        key = (cell.attrs.get("s", "0"), *changes, *changes.values())
        if key not in self._made and (looks := self._styles.first("cellXfs")):
            look = self._look(cell).copy()
            look.attrs.update(changes)
            self._made[key] = str(len(self._looks))
            self._looks.append(look)
            looks.children, looks.attrs["count"] = self._looks, str(len(self._looks))
        cell.attrs["s"] = self._made.get(key, key[0])


def runs(string: Node | None) -> list[Node]:
    """The pieces of a text, each in its own font."""
    return [*string.all("t"), *string.all("r", "t")] if string else []


def drop_empty_runs(cell: Node) -> None:
    """Excel takes a font with no text for damage."""
    for string in cell.all("is"):
        string.children = [e for e in string.children if e.name != "r" or e.all("t")[0].text]


def cell_text(text: str) -> str:
    """Excel would read _x0041_ as the letter A."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable(text))


def clear(cell: Node) -> None:
    cell.remove("v", "is")
    cell.attrs.pop("t", None)


def spell_out(sheet: Node) -> None:
    """Gives each cell its address and a formula of its own, and forgets what was calculated."""
    number, shared, arrays = 0, {}, []
    for row in sheet.all("sheetData", "row"):
        number, column = int(row.attrs.get("r", number + 1)), 0
        row.attrs["r"] = str(number)
        for cell in row.all("c"):
            column = position(cell.attrs["r"])[1] if "r" in cell.attrs else column + 1
            cell.attrs["r"] = f"{column_letters(column - 1)}{number}"
            formula = cell.first("f")
            if formula and formula.attrs.get("t") == "shared":
                if formula.text:
                    shared[formula.attrs["si"]] = formula.text, number, column
                text, top, left = shared[formula.attrs["si"]]
                formula.attrs, formula.text = {}, shifted(text, number - top, column - left)
            elif formula and ":" in formula.attrs.get("ref", ""):
                arrays.append([position(end) for end in formula.attrs["ref"].split(":")])
            if formula or any(a <= number <= c and b <= column <= d for (a, b), (c, d) in arrays):
                clear(cell)
                cell.attrs.pop("vm", None)


def repeat_rows(sheet: Node, references: References) -> Iterator[tuple[Node, Node, Place]]:
    """Yields each cell in its new place, with its row."""
    data, rows, placed = sheet.first("sheetData"), references.rows, {}
    if data is None:
        return
    for original in data.all("row"):
        number = int(original.attrs["r"])
        for place in rows.places(number):
            moved, row = rows.moved(number, place), original.copy() if place.block else original
            if moved == LAST_ROW and moved in placed:
                continue
            placed[moved], row.attrs["r"] = row, str(moved)
            for cell in row.all("c"):
                cell.attrs["r"] = f"{cell.attrs['r'].rstrip('0123456789')}{moved}"
                for formula in cell.all("f"):
                    formula.text = references.formula(formula.text, place)
                    for key in {"ref", "r1", "r2"} & set(formula.attrs):
                        formula.attrs[key] = references.formula(formula.attrs[key], place)
                yield cell, row, place
    data.children = [placed[number] for number in sorted(placed)]

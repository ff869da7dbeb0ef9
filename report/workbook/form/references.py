"""Formulas and ranges, rewritten to mean on each site's sheets what they meant on the form."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..sheets import column_letters
from .rows import LAST_ROW, OUTSIDE, Place, Rows

_LETTER = r"""[^\s!'"(),;:+\-*/^&=<>{}\[\]%#@$]"""
_TOKEN = re.compile(
    r'(?P<text>"(?:[^"]|"")*")'
    rf"|\[\d+\]{_LETTER}*!(?:{_LETTER}|[$:])+"  # in another workbook
    r"|\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"  # a table's columns
    rf"|(?:(?P<sheet>'(?:[^']|'')+'|{_LETTER}+(?::{_LETTER}+)?)!)?"
    r"(?:(?P<cells>\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?\d+:\$?\d+"
    rf"|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}})(?!{_LETTER}|[(!\[])|(?P<name>{_LETTER}+|#REF!))"
)
_END = re.compile(r"(\$?[A-Z]+)?(?:(\$?)(\d+))?")
_COLUMNS = 16_384
_TOTAL = re.compile(r"\b(?:(?:SUM|MAX|MIN|AVERAGE|MEDIAN|COUNTA?)\(|SUBTOTAL\(\d+,)\s*$")
_MOST_ARGUMENTS = 254
_THIS_BOOK = "[0]!"


@dataclass
class Page:
    """A sheet of the result. `site` is its number, if the form's sheet is copied for each."""

    part: str
    original: str
    title: str
    site: int | None = None
    rows: Rows = field(default_factory=Rows)


@dataclass
class Names:
    """What formulas may name, in lower case; and the sheets whose formulas need a look."""

    pages: dict[str, list[Page]] = field(default_factory=dict)
    tables: dict[str, list[str]] = field(default_factory=dict)
    of_each_site: set[str] = field(default_factory=set)
    first_site_only: dict[str, None] = field(default_factory=dict)
    not_followed: dict[str, None] = field(default_factory=dict)


class References:
    """As seen from a sheet, or from the workbook's own names."""

    def __init__(self, names: Names, page: Page | None) -> None:
        self._names, self._page = names, page
        self.rows = page.rows if page else Rows()

    def formula(self, text: str, place: Place = OUTSIDE) -> str:
        return _TOKEN.sub(lambda match: self._token(match, place), text)

    def area(self, ranges: str) -> str:
        """Ranges such as those of a conditional format, over the same cells of every repeat."""
        found = []
        for cells in ranges.split():
            top, bottom = rows_of(cells)
            block = (places := self.rows.places(top, bottom))[0].block
            if block and bottom - top + 1 < block.height:
                found += [self.formula(cells, place) for place in places]
            else:
                found.append(self.formula(self.whole(cells)))
        return " ".join(found)

    def whole(self, cells: str) -> str:
        """A single cell that repeats becomes a range, which can grow."""
        match = _TOKEN.fullmatch(cells)
        if not match or not match["cells"] or ":" in match["cells"]:
            return cells
        page = self.page_named(_unquoted(match["sheet"])) if match["sheet"] else self._page
        return (
            f"{cells}:{match['cells']}" if page and page.rows.repeats(rows_of(cells)[0]) else cells
        )

    def rule(self, text: str, ranges: str) -> str:
        """The formula of a rule, which a spreadsheet shifts from the first of its cells."""
        spans = [rows_of(cells) for cells in ranges.split()]
        top, bottom = min(top for top, _ in spans), max(bottom for _, bottom in spans)
        place = self.rows.places(top)[0]

        def pinned(match: re.Match[str]) -> str:
            def end(found: re.Match[str]) -> str:
                own = self._is_own(match) and place.block and place.block.holds(int(found[1]))
                return found[0] if own else f"${found[1]}"

            return _with_cells(match, re.sub(r"(?<![$\d])(\d+)", end, match["cells"] or ""))

        is_in_one_row = top == bottom and self.rows.repeats(top)
        return self.formula(_TOKEN.sub(pinned, text) if is_in_one_row else text, place)

    def page_named(self, name: str) -> Page | None:
        copies = self._names.pages.get(name.casefold())
        return copies[self._which(len(copies))] if copies else None

    def _which(self, copies: int) -> int:
        if copies > 1 and self._page and self._page.site is None:
            self._names.first_site_only[self._page.original] = None
        return (self._page.site or 0) if copies > 1 and self._page else 0

    def _is_own(self, match: re.Match[str]) -> bool:
        return not match["sheet"] or self.page_named(_unquoted(match["sheet"])) is self._page

    def _token(self, match: re.Match[str], place: Place) -> str:
        sheet, rest = _unquoted(match["sheet"] or ""), match["cells"] or match["name"]
        if match["text"]:
            self._check_text(match)
            return match[0]
        if match[0].startswith(_THIS_BOOK):
            return self._of_the_book(match[0])
        if ":" in sheet:
            return self._across_sheets(match, sheet)
        target = self.page_named(sheet) if sheet else self._page
        if not rest or (sheet and target is None):
            return match[0]
        if match["cells"] and target:
            if total := self._total(match, target, place):
                return total
            rest = _moved(rest, target.rows, place if target is self._page else OUTSIDE)
        elif not match.string.startswith("(", match.end()):
            if rest.casefold() in self._names.of_each_site:
                self._which(2)
            if tables := self._names.tables.get(rest.casefold()):
                rest = tables[self._which(len(tables))]
        if not sheet or target is None:
            return str(rest)
        return (
            f"{match['sheet'] if target.title == target.original else _quoted(target.title)}!{rest}"
        )

    def _total(self, match: re.Match[str], target: Page, place: Place) -> str:
        """AutoSum under one row writes MAX(B3), which must not mean the list's first row."""
        cell, text = match["cells"], match.string
        is_alone = text.startswith(")", match.end()) and _TOTAL.search(text[: match.start()])
        if ":" in cell or not is_alone:
            return ""
        places = target.rows.places(rows_of(cell)[0])
        block = places[0].block
        if not block or len(places) < 2 or (target is self._page and block == place.block):
            return ""
        sheet = f"{_quoted(target.title)}!" if match["sheet"] else ""
        if block.height == 1 or len(places) > _MOST_ARGUMENTS:
            return sheet + _moved(f"{cell}:{cell}", target.rows, OUTSIDE)
        return ",".join(sheet + _moved(cell.replace("$", ""), target.rows, e) for e in places)

    def _of_the_book(self, token: str) -> str:
        """A chart names its range so, and would show the first site on every sheet."""
        name = token.removeprefix(_THIS_BOOK)
        if not self._page or name.casefold() not in self._names.of_each_site:
            return token
        self._which(2)
        return token if self._page.site is None else f"{_quoted(self._page.title)}!{name}"

    def _across_sheets(self, match: re.Match[str], sheets: str) -> str:
        first, _, last = (self._names.pages.get(e.casefold()) for e in sheets.partition(":"))
        if not first or not last:
            return match[0]
        if self._page and any(map(_has_changed, self._names.pages.values())):
            self._names.not_followed[self._page.original] = None
        return f"{_quoted(f'{first[0].title}:{last[-1].title}')}!{match['cells'] or match['name']}"

    def _check_text(self, match: re.Match[str]) -> None:
        """An address in quotes is put together only when the formula is calculated."""
        text, before = match[0].casefold().replace("'", ""), match.string[: match.start()].upper()
        pages = self._names.pages
        names_one = any(f"{name}!" in text and _has_changed(pages[name]) for name in pages)
        is_link = text.startswith('"#') and "HYPERLINK" in before
        is_address = is_link or before.endswith("INDIRECT(")
        if self._page and (names_one or (is_address and "!" not in text and self.rows.blocks)):
            self._names.not_followed[self._page.original] = None


def mentioned(formula: str) -> Iterator[str]:
    """The sheets and names in it, in lower case. A sheet's ends in "!"."""
    for match in _TOKEN.finditer(formula):
        if match["sheet"]:
            yield f"{_unquoted(match['sheet'])}!".casefold()
        elif match["name"]:
            yield match["name"].casefold()


def rows_of(cells: str) -> tuple[int, int]:
    """
    >>> [rows_of(cells) for cells in ("B3", "'No 1'!$A$2:C5", "A:A")]
    [(3, 3), (2, 5), (1, 1048576)]
    """
    rows = [int(row) for row in re.findall(r"\d+", cells.rpartition("!")[2])] or [1, LAST_ROW]
    return min(rows), max(rows)


def position(cell: str) -> tuple[int, int]:
    """Its row and column, both from 1."""
    column = 0
    for letter in filter(str.isalpha, cell.upper()):
        column = 26 * column + ord(letter) - 64
    return rows_of(cell)[0], column


def shifted(formula: str, down: int, right: int) -> str:
    """As when its cell is copied.

    >>> shifted('SUM(A1:$B2,C$3,D:D)&"A1"&LOG10(1)', 2, 1)
    'SUM(B3:$B4,D$3,E:E)&"A1"&LOG10(1)'
    """

    def end(match: re.Match[str]) -> str:
        column, fixed, row = match.groups("")
        if column and column[0] != "$":
            column = column_letters((position(column)[1] - 1 + right) % _COLUMNS)
        return f"{column}{fixed}{row if fixed or not row else int(row) + down}"

    return _TOKEN.sub(lambda m: _with_cells(m, _END.sub(end, m["cells"] or "")), formula)


def _moved(cells: str, rows: Rows, place: Place) -> str:
    def end(match: re.Match[str]) -> str:
        column, fixed, row = match.groups("")
        if not row:
            return match[0]
        return (
            f"{column}{fixed}{rows.moved(int(row), OUTSIDE if fixed else place, match.start() > 0)}"
        )

    return _END.sub(end, cells)


def _with_cells(match: re.Match[str], cells: str) -> str:
    return match.string[match.start() : match.start("cells")] + cells if cells else match[0]


def _has_changed(copies: list[Page]) -> bool:
    return len(copies) > 1 or any(block.repeats > 1 for block in copies[0].rows.blocks)


def _quoted(title: str) -> str:
    return "'{}'".format(title.replace("'", "''"))


def _unquoted(sheet: str) -> str:
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet

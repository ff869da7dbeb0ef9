"""The user's own workbook, filled."""

from __future__ import annotations

import difflib
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Callable, NamedTuple
from xml.parsers.expat import ExpatError

from ...core.progress import Progress, within
from ...gis.errors import UserError
from ...gis.i18n import tr
from ..record import Report
from ..tables.grid import Column
from .form.book import Book
from .form.cells import cell_text, clear, drop_empty_runs, repeat_rows, runs
from .form.markup import Node
from .form.package import Package
from .form.parts import charts_and_drawings, move_parts, move_pivot_sources, table_headers, unkept
from .form.references import Page, References, rows_of
from .form.rows import OUTSIDE, Block, Place, Rows
from .placeholders import OF_THE_REPORT, Scope, each_site, whole_report
from .saving import is_number, printable, shortened

_PLACEHOLDER = re.compile(r"[{｛]{2}([^{}｛｝]+)[}｝]{2}")
_PARTS = re.compile(r"(?:(\w+)\.)?(.+?)(?::(\d))?")
_LONGEST_CELL, _LONGEST_MARGIN = 32_767, 255  # characters; Excel takes more for damage
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError),
    *(ExpatError, LookupError, ValueError),
)


class _Use(NamedTuple):
    """A placeholder. `cell` is empty in a header, a footer or a shape."""

    cell: str
    group: str
    name: str


def fill_template(template: Path, path: Path, report: Report, progress: Progress) -> list[str]:
    """Returns warnings. A sheet that names one site's figures is copied for each site."""
    data, whole, sites = template.read_bytes(), whole_report(report), each_site(report)
    try:
        book = Book(Package(data))
        used = [list(_uses(book, page, template.name, whole)) for page in book.originals]
        if not any(used):
            message = tr("{name} has no placeholder, such as {example}.")
            raise UserError(message.format(name=template.name, example="{{site}}"))
        doubts = list(_fill_book(book, used, whole, sites, progress))
    except _DAMAGE as error:
        message = tr(
            "Cannot read the template {name}: {reason}. Save it as an XLSX workbook, without a "
            "password."
        )
        raise UserError(message.format(name=template.name, reason=error)) from error
    if report.all_cautions and not any(use.name == "cautions" for each in used for use in each):
        # A form that has no place for them must not pass as free of doubt.
        book.add_list(tr("Points to check"), report.all_cautions)
    book.package.save(path)
    return list(dict.fromkeys(doubts))


def _fill_book(
    book: Book, used: list[list[_Use]], whole: Scope, sites: list[Scope], progress: Progress
) -> Iterator[str]:
    work = []
    for original, uses in zip(book.originals, used):
        is_per_site = any(not use.group and use.name not in OF_THE_REPORT for use in uses)
        scopes = sites if is_per_site else [whole]
        for page, scope in zip(book.copy_for(original, [each.name for each in scopes]), scopes):
            page.rows = Rows(_blocks(book.package.xml(page.part), page.original, uses, scope))
            work.append((page, scope))
    book.move_names()
    for number, (page, scope) in enumerate(work):
        step = within(progress, number / len(work), (number + 1) / len(work))
        yield from _fill_page(book, page, scope, step)
        yield from move_parts(book, page)
    yield from move_pivot_sources(book)
    for string in book.cells.strings:
        if _PLACEHOLDER.search(_joined(runs(string))):  # no cell uses it any more
            string.children = [string.add("t")]
    if book.had_macros:
        yield unkept(tr("macros"))
    if book.package.drop("", "origin"):
        yield unkept(tr("digital signatures"))
    for sheet in book.names.first_site_only:
        yield tr(
            "{sheet} is not copied for each site, so its formulas, charts and links refer to the "
            "first site alone. Put {example} on it to have it copied."
        ).format(sheet=sheet, example="{{site}}")
    for sheet in book.names.not_followed:
        yield tr(
            "{sheet}: an address in quotes, as in INDIRECT, or a range over several sheets cannot "
            "follow repeated rows and copied sheets. Check those formulas."
        ).format(sheet=sheet)
    book.finish()


def _parts(inside: str) -> tuple[str, str, str]:
    """The list, the name and the decimals, however wide the letters were typed."""
    match = _PARTS.fullmatch(unicodedata.normalize("NFKC", inside).strip())
    group, name, digits = match.groups("") if match else ("", inside, "")
    return group, name, digits


def _joined(pieces: Sequence[Node]) -> str:
    return "".join(piece.text for piece in pieces)


def _margins(sheet: Node) -> list[Node]:
    return [line for lines in sheet.all("headerFooter") for line in lines.children]


def _paragraphs(book: Book, page: Page) -> list[list[Node]]:
    """Of shapes and of charts' titles, each in its pieces."""
    parts = map(book.package.xml, charts_and_drawings(book, page))
    return [paragraph.all("r", "t") for part in parts for paragraph in part.walk("p")]


def _uses(book: Book, page: Page, file: str, scope: Scope) -> Iterator[_Use]:
    sheet = book.package.xml(page.part)
    texts = [("", margin.text) for margin in _margins(sheet)]
    for cell in sheet.all("sheetData", "row", "c"):
        texts.append((cell.attrs["r"], book.cells.text(cell)))
        for inside in _PLACEHOLDER.findall(_joined(cell.all("f"))):
            _check(f"{file}, {page.title}", _Use(cell.attrs["r"], *_parts(inside)[:2]), scope)
            message = tr("{where}: put the placeholder in a cell of its own, not in a formula.")
            raise UserError(message.format(where=f"{file}, {page.title}!{cell.attrs['r']}"))
    for name, text in texts:
        for inside in _PLACEHOLDER.findall(text):
            _check(f"{file}, {page.title}", use := _Use(name, *_parts(inside)[:2]), scope)
            yield use
    for paragraph in _paragraphs(book, page):
        found = _PLACEHOLDER.findall(_joined(paragraph))
        yield from (_Use("", *_parts(each)[:2]) for each in found if _is_single(each, scope))


def _is_single(inside: str, scope: Scope) -> bool:
    group, name, _ = _parts(inside)
    return not group and name in scope.single


def _check(sheet: str, use: _Use, scope: Scope) -> None:
    known = [*scope.single, *(f"{key}.{n}" for key, values in scope.lists.items() for n in values)]
    whole = f"{use.group}.{use.name}" if use.group else use.name
    if whole not in known or (use.group and not use.cell):
        near = difflib.get_close_matches(whole.lower(), known, 3, 0.3) or ["site"]
        message = tr("{where}: there is no placeholder {name}. Similar ones: {names}")
        where = f"{sheet}!{use.cell}" if use.cell else sheet
        raise UserError(message.format(where=where, name=whole, names=", ".join(near)))


def _blocks(sheet: Node, title: str, uses: Sequence[_Use], scope: Scope) -> list[Block]:
    """Adjoining rows of one list repeat together, with those that their cells are merged over."""
    merged = (node.attrs["ref"] for node in sheet.all("mergeCells", "mergeCell"))
    bottoms = {cells.partition(":")[0]: rows_of(cells)[1] for cells in merged}
    blocks: list[Block] = []
    for row, cell, group in sorted((rows_of(e.cell)[0], e.cell, e.group) for e in uses if e.group):
        bottom = bottoms.get(cell, row)
        if blocks and blocks[-1].group == group and row <= blocks[-1].bottom + 1:
            blocks[-1] = blocks[-1]._replace(bottom=max(bottom, blocks[-1].bottom))
        elif blocks and row <= blocks[-1].bottom:
            message = tr("{sheet}, row {row}: a row can repeat for one list only.")
            raise UserError(message.format(sheet=title, row=row))
        else:
            count = len(next(iter(scope.lists[group].values())).values)
            blocks.append(Block(row, bottom, count, group))
    return blocks


def _value(inside: str, scope: Scope, place: Place = OUTSIDE) -> Column:
    """A column of that one value."""
    group, name, digits = _parts(inside)
    column, row = (scope.lists[group][name], place.repeat) if group else (scope.single[name], 0)
    one = column._replace(
        values=column.values[row : row + 1] or [""], stale=column.stale[row : row + 1]
    )
    return one._replace(digits=int(digits)) if digits and one.digits is not None else one


def _replace(pieces: Sequence[Node], words: Callable[[re.Match[str]], str]) -> None:
    """A placeholder may run over several fonts, and takes the first."""
    lengths = [len(piece.text) for piece in pieces]
    for match in reversed(list(_PLACEHOLDER.finditer(_joined(pieces)))):
        start, end = match.span()
        for piece, length in zip(pieces, lengths):
            if start < length and end > 0:
                new = words(match) if start >= 0 else ""
                piece.text = piece.text[: max(start, 0)] + new + piece.text[min(end, length) :]
            start, end = start - length, end - length


def _fill_page(book: Book, page: Page, scope: Scope, progress: Progress) -> Iterator[str]:
    sheet, unknown = book.package.xml(page.part), []
    too_long = tr("{where}: the text is longer than Excel allows there, and was cut.")
    headers = {cell for each in table_headers(book, page) for cell in each}
    count = len(sheet.all("sheetData", "row", "c"))
    count *= max([1, *(block.repeats for block in page.rows.blocks)])
    for done, (cell, row, place) in enumerate(repeat_rows(sheet, References(book.names, page))):
        if _PLACEHOLDER.search(book.cells.text(cell)):
            progress(done / count)
            _fill_cell(book, cell, row, scope, place, is_text=cell in headers)
            if _cut(runs(cell.first("is")), _LONGEST_CELL):
                yield too_long.format(where=f"{page.title}!{cell.attrs['r']}")
            drop_empty_runs(cell)

    def in_margin(match: re.Match[str]) -> str:
        text = cell_text(_value(match[1], scope).text(0)).replace("&", "&&")
        follows_size = re.search(r"&\d+$", match.string[: match.start()]) and text[:1].isdigit()
        return f" {text}" if follows_size else text

    def in_shape(match: re.Match[str]) -> str:
        if _is_single(match[1], scope):
            return printable(_value(match[1], scope).text(0))
        unknown.append(match[0])
        return match[0]

    for margin in _margins(sheet):
        if _PLACEHOLDER.search(margin.text):
            _replace([margin], in_margin)
            if _cut([margin], _LONGEST_MARGIN):
                yield too_long.format(where=f"{page.title}, {tr('header or footer')}")
    for paragraph in _paragraphs(book, page):
        _replace(paragraph, in_shape)
    if unknown:
        text = tr("{sheet}: a shape or chart takes no list or unknown name. Left as typed: {names}")
        yield text.format(sheet=page.original, names=", ".join(unknown))


def _fill_cell(
    book: Book, cell: Node, row: Node, scope: Scope, place: Place, is_text: bool
) -> None:
    """A figure that is alone in its cell stays a number, unless it is out of date."""
    alone = _PLACEHOLDER.fullmatch(book.cells.text(cell).strip())
    column = alone and _value(alone[1], scope, place)
    if is_text or not alone or not column or column.digits is None or any(column.stale):
        pieces = book.cells.own_runs(cell)
        _replace(pieces, lambda match: cell_text(_value(match[1], scope, place).text(0)))
        book.cells.fit_to_text(cell, row)
    elif is_number(value := column.values[0]):
        value = round(float(value), column.digits) if _parts(alone[1])[2] else float(value)
        book.cells.put_number(cell, value, column.digits)
    else:
        clear(cell)


def _cut(pieces: Sequence[Node], room: int) -> bool:
    whole = _joined(pieces)
    room = len(shortened(whole, room))
    is_too_long = len(whole) > room
    for piece in pieces:
        piece.text, room = piece.text[:room], max(room - len(piece.text), 0)
    return is_too_long

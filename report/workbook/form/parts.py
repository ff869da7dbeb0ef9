"""The parts that belong to a sheet, each brought into line with its new rows."""

from __future__ import annotations

from collections.abc import Iterator

from ....gis.i18n import tr
from ..sheets import column_letters
from .anchors import move_controls, move_drawing, move_vml
from .book import Book
from .markup import Node
from .references import Page, References, position
from .surroundings import follow

_REFERRING = ("comments", "threadedComment", "table", "ctrlProp")
_CHARTS = ("chart", "chartEx")
_KNOWN = (*_REFERRING, "drawing", "vmlDrawing", "hyperlink", "printerSettings", "image")
_EMBEDDED = ("oleObject", "package", "customProperty")


def charts_and_drawings(book: Book, page: Page) -> list[str]:
    drawings = book.package.parts(page.part, "drawing")
    return [*drawings, *(each for part in drawings for each in _charts(book, part))]


def table_headers(book: Book, page: Page) -> Iterator[dict[Node, Node]]:
    """For each table, its columns by their header's cell."""
    for table in map(book.package.xml, book.package.parts(page.part, "table")):
        if table.attrs.get("headerRowCount") != "0":
            row, left = position(table.attrs["ref"].partition(":")[0])
            cells = {
                e.attrs["r"]: e for e in book.package.xml(page.part).all("sheetData", "row", "c")
            }
            columns = enumerate(table.all("tableColumns", "tableColumn"), left - 1)
            named = ((f"{column_letters(index)}{row}", column) for index, column in columns)
            yield {cells[name]: column for name, column in named if name in cells}


def move_parts(book: Book, page: Page) -> Iterator[str]:
    """All but the cells, which must have been filled. Yields warnings."""
    package, references = book.package, References(book.names, page)
    sheet, single = package.xml(page.part), []
    follow(sheet, references)
    move_controls(sheet, page.rows)
    # A thread has an identity, and shares its box with the plain comments.
    threads = package.parts(page.part, "threadedComment")
    for part in package.parts(page.part, *_REFERRING):
        for node in package.xml(part).walk("comment") if threads else ():
            if page.rows.repeats(position(node.attrs["ref"])[0]):
                single.append(tr("the comment on {cell}").format(cell=node.attrs["ref"]))
        follow(package.xml(part), references, may_repeat=not threads)
    for headers in table_headers(book, page):
        _name_columns(book, headers)
    for part in package.parts(page.part, "vmlDrawing"):
        text, controls = move_vml(package.text(part), references, may_repeat=not threads)
        package.set_text(part, text)
        single += controls
    for part in package.parts(page.part, "drawing"):
        single += move_drawing(package.xml(part), references)
        for chart in _charts(book, part):
            follow(package.xml(chart), references)
        if page.site and package.parts(part, "chartEx"):  # they read the workbook's hidden names
            yield unkept(tr("histograms, box plots and waterfall charts"))
    for part in (page.part, *package.parts(page.part, "drawing")):
        for link in package.links(part, "hyperlink"):
            if (target := link.node.attrs["Target"]).startswith("#"):
                link.node.attrs["Target"] = f"#{references.formula(target[1:])}"
    if single:
        text = tr("{sheet}: these appear once, although their rows repeat: {names}")
        yield text.format(sheet=page.original, names=", ".join(dict.fromkeys(single)))
    for part in package.parts(page.part, "pivotTable"):
        for place in package.xml(part).all("location"):
            place.attrs["ref"] = references.formula(place.attrs["ref"])
    if page.site is not None or page.rows.blocks:
        unknown = {link.kind for link in package.links(page.part)} - {*_KNOWN, *_EMBEDDED}
        for kind in sorted(unknown - {"pivotTable"}):
            words = {
                "slicer": tr("slicers"),
                "timeline": tr("slicers"),
                "control": tr("ActiveX controls"),
            }
            yield unkept(words.get(kind, kind))


def move_pivot_sources(book: Book) -> Iterator[str]:
    """Yields a warning if there are any: their figures are those of the empty form."""
    references = References(book.names, None)
    for part in (parts := book.package.parts(book.part, "pivotCacheDefinition")):
        for source in book.package.xml(part).walk("worksheetSource"):
            page = references.page_named(source.attrs.get("sheet", ""))
            if page and not source.key("id"):
                source.attrs["sheet"] = page.title
                if "ref" in source.attrs:
                    source.attrs["ref"] = References(book.names, page).formula(source.attrs["ref"])
    if parts:
        yield tr(
            "The template's pivot tables must be refreshed. One that reads a site's sheet reads "
            "the first site's."
        )


def unkept(things: str) -> str:
    text = tr("The template's {things} cannot be kept as they are. Check the filled workbook.")
    return text.format(things=things)


def _charts(book: Book, drawing: str) -> list[str]:
    """With the text boxes that lie on them."""
    charts = book.package.parts(drawing, *_CHARTS)
    return [*charts, *(e for part in charts for e in book.package.parts(part, "chartUserShapes"))]


def _name_columns(book: Book, headers: dict[Node, Node]) -> None:
    """Excel takes a table for damaged if a header is blank, twice there, or not as on record."""
    filled = [
        cell
        for cell, column in headers.items()
        if not cell.first("v") and book.cells.text(cell) != column.attrs["name"]
    ]
    taken = {"", *(book.cells.text(cell).casefold() for cell in headers if cell not in filled)}
    for cell in filled:
        name = text = book.cells.text(cell)
        while name.casefold() in taken:
            name += " "
        if name != text:
            cell.attrs["t"], string = "inlineStr", cell.needed("is", ())
            string.children = [string.add("t", {"xml:space": "preserve"}, name)]
        taken.add(name.casefold())
        headers[cell].attrs["name"] = name.replace("\n", "_x000a_")

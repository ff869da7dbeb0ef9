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
    return [*drawings, *(e for part in drawings for e in book.package.parts(part, *_CHARTS))]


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
    for part in package.parts(page.part, "table"):
        _name_columns(book, sheet, package.xml(part))
    for part in package.parts(page.part, "vmlDrawing"):
        text, controls = move_vml(package.text(part), references, may_repeat=not threads)
        package.set_text(part, text)
        single += controls
    for part in package.parts(page.part, "drawing"):
        single += move_drawing(package.xml(part), references)
        for chart in package.parts(part, *_CHARTS):
            follow(package.xml(chart), references)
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


def _name_columns(book: Book, sheet: Node, table: Node) -> None:
    """Excel takes a table for damaged if its header, once filled, is not what it has on record."""
    if table.attrs.get("headerRowCount") == "0":
        return
    row, left = position(table.attrs["ref"].partition(":")[0])
    cells = {cell.attrs["r"]: cell for cell in sheet.all("sheetData", "row", "c")}
    for index, column in enumerate(table.all("tableColumns", "tableColumn"), left - 1):
        cell = cells.get(f"{column_letters(index)}{row}")
        if cell and cell.attrs.get("t") == "inlineStr":
            column.attrs["name"] = book.cells.text(cell).replace("\n", "_x000a_")

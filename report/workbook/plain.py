"""The workbook's values alone, which needs no openpyxl and takes any size."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from ...core.progress import Progress, within
from ..tables.grid import Grid
from .saving import is_number, printable
from .sheets import Sheet, column_letters

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_START = '<?xml version="1.0" encoding="UTF-8"?>\n'
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts><font><sz val="11"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>'
    '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/></cellXfs><cellStyles>'
    '<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def write_plain(path: Path, sheets: Sequence[Sheet], progress: Progress) -> None:
    """Text goes into string cells, which a spreadsheet never evaluates.

    GDAL's writer gives a column one type, and some of ours hold both figures and verdicts.
    """
    pages = [f"worksheets/sheet{number + 1}.xml" for number in range(len(sheets))]
    parts = {**dict.fromkeys(pages, "worksheet"), "styles.xml": "styles"}
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_TYPE}.{kind}+xml"/>'
        for name, kind in {**parts, "workbook.xml": "sheet.main"}.items()
    )
    listed = "".join(
        f'<sheet name="{escape(sheet.name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, sheet in enumerate(sheets, 1)
    )
    frame = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _links({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}">'
        f"<sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _links(parts),
        "xl/styles.xml": _STYLES,
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in frame.items():
            archive.writestr(name, _START + text)
        for number, (name, sheet) in enumerate(zip(pages, sheets)):
            step = within(progress, number / len(sheets), (number + 1) / len(sheets))
            with archive.open(f"xl/{name}", "w") as part:
                part.writelines(text.encode() for text in _page(sheet.grid, step))


def _links(kinds: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{name}"/>'
        for number, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _page(grid: Grid, progress: Progress) -> Iterator[str]:
    letters = [column_letters(index) for index in range(len(grid.columns))]
    yield f'{_START}<worksheet xmlns="{_MAIN}"><sheetData>'
    for row in range(-1, len(grid)):
        progress((row + 1) / (len(grid) + 1))
        values = (column.title if row < 0 else column.stored(row)[0] for column in grid.columns)
        cells = (_cell(f"{name}{row + 2}", value) for name, value in zip(letters, values))
        yield f'<row r="{row + 2}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


def _cell(name: str, value: str | float | None) -> str:
    if isinstance(value, str) and value:
        text = f'<t xml:space="preserve">{escape(printable(value))}</t>'
        return f'<c r="{name}" t="inlineStr"><is>{text}</is></c>'
    return f'<c r="{name}"><v>{float(value or 0)!r}</v></c>' if is_number(value) else ""

"""The workbook with live formulas, formatted for A4."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Sequence
from copy import copy
from pathlib import Path
from typing import Any

from ...core.progress import Progress
from ...gis.i18n import tr
from ..tables.grid import Column
from .saving import is_number, printable, put_text, save
from .sheets import FIRST_ROW, Sheet, column_letters

_WIDEST, _NARROWEST, _UPRIGHT_PAGE = 62, 6.5, 116  # characters
_STALE = "FFD6D6"
_LINE = 13.0  # points
_ROW = 12.5  # points, for one line
_DOWN = {"portrait": 720, "landscape": 475}  # points on a page
_SMALLEST = 0.72  # a long sheet is shrunk this far to save pages
_ACROSS = 108  # characters on a landscape page, in the widest font that may stand in


def write_audit(path: Path, sheets: Sequence[Sheet], progress: Progress) -> None:
    from openpyxl import Workbook

    workbook, looks = Workbook(), _Looks()
    values: dict[int, dict[str, Any]] = {}
    workbook.remove(workbook.active)
    workbook.properties.creator = "Gake"
    total, done = sum(len(sheet.grid) * len(sheet.grid.columns) for sheet in sheets) + 1, 0
    for place, sheet in enumerate(sheets):
        page = workbook.create_sheet(sheet.name)
        widths = [_width(column) for column in sheet.grid.columns]
        values[place] = stored = {}
        for index, column in enumerate(sheet.grid.columns):
            progress(0.5 * (done := done + len(sheet.grid)) / total)
            stored.update(_write_column(page, looks, sheet, index, column))
            page.column_dimensions[column_letters(index)].width = widths[index]
        _set_heights(page, sheet, widths)
        for index in sheet.hidden_columns:
            page.column_dimensions[column_letters(index)].hidden, widths[index] = True, 0
        for row in sheet.hidden_rows:
            page.row_dimensions[row + FIRST_ROW].hidden = True
        _set_up_printing(page, sheet, widths)
    save(workbook, path, values)


class _Looks:
    """Each look is built once; openpyxl takes long to find a style from its parts."""

    def __init__(self) -> None:
        self._made: dict[tuple[Any, ...], Any] = {}

    def apply(
        self, cell: Any, digits: int | None, ink: str, paper: str, is_header: bool = False
    ) -> None:
        key = digits, ink, paper, is_header
        if key in self._made:
            cell._style = copy(self._made[key])
            return
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        cell.font = Font(name=tr("Calibri"), size=9, color=ink, bold=is_header)
        cell.border = Border(*[Side(style="thin", color="B0B0B0")] * 4)
        side = "center" if is_header else "left" if digits is None else "right"
        cell.alignment = Alignment(side, "center", wrap_text=digits is None)
        if paper:
            cell.fill = PatternFill("solid", fgColor=paper)
        if digits is not None:
            number = f"0.{'0' * digits}".rstrip(".")
            shown = f'"["{number}"]"' if paper == _STALE else f"{number}_ "
            cell.number_format = f'{shown};-{shown};{shown};"—"_ '
        self._made[key] = copy(cell._style)


def _write_column(
    page: Any, looks: _Looks, sheet: Sheet, index: int, column: Column
) -> dict[str, Any]:
    """Returns the values of its formulas."""
    header = page.cell(1, index + 1)
    looks.apply(header, None, "000000", "E6E9EE", is_header=True)
    put_text(header, column.title)
    formulas, letters, stored = sheet.formulas.get(index), column_letters(index), {}
    for row in range(len(column.values)):
        value, digits = column.stored(row)
        cell, formula = page.cell(row + FIRST_ROW, index + 1), formulas[row] if formulas else ""
        is_input = bool(sheet.breaks) and column.digits is not None and not formula
        paper = _STALE if column.stale and column.stale[row] else "FFF6D6" * column.key
        looks.apply(cell, digits, "0033CC" if is_input else "000000", paper)
        if formula:
            cell.value, stored[f"{letters}{row + FIRST_ROW}"] = f"={formula}", value
        elif digits is None:
            put_text(cell, value)
        elif is_number(value):
            cell.value = float(value)
    return stored


def _length(text: str) -> float:
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return 0.9 * (len(text) + wide)


def _width(column: Column) -> float:
    rows = range(len(column.values) if column.digits is None else min(len(column.values), 50))
    longest = max((_length(text) for text in set(map(column.text, rows))), default=0)
    word = max(len(each) for each in column.title.split()) * column.title.isascii()
    return min(
        max(longest + 1.5, word + 0.5, _length(column.title) / 3.4 + 2.5, _NARROWEST), _WIDEST
    )


def _set_heights(page: Any, sheet: Sheet, widths: Sequence[float]) -> None:
    """Not every program fits a row to its wrapped text."""

    def lines(text: str, width: float) -> int:
        return sum(int(1.12 * _length(line) // (width - 0.5)) + 1 for line in text.split("\n"))

    columns = list(zip(sheet.grid.columns, widths))
    page.row_dimensions[1].height = 4 + _LINE * max(
        lines(c.title, w) + (w < 12) for c, w in columns
    )
    long = [(c, w) for c, w in columns if w == _WIDEST or any("\n" in str(v) for v in c.values)]
    for row in range(len(sheet.grid)):
        most = max((lines(column.text(row), width) for column, width in long), default=1)
        height = _ROW if most == 1 else min(2 + _LINE * most, 409)
        page.row_dimensions[row + FIRST_ROW].height = height


def _set_up_printing(page: Any, sheet: Sheet, widths: Sequence[float]) -> None:
    from openpyxl.worksheet.pagebreak import Break

    setup, margins = page.page_setup, page.page_margins
    count = sheet.printed_rows or len(sheet.grid)
    setup.paperSize = page.PAPERSIZE_A4
    setup.orientation = "landscape" if sum(widths) > _UPRIGHT_PAGE else "portrait"
    margins.left = margins.right = 0.5
    margins.top = margins.bottom = 0.8
    page.print_title_rows = "$1:$1"
    page.freeze_panes = f"{column_letters(sheet.frozen)}{FIRST_ROW}"
    page.sheet_view.showGridLines = False
    if sheet.breaks:
        stops = [sheet.frozen, *sheet.breaks, len(widths)]
        widest = max(sum(widths[start:end]) for start, end in zip(stops, stops[1:]))
        setup.scale = min(int(100 * _ACROSS / (widest + sum(widths[: sheet.frozen]))), 100)
        setup.pageOrder = "overThenDown"
        page.print_title_cols = f"$A:${column_letters(sheet.frozen - 1)}"
        for index in sheet.breaks:
            page.col_breaks.append(Break(index))
    else:
        rows = (page.row_dimensions[FIRST_ROW + row] for row in range(count))
        room = _DOWN[setup.orientation] / _SMALLEST - page.row_dimensions[1].height
        page.sheet_properties.pageSetUpPr.fitToPage = True
        setup.fitToHeight = math.ceil(sum(row.height for row in rows if not row.hidden) / room)
    title = sheet.grid.title
    if sheet.printed_rows:
        page.print_area = f"A1:{column_letters(len(widths) - 1)}{count + 1}"
        title += " — " + tr("only the walls nearest to the limits are printed")
    page.oddHeader.left.text = printable(title).replace("&", "&&")
    page.oddFooter.left.text = tr("Results support a survey; they are not a legal designation.")
    page.oddFooter.left.size = 8
    page.oddFooter.right.text = "&P / &N"

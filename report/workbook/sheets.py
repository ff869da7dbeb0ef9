"""The workbook's sheets: tables, and the formulas that keep their figures alive."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.walls import BASE, KH, WORKS
from ...gis.i18n import tr
from ...gis.tables.notes import status_label
from ...gis.tables.table import Table
from ...stages.works.carried import outline_texts
from ..checks.stability_sheet import stability_grid
from ..checks.wall_sheet import nearest_to_limits, wall_grids, wall_verdicts
from ..drawing.wall_view import WallView, wall_views
from ..record import Report
from ..tables.calculation import Step, calculation_sheet, calculation_steps
from ..tables.conditions import conditions, rules, size_classes
from ..tables.footnotes import only_marks
from ..tables.grid import Column, Grid, column_of, joined, listing
from ..tables.summary import no_intervals, point_list, section_list
from .released import released_headers, released_items
from .saving import sheet_name

FIRST_ROW = 2
_FIRST_STEP = 2  # the site and the section come before it


class Sheet(NamedTuple):
    """`formulas` has, by column, a formula for each row; an empty one leaves a constant.

    The first `frozen` columns name a row. `breaks` are the columns that start a printed page.
    Hidden columns and rows are for programs, and repeat what the others show. With
    `printed_rows`, only so many from the top are printed.
    """

    grid: Grid
    formulas: dict[int, Sequence[str]]
    frozen: int = 0
    breaks: Sequence[int] = ()
    hidden_columns: Sequence[int] = ()
    hidden_rows: Sequence[int] = ()
    printed_rows: int = 0

    @property
    def name(self) -> str:
        return sheet_name(self.grid.title)


def workbook_sheets(report: Report) -> list[Sheet]:
    sections, records = report.contents.sections, report.records
    listed = section_list(sections, report.notes)
    short = Column(f.NOTE.alias, list(map(only_marks, listed.columns[-1].values)))
    steps = calculation_steps(sections)
    calculation = calculation_sheet(sections, steps)
    status = column_of(sections, f.STATUS)
    in_words = Column(tr("Status in words"), list(map(status_label, status.values)))
    calculation = Grid(calculation.title, [*calculation.columns, in_words, short, status])
    cells = _Cells(calculation, steps)
    breaks = [cells.column[symbol] for symbol in ("k", "e1", "yellow_m")]
    sheets = [
        _with_released_items(_conditions(report)),
        *([_fixed(report.site_list().filled(), 1)] if len(records) > 1 else []),
        _live_sections(listed, cells, np.isfinite(sections.numbers(f.RED)).tolist()),
        Sheet(calculation, cells.formulas(), 2, breaks, [len(calculation.columns) - 1]),
        _fixed(_key(steps)),
        _fixed(size_classes()),
        _live_intervals(report, cells) if records else _fixed(no_intervals()),
    ]
    buildings = [record.buildings for record in records if record.buildings is not None]
    points = [point_list(record.site, record.points) for record in records]
    others = [_fixed(joined(grids).filled()) for grids in (buildings, points) if grids]
    if report.walls is not None and (views := wall_views(report.walls)):
        others += _wall_sheets(views)
    if report.stability is not None:
        others.append(_fixed(_stability(report.stability)))
    others.append(_fixed(report.notes.grid()))
    sheets += [sheet for sheet in others if len(sheet.grid)]
    return list(map(_with_released_headers, sheets))


def column_letters(index: int) -> str:
    """
    >>> [column_letters(index) for index in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


class _Cells:
    """Where the calculation sheet holds each symbol."""

    def __init__(self, calculation: Grid, steps: Sequence[Step]) -> None:
        self._steps, self._prefix = steps, f"'{sheet_name(calculation.title)}'!"
        self.column = {step.symbol: _FIRST_STEP + n for n, step in enumerate(steps)}
        self._letters = {symbol: column_letters(index) for symbol, index in self.column.items()}

    def of(self, symbol: str, row: int) -> str:
        return f"{self._prefix}{self._letters[symbol]}{row + FIRST_ROW}"

    def formulas(self) -> dict[int, Sequence[str]]:
        classes = size_classes()
        places = {symbol: f"{letters}#" for symbol, letters in self._letters.items()}
        for letter, name in zip("ABC", ("heights", "volumes", "widths")):
            places[name] = f"'{sheet_name(classes.title)}'!${letter}$2:${letter}${len(classes) + 1}"
        formulas: dict[int, Sequence[str]] = {}
        for step in self._steps:
            placed = {cell: cell.format_map(places) for cell in set(step.cell.tolist())}
            formulas[self.column[step.symbol]] = [
                placed[cell].replace("#", str(row)) for row, cell in enumerate(step.cell, FIRST_ROW)
            ]
        return formulas


def _fixed(grid: Grid, frozen: int = 0) -> Sheet:
    return Sheet(grid, {}, frozen)


def _with_released_headers(sheet: Sheet) -> Sheet:
    columns, formulas = list(sheet.grid.columns), dict(sheet.formulas)
    for index, title in released_headers(sheet.grid).items():
        if index in formulas:
            cells = (f"{column_letters(index)}{FIRST_ROW + row}" for row in range(len(sheet.grid)))
            formulas[len(columns)] = [f'IF({cell}="","",{cell})' for cell in cells]
        columns.append(columns[index]._replace(title=title))
    hidden = [*sheet.hidden_columns, *range(len(sheet.grid.columns), len(columns))]
    grid = Grid(sheet.grid.title, columns)
    return sheet._replace(grid=grid, formulas=formulas, hidden_columns=hidden)


def _with_released_items(grid: Grid, *moved: Grid) -> Sheet:
    whole = joined([grid, released_items(grid), *moved])
    return Sheet(whole, {}, hidden_rows=range(len(grid), len(whole)))


def _wall_sheets(views: list[WallView]) -> list[Sheet]:
    """Every wall's steps would fill a hundred pages, so those that govern come first, and print."""
    chosen = nearest_to_limits(views)
    printed = [views[number] for number in chosen]
    rest = [view for number, view in enumerate(views) if number not in chosen]
    given, pressures, *others = wall_grids([*printed, *rest])
    # Version 1.0 had the base's width among the conditions.
    rows = [row for row, item in enumerate(pressures.columns[1].values) if item == BASE.alias]
    wall, item, _, value = pressures.rows(rows).columns
    bases = Grid(given.title, [wall, item, value])
    first = [_with_released_items(given, bases), _with_released_items(pressures)]
    sheets = first + [_fixed(grid) for grid in others]
    if not rest:
        return sheets
    parts = zip(sheets, wall_grids(printed))
    return [_fixed(wall_verdicts(views)), *(s._replace(printed_rows=len(g)) for s, g in parts)]


def _stability(results: Table) -> Grid:
    """With the inputs, which the PDF has on each section's own page."""
    grid, inputs = stability_grid(results), (s.COVER, s.SOIL_C, s.SOIL_PHI, s.WATER, KH)
    return Grid(grid.title, [*grid.columns, *(column_of(results, each, 2) for each in inputs)])


def _conditions(report: Report) -> Grid:
    made = [
        (tr("Title"), report.title),
        *report.made,
        (tr("Coordinate system"), report.plane.label),
    ]
    if len(report.records) == 1:
        made += [(fact.title, fact.cell(0)) for fact in report.site_list().filled().columns[:-1]]
    given, general = conditions(report.contents.sections, report.dem), rules()
    rows = [
        *((item, value, "", "") for item, value in made),
        *((tr("Points to check"), caution, "", "") for caution in report.all_cautions),
        *zip(*(column.values for column in given.columns)),
        *((*row, "") for row in zip(*(column.values for column in general.columns))),
        (
            tr("This workbook"),
            tr(
                "Blue figures on the calculation sheet are inputs. The lists of sections and "
                "intervals follow them; areas, buildings, coordinates and notes do not."
            ),
            "",
            "",
        ),
    ]
    return listing(given.title, [column.title for column in given.columns], rows).filled()


def _key(steps: Sequence[Step]) -> Grid:
    """The calculation sheet's columns, in the notation of the PDF."""
    rows = [
        (column_letters(_FIRST_STEP + n), step.column.title, step.column.formula.removeprefix("= "))
        for n, step in enumerate(steps)
        if step.column.formula
    ]
    return listing(tr("Formulas"), [tr("Column"), tr("Item"), tr("Formula")], rows)


def _live_sections(listed: Grid, cells: _Cells, computed: Sequence[bool]) -> Sheet:
    symbols = {f.HEIGHT.alias: "H", f.ANGLE.alias: "tu"}
    symbols |= {field.alias: field.name for field in (f.RED, f.YELLOW, f.RED_TOP)}
    kept = (f.SITE.alias, f.NOTE.alias, *symbols)
    grid = Grid(listed.title, [c for c in listed.columns if c.title in kept or not c.is_empty])
    formulas: dict[int, Sequence[str]] = {
        index: [
            cells.of(symbols[column.title], row) * bool(live and np.isfinite(column.values[row]))
            for row, live in enumerate(computed)
        ]
        for index, column in enumerate(grid.columns)
        if column.title in symbols
    }
    return Sheet(grid, formulas, 2)


# For each of `Loads`: where a section has the part, and its value there.
_PARTS = (
    ("{Fmax}>{Fh}", "{Fmax}"),
    ("{Fmax}>{Fh}", "{hsm}"),
    ("", "MIN({Fmax},{Fh})"),
    ("", "{hsm}"),
    ("{hmax}>3", "{gamma}*{Ka}*{hmax}"),
    ("{hmax}>3", "{hmax}"),
    ("", "{gamma}*{Ka}*MIN({hmax},3)"),
    ("", "MIN({hmax},3)"),
)


def _live_intervals(report: Report, cells: _Cells) -> Sheet:
    starts = np.cumsum([0, *(len(site.sections) for site in report.contents.sites)])
    pairs = np.concatenate([e.intervals + start for e, start in zip(report.contents.sites, starts)])
    symbols = ("Fmax", "Fh", "hsm", "hmax", "gamma", "Ka")
    ends = [[{e: cells.of(e, row) for e in symbols} for row in pair] for pair in pairs.tolist()]

    def larger(has: str, value: str, both: Sequence[dict[str, str]]) -> str:
        values = ",".join((f"IF({has},{value},0)" if has else value).format_map(e) for e in both)
        if not has:
            return f"MAX({values})"
        return f'IF(OR({",".join(has.format_map(each) for each in both)}),MAX({values}),"")'

    grid = joined([record.intervals for record in report.records])
    # What works leave of red follows from their outline, which a sheet does not have.
    is_held = (outline_texts(report.contents.sections, WORKS) != "")[pairs].any(axis=1)
    formulas: dict[int, Sequence[str]] = {
        index: [
            "" if held and np.isnan(value) else larger(*part, both)
            for both, held, value in zip(ends, is_held, grid.columns[index].values)
        ]
        for index, part in enumerate(_PARTS, 3)
    }
    return Sheet(grid, formulas, 3)

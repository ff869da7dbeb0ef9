"""The user's own workbook, filled."""

from __future__ import annotations

import difflib
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ...core.progress import Progress
from ...gis.errors import UserError
from ...gis.i18n import tr
from ..record import Report
from ..tables.grid import Column
from .expanding import Block, Expansion, Place, duplicate
from .placeholders import OF_THE_REPORT, Scope, each_site, whole_report
from .saving import is_number, printable, put_text, save, sheet_name

_PLACEHOLDER = re.compile(r"[{｛]{2}([^{}｛｝]+)[}｝]{2}")
_PARTS = re.compile(r"(?:(\w+)\.)?(.+?)(?::(\d))?")
_MOST_BYTES = 50_000_000  # unpacked


def fill_template(template: Path, path: Path, report: Report, progress: Progress) -> list[str]:
    """Returns warnings. A sheet that names one site's figures is copied for each site."""
    workbook, doubts = _open(template)
    used = {page: list(_placeholders(page)) for page in workbook.worksheets}
    if not any(used.values()):
        message = tr("{name} has no placeholder, such as {example}.")
        raise UserError(message.format(name=template.name, example="{{site}}"))
    whole, sites = whole_report(report), each_site(report)
    expansions: dict[str, dict[int, Expansion]] = {}

    def sheet_named(site: int, name: str) -> Expansion | None:
        copies = expansions.get(name.casefold(), {})
        return copies.get(site, copies.get(0))

    work = []
    for page, found in used.items():
        is_per_site = any(not group and name not in OF_THE_REPORT for _, group, name in found)
        scopes, title = sites if is_per_site else [whole], page.title
        for cell, group, name in found:
            _check(template.name, page, cell, group, name, whole)
        for number, (each, scope) in enumerate(zip(_copies(page, scopes), scopes)):
            expansion = Expansion(each, _blocks(page, found, scope), partial(sheet_named, number))
            expansions.setdefault(title.casefold(), {})[number] = expansion
            work.append((expansion, scope))
    for number, (expansion, scope) in enumerate(work):
        progress(number / len(work))
        for cell, place in expansion.expand():
            _fill(cell, scope, place)
        for margin in _margins(expansion.page):
            margin.text = _filled(margin.text, scope, Place(), ampersand="&&")
    if _move_names(workbook, [expansion for expansion, _ in work]) and len(work) > len(used):
        doubts.append(tr("Named ranges stay on the first site's sheet. Use cell references."))
    if report.all_cautions and not any(n == "cautions" for f in used.values() for _, _, n in f):
        _add_cautions(workbook, report.all_cautions)
    workbook.template, workbook.calculation.fullCalcOnLoad = False, True
    save(workbook, path, {})
    return doubts


def _open(template: Path) -> tuple[Any, list[str]]:
    from openpyxl import load_workbook
    from openpyxl.workbook.properties import CalcProperties

    data = io.BytesIO(template.read_bytes())
    try:
        with zipfile.ZipFile(data) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MOST_BYTES:
                raise ValueError(tr("it is too large"))
            names = archive.namelist()
            drawings = b"".join(
                archive.read(n) for n in names if n.startswith("xl/drawings/drawing")
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            workbook = load_workbook(data)
    except Exception as error:  # openpyxl raises all kinds on a damaged file
        message = tr("Cannot read the template {name}: {reason}. Save it as an XLSX workbook.")
        raise UserError(message.format(name=template.name, reason=error)) from None
    workbook.calculation = workbook.calculation or CalcProperties()
    pictures = len(re.findall(rb"<(?:\w+:)?pic>", drawings))
    lost = {
        tr("shapes and text boxes"): re.search(rb"<(?:\w+:)?(?:sp|cxnSp)[ >]", drawings),
        tr("pictures"): pictures > sum(len(page._images) for page in workbook.worksheets),
        tr("charts"): any(name.startswith("xl/charts/") for name in names),
        tr("macros"): "xl/vbaProject.bin" in names,
    }
    text = tr("The template's {things} cannot be kept as they are. Check the filled workbook.")
    return workbook, [text.format(things=things) for things, is_lost in lost.items() if is_lost]


def _parts(inside: str) -> tuple[str, str, str]:
    """The list, the name and the decimals, however wide the letters were typed."""
    match = _PARTS.fullmatch(unicodedata.normalize("NFKC", inside).strip())
    group, name, digits = match.groups("") if match else ("", inside, "")
    return group, name, digits


def _margins(page: Any) -> list[Any]:
    lines = (
        getattr(page, f"{a}{b}") for a in ("odd", "even", "first") for b in ("Header", "Footer")
    )
    return [part for line in lines for part in (line.left, line.center, line.right) if part.text]


def _placeholders(page: Any) -> Iterator[tuple[Any, str, str]]:
    """Each with its cell, or with None in a header or footer."""
    texts = [(cell, cell.value) for cell in page._cells.values() if isinstance(cell.value, str)]
    for cell, text in (*texts, *((None, margin.text) for margin in _margins(page))):
        for inside in _PLACEHOLDER.findall(text):
            yield cell, *_parts(inside)[:2]


def _check(file: str, page: Any, cell: Any, group: str, name: str, scope: Scope) -> None:
    known = [*scope.single, *(f"{key}.{n}" for key, values in scope.lists.items() for n in values)]
    whole = f"{group}.{name}" if group else name
    where = f"{file}, {page.title}" + ("" if cell is None else f"!{cell.coordinate}")
    if whole not in known or (group and cell is None):
        near = difflib.get_close_matches(whole.lower(), known, 3, 0.3) or ["site"]
        message = tr("{where}: there is no placeholder {name}. Similar ones: {names}")
        raise UserError(message.format(where=where, name=whole, names=", ".join(near)))
    if cell is not None and cell.data_type == "f":
        message = tr("{where}: put the placeholder in a cell of its own, not in a formula.")
        raise UserError(message.format(where=where))


def _copies(page: Any, scopes: Sequence[Scope]) -> list[Any]:
    workbook, title = page.parent, page.title
    pages = [page, *(duplicate(page) for _ in scopes[1:])]
    for number, (each, scope) in enumerate(zip(pages, scopes) if len(pages) > 1 else ()):
        taken = {name.casefold() for name in workbook.sheetnames}
        name = sheet_name(f"{title[:14]} {scope.name}")
        each.title = f"{name[:25]} ({number + 1})" if name.casefold() in taken else name
        workbook.move_sheet(each, workbook.index(page) + number - workbook.index(each))
    return pages


def _blocks(page: Any, found: Sequence[tuple[Any, str, str]], scope: Scope) -> list[Block]:
    """Adjoining rows of one list repeat together, with those that their cells are merged over."""
    bottoms = {(cells.min_row, cells.min_col): cells.max_row for cells in page.merged_cells.ranges}
    blocks: list[Block] = []
    listed = sorted((cell.row, cell.column, group) for cell, group, _ in found if group)
    for row, column, group in listed:
        bottom = bottoms.get((row, column), row)
        if blocks and blocks[-1].group == group and row <= blocks[-1].bottom + 1:
            blocks[-1] = blocks[-1]._replace(bottom=max(bottom, blocks[-1].bottom))
        elif blocks and row <= blocks[-1].bottom:
            message = tr("{sheet}, row {row}: a row can repeat for one list only.")
            raise UserError(message.format(sheet=page.title, row=row))
        else:
            count = len(next(iter(scope.lists[group].values())).values)
            blocks.append(Block(row, bottom, count, group))
    return blocks


def _value(inside: str, scope: Scope, place: Place) -> Column:
    """A column of that one value."""
    group, name, digits = _parts(inside)
    column, row = (scope.lists[group][name], place.repeat) if group else (scope.single[name], 0)
    one = column._replace(
        values=column.values[row : row + 1] or [""], stale=column.stale[row : row + 1]
    )
    return one._replace(digits=int(digits)) if digits and one.digits is not None else one


def _filled(text: str, scope: Scope, place: Place, ampersand: str = "&") -> str:
    def words(match: re.Match[str]) -> str:
        return printable(_value(match[1], scope, place).text(0)).replace("&", ampersand)

    return _PLACEHOLDER.sub(words, text)


def _fill(cell: Any, scope: Scope, place: Place) -> None:
    """A figure that is alone in its cell stays a number, unless it is out of date."""
    if (
        cell.data_type != "s"
        or not isinstance(cell.value, str)
        or not _PLACEHOLDER.search(cell.value)
    ):
        return
    alone = _PLACEHOLDER.fullmatch(cell.value.strip())
    column = alone and _value(alone[1], scope, place)
    if not alone or not column or column.digits is None or any(column.stale):
        put_text(cell, text := _filled(cell.value, scope, place))
        row, lines = cell.parent.row_dimensions[cell.row], text.count("\n") + 1
        if row.height and lines > 1 and cell.alignment.wrap_text:  # a fixed height would hide some
            row.height = min(max(row.height, 1.6 * (cell.font.size or 11) * lines), 409)
    elif not is_number(value := column.values[0]):
        cell.value = None
    else:
        cell.value = round(float(value), column.digits) if _parts(alone[1])[2] else float(value)
        if cell.number_format in ("General", "@"):
            cell.number_format = f"0.{'0' * column.digits}".rstrip(".")


def _move_names(workbook: Any, expansions: Sequence[Expansion]) -> bool:
    """Whether there are named ranges; openpyxl has them in a list before 3.1, then in mappings."""
    found = False
    owners = [(workbook, expansions[0]), *((each.page, each) for each in expansions)]
    for owner, expansion in owners:
        names = getattr(owner, "defined_names", {})
        for name in names.definedName if hasattr(names, "definedName") else names.values():
            name.attr_text, found = expansion.formula(name.attr_text, Place()), True
    return found


def _add_cautions(workbook: Any, cautions: Sequence[str]) -> None:
    """A form that has no place for them must not pass as free of doubt."""
    page = workbook.create_sheet(tr("Points to check"))
    page.column_dimensions["A"].width = 140
    for row, caution in enumerate(cautions, 1):
        put_text(page.cell(row, 1), caution)

"""The pages of catch walls: a summary of each site, and a sheet for each wall."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QRectF

from ...core import statuses as st
from ...core.arrays import groups
from ...core.progress import Progress, silent
from ...core.walls.bearing import ground_strength
from ...core.walls.loads import CASES
from ...core.walls.sizing import SIZED
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.i18n import later, tr
from ...gis.tables.notes import add_remarks, all_remarks, note_text, status_label
from ...gis.tables.table import Table
from ...stages.walls.effect import why_red_stays
from ..document import Document
from ..drawing.wall import draw_dimensions, draw_wall
from ..drawing.wall_view import WallView, case_label, of_site, wall_names, wall_views
from ..tables.abridged import by_text
from ..tables.grid import Column, Grid, listing
from .wall_tables import verdict, wall_grids

__all__ = ["wall_grids", "wall_pages", "wall_record"]
ONLY_PLANNED = later("The wall is planned, so it gives a second red and changes no zone.")

_DIMENSIONS_HEIGHT, _LOADS_HEIGHT, _ROW_HEIGHT = 380, 215, 18
_SHARES = ([3, 5.5, 0.9], [2.8, 2.3, 3.4, *[1] * 6], *[[3.2, 3.8, *[1.1] * 4]] * 2)
_ALL_UP_TO = 3  # walls of one size, beyond which only the governing ones get a sheet


def wall_record(
    document: Document,
    cases: Table,
    progress: Progress = silent,
    is_short: bool = False,
    is_planned: bool = False,
) -> None:
    """From the output of `catchwall`, site by site. The short edition has no sheets."""
    for rows in groups(cases.texts(f.SITE).astype(str)):
        site = cases.take(rows)
        views = wall_views(site)
        if is_short:
            _summary(document, _as_it_stands(site, views), False, is_planned)
            _findings(document, site, views)
            continue
        shown = _worth_a_sheet(views)
        if len(site) > len(CASES) or not views or is_planned:
            _summary(document, _as_it_stands(site, views), len(shown) < len(views), is_planned)
        for number, view in enumerate(shown):
            progress(number / len(shown))
            wall_pages(document, view)


def wall_pages(document: Document, view: WallView) -> None:
    document.new_page()
    result = status_label(st.STALE) if view.is_stale else verdict(view.check.passes)
    document.heading(f"{view.name} — {tr('Catch wall')}: {result}")
    if not view.is_stale:
        document.paragraph(_outcome(view))
    if view.note:
        document.paragraph(view.note)
    draw_dimensions(document.pen, document.space(_DIMENSIONS_HEIGHT), view)
    given, *grids = wall_grids([view])
    document.heading(given.title, 11)
    items = list(zip(*(column.values for column in given.columns[1:])))
    half = (len(items) + 1) // 2
    pairs = [(*left, *right) for left, right in zip(items[:half], [*items[half:], ("", "")])]
    document.table(listing("", [tr("Item"), tr("Value")] * 2, pairs), [4, 1, 4, 1])
    document.heading(tr("Not checked"), 11, 30)
    document.paragraph(unchecked(view), 9)
    document.paragraph(tr("The limits and the load model are customary practice, not law."), 9)
    document.new_page()
    for number, (grid, shares) in enumerate(zip(grids, _SHARES)):
        grid = Grid(grid.title, grid.columns[1:])
        if number == 1:
            _draw_cases(document, view)
            grid = _each_load_once(grid)
        document.heading(f"{view.name} — {grid.title}", 11, _ROW_HEIGHT * (len(grid) + 2))
        document.table(grid, shares)


def failures(view: WallView) -> list[str]:
    """The checks that do not pass, in words."""
    check = view.check
    pocket = {
        tr("Pocket"): check.pocket.ok_pocket,
        tr("Freeboard"): check.pocket.ok_board,
        tr("Concrete above the moving debris"): check.pocket.ok_strike,
    }
    found = [f"{name} NG" for name, passes in pocket.items() if not passes]
    for name, member, results in (
        (tr("Overturning"), "ok_overt", check.cases),
        (tr("Sliding"), "ok_slide", check.cases),
        (tr("Bearing"), "ok_bear", check.cases),
        (tr("Bearing under the inclined load"), "ok_incl", check.cases),
        (tr("Stresses in the body"), "ok_body", check.bodies),
    ):
        if cases := [case_label(case) for case in CASES if getattr(results[case], member) == 0]:
            found.append(f"{name} ({', '.join(cases)}) NG")
    return found


def unchecked(view: WallView) -> str:
    wall = view.wall
    items = [
        tr("the stability of the whole slope with the wall"),
        tr("water pressure and drainage"),
        tr("settlement and liquefaction"),
        tr("single falling rocks"),
        tr("debris that passes round the wall's ends"),
        tr("the stages of construction"),
    ]
    if np.isnan(ground_strength(wall)[0]):
        items.insert(0, tr("bearing under the inclined load (the ground's strength was not given)"))
    if wall.fence_h:
        items.insert(0, tr("the strength of the fence and its fixing"))
    if not wall.embed_m:
        items.append(tr("embedment (none was given)"))
    return tr("Check separately: {items}.").format(items=tr("; ").join(items))


def _outcome(view: WallView) -> str:
    if failed := failures(view):
        return tr("; ").join(failed)
    return tr("It passes the checks on these pages. See “Not checked” below for the others.")


def _draw_cases(document: Document, view: WallView) -> None:
    document.heading(f"{view.name} — {tr('Load cases')}", 11, 2 * _LOADS_HEIGHT)
    for pair in (CASES[:2], CASES[2:]):
        rect = document.space(_LOADS_HEIGHT)
        for side, case in enumerate(pair):
            left = rect.left() + side * rect.width() / 2
            half = QRectF(left, rect.top(), rect.width() / 2, rect.height())
            draw_wall(document.pen, half, view, case)
    legend = tr(
        "V and H are a load's vertical and horizontal parts, per metre of wall. It acts x from the "
        "wall's front toe O towards the slope and y above the base; ∠ is its dip below the "
        "horizontal."
    )
    document.paragraph(legend, 9)


def _each_load_once(loads: Grid) -> Grid:
    """With all the cases that it acts in."""
    cases, *others = loads.columns
    alike: dict[tuple[object, ...], list[int]] = {}
    for row, load in enumerate(zip(*(column.values for column in others))):
        alike.setdefault(load, []).append(row)
    names = [
        tr("All") if len(rows) == len(CASES) else ", ".join(cases.values[row] for row in rows)
        for rows in alike.values()
    ]
    once = loads.rows([rows[0] for rows in alike.values()])
    return Grid(loads.title, [cases._replace(values=names), *once.columns[1:]])


def wall_verdicts(views: list[WallView]) -> Grid:
    rows = [
        (view.name, status_label(st.STALE), "", view.note)
        if view.is_stale
        else (view.name, verdict(view.check.passes), tr("; ").join(failures(view)), view.note)
        for view in views
    ]
    header = [tr("Catch wall"), tr("Verdict"), tr("Checks that fail"), f.NOTE.alias]
    return listing(tr("The wall by section"), header, rows)


def nearest_to_limits(views: list[WallView]) -> list[int]:
    """The places of the walls that govern the pocket, sliding, and all the rest."""
    if len(views) <= _ALL_UP_TO:
        return list(range(len(views)))
    used = np.round([_shares_used(view) for view in views], 3)
    return sorted(set(np.argmax(used, axis=0).tolist()))


def _findings(document: Document, site: Table, views: list[WallView]) -> None:
    """What the sheets would warn of and the summary does not, each once."""
    numbers = site.numbers(d.WALL_NO).tolist()
    names, notes = (dict(zip(numbers, each)) for each in (wall_names(site), site.texts(f.NOTE)))
    failed = ["" if view.is_stale else tr("; ").join(failures(view)) for view in views]
    added = [view.note.removeprefix(notes[view.number]).strip() for view in views]
    for line in by_text([names[view.number] for view in views] * 2, [*failed, *added]):
        document.paragraph(f"• {line}", 9)
    for text in dict.fromkeys(map(unchecked, views)):
        document.paragraph(text, 9)
    document.paragraph(tr("The limits and the load model are customary practice, not law."), 9)


def _worth_a_sheet(views: list[WallView]) -> list[WallView]:
    alike: dict[tuple[float, ...], list[int]] = {}
    for number, view in enumerate(views):
        size = tuple(getattr(view.wall, name) for name in (*SIZED, "batter_b", "fence_h"))
        alike.setdefault(size, []).append(number)
    chosen = {number for number, view in enumerate(views) if view.was_edited}
    for numbers in alike.values():
        chosen.update(numbers[each] for each in nearest_to_limits([views[n] for n in numbers]))
    return [views[number] for number in sorted(chosen)]


def _shares_used(view: WallView) -> list[float]:
    """How near the wall comes to the limits of its pocket, of sliding, and of all the rest."""
    pocket = view.check.pocket
    sliding: list[Any] = [0.0]
    rest: list[Any] = [0.0]
    for name, case in view.check.cases.items():
        body = view.check.bodies[name]
        sliding.append(case.fs_req / case.fs_slide)
        rest += [abs(case.ecc_base) / case.ecc_lim * (not case.support), case.q_max / case.q_allow]
        rest += [case.q_mean * view.limits[name].bearing / np.maximum(case.qu_incl, 1e-9)]
        rest += [body.sigma_t / body.sigma_ta, body.sigma_c / body.sigma_ca, body.tau / body.tau_a]
    return [-float(pocket.board_m), float(np.nanmax(sliding)), float(np.nanmax(rest))]


def _as_it_stands(site: Table, views: list[WallView]) -> Table:
    """Without the stored verdicts and totals that no longer hold."""
    number = site.numbers(d.WALL_NO)
    edited = np.isin(number, [view.number for view in views if view.was_edited])
    void = edited | np.isin(number, [view.number for view in views if view.is_stale])
    if not void.any():
        return site
    site = add_remarks(site, {st.STALE_INPUT: edited})
    site = site.without(d.RED_BEFORE, d.HOMES_BEFORE)
    results = (d.PASSES, *(DECLARED[name] for name in ("impact", "board_m", "fs_slide")))
    return site.with_columns({each: np.where(void, np.nan, site.numbers(each)) for each in results})


def _summary(document: Document, site: Table, is_abridged: bool, is_planned: bool) -> None:
    walls = site.take(site.texts(d.CASE) == "impact")
    title = of_site(walls, tr("The wall by section"))
    document.heading(title, with_next=min(_ROW_HEIGHT * (len(walls) + 6), 500))
    if effect := [*[tr(ONLY_PLANNED)] * is_planned, *effect_lines(walls)]:
        document.paragraph(" ".join(effect))

    remarks, computed = all_remarks(walls), np.isfinite(walls.numbers(d.PASSES))

    def column(title: str, name: str, digits: int = 2) -> Column:
        # Where no wall was checked, the row's size is only the one that sizing started from.
        values = np.where(computed | (name not in SIZED), walls.numbers(DECLARED[name]), np.nan)
        return Column(title, values.tolist(), digits)

    common = [code for code, rows in remarks.items() if np.array_equal(rows, computed)]
    marks = {code: f"*{n}" for n, code in enumerate((c for c in remarks if c not in common), 1)}
    noted = [" ".join(marks[c] for c in marks if remarks[c][row]) for row in range(len(walls))]
    columns = [
        Column(f.SECTION.alias, wall_names(walls).tolist()),
        column(f.HEIGHT.alias, "height_m", 1),
        column(f.ANGLE.alias, "angle_deg", 1),
        column(tr("Distance X (m)"), "wall_x"),
        *(column(DECLARED[name].alias, name) for name in (*SIZED, "impact")),
        column(DECLARED["board_m"].alias, "board_m"),
        column(tr("Sliding factor on impact"), "fs_slide"),
        Column(tr("Verdict"), [verdict(each) for each in walls.numbers(d.PASSES)]),
        Column(f.NOTE.alias, noted),
    ]
    document.table(Grid("", columns), [*[1] * (len(columns) - 2), 0.8, 0.9])
    for code in [*marks, *common]:
        document.paragraph(f"{marks.get(code, '')} {note_text(code)}".strip(), 9)
    if is_abridged:
        abridged = tr(
            "Of walls of one size, the sheets that follow are those of the sections that come "
            "nearest to the limits. The workbook has every section."
        )
        document.paragraph(abridged, 9)


def effect_lines(cases: Table) -> list[str]:
    """What the wall changes on one site, as far as its rows record it."""
    wordings = (
        (d.RED_BEFORE, d.RED_AFTER, tr("Red zone: {before:,.0f} m² → {after:,.0f} m².")),
        (d.HOMES_BEFORE, d.HOMES_AFTER, tr("Buildings in red: {before:,.0f} → {after:,.0f}.")),
    )
    lines = []
    for before, after, wording in wordings:
        if np.isfinite(cases.numbers(before)[0]):
            lines.append(
                wording.format(before=cases.numbers(before)[0], after=cases.numbers(after)[0])
            )
    if (crossed := cases.numbers(d.HOMES_CROSSED)[0]) > 0:
        lines.append(tr("In the wall's way: {count:.0f}.").format(count=crossed))
    return [*lines, *filter(None, [why_red_stays(cases)])]

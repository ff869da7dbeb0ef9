"""The pages of the PDF: a list of the sites if there are several, and a record of each."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core import statuses as st
from ..core.arrays import Array
from ..core.notice import tan
from ..core.progress import Progress, within
from ..core.zones.zoning import ZONES
from ..gis.fields import sections as f
from ..gis.fields.record import DETAILS, MEMO, SITE_NOTE
from ..gis.fields.walls import WALL_PLANNED
from ..gis.i18n import tr
from ..gis.rasters.ground import DemGround
from ..gis.tables.table import Table
from ..stages.sections.measuring import basis_labels
from ..stages.zones.zoning import section_names
from .cautions import section_cautions
from .checks.masses_sheet import masses_page
from .checks.runout_sheet import runout_pages
from .checks.stability_sheet import stability_pages
from .checks.wall_sheet import wall_record
from .document import WIDTH, Document
from .drawing.cross_section import CrossSection, draw_key
from .drawing.pen import GREY, INK, RED
from .drawing.profile import draw_forces
from .drawing.section_view import SectionView
from .governing import governing
from .maps.printing import MapPrinter
from .naming import first_text
from .photos import photo_pages
from .record import FACTS, Record, Report
from .tables.abridged import by_text, paired_intervals, pressing_buildings
from .tables.calculation import calculation_sheet, calculation_steps
from .tables.conditions import conditions, grounds, rules, size_classes
from .tables.footnotes import is_stale, only_marks, ranges
from .tables.grid import Column, Grid, listing
from .tables.summary import point_list, section_list

MAX_PDF_SECTIONS = 2000
_SHEET_COLUMNS = 7
_SECTION_WIDTH, _FORCES_HEIGHT = 490, 150
_LEAST_LOCATION_MAP = 300
_FOLDED_FROM = 8  # rows
_IN_THE_LIST = (
    "site",
    "site_no",
    "address",
    "sections",
    "height_max",
    "red_m2",
    "n_red",
    "n_yellow",
    "n_cautions",
)


def write_pages(document: Document, report: Report, maps: MapPrinter, progress: Progress) -> None:
    records, rest = report.records, report.contents.rest
    total, done = max(len(report.contents.sections), 1), 0
    is_alone = len(records) == 1 and not len(rest)
    if not is_alone:
        _front(document, report)
        if len(records) > 1:
            document.heading(tr("Location map"), with_next=_LEAST_LOCATION_MAP)
            maps.overview(document, report)
    for record in records:
        share = within(progress, done / total, (done := done + len(record.site.sections)) / total)
        _record(document, record, maps, report.cautions if is_alone else (), share)
    document.subject = ""
    if len(rest):
        _rest(document, report, within(progress, done / total, 1))
    walls, stability = (report.checks_of(each, None) for each in (report.walls, report.stability))
    _checks(document, report, walls, stability, within(progress, 1, 1))
    masses_page(document, report, None)


def _front(document: Document, report: Report) -> None:
    document.heading(report.title, 18)
    document.paragraph("   ".join(f"{item}: {value}" for item, value in report.made), 9)
    rest = report.contents.rest
    cautions = [*report.cautions, *section_cautions(rest)]
    if report.records:
        sites = report.site_list()
        chosen = [c for name, c in zip(FACTS, sites.columns) if name in _IN_THE_LIST]
        document.heading(sites.title)
        document.table(Grid(sites.title, chosen).filled())
        if count := sum(bool(record.cautions) for record in report.records):
            cautions.append(
                tr("Sites with points to check on their covers: {count}.").format(count=count)
            )
        if len(rest):
            text = tr("Sections in no site, listed at the end: {count}.")
            cautions.append(text.format(count=len(rest)))
    elif not len(rest):
        cautions.append(tr("There are no sections, so nothing has been judged."))
    _cautions(document, cautions)
    _rules(document)


def _record(
    document: Document,
    record: Record,
    maps: MapPrinter,
    cautions: Sequence[str],
    progress: Progress,
) -> None:
    report, site = record.report, record.site
    document.subject = record.name
    _cover(document, record, cautions)
    document.heading(tr("Location map"), with_next=_LEAST_LOCATION_MAP)
    maps.maps(document, record, within(progress, 0.1, 0.3))
    document.new_page()
    _conditions(document, report, site.sections)
    if len(report.records) == 1 and not len(report.contents.rest):
        _rules(document)
    _size_classes(document)
    (_short_lists if report.is_short else _full_lists)(document, record)
    _buildings(document, record)
    rows = _drawn_rows(document, site.sections, record.governing if report.is_short else None)
    drawn, ends = site.sections.take(rows), site.ends[rows]
    ground = None if report.dem is None else DemGround(report.dem, site.frame)
    _cross_sections(document, report, drawn, ends, ground, within(progress, 0.3, 0.7))
    if not report.is_short:
        _coordinates(document, record)
    _sheets(document, report, drawn, within(progress, 0.7, 0.8))
    if record.photos:
        photo_pages(document, record.photos, within(progress, 0.8, 0.9))
    is_planned = bool((site.sections.numbers(WALL_PLANNED) > 0).any())
    _checks(document, report, record.walls, record.stability, within(progress, 0.9, 1), is_planned)
    masses_page(document, report, site)
    if record.runout is not None:
        runout_pages(document, record, record.runout, maps)


def _full_lists(document: Document, record: Record) -> None:
    report = record.report
    _table(document, report, section_list(record.site.sections, report.notes).without(f.SITE, MEMO))
    if len(record.intervals):
        _table(document, report, record.intervals.without(f.SITE))


def _short_lists(document: Document, record: Record) -> None:
    """Every section and interval is still listed, with all its notes."""
    report, sections = record.report, record.site.sections
    listed = section_list(sections, report.notes).without(f.SITE, MEMO, f.TOE_Z, f.CREST_Z)
    listed = Grid(listed.title, [c for c in listed.columns if c.title != tr("Basis")])
    document.heading(listed.title, with_next=120)
    _two_abreast(document, listed.filled())
    _notes(document, report, listed.columns[-1].values, any(listed.columns[0].stale))
    names = section_names(sections).tolist()
    memos = [memo and f"{MEMO.alias}: {memo}" for memo in sections.texts(MEMO)]
    for line in (*by_text(names, basis_labels(sections).tolist()), *by_text(names, memos)):
        document.paragraph(line, 8)
    if len(record.intervals):
        document.heading(record.intervals.title, with_next=135)
        text = tr("Forces in kN/m², heights in m. For the marks, see the list of sections.")
        document.paragraph(text, 8, colour=GREY)
        _two_abreast(document, paired_intervals(record.intervals).filled())


def _buildings(document: Document, record: Record) -> None:
    grid = record.buildings
    if grid is None or not len(grid):
        return
    grid, others = pressing_buildings(grid) if record.report.is_short else (grid, [])
    if len(grid):
        _table(document, record.report, grid.without(f.SITE))
    else:
        document.heading(grid.title, with_next=40)
    if others:
        text = tr("In yellow only, with their figures in the full edition: {numbers}.")
        document.paragraph(text.format(numbers=", ".join(others)), 9)
    document.paragraph(tr("A building permit uses the values that the governor has published."), 8)


def _drawn_rows(document: Document, sections: Table, chosen: dict[int, list[str]] | None) -> Array:
    """All of them, or else those chosen, after saying why."""
    if chosen is None or len(chosen) == len(sections):
        return np.arange(len(sections))
    names = section_names(sections)
    if chosen:
        document.heading(tr("Sections that govern"), with_next=40 + 16 * len(chosen))
        text = tr(
            "Of {count} sections, these are drawn and calculated below (our choice). The full "
            "edition has the rest."
        )
        document.paragraph(text.format(count=len(sections)), 9)
    for row, reasons in chosen.items():
        document.paragraph(f"• {f.SECTION.alias} {names[row]}: {tr('; ').join(reasons)}", 9)
    return np.array(list(chosen), np.intp)


def _two_abreast(document: Document, grid: Grid) -> None:
    """Each page reads down its left half, then down its right."""
    if len(grid) < _FOLDED_FROM:
        document.table(grid, size=8)
        return
    done = 0
    while done < len(grid):
        document.keep(110)
        count = min(2 * int((document.room - 30) / 14.7), len(grid) - done)
        # Headers and cells that wrap leave room for fewer.
        while True:
            part = grid.rows(range(done, done + count)).folded(2)
            if count <= 2 or document.height_of(part, 8) + 1 < document.room:
                break
            count -= 2
        document.table(part, size=8)
        done += count


def _cover(document: Document, record: Record, cautions: Sequence[str]) -> None:
    report, facts = record.report, dict(record.facts)
    document.new_page()
    document.heading(report.title, 18)
    del facts["n_cautions"]
    if not facts[SITE_NOTE.name].values[0]:
        del facts[SITE_NOTE.name]
    # A detail that is not known stays blank, to be written in.
    rows = [(fact.title, fact.text(0)) for fact in facts.values() if fact.digits is None]
    rows.append(
        (
            tr("Ground (cell size)"),
            " / ".join(dict.fromkeys(grounds(record.site.sections, report.dem))),
        )
    )
    rows.append((tr("Coordinate system"), report.plane.label))
    rows.append((tr("Made with"), ", ".join(value for _, value in report.made)))
    document.table(listing("", ["", ""], rows), [1, 3], 11, header=False)
    figures = Grid("", [fact for fact in facts.values() if fact.digits is not None]).filled()
    document.table(figures, [1] * len(figures.columns))
    if (record.site.sections.texts(f.STATUS) == st.NOT_STEEP).all():
        document.paragraph(tr("None of the sections crosses a steep slope, so there is no zone."))
    elif record.houses is None:
        document.paragraph(tr("No buildings were given, so none has been assessed."), 9)
    if report.is_short:
        text = tr(
            "Short edition. The full edition adds the other sections' drawings and calculations, "
            "the coordinates, and the sheets of saved checks."
        )
        document.paragraph(text, 9)
    _cautions(document, [*record.cautions, *cautions])


def _cautions(document: Document, cautions: Sequence[str]) -> None:
    if cautions:
        document.heading(tr("Points to check"), with_next=20)
    for caution in cautions:
        document.paragraph(f"• {caution}", colour=RED)


def _conditions(document: Document, report: Report, sections: Table) -> None:
    grid = conditions(sections, report.dem).filled()
    document.heading(grid.title)
    document.table(grid)


def _rules(document: Document) -> None:
    grid = rules()
    document.heading(grid.title)
    document.table(grid)


def _size_classes(document: Document) -> None:
    grid = size_classes()
    header, *rows = ([c.title, *map(c.text, range(len(grid)))] for c in grid.columns)
    columns = [
        Column(title, [row[i] for row in rows], 0 if i else None) for i, title in enumerate(header)
    ]
    document.heading(grid.title, 11, 60)
    document.table(Grid("", columns), [4, *[1] * len(grid)])


def _table(document: Document, report: Report, grid: Grid) -> None:
    """Its last column holds the marks of its notes."""
    shown, lines = grid.filled(), len(report.notes.explained(grid.columns[-1].values))
    notes = 15 * min(lines, 8) + 20
    # A short table moves to the next page whole, with its notes, so its heading must too.
    document.heading(grid.title, with_next=90 + notes * (len(grid) < 5))
    document.table(shown, size=9 if len(shown.columns) < 11 else 8, with_next=notes)
    _notes(document, report, grid.columns[-1].values, any(grid.columns[0].stale))


def _notes(document: Document, report: Report, marks: Sequence[str], has_stale: bool) -> None:
    if has_stale:
        document.paragraph(tr("Figures in [ ] are out of date."), 8, colour=RED)
    for line in report.notes.explained(marks):
        document.paragraph(line, 8)


def _cross_sections(
    document: Document,
    report: Report,
    sections: Table,
    ends: Array,
    ground: DemGround | None,
    progress: Progress,
) -> None:
    names, marks = section_names(sections), report.notes.marks(sections)
    bases, memos, stale = basis_labels(sections), sections.texts(MEMO), is_stale(sections)
    parts = {"red_moving": f.HIGH_MOVING_TOP, "red_deposit": f.HIGH_DEPOSIT_TOP}
    zones = [z for z in ZONES if np.isfinite(sections.numbers(parts.get(z, f.RED))).any()]
    page = 0
    for row in np.flatnonzero(np.isfinite(ends).all(axis=(1, 2))):
        progress(row / len(sections))
        view = SectionView.of(sections.take(np.array([row])), ends[row], ground)
        is_drawn = view.has_ground or view.is_zoned
        if not is_drawn and not memos[row]:
            continue
        drawing = (
            CrossSection(view, _SECTION_WIDTH if view.is_zoned else WIDTH, stale[row])
            if is_drawn
            else None
        )
        height = 0 if drawing is None else max(drawing.height, _FORCES_HEIGHT)
        needed = height + 24 + 18 * bool(memos[row])
        document.keep(needed + (0 if page == document.page else 66))
        if page != document.page:
            page = document.page
            document.heading(tr("Cross-sections"), with_next=0)
            draw_key(document.pen, document.space(14), zones)
            text = tr(
                "In metres, at one scale across and up. For the marks, see the list of sections."
            )
            document.paragraph(text, 8, colour=GREY)
        scale = "" if drawing is None else f"1:{drawing.scale:,.0f}"
        unknown = "" if view.has_ground else tr("ground assumed")
        title = [
            f"{f.SECTION.alias} {names[row]}",
            scale,
            bases[row],
            unknown * is_drawn,
            marks[row],
        ]
        document.paragraph("    ".join(filter(None, title)), 10, True, RED if stale[row] else INK)
        if memos[row]:
            document.paragraph(f"{MEMO.alias}: {memos[row]}", 9)
        if drawing is not None:
            rect = document.space(height + 4)
            beside = rect.adjusted(_SECTION_WIDTH + 4, -4, 6, 0)
            drawing.draw(
                document.pen,
                rect.adjusted(0, 0, _SECTION_WIDTH - WIDTH, 0) if view.is_zoned else rect,
            )
            if view.is_zoned:
                beside.setHeight(min(height, 1.3 * _FORCES_HEIGHT))
                draw_forces(document.pen, beside, view)


def _sheets(document: Document, report: Report, sections: Table, progress: Progress) -> None:
    """Sections without forces are in the list of sections, with the reason."""
    sections = sections.take(np.isfinite(sections.numbers(f.RED)))
    if not len(sections):
        return
    grid = calculation_sheet(sections, [s for s in calculation_steps(sections) if s.printed])
    marks = report.notes.marks(sections)
    grid = Grid(grid.title, [*grid.columns[1:], Column(f.NOTE.alias, list(map(only_marks, marks)))])
    for rows in np.array_split(np.arange(len(grid)), -(-len(grid) // _SHEET_COLUMNS)):
        progress(rows[0] / len(grid))
        part = grid.rows(rows.tolist()).filled()
        names = ranges(part.columns[0].values)
        document.heading(
            f"{grid.title} — {f.SECTION.alias} {names}", with_next=16.3 * len(part.columns) + 40
        )
        own = [marks[row] for row in rows]
        document.sheet(part, 15 * len(report.notes.explained(own)) + 5)
        _notes(document, report, own, any(part.columns[0].stale))


def _coordinates(document: Document, record: Record) -> None:
    if not record.points:
        return
    grid = point_list(record.site, record.points)
    document.heading(grid.title, with_next=150)
    text = tr("{crs}. T: toe, C: crest, Y: corner of yellow, R: corner of red, clockwise.")
    document.paragraph(text.format(crs=record.report.plane.label), 8)
    _notes(document, record.report, (), any(grid.columns[0].stale))
    _two_abreast(document, Grid(grid.title, [grid.columns[1], *grid.columns[3:]]).filled())


def _checks(
    document: Document,
    report: Report,
    walls: Table | None,
    stability: Table | None,
    progress: Progress,
    is_planned: bool = False,
) -> None:
    if walls is not None:
        wall_record(document, walls, within(progress, 0, 0.5), report.is_short, is_planned)
    if stability is not None:
        stability_pages(document, stability, within(progress, 0.5, 1), report.is_short)


def _rest(document: Document, report: Report, progress: Progress) -> None:
    """Rows of a table, and lines that are in no site."""
    rest = report.contents.rest
    if report.records:
        document.new_page()
        document.heading(tr("Sections in no site"), 15)
    _conditions(document, report, rest)
    _size_classes(document)
    _table(document, report, section_list(rest, report.notes))
    sites = rest.texts(f.SITE)
    for site in dict.fromkeys(sites.tolist()):
        own = rest.take(sites == site)
        document.subject = site and f"{f.SITE.alias} {site}"
        details = [(each.alias, text) for each in DETAILS if (text := first_text(own, each))]
        if details or site:
            document.heading(document.subject or f.SITE.alias, with_next=100 if details else 980)
            document.table(listing("", ["", ""], details), [1, 3], header=False)
        own = own.take(_drawn_rows(document, own, governing(own) if report.is_short else None))
        # A surveyed profile needs no place on the map to be drawn.
        ends = np.zeros((len(own), 2, 2))
        with np.errstate(all="ignore"):
            run = own.numbers(f.HEIGHT) / tan(own.numbers(f.ANGLE))
        ends[:, 1, 0] = np.where((own.texts(f.PROFILE) != "") & (run > 0), run, np.nan)
        _cross_sections(document, report, own, ends, None, within(progress, 0, 0.5))
        _sheets(document, report, own, within(progress, 0.5, 1))

"""What a template's placeholders stand for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...core.debris import CONSTANTS
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields.record import DETAILS, MEMO
from ...gis.i18n import tr
from ...gis.tables.notes import status_label
from ...gis.tables.soils import DEPOSIT_RULE
from ...gis.tables.table import Table
from ...gis.tables.text import as_text
from ...stages.sections.measuring import basis_labels
from ..cautions import section_cautions
from ..houses import BUILDING_NAMES
from ..naming import first_text
from ..record import FACTS, Record, Report
from ..tables.calculation import calculation_steps
from ..tables.conditions import conditions, grounds
from ..tables.footnotes import is_stale, notes_of
from ..tables.grid import Column, Grid, joined
from ..tables.summary import INTERVAL_NAMES, POINT_NAMES, point_list

Values = Mapping[str, Column]
OF_THE_REPORT = ("title", "date", "program", "crs", "cautions")
_INTERNAL = (f.CODES.name, f.STAMP.name, f.DRAWN.name, f.PROFILE.name, "face")


@dataclass(frozen=True)
class Scope:
    """One site, or the whole report. Each of `single` has one value; `lists` give rows."""

    name: str
    single: Values
    lists: Mapping[str, Values]


def whole_report(report: Report) -> Scope:
    sections, records = report.contents.sections, report.records
    single = _single(report, sections, report.all_cautions)
    return Scope("", single, _lists(report, sections, records))


def each_site(report: Report) -> list[Scope]:
    """Rows that have no line, such as those of a table, count as sites by their names."""
    scopes = []
    for record in report.records:
        sections = record.site.sections
        single = _single(report, sections, [*record.cautions, *report.cautions])
        single |= record.facts
        scopes.append(Scope(record.site.name, single, _lists(report, sections, [record])))
    rest = report.contents.rest
    names = rest.texts(f.SITE)
    for name in dict.fromkeys(names.tolist() or ([] if scopes else [""])):
        sections = rest.take(names == name)
        single = _single(report, sections, [*section_cautions(sections), *report.cautions])
        single |= {"site": _text(name), "sections": Column("", [len(sections)], 0)}
        scopes.append(Scope(name, single, _lists(report, sections, [])))
    return scopes


def _text(text: str) -> Column:
    return Column("", [text])


def _single(report: Report, sections: Table, cautions: Sequence[str]) -> dict[str, Column]:
    (_, program), (_, date) = report.made
    general = (report.title, date, program, report.plane.label, "\n".join(cautions))
    values = {name: _text("") for name in FACTS}
    values |= dict(zip(OF_THE_REPORT, map(_text, general)))
    values |= {field.name: _text(first_text(sections, field)) for field in DETAILS}
    values["ground"] = _text(" / ".join(dict.fromkeys(grounds(sections, report.dem))))
    items, texts, _, whose = (column.values for column in conditions(sections, None).columns)
    titles = {name: DECLARED[name].alias for name in (f.SOIL.name, *CONSTANTS)}
    for name, title in {**titles, "deposit_rule": tr(DEPOSIT_RULE)}.items():
        own = [(text, who) for item, text, who in zip(items, texts, whose) if item == title]
        text = "; ".join(f"{text} ({who})" if who else text for text, who in own)
        is_number = name in CONSTANTS and text.replace(".", "", 1).isdecimal()
        values[name] = (
            Column("", [float(text)], len(text.partition(".")[2])) if is_number else _text(text)
        )
    return values


def _lists(report: Report, sections: Table, records: Sequence[Record]) -> dict[str, Values]:
    def named(names: Sequence[str], grids: Sequence[Grid]) -> dict[str, Column]:
        columns = joined(grids).columns if grids else [Column("", [])] * len(names)
        values = dict(zip(names, columns))
        if "note" in values:
            notes = list(map(report.notes.spelt_out, values["note"].values))
            values["note"] = Column("", notes)
        return values

    buildings = [each.buildings for each in records if each.buildings is not None]
    sites = [Grid("", list(each.facts.values())) for each in records]
    return {
        "section": _sections(sections),
        "interval": named(INTERVAL_NAMES, [each.intervals for each in records]),
        "building": named(BUILDING_NAMES, buildings),
        "point": named(POINT_NAMES, [point_list(each.site, each.points) for each in records]),
        "sites": named(FACTS, sites),
    }


def _sections(table: Table) -> dict[str, Column]:
    """Every field of the layer, then every step of the calculation by its symbol."""
    blank = Column("", [""] * len(table))
    optional = (MEMO, *DETAILS, f.WALL, f.CUT, f.TOE_Z, f.CREST_Z, f.SURVEY_H, f.SURVEY_ANGLE)
    values = {field.name: blank for field in optional}
    for name, field in table.fields.items():
        cells = table.values(name)
        if name in _INTERNAL:
            continue
        if field.isNumeric():
            is_whole = all(isinstance(cell, int) for cell in cells if cell is not None)
            values[name] = Column("", cells, 0 if is_whole else 2)
        else:
            values[name] = Column("", list(map(as_text, cells)))
    stale = is_stale(table).tolist()
    for step in calculation_steps(table):
        values[step.symbol] = step.column
    own = {name for name in table.fields if name not in DECLARED}
    values = {k: v if k in own else v._replace(stale=stale) for k, v in values.items()}
    return {
        **values,
        "name": Column("", table.texts(f.SECTION_NAME).tolist()),
        "status": Column("", [status_label(each) for each in table.texts(f.STATUS)]),
        "note": Column("", [" ".join(each) for each in notes_of(table)]),
        "basis": Column("", basis_labels(table).tolist()),
    }

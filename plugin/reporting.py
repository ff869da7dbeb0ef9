"""Hands the dock's work to the `report` algorithm."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import QgsProcessingUtils

from ..core import statuses as st
from ..gis.errors import UserError
from ..gis.fields import sections as f
from ..gis.fields.survey import SECTION_ID
from ..gis.i18n import tr
from ..gis.tables.notes import add_remarks
from ..gis.tables.table import Table, stack
from ..report.naming import file_stem
from .jobs import run_algorithm
from .survey import photos, records
from .survey.scope import foreign_sites, own_crs
from .survey.session import Session
from .survey.work import Work, in_crs
from .town import screened

_ENDINGS = {
    "PDF": ".pdf",
    "XLSX": ".xlsx",
    "DXF": ".dxf",
    "PROFILES_DXF": "_profiles.dxf",
    "SIMA": ".sim",
}


def files_beside(pdf: Path) -> dict[str, Path]:
    """By the algorithm's outputs."""
    return {name: pdf.with_name(pdf.stem + ending) for name, ending in _ENDINGS.items()}


def suggested_name(session: Session, every_site: bool) -> str:
    names = Table.of({f.SITE: session.site_names()})
    return f"{file_stem(names if every_site and len(names) > 1 else session.sections)}.pdf"


def run_report(
    session: Session,
    every_site: bool,
    settings: Mapping[str, Any],
    done: Callable[[dict[str, Any]], None],
) -> None:
    """`settings` are outputs and further inputs; a table among them becomes a layer."""
    session.leaving.emit()
    store = session.store
    sites = _sites_of_the_job(session) if every_site else [session.site]
    if store is None or not any(sites):
        raise UserError(tr("Draw or select a section first."))
    if any(layer.isModified() for layer in store.shown.values()):
        raise UserError(tr("Save or discard your edits to the layers of Gake first."))
    work = session.read(sites)
    near = Work.nothing() if every_site else session.houses.neighbours()
    folder = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))
    inputs = {
        "SECTIONS": _with_neighbours_left(session, session.judged(work.sections)),
        "NEIGHBOURS": session.judged(near.sections) if near.sites else None,
        "EXCLUDE": stack([work.exclusions, near.exclusions]),
        "WALL_LINES": work.walls,
        "PHOTOS": photos.as_table(store, work, folder),
        **_current_results(session, work),
        "BUILDINGS": session.houses.layer,
        "DEM": session.dem and session.project.mapLayer(session.dem.layer_id),
        **settings,
    }
    crs, context = own_crs(work.sections, session.dem), session.project.transformContext()
    parameters = {
        name: in_crs(value, crs, context).to_layer() if isinstance(value, Table) else value
        for name, value in inputs.items()
        if not isinstance(value, Table) or len(value)
    }
    marks = {} if "LAYOUT" in settings else screened.record_marks(store, sites)

    def written(results: dict[str, Any]) -> None:
        if marks:
            screened.note_written(session.project, marks)
            session.changed.emit()
        done(results)

    run_algorithm(session, "report", parameters, written)


def _with_neighbours_left(session: Session, sections: Table) -> Table:
    if not screened.site_layers(session.project):
        return sections
    sites, marks = sections.texts(f.SITE), np.zeros(len(sections), bool)
    for site in set(sites):
        name = screened.screened_name(sections.take(sites == site))
        marks[sites == site] = screened.left_beside(session.project, session.store, name) > 0
    return add_remarks(sections, {st.NEIGHBOURS_LEFT: marks})


def _sites_of_the_job(session: Session) -> list[str]:
    sites, context = session.site_names(), session.project.transformContext()
    others = foreign_sites(session.read(sites).sections, session.site, session.dem, context)
    if others:
        message = tr(
            "Left out, as the sample's or in another plane system: {sites}. Select one to report "
            "on it."
        )
        session.messenger.warn(message.format(sites=", ".join(others)))
    return [site for site in sites if site not in others]


def _current_results(session: Session, work: Work) -> dict[str, Table]:
    """Under the names and numbers that their sites and sections have now."""
    found: dict[str, list[Table]] = {}
    for site in sorted(set(work.records.texts(f.SITE))):
        own = work.of_site(site)
        sections, other_ground = own.sections, session.editor().on_other_ground(own.sections)
        for _, key, data in records.entries(own.records):
            if not data.get("tables"):
                continue
            if not own.holds(key, data, other_ground, session.dem):
                message = tr("A saved check of site {site} is out of date, and was left out.")
                session.messenger.warn(message.format(site=site))
                continue
            names: dict[f.Field, Any] = {f.SITE: site}
            for row in np.flatnonzero(sections.texts(SECTION_ID) == key) if key else ():
                names[f.SECTION] = sections.numbers(f.SECTION)[row]
                names[f.SECTION_NAME] = sections.texts(f.SECTION_NAME)[row]
            for name, table in data["tables"].items():
                if name.isupper():
                    found.setdefault(name, []).append(records.decoded(table).with_columns(names))
    return {name: stack(tables) for name, tables in found.items()}

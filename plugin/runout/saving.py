"""The site's runout and its kept slides: computing them, and their records. It has no widgets."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Callable

import numpy as np
from qgis.core import QgsTask

from ...core import statuses as st
from ...core.progress import Progress, within
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.zones import PART
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import note_text
from ...gis.tables.table import Table, stack
from ...stages.runout.homes import homes_in_reach
from ...stages.runout.masses import follow_masses
from ...stages.runout.offer import Offer, offer_exclusion
from ...stages.runout.reach import Runout
from ...stages.runout.record import OFFER, site_record, slide_record
from ...stages.runout.slide import Slide, follow_slide
from ...stages.runout.walls import standing
from ...stages.zones.linked import link_sections
from ..survey import records
from ..survey.session import Session
from ..survey.work import Work

SITE, SLIDE = "runout", "slide"
_TABLE = "RUNOUT"


def state(session: Session, per_section: bool) -> tuple[object, ...]:
    """Changes whenever a result computed now would not be that of the site in hand."""
    if not session.site:
        return ()
    own = session.key(per_section), session.basis(per_section), session.dem
    return session.site, *own, session.work.surroundings(per_section)


def saved_rows(session: Session, kind: str) -> tuple[Table | None, bool]:
    """The result if it holds, and whether there is one that is out of date."""
    saved = session.saved(kind, per_section=kind == SLIDE)
    if saved is None or _TABLE not in saved.tables:
        return None, False
    return (saved.tables[_TABLE], False) if saved.is_current else (None, True)


def keep_slide(session: Session, rows: Table | None) -> None:
    """None takes the section's slide out of the report."""
    inputs = {records.SURROUNDINGS: session.work.surroundings(per_section=True)}
    if rows is not None:
        inputs[records.DEM] = rows.texts(f.DEM_NAME)[0]
    session.save(SLIDE, inputs, None if rows is None else {_TABLE: rows}, per_section=True)


def start_slide(session: Session, done: Callable[[Slide, Table], None]) -> QgsTask:
    dem, row = _own_dem(session, session.other_ground[session.row]), session.row
    section = session.judged(session.sections).take(np.array([row]))
    walls = standing(session.work.walls)
    linked = link_sections(section, dem.context)
    if not (linked and linked[0].steep[0]):
        raise UserError(tr("This section has no steep slope that was judged, so no slide."))

    def work(progress: Progress) -> tuple[Slide, Table]:
        with dem:
            slide = follow_slide(linked[0], 0, dem, walls, progress)
            return slide, slide_record(slide)

    return session.tasks.start(tr("One slide"), work, lambda found: done(*found))


def start_site(session: Session) -> QgsTask:
    dem, before = _own_dem(session, bool(session.other_ground.any())), state(session, False)
    sections, walls = session.judged(session.sections), standing(session.work.walls)

    def work(progress: Progress) -> tuple[Runout, Offer]:
        linked = link_sections(sections, dem.context)
        if not any(each.steep.any() for each in linked):
            raise UserError(tr("No section crosses a steep slope, so there is no slide."))
        with dem:
            runout = follow_masses(linked, dem, walls, within(progress, 0, 0.7), sections.crs)
            return runout, offer_exclusion(linked, runout, progress=within(progress, 0.7, 1))

    def keep(found: tuple[Runout, Offer]) -> None:
        if before != state(session, False):
            raise UserError(tr("Out of date: the site has changed. Check it again."))
        runout, offer = found
        frame = session.editor().frame_of(sections)
        rows = site_record(runout.reach, _homes(session, runout), offer.land, dem, frame)
        session.save(SITE, _inputs(session, session.work), {_TABLE: _not_excluded(session, rows)})
        if offer.too_large:
            text = tr("These sites are too long to offer land for; split them: {names}")
            session.messenger.warn(text.format(names=session.site))

    return session.tasks.start(tr("Runout of the site"), work, keep)


def exclude(session: Session, pieces: list[int]) -> None:
    """Offered pieces become excluded land in one step to undo, and the result stays current."""
    rows, _ = saved_rows(session, SITE)
    data = records.find(session.work.records, SITE, "")
    if rows is None or data is None:
        raise UserError(tr("Out of date: the site has changed. Check it again."))
    chosen = np.flatnonzero(rows.texts(PART) == OFFER)[pieces]
    land, known = rows.take(chosen), session.work.exclusions
    new = Table.of({f.SITE: [session.site] * len(land)}).with_geometries(
        land.geometries or [], known.wkb_type
    )
    work = replace(session.work, exclusions=stack([known, new]))
    rest = rows.take(~np.isin(np.arange(len(rows)), chosen))
    inputs = {**data["inputs"], records.SURROUNDINGS: work.surroundings(per_section=False)}
    data = {**data, "inputs": inputs, "tables": {_TABLE: records.encoded(rest)}}
    kept = records.with_record(work.records, session.site, SITE, "", data)
    session.commit(replace(work, records=kept))


def has_other_inputs(session: Session) -> bool:
    """Whether the site's result was found with another DEM or other buildings than are chosen."""
    then = (records.find(session.work.records, SITE, "") or {}).get("inputs", {})
    now = _inputs(session, session.work)
    return any(now[name] and now[name] != then.get(name) for name in (records.DEM, "buildings"))


def _inputs(session: Session, work: Work) -> dict[str, Any]:
    layer = session.houses.layer
    return {
        records.SURROUNDINGS: work.surroundings(per_section=False),
        records.DEM: session.dem and session.dem.file_name,
        "buildings": None if layer is None else layer.id(),
    }


def _own_dem(session: Session, is_other_ground: bool) -> Dem:
    dem = session.required_dem()
    if is_other_ground:
        raise UserError(note_text(st.OTHER_GROUND))
    return dem.clone()


def _homes(session: Session, runout: Runout) -> Table | None:
    """Read only now, since a gully may lead debris far from the site."""
    buildings = session.houses.along(session.sections, runout.reach)
    if buildings is None:
        return None
    around = Work.joined([session.work, session.houses.neighbours()])
    linked = link_sections(around.sections, session.project.transformContext())
    return homes_in_reach(buildings, linked, runout, around.excluded)


def _not_excluded(session: Session, rows: Table) -> Table:
    """Land that was accepted earlier is not offered again."""
    excluded = session.work.exclusions.geometries or []
    is_taken = [
        part == OFFER and any(shape.intersection(e).area() > 0.99 * shape.area() for e in excluded)
        for part, shape in zip(rows.texts(PART), rows.geometries or [])
    ]
    return rows.take(~np.array(is_taken, bool))

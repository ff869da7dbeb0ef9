"""What still needs a check before a site's report."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.fields import survey as s
from ...gis.fields.record import ADDRESS, SITE_NO, SURVEYED, SURVEYOR
from ...gis.i18n import tr
from ...gis.tables.notes import all_remarks, note_text, status_label
from ...gis.tables.table import Table
from ...stages.sections.crossings import crossing_rows
from ...stages.zones.zoning import section_names
from ..store.styles import SOUND
from . import records
from .session import Session

# These are mended by measuring again; looking at the ground does not settle them.
MUST_MEASURE = ("stale", "other_ground")
_ABOUT_THE_ZONE = ("single_section", "ok:wide_spacing")


class Item(NamedTuple):
    """`place` is the tab to go to, and `row` the section, if it is about one."""

    text: str
    place: str
    row: int | None = None


def needs_check(sections: Table) -> Array:
    status = sections.texts(f.STATUS)
    is_settled = (sections.texts(s.CHECKED) != "") & ~np.isin(status, MUST_MEASURE)
    return np.asarray(~np.isin(status, SOUND) & ~is_settled)


def open_items(session: Session) -> list[Item]:
    if not session.site or session.store is None:
        return []
    sections = session.judged(session.sections)
    names, status = section_names(sections), sections.texts(f.STATUS)
    flagged, is_unseen = needs_check(sections), sections.texts(s.CHECKED) == ""
    reasons = {status_label(each): flagged & (status == each) for each in status[flagged]}
    reasons[status_label("other_ground")] = session.other_ground
    reasons[tr("Crosses another")] = crossing_rows(sections, session.editor().context) & is_unseen
    text = tr("{reason}: section {names}")
    items = [
        Item(
            text.format(reason=reason, names=", ".join(names[rows])), "sections", int(rows.argmax())
        )
        for reason, rows in reasons.items()
        if rows.any()
    ]
    of_zones = all_remarks(session.store.read("zones", [session.site]))
    items += [Item(note_text(c), "sections") for c in _ABOUT_THE_ZONE if np.any(of_zones.get(c))]
    return [*items, *_stale_checks(session), *_about_houses(session), *_missing_details(sections)]


def _stale_checks(session: Session) -> list[Item]:
    work, keys = session.work, session.sections.texts(s.SECTION_ID).tolist()
    titles = {"wall": tr("Catch wall"), "stability": tr("Slope stability")}
    text = tr("{check}: the saved result is out of date, and is left out of the report.")
    return [
        Item(text.format(check=titles.get(kind, kind)), "checks", keys.index(key) if key else None)
        for kind, key, data in records.entries(work.records)
        if data.get("tables")
        and key in ("", *keys)
        and not work.holds(key, data, session.other_ground)
    ]


def _about_houses(session: Session) -> list[Item]:
    counts = session.houses.counts()
    if counts is None:
        return [Item(tr("No buildings layer is chosen, so no house is listed."), "houses")]
    text = tr("Close calls: {count}. Survey the toe beside these houses.")
    return [Item(text.format(count=counts.close), "houses")] if counts.close else []


def _missing_details(sections: Table) -> list[Item]:
    wanted = (SITE_NO, ADDRESS, SURVEYOR, SURVEYED)
    missing = [field.alias for field in wanted if not any(sections.texts(field))]
    text = tr("Not filled in: {names}").format(names=", ".join(missing))
    return [Item(text, "site")] if missing else []

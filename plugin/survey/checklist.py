"""What still needs a check before a site's report."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...core.remarks import Remarks, any_remark
from ...gis.fields import survey as s
from ...gis.fields.record import ADDRESS, SITE_NO, SURVEYED, SURVEYOR
from ...gis.i18n import tr
from ...gis.tables.notes import all_remarks, doubts_of, note_text, status_label
from ...gis.tables.table import Table
from ...stages.works.carried import WORKS_DOUBTS
from ...stages.zones.zoning import section_names
from . import records
from .session import Session


class Item(NamedTuple):
    """`place` is the tab to go to, and `row` the section, if it is about one."""

    text: str
    place: str
    row: int | None = None


def open_doubts(sections: Table) -> Remarks:
    """The doubts that no tick has settled."""
    is_unseen, again = sections.texts(s.CHECKED) == "", st.having(st.Action.MEASURE_AGAIN)
    return {
        code: rows & (is_unseen | (code in again)) for code, rows in doubts_of(sections).items()
    }


def needs_check(sections: Table) -> Array:
    return any_remark(open_doubts(sections), len(sections))


def open_items(session: Session) -> list[Item]:
    if not session.site or session.store is None:
        return []
    sections = session.judged(session.sections)
    names, reasons = section_names(sections), dict[str, Array]()
    for code, rows in open_doubts(sections).items():
        words = note_text(code).rstrip(".。") if st.status_of(code) == st.OK else status_label(code)
        reasons[words] = reasons.get(words, np.False_) | rows
    text = tr("{reason}: section {names}")
    items = [
        Item(
            text.format(reason=reason, names=", ".join(names[rows])), "sections", int(rows.argmax())
        )
        for reason, rows in reasons.items()
        if rows.any()
    ]
    of_zones = all_remarks(session.store.read("zones", [session.site]))
    codes = (*st.having(st.About.SITE), *WORKS_DOUBTS)
    items += [Item(note_text(c), "sections") for c in codes if np.any(of_zones.get(c))]
    text = tr("The zones cut a corner of your line after section {name}. Draw a section there.")
    items += [
        Item(text.format(name=names[row]), "sections", row) for row in session.lines().unfollowed()
    ]
    return [*items, *_stale_checks(session), *_about_houses(session), *_missing_details(sections)]


def _stale_checks(session: Session) -> list[Item]:
    work, keys = session.work, session.sections.texts(s.SECTION_ID).tolist()
    titles = {"wall": tr("Catch wall"), "stability": tr("Slope stability")}
    titles.update(masses=tr("Weakest masses in 3D"), runout=tr("Runout"), slide=tr("One slide"))
    text = tr("{check}: the saved result is out of date, and is left out of the report.")
    return [
        Item(text.format(check=titles.get(kind, kind)), "checks", keys.index(key) if key else None)
        for kind, key, data in records.entries(work.records)
        if data.get("tables")
        and key in ("", *keys)
        and not work.holds(key, data, session.other_ground, session.dem)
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

"""What a checker must know before trusting a site's figures."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import statuses as st
from ..core.arrays import Array
from ..gis.fields import sections as f
from ..gis.i18n import tr
from ..gis.rasters.dem import Dem
from ..gis.tables.notes import doubts_of, gravity, note_text, remarks_in, status_label
from ..gis.tables.table import Table
from ..stages.sections.other_ground import on_other_ground
from ..stages.zones.zoning import section_names
from .contents import Site
from .tables.footnotes import ranges


def section_cautions(sections: Table) -> Iterator[str]:
    """Rows that could not be judged, then each warning with the sections that have it."""
    names, status = section_names(sections), sections.texts(f.STATUS)
    unjudged = np.isin(status, st.having(st.Result.NONE))
    for each in dict.fromkeys(status[unjudged].tolist()):
        text = tr("Could not be judged ({reason}).").format(reason=status_label(each))
        yield _of(names[status == each], text)
    for code, rows in sorted(
        doubts_of(sections).items(), key=lambda r: gravity(st.status_of(r[0]))
    ):
        if (rows := rows & ~unjudged).any():
            yield _of(names[rows], note_text(code))
    for field, text in (
        (f.WALL, tr("Red ends at a catch wall.")),
        (f.CUT, tr("The zones end where the ground rises again.")),
    ):
        limited = sections.numbers(f.RED if field is f.WALL else f.YELLOW) > sections.numbers(field)
        if limited.any():
            yield _of(names[limited], text)


def ground_cautions(site: Site, dem: Dem | None) -> Iterator[str]:
    """The DEM may have been replaced since the sections were measured on it."""
    table = site.sections
    differs = on_other_ground(table, dem, site.frame.context)
    differs &= ~remarks_in(table, st.OTHER_GROUND)[st.OTHER_GROUND]
    if differs.any():
        yield _of(section_names(table)[differs], note_text(st.OTHER_GROUND))


def check_cautions(title: str, names: Array, stale: Array) -> Iterator[str]:
    if stale.any():
        names = np.array(list(dict.fromkeys(names[stale])), object)
        text = tr("{check}: out of date, since the section has changed. Run it again.")
        yield _of(names, text.format(check=title))


def _of(names: Array, text: str) -> str:
    return f"{f.SECTION.alias} {ranges(names.tolist())}: {text}"

"""What a checker must know before trusting a site's figures."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import statuses as st
from ..core.arrays import Array
from ..gis.fields import sections as f
from ..gis.i18n import tr
from ..gis.rasters.dem import Dem
from ..gis.rasters.ground import DemGround
from ..gis.tables.notes import doubts_of, gravity, note_text, status_label
from ..gis.tables.table import Table
from ..stages.zones.zoning import section_names
from .contents import Site
from .drawing.section_view import most_rounded
from .tables.footnotes import is_stale, ranges

_SAME = 0.051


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
    if dem is None:
        return
    table = site.sections
    recorded = np.column_stack([table.numbers(f.TOE_Z), table.numbers(f.CREST_Z)])
    rows = np.isfinite(recorded + site.ends.sum(axis=2)).all(axis=1) & (
        table.texts(f.DEM_NAME) != ""
    )
    rows &= np.isnan(table.numbers(f.SURVEY_H)) & np.isnan(table.numbers(f.SURVEY_ANGLE))
    rows &= (table.texts(f.PROFILE) == "") & ~is_stale(table)
    apart = np.abs(DemGround(dem, site.frame).heights(site.ends[rows]) - recorded[rows])
    differs = (apart > most_rounded(dem.cell)).any(axis=1)
    if differs.any():
        text = tr("The recorded heights do not fit this DEM. Measure again if the ground changed.")
        yield _of(section_names(table)[rows][differs], text)


def outdated(checks: Table, sections: Table) -> Array:
    """The rows of a saved check whose slope or soil is no longer that of their section."""
    wanted = (f.HEIGHT, f.ANGLE, f.MOVING, f.DEPOSIT)  # the reaches show a change of soil

    def slopes(table: Table) -> Iterator[tuple[tuple[str, str], Array]]:
        numbers = table.texts(f.SECTION)
        keys = zip(table.texts(f.SITE), np.where(numbers == "", table.texts(f.LINE_NO), numbers))
        return zip(keys, np.column_stack([table.numbers(field) for field in wanted]))

    current: dict[tuple[str, str], list[Array]] = {}
    for (key, figures), is_moved in zip(slopes(sections), is_stale(sections)):
        current.setdefault(key, []).extend([] if is_moved else [figures])

    def has_changed(key: tuple[str, str], figures: Array) -> bool:
        return key in current and all((np.abs(now - figures) > _SAME).any() for now in current[key])

    return np.array([has_changed(*each) for each in slopes(checks)], bool)


def check_cautions(title: str, names: Array, stale: Array) -> Iterator[str]:
    if stale.any():
        names = np.array(list(dict.fromkeys(names[stale])), object)
        text = tr("{check}: out of date, since the section has changed. Run it again.")
        yield _of(names, text.format(check=title))


def _of(names: Array, text: str) -> str:
    return f"{f.SECTION.alias} {ranges(names.tolist())}: {text}"

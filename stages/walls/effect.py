"""What a wall changes: the red zone and the buildings in it, without the wall and with it."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array
from ...core.progress import Progress, silent, within
from ...core.remarks import any_remark
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.fields import zones as z
from ...gis.fields.walls import PLANNED_WORKS, WALL_PLANNED
from ...gis.i18n import tr
from ...gis.tables.notes import add_remarks, remarks_in
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ..zones.buildings import assess_buildings
from ..zones.linked import cover_columns, link_sections
from ..zones.ownership import neighbours_of
from ..zones.zoning import draw_zones
from .checking import Checked, with_forces
from .line import JOINT, in_the_way

_OF_COVER = (f.WALL, d.SPAN, *d.BESIDE, *d.BESIDE_END)


class Effect(NamedTuple):
    """`cases` also hold their site's totals. `homes` is None without buildings."""

    cases: Table
    red: Table
    homes: Table | None


def wall_effect(
    checked: Checked,
    soils: Soils,
    lines: Table | None,
    buildings: Table | None,
    exclusion: Table | None,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
    neighbours: Table | None = None,
) -> Effect:
    """A building stays in red while any site holds it there, be that one of the `neighbours`."""
    walled = checked.sections
    plain = with_forces(walled.without(*_OF_COVER, WALL_PLANNED, PLANNED_WORKS), soils)
    walled = plain.with_columns({each: walled.numbers(each) for each in _OF_COVER})
    site = checked.cases.texts(f.SITE)
    reds, homes = [], []
    totals: dict[Field, Any] = {}
    for step, (sections, area) in enumerate([(plain, d.RED_BEFORE), (walled, d.RED_AFTER)]):
        linked, start = link_sections(sections, context), step / 2
        zones = draw_zones(sections, linked, exclusion, within(progress, start, start + 0.2))
        red = zones.take(zones.texts(z.ZONE) == "red")
        reds.append(red.with_columns({d.WITH_WALL: step}))
        totals[area] = _by_site(site, red, red.numbers(z.AREA))
        if buildings is not None:
            part = within(progress, start + 0.2, start + 0.5)
            every = linked
            if neighbours is not None and len(neighbours):
                every = link_sections(stack([sections, neighbours]), context)
            homes.append(assess_buildings(buildings, every, exclusion, part))
    changed = None
    if homes:
        before, after = homes
        changed = after.buildings.with_columns({d.ZONE_BEFORE: before.buildings.texts(z.ZONE)})
        others = set() if neighbours is None else set(neighbours.texts(f.SITE))
        listed, own_red = (
            _rows_by_site(site, each, others) for each in (after.listed, before.own_red)
        )
        in_red = set(np.flatnonzero(changed.texts(z.ZONE) == "red").tolist())
        totals[d.HOMES_BEFORE] = [len(listed[each] & in_red | own_red[each]) for each in site]
        totals[d.HOMES_AFTER] = [len(listed[each] & in_red) for each in site]
        if lines is not None and linked:
            crossed = in_the_way(changed, lines, _thickness(checked.cases), linked[0].frame)
            changed = add_remarks(changed, {st.ON_WALL: crossed})
            totals[d.HOMES_CROSSED] = [crossed[list(listed[each])].sum() for each in site]
    return Effect(checked.cases.with_columns(totals), stack(reds), changed)


def with_current_effect(
    cases: Table | None,
    sections: Table,
    buildings: Table | None,
    exclusion: Table | None,
    context: QgsCoordinateTransformContext,
    neighbours: Table | None = None,
) -> Table | None:
    """Stored load cases with the totals of these sections, buildings and exclusions.

    Sections that know of no wall say nothing of it, and the stored totals stay.
    """
    if cases is None or sections.geometries is None:
        return cases
    site = sections.texts(f.SITE)
    walled = set(site[np.isfinite(sections.numbers(f.WALL))].tolist())
    rows = np.array([each in walled for each in cases.texts(f.SITE)], bool)
    if not rows.any():
        return cases
    chosen = sections.take(np.array([each in walled for each in site], bool))
    others = sections if neighbours is None else stack([sections, neighbours])
    near = None if buildings is None else neighbours_of(chosen, others, context)
    checked, soils = Checked(cases, chosen), Soils.recorded(chosen)
    now = wall_effect(checked, soils, None, buildings, exclusion, context, silent, near).cases
    columns = {each: now.numbers(each) for each in (d.RED_BEFORE, d.RED_AFTER)}
    is_same = np.all([np.abs(cases.numbers(k) - v) < 1 for k, v in columns.items()], axis=0)
    for each in (d.HOMES_BEFORE, d.HOMES_AFTER):
        columns[each] = np.where(is_same | (buildings is not None), now.numbers(each), np.nan)
    return cases.with_columns({k: np.where(rows, v, cases.numbers(k)) for k, v in columns.items()})


def why_red_stays(cases: Table) -> str:
    """The rule and its cure, if a wall that passes leaves some red behind it."""
    codes = st.WALL_OPEN, st.WALL_SHORT, st.WALL_STOPS, st.WALL_FAILS_BETWEEN
    rows = any_remark(remarks_in(cases, *codes), len(cases))
    if not rows.any():
        return ""
    width = Soils.recorded(cases).debris.resolved(cases.numbers(f.HEIGHT)).width_m
    return tr(
        "Red stays for up to {half:.1f} m, half of the collapse's width, from where the wall ends, "
        "opens or does not pass. It must run that far past the land that it is to protect."
    ).format(half=np.broadcast_to(width, len(cases))[rows].max() / 2)


def walls_that_hold(sections: Table, context: QgsCoordinateTransformContext) -> dict[Field, Array]:
    """The columns of a checked wall, with a distance only where the zones honour it."""
    columns = {each: np.full(len(sections), np.nan) for each in _OF_COVER}
    for linked in link_sections(sections.without(WALL_PLANNED), context):
        span = np.nan_to_num(linked.table.numbers(d.SPAN))
        for each, values in cover_columns(linked.cover, span).items():
            columns[each][linked.table.origin] = values
    return columns


def _rows_by_site(wanted: Array, rows: dict[str, Array], others: set[str]) -> dict[str, set[int]]:
    """Sections without a site count as one."""
    found: dict[str, set[int]] = {site: set() for site in ("", *wanted)}
    for site in rows.keys() - others:
        found[site if site in found else ""].update(rows[site].tolist())
    return found


def _thickness(cases: Table) -> float:
    """From the back at the pocket floor to the front of the base, where that is most."""
    lean, floor = (cases.numbers(DECLARED[name]) for name in ("batter_b", "fill_h"))
    reach = (cases.numbers(d.BASE) - lean * floor)[np.isfinite(cases.numbers(d.PASSES))]
    return float(reach.max(initial=JOINT))


def _by_site(wanted: Array, table: Table, values: Array) -> Array:
    """Sections without a site count as one, although their zones are numbered."""
    named, sums = set(wanted.tolist()), Counter[str]()
    for site, value in zip(table.texts(f.SITE), values.tolist()):
        sums[site if site in named else ""] += value
    return np.array([sums[site] for site in wanted], float)

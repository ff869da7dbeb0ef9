"""What a wall changes: the red zone and the buildings in it, without the wall and with it."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array
from ...core.progress import Progress, silent, within
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.fields import zones as z
from ...gis.tables.notes import add_remarks
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ..zones.buildings import assess_buildings
from ..zones.linked import link_sections
from ..zones.zoning import draw_zones
from .checking import Checked, with_forces
from .line import JOINT, in_the_way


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
) -> Effect:
    walled = checked.sections
    plain = with_forces(walled.without(f.WALL, d.SPAN), soils)
    walled = plain.with_columns({each: walled.numbers(each) for each in (f.WALL, d.SPAN)})
    site = checked.cases.texts(f.SITE)
    reds, homes = [], []
    totals = {}
    for step, (sections, area, count) in enumerate(
        [(plain, d.RED_BEFORE, d.HOMES_BEFORE), (walled, d.RED_AFTER, d.HOMES_AFTER)]
    ):
        linked, start = link_sections(sections, context), step / 2
        zones = draw_zones(sections, linked, exclusion, within(progress, start, start + 0.2))
        red = zones.take(zones.texts(z.ZONE) == "red")
        reds.append(red.with_columns({d.WITH_WALL: step}))
        totals[area] = _by_site(site, red, red.numbers(z.AREA))
        if buildings is not None:
            part = within(progress, start + 0.2, start + 0.5)
            homes.append(assess_buildings(buildings, linked, exclusion, part)[0])
            totals[count] = _by_site(site, homes[-1], homes[-1].texts(z.ZONE) == "red")
    changed = None
    if homes:
        changed = homes[1].with_columns({d.ZONE_BEFORE: homes[0].texts(z.ZONE)})
    if changed is not None and lines is not None and linked:
        crossed = in_the_way(changed, lines, _thickness(checked.cases), linked[0].frame)
        changed = add_remarks(changed, {st.ON_WALL: crossed})
        totals[d.HOMES_CROSSED] = _by_site(site, changed, crossed)
    return Effect(checked.cases.with_columns(totals), stack(reds), changed)


def with_current_effect(
    cases: Table | None,
    sections: Table,
    buildings: Table | None,
    exclusion: Table | None,
    context: QgsCoordinateTransformContext,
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
    now = wall_effect(
        Checked(cases, chosen), Soils.recorded(chosen), None, buildings, exclusion, context
    ).cases
    columns = {each: now.numbers(each) for each in (d.RED_BEFORE, d.RED_AFTER)}
    is_same = np.all([np.abs(cases.numbers(k) - v) < 1 for k, v in columns.items()], axis=0)
    for each in (d.HOMES_BEFORE, d.HOMES_AFTER):
        columns[each] = np.where(is_same | (buildings is not None), now.numbers(each), np.nan)
    return cases.with_columns({k: np.where(rows, v, cases.numbers(k)) for k, v in columns.items()})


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

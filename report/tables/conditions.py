"""What the figures rest on: the ground, the constants, and each rule with its standing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.arrays import Array
from ...core.debris import CLASS_HEIGHTS, CLASS_VOLUMES, CLASS_WIDTHS, CONSTANTS
from ...core.terrain.slopes import Steps
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields.zones import zone_label
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import DEPOSIT_RULE, Soils, deposit_rule_label, soil_name
from ...gis.tables.table import Table
from ...stages.sections.measuring import step_rule_label
from ...stages.zones.zoning import section_names
from .footnotes import ranges
from .grid import Column, Figure, Grid, listing

_MOST_VALUES = 6


def conditions(sections: Table, dem: Dem | None) -> Grid:
    """An item that differs between sections has a row for each value, and says whose it is."""
    sites, names, rows = sections.texts(f.SITE), section_names(sections), []
    for item, values, standing in _items(sections, dem):
        texts = np.array(values, object)
        distinct = list(dict.fromkeys(filter(None, values)))
        if len(distinct) > _MOST_VALUES:
            rows.append((item, tr("Differs by section; see the calculation sheet"), standing, ""))
            continue
        for value in distinct:
            whose = "" if (texts == value).all() else _whose(sites, names, texts == value)
            rows.append((item, value, standing, whose))
    header = [tr("Item"), tr("Value"), tr("Standing"), tr("Applies to")]
    return listing(tr("Conditions"), header, rows)


def rules() -> Grid:
    law, published, ours = tr("Law"), tr("Published"), tr("Our choice")
    rows = [
        (tr("Forces and capacities"), tr("MLIT Notice 332 of 2001"), law),
        (tr("Steep slope"), tr("30° or more and 5 m or more"), law),
        (zone_label("yellow"), tr("10 m behind the crest; 2H from the toe, at most 50 m"), law),
        (zone_label("red"), tr("From 5 m below the crest to where Fsm ≤ P1 and Fsa ≤ W1"), law),
        (tr("V and W by H"), tr("National 90th percentiles of past collapses"), published),
        (tr("Toe and crest"), tr("Where lines fitted on both sides of the 30° break meet"), ours),
        (
            tr("Toe and crest lines"),
            tr("A section ends on them; a given line wins over the DEM"),
            ours,
        ),
        (tr("P1 and W1"), tr("Held at their minimum past 2.8 m and 4.2 m"), ours),
        (zone_label("red_moving"), tr("Fsm over 100 kN/m², or over 50 where hsm > 1 m"), ours),
        (tr("Upper edge of red's parts"), tr("The drop at which the toe passes the limit"), ours),
        (
            tr("Slope works"),
            tr("Red from the height left, falling to the toe; none under 5 m; yellow stays"),
            ours,
        ),
        (tr("Catch wall"), tr("One that passes its check ends red where it protects"), ours),
        (tr("Planned works"), tr("They change no zone; red after them is drawn apart"), ours),
        (tr("Outlines"), tr("Fans over 15° are interpolated; narrow notches are filled"), ours),
        (tr("Zone maps"), tr("At 1:2,500 or larger; a long site takes several sheets"), ours),
    ]
    return listing(tr("Rules"), [tr("Item"), tr("Value"), tr("Standing")], rows)


def size_classes() -> Grid:
    return Grid(
        tr("Table of V and W"),
        [
            Column(tr("H from (m)"), CLASS_HEIGHTS.tolist(), 0),
            Column(f.VOLUME.alias, CLASS_VOLUMES.tolist(), 0),
            Column(f.WIDTH.alias, CLASS_WIDTHS.tolist(), 0),
        ],
    )


def grounds(sections: Table, dem: Dem | None) -> list[str]:
    """Each row's ground, by its source and cell size."""
    texts = []
    rows = zip(*(sections.texts(each) for each in (f.PROFILE, f.DEM_NAME, f.CELL, f.DEM_SOURCE)))
    for profile, name, cell, source in rows:
        if profile:
            texts.append(tr("Surveyed cross-section"))
        elif name:
            is_given = dem is not None and dem.file_name == name
            texts.append(_ground(name, cell, source or (dem.origin if dem and is_given else "")))
        else:
            texts.append(tr("No DEM: H and θu as given"))
    return texts


def dem_label(dem: Dem) -> str:
    return _ground(dem.file_name, f"{dem.cell:g}", dem.origin)


def _ground(name: str, cell: str, source: str) -> str:
    return f"{name} ({cell} m){source and ', '}{source}"


def _items(sections: Table, dem: Dem | None) -> Iterator[tuple[str, Sequence[str], str]]:
    soils, ours, measured = Soils.recorded(sections), tr("Our choice"), grounds(sections, dem)
    yield tr("Ground (cell size)"), measured, ""
    if dem is not None and not any(text.startswith(dem.file_name) for text in measured):
        yield tr("Ground of the drawings"), [dem_label(dem)] * len(sections), ""
    yield f.SOIL.alias, [soil_name(name) for name in soils.names], ""
    for name in CONSTANTS:
        yield DECLARED[name].alias, _constants(soils, name), ""
    deposits = [deposit_rule_label(each) for each in soils.debris.level_deposit]
    yield tr(DEPOSIT_RULE), deposits, tr("Published")
    known = {str(rule.value): step_rule_label(rule) for rule in Steps}
    yield tr("Stepped slopes"), [known.get(rule, "") for rule in sections.texts(f.STEP_RULE)], ours
    yes, no = tr("Yes"), tr("No")
    yield f.ROUND_UP.alias, [yes if on > 0 else no for on in sections.numbers(f.ROUND_UP)], ours
    rises = [Figure.of(rise) if np.isfinite(rise) else "" for rise in sections.numbers(f.RISE)]
    yield f.RISE.alias, [rise or tr("Not used") for rise in rises], ours


def _constants(soils: Soils, name: str) -> list[str]:
    usual = "2φ/3" if name == "delta" else tr("By H, from the table of V and W")
    pairs = zip(getattr(soils.debris, name).tolist(), soils.debris.width_by_formula.tolist())
    return [
        Figure.of(value)
        if value == value
        else "3.94·V^0.366"
        if by and name == "width_m"
        else usual
        for value, by in pairs
    ]


def _whose(sites: Array, names: Array, chosen: Array) -> str:
    parts, is_one = [], len(set(sites.tolist())) == 1
    for site in dict.fromkeys(sites[chosen].tolist()):
        own = sites == site
        some = f"{f.SECTION.alias} {ranges(names[own & chosen].tolist())}"
        parts.append(
            some if is_one or not site else site if chosen[own].all() else f"{site}: {some}"
        )
    return "; ".join(parts)

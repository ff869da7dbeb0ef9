"""Sections and a wall to a row for each load case."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, take
from ...core.debris import CONSTANTS
from ...core.progress import Progress, silent, within
from ...core.remarks import Remarks, any_remark, out_of_limits
from ...core.walls.body import Body
from ...core.walls.checks import CUSTOMARY_LIMITS, Limits, Stability, check_wall
from ...core.walls.loads import CASES, earth_wedges, steepest_in_quake
from ...core.walls.pocket import Pocket
from ...core.walls.shape import (
    MAY_BE_UNKNOWN,
    WALL_LIMITS,
    Wall,
    impossible_backfills,
    impossible_shapes,
)
from ...core.walls.sizing import SIZED, smallest_walls
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.tables.notes import add_remarks, all_remarks, status_columns, with_status
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ..sections.forces import Forcing, notice_forces
from ..sections.slope_rows import read_slopes
from ..zones.linked import cover_columns, link_sections
from .between import CHECKED_AT_ONCE, Slopes, Stations, failing_stations, wall_cover
from .line import Placement, place_wall, without_line


class Sizing(IntEnum):
    AS_GIVEN = 0
    BY_SECTION = 1
    BY_SITE = 2


@dataclass(frozen=True)
class Design:
    """`lines` replace the wall's distance. `own_theta_d` marks the rows whose θd was given."""

    wall: Wall
    lines: Table | None = None
    sizing: Sizing = Sizing.AS_GIVEN
    limits: dict[str, Limits] = field(default_factory=lambda: CUSTOMARY_LIMITS)
    own_theta_d: Array | bool = False


class Checked(NamedTuple):
    """The load cases, and the sections with `wall_m` where the wall protects the land below."""

    cases: Table
    sections: Table


def with_forces(sections: Table, soils: Soils) -> Table:
    return sections if sections.find(f.RED) else notice_forces(sections, soils, Forcing())


def check_walls(
    sections: Table,
    soils: Soils,
    design: Design,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
) -> Checked:
    count = len(sections)
    wall = Wall(**{name: np.full(count, value, float) for name, value in vars(design.wall).items()})
    is_on_map = design.lines is not None or (count > 1 and _has_lines(sections))
    linked = link_sections(with_forces(sections, soils), context) if is_on_map else []
    width = soils.debris.resolved(np.nan_to_num(sections.numbers(f.HEIGHT))).width_m
    width = np.broadcast_to(width, count)
    placed = without_line(wall.wall_x.copy(), linked)
    if design.lines is not None:
        placed = place_wall(linked, design.lines, width, within(progress, 0, 0.2))
    wall = replace(wall, wall_x=placed.near, wall_out=placed.out)
    other_soil = _is_other_soil(sections, soils)
    on_fill = wall.fill_slope > soils.debris.theta_d
    sloped = np.where(on_fill & ~np.asarray(design.own_theta_d), wall.fill_slope, np.nan)
    soils = soils.overridden({"theta_d": sloped})

    height, angle, usable, remarks = _usable(sections, soils, wall, placed)
    own = Slopes(wall, height, angle, soils.debris)
    # A slope whose true height is unknown may strike harder than was checked.
    is_known = usable | remarks[st.NO_WALL] | remarks[st.NO_WALL_ON_SLOPE]
    is_known &= ~remarks[st.TRUNCATED] & ~remarks[st.STALE] & ~remarks[st.IMPLAUSIBLE]
    sizable, unsized = np.zeros((2, count), bool)
    if design.sizing and usable.any():
        site = np.unique(sections.texts(f.SITE).astype(str), return_inverse=True)[1]
        sizable = _size(own, usable, is_known, site, placed, design, within(progress, 0.2, 0.8))
        unsized = usable & ~sizable
    shapes = {code: usable & rows for code, rows in impossible_shapes(wall, angle).items()}
    usable &= ~any_remark(shapes, count)
    results, by_case = _results(own, design.limits, usable, within(progress, 0.8, 0.85))
    passes = results[d.PASSES] == 1
    on_its_heel = (by_case[d.BASE_ECCENTRICITY] < 0) & (by_case[d.OVERTURNING] == 0)
    holds, is_each = passes & is_known, design.sizing == Sizing.BY_SECTION
    stations, rest = Stations.along(placed, holds), within(progress, 0.85, 1)
    failing = failing_stations(stations, placed, own, (holds, usable), design.limits, is_each, rest)
    cover = wall_cover(placed, failing, holds, is_known, width)
    weak = placed.chain.links[failing.link]
    is_weak = np.isin(np.arange(count), weak[holds[weak].all(axis=1)])
    links = placed.chain.links
    is_last = np.isin(np.arange(count), links[~holds[links].all(axis=1)])
    passed_on = {
        st.WALL_OPEN: holds & placed.is_open,
        st.WALL_FAILS_BETWEEN: is_weak,
        st.WALL_SHORT: holds & np.isnan(cover.wall_m) & ~placed.is_open & ~is_weak,
        st.WALL_STOPS: is_last & np.isfinite(cover.wall_m),
        st.LOW_THETA_D: usable & on_fill & np.isnan(sloped),
        st.WALL_SOIL: usable & other_soil,
    }
    remarks = {
        **shapes,
        **remarks,
        st.NO_SIZE: unsized,
        st.NO_SIZE_COMMON: sizable & ~passes,
        st.WALL_FAILS: usable & ~passes,
        st.LEANS_BACK: (wall.batter_b < 0) & on_its_heel.reshape(count, len(CASES)).any(axis=1),
        **passed_on,
        st.WALL_BENDS: usable & placed.bends,
        st.SLOPE_IN_WEDGE: usable & remarks[st.SLOPE_IN_WEDGE],
        st.FILL_THETA_D: usable & ~np.isnan(sloped),
        st.FILL_SLIDES: usable & (wall.fill_slope > steepest_in_quake(wall)) & (wall.fill_h > 0),
    }
    protected = sections.with_columns(cover_columns(cover, placed.span))
    table = protected.with_record(wall).with_columns(
        {
            **soils.columns(height),
            d.BASE: wall.base,
            d.CONCRETE: np.where(usable, wall.area, np.nan),
            d.WALL_NO: np.arange(count) + 1,
            f.DISTANCE: wall.wall_x,
            **results,
        }
    )
    # These belonged to another X.
    table = with_status(table, remarks).without(f.FSA, f.HSA, f.W1)
    table = table.take(np.repeat(np.arange(count), len(CASES)))
    cases = table.with_columns({d.CASE: np.tile(CASES, count), **by_case})
    return Checked(cases, add_remarks(_without_notes(protected, passed_on), passed_on))


def recorded_wall(cases: Table) -> tuple[Wall, dict[str, Limits]]:
    """The wall and the limits that one wall's rows record. Older rows lack some of them."""
    recorded = {name: cases.numbers(DECLARED[name])[0] for name in WALL_LIMITS}
    wall = Wall(**{name: value for name, value in recorded.items() if not np.isnan(value)})
    names = cases.texts(d.CASE)
    stress = cases.numbers(d.STRESS_LIMIT) / (wall.sigma_ck / 4)
    limits = zip(
        wall.base / cases.numbers(d.ECCENTRICITY_LIMIT),
        cases.numbers(d.SLIDING_LIMIT),
        wall.qu / cases.numbers(d.BEARING_LIMIT),
        np.where(np.isnan(stress), [CUSTOMARY_LIMITS[case].stress for case in names], stress),
    )
    return wall, {case: Limits(*each) for case, each in zip(names, limits)}


def _has_lines(sections: Table) -> bool:
    kind = QgsWkbTypes.geometryType(sections.wkb_type)
    is_placed = sections.geometries is not None and sections.crs.isValid()
    return is_placed and kind == QgsWkbTypes.GeometryType.LineGeometry


def _without_notes(sections: Table, codes: Iterable[str]) -> Table:
    """What was said of an earlier wall does not hold for this one."""
    remarks, earlier = all_remarks(sections), {*codes, *(st.default_used(n) for n in WALL_LIMITS)}
    if earlier.isdisjoint(remarks):
        return sections
    kept = {code: rows for code, rows in remarks.items() if code not in earlier}
    return sections.with_columns(status_columns(kept, len(sections)))


def _is_other_soil(sections: Table, soils: Soils) -> Array:
    """Than the one that the sections' red zone was computed with."""
    if sections.find(f.RED) is None:
        return np.zeros(len(sections), bool)
    height = sections.numbers(f.HEIGHT)
    used, own = (each.debris.resolved(height) for each in (soils, Soils.recorded(sections)))
    same = [np.isclose(getattr(used, name), getattr(own, name)) for name in CONSTANTS]
    return np.asarray(~np.all(same, 0) | (used.level_deposit != own.level_deposit))


def _usable(
    sections: Table, soils: Soils, wall: Wall, placed: Placement
) -> tuple[Array, Array, Array, Remarks]:
    count, no_wall = len(sections), np.isnan(wall.wall_x)
    anywhere = replace(wall, wall_x=np.where(no_wall, 0.0, wall.wall_x))
    faults = out_of_limits(anywhere, WALL_LIMITS, count, MAY_BE_UNKNOWN)
    height, angle, usable, remarks = read_slopes(sections, soils, faults)
    with np.errstate(all="ignore"):
        wedges = earth_wedges(anywhere, height, angle, soils.debris.resolved(height))
        found = {
            st.NO_WALL_ON_SLOPE: no_wall & placed.on_slope,
            st.NO_WALL: no_wall,
            **impossible_backfills(wall, angle),
            st.INVALID_WEDGE: np.isnan(
                wedges.backfill[0] + wedges.earthquake[0] + wedges.deposit[0]
            ),
        }
    for code, rows in found.items():
        found[code], usable = usable & rows, usable & ~rows
    return (
        height,
        angle,
        usable,
        {**found, **remarks, st.SLOPE_IN_WEDGE: usable & wedges.takes_slope},
    )


def _size(
    own: Slopes,
    usable: Array,
    is_known: Array,
    site: Array,
    placed: Placement,
    design: Design,
    progress: Progress,
) -> Array:
    """Gives `own` the smallest walls, and returns where any wall passes."""

    def resize(rows: Array, slopes: Slopes, group: Array | None, step: Progress) -> Array:
        sized, found = smallest_walls(*slopes, design.limits, group, step)
        for name in SIZED:
            getattr(own.wall, name)[rows] = getattr(sized, name)[: len(rows)]
        return found[: len(rows)]

    rows, sizable = np.flatnonzero(usable), np.zeros(len(usable), bool)
    group = site[rows] if design.sizing == Sizing.BY_SITE else None
    sizable[rows] = resize(rows, own.rows(rows), group, within(progress, 0, 0.7))
    if group is not None:
        # One size must pass between the sections as well.
        holds, links = sizable & is_known, placed.chain.links
        stations = Stations.along(placed, holds)
        stations = take(stations, holds[links[stations.link]].all(axis=1))
        step = within(progress, 0.7, 0.8)
        weak = failing_stations(stations, placed, own, (holds, usable), design.limits, False, step)
        if len(weak.link):
            of_weak = site[links[weak.link, 0]]
            rows = np.flatnonzero(usable & np.isin(site, of_weak))
            slopes = own.rows(rows).followed_by(weak.slopes(placed, own, holds, usable))
            resize(rows, slopes, np.append(site[rows], of_weak), within(progress, 0.8, 1))
    return sizable


def _results(
    own: Slopes, limits: dict[str, Limits], usable: Array, progress: Progress
) -> tuple[dict[Field, Array], dict[Field, Array]]:
    """The columns with a value for each section, and those with one for each of its cases."""
    count, chosen = len(usable), np.flatnonzero(usable)
    names = [*(each.name for each in fields(Pocket)), d.PASSES.name]
    results = {name: np.full(count, np.nan) for name in names}
    names = [each.name for each in (*fields(Stability), *fields(Body))]
    by_case = {name: np.full((count, len(CASES)), np.nan) for name in names}
    for start in range(0, len(chosen), CHECKED_AT_ONCE):
        progress(start / len(chosen))
        rows = chosen[start : start + CHECKED_AT_ONCE]
        check = check_wall(*own.rows(rows), limits)
        for name, values in {**vars(check.pocket), d.PASSES.name: check.passes}.items():
            results[name][rows] = values
        for column, case in enumerate(CASES):
            for name, values in {**vars(check.cases[case]), **vars(check.bodies[case])}.items():
                by_case[name][rows, column] = values
    return (
        {DECLARED[name]: values for name, values in results.items()},
        {DECLARED[name]: values.ravel() for name, values in by_case.items()},
    )

"""Sections and a wall to a row for each load case."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array, take
from ...core.debris import CONSTANTS, Debris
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
from ...core.walls.sizing import smallest_walls
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.tables.notes import add_remarks, all_remarks, status_columns, with_status
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ..sections.forces import Forcing, notice_forces
from ..sections.slope_rows import read_slopes
from .line import Placement, place_wall

_CHECKED_AT_ONCE = 2000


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
    placed = Placement.at(wall.wall_x)
    if design.lines is not None:
        zoned = with_forces(sections, soils)
        placed = place_wall(zoned, design.lines, context, within(progress, 0, 0.2))
    wall = replace(wall, wall_x=placed.near, wall_out=placed.out)
    other_soil = _is_other_soil(sections, soils)
    on_fill = wall.fill_slope > soils.debris.theta_d
    sloped = np.where(on_fill & ~np.asarray(design.own_theta_d), wall.fill_slope, np.nan)
    soils = soils.overridden({"theta_d": sloped})

    height, angle, usable, remarks = _usable(sections, soils, wall, placed)
    sizable, unsized = np.zeros((2, count), bool)
    if design.sizing and usable.any():
        site = np.unique(sections.texts(f.SITE)[usable].astype(str), return_inverse=True)[1]
        sized, found = smallest_walls(
            *_rows(usable, wall, height, angle, soils.debris),
            design.limits,
            site if design.sizing == Sizing.BY_SITE else None,
            within(progress, 0.2, 0.9),
        )
        sizable[usable], unsized[usable] = found, ~found
        for name, values in vars(wall).items():
            values[usable] = getattr(sized, name)
    shapes = {code: usable & rows for code, rows in impossible_shapes(wall, angle).items()}
    usable &= ~any_remark(shapes, count)
    results, by_case = _results(wall, height, angle, soils.debris, design.limits, usable, progress)
    passes = results[d.PASSES] == 1
    on_its_heel = (by_case[d.BASE_ECCENTRICITY] < 0) & (by_case[d.OVERTURNING] == 0)
    # A slope whose true height is unknown may strike harder than was checked.
    holds = passes & ~remarks[st.TRUNCATED] & ~remarks[st.STALE]
    passed_on = {
        st.WALL_OPEN: holds & placed.is_open,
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
        st.FILL_THETA_D: usable & ~np.isnan(sloped),
        st.FILL_SLIDES: usable & (wall.fill_slope > steepest_in_quake(wall)) & (wall.fill_h > 0),
    }
    protection = {
        f.WALL: np.where(holds & ~placed.is_open, wall.wall_x + wall.wall_out, np.nan),
        d.SPAN: np.where(holds, np.where(placed.is_open, 0.0, placed.span), np.nan),
    }
    protected = sections.with_columns(protection)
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
    return ~np.all([np.isclose(getattr(used, name), getattr(own, name)) for name in CONSTANTS], 0)


def _usable(
    sections: Table, soils: Soils, wall: Wall, placed: Placement
) -> tuple[Array, Array, Array, Remarks]:
    count, no_wall = len(sections), np.isnan(wall.wall_x)
    anywhere = replace(wall, wall_x=np.where(no_wall, 0.0, wall.wall_x))
    faults = out_of_limits(anywhere, WALL_LIMITS, count, MAY_BE_UNKNOWN)
    height, angle, usable, remarks = read_slopes(sections, soils, faults)
    with np.errstate(all="ignore"):
        wedges = earth_wedges(anywhere, angle, soils.debris.resolved(height))
        found = {
            st.NO_WALL_ON_SLOPE: no_wall & placed.on_slope,
            st.NO_WALL: no_wall,
            **impossible_backfills(wall, angle),
            st.INVALID_WEDGE: np.isnan(sum(wedge[0] for wedge in wedges)),
        }
    for code, rows in found.items():
        found[code], usable = usable & rows, usable & ~rows
    return height, angle, usable, {**found, **remarks}


def _rows(
    rows: Array, wall: Wall, height: Array, angle: Array, debris: Debris
) -> tuple[Wall, Array, Array, Debris]:
    return take(wall, rows), height[rows], angle[rows], take(debris, rows)


def _results(
    wall: Wall,
    height: Array,
    angle: Array,
    debris: Debris,
    limits: dict[str, Limits],
    usable: Array,
    progress: Progress,
) -> tuple[dict[Field, Array], dict[Field, Array]]:
    """The columns with a value for each section, and those with one for each of its cases."""
    count, chosen = len(height), np.flatnonzero(usable)
    names = [*(each.name for each in fields(Pocket)), d.PASSES.name]
    results = {name: np.full(count, np.nan) for name in names}
    names = [each.name for each in (*fields(Stability), *fields(Body))]
    by_case = {name: np.full((count, len(CASES)), np.nan) for name in names}
    for start in range(0, len(chosen), _CHECKED_AT_ONCE):
        progress(0.9 + 0.1 * start / len(chosen))
        rows = chosen[start : start + _CHECKED_AT_ONCE]
        check = check_wall(*_rows(rows, wall, height, angle, debris), limits)
        for name, values in {**vars(check.pocket), d.PASSES.name: check.passes}.items():
            results[name][rows] = values
        for column, case in enumerate(CASES):
            for name, values in {**vars(check.cases[case]), **vars(check.bodies[case])}.items():
                by_case[name][rows, column] = values
    return (
        {DECLARED[name]: values for name, values in results.items()},
        {DECLARED[name]: values.ravel() for name, values in by_case.items()},
    )

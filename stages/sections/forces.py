"""H and θu to forces and reaches."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...core.forces import Forces, compute_forces
from ...core.notice import yellow_reach
from ...core.remarks import Remarks
from ...gis.fields import sections as f
from ...gis.fields.uncertainty import DAMAGE, RED_PERCENTILES
from ...gis.fields.walls import BESIDE, BESIDE_END, SPAN, WALL_PLANNED
from ...gis.tables.notes import remarks_in, status_columns, with_carried
from ...gis.tables.soils import Soils
from ...gis.tables.stamps import stamp_soil
from ...gis.tables.table import Table

# Later results on the same rows, which do not outlive the forces that they came from.
FROM_FORCES = (f.WALL, WALL_PLANNED, SPAN, *BESIDE, *BESIDE_END, *RED_PERCENTILES, DAMAGE)
# Why a section has no H, and what else the measuring stage said of it.
_WITHOUT_HEIGHT = st.having(st.About.NO_HEIGHT)
_ABOUT_THE_SLOPE = st.having(st.About.SLOPE, st.About.SURVEY)


@dataclass(frozen=True)
class Forcing:
    """The fields to read, where they have other names than the usual ones."""

    height_field: str = ""
    angle_field: str = ""
    distance_field: str = ""
    round_up: bool | Array = False


def notice_forces(table: Table, soils: Soils, settings: Forcing) -> Table:
    height = table.required_numbers(f.HEIGHT, settings.height_field)
    angle = table.required_numbers(f.ANGLE, settings.angle_field)
    distance = table.numbers(f.DISTANCE, settings.distance_field)
    no_distance = np.isnan(distance) & bool(table.find(f.DISTANCE, settings.distance_field))
    distance = np.where(np.isnan(distance), 0.0, distance)
    known_soil = soils.names != ""
    forces, found = compute_forces(
        np.where(known_soil, height, np.nan), angle, distance, soils.debris, settings.round_up
    )
    remarks = with_earlier_remarks(table, soils, height, found)
    # A borderline slope has only the yellow that it would have.
    borderline = remarks[st.BORDERLINE]
    forces = Forces(**{name: np.where(borderline, np.nan, v) for name, v in vars(forces).items()})
    forces = replace(forces, yellow_m=np.where(borderline, yellow_reach(height), forces.yellow_m))
    remarks[st.NO_DISTANCE] = no_distance & np.isfinite(forces.fsm)

    inputs = {f.HEIGHT: height, f.ANGLE: angle, f.DISTANCE: distance}
    table = table.without(*FROM_FORCES).with_inputs(inputs).with_record(forces)
    table = table.with_columns({**soils.columns(height), f.ROUND_UP: settings.round_up})
    return stamp_soil(table).with_columns(status_columns(remarks, len(table)))


def with_earlier_remarks(table: Table, soils: Soils, height: Array, found: Remarks) -> Remarks:
    """A stage's remarks, with what measuring said first: it knows why an H is missing."""
    earlier = remarks_in(table, *_WITHOUT_HEIGHT, st.BORDERLINE, st.TRUNCATED, *_ABOUT_THE_SLOPE)
    remarks = {code: earlier[code] & np.isnan(height) for code in _WITHOUT_HEIGHT}
    remarks[st.INVALID_SOIL] = soils.names == ""
    explained = np.any(list(remarks.values()), axis=0)
    for code, rows in found.items():
        if code.startswith(st.INVALID_INPUT):
            remarks[code] = rows & ~explained
    remarks[st.BORDERLINE] = earlier[st.BORDERLINE] & (height > 0)
    remarks[st.TRUNCATED] = earlier[st.TRUNCATED]
    for code, rows in found.items():
        if code == st.NOT_STEEP:
            remarks[code] = remarks[code] | (
                rows & ~earlier[st.TRUNCATED] & ~earlier[st.BORDERLINE]
            )
        elif not code.startswith(st.INVALID_INPUT):
            remarks[code] = rows & ~earlier[st.BORDERLINE]
    return with_carried(table, {**remarks, **{code: earlier[code] for code in _ABOUT_THE_SLOPE}})

"""H, θu and the reaches of a few sections during a drag, by the core alone and without tables."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, NamedTuple

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array, take
from ...core.forces import compute_forces
from ...core.terrain.bounds import Bounds
from ...core.terrain.lines import Lines
from ...core.terrain.measure import Survey, measure
from ...core.zones.zoning import Reaches
from ...gis.fields import sections as f
from ...gis.geometry.frame import Frame
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...stages.sections.faces import in_dem_crs
from ...stages.sections.measuring import MEASURES
from ...stages.sections.remeasuring import rules_of, settings_of
from ..edges.site_lines import Crossed
from .rails import Rails


class Figures(NamedTuple):
    """`columns` are by the names of fields. Sections of the same `kind` differ in figures alone."""

    ends: Array
    columns: dict[str, Array]
    width: Array
    kind: tuple[bytes, ...]

    @property
    def reaches(self) -> Reaches:
        none = np.full(len(self.ends), np.nan)
        return Reaches(*(self.columns.get(each.name, none) for each in fields(Reaches)))


class Gauge:
    """It gives nothing for a section that needs more, such as one with a surveyed profile."""

    def __init__(self, sections: Table, dem: Dem | None, frame: Frame) -> None:
        self._dem, self._frame = dem, frame
        self.ground = None if dem is None else DemGround(dem, frame, remembers=True)
        self._rails: Rails | None = None
        self.is_fixed = sections.numbers(f.ADJUSTED) > 0
        self._debris, settings = Soils.recorded(sections).debris, settings_of(sections)
        self._rule, self._rounds_up = settings[:, 0], sections.numbers(f.ROUND_UP) > 0
        self._surveyed = np.stack([sections.numbers(e) for e in (f.SURVEY_H, f.SURVEY_ANGLE)])
        self._distance = np.nan_to_num(sections.numbers(f.DISTANCE))
        self._is_plain = ~settings[:, 1:].any(axis=1) & np.isnan(sections.numbers(f.CUT))
        self._is_plain &= sections.texts(f.PROFILE) == ""

    def by_hand(self, row: Array, ends: Array) -> Figures | None:
        sources, z = np.full((1, 2), f.FROM_HAND, object), np.full((1, 2), np.nan)
        return self.read(row, Crossed(ends[None], sources, z), is_fixed=True)

    def read(
        self,
        rows: Array,
        to: Crossed,
        is_fixed: bool = False,
        is_loose: Any = np.False_,
        is_new: Any = np.False_,
    ) -> Figures | None:
        """Rows of the site on other lines. A loose one crosses none of the site's lines.

        A new one takes only the soil and the settings of its row.
        """
        if not len(rows) or not self._is_plain[rows].all() or np.ptp(self._rule[rows]):
            return None
        lines = Lines.straight(to.ends[:, 0], to.ends[:, 1])
        if (ground := self._ground_under(lines)) is None:
            return None
        fixed = (self.is_fixed[rows] & ~is_new) | is_fixed
        is_bound = (to.sources != f.FROM_DEM).T & ~fixed
        is_exact = is_bound & ~is_loose
        height, angle = np.where(is_new, np.nan, self._surveyed[:, rows])
        debris, rules = take(self._debris, rows), rules_of(self._rule[rows[0]])
        z = np.full(to.z.shape, np.nan)
        if (fixed | is_exact.all(axis=0)).all():
            z = self._end_heights(to, ground, fixed)
        if (z[:, 1] > z[:, 0]).all():  # no slope has to be looked for between such ends
            measured, remarks = measure(lines, None, debris, rules, Survey(fixed, height, z, angle))
        else:
            along = np.where(is_bound, lines.lengths * [[0], [1]], np.nan)
            survey = Survey(fixed, height, z * np.nan, angle, Bounds(*along, *is_exact, *to.z.T))
            measured, remarks = measure(lines, ground, debris, rules, survey)
        if len(measured.line) != len(rows):
            return None
        forces, _ = compute_forces(
            measured.height_m,
            measured.angle_deg,
            self._distance[rows] * ~is_new,
            debris,
            self._rounds_up[rows].any(),
        )
        columns = {each.name: getattr(measured, each.name) for each in MEASURES}
        kind = (
            rows,
            measured.found,
            remarks[st.TRUNCATED],
            np.isnan(measured.height_m),
            np.isnan(forces.red_m),
            np.isnan(to.z),
            to.sources.astype(str),
        )
        return Figures(
            np.stack([measured.toe, measured.crest], axis=1),
            {**columns, **vars(forces)},
            debris.resolved(np.fmax(measured.height_m, 0)).width_m,
            tuple(each.tobytes() for each in kind),
        )

    def _end_heights(self, to: Crossed, ground: DemGround, fixed: Array) -> Array:
        if self._rails is None or not self._rails.carry(to.ends, ground):
            self._rails = Rails(to.ends, ground)
        own = self._rails.heights(to.ends, fixed)
        return np.where(np.isnan(to.z) | fixed[:, None], own, to.z)

    def _ground_under(self, lines: Lines) -> DemGround | None:
        dem = self._dem
        if dem is None or not dem.sources:
            return self.ground
        (_, part), *others = dem.by_resolution(
            *in_dem_crs(lines.start, lines.end, self._frame, dem)
        )
        return None if others else self.ground if part is dem else DemGround(part, self._frame)

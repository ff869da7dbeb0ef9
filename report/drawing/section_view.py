"""One computed section with the ground along it, ready to be drawn."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable

import numpy as np

from ...core.arrays import Array, dot, take, unit
from ...core.debris import Debris
from ...core.notice import YELLOW_BEHIND_CREST, is_steep
from ...core.terrain.profile import Ground
from ...core.zones.works import forces_left, spans_on_section
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.fields.zones import RED_PLANNED
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...stages.sections.measuring import basis_labels
from ...stages.sections.other_ground import most_rounded
from ...stages.sections.profiles import stored_profile
from ...stages.works.carried import outline_of, outline_texts, sides_of

_MOST_SAMPLES = 600


@dataclass(frozen=True)
class SectionView:
    """`x` is metres downhill from `origin`. `row` is a table of that one section.

    `sampled` is the ground as it was read, and `cell` the size of what a DEM has rounded off.
    """

    row: Table
    origin: Array
    downhill: Array
    x: Array
    sampled: Array
    toe_x: float
    crest_x: float
    has_ground: bool
    cell: float = 0.0
    known_basis: str | None = None

    @classmethod
    def of(
        cls, row: Table, ends: Array, ground: Ground | None, drawn: Array | None = None
    ) -> SectionView:
        """`ends` are the toe and the crest in metres.

        The origin is the toe, or the upper one of the two points `drawn`, which edits do not move.
        """
        profile = stored_profile(row, 0)
        if ground is not None and profile is None and np.isnan(row.numbers(f.TOE_Z)[0]):
            z = ground.heights(ends)
            ends = ends[::-1] if z[0] > z[1] else ends
        downhill = unit(ends[0] - ends[1])
        origin = ends[0] + downhill * (0 if drawn is None else dot(drawn - ends[0], downhill).min())
        toe_x, crest_x = dot(ends - origin, downhill).tolist()
        reach = np.nan_to_num(row.numbers(f.YELLOW)[0], nan=10.0)
        start, end = crest_x - YELLOW_BEHIND_CREST - 8, toe_x + reach + 8
        step = max((end - start) / _MOST_SAMPLES, 0.5 if ground is None else ground.cell / 2)
        x = np.union1d(np.arange(start, end, step), [crest_x, toe_x, end])
        view = cls(row, origin, downhill, x, x * np.nan, toe_x, crest_x, False)
        if profile is not None and len(profile):
            along, heights = toe_x - profile[::-1, 0], profile[::-1, 1]
            x = np.union1d(x, along[(along > start) & (along < end)])
            z = np.interp(x, along, heights, np.nan, np.nan)
            if np.isfinite(z).any():
                return replace(view, x=x, sampled=z, has_ground=True)
        if ground is not None and np.isfinite(z := ground.heights(view.point(view.x))).any():
            return replace(view, sampled=z, has_ground=True, cell=ground.cell)
        return replace(view, sampled=np.interp(view.x, [crest_x, toe_x], view.end_heights[::-1]))

    @cached_property
    def z(self) -> Array:
        """The ground with the two breaks restored, as measuring restored them."""
        z, run = self.sampled, self.toe_x - self.crest_x
        if not self.cell or run <= 0 or self.value(f.SURVEY_H) > 0:
            return z
        for at, field in ((self.toe_x, f.TOE_Z), (self.crest_x, f.CREST_Z)):
            lost = self.value(field) - np.interp(at, self.x, self.sampled)
            # More than this is another ground, which must show.
            if abs(lost) <= most_rounded(self.cell):
                spread = min(max(1.5 * self.cell, 4 * abs(lost)), run)
                z = z + lost * np.maximum(1 - np.abs(self.x - at) / spread, 0) ** 2
        return z

    @cached_property
    def basis(self) -> str:
        """Where its toe and crest came from."""
        return str(basis_labels(self.row)[0]) if self.known_basis is None else self.known_basis

    def moved(self, row: Table, toe_x: float, crest_x: float) -> SectionView:
        """The same ground and axis, so that the picture holds still during a drag."""
        return replace(self, row=row, toe_x=toe_x, crest_x=crest_x)

    def point(self, x: Array | float) -> Array:
        return np.asarray(self.origin + self.downhill * np.asarray(x)[..., None])

    def value(self, field: Field) -> float:
        if field not in self._values:
            self._values[field] = float(self.row.numbers(field)[0])
        return self._values[field]

    @cached_property
    def _values(self) -> dict[Field, float]:
        return {}

    def ground_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.z))

    def bands(self) -> list[tuple[str, float, float]]:
        """Each zone that the section has, with the `x` of its upper and its lower edge."""
        if not self.is_zoned:
            return []
        yellow = float(np.fmin(self.value(f.YELLOW), self.value(f.CUT)))
        red = float(np.fmin(min(self.value(f.RED), yellow), self.value(f.WALL)))
        value: Callable[[Field], float] = self.value
        left, reach, top, fall = map(value, w.AS_BUILT)
        if np.isfinite(left):
            red = min(red, reach)
            if not is_steep(left, value(f.ANGLE)):
                return [("yellow", self.crest_x - YELLOW_BEHIND_CREST, self.toe_x + yellow)]
            value = self._forces_left(left, fall, top).__getitem__
        reaches = [
            ("yellow", -YELLOW_BEHIND_CREST, yellow),
            ("red", value(f.RED_TOP), red),
            ("red_moving", value(f.HIGH_MOVING_TOP), min(value(f.HIGH_MOVING), red)),
            ("red_deposit", value(f.HIGH_DEPOSIT_TOP), min(value(f.HIGH_DEPOSIT), red)),
        ]
        return [
            (zone, self.crest_x + top, self.toe_x + reach)
            for zone, top, reach in reaches
            if np.isfinite(top + reach)
        ]

    def _forces_left(self, left: float, fall: float, top: float) -> dict[Field, float]:
        given, rounds = Soils.recorded(self.row).debris, self.row.numbers(f.ROUND_UP) > 0
        heights = np.array([left]), np.fmax([left], fall)
        forces = vars(forces_left(*heights, self.row.numbers(f.ANGLE), given, rounds))
        lowered = top - forces[f.RED_TOP.name][0]
        tops = (f.RED_TOP, f.HIGH_MOVING_TOP, f.HIGH_DEPOSIT_TOP)
        return {
            each: float(forces[each.name][0] + lowered * (each in tops))
            for each in (*tops, f.HIGH_MOVING, f.HIGH_DEPOSIT)
        }

    def planned_bands(self) -> list[tuple[str, float, float]]:
        """Red after planned works, if they change it and leave any."""
        left, reach, top, _ = map(self.value, w.AS_PLANNED)
        stays = is_steep(left, self.value(f.ANGLE))
        return [(RED_PLANNED, self.crest_x + top, self.toe_x + reach)] if stays else []

    def works(self) -> list[tuple[bool, Array]]:
        """Whether each stretch of slope works is planned, and the ground under it."""
        found = []
        for is_planned, kind in ((False, w.WORKS), (True, w.PLANNED_WORKS)):
            if text := outline_texts(self.row, kind)[0]:
                spans = spans_on_section(sides_of(outline_of(text)), self.toe_x - self.crest_x)
                for end, start in self.toe_x - spans:
                    x = np.union1d(self.x[(self.x > start) & (self.x < end)], [start, end])
                    found.append((is_planned, np.column_stack([x, np.interp(x, self.x, self.z)])))
        return found

    @property
    def planned_wall_foot(self) -> Array | None:
        return self._foot(w.PLANNED_WALL)

    @property
    def wall_foot(self) -> Array | None:
        """Where a wall that passes stands on the ground, if that is within yellow."""
        return self._foot(f.WALL)

    def _foot(self, distance: Field) -> Array | None:
        if not 0 <= self.value(distance) <= self.value(f.YELLOW):
            return None
        x = self.toe_x + self.value(distance)
        return np.array([x, np.nan_to_num(self.ground_at(x), nan=self.end_heights[0])])

    @property
    def is_zoned(self) -> bool:
        return bool(np.isfinite(self.value(f.RED)))

    @property
    def end_heights(self) -> tuple[float, float]:
        """The toe's and the crest's elevation, H apart where H is known."""
        toe = self.value(f.TOE_Z)
        if np.isnan(toe) and self.has_ground:
            return self.ground_at(self.toe_x), self.ground_at(self.crest_x)
        toe = float(np.nan_to_num(toe))
        crest = toe + max(float(np.nan_to_num(self.value(f.HEIGHT), neginf=0)), 0)
        # Each of the three was rounded by itself.
        return toe, self.value(f.CREST_Z) if abs(self.value(f.CREST_Z) - crest) < 0.02 else crest

    @cached_property
    def debris(self) -> Debris:
        return take(Soils.recorded(self.row).debris, 0).resolved(self.value(f.HEIGHT))

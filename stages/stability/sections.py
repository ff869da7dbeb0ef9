"""Section lines on a DEM as stability models, with the soil of their rows or of test points."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext as Context

from ...core import statuses as st
from ...core.arrays import Array, length, take
from ...core.errors import GakeError
from ...core.progress import Progress, within
from ...core.remarks import any_remark, out_of_limits
from ...core.stability.cover import (
    COVER_LIMITS,
    MAX_PROFILE_LENGTH,
    OPTIONAL,
    Cover,
    covered_model,
    crest_of,
    ground_line,
    mean_of,
)
from ...core.stability.model import Model, along, without_verticals
from ...core.stability.sketch import Sketch
from ...core.terrain.lines import Lines
from ...core.terrain.profile import working_cell
from ...gis.errors import UserError
from ...gis.fields import DECLARED, Field
from ...gis.fields import cones as c
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.fills import Z_IS_BASE
from ...gis.fields.walls import KH
from ...gis.geometry.frame import Frame
from ...gis.geometry.interpolation import FAR, Interpolator
from ...gis.geometry.line_parts import read_lines
from ...gis.i18n import tr
from ...gis.model_files import simplified
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import note_text
from ...gis.tables.table import Table
from ..fills.sections import base_lines
from ..sections.other_ground import on_other_ground
from ..sections.profiles import profiles_along, vertex_profile
from .analysis import AIM_LIMITS, Aims, Analysis, Outcome, with_results

# The members of `Cover` that test points can give, and their fields there.
TESTED_FIELDS = {
    "cover_m": s.DEPTH,
    "soil_c": s.COHESION,
    "soil_phi": f.PHI,
    "water_m": s.WATER,
    "soil_e": s.SOIL_E,
    **{each.name: each for each in (c.UPPER_DEPTH, c.UPPER_C, c.UPPER_PHI)},
}
_OWN_SOIL = (s.SOIL_C, s.SOIL_PHI, s.SOIL_GAMMA, KH)  # which drawn layers replace
_STRENGTHS = ("soil_c", "soil_phi", "upper_c", "upper_phi")
_GROUND_TOLERANCE = 0.05  # m, per metre of cell
_PROFILE_STEP = 0.05  # m
_MOST_VERTICES = 1500  # a stored model must open again
_LEAST_RELIEF = 0.5  # m
_OTHER_HEIGHT = 0.1  # the share by which a surveyed or typed H may differ from the ground's

Note = Callable[[str, int], None]


@dataclass(frozen=True)
class Subsoil:
    """`cover` has an array in every member. Those in `tested` come from `points` instead."""

    cover: Cover
    points: Table | None = None
    tested: Mapping[str, Field] = field(default_factory=dict)
    mean_strength: bool = False
    parallel_seepage: bool = False


class Cut(NamedTuple):
    """The ground as (distance along the line, elevation). `crest` is a distance too."""

    row: int
    ground: Array
    crest: float
    line: Lines
    frame: Frame
    codes: tuple[str, ...] = ()

    def places(self, x: Array) -> Array:
        return self.line.at(np.zeros(len(x), np.intp), x)


def analyse_sections(
    sections: Table,
    dem: Dem | None,
    context: Context,
    subsoil: Subsoil,
    analysis: Analysis,
    aims: Aims,
    progress: Progress,
) -> tuple[Table, list[Outcome | None]]:
    """A multipart line gets its weakest part's result."""
    count, cover = len(sections), subsoil.cover
    remarks = out_of_limits(cover, COVER_LIMITS, count, OPTIONAL)
    remarks.update(out_of_limits(aims, AIM_LIMITS, count, AIM_LIMITS))
    used = {name: np.array(values, float) for name, values in vars(cover).items()}
    outcomes: list[Outcome | None] = [None] * count

    def note(code: str, row: int) -> None:
        remarks.setdefault(code, np.zeros(count, bool))[row] = True

    cuts = list(cut_sections(sections, dem, context, ~any_remark(remarks, count), note))
    bases, tests = base_lines(sections, context), _Tests(subsoil, note)
    for number, cut in enumerate(cuts):
        step = within(progress, number / len(cuts), (number + 1) / len(cuts))
        step(0.0)
        own = replace(take(cover, cut.row), **tests.along(cut))
        if cut.row in bases:
            own = replace(own, cover_m=_thickness(cut.ground, bases[cut.row]))
        try:
            model = _checked_model(cut, own, subsoil, note)
            outcome = analysis(model, take(aims, cut.row), step)
        except GakeError as error:
            note(error.code, cut.row)
            continue
        before = outcomes[cut.row]
        if before is None or outcome.slip.fs < before.slip.fs:
            outcomes[cut.row] = replace(outcome, is_section=True)
            for name, value in (vars(own) | _back_calculated(outcome)).items():
                used[name][cut.row] = mean_of(value)
    recorded = sections.with_inputs({DECLARED[name]: v for name, v in (used | vars(aims)).items()})
    return with_results(recorded, outcomes, remarks), outcomes


def analyse_sketch(
    section: Table, cut: Cut, sketch: Sketch, analysis: Analysis, aims: Aims, progress: Progress
) -> Table:
    """One section, with the layers that were drawn on it."""
    codes, outcome, usual = list(cut.codes), None, Sketch.usual(0, 0).strata
    if sketch.strata[0].c == usual[0].c and np.isnan(aims.present_fs):
        codes.append(st.default_used(s.SOIL_C.name))
    if any(each.is_rock and np.array_equal(each.top, usual[1].top) for each in sketch.strata):
        codes.append(st.default_used(s.COVER.name))
    try:
        model = _with_strength(sketch.model(cut.ground))
        outcome = replace(analysis(model, aims, progress), is_section=True)
    except GakeError as error:
        codes = [error.code]
    if len(sketch.loads) > len(sketch.model(cut.ground).loads):
        codes.append(st.LOAD_OUTSIDE)
    remarks = {code: np.ones(1, bool) for code in codes}
    return with_results(section.without(*_OWN_SOIL).with_record(aims), [outcome], remarks)


def cut_section(section: Table, dem: Dem | None, context: Context) -> Cut:
    """Of a table of one line. Raises if it has no ground to analyse."""
    codes: list[str] = []
    for cut in cut_sections(section, dem, context, np.ones(1, bool), lambda c, _: codes.append(c)):
        return cut._replace(codes=tuple(codes))
    raise UserError(" ".join(map(note_text, codes)))


def cut_sections(
    sections: Table, dem: Dem | None, context: Context, wanted: Array, note: Note
) -> Iterator[Cut]:
    """A surveyed profile, on its row or as the heights of its line, wins over the DEM."""
    parts = read_lines(sections, context, longest=MAX_PROFILE_LENGTH)
    for code, faulty in parts.faults.items():
        for row in parts.row[faulty]:
            note(code, row)
    height, z_is_base = sections.numbers(f.HEIGHT), sections.numbers(Z_IS_BASE) > 0
    is_other = on_other_ground(sections, dem, context)
    for frame, chosen, lines in parts.batches:
        profiles = profiles_along(sections.take(parts.row[chosen]), lines, frame)
        for number, (row, profile) in enumerate(zip(parts.row[chosen].tolist(), profiles)):
            if not wanted[row]:
                continue
            if profile is None and not z_is_base[row]:
                profile = vertex_profile(parts.vertices(chosen[number]), frame)
            line, is_measured = lines.select(np.array([number])), bool(np.isfinite(height[row]))
            ground = _ground(line, profile, dem, frame, is_measured)
            if ground is None or np.ptp(ground[:, 1]) < _LEAST_RELIEF:
                note(st.OFF_DEM if ground is None else st.NO_SLOPE, row)
                continue
            ends = np.array([0, line.lengths[0]])
            z, cell = along(ground, ends), dem.cell if dem and profile is None else 0
            if is_other[row] and profile is None:
                note(st.OTHER_GROUND, row)
            elif abs(np.ptp(z) - height[row]) > max(_OTHER_HEIGHT * height[row], cell):
                note(st.OTHER_GROUND_HEIGHT, row)
            ground = _thinned(ground, _GROUND_TOLERANCE * min(max(cell, 1), 3))
            crest = float(ends[np.argmax(z)]) if is_measured else crest_of(ground)
            yield Cut(row, ground, crest, line, frame)


def _thinned(ground: Array, tolerance: float) -> Array:
    """The sharpest bends are the last to go."""
    while len(thinned := simplified(ground, tolerance)) > _MOST_VERTICES:
        tolerance *= 1.5
    return thinned


def _ground(
    line: Lines, profile: Array | None, dem: Dem | None, frame: Frame, is_measured: bool
) -> Array | None:
    whole = float(line.lengths[0])
    if profile is not None:
        profile = without_verticals(profile)
        if not is_measured:
            return profile
        return ground_line(partial(along, profile), whole, _PROFILE_STEP, True, profile[:, 0])
    if dem is None:
        raise UserError(tr("A section without a surveyed profile needs a DEM."))
    ground = DemGround(dem, frame)

    def heights(x: Array) -> Array:
        return ground.heights(line.at(np.zeros(len(x), np.intp), x))

    return ground_line(heights, whole, working_cell(ground) / 2, is_measured)


def _checked_model(cut: Cut, cover: Cover, subsoil: Subsoil, note: Note) -> Model:
    model = _with_strength(covered_model(cut.ground, cover, cut.crest))
    if model.ru and model.water_table is not None:
        raise GakeError(st.INVALID_WATER_AND_RU)
    if cover.crack_w > cover.crack_m:
        raise GakeError(st.INVALID_CRACK_WATER)
    if cover.load_q and not model.loads:
        note(st.LOAD_OUTSIDE, cut.row)
    depth, *strength = (mean_of(x) for x in (cover.upper_m, cover.upper_c, cover.upper_phi))
    if np.isnan(depth) and np.isfinite(strength).any():
        raise GakeError(st.invalid("upper_m"))
    return replace(model, parallel_seepage=subsoil.parallel_seepage)


def _back_calculated(outcome: Outcome) -> dict[str, float]:
    """The members of `Cover` that a back-calculation has replaced."""
    if outcome.back_layer is None:
        return {}
    layers = outcome.model.layers
    name, layer = (
        ("upper", "soil", "rock")[outcome.back_layer - len(layers)],
        layers[outcome.back_layer],
    )
    return {f"{name}_c": layer.c, f"{name}_phi": layer.phi}


def _with_strength(model: Model) -> Model:
    if any(layer.c == 0 and layer.phi == 0 for layer in model.layers):
        raise GakeError(st.invalid("soil_c"))
    return model


def _thickness(ground: Array, base: Array) -> Array:
    x = np.union1d(ground[:, 0], base[:, 0])
    return np.column_stack([x, np.maximum(along(ground, x) - along(base, x), 0)])


class _Tests:
    """A section has a station beside each test point that is the nearest to some stretch of it.

    Values are interpolated there, run straight between stations, and stay the same beyond them.
    """

    def __init__(self, subsoil: Subsoil, note: Note) -> None:
        self._subsoil, self._note = subsoil, note
        self._frame: Frame | None = None
        self._interpolators: dict[str, Interpolator] = {}

    def along(self, cut: Cut) -> dict[str, Any]:
        points = self._subsoil.points
        if points is not None and cut.frame is not self._frame:
            self._frame = cut.frame
            self._interpolators = {
                name: Interpolator(points, each, (0, COVER_LIMITS[name][1]), cut.frame)
                for name, each in self._subsoil.tested.items()
            }
        x = np.linspace(cut.ground[0, 0], cut.ground[-1, 0], 1001)
        places, values = cut.places(x), {}
        for name, between in self._interpolators.items():
            if not len(between.places):
                continue
            distance, near = between.nearest(places)
            feet = [np.argmin(length(places - point)) for point in between.places[np.unique(near)]]
            stations = np.unique(feet)
            found = between.at(places[stations])
            is_mean = self._subsoil.mean_strength and name in _STRENGTHS
            values[name] = found.mean() if is_mean else np.column_stack([x[stations], found])
            self._note(st.INTERPOLATED, cut.row)
            if distance.min() > FAR:
                self._note(st.FAR_FROM_POINTS, cut.row)
            if between.is_least(places[stations]).any():
                self._note(st.LEAST_DEPTH, cut.row)
        return values

"""A model through limit equilibrium or strength reduction, and the results as fields."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import ranks
from ...core.errors import GakeError
from ...core.progress import Progress, within
from ...core.remarks import Remarks
from ...core.stability.cover import COVER_LIMITS
from ...core.stability.elements.plasticity import Flow
from ...core.stability.elements.reduction import Collapse, reduce_strength, slip_line
from ...core.stability.model import Model
from ...core.stability.slices.design import Unknown, back_calculated, most_needy
from ...core.stability.slices.methods import Method
from ...core.stability.slices.search import Search, find_slips
from ...core.stability.slices.surfaces import Slip
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.geometry.line_parts import line_geometries
from ...gis.i18n import later, tr
from ...gis.model_files import model_to_json, slip_to_json
from ...gis.tables.notes import note_text, with_status
from ...gis.tables.table import Table

AIM_LIMITS = {"target_fs": (0.1, 10.0), "present_fs": (0.1, 10.0)}
_METHODS = {
    "bishop": later("Simplified Bishop"),
    "spencer": later("Spencer"),
    "fellenius": later("Fellenius"),
    "modified_fellenius": later("Modified Fellenius"),
    "janbu": later("Simplified Janbu, corrected"),
    "ssr_as_given": later("Strength reduction, dilation as given"),
    "ssr_associated": later("Strength reduction, associated flow (upper bound)"),
    "ssr_davis": later("Strength reduction, Davis's reduction (lower bound)"),
}
_SLOPING_WATER = np.tan(np.radians(15))


def method_label(key: str) -> str:
    return tr(_METHODS[key]) if key in _METHODS else key


def method_key(method: Method | Flow | None) -> str:
    if method is None:
        return ""
    return ("ssr_" if isinstance(method, Flow) else "") + method.name.lower()


def unknown_labels() -> list[str]:
    """In the order of `Unknown`."""
    return [tr("Cohesion c"), tr("Friction angle φ"), tr("c and tan φ in proportion")]


@dataclass(frozen=True)
class Aims:
    """NaN where there is none."""

    target_fs: Any = np.nan
    present_fs: Any = np.nan


@dataclass(frozen=True)
class Outcome:
    """`model` has any back-calculated strength, in `back_layer`. `needy` needs the most force."""

    model: Model
    method: str
    slip: Slip
    collapse: Collapse | None = None
    aims: Aims = Aims()
    needy: Slip | None = None
    back_layer: int | None = None
    circle_fs: float = np.nan
    wedge_fs: float = np.nan
    codes: tuple[str, ...] = ()
    min_depth: float = np.nan
    is_section: bool = False

    @property
    def need(self) -> float:
        return np.nan if self.needy is None else self.needy.need(self.aims.target_fs)

    @property
    def has_lower_wedge(self) -> bool:
        return round(self.wedge_fs, 3) < round(self.slip.fs, 3)


Analysis = Callable[[Model, Aims, Progress], Outcome]


def by_slices(
    settings: Search, unknown: Unknown = Unknown.COHESION, layer: int | None = None
) -> Analysis:
    def analyse(model: Model, aims: Aims, progress: Progress) -> Outcome:
        back_layer, needy, search = None, None, settings
        if not np.isnan(aims.present_fs):
            if (layer or 0) >= len(model.layers):
                raise GakeError(st.NO_STRENGTH_LAYER)
            model, back_layer, search = back_calculated(
                model, search, aims.present_fs, unknown, layer, within(progress, 0, 0.6)
            )
        findings = find_slips(model, search, None, within(progress, 0.6, 0.8))
        slip = findings.critical
        if not np.isnan(aims.target_fs):
            lowest = findings.lowest if findings.lowest.fs < aims.target_fs else slip
            needy = most_needy(model, search, aims.target_fs, lowest, within(progress, 0.8, 1))
        key = method_key(slip.method)
        circle_fs, wedge_fs = (np.nan if each is None else each.fs for each in findings[1:])
        outcome = Outcome(model, key, slip, None, aims, needy, back_layer, circle_fs, wedge_fs)
        least = search.least_depth if model.surface is None else np.nan
        return replace(outcome, codes=_slice_codes(outcome, search), min_depth=least)

    return analyse


def by_elements(flow: Flow, size: float | None) -> Analysis:
    def analyse(model: Model, aims: Aims, progress: Progress) -> Outcome:
        codes = {
            st.CRACK_IGNORED: model.crack is not None,
            st.SURFACE_IGNORED: model.surface is not None,
        }
        model = replace(model, crack=None, surface=None)
        collapse = reduce_strength(model, flow, size, progress)
        slip = Slip(collapse.fs, slip_line(collapse))
        codes[st.HYDROSTATIC] = _is_under_sloping_water(model, slip)
        return Outcome(model, method_key(flow), slip, collapse, codes=_holding(codes))

    return analyse


def headline(outcome: Outcome) -> list[str]:
    """Fs and its method, then what a reader who sees no note must know of them."""
    lines = [f"Fs = {outcome.slip.fs:.3f}   {method_label(outcome.method)}"]
    if st.NON_CIRCULAR in outcome.codes:
        lines.append(tr("Non-circular"))
    if {st.BISHOP_FOR_SPENCER, st.JANBU_FOR_SPENCER}.intersection(outcome.codes):
        lines.append(tr("no solution by Spencer"))
    if outcome.has_lower_wedge:
        lines.append(tr("a non-circular surface gives {fs:.3f}").format(fs=outcome.wedge_fs))
    return lines


def analyse_model(
    model: Model, analysis: Analysis, aims: Aims, progress: Progress
) -> tuple[Table, list[Outcome | None]]:
    """One row, whose line is the slip surface in the model's own coordinates."""
    try:
        outcome = analysis(model, aims, progress)
    except GakeError as error:
        raise UserError(note_text(error.code)) from None
    table = Table(np.arange(1)).with_geometries(
        line_geometries(outcome.slip.points[None]), QgsWkbTypes.Type.LineString
    )
    return with_results(table.with_record(aims), [outcome], {}), [outcome]


def with_results(table: Table, outcomes: Sequence[Outcome | None], remarks: Remarks) -> Table:
    rows = [{} if outcome is None else _fields_of(outcome) for outcome in outcomes]
    columns: dict[Field, Any] = {field: [row.get(field) for row in rows] for field in s.RESULTS}
    remarks = dict(remarks)
    for row, outcome in enumerate(outcomes):
        for code in outcome.codes if outcome else ():
            remarks.setdefault(code, np.zeros(len(table), bool))[row] = True
    table = table.with_columns({s.FS: columns[s.FS], RANK: ranks(np.array(columns[s.FS], float))})
    return with_status(table.with_columns(columns), remarks, {**COVER_LIMITS, **AIM_LIMITS})


def _fields_of(outcome: Outcome) -> dict[Field, Any]:
    model, slip = outcome.model, outcome.slip
    row: dict[Field, Any] = {
        s.FS: slip.fs,
        s.METHOD: outcome.method,
        s.SLIP_DEPTH: slip.depth(model),
        s.MIN_DEPTH: outcome.min_depth,
        s.FS_CIRCLE: outcome.circle_fs,
        s.FS_WEDGE: outcome.wedge_fs,
        s.MODEL: model_to_json(model, slip),
        s.ELEMENTS: outcome.collapse and len(outcome.collapse.mesh.elements),
    }
    row.update(zip((s.CENTRE_X, s.CENTRE_Y, s.RADIUS), slip.circle or ()))
    if outcome.needy is not None:
        row[s.NEED], row[s.NEED_FS] = outcome.need, outcome.needy.fs
        row[s.NEED_METHOD] = method_key(outcome.needy.method)
        row[s.NEED_SLIP] = slip_to_json(model, outcome.needy)
    if outcome.back_layer is not None:
        layer = model.layers[outcome.back_layer]
        row[s.BACK_LAYER], row[s.BACK_C], row[s.BACK_PHI] = (
            outcome.back_layer + 1,
            layer.c,
            layer.phi,
        )
    return row


def _slice_codes(outcome: Outcome, search: Search) -> tuple[str, ...]:
    model, slip, is_searched = outcome.model, outcome.slip, outcome.model.surface is None
    slips = [slip, outcome.needy or slip]
    edges = model.x[[0, -1]] + 0.002 * np.ptp(model.x) * np.array([1, -1])
    is_spencer = search.method == Method.SPENCER
    return _holding(
        {
            st.NON_CIRCULAR: is_searched and slip.circle is None,
            st.LOWER_WEDGE: outcome.has_lower_wedge,
            st.NEEDY_WEDGE: is_searched and slip.circle is not None and slips[1].circle is None,
            st.BISHOP_FOR_SPENCER: is_spencer and any(x.method == Method.BISHOP for x in slips),
            st.JANBU_FOR_SPENCER: search.method != Method.JANBU
            and any(each.method == Method.JANBU for each in slips),
            st.NO_CRACK: model.crack is not None and not slip.crack_depth(model),
            st.AT_EDGE: is_searched
            and any(x.points[0, 0] < edges[0] or x.points[-1, 0] > edges[1] for x in slips),
            st.HYDROSTATIC: _is_under_sloping_water(model, slip),
            st.BACK_CALCULATED: outcome.back_layer is not None,
        }
    )


def _is_under_sloping_water(model: Model, slip: Slip) -> bool:
    x, y = slip.points.T
    wet = x[model.water_at(x) > y + 0.01]
    if model.parallel_seepage or len(wet) < 2:
        return False
    return bool(np.ptp(model.water_at(wet)) > _SLOPING_WATER * np.ptp(wet))


def _holding(codes: dict[str, bool]) -> tuple[str, ...]:
    return tuple(code for code, holds in codes.items() if holds)

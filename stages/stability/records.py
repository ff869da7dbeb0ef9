"""An outcome read back from its row, and checked against what the row says."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core import statuses as st
from ...core.errors import GakeError
from ...core.stability.model import Circle, Model
from ...core.stability.slices.methods import Method
from ...core.stability.slices.search import Search, critical_slip
from ...core.stability.slices.surfaces import Slip
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import stability as s
from ...gis.fields.sections import CODES
from ...gis.fields.walls import KH
from ...gis.json_files import parse_json
from ...gis.model_files import model_from_json
from ...gis.tables.table import Table
from .analysis import Aims, Outcome

_ROUNDING = 0.005  # the share by which a stored surface may miss its Fs


def recorded_outcome(row: Table) -> Outcome | None:
    """None if the row has none, or if its numbers are no longer those of its model."""
    try:
        return _read(row)
    except (UserError, GakeError):
        return None


def _read(row: Table) -> Outcome | None:
    def number(field: Field) -> float:
        return float(row.numbers(field)[0])

    def document(field: Field) -> Any:
        return parse_json(row.texts(field)[0], field.name)

    stored, key = document(s.MODEL), row.texts(s.METHOD)[0]
    model = model_from_json(stored, s.MODEL.name)
    if not isinstance(model.surface, np.ndarray) or _is_edited(row, model):
        return None
    aims, layer = Aims(number(s.TARGET_FS), number(s.PRESENT_FS)), number(s.BACK_LAYER)
    outcome = Outcome(
        model, key, Slip(number(s.FS), model.surface), aims=aims, is_section=row.crs.isValid()
    )
    # The first release kept too few points of a surface for its slices to be cut again.
    if key.upper() not in Method.__members__ or (
        model.centre is None and stored.get("version") == 1
    ):
        return outcome
    slip, needy = _again(model, key, number(s.FS)), None
    if row.texts(s.NEED_SLIP)[0]:
        deeper = model_from_json({**stored, "surface": document(s.NEED_SLIP)}, s.NEED_SLIP.name)
        needy = _again(deeper, row.texts(s.NEED_METHOD)[0], number(s.NEED_FS))
        if not abs(needy.need(aims.target_fs) - number(s.NEED)) <= 0.1 + _ROUNDING * number(s.NEED):
            return None
    # The crack is an input even where the surfaces do without it.
    model = model_from_json({**stored, "surface": None}, s.MODEL.name)
    outcome = replace(
        outcome,
        circle_fs=number(s.FS_CIRCLE),
        wedge_fs=number(s.FS_WEDGE),
        codes=tuple(row.texts(CODES)[0].split()),
        min_depth=number(s.MIN_DEPTH),
    )
    back_layer = int(layer) - 1 if layer >= 1 else None
    return replace(outcome, model=model, slip=slip, needy=needy, back_layer=back_layer)


def _again(model: Model, key: str, fs: float) -> Slip:
    slip = critical_slip(model, Search(Method.__members__.get(key.upper(), Method.BISHOP)))
    if not abs(slip.fs - fs) <= _ROUNDING * max(fs, 0.2):
        raise GakeError(st.NO_SLIP_SURFACE)
    if model.centre is None:
        return replace(slip, fs=fs)
    radii = np.hypot(*(slip.points - model.centre).T)
    radius = float(radii[0 if slip.sign > 0 else -1])
    xc, yc = model.centre.tolist()
    follows_rock = bool(radii.min() < radius - 0.005)
    return replace(slip, fs=fs, circle=Circle(xc, yc, radius), follows_rock=follows_rock)


def _is_edited(row: Table, model: Model) -> bool:
    """Whether the soil or the earthquake in the row's fields has been typed over."""
    pairs = [(KH, model.kh)]
    if len(model.layers) > 1:
        soil = model.layers[-2]
        pairs += [(s.SOIL_C, soil.c), (s.SOIL_PHI, soil.phi), (s.SOIL_GAMMA, soil.gamma)]
    # By their own names: a section's `phi` and `gamma` are those of its debris.
    pairs = [pair for pair in pairs if pair[0].name in map(str.lower, row.fields)]
    return any(abs(row.numbers(field)[0] - value) > 0.006 for field, value in pairs)

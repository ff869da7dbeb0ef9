"""Stability models as JSON. See docs/stability.md."""

from __future__ import annotations

import difflib
import json
import math
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.stability.model import Circle, Crack, Layer, Load, Model, without_verticals
from ..core.stability.slices.cutting import ON_BOUNDARY
from ..core.stability.slices.surfaces import Slip
from .errors import UserError
from .geometry.line_parts import line_geometries
from .i18n import tr
from .tables.text import to_number

VERSION = 2
MAX_POINTS, MAX_LAYERS, MAX_LOADS, MAX_COORDINATE = 2000, 20, 50, 1e7
_WKB_HEADER = 9  # bytes before the points of a line
_MODEL_KEYS = (
    "version",
    "ground",
    "base_y",
    "layers",
    "water_table",
    "ru",
    "gamma_w",
    "kh",
    "surface",
    "loads",
    "crack",
    "seepage",
)
_LAYER_KEYS = ("c", "phi", "gamma", "top", "gamma_sat", "psi", "e", "nu", "bedrock", "varies")
_SURFACE_KEYS = ("type", "xc", "yc", "r", "points", "centre", "crack")
_DESCRIPTIVE = ("id", "name", "source", "notes", "published", "peer", "units")


class _Record:
    """A JSON object that knows where it is, for error messages."""

    def __init__(self, value: Any, place: str, keys: tuple[str, ...]) -> None:
        self._place = place
        if not isinstance(value, dict):
            raise self.fault("", tr("must be an object in braces"))
        self._values = {key.lower(): each for key, each in value.items() if each is not None}
        for key in self._values.keys() - {*keys, *_DESCRIPTIVE}:
            # A misspelt or unsupported load would otherwise be left out in silence.
            known = difflib.get_close_matches(key, keys, 1) or keys
            raise self.fault(key, tr("is unknown; expected {keys}").format(keys=", ".join(known)))

    def fault(self, key: str, problem: str) -> UserError:
        return UserError(f"{self._place}{key}: {problem}")

    def get(self, key: str) -> Any:
        return self._values.get(key)

    def number(
        self, key: str, lowest: float, highest: float, default: float | None = None
    ) -> float:
        value = to_number(self._values.get(key, default))
        if not lowest <= value <= highest:
            problem = tr("must be a number from {lowest:g} to {highest:g}")
            raise self.fault(key, problem.format(lowest=lowest, highest=highest))
        return value

    def optional(self, key: str, lowest: float, highest: float) -> float | None:
        return self.number(key, lowest, highest) if key in self._values else None

    def flag(self, key: str) -> bool | None:
        value = self._values.get(key)
        if not isinstance(value, (bool, type(None))):
            raise self.fault(key, tr("must be true or false"))
        return value

    def line(self, key: str, spanning: Array | None = None) -> Array:
        points = _rows(self._values.get(key), 2)
        if len(points) < 2:
            raise self.fault(
                key, tr("must be a list of 2 to {limit:,} points [x, y]").format(limit=MAX_POINTS)
            )
        bad = ~(np.abs(points) < MAX_COORDINATE).all(axis=1) | (
            np.append(False, points[1:, 0] < points[:-1, 0])
        )
        if bad.any() or points[0, 0] == points[-1, 0]:
            problem = tr("point {number} is no pair of numbers, or is not right of the one before")
            raise self.fault(key, problem.format(number=int(np.argmax(bad)) + 1))
        if spanning is not None:
            slack = 0.01 * np.ptp(spanning[:, 0])
            if points[0, 0] > spanning[0, 0] + slack or points[-1, 0] < spanning[-1, 0] - slack:
                raise self.fault(key, tr("must run the whole width of the ground"))
        return without_verticals(points)


def model_from_json(document: Any, name: str) -> Model:
    record = _Record(document, f"{name}: ", _MODEL_KEYS)
    if record.number("version", 1, 1e9, VERSION) > VERSION:
        raise UserError(tr("{name} needs a newer version of Gake.").format(name=name))
    ground = record.line("ground")
    width, height = np.ptp(ground, axis=0)
    loads = _loads(record, ground, name)
    # Under a load, level ground can fail too.
    height = max(height, width / 500, 0.1) if loads else height
    if not (0.1 <= height <= 5000 and width <= min(500.001 * height, 50_000)):
        raise record.fault(
            "ground", tr("must be 0.1 to 5,000 m high, and at most 500 times as wide")
        )
    layers = record.get("layers")
    if not isinstance(layers, list) or not 1 <= len(layers) <= MAX_LAYERS:
        raise record.fault(
            "layers", tr("must be a list of 1 to {limit} layers").format(limit=MAX_LAYERS)
        )
    has_water, ru = record.get("water_table") is not None, record.number("ru", 0, 1, 0)
    if has_water and ru:
        raise record.fault("ru", tr("cannot be given together with a water table"))
    lowest, seepage = float(ground[:, 1].min()), record.get("seepage") or "hydrostatic"
    if seepage not in ("hydrostatic", "parallel"):
        raise record.fault("seepage", tr("must be hydrostatic or parallel"))
    surface = _Record(
        record.get("surface") or {"type": "search"}, f"{name}: surface.", _SURFACE_KEYS
    )
    crack = _crack(record.get("crack") or {"depth": 0}, f"{name}: crack.")
    deepest = max(100 * height, width if loads else 0)
    shallowest = 0.1 if np.ptp(ground[:, 1]) < 0.1 else 0
    return Model(
        ground=ground,
        base_y=record.number("base_y", lowest - deepest, lowest - shallowest),
        layers=tuple(
            _layer(each, f"{name}: layers[{n}].", ground, n) for n, each in enumerate(layers)
        ),
        water_table=record.line("water_table", ground) if has_water else None,
        ru=ru,
        gamma_w=record.number("gamma_w", 1, 100, 9.81),
        kh=record.number("kh", 0, 2, 0),
        surface=_surface(surface),
        centre=None if surface.get("centre") is None else _centre(surface),
        loads=loads,
        crack=None if surface.flag("crack") is False else crack,
        parallel_seepage=seepage == "parallel",
    )


def _layer(value: Any, place: str, ground: Array, number: int) -> Layer:
    record = _Record(value, place, _LAYER_KEYS)
    phi, c = record.number("phi", 0, 89), record.number("c", 0, 1e6)
    if not phi and not c:
        raise record.fault("c", tr("and phi cannot both be 0"))
    return Layer(
        c=c,
        phi=phi,
        gamma=record.number("gamma", 0.1, 200),
        top=ground if not number and record.get("top") is None else record.line("top", ground),
        gamma_sat=record.optional("gamma_sat", 0.1, 200),
        psi=record.optional("psi", 0, phi),
        young=record.number("e", 1, 1e9, 1e5),
        poisson=record.number("nu", 0, 0.495, 0.3),
        bedrock=record.flag("bedrock"),
        varies=None if record.get("varies") is None else _strengths(record),
    )


def _strengths(record: _Record) -> Array:
    rows = _rows(record.get("varies"), 3)
    x, c, phi = rows.T
    is_sound = (np.abs(x) < MAX_COORDINATE) & (c >= 0) & (c <= 1e6) & (phi >= 0) & (phi <= 89)
    if not len(rows) or not is_sound.all() or (np.diff(x) < 0).any():
        raise record.fault("varies", tr("must be a list of [x, c, phi], from left to right"))
    return rows


def _centre(record: _Record) -> Array:
    rows = _rows([record.get("centre")], 2)
    if not len(rows) or not (np.abs(rows) < 100 * MAX_COORDINATE).all():
        raise record.fault("centre", tr("must be a point [x, y]"))
    return np.asarray(rows[0])


def _rows(value: Any, size: int) -> Array:
    """None at all unless it is a list of lists of that size."""
    is_list = isinstance(value, list) and len(value) <= MAX_POINTS
    if not is_list or not all(isinstance(row, list) and len(row) == size for row in value):
        value = []
    return np.array([[to_number(each) for each in row] for row in value]).reshape(-1, size)


def _loads(record: _Record, ground: Array, name: str) -> tuple[Load, ...]:
    values, loads = record.get("loads") or [], []
    if not isinstance(values, list) or len(values) > MAX_LOADS:
        raise record.fault("loads", tr("must be a list of at most {limit}").format(limit=MAX_LOADS))
    for number, value in enumerate(values):
        load = _Record(value, f"{name}: loads[{number}].", Load._fields)
        ends = sorted(load.number(key, -MAX_COORDINATE, MAX_COORDINATE) for key in ("x1", "x2"))
        x1, x2 = np.clip(ends, *ground[[0, -1], 0]).tolist()
        if x1 == x2:
            raise load.fault("x1", tr("and x2 must enclose some of the ground"))
        loads.append(Load(x1, x2, load.number("q", 0, 1e6)))
    return tuple(load for load in loads if load.q)


def _crack(value: Any, place: str) -> Crack | None:
    record = _Record(value, place, Crack._fields)
    depth, is_full = record.number("depth", 0, 1000), record.get("water")
    water = depth * is_full if isinstance(is_full, bool) else record.number("water", 0, depth, 0)
    return Crack(depth, water) if depth else None


def _surface(record: _Record) -> Circle | Array | None:
    kind = str(record.get("type") or "").strip().lower()
    if kind == "circle":
        xc, yc = (record.number(key, -MAX_COORDINATE, MAX_COORDINATE) for key in ("xc", "yc"))
        return Circle(xc, yc, record.number("r", 0.01, MAX_COORDINATE))
    if kind not in ("polyline", "search"):
        raise record.fault("type", tr("must be search, circle or polyline"))
    return record.line("points") if kind == "polyline" else None


def model_to_json(model: Model, slip: Slip | None = None) -> str:
    """With `slip` as its given surface."""
    layers = [
        {
            "c": each.c,
            "phi": each.phi,
            "gamma": each.gamma,
            "gamma_sat": each.gamma_sat,
            "psi": each.psi,
            "E": each.young,
            "nu": each.poisson,
            "bedrock": each.bedrock,
            "top": _rounded(each.top),
            "varies": _rounded(each.varies),
        }
        for each in model.layers
    ]
    ground = _rounded(model.ground)
    return _compact(
        {
            "version": VERSION,
            "ground": ground,
            "base_y": min(math.floor(model.base_y * 1e5) / 1e5, *(y for _, y in ground)),
            "layers": layers,
            "water_table": _rounded(model.water_table),
            "ru": model.ru,
            "gamma_w": model.gamma_w,
            "kh": model.kh,
            "seepage": "parallel" if model.parallel_seepage else "hydrostatic",
            "loads": [load._asdict() for load in model.loads],
            "crack": model.crack and model.crack._asdict(),
            "surface": slip and _surface_of(model, slip),
        }
    )


def slip_to_json(model: Model, slip: Slip) -> str:
    """A value for a model's `surface`."""
    return _compact(_surface_of(model, slip))


def simplified(line: Array, tolerance: float) -> Array:
    shape = line_geometries(line[None])[0].simplify(tolerance)
    return np.frombuffer(bytes(shape.asWkb()), float, offset=_WKB_HEADER).reshape(-1, 2).copy()


def _surface_of(model: Model, slip: Slip) -> dict[str, Any]:
    return {
        "type": "polyline",
        "points": _rounded(simplified(slip.points, ON_BOUNDARY / 2)),
        "centre": _rounded(slip.centre),
        "crack": bool(slip.crack_depth(model)),
    }


def _rounded(values: Array | None) -> Any:
    return None if values is None else np.round(values, 5).tolist()


def _compact(document: dict[str, Any]) -> str:
    return json.dumps(document, separators=(",", ":"))

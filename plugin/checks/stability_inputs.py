"""What the stability page keeps for a section. See docs/stability.md."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...core.arrays import Array, dot, unit
from ...core.stability.elements.plasticity import Flow
from ...core.stability.model import Load
from ...core.stability.sketch import Sketch, Stratum
from ...core.stability.slices.design import Unknown
from ...core.stability.slices.methods import Method
from ...core.stability.slices.search import Search
from ...gis.errors import UserError
from ...gis.geometry.frame import Frame
from ...gis.i18n import tr
from ...stages.stability.analysis import Aims, Analysis, by_elements, by_slices, method_key

VERSION = 1
METHODS: dict[str, Method | Flow] = {method_key(each): each for each in (*Method, Flow.AS_GIVEN)}


@dataclass(frozen=True)
class Inputs:
    sketch: Sketch
    aims: Aims = field(default_factory=Aims)
    method: str = "bishop"
    unknown: Unknown = Unknown.COHESION
    min_depth: float = 0.0

    @property
    def has_slices(self) -> bool:
        return isinstance(METHODS[self.method], Method)

    def analysis(self) -> Analysis:
        method = METHODS[self.method]
        if isinstance(method, Flow):
            return by_elements(method, None)
        return by_slices(Search(method, self.min_depth), self.unknown)


def to_record(inputs: Inputs, ends: Array) -> dict[str, Any]:
    """`ends` are those of the section's line, from whose first x is measured."""
    sketch = inputs.sketch
    return {
        "version": VERSION,
        "ends": ends.tolist(),
        **_plain(vars(sketch)),
        "strata": [_plain(vars(each)) for each in sketch.strata],
        "loads": [list(load) for load in sketch.loads],
        **_plain(vars(inputs.aims)),
        "method": inputs.method,
        "solve_for": inputs.unknown.name.lower(),
        "min_depth": inputs.min_depth,
    }


def from_record(record: dict[str, Any], ends: Array, frame: Frame) -> Inputs:
    """What was drawn stays where it is on the ground when the toe or the crest has moved."""
    try:
        if record["version"] > VERSION:
            raise UserError(
                tr("{name} needs a newer version of Gake.").format(name=tr("Slope stability"))
            )
        strata = tuple(Stratum(**_read(each, Stratum)) for each in record["strata"])
        values = _read({**record, "strata": strata, "loads": ()}, Sketch)
        sketch = replace(Sketch(**values), loads=tuple(Load(*each) for each in record["loads"]))
        before, now = frame.to_metres(np.array(record["ends"], float)), frame.to_metres(ends)
        axis = unit(now[1] - now[0])
        start, scale = dot(before[0] - now[0], axis), dot(unit(before[1] - before[0]), axis)
        return Inputs(
            sketch.moved(lambda points: points * [scale, 1] + [start, 0]),
            Aims(**_read(record, Aims)),
            method_key(METHODS[record["method"]]),
            Unknown[record["solve_for"].upper()],
            float(record["min_depth"]),
        )
    except (KeyError, TypeError, ValueError, AttributeError, IndexError):
        raise UserError(
            tr("The saved inputs of this section's stability cannot be read.")
        ) from None


def _plain(values: dict[str, Any]) -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return np.round(value, 3).tolist()
        return None if isinstance(value, float) and np.isnan(value) else value

    return {name: plain(value) for name, value in values.items()}


def _read(record: dict[str, Any], kind: Any) -> dict[str, Any]:
    def read(value: Any) -> Any:
        if isinstance(value, list):
            return np.array(value, float).reshape(-1, 2)
        return (
            value if isinstance(value, (bool, tuple)) else np.nan if value is None else float(value)
        )

    return {name: read(record[name]) for name in kind.__dataclass_fields__}

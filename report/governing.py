"""The sections that the short edition draws and calculates in full. The rule is our choice."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core.arrays import Array
from ..gis.fields import buildings as b
from ..gis.fields import sections as f
from ..gis.fields.walls import AS_BUILT, AS_PLANNED
from ..gis.i18n import tr
from ..gis.tables.table import Table
from ..stages.zones.zoning import section_names
from .tables.calculation import calculation_steps, has_no_red

ALL_UP_TO = 3


def governing(sections: Table, houses: Table | None = None) -> dict[int, list[str]]:
    """The rows of one site, in their order, each with what it governs. A tie adds no section."""
    if len(sections) <= ALL_UP_TO:
        return {row: [] for row in range(len(sections))}
    chosen: dict[int, list[str]] = {}
    for reason, values in _measures(sections, houses):
        if np.isfinite(values).any():
            rows = np.flatnonzero(values >= np.nanmax(values) - 1e-6).tolist()
            row = next((each for each in rows if each in chosen), rows[0])
            chosen.setdefault(row, []).append(reason)
    return dict(sorted(chosen.items()))


def _measures(sections: Table, houses: Table | None) -> Iterator[tuple[str, Array]]:
    if houses is not None:
        margins = np.full(len(sections), np.nan)
        rows = {name: row for row, name in enumerate(section_names(sections).tolist())}
        own = houses.take(houses.texts(f.SITE) == sections.texts(f.SITE)[0])
        for name, margin in zip(own.texts(f.SECTION_NAME), own.numbers(b.MARGIN)):
            if name in rows:
                margins[rows[name]] = np.fmin(margins[rows[name]], margin)
        yield tr("the building deepest in red, or else nearest to it"), -margins
    steps = {s.symbol: np.array(s.column.values, float) for s in calculation_steps(sections)}
    steps = {name: np.where(has_no_red(sections), np.nan, each) for name, each in steps.items()}
    yield tr("the longest reach of red"), steps.get("red_drawn", steps[f.RED.name])
    yield tr("the greatest moving force"), steps["Fmax"]
    yield tr("the highest deposit"), steps["hmax"]
    height, built, planned = (sections.numbers(x) for x in (f.HEIGHT, AS_BUILT[0], AS_PLANNED[0]))
    yield tr("the most height held by existing slope works"), height - built
    held = np.fmin(height, built) - planned
    yield tr("the most height held by planned slope works"), np.where(held > 0.005, held, np.nan)

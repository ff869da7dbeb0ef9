"""The short edition's tables, narrow enough to stand two abreast."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...gis.fields import buildings as b
from ...gis.fields import sections as f
from ...gis.fields.zones import ZONE, zone_label
from ...gis.i18n import tr
from .footnotes import ranges
from .grid import Column, Grid

_ALL_BUILDINGS_UP_TO = 30


def paired_intervals(intervals: Grid) -> Grid:
    """Each force shares a cell with its height."""
    _, first, second, *loads, notes = intervals.columns
    titles = (
        tr("High moving force: Fsm / hsm"),
        tr("Rest: Fsm / hsm"),
        tr("High deposit: Fsa / hsa"),
        tr("Rest: Fsa / hsa"),
    )

    def paired(left: Column, right: Column, between: str) -> list[str]:
        cells = ((left.text(row), right.text(row)) for row in range(len(intervals)))
        return [between.join(pair) if pair != ("—", "—") else "—" for pair in cells]

    columns = [
        Column(title, paired(force, height, " / "), 2)
        for title, force, height in zip(titles, loads[::2], loads[1::2])
    ]
    names = Column(f.SECTION.alias, paired(first, second, "–"), stale=first.stale)
    return Grid(intervals.title, [names, *columns, notes])


def by_text(names: Sequence[str], texts: Sequence[str]) -> list[str]:
    """Each text once, after the sections that have it."""
    owners: dict[str, list[str]] = {}
    for name, text in zip(names, texts):
        if text:
            owners.setdefault(text, []).append(name)
    return [f"{f.SECTION.alias} {ranges(own)}: {text}" for text, own in owners.items()]


def pressing_buildings(buildings: Grid) -> tuple[Grid, list[str]]:
    """Of a long list, those in yellow with nothing else to say are given by number alone."""
    if len(buildings) <= _ALL_BUILDINGS_UP_TO:
        return buildings, []
    texts = {c.title: np.array(c.values, object) for c in buildings.columns}
    plain = texts[ZONE.alias] == zone_label("yellow")
    plain &= (texts[b.CLOSE_CALL.alias] == "") & (texts[f.NOTE.alias] == "")
    return buildings.rows(np.flatnonzero(~plain).tolist()), texts[tr("No.")][plain].tolist()

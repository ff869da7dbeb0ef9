"""Cross-sections that are booked from a centre peg, to the left and to the right."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ....core.arrays import Array
from ....core.progress import Log
from ....gis.errors import UserError
from ....gis.i18n import tr
from ....gis.tables.rows import filled_down, spelling
from ....gis.tables.table import Table, objects
from ....gis.tables.text import as_text, header_key
from .distances import added_up, is_stepwise

_HEADER = re.compile(r"左右(区分|別|の別)?|左/右|l/?r|left/?right|side")
_SIDES = {
    -1: r"(?:左[側岸]?|left|lt|l)",
    0: r"(?:中心[杭点線]?|中央?|センター?|cent(?:er|re)|c[./]?l\.?|c|℄)",
    1: r"(?:右[側岸]?|right|rt|r)",
}
_NUMBER = r"[-.]?(?P<far>\d[\d.]*m?)?"


def split_sides(points: Table, along: str) -> tuple[Table, Array]:
    """Distances such as L3.5 and 12右 as plain numbers, and the side of each, or NaN."""
    sides, cells = np.full(len(points), np.nan), list(points.columns[along])
    for row, cell in enumerate(cells):
        text = spelling(cell) if isinstance(cell, str) else ""
        for side, word in _SIDES.items():
            match = re.fullmatch(word + _NUMBER, text) or re.fullmatch(_NUMBER[5:] + word, text)
            if match and (match["far"] or not side):
                sides[row], cells[row] = side, match["far"] or "0"
    if np.isnan(sides).all():
        return points, sides
    return replace(points, columns={**points.columns, along: objects(cells)}), sides


def from_the_left(
    points: Table, along: str, members: list[Array], values: Array, own: Array, log: Log
) -> list[Array]:
    """Each section's (distance, height), with the left negative. `own` is of `split_sides`."""
    columns = {
        header: objects([as_text(cell) for cell in points.values(header)])
        for header, field in points.fields.items()
        if header != along and not field.isNumeric()
    }
    sections, used = [], set()
    for rows in members:
        rows = rows[~np.isnan(values[rows]).all(axis=1)]
        section = values[rows]
        found = {along: np.where(section[:, 0] == 0, 0, own[rows])}
        found |= {each: _sides(points, each, texts[rows]) for each, texts in columns.items()}
        far = np.nan_to_num(section[:, 0]) if is_stepwise(along) else section[:, 0]
        told = next((header for header, sides in found.items() if _is_unsigned(far, sides)), None)
        if is_stepwise(along):
            section = added_up(section, None if told is None else found[told])
            if told is None and any(map(_turns_back, found.values())):
                section[:, 0] = np.nan
        if told is not None:
            section = _unfolded(section, found[told])
            used.add(told)
        sections.append(section)
    if is_stepwise(along):
        message = tr(
            "{name}: {column} was added up, as distances from point to point. A section to both "
            "sides needs a column 左右, and its centre on its first row."
        )
        is_lost = any(np.isnan(each[:, 0]).any() for each in sections)
        (log.warn if is_lost else log.say)(message.format(name=points.name, column=along))
    if used:
        message = tr("{name}: distances count from the centre, to the side that {column} gives.")
        log.say(message.format(name=points.name, column=", ".join(sorted(used))))
    return sections


def _sides(points: Table, header: str, texts: Array) -> Array:
    """NaN throughout unless the column tells sides: by words, or by names such as L1 and R1."""

    def side_of(text: str) -> float:
        if text in ("", "-", "―", "ー"):
            return 0
        fits = (n for n, word in _SIDES.items() if re.fullmatch(word + _NUMBER, spelling(text)))
        return next(fits, np.nan)

    texts = filled_down(texts)
    side = {text: side_of(text) for text in set(texts)}
    sides = np.array([side[text] for text in texts], float)
    if np.isnan(sides).any() and len(side) > 1 and _HEADER.fullmatch(header_key(header)):
        message = tr(
            "{name}: “{value}” in {column} is no side. Write 左, 中心 or 右; or remove the column "
            "and make the distances to the left negative."
        )
        value = texts[np.isnan(sides)][0]
        raise UserError(message.format(name=points.name, value=value, column=header))
    return sides


def _is_unsigned(distance: Array, sides: Array) -> bool:
    """Not if the distances have signs already, or count from one end."""
    if np.isnan(sides).any() or len(set(sides)) < 2 or not (sides < 0).any():
        return False
    return bool((distance >= 0).all() and not distance[sides == 0].any())


def _turns_back(sides: Array) -> bool:
    turns = np.diff(sides[~np.isnan(sides)])
    return bool((turns < 0).any() and (turns > 0).any() and (sides < 0).any())


def _unfolded(section: Array, sides: Array) -> Array:
    """Either side may be booked from the centre outwards, or inwards."""
    left, right = (
        each[::-1] if len(each) and each[0, 0] > each[-1, 0] else each
        for each in (section[sides < 0], section[sides > 0])
    )
    return np.vstack([left[::-1] * [-1, 1], section[sides == 0], right])

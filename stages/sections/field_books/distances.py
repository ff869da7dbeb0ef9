"""Which column of a field book holds the distances, and whether they run from point to point."""

from __future__ import annotations

import re

import numpy as np

from ....core.arrays import Array
from ....gis.errors import UserError
from ....gis.fields.profiles import ALONG
from ....gis.i18n import tr
from ....gis.tables.headers import matching_headers
from ....gis.tables.rows import spelling
from ....gis.tables.table import Table
from ....gis.tables.text import header_key

# These are looked for in brackets too, as in 距離(区間).
_STEP = re.compile(r"単距離|区間|点間|interval|increment")
_RUNNING = re.compile(r"追加|累[加計積]|逓加|cumulative|chainage")
_SLANT = re.compile(r"斜距離|斜長|法長|slope_?(dist|length)")
_OTHER_NAMES = re.compile(
    r"(水平)?(単|区間|点間|累[計積]|逓加|追加)(水平)?距離|区間長|離れ|中心(から|より)の(距離|離れ)"
)
_ROUNDING = 0.02  # m


def distance_column(points: Table) -> str:
    """A book may have the steps, their running sum, and the station of the whole section."""
    found = matching_headers(list(points.fields), ALONG)
    if ALONG.name in found:
        return ALONG.name
    found += [h for h in points.fields if h not in found and _OTHER_NAMES.fullmatch(header_key(h))]
    found = found or [header for header in points.fields if header_key(header) == "station"]
    slant = [header for header in points.fields if _SLANT.search(spelling(header))]
    level = [
        h for h in found if h not in slant and not any(_sums_slant(points, h, s) for s in slant)
    ]
    if slant and not level:
        message = tr("{name}: {column} is measured up the slope. Give horizontal distances.")
        raise UserError(message.format(name=points.name, column=(found or slant)[0]))
    found = [header for header in level if _varies(points, header)] or level
    found = [header for header in found if not is_stepwise(header)] or found
    sums = [h for h in found if all(h == o or _adds_up(points, h, o) for o in found)]
    return points.only(sums[:1] or found, ALONG) or points.require(ALONG)


def is_stepwise(header: str) -> bool:
    return bool(_STEP.search(spelling(header))) and not _RUNNING.search(spelling(header))


def added_up(section: Array, sides: Array | None) -> Array:
    """Steps as distances from the first point; with `sides`, outwards from a centre that is first.

    They are NaN where a book may have been kept in either direction.
    """
    steps, z = section.T.copy()
    if len(steps) and np.isnan(steps[-1]) and steps[0] > 0:  # each is to the next point
        steps = np.roll(steps, 1)
    steps[:1][np.isnan(steps[:1])] = 0
    if sides is None:
        starts_again = ((steps[2:] == 0) & (z[2:] == z[:1])).any()
        steps = np.cumsum(steps) + (np.nan if starts_again or (steps < 0).any() else 0)
    else:
        for side in (-1, 1):
            steps[sides == side] = np.cumsum(steps[sides == side]) + (np.nan if sides[0] else 0)
    return np.column_stack([steps, z])


def _varies(points: Table, header: str) -> bool:
    """From point to point, unlike a section's station. Steps and texts such as L3 may do either."""
    values = points.in_unit(header, ALONG, strict=False)
    if is_stepwise(header) or np.isinf(values).any():
        return True
    return bool(2 * np.count_nonzero(np.diff(values[np.isfinite(values)])) >= len(values) - 1)


def _excess(points: Table, total: str, part: str) -> Array:
    """Of each row's `part` over the growth of `total`."""
    sums, steps = (points.in_unit(header, ALONG, strict=False) for header in (total, part))
    return np.abs(steps[1:]) - np.abs(np.diff(np.where(np.isfinite(sums), sums, np.nan)))


def _adds_up(points: Table, total: str, part: str) -> bool:
    """On most rows, since each section starts afresh."""
    fits = np.abs(_excess(points, total, part)) < _ROUNDING
    return bool(3 * fits.sum() > 2 * len(fits))


def _sums_slant(points: Table, total: str, slant: str) -> bool:
    """On level ground a horizontal distance does too, so one steeper step clears it."""
    return _adds_up(points, total, slant) and not (_excess(points, total, slant) > _ROUNDING).any()

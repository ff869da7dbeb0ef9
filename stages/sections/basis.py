"""Whether a result that was computed from sections still holds. See docs/formats.md.

Zones, saved checks and ticks keep a digest of their sections' lines and figures, and a check's rows
keep those themselves. Such a result holds while they are unchanged, and none of its sections has
to be measured again.
"""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem as Crs

from ...core import statuses as st
from ...core.arrays import Array
from ...core.debris import CONSTANTS
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z
from ...gis.fields.walls import BESIDE, BESIDE_END, WORKS
from ...gis.tables.notes import rows_having
from ...gis.tables.soils import has_level_deposit
from ...gis.tables.stamps import ROUNDING, digests, is_digest, read_stamps
from ...gis.tables.table import Table

# What each kind of result depends on, beside the lines.
_OF_ZONES = (f.RED, f.RED_TOP, f.YELLOW, f.WALL, f.CUT)
_OF_CHECKS = (f.HEIGHT, f.ANGLE, f.TOE_Z, f.CUT, GROUND_Z, *(DECLARED[name] for name in CONSTANTS))
# A check's rows may have constants of their own, but their reaches show a change of soil.
_ON_CHECK_ROWS = (f.HEIGHT, f.ANGLE, f.MOVING, f.DEPOSIT)


def is_void(sections: Table) -> Array:
    """Nothing that was computed from these rows holds."""
    return rows_having(sections, st.Action.MEASURE_AGAIN)


def zone_stamps(sections: Table, sites: Sequence[Array]) -> Array:
    texts, cover = sections.texts(f.STAMP), _figures(sections, (*BESIDE, *BESIDE_END))
    # Only for a level deposit or a wall, so that the stamps of earlier releases still hold.
    texts = np.where(has_level_deposit(sections), texts + "|level", texts)
    for row in np.flatnonzero(np.isfinite(cover).any(axis=1)):
        texts[row] += str(cover[row].astype("<f4").tolist())
    texts = texts + sections.texts(WORKS)
    return digests(texts.tolist(), _figures(sections, _OF_ZONES), sites)


def check_stamp(sections: Table, walls: Table | None = None) -> str:
    """Of one section, or with `walls` of a whole site."""
    lines, names = _lines_and_names(sections, walls)
    figures = np.round(_figures(sections, _OF_CHECKS), 4).reshape(1, -1)
    return str(digests(["|".join(lines + names)], figures, [np.arange(1)])[0])


def check_holds(stamp: str, sections: Table, walls: Table | None = None) -> bool:
    now = check_stamp if is_digest(stamp) else _format_2_stamp
    return stamp == now(sections, walls) and not is_void(sections).any()


def outdated_rows(checks: Table, sections: Table) -> Array:
    """The rows of a check whose section is among these, and is no longer as the row records it."""
    then, now, void = _recorded(checks), _recorded(sections), is_void(sections)
    slopes = defaultdict(list)
    for row, key in enumerate(_keys(sections)):
        slopes[key].append(row)

    def has_changed(key: tuple[str, str], row: Array) -> bool:
        rows = slopes[key]
        return bool(rows and (void[rows] | (np.abs(now[rows] - row) > ROUNDING).any(axis=1)).all())

    return np.array([has_changed(*each) for each in zip(_keys(checks), then)], bool)


def _figures(table: Table, wanted: Sequence[Field]) -> Array:
    return np.column_stack([table.numbers(field) for field in wanted])


def _recorded(table: Table) -> Array:
    """NaN where a row does not say. Degrees are scaled to about metres."""
    stamps = read_stamps(table)
    is_degrees = {name: Crs(name).isGeographic() for name in set(stamps.crs.tolist())}
    scale = np.array([1e5 if is_degrees[name] else 1.0 for name in stamps.crs])
    ends = stamps.ends.reshape(-1, 4) * scale[:, None]
    return np.column_stack([ends, _figures(table, _ON_CHECK_ROWS)])


def _keys(table: Table) -> list[tuple[str, str]]:
    numbers = table.texts(f.SECTION)
    return list(zip(table.texts(f.SITE), np.where(numbers == "", table.texts(f.LINE_NO), numbers)))


def _lines_and_names(sections: Table, walls: Table | None) -> tuple[list[str], list[str]]:
    """To a millimetre, so that measuring again on the same ground changes nothing."""
    digits = 8 if sections.crs.isGeographic() else 3
    shapes = [*(sections.geometries or []), *((walls and walls.geometries) or [])]
    names = [] if walls is None else [*sections.texts(f.SECTION), *sections.texts(f.SECTION_NAME)]
    names += [f"level {row}" for row in np.flatnonzero(has_level_deposit(sections))]
    return [shape.asWkt(digits) for shape in shapes], names


def _format_2_stamp(sections: Table, walls: Table | None) -> str:
    lines, names = _lines_and_names(sections, walls)
    figures = np.round(_figures(sections, _OF_CHECKS).T, 4) + 0.0
    parts = [*lines, str(figures.tolist()), *names]
    return hashlib.sha256("|".join(parts).encode()).hexdigest()[:16]

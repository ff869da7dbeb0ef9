"""Test points, with their layers, from cone penetration logs."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ...core import progress
from ...core import statuses as st
from ...core.arrays import Array, groups
from ...core.stability.cone import ND_PER_N, Log, read_log, young_from_nd
from ...gis.errors import UserError
from ...gis.fields import cones as c
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.i18n import tr
from ...gis.tables.notes import status_columns
from ...gis.tables.rows import filled_down, spelling, warn_of_unreadable, without_summaries
from ...gis.tables.table import Table, objects
from ...gis.tables.text import UNREADABLE, header_key, to_number

# In m, and well beyond what a cone that is driven by hand can do.
_DEEPEST, _LONGEST_STEP = 30.0, 5.0
_SINKS = re.compile(r"自沈|自重|selfweight|sinks?|sank|wo[rh]")
_REFUSES = re.compile(
    r"(貫入|打撃)不[能可]|反発(?!音?[はも]?(な[しい]|無|せず|しない))|(?<!no)refusal"
)
_BELOW = re.compile(r"^[<≤≦]|以下|未満|[>≥≧]$")
_DEPTH = re.compile(r"(?:g\.?l\.?)?(?:-?[\d.]+(?:c?m)?[~〜])?(.+)")
_NAMING = re.compile(r"(試験|調査|測定)?(試験|調査|地点|測点|位置|箇所|孔)(名称?|番号?|no\.?)?")
_BOUND = re.compile(r"[<>≤≥≦≧=]*([\d.]+)回?(以上|超え?|以下|未満|[+<>≤≥≦≧~〜]|ormore)?")
_SHORT_DRIVE = re.compile(r"([\d.]+)回?/([\d.]+)(cm)?")


def blow_count(text: str) -> float:
    """Nd as it is written in the field. A bound counts as its number, but “under 50” is no rock.

    >>> [blow_count(text) for text in ("自沈", "50以上", "＞５０", "50/4", "貫入不能", "x")]
    [0.0, 50.0, 50.0, 125.0, inf, -inf]
    """
    text = re.sub(r"\s|(?<=[a-z])-", "", unicodedata.normalize("NFKC", text).casefold())
    if _REFUSES.search(text):
        return math.inf
    if _SINKS.search(text):
        return 0.0
    if (drive := _SHORT_DRIVE.fullmatch(text)) and to_number(drive[1]) >= 0:
        blows, driven = map(to_number, drive.groups()[:2])
        return (
            blows * 10 / driven if driven > 0 else math.inf if driven == 0 < blows else UNREADABLE
        )
    count = to_number(bound[1]) if (bound := _BOUND.fullmatch(text)) else UNREADABLE
    return math.nextafter(count, 0) if count > 0 and _BELOW.search(text) else count


def cone_depths(
    logs: Table,
    points: Table | None,
    name_field: str,
    rock: float,
    loose: float,
    told: progress.Log,
) -> Table:
    """One row per log: on its point in `points` if given, otherwise where its readings are."""
    logs = without_summaries(logs, told, statistics=True)
    depth, blows = _depths(logs), logs.required_numbers(c.BLOWS).copy()
    worded = blows == UNREADABLE
    blows[worded] = [blow_count(text) for text in logs.texts(c.BLOWS)[worded]]
    for field, values in ((s.DEPTH, depth), (c.BLOWS, blows)):
        warn_of_unreadable(logs, logs.require(field), values, told)
    naming = logs.find(c.POINT, name_field) or ("" if logs.geometries else _naming_column(logs))
    names = logs.texts(c.POINT, naming)
    if not naming and logs.geometries:
        names = np.array([shape.asWkt(6) for shape in logs.geometries], object)
    else:
        names = filled_down(names)
    if not naming and not logs.geometries and _starts_again(depth):
        message = tr(
            "{name} holds several logs: its depths start again. Choose the field that names them."
        )
        raise UserError(message.format(name=logs.name))
    members = groups(np.unique(names.astype(str), return_inverse=True)[1])
    members = sorted(members, key=lambda rows: rows[0])
    first = np.array([rows.min() for rows in members], np.intp)
    read = [_read(depth[rows], blows[rows], rock, loose) for rows in members]
    faulty = np.array([log is None for log in read], bool)
    too_deep = ~faulty & np.array(
        [_is_too_deep(depth[rows], blows[rows]) for rows in members], bool
    )
    read = [None if is_out else log for log, is_out in zip(read, too_deep)]
    found = np.array([log or [np.nan] * len(Log._fields) for log in read], float)
    bedrock, upper, tested, mean, upper_mean, uneven = found.reshape(-1, len(Log._fields)).T
    remarks = {st.INVALID_LOG: faulty, st.INVALID_LOG_DEPTH: too_deep}
    remarks[st.NOT_REACHED] = ~faulty & ~too_deep & np.isnan(bedrock)
    table = logs.without(c.BLOWS, s.DEPTH).as_given().take(first)
    if points is not None:
        table, remarks[st.INVALID_NO_POINT] = _placed(table, names[first], points)
    remarks[st.UNEVEN] = uneven == 1
    return table.with_columns(
        {
            s.DEPTH: bedrock,
            c.TESTED: tested,
            c.UPPER_DEPTH: upper,
            c.SOIL_BLOWS: mean,
            c.UPPER_BLOWS: upper_mean,
            c.N_VALUE: mean / ND_PER_N,
            s.SOIL_E: young_from_nd(mean),
            **status_columns(remarks, len(table)),
        }
    )


def _depths(logs: Table) -> Array:
    """Also from GL−0.5; and from 0.4～0.5, whose reading is taken at its foot."""
    header = logs.require(s.DEPTH)
    depth = logs.in_unit(header, s.DEPTH)
    if (depth == UNREADABLE).any():
        cells = [_DEPTH.fullmatch(spelling(text)) for text in logs.texts(s.DEPTH)]
        plain = {header: objects([cell and cell[1] for cell in cells])}
        depth = replace(logs, columns={**logs.columns, **plain}).in_unit(header, s.DEPTH)
    return depth if (depth > 0).any() else np.where(np.isfinite(depth), np.abs(depth), depth)


def _naming_column(logs: Table) -> str:
    """Of several, the one that tells most logs apart."""
    found = [header for header in logs.fields if _NAMING.fullmatch(header_key(header))]
    counts = {header: len(set(filled_down(logs.texts(c.POINT, header)))) for header in found}
    return max((h for h in found if 2 * counts[h] <= len(logs)), key=counts.__getitem__, default="")


def _starts_again(depth: Array) -> bool:
    """Unlike rows that are merely out of order, each log runs down for three readings or more."""
    depth = depth[np.isfinite(depth)]
    restarts = np.flatnonzero(np.diff(depth) < 0)
    return bool(len(restarts) and np.diff([-1, *restarts, len(depth) - 1]).min() > 2)


def _read(depth: Array, blows: Array, rock: float, loose: float) -> Log | None:
    """A printed form lists depths beyond the last reading, and the surface, without an Nd."""
    last = depth[~np.isnan(blows)].max(initial=0)
    unused = np.isnan(blows) & (np.isnan(depth) | (depth == 0) | (depth > last))
    order = np.flatnonzero(~unused)[np.argsort(depth[~unused], kind="stable")]
    depth, blows = depth[order], blows[order]
    if not len(depth) or not ((depth >= 0) & (blows >= 0)).all() or not np.diff(depth).all():
        return None
    return read_log(depth, blows, rock, loose)


def _is_too_deep(depth: Array, blows: Array) -> bool:
    """As depths in centimetres are, or elevations."""
    read = np.sort(depth[np.isfinite(depth) & ~np.isnan(blows)])
    return bool((read > _DEEPEST).any() or (np.diff(read, prepend=0) > _LONGEST_STEP).any())


def _placed(table: Table, names: Array, points: Table) -> tuple[Table, Array]:
    """On the points of the same names, with the strengths that those have; and which have none."""
    own = points.texts(c.POINT, points.require(c.POINT))
    row_of = {header_key(name): row for row, name in enumerate(own)} | {
        name: row for row, name in enumerate(own)
    }
    rows = np.array([row_of.get(name, row_of.get(header_key(name), -1)) for name in names], np.intp)
    shapes = [*(points.geometries or [QgsGeometry()] * len(points)), QgsGeometry()]
    table = table.with_geometries([shapes[row] for row in rows], points.wkb_type, points.crs)
    tested = (f.PHI, s.COHESION, s.WATER, c.UPPER_C, c.UPPER_PHI)
    carried = [field for field in tested if points.find(field) and not table.find(field)]
    values = {field: np.append(points.numbers(field), np.nan)[rows] for field in carried}
    return table.with_columns(values), rows < 0

"""Surveyed cross-sections: from a table of points to sections, and kept as text on their rows."""

from __future__ import annotations

import re

import numpy as np

from ...core.arrays import Array, dot, groups, length, unit
from ...core.progress import Log
from ...core.terrain.lines import Lines
from ...core.terrain.surveyed import in_order
from ...gis.errors import UserError
from ...gis.fields import profiles as d
from ...gis.fields import sections as f
from ...gis.geometry.frame import Frame
from ...gis.i18n import tr
from ...gis.importing.tile import is_height
from ...gis.tables.rows import filled_down, warn_of_unreadable, without_summaries
from ...gis.tables.stamps import read_stamps
from ...gis.tables.table import Table, objects
from ...gis.tables.text import UNREADABLE, header_key
from .field_books.distances import distance_column, is_stepwise
from .field_books.sides import from_the_left, split_sides
from .freshness import stamped_ends

WANTED = [(field, "") for field in (d.ALONG, d.LEVEL, f.HEIGHT, f.SECTION, f.SECTION_NAME)]
# Headers that may name the section, or else each point.
_NAMES = re.compile(
    r"name|id|no\.?|line|profile|station|名称|(横断)?(横断|測点|[測側]線|断面)(名称?|番号|no\.?)?"
)
_WIDEST_SPACING = 90.0  # m between most points; a survey's 1 m is 100 in centimetres
_ASIDE = 1.0  # m that a line may stray from its profile


def profile_text(points: Array) -> str:
    """The final semicolon shows that a shapefile has not cut it short."""
    return ",".join(f"{x:.10g} {z:.10g}" for x, z in np.round(points, 3).tolist()) + ";"


def stored_profile(table: Table, row: int) -> Array | None:
    """A measured row's cross-section, (n, 2): distance from the toe to the crest, and height."""
    name = table.find(f.PROFILE)
    return None if name is None else read_profile(table.columns[name][row])


def has_profile(table: Table) -> Array:
    return np.array([text.endswith(";") for text in table.texts(f.PROFILE).tolist()], bool)


def read_profile(text: object) -> Array | None:
    if not isinstance(text, str) or not text.endswith(";"):
        return None
    try:
        return in_order(np.array(text[:-1].replace(",", " ").split(), float).reshape(-1, 2))
    except ValueError:
        return None


def profiles_along(table: Table, lines: Lines, frame: Frame) -> list[Array | None]:
    """Each row's own profile, with distances along its line as that now lies."""
    profiles = [read_profile(text) for text in table.texts(f.PROFILE).tolist()]
    if all(each is None for each in profiles):
        return profiles
    before = frame.to_metres(stamped_ends(table, read_stamps(table), frame.context))
    axis = unit(before[:, 1] - before[:, 0])[:, None]
    offsets = np.stack([lines.start, lines.end], axis=1) - before[:, :1]
    along = dot(offsets, axis)
    aside = length(offsets - along[..., None] * axis).max(axis=1)
    for row, profile in enumerate(profiles):
        if profile is not None and np.isfinite(aside[row]):
            profiles[row] = measured_from(profile, *along[row]) if aside[row] <= _ASIDE else None
    return profiles


def vertex_profile(xyz: Array, frame: Frame) -> Array | None:
    """That of a surveyed 3D polyline. Two points, or heights that are all one, make none."""
    if len(xyz) < 3 or not np.ptp(xyz[:, 2]) > 0:
        return None
    steps = length(np.diff(frame.to_metres(xyz[:, :2]), axis=0))
    return in_order(np.column_stack([np.append(0, np.cumsum(steps)), xyz[:, 2]]))


def measured_from(profile: Array, start: float, towards: float) -> Array:
    sign = 1 if towards >= start else -1
    return np.asarray((profile - [start, 0]) * [sign, 1])[::sign]


def sections_of_points(points: Table, log: Log) -> Table:
    """A row for each section, with its profile and the columns that do not vary along it."""
    points = without_summaries(points, log, statistics=True)
    along, level = distance_column(points), points.find(d.LEVEL)
    if level is None and points.find(f.ANGLE) is not None:
        message = tr("{name} lists slopes with H and θu. Run “Notice 332 forces” on it instead.")
        raise UserError(message.format(name=points.name))
    if level is None and is_stepwise(along):
        message = tr(
            "{name}: {column} runs from point to point, and so may the heights. Give each point's "
            "elevation in a column 地盤高."
        )
        raise UserError(message.format(name=points.name, column=along))
    level = level or points.find(f.HEIGHT) or points.require(d.LEVEL)
    points, sides = split_sides(points, along)
    values = np.column_stack([points.in_unit(along, d.ALONG), points.in_unit(level, d.LEVEL)])
    values[~np.isnan(values[:, 1]) & ~is_height(values[:, 1]), 1] = UNREADABLE
    for header, column in zip((along, level), values.T):
        warn_of_unreadable(points, header, column, log)
    naming = points.find(f.SECTION) or points.find(f.SECTION_NAME) or _naming_column(points)
    names = filled_down(points.texts(f.SECTION, naming or ""))
    sites = filled_down(points.texts(f.SITE))
    numbers: dict[tuple[str, str], int] = {}
    members = groups(
        np.array([numbers.setdefault(k, len(numbers)) for k in zip(sites, names)], int)
    )
    first = np.array([rows.min() for rows in members], np.intp)
    columns = {}
    for header in [header for header in points.fields if header not in (along, level)]:
        cells = points.values(header)
        distinct = [
            {str(cells[r]): cells[r] for r in rows if cells[r] is not None} for rows in members
        ]
        if all(len(each) < 2 for each in distinct):
            columns[header] = objects([next(iter(each.values()), None) for each in distinct])
    fields = {header: points.fields[header] for header in columns}
    table = Table(np.arange(len(first)), fields, columns, name=points.name)
    if points.geometries:
        lines = [points.geometries[row] for row in first]
        table = table.with_geometries(lines, points.wkb_type, points.crs)
    if points.find(f.SITE) is not None and (sites[first] != table.texts(f.SITE)).any():
        table = table.with_columns({f.SITE: sites[first]})
    if naming and naming not in (points.find(f.SECTION), points.find(f.SECTION_NAME)):
        table = table.with_columns({f.SECTION_NAME: names[first]})
    surveyed = from_the_left(points, along, [np.sort(rows) for rows in members], values, sides, log)
    if shuffled := [
        name or "—" for name, each in zip(names[first], surveyed) if _is_shuffled(each)
    ]:
        message = tr(
            "{name}: the points of {sections} were sorted by distance. If their distances count to "
            "both sides of a centre, add a column 左右, or make those to the left negative."
        )
        log.warn(message.format(name=points.name, sections=", ".join(shuffled[:20])))
    if odd := [name or "—" for name, each in zip(names[first], surveyed) if _is_too_large(each)]:
        message = tr(
            "{name}: the points of {sections} lie too far apart for a survey in metres. State the "
            "unit in the header, as in 距離(cm)."
        )
        log.warn(message.format(name=points.name, sections=", ".join(odd[:20])))
    texts = [profile_text(each[:1] if _is_too_large(each) else each) for each in surveyed]
    return table.with_columns({f.PROFILE: texts}).without(f.STAMP)


def with_profiles(lines: Table, sections: Table) -> tuple[Table, list[str]]:
    """Each line with the profile of its name, and the names of the profiles that found no line."""
    by_site = lines.find(f.SITE) is not None and sections.find(f.SITE) is not None

    def keys(table: Table) -> list[list[tuple[str, str]]]:
        sites = table.texts(f.SITE) if by_site else [""] * len(table)
        others = [each for each in table.fields if each != f.PROFILE.name]
        naming = next((each for each in others if _NAMES.fullmatch(header_key(each))), "")
        names = table.texts(f.SECTION_NAME), table.texts(f.SECTION), table.texts(f.SECTION, naming)
        return [[(site, header_key(n)) for n in row if n] for site, *row in zip(sites, *names)]

    number_of: dict[tuple[str, str], int] = {}
    for number, own in enumerate(keys(sections)):
        if own and number_of.setdefault(own[0], number) != number:
            message = tr("Two cross-sections are named {name}. Give the lines a field site.")
            raise UserError(message.format(name=own[0][1]))
    found = [next((number_of[k] for k in own if k in number_of), -1) for own in keys(lines)]
    if len(lines) == len(sections) == 1 and not (keys(lines)[0] and number_of):
        found = [0]
    matched = np.array(found, np.intp) >= 0
    texts = np.where(
        matched, np.append(sections.texts(f.PROFILE), "")[found], lines.texts(f.PROFILE)
    )
    # The new distances count from the line's first vertex, wherever it was measured before.
    stamps = np.where(matched, "", lines.texts(f.STAMP))
    names = [own[0][1] if own else str(n + 1) for n, own in enumerate(keys(sections))]
    unplaced = [name for number, name in enumerate(names) if number not in found]
    return lines.with_columns({f.PROFILE: texts, f.STAMP: stamps}), unplaced


def _naming_column(points: Table) -> str | None:
    for header in points.fields:
        if _NAMES.fullmatch(header_key(header)):
            names = filled_down(points.texts(f.SECTION, header)).tolist()
            if 2 * len(set(names)) <= len(names):
                return header
    return None


def _is_too_large(points: Array) -> bool:
    """As centimetres or millimetres are, when they are read as metres."""
    if len(points) < 3 or not np.isfinite(points).all():
        return False
    return bool(np.median(np.diff(np.sort(points[:, 0]))) > _WIDEST_SPACING)


def _is_shuffled(points: Array) -> bool:
    if in_order(points) is None:
        return False
    steps = np.diff(points[:, 0])
    return bool(steps.min() < 0 < steps.max())

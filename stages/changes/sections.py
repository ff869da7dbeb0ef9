"""One site's stored sections, measured on other ground and compared with what they were."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array, dot, length, unit
from ...core.notice import YELLOW_MOST, is_steep
from ...gis.fields import changes as c
from ...gis.fields import sections as f
from ...gis.geometry.line_parts import line_geometries
from ...gis.tables.notes import add_remarks, remarks_in, rows_having
from ...gis.tables.table import Table, stack
from ..sections.forces import FROM_FORCES
from ..sections.profiles import has_profile
from ..sections.remeasuring import Measurer, sources_of, unmeasured, with_ends
from .ground import Grounds, joint_errors, lengthened

_BESIDE = 5.0  # m past a section's ends, within which a change of the ground is its own
_SEARCHED = 30.0  # m past them, within which a slope that has moved or is new is looked for
_CUT_SHORT = (st.GOES_ON_ABOVE, st.SLOPE_LEFT_OUT)


class SiteChanges(NamedTuple):
    """`after` would replace the site. `beyond_error` has its rows only where a line has changed."""

    compared: Table
    after: Table
    beyond_error: Table


def site_changes(stored: Table, grounds: Grounds) -> SiteChanges:
    stored = stored.renumbered()
    line, is_placed = _line_numbers(stored), np.isfinite(grounds.ends(stored)).all(axis=(1, 2))
    is_known, moved, is_covered = np.zeros((3, len(stored)), bool)
    if is_placed.any():
        is_covered[is_placed] = grounds.covers(stored.take(np.flatnonzero(is_placed)))
    is_covered &= ~np.isin(line, line[~is_covered])
    found = stored.take(np.arange(0))
    if len(rows := np.flatnonzero(is_covered)):
        own = stored.take(rows).renumbered()
        is_known[rows] = grounds.knows_earlier(own)
        found, moved[rows] = _measured(own, line[rows], is_known[rows], grounds)
        found = replace(found, origin=rows[found.origin])
    is_judged = np.isin(line, line[found.origin])
    is_judged &= ~np.isin(line, line[found.origin[_has_failed(found, stored)]])
    found = found.take(is_judged[found.origin])
    # Without the earlier DEM, the signs are a slope that is lost, has other ends or goes on.
    then = stored.take(found.origin)
    has_signs = _is_steep(then) & ~_is_steep(found)
    has_signs |= np.abs(_relief(found) - _relief(then)) > joint_errors(then, grounds.dem)[1]
    was_cut, is_cut = remarks_in(then, *_CUT_SHORT), remarks_in(found, *_CUT_SHORT)
    has_signs |= np.any([is_cut[code] & ~was_cut[code] for code in _CUT_SHORT], axis=0)
    is_misfit = (moved[found.origin] | (has_signs & ~is_known[found.origin])) & _has_kept(found)
    found = add_remarks(found, {st.KEPT_MISFIT: is_misfit})

    old, new = _pairs(stored, found, line, np.flatnonzero(is_judged), grounds)
    compared = _compared(stored, found.take(new), old, moved, is_known, grounds)
    is_unseen = np.zeros(len(stored), bool)
    if len(rows := np.flatnonzero(is_known)):
        is_unseen[rows] = _moved_unseen(stored.take(rows), moved[rows], grounds)
    is_unseen = is_unseen[compared.origin]
    is_quiet = np.isin(compared.texts(c.OUTCOME), [c.SAME, c.WITHIN_ERROR])
    outcomes = np.where(is_unseen & is_quiet, c.GROUND, compared.texts(c.OUTCOME))
    compared = add_remarks(compared, {st.MOVED_NEARBY: is_unseen})
    compared = compared.with_columns({c.OUTCOME: outcomes})
    left = stored.take(~is_judged)
    unjudged = _with_earlier(left, left).blanked(np.ones(len(left), bool), f.HEIGHT, f.ANGLE, f.RED)
    unjudged = add_remarks(unjudged, {st.NOT_COVERED: np.ones(len(left), bool)})
    unjudged = unjudged.with_columns({c.OUTCOME: c.NOT_JUDGED, f.STATUS: st.UNJUDGED})
    has_changed = np.isin(line, line[compared.origin[~is_quiet]])
    return SiteChanges(
        _in_order([compared, unjudged]),
        _in_order([found, left]),
        _in_order([found.take(has_changed[found.origin]), stored.take(~has_changed)]),
    )


def _measured(stored: Table, line: Array, is_known: Array, grounds: Grounds) -> tuple[Table, Array]:
    """And the stored rows whose ground has moved.

    Proposed ends are found afresh only there, and where they would now cut a slope short.
    """
    measurer = Measurer(stored.crs, grounds.frame.context, grounds.dem, grounds.frame)
    moved = np.where(is_known, grounds.differ(stored, _BESIDE), grounds.misfit(stored))
    rows = measurer.with_edits_kept(stored)

    def again(freed: Array) -> Table:
        # Under the DEM's own name, a row's proposed ends count as found on it.
        named = rows.with_columns({f.DEM_NAME: np.where(freed, "", grounds.dem.file_name)})
        return measurer.recomputed(measurer.freed(named, freed[:, None]))

    found = again(moved)
    then, now = remarks_in(stored, *_CUT_SHORT), remarks_in(found, *_CUT_SHORT)
    goes_on, is_cut = (now[code] & ~then[code][found.origin] for code in _CUT_SHORT)
    # Screened slopes often go on above their crest, so this counts only for want of better signs.
    has_same_relief = np.abs(found.numbers(f.HEIGHT) - stored.numbers(f.HEIGHT)[found.origin]) < 0.1
    is_cut |= goes_on & ~is_known[found.origin] & ~has_same_relief
    is_cut |= _is_steep(stored)[found.origin] & ~_is_steep(found)
    is_cut = np.isin(np.arange(len(stored)), found.origin[is_cut])
    if (is_cut & ~moved).any():
        found = again(moved | is_cut)
    has_lost = _is_steep(stored) & ~np.isin(line, line[found.origin[_is_steep(found)]])
    searched = np.flatnonzero(np.where(is_known, grounds.differ(stored, _SEARCHED), has_lost))
    if not len(searched):
        return found, moved
    extra = _slopes_around(stored.take(searched), measurer, grounds)
    extra = replace(extra, origin=searched[extra.origin])
    extra = extra.take(~is_known[extra.origin] | grounds.differ(extra, 0))
    for row in range(len(extra)):
        slope, is_own = extra.take(np.array([row])), line[found.origin] == line[extra.origin[row]]
        overlaps = _overlap(grounds.ends(slope), grounds.ends(found)) > 0
        if not (is_own & overlaps & _is_steep(found)).any():
            is_spent = is_own & ~_is_steep(found) & ~_has_kept(found)
            found, moved[slope.origin] = stack([found.take(~is_spent), slope]), True
    return found, moved


def _moved_unseen(stored: Table, moved: Array, grounds: Grounds) -> Array:
    """Ground has moved beside a line that shows nothing, or on past where slopes are sought."""
    runs_on = grounds.differ_past(stored, _SEARCHED, _SEARCHED + YELLOW_MOST)
    return np.where(moved, runs_on, grounds.differ_beside(stored, _BESIDE))


def _slopes_around(rows: Table, measurer: Measurer, grounds: Grounds) -> Table:
    """The ground's own steep slopes on the rows' lines, made longer."""
    ends = grounds.frame.from_metres(lengthened(grounds.ends(rows), _SEARCHED))
    unset = {f.ADJUSTED: 0, f.SURVEY_H: np.nan, f.SURVEY_ANGLE: np.nan, f.PROFILE: ""}
    lines = unmeasured(rows.with_columns(unset))
    lines = with_ends(lines, True, ends, np.full((len(rows), 2), f.FROM_DEM, object))
    slopes = measurer.measured(lines)
    slopes = slopes.take(_is_steep(slopes))
    if rows.find(f.DRAWN) is None or not len(slopes):
        return slopes
    drawn = line_geometries(grounds.frame.from_metres(lengthened(grounds.ends(slopes), _BESIDE)))
    return slopes.with_columns({f.DRAWN: [each.asWkt() for each in drawn]})


def _pairs(
    stored: Table, found: Table, line: Array, rows: Array, grounds: Grounds
) -> tuple[Array, Array]:
    """Each stored row with the slope of its line that it shares most with; -1 with the others."""
    if not len(rows):
        return rows, rows
    then, now, heirs = grounds.ends(stored), grounds.ends(found), []
    for row in rows.tolist():
        own = np.flatnonzero(line[found.origin] == line[row])
        heirs.append(own[np.argmax(_overlap(then[[row]], now[own]))])
    others = np.setdiff1d(np.arange(len(found)), heirs)
    return np.append(rows, np.full(len(others), -1)), np.append(heirs, others).astype(np.intp)


def _compared(
    stored: Table, now: Table, old: Array, moved: Array, is_known: Array, grounds: Grounds
) -> Table:
    if not len(now):
        return _with_earlier(now, now).with_columns({c.OUTCOME: c.SAME})
    is_extra, row = old < 0, np.where(old < 0, now.origin, old)
    then = stored.take(row).blanked(is_extra, f.HEIGHT, f.ANGLE, f.RED)
    was, is_now, moved, is_known = _is_steep(then), _is_steep(now), moved[row], is_known[row]
    place, height, angle = joint_errors(then, grounds.dem)
    before, after = grounds.ends(then), grounds.ends(now)
    shift = dot(after - before, unit(before[:, 1] - before[:, 0])[:, None])
    differs = (np.abs(shift) > place[:, None]).any(axis=1)
    for field, error in ((f.HEIGHT, height), (f.ANGLE, angle)):
        differs |= np.abs(now.numbers(field) - then.numbers(field)) > error
    steep = [np.where(was, then.numbers(each), now.numbers(each)) for each in (f.HEIGHT, f.ANGLE)]
    is_clear = moved | (~is_known & is_steep(steep[0] - height, steep[1] - angle))
    was_unknown = rows_having(then, st.Result.NONE) & ~is_extra
    is_misfit = remarks_in(now, st.KEPT_MISFIT)[st.KEPT_MISFIT]
    outcomes = {
        # Without the earlier DEM, nothing shows that a new slope's ground is the same.
        c.NEW: is_now & ~was & (moved | ~is_known | was_unknown),
        c.NOT_JUDGED: was_unknown,
        # An end that was kept may have lost the slope, which is not the slope's going.
        c.GROUND: is_misfit & ~(was & is_now & differs),
        c.GONE: was & ~is_now & is_clear,
        c.CHANGED: was & is_now & differs & (moved | ~is_known),
        c.WITHIN_ERROR: (was != is_now) | (was & differs),
    }
    outcome = np.select(list(outcomes.values()), list(outcomes), c.SAME).astype(object)
    outcome[(outcome == c.SAME) & moved & (is_known | was)] = c.GROUND
    is_open = (_is_set(now) & grounds.goes_on(now, _BESIDE)).any(axis=1) & ~is_known
    is_open &= np.isin(outcome, [c.SAME, c.WITHIN_ERROR])
    outcome[is_open] = c.NOT_JUDGED
    remarks = {
        st.UNKNOWN_PAST_ENDS: is_open,
        st.UNKNOWN_BEFORE: was_unknown,
        st.KEPT: _has_kept(now),
        st.WALL_LEFT_OUT: np.isfinite(then.numbers(f.WALL)),
    }
    columns = {c.OUTCOME: outcome, c.TOE_SHIFT: np.where(was & is_now, shift[:, 0], np.nan)}
    # A slope that is gone is shown where it was.
    lines = zip(was & ~is_now, then.geometries or [], now.geometries or [])
    now = now.with_geometries([a if is_gone else b for is_gone, a, b in lines], now.wkb_type)
    return _with_earlier(add_remarks(now, remarks), then).with_columns(columns)


def _with_earlier(now: Table, then: Table) -> Table:
    fields = {c.OLD_HEIGHT: f.HEIGHT, c.OLD_ANGLE: f.ANGLE, c.OLD_RED: f.RED}
    columns = {old: then.numbers(field) for old, field in fields.items()}
    return now.without(*FROM_FORCES).with_columns({**columns, c.TOE_SHIFT: np.nan})


def _has_failed(found: Table, stored: Table) -> Array:
    then, now = (remarks_in(each, st.TRUNCATED, st.IMPLAUSIBLE) for each in (stored, found))
    is_cut_short = now[st.TRUNCATED] & ~then[st.TRUNCATED][found.origin]
    return np.asarray(rows_having(found, st.Result.NONE) | now[st.IMPLAUSIBLE] | is_cut_short)


def _has_kept(sections: Table) -> Array:
    is_surveyed = (sections.numbers(f.SURVEY_H) > 0) | (sections.numbers(f.SURVEY_ANGLE) > 0)
    return np.asarray(_is_set(sections).any(axis=1) | is_surveyed | has_profile(sections))


def _is_set(sections: Table) -> Array:
    return np.asarray(np.isin(sources_of(sections), [f.FROM_HAND, f.FROM_LINE]))


def _relief(sections: Table) -> Array:
    return np.asarray(sections.numbers(f.CREST_Z) - sections.numbers(f.TOE_Z))


def _is_steep(sections: Table) -> Array:
    return np.asarray(np.isfinite(sections.numbers(f.RED)))


def _line_numbers(sections: Table) -> Array:
    """The same for the slopes that one line crosses."""
    names = sections.texts(f.SECTION)
    names = np.where(names == "", "line " + sections.texts(f.LINE_NO), names)
    names = np.where(names == "line ", -1 - np.arange(len(names)), names)
    return np.asarray(np.unique(names.astype(str), return_inverse=True)[1])


def _overlap(one: Array, others: Array) -> Array:
    """The metres that each of `others` shares with one line; negative for a gap."""
    start, along = one[0, 0], one[0, 1] - one[0, 0]
    places = np.sort(dot(others - start, unit(along)), axis=1)
    return np.asarray(np.minimum(places[:, 1], length(along)) - np.maximum(places[:, 0], 0))


def _in_order(tables: list[Table]) -> Table:
    joined = stack(tables)
    return joined.take(np.lexsort((joined.numbers(f.TOE_Z), joined.origin)))

"""Slopes along lines, each followed as far as its slope goes on."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array, concatenate, groups, take
from ..debris import Debris
from ..progress import Progress, silent
from .bounds import LEAST_OVERLAP, Bounds, bounded_slopes, is_crossed
from .breaks import break_reach
from .lines import Lines
from .profile import Ground, Profiles, sample_profiles, working_cell
from .steps import BORDERLINE, Rules, Slopes, Steps, single_steps, steps_join, widest_bench

__all__ = [
    "BORDERLINE",
    "Bounds",
    "Rules",
    "Slopes",
    "Steps",
    "find_slopes",
    "single_steps",
    "steps_join",
]

# A line is followed this far past its ends and the widest bench, while a slope on it goes on.
EXTENSIONS = (12.0, 52.0, 182.0, 582.0, 1982.0)
BATCH_SAMPLES = 250_000


def find_slopes(
    lines: Lines,
    ground: Ground,
    debris: Debris,
    rules: Rules,
    progress: Progress = silent,
    bounds: Bounds | None = None,
) -> tuple[Slopes, Array]:
    """Every slope that each line crosses, and the share of each line that is off the DEM.

    A profile is sampled past both ends of the line. Its steep runs are found (`runs`), their ends
    sharpened (`breaks`) and its steps joined (`steps`). While a slope nears the profile's end,
    that is done again on a longer one. The method is ours.

    All is in metres, and `toe_s` and `crest_s` count from the line's start. `debris` and `bounds`
    have one row per line. Slopes from `rules.lowest_step` up come sorted by line, then along it.
    A line with a bound runs uphill, and gives one slope at most.

    A bank of 12 m at 45° with its toe at northing 0, and a line that stops halfway up:

    >>> from types import SimpleNamespace
    >>> bank = SimpleNamespace(cell=1.0, heights=lambda at: at[..., 1].clip(0, 12))
    >>> line = Lines.straight(np.array([[0.0, -10.0]]), np.array([[0.0, 6.0]]))
    >>> slopes, _ = find_slopes(line, bank, Debris(), Rules())
    >>> np.concatenate([slopes.toe_s, slopes.height, slopes.angle]).round(1).tolist()
    [10.0, 12.0, 45.0]
    """
    bounds = Bounds.free(len(lines)) if bounds is None else bounds
    found = [Slopes.plain(np.zeros(0, np.intp), *np.zeros((4, 0)))]
    unknown = np.zeros(len(lines))
    if not len(lines):
        return found[0], unknown
    batches = _batches(lines, ground, rules)
    for number, batch in enumerate(batches):
        progress(number / len(batches))
        slopes, unknown[batch] = _follow(
            lines.select(batch), ground, take(debris, batch), rules, take(bounds, batch)
        )
        found.append(replace(slopes, line=batch[slopes.line]))
    slopes = concatenate(found)
    return take(slopes, np.lexsort((slopes.toe_s + slopes.crest_s, slopes.line))), unknown


def _batches(lines: Lines, ground: Ground, rules: Rules) -> list[Array]:
    """Neighbouring lines together, so that a batch reads few windows of the DEM."""
    cell = working_cell(ground)
    column, row = np.floor(lines.start / (512 * cell)).T
    order = np.lexsort((column, row))
    samples = np.cumsum(lines.lengths[order] + 2 * (EXTENSIONS[0] + rules.step_reach)) / (cell / 2)
    return [order[rows] for rows in groups(samples // BATCH_SAMPLES)]


def _follow(
    lines: Lines, ground: Ground, debris: Debris, rules: Rules, bounds: Bounds
) -> tuple[Slopes, Array]:
    bench = np.broadcast_to(widest_bench(debris) * (rules.steps != Steps.SEPARATE), len(lines))
    # A step this close to the end of a profile could still be joined by one beyond it.
    least = max(rules.step_reach, break_reach(working_cell(ground)))
    margins = np.maximum(bench + LEAST_OVERLAP, least)
    span = bounds.span(lines.lengths)
    outside = np.maximum([-span[0], span[1] - lines.lengths], 0)
    is_free = np.isnan([bounds.toe_s, bounds.crest_s])
    level = np.zeros((2, len(lines)), np.intp)
    pending = np.arange(len(lines))
    found: list[Slopes] = []
    while len(pending):
        some, margin, soil = lines.select(pending), margins[pending], take(debris, pending)
        before, after = np.take(EXTENSIONS, level[:, pending]) + margin + outside[:, pending]
        profiles = sample_profiles(some, ground, before, after)
        if not found:
            unknown = _unknown_share(profiles, span)
        steps = single_steps(profiles, rules)
        joined = rules.joined(steps, soil)
        slopes = take(joined, is_crossed(joined, 0 * some.lengths, some.lengths))
        if (is_bound := bounds.is_bound[pending]).any():
            bound = bounded_slopes(some, ground, steps, joined, take(bounds, pending), soil, rules)
            slopes = concatenate([take(slopes, ~is_bound[slopes.line]), bound])
        top = slopes.crest_s
        if rules.steps == Steps.BY_REACH:
            top = _top_of_flight(slopes, steps, bench[pending])
        near, far = np.sort([slopes.toe_s, top], axis=0)
        goes_on = np.zeros((2, len(pending)), bool)
        goes_on[0, slopes.line[near < (margin - before)[slopes.line]]] = True
        goes_on[1, slopes.line[far > (some.lengths + after - margin)[slopes.line]]] = True
        goes_on &= (level[:, pending] < len(EXTENSIONS) - 1) & is_free[:, pending]
        again = goes_on[0] | goes_on[1]
        done = take(slopes, ~again[slopes.line])
        found.append(replace(done, line=pending[done.line]))
        level[:, pending] += goes_on
        pending = pending[again]
    return concatenate(found), unknown


def _top_of_flight(slopes: Slopes, steps: Slopes, bench: Array) -> Array:
    """The last crest above each slope with no bench between that debris could not cross.

    A step that is seen in part is too low to throw its debris as far as it really does.
    """
    if not len(steps.line):
        return slopes.crest_s

    def places(of: Slopes) -> tuple[Array, Array, Array]:
        """On one axis that runs uphill, with each side of each line far from the others."""
        facing = np.where(of.crest_s > of.toe_s, 1, -1)
        origin = (of.line * 4.0 + facing) * 1e5
        return origin + facing * of.toe_s, origin + facing * of.crest_s, facing

    toes, crests, _ = places(steps)
    order = np.argsort(toes)
    toes, crests = toes[order], crests[order]
    is_top = np.append(toes[1:] - crests[:-1] > bench[steps.line[order[:-1]]], True)
    tops = crests[is_top][np.cumsum(is_top) - is_top]
    _, own, facing = places(slopes)
    rest = tops[np.maximum(np.searchsorted(toes, own) - 1, 0)] - own
    return np.asarray(slopes.crest_s + facing * np.where((rest > 0) & (rest < 5e4), rest, 0))


def _unknown_share(profiles: Profiles, span: Array) -> Array:
    start, last = profiles.first + np.round((span - profiles.origin) / profiles.step).astype(
        np.intp
    )
    end = np.maximum(last, start) + 1
    unknown = np.flatnonzero(np.isnan(profiles.z))
    return (np.searchsorted(unknown, end) - np.searchsorted(unknown, start)) / (end - start)

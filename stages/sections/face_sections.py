"""What a section keeps of its face, so that measuring it again finds the same toe and crest.

Steps are joined or parted for a stretch of face, which one profile cannot know. The record holds
while the line is centred on the same ground; on any other, the line is measured as if drawn.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core import notice
from ...core.arrays import Array, take
from ...core.debris import Debris
from ...core.faces.ribs import Ribs
from ...core.terrain.fall_line import MARGIN
from ...core.terrain.lines import Lines
from ...core.terrain.profile import Ground
from ...core.terrain.slopes import Rules, Slopes
from ...gis.fields.faces import FACE
from ...gis.tables.table import Table, objects
from .other_ground import SAME_LEVEL

_VERSION = 1
_MEMBERS = 11


def face_records(ribs: Ribs, ground: Ground, rules: Rules, debris: Debris) -> Array:
    ground_z = ground.heights(np.stack([ribs.toe, ribs.crest]))
    figures = np.column_stack(
        [ribs.run, ribs.toe_z, ribs.crest_z, *ground_z, ribs.joined, ribs.truncated]
    )
    rule = f"{_VERSION} {int(rules.steps)} {rules.least_angle:g} {float(_bench(debris)):.1f} "
    form = rule + "%.7f %.3f %.3f %.2f %.2f %d %d"
    return objects([form % tuple(row) for row in figures.tolist()])


def face_slopes(table: Table, lines: Lines, ground: Ground, rules: Rules, debris: Debris) -> Slopes:
    """The slopes of the rows whose record holds, under these rules and this soil."""
    records = np.full((len(table), _MEMBERS), np.nan)
    for row, text in enumerate(table.texts(FACE).tolist()):
        try:
            records[row] = text.split() if " " in text else np.nan
        except ValueError:
            continue
    version, steps, angle, bench, run = records.T[:5]
    margin = (lines.lengths - run) / 2
    holds = (version == _VERSION) & (steps == rules.steps) & (angle == rules.least_angle)
    holds &= (
        (lines.counts == 2) & (run > 0) & (np.minimum(abs(margin), abs(margin - MARGIN)) < 0.05)
    )
    # Debris that runs farther might join a step that was left apart.
    line = np.flatnonzero(holds & (_bench(debris) <= bench + 1))
    run, toe_z, crest_z, *ground_z, joined, is_open = records[line].T[4:]
    places = margin[line], margin[line] + run
    now = ground.heights(np.stack([lines.at(line, place) for place in places]))
    ends = (*places, toe_z, crest_z, is_open > 0, is_open > 0)
    slopes = replace(Slopes.plain(line, *ends), step_count=(joined > 0) + 1)
    return take(slopes, (abs(now - np.stack(ground_z)) <= SAME_LEVEL).all(axis=0))


def _bench(debris: Debris) -> Array:
    """The widest bench that the debris of a middling slope crosses."""
    return np.minimum(notice.moving_reach(15.0, 45.0, 0.0, debris), 99.0)

"""One checked wall with its slope, ready to be drawn and written up."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array, groups, take
from ...core.debris import Debris
from ...core.walls.checks import Limits, WallCheck, check_wall
from ...core.walls.loads import CASES, Load
from ...core.walls.shape import Wall
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import walls as d
from ...gis.i18n import later, tr
from ...gis.tables.notes import all_remarks, note_text, remarks_in
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...stages.walls.checking import recorded_wall
from ...stages.zones.zoning import section_names

_CASES = {
    "normal": later("Normal"),
    "earthquake": later("Earthquake"),
    "impact": later("Impact"),
    "deposit": later("Deposit"),
}
_LOADS = {
    "weight": later("Self weight"),
    "inertia": later("Inertia"),
    "backfill": later("Backfill pressure"),
    "impact": later("Impact force"),
    "surcharge": later("Debris on the backfill"),
    "deposit": later("Deposit pressure"),
    "fence": later("Deposit on the fence"),
    "support": later("Reaction of the backfill"),
}


def case_label(case: str) -> str:
    return tr(_CASES[case])


def load_label(load: str) -> str:
    return tr(_LOADS[load])


@dataclass(frozen=True)
class WallView:
    """`is_stale` if its section has changed; `was_edited` if its rows are not what it gives."""

    number: int
    is_stale: bool
    was_edited: bool
    name: str
    note: str
    height: float
    angle: float
    debris: Debris
    wall: Wall
    limits: dict[str, Limits]
    check: WallCheck

    def acting(self, case: str) -> dict[str, Load]:
        """The loads that are not 0."""
        loads = self.check.loads[case].items()
        return {name: load for name, load in loads if load.vertical or load.horizontal}


def of_site(cases: Table, title: str) -> str:
    site = cases.texts(f.SITE)[0]
    return f"{f.SITE.alias} {site} — {title}" if site else title


def wall_names(cases: Table) -> Array:
    """Each row's section, or else its wall's number."""
    has_name = cases.find(f.SECTION) or cases.find(f.SECTION_NAME)
    return section_names(cases) if has_name else cases.texts(d.WALL_NO)


def wall_views(cases: Table) -> list[WallView]:
    """From the output of `catchwall`. Rows that were not computed have no view."""
    computed = cases.take(np.isfinite(cases.required_numbers(d.PASSES)))
    return [_view(computed.take(rows)) for rows in groups(computed.required_numbers(d.WALL_NO))]


def _view(rows: Table) -> WallView:
    if sorted(rows.texts(d.CASE)) != sorted(CASES):
        raise UserError(tr("Each wall needs its four load cases, once each."))
    height, angle = rows.numbers(f.HEIGHT)[0], rows.numbers(f.ANGLE)[0]
    debris, (wall, limits) = take(Soils.recorded(rows).debris, 0), recorded_wall(rows)
    check, section = check_wall(wall, height, angle, debris, limits), wall_names(rows)[0]
    was_edited, note = _differs(rows, check), rows.texts(f.NOTE)[0]
    # The first release left θd at 0 under a sloping backfill, without a word.
    codes = [st.LOW_THETA_D] * bool(wall.fill_slope > debris.theta_d)
    if was_edited:
        kept = [code for code in all_remarks(rows) if code not in st.having(st.About.WALL_VERDICT)]
        note, codes = "", [*kept, *codes, st.WALL_RECOMPUTED]
    added = [text for text in map(note_text, dict.fromkeys(codes)) if text not in note]
    return WallView(
        number=int(rows.numbers(d.WALL_NO)[0]),
        is_stale=bool(remarks_in(rows, st.STALE)[st.STALE].any()),
        was_edited=was_edited,
        name=of_site(rows, f"{f.SECTION.alias} {section}"),
        note=" ".join([note, *added]).strip(),
        height=height,
        angle=angle,
        debris=debris.resolved(height),
        wall=wall,
        limits=limits,
        check=check,
    )


def _differs(rows: Table, check: WallCheck) -> bool:
    """Figures that were exported with one decimal still count as the same."""
    cases = [vars(check.cases[case]) for case in rows.texts(d.CASE)]
    now = {name: [case[name] for case in cases] for name in ("sum_v", "sum_h", "m_resist")}
    now.update({"board_m": [check.pocket.board_m], d.PASSES.name: [check.passes]})
    return not all(
        np.allclose(rows.numbers(DECLARED[name]), np.array(values, float), rtol=1e-3, atol=0.051)
        for name, values in now.items()
    )

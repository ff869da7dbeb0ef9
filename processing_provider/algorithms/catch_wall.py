from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsVectorLayer

from ...core import statuses as st
from ...core.soils import BACKFILLS
from ...core.walls.checks import CUSTOMARY_LIMITS, Limits
from ...core.walls.shape import ASSUMED, MAY_BE_UNKNOWN, WALL_LIMITS, Wall, backfill_constants
from ...gis.fields import DECLARED
from ...gis.fields import walls as d
from ...gis.fields.sections import WALL
from ...gis.fields.walls import WALL_PLANNED
from ...gis.fields.zones import AREA, ZONE
from ...gis.i18n import later, tr
from ...gis.styles import ZONE_COLOURS, fill, style_buildings, style_sections, use_rules
from ...gis.tables.notes import remarks_in
from ...gis.tables.soils import Soils, soil_label
from ...gis.tables.table import Table
from ...report.drawing.wall_view import case_label
from ...stages.walls.checking import Checked, Design, Sizing, check_walls
from ...stages.walls.effect import wall_effect, why_red_stays
from ...stages.works.laying import are_planned
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.soil import read_soils, soil_parameters
from ..parameters.stages import exclusion_parameter, read_exclusion
from ..run import Run

_MAIN = {
    "DISTANCE": "wall_x",
    "WALL_HEIGHT": "wall_h",
    "TOP_WIDTH": "wall_top",
    "FRONT_BATTER": "batter_f",
    "BACK_BATTER": "batter_b",
    "FENCE_HEIGHT": "fence_h",
    "FILL_HEIGHT": "fill_h",
    "FRICTION": "mu",
    "BEARING": "qu",
    "KH": "kh",
}
_ADVANCED = {
    "FILL_SLOPE": "fill_slope",
    "WALL_GAMMA": "gamma_c",
    "CONCRETE": "sigma_ck",
    "FILL_GAMMA": "gamma_b",
    "FILL_PHI": "phi_b",
    "FILL_K": "k_least",
    "ADHESION": "adhesion",
    "EMBEDMENT": "embed_m",
    "PASSIVE": "passive",
    "GROUND_PHI": "phi_g",
    "GROUND_COHESION": "coh_g",
    "GROUND_GAMMA": "gamma_g",
    "ALPHA": "alpha",
    "FREEBOARD": "board_req",
}
_LIMITS = {
    "ECCENTRICITY": (later("{case}: eccentricity up to B divided by"), 2),
    "SLIDING": (later("{case}: sliding factor of at least"), 1),
    "BEARING": (later("{case}: bearing pressure up to qu divided by"), 1),
    "STRESS": (later("{case}: allowable stresses multiplied by"), 0.1),
}
_NUMBERS = {
    "RED_BEFORE": d.RED_BEFORE,
    "RED_AFTER": d.RED_AFTER,
    "HOMES_BEFORE": d.HOMES_BEFORE,
    "HOMES_AFTER": d.HOMES_AFTER,
}


class CatchWall(GakeAlgorithm):
    ID = "catchwall"
    GROUP = "design"
    TITLE = later("Check a catch wall")
    HELP = later(
        "Checks a gravity or leaning wall below each section for overturning, sliding, bearing and "
        "the stresses in its body, in four load cases, and for its pocket and freeboard. The "
        "distance is from the toe to the wall's back; a line on the map replaces it. The wall's "
        "height includes the part below the pocket floor, which is the backfill height. A negative "
        "back batter leans towards the slope. With the bearing ground's φ or cohesion, bearing "
        "under the inclined load is checked too. The limits are customary, not law.\n"
        "Give the load cases to the report for a drawing and a sheet. Give the sections to “Zones "
        "from sections” to end red at a wall that passes and has no opening; yellow stays."
    )

    def declare(self) -> list[p.Parameter]:
        def dimension(name: str, member: str) -> p.Parameter:
            default = None if member in MAY_BE_UNKNOWN else getattr(Wall(), member)
            return p.constant(name, member, default, WALL_LIMITS, assumed=member in ASSUMED)

        limits = [
            p.number(
                f"{case.upper()}_{name}", tr(title).format(case=case_label(case)), value, least, 100
            )
            for case, values in CUSTOMARY_LIMITS.items()
            for (name, (title, least)), value in zip(_LIMITS.items(), values)
        ]
        backfills = [soil_label(soil.key) for soil in BACKFILLS]
        return [
            p.source("INPUT", tr("Measured sections or a table"), p.TABLE),
            p.source("WALL", tr("Line of the wall's back"), p.LINES, optional=True),
            *(dimension(*each) for each in _MAIN.items()),
            p.choice("BACKFILL", tr("Backfill preset"), backfills, None),
            p.flag("SMALLEST", tr("Find the smallest wall that passes")),
            p.flag("ONE_SIZE", tr("Find one smallest wall for each whole site")),
            p.flag("PLANNED", tr("The wall is only planned")),
            p.source("BUILDINGS", tr("Buildings"), p.ANY_GEOMETRY, optional=True),
            p.advanced(exclusion_parameter()),
            *(p.advanced(dimension(*each)) for each in _ADVANCED.items()),
            *map(p.advanced, limits),
            *soil_parameters(recorded=True),
            p.sink("OUTPUT", tr("Load cases"), p.ANY_GEOMETRY),
            p.sink("SECTIONS", tr("Sections with their wall"), p.ANY_GEOMETRY, optional=True),
            p.sink("RED", tr("Red zone without and with the wall"), p.POLYGONS, optional=True),
            p.sink("HOMES", tr("Buildings behind the wall"), p.ANY_GEOMETRY, optional=True),
            *(p.number_output(name, field.alias) for name, field in _NUMBERS.items()),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        sections, buildings = run.slopes("INPUT", run.step(0, 0.1)), run.optional_table("BUILDINGS")
        if outputs.wants("HOMES") and buildings is None:
            run.warn(tr("Choose a layer for {parameter}.").format(parameter=run.title("BUILDINGS")))
        soils = read_soils(run, sections, recorded=True)
        if any(name.startswith("backfill_") for name in set(soils.names.tolist())):
            message = tr("The soil preset sets the falling debris. For the backfill, use {other}.")
            run.warn(message.format(other=run.title("BACKFILL")))
        design, context = _design(run, sections), run.transform_context
        checked = check_walls(sections, soils, design, context, run.step(0.1, 0.5))
        cases = checked.cases
        outputs.results.update(dict.fromkeys(_NUMBERS))
        if reason := why_red_stays(cases):
            run.warn(reason)
        shows_effect = outputs.wants("RED") or buildings is not None
        if design.lines is None and (shows_effect or outputs.wants("SECTIONS")):
            _warn_of_no_line(run, checked.sections)
        if shows_effect:
            cases = _write_effect(run, outputs, checked, soils, design.lines, buildings)
        outputs.table("OUTPUT", cases, None, run.step(0.8, 0.95))
        walled = checked.sections.without(WALL_PLANNED)
        if run.flag("PLANNED") or (design.lines is not None and are_planned(design.lines).any()):
            walled = walled.with_columns({WALL_PLANNED: 1})
        outputs.table("SECTIONS", walled, style_sections, run.step(0.95, 1))


def _warn_of_no_line(run: Run, sections: Table) -> None:
    if sections.geometries is not None and np.isfinite(sections.numbers(WALL)).any():
        message = tr(
            "Without {parameter}, red is cut back as if the wall ran unbroken along the whole "
            "toe and past its ends."
        )
        run.warn(message.format(parameter=run.title("WALL")))


def _design(run: Run, sections: Table) -> Design:
    names = {**_MAIN, **_ADVANCED}
    wall = Wall(**{member: run.numbers(name, sections) for name, member in names.items()})
    if run.is_given("BACKFILL"):
        wall = _with_backfill(run, wall)
    limits = {
        case: Limits(*(run.number(f"{case.upper()}_{name}") for name in _LIMITS))
        for case in CUSTOMARY_LIMITS
    }
    sizing = Sizing.BY_SITE if run.flag("ONE_SIZE") else Sizing(run.flag("SMALLEST"))
    own_theta_d = run.is_given("THETA_D") and ~np.isnan(run.numbers("THETA_D", sections))
    return Design(wall, run.optional_table("WALL"), sizing, limits, own_theta_d)


def _with_backfill(run: Run, wall: Wall) -> Wall:
    """The dialog always sends the constants, so only one that was changed overrides the preset."""
    changed = {}
    for name, value in backfill_constants(BACKFILLS[run.option("BACKFILL")]).items():
        given = getattr(wall, name)
        is_own = given != getattr(Wall(), name)
        changed[name] = np.where(is_own, given, value)
        if np.any(is_own & (given != value)):
            message = tr("{field} was given, and replaces the backfill preset's {value:g}.")
            run.warn(message.format(field=DECLARED[name].alias, value=value))
    return replace(wall, **changed)


def _write_effect(
    run: Run,
    outputs: Outputs,
    checked: Checked,
    soils: Soils,
    lines: Table | None,
    buildings: Table | None,
) -> Table:
    exclusion, context = read_exclusion(run, checked.sections), run.transform_context
    effect = wall_effect(checked, soils, lines, buildings, exclusion, context, run.step(0.5, 0.8))
    outputs.table("RED", effect.red, _style_red)
    walled, area = effect.red.numbers(d.WITH_WALL) == 1, effect.red.numbers(AREA)
    totals = [float(area[~walled].sum()), float(area[walled].sum())]
    if effect.homes is not None:
        outputs.table("HOMES", effect.homes, style_buildings)
        if crossed := remarks_in(effect.homes, st.ON_WALL)[st.ON_WALL].sum():
            run.warn(f"{d.HOMES_CROSSED.alias}: {crossed}")
        totals += [int(np.sum(effect.homes.texts(each) == "red")) for each in (d.ZONE_BEFORE, ZONE)]
    for (name, field), total in zip(_NUMBERS.items(), totals):
        outputs.results[name] = total
        run.say(f"{field.alias}: {total:,.0f}")
    return effect.cases


def _style_red(layer: QgsVectorLayer) -> None:
    red = ZONE_COLOURS["red"]
    before, after = fill(red, 25, 0.3, "dash"), fill(red, 105, 0.35)
    rules = [(d.RED_BEFORE, 0, before), (d.RED_AFTER, 1, after)]
    use_rules(layer, [(tr(each.label), f'"with_wall" = {n}', look) for each, n, look in rules])

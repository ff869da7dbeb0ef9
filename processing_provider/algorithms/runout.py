from __future__ import annotations

import numpy as np

from ...core.runout.barred import MARGIN
from ...gis.fields.sections import WALL
from ...gis.fields.zones import FORCE_MAX
from ...gis.files import store_raster_style
from ...gis.i18n import later, tr
from ...gis.runout_styles import (
    style_depth,
    style_force,
    style_homes_reached,
    style_offer,
    style_reach,
)
from ...gis.tables.table import Table
from ...stages.runout.homes import homes_in_reach
from ...stages.runout.masses import follow_masses
from ...stages.runout.offer import offer_exclusion
from ...stages.runout.reach import Runout as Followed
from ...stages.runout.slide import follow_slides
from ...stages.runout.walls import standing
from ...stages.zones.linked import Linked, link_sections
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stages import exclusion_parameter, gap_parameter, read_exclusion
from ..run import Run


class Runout(GakeAlgorithm):
    ID = "runout"
    GROUP = "design"
    TITLE = later("Runout over the real ground")
    HELP = later(
        "Releases the notice's debris along the crests, with each section's own soil, and follows "
        "it over the DEM. The reach is the land where its moving force passes P1. It is no "
        "forecast, and changes no zone.\n"
        "As particles, each section is one slide of V by W, with its deposit; at most 200. Below "
        "steep faces they go much farther than the notice; no observation says which is right.\n"
        "A wall is taken to hold and never to be overtopped: check it with “Check a catch wall” "
        "first. Slope works and buildings stop nothing.\n"
        "With buildings, it lists those outside red to which the ground leads debris. It can also "
        "offer land below the toe that a bank, a ridge or a channel bars, never level ground. If "
        "you accept a piece, give it to “Zones from sections” as land that debris cannot reach."
    )

    def declare(self) -> list[p.Parameter]:
        margin = tr("Height to spare before land is offered for exclusion (m)")
        homes = tr("Buildings outside red that debris reaches")
        methods = [
            tr("Masses: the notice on the real ground"),
            tr("Particles: one slide for each section"),
        ]
        depth = p.raster_output("DEPTH", tr("Depth of the particles' deposit (m)"), optional=True)
        depth.setCreateByDefault(False)
        return [
            p.source("SECTIONS", tr("Sections with forces"), p.LINES),
            p.dem(),
            p.choice("METHOD", tr("Method"), methods),
            p.source("WALL", tr("Line of the wall's back"), p.LINES, optional=True),
            p.flag("WITH_PLANNED", tr("Planned walls stop debris too")),
            p.source("BUILDINGS", tr("Buildings"), p.POLYGONS, p.POINTS, optional=True),
            p.advanced(exclusion_parameter()),
            p.advanced(p.number("MARGIN", margin, MARGIN, 1, 20)),
            gap_parameter(),
            p.sink("REACH", tr("Reach of debris"), p.POLYGONS),
            p.raster_output("FORCE", tr("Largest moving force (kN/m²)"), optional=True),
            depth,
            p.sink("HOMES", homes, p.ANY_GEOMETRY, optional=True),
            p.sink("UNREACHED", tr("Land offered for exclusion"), p.POLYGONS, optional=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        sections, dem = run.table("SECTIONS", run.step(0, 0.05)), run.dem()
        if outputs.wants("HOMES") and not run.is_given("BUILDINGS"):
            run.warn(tr("Choose a layer for {parameter}.").format(parameter=run.title("BUILDINGS")))
        linked = link_sections(sections, run.transform_context, run.number("MAX_GAP"))
        _count_left_out(run, sections, linked)
        is_slides = run.option("METHOD") == 1
        styles = {"FORCE": style_force, **({"DEPTH": style_depth} if is_slides else {})}
        paths = {name: outputs.raster(name, styles[name]) for name in filter(outputs.wants, styles)}
        if outputs.wants("DEPTH") and not is_slides:
            run.warn(tr("Only particles leave a deposit, so no depth is written."))
        follow = follow_slides if is_slides else follow_masses
        walls = _walls(run, sections)
        runout = follow(linked, dem, walls, run.step(0.05, 0.8))
        if still := int((runout.reach.numbers(FORCE_MAX) == 0).sum()):
            text = tr(
                "No debris moves at {count} sites. Is this the DEM on which they were measured?"
            )
            run.warn(text.format(count=still))
        outputs.table("REACH", runout.reach, style_reach)
        for name, path in paths.items():
            getattr(runout, name.lower()).write(path, run.step(0.8, 0.8))
            store_raster_style(path, styles[name])
        _write_homes(run, outputs, sections, linked, runout)
        if outputs.wants("UNREACHED"):
            # A few slides do not show all the land that the slope's debris can reach.
            whole = follow_masses(linked, dem, walls, run.step(0.92, 0.92)) if is_slides else runout
            offer = offer_exclusion(linked, whole, run.number("MARGIN"), run.step(0.92, 1))
            if offer.too_large:
                text = tr("These sites are too long to offer land for; split them: {names}")
                run.warn(text.format(names=", ".join(dict.fromkeys(offer.too_large))))
            outputs.table("UNREACHED", offer.land, style_offer)


def _write_homes(
    run: Run, outputs: Outputs, sections: Table, linked: list[Linked], runout: Followed
) -> None:
    if not run.is_given("BUILDINGS"):
        return
    buildings, exclusion = run.table("BUILDINGS"), read_exclusion(run, sections)
    homes = homes_in_reach(buildings, linked, runout, exclusion, run.step(0.85, 0.92))
    reached = int(np.isfinite(homes.numbers(FORCE_MAX)).sum())
    text = tr(
        "Of {count} buildings, debris reaches {reached} outside red; {more} cannot be judged."
    )
    run.say(text.format(count=len(buildings), reached=reached, more=len(homes) - reached))
    outputs.table("HOMES", homes, style_homes_reached)


def _count_left_out(run: Run, sections: Table, linked: list[Linked]) -> None:
    used = {row for each in linked for row in each.table.origin[each.steep].tolist()}
    if len(used) < len(sections):
        text = tr("{count} of {total} sections release no debris; see their status.")
        run.warn(text.format(count=len(sections) - len(used), total=len(sections)))


def _walls(run: Run, sections: Table) -> Table | None:
    if (lines := run.optional_table("WALL")) is None:
        if np.isfinite(sections.numbers(WALL)).any():
            text = tr("The sections have a wall, but only its line in {parameter} stops debris.")
            run.warn(text.format(parameter=run.title("WALL")))
        return None
    walls = standing(lines, run.flag("WITH_PLANNED"))
    if len(walls) < len(lines):
        text = tr("{count} walls are only planned, and stop nothing without {parameter}.")
        run.warn(text.format(count=len(lines) - len(walls), parameter=run.title("WITH_PLANNED")))
    if empty := sum(line.isEmpty() or not line.length() for line in walls.geometries or []):
        run.warn(tr("{count} walls have no line, and stop nothing.").format(count=empty))
    return walls

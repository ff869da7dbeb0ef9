from __future__ import annotations

import numpy as np

from ...core import statuses as st
from ...core.arrays import take
from ...core.progress import within
from ...gis.fields import sections as f
from ...gis.fields.buildings import HAZARD
from ...gis.fields.zones import DESIGNATED
from ...gis.geometry.nearness import Nearness
from ...gis.geometry.polygons import PolygonIndex, union
from ...gis.i18n import later, tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.sources import COARSE_SURVEY
from ...gis.styles import style_sections, style_sites
from ...gis.tables.notes import remarks_in
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...stages.sections.forces import Forcing, notice_forces
from ...stages.sections.screening import Screening, screen_dem
from ...stages.zones.comparing import designated_classes
from ...stages.zones.ranking import rank_sites
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters import stages
from ..parameters.edges import edges_output
from ..parameters.soil import read_soils, soil_parameters
from ..run import Run

_ONLY_WRITTEN = (f.FSM, f.FSA, f.HSA, f.P1, f.W1, f.MOVING, f.DEPOSIT, f.DEM_NAME)


class Screen(GakeAlgorithm):
    ID = "screen"
    GROUP = "screening"
    TITLE = later("Screen a DEM for steep slopes")
    HELP = later(
        "Finds every steep slope in a DEM, places sections on it, and draws its zones. A site is "
        "named after its latitude and longitude. Open the sections in the dock to correct them.\n"
        "A coarse DEM flattens real cliffs, so slopes of 25° and 4 m or more are listed as "
        "borderline, for a field check. In a built-up area with a 5 m DEM, also take the low "
        "cliffs: that finds more of them and flags more land. Plainly steep ground that is "
        "left without a zone gets a row with the status unjudged. The tile size does not change "
        "the result.\n"
        "The sites are ranked by their buildings in red, then in yellow; with no buildings, by "
        "area. The dock lists them, and takes the chosen ones into the survey."
    )

    def declare(self) -> list[p.Parameter]:
        near = tr("Distance from a zone at which a building counts (m)")
        return [
            p.dem(),
            p.source("AREA", tr("Only slopes that threaten this area"), p.POLYGONS, optional=True),
            p.flag("SMALL_SLOPES", tr("Also take low cliffs that a coarse DEM barely shows")),
            p.source(
                "BUILDINGS",
                tr("Only slopes near these buildings"),
                p.POLYGONS,
                p.POINTS,
                optional=True,
            ),
            p.advanced(p.number("NEAR", near, 20.0, 0, 1000)),
            p.source("OFFICIAL", tr("Designated zones (A33)"), p.POLYGONS, optional=True),
            p.flag("BORDERLINE", tr("List borderline slopes"), True),
            p.advanced(stages.spacing_parameter(least=5, most=50)),
            p.advanced(p.integer("TILE_SIZE", tr("Tile size (cells)"), 1024, 16, 8192)),
            stages.steps_parameter(),
            *soil_parameters(layer=None),
            stages.rounding_parameter(),
            stages.exclusion_parameter(),
            p.advanced(stages.works_parameter()),
            p.sink("SECTIONS", tr("Sections with forces"), p.LINES),
            p.sink("ZONES", tr("Zones"), p.POLYGONS),
            p.sink("SITES", tr("Ranked sites"), p.POLYGONS, optional=True, by_default=True),
            stages.intervals_parameter(),
            edges_output(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        dem, soil = run.dem(), read_soils(run, Table(np.arange(1)))
        given = [
            (run.optional_table("AREA"), 0.0),
            (run.optional_table("BUILDINGS"), run.number("NEAR")),
        ]
        official = _read_official(run, outputs)
        # The share of the progress bar that is left to the sites.
        rest = 0.3 if outputs.wants("SITES") and given[1][0] is not None else 0.0
        progress = run.step(0, 1 - rest)
        settings = Screening(
            rules=stages.read_rules(run),
            debris=take(soil.debris, 0),
            spacing=run.number("SPACING"),
            tile_size=int(run.number("TILE_SIZE")),
            borderline=run.flag("BORDERLINE"),
            small_slopes=run.flag("SMALL_SLOPES"),
            interests=[
                Nearness(table, dem.frame, near) for table, near in given if table is not None
            ],
        )
        sections = screen_dem(dem, settings, within(progress, 0, 0.6))
        _warn_of_coarse_cells(run, dem)
        _say_what_was_found(run, sections, dem, given[0][0])
        soils = Soils.uniform(soil.names[0], settings.debris, len(sections))
        sections = notice_forces(sections, soils, Forcing(round_up=run.flag("ROUND_UP")))
        sections = stages.with_works(run, sections)
        outputs.table("SECTIONS", sections, style_sections, within(progress, 0.6, 0.7))
        # A district's sections fill the memory, so its zones are drawn from the fewest columns.
        sections = sections.without(*_ONLY_WRITTEN)
        drawn = stages.write_zones(run, outputs, "ZONES", sections, within(progress, 0.7, 1))
        if outputs.wants("SITES"):
            excluded = run.optional_table("EXCLUDE")
            sites = rank_sites(*drawn, given[1][0], official, excluded, run.step(1 - rest, 1))
            if official is not None and len(sites) and not np.any(sites.numbers(DESIGNATED) > 0):
                run.warn(
                    tr("The zones meet no designated steep-slope zone. Check both layers' place.")
                )
            outputs.table("SITES", sites, style_sites)


def _read_official(run: Run, outputs: Outputs) -> Table | None:
    """Before the long work, so that a fault in it costs no time."""
    official = run.optional_table("OFFICIAL")
    if official is None:
        return None
    if not outputs.wants("SITES"):
        text = tr("{parameter} is used only for {output}, which was not asked for.")
        run.warn(text.format(parameter=run.title("OFFICIAL"), output=run.title("SITES")))
        return None
    if official.find(HAZARD) is None:
        run.warn(tr("There is no field A33_001, so all designated zones count as steep slopes."))
    of_slopes = official.take(designated_classes(official) != "")
    reason = tr("{parameter} has no polygon or no known zone there")
    placeless = sum(shape.isEmpty() for shape in of_slopes.geometries or [])
    run.unjudged(reason.format(parameter=run.title("OFFICIAL")), placeless, len(of_slopes))
    return official


def _warn_of_coarse_cells(run: Run, dem: Dem) -> None:
    if dem.survey_cell > COARSE_SURVEY:
        text = tr(
            "The heights of {name} are {cell:.0f} m apart. So coarse a DEM misses low cliffs and "
            "flattens others, so land outside the zones is not shown to be safe. Use a survey "
            "with cells of 5 m or less; resampling does not help."
        )
        run.warn(text.format(name=dem.name, cell=dem.survey_cell))


def _say_what_was_found(run: Run, measured: Table, dem: Dem, area: Table | None) -> None:
    is_left = remarks_in(measured, st.UNJUDGED)[st.UNJUDGED]
    run.warn_of("SECTIONS", {st.UNJUDGED_STEEP_GROUND: is_left})
    measured = measured.take(~is_left)
    sites, marks = measured.texts(f.SITE), remarks_in(measured, st.BORDERLINE, st.TRUNCATED)
    steep = ~marks[st.BORDERLINE]
    run.say(
        tr(
            "Steep slopes: {steep} sites, of which {open} run off the DEM. Borderline slopes to "
            "check on site: {borderline}."
        ).format(
            steep=len(set(sites[steep])),
            open=len(set(sites[steep & marks[st.TRUNCATED]])),
            borderline=len(set(sites[~steep])),
        )
    )
    whole, shape = dem.columns * dem.rows * float(np.prod(dem.cell_sizes)), None
    if area is not None:
        land = union(PolygonIndex.of(area, dem.frame).geometries)
        whole, shape = land.area(), dem.frame.geometry_from_metres(land)
    reason = tr("the DEM has no heights there")
    run.unjudged(reason, dem.unknown_share(shape) * whole, whole, "m²")

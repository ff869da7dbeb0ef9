from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core import statuses as st
from ...core.stability.cover import COVER_LIMITS
from ...core.stability.infinite import SLAB_LIMITS
from ...gis.errors import UserError
from ...gis.fields.stability import FS
from ...gis.files import store_raster_style
from ...gis.geometry.polygons import PolygonIndex, union
from ...gis.i18n import later, tr
from ...gis.styles import style_safety, style_safety_raster
from ...gis.tables.notes import note_text, remarks_in
from ...stages.stability.infinite_slope_raster import under_water_table
from ...stages.stability.search import VOLUMES, Found, SearchSoil, is_too_coarse, search_slopes
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.infinite_slope import (
    SOIL_VALUES,
    soil_layers,
    soil_parameters,
    soil_sources,
    warn_of_unjudged_soil,
)
from ..run import Run


class Search3d(GakeAlgorithm):
    ID = "search3d"
    GROUP = "stability"
    TITLE = later("Search for the weakest masses (3D)")
    HELP = later(
        "Tries spherical slips all over a DEM by Bishop's method of columns. Gives each cell the "
        "lowest Fs of the masses that cover it, and the weakest distinct masses. The result "
        "depends on the range of volumes.\n"
        "Soil values come from rasters, polygons, test points or numbers, as for the infinite "
        "slope. Rock at the soil's depth cuts a sphere off. Without a depth there is no rock, and "
        "without a water table the soil is dry. A cell that no mass covers is nodata, and Fs is "
        "capped at 100. A hectare takes seconds, so give an area on a large DEM."
    )

    def declare(self) -> list[p.Parameter]:
        saturated = p.constant("GAMMA_SAT", "gamma_sat", None, SLAB_LIMITS, None)
        seepage = tr("Water flows parallel to its table, instead of a hydrostatic head")
        return [
            p.dem(),
            p.source("AREA", tr("Only this area"), p.POLYGONS, optional=True),
            p.number("MIN_VOLUME", tr("Least volume of a mass (m³)"), 100.0, *VOLUMES),
            p.number("MAX_VOLUME", tr("Largest volume of a mass (m³)"), 1000.0, *VOLUMES),
            *soil_parameters({"PHI": 30.0, "COHESION": 5.0}, None),
            p.constant("GAMMA", "gamma", 18.0, SLAB_LIMITS, None),
            p.constant("KH", "kh", 0.0, COVER_LIMITS, None),
            *soil_layers(),
            p.advanced(p.dem("WATER", tr("Height of the water table"), True)),
            p.advanced(saturated),
            p.advanced(p.flag("PARALLEL_SEEPAGE", seepage)),
            p.advanced(p.integer("COUNT", tr("Number of masses to list"), 10, 1, 1000)),
            p.raster_output("FS", FS.alias, optional=True),
            p.sink("OUTPUT", tr("Weakest masses"), p.POLYGONS, optional=True, by_default=True),
            p.number_output("LEAST_FS", tr("Lowest factor of safety")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        dem, volumes = run.dem(), (run.number("MIN_VOLUME"), run.number("MAX_VOLUME"))
        soil, area = _soil(run), _area(run)
        if is_too_coarse(dem, volumes[0]):
            text = tr(
                "Cells of {cell:g} m cannot show the ground under masses of {volume:g} m³. Small "
                "steep faces are smoothed away, so Fs may be too high."
            )
            run.warn(text.format(cell=dem.survey_cell, volume=volumes[0]))
        path = outputs.raster("FS", style_safety_raster) if outputs.wants("FS") else None
        count = int(run.number("COUNT"))
        found = search_slopes(dem, soil, volumes, area, path, count, run.progress)
        if path is not None:
            store_raster_style(path, style_safety_raster)
        outputs.table("OUTPUT", found.masses, style_safety)
        outputs.results["LEAST_FS"] = None if np.isnan(found.least_fs) else found.least_fs
        _report(run, found)


def _area(run: Run) -> QgsGeometry | None:
    if not run.is_given("AREA"):
        return None
    frame = run.dem().frame
    land = union(PolygonIndex.of(run.table("AREA"), frame).geometries)
    if not land.area() > 0:
        raise UserError(tr("{parameter} has no polygon.").format(parameter=run.title("AREA")))
    return frame.geometry_from_metres(land)


def _soil(run: Run) -> SearchSoil:
    sources = soil_sources(run)
    numbers = {member: run.number(name) for name, member in SOIL_VALUES.items()}
    is_dry = "water_m" not in sources and np.isnan(numbers["water_m"])
    if run.is_given("WATER"):
        if not is_dry:
            raise UserError(tr("Give the water table's height or its depth, not both."))
        sources["water_m"] = under_water_table(run.dem("WATER"), run.dem())
    elif is_dry:
        run.warn(tr("No water table is given, so the soil is dry."))
    if "depth_m" not in sources and np.isnan(numbers["depth_m"]):
        run.say(tr("No soil depth is given, so there is no rock."))
    return SearchSoil(
        **numbers,
        gamma=run.number("GAMMA"),
        gamma_sat=run.number("GAMMA_SAT"),
        kh=run.number("KH"),
        parallel_seepage=run.flag("PARALLEL_SEEPAGE"),
        sources=sources,
    )


def _report(run: Run, found: Found) -> None:
    tally = found.tally
    if len(found.masses):
        run.say(f"{tr('Lowest factor of safety')}: {found.least_fs:.3f}")
        codes = st.AT_LARGEST_VOLUME, st.AT_LEAST_VOLUME, st.BY_UNKNOWN_GROUND, st.ON_ROCK
        for code, rows in remarks_in(found.masses, *codes).items():
            if rows[0]:
                run.warn(tr("The weakest mass: {note}").format(note=note_text(code)))
    warn_of_unjudged_soil(run, tally)
    reason = tr(
        "no admissible mass covers it; each would reach unknown ground, overhang, or miss the "
        "range of volumes"
    )
    run.unjudged(reason, tally.no_mass, tally.whole, "m²")
    beside = tr(
        "Fs may be too high on {area:,.0f} m² beside the DEM's edge or unknown ground or soil, "
        "which no mass may cross."
    )
    cliff = tr(
        "Fs may be too high on {area:,.0f} m² steeper than 60°, where spheres fit badly. Check it "
        "on sections."
    )
    for text, area in ((beside, tally.near_unknown), (cliff, tally.cliff)):
        if area > 0:
            run.warn(text.format(area=area))

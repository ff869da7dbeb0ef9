"""The soil of an infinite slope, for its table and its raster form, and of the 3D search."""

from __future__ import annotations

import numpy as np

from ...core import statuses as st
from ...core.stability.infinite import SLAB_LIMITS, WATER, Slab
from ...gis.fields import DECLARED
from ...gis.fields.stability import GAMMA_SAT
from ...gis.geometry.interpolation import open_depths
from ...gis.i18n import tr
from ...gis.tables.notes import note_text
from ...gis.tables.table import Table
from ...stages.stability import infinite_slope_raster as stage
from ...stages.stability import search
from ..columns import Column
from ..entered import starting_empty
from ..run import Run
from . import declare as p

SOIL_VALUES = {"PHI": "phi", "COHESION": "cohesion", "DEPTH": "depth_m", "WATER_DEPTH": "water_m"}


def soil_parameters(defaults: dict[str, float], layer: str | None) -> list[p.Parameter]:
    points = tr("Test points with phi, cohesion, depth_m or water_m")
    return [
        *(
            starting_empty(p.constant(name, member, defaults.get(name), SLAB_LIMITS, layer))
            for name, member in SOIL_VALUES.items()
        ),
        p.source("POINTS", points, p.POINTS, optional=True),
    ]


def soil_layers() -> list[p.Parameter]:
    polygons, raster = (
        tr("Polygons with phi, cohesion, depth_m or water_m"),
        tr("{field}, as a raster"),
    )
    return [
        p.source("POLYGONS", polygons, p.POLYGONS, optional=True),
        *(
            p.advanced(p.dem(f"{name}_RASTER", raster.format(field=DECLARED[member].alias), True))
            for name, member in SOIL_VALUES.items()
        ),
    ]


def slab_parameters(defaults: dict[str, float], layer: str | None) -> list[p.Parameter]:
    """The default unit weights are those of the published case study."""
    submerged = p.constant("GAMMA_SUB", "gamma_sub", None, SLAB_LIMITS, layer)
    submerged.setDescription(tr("Submerged unit weight (kN/m³; empty: saturated − 9.81)"))
    return [
        *soil_parameters(defaults, layer),
        p.constant("GAMMA", "gamma", 18.4, SLAB_LIMITS, layer),
        p.constant("GAMMA_SAT", "gamma_sat", 18.85, SLAB_LIMITS, layer),
        submerged,
    ]


def read_slab(run: Run, table: Table) -> Slab:
    """The angle is left to the caller."""
    saturated, submerged = run.numbers("GAMMA_SAT", table), run.numbers("GAMMA_SUB", table)
    if not run.is_given("GAMMA_SUB"):
        # One that an earlier run derived follows the saturated weight of this run.
        is_derived = np.isclose(submerged, table.numbers(GAMMA_SAT) - WATER)
        submerged = np.where(is_derived, np.nan, submerged)
    return Slab(
        angle_deg=np.nan,
        **{member: run.numbers(name, table) for name, member in SOIL_VALUES.items()},
        gamma=run.numbers("GAMMA", table),
        gamma_sat=saturated,
        gamma_sub=np.where(np.isnan(submerged), saturated - WATER, submerged),
    )


def soil_sources(run: Run) -> dict[str, stage.Source]:
    """For each soil value that a raster, the polygons or the test points give, in that order."""
    layers = {"POLYGONS": stage.from_polygons, "POINTS": stage.from_points}
    tables = {name: run.table(name) for name in layers if run.is_given(name)}
    for table in tables.values():
        if not any(table.find(DECLARED[member]) for member in SOIL_VALUES.values()):
            table.require(DECLARED["phi"])
    sources = {}
    for name, member in SOIL_VALUES.items():
        field, raster = DECLARED[member], run.optional_dem(f"{name}_RASTER")
        origin = next((layer for layer, table in tables.items() if table.find(field)), name)
        if raster is not None:
            origin, sources[member] = f"{name}_RASTER", stage.from_raster(raster, run.dem())
        elif origin in tables:
            sources[member] = layers[origin](tables[origin], field, run.dem())
        elif np.isnan(run.number(name)):
            continue
        run.say(f"{field.alias} ← {run.title(origin)}")
        rivals = [name] * run.is_given(name) + [n for n, t in tables.items() if t.find(field)]
        for rival in [each for each in rivals if each != origin]:
            text = tr("{field} comes from {used}, and not from {unused}.")
            titles = {"used": run.title(origin), "unused": run.title(rival)}
            run.warn(text.format(field=field.alias, **titles))
        if origin == name and not run.is_given(name):
            run.warn(note_text(st.default_used(member)))
    for table in tables.values():
        _warn_of_limits(run, table)
    return sources


def _warn_of_limits(run: Run, table: Table) -> None:
    if np.isfinite(open_depths(table)).any():
        run.warn(note_text(st.LEAST_DEPTH))
    for name, member in (
        ("GAMMA", "gamma"),
        ("GAMMA_SAT", "gamma_sat"),
        ("GAMMA_SUB", "gamma_sub"),
    ):
        header = table.find(DECLARED[member])
        if header is not None and run.algorithm.parameterDefinition(name) is not None:
            column = Column(header, table.numbers(DECLARED[member]), True)
            run.account_for(name, column, np.asarray(run.number(name)), False)


def warn_of_unjudged_soil(run: Run, tally: stage.Tally | search.Tally) -> None:
    for reason, area in (
        (tr("the DEM has no heights there"), tally.no_ground),
        (tr("a soil value is missing there"), tally.no_soil),
        (tr("soil values are out of range there"), tally.out_of_range),
    ):
        run.unjudged(reason, area, tally.whole, "m²")

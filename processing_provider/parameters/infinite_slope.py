"""The soil of an infinite slope, for its table and its raster form."""

from __future__ import annotations

import numpy as np

from ...core.stability.infinite import SLAB_LIMITS, WATER, Slab
from ...gis.fields.stability import GAMMA_SAT
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ..entered import starting_empty
from ..run import Run
from . import declare as p

SOIL_VALUES = {"PHI": "phi", "COHESION": "cohesion", "DEPTH": "depth_m", "WATER_DEPTH": "water_m"}


def slab_parameters(defaults: dict[str, float], layer: str | None) -> list[p.Parameter]:
    """The default unit weights are those of the published case study."""
    submerged = p.constant("GAMMA_SUB", "gamma_sub", None, SLAB_LIMITS, layer)
    submerged.setDescription(tr("Submerged unit weight (kN/m³; empty: saturated − 9.81)"))
    return [
        *(
            starting_empty(p.constant(name, member, defaults.get(name), SLAB_LIMITS, layer))
            for name, member in SOIL_VALUES.items()
        ),
        p.source(
            "POINTS",
            tr("Test points with phi, cohesion, depth_m or water_m"),
            p.POINTS,
            optional=True,
        ),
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

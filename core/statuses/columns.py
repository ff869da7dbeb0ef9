"""Of masses in three dimensions."""

from __future__ import annotations

from .declaring import later, reason
from .sections import INVALID_INPUT, OFF_DEM, OK, TRUNCATED
from .stability import CANNOT_FAIL, NO_SLIP_SURFACE

MASS_IN_NODATA = reason(
    OFF_DEM, "mass", later("The mass touches ground that the DEM lacks, so it has no Fs.")
)
SLIP_UNKNOWN = reason(
    OFF_DEM, "slip", later("The slip surface is unknown under a part of the mass, so it has no Fs.")
)
WATER_UNKNOWN = reason(
    INVALID_INPUT,
    "water_raster",
    later("The water table's raster does not cover the mass. Where it is dry, give a low height."),
)
MASS_AT_EDGE = reason(
    TRUNCATED,
    "mass",
    later(
        "The DEM's edge cuts the mass. Fs and the volume are those of the part on the DEM, with no "
        "force on the cut; the whole may be weaker."
    ),
)
SLIP_ENDS = reason(
    TRUNCATED,
    "slip",
    later(
        "The slip surface ends under the ground. Fs and the volume are those of the part over it, "
        "with no force on the cut; the whole may be weaker."
    ),
)
NO_MASS = reason(
    NO_SLIP_SURFACE, "no_mass", later("The slip surface is not under the ground here.")
)
STEEP_BASE = reason(
    NO_SLIP_SURFACE,
    "steep_base",
    later("The base is too steep for this method (m is under 0.2). See the other methods' values."),
)
NOT_DRIVEN = reason(CANNOT_FAIL, "not_driven", later("Nothing drives this mass, so it has no Fs."))
OVERHANG = reason(
    OK,
    "overhang",
    later("The ground is above the sphere's centre, so the mass ends in an open vertical crack."),
)
OTHER_PIECES = reason(
    OK, "other_pieces", later("The sphere cuts several pieces, of which this is the weakest.")
)
TURNED_BY_QUAKE = reason(
    OK,
    "turned_by_quake",
    later("In the earthquake the mass is weakest in another direction than its weight drives it."),
)
NO_AXIS = reason(
    OK,
    "no_axis",
    later("The slip is not round, so Bishop's value rests on an assumed axis. Prefer Janbu's."),
)
WATER_OVER_GROUND = reason(
    OK, "water_over_ground", later("Where the water table is above the ground, it is held there.")
)
PARTLY_SEARCHED = reason(
    OK,
    "partly_searched",
    later("A part of the slope is at or beside unknown ground, where weaker masses may be missed."),
)
HAS_CLIFFS = reason(
    OK,
    "has_cliffs",
    later(
        "A part of the slope is steeper than 60°, where spheres fit badly. Check it on sections."
    ),
)
COARSE_FOR_MASSES = reason(
    OK,
    "coarse_for_masses",
    later("The DEM's cells are too coarse for the least volume, so Fs may be too high."),
)

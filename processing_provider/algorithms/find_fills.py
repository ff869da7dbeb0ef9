from __future__ import annotations

import numpy as np

from ...core.fills.shape import detection_limit
from ...gis.i18n import later, tr
from ...gis.rasters.sources import COARSE_SURVEY
from ...gis.styles import style_fills
from ...stages.fills.dem_difference import Difference, difference
from ...stages.fills.finding import Finding, find_fills
from ...stages.fills.sections import fill_sections
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..run import Run

_SUSPICIOUS_OFFSET = 0.5  # m


class FindFills(GakeAlgorithm):
    ID = "findfills"
    GROUP = "stability"
    TITLE = later("Find fills from two DEMs")
    HELP = later(
        "Outlines the ground that has been raised between two DEMs, and gives each fill its area, "
        "greatest width and depth, length, original slope and legal size class, ready for the "
        "valley fill check. The old DEM may be coarser, noisier and offset.\n"
        "Outlines that you have drawn or edited can be measured instead. The sections go into "
        "“Limit equilibrium”, together with the new DEM.\n"
        "GSI revised Japan's heights in April 2025, mostly by under 0.7 m. Between DEMs from "
        "before and after, every depth is off by that shift, unless they are aligned."
    )

    def declare(self) -> list[p.Parameter]:
        sections = tr("Sections along the fills, with the old ground as Z")
        return [
            p.dem("BEFORE", tr("DEM before development")),
            p.dem("AFTER", tr("DEM after development")),
            p.number("MIN_DEPTH", tr("Least greatest depth of a fill (m)"), 1.0, 0.2, 100),
            p.number("MIN_AREA", tr("Least area of a fill (m²)"), 200.0, 20, 1e7),
            p.flag("ALIGN", tr("Align the old DEM to the new one on unchanged land"), True),
            p.flag("SPLIT", tr("Split branching fills into their valleys")),
            p.source("OUTLINES", tr("Measure these outlines instead"), p.POLYGONS, optional=True),
            p.sink("OUTPUT", tr("Fills"), p.POLYGONS),
            p.sink("SECTIONS", sections, p.LINES, optional=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        settings = Finding(run.number("MIN_DEPTH"), run.number("MIN_AREA"), run.flag("SPLIT"))
        outlines = run.optional_table("OUTLINES")
        ground = difference(
            run.dem("BEFORE"), run.dem("AFTER"), run.flag("ALIGN"), run.step(0, 0.6)
        )
        _warn_of_offset(run, ground)
        fills = find_fills(ground, settings, outlines, run.step(0.6, 0.9))
        if outlines is None:
            _warn_of_coarse_cells(run, ground)
            whole, lacking = ground.whole_area, ground.lacking_area
            run.unjudged(tr("one of the DEMs has no heights there"), lacking, whole, "m²")
            reason = tr(
                "{count} patches are under {depth:.1f} m thick, which the scatter between the "
                "DEMs ({scatter:.2f} m) could account for"
            )
            scatter = ground.agreement.scatter
            details = {"count": len(fills.faint), "depth": detection_limit(scatter)}
            run.unjudged(reason.format(scatter=scatter, **details), fills.faint.sum(), whole, "m²")
        outputs.table("OUTPUT", fills.table, style_fills, run.step(0.9, 1))
        if outputs.wants("SECTIONS"):
            outputs.table("SECTIONS", fill_sections(fills, ground))


def _warn_of_coarse_cells(run: Run, ground: Difference) -> None:
    if ground.blur > COARSE_SURVEY:
        text = tr(
            "Cells of {cell:.0f} m can hide a side-hill fill that is legally large (5 m high on "
            "20°). Use a finer DEM, or look for such fills on site."
        )
        run.warn(text.format(cell=ground.blur))


def _warn_of_offset(run: Run, ground: Difference) -> None:
    if ground.offset.any():
        moved = tr(
            "The old DEM was moved {0:.1f} m east, {1:.1f} m north and {2:.2f} m up, to fit the "
            "new one. If the land itself moved or was raised throughout, turn ALIGN off."
        )
        left = tr(
            "The old DEM seems to need moving {0:.1f} m east, {1:.1f} m north and {2:.2f} m up. "
            "Without ALIGN, that shows as false fills and cuts."
        )
        run.warn((moved if ground.is_aligned else left).format(*ground.offset.round(2) + 0.0))
    if not ground.agreement.is_clear:
        run.warn(
            tr(
                "The DEMs agree closely on too little land to check their alignment. Include "
                "unchanged land round the site, and check both CRSs."
            )
        )
        if abs(offset := float(np.nanmedian(ground.gain))) > _SUSPICIOUS_OFFSET:
            message = tr(
                "The DEMs differ by {offset:.1f} m on most of the land. Check their height datums."
            )
            run.warn(message.format(offset=offset))

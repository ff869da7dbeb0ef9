from __future__ import annotations

from functools import partial

from ...core import statuses as st
from ...gis.fields.buildings import CHANGE, DESIGNATION, HAZARD
from ...gis.fields.zones import ZONE
from ...gis.geometry.polygons import frame_of
from ...gis.i18n import later, tr
from ...gis.styles import style_changes
from ...gis.tables.notes import note_text
from ...stages.zones.buildings import footprints
from ...stages.zones.comparing import compare_zones, is_earlier_result
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..run import Run


class CompareZones(GakeAlgorithm):
    ID = "comparezones"
    GROUP = "screening"
    TITLE = later("Compare with designated zones")
    HELP = later(
        "For yellow and for red, splits the land into what agrees with the designated zones, what "
        "is new and what was missed, and counts the buildings in each. The designated zones are "
        "those of the National Land Numerical Information (A33), with codes or Japanese labels; "
        "only steep-slope zones are used.\n"
        "Give the surveyed area, or designated zones outside it count as missed. Zones are "
        "designated only where people live or may build, so new land is not always an error.\n"
        "An earlier result of Gake's can stand in for the designated zones. “missed” is then land "
        "that is no longer in the zone."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Zones"), p.POLYGONS),
            p.source("OFFICIAL", tr("Designated zones (A33), or earlier zones"), p.POLYGONS),
            p.source("BUILDINGS", tr("Buildings"), p.POLYGONS, p.POINTS, optional=True),
            p.source("AREA", tr("Surveyed area"), p.POLYGONS, optional=True),
            p.flag("BORDERLINE", tr("Count borderline zones as yellow")),
            p.sink("OUTPUT", tr("Agreed, new and missed land"), p.POLYGONS),
            p.sink("SUMMARY", tr("Totals"), p.TABLE, optional=True, by_default=True),
            p.sink(
                "COVERAGE", tr("Designated zones with their coverage"), p.POLYGONS, optional=True
            ),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        ours, official = run.table("INPUT"), run.table("OFFICIAL")
        is_earlier = is_earlier_result(official)
        if official.find(HAZARD) is None and not is_earlier:
            run.warn(
                tr("There is no field A33_001, so all designated zones count as steep slopes.")
            )
        if official.find(DESIGNATION) is None and official.find(ZONE) is None:
            run.warn(tr("There is no field A33_002, so all designated zones count as yellow."))
        buildings = run.optional_table("BUILDINGS")
        result = compare_zones(
            ours,
            official,
            run.optional_table("AREA"),
            None if buildings is None else footprints(buildings),
            run.flag("BORDERLINE"),
            frame_of([ours, official], run.transform_context),
            run.step(0.1, 0.9),
        )
        reason = tr("{parameter} has no polygon or no known zone there")
        for name, rows in (("INPUT", result.ours_left_out), ("OFFICIAL", result.theirs_left_out)):
            run.unjudged(reason.format(parameter=run.title(name)), rows.sum(), len(rows))
        if buildings is not None:
            placeless = sum(shape.isEmpty() for shape in buildings.geometries or [])
            run.unjudged(note_text(st.INVALID_GEOMETRY), placeless, len(buildings))
        if "agreed" not in result.pieces.texts(CHANGE):
            run.warn(tr("The zones meet no designated steep-slope zone. Check both layers' place."))
        style = partial(style_changes, of_earlier=is_earlier)
        outputs.table("OUTPUT", result.pieces, style, run.step(0.9, 1))
        outputs.table("SUMMARY", result.summary)
        outputs.table("COVERAGE", result.designated)

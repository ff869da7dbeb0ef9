"""What screening is handed, and what is said of its findings."""

import pytest
from stage_calls import handed_to, replaced

from gake.core.errors import CancelledError
from gake.gis.tables.table import Table
from gake.scripts.terrain import memory_layer
from support import Log, box, run, table

STAGE = "algorithms.screen.screen_dem"


@pytest.mark.parametrize("small", [False, True])
def test_every_setting_reaches_the_screening(bank_dem, small):
    given = {"SPACING": 13, "TILE_SIZE": 48, "STEPS": 1, "PHI": 26, "NEAR": 7}
    given |= {"SMALL_SLOPES": small, "BORDERLINE": not small}
    given |= {"AREA": memory_layer("Polygon", [box(0, 0, 9, 9)])}
    given |= {"BUILDINGS": memory_layer("Polygon", [box(0, 0, 9, 9)] * 2)}
    with replaced(
        "algorithms.screen.Nearness", side_effect=lambda rows, _, near: (len(rows), near)
    ):
        found = handed_to(STAGE, "screen", DEM=bank_dem, **given)[1]
    assert (found.spacing, found.tile_size, found.debris.phi) == (13, 48, 26)
    assert (found.small_slopes, found.borderline) == (small, not small)
    assert (found.rules.steps.name, found.interests) == ("SEPARATE", [(1, 0), (2, 7)])


def test_sites_are_counted_and_not_their_sections(bank_dem):
    codes = ["truncated"] * 2 + [None] * 3 + ["borderline"] * 3
    found = table(site=list("AABCCDEE"), status=[code or "ok" for code in codes], codes=codes)
    log, forces = Log(), replaced("algorithms.screen.notice_forces", side_effect=CancelledError)
    with replaced(STAGE, return_value=Table.read(found)), forces as stage:
        run("screen", log, DEM=bank_dem, ROUND_UP=True)
    assert "3 sites, of which 1 run off the DEM. Borderline slopes to check on site: 2." in log
    assert stage.call_args.args[2].round_up

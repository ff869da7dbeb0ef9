import math
import re

import pytest
from by_hand import Slope, sections
from stage_calls import handed_to

from gake.core.walls.checks import CUSTOMARY_LIMITS, Limits
from gake.gis.fields import DECLARED
from gake.gis.fields import walls as wall_fields
from gake.gis.tables.soils import BUILT_IN
from gake.gis.tables.table import Table
from gake.report.checks.wall_sheet import wall_record
from gake.report.document import pdf_document
from gake.report.drawing.wall_view import wall_views
from gake.scripts.terrain import line_layer, memory_layer
from support import (
    Log,
    box,
    column,
    iou,
    northward,
    output,
    pdf_text,
    printed_fsm,
    rows,
    run,
    table,
    tan,
    zone,
)

WORKED = {"DISTANCE": 1, "WALL_HEIGHT": 3, "TOP_WIDTH": 1.3, "WIDTH": 15.2}


def slope(height=6.0):
    return table(height_m=[height], angle_deg=[45.0])


@pytest.mark.parametrize(
    "case, expected",
    [
        # ΣV, ΣH, Mr, Mo, e, sliding factor and q, as worked on paper in docs/walls.md.
        (0, (148.37, 19.01, 263.98, 6.337, -0.336, 4.68, 91.2)),
        (1, (155.69, 74.36, 284.48, 45.66, -0.134, 1.256, 71.6)),
        (2, (148.37, 44.26, 263.98, 44.21, -0.081, 2.01, 62.2)),
        (3, (152.63, 30.73, 275.92, 17.88, -0.291, 2.98, 88.5)),
    ],
)
def test_the_worked_wall(case, expected):
    row = output("catchwall", INPUT=slope(), **WORKED)[case]
    found = [
        row[name]
        for name in ("sum_v", "sum_h", "m_resist", "m_overturn", "ecc_m", "fs_slide", "q_max")
    ]
    assert found == pytest.approx(expected, rel=2e-3, abs=1e-3)
    assert row["impact"] == pytest.approx(50.5 / 2, abs=0.03)
    assert (row["pocket_m2"], row["board_m"]) == pytest.approx((4, 0.497), abs=1e-3)
    assert row["ok_wall"] == 1


@pytest.mark.parametrize(
    "change, case, failing",
    [
        ({"FRICTION": 0.2}, 2, "ok_slide"),
        ({"FRONT_BATTER": 0, "TOP_WIDTH": 0.8}, 2, "ok_overt"),
        ({"BEARING": 200}, 0, "ok_bear"),
        ({"WALL_HEIGHT": 2.4}, 0, "ok_pocket"),
        ({"FREEBOARD": 0.6}, 0, "ok_board"),
        ({"IMPACT_SLIDING": 2.5}, 2, "ok_slide"),
        ({"WALL_HEIGHT": 1.8, "FENCE_HEIGHT": 2}, 0, "ok_strike"),
        ({"GROUND_PHI": 20}, 2, "ok_incl"),
        ({"TOP_WIDTH": 0.3, "FRONT_BATTER": 0}, 2, "ok_body"),
    ],
)
def test_each_check_can_fail(change, case, failing):
    row = output("catchwall", INPUT=slope(), **{**WORKED, **change})[case]
    assert (row[failing], row["ok_wall"], row["wall_m"]) == (0, 0, None)


def test_the_smallest_wall_passes_and_a_thinner_one_does_not():
    row = output("catchwall", INPUT=slope(40.0), DISTANCE=3, SMALLEST=True)[0]
    size = {
        "DISTANCE": 3,
        "WALL_HEIGHT": row["wall_h"],
        "TOP_WIDTH": row["wall_top"],
        "FRONT_BATTER": row["batter_f"],
    }
    assert output("catchwall", INPUT=slope(40.0), **size)[0]["ok_wall"] == 1
    for name, less in (("WALL_HEIGHT", 0.5), ("FRONT_BATTER", 0.05)):
        assert (
            output("catchwall", INPUT=slope(40.0), **{**size, name: size[name] - less})[0][
                "ok_wall"
            ]
            == 0
        )
    assert output("catchwall", INPUT=slope(), SMALLEST=True, BEARING=5)[0]["status"] == "no_size"


@pytest.mark.parametrize(
    "change, reason",
    [
        ({"FILL_SLOPE": 35}, "steeper than its friction angle"),
        ({"FILL_SLOPE": 45, "FILL_PHI": 50}, "never meets"),
        ({"BACK_BATTER": -1}, "no base"),
        ({"EMBEDMENT": 3}, "embedment"),
        ({"FILL_HEIGHT": 3}, "higher than its backfill"),
    ],
)
def test_a_wall_that_cannot_be_built_gets_its_reason(change, reason):
    row = output("catchwall", INPUT=slope(), **{**WORKED, **change})[0]
    assert (row["status"], row["ok_wall"]) == ("invalid_input", None) and reason in row["note"]


def test_a_negative_back_batter_leans_on_the_backfill():
    """The leaning wall of docs/walls.md."""
    given = {"INPUT": slope(12.0), "DISTANCE": 6, "WALL_HEIGHT": 5, "TOP_WIDTH": 1.2}
    held, falls = (output("catchwall", **given, BACK_BATTER=-0.3, FILL_HEIGHT=h) for h in (2.5, 1))
    assert column(held, "ecc_m") == pytest.approx([-0.855, -0.486, -0.650, -0.801], abs=2e-3)
    assert (held[0]["support"], held[0]["ok_wall"]) == pytest.approx((63.2, 1), rel=2e-3)
    assert falls[0]["ok_overt"] == 0 and "Raise the backfill" in falls[0]["note"]


def test_a_fence_counts_towards_the_pocket():
    row = output(
        "catchwall", INPUT=slope(), **{**WORKED, "WALL_HEIGHT": 2.4}, FENCE_HEIGHT=0.6, KH=0
    )[0]
    assert (row["pocket_m2"], row["board_m"]) == pytest.approx((4, 0.497), abs=1e-3)
    assert row["ok_wall"] == 1


def test_passive_resistance_counts_only_when_asked_for():
    plain, helped = (
        output("catchwall", INPUT=slope(), **WORKED, EMBEDMENT=1, PASSIVE=share)[2]["fs_slide"]
        for share in (None, 0.5)
    )
    assert (plain, helped) == pytest.approx((2.01, 2.01 + 0.5 * 3 * 19 / 2 / 44.26), rel=2e-3)


def test_debris_runs_down_a_sloping_backfill():
    given = {"INPUT": slope(20.0), "FILL_SLOPE": 20}
    row = output("catchwall", **given)[2]
    assert row["impact"] == pytest.approx(printed_fsm(3, 20, 45, below=20) / 2)
    level = output("catchwall", **given, THETA_D=0)[2]
    assert level["impact"] == pytest.approx(printed_fsm(3, 20, 45) / 2)
    assert "less than the backfill's slope" in level["note"]


def test_the_pocket_over_a_long_backfill_is_a_triangle():
    row = output("catchwall", INPUT=slope(12.0), FILL_SLOPE=20, DISTANCE=8)[0]
    expected = 3**2 / 2 / tan(20), (2 * 80 / 17 * tan(20)) ** 0.5
    assert (row["pocket_m2"], row["pile_m"]) == pytest.approx(expected)


def test_the_ordinary_backfill_of_one_in_two_gets_a_wall():
    row = output("catchwall", INPUT=slope(12.0), FILL_SLOPE=26.57, SMALLEST=True)[0]
    assert row["ok_wall"] == 1 and "slides in the earthquake" in row["note"]


def test_a_backfill_preset_sets_the_backfill_and_not_the_debris():
    gravel, clay = (output("catchwall", INPUT=slope(), BACKFILL=n)[0] for n in (0, 5))
    assert [gravel[name] for name in ("gamma_b", "phi_b", "gamma", "phi")] == [20, 35, 18, 30]
    # The table's coefficient of 0.5 on 1 m of soil that weighs 16, dipping at 2φ/3.
    assert clay["sum_h"] == pytest.approx(0.5 * 16 / 2 * math.cos(math.radians(13)))
    log = Log()
    own = rows(run("catchwall", log, INPUT=slope(), BACKFILL=0, FILL_PHI=32)["OUTPUT"])[0]
    assert (own["gamma_b"], own["phi_b"]) == (20, 32) and "replaces the backfill preset" in log


def test_one_size_passes_along_each_site():
    slopes = table(
        site=["a", "a", "a", "b"],
        height_m=[8.0, 30.0, 3.0, 8.0],
        angle_deg=[40.0, 45.0, 45.0, 40.0],
    )
    given = {
        "INPUT": slopes,
        "BACK_BATTER": -0.2,
        "DISTANCE": 5,
        "FILL_HEIGHT": 2,
        "FENCE_HEIGHT": 1,
    }
    each, common = (
        output("catchwall", **given, **{k: True})[::4] for k in ("SMALLEST", "ONE_SIZE")
    )
    assert column(common, "ok_wall") == [1, 1, None, 1]
    area = column(each, "wall_area")
    assert area[0] < area[1]
    assert column(common, "wall_area") == [area[1], area[1], None, area[3]]


def test_a_site_that_no_one_size_fits_is_told_from_a_hopeless_section():
    """Deep backfill needs a wall too high for the weak ground next door; qu 5 carries none."""
    slopes = table(
        height_m=[6.0] * 3, angle_deg=[45.0] * 3, fill_h=[8.0, 0, 0], qu=[5000.0, 250, 5]
    )
    found = output("catchwall", INPUT=slopes, ONE_SIZE=True)[::4]
    assert "No one size" in found[0]["note"] and "None of the walls" in found[2]["note"]


def test_a_table_from_the_first_release_still_gets_its_sheet(tmp_path):
    cases = run("catchwall", INPUT=slope(), **WORKED)["OUTPUT"]
    names = cases.fields().names()
    added = ("wall_out", "fence_h", "embed_m", "sigma_ck", "passive", "k_least", "sigma_ca")
    cases.dataProvider().deleteAttributes([names.index(name) for name in added])
    cases.updateFields()
    (view,) = wall_views(Table.read(cases))
    assert not view.was_edited
    assert view.check.passes and view.check.cases["impact"].fs_slide == pytest.approx(2.01, 2e-3)


def test_a_wall_that_was_edited_in_its_table_is_never_printed_as_it_was(tmp_path):
    slopes = table(height_m=[6.0] * 5, angle_deg=[45.0] * 5)
    cases = Table.read(run("catchwall", INPUT=slopes, **WORKED)["OUTPUT"])
    edited = cases.with_columns({DECLARED["mu"]: [0.6] * 16 + [0.2] * 4})
    with pdf_document(tmp_path / "a.pdf", "") as document:
        wall_record(document, edited)
    summary, *sheets = (" ".join(page.split()) for page in pdf_text(tmp_path / "a.pdf").split("\f"))
    assert summary.count("OK") == 4 and "Out of date" in summary
    verdicts = [page for page in sheets if "Catch wall: " in page]
    assert len(verdicts) == 2 and "Section 1 — Catch wall: OK" in verdicts[0]
    assert "Sliding (Earthquake, Impact, Deposit) NG" in verdicts[1] and "recomputed" in verdicts[1]


def test_red_ends_at_a_wall_that_passes_and_yellow_stays(bank_dem, tmp_path):
    before = run("assess", INPUT=northward([0, 20, 40, 60]), DEM=bank_dem)
    walls = run("catchwall", INPUT=before["SECTIONS"], WALL=line_layer([[(-9, -3), (45, -3)]]))
    assert column(rows(walls["OUTPUT"]), "status")[::4] == ["ok", "ok", "ok", "no_wall"]
    after = run("zones", INPUT=walls["SECTIONS"])["OUTPUT"]
    assert iou(zone(after, "yellow"), zone(before["ZONES"], "yellow")) > 0.9999
    assert zone(after, "red").intersection(box(0, -20, 20, 0)).area() == pytest.approx(60, abs=0.1)
    beyond = box(40, -20, 60, 0)
    assert (
        iou(*(zone(each, "red").intersection(beyond) for each in (after, before["ZONES"]))) > 0.999
    )

    files = {"PDF": str(tmp_path / "a.pdf"), "XLSX": str(tmp_path / "a.xlsx")}
    run("report", SECTIONS=walls["SECTIONS"], ZONES=None, WALLS=walls["OUTPUT"], **files)
    text = pdf_text(files["PDF"])
    assert text.count("Catch wall: OK") == 3
    assert " ".join(text.split()).count("water pressure and drainage") == 3
    factors = " +".join(f"{row['fs_slide']:.2f}" for row in rows(walls["OUTPUT"])[:4])
    assert re.search(factors, text)
    assert len(rows(f"{files['XLSX']}|layername=Loads")) == 3 * 12


def test_every_limit_reaches_its_own_case_and_check():
    names = [(case, check) for case in CUSTOMARY_LIMITS for check in Limits._fields]
    given = {f"{case}_{check}".upper(): 3 + n for n, (case, check) in enumerate(names)}
    design = handed_to("algorithms.catch_wall.check_walls", "catchwall", INPUT=slope(), **given)[2]
    assert [getattr(design.limits[case], check) for case, check in names] == list(given.values())


@pytest.mark.parametrize("soil", ["standard", "backfill_sandy"])
def test_a_backfills_preset_for_the_debris_and_homes_without_buildings_are_warned_of(soil):
    log, is_wrong = Log(), soil != "standard"
    given = {"SOIL": list(BUILT_IN).index(soil), "HOMES": "TEMPORARY_OUTPUT" if is_wrong else None}
    handed_to("algorithms.catch_wall.check_walls", "catchwall", log, INPUT=slope(), **given)
    assert ("sets the falling debris" in log, "(BUILDINGS)" in log) == (is_wrong, is_wrong)


def test_the_red_areas_and_the_homes_are_returned_and_logged():
    slope, log = Slope(12, 45), Log()
    homes = [box(4, -6, 6, -5), box(9, -6, 11, -5), box(14, -3.5, 16, -2.5), box(4, -20, 6, -19)]
    result = run(
        "catchwall",
        log,
        INPUT=sections(("A", 0, slope), ("A", 20, slope)),
        WALL=line_layer([[(-30, -3), (50, -3)]]),
        BUILDINGS=memory_layer("Polygon", homes),
        ONE_SIZE=True,
    )
    areas = {"RED_BEFORE": 20 * (7 + slope.red), "RED_AFTER": 20 * (7 + 3)}
    for name, expected in {**areas, "HOMES_BEFORE": 3, "HOMES_AFTER": 1}.items():
        assert result[name] == pytest.approx(expected, abs=0.2)
        assert f"{getattr(wall_fields, name).alias}: {expected:.0f}" in log.lines
    assert f"{wall_fields.HOMES_CROSSED.alias}: 1" in log.lines


@pytest.mark.parametrize(
    ("ends", "told"),
    [(None, "as if the wall ran"), ((0, 80), "8.0 m"), ((23, 57), "8.0 m"), ((-9, 89), "")],
)
def test_the_log_says_what_the_walls_length_does_to_red(ends, told):
    lines = [[(x, 0), (x, 12)] for x in range(0, 81, 20)]
    site = line_layer(lines, height_m=[12.0] * 5, angle_deg=[45.0] * 5)
    wall, log = ends and line_layer([[(x, -4) for x in ends]]), Log()
    run("catchwall", log, INPUT=site, WALL=wall, WIDTH=16)
    said = [text for text in log.lines if "red is cut" in text or "Red stays" in text]
    assert [told in text for text in said] == [True] * bool(told)

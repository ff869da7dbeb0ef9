"""The level deposit. Against a face of 45°, it is a right triangle whose area is V/W."""

import csv
import json

import openpyxl
import pytest
from qgis.core import QgsProcessingException, QgsProperty

from gake.core.debris import Debris
from gake.gis import presets
from gake.gis.fields.sections import EXPLICIT, STAMP
from gake.gis.tables.table import Table
from gake.scripts.terrain import memory_layer, write_dem
from gake.stages.sections.basis import check_stamp, zone_stamps
from support import ROOT, Log, bank, box, column, northward, output, rows, run, table, zone

AREA = 80 / 17
LEVEL = (2 * AREA) ** 0.5


def slopes(count=1, **more):
    return table(height_m=[12.0] * count, angle_deg=[45.0] * count, **more)


def are_level(found):
    return [row["hsa_m"] == pytest.approx(LEVEL, abs=0.01) for row in found]


def test_the_official_sheet_of_hakodate(shared):
    with open(shared / "reference" / "hakodate_sheet.csv") as file:
        sheet = list(csv.DictReader(file))
    inputs = ("height_m", "angle_deg", "volume_m3", "width_m", "phi", "gamma", "dist_m")
    given = table(**{name: [float(row[name]) for row in sheet] for name in inputs})
    found = output("noticeforces", INPUT=given, FIELDS_FIRST=True, DEPOSIT_RULE=1)
    for theirs, ours, within in (("fsm", "fsm", 0.8), ("h_m", "hsa_m", 0.1), ("fsa", "fsa", 0.7)):
        printed, computed = zip(
            *((float(a[theirs]), b[ours]) for a, b in zip(sheet, found) if a[theirs])
        )
        assert computed == pytest.approx(printed, abs=within), theirs


def test_the_reaches_end_where_the_level_deposit_does():
    (row,) = output("noticeforces", INPUT=slopes(), DEPOSIT_RULE=1)
    assert row["hi_dep_m"] == pytest.approx(AREA / 3 - 3 / 2, abs=0.01)
    assert row["deposit_m"] == pytest.approx(AREA / 1.722 - 1.722 / 2, abs=0.01)
    assert row["hi_dep_top"] == pytest.approx(10)


def test_a_row_keeps_its_rule_until_another_is_given():
    level = run("noticeforces", INPUT=slopes(), DEPOSIT_RULE=1)["OUTPUT"]
    assert are_level(output("noticeforces", INPUT=level, SOIL=9)) == [True]
    assert are_level(output("noticeforces", INPUT=level, DEPOSIT_RULE=0)) == [False]


def test_each_row_may_have_its_own_rule():
    rule = QgsProperty.fromField("way")
    found = output("noticeforces", INPUT=slopes(3, way=["1", "0", ""]), DEPOSIT_RULE=rule)
    assert are_level(found) == [True, False, False]
    with pytest.raises(QgsProcessingException, match="“2” on a row"):
        run("noticeforces", INPUT=slopes(way=["2"]), DEPOSIT_RULE=rule)


@pytest.mark.parametrize(
    "columns, rule, warning",
    [
        ({"deposit_rule": ["水平"]}, None, "were not used"),
        ({"deposit_rule": [1]}, None, "were not used"),
        ({"deposit_rule": [0], "explicit": ["level"]}, None, "were not used"),
        ({"deposit_rule": [1], "explicit": ["level"]}, None, None),
        ({"deposit_rule": [1]}, QgsProperty.fromField("deposit_rule"), None),
        ({"explicit": ["level"]}, 0, "now spread"),
    ],
)
def test_a_rule_in_the_table_is_used_or_warned_of(columns, rule, warning):
    log = Log()
    run("noticeforces", log, INPUT=slopes(**columns), DEPOSIT_RULE=rule)
    for words in ("were not used", "now spread"):
        assert any(words in line for line in log.lines) == (words == warning)


def test_the_level_deposit_s_force_swings_in_proportion_to_its_volume():
    given = {"HEIGHT": 12, "ANGLE": 45, "DISTANCE": 0, "TARGET": 1, "CURVES": "memory:"}
    curves = rows(run("sensitivity", DEPOSIT_RULE=1, **given)["CURVES"])
    ratios = [r["result"] ** 2 / r["value"] for r in curves if r["parameter"] == "volume_m3"]
    # Fsa = γ·Ka·√(2V/W), and Coulomb's Ka is 0.297 for φ 30° and δ 20°.
    assert ratios and ratios == pytest.approx([(18 * 0.297) ** 2 * 2 / 17] * len(ratios), rel=0.01)


def test_a_wall_is_checked_under_the_sections_rule_or_says_so():
    level = run("noticeforces", INPUT=slopes(), DEPOSIT_RULE=1)["OUTPUT"]
    for rule in (None, 0):
        row = output("catchwall", INPUT=level, DEPOSIT_RULE=rule)[0]
        assert ("wall_soil" in row["codes"]) == (rule == 0)


def test_a_preset_holds_the_rule_and_only_then_needs_the_newer_format(tmp_path):
    fixture = str(ROOT / "tests" / "data" / "presets_v2.json")
    assert are_level(output("noticeforces", INPUT=slopes(), OWN_SOIL=fixture)) == [True]
    for is_level, path in ((False, tmp_path / "a.json"), (True, tmp_path / "b.json")):
        presets.write_presets(path, {"own": Debris(level_deposit=is_level)})
        assert json.loads(path.read_text())["version"] == 1 + is_level
        assert presets.read_presets(path)["own"].level_deposit == is_level


def test_zones_buildings_and_monte_carlo_follow_the_rows(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 45))
    given = {"INPUT": northward([0, 20]), "DEM": dem, "VOLUME": 900, "WIDTH": 15}
    made = run("assess", DEPOSIT_RULE=1, **given)
    sections, house = made["SECTIONS"], memory_layer("Polygon", [box(5, -12, 15, -4)])
    assert zone(made["ZONES"], "red_deposit").boundingBox().yMinimum() == pytest.approx(-18.5, 0.02)
    (judged,) = output("buildings", INPUT=house, SECTIONS=sections, ZONES=made["ZONES"])
    assert judged["hsa_m"] == pytest.approx((4**2 + 120) ** 0.5 - 4, abs=0.15)
    sampled = output("montecarlo", INPUT=sections, SPREAD=0, SAMPLES=100)
    assert column(sampled, "red_p50") == pytest.approx(column(rows(sections), "red_m"), abs=0.01)


def test_stamps_change_with_the_rule_alone():
    def stamps(words):
        sections = Table.of({STAMP: ["1|||standard"], EXPLICIT: [words]})
        return check_stamp(sections), zone_stamps(sections, [[0]])[0]

    assert stamps("") == stamps("formula")
    assert not set(stamps("")) & set(stamps("level"))


def test_a_form_can_name_the_rule(tmp_path):
    form, paths = (
        openpyxl.Workbook(),
        {"TEMPLATE": tmp_path / "a.xlsx", "XLSX": tmp_path / "b.xlsx"},
    )
    form.active["A1"] = "{{deposit_rule}}"
    form.save(paths["TEMPLATE"])
    level = run("noticeforces", INPUT=slopes(), DEPOSIT_RULE=1)["OUTPUT"]
    run("report", SECTIONS=level, ZONES=None, **{key: str(path) for key, path in paths.items()})
    assert openpyxl.load_workbook(paths["XLSX"]).worksheets[0]["A1"].value.startswith("Level")

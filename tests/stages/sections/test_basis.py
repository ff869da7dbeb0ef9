"""One rule says whether a result still holds, and one whether the ground is another."""

import json
import shutil

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer, QgsVectorLayer

from gake.gis.fields import sections as f
from gake.gis.fields.survey import GROUND_Z
from gake.gis.rasters.dem import Dem
from gake.gis.tables.notes import add_remarks
from gake.gis.tables.table import Table
from gake.scripts.terrain import write_dem
from gake.stages.sections.basis import check_holds, check_stamp, outdated_rows
from gake.stages.sections.other_ground import ground_levels, on_other_ground
from support import ROOT, Log, bank, column, northward, output, run

CONTEXT = QgsCoordinateTransformContext()


def assessed(dem, eastings=(0, 20)):
    return run("assess", INPUT=northward(eastings, site=["A"] * 2), DEM=dem)["SECTIONS"]


def opened(path):
    return Dem(QgsRasterLayer(str(path), "dem"), CONTEXT)


@pytest.mark.parametrize("field", [f.HEIGHT, f.ANGLE, f.PHI, f.CUT, f.SECTION, GROUND_Z])
def test_a_site_s_check_holds_until_what_it_rests_on_changes(bank_dem, field):
    sections = Table.read(assessed(bank_dem))
    walls = sections.take(sections.origin[:1])
    stamp = check_stamp(sections, walls)
    assert check_holds(stamp, sections.with_columns({f.NOTE: "seen", f.WALL: 3.0}), walls)
    assert not check_holds(stamp, sections.with_columns({field: [7.0, 8.0]}), walls)
    assert not check_holds(stamp, sections, sections.take(sections.origin[1:]))
    assert not check_holds(stamp, add_remarks(sections, {"stale": sections.origin > 0}), walls)


def test_a_check_that_format_2_saved_still_holds(tmp_path):
    path = shutil.copy(ROOT / "tests/data/store_v2.gpkg", tmp_path)
    sections, walls, records = (
        Table.read(QgsVectorLayer(f"{path}|layername={name}"))
        for name in ("sections", "walls", "records")
    )
    row = records.values("rec_kind").index("wall")
    site, stamp = records.texts(f.SITE)[row], json.loads(records.values("rec_data")[row])["basis"]
    sections, walls = (each.take(each.texts(f.SITE) == site) for each in (sections, walls))
    assert check_holds(stamp, sections, walls)
    assert not check_holds(stamp, sections.with_columns({f.HEIGHT: 31.0}), walls)


def test_a_wall_s_rows_notice_a_section_that_moved_along_the_same_bank(bank_dem):
    sections = assessed(bank_dem)
    walls = Table.read(run("catchwall", INPUT=sections)["OUTPUT"])
    assert not outdated_rows(walls, Table.read(sections)).any()
    moved = outdated_rows(walls, Table.read(assessed(bank_dem, (0, 25))))
    assert (moved == (walls.numbers(f.LINE_NO) == 2)).all()


@pytest.mark.parametrize("lift, by_level, by_ends", [(0, 0, 0), (0.1, 1, 0), (2, 1, 1)])
def test_other_ground_is_known_by_the_best_that_a_row_records(
    bank_dem, tmp_path, lift, by_level, by_ends
):
    sections = Table.read(assessed(bank_dem))
    levels = ground_levels(sections, opened(bank_dem), CONTEXT)
    dem = opened(write_dem(tmp_path / "new.tif", lambda x, y: bank(12, 45)(x, y) + lift))
    with_level = sections.with_columns({GROUND_Z: levels})
    assert on_other_ground(with_level, dem, CONTEXT, strict=True).tolist() == [by_level] * 2
    assert on_other_ground(sections, dem, CONTEXT).tolist() == [by_ends] * 2
    assert on_other_ground(sections, dem, CONTEXT, strict=True).all()


def test_measuring_again_renews_the_level(bank_dem, tmp_path):
    raised = write_dem(tmp_path / "raised.tif", lambda x, y: bank(12, 45)(x, y) + 0.5)
    again = run("assess", INPUT=northward([0], ground_z=[56.0]), DEM=raised)["SECTIONS"]
    assert not on_other_ground(Table.read(again), opened(raised), CONTEXT).any()
    assert on_other_ground(Table.read(again), opened(bank_dem), CONTEXT).all()


def test_a_clip_of_the_same_dem_is_no_other_ground(bank_dem, tmp_path):
    sections = Table.read(assessed(bank_dem))
    levels = ground_levels(sections, opened(bank_dem), CONTEXT)
    clip = write_dem(tmp_path / "c.tif", lambda x, y: np.where(y > 3, bank(12, 45)(x, y), np.nan))
    for each in (sections, sections.with_columns({GROUND_Z: levels})):
        assert not on_other_ground(each, opened(clip), CONTEXT).any()


def test_a_check_outlasts_measuring_again_on_the_same_ground(bank_dem):
    sections = assessed(bank_dem)
    again = run("assess", INPUT=sections, DEM=bank_dem)["SECTIONS"]
    assert check_holds(check_stamp(Table.read(sections)), Table.read(again))


def test_stability_goes_by_the_same_ground(bank_dem, tmp_path):
    raised = write_dem(tmp_path / "raised.tif", lambda x, y: bank(12, 45)(x, y) + 3)
    found = output("limitequilibrium", INPUT=assessed(bank_dem), DEM=raised)
    assert column(found, "status") == ["other_ground"] * 2


def test_the_zones_of_a_screening_hold_for_its_sections(tmp_path):
    dem = write_dem(tmp_path / "short.tif", lambda x, y: bank(12, 45)(x, y) * (abs(x) < 60))
    found, log = run("screen", DEM=dem, BORDERLINE=False), Log()
    run("report", log, SECTIONS=found["SECTIONS"], ZONES=found["ZONES"], XLSX=f"{tmp_path}/r.xlsx")
    assert found["ZONES"].featureCount() and "out of date" not in log

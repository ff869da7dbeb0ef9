"""The bank is 12 m at 45°, with its toe along northing 0; so yellow runs from -24 to 22."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, bank, box, column, northward, point, profile, rows, run

EASTINGS = (-40, -20, 0, 20, 40)
BANK = bank(12, 45)


@pytest.fixture(params=["with the earlier DEM", "without"])
def changed(request, tmp_path):
    def compare(new, old=BANK, lines=None, **settings):
        before, after = write_dem(tmp_path / "old.tif", old), write_dem(tmp_path / "new.tif", new)
        lines = lines or northward(EASTINGS)
        stored = run("assess", INPUT=lines, DEM=before, **settings)["SECTIONS"]
        found = run(
            "whatchanged",
            INPUT=stored,
            DEM=after,
            BEFORE=None if request.param == "without" else before,
            BUILDINGS=memory_layer("Point", [point(-30, -21), point(30, -21), point(30, 25)]),
            **dict.fromkeys(("LAND", "HOMES"), "TEMPORARY_OUTPUT"),
        )
        return [rows(found[name]) for name in ("OUTPUT", "LAND", "HOMES")]

    return compare


def area(land, zone, outcome):
    return sum(r["area_m2"] for r in land if (r["zone"], r["outcome"]) == (zone, outcome))


def test_noise_and_a_shift_of_all_heights_are_no_change(changed):
    noise = np.random.default_rng(1).normal
    sections, land, homes = changed(lambda x, y: BANK(x, y) + 4 + noise(0, 0.05, np.shape(x + y)))
    assert set(column(sections + homes, "outcome")) == {"same"} and not land


def test_a_bank_that_is_cut_back_takes_its_zones_along(changed):
    sections, land, homes = changed(bank(12, 45, offset=6))
    assert column(sections, "outcome") == ["changed"] * 5
    assert column(sections, "toe_shift") == pytest.approx([6] * 5, abs=0.3)
    for outcome in ("gained", "lost"):
        assert area(land, "yellow", outcome) == pytest.approx(6 * 80, rel=0.1)
    assert column(homes, "outcome") == ["lost", "lost", "gained"]


def test_a_bank_that_is_cut_back_past_its_crest_is_not_gone(changed):
    sections, _, _ = changed(bank(12, 45, offset=25))
    assert column(sections, "toe_shift") == pytest.approx([25] * 5, abs=0.3)


def test_a_slope_becomes_steep_or_gentle(changed):
    sections, _, homes = changed(BANK, bank(12, 20))
    assert set(column(sections, "outcome")) == {"new"} and homes[0]["outcome"] == "gained"


def test_a_slope_that_is_graded_is_gone(changed):
    sections, land, _ = changed(bank(12, 20))
    assert set(column(sections, "outcome")) == {"gone"}
    assert area(land, "yellow", "lost") == pytest.approx(46 * 80, rel=0.05)


def test_what_the_dem_does_not_cover_is_not_judged(changed):
    sections, land, homes = changed(lambda x, y: np.where(x > 10, np.nan, BANK(x, y)))
    assert column(sections, "outcome") == ["same"] * 3 + ["not_judged"] * 2
    assert (sections[4]["status"], sections[4]["height_m"]) == ("unjudged", None)
    assert set(column(land, "outcome")) == {"not_judged"}
    assert column(homes, "outcome") == ["same", "not_judged", "not_judged"]


def test_a_cut_between_ends_that_are_kept_shows_though_no_figure_changes(changed):
    steepened = profile((6, 50), (12, 62))
    sections, _, homes = changed(steepened, lines=northward(EASTINGS, 0, 12), MODE=1)
    assert set(column(sections, "outcome")) == {"ground"}
    assert column(sections, "angle_deg") == pytest.approx([45] * 5, abs=2)
    assert {"ok:kept", "ok:kept_misfit"} <= set(sections[0]["codes"].split())
    assert homes[0]["outcome"] == "not_judged"


def test_a_cut_past_a_toe_line_shows(changed):
    sections, _, _ = changed(bank(12, 45, offset=6), TOES=line_layer([[(-60, 0), (60, 0)]]))
    assert all("kept_misfit" in r["codes"] and r["outcome"] != "same" for r in sections)


def test_plain_lines_are_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="no sections with forces"):
        run("whatchanged", INPUT=northward([0]), DEM=write_dem(tmp_path / "a.tif", BANK))


@pytest.mark.parametrize("is_given", [True, False])
def test_works_are_on_both_sides_or_on_neither(tmp_path, is_given):
    dem, works = (
        write_dem(tmp_path / "a.tif", BANK),
        memory_layer("Polygon", [box(-50, -1, 50, 13)]),
    )
    stored, log = run("assess", INPUT=northward(EASTINGS), DEM=dem, WORKS=works)["SECTIONS"], Log()
    given = {"DEM": dem, "WORKS": works if is_given else None, "LAND": "TEMPORARY_OUTPUT"}
    assert not rows(run("whatchanged", log, INPUT=stored, **given)["LAND"])
    assert ("without the sections' works" in log) != is_given

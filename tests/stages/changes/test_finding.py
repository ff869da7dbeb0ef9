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


def test_a_slope_that_becomes_barely_steep_is_new(changed):
    sections, _, homes = changed(bank(12, 31), bank(12, 28.8))
    assert set(column(sections, "outcome")) == {"new"} and homes[0]["outcome"] == "gained"


@pytest.mark.parametrize(
    ("new", "marked"),
    [
        (lambda x, y: np.where(abs(x - 10) < 7, bank(20, 45)(x, y), BANK(x, y)), [0, 1, 1]),
        (bank(12, 45, offset=50), [1, 1, 1]),
    ],
    ids=["raised between two sections", "cut back past the search"],
)
def test_a_change_that_no_section_measures_is_not_called_unchanged(tmp_path, new, marked):
    before, log = write_dem(tmp_path / "old.tif", BANK), Log()
    given = {
        "INPUT": run("assess", INPUT=northward([-20, 0, 20]), DEM=before)["SECTIONS"],
        "DEM": write_dem(tmp_path / "new.tif", new),
        "BUILDINGS": memory_layer("Point", [point(10, 28)]),
        "HOMES": "TEMPORARY_OUTPUT",
    }
    found = run("whatchanged", log, BEFORE=before, **given)
    assert [r["outcome"] != "same" for r in rows(found["OUTPUT"])] == marked
    assert rows(found["HOMES"])[0]["outcome"] == "not_judged"
    assert "Add a section there" in log and "is missed" not in log
    run("whatchanged", log, **given)
    assert "is missed" in log


@pytest.mark.parametrize("kept", ["surveyed H", "crest line", "ends"])
def test_a_slope_that_is_raised_under_kept_values_is_marked(changed, kept):
    given = {
        "surveyed H": {"lines": northward(EASTINGS, survey_h=[13.0] * 5)},
        "crest line": {"CRESTS": line_layer([[(-60, 12), (60, 12)]])},
        "ends": {"lines": northward(EASTINGS, 0, 12), "MODE": 1},
    }
    sections, _, homes = changed(bank(18, 45), **given[kept])
    for row in sections:
        assert {"ok:kept_misfit", "unjudged:unknown_past_ends"} & set(row["codes"].split())
    assert "same" not in column(sections + homes, "outcome")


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

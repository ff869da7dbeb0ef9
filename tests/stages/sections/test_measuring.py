import numpy as np
import pytest
from by_hand import Slope, figures
from qgis.core import QgsGeometry

from gake.core import statuses as st
from gake.gis.fields import sections as f
from gake.gis.tables.notes import status_columns
from gake.gis.tables.table import Table
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import bank, northward, output, profile, rows, run, zone

SLOPE = Slope(13, 39)


@pytest.mark.parametrize("way", [1, -1], ids=["up", "down"])
def test_every_figure_of_a_line_with_heights(way):
    line = "LineStringZ({}, {})".format(*["2 3 41.5", "8 11 48.75"][::way])
    (row,) = output(
        "measuresections", INPUT=memory_layer("LineStringZ", [QgsGeometry.fromWkt(line)])
    )
    expected = {"height_m": 7.25, "angle_deg": 35.94, "toe_z": 41.5, "crest_z": 48.75, "steps": 1}
    assert figures(row, expected) == pytest.approx(expected, abs=0.005)
    assert row["geometry"].asWkt(2) == "LineString (2 3, 8 11)"


@pytest.mark.parametrize(
    "known, line, status, code",
    [
        ((-99, 99), (-20, 40), "ok", ""),
        ((-99, 99), (4, 9), "ok", "ok:extended"),
        ((-25, 99), (-40, 40), "ok", "ok:partly_off_dem"),
        ((-99, 3), (-20, 40), "truncated", "truncated"),
        ((-99, -8), (-20, 40), "off_dem", "off_dem"),
        ((-99, 99), (-40, -20), "not_steep", "not_steep"),
    ],
)
def test_what_is_said_of_the_ground_under_a_line(tmp_path, known, line, status, code):
    def ground(x, y):
        return np.where((y > known[0]) & (y < known[1]), bank(13, 39)(x, y), np.nan)

    dem = write_dem(tmp_path / "dem.tif", ground, half=60)
    (row,) = output("measuresections", INPUT=northward([0], *line), DEM=dem)
    assert (row["status"], row["codes"] or "") == (status, code)
    if status in ("ok", "off_dem"):
        assert row["height_m"] == (pytest.approx(13, abs=0.1) if status == "ok" else None)


def test_the_rise_counts_from_the_lowest_ground_below_the_toe(tmp_path):
    ground = profile((-30, 3), (-10, -2), (-4, 0), (0, 0), (SLOPE.run, 13))
    dem = write_dem(tmp_path / "dem.tif", ground, half=60)
    result = run("assess", INPUT=northward([0, 15], -3, 30), DEM=dem, RISE=2.5)
    row = rows(result["SECTIONS"])[0]
    assert (row["cut_m"], row["rise_m"]) == (pytest.approx(20, abs=1.2), 2.5)
    assert zone(result["ZONES"], "yellow").boundingBox().yMinimum() == pytest.approx(-20, abs=1.2)


def test_steep_ground_that_screening_left_stays_unjudged_until_it_is_measured(tmp_path):
    """Its mark is a short line up the middle of the slope."""
    remarks = status_columns({st.UNJUDGED_STEEP_GROUND: np.ones(1, bool)}, 1)
    lines = Table.read(line_layer([[(0, 12), (0, 28)]]))
    marks = lines.with_columns({**remarks, f.HEIGHT: np.nan, f.ANGLE: np.nan}).to_layer()
    (row,) = output("measuresections", INPUT=marks, DEM=write_dem(tmp_path / "a.tif", bank(40, 45)))
    assert row["status"] == "ok" and row["height_m"] == pytest.approx(40, abs=0.1)
    for algorithm, status in (("measuresections", "invalid_input"), ("noticeforces", "unjudged")):
        (row,) = output(algorithm, INPUT=marks)
        assert row["status"] == status and not row["height_m"]

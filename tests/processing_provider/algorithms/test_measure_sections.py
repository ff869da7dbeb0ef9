import numpy as np
import pytest
from qgis.core import QgsProcessingException
from scipy.ndimage import gaussian_filter

from gake.scripts.terrain import line_layer, write_dem
from support import bank, column, heading, northward, output, profile, run, tan


def measure(dem, lines=None, **parameters):
    return output(
        "measuresections", INPUT=lines or northward([0.3], -40, 80), DEM=dem, **parameters
    )


@pytest.mark.parametrize("cell, height_error, angle_error", [(1, 0.3, 1), (5, 1, 2)])
@pytest.mark.parametrize("seed", range(12))
def test_plane_banks_facing_any_way(tmp_path, cell, height_error, angle_error, seed):
    random = np.random.default_rng(seed)
    angle, azimuth = [30, *random.uniform(31, 68, 11)][seed], [0, 90, 45, *range(17, 360, 39)][seed]
    height = max(random.uniform(6, 30), 4 * cell * tan(angle) * (cell > 1))
    dem = write_dem(tmp_path / "dem.tif", bank(height, angle, azimuth, random.uniform(0, 5)), cell)
    line = [heading(azimuth) * -40, heading(azimuth) * 90]
    forward, backward = measure(dem, line_layer([line, line[::-1]]))
    assert forward["status"] == "ok"
    assert forward["height_m"] == pytest.approx(height, abs=height_error)
    assert forward["angle_deg"] == pytest.approx(angle, abs=angle_error)
    assert backward["geometry"].hausdorffDistance(forward["geometry"]) < 0.001
    toe, crest = (np.array([p.x(), p.y()]) for p in backward["geometry"].asPolyline())
    assert (crest - toe) @ heading(azimuth) > 0


@pytest.mark.parametrize("angle", [33, 45, 55])
@pytest.mark.parametrize("blur, noise", [(2, 0), (0, 0.1), (1, 0.05)])
def test_rounded_and_noisy_breaks(tmp_path, angle, blur, noise):
    def ground(x, y):
        z = gaussian_filter(bank(18, angle)(x, y), blur)
        return z + np.random.default_rng(1).normal(0, noise, z.shape)

    found = measure(write_dem(tmp_path / "dem.tif", ground), northward(range(-50, 50, 10)))
    assert np.median(column(found, "height_m")) == pytest.approx(18, abs=0.15)
    assert column(found, "height_m") == pytest.approx([18] * 10, abs=0.6)
    assert column(found, "angle_deg") == pytest.approx([angle] * 10, abs=1.5)


@pytest.mark.parametrize(
    "bench, rule, heights",
    [(3, 0, [20]), (13, 0, [10, 10]), (3, 1, [10, 10]), (13, 2, [20]), (40, 2, [10, 10])],
)
def test_steps(tmp_path, bench, rule, heights):
    """Debris from 10 m at 45° stops after 8.0 m."""
    ground = profile((0, 0), (10, 10), (10 + bench, 10), (20 + bench, 20))
    found = measure(write_dem(tmp_path / "dem.tif", ground), STEPS=rule)
    assert column(found, "height_m") == pytest.approx(heights, abs=0.1)


def test_two_low_steps_make_a_steep_slope(tmp_path):
    ground = profile((0, 0), (3, 4), (5, 4), (8, 8))
    (found,) = measure(write_dem(tmp_path / "dem.tif", ground, cell=0.5))
    assert (found["height_m"], found["angle_deg"]) == pytest.approx((8, 45), abs=0.3)


def test_a_line_over_a_ridge_gives_both_faces(tmp_path):
    ground = profile((0, 0), (10, 10), (25, 10), (31, 2))
    found = measure(write_dem(tmp_path / "dem.tif", ground))
    assert sorted(column(found, "height_m")) == pytest.approx([8, 10], abs=0.1)


def test_a_short_line_is_followed_to_toe_and_crest(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(200, 45, offset=-100))
    (found,) = measure(dem, northward([0], -5, 5))
    assert (found["status"], found["height_m"]) == ("ok", 200)


def test_rows_that_cannot_be_measured_stay(tmp_path):
    def ground(x, y):
        z = np.where(x < -50, bank(4, 45)(x, y), bank(20, 45)(x, y))
        return np.where((x > 50) & (y > 12), np.nan, z)

    lines = [[(x, -30), (x, 50)] for x in (0, -100, 100, 900)] + ["", "LINESTRING(1 1, 1 1)"]
    lines += ["LINESTRING(0 -9, 0 30, 9 9, 0 -9)", "LINESTRING(0 -50, 30 -50)"]
    found = measure(write_dem(tmp_path / "dem.tif", ground), line_layer(lines))
    assert column(found, "status") == [
        *("ok", "not_steep", "truncated", "off_dem"),
        *["invalid_input"] * 3,
        "not_steep",
    ]
    assert all(row["note"] for row in found[1:])
    assert column(found[3:], "height_m") == [None] * 5


def test_a_slope_that_leaves_the_dem_is_truncated(tmp_path):
    (found,) = measure(write_dem(tmp_path / "dem.tif", bank(300, 40), cell=5))
    assert found["status"] == "truncated"


def test_the_lines_own_ends(bank_dem):
    (found,) = measure(bank_dem, northward([0], 10, -5), MODE=1)
    assert (found["height_m"], found["angle_deg"]) == (10, pytest.approx(33.69, abs=0.001))
    assert found["geometry"].asWkt(3) == "LineString (0 -5, 0 10)"


def test_a_surveyed_height_wins_and_needs_no_dem(bank_dem):
    lines = northward([0, 9, 18], 0, 12, h=[15.0, None, -1.0])
    with_dem = measure(bank_dem, lines, HEIGHT_FIELD="h")
    assert column(with_dem, "height_m") == [15, 12, None]
    alone = measure(None, lines, HEIGHT_FIELD="h")
    assert column(alone, "status") == ["ok", "invalid_input", "invalid_input"]
    assert alone[0]["angle_deg"] == pytest.approx(51.34, abs=0.001)
    with pytest.raises(QgsProcessingException, match="surveyed height"):
        run("measuresections", INPUT=northward([0]))


def test_ends_on_the_breaks_get_the_whole_height(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(20, 45), cell=5)
    assert column(measure(dem, northward([0], 0, 20), MODE=1), "height_m") == [20]

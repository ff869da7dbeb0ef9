import numpy as np
import pytest
from qgis.core import QgsProcessingException
from qgis.PyQt.QtGui import QImage
from scipy.optimize import brentq

from gake.core.uncertainty.past_failures import depth_share, volume_share
from support import Log, column, northward, output, printed_fsm, rows, run, table

SLOPES = {"height_m": [6.0, 15, 40, 8, 3], "angle_deg": [45.0, 45, 35, 80, 45]}


def test_published_swings_in_their_order(tmp_path):
    published = {"height_m": 112, "angle_deg": 99, "hsm_m": 96, "fb": 76, "theta_d": 75}
    published.update({"dist_m": 68, "phi": 40, "rho_m": 17})
    found = output("sensitivity", HEIGHT=15, ANGLE=45, CHART=str(tmp_path / "chart.png"))
    assert column(found, "parameter") == list(published)
    assert column(found, "swing") == pytest.approx(list(published.values()), abs=1.5)
    assert column(found, "sd_swing")[:3] == pytest.approx([92, 45, 72], abs=3.5)
    assert not QImage(str(tmp_path / "chart.png")).allGray()


def test_own_ranges_and_other_results():
    found = {r["parameter"]: r for r in output("sensitivity", TARGET=1, RANGES=["γ", 9, 18])}
    # Fsa is proportional to γ.
    assert found["gamma"]["swing"] == pytest.approx(found["gamma"]["result_max"] / 2, abs=0.001)
    assert "dist_m" not in column(output("sensitivity", TARGET=2), "parameter")
    with pytest.raises(QgsProcessingException, match="phi, 40, 20"):
        run("sensitivity", RANGES=["phi", 40, 20])


def test_no_spread_equals_noticeforces():
    expected = column(output("noticeforces", INPUT=table(**SLOPES), SOIL=9), "red_m")
    found = output("montecarlo", INPUT=table(**SLOPES), SOIL=9, SPREAD=0, SAMPLES=50)
    for name in ("red_p05", "red_p50", "red_p95"):
        assert column(found, name) == pytest.approx(expected, abs=0.001)
    assert found[-1]["status"] == "not_steep"


def test_one_varied_constant_gives_its_own_percentiles():
    """Red falls as φ rises, and a triangle over 20–30–40 has 5 % under 20 + √10."""
    fixed = ["gamma", 18, 18, "sigma", 2.6, 2.6, "conc", 0.5, 0.5, "fb", 0.025, 0.025, "hsm", 1, 1]
    slope = table(height_m=[15.0], angle_deg=[45.0])

    def red(phi):
        return brentq(lambda x: printed_fsm(x, 15, 45, phi) - 35.3 / 4.6, 0, 99)

    ranges = [*fixed, "phi", 20, 40]
    (row,) = output("montecarlo", INPUT=slope, RANGES=ranges, SAMPLES=200_000, DISTANCE=red(25))
    expected = [red(40 - 10**0.5), red(30), red(20 + 10**0.5)]
    assert [row["red_p05"], row["red_p50"], row["red_p95"]] == pytest.approx(expected, abs=0.03)
    assert row["p_damage"] == pytest.approx(0.125, abs=0.003)


def test_seeds_repeat_and_errors_widen():
    def spread(**parameters):
        row = output("montecarlo", INPUT=table(**SLOPES), SPREAD=0.1, **parameters)[0]
        return row["red_p95"] - row["red_p05"]

    assert spread(SEED=1) == spread(SEED=1) != spread(SEED=2)
    assert spread(HEIGHT_ERROR=1, ANGLE_ERROR=2) > 1.5 * spread()


def test_recorded_sizes_follow_the_published_statistics():
    draws = (np.arange(10_000) + 0.5) / 10_000
    depth = 2 * depth_share(draws)
    # The review's mean, deviation and limits, which come from the records and not their classes.
    assert (depth.mean(), depth.std()) == pytest.approx((0.9, 0.6), abs=0.13)
    assert (depth.min(), depth.max()) == pytest.approx((0.1, 3), abs=0.06)
    volume = volume_share(draws)
    assert np.mean(volume < 1) == pytest.approx(0.9, abs=1e-3)
    # 56.7 % are under 40 m³ and 92.1 % under 500 m³.
    assert np.divide(*np.quantile(volume, [0.921, 0.567])) == pytest.approx(500 / 40, rel=0.02)


def test_with_past_failures_the_volume_varies_and_the_design_size_is_the_90th_percentile():
    """At 80° the moving force is small, so the deposit alone decides red."""
    fixed = ["phi", 30, 30, "gamma", 18, 18, "hsm", 1, 1]
    slope = table(height_m=[30.0], angle_deg=[80.0])
    design = output("noticeforces", INPUT=slope)[0]["deposit_m"]
    given = {"INPUT": slope, "RANGES": fixed, "DISTANCE": design, "SAMPLES": 50_000}
    plain, varied = (output("montecarlo", PAST_FAILURES=on, **given)[0] for on in (False, True))
    assert (plain["red_p05"], plain["red_p95"]) == pytest.approx((design, design))
    assert varied["p_damage"] == pytest.approx(0.1, abs=0.005)
    assert varied["red_p50"] < design < varied["red_p95"] and "recorded" in varied["note"]


def test_what_was_given_is_used_or_said():
    row = output("montecarlo", INPUT=table(**SLOPES), RANGES=["phi", 32, 36], SAMPLES=10)[0]
    assert "widened" in row["note"] and "at the toe" in row["note"]
    with pytest.raises(QgsProcessingException, match="two ranges"):
        run("sensitivity", RANGES=["phi", 20, 30, "φ", 25, 35])
    for given, words in (({"HEIGHT": 3}, "No steep slope"), ({"ANGLE": 80}, "over 75°")):
        log = Log()
        run("sensitivity", log, **given)
        assert words in log


def test_bands_nest(bank_dem):
    sections = run("measuresections", INPUT=northward([0, 20]), DEM=bank_dem)["OUTPUT"]
    result = run("montecarlo", INPUT=sections, BANDS="TEMPORARY_OUTPUT")
    reaches = {
        row["percentile"]: -row["geometry"].boundingBox().yMinimum()
        for row in rows(result["BANDS"])
    }
    first = rows(result["OUTPUT"])[0]
    assert reaches == pytest.approx({p: first[f"red_p{p:02}"] for p in (5, 50, 95)}, abs=1e-3)


def failures(count, phi=30.0, fb=0.025, noise=0.3, heights=(5, 80)):
    random = np.random.default_rng(3)
    height, angle = np.geomspace(*heights, count), random.uniform(33, 55, count)
    stops = [brentq(printed_fsm, 0, 200, (h, a, phi, 1.0, 0.0, fb)) for h, a in zip(height, angle)]
    reach = stops + random.normal(0, noise, count)
    return table(height_m=height.tolist(), angle_deg=angle.tolist(), 到達距離=reach.tolist())


@pytest.mark.parametrize("fit, phi, fb", [(0, 30, 0.04), (1, 23, 0.025), (2, 35, 0.018)])
def test_back_analysis_recovers_known_constants(tmp_path, fit, phi, fb):
    files = {"PRESET": str(tmp_path / "fit.json"), "CHART": str(tmp_path / "fit.png")}
    result = run("backanalysis", INPUT=failures(60, phi, fb), FIT=fit, SAVE_AS="再現", **files)
    assert result["RMSE"] == pytest.approx(0.3, rel=0.3)
    for preset in ("再現", files["PRESET"]):
        (row, *_) = output("noticeforces", INPUT=table(**SLOPES), OWN_SOIL=preset)
        assert (row["phi"], row["fb"]) == pytest.approx((phi, fb), rel=0.04)
    assert abs(np.mean(column(rows(result["OUTPUT"]), "resid_m"))) < 0.1


def test_one_failures_own_ground_stays_out_of_the_fit_and_the_preset(tmp_path):
    below, height = [10.0, 0, 0, 0, 20], [10.0, 15, 20, 30, 20]
    stops = [brentq(printed_fsm, 0, 500, (h, 45, 30, 1, d)) for h, d in zip(height, below[:4])]
    past = table(height_m=height, angle_deg=[45.0] * 5, theta_d=below, reach_m=[*stops, 40.0])
    log, preset = Log(), str(tmp_path / "fit.json")
    result = run("backanalysis", log, INPUT=past, PRESET=preset)
    assert result["FITTED_FB"] == pytest.approx(0.025, rel=1e-3) and "differ in θd" in log
    assert rows(result["OUTPUT"])[-1]["status"] == "never_stops"
    assert output("noticeforces", INPUT=table(**SLOPES), OWN_SOIL=preset)[0]["theta_d"] == 0


@pytest.mark.parametrize("data", [{"count": 2}, {"count": 6, "heights": (10, 10.1), "noise": 1.5}])
def test_too_little_data_is_said_so_and_saves_nothing(tmp_path, data):
    log = Log()
    result = run(
        "backanalysis", log, INPUT=failures(**data), FIT=2, PRESET=str(tmp_path / "a.json")
    )
    assert "cannot determine" in log and not (tmp_path / "a.json").exists()
    assert set(column(rows(result["OUTPUT"]), "status")) == {"undetermined"}

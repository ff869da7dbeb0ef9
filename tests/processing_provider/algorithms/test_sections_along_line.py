import numpy as np
import pytest
from stage_calls import handed_to

from gake.scripts.terrain import line_layer, write_dem
from support import bank, box, column, heading, hill, iou, output, point, ring, run, zone


def ends(sections):
    return np.array([[(p.x(), p.y()) for p in row["geometry"].asPolyline()] for row in sections])


@pytest.mark.parametrize("way", [1, -1])
def test_sections_turn_up_the_slope_from_a_rough_line(bank_dem, way):
    toe = [(-50, -12), (-20, 1), (15, -9), (50, -2)][::way]
    sections = output("sectionsalongline", INPUT=line_layer([toe]), DEM=bank_dem, SPACING=10)
    start, end = ends(sections).transpose(1, 0, 2)
    assert end[:, 0] == pytest.approx(start[:, 0], abs=0.3)
    assert (start[:, 1] < 0).all() and (end[:, 1] > 12).all()
    assert np.abs(np.diff(start[:, 0])).max() <= 10
    assert np.abs(start[:, 0] + 20).min() < 0.1, "a section stands at each bend"
    assert column(sections, "section") == list(range(1, len(sections) + 1))


def test_a_closed_toe_line_makes_a_ring(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hill(12, 45, 50))
    toe = [heading(azimuth) * 53 for azimuth in range(0, 361, 10)]
    sections = run("sectionsalongline", INPUT=line_layer([toe]), DEM=dem)["OUTPUT"]
    zones = run("assess", INPUT=sections, DEM=dem)["ZONES"]
    assert iou(zone(zones, "yellow"), ring(28, 74)) > 0.96


def test_the_site_ends_where_the_slope_does(tmp_path):
    """The bank is 5 m high at easting 33."""
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.clip(y, 0, np.maximum(8.3 - x / 10, 0)))
    sections = run("sectionsalongline", INPUT=line_layer([[(0, -2), (80, -2)]]), DEM=dem)["OUTPUT"]
    yellow = zone(run("assess", INPUT=sections, DEM=dem)["ZONES"], "yellow")
    assert yellow.intersection(box(-9, 0, 99, 0.1)).boundingBox().xMaximum() == pytest.approx(
        33, abs=2.5
    )


def test_two_toe_lines_of_one_site_are_not_joined(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 45))
    toes = line_layer([[(-60, 0), (-15, 0)], [(15, 0), (60, 0)], ""], site=["A", "A", "B"])
    sections = run("sectionsalongline", INPUT=toes, DEM=dem)["OUTPUT"]
    result = run("assess", INPUT=sections, DEM=dem)
    assert not zone(result["ZONES"], "yellow").contains(point(0, 0))
    assert list(result["SECTIONS"].getFeatures())[-1]["status"] == "invalid_input"


def test_the_soil_and_the_rule_for_steps_reach_the_placing(bank_dem):
    given = {"INPUT": line_layer([[(0, 0), (9, 0)]]), "DEM": bank_dem, "STEPS": 2, "PHI": 26}
    stage = "algorithms.sections_along_line.sections_along"
    _, _, spacing, soils, rules, *_ = handed_to(stage, "sectionsalongline", SPACING=13, **given)
    assert (spacing, soils.debris.phi, rules.steps.name) == (13, [26], "JOINED")


@pytest.mark.parametrize(("width", "cliff", "chute"), [(12, 32, 14), (10, 50, 22), (6, 32, 14)])
def test_a_narrow_chute_between_cliffs_has_its_red_and_does_not_notch_theirs(
    tmp_path, width, cliff, chute
):
    def ground(x, y):
        return np.where(abs(x) < width / 2, np.clip(y * 0.68, 0, chute), np.clip(y * 4, 0, cliff))

    dem = write_dem(tmp_path / "dem.tif", ground)
    sections = run("sectionsalongline", INPUT=line_layer([[(-50, -2), (50, -2)]]), DEM=dem)
    zones = run("assess", INPUT=sections["OUTPUT"], DEM=dem)["ZONES"]
    assert zone(zones, "red").contains(point(0, (chute - 5) / 0.68 - 1))
    assert zone(zones, "yellow").contains(point(0, chute / 0.68 + 9))
    assert zone(zones, "yellow").contains(point(0, -49))


@pytest.mark.parametrize(
    ("width", "cliff", "chute", "askew", "exact"),
    [
        (12, 20, 20, 0, False),
        (8, 20, 20, 0, True),
        (10, 24, 24, -0.15, False),
        (8, 12, 9, 0, False),
    ],
)
def test_so_has_a_chute_that_is_about_as_high_as_the_cliffs(
    tmp_path, width, cliff, chute, askew, exact
):
    sin, cos = np.sin(askew), np.cos(askew)

    def ground(x, y):
        face, floor = np.clip(y * 2, 0, cliff), np.clip((x * sin + y * cos) * 0.68, 0, chute)
        return np.where(abs(x * cos - y * sin) < width / 2, np.minimum(face, floor), face)

    dem, toe = write_dem(tmp_path / "dem.tif", ground), line_layer([[(-50, 0), (50, 0)]])
    sections = run("sectionsalongline", INPUT=toe, DEM=dem, EXACT=exact)["OUTPUT"]
    zones = run("assess", INPUT=sections, DEM=dem)["ZONES"]
    for name, far in (("red", (chute - 5) / 0.68 - 1), ("yellow", chute / 0.68 + 9)):
        assert zone(zones, name).contains(point(far * sin, far * cos))

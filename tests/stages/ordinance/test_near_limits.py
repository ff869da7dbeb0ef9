"""A bank just short of an ordinance's limits leaves no building that it would restrict clear."""

import numpy as np
import pytest

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import bank, column, heading, output, point, rows, run


@pytest.mark.parametrize("seed", range(4))
def test_buildings_and_sections_are_told(seed, tmp_path):
    random = np.random.default_rng(seed)
    gentle = random.uniform(4, 9), random.uniform(29.2, 30)
    height, angle = (random.uniform(2.75, 3), random.uniform(35, 60)) if seed == 0 else gentle
    azimuth = random.uniform(0, 360)
    dem = write_dem(tmp_path / "dem.tif", bank(height, angle, azimuth), 0.5, 90)
    uphill = heading(azimuth)
    places = [-random.uniform(0.5, 1.9) * height, -2 * height - 2]
    homes = memory_layer("Point", [point(*(uphill * each)) for each in places])
    found = output("ordinancesheet", BUILDINGS=homes, DEM=dem, RULE=1, PDF=None)
    assert column(found, "status") == ["two_readings", "ok"]
    line = line_layer([[-30 * uphill, 40 * uphill]])
    (row,) = rows(run("ordinance", INPUT=line, DEM=dem, RULE=1)["SECTIONS"])
    assert "near_cliff" in row["codes"] and row["below_max"] == pytest.approx(2 * height, abs=0.2)

"""The lines that the algorithms write for each site."""

import numpy as np
import pytest

from gake.scripts.terrain import line_layer, write_dem
from support import bank, hill, northward, output, rows, run

TOE_LINE = [[(-40, -5), (40, -5)]]


def edges_of(algorithm, dem, **parameters):
    given = {} if algorithm == "screen" else {"INPUT": line_layer(TOE_LINE)}
    return run(algorithm, DEM=dem, EDGES="TEMPORARY_OUTPUT", **given, **parameters)["EDGES"]


@pytest.mark.parametrize("algorithm", ["screen", "sectionsalongline"])
def test_a_banks_lines_lie_on_its_breaks_and_bound_any_section(tmp_path, algorithm):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 45), half=60)
    edges = edges_of(algorithm, dem)
    assert [(row["edge"], row["edge_from"]) for row in rows(edges)] == [
        ("toe", "site"),
        ("crest", "site"),
    ]
    for row, northing in zip(rows(edges), (0, 12)):
        assert row["site"] and row["geometry"].length() > 70
        assert np.allclose([p.y() for p in row["geometry"].vertices()], northing, atol=0.3)
    assert [rule.label() for rule in edges.renderer().rootRule().children()] == ["Toe", "Crest"]
    drawn = northward([7], 9, 4)
    (row,) = output("measuresections", INPUT=drawn, DEM=dem, TOES=edges, CRESTS=edges)
    assert (row["toe_from"], row["crest_from"]) == ("site", "site")
    assert row["height_m"] == pytest.approx(12, abs=0.2)


@pytest.mark.parametrize("algorithm", ["screen", "sectionsalongline"])
def test_level_ground_has_no_lines(tmp_path, algorithm):
    edges = edges_of(algorithm, write_dem(tmp_path / "dem.tif", lambda x, y: 0 * x, half=60))
    assert not rows(edges) and edges.fields().names() == ["site", "edge", "edge_from"]


def test_an_exact_toe_line_stays_where_it_is_and_is_the_users(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 45), half=60)
    toe, crest = rows(edges_of("sectionsalongline", dem, EXACT=True))
    assert (toe["edge_from"], crest["edge_from"]) == ("line", "site")
    assert np.allclose([p.y() for p in toe["geometry"].vertices()], -5, atol=0.01)
    assert np.allclose([p.y() for p in crest["geometry"].vertices()], 12, atol=0.3)


def test_the_toe_of_a_hill_is_a_ring(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hill(15, 45, 30), half=80)
    toe, _ = rows(edges_of("screen", dem))
    (ring,) = toe["geometry"].asMultiPolyline()
    assert ring[0] == ring[-1]
    assert np.ptp([np.hypot(p.x(), p.y()) for p in ring]) < 1

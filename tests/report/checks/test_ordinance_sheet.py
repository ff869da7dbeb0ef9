"""Chiba's rule at a bank 6 m high at 50°: 2H from the crest below, 1.5H from the toe above."""

import numpy as np
import pytest
from worked_job import by_label, drawing, numbers_in, printing

from gake.gis.fields.ordinance import SIDE
from gake.report.drawing.pen import INK
from gake.scripts.terrain import memory_layer, write_dem
from support import bank, box, hill, hollow, northward, output, pdf_text, run, tan

RUN = 6 / tan(50)


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("cliff") / "bank.tif", bank(6, 50), 0.5, 80)


@pytest.mark.parametrize(
    "south, side, origin, factor, away, verdict",
    [
        (-9, "Below", "crest", 2, 3 + RUN, "is on restricted land"),
        (11, "Above", "toe", 1.5, 11, "is clear of"),
    ],
)
def test_the_sheet(tmp_path, dem, south, side, origin, factor, away, verdict):
    house = memory_layer("Polygon", [box(14, south, 20, south + 6)])
    with printing() as printed, drawing() as drawn:
        run("ordinancesheet", BUILDINGS=house, DEM=dem, RULE=2, PDF=str(tmp_path / "a.pdf"))
    (said,) = (line for line in printed.text().splitlines() if verdict in line)
    assert numbers_in(said) == pytest.approx([abs(away - 6 * factor)], abs=0.06)
    facts = by_label(printed.rows("Item"))
    assert facts[SIDE.alias] == f"{side} the cliff"
    for title, expected in {
        "Cliff that governs": [6, 50, RUN],
        f"Limit from the {origin}": [factor, 6, 6 * factor],
        f"Building from the {origin}": [away],
    }.items():
        assert numbers_in(facts[title]) == pytest.approx(expected, rel=0.01), title
    assert numbers_in(facts["Position"])[:2] == pytest.approx([south + 3, 17], abs=0.7)

    def drawn_as(start):
        return [n for text in drawn.texts if text.startswith(start) for n in numbers_in(text)]

    figures = drawn_as("H = ") + drawn_as("Building ") + drawn_as("Limit ")
    assert figures == pytest.approx([6, away, 6 * factor], rel=0.01)
    # The line from toe to crest, on the plan and then on the section, in metres on paper.
    faces = [
        np.ptp(line, axis=0) * 0.0254 / 96
        for colour, dashed, line in drawn.lines
        if (colour, dashed, len(line)) == (INK, False, 2)
    ]
    for title, size in (("Plan", [0, RUN]), ("Section,", [RUN, 6])):
        scale = drawn_as(title)[1]
        assert any(face * scale == pytest.approx(size, abs=0.06) for face in faces), title


@pytest.mark.parametrize(
    "others, heights",
    [
        (lambda x, y: np.clip((-y - 14) * tan(60), 0, 4), [6, 4]),
        (lambda x, y: -np.clip((-y - 11) * tan(70), 0, 3.5), [6, 3.5]),
        (lambda x, y: -np.clip((-y - 30) * tan(70), 0, 3.5), [6]),
    ],
    ids=["in a valley", "on a bench", "far from the second"],
)
def test_the_sheet_gives_every_cliff_that_restricts_the_building(tmp_path, others, heights):
    dem = write_dem(tmp_path / "two.tif", lambda x, y: bank(6, 50)(x, y) + others(x, y), 0.5, 80)
    house = memory_layer("Polygon", [box(14, -9, 26, -3)])
    with printing() as printed, drawing() as drawn:
        run("ordinancesheet", BUILDINGS=house, DEM=dem, RULE=1, PDF=str(tmp_path / "a.pdf"))
    facts = by_label(printed.rows("Item"))
    found = [numbers_in(text)[0] for title, text in facts.items() if title.startswith("Cliff ")]
    assert found[-len(heights) :] == pytest.approx(heights, abs=0.1)
    assert sum("also restricts" in title for title in facts) == len(heights) - 1
    assert ("(2)" in drawn.texts) == (len(heights) > 1)
    assert pdf_text(tmp_path / "a.pdf").count("\f") == 1


@pytest.mark.parametrize(
    "south, surveyed, depth",
    [(7, None, 6 - 7 * tan(30)), (7, 7.0, 7 - 7 * tan(30)), (11, None, 0), (-9, None, None)],
)
def test_the_footing_reaches_the_line_from_the_toe(tmp_path, dem, south, surveyed, depth):
    given = {"BUILDINGS": memory_layer("Polygon", [box(14, south, 20, south + 6)]), "DEM": dem}
    if surveyed:
        given["INPUT"] = northward([0, 15, 30], -10, 20, survey_h=[surveyed] * 3)
    with printing() as printed:
        (row,) = output("ordinancesheet", RULE=2, PDF=str(tmp_path / "a.pdf"), **given)
    assert ("not a figure of the ordinance" in printed.text()) == (depth is not None)
    assert row["footing_m"] == (None if depth is None else pytest.approx(depth, abs=0.1))
    if depth:
        said = by_label(printed.rows("Item"))["Footing depth to the 30° line"]
        assert numbers_in(said)[-1] == row["footing_m"]


@pytest.mark.parametrize(
    "ground, house, side, margin",
    [
        (hollow(8, 60, 15), box(-8, 21, 8, 27), "above", 21 - 15 - 1.5 * 8),
        (hill(8, 60, 8), box(-12, 9, 12, 15), "below", 9 - (8 - 8 / tan(60)) - 2 * 8),
    ],
)
def test_a_tight_bend_leaves_the_building_on_its_own_side(tmp_path, ground, house, side, margin):
    dem, pdf = write_dem(tmp_path / "dem.tif", ground, half=70), tmp_path / "a.pdf"
    houses = memory_layer("Polygon", [house])
    (row,) = output("ordinancesheet", RULE=2, BUILDINGS=houses, DEM=dem, PDF=str(pdf))
    assert (row[SIDE.name], row["clear_m"]) == (side, pytest.approx(margin, abs=0.3))
    assert ("Above the cliff" in pdf_text(pdf), "Below the cliff" in pdf_text(pdf)) == (
        side == "above",
        side == "below",
    )

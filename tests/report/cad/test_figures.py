"""Coordinates and labels of sections that all differ, in the plan, the profiles and SIMA."""

import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from worked_job import SECTIONS, SITES, Slope, area, corners, with_forces, written

from support import run


@pytest.fixture
def job(tmp_path_factory):
    return written(tmp_path_factory)


def entities(path, kinds, layer=None):
    where = f'[layer=="GAKE_{layer}"]' if layer else ""
    return list(ezdxf.readfile(path).modelspace().query(kinds + where))


def outlines(path, layer):
    return [np.array([*each.points()])[:, :2] for each in entities(path, "POLYLINE", layer)]


def labels(path, layer=None):
    """Each text with the point that it is aligned to."""
    return [
        (each.dxf.text, np.array(each.dxf.align_point if each.dxf.halign else each.dxf.insert)[:2])
        for each in entities(path, "TEXT", layer)
    ]


def sima_lines(path):
    return [line.split(",") for line in Path(path).read_text("cp932").splitlines()]


def assert_same_points(found, expected):
    apart = np.abs(np.array(found)[:, None] - np.array(expected)).max(axis=2)
    assert apart.min(axis=0).max() < 0.01 and apart.min(axis=1).max() < 0.01


@pytest.mark.parametrize("zone", ["yellow", "red"])
def test_the_plan_has_each_zone_on_its_layer_and_in_its_colour(job, zone):
    drawn = entities(job.files["DXF"], "POLYLINE", zone.upper())
    assert len(drawn) == len(SITES) and all(each.is_closed for each in drawn)
    for outline, slopes in zip(outlines(job.files["DXF"], zone.upper()), SITES.values()):
        assert_same_points(outline[:, ::-1], corners(slopes, zone))
    layer = ezdxf.readfile(job.files["DXF"]).layers.get(f"GAKE_{zone.upper()}")
    assert layer.color == {"red": 1, "yellow": 2}[zone]


def test_the_plans_labels_stand_at_what_they_name(job):
    placed = dict(labels(job.files["DXF"]))
    for site, name, slope in SECTIONS:
        assert placed[f"{site}-{name}"] == pytest.approx([slope.east, slope.run / 2], abs=1)
    crosses = [(re.fullmatch(r"X=(\S+) Y=(\S+)", text), at) for text, at in placed.items()]
    crosses = [([float(found[2]), float(found[1])], at) for found, at in crosses if found]
    # The crosses are 20 m apart, and a label may stand on either side of its own.
    assert len(crosses) > 3 and all(at == pytest.approx(said, abs=3) for said, at in crosses)


def test_the_plans_contours_lie_at_their_heights(job):
    assert "Contours every 1 m, from ground.tif." in dict(labels(job.files["DXF"]))
    points = np.concatenate(outlines(job.files["DXF"], "CONTOURS"))
    tall = SITES["East"][1]
    on_face = points[(np.abs(points[:, 0] - tall.east) < 8.2) & (points[:, 1] > 1)]
    rise = on_face[on_face[:, 1] < tall.run - 1, 1] * tall.height / tall.run
    assert len(rise) > 10 and np.median(np.abs(rise - rise.round())) < 0.05


def test_each_profile_has_its_own_dimensions(job):
    path = job.files["PROFILES_DXF"]
    texts = [text for text, _ in labels(path)]
    titles = [texts.index(f"{site}-{name}") for site, name, _ in SECTIONS]
    for start, end, (*_, slope) in zip(titles, [*titles[1:], None], SECTIONS):
        own = texts[start:end]
        named = [f"H={slope.height:.2f}", f"θu={slope.angle:.2f}°", "Toe 50.00"]
        assert {*named, f"Crest {50 + slope.height:.2f}"} <= set(own)
        chains = {
            "Yellow zone": (10, slope.run, slope.yellow),
            "Red zone": (slope.run - slope.red_top, slope.red),
        }
        for zone, metres in chains.items():
            last = own.index(zone)
            assert own[last - len(metres) : last] == [f"{each:.2f}" for each in metres]


def test_a_profiles_elevations_can_be_read_from_its_datum(job):
    path = job.files["PROFILES_DXF"]
    datums = [(float(text[3:]), at[1]) for text, at in labels(path) if text.startswith("DL=")]
    faces = entities(path, "LINE", "SECTIONS")
    assert len(datums) == len(SECTIONS)
    for (level, y), face, (*_, slope) in zip(datums, faces, SECTIONS):
        toe, crest = face.dxf.start, face.dxf.end
        assert [toe.y - y + level, crest.y - y + level] == pytest.approx([50, 50 + slope.height])
        assert toe.x - crest.x == pytest.approx(slope.run, abs=0.01)


def test_sima_has_every_toe_crest_and_corner_under_a_name_of_its_own(job):
    points = [line[1:6] for line in sima_lines(job.files["SIMA"]) if line[0] == "A01"]
    assert [int(each[0]) for each in points] == list(range(1, len(points) + 1))
    assert len({each[1] for each in points}) == len(points)
    expected = []
    for *_, slope in SECTIONS:
        top = slope.run - slope.red_top
        heights = {0: 0, slope.run: slope.height, slope.run + 10: slope.height}
        heights |= {-slope.yellow: 0, -slope.red: 0, top: slope.height - 5}
        expected += [(north, slope.east, 50 + rise) for north, rise in heights.items()]
    assert_same_points([[float(value) for value in each[2:]] for each in points], expected)


def test_simas_parcels_are_the_zones_clockwise(job):
    lines, parcels = sima_lines(job.files["SIMA"]), []
    places = {(n[1], n[2]): (float(n[4]), float(n[3])) for n in lines if n[0] == "A01"}
    for line in lines:
        if line[0] == "D00":
            parcels.append((line[2], []))
        elif line[0] == "B01":
            parcels[-1][1].append(places[line[1], line[2]])
    expected = [(site, zone) for site in SITES for zone in ("yellow", "red")]
    assert len(parcels) == len(expected)
    for (title, ring), (site, zone) in zip(parcels, expected):
        east, north = np.transpose(ring)
        clockwise = (north @ np.roll(east, -1) - east @ np.roll(north, -1)) / 2
        assert clockwise == pytest.approx(area(SITES[site], zone), abs=0.1)
        assert zone in title.lower() and "hole" not in title


def test_a_doubt_reaches_every_cad_file(tmp_path):
    sections = with_forces([Slope(9, 80, 0), Slope(9, 45, 33)], site=["A"] * 2, section=[4, 5])
    files = {name: str(tmp_path / name) + ".dxf" for name in ("DXF", "PROFILES_DXF")}
    run("report", SECTIONS=sections, ZONES=None, **files, SIMA=str(tmp_path / "a.sim"))
    plan = " ".join(text for text, _ in labels(files["DXF"]))
    for text in (plan, (tmp_path / "a.sim").read_text("cp932")):
        (status,) = re.findall(r"A: ([^:]+): Section 4\b", text)
        assert "more than 20 m apart" in text and "Section 5" not in text
    assert [text for text, _ in labels(files["PROFILES_DXF"])].count(status) == 1

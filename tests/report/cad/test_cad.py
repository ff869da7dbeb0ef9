import ezdxf
import numpy as np
import pytest
from ezdxf import recover
from qgis.core import QgsProcessingException

from gake.gis.geometry.plane import system_at
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import (
    ANGLE,
    HEIGHT,
    RED,
    RED_TOP,
    RUN,
    bank,
    box,
    northward,
    reprojected,
    run,
    table,
)

FILES = {"DXF": "plan.dxf", "PROFILES_DXF": "sections.dxf", "SIMA": "points.sim"}


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("cad") / "dem.tif", bank(HEIGHT, ANGLE))


def written(folder, lines, dem, **parameters):
    sections = run("assess", INPUT=lines, DEM=dem)["SECTIONS"]
    paths = {name: str(folder / file) for name, file in FILES.items()}
    run("report", SECTIONS=sections, **{"DEM": dem, "ZONES": None, **paths, **parameters})
    plan, profiles = (audited(paths[name]) for name in ("DXF", "PROFILES_DXF"))
    return plan, profiles, (folder / FILES["SIMA"]).read_bytes().decode("cp932").split("\r\n")


def audited(path):
    for auditor in (recover.readfile(path)[1], ezdxf.readfile(path).audit()):
        assert not auditor.has_errors and not auditor.has_fixes
    drawing = ezdxf.readfile(path)
    header = [drawing.header[name] for name in ("$ACADVER", "$DWGCODEPAGE", "$INSUNITS")]
    assert header == ["AC1009", "ANSI_932", 6]
    assert {each.dxftype() for each in drawing.modelspace()} <= {
        "LINE",
        "POLYLINE",
        "TEXT",
        "CIRCLE",
    }
    return drawing


def lines_on(drawing, layer):
    found = drawing.modelspace().query(f'LINE POLYLINE[layer=="GAKE_{layer}"]')
    ends = ((e.dxf.start, e.dxf.end) if e.dxftype() == "LINE" else e.points() for e in found)
    return [np.array([tuple(point)[:2] for point in line]) for line in ends]


def texts(drawing):
    return [each.dxf.text for each in drawing.modelspace().query("TEXT")]


def stakes(sima):
    fields = (line.split(",") for line in sima if line.startswith("A01,"))
    return {each[2]: [float(value or "nan") for value in each[3:6]] for each in fields}


def extent(points):
    return [*points.min(axis=0), *points.max(axis=0)]


@pytest.mark.parametrize("crs", ["EPSG:6677", "EPSG:6668", "EPSG:3857"])
def test_the_plan_and_the_stakes_are_in_plane_rectangular_metres(tmp_path, dem, crs):
    plan, _, sima = written(tmp_path, reprojected(northward([0, 20, 40]), crs), dem)
    expected = {
        "TOE": [0, 0, 40, 0],
        "CREST": [0, RUN, 40, RUN],
        "YELLOW": [0, -2 * HEIGHT, 40, RUN + 10],
        "RED": [0, -RED, 40, RUN - RED_TOP],
    }
    for layer, corners in expected.items():
        (line,) = lines_on(plan, layer)
        assert extent(line) == pytest.approx(corners, abs=0.03)
    assert any("EPSG:6677" in text for text in texts(plan)) and "EPSG:6677" in sima[1]
    points = stakes(sima)
    assert set(points) <= set(texts(plan)) and len(points) == 3 + 3 + 4 + 4
    # X is north, and the corners go clockwise from the one nearest to the first toe.
    assert points["C2"] == pytest.approx([RUN, 20, 50 + HEIGHT], abs=0.03)
    assert points["R3"] == pytest.approx([-RED, 40, 50], abs=0.03)
    assert [line[:3] for line in sima[-7:]] == ["D00", *["B01"] * 4, "D99", ""]


def test_cross_sections_are_full_size_and_dimensioned(tmp_path, dem):
    _, profiles, _ = written(tmp_path, northward([0, 20]), dem)
    for ground, face in zip(lines_on(profiles, "GROUND"), lines_on(profiles, "SECTIONS")):
        assert np.ptp(face, axis=0) == pytest.approx([RUN, HEIGHT], abs=0.02)
        assert np.interp(face[:, 0], *ground.T) == pytest.approx(face[:, 1], abs=0.3)
    assert len(lines_on(profiles, "GROUND")) == 2
    assert np.ptp(lines_on(profiles, "RED")[0][:, 0]) == pytest.approx(
        RUN - RED_TOP + RED, abs=0.02
    )
    assert {"H=12.00", "θu=43.47°", "24.00", "10.00", f"{RED}"} <= set(texts(profiles))


def test_without_a_dem_the_ground_is_marked_as_assumed_and_stakes_have_no_height(tmp_path, dem):
    _, profiles, sima = written(tmp_path, northward([0, 20]), dem, DEM=None)
    assert len(lines_on(profiles, "GROUND_ASSUMED")) == 2 and not lines_on(profiles, "GROUND")
    assert np.isnan(stakes(sima)["Y1"][2])


def test_a_table_without_lines_has_cross_sections_too(tmp_path):
    sections = run("noticeforces", INPUT=table(height_m=[HEIGHT], angle_deg=[ANGLE]))["OUTPUT"]
    run("report", SECTIONS=sections, ZONES=None, PROFILES_DXF=str(tmp_path / "a.dxf"))
    (face,) = lines_on(audited(tmp_path / "a.dxf"), "SECTIONS")
    assert np.ptp(face, axis=0) == pytest.approx([RUN, HEIGHT], abs=0.02)


def test_names_are_shift_jis_and_stay_text(tmp_path, dem):
    name = "表ソ崖①,𠮷\n0\\U+0041%%d"
    plan, _, sima = written(tmp_path, northward([0, 20], site=[name] * 2), dem)
    assert "表ソ崖①".encode("cp932") in (tmp_path / FILES["DXF"]).read_bytes()
    assert "1: 表ソ崖①,〓 0＼U+0041％％d" in texts(plan)
    assert sima[0].startswith("G00,03,表ソ崖①，〓 0") and sima[0].count(",") == 3


def test_stakes_follow_edited_zones_and_each_site_has_its_own(tmp_path, dem):
    zones = memory_layer("Polygon", [box(0, -9, 20, 15)], site=["a"], zone=["yellow"])
    lines = northward([0, 20, 60, 80], site=["a", "a", "b", "b"])
    points = stakes(written(tmp_path, lines, dem, ZONES=zones)[2])
    assert points["a-Y1"][:2] == [-9, 0] and points["b-T3"][1] == 60


def test_a_line_without_a_slope_has_no_toe_and_parts_the_toe_line(tmp_path, dem):
    ends = [[(x, -30), (x, -10 if x == 40 else 40)] for x in range(0, 100, 20)]
    plan, _, sima = written(
        tmp_path, line_layer(ends, site=["a"] * 5, section=[1, 2, 3, 4, 5]), dem
    )
    assert len(lines_on(plan, "TOE")) == 2 and len(lines_on(plan, "NO_SLOPE")) == 1
    assert "T3" not in stakes(sima) and any("Not a steep slope" in text for text in texts(plan))


def test_a_chosen_system_is_used_or_refused(tmp_path, dem):
    _, _, sima = written(tmp_path, northward([0, 20]), dem, PLANE_CRS="EPSG:6676")
    # Zone IX's origin is 1°20′ east of zone VIII's, on the same parallel of 36°.
    assert stakes(sima)["T1"][1] == pytest.approx(120_200, abs=50)
    for crs in ("EPSG:6668", "EPSG:3857", "EPSG:6669"):
        with pytest.raises(QgsProcessingException, match="true metres"):
            written(tmp_path, northward([0, 20]), dem, PLANE_CRS=crs)


TOWNS = {
    "Nagasaki": (129.87, 32.75, 1),
    "Amami": (129.49, 28.38, 1),
    "Nobeoka": (131.67, 32.58, 2),
    "Kagoshima": (130.56, 31.6, 2),
    "Hiroshima": (132.46, 34.39, 3),
    "Takamatsu": (134.05, 34.34, 4),
    "Kobe": (135.2, 34.69, 5),
    "Osaka": (135.5, 34.69, 6),
    "Nagoya": (136.91, 35.18, 7),
    "Atami": (139.06, 35.08, 8),
    "Odawara": (139.15, 35.26, 9),
    "Maebashi": (139.06, 36.39, 9),
    "Sendai": (140.87, 38.27, 10),
    "Otaru": (140.99, 43.19, 11),
    "Sapporo": (141.35, 43.06, 12),
    "Kushiro": (144.38, 42.98, 13),
    "Chichijima": (142.19, 27.09, 14),
    "Naha": (127.68, 26.21, 15),
    "Ishigaki": (124.16, 24.34, 16),
    "Busan": (129.08, 35.18, None),
}


def test_towns_are_in_their_prefectures_systems():
    found = {name: system_at(lon, lat) for name, (lon, lat, _) in TOWNS.items()}
    assert found == {name: town[2] for name, town in TOWNS.items()}

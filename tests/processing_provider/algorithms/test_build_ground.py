import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
)
from stage_calls import handed_to, replaced
from survey_files import dxf

from gake.core.arrays import cross
from gake.core.surfaces.triangulation import triangulate
from gake.gis.fields.sections import CELL
from gake.gis.rasters.dem import Dem
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, bank, northward, output, point, reprojected, rows, run

LEVELS = {-30: 50, 0: 50, 12: 62, 45: 62}
BREAKS = [[(-40, y, z), (40, y, z)] for y, z in LEVELS.items()]


def lines_z(lines):
    shapes = [",".join(f"{x} {y} {z}" for x, y, z in line) for line in lines]
    return memory_layer("LineStringZ", [QgsGeometry.fromWkt(f"LineStringZ({s})") for s in shapes])


def points_z(points):
    shapes = [QgsGeometry.fromWkt(f"PointZ({x} {y} {z})") for x, y, z in points]
    return memory_layer("PointZ", shapes)


@pytest.fixture
def build(tmp_path):
    def start(log=None, **parameters):
        return run("buildground", log, OUTPUT=str(tmp_path / "地形.tif"), **parameters)["OUTPUT"]

    return start


def heights(path, points):
    dem = Dem(QgsRasterLayer(path), QgsCoordinateTransformContext())
    return dem.sample(*dem.to_cells(np.array(points, float)).T, False)


def check_bank(dem):
    (row,) = output("measuresections", INPUT=northward([3], -20, 35), DEM=dem)
    assert (row["height_m"], row["angle_deg"], row["geometry"].vertexAt(0).y()) == (
        pytest.approx(12, abs=0.15),
        pytest.approx(45, abs=1),
        pytest.approx(0, abs=0.3),
    )


def contours(name):
    levels = {**LEVELS, **{y: 50 + y for y in range(2, 12, 2)}}
    return line_layer([[(-40, y), (40, y)] for y in levels], **{name: list(levels.values())})


FORMS = {
    "break lines": lambda: {"LINES": lines_z(BREAKS)},
    "contours": lambda: {"LINES": contours("標高")},
    "a chosen field": lambda: {"LINES": contours("a"), "LINES_FIELD": "a", "CELL": 0.5},
    "degrees": lambda: {"LINES": reprojected(contours("ELEV"), "EPSG:6668")},
    "points": lambda: {
        "POINTS": points_z((x, *p) for p in LEVELS.items() for x in range(-40, 41, 10))
    },
    # Delaunay alone would join these across the long toe and crest.
    "points close to the lines": lambda: {
        "LINES": lines_z(BREAKS),
        "POINTS": reprojected(
            memory_layer(
                "Point", [point(3, y) for y in (-0.6, 6, 12.6)], height_cm=[5000, 5600, 6200]
            ),
            "EPSG:4612",
        ),
        "POINTS_FIELD": "height_cm",
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_the_bank(build, form):
    check_bank(build(**FORMS[form]()))


@pytest.mark.parametrize("as_layer", [False, True])
def test_a_drawing_with_its_frame_and_lettering(build, tmp_path, as_layer):
    frame = [(-35, -25, 0), (35, -25, 0), (35, 40, 0), (-35, 40, 0), (-35, -25, 0)]
    path = tmp_path / "現況.dxf"
    path.write_bytes(dxf([(0, 6, 56)], [*BREAKS, frame], [(3, 5, 0), (3, 8, 7)]))
    given = {"LINES": str(path)}
    if as_layer:
        given = {
            name: QgsVectorLayer(f"{path}|layername=entities|geometrytype={kind}", "現況")
            for name, kind in (("POINTS", "Point25D"), ("LINES", "LineString25D"))
        }
    log = Log()
    check_bank(build(log, **given, CRS="EPSG:6677"))
    assert "5 vertices of the drawing" in log and "2 texts" in log
    with pytest.raises(QgsProcessingException, match="CRS"):
        build(**given)


def test_a_drawing_in_millimetres(build, tmp_path):
    (tmp_path / "a.dxf").write_bytes(dxf(lines=np.array(BREAKS) * 1000))
    with pytest.raises(QgsProcessingException, match="millimetres"):
        build(LINES=str(tmp_path / "a.dxf"), CRS="EPSG:6677")


@pytest.mark.parametrize("seed", range(5))
def test_no_triangle_crosses_a_break_line(seed):
    generator = np.random.default_rng(seed)
    line = np.column_stack([np.linspace(-60, 60, 6), generator.uniform(-20, 20, 6), np.zeros(6)])
    spots = generator.uniform(-50, 50, (3000, 3))
    segments = np.stack([line[:-1], line[1:]], axis=1)
    tin, _ = triangulate(spots, segments, 0.25)
    corners = tin.points[tin.faces]
    side = corners[..., 1] - np.interp(corners[..., 0], line[:, 0], line[:, 1])
    # Only a point closer to the line than the shortest piece can see across it.
    assert not ((side.max(axis=1) > 0.04) & (side.min(axis=1) < -0.04)).any()
    assert np.abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])).sum() > 2e4


def test_an_upright_wall(build):
    wall = [[(-40, -20, 50), (40, -20, 50)], [(-40, 0, 50), (40, 0, 50)]]
    wall += [[(-39.3, 0.05, 56), (40, 0.05, 56)], [(-40, 20, 56), (40, 20, 56)]]
    log = Log()
    dem = build(log, LINES=lines_z(wall))
    beside = [(x, y) for x in np.arange(-30, 30, 0.37) for y in (-0.2, 0.2)]
    assert heights(dem, beside).reshape(-1, 2) == pytest.approx(np.tile([50, 56], (163, 1)))
    assert "two heights" not in log


def test_lines_that_cross_at_two_heights_are_pointed_out(build):
    log = Log()
    build(log, LINES=lines_z([*BREAKS, [(20.3, -20, 55), (20.3, 5.1, 55)]]))
    assert "two heights" in log and "(20.3" in log


def test_gaps_stay_unknown(build):
    patch = [(x, y, 10 + x / 10) for x in range(0, 41, 5) for y in range(0, 41, 5)]
    layer, log = points_z(patch + [(x + 160, y, z + 30) for x, y, z in patch]), Log()
    places = [(20, 20), (50, 20), (100, 20), (180, 20)]
    np.testing.assert_allclose(heights(build(log, POINTS=layer), places), [12, np.nan, np.nan, 42])
    assert "4,800 m²" in log
    assert heights(build(POINTS=layer, MAX_GAP=150), [(100, 20)]) == pytest.approx(27)


def test_level_ground_between_contours_is_no_gap(build):
    levels = {-50: 50, **{y: 50 + y for y in np.arange(0, 12.1, 0.5)}, 70: 62, 130: 80}
    dem = build(LINES=lines_z([(-40, y, z), (40, y, z)] for y, z in levels.items()))
    check_bank(dem)
    np.testing.assert_equal(heights(dem, [(0, -25), (0, 100)]), [50, np.nan])


@pytest.mark.parametrize("offset, cell", [(0.0, 1), (7.0, 5), (-30.0, 2)])
def test_a_patch_makes_no_cliff(build, tmp_path, offset, cell):
    old = write_dem(tmp_path / "old.tif", lambda x, y: 20 + 0.1 * x, cell, 400)
    spots = [(x, y, 20 + 0.1 * x + offset) for x in range(-30, 31, 10) for y in range(-30, 31, 10)]
    log = Log()
    dem = build(log, POINTS=points_z(spots), DEM=old, CELL=1)
    assert heights(dem, [(0, 0), (380, 380), (-380, 0)]) == pytest.approx([20 + offset, 58, -18])
    z = Dem(QgsRasterLayer(dem), QgsCoordinateTransformContext()).read(0, 0, 800, 800)
    assert np.degrees(np.arctan(np.hypot(*np.gradient(z)).max())) < 15
    assert z[0, [0, -1]] == pytest.approx([20 - 39.95, 20 + 39.95], abs=0.001)
    assert ("height datum" in log) == bool(offset)


def test_a_patched_bank_and_its_sources(build, tmp_path):
    old = write_dem(tmp_path / "old.tif", bank(11, 35, offset=-2), 5)
    dem = build(LINES=lines_z(BREAKS), DEM=old)
    check_bank(dem)
    opened = Dem(QgsRasterLayer(dem), QgsCoordinateTransformContext())
    starts, ends = np.array([[(0, -9), (120, -9)], [(0, 20), (120, 20)]], float)
    assert opened.origins(starts, ends).tolist() == ["Site survey input", "old.tif"]
    assert max(row["height_m"] for row in rows(run("screen", DEM=dem)["SECTIONS"])) < 12.15


@pytest.mark.parametrize(
    "given, words",
    [
        (dict, "Choose a layer"),
        (lambda: {"LINES": lines_z(BREAKS[:1])}, "one line"),
        (lambda: {"LINES": northward([0, 9], a=[1, 2], b=[3, 4])}, "field of heights"),
        (lambda: {"LINES": northward([0, 9], elev=["", "?"])}, "no points with heights"),
        (lambda: {"LINES": lines_z(np.array(BREAKS) + np.array([900, 0, 0]))}, "do not overlap"),
    ],
)
def test_what_makes_no_ground_is_named(build, bank_dem, given, words):
    with pytest.raises(QgsProcessingException, match=words):
        build(**given(), DEM=bank_dem)


def test_a_ragged_edge_is_no_wall(build):
    """The hull joins toe and crest straight past points that lie a little inside it."""
    ground = bank(12, 45)
    spots = [(x, y, ground(x, y)) for x in range(-20, 20, 4) for y in range(-16, 29, 4)]
    spots += [(20 - 0.6 * (y not in (-16, 8, 28)), y, ground(0, y)) for y in range(-16, 29, 4)]
    dem = Dem(QgsRasterLayer(build(POINTS=points_z(spots))), QgsCoordinateTransformContext())
    assert np.nanmax(np.abs(np.diff(dem.read(0, 0, dem.columns, dem.rows)))) < 0.01


def test_beside_a_patch_the_dem_measures_as_it_did(build, tmp_path):
    blurred = bank(12, 45, offset=1.3)
    old = write_dem(
        tmp_path / "old.tif", lambda x, y: np.mean([blurred(x, y + d) for d in range(-2, 3)], 0), 5
    )
    dem = build(LINES=lines_z(BREAKS), DEM=old)
    patch, beside = output("measuresections", INPUT=northward([0, 110], -20, 35), DEM=dem)
    (before,) = output("measuresections", INPUT=northward([110], -20, 35), DEM=old)
    assert (patch[CELL.name], beside[CELL.name]) == (0.25, 5)
    for name in ("height_m", "angle_deg"):
        assert beside[name] == pytest.approx(before[name], abs=0.15)


def test_a_field_that_contradicts_z_is_pointed_out(build):
    shapes, log = [row["geometry"] for row in rows(lines_z(BREAKS))], Log()
    check_bank(build(log, LINES=memory_layer("LineStringZ", shapes, elev=[50, 50, 70, 70])))
    assert "elev differs" in log


@pytest.mark.parametrize(
    "own, chosen, told",
    [
        ("EPSG:6677", "EPSG:6677", (False, False)),
        ("EPSG:6677", "EPSG:6676", (True, False)),
        ("", None, (False, True)),
    ],
)
def test_a_crs_that_is_passed_over_or_borrowed_is_warned_of(tmp_path, bank_dem, own, chosen, told):
    log, lines = Log(), lines_z(BREAKS)
    lines.setCrs(QgsCoordinateReferenceSystem(own))
    given = {"LINES": lines, "DEM": bank_dem, "CRS": chosen, "OUTPUT": str(tmp_path / "a.tif")}
    handed_to("algorithms.build_ground.Modeller", "buildground", log, **given)
    assert ("has its own CRS" in log, "like the other input" in log) == told


@pytest.mark.parametrize("limit, shape", [(150**2, (150, 150)), (150**2 - 1, (60, 58))])
def test_a_dem_too_large_to_keep_is_cut_round_the_survey(tmp_path, bank_dem, limit, shape):
    """The survey is 80 × 75 m, in a DEM of 300 × 300 m."""
    log, module = Log(), "algorithms.build_ground"
    given = {
        "LINES": lines_z(BREAKS),
        "DEM": bank_dem,
        "CELL": 2,
        "OUTPUT": str(tmp_path / "a.tif"),
    }
    with (
        replaced(f"{module}.MAX_PATCHED_CELLS", new=limit),
        replaced(f"{module}._KEPT_AROUND", new=20),
    ):
        grid = handed_to(f"{module}.write_mosaic", "buildground", log, **given)[0].grid
    assert (grid.columns, grid.rows) == pytest.approx(shape, abs=2)
    assert ("only 20 m around" in log) == (limit < 150**2)

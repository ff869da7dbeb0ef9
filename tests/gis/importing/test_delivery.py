"""`importdem` on what surveyors deliver."""

import gzip
from functools import partial

import numpy as np
import pytest
from deliveries import import_files, opened, whole
from osgeo import gdal, osr
from qgis.core import QgsProcessingException
from survey_files import landxml, las, lem, mesh, plateau_terrain, sima, xyz, zipped
from tile_server import png

from gake.gis.importing import modelling, mosaic, surfaces
from support import ROOT, Log, bank, gsi_xml, iou, northward, output, rows, run, zone

BANK = bank(12, 45)
TIN = mesh(BANK, range(-40, 41, 10), [-40, -25, -10, 0, 12, 20, 35, 55])
AXIS = np.arange(-59.5, 60)
ZONE_IX = {"CRS": "EPSG:6677"}


def cloud(count, surface=BANK, half=60):
    places = np.random.default_rng(1).uniform(-half, half, (count, 2))
    return np.column_stack([places, surface(*places.T)])


def wooded(form, **stated):
    points = cloud(30_000)
    points[::3, 2] += 9
    return las(points, np.where(np.arange(len(points)) % 3, 2, 5), form, **stated)


def lem_files():
    return dict(zip(("a.csv", "a.lem"), lem(BANK(*np.meshgrid(AXIS, -AXIS)), -60, 60)))


@pytest.fixture
def imported(tmp_path):
    return partial(import_files, tmp_path)


NAMED = "点名,X座標,Y座標,標高,備考\r\n"
FORMS = {
    "LEM mesh": (lem_files, {}),
    "LEM mesh, zipped": (lambda: {"a.zip": zipped(dict(reversed(lem_files().items())))}, {}),
    "LAS, 1.2": (lambda: {"a.las": wooded(1, epsg=6677)}, {}),
    "LAS, 1.4": (lambda: {"a.bin": wooded(6, wkt=osr.GetUserInputAsWKT("EPSG:6677+6695"))}, {}),
    "LAS, zipped": (lambda: {"a.zip": zipped({"a.las": wooded(3)})}, ZONE_IX),
    "LAS, dense": (lambda: {"a.las": las(cloud(320_000, half=150))}, ZONE_IX),
    "Scattered": (lambda: {"a.xyz": xyz(cloud(20_000))}, ZONE_IX),
    "Scattered, gzip": (
        lambda: {"a.gz": gzip.compress(xyz(cloud(9000), "{n},{x},{y},{z}"))},
        ZONE_IX,
    ),
    "Scattered, named": (
        lambda: {"a.csv": xyz(TIN[0], "T{n},{y},{x},{z},法肩", NAMED) + b"T0,5,5,,\r\n"},
        {**ZONE_IX, "AXES": 1},
    ),
    "Scattered, with directions": (
        lambda: {"a.csv": xyz(TIN[0], "{y},{x},{z}", "X（北）,Y（東）,標高(m)\r\n")},
        ZONE_IX,
    ),
    "Scattered, coloured": (lambda: {"a.txt": xyz(cloud(9000), "{x} {y} {z} 9 9 9")}, ZONE_IX),
    "SIMA": (lambda: {"a.sim": sima(TIN[0], "A01,0,K1,3,3,,\r\nA01,0,K2,6,3,0.000,\r\n")}, ZONE_IX),
    "LandXML": (lambda: {"a.xml": landxml(('name="a"', *TIN))}, {}),
    "LandXML, no faces": (
        lambda: {"a.xml": landxml(("", TIN[0], []), system='epsgCode="2451"')},
        {},
    ),
    "PLATEAU": (lambda: {"udx/dem/a.gml": plateau_terrain(*TIN)}, {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_bank(imported, form):
    files, parameters = FORMS[form]
    log = Log()
    dem = imported(files() | {"readme.txt": "説明".encode("cp932")}, log, **parameters)
    (row,) = output("measuresections", INPUT=northward([3]), DEM=dem)
    assert (row["height_m"], row["angle_deg"], row["geometry"].vertexAt(0).y()) == (
        pytest.approx(12, abs=0.15),
        pytest.approx(45, abs=1),
        pytest.approx(0, abs=0.3),
    )
    kind = form.partition(",")[0]
    assert f"Read as {kind}" in log and "readme.txt" in log and opened(dem).origin.startswith(kind)


@pytest.mark.parametrize("cell", [0.25, 0.5])
def test_cells_finer_than_a_cloud_lose_no_height(imported, cell):
    dem = imported({"a.xyz": xyz(cloud(3200, half=40))}, **ZONE_IX, CELL=cell)
    for row in output("measuresections", INPUT=northward(range(-15, 16, 3), -20, 30), DEM=dem):
        assert row["height_m"] == pytest.approx(12, abs=0.15)
        assert row["angle_deg"] == pytest.approx(45, abs=1)


@pytest.mark.parametrize("name, write", [("a.sim", sima), ("a.xyz", xyz)])
def test_notes_with_rows_of_numbers_are_no_ground(imported, name, write):
    survey, log = {name: write(TIN[0] + np.array([-19500, -79900, 0]))}, Log()
    notes = {
        "readme.txt": "作成日\n2021 4 1\n".encode("cp932"),
        "history.txt": b"2021 4 1\n2022 5 1\n2023 6 x\n",
        "accuracy.csv": b"1,0.02,0.05\n2,0.01,0.03\n3,0.04,0.02\n",
    }
    np.testing.assert_equal(
        whole(imported(notes | survey, log, **ZONE_IX)), whole(imported(survey, **ZONE_IX))
    )
    assert all(f"Left out: {note}" in log for note in notes)


def test_a_cloud_in_blocks_with_holes_keeps_a_plane(imported, monkeypatch):
    monkeypatch.setattr(modelling, "MOST_TRIANGULATED", 0)
    monkeypatch.setattr(surfaces, "_HELD_BYTES", 0)
    monkeypatch.setattr(mosaic, "_WHOLE", 0)
    monkeypatch.setattr(mosaic, "_BLOCK", 128)
    points = cloud(50_000, lambda x, y: 200 + x - 0.5 * y)
    x, y = points[:, :2].T
    points = points[(np.hypot(x + 30, y) > 8) & (np.hypot(x - 25, y) > 25)]
    halves = {f"{n}.las": las(points[(points[:, 1] > 0) == n]) for n in (0, 1)}
    z = whole(imported(halves, **ZONE_IX, CELL=0.5))
    x, y = np.meshgrid(*(sign * np.arange(-59.75, 60, 0.5) for sign in (1, -1)))
    assert np.nanmax(np.abs(z - (200 + x - 0.5 * y))) < 0.15
    assert np.nanstd(z - (200 + x - 0.5 * y)) < 0.02
    assert np.isnan(z[np.hypot(x - 25, y) < 10]).all()
    assert np.isfinite(z[(np.hypot(x - 25, y) > 26) & (np.hypot(x, y) < 58)]).all()


def test_landxml_keeps_its_faces_and_takes_the_existing_ground(imported):
    points = np.array([(0, 0, 10), (40, -5, 20), (80, 0, 10), (40, 5, 20)], float)
    valley = [(0, 1, 2), (0, 2, 3)]  # Delaunay would make a ridge
    design = 'name="計画" desc="FinishedGrade"', points + np.array([0, 0, 5]), valley
    files = {"a.xml": landxml(design, ('name="地形" desc="ExistingGround"', points, valley))}
    log = Log()
    for parameters, lowest in (({}, 10), ({"SURFACE": "計画"}, 15)):
        dem = opened(imported(files, log, **parameters))
        assert dem.sample(*dem.to_cells(np.array([[40, 0]])).T, False) == pytest.approx(
            lowest, abs=0.3
        )
    assert "“計画”, “地形”" in log


def test_plateau_terrain_returns_to_the_grid_that_it_was_made_from(imported):
    z = np.random.default_rng(1).uniform(20, 30, (40, 40))
    axis = 1.6 * np.arange(40) + 0.3
    points, faces = mesh(lambda x, y: z[::-1], axis + 9000, axis)
    zone_ix, degrees = (
        osr.SpatialReference(osr.GetUserInputAsWKT(f"EPSG:{n}")) for n in (6677, 6668)
    )
    places = osr.CoordinateTransformation(zone_ix, degrees).TransformPoints(points[:, [1, 0, 2]])
    dem = imported({"a.gml": plateau_terrain(np.array(places), faces, np.asarray)})
    assert opened(dem).crs.authid() == "EPSG:6677"
    np.testing.assert_allclose(whole(dem), z, atol=0.01)


def test_lem_rows_water_and_wide_numbers(imported):
    header, body = lem(
        np.array([[1234.5, -12.3, np.nan], [0, 1, 2], [3, 4, 5]]), -20000, -79500, 0.5
    )
    first, _, last = body.replace(b"   50", b"-1111").splitlines(keepends=True)
    flags = "レコード1のフラグ,1\nレコード2のフラグ,0\nレコード3のフラグ,1".encode("cp932")
    dem = imported({"a.csv": header + flags, "a.lem": first + last})
    np.testing.assert_allclose(
        whole(dem), [[1234.5, -12.3, np.nan], [np.nan] * 3, [3, 4, np.nan]], 1e-6
    )
    assert gdal.Open(dem).GetGeoTransform() == (-20000, 0.5, 0, -79500, 0, -0.5)


def test_either_half_of_a_lem_mesh_brings_the_other(imported, tmp_path):
    for name, data in lem_files().items():
        (tmp_path / name).write_bytes(data)
    for name in ("a.csv", "a.lem"):
        assert whole(imported({}, INPUT=str(tmp_path / name))).shape == (120, 120)


def test_lem_meshes_pair_by_folder_and_else_by_name(imported):
    west, middle, east = (lem(np.full((4, 4), 20.0), left, 0) for left in (0, 4, 8))
    names = "1/a.csv", "1/a.lem", "2/a.csv", "2/a.lem", "headers/b.csv", "bodies/b.lem"
    dem = imported(dict(zip(names, (*west, *middle, *east))))
    np.testing.assert_equal(whole(dem), np.full((4, 12), 20))


def grid_text(top, count, row="{n},{x:.2f},{y:.2f},{z:.2f},1"):
    eastings, northings = np.arange(-7999.5, -7980), top - 0.5 - np.arange(count)
    return xyz(mesh(lambda x, y: x * 0 + 20, eastings, northings)[0], row)


@pytest.mark.parametrize("row", ["{n},{x},{y},{z},1", "{x},{y},{z},1", "{y} {x} {z}"])
def test_a_prefectures_folder(imported, row):
    files = {
        "09ld001_1g.txt": grid_text(-30020, 20, row),
        "09ld000_1g.txt": grid_text(-30040, 1, row),
        "09ld002_1g.txt": b"",
        "09ld001_1g.csv": lem_files()["a.csv"],
        "精度管理表.csv": b"1,0.02,0.05\n2,0.01,0.03\n3,0.04,0.02\n",
        "readme.txt": "作成日\n2020 4 1\n利用規約\n出典を記載すること\n".encode("cp932"),
        "meta.xml": b"<!DOCTYPE a><a/>",
        "index.pdf": b"%PDF\0\xff",
    }
    log = Log()
    dem = imported(files, log, **({} if row.startswith("{y}") else ZONE_IX))
    assert opened(dem).geotransform == (-8000, 1, 0, -30020, 0, -1)
    np.testing.assert_equal(whole(dem), np.full((21, 20), 20))
    assert all(name in log for name in files)
    assert ("swapped" in log) == row.startswith("{y}")


@pytest.mark.parametrize(
    "files, parameters, words",
    [
        (lambda: {"a.xyz": xyz(cloud(99) + np.array([-150e3, 20e3, 0]))}, ZONE_IX, "swapped"),
        (lambda: {"a.xyz": xyz(cloud(99) + np.array([9e5, 9e5, 0]))}, ZONE_IX, "outside the area"),
        (lem_files, {"CRS": "EPSG:6676"}, "states the CRS"),
        (lambda: {"a.csv": xyz(TIN[0], "{n},{y},{x},{z},", NAMED)}, ZONE_IX, "X座標"),
        (lambda: {"a.csv": xyz(TIN[0], "{y},{x},{z}", "X,Y,標高\n")}, ZONE_IX, "X was read"),
        (lambda: {"a.csv": xyz(TIN[0], "{y},{x},{z}", "y,x,z\n")}, ZONE_IX, "y was read"),
        (lambda: {"a.xyz": xyz(cloud(800))}, ZONE_IX, "no break lines"),
        (lambda: {"a.xml": gsi_xml([-9999] * 4, 2, 2).encode()}, {}, "no heights"),
        (lambda: lem_files() | {"b.las": las(cloud(9), 1)}, {}, "b.las has no points"),
        (lambda: lem_files() | {"b.sim": sima(TIN[0])}, {}, "b.sim does not state"),
    ],
)
def test_doubts_are_warned_of(imported, files, parameters, words):
    log, warnings = Log(), []
    log.pushWarning = warnings.append
    imported(files(), log, **parameters)
    assert any(words in each for each in warnings), warnings


def seam(fine):
    coarse = gsi_xml([107.0] * 900, 30, 30, cell=0.4)
    return {"a-DEM5A.xml": gsi_xml(fine.ravel(), 60, 60).encode(), "b-DEM10B.xml": coarse.encode()}


def test_a_river_filled_from_a_higher_survey_is_no_cliff(imported):
    fine, log = np.full((60, 60), 100.0), Log()
    fine[26:32] = -9999
    dem = imported(seam(fine), log)
    assert not rows(run("screen", DEM=dem)["SECTIONS"]) and "7.0 m" in log
    assert (whole(dem)[fine > 0] == 100).all() and whole(dem).max() < 102
    assert opened(dem).origin == "GSI DEM5A + GSI DEM10B"


def test_surveys_that_only_abut_are_no_cliff(imported):
    files = {
        "a-DEM5A.xml": gsi_xml([100.0] * 900, 30, 30).encode(),
        "b-DEM5B.xml": gsi_xml([106.0] * 900, 30, 30, west=139 + 6 / 3600).encode(),
    }
    z = whole(imported(files))
    assert np.diff(z).max() < 0.6 and (z[:, :30] == 100).all() and (z[:, -5:] == 106).all()


def test_a_seam_across_blocks(imported, monkeypatch):
    fine = 100 + np.sin(np.arange(3600.0)).reshape(60, 60) / 5
    fine[20:] = -9999
    at_once = whole(imported(seam(fine)))
    monkeypatch.setattr(mosaic, "_WHOLE", 0)
    monkeypatch.setattr(mosaic, "_BLOCK", 16)
    np.testing.assert_allclose(whole(imported(seam(fine))), at_once, atol=0.05)


def test_a_chosen_cell_resamples_a_grid(imported):
    dem = imported(lem_files(), CELL=2)
    assert opened(dem).cell == 2
    assert whole(dem)[26:28, 30] == pytest.approx([57, 55], abs=0.01)


def test_kawazu(shared, imported):
    folder = shared / "data" / "kawazu"
    dem = imported({}, INPUT=str(folder / "ground_points.xyz.gz"), CRS="EPSG:6676")
    corner = np.rint(opened(dem).to_cells(np.array([40000.25, -133800.25]))).astype(int).tolist()
    apart = opened(dem).read(*corner, 550, 600) - whole(str(folder / "dem05m.tif"))
    assert np.nanpercentile(np.abs(apart), 99) < 0.05 and np.isnan(apart).mean() < 0.005
    ours, theirs = (run("screen", DEM=each)["ZONES"] for each in (dem, str(folder / "dem05m.tif")))
    for name in ("yellow", "red"):
        assert iou(zone(ours, name), zone(theirs, name)) >= 0.92


def test_the_real_samples(shared, imported):
    def read(name, **parameters):
        return imported({}, INPUT=str(shared / "data" / "formats" / name), **parameters)

    picture, text = read("gsi_tiles/dem_png/8"), read("gsi_tiles/dem/8/229/94.txt")
    np.testing.assert_allclose(whole(picture), whole(text), atol=0.011)
    assert opened(picture).geotransform == opened(text).geotransform
    assert whole(text)[0, 0] == pytest.approx(565.42)
    assert whole(read("gsi_tiles/dem_png/14")).shape == (512, 512)
    # Within the heights that the files' own headers state.
    terrain = whole(read("523965_dem_6697_05_op.gml", CELL=2))
    assert -0.03 < np.nanmin(terrain) < 1 and 20 < np.nanmax(terrain) < 24.2
    lidar = whole(read("1.2-with-color.las", CRS="EPSG:2992", CELL=5))
    assert 406.5 < np.nanmin(lidar) < np.nanmax(lidar) < 586.4 and np.isfinite(lidar).mean() > 0.5
    header = (shared / "data" / "formats" / "09md6531_0.5g.header_excerpt.csv").read_bytes()
    body = b"".join(b"%10d%s\n" % (n, b"  123" * 2000) for n in range(1, 1501))
    mesh = opened(imported({"a.csv": header, "a.lem": body}))
    assert (mesh.crs.authid(), mesh.geotransform) == (
        "EPSG:6677",
        (-20000, 0.5, 0, -79500, 0, -0.5),
    )


SMALL = mesh(BANK, [-9, 0, 7], [-6, 0, 5, 12])
HEADER, BODY = lem(np.full((4, 4), 20.0), 0, 0)
SAMPLES = {
    "a.las": las(SMALL[0], epsg=6677),
    "a.sim": sima(SMALL[0]),
    "a.xyz": xyz(cloud(30, half=9), "{n},{x:.2f},{y:.2f},{z:.2f}"),
    "a.xml": landxml(("", *SMALL)),
    "a.gml": plateau_terrain(*SMALL),
    "a.lem": BODY,
    "a.csv": HEADER,
    "a.zip": zipped({"a.las": las(SMALL[0])}),
    "a.gz": gzip.compress(xyz(SMALL[0]), mtime=0),
    "15/1/1.png": png(np.full((256, 256), 9.0)),
}


def with_partner(name, data):
    return ({"a.csv": HEADER, "a.lem": BODY} if name in ("a.csv", "a.lem") else {}) | {name: data}


@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"a.csv"}))
@pytest.mark.parametrize("lost", [9, 31])
def test_a_file_cut_short_is_named(imported, name, lost):
    with pytest.raises(QgsProcessingException, match=rf"{name} is damaged"):
        imported(with_partner(name, SAMPLES[name][:-lost]), **ZONE_IX)


def changed(data, at, new):
    return data[:at] + new + data[at + len(new) :]


@pytest.mark.parametrize(
    "name, data, words",
    [
        ("a.las", las(SMALL[0], 0), "ground class"),
        ("a.laz", changed(SAMPLES["a.las"], 104, b"\x81"), "LAZ.*Convert"),
        ("a.las", changed(SAMPLES["a.las"], 107, b"\xff" * 4), "cut short"),
        ("a.csv", HEADER.replace(b",4\r", b",99999\r"), "limit"),
        ("a.csv", HEADER.replace(b",400\r", b",900\r"), "LEM.*corners"),
        ("a.lem", BODY.replace(b"  200", b" 20.0"), "LEM.*whole numbers"),
        ("a.xml", SAMPLES["a.xml"].replace(b"<F>1 ", b"<F>99 "), "missing"),
        ("a.xml", SAMPLES["a.xml"].replace(b'"meter"', b'"mile"'), "mile"),
        ("a.asc", b"ncols 3\nnrows 2\n1 2 3\n4 5 7\n", "a.asc is damaged.*header"),
        ("a_org.txt", SAMPLES["a.xyz"], "trees and roofs"),
        ("1.png", SAMPLES["15/1/1.png"], "zoom/x/y"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_does_not_fit_is_refused_by_its_cause(imported, name, data, words):
    with pytest.raises(QgsProcessingException, match=words):
        imported(with_partner(name, data), **ZONE_IX)


@pytest.mark.parametrize("name", SAMPLES)
def test_mutated_files_give_ground_or_a_message_that_names_them(imported, name):
    generator, data = np.random.default_rng(7), SAMPLES[name]
    pieces = [b"9" * 9, b"-", b"1e99", b"nan", b",", b"\n", b"<", b"\0", b"\xff\xff", b".", b" "]
    for _ in range(30):
        at, new = generator.integers(len(data)), pieces[generator.integers(len(pieces))]
        mutant = data[:at] + new + data[at + generator.choice([0, len(new), 20]) :]
        try:
            imported(with_partner(name, mutant), **ZONE_IX)
        except QgsProcessingException as error:
            assert "Traceback" not in str(error), mutant
            assert "a." in str(error) or ".png" in str(error) or "成果" in str(error)


@pytest.mark.parametrize("name, limit", [("a.xyz", 500), ("a.sim", 500), ("a.gml", 4000)])
def test_an_oversized_file_is_refused_unread(imported, tmp_path, name, limit):
    with (tmp_path / name).open("wb") as file:
        file.write(SAMPLES[name] * 99)
        file.truncate(limit * 10**6 + 1)
    with pytest.raises(QgsProcessingException, match=f"{name} is larger than {limit} MB"):
        imported({}, INPUT=str(tmp_path / name), **ZONE_IX)


def test_the_stored_sources_of_version_1(tmp_path):
    """DEM5A in the north of a grid of 60 × 60 cells, and DEM10B south of its row 30."""
    path = str(ROOT / "tests" / "data" / "ground_v1.tif")
    dem = opened(path)
    ends = dem.to_world(np.array([[(5, 5), (5, 50)], [(50, 5), (50, 50)]], float))
    assert dem.origins(*ends).tolist() == ["GSI DEM5A", "GSI DEM10B"]
    gdal.Translate(str(tmp_path / "clip.tif"), path, srcWin=[0, 20, 60, 40])
    assert set(opened(str(tmp_path / "clip.tif")).origins(*ends)) == {"GSI DEM5A + GSI DEM10B"}

"""One small run of every algorithm."""

from gake.scripts.terrain import hillside, line_layer, memory_layer, write_dem
from support import ROOT, box, gsi_xml, northward, point, run


def small_jobs(folder, tile_url):
    """For each algorithm: its inputs, and the suffix of each of its outputs."""
    dem = write_dem(folder / "dem.tif", hillside)
    (folder / "dem.xml").write_text(
        gsi_xml([n * 0.37 % 97 for n in range(10_000)], 100, 100), encoding="utf-8"
    )
    lines = northward(range(-60, 60, 3))
    found = run("assess", INPUT=lines, DEM=dem)
    sections, zones = found["SECTIONS"], found["ZONES"]
    some = {
        "height_m": [9.0, 20],
        "angle_deg": [40.0, 45],
        "reach_m": [7.0, 11],
        "phi": [30.0] * 2,
        "cohesion": [5.0] * 2,
    }
    some |= {"width_m": [50.0] * 2, "depth_m": [3.0, 4], "length_m": [90.0] * 2, "nd": [9.0, 50]}
    points = memory_layer("Point", [point(0, -3)] * 2, **some)
    one, both = {"OUTPUT": "gpkg"}, {"SECTIONS": "shp", "ZONES": "gpkg"}
    contours = line_layer([[(-40, y), (40, y)] for y in (-20, 0, 12, 30)], elev=[50.0, 50, 62, 62])
    model = str(ROOT / "tests" / "data" / "model_v1.json")
    return {
        "sectionsalongline": ({"INPUT": line_layer([[(-60, -20), (60, 5)]]), "DEM": dem}, one),
        "measuresections": ({"INPUT": lines, "DEM": dem}, {"OUTPUT": "shp"}),
        "noticeforces": ({"INPUT": sections}, {"OUTPUT": "csv"}),
        "zones": ({"INPUT": sections}, {"OUTPUT": "geojson"}),
        "assess": ({"INPUT": lines, "DEM": dem}, both),
        "report": (
            {"SECTIONS": sections, "ZONES": None, "DEM": dem},
            {"XLSX": "xlsx", "DXF": "dxf", "PDF": "pdf"},
        ),
        "importdem": ({"INPUT": str(folder / "dem.xml")}, {"OUTPUT": "tif"}),
        "downloaddem": (
            {"EXTENT": "-150,150,-150,150 [EPSG:6677]", "URL": tile_url},
            {"OUTPUT": "tif"},
        ),
        "buildground": ({"LINES": contours, "DEM": dem}, {"OUTPUT": "tif"}),
        "ordinance": ({"INPUT": lines, "DEM": dem}, both),
        "ordinancesheet": ({"BUILDINGS": points, "DEM": dem}, {"OUTPUT": "gpkg", "PDF": "pdf"}),
        "screen": ({"DEM": dem, "TILE_SIZE": 64}, both),
        "buildings": ({"INPUT": points, "SECTIONS": sections}, one),
        "comparezones": ({"INPUT": zones, "OFFICIAL": zones}, one),
        "whatchanged": ({"INPUT": sections, "DEM": dem, "BUILDINGS": points}, one),
        "catchwall": ({"INPUT": sections, "SMALLEST": True, "SECTIONS": None}, {"OUTPUT": "xlsx"}),
        "runout": (
            {"SECTIONS": sections, "DEM": dem, "BUILDINGS": points},
            {"REACH": "gpkg", "FORCE": "tif"},
        ),
        "sensitivity": ({}, {"OUTPUT": "csv", "CHART": "png"}),
        "montecarlo": ({"INPUT": sections, "SAMPLES": 100}, one),
        "backanalysis": ({"INPUT": points}, one),
        "conedepth": ({"INPUT": points}, one),
        "infiniteslope": ({"INPUT": points}, one),
        "infinitesloperaster": ({"DEM": dem}, {"FS": "tif", "HC": "tif"}),
        "search3d": (
            {"DEM": dem, "AREA": memory_layer("Polygon", [box(0, 8, 3, 11)]), "COUNT": 1},
            {"FS": "tif", "OUTPUT": "gpkg"},
        ),
        "findfills": (
            {
                "BEFORE": write_dem(
                    folder / "old.tif", lambda x, y: hillside(x, y) - 3 * (x * x + y * y < 900)
                ),
                "AFTER": dem,
            },
            one,
        ),
        "valleyfill": ({"INPUT": points}, {"OUTPUT": "gpkg", "CHART": "png"}),
        "stability3d": ({"DEM": dem, "SPHERE": "0, 0, 45, 24"}, one),
        "limitequilibrium": ({"MODEL": model}, {"OUTPUT": "gpkg", "DRAWING": "pdf"}),
        "strengthreduction": (
            {"MODEL": model, "ELEMENT_SIZE": 3},
            {"OUTPUT": "shp", "DRAWING": "png"},
        ),
    }

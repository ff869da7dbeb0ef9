"""Seeded properties, on random terrain and on mutated files."""

import json
import math
import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from scipy.ndimage import gaussian_filter

from gake.scripts.terrain import CRS, line_layer, write_dem
from support import ROOT, check_zones, column, gsi_xml, iou, reprojected, rows, run, table, zone


def rough(seed, shift=0.0):
    def surface(x, y):
        random = np.random.default_rng(seed)
        hills = gaussian_filter(random.normal(size=x.shape), 14) * 550
        z = hills + 2 * np.tanh(gaussian_filter(random.normal(size=x.shape), 5) * 90)
        # In 1/128 m, which single precision holds exactly at either height.
        return np.where((x - 70) ** 2 + y**2 < 200, np.nan, np.round(z * 128) / 128 + shift)

    return surface


def scattered(seed):
    random = np.random.default_rng(seed)
    starts = random.uniform(-130, 130, (60, 2))
    return np.stack([starts, starts + random.normal(0, 35, (60, 2))], axis=1)


def check_finite(layer):
    for row in rows(layer):
        assert all(math.isfinite(value) for value in row.values() if isinstance(value, float)), row
        assert not re.search("nan|inf", row["geometry"].asWkt())


@pytest.mark.parametrize("seed", range(6))
def test_zones_are_valid_and_nested_on_any_terrain(tmp_path, seed):
    dem = write_dem(tmp_path / "dem.tif", rough(seed))
    toes = line_layer(
        np.cumsum(np.random.default_rng(seed).normal(0, 35, (3, 6, 2)), axis=1).tolist()
    )
    in_a_site = line_layer(scattered(seed).tolist(), site=["A"] * 60, section=list(range(60)))
    for result in (
        run("screen", DEM=dem),
        run(
            "assess", INPUT=run("sectionsalongline", INPUT=toes, DEM=dem)["OUTPUT"], DEM=dem, RISE=2
        ),
        run("assess", INPUT=reprojected(in_a_site, "EPSG:6668"), DEM=dem),
    ):
        assert rows(result["ZONES"])
        check_zones(result["ZONES"])
        for layer in result.values():
            check_finite(layer)


@pytest.mark.parametrize("seed", range(4))
def test_reversing_shifting_and_reprojecting_change_nothing(tmp_path, seed):
    dem, higher = (write_dem(tmp_path / f"{shift}.tif", rough(seed, shift)) for shift in (0, 1500))
    lines = scattered(seed)
    plain = run("assess", INPUT=line_layer(lines.tolist()), DEM=dem)
    for layer, heights, exact in (
        (line_layer(lines[:, ::-1].tolist()), dem, True),
        (line_layer(lines.tolist()), higher, True),
        (reprojected(line_layer(lines.tolist()), "EPSG:3857"), dem, False),
    ):
        other = run("assess", INPUT=layer, DEM=heights)
        found, expected = (
            sorted(h or 0 for h in column(rows(r["SECTIONS"]), "height_m")) for r in (other, plain)
        )
        assert found == pytest.approx(expected, abs=0.011 if exact else 0.1)
        assert (
            iou(zone(reprojected(other["ZONES"], CRS), "yellow"), zone(plain["ZONES"], "yellow"))
            > 0.995
        )


@pytest.mark.parametrize(
    "algorithm",
    ["noticeforces", "catchwall", "montecarlo", "infiniteslope", "valleyfill", "backanalysis"],
)
def test_any_numbers_give_a_result_or_a_status(algorithm):
    random = np.random.default_rng(0)
    edges = [
        None,
        math.nan,
        math.inf,
        -math.inf,
        -1.0,
        0.0,
        1e-300,
        1e-3,
        5.0,
        30.0,
        89.999,
        90.0,
        1e300,
    ]

    def values():
        return [
            edges[n] if n < len(edges) else float(random.uniform(5, 60))
            for n in random.integers(0, 45, 300)
        ]

    names = (
        "height_m",
        "angle_deg",
        "dist_m",
        "phi",
        "cohesion",
        "depth_m",
        "width_m",
        "length_m",
        "reach_m",
    )
    layer = run(
        algorithm, INPUT=table(**{name: values() for name in names}), SAMPLES=50, SECTIONS=None
    )["OUTPUT"]
    check_finite(layer)
    assert layer.featureCount() in (300, 1200)
    assert all(row["note"] for row in rows(layer) if row["status"] != "ok")
    assert {"ok", "invalid_input"} <= set(column(rows(layer), "status"))


def mutants(text, count):
    """Tokens dropped, doubled, swapped or made extreme, and the text cut short."""
    random, tokens = np.random.default_rng(0), re.findall(r"[\w.+-]+|\s+|.", text)
    odd = [
        "",
        "-1",
        "0",
        "1e999",
        "NaN",
        "null",
        "true",
        "99999999999",
        '"x"',
        "[]",
        "{}",
        "[[0,0]]",
        "1e-9",
        "<a>",
    ]
    for _ in range(count):
        changed, at = list(tokens), int(random.integers(len(tokens)))
        numbers = [n for n, token in enumerate(tokens) if token[-1].isdigit()]
        if random.random() < 0.7:
            changed[random.choice(numbers)] = str(random.choice(odd))
        else:
            changed[at : at + int(random.choice([1, 5, 10**6]))] = [
                tokens[int(random.integers(len(tokens)))]
            ]
        yield "".join(changed)


MODEL = json.loads((ROOT / "tests" / "data" / "model_v1.json").read_text())
MODEL |= {"water_table": [[0, 5], [52, 0]], "kh": 0.1}
MODEL["layers"].append({"c": 200, "phi": 35, "gamma": 21, "top": [[0, 3], [52, -2]]})


@pytest.mark.parametrize(
    "algorithm, parameter, name, text, count",
    [
        ("importdem", "INPUT", "a.xml", gsi_xml([1, 2, 3, 4, 5, 6], 3, 2), 300),
        ("importdem", "INPUT", "a.txt", "0 0 1\n1 0 2\n0 1 3\n1 1 4\n", 150),
        ("limitequilibrium", "MODEL", "a.json", json.dumps(MODEL), 200),
        (
            "limitequilibrium",
            "MODEL",
            "a.json",
            json.dumps(MODEL | {"surface": {"type": "circle", "xc": 28, "yc": 22, "r": 23}}),
            200,
        ),
        ("strengthreduction", "MODEL", "a.json", json.dumps(MODEL), 40),
        (
            "sensitivity",
            "OWN_SOIL",
            "a.json",
            (ROOT / "tests" / "data" / "presets_v1.json").read_text("utf-8"),
            150,
        ),
    ],
    ids=["xml", "grid", "model", "circle", "mesh", "presets"],
)
def test_mutated_files_give_a_result_or_a_clear_error(
    tmp_path, algorithm, parameter, name, text, count
):
    refused = 0
    for mutant in mutants(text, count):
        (tmp_path / name).write_text(mutant, encoding="utf-8")
        try:
            result = run(
                algorithm, **{parameter: str(tmp_path / name)}, CRS="EPSG:6677", ELEMENT_SIZE=4
            )
        except QgsProcessingException as error:
            assert "Traceback" not in str(error), f"{mutant}\n{error}"
            refused += 1
        else:
            assert math.isfinite(result.get("FS", 0)), mutant
    assert 0 < refused < count

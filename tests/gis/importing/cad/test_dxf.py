"""Contours of a bank that is 12 m high at 45°, drawn in each way that CAD has."""

import ezdxf
import numpy as np
import pytest
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from support import Log, northward, output, run

LEVELS = {-30: 50, 0: 50, 4: 54, 8: 58, 12: 62, 45: 62}
FORMS = {
    "control points": lambda space, line: space.add_open_spline(line),
    "weights": lambda space, line: space.add_rational_spline(line, [1, 3, 0.5, 1]),
    "fit points": lambda space, line: space.add_spline(line),
    "2D polylines": lambda space, line: space.add_polyline2d(
        [each[:2] for each in line], dxfattribs={"elevation": (0, 0, line[0][2])}
    ),
    "3D polylines": lambda space, line: space.add_polyline3d(line),
}


def drawing(form, units=6, scale=1):
    document = ezdxf.new("R2010", units=units)
    for y, z in LEVELS.items():
        line = np.array([(x, y, z) for x in (-20, -7, 7, 20)], float) * scale
        FORMS[form](document.modelspace(), line.tolist())
    return document


def measured(document, folder, log=None, subset="", selected=()):
    document.saveas(folder / "a.dxf")
    layer = QgsVectorLayer(str(folder / "a.dxf") + subset)
    QgsProject.instance().addMapLayer(layer)
    layer.selectByIds(list(selected))
    lines = QgsProcessingFeatureSourceDefinition(layer.id(), bool(selected))
    dem = run("buildground", log, LINES=lines, CRS="EPSG:6677", OUTPUT=str(folder / "a.tif"))
    (row,) = output("measuresections", INPUT=northward([3], -20, 35), DEM=dem["OUTPUT"])
    return row["height_m"], row["angle_deg"]


BANK = (pytest.approx(12, abs=0.15), pytest.approx(45, abs=1))


@pytest.mark.parametrize("form", FORMS)
def test_heights_that_ogr_loses(form, tmp_path):
    assert measured(drawing(form), tmp_path) == BANK


def test_a_layer_of_lines_and_a_selection_from_it(tmp_path):
    document = drawing("control points")
    assert measured(document, tmp_path, subset="|geometrytype=LineString") == BANK
    document.modelspace().add_open_spline([(x, 20, 90) for x in range(4)])
    assert measured(document, tmp_path, selected=range(len(LEVELS))) == BANK


def test_a_filter_holds_and_the_paper_is_no_ground(tmp_path):
    document, roof = drawing("fit points"), [(-9, 20, 90), (0, 21, 90), (9, 20, 90)]
    document.modelspace().add_spline(roof, dxfattribs={"layer": "roof"})
    document.layout("Layout1").add_polyline3d(roof)
    assert measured(document, tmp_path, subset="|subset=Layer <> 'roof'") == BANK


@pytest.mark.parametrize(
    "units, scale, words",
    [
        (4, 1000, "converted"),
        (2, 1 / 0.3048, "converted"),
        (4, 1, "as metres"),
        (1, 1, "as metres"),
    ],
)
def test_a_stated_unit_is_used_if_the_size_bears_it_out(units, scale, words, tmp_path):
    log = Log()
    assert measured(drawing("3D polylines", units, scale), tmp_path, log) == BANK
    assert words in log


@pytest.mark.parametrize(
    "scale, words", [([1000, 1000, 1], "both in metres"), ([1, 1, 0], "flat drawing")]
)
def test_heights_in_another_unit_than_the_plan_or_none(scale, words, tmp_path):
    with pytest.raises(QgsProcessingException, match=words):
        measured(drawing("3D polylines", 4, scale), tmp_path)


def test_a_program_s_own_format(tmp_path):
    (tmp_path / "a.jww").write_bytes(b"JwwData.")
    with pytest.raises(QgsProcessingException, match="ASCII DXF"):
        run("buildground", LINES=str(tmp_path / "a.jww"), OUTPUT=str(tmp_path / "a.tif"))


@pytest.mark.parametrize("hide, encoding", [("off", "cp932"), ("freeze", "cp1252"), ("off", "")])
def test_a_hidden_layer_is_named_unless_it_is_filtered_out(hide, encoding, tmp_path):
    document, log, filtered = drawing("3D polylines"), Log(), Log()
    if encoding:
        document.dxfversion, document.encoding = "AC1015", encoding
    getattr(document.layers.add("旧計画"), hide)()
    document.modelspace().add_line((-9, 20, 62), (9, 20, 62), dxfattribs={"layer": "旧計画"})
    measured(document, tmp_path, log)
    assert "layers 旧計画 are switched off" in log
    assert measured(document, tmp_path, filtered, "|subset=Layer = '0'") == BANK
    assert "switched off" not in filtered

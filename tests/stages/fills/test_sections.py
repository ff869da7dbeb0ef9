from qgis.core import QgsGeometry
from small_inputs import context, shapes_of

from gake.stages.fills.sections import base_lines


def test_only_a_marked_line_is_a_base_and_it_runs_along_its_bends():
    line = QgsGeometry.fromWkt("LineStringZ(0 0 1, 3 4 2, 3 10 7)")
    found = base_lines(shapes_of("LineStringZ", [line] * 2, z_base=[0, 1]), context())
    assert {row: base.tolist() for row, base in found.items()} == {1: [[0, 1], [5, 2], [11, 7]]}

import numpy as np

from gake.gis.importing.grid import Grid, box_around, middle_of, touching

GRID = Grid(10, 50, 2, 5, 4, 3)


def test_edges_and_windows():
    assert GRID.box.tolist() == [10, 35, 18, 50]
    assert GRID.affine == (10, 2, 0, 50, 0, -5)
    assert GRID.to_cells(np.array([13, 40])).tolist() == [1.5, 2]
    assert GRID.grown(1) == Grid(8, 55, 2, 5, 6, 5)
    assert GRID.over(np.array([11.5, 36, 16.5, 46])) == Grid(12, 45, 2, 5, 2, 2)


def test_only_cells_that_line_up_have_a_place():
    others = [Grid(16, 45, 2, 5, 2, 2), Grid(16.5, 45, 2, 5, 2, 2), Grid(16, 45, 1, 5, 2, 2)]
    assert [GRID.place_of(each) for each in others] == [(3, 1), None, None]


def test_boxes():
    boxes = np.array([[0, 1, 2, 3], [5, -4, 8, 2], [1, 6, 3, 9]])
    assert box_around(boxes).tolist() == [0, -4, 8, 9]
    assert touching(boxes, np.array([1, 0, 6, 4])).tolist() == [0, 1]
    assert middle_of(boxes[1]).tolist() == [6.5, -1]

"""Where a new line goes, and what measuring again keeps."""

from dataclasses import replace

import numpy as np
import pytest
from worked_job import SITES, TALL

from gake.core.debris import Debris
from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends, line_geometries
from gake.plugin.survey.adopting import adopt, free_name
from gake.stages.sections.remeasuring import as_drawn

CLAY = ("own", Debris(phi=27.0, gamma=17.0))


def test_a_line_joins_a_site_that_is_near_and_does_not_face_it_in_walking_order(east):
    editor, sections = east.editor(), east.sections

    def line(toe, crest):
        shapes = line_geometries(np.array([[toe, crest]], float))
        return east.selected.with_geometries(shapes, sections.wkb_type)

    assert editor.belongs(sections, line((50, 0), (50, 9)))
    assert editor.belongs(sections, line((50, 0), (59, 0)))
    assert not editor.belongs(sections, line((37, -5), (37, -14)))
    assert not editor.belongs(sections, line((140, 0), (140, 9)))
    for x, place in ((-6, 0), (9, 1), (31, 2), (44, 3)):
        joined, row = editor.inserted(sections, line((x, 0), (x, 9)))
        assert row == place and joined.numbers(f.SECTION).tolist() == [1, 2, 3, 4]
        assert line_ends(joined)[:, 0, 0] == pytest.approx(sorted([x, 3, 21, 37]), abs=0.01)


def test_measuring_again_keeps_the_soil_the_rounding_and_the_line_as_drawn(east):
    editor = east.editor()
    expected = [replace(each, phi=27, gamma=17).red for each in SITES["East"]]
    for each in (replace(editor, dem=None), editor):
        clay = each.recomputed(east.sections, CLAY)
        assert clay.numbers(f.RED) == pytest.approx(expected, abs=0.15)
    assert editor.recomputed(clay).numbers(f.RED) == pytest.approx(expected, abs=0.15)
    rounded = editor.recomputed(editor.recomputed(clay).with_columns({f.ROUND_UP: 1}))
    assert rounded.numbers(f.ROUND_UP).tolist() == [1, 1, 1]

    tall = clay.take(np.array([1]))
    moved = editor.adjusted(tall, line_ends(tall)[0], {f.SURVEY_H: 14.0, f.SURVEY_ANGLE: 56.0})
    surveyed = replace(TALL, height=14, angle=56, phi=27, gamma=17)
    assert editor.recomputed(moved).numbers(f.RED)[0] == pytest.approx(surveyed.red, abs=0.02)

    old, new = np.array([[21.0, 0], [21, 10]]), np.array([[25.0, 1], [45, 1]])
    frame = editor.frame(old[0])
    turned = editor.carried(tall, frame.to_metres(old), frame.to_metres(new), frame)
    assert line_ends(as_drawn(turned))[0] == pytest.approx(np.array([[-15, 1], [115, 1]]), abs=0.1)
    assert np.isnan(turned.numbers(f.HEIGHT)[0])


def test_adopted_lines_are_measured_with_the_soil_in_use_and_keep_their_labels(east):
    editor, slopes = east.editor(), SITES["East"]
    lines = editor.lines(np.array([[[s.east, -20.0], [s.east, 45.0]] for s in slopes]))
    lines = lines.with_columns({f.SITE: "Kita", f.SECTION: [4, 6, 9]})
    found = adopt(lines, editor, CLAY, lambda _: None)
    assert found.texts(f.SITE).tolist() == ["Kita"] * 3
    assert found.texts(f.SECTION_NAME).tolist() == ["4", "6", "9"]
    assert found.numbers(f.SECTION).tolist() == [1, 2, 3]
    expected = [replace(each, phi=27, gamma=17).red for each in slopes]
    assert found.numbers(f.RED) == pytest.approx(expected, abs=0.15)
    assert line_ends(found)[:, :, 1] == pytest.approx(
        np.array([[0, each.run] for each in slopes]), abs=0.4
    )
    assert [free_name(name, ["1", "3", "A"]) for name in ("", "A", "B")] == ["2", "A (2)", "B"]

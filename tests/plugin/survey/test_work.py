"""What is drawn from a site, and when its saved results, ticks and notes lapse."""

from dataclasses import replace

import numpy as np
import pytest
from worked_job import SITES

from gake.gis.fields import sections as f
from gake.gis.fields import survey as s
from gake.gis.fields.record import ADDRESS, MEMO
from gake.gis.tables.table import Table
from gake.plugin.survey import records

RESULT = {"WALLS": Table.of({f.HEIGHT: [2.5]})}


def taller(work, row):
    heights = work.sections.numbers(f.HEIGHT) + 3 * (np.arange(3) == row)
    return replace(work, sections=work.sections.with_columns({f.HEIGHT: heights}))


def test_edges_and_what_a_joined_step_leaves_behind(east):
    edges = east.work.edges
    northings = {
        edge: sorted(vertex.y() for vertex in line.vertices())
        for edge, line in zip(edges.texts(s.EDGE), edges.geometries)
    }
    assert northings["toe"] == pytest.approx([0, 0, 0], abs=0.4)
    assert northings["crest"] == pytest.approx(sorted(e.run for e in SITES["East"]), abs=0.4)

    keys, kept = east.sections.texts(s.SECTION_ID), east.work.records
    for key, image in zip(keys, "abc"):
        kept = records.with_record(kept, "1", records.PHOTOS, key, {"photos": [{"image": image}]})
    noted = east.sections.with_columns({MEMO: ["x", "y", "z"], ADDRESS: ["", "Kitaura", ""]})
    work = replace(east.work, sections=noted, records=kept).with_sections(noted.take(np.arange(2)))
    work = work.tidied()
    assert work.sections.texts(MEMO).tolist() == ["x", "y\nz"]
    assert work.sections.texts(ADDRESS).tolist() == ["Kitaura"] * 2
    images = [[each["image"] for each in records.photos(work.records, key)] for key in keys]
    assert images == [["a"], ["b", "c"], []]


def test_a_result_and_a_tick_lapse_with_what_they_rest_on_and_no_sooner(east):
    east.save("stability", {"kh": 0.2}, RESULT, per_section=True)
    east.save("wall", {}, RESULT, columns={f.WALL: [4.0, 5.0, 6.0]})
    east.mark_checked(True)
    work, key, same = east.work, east.key(), np.zeros(3, bool)
    own, whole = (records.find(work.records, *each) for each in (("stability", key), ("wall", "")))

    def holding(work, other_ground=same):
        return work.holds(key, own, other_ground), work.holds("", whole, other_ground)

    assert holding(work) == (True, True)
    assert holding(taller(work, 0)) == holding(work, np.arange(3) == 0) == (True, False)
    assert holding(taller(work, 2)) == holding(work, np.arange(3) == 2) == (False, False)
    assert (taller(work, 0).tidied().sections.texts(s.CHECKED) != "").tolist() == [0, 0, 1]
    assert not any(taller(work, 2).tidied().sections.texts(s.CHECKED))
    assert not records.mark_holds(
        work.sections.texts(s.CHECKED)[2], work.sections.with_columns({f.STATUS: "too_steep"}), 2
    )

    assert east.sections.numbers(f.WALL).tolist() == [4, 5, 6]
    east.save("wall", {})
    assert np.isnan(east.sections.numbers(f.WALL)).all()
    east.undo()
    east.add_wall(np.array([[0.0, -4], [40, -4]]))
    assert np.isnan(east.sections.numbers(f.WALL)).all() and not east.saved("wall").is_current
    saved = east.saved("stability", per_section=True)
    assert saved.is_current and saved.inputs == {"kh": 0.2}
    assert saved.tables["WALLS"].numbers(f.HEIGHT).tolist() == [2.5]

import numpy as np
from small_inputs import NAN, close_to, lines_of

from gake.gis.tables.stamps import digests, read_stamps, stamp_measures, stamp_soil


def test_a_stamp_keeps_the_ends_the_figures_and_the_soil():
    ends = np.array([[[-123456.789, 2], [3, 4]]])
    rows = lines_of(ends, height_m=[12.34], angle_deg=[41.5], soil=["loam"])
    stamps = read_stamps(stamp_soil(stamp_measures(rows, ends)))
    assert stamps.ends == close_to(ends) and stamps.figures == close_to([[12.34, 41.5, NAN, NAN]])
    assert (stamps.crs[0], stamps.soil[0], stamps.measured[0]) == ("EPSG:6677", "loam", True)
    assert not read_stamps(rows).measured[0]


def test_a_digest_follows_texts_and_figures_but_not_the_order_of_rows():
    groups = [np.array(rows) for rows in ([0], [1], [2], [0, 1], [1, 0])]
    found = digests("aab", np.array([[0], [NAN], [0]]), groups)
    assert len(set(found)) == 4 and found[3] == found[4]

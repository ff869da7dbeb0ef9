import numpy as np
import pytest
from osgeo import gdal

from gake.gis.rasters.sources import Source, SourceMap


def test_the_map_is_stored_and_holds_only_for_its_own_grid():
    sources = [Source("las", "a", 0.4, 0.5), Source("gsi", "DEM5A", 5), Source("lem", "unused", 1)]
    written, dataset = SourceMap(sources, 6, 4), gdal.GetDriverByName("MEM").Create("", 6, 4)
    written.mark(0, np.ones((1, 2), bool), 3, 1)
    written.mark(1, np.ones((4, 3), bool), 0, 0)
    written.store(dataset)
    found, lines = SourceMap.load(dataset), np.array([[(2.6, 1), (4, 1)], [(0, 3), (3, 1)]])
    assert (found.bits_at(lines).tolist(), found.counts) == ([1, 3], [2, 12, 0])
    assert (found.named_by(2), found.named_by(0)) == (sources[1:2], sources[:2])
    assert [each.blur for each in sources] == [0.5, 6.16, 1]
    assert "GSI" in dataset.GetMetadataItem("TIFFTAG_COPYRIGHT")
    dataset.SetGeoTransform([9, 1, 0, 9, 0, -1])
    assert SourceMap.load(dataset).bits_at(lines).tolist() == [0, 0]


@pytest.mark.parametrize(
    "kind, own, cell, count, is_warned",
    [
        ("gsi", 5, 2.5, 10, True),
        ("gsi", 5, 3, 10, False),
        ("gsi", 5, 1, 4, False),
        ("lem", 2, 0.5, 10, False),
        ("sima", 5, 1, 10, False),
    ],
)
def test_a_notable_share_of_a_much_coarser_grid_is_warned_of(kind, own, cell, count, is_warned):
    found = SourceMap([Source("las", "", 0.5), Source(kind, "", own)], 50, 20)
    found.counts = [1000 - count, count]
    assert [text[:3] for text in found.warnings(cell)] == ["1% "] * is_warned

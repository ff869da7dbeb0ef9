"""A photo that cannot be printed is named with its cause."""

from gake.gis.fields.record import PHOTO
from gake.gis.fields.sections import SECTION
from gake.gis.tables.table import Table
from gake.report.photos import photo_cautions, section_photos


def test_a_format_that_qgis_lacks_is_told_from_a_missing_file(tmp_path):
    (tmp_path / "slope.HEIC").write_bytes(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic")
    sections = Table.of({SECTION: [1], PHOTO: ["slope.HEIC\nlost.jpg"]})
    foreign, missing = photo_cautions(section_photos(sections, [tmp_path]))
    assert "slope.HEIC" in foreign and "JPEG" in foreign and "lost" not in foreign
    assert "lost.jpg" in missing and "JPEG" not in missing

import pytest

from gake.gis.files import staged


def test_the_old_file_and_its_side_files_go_only_on_success(tmp_path):
    for name in ("a.tif", "a.tif.aux.xml", "a.tif.ovr"):
        (tmp_path / name).write_text("old")
    with pytest.raises(ValueError), staged(tmp_path / "a.tif") as path:
        path.write_text("half")
        raise ValueError
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"] * 3
    with staged(tmp_path / "a.tif") as path:
        path.write_text("new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["new"]

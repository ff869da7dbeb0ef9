"""Photos as large as a camera makes them."""

import pytest
from mishaps import full_disk, write_ahead_log
from surveying import draw, photo

from gake.gis.errors import UserError
from gake.plugin.survey import photos


def test_a_photo_that_fills_a_network_drive_is_refused_with_the_reason(dock, tmp_path):
    session, file = dock.session, photo(tmp_path / "slope.png")
    file.write_bytes(file.read_bytes() + bytes(3_000_000))
    with write_ahead_log(False):
        draw(dock, 0)
        with full_disk(1500), pytest.raises(UserError, match="the disk is full"):
            photos.add(session, [file])
        assert not photos.listed(session)
        photos.add(session, [file])
        assert session.store.image(photos.listed(session)[0]["image"]) == file.read_bytes()


def test_a_later_photo_joins_the_earlier_ones(east, tmp_path):
    for colour in ("red", "blue"):
        photos.add(east, [photo(tmp_path / f"{colour}.png", colour)])
    assert [each["name"] for each in photos.listed(east)] == ["red.png", "blue.png"]

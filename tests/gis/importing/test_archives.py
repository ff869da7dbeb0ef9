import bz2
import lzma
import os
import struct
import zipfile
import zlib
from types import SimpleNamespace

import pytest
from survey_files import zipped

from gake.core.progress import silent
from gake.gis.errors import UserError
from gake.gis.importing.archives import members

TEXT = b"".join(b"%d 2 3\n" % n for n in range(9000))


def deflate64(name, checksum):
    """Without matches, Deflate and Deflate64 are the same."""
    packer = zlib.compressobj(wbits=-15, strategy=zlib.Z_HUFFMAN_ONLY)
    body = packer.compress(TEXT) + packer.flush()
    entry = struct.pack("<5H3I2H", 21, 0, 9, 0, 33, checksum, len(body), len(TEXT), len(name), 0)
    files, index = b"PK\3\4" + entry + name + body, b"PK\1\2\x15\0" + entry + bytes(14) + name
    return files + index + struct.pack("<4s4x2H2I2x", b"PK\5\6", 1, 1, len(index), len(files))


def contents(path, data):
    path.write_bytes(data)
    return {member.name: member.whole() for member in members([path], silent)}


def test_a_large_zip_from_windows_is_read_or_named_as_this_gdal_allows(tmp_path):
    path, name = tmp_path / "a.zip", "表層/ソ.txt".encode("cp932")
    path.write_bytes(deflate64(name, zlib.crc32(TEXT)))
    (obstacle,) = [each.obstacle for each in members([path], silent)]
    if obstacle:
        assert "(Deflate64) archive that this QGIS cannot open. Unpack" in obstacle
        return
    assert contents(path, path.read_bytes()) == {"a.zip/表層/ソ.txt": TEXT}
    with pytest.raises(UserError, match="damaged"):
        contents(path, deflate64(name, 5))


@pytest.mark.parametrize("encoding", ["cp932", "utf-8"])
def test_japanese_names_that_do_not_state_their_encoding(tmp_path, monkeypatch, encoding):
    name = "表層/ソ.txt".encode(encoding)
    data = zipped({"x" * len(name): TEXT}).replace(b"x" * len(name), name)
    monkeypatch.setattr(zipfile, "os", SimpleNamespace(**{**vars(os), "sep": "\\"}))  # Windows
    assert contents(tmp_path / "a.zip", data) == {"a.zip/表層/ソ.txt": TEXT}


@pytest.mark.parametrize("packer", [bz2, lzma])
def test_single_packed_files(tmp_path, packer):
    assert contents(tmp_path / "a", packer.compress(TEXT)) == {"a": TEXT}

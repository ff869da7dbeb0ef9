"""Cells that stay text, and a file that holds each formula's value as well."""

from __future__ import annotations

import errno
import io
import math
import re
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...gis.i18n import tr

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Japanese Excel refuses the wide forms too.
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\n\t［］：＊？／＼＇’￥¥]|_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA_CELL = re.compile(rb'(<c r="([A-Z]+\d+)"[^>]*)>(<f>[^<]*</f>)<v(?: ?/>|></v>)')


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def shortened(text: str, room: int) -> str:
    """Excel counts a rare kanji, such as 𠮷, as two characters."""
    return text.encode("utf-16-le")[: 2 * room].decode("utf-16-le", "ignore")


def sheet_name(title: str, ending: str = "") -> str:
    name = _NOT_IN_SHEET_NAMES.sub(" ", printable(title))
    return shortened(name, 31 - len(ending)).strip() + ending


def is_number(value: Any) -> bool:
    return value is not None and not isinstance(value, str) and math.isfinite(value)


def put_text(cell: Any, text: str) -> None:
    """openpyxl would take "=1+1" for a formula, and "#N/A" for an error."""
    cell.value = printable(text) or None
    if text:
        cell.data_type = "s"
        if text[0] in "=+-@":
            cell.quotePrefix = True  # so that it is still text after it has been edited


def save(workbook: Any, path: Path, values: Mapping[int, Mapping[str, Any]]) -> None:
    """`values` are by the sheet's place and the cell's name.

    openpyxl stores a formula or a value, and viewers that do not calculate would show nothing.
    """
    plain = io.BytesIO()
    try:
        workbook.save(plain)
    except Exception as error:
        # It goes through temporary files, and lxml has a class of its own for a failed write.
        if type(error).__name__ != "SerialisationError":
            raise
        raise OSError(errno.ENOSPC, tr("the disk may be full"), tempfile.gettempdir()) from None
    stored = {f"xl/worksheets/sheet{place + 1}.xml": each for place, each in values.items()}
    with (
        zipfile.ZipFile(plain) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, _with_values(part, stored[name]) if stored.get(name) else part)


def _with_values(sheet: bytes, values: Mapping[str, Any]) -> bytes:
    def filled(cell: re.Match[bytes]) -> bytes:
        start, name, formula = cell.groups()
        value = values[name.decode()]
        if is_number(value):
            return b"%s>%s<v>%r</v>" % (start, formula, float(value))
        return b'%s t="str">%s<v></v>' % (start, formula)

    return _FORMULA_CELL.sub(filled, sheet)

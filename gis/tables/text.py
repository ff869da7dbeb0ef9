"""Numbers, headers and files as people type and save them."""

from __future__ import annotations

import codecs
import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..errors import UserError
from ..i18n import tr

# Stands for a value that is there but is no number. It fails every range check.
UNREADABLE = -math.inf
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def to_number(value: Any) -> float:
    """NaN for an empty value, UNREADABLE for one that is no finite number.

    >>> [to_number(text) for text in (" １２．５ ", "12,5", "1,234.5", "45°", "1,234")]
    [12.5, 12.5, 1234.5, 45.0, -inf]
    >>> [to_number(text) for text in ("1.234,5", "1 234,5", "1,234,567", "▲12.5", "(12.5)")]
    [1234.5, 1234.5, 1234567.0, -12.5, -inf]
    """
    if value is None:
        return math.nan
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return UNREADABLE if abs(value) > 1e300 else float(value)
    text = unicodedata.normalize("NFKC", str(value)).strip().replace("−", "-").lstrip("'")
    if not text:
        return math.nan
    text = re.sub(r"\s*(m|°|度)$", "", text)
    text = re.sub(r"^[▲△‐–ー]\s*", "-", text)
    if re.fullmatch(r"[+-]?\d{1,3}((,\d{3})+\.\d*|(,\d{3}){2,})", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[+-]?[1-9]\d{0,2}([. ]\d{3})+,\d+", text):
        text = re.sub(r"[. ]", "", text).replace(",", ".")
    elif re.fullmatch(r"[+-]?[1-9]\d{0,2}( \d{3})+(\.\d+)?", text):
        text = text.replace(" ", "")
    elif not re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):  # "1,234" could be either
        text = text.replace(",", ".")
    return to_number(float(text)) if _NUMBER.fullmatch(text) else UNREADABLE


def point_among(cells: Sequence[Any]) -> str:
    """What replaces the point in 1.234, to judge by the other cells. "?" makes it unreadable.

    >>> [point_among(cells) for cells in (["1.5", "1,234.5"], ["1.234,5"], ["12,5"])]
    ['.', '', '?']
    """
    text = "\n".join(cell.strip() for cell in cells if isinstance(cell, str) and "," in cell)
    if re.search(r"(?m)^[-+]?\d{1,3}(\.\d{3})+,\d+$", text):
        return ""
    return "?" if re.search(r"(?m)^[-+]?[\d ]+,(\d\d?|\d{4,})$", text) else "."


def with_point(cell: Any, point: str) -> Any:
    is_grouped = isinstance(cell, str) and re.fullmatch(r"\s*[-+]?[1-9]\d{0,2}(\.\d{3})+\s*", cell)
    return cell.replace(".", point) if is_grouped else cell


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """A header without case, width, spaces or a unit in brackets."""
    text = unicodedata.normalize("NFKC", header).casefold()
    return re.sub(r"[\s_\-\ufeff]|[(\[〔【].*[)\]〕】]", "", text)


def as_text(value: Any) -> str:
    """A name as text, whether it was stored as text or as a number."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.15g}"
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate)).removesuffix("T00:00:00")
    return "" if value is None else str(value).strip()


def natural_key(value: Any) -> tuple[Any, ...]:
    """Sorts "No.2" before "No.10"."""
    number = to_number(value)
    if math.isfinite(number):
        return ("", number, "")
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", as_text(value)).casefold())
    return tuple(float(part) if index % 2 else part for index, part in enumerate(parts))


def without_fences(text: str) -> str:
    """A table that is copied from a chat or a README comes between lines of backquotes."""
    return re.sub(r"(?m)^```\w*[ \t]*(?=\r?$)", "", text) if "```" in text else text


def decode(data: bytes, name: str) -> str:
    """Text in Unicode with or without a byte-order mark, or in Shift_JIS."""
    encodings = [encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)][:1]
    if not encodings and data[:1000].count(0) > max(len(data[:1000]) / 50, 1):
        little = data[1:1000:2].count(0) > data[0:1000:2].count(0)
        encodings = ["utf-16-le" if little else "utf-16-be"]
    for encoding in encodings or ("utf-8", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise UserError(
        tr("{name} is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.").format(name=name)
    )

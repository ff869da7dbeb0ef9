"""The sheets of a workbook as text, for a list of points that was kept in Excel."""

from __future__ import annotations

import csv
import io
import uuid

from osgeo import gdal

from ...archives import MB, Member

_LARGEST = 50 * MB
_AS_TYPED = {"HEADERS": "DISABLE", "FIELD_TYPES": "STRING"}


def sheet_texts(member: Member) -> dict[str, str]:
    """By the sheets' names. Nothing if it cannot be opened."""
    if (member.size or 0) > _LARGEST:
        return {}
    path = f"/vsimem/{uuid.uuid4().hex}.xlsx"
    gdal.FileFromMemBuffer(path, member.whole(_LARGEST))
    for option, value in _AS_TYPED.items():
        gdal.SetThreadLocalConfigOption(f"OGR_XLSX_{option}", value)
    try:
        book, texts = gdal.OpenEx(path, gdal.OF_VECTOR, ["XLSX"]), {}
        for number in range(book.GetLayerCount() if book else 0):
            member.progress(1.0)
            sheet, text = book.GetLayer(number), io.StringIO()
            rows = ([" ".join(str(v or "").split()) for v in row.items().values()] for row in sheet)
            csv.writer(text, delimiter="\t").writerows(rows)
            texts[sheet.GetName()] = text.getvalue()
        return texts
    except RuntimeError:
        return {}
    finally:
        for option in _AS_TYPED:
            gdal.SetThreadLocalConfigOption(f"OGR_XLSX_{option}", None)
        gdal.Unlink(path)

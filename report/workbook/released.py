"""Headers and items of version 1.0 that have since been reworded, kept for its programs."""

from __future__ import annotations

from ...gis.i18n import tr
from ..tables.grid import Grid

# Today's wording, and the released one. Both languages are spelt out, so that no new translation
# can change what was released.
_WORDING = {
    "Collapse width W (m)": "Width W (m)",
    "Coordinate system": "Coordinates of maps and DXF",
    "Ground (cell size)": "DEM (cell size)",
    "Distance from the toe to the wall X (m)": "Distance from the toe to the wall (m)",
    "Wall height h (m)": "Wall height (m)",
    "Top width b (m)": "Top width (m)",
    "Front batter 1:n (nf)": "Front batter 1:n",
    "Back batter 1:n (nb)": "Back batter 1:n",
    "Backfill height hf (m)": "Backfill height (m)",
    "Backfill slope β (°)": "Backfill slope (°)",
    "Unit weight of the wall γc (kN/m³)": "Unit weight of the wall (kN/m³)",
    "Unit weight of backfill γb (kN/m³)": "Unit weight of backfill (kN/m³)",
    "Friction angle of backfill φb (°)": "Friction angle of backfill (°)",
    "Level of the caught debris hd (m)": "Level of the caught debris (m)",
    "崩壊幅 W (m)": "幅 W (m)",
    "座標系": "区域図とDXFの座標系",
    "地形データ（格子間隔）": "DEM（セルサイズ）",
    "区域端とする逆勾配の比高 (m)": "到達を打ち切る比高 (m)",
    "堆積の高さ3m超の区域：Fsa (kN/m²)": "堆積が高い区域：Fsa (kN/m²)",
    "堆積の高さ3m超の区域：hsa (m)": "堆積が高い区域：hsa (m)",
    "下端から擁壁までの距離 X (m)": "下端から擁壁までの距離 (m)",
    "壁高 h (m)": "壁高 (m)",
    "天端幅 b (m)": "天端幅 (m)",
    "前面勾配 1:n (nf)": "前面勾配 1:n",
    "背面勾配 1:n (nb)": "背面勾配 1:n",
    "裏込め高さ hf (m)": "裏込め高さ (m)",
    "裏込め土の傾斜 β (°)": "裏込め土の傾斜 (°)",
    "躯体の単位体積重量 γc (kN/m³)": "躯体の単位体積重量 (kN/m³)",
    "裏込め土の単位体積重量 γb (kN/m³)": "裏込め土の単位体積重量 (kN/m³)",
    "裏込め土の内部摩擦角 φb (°)": "裏込め土の内部摩擦角 (°)",
    "捕捉した土砂の高さ hd (m)": "捕捉した土砂の高さ (m)",
}


def released_headers(grid: Grid) -> dict[int, str]:
    """By the column that has another today."""
    titles = (column.title for column in grid.columns)
    return {index: _WORDING[title] for index, title in enumerate(titles) if title in _WORDING}


def released_items(grid: Grid) -> Grid:
    """A copy of each row whose item was reworded, under the released name."""
    items = next((column.values for column in grid.columns if column.title == tr("Item")), ())
    rows = [row for row, item in enumerate(items) if item in _WORDING]
    names = [_WORDING[items[row]] for row in rows]
    columns = grid.rows(rows).columns
    return Grid(
        grid.title, [c._replace(values=names) if c.title == tr("Item") else c for c in columns]
    )

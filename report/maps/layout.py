"""A sheet as the items of an A4 layout. Lengths are millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsExpression,
    QgsExpressionContextUtils,
    QgsFillSymbol,
    QgsLayout,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...gis.i18n import tr
from ...gis.styles import line
from ..drawing.pen import GREY, INK, RED
from ..drawing.plot import round_step
from .sheets import Sheet
from .symbols import text_format

LEFT, TOP = 21.5, 22.0
_NORTH = ":/images/north_arrows/layout_default_north_arrow.svg"


def add_page(layout: QgsLayout, is_clear: bool = False) -> None:
    """A clear page lets what has been printed under it show."""
    page = QgsLayoutItemPage(layout)
    page.setPageSize(QgsLayoutSize(210, 297))
    if is_clear:
        page.setPageStyleSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_style": "no"}))
    layout.pageCollection().addPage(page)


def lay_out_zone_map(
    layout: QgsLayout,
    sheet: Sheet,
    own: Sequence[QgsVectorLayer],
    under: Sequence[QgsMapLayer],
    caption: str,
) -> None:
    width, bottom = sheet.size[0], TOP + sheet.size[1]
    _label(layout, tr("Title"), sheet.title, (LEFT, 13, width, 8), 10, bold=True)
    view = _map(layout, sheet, [*own, *under], LEFT, TOP)
    _grid(view, sheet)
    _legend(layout, view, own, LEFT - 1, bottom + 4, 4, 26)
    _scales(layout, view, sheet, LEFT + width - 43, bottom + 44)
    _label(layout, tr("Points to check"), sheet.caution, (LEFT, 264, width - 44, 4), 7, RED)
    _label(layout, tr("Sources"), caption, (LEFT, 268.5, width - 44, 14), 6, GREY)


def lay_out_location_map(
    layout: QgsLayout,
    sheet: Sheet,
    own: Sequence[QgsVectorLayer],
    under: Sequence[QgsMapLayer],
    corner: tuple[float, float],
    legend_height: float,
) -> None:
    left, top = corner
    view = _map(layout, sheet, [*own, *under], left, top)
    _scales(layout, view, sheet, left, top + sheet.size[1])
    _legend(layout, view, own, left - 1, top + sheet.size[1], 4, legend_height)


def _placed(layout: QgsLayout, item: Any, name: str, *box: float) -> Any:
    item.setId(name)
    layout.addLayoutItem(item)
    if len(box) > 2:
        item.attemptResize(QgsLayoutSize(*map(float, box[2:])))
    item.attemptMove(QgsLayoutPoint(*map(float, box[:2])))
    return item


def _map(
    layout: QgsLayout, sheet: Sheet, layers: Sequence[QgsMapLayer], left: float, top: float
) -> QgsLayoutItemMap:
    view = _placed(layout, QgsLayoutItemMap(layout), tr("Map"), left, top, *sheet.size)
    view.setCrs(sheet.crs)
    view.setLayers(list(layers))
    view.setKeepLayerSet(True)
    view.setExtent(sheet.extent)
    view.setFrameEnabled(True)
    view.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    layout.setReferenceMap(view)
    north = QgsLayoutItemPicture(layout)
    north.setPicturePath(_NORTH)
    north.setLinkedMap(view)
    _placed(layout, north, tr("North arrow"), left + sheet.size[0] - 10, top + 6, 8, 8)
    _label(layout, "N", "N", (left + sheet.size[0] - 7.1, top + 2, 5, 4), 8, bold=True)
    return view


def _grid(view: QgsLayoutItemMap, sheet: Sheet) -> None:
    """In surveying, X is north."""
    grid, kinds = view.grid(), QgsLayoutItemMapGrid
    step = round_step(35 * sheet.per_mm)
    grid.setEnabled(True)
    grid.setIntervalX(step)
    grid.setIntervalY(step)
    grid.setLineSymbol(line("80,110,160,130", 0.08))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(kinds.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression("if(@grid_axis = 'x', 'Y=', 'X=') || round(@grid_number)")
    grid.setAnnotationTextFormat(text_format(6))
    grid.setAnnotationFrameDistance(0.8)
    grid.setAnnotationDirection(kinds.AnnotationDirection.Vertical, kinds.BorderSide.Left)
    for side in (kinds.BorderSide.Top, kinds.BorderSide.Right):
        grid.setAnnotationDisplay(kinds.DisplayMode.HideAll, side)
    view.updateBoundingRect()


def _scales(
    layout: QgsLayout, view: QgsLayoutItemMap, sheet: Sheet, left: float, bottom: float
) -> None:
    # An expression, so that it stays true when the user changes the scale.
    variables = f"item_variables({QgsExpression.quotedString(view.id())})"
    scale = f"[% format_number(map_get({variables}, 'map_scale'), 0, 'en') %]"
    label = _label(layout, tr("Scale"), "", (left + 1, bottom - 12, 34, 11), 7)
    label.setText(f" {tr('Scale')} 1:{scale}")
    label.setBackgroundEnabled(True)
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
    bar.setUnitLabel("m")
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(round_step(6 * sheet.per_mm))
    bar.setHeight(1.2)
    bar.setLabelBarSpace(0.8)
    bar.setTextFormat(text_format(6))
    _placed(layout, bar, tr("Scale bar"), left + 1, bottom - 8.5).resizeToMinimumWidth()


def _legend(
    layout: QgsLayout,
    view: QgsLayoutItemMap,
    layers: Sequence[QgsVectorLayer],
    left: float,
    top: float,
    columns: int,
    height: float,
) -> None:
    legend, styles = QgsLayoutItemLegend(layout), QgsLegendStyle.Style
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in [*layers[-2::-1], *layers[-1:]]:
        listed = [n for n, each in enumerate(layer.renderer().categories()) if each.label()]
        if listed:
            node = root.addLayer(layer)
            QgsLegendRenderer.setNodeLegendStyle(node, styles.Hidden)
            QgsMapLayerLegendUtils.setLegendNodeOrder(node, listed)
            legend.model().refreshLayerLegend(node)
    style, text = legend.rstyle(styles.SymbolLabel), text_format(7)
    if hasattr(style, "setTextFormat"):  # from QGIS 3.30
        style.setTextFormat(text)
    else:
        style.setFont(text.toQFont())
    legend.rstyle(styles.Symbol).setMargin(QgsLegendStyle.Side.Top, 1.1)
    legend.setColumnCount(columns)
    legend.setSplitLayer(True)
    legend.setColumnSpace(5)
    legend.setBoxSpace(1)
    legend.setSymbolWidth(7)
    legend.setSymbolHeight(3.2)
    legend.setBackgroundEnabled(False)
    legend.setResizeToContents(False)
    _placed(layout, legend, tr("Legend"), left, top, 182, height)


def _label(
    layout: QgsLayout,
    name: str,
    text: str,
    box: Sequence[float],
    size: float,
    colour: str = INK,
    bold: bool = False,
) -> QgsLayoutItemLabel:
    label, look = QgsLayoutItemLabel(layout), text_format(size, colour, bold)
    if "[%" in text or "$" in text:  # a label would evaluate these, but not a variable's value
        QgsExpressionContextUtils.setLayoutItemVariable(label, "text", text)
        text = "[% @text %]"
    label.setText(text)
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(look)
    else:
        label.setFont(look.toQFont())
        label.setFontColor(QColor(colour))
    return _placed(layout, label, name, *box)

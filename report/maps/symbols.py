"""A sheet's shapes as styled layers. Each kind has one symbol, which is also its legend entry."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeature,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsRuleBasedLabeling,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...core import statuses as st
from ...gis import runout_styles as runout
from ...gis.compat import label_placement
from ...gis.fields.zones import zone_label
from ...gis.i18n import tr
from ...gis.styles import WORKS_COLOURS, ZONE_COLOURS, fill, line, works_symbol, zone_symbol
from ..drawing.pen import BLUE, GREEN, INK, font_family
from .numbering import NUMBER_SIZES
from .sheets import Sheet

_TYPES = {"numbers": "Point", "houses": "MultiPolygon", "zones": "MultiPolygon"}
_CONTOUR, _CONTOUR_TEXT = "#b39b84", "#7d6248"


def layer_title(name: str) -> str:
    return {
        "numbers": tr("Numbers"),
        "lines": tr("Sections"),
        "houses": tr("Buildings"),
        "zones": tr("Zones"),
        "contours": tr("Contour lines"),
    }[name]


def memory_layer(sheet: Sheet, name: str) -> QgsVectorLayer:
    source = f"{_TYPES.get(name, 'MultiLineString')}?field=kind:string(0)&field=text:string(0)"
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(source, layer_title(name), "memory", options)
    layer.setCrs(sheet.crs)
    features = []
    for kind, text, shape in sheet.shapes[name]:
        features.append(feature := QgsFeature())
        feature.setAttributes([kind, text])
        feature.setGeometry(shape)
    layer.dataProvider().addFeatures(features)
    return layer


def dress(layer: QgsVectorLayer, sheet: Sheet, name: str) -> None:
    """A kind without a legend text is drawn and not listed."""
    present, categories = {kind for kind, _, _ in sheet.shapes[name]}, []
    for level, (kind, (text, make, *look)) in enumerate(_looks(sheet.contour_step).items()):
        if kind in present:
            symbol = make(*look)
            for part in symbol.symbolLayers():
                part.setRenderingPass(level)
            categories.append(QgsRendererCategory(kind, symbol, text))
    if name == "numbers":  # QGIS labels only what it draws
        categories.append(QgsRendererCategory("", _marker("circle", "0,0,0,0", 0), ""))
    renderer = QgsCategorizedSymbolRenderer("kind", categories)
    renderer.setUsingSymbolLevels(name in ("zones", "lines"))
    layer.setRenderer(renderer)
    root = QgsRuleBasedLabeling.Rule(None)
    colours = dict(zip(NUMBER_SIZES, (INK, INK, BLUE, "#444444", BLUE)))
    for kind, colour in {**colours, "index": _CONTOUR_TEXT}.items():
        if kind in present:
            root.appendChild(
                QgsRuleBasedLabeling.Rule(_labels(kind, colour), 0, 0, f"kind = '{kind}'")
            )
    if root.children():
        layer.setLabeling(QgsRuleBasedLabeling(root))
        layer.setLabelsEnabled(True)


def text_format(size: float, colour: str = INK, bold: bool = False) -> QgsTextFormat:
    text, face = QgsTextFormat(), QFont(font_family())
    face.setBold(bold)
    face.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    text.setFont(face)
    text.setSize(size)
    text.setColor(QColor(colour))
    return text


def _looks(step: float) -> dict[str, tuple[Any, ...]]:
    """Each kind's legend text, and how to make its symbol; the lowest first."""
    deposit = tr("Deposit over {depth:g} m")
    return {
        "contour": ("", line, _CONTOUR, 0.08),
        "index": (tr("Contours every {step:g} m").format(step=step), line, _CONTOUR, 0.18),
        "other_yellow": (
            tr("Yellow of another site"),
            fill,
            ZONE_COLOURS["yellow"],
            0,
            0.2,
            "dash",
        ),
        "other_red": (tr("Red of another site"), fill, ZONE_COLOURS["red"], 0, 0.2, "dash"),
        "excluded": (tr("Land that debris cannot reach"), fill, GREEN, 30, 0.25, "dot"),
        **{zone: (zone_label(zone), zone_symbol, zone) for zone in ZONE_COLOURS},
        "red_before": (
            tr("Red without the existing works"),
            fill,
            ZONE_COLOURS["red"],
            0,
            0.4,
            "dot",
        ),
        "works": (tr("Existing slope works"), works_symbol, False),
        "planned_works": (tr("Planned slope works"), works_symbol, True),
        "runout_masses": (tr("Reach of the masses"), fill, runout.REACH_COLOUR, 50, 0.4),
        "runout_offer": (tr("Offered for exclusion"), fill, runout.OFFER_COLOUR, 110, 0.4, "dash"),
        **{
            f"deposit_{depth:g}": (deposit.format(depth=depth), fill, colour, 230, 0.1)
            for depth, colour in runout.DEPOSIT_COLOURS.items()
        },
        "runout_slide": (tr("Reach of one slide"), fill, runout.SLIDE_COLOUR, 0, 0.45),
        "house_": (tr("Building"), fill, "#c4c4c4", 255, 0.12),
        "house_yellow": (tr("Building in yellow"), fill, "#f59b00", 255, 0.15),
        "house_red": (tr("Building in red"), fill, "#f06eaa", 255, 0.15),
        "house_reached": (tr("Outside red, in the way of debris"), fill, runout.HOME_COLOUR, 255),
        "house_unjudged": (tr("Could not be judged"), fill, runout.UNJUDGED_COLOUR, 255),
        "yellow_edge": ("", line, QColor(ZONE_COLOURS["yellow"]).darker(125).name(), 0.35),
        "red_edge": ("", line, QColor(ZONE_COLOURS["red"]).darker(125).name(), 0.35),
        "leader": ("", line, "#333333", 0.1),
        "sheet": (tr("Extent of the zone map"), line, BLUE, 0.35),
        "enlarged": (tr("Extent of the enlargement"), line, BLUE, 0.3, "dash"),
        "no_zone": (tr("Section without a zone"), line, "#707070", 0.2, "dash"),
        "section": (tr("Section"), line, INK, 0.16),
        st.STALE: (tr("Section that is out of date"), line, "#e000e0", 0.5, "dash"),
        "toe": (tr("Toe line"), line, BLUE, 0.45),
        "crest": (tr("Crest line"), line, GREEN, 0.45),
        "wall": (tr("Catch wall"), line, INK, 0.9),
        "planned_wall": (tr("Planned catch wall"), line, WORKS_COLOURS[1], 0.9, "dash"),
        "stake": (tr("Boundary point"), _marker, "circle", "#ffffff", 0.8),
        "camera": (tr("Place of a photo"), _marker, "triangle", BLUE, 2.4),
    }


def _marker(shape: str, colour: str, size: float) -> QgsSymbol:
    look = {"name": shape, "color": colour, "size": str(size), "outline_width": "0.1"}
    return QgsMarkerSymbol.createSimple({**look, "outline_style": "solid" if size else "no"})


def _labels(kind: str, colour: str) -> QgsPalLayerSettings:
    text = text_format(NUMBER_SIZES.get(kind, 5.5), colour, NUMBER_SIZES.get(kind, 0) > 6)
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.4)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName = "text"
    if kind == "index":
        settings.placement, settings.repeatDistance = label_placement("Line"), 140
        settings.minFeatureSize, settings.priority = 15, 1
        along = settings.lineSettings()
        along.setPlacementFlags(along.placementFlags().__class__(1))  # on the line
    else:
        settings.placement, settings.displayAll = label_placement("OverPoint"), True
        settings.priority = 10
    obstacles = settings.obstacleSettings()
    obstacles.setIsObstacle(False)
    return settings

"""How outputs look on the map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..core import statuses as st
from ..core.arrays import Array
from .compat import DISCRETE_RAMP, label_placement
from .fields import DECLARED, field_among
from .fields.changes import LOST, OUTCOMES, outcome_label
from .fields.zones import RED_PLANNED, zone_label
from .i18n import tr

Style = Callable[[Any], None]

ZONE_COLOURS = {
    "borderline": "#2f9bd6",
    "yellow": "#ffd900",
    "red": "#e8231e",
    "red_moving": "#8c0a14",
    "red_deposit": "#6a1b9a",
    "red_planned": "#101010",
}
WORKS_COLOURS = ("#455a64", "#00897b")  # existing, planned
_FLAT_FILLS = {"borderline": "#b5d5ea", "yellow": "#ffe033", "red": "#f03c32"}
# A whole district's sections would hide its zones, until the map is this close.
_MANY_SECTIONS, _SECTIONS_SCALE = 300, 4000


def name_fields(layer: QgsVectorLayer) -> None:
    """Aliases, which most file formats do not store."""
    names = layer.fields().names()
    for index, name in enumerate(names):
        if name in DECLARED:
            layer.setFieldAlias(index, field_among(name, names).alias)


def style_zones(layer: QgsVectorLayer) -> None:
    """Opaque fills in a translucent layer, so that zones which overlap do not add up their tints.

    Each outline lies under its zone's fills, and so shows only round all of them.
    """
    categories = []
    for level, (zone, colour) in enumerate(ZONE_COLOURS.items()):
        symbol = zone_symbol(zone)
        if zone in _FLAT_FILLS:
            symbol = fill(_FLAT_FILLS[zone], 255, pattern="no")
        for part in symbol.symbolLayers():
            part.setRenderingPass(2 * level + 1)
        if zone in ("yellow", "red"):
            outline = QgsSimpleLineSymbolLayer(QColor(colour).darker(160), 0.6)
            outline.setRenderingPass(2 * level)
            symbol.insertSymbolLayer(0, outline)
        categories.append(QgsRendererCategory(zone, symbol, zone_label(zone)))
    present = layer.uniqueValues(layer.fields().lookupField("zone"))
    renderer = QgsCategorizedSymbolRenderer("zone", categories["borderline" not in present : -1])
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)
    if RED_PLANNED in present:
        show_planned_red(layer)
    layer.setOpacity(0.5)
    label(layer, """if("zone" = 'yellow', "site", NULL)""", "Horizontal", 9, up_to_scale=2500)


def status_in(*statuses: str) -> str:
    """An expression. Declared codes have no character that needs escaping."""
    return f"""coalesce("status", '') IN ({", ".join(map(repr, statuses))})"""


def section_classes(layer: QgsVectorLayer) -> tuple[str, str]:
    """Expressions for the sections on steep ground that need a check, and for the gentle ones."""
    doubts = st.having(st.Action.CHECK, st.Action.MEASURE_AGAIN)
    gentle = status_in(*st.having(st.Result.GENTLE))
    flagged = status_in(*(code for code in doubts if code == st.status_of(code)))
    if layer.fields().lookupField("codes") >= 0:
        notes = "|".join(code for code in doubts if st.status_of(code) == st.OK)
        flagged += f""" OR regexp_match(coalesce("codes", ''), '{notes}') > 0"""
        gentle = f"""({gentle} AND coalesce("codes", '') NOT LIKE '%{st.SLOPE_LEFT_OUT}%')"""
    return f"(({flagged}) AND NOT {gentle})", gentle


def style_edges(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Toe"), """"edge" = 'toe'""", line("#101010", 0.55)),
        (tr("Crest"), """"edge" = 'crest'""", line("#4a2a12", 0.5, "dash dot")),
    ]
    use_rules(layer, rules)


def style_sections(layer: QgsVectorLayer) -> None:
    if layer.geometryType() != QgsWkbTypes.GeometryType.LineGeometry:
        return
    flagged, gentle = section_classes(layer)
    rules = [
        (tr("Section"), f"NOT ({flagged} OR {gentle})", line("#202020", 0.25)),
        (tr("Not steep"), gentle, line("#707070", 0.2, "dash")),
        (tr("Needs a check"), flagged, line("#0050e0", 0.35, "dash")),
    ]
    if layer.fields().lookupField("adjusted") >= 0:
        rules.append((tr("Toe and crest set by hand"), '"adjusted" > 0', line("#007a3d", 0.6)))
    use_rules(layer, rules)
    if layer.featureCount() > _MANY_SECTIONS:
        for rule in layer.renderer().rootRule().children():
            rule.setMinimumScale(_SECTIONS_SCALE)
    parts = ['"section"'] if layer.fields().lookupField("section") >= 0 else []
    if layer.fields().lookupField("height_m") >= 0:
        parts += ["""'  ' || format_number("height_m", 1) || ' m'"""]
        parts += ["""' ' || format_number("angle_deg", 1) || '°'"""]
    if parts:
        text = f"if({gentle}, NULL, concat({', '.join(parts)}))"
        label(layer, text, "Line", 7, up_to_scale=1000)


def style_buildings(layer: QgsVectorLayer) -> None:
    classes = [
        (zone_label("red"), """"zone" = 'red'""", ZONE_COLOURS["red_moving"]),
        (zone_label("yellow"), """"zone" = 'yellow'""", "#e08a00"),
        (
            zone_label("borderline"),
            """"zone" IS NULL AND "borderline" = 1""",
            ZONE_COLOURS["borderline"],
        ),
        (tr("Could not be judged"), f'"zone" IS NULL AND {status_in(st.UNJUDGED)}', "#7570b3"),
        (
            tr("Outside the zones"),
            f'"zone" IS NULL AND "borderline" = 0 AND NOT {status_in(st.UNJUDGED)}',
            "#b0b0b0",
        ),
    ]
    colour_by_rules(layer, classes)
    ring = QgsMarkerSymbol.createSimple({"color": "0,0,0,0", "size": "4", "outline_width": "0.5"})
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        ring = fill("#000000", 0, 0.6)
    if layer.geometryType() != QgsWkbTypes.GeometryType.LineGeometry:
        close = QgsRuleBasedRenderer.Rule(ring, 0, 0, '"close_call" = 1', tr("Close call"))
        layer.renderer().rootRule().appendChild(close)


def style_sites(layer: QgsVectorLayer) -> None:
    """In browns, since a site drawn red or yellow would be taken for that zone."""
    steep, in_red = """"zone" = 'yellow'""", 'coalesce("n_red", 0) > 0'
    in_yellow = 'coalesce("n_yellow", 0) > 0'
    classes = [
        (tr("With buildings in red"), f"{steep} AND {in_red}", "#5a2400"),
        (tr("With buildings in yellow"), f"{steep} AND {in_yellow} AND NOT {in_red}", "#c98a4b"),
        (tr("Other steep slopes"), f"{steep} AND NOT {in_yellow}", "#909090"),
        (zone_label("borderline"), """"zone" = 'borderline'""", ZONE_COLOURS["borderline"]),
        (tr("Could not be judged"), '"zone" IS NULL', "#7570b3"),
    ]
    colour_by_rules(layer, classes, alpha=90)
    # From afar, only the first ranks.
    text = """if("rank" <= 20 OR @map_scale <= 5000, '#' || "rank", NULL)"""
    label(layer, text, "Horizontal", 9, up_to_scale=100_000)


def style_outcomes(outcomes: Sequence[str], layer: QgsVectorLayer) -> None:
    classes = [(outcome_label(e), f"\"outcome\" = '{e}'", OUTCOMES[e][1]) for e in outcomes]
    colour_by_rules(layer, classes, alpha=130)


def style_changes(layer: QgsVectorLayer, of_earlier: bool = False) -> None:
    classes = [
        (tr("Agreed"), """"change" = 'agreed'""", "#4daf4a"),
        (tr("New"), """"change" = 'new'""", "#ff7f00"),
        (outcome_label(LOST) if of_earlier else tr("Missed"), """"change" = 'missed'""", "#6a3d9a"),
    ]
    colour_by_rules(layer, classes, alpha=110)


def style_bands(layer: QgsVectorLayer) -> None:
    shades = {95: "#fcae91", 50: "#ef3b2c", 5: "#99000d"}
    text = tr("Reached in {share} % of failures")
    classes = [(text.format(share=100 - p), f'"percentile" = {p}', c) for p, c in shades.items()]
    colour_by_rules(layer, classes, alpha=120)


_SAFETY = (
    (1.0, "#d7191c"),
    (1.2, "#fdae61"),
    (1.5, "#ffffbf"),
    (2.0, "#a6d96a"),
    (None, "#1a9641"),
)
SAFETY_COLOURS = [colour for _, colour in _SAFETY]
_CRITICAL_HEIGHT = tuple(zip((0.5, 1.0, 2.0, 4.0, None), SAFETY_COLOURS))


def safety_classes(fs: Array) -> Array:
    """Each value's place in `SAFETY_COLOURS`."""
    return np.digitize(fs, [high for high, _ in _SAFETY if high])


def style_safety(layer: QgsVectorLayer, by: Sequence[str] = ("fs_quake", "hc_m", "fs")) -> None:
    """By the first of these results that the layer has, labelled with the rank."""
    names = [n for n in by if layer.fields().lookupField(n) >= 0]
    classes, low = [], 0.0
    for high, colour in _CRITICAL_HEIGHT if names[0] == "hc_m" else _SAFETY:
        rule = f'"{names[0]}" >= {low}' + (f' AND "{names[0]}" < {high}' if high else "")
        classes.append((f"{DECLARED[names[0]].alias} {low:g} – {high or ''}", rule, colour))
        low = high or low
    colour_by_rules(layer, [*classes, (tr("No result"), "ELSE", "#b0b0b0")], alpha=170)
    is_line = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    text = f"""'#' || "rank" || '  ' || format_number("{names[0]}", 2)"""
    label(layer, text, "Line" if is_line else "AroundPoint", 8, up_to_scale=5000)


def style_safety_raster(layer: QgsRasterLayer, is_height: bool = False) -> None:
    colour_in_steps(layer, _CRITICAL_HEIGHT if is_height else _SAFETY)


def colour_in_steps(layer: QgsRasterLayer, steps: Sequence[tuple[float | None, str]]) -> None:
    """Draw by (highest value, colour); the last has no highest."""
    ramp = QgsColorRampShader()
    ramp.setColorRampType(DISCRETE_RAMP)
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(
                high or float("inf"), QColor(colour), f"≤ {high}" if high else ">"
            )
            for high, colour in steps
        ]
    )
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    layer.setRenderer(QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader))


def style_fills(layer: QgsVectorLayer) -> None:
    classes = [
        (tr("Large fill: 3,000 m² or more"), """"fill_class" = 'large_area'""", "#1b9e77"),
        (tr("Large fill: 5 m high on 20° or more"), """"fill_class" = 'large_slope'""", "#7570b3"),
        (tr("Smaller fill"), "ELSE", "#b0b0b0"),
    ]
    colour_by_rules(layer, classes, alpha=140)


def colour_by_rules(
    layer: QgsVectorLayer, classes: Sequence[tuple[str, str, str]], alpha: int = 230
) -> None:
    """Draw any kind of geometry by (legend text, filter expression, colour)."""

    def symbol(colour: str) -> QgsSymbol:
        if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
            return QgsMarkerSymbol.createSimple({"color": colour, "size": "2.4"})
        is_line = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
        return line(colour, 0.9) if is_line else fill(colour, alpha, 0.15)

    use_rules(layer, [(text, rule, symbol(colour)) for text, rule, colour in classes])


def use_rules(layer: QgsVectorLayer, rules: Sequence[tuple[str, str, QgsSymbol]]) -> None:
    """Draw by (legend text, filter expression, symbol)."""
    root = QgsRuleBasedRenderer.Rule(None)
    for text, expression, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, expression, text))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def line(colour: str, width: float, pattern: str = "solid") -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "line_style": pattern, "capstyle": "flat"}
    )


def fill(colour: str, alpha: int, width: float = 0.3, pattern: str = "solid") -> QgsFillSymbol:
    shade = QColor(colour)
    return QgsFillSymbol.createSimple(
        {
            "color": f"{shade.red()},{shade.green()},{shade.blue()},{alpha}",
            "outline_color": shade.darker(125).name(),
            "outline_width": str(width),
            "outline_style": pattern,
        }
    )


def label(
    layer: QgsVectorLayer, expression: str, placement: str, size: float, up_to_scale: float
) -> None:
    text = QgsTextFormat()
    text.setSize(size)
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.6)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = expression, True
    settings.placement = label_placement(placement)
    settings.scaleVisibility, settings.minimumScale = True, up_to_scale
    line_settings = settings.lineSettings()
    line_settings.setOverrunDistance(15)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def works_symbol(is_planned: bool) -> QgsFillSymbol:
    """A grid, like the concrete frames that hold a slope."""
    colour = WORKS_COLOURS[is_planned]
    symbol = fill(colour, 0, 0.4, "dash" if is_planned else "solid")
    for angle in (0, 90):
        hatch = QgsLinePatternFillSymbolLayer()
        hatch.setLineAngle(angle)
        hatch.setDistance(2.5)
        hatch.setSubSymbol(line(colour, 0.15))
        symbol.appendSymbolLayer(hatch)
    return symbol


def show_planned_red(layer: QgsVectorLayer) -> None:
    """Only a layer that has such a zone lists it."""
    renderer = layer.renderer()
    is_ours = isinstance(renderer, QgsCategorizedSymbolRenderer)
    if is_ours and renderer.categoryIndexForValue(RED_PLANNED) < 0:
        symbol, renderer = zone_symbol(RED_PLANNED), renderer.clone()
        symbol.symbolLayer(0).setRenderingPass(2 * len(ZONE_COLOURS))
        renderer.addCategory(QgsRendererCategory(RED_PLANNED, symbol, zone_label(RED_PLANNED)))
        layer.setRenderer(renderer)


def zone_symbol(zone: str) -> QgsFillSymbol:
    colour = ZONE_COLOURS[zone]
    if zone == RED_PLANNED:
        return fill(colour, 0, 0.6, "dash")
    if zone == "borderline":
        return fill(colour, 55, 0.25, "dash")
    if zone in ("yellow", "red"):
        return fill(colour, 105, 0.35)
    symbol = fill(colour, 0, 0.15)
    hatch = QgsLinePatternFillSymbolLayer()
    hatch.setLineAngle(45 if zone == "red_moving" else 135)
    hatch.setDistance(1.8)
    hatch.setSubSymbol(line(colour, 0.15))
    symbol.appendSymbolLayer(hatch)
    return symbol

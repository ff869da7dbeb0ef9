"""The legend entries that each kind of row is drawn under."""

import pytest
from qgis.core import QgsExpressionContextUtils, QgsRenderContext

from gake.gis import styles
from gake.scripts.terrain import line_layer, memory_layer
from support import box


def drawn(style, layer):
    """For each row, the text and the colour of each of its legend entries."""
    style(layer)
    renderer, context, found = layer.renderer().clone(), QgsRenderContext(), []
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    legend = [(e.ruleKey(), e.label(), e.symbol().color()) for e in renderer.legendSymbolItems()]
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        if renderer.type() == "RuleRenderer":
            rules = renderer.rootRule().rulesForFeature(feature, context)
            # QGIS 3.22 lists the ELSE rule even where it does not draw it.
            keys = {rule.ruleKey() for rule in [r for r in rules if not r.isElse()] or rules}
        else:
            keys = renderer.legendKeysForFeature(feature, context)
        found.append([(text, colour) for key, text, colour in legend if key in keys])
    renderer.stopRender(context)
    return found


def squares(**columns):
    return memory_layer("Polygon", [box(0, 0, 1, 1)] * len(next(iter(columns.values()))), **columns)


def words(found):
    return [" + ".join(text for text, _ in entries) for entries in found]


def test_yellow_is_yellow_and_red_is_red():
    found = drawn(styles.style_zones, squares(zone=["yellow", "red", "red_moving", "red_deposit"]))
    assert words(found) == [
        *("Yellow zone", "Red zone"),
        *("Red: high moving force", "Red: deposit over 3 m"),
    ]
    assert 40 < found[0][0][1].hue() < 65 and found[1][0][1].hue() < 10


def test_a_house_that_was_not_judged_is_not_drawn_as_outside():
    layer = squares(
        zone=["red", "yellow", None, None, None],
        borderline=[0, 1, 1, 0, 0],
        status=["ok", "ok", "ok", "unjudged", "ok"],
        close_call=[1, 0, 0, 0, 0],
    )
    assert words(drawn(styles.style_buildings, layer)) == [
        *("Red zone + Close call", "Yellow zone", "Borderline (check in the field)"),
        *("Could not be judged", "Outside the zones"),
    ]


def test_sections_that_need_a_check_stand_out():
    status = ["ok", "not_steep", "truncated", "stale", "off_dem"]
    found = drawn(styles.style_sections, line_layer([[(0, 0), (0, 9)]] * 5, status=status))
    assert words(found) == ["Section", "Not steep", *["Needs a check"] * 3]


@pytest.mark.parametrize(
    "style, column, expected",
    [
        (
            styles.style_changes,
            {"change": ["missed", "new", "agreed"]},
            ["Missed", "New", "Agreed"],
        ),
        (styles.style_bands, {"percentile": [95, 5]}, ["in 5 % of", "in 95 % of"]),
        (styles.style_fills, {"fill_class": ["large_slope", "large_area"]}, ["20°", "3,000"]),
        (
            styles.style_safety,
            {"fs": [0.99, 1.0, 1.3, 1.5]},
            ["0 – 1.0", "1 – 1.2", "1.5", "– 2.0"],
        ),
        (styles.style_safety, {"hc_m": [0.4, 3.0]}, ["0 – 0.5", "2 – 4.0"]),
    ],
)
def test_each_class_has_its_own_words(style, column, expected):
    for entries, text in zip(drawn(style, squares(**column)), expected):
        assert len(entries) == 1 and text in entries[0][0]


def test_what_fails_is_red_and_what_stands_is_green():
    ((_, fails),), ((_, stands),) = drawn(styles.style_safety, squares(fs_quake=[0.8, 2.5]))
    assert fails.red() > 3 * fails.green() and stands.green() > 3 * stands.red()

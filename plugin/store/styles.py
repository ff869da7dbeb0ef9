"""How the dock's own layers look."""

from __future__ import annotations

from qgis.core import QgsVectorLayer, QgsVectorLayerSimpleLabeling, QgsWkbTypes

from ...gis.compat import label_placement
from ...gis.i18n import tr
from ...gis.styles import fill, label, line, section_classes, use_rules, works_symbol

CHECK_COLOUR = "#c400c4"
_IS_PLANNED = """(coalesce("planned", 0) = 1)"""


def style_own_sections(layer: QgsVectorLayer) -> None:
    """Each section is drawn by one rule only."""
    has_checks = layer.fields().lookupField("checked") >= 0
    settled = """coalesce("checked", '') LIKE "status" || ' %'""" if has_checks else "FALSE"
    doubtful, gentle = section_classes(layer)
    flagged = f"({doubtful} AND NOT coalesce({settled}, FALSE))"
    by_hand = f'NOT {flagged} AND NOT {gentle} AND coalesce("adjusted", 0)'
    rules = [
        (tr("Section"), f"{by_hand} = 0", line("#202020", 0.3)),
        (tr("Toe and crest set by hand"), f"{by_hand} > 0", line("#007a3d", 0.6)),
        (tr("Needs a check"), flagged, line(CHECK_COLOUR, 0.6, "dash")),
        (tr("Not steep"), gentle, line("#606060", 0.25, "dot")),
    ]
    use_rules(layer, rules)
    label(layer, 'coalesce("sec_name", "section")', "OverPoint", 9, up_to_scale=6000)
    settings = layer.labeling().settings()
    settings.geometryGenerator, settings.geometryGeneratorEnabled = "start_point($geometry)", True
    settings.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    settings.placement, settings.priority, settings.dist = label_placement("AroundPoint"), 9, 0.5
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))


def style_walls(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Existing catch wall"), f"NOT {_IS_PLANNED}", line("#00b8d4", 1.1)),
        (tr("Planned catch wall"), _IS_PLANNED, line("#00b8d4", 1.1, "dash")),
    ]
    use_rules(layer, rules)


def style_works(layer: QgsVectorLayer) -> None:
    rules = [
        (tr("Existing slope works"), f"NOT {_IS_PLANNED}", works_symbol(False)),
        (tr("Planned slope works"), _IS_PLANNED, works_symbol(True)),
    ]
    use_rules(layer, rules)


def style_exclusions(layer: QgsVectorLayer) -> None:
    layer.renderer().setSymbol(fill("#607d8b", 70, 0.4, "dash"))

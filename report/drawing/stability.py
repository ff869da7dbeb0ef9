"""A layered section with its slip surface, or with its mesh and mechanism."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Array
from ...core.stability.elements.reduction import Collapse
from ...core.stability.model import Model, along
from ...core.stability.slices.surfaces import Slip
from ...core.stability.slices.table import slice_table
from ...gis.i18n import tr
from ...stages.stability.analysis import Outcome, headline
from .pen import BLUE, BROWN, GREY, INK, RED, Pen
from .plot import Plot

_LAYER_COLOURS = ("#eadfc4", "#d9b98c", "#b7c9a8", "#c9b3c6", "#a9bccb")
_HEAT = np.array([[244, 244, 240], [254, 217, 118], [253, 141, 60], [227, 26, 28], [110, 0, 38]])
_ROCK_COLOUR = "#c7c2b8"
_NEEDY = "#6a1b9a"
_MOST_IN_KEY = 6
_ARROW = 16  # pixels


class SectionPlot(Plot):
    """To scale. Flipped, x grows to the left, so that a slope faces as the other profiles do."""

    def __init__(
        self, outer: QRectF, model: Model, y_range: tuple[float, float], is_flipped: bool
    ) -> None:
        super().__init__(outer, (model.x[0], model.x[-1]), y_range, to_scale=True)
        self.is_flipped = is_flipped and model.ground[-1, 1] > model.ground[0, 1]
        self.scale = float(max(self.rect.width(), 1) / (self.high[0] - self.low[0]))

    def at(self, x: Any, y: Any) -> Array:
        return super().at(self.low[0] + self.high[0] - np.asarray(x) if self.is_flipped else x, y)

    def point_at(self, pixel: Array) -> Array:
        origin = self.at(0, 0)
        return np.asarray((pixel - origin) / (self.at(1, 1) - origin))


def drawing_height(outcome: Outcome) -> int:
    return 300 if outcome.collapse is None else 880


def draw_outcome(pen: Pen, rect: QRectF, outcome: Outcome) -> None:
    model, collapse = outcome.model, outcome.collapse
    panel = QRectF(
        rect.left(), rect.top(), rect.width(), rect.height() / (1 if collapse is None else 3)
    )
    title, *cautions = headline(outcome)
    plot = _axes(pen, panel, outcome, f"{title} ({tr('; ').join(cautions)})" if cautions else title)
    draw_model(pen, plot, model)
    with pen.clipped(plot.rect):
        if collapse is None:
            draw_slips(pen, plot, outcome, has_slices=True)
        else:
            for corners in plot.points(
                collapse.mesh.nodes[collapse.mesh.elements[:, [0, 1, 2, 0]]]
            ):
                pen.line(corners, "#606060", 0.25)
    _draw_key(pen, plot, outcome)
    if collapse is not None:
        moved = np.hypot(*collapse.displacement.T)
        titles = (
            tr("Displacement at failure (relative)"),
            tr("Plastic shear strain at failure (relative)"),
        )
        shades = moved[collapse.mesh.elements].mean(axis=1), np.sqrt(collapse.plastic_strain)
        for number, (title, values) in enumerate(zip(titles, shades), 1):
            plot = _axes(pen, panel.translated(0, number * panel.height()), outcome, title)
            _draw_field(pen, plot, collapse, values)
            pen.line(plot.points(model.ground), BROWN, 0.8)
            if number == 1:
                _draw_arrows(pen, plot, collapse, moved)


def draw_model(pen: Pen, plot: Plot, model: Model) -> None:
    floor = plot.at(model.x[[-1, 0]], model.base_y)
    for number, top in enumerate(model.tops[:-1]):
        pen.shape([*plot.at(model.x, top), *floor], layer_colour(model, number), 255, BROWN)
    if model.water_table is not None:
        pen.line(plot.at(model.x, model.water_at(model.x)), BLUE, 1.0, dashed=True)
    for x1, x2, q in model.loads:
        count = int(np.ptp(plot.at([x1, x2], 0)[:, 0]) / 9) + 2
        x = np.linspace(x1, x2, count)
        feet = plot.at(x, along(model.ground, x))
        heads = feet - [0, 11]
        pen.line(heads, INK, 0.6)
        for head, foot in zip(heads, feet):
            pen.arrow(head, foot, INK, 0.3)
        pen.text((heads[:, 0].mean(), heads[:, 1].min() - 6), f"{q:g} kN/m²", 9, anchor=0.5)


def draw_slips(pen: Pen, plot: Plot, outcome: Outcome, has_slices: bool = False) -> None:
    model, slip = outcome.model, outcome.slip
    draw_slip(pen, plot, slip.points, along(model.ground, slip.points[:, 0]))
    if has_slices and slip.method is not None:
        _draw_slices(pen, plot, model, slip)
    needy = _other_needy(outcome)
    for each, colour in [(slip, RED)] + ([] if needy is None else [(needy, _NEEDY)]):
        if each is needy:
            pen.line(plot.points(each.points), colour, 1.4, dashed=True)
        if depth := each.crack_depth(model):
            x, y = each.points[-1 if each.sign > 0 else 0]
            pen.line(plot.at(x, [y, y + depth]), colour, 1.6)
            pen.line(
                plot.at(x, [y, y + min(depth, model.crack.water if model.crack else 0)]), BLUE, 2.4
            )


def draw_slip(pen: Pen, plot: Plot, points: Array, ground: Array) -> None:
    pen.shape([*plot.points(points), *plot.at(points[:, 0], ground)[::-1]], RED, 60)
    pen.line(plot.points(points), RED, 1.6)


def layer_colour(model: Model, number: int) -> str:
    """The layer under a seam is often the one over it."""
    soils = [(layer.c, layer.phi, layer.gamma) for layer in model.layers]
    if number > 1 and soils[number] == soils[number - 2]:
        return layer_colour(model, number - 2)
    return _ROCK_COLOUR if number == model.bedrock else _LAYER_COLOURS[number % len(_LAYER_COLOURS)]


def _other_needy(outcome: Outcome) -> Slip | None:
    if outcome.needy is None or np.array_equal(outcome.needy.points, outcome.slip.points):
        return None
    return outcome.needy


def _draw_slices(pen: Pen, plot: Plot, model: Model, slip: Slip) -> None:
    for x, y in slice_table(model, slip).edges[1:-1]:
        pen.line(plot.at(x, [y, along(model.ground, x)]), RED, 0.3)
    if slip.circle is not None:
        centre, ends = plot.points(slip.circle[:2]), plot.points(slip.points[[0, -1]])
        pen.line([ends[0], centre, ends[1]], GREY, 0.5, dashed=True)
        pen.dot(centre, RED, 2.5)


def _axes(pen: Pen, rect: QRectF, outcome: Outcome, title: str) -> SectionPlot:
    pen.text((rect.left() + 40, rect.top() + 9), title, 11, bold=True)
    model = outcome.model
    top = max(model.ground[:, 1].max(), model.water_at(model.x).max()) + 0.3 * model.height
    plot = SectionPlot(rect.adjusted(0, 15, 0, 0), model, (model.base_y, top), outcome.is_section)
    plot.draw_axes(pen, "x (m)", tr("Elevation (m)"))
    return plot


def _draw_key(pen: Pen, plot: SectionPlot, outcome: Outcome) -> None:
    """In the corner over the low ground."""
    model = outcome.model
    entries = [
        (
            f"{number + 1}: c {round(each.c, 2):g}, φ {each.phi:.3g}°, γ {each.gamma:g}",
            layer_colour(model, number),
            "box",
        )
        for number, each in enumerate(model.layers[:_MOST_IN_KEY])
    ]
    if _other_needy(outcome) is not None:
        entries.append(
            (f"{tr('Surface that needs most')}: {outcome.need:.1f} kN/m", _NEEDY, "dash")
        )
    if model.water_table is not None:
        entries.append((tr("Water table"), BLUE, "dash"))
    entries += [
        (f"{name} {v:g}", "#ffffff", "line")
        for name, v in (("ru", model.ru), ("kh", model.kh))
        if v
    ]
    rises = model.ground[-1, 1] >= model.ground[0, 1] and not plot.is_flipped
    pen.legend(
        (plot.rect.left() + 2 if rises else plot.rect.right() - 2, plot.rect.top() + 2),
        entries,
        anchor=not rises,
    )


def _draw_field(pen: Pen, plot: Plot, collapse: Collapse, values: Array) -> None:
    steps = np.linspace(0, 1, len(_HEAT))
    channels = np.column_stack([np.interp(values / values.max(), steps, each) for each in _HEAT.T])
    triangles = plot.points(collapse.mesh.nodes[collapse.mesh.elements[:, :3]])
    for corners, (red, green, blue) in zip(triangles, channels.astype(int).tolist()):
        colour = f"#{red:02x}{green:02x}{blue:02x}"
        pen.shape(corners, colour, 255, colour)


def _draw_arrows(pen: Pen, plot: SectionPlot, collapse: Collapse, moved: Array) -> None:
    moving = np.flatnonzero(moved > 0.25)
    at = plot.points(collapse.mesh.nodes[moving])
    size = _ARROW * np.array([-1 if plot.is_flipped else 1, -1])
    for node in np.unique(at // _ARROW, axis=0, return_index=True)[1]:
        pen.arrow(at[node], at[node] + collapse.displacement[moving[node]] * size, INK, 0.4)

"""The pages on slope stability, drawn from what the result rows record."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.progress import Progress
from ...core.stability.model import Model
from ...core.stability.slices.methods import Method
from ...core.stability.slices.surfaces import Slip
from ...core.stability.slices.table import slice_table
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ...stages.stability.analysis import Outcome, method_key, method_label
from ...stages.stability.records import recorded_outcome
from ...stages.zones.zoning import section_names
from ..document import Document
from ..drawing.stability import draw_outcome, drawing_height
from ..tables.grid import Column, Grid, column_of, listing


def stability_grid(results: Table) -> Grid:
    results.require(s.FS)
    aims = [(s.TARGET_FS, 2), (s.NEED, 1)] * bool(np.isfinite(results.numbers(s.TARGET_FS)).any())
    return Grid(
        tr("Slope stability"),
        [
            column_of(results, f.SITE),
            Column(f.SECTION.alias, section_names(results).tolist()),
            column_of(results, RANK, 0),
            column_of(results, s.FS, 3),
            Column(s.METHOD.alias, [method_label(key) for key in results.texts(s.METHOD)]),
            column_of(results, s.SLIP_DEPTH, 2),
            *(column_of(results, *each) for each in aims),
            column_of(results, f.NOTE),
        ],
    )


def _summary(document: Document, results: Table, outcomes: Sequence[Outcome | None]) -> None:
    grid = stability_grid(results)
    document.heading(grid.title)
    document.table(grid, [1.1, 0.9, 0.7, 0.9, 1.5, *[1.1] * (len(grid.columns) - 6), 4.5], 8)
    for title, fs, outcome in zip(_titles(results), results.numbers(s.FS), outcomes):
        if outcome is None and np.isfinite(fs):
            text = tr("{name}: no sheet, because the row was edited or its model is cut short.")
            document.paragraph(text.format(name=title))


def stability_pages(
    document: Document, results: Table, progress: Progress, is_short: bool = False
) -> None:
    outcomes = [recorded_outcome(results.take(np.array([row]))) for row in range(len(results))]
    if is_short:
        _summary(document, results, outcomes)
    else:
        outcome_pages(document, results, outcomes, progress)


def outcome_pages(
    document: Document, results: Table, outcomes: Sequence[Outcome | None], progress: Progress
) -> None:
    titles, notes = _titles(results), results.texts(f.NOTE)
    document.new_page()
    is_alone = len(results) == 1 and outcomes[0] is not None
    if is_alone:
        document.heading(tr("Slope stability"))
    else:
        _summary(document, results, outcomes)
    for row, outcome in enumerate(outcomes):
        progress(row / len(results))
        if outcome is not None:
            if not is_alone:
                document.new_page()
            _sheet(document, titles[row], outcome, notes[row])


def _sheet(document: Document, title: str, outcome: Outcome, note: str) -> None:
    if title:
        document.heading(title, 11)
    draw_outcome(document.pen, document.space(drawing_height(outcome)), outcome)
    facts = listing(
        "", [tr("Item"), tr("Value")], _facts(outcome) + [[f.NOTE.alias, note]] * bool(note)
    )
    document.table(facts, [1, 2.6], 9)
    document.table(_layers(outcome), [0.8, 1.5, 1.5, 1, 1, 2], 8)
    if outcome.slip.method is None:
        return
    needy, target = outcome.needy if outcome.need > 0 else None, outcome.aims.target_fs
    is_same = needy is not None and np.array_equal(needy.points, outcome.slip.points)
    governing = tr("Slices of the surface that governs")
    _slices(document, governing, outcome.model, outcome.slip, target if is_same else None)
    if needy is not None and not is_same:
        _slices(document, tr("Slices of the surface that needs most"), outcome.model, needy, target)


def _facts(outcome: Outcome) -> list[list[str]]:
    model, slip, aims = outcome.model, outcome.slip, outcome.aims
    rows = [[s.FS.alias, f"{slip.fs:.3f}   {method_label(outcome.method)}"]]
    if slip.method is not None:
        rows.append([tr("Slip surface"), _shape(model, slip)])
    if np.isfinite(outcome.circle_fs + outcome.wedge_fs):
        rows.append([s.FS_CIRCLE.alias, f"{outcome.circle_fs:.3f}"])
        rows.append([s.FS_WEDGE.alias, f"{outcome.wedge_fs:.3f}"])
    if outcome.needy is not None:
        verdict = tr("not reached") if outcome.need > 0 else tr("reached")
        rows.append([s.TARGET_FS.alias, f"{aims.target_fs:.2f}   {verdict}"])
        rows.append([s.NEED.alias, f"{outcome.need:.1f}"])
        if outcome.need > 0:
            rows.append([tr("Surface that needs most"), _shape(model, outcome.needy)])
    if outcome.min_depth > 0:
        rows.append([s.MIN_DEPTH.alias, f"{outcome.min_depth:g}"])
    if outcome.back_layer is not None:
        rows.append([s.PRESENT_FS.alias, f"{aims.present_fs:.2f}"])
    rows += [[tr("Water"), _water(model)], [tr("Earthquake"), f"kh = {model.kh:g}"]]
    for x1, x2, q in model.loads:
        rows.append([tr("Surcharge"), f"{q:g} kN/m²,  x = {x1:.2f} – {x2:.2f} m"])
    if model.crack is not None:
        text = tr("{depth:g} m deep, with {water:g} m of water")
        rows.append([tr("Tension crack"), text.format(**model.crack._asdict())])
    return rows


def _shape(model: Model, slip: Slip) -> str:
    if slip.circle is None:
        shape = tr("Non-circular")
    else:
        shape = tr("Circle, cut off by bedrock") if slip.follows_rock else tr("Circle")
        place = tr("centre ({xc:.2f}, {yc:.2f}), radius {r:.2f} m")
        shape = f"{shape}: {place.format(**slip.circle._asdict())}"
    extent = tr("x = {start:.2f} to {end:.2f} m, {depth:.2f} m deep")
    start, end = slip.points[[0, -1], 0]
    return f"{shape}\n{extent.format(start=start, end=end, depth=slip.depth(model))}"


def _water(model: Model) -> str:
    if model.water_table is None:
        return f"ru = {model.ru:g}" if model.ru else tr("None")
    if model.parallel_seepage:
        return tr("Water table, with flow parallel to it: u = γw·h·cos²i")
    return tr("Water table, with a hydrostatic head: u = γw·h")


def _layers(outcome: Outcome) -> Grid:
    model, rows = outcome.model, []
    for number, layer in enumerate(model.layers):
        strengths = (
            np.array([[layer.c, layer.phi]]) if layer.varies is None else layer.varies[:, 1:]
        )
        spans = [dict.fromkeys(f"{v:.2f}" for v in (min(x), max(x))) for x in strengths.T]
        remarks = [tr("Bedrock")] * (number == model.bedrock)
        remarks += [tr("Back-calculated")] * (number == outcome.back_layer)
        remarks += [tr("Varies along the section")] * (layer.varies is not None)
        weights = f"{layer.gamma:g}", f"{layer.gamma_sat or layer.gamma:g}"
        rows.append([str(number + 1), *map(" – ".join, spans), *weights, ", ".join(remarks)])
    header = [tr("Layer"), "c (kN/m²)", "φ (°)", "γ (kN/m³)", "γsat (kN/m³)", f.NOTE.alias]
    return listing("", header, rows)


def _slices(document: Document, title: str, model: Model, slip: Slip, target: float | None) -> None:
    table, method = slice_table(model, slip), slip.method or Method.BISHOP

    def column(title: str, values: np.ndarray, digits: int, is_summed: bool = True) -> Column:
        return Column(title, [*values.tolist(), values.sum() if is_summed else None], digits)

    numbers = [*map(str, range(1, len(table.width) + 1)), "Σ"]
    columns = [
        Column("No.", numbers),
        column("b (m)", table.width, 2),
        column("l (m)", table.length, 2),
        column("α (°)", table.alpha, 1, False),
        column("W (kN/m)", table.weight, 2),
        column("Q (kN/m)", table.load, 2),
        column("u (kN/m²)", table.pore_pressure, 2, False),
        column("c (kN/m²)", table.c, 2, False),
        column("φ (°)", table.phi, 1, False),
        column("N' (kN/m)", table.normal, 2),
        column("S (kN/m)", table.holding, 2),
        column("T (kN/m)", table.driving, 2),
    ]
    document.heading(f"{title}   {method_label(method_key(method))}", 10, 17 * len(numbers) + 110)
    document.table(Grid(title, columns), [0.55, 0.8, 0.8, 0.8, *[1] * 8], 8)
    holding, shear = table.holding.sum(), table.driving.sum() + table.between
    is_plain = abs(table.between) < max(0.05, 3e-4 * shear)
    name = "ΣT" if is_plain else "(ΣT + ΔE)"
    sums = f"Fs = ΣS / {name} = {holding:.2f} / {shear:.2f} = {slip.fs:.3f}"
    sums += "" if is_plain else f",   ΔE = {table.between:.2f} kN/m"
    sums += f",   θ = {table.theta:.1f}°" if method == Method.SPENCER else ""
    if target is not None:
        sums += f"\nPr = Fsp·{name} − ΣS = {target:.2f} × {shear:.2f} − {holding:.2f}"
        sums += f" = {slip.need(target):.1f} kN/m"
    document.paragraph(sums, 10, bold=True)
    key = tr(
        "Numbered from the toe; each row sums several of the 200 or more slices. W is buoyant "
        "under standing water, and Q is the surcharge. S = c·l + N'·tanφ. T is what the weight, "
        "loads, earthquake and crack water drive along the base."
    )
    between = tr(
        "ΔE is what the forces between the slices add to it, with Janbu's correction if any."
    )
    document.paragraph(key if is_plain else f"{key} {between}", 8)


def _titles(results: Table) -> list[str]:
    """A model file's result has no name."""
    if not results.crs.isValid() and results.find(f.SECTION) is None and len(results) == 1:
        return [""]
    sites = [site and f"{f.SITE.alias} {site}" for site in results.texts(f.SITE)]
    pairs = zip(sites, section_names(results))
    return [" — ".join(filter(None, (site, f"{f.SECTION.alias} {name}"))) for site, name in pairs]

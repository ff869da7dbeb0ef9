from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import partial

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...core.fills.side_resistance import Fill
from ...core.remarks import Remarks
from ...core.stability.columns.methods import Method, Soil
from ...core.stability.columns.slips import Sphere
from ...core.stability.cover import Cover
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.fields.stability import FS
from ...gis.i18n import later, tr
from ...gis.styles import style_safety
from ...gis.tables.notes import add_remarks, doubts_of, remarks_in
from ...gis.tables.table import Table
from ...gis.tables.text import to_number
from ...stages.fills.dem_difference import difference
from ...stages.stability.columns.checking import (
    MASS_LIMITS,
    Given,
    check_masses,
    is_of_fills,
    method_labels,
    outlined,
    weakest_piece,
)
from ...stages.stability.columns.finding import Found, Surface, over_surface, under_sphere
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.soil import read_soils, strength_parameters
from ..run import Run

_MAIN = {"COHESION": "cohesion", "KH": "kh", "RU": "ru"}
_ADVANCED = {
    "SIDE_COHESION": "side_c",
    "SIDE_PHI": "side_phi",
    "K": "k_side",
    "HEAD": "head_m",
    "EXCESS_HEAD": "excess_m",
}
_DEFAULTS = {"cohesion": Cover.soil_c, "kh": 0.0, "ru": 0.0, "k_side": Soil.k_side, "excess_m": 0.0}
# A fill's defaults and own fields are the side-resistance model's, which has other names for two.
_OF_FILLS = {"cohesion": "base_c", "phi": "base_phi"}
_LARGEST_RADIUS = 10_000.0  # m


class Stability3d(GakeAlgorithm):
    ID = "stability3d"
    GROUP = "stability"
    TITLE = later("Stability of a mass in 3D (columns)")
    HELP = later(
        "Gives Fs of the mass between the DEM and a slip: a raster of its heights, a sphere, or "
        "outlines with a depth. Bishop's method leads on a sphere and Janbu's elsewhere. "
        "Hovland's, which reads low, stands beside it.\n"
        "For fills, give the outlines from “Find fills from two DEMs”, and the DEM before as the "
        "slip. Empty boxes then take the values of the valley fill check, with its earthquake, and "
        "the row has that check's results too.\n"
        "A strength that was back-calculated on a section already holds the sides' help, and is "
        "unsafe in 3D."
    )

    def declare(self) -> list[p.Parameter]:
        def constant(name: str, member: str) -> p.Parameter:
            return p.constant(name, member, None, MASS_LIMITS)

        method = tr("Method (empty: Bishop on a sphere, otherwise Janbu)")
        least = tr("Least depth of a separate mass (m)")
        return [
            p.dem(),
            p.dem("SURFACE", tr("Slip surface, or the ground before a fill"), optional=True),
            p.text("SPHERE", tr("Or a sphere: easting, northing, height, radius")),
            p.source("INPUT", tr("Outlines of masses or fills"), p.POLYGONS, optional=True),
            constant("DEPTH", "depth_m"),
            *strength_parameters(),
            *(constant(*each) for each in _MAIN.items()),
            p.dem("WATER", tr("Height of the water table"), optional=True),
            p.choice("METHOD", method, method_labels(), None),
            *(p.advanced(constant(*each)) for each in _ADVANCED.items()),
            p.advanced(p.number("MIN_DEPTH", least, 0.5, 0, 1000)),
            p.sink("OUTPUT", tr("Masses"), p.POLYGONS),
            p.number_output("FS", tr("Lowest factor of safety")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        table = run.table("INPUT") if run.is_given("INPUT") else Table(np.arange(1))
        _refuse_clashes(run, table)
        given, defaults = _read_given(run, table)
        water = run.optional_dem("WATER")
        if water is not None and (given.ru > 0).any():
            raise UserError(tr("Give a water table or ru, not both."))
        method = Method(run.option("METHOD")) if run.is_given("METHOD") else None
        thin: list[float] = []
        masses = _masses(run, table, given, thin)
        result = check_masses(table, masses, run.dem(), given, water, method)
        result = weakest_piece(result) if run.is_given("SPHERE") else result
        result = add_remarks(result, {code: rows[result.origin] for code, rows in defaults.items()})
        if thin:
            text = tr("{count} patches of {area:,.0f} m² in all are left out, by {parameter}.")
            run.warn(text.format(count=len(thin), area=sum(thin), parameter=run.title("MIN_DEPTH")))
        run.warn_of("OUTPUT", {**doubts_of(result), **remarks_in(result, *defaults)})
        factors = result.numbers(FS)[np.isfinite(result.numbers(FS))]
        outputs.results["FS"] = float(factors.min()) if len(factors) else None
        if len(factors):
            run.say(f"{tr('Lowest factor of safety')}: {factors.min():.3f}")
        outputs.table("OUTPUT", result, partial(style_safety, by=[FS.name]))


def _refuse_clashes(run: Run, table: Table) -> None:
    slips = [name for name in ("SURFACE", "SPHERE", "DEPTH") if run.is_given(name)]
    has_outlines = run.is_given("INPUT")
    if is_of_fills(table) and slips != ["SURFACE"]:
        message = tr("Fills need the DEM before development as {parameter}, and no other slip.")
        raise UserError(message.format(parameter=run.title("SURFACE")))
    if slips not in ([[], ["SURFACE"], ["DEPTH"]] if has_outlines else [["SURFACE"], ["SPHERE"]]):
        raise UserError(
            tr(
                "Give one slip: a raster (SURFACE), a sphere (SPHERE), or outlines (INPUT) with "
                "either a raster or a depth (DEPTH)."
            )
        )
    if has_outlines and not slips and run.column("DEPTH", table) is None:
        table.require(DECLARED["depth_m"])


def _read_given(run: Run, table: Table) -> tuple[Given, Remarks]:
    """Also the rows on which a placeholder stands in for the cohesion."""
    members, is_fill = {**_MAIN, **_ADVANCED}, is_of_fills(table)
    if is_fill and not (run.is_entered("SOIL") or run.is_given("OWN_SOIL")):
        members, values = {**members, "PHI": "phi", "GAMMA": "gamma"}, {}
    else:
        debris = read_soils(run, table).debris
        values = {"phi": debris.phi, "gamma": debris.gamma}
    values |= {member: run.numbers(name, table) for name, member in members.items()}
    assumed = np.isnan(values["cohesion"]) & (not is_fill)
    if is_fill:
        for member, own in _OF_FILLS.items():
            values[member] = _or(values[member], table.numbers(DECLARED[own]))
        # Without an earthquake nothing raises the pore pressure.
        values["excess_m"] = _or(values["excess_m"], np.where(values["kh"] == 0, 0, np.nan))
        for member in set(values) - {"head_m", "ru"}:
            values[member] = _or(values[member], getattr(Fill, _OF_FILLS.get(member, member)))
    values |= {member: _or(values[member], default) for member, default in _DEFAULTS.items()}
    if run.is_given("SURFACE"):
        values["depth_m"] = np.full(len(table), np.nan)
        run.column("DEPTH", table)  # a fill's own depth is no rival of the raster
    else:
        values["depth_m"] = run.numbers("DEPTH", table)
    return Given(**values), {st.default_used("cohesion"): assumed}


def _or(values: Array, otherwise: Array | float) -> Array:
    return np.where(np.isnan(values), otherwise, values)


def _masses(run: Run, table: Table, given: Given, thin: list[float]) -> Iterable[Found]:
    dem, raster = run.dem(), run.optional_dem("SURFACE")
    surface = None if raster is None else Surface(raster)
    if raster is not None and remarks_in(table, st.ALIGNED)[st.ALIGNED].any():
        surface = Surface(raster, difference(raster, dem, True, run.step(0, 0.4)).offset)
        text = tr("As for these fills, the old DEM is moved {0:.1f}, {1:.1f} and {2:.2f} m.")
        run.say(text.format(*surface.offset.round(2) + 0.0))
    if run.is_given("INPUT"):
        return outlined(table, dem, surface, given, run.step(0.4, 0.95))
    if surface is not None:
        return over_surface(dem, surface, run.number("MIN_DEPTH"), thin, run.step(0, 0.95))
    return under_sphere(dem, _sphere(run), run.number("MIN_DEPTH"), run.step(0, 0.95))


def _sphere(run: Run) -> Sphere:
    text = unicodedata.normalize("NFKC", run.text("SPHERE")).strip(" ()[],;、")
    numbers = np.array([to_number(part) for part in re.split(r"\s*[,;、]\s*|\s+", text)])
    if len(numbers) == 4 and (np.abs(numbers) < 1e9).all() and 0 < numbers[3] <= _LARGEST_RADIUS:
        east, north = run.dem().frame.to_metres(numbers[:2]).tolist()
        if np.isfinite(east + north):
            return Sphere(east, north, *numbers[2:].tolist())
    message = tr("{parameter} needs four numbers, such as 120.5, -340, 62, 25.")
    raise UserError(message.format(parameter=run.title("SPHERE")))

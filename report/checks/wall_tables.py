"""A catch wall's calculation, line by line. A symbol is defined before it is used."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from ...core import notice
from ...core.walls.bearing import bearing_factors, ground_strength, inclination_factors
from ...core.walls.checks import passive_force
from ...core.walls.loads import CASES, steepest_in_quake, surcharges
from ...core.walls.pocket import fill_reach
from ...gis.fields import DECLARED
from ...gis.fields import walls as d
from ...gis.i18n import tr
from ..drawing.wall_view import WallView, case_label, load_label
from ..tables.grid import Column, Figure, Grid

Row = tuple[Any, ...]

# The symbols that the fields' own names lack.
_SYMBOLS = {
    "wall_x": "X",
    "wall_out": "ΔX",
    "wall_h": "h",
    "wall_top": "b",
    "batter_f": "(nf)",
    "batter_b": "(nb)",
    "fence_h": "hn",
    "fill_h": "hf",
    "fill_slope": "β",
    "embed_m": "Df",
    "gamma_c": "γc",
    "sigma_ck": "σck",
    "gamma_b": "γb",
    "phi_b": "φb",
    "passive": "p",
    "gamma_g": "γg",
    "phi_g": "φg",
    "coh_g": "cg",
    "pile_m": "hd",
}
_DEBRIS = ("gamma", "phi", "delta", "sigma", "conc", "rho_m", "fb", "hsm_m", "theta_d", "gravity")


def verdict(passes: Any) -> str:
    return "—" if np.isnan(passes) else "OK" if passes else "NG"


def number(value: Any, digits: int = 2) -> str:
    return Figure.of(float(value), digits)


def wall_grids(views: Sequence[WallView]) -> list[Grid]:
    """The first column names the wall."""

    def grid(
        title: str,
        header: Sequence[tuple[str, int | None]],
        rows_of: Callable[[WallView], list[Row]],
    ) -> Grid:
        rows = [(view.name, *row) for view in views for row in rows_of(view)]
        columns = enumerate([(tr("Catch wall"), None), *header])
        return Grid(title, [Column(name, [row[i] for row in rows], n) for i, (name, n) in columns])

    item, formula, value = (tr("Item"), None), (tr("Formula"), None), (tr("Value"), None)
    forces = [(name, 2) for name in ("V (kN/m)", "H (kN/m)", "x (m)", "y (m)", "V·x", "H·y")]
    cases = [item, formula, *((case_label(case), None) for case in CASES)]
    return [
        grid(tr("Wall conditions"), [item, value], _given),
        grid(tr("Pressures and pocket"), [item, formula, value], _pressures),
        grid(tr("Loads"), [(d.CASE.alias, None), item, formula, *forces], _loads),
        grid(tr("Wall stability"), cases, _stability),
        grid(tr("Stresses in the body"), cases, _body),
    ]


def _title(name: str) -> str:
    field = DECLARED[name]
    words = [tr(field.label), _SYMBOLS.get(name, ""), field.unit and f"({field.unit})"]
    return " ".join(filter(None, words))


def _shown(name: str, value: Any) -> str:
    is_fine = name.startswith(("sigma_t", "tau")) or name in ("fb", "sigma_c", "sigma_ca")
    return verdict(value) if name.startswith("ok_") else number(value, 3 if is_fine else 2)


def _given(view: WallView) -> list[Row]:
    wall = dict(vars(view.wall))
    unused = [name for name in ("wall_out", "k_least") if not wall[name]]
    wall["phi_g"], wall["coh_g"] = ground_strength(view.wall)
    unused += ["gamma_g", "phi_g", "coh_g"] * bool(np.isnan(wall["phi_g"]))
    values = {
        "height_m": view.height,
        "angle_deg": view.angle,
        **{name: getattr(view.debris, name) for name in (*_DEBRIS, "volume_m3", "width_m")},
        **{name: value for name, value in wall.items() if name not in unused},
    }
    return [(_title(name), _shown(name, value)) for name, value in values.items()]


def _pressures(view: WallView) -> list[Row]:
    wall, debris, wedges = view.wall, view.debris, view.check.wedges

    def stored(name: str, formula: str) -> Row:
        return _title(name), formula, _shown(name, getattr(view.check.pocket, name))

    def wedge(title: str, given: str, found: Any, least: float = 0.0) -> Row:
        formula = tr("Trial wedge; {given}; largest at ω = {omega}°")
        formula = formula.format(given=given, omega=number(found[1], 1))
        return title, _title("k_least") if 0 < least >= found[0] else formula, number(found[0], 4)

    ground = "β, X, θu, H" if wedges.takes_slope else "β"
    quake = f"δe = φb/2, j, {ground}, kh"
    if wall.fill_slope > steepest_in_quake(wall) and not wedges.takes_slope:
        quake += "; " + tr("the wedge ends at the slope, or else β = φb − atan(kh)")
    drive = "cosθ·(tanθ − (σ−1)c/((σ−1)c + 1)·tanφ), θ = "
    fsm = "ρm·g·hsm/a·[bu·(1 − exp(−2aH/(hsm·sinθu)))·cos²(θu−θd)·E + bd·(1 − E)], "
    fsm += "E = exp(−2aX/hsm)" + f"; {tr('or at X + ΔX if greater')}" * bool(wall.wall_out)
    rows = [
        (d.BASE.alias, "b + (nf + nb)·h", number(wall.base)),
        (tr("Height above the pocket floor hc (m)"), "h − hf", number(wall.catch_height)),
        (tr("Lean of the back j (°)"), "atan(nb)", number(wall.back_angle)),
        (tr("Drag term a"), "2·fb/((σ−1)c + 1)", number(notice.drag(debris), 4)),
        (tr("Drive on the slope bu"), drive + "θu", number(notice.drive(view.angle, debris), 4)),
        (
            tr("Drive below the toe bd"),
            drive + "θd",
            number(notice.drive(debris.theta_d, debris), 4),
        ),
        stored("fsm", fsm),
        stored("impact", "F = α·Fsm"),
        wedge(tr("Backfill K"), f"δb = 2φb/3, j, {ground}", wedges.backfill, wall.k_least),
        wedge(tr("Backfill in an earthquake Ke"), quake, wedges.earthquake, wall.k_least),
        wedge(tr("Deposit Kd"), "φ, δ, j", wedges.deposit),
    ]
    if _is_laden(view):
        title = tr("Backfill and slope under the debris Ks")
        rows.append(wedge(title, "δb, j, β, X, θu, H, γ·V/W", wedges.laden))
    elif wedges.backfill[0] > wedges.plane[0]:
        rows.append(
            wedge(tr("Backfill without the slope Ks"), "δb, j, β", wedges.plane, wall.k_least)
        )
    if wall.passive:
        resisted = number(passive_force(wall, wall.embed_m))
        rows.append((tr("Passive resistance Pp (kN/m)"), "tan²(45° + φb/2)·γb·Df²/2", resisted))
    area = "X·z + z²/(2·tanθu)"
    if wall.fill_slope:
        meets = number(fill_reach(wall, view.angle)[1])
        rows.append((tr("Rise of the backfill r (m)"), "X·tanβ/(1 − tanβ/tanθu)", meets))
        area = "u²/(2·tanβ) + X·(z − u) + (z² − u²)/(2·tanθu)"
    area += " + nb·w·(z − w/2), w = min(z, hc)" * bool(wall.batter_b)
    area += ", u = min(z, r)" * bool(wall.fill_slope)
    return [
        *rows,
        stored("need_m2", "S = V/W"),
        (tr("Pocket up to a level z: A(z) (m²)"), area, ""),
        stored("pocket_m2", "A(hc + hn)"),
        stored("ok_pocket", "A(hc + hn) ≥ S"),
        stored("pile_m", "A(hd) = S"),
        stored("board_m", "hc + hn − max(hd, hsm)"),
        stored("ok_board", f"≥ {wall.board_req:g} m"),
        stored("ok_strike", "hc ≥ hsm"),
        *_loaded_heights(view),
    ]


def _piled(view: WallView) -> float:
    return float(min(view.check.pocket.pile_m, view.wall.catch_height + view.wall.fence_h))


def _is_laden(view: WallView) -> bool:
    """Whether the debris adds most to a wedge that passes under the slope."""
    plane, laden = surcharges(view.wall, view.debris, view.check.wedges, _piled(view))
    return bool(laden > plane)


def _loaded_heights(view: WallView) -> list[Row]:
    wall, piled = view.wall, _piled(view)
    rows = [(tr("Depth of debris that bears hp (m)"), "min(hd, hc + hn)", number(piled))]
    if piled > wall.catch_height:
        rows.append(
            (tr("Of it, on the fence hq (m)"), "hp − hc", number(piled - wall.catch_height))
        )
    return rows


def _loads(view: WallView) -> list[Row]:
    deposit = "(hp² − hq²)" if "fence" in view.acting("deposit") else "hp²"
    spread = "/(1 + nb·tanβ)" * bool(view.wall.batter_b and view.wall.fill_slope)
    wedges = view.check.wedges
    surcharge = f"K·γ·hp·hf{spread}"
    if _is_laden(view):
        surcharge = "(Ks − K)·γb·hf²/2"
    elif wedges.backfill[0] > wedges.plane[0]:
        surcharge = f"Ks·γ·hp·hf{spread} + (Ks − K)·γb·hf²/2"
    formulas = {
        "weight": "Wc = γc·(b + B)·h/2",
        "inertia": "kh·Wc",
        "backfill": "K·γb·hf²/2 ∠ j + δb",
        "impact": "F·min(hsm, hc + hn)",
        "surcharge": f"{surcharge} ∠ j + δb",
        "deposit": f"Kd·γ·{deposit}/2 ∠ j + δ",
        "fence": "tan²(45° − φ/2)·γ·hq²/2",
    }
    rows = []
    for case in CASES:
        for name, load in view.acting(case).items():
            is_seismic = (case, name) == ("earthquake", "backfill")
            formula = "Ke·γb·hf²/2 ∠ j + δe" if is_seismic else formulas[name]
            numbers = (*load, load.vertical * load.x, load.horizontal * load.y)
            rows.append((case_label(case), load_label(name), formula, *map(float, numbers)))
    return rows


def _by_case(results: dict[str, Any], formulas: dict[str, str]) -> list[Row]:
    return [
        (_title(name), formula, *(_shown(name, getattr(results[case], name)) for case in CASES))
        for name, formula in formulas.items()
    ]


def _each_limit(view: WallView, pattern: str, name: str) -> str:
    return ", ".join(pattern.format(f"{getattr(view.limits[case], name):.3g}") for case in CASES)


def _stability(view: WallView) -> list[Row]:
    cases = view.check.cases
    is_held = any(case.support for case in cases.values())
    v, e, h = ("Vb", "eb", "(ΣH + Q·cos j)") if is_held else ("ΣV", "e", "ΣH")
    held = {
        "support": tr("Square to the back at hf/2; brings e within the middle third"),
        "base_v": "ΣV + Q·sin j",
        "ecc_base": tr("As e, with Q among the loads"),
    }
    formulas = {
        "sum_v": "",
        "sum_h": "",
        "m_resist": "ΣV·x",
        "m_overturn": "ΣH·y",
        "ecc_m": "B/2 − (Mr − Mo)/ΣV",
        **(held if is_held else {}),
        "ecc_lim": _each_limit(view, "B/{}", "eccentricity"),
        "ok_overt": f"|{e}| ≤ {tr('allowed')}",
        "fs_slide": f"(μ·ΣV + cB·(B − 2|{e}|){' + p·Pp' * bool(view.wall.passive)})/ΣH",
        "fs_req": "",
        "ok_slide": "",
        "q_max": f"{v}/B·(1 + 6|{e}|/B); |{e}| > B/6: 2{v}/(3(B/2 − |{e}|))",
        "q_allow": _each_limit(view, "qu/{}", "bearing"),
        "ok_bear": f"q ≤ {tr('allowed')}",
    }
    rows, phi = _by_case(cases, formulas), ground_strength(view.wall)[0]
    if np.isnan(phi):
        return rows
    leaning = [inclination_factors(phi, cases[case].incline) for case in CASES]
    factors = "Nc = {:.2f}, Nq = {:.2f}, Nγ = {:.2f}".format(*map(float, bearing_factors(phi)))
    inclined = {
        "q_mean": f"{v}/Be, Be = B − 2|{e}|",
        "qu_incl": "ic·(cg·Nc + γb·Df·Nq) + iγ·γg·Be·Nγ/2",
        "ok_incl": "qe ≤ " + _each_limit(view, "qd/{}", "bearing"),
    }
    return [
        *rows,
        *_by_case(cases, {"incline": f"atan({h}/{v})"}),
        (tr("Inclination factor ic"), "(1 − θ/90°)²", *(number(each[0], 3) for each in leaning)),
        (tr("Inclination factor iγ"), "(1 − θ/φg)², θ < φg", *(number(i[1], 3) for i in leaning)),
        (tr("Meyerhof's bearing factors for φg"), factors, *[""] * len(CASES)),
        *_by_case(cases, inclined),
    ]


def _body(view: WallView) -> list[Row]:
    above = tr("Of the loads above ys")
    increases = (number(view.limits[case].stress) for case in CASES)
    formulas = {
        "body_y": tr("Where a stress comes nearest to its limit"),
        "body_b": "b + (nf + nb)·(h − ys)",
        "body_n": above,
        "body_s": above,
        "body_m": tr("Of the loads above ys, about the section's middle"),
        "sigma_c": "(N/bs + 6|M|/bs²)/1000",
        "sigma_ca": "k·σck/4",
        "sigma_t": "max(6|M|/bs² − N/bs, 0)/1000",
        "sigma_ta": "k·σck/80",
        "tau": "Sh/bs/1000",
        "tau_a": "k·(σck/100 + 0.15)",
        "ok_body": "",
    }
    increase = (tr("Increase of the allowable stresses k"), "", *increases)
    return [increase, *_by_case(view.check.bodies, formulas)]

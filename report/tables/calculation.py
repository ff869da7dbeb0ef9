"""The calculation sheet: each value after those it needs, in figures and as a cell's formula."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...core import notice
from ...core.arrays import Array
from ...core.debris import Debris
from ...core.forces import HIGH_DEPOSIT, compute_forces, high_moving_force
from ...core.notice import cos, sin, tan
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.i18n import tr
from ...gis.tables.soils import Soils, deposit_rule_label
from ...gis.tables.table import Table
from ...stages.zones.zoning import section_names
from .footnotes import is_stale
from .grid import Column, Grid, column_of

_TYPED_OVER = 0.051  # a result that was exported with one decimal is still the formula's


class Step(NamedTuple):
    """`cell` is a formula in which `{symbol}` is that step's cell; there is one for each row.

    An input has an empty one. A step that is not `printed` serves the workbook's formulas only.
    """

    symbol: str
    column: Column
    cell: Array
    printed: bool = True


def calculation_sheet(sections: Table, steps: list[Step]) -> Grid:
    names = Column(f.SECTION.alias, section_names(sections).tolist())
    columns = [column_of(sections, f.SITE), names, *(step.column for step in steps)]
    return Grid(tr("Calculation sheet"), columns).bracketed(is_stale(sections).tolist())


def calculation_steps(sections: Table) -> list[Step]:
    with np.errstate(all="ignore"):
        sheet = _Sheet(sections)
        return [*sheet.inputs(), *sheet.moving(), *sheet.deposit(), *sheet.reaches()]


def has_no_red(sections: Table) -> Array:
    """The rows on which existing works leave too little to fail."""
    left = sections.numbers(w.AS_BUILT[0])
    return np.asarray(np.isfinite(left) & ~notice.is_steep(left, 45.0))


def red_top(sections: Table) -> Array:
    """From the crest, as it is drawn."""
    held = sections.numbers(w.AS_BUILT[2])
    top = np.where(np.isnan(held), sections.numbers(f.RED_TOP), held)
    return np.where(has_no_red(sections), np.nan, top)


class _Sheet:
    def __init__(self, table: Table) -> None:
        self._table, self._computed = table, np.isfinite(table.numbers(f.RED))
        self._height, self._angle = table.numbers(f.HEIGHT), table.numbers(f.ANGLE)
        self._x, self._rounds = (
            np.nan_to_num(table.numbers(f.DISTANCE)),
            table.numbers(f.ROUND_UP) > 0,
        )
        self._given: Debris = Soils.recorded(table).debris
        self._debris = self._given.resolved(self._height)
        self._forces, _ = compute_forces(
            self._height, self._angle, self._x, self._given, self._rounds
        )

    def inputs(self) -> Iterator[Step]:
        d, given = self._debris, self._given
        for symbol, field in (("H", f.HEIGHT), ("tu", f.ANGLE)):
            yield Step(symbol, column_of(self._table, field, 2), self._cells(""))
        yield self._step("X", f.DISTANCE.alias, self._x, digits=2)
        constants = (
            ("td", f.THETA_D, 2),
            ("sigma", f.SIGMA, 2),
            ("c", f.CONCENTRATION, 2),
            ("rho", f.DENSITY, 2),
            ("g", f.GRAVITY, 2),
            ("gamma", f.GAMMA, 1),
            ("phi", f.PHI, 1),
            ("fb", f.FB, 4),
            ("hsm", f.HSM, 2),
        )
        for symbol, field, digits in constants:
            yield self._step(symbol, field.alias, getattr(d, field.name), digits=digits)
        table, by_formula = tr("By H, from the table of V and W"), given.width_by_formula
        size = "LOOKUP(MAX({H},5),{heights},{%s})"
        derived = (
            ("delta", f.DELTA, "2φ/3", "2*{phi}/3"),
            ("V", f.VOLUME, table, size % "volumes"),
            (
                "W",
                f.WIDTH,
                np.where(by_formula, "3.94·V^0.366", table),
                np.where(by_formula, "3.94*{V}^0.366", size % "widths"),
            ),
        )
        for symbol, field, formula, cell in derived:
            is_derived = np.isnan(getattr(given, field.name))
            used = np.where(is_derived, formula, tr("As given"))[self._computed].tolist()
            text, cells = " / ".join(dict.fromkeys(used)), np.where(is_derived, cell, "")
            yield self._step(symbol, field.alias, getattr(d, field.name), text, cells, 1)
        words = " / ".join(dict.fromkeys(map(deposit_rule_label, d.level_deposit[self._computed])))
        yield self._step("level", tr("Level deposit (1 = yes)"), d.level_deposit, words, "", 0)
        yield self._helper("up", f.ROUND_UP.alias, self._rounds, "", "", 0)
        yield self._helper(
            "steep",
            tr("Steep slope (1 = yes)"),
            notice.is_steep(self._height, self._angle),
            "H ≥ 5, θu ≥ 30",
            "IF(AND(ROUND({H},1)>=5,ROUND({tu},1)>=30),1,0)",
            0,
        )

    def moving(self) -> Iterator[Step]:
        d, angle, step = self._debris, self._angle, self._step
        a, bu, bd = notice.drag(d), notice.drive(angle, d), notice.drive(d.theta_d, d)
        k1, k2 = 2 * a * self._height / (d.hsm_m * sin(angle)), 2 * a * self._x / d.hsm_m
        yield step("k", "(σ−1)c", notice.submerged_solids(d), "= k", "({sigma}-1)*{c}")
        yield step("sinu", "sinθu", sin(angle), "", "SIN(RADIANS({tu}))")
        yield step("cosu", "cosθu", cos(angle), "", "COS(RADIANS({tu}))")
        yield step("tanu", "tanθu", tan(angle), "", "TAN(RADIANS({tu}))")
        yield step("cosd", "cosθd", cos(d.theta_d), "", "COS(RADIANS({td}))")
        yield step("tand", "tanθd", tan(d.theta_d), "", "TAN(RADIANS({td}))")
        yield step("tanp", "tanφ", tan(d.phi), "", "TAN(RADIANS({phi}))")
        yield step("a", "a", a, "2·fb/(k + 1)", "2*{fb}/({k}+1)", 4)
        friction = "{k}*{tanp}/({k}+1))"
        yield step("bu", "bu", bu, "cosθu·(tanθu − k·tanφ/(k + 1))", "{cosu}*({tanu}-" + friction)
        yield step("bd", "bd", bd, "cosθd·(tanθd − k·tanφ/(k + 1))", "{cosd}*({tand}-" + friction)
        yield step("C1", "C1", d.rho_m * d.gravity * d.hsm_m, "ρm·g·hsm", "{rho}*{g}*{hsm}", 2)
        yield step("C2", "C2", bu / a, "bu/a", "{bu}/{a}", 2)
        yield step("C3", "C3 (°)", angle - d.theta_d, "θu − θd", "{tu}-{td}", 2)
        yield step("C4", "C4", bd / a, "bd/a", "{bd}/{a}", 2)
        yield step("k1", "k1", k1, "2a·H/(hsm·sinθu)", "2*{a}*{H}/({hsm}*{sinu})")
        yield step("k2", "k2", k2, "2a·X/hsm", "2*{a}*{X}/{hsm}")
        yield step("e1", "exp(−k1)", np.exp(-k1), "= e1", "EXP(-{k1})")
        yield step("cos3", "cos²(C3)", cos(angle - d.theta_d) ** 2, "", "COS(RADIANS({C3}))^2")
        yield step("e2", "exp(−k2)", np.exp(-k2), "= e2", "EXP(-{k2})")
        yield self._result(
            f.FSM,
            "C1·(C2·(1−e1)·cos²(C3)·e2 + C4·(1−e2))",
            "MAX({C1}*({C2}*(1-{e1})*{cos3}*{e2}+{C4}*(1-{e2})),0)",
            1,
            key=True,
        )
        yield self._result(
            f.P1,
            "35.3/(h·(5.6 − h)), h = min(hsm, 2.8)",
            "35.3/(MIN({hsm},2.8)*(5.6-MIN({hsm},2.8)))",
        )

    def deposit(self) -> Iterator[Step]:
        d, angle, step = self._debris, self._angle, self._step
        yield step("S", "S (m²)", d.volume_m3 / d.width_m, "V/W", "{V}/{W}")
        yield step("t", "tan(90°−θu)", tan(90 - angle), "= t", "TAN(RADIANS(90-{tu}))")
        yield step(
            "h1",
            "h1 (m)",
            notice.level_deposit_height(angle, self._x, d),
            "2S/(X + √(X² + 2S·t))",
            "2*{S}/({X}+SQRT({X}^2+2*{S}*{t}))",
        )
        formula = self._by_deposit_rule("(√(W²tan²φ + 4W·h1·tanφ) − W·tanφ)/2", "h1")
        yield self._result(f.HSA, formula, _deposit_height("{h1}"))
        yield step("cos2p", "cos²φ", cos(d.phi) ** 2, "", "COS(RADIANS({phi}))^2")
        yield step("cosw", "cosδ", cos(d.delta), "", "COS(RADIANS({delta}))")
        yield step("s1", "sin(φ+δ)", sin(d.phi + d.delta), "= s1", "SIN(RADIANS({phi}+{delta}))")
        yield step(
            "s2", "sinφ/cosδ", sin(d.phi) / cos(d.delta), "= s2", "SIN(RADIANS({phi}))/{cosw}"
        )
        yield step(
            "Ka",
            "Ka",
            notice.deposit_force(1.0, d) / d.gamma,
            "cos²φ/(cosδ·(1 + √(s1·s2))²)",
            "{cos2p}/({cosw}*(1+SQRT({s1}*{s2}))^2)",
        )
        yield self._result(f.FSA, "γ·hsa·Ka", "{gamma}*{hsa_m}*{Ka}", 1, key=True)
        yield self._result(
            f.W1,
            "106.0/(h·(8.4 − h)), h = min(hsa, 4.2)",
            "106/(MIN({hsa_m},4.2)*(8.4-MIN({hsa_m},4.2)))",
        )

    def reaches(self) -> Iterator[Step]:
        d, height, angle, step = self._debris, self._height, self._angle, self._step
        yield self._reach(f.YELLOW, "min(2H, 50)", _outward("MIN(2*{H},50)"), key=True)
        at_toe = notice.moving_force(height, angle, 0.0, d)
        yield step(
            "F0", "F0 (kN/m²)", at_toe, tr("Fsm at X = 0"), "MAX({C1}*{C2}*(1-{e1})*{cos3},0)", 1
        )
        formula = "hsm/(2a)·ln((F0 − C1·C4)/(P1 − C1·C4))"
        yield self._reach(f.MOVING, formula, _outward(_moving_reach("{p1}")))
        damaging = notice.damaging_deposit_height(d)
        held = "106/4.2^2/({gamma}*{Ka})"
        root = "2.8*(1+2*COS((ACOS(MAX(1-106/({gamma}*{Ka})/(2*2.8^3),-1))-2*PI())/3))"
        yield step(
            "hw",
            "hw (m)",
            damaging,
            tr("The hsa at which Fsa = W1"),
            f"IF({held}>4.2,{held},{root})",
        )
        formula = self._by_deposit_rule("hw·(hw + W·tanφ)/(W·tanφ)", "hw")
        yield step("h1w", "h1w (m)", notice.level_of_deposit(damaging, d), formula, _level("{hw}"))
        yield self._reach(f.DEPOSIT, "S/h1w − h1w·t/2", _outward(_deposit_reach("{h1w}")))
        limits = [each for each in (f.WALL, f.CUT) if (self._table.numbers(each) >= 0).any()]
        formula = tr("The farther of the two reaches, within yellow")
        if is_held := np.isfinite(self._table.numbers(w.AS_BUILT[1])).any():
            formula = tr("The farther reach, without the works")
        yield self._reach(
            f.RED,
            tr("The farther reach, without the wall") if f.WALL in limits else formula,
            "MIN(MAX({moving_m},{deposit_m}),{yellow_m})",
            key=not (limits or is_held),
        )
        yield from self._with_works(w.AS_BUILT, (f.WALL,))
        yield from self._limited(limits, [w.AS_BUILT[1]] * bool(is_held))
        yield from self._with_works(w.AS_PLANNED, (f.WALL, w.PLANNED_WALL))
        yield self._red_top()
        limit = high_moving_force(d.hsm_m)
        yield self._helper(
            "Fh", "Fh (kN/m²)", limit, tr("100, or 50 where hsm > 1 m"), "IF({hsm}>1,50,100)", 0
        )
        far = _outward(_moving_reach("{Fh}")), _outward(_deposit_reach(_level(f"{HIGH_DEPOSIT:g}")))
        yield self._reach(f.HIGH_MOVING, "Fsm > Fh", f"MIN({far[0]},{{red_m}})")._replace(
            printed=False
        )
        yield self._reach(f.HIGH_DEPOSIT, "hsa > 3", f"MIN({far[1]},{{red_m}})")._replace(
            printed=False
        )
        at_edge = notice.moving_force(height, angle, self._table.numbers(f.RED), d)
        cell = f"MAX({{F0}},{_moving_force('N({red_m})')})"
        yield self._helper(
            "Fmax", tr("Largest Fsm in red (kN/m²)"), np.maximum(at_toe, at_edge), "", cell, 1
        )
        pile, cell = notice.deposit_height(angle, 0.0, d), _deposit_height("SQRT(2*{S}/{t})")
        yield self._helper("hmax", tr("Largest hsa in red (m)"), pile, tr("hsa at X = 0"), cell, 2)

    def _with_works(self, figures: tuple[Field, ...], walls: tuple[Field, ...]) -> Iterator[Step]:
        """Values only: they follow from the works' outline, which a sheet does not have."""
        left, reach, _, fall = figures
        is_steep = notice.is_steep(self._table.numbers(left), 45.0)
        again = tr("H = the fall; V, W by the height left; 0 under 5 m")
        if any(np.isfinite(self._table.numbers(each)).any() for each in walls):
            again = tr("{formula}; at most to the wall").format(formula=again)
        for field, formula in (
            *((each, "") for each in walls if each is not f.WALL),
            (left, tr("The most that is free within W/2")),
            (fall, tr("From the free slope's top to the toe")),
            (reach, again),
        ):
            values = np.where(is_steep | (field is not fall), self._table.numbers(field), np.nan)
            if np.isfinite(values).any():
                yield self._step(field.name, field.alias, values, formula, digits=2)

    def _red_top(self) -> Step:
        step = self._reach(f.RED_TOP, "5/tanθu", "MIN(5,{H})/{tanu}")
        is_held = np.isfinite(self._table.numbers(w.AS_BUILT[2]))
        if not is_held.any():
            return step
        values = np.where(is_held, red_top(self._table), step.column.values)
        formula = tr("5/tanθu; with works, (H − the fall + 5)/tanθu")
        cells = np.where(is_held, "", step.cell)
        return self._step(step.symbol, f.RED_TOP.alias, values, formula, cells, 2)

    def _limited(self, limits: list[Field], shown: list[Field]) -> Iterator[Step]:
        """What ends red short of the forces' reach, and where it then ends."""
        if not (limits := [*limits, *shown]):
            return
        red = self._table.numbers(f.RED)
        for field in limits:
            distance = self._table.numbers(field)
            distance = np.where(distance >= 0, distance, np.nan)
            red = np.fmin(red, distance)
            if field not in shown:
                yield self._step(field.name, field.alias, distance, digits=2)
        cell = f"MIN({{red_m}},{','.join(f'{{{field.name}}}' for field in limits)})"
        title, formula = (
            tr("Red as drawn, from the toe (m)"),
            tr("Cut short at the distance above"),
        )
        step = self._step("red_drawn", title, red, formula, f'IF({{steep}}=1,{cell},"")', 2)
        yield step._replace(column=step.column._replace(key=True))

    def _by_deposit_rule(self, spread: str, level: str) -> str:
        is_level = self._debris.level_deposit[self._computed]
        if not is_level.any():
            return spread
        level = tr("{formula} (level deposit)").format(formula=level)
        return level if is_level.all() else f"{spread}; {level}"

    def _cells(self, cell: Any) -> Array:
        return np.where(self._computed, np.asarray(cell, object), "")

    def _step(
        self,
        symbol: str,
        title: str,
        values: Any,
        formula: str = "",
        cell: Any = "",
        digits: int = 3,
    ) -> Step:
        column = Column(title, np.where(self._computed, values, np.nan).tolist(), digits, formula)
        return Step(symbol, column, self._cells(cell))

    def _helper(self, *step: Any) -> Step:
        return self._step(*step)._replace(printed=False)

    def _result(
        self, field: Field, formula: str, cell: str, digits: int = 2, key: bool = False
    ) -> Step:
        """A figure that was typed over is the user's: it stays, and has no formula."""
        stored, current = self._table.numbers(field), getattr(self._forces, field.name)
        is_typed = np.isfinite(stored) & ~(np.abs(stored - current) <= _TYPED_OVER)
        values, cells = np.where(is_typed, stored, current), np.where(is_typed, "", cell)
        step = self._step(field.name, field.alias, values, formula, cells, digits)
        return step._replace(column=step.column._replace(key=key))

    def _reach(self, field: Field, formula: str, cell: str, key: bool = False) -> Step:
        return self._result(field, formula, f'IF({{steep}}=1,{cell},"")', key=key)


def _outward(reach: str) -> str:
    return f"IF({{up}}=1,ROUNDUP(ROUND({reach},7),1),{reach})"


def _moving_force(distance: str) -> str:
    return f"{{C1}}*{{C4}}+({{F0}}-{{C1}}*{{C4}})*EXP(-2*{{a}}*{distance}/{{hsm}})"


def _moving_reach(force: str) -> str:
    """Where Fsm tends to more than `force`, the reach is yellow's."""
    far = "{C1}*{C4}"
    endless = f"IF({_moving_force('{yellow_m}')}>{force},{{yellow_m}},0)"
    falling = f"{{hsm}}/(2*{{a}})*LN(({{F0}}-{far})/({force}-{far}))"
    return f"IF({far}>{force},{endless},IF({{F0}}>{force},{falling},0))"


def _deposit_height(level: str) -> str:
    spread = f"(SQRT(({{W}}*{{tanp}})^2+4*{{W}}*{level}*{{tanp}})-{{W}}*{{tanp}})/2"
    return f"IF({{level}}=1,{level},{spread})"


def _level(deposit: str) -> str:
    return f"IF({{level}}=1,{deposit},{deposit}*({deposit}+{{W}}*{{tanp}})/({{W}}*{{tanp}}))"


def _deposit_reach(level: str) -> str:
    return f"MAX({{S}}/{level}-{level}*{{t}}/2,0)"

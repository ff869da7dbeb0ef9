"""The soil, water and loads of sections that are cut from a DEM."""

from __future__ import annotations

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...core.remarks import Remarks
from ...core.soils import most_cohesion
from ...core.stability.cover import COVER_LIMITS, Cover
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import stability as s
from ...gis.fields.fills import Z_IS_BASE
from ...gis.geometry.interpolation import open_depths
from ...gis.i18n import later, tr
from ...gis.tables.table import Table
from ...stages.stability.sections import TESTED_FIELDS, Subsoil
from ..columns import Column
from ..entered import starting_empty
from ..run import Run
from . import declare as p
from .soil import read_soils, strength_parameters

_MAIN = {
    "COHESION": "soil_c",
    "DEPTH": "cover_m",
    "WATER_DEPTH": "water_m",
    "KH": "kh",
    "SURCHARGE": "load_q",
    "CRACK_DEPTH": "crack_m",
    "CRACK_WATER": "crack_w",
}
_ADVANCED = {
    "GAMMA_SAT": "gamma_sat",
    "RU": "ru",
    "ROCK_COHESION": "rock_c",
    "ROCK_PHI": "rock_phi",
    "ROCK_GAMMA": "rock_gamma",
    "SURCHARGE_FROM": "load_from",
    "SURCHARGE_WIDTH": "load_width",
    "UPPER_DEPTH": "upper_m",
    "UPPER_COHESION": "upper_c",
    "UPPER_PHI": "upper_phi",
}
ELASTIC = {"PSI": "soil_psi", "YOUNG": "soil_e", "POISSON": "soil_nu"}
_MEMBERS = {**_MAIN, **_ADVANCED, **ELASTIC}
_FLAGS = {
    "TABLE_COHESION": later("Take the cohesion from the preset's table, which is an upper limit"),
    "MEAN_STRENGTH": later("Average the test points' strengths over each section"),
    "PARALLEL_SEEPAGE": later("Water flows parallel to its table, instead of a hydrostatic head"),
}
_PLACEHOLDERS = ("COHESION", "DEPTH")


def cover_parameter(name: str, member: str) -> p.Parameter:
    default = getattr(Cover(), member)
    default = None if np.isnan(default) else default
    parameter = p.constant(name, member, default, COVER_LIMITS, assumed=name in _PLACEHOLDERS)
    return starting_empty(parameter) if member in TESTED_FIELDS or default == 0 else parameter


def subsoil_parameters() -> list[p.Parameter]:
    points = tr("Test points with phi, cohesion, depth_m or water_m")
    return [
        *strength_parameters(),
        *(cover_parameter(*each) for each in _MAIN.items()),
        p.source("POINTS", points, p.POINTS, optional=True),
        *(p.advanced(cover_parameter(*each)) for each in _ADVANCED.items()),
        *(p.advanced(p.flag(name, tr(title))) for name, title in _FLAGS.items()),
    ]


def entered_for_sections(run: Run) -> list[str]:
    names = ["DEM", "POINTS", "SOIL", "OWN_SOIL", "PHI", "GAMMA", *_MEMBERS, *_FLAGS]
    return [name for name in names if run.is_entered(name)]


def read_subsoil(run: Run, sections: Table, solves_cohesion: bool) -> tuple[Subsoil, Remarks]:
    """A value that was entered wins, then the test points, then the row's own field."""
    soils, points = read_soils(run, sections), run.optional_table("POINTS")
    tested = {} if points is None else _tested(run, points)
    values = {name: np.full(len(sections), value) for name, value in vars(Cover()).items()}
    values["soil_phi"] = np.where(soils.names == "", np.nan, soils.debris.phi)
    values["soil_gamma"] = soils.debris.gamma
    for name, field in (("PHI", s.SOIL_PHI), ("GAMMA", s.SOIL_GAMMA)):
        values[field.name] = _with_own(run, name, field, sections, values[field.name])
    limit = np.array([most_cohesion(key) for key in soils.names], float)
    from_table = run.flag("TABLE_COHESION") and "soil_c" not in tested
    from_table = from_table and not run.is_entered("COHESION")
    if run.flag("TABLE_COHESION") and not (from_table and np.isfinite(limit).all()):
        run.warn(tr("The preset has no cohesion in a table, or another one was given and is used."))
    by_table, has_base = from_table & np.isfinite(limit), sections.numbers(Z_IS_BASE) > 0
    if has_base.any() and (run.is_entered("DEPTH") or "cover_m" in tested):
        run.warn(
            tr("A fill's section has the old ground as its base; no other depth is used there.")
        )
    is_solved = solves_cohesion and not run.is_entered("COHESION")
    for name, member in _MEMBERS.items():
        # A placeholder that is replaced anyway needs no note.
        is_settled = {"COHESION": by_table.all() or is_solved, "DEPTH": has_base.all()}.get(name)
        if is_settled or run.algorithm.parameterDefinition(name) is None:
            continue
        if member in tested:
            if run.column(name, sections) is not None:
                text = tr("The test points are used for {parameter}, not the sections' own field.")
                run.warn(text.format(parameter=run.title(name)))
        elif name == "DEPTH" and has_base.any():
            values[member][~has_base] = run.numbers(name, sections.take(~has_base))
        else:
            values[member] = run.numbers(name, sections)
    if by_table.any():
        values["soil_c"] = np.where(by_table, limit, values["soil_c"])
        run.note_default(s.SOIL_C, sections, ~by_table)
    remarks = {
        st.TABLE_COHESION: by_table & (limit > 0),
        st.OVER_TABLE: (values["soil_c"] > limit) & ("soil_c" not in tested),
    }
    flags = map(run.flag, ("MEAN_STRENGTH", "PARALLEL_SEEPAGE"))
    return Subsoil(Cover(**values), points, tested, *flags), remarks


def _tested(run: Run, points: Table) -> dict[str, Field]:
    held = {
        member: field
        for member, field in TESTED_FIELDS.items()
        if not np.isnan(points.numbers(field)).all()
        or (field == s.DEPTH and np.isfinite(open_depths(points)).any())
    }
    if not held:
        text = tr("{name} has no values of phi, cohesion, depth_m or water_m.")
        raise UserError(text.format(name=points.name))
    for name, member in {**_MEMBERS, "PHI": "soil_phi"}.items():
        if member in held and run.is_entered(name):
            text = tr("{parameter} was entered, so the test points' {name} is not used.")
            run.warn(text.format(parameter=run.title(name), name=points.find(held.pop(member))))
        elif member in held and run.is_given(name):
            text = tr(
                "{parameter} holds its default, as in a model of an earlier release, so the test "
                "points are used. To use the number, clear the boxes that hold 0."
            )
            run.warn(text.format(parameter=run.title(name)))
    for field in held.values():
        run.say(f"{field.alias} ← {run.title('POINTS')}")
    return held


def _with_own(run: Run, name: str, field: Field, sections: Table, values: Array) -> Array:
    """The fields that these algorithms write for φ and γ are the more specific ones."""
    header = sections.find(field)
    if header is None:
        return values
    own = sections.numbers(field)
    is_read = not any(run.is_given(each) for each in (name, "SOIL", "OWN_SOIL")) or run.fields_first
    values = np.where(np.isnan(own) | (not is_read), values, own)
    run.account_for(name, Column(header, own, True), values, is_read)
    return values

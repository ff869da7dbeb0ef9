"""Monte Carlo and back-analysis, from table to table."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ..core import statuses as st
from ..core.arrays import Array, take
from ..core.errors import GakeError
from ..core.notice import drive
from ..core.progress import Progress, within
from ..core.uncertainty.back_analysis import Estimate, fit_constants, modelled_reach
from ..core.uncertainty.monte_carlo import PERCENTILES, Sampling, simulate
from ..gis.fields import sections as f
from ..gis.fields import uncertainty as d
from ..gis.fields import zones as z
from ..gis.fields.walls import ON_THE_LINE
from ..gis.tables.notes import add_remarks, with_status
from ..gis.tables.soils import Soils
from ..gis.tables.table import Table, stack
from .sections.forces import Forcing, notice_forces
from .sections.slope_rows import read_slopes
from .zones.linked import link_sections
from .zones.zoning import draw_zones

MAX_DRAWS = 20_000_000_000


def probable_reach(
    sections: Table, soils: Soils, distance: Array, sampling: Sampling, progress: Progress
) -> Table:
    """The forces stage's output, with the percentiles. A distance of NaN is the row's own X."""
    if len(sections) * sampling.samples > MAX_DRAWS:
        raise GakeError("too_many_samples", limit=MAX_DRAWS)
    if not np.isnan(distance).all():
        own = np.nan_to_num(sections.numbers(f.DISTANCE), neginf=-1)
        sections = sections.with_columns({f.DISTANCE: np.where(np.isnan(distance), own, distance)})
    table = notice_forces(sections, soils, Forcing(round_up=sections.numbers(f.ROUND_UP) > 0))
    rows = np.flatnonzero(np.isfinite(table.numbers(f.RED)))
    height, angle, x = (
        np.nan_to_num(table.numbers(each)[rows]) for each in (f.HEIGHT, f.ANGLE, f.DISTANCE)
    )
    results = np.full((len(PERCENTILES) + 1, len(table)), np.nan)
    if len(rows):
        results[:-1, rows], results[-1, rows] = simulate(
            height, angle, x, take(soils.debris, rows), sampling, progress
        )
    computed, widened = np.isfinite(results[0]), np.zeros(len(table), bool)
    for name, (low, high) in sampling.ranges.items():
        widened |= (getattr(soils.debris, name) < low) | (getattr(soils.debris, name) > high)
    remarks = {
        st.RANGE_WIDENED: computed & widened,
        st.RECORDED_SIZES: computed & sampling.recorded_sizes,
        st.AT_THE_TOE: computed & (sections.find(f.DISTANCE) is None),
    }
    table = add_remarks(table, remarks)
    columns = dict(zip((*d.RED_PERCENTILES, d.DAMAGE), results))
    return table.with_columns({**columns, d.SEED: sampling.seed, d.SAMPLES: sampling.samples})


def probable_bands(
    sections: Table, context: QgsCoordinateTransformContext, progress: Progress
) -> Table:
    """The red zone of each percentile, widest first."""
    bands = []
    for number, (percentile, field) in enumerate(zip(PERCENTILES[::-1], d.RED_PERCENTILES[::-1])):
        # A slope that is higher than was measured has a longer yellow zone too.
        reach = sections.numbers(field)
        moved = sections.without(f.HIGH_MOVING, f.HIGH_DEPOSIT).with_columns(
            {f.RED: reach, f.YELLOW: np.fmax(sections.numbers(f.YELLOW), reach)}
        )
        zones = draw_zones(
            moved,
            link_sections(moved.without(*ON_THE_LINE), context),
            None,
            within(progress, number / 3, (number + 1) / 3),
        )
        red = zones.take(zones.texts(z.ZONE) == "red").without(
            z.FSM_MAX, z.HSM_MAX, z.FSA_MAX, z.HSA_MAX
        )
        bands.append(red.with_columns({d.PERCENTILE: percentile}))
    return stack(bands)


def back_analyse(
    failures: Table, reach: Array, soils: Soils, names: Sequence[str], is_damage: bool
) -> tuple[Table, dict[str, Estimate]]:
    """Failures on slopes under 5 m or 30° count too."""
    faults = {st.invalid("reach_m"): ~((reach >= 0) & (reach < 1e4))}
    height, angle, usable, remarks = read_slopes(failures, soils, faults, steep_only=False)
    usable &= ~remarks[st.TRUNCATED] & ~remarks[st.STALE] & ~remarks[st.IMPLAUSIBLE]
    # No fb stops debris on ground that is steep enough to drive it.
    with np.errstate(all="ignore"):
        runs_on = drive(soils.debris.theta_d, soils.debris) >= 0
    remarks[st.NEVER_STOPS] = usable & runs_on & (not is_damage and "phi" not in names)
    usable &= ~remarks[st.NEVER_STOPS]
    chosen = height[usable], angle[usable]
    estimates = fit_constants(*chosen, reach[usable], take(soils.debris, usable), names, is_damage)
    soils = soils.overridden({name: estimate.value for name, estimate in estimates.items()})
    fitted = np.full(len(failures), np.nan)
    fitted[usable] = modelled_reach(*chosen, take(soils.debris, usable), is_damage)
    remarks[st.UNDETERMINED] = usable & (not all(each.is_determined for each in estimates.values()))
    columns = {d.FITTED: fitted, d.RESIDUAL: reach - fitted, **soils.columns(height)}
    return with_status(failures.with_columns(columns), remarks), estimates

"""The survey's sites tried on another DEM, and then replaced or left."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import QgsRasterLayer

from ...core import statuses as st
from ...core.progress import Progress, within
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import remarks_in
from ...gis.tables.table import Table
from ...stages.changes.finding import Changes, cautions, find_changes
from ...stages.sections.freshness import up_to_date
from ...stages.sections.other_ground import on_other_ground
from ..survey.scope import foreign_sites
from ..survey.session import Session
from ..survey.work import Work, zones_of


@dataclass(frozen=True)
class Trial:
    """`before` and `after` hold the sites that would be replaced; `digests` all that were read."""

    changes: Changes
    before: Work
    after: Work
    zones: Table
    digests: dict[str, str]
    layer_id: str
    warnings: list[str]


def try_ground(
    session: Session, layer: QgsRasterLayer | None, done: Callable[[Trial], None]
) -> None:
    """Every site of the job, since a house's zone depends on its neighbours too."""
    if layer is None:
        raise UserError(tr("Choose a DEM first."))
    session.leaving.emit()
    context, stored = session.project.transformContext(), session.stored(session.site_names())
    if not stored.sites:
        raise UserError(tr("Draw or select a section first."))
    dem, digests = Dem(layer, context), {site: session.history.known[site] for site in stored.sites}
    foreign = foreign_sites(stored.sections, session.site, dem, context)
    stored = stored.each_table(lambda table: table.take(~np.isin(table.texts(f.SITE), foreign)))
    earlier = _earlier_dem(session, stored.sections, layer)
    houses, layer_id = session.houses.near(stored.sections), layer.id()

    def work(progress: Progress) -> Trial:
        def zones(sections: Table) -> Table:
            return zones_of(replace(stored, sections=sections).lined(context, dem), context)

        with dem, earlier or nullcontext():
            now = up_to_date(stored.sections, context)
            found = find_changes(now, dem, earlier, houses, zones, within(progress, 0, 0.8))
            has_earlier = earlier is not None and not on_other_ground(now, earlier, context).any()
            warnings = [*dem.warnings, *cautions(found, has_earlier)]
        if foreign:
            text = tr("Not judged, since they are of another job: {names}")
            warnings.append(text.format(names=", ".join(foreign)))
        is_measured = ~remarks_in(found.sections, st.NOT_COVERED)[st.NOT_COVERED]
        sites = list(dict.fromkeys(found.sections.texts(f.SITE)[is_measured]))
        before, after, of_site = [], [], found.after.texts(f.SITE)
        for number, site in enumerate(sites):
            progress(0.8 + 0.1 * number / len(sites))
            before.append(stored.of_site(site))
            after.append(before[-1].with_sections(found.after.take(of_site == site)).tidied())
        old, new = (Work.joined(each) if sites else Work.nothing() for each in (before, after))
        new = new.lined(context, dem)
        dem.close()
        drawn = zones_of(new, context, within(progress, 0.9, 1))
        return Trial(found, old, new, drawn, digests, layer_id, warnings)

    session.tasks.start(tr("What changed on a newer DEM"), work, done)


def is_current(session: Session, trial: Trial) -> bool:
    store = session.store
    return store is not None and store.digests(list(trial.digests)) == trial.digests


def take_ground(session: Session, trial: Trial) -> None:
    session.leaving.emit()
    if not is_current(session, trial):
        raise UserError(tr("The sites have changed since they were compared. Compare again."))
    expected = {site: trial.digests[site] for site in trial.before.sites}
    session.replace_sites(expected, trial.before, trial.after, trial.zones)


def _earlier_dem(session: Session, sections: Table, new: QgsRasterLayer) -> Dem | None:
    """The project's raster whose name most sections record; the DEM in use, of equals."""
    names, in_use = sections.texts(f.DEM_NAME).tolist(), session.dem_choice.layer
    layers = [
        each
        for each in session.project.mapLayers().values()
        if isinstance(each, QgsRasterLayer) and each.isValid() and Path(each.source()).name in names
    ]
    # A newer file may bear the earlier one's name, and would show no change against itself.
    layers = [each for each in layers if each.source() != new.source()]
    layers.sort(key=lambda e: (names.count(Path(e.source()).name), e is in_use))
    return Dem(layers[-1], session.project.transformContext()) if layers else None

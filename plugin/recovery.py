"""Offers back the work that no saved project names, as after a crash."""

from __future__ import annotations

from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Callable

from ..gis.i18n import tr
from . import jobs
from .store import geopackage, unsaved
from .survey.session import Session

OpenDem = Callable[[list[Path]], None]


def offer_lost_work(session: Session, open_dem: OpenDem) -> None:
    """When a project has been opened, or a new one started."""
    keeper, offer = session.keeper, session.messenger.offer
    path = keeper.left_behind()
    if path is not None:
        message = tr("{name} lies beside this project, which was saved without it.")
        offer(message.format(name=path.name), tr("Open"), partial(_take_left, session, path))
    if session.project.fileName() or keeper.has_file():
        return
    message = tr("QGIS ended before the work of {time} was saved in a project. It is in {path}.")
    for claim in unsaved.abandoned():
        if geopackage.may_hold_work(claim.path):
            time = f"{datetime.fromtimestamp(claim.path.stat().st_mtime):%Y-%m-%d %H:%M}"
            take = partial(_take_unsaved, session, claim, open_dem)
            offer(message.format(time=time, path=claim.path), tr("Open"), take, True)


def _take_left(session: Session, path: Path) -> None:
    if session.keeper.left_behind() == path:
        session.take_up(path)


def _take_unsaved(session: Session, claim: unsaved.Claim, open_dem: OpenDem) -> None:
    """Other work may have begun since the offer, which the sites then join."""
    if not claim.is_abandoned():
        return
    dem = Path(claim.dem)
    if session.dem is None and dem.is_file():
        open_dem([dem])
    if session.keeper.has_file():
        jobs.open_package(session, claim.path)
    else:
        session.take_up(claim.path)
    if session.store is not None and session.store.path != claim.path:
        claim.settle()

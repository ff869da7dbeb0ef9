"""Work on other threads, whose results outlive them. QGIS embeds Python, so no processes."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Callable, TypeVar

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QCoreApplication, QThread

from ..core.progress import Progress

Piece = TypeVar("Piece")
Result = TypeVar("Result")
THREADS = min(os.cpu_count() or 1, 4)
_AHEAD = 3 * THREADS
_PATIENCE = 0.1  # s


def free_from_workers() -> None:
    """Let every CRS made so far outlive the thread that made it.

    When a thread ends, QGIS strips the definition from each CRS in its cache that the thread
    built, and so from all copies, which still call themselves valid. It spares those not cached.
    """
    # Twice: another thread may be copying an entry from one of the caches to the next.
    for _ in range(2):
        QgsCoordinateReferenceSystem.invalidateCache()


@contextmanager
def outliving_the_thread() -> Iterator[None]:
    """Put it round all work that may be run off the main thread."""
    try:
        yield
    finally:
        application = QCoreApplication.instance()
        if application is None or QThread.currentThread() != application.thread():
            free_from_workers()


def in_parallel(
    work: Callable[[Piece], Result],
    pieces: Sequence[Piece],
    progress: Progress,
) -> Iterator[Result]:
    """Results in order. Few pieces are ahead at a time, which bounds memory."""
    if len(pieces) == 1:
        progress(0.0)
        yield work(pieces[0])
        return
    with ThreadPoolExecutor(THREADS) as pool:
        waiting: deque[Future[Result]] = deque(pool.submit(work, p) for p in pieces[:_AHEAD])
        try:
            for number in range(len(pieces)):
                progress(number / len(pieces))
                while not wait([waiting[0]], _PATIENCE).done:
                    progress(number / len(pieces))
                if number + _AHEAD < len(pieces):
                    waiting.append(pool.submit(work, pieces[number + _AHEAD]))
                yield waiting.popleft().result()
        finally:
            wait([future for future in waiting if not future.cancel()])
            free_from_workers()

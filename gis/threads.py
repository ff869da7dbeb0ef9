"""Independent pieces of work on a few threads. QGIS embeds Python, so processes are no option."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, TypeVar

from ..core.progress import Progress

Piece = TypeVar("Piece")
Result = TypeVar("Result")
THREADS = min(os.cpu_count() or 1, 4)


def in_parallel(
    work: Callable[[Piece], Result], pieces: Sequence[Piece], progress: Progress
) -> Iterator[Result]:
    """Results in order. Few pieces are ahead at a time, which bounds memory and a cancel's wait."""
    if len(pieces) == 1:
        progress(0.0)
        yield work(pieces[0])
        return
    with ThreadPoolExecutor(THREADS) as pool:
        waiting: deque[Future[Result]] = deque()
        for number, piece in enumerate(pieces):
            progress(number / len(pieces))
            waiting.append(pool.submit(work, piece))
            if len(waiting) > THREADS:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()

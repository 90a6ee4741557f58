"""Runs a function over many clips at once."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from . import _arguments, _java, _worker

Result = TypeVar("Result")

_GPU_JOBS = 64


def map(
    function: Callable[..., Result], clips: Iterable[object], *, jobs: int | None = None, **options: object
) -> Iterator[Result]:
    """Yields `function(clip, **options)` for each clip, in order, working on several at a time.

    `function` is one of this package's, or your own that calls them. There are `jobs` threads, by default one more than
    the cores, or with `backend="cuda"` enough to fill its launches. They all share the one worker.
    Clips are taken only a little ahead of the results, so both may
    outnumber what memory holds. An exception is raised at its clip's turn. That, or leaving the loop, cancels the rest.
    """
    on_gpu = options.get("backend", _worker.engine_defaults.get("backend")) == "cuda"
    usual = max(_java.cores() + 1, _GPU_JOBS if on_gpu else 0)
    threads = usual if jobs is None else _arguments.whole("jobs", jobs, 1, 4096)
    return _in_order(lambda clip: function(clip, **options), clips, threads)


def _in_order(function: Callable[[object], Result], clips: Iterable[object], threads: int) -> Iterator[Result]:
    stopped = threading.Event()
    pool = ThreadPoolExecutor(threads, "sonant-map", _worker.cancellation.set, (stopped,))
    running: deque[Future[Result]] = deque()
    try:
        for clip in clips:
            running.append(pool.submit(function, clip))
            if len(running) >= 2 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        stopped.set()
        pool.shutdown(wait=False, cancel_futures=True)

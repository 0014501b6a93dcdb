"""A run that Ctrl-C and a progress callback can stop.

Python runs signal handlers on the main thread only, and not while that is inside a C call. So the main thread hands
the call to a worker, and waits where Ctrl-C can reach it. Any other thread makes the call itself.
"""

from __future__ import annotations

import ctypes
import functools
import os
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any

from ._header import COptions, CProgress, ProgressCallback, none_if_nan
from ._instance import Instance, Solution
from ._results import Progress

# A notebook's interrupt may come with no signal to end a wait, so the main thread wakes up this often.
_WAKE_SECONDS = 0.1

# What the progress callback tells the library.
_GO_ON = 0
_STOP = 1


@functools.lru_cache(maxsize=1)
def _worker_queue(process_id: int) -> SimpleQueue[Callable[[], None]]:
    """The queue of this process's worker. Starting a thread for each call would take longer than a short run.

    A forked child has another id, and so starts a worker of its own.
    """
    jobs: SimpleQueue[Callable[[], None]] = SimpleQueue()

    def serve() -> None:
        while True:
            job = jobs.get()
            job()
            del job  # It would keep its instance's memory until the next one comes.

    threading.Thread(target=serve, name=f"srflp-{process_id}", daemon=True).start()
    return jobs


def _progress_of(state: CProgress) -> Progress:
    return Progress(
        seconds=state.seconds,
        seconds_to_best=state.seconds_to_best,
        cost=state.cost,
        improved=bool(state.improved),
        proof_fraction=state.proof_fraction if state.proof_fraction >= 0 else None,
        lower_bound=state.lower_bound if state.has_lower_bound else None,
        gap=none_if_nan(state.gap),
    )


class Run:
    def __init__(self, instance: Instance, options: COptions, progress: Callable[[Progress], object] | None) -> None:
        self.solution: Solution | None = None
        self._instance = instance
        self._options = options
        self._progress = progress
        self._failure: BaseException | None = None
        self._cancel_flag = ctypes.c_int()

        # Not a threading.Event, whose Python code a KeyboardInterrupt could leave halfway.
        self._has_ended = False
        self._running = threading.Lock()
        self._running.acquire()

    def finish(self) -> None:
        """Runs to the end. If this raises KeyboardInterrupt, `solution` holds the best layout so far."""
        if threading.current_thread() is threading.main_thread():
            self._solve_on_worker()
        else:
            self._solve()
        failure = self._failure
        self._failure = None
        if failure is not None:
            raise failure

    def _solve_on_worker(self) -> None:
        self._options.cancel = ctypes.pointer(self._cancel_flag)
        is_queued = False
        try:
            _worker_queue(os.getpid()).put(self._solve)
            is_queued = True
            self._wait()
        except BaseException:
            self._cancel_flag.value = 1
            if is_queued:
                self._wait()
            raise

    def _wait(self) -> None:
        while not self._has_ended:
            self._running.acquire(timeout=_WAKE_SECONDS)

    def _solve(self) -> None:
        try:
            if self._progress is not None:
                self._options.progress = ProgressCallback(self._report)
            self.solution = self._instance.solve(self._options)
        except BaseException as failure:
            # An exception from the progress callback came first, and is the cause.
            self._failure = self._failure or failure
        finally:
            # The callback refers to this run, and the cycle would keep the instance's memory.
            del self._options
            self._has_ended = True
            self._running.release()

    def _report(self, state: Any, _context: object) -> int:
        assert self._progress is not None
        try:
            wants_to_stop = self._progress(_progress_of(state.contents))
            return _STOP if wants_to_stop else _GO_ON
        except BaseException as failure:  # ctypes would print it and carry on.
            self._failure = failure
            return _STOP

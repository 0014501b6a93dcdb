"""Ctrl-C, threads and processes."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import srflp

from shop import dense, directed_cost


def solve(seed):
    return srflp.solve(*dense(40), method="memetic", seed=seed, iterations=5, threads=2)


def solve_here_and_in_a_child(seed):
    result = solve(seed)
    child = os.fork()
    if child == 0:
        os._exit(0 if solve(seed) == result else 1)
    _, status = os.waitpid(child, 0)
    return result if status == 0 else None


def test_ctrl_c_gives_the_best_layout():
    sent = threading.Event()

    def press_ctrl_c_once(_):
        if not sent.is_set():
            sent.set()
            os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as caught:
        srflp.solve(*dense(60), method="memetic", time_limit=500, progress=press_ctrl_c_once)
    signal.signal(signal.SIGINT, previous)
    result = caught.value.result
    assert result.stop == "interrupted"
    assert result.cost == directed_cost(*dense(60), result.order)


def test_other_threads_run_during_a_call():
    started = threading.Event()
    answered = threading.Event()

    def progress(_):
        started.set()
        return answered.is_set()

    with ThreadPoolExecutor() as pool:
        run = pool.submit(srflp.solve, *dense(60), method="memetic", time_limit=500, progress=progress)
        assert started.wait(60)
        assert list(pool.map(solve, range(4))) == list(map(solve, range(4)))
        answered.set()
        assert run.result().stop == "interrupted"


@pytest.mark.parametrize("method", ["fork", "forkserver", "spawn"])
def test_multiprocessing_after_a_call(method):
    expected = list(map(solve, range(3)))
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.map_async(solve_here_and_in_a_child, range(3)).get(120)
    assert results == expected
    assert results[0].svg() == expected[0].svg()

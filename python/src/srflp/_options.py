"""The keywords of solve that need no instance, checked and put into an srflp_options."""

from __future__ import annotations

import ctypes
from typing import SupportsFloat

from ._header import METHODS, COptions
from ._numbers import choice, whole

_LOWEST_SEED = -2**63


def c_options(
    *,
    seed: int,
    method: str,
    iterations: int | None,
    memory_limit: int | None,
    threads: int | None,
    starts: int | None,
    time_limit: float | None,
    target: SupportsFloat | None,
    gap: SupportsFloat | None,
    pool: str | None,
    certificate: bool,
    move_worth: int | None,
) -> COptions:
    """A field that is left at 0 asks the library for its default."""
    options = COptions(size=ctypes.sizeof(COptions))
    options.seed = whole(seed, "seed", least=_LOWEST_SEED)
    options.method = choice(method, "method", METHODS)
    if iterations is not None:
        options.iterations = whole(iterations, "iterations")
    if memory_limit is not None:
        options.memory_limit = whole(memory_limit, "memory_limit")
    if threads is not None:
        options.threads = whole(threads, "threads", bits=32)
    if starts is not None:
        options.starts = whole(starts, "starts", bits=32)
    if time_limit is not None:
        if not time_limit > 0:  # NaN too.
            raise ValueError(f"time_limit must be positive, and is {time_limit}")
        options.time_limit = time_limit
    if target is not None:
        options.has_target = 1
        options.target = float(target)
    if gap is not None:
        if isinstance(gap, str):
            raise TypeError(f"gap must be a number, such as 0.001 for 0.1 %, and is {gap!r}")
        options.has_gap = 1
        options.gap = float(gap)
    if pool is not None:
        options.pool = str.encode(pool)  # Unlike pool.encode(), a TypeError for what is no string.
    if not isinstance(certificate, bool):
        raise TypeError(f"certificate must be True or False, and is {certificate!r}: save_certificate takes the path")
    options.certificate = certificate
    if move_worth is not None:
        options.move_worth = whole(move_worth, "move_worth", bits=32)
    return options

"""An instance inside the C library."""

from __future__ import annotations

import ctypes
import weakref
from collections.abc import Sequence
from ctypes import byref, sizeof
from typing import Any, NamedTuple

from ._header import FORKED, READINGS, CInstanceOptions, COptions, CResult
from ._input import Input
from ._library import check_call, current_library, reload_library
from ._matrix import SparseMatrix
from ._numbers import choice, double_array, int32s


class Solution(NamedTuple):
    """A layout as the library gave it. Its lists run from left to right."""

    order: list[int]
    starts: list[float]
    centers: list[float]
    has_positions: bool
    figures: CResult
    notes: list[str]


class Instance:
    """Owns a handle, and keeps to the copy of the library that made it."""

    def __init__(self, given: Input, clearance: float, reading: str) -> None:
        self.labels = given.labels
        self.count = len(given.labels.values)
        names = [text.encode(errors="replace") for text in given.labels.index_by_text]
        options = CInstanceOptions(
            size=sizeof(CInstanceOptions),
            names=(ctypes.c_char_p * self.count)(*names),
            clearance=clearance,
            reading=choice(reading, "reading", READINGS),
        )

        self._handle = ctypes.c_void_p()
        self._library = current_library()
        status = self._make_handle(given, options)
        if status == FORKED:
            self._library = reload_library()
            status = self._make_handle(given, options)
        self.notes = check_call(self._library, status)

        finalizer = weakref.finalize(self, self._library.srflp_instance_free, self._handle)
        finalizer.atexit = False  # At exit a daemon thread may still be solving.

    def solve(self, options: COptions) -> Solution:
        order = (ctypes.c_int32 * self.count)()
        starts = (ctypes.c_double * self.count)()
        centers = (ctypes.c_double * self.count)()
        figures = CResult(size=sizeof(CResult))
        notes = self._call("srflp_solve_positions", byref(options), self.count, order, starts, centers, byref(figures))
        return Solution(order[:], starts[:], centers[:], options.hall_rule_count > 0, figures, notes)

    def evaluate(self, order: list[int], given_starts: list[float] | None, options: COptions) -> Solution:
        """Of the options, only the rules and the start count."""
        slots = int32s(order)
        starts = (ctypes.c_double * self.count)(*(given_starts or ()))
        centers = (ctypes.c_double * self.count)()
        figures = CResult(size=sizeof(CResult))
        if given_starts is None:
            self._call("srflp_positions", self.count, slots, starts, centers)

        has_positions = given_starts is not None or options.hall_rule_count > 0
        if has_positions:
            placed = None if given_starts is None else starts
            self._call("srflp_evaluate_positions", byref(options), self.count, slots, placed, centers, byref(figures))
        else:
            rules = options.constraints
            self._call("srflp_evaluate", self.count, slots, options.constraint_count, rules, byref(figures))
        return Solution(order, starts[:], centers[:], has_positions, figures, [])

    def svg(self, order: Sequence[int], starts: Sequence[float] | None) -> str:
        layout = (self.count, int32s(order), None if starts is None else double_array(starts))
        needed = ctypes.c_size_t()
        self._call("srflp_svg_positions", *layout, None, 0, byref(needed))
        buffer = ctypes.create_string_buffer(needed.value)
        self._call("srflp_svg_positions", *layout, buffer, needed, None)
        return bytes(buffer.value).decode()

    def _make_handle(self, given: Input, options: CInstanceOptions) -> int:
        """Gives the call's status."""
        flows = given.flows
        status: int
        if isinstance(flows, SparseMatrix):
            status = self._library.srflp_instance_from_sparse(
                self.count,
                given.lengths,
                flows.cell_count,
                flows.rows,
                flows.columns,
                flows.values,
                byref(options),
                byref(self._handle),
            )
        else:
            status = self._library.srflp_instance_from_matrix(
                self.count, given.lengths, flows, byref(options), byref(self._handle)
            )
        return status

    def _call(self, function: str, *arguments: Any) -> list[str]:
        """Calls a function whose first parameter is the instance, and gives its notes."""
        status = getattr(self._library, function)(self._handle, *arguments)
        return check_call(self._library, status)

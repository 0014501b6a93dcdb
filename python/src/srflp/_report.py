"""A report inside the C library, which draws and saves a layout."""

from __future__ import annotations

import ctypes
import os
import weakref
from ctypes import byref, sizeof

from ._header import CResult, CSaveOptions, none_if_nan
from ._library import check_call
from ._numbers import AnyPath, c_text


class Report:
    """Owns a handle, which is of no use in any other process."""

    def __init__(self, library: ctypes.CDLL, handle: ctypes.c_void_p) -> None:
        self._library = library
        self._handle = handle
        self._process = os.getpid()
        self._svg: str | None = None
        finalizer = weakref.finalize(self, library.srflp_report_free, handle)
        finalizer.atexit = False

    @property
    def is_usable(self) -> bool:
        return self._process == os.getpid()

    def svg(self) -> str | None:
        """Drawn when it is first asked for. None in a forked process, if that was not before the fork."""
        if self._svg is None and self.is_usable:
            needed = ctypes.c_size_t()
            check_call(self._library, self._library.srflp_report_svg(self._handle, None, 0, byref(needed)))
            buffer = ctypes.create_string_buffer(needed.value)
            check_call(self._library, self._library.srflp_report_svg(self._handle, buffer, needed, None))
            self._svg = bytes(buffer.value).decode()
        return self._svg

    def save(self, path: AnyPath, title: str | None, flow_unit: str | None, decimal_comma: bool) -> None:
        options = CSaveOptions(
            size=sizeof(CSaveOptions),
            title=c_text(title, "title"),
            decimal_comma=decimal_comma,
            flow_unit=c_text(flow_unit, "flow_unit"),
        )
        status = self._library.srflp_report_save(self._handle, c_text(path, "path"), byref(options))
        check_call(self._library, status)

    def save_certificate(self, path: AnyPath) -> None:
        check_call(self._library, self._library.srflp_report_save_certificate(self._handle, c_text(path, "path")))

    def trace(self) -> list[tuple[float, float, float | None]]:
        """The seconds, the cost and the lower bound of each step."""
        count = ctypes.c_int32()
        check_call(self._library, self._library.srflp_report_trace(self._handle, 0, None, None, None, byref(count)))
        seconds, costs, bounds = ((ctypes.c_double * count.value)() for _ in range(3))
        status = self._library.srflp_report_trace(self._handle, count, seconds, costs, bounds, byref(count))
        check_call(self._library, status)
        return list(zip(seconds, costs, map(none_if_nan, bounds)))

    def plan(self, moves: int, count: int) -> tuple[list[int], list[float], list[float], list[int], CResult]:
        """The order, starts, centres, rows and figures of the best plan for so many moves. Without one, it raises."""
        order = (ctypes.c_int32 * count)()
        starts = (ctypes.c_double * count)()
        centers = (ctypes.c_double * count)()
        rows = (ctypes.c_int32 * count)()
        figures = CResult(size=sizeof(CResult))
        status = self._library.srflp_report_move_worth(
            self._handle, moves, count, order, starts, centers, rows, byref(figures)
        )
        check_call(self._library, status)
        return order[:], starts[:], centers[:], rows[:], figures

"""An instance inside the C library."""

from __future__ import annotations

import ctypes
import weakref
from collections.abc import Callable
from ctypes import byref, sizeof
from decimal import Decimal
from typing import Any, NamedTuple

from ._errors import InfeasibleError
from ._given import GivenLayout
from ._header import FORKED, READINGS, CInstanceOptions, COptions, CReadOptions, CResult
from ._input import Input
from ._labels import Labels
from ._library import check_call, current_library, last_notes, reload_library
from ._matrix import SparseMatrix
from ._numbers import AnyPath, c_text, choice, double_array, int32s
from ._report import Report

# Makes a handle in a library, at the address given, and gives the call's status.
_Maker = Callable[[ctypes.CDLL, Any], Any]


class Solution(NamedTuple):
    """A layout as the library gave it. Its lists run from left to right."""

    order: list[int]
    starts: list[float]
    centers: list[float]
    rows: list[int]
    figures: CResult
    notes: list[str]
    report: Report
    faults: str | None = None

    def by_centre(self) -> Solution:
        """In the order of a layout on two rows, where row 1 comes first among equals."""
        order, starts, centers, rows = zip(*sorted(
            zip(self.order, self.starts, self.centers, self.rows), key=lambda place: place[2:]
        ))
        return self._replace(order=list(order), starts=list(starts), centers=list(centers), rows=list(rows))


class Instance:
    """Owns a handle, and keeps to the copy of the library that made it."""

    def __init__(self, make: _Maker, labels: Labels | None = None) -> None:
        """Without labels, it takes the names that the library has."""
        self._handle = ctypes.c_void_p()
        self._library = current_library()
        status = make(self._library, byref(self._handle))
        if status == FORKED:
            self._library = reload_library()
            status = make(self._library, byref(self._handle))
        self.notes = check_call(self._library, status)

        finalizer = weakref.finalize(self, self._library.srflp_instance_free, self._handle)
        finalizer.atexit = False  # At exit a daemon thread may still be solving.
        self.labels = labels or Labels(self._names())
        self.count = len(self.labels.values)

    @staticmethod
    def of(given: Input, clearance: float, reading: str) -> Instance:
        count = len(given.labels.values)
        names = [text.encode(errors="replace") for text in given.labels.index_by_text]
        options = CInstanceOptions(
            size=sizeof(CInstanceOptions),
            names=(ctypes.c_char_p * count)(*names),
            clearance=clearance,
            reading=choice(given.reading if reading == "auto" else reading, "reading", READINGS),
        )

        def make(library: ctypes.CDLL, handle: Any) -> Any:
            flows = given.flows
            if isinstance(flows, SparseMatrix):
                return library.srflp_instance_from_sparse(count, given.lengths, *flows, byref(options), handle)
            return library.srflp_instance_from_matrix(count, given.lengths, flows, byref(options), handle)

        return Instance(make, given.labels)

    @staticmethod
    def read(path: str, options: dict[str, str]) -> Instance:
        """The options' keys are the fields of an srflp_read_options."""
        c_path = c_text(path, "path")
        texts = {name: c_text(text, name) for name, text in options.items()}
        c_options = CReadOptions(size=sizeof(CReadOptions), **texts)
        return Instance(lambda library, handle: library.srflp_instance_read(c_path, byref(c_options), handle))

    def with_files(self, constraints: AnyPath | None = None, start: AnyPath | None = None) -> Instance:
        """Its notes are only those of these files."""
        paths = (c_text(constraints, "constraints"), c_text(start, "start"))
        return Instance(
            lambda library, handle: library.srflp_instance_with_files(self._handle, *paths, handle), self.labels
        )

    def solve(self, options: COptions) -> Solution:
        order = (ctypes.c_int32 * self.count)()
        starts = (ctypes.c_double * self.count)()
        options.rows = (ctypes.c_int32 * self.count)()
        return self._layout_call("srflp_solve_positions", options, [self.count, order, starts], order, starts)

    def evaluate(self, given: GivenLayout, options: COptions) -> Solution:
        """Of the options, only the rules and the start count."""
        slots = int32s(given.order)
        if given.rows is not None:
            options.rows = int32s(given.rows)
        if given.starts is None:
            starts = (ctypes.c_double * self.count)()
            self._call("srflp_positions", self.count, slots, starts, None)
        else:
            starts = double_array(given.starts)
        placed = None if given.starts is None else starts
        solution = self._layout_call("srflp_evaluate_positions", options, [self.count, slots, placed], slots, starts)
        return solution.by_centre() if solution.figures.row_count == 2 else solution

    def evaluate_file(self, layout: AnyPath, options: COptions) -> Solution:
        order = (ctypes.c_int32 * self.count)()
        starts = (ctypes.c_double * self.count)()
        options.rows = (ctypes.c_int32 * self.count)()
        arguments = [c_text(layout, "order"), self.count, order, starts]
        return self._layout_call("srflp_evaluate_file", options, arguments, order, starts)

    def verify(self, certificate: AnyPath, options: COptions) -> tuple[Decimal, list[str]]:
        """The bound that it proves, and the call's notes."""
        figures = CResult(size=sizeof(CResult))
        notes = self._call("srflp_verify", byref(options), c_text(certificate, "certificate"), byref(figures))
        return Decimal(figures.lower_bound_text.decode()), notes

    def _layout_call(self, function: str, options: COptions, arguments: list[Any], order: Any, starts: Any) -> Solution:
        """Calls a function that takes the options, then these arguments, then the centres and the result."""
        centers = (ctypes.c_double * self.count)()
        figures = CResult(size=sizeof(CResult))
        report = ctypes.c_void_p()
        options.report = ctypes.pointer(report)
        faults = None
        try:
            notes = self._call(function, byref(options), *arguments, centers, byref(figures))
        except InfeasibleError as error:
            # A layout that was given has a report even if it breaks rules.
            if not report:
                raise
            faults = str(error)
            notes = last_notes(self._library)
        rows = options.rows[:self.count] if options.rows else [1] * self.count
        return Solution(order[:], starts[:], centers[:], rows, figures, notes, Report(self._library, report), faults)

    def _names(self) -> list[str]:
        count = ctypes.c_int32()
        names = ctypes.POINTER(ctypes.c_char_p)()
        self._call("srflp_instance_facilities", byref(count), byref(names))
        return [name.decode() for name in names[:count.value]]

    def _call(self, function: str, *arguments: Any) -> list[str]:
        """Calls a function whose first parameter is the instance, and gives its notes."""
        status = getattr(self._library, function)(self._handle, *arguments)
        return check_call(self._library, status)

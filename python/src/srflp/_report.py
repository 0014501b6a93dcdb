"""A report inside the C library, which draws and saves a layout."""

from __future__ import annotations

import ctypes
import os
import weakref
from ctypes import byref, sizeof

from ._header import CSaveOptions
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

    def save(self, path: AnyPath, title: str | None, decimal_comma: bool) -> None:
        options = CSaveOptions(size=sizeof(CSaveOptions), title=c_text(title, "title"), decimal_comma=decimal_comma)
        status = self._library.srflp_report_save(self._handle, c_text(path, "path"), byref(options))
        check_call(self._library, status)

"""Loads the C library, and turns its statuses into exceptions. Calls into it release the GIL."""

import ctypes
import os

from ._errors import InfeasibleError, LimitError, NotFoundError
from ._header import BAD_INPUT, INFEASIBLE, LIMIT_EXCEEDED, NOT_FOUND, OK

_ERRORS = {
    BAD_INPUT: ValueError,
    LIMIT_EXCEEDED: LimitError,
    INFEASIBLE: InfeasibleError,
    NOT_FOUND: NotFoundError,
}
_BUNDLED_PATH = os.path.join(os.path.dirname(__file__), "libsrflp.so")
_PATH = os.path.abspath(os.environ.get("SRFLP_LIBRARY") or _BUNDLED_PATH)


def _load(path: str) -> ctypes.CDLL:
    library = ctypes.CDLL(path)
    library.srflp_version.restype = ctypes.c_char_p
    library.srflp_last_error.restype = ctypes.c_char_p
    library.srflp_last_notes.restype = ctypes.c_char_p
    library.srflp_instance_free.restype = None
    library.srflp_report_free.restype = None

    count = ctypes.c_int32
    pointer = ctypes.c_void_p
    library.srflp_instance_from_matrix.argtypes = [count, pointer, pointer, pointer, pointer]
    library.srflp_instance_from_sparse.argtypes = [count, pointer, count, pointer, pointer, pointer, pointer, pointer]
    library.srflp_instance_read.argtypes = [pointer, pointer, pointer]
    library.srflp_instance_with_files.argtypes = [pointer, pointer, pointer, pointer]
    library.srflp_instance_facilities.argtypes = [pointer, pointer, pointer]
    library.srflp_instance_free.argtypes = [pointer]
    library.srflp_solve_positions.argtypes = [pointer, pointer, count, pointer, pointer, pointer, pointer]
    library.srflp_evaluate_positions.argtypes = [pointer, pointer, count, pointer, pointer, pointer, pointer]
    library.srflp_evaluate_file.argtypes = [pointer, pointer, pointer, count, pointer, pointer, pointer, pointer]
    library.srflp_positions.argtypes = [pointer, count, pointer, pointer, pointer]
    library.srflp_report_save.argtypes = [pointer, pointer, pointer]
    library.srflp_report_svg.argtypes = [pointer, pointer, ctypes.c_size_t, pointer]
    library.srflp_report_save_certificate.argtypes = [pointer, pointer]
    library.srflp_report_trace.argtypes = [pointer, count, pointer, pointer, pointer, pointer]
    library.srflp_report_move_worth.argtypes = [pointer, count, count, pointer, pointer, pointer, pointer, pointer]
    library.srflp_verify.argtypes = [pointer, pointer, pointer, pointer]
    library.srflp_report_free.argtypes = [pointer]
    return library


try:
    _current = _load(_PATH)
except OSError as error:
    raise ImportError(f"srflp cannot load its C library: {error}") from error


def current_library() -> ctypes.CDLL:
    return _current


def version() -> str:
    text: bytes = _current.srflp_version()
    return text.decode()


def reload_library() -> ctypes.CDLL:
    """Loads a copy of the library, since a fork leaves the first one without its threads."""
    global _current
    try:
        # It stays open: the loader knows a library by its path, so no later copy may get this number.
        copy = os.memfd_create("libsrflp")
        with open(_PATH, "rb") as source, open(copy, "wb", closefd=False) as target:
            target.write(source.read())
        _current = _load(f"/proc/self/fd/{copy}")
    except (AttributeError, OSError) as error:
        raise RuntimeError(
            "srflp cannot start again in this forked process: use multiprocessing.get_context('spawn')"
        ) from error
    return _current


def check_call(library: ctypes.CDLL, status: int) -> list[str]:
    """Raises the failure of this thread's last call, or gives its notes."""
    if status != OK:
        error_type = _ERRORS.get(status, RuntimeError)
        raise error_type(library.srflp_last_error().decode())
    return last_notes(library)


def last_notes(library: ctypes.CDLL) -> list[str]:
    notes: str = library.srflp_last_notes().decode()
    return notes.split("\n") if notes else []

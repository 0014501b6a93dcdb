"""A flow matrix as the arrays that the C library takes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ._errors import LimitError
from ._numbers import doubles, is_a, listed

MAX_FACILITIES = 2_000_000
MAX_FACILITIES_IN_FULL_MATRIX = 10_000

# NumPy's codes for the kinds of its types, and for two types of C.
WHOLE_KINDS = "biu"
FLOAT_KIND = "f"
_C_INT32 = "=i4"
_C_DOUBLE = "=f8"

# Doubles that ctypes can pass as a pointer: bytes, or the `ctypes` attribute of a NumPy array.
Doubles = object


class SparseMatrix(NamedTuple):
    """The cells that are given, as three C arrays."""

    cell_count: int
    rows: bytes
    columns: bytes
    values: Doubles


def c_matrix(flows: Any, count: int) -> Doubles | SparseMatrix:
    """A count x count matrix, from rows, a NumPy array or a SciPy sparse matrix."""
    if count > MAX_FACILITIES:
        raise LimitError(f"{count} facilities are more than the limit of {MAX_FACILITIES:,}")
    shape = getattr(flows, "shape", None)
    if shape is not None and tuple(shape) != (count, count):
        raise ValueError(f"{count} lengths need flows of shape {(count, count)}, not {tuple(shape)}")
    if hasattr(flows, "tocoo"):
        return _from_cells(flows.tocoo())
    if count > MAX_FACILITIES_IN_FULL_MATRIX:
        raise LimitError(
            f"{count} facilities are more than the limit of {MAX_FACILITIES_IN_FULL_MATRIX:,} for a full matrix; "
            f"a SciPy sparse matrix, a graph or a dict of flows may have {MAX_FACILITIES:,}"
        )
    if _is_plain_array(flows):
        return _from_array(flows)
    return _from_rows(listed(flows, "flows"), count)


def _is_plain_array(values: Any) -> bool:
    """Whether this is a NumPy array of real numbers with no mask, which needs no look at each cell."""
    if not is_a(values, "numpy", "ndarray"):
        return False
    return values.dtype.kind in WHOLE_KINDS + FLOAT_KIND and not hasattr(values, "mask")


def _from_array(values: Any) -> Doubles:
    return values.astype(_C_DOUBLE, order="C", copy=False).ctypes


def _from_cells(cells: Any) -> SparseMatrix:
    if _is_plain_array(cells.data):
        values = _from_array(cells.data)
    else:
        values = doubles(cells.data.tolist(), "flows.data")
    return SparseMatrix(
        cell_count=len(cells.data),
        rows=cells.row.astype(_C_INT32).tobytes(),
        columns=cells.col.astype(_C_INT32).tobytes(),
        values=values,
    )


def _from_rows(rows: Sequence[Any], count: int) -> bytes:
    if len(rows) != count:
        raise ValueError(f"{count} lengths need {count} rows of flows, and there are {len(rows)}")
    packed_rows = []
    for place, given in enumerate(rows):
        name = f"flows[{place}]"
        row = listed(given, name)
        if len(row) != count:
            raise ValueError(f"{name} must have {count} numbers, and has {len(row)}")
        packed_rows.append(doubles(row, name))
    return b"".join(packed_rows)

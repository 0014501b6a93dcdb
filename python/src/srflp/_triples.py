"""A list of triples (from, to, flow) is no form of flows, since three of them cannot be told from a 3 x 3 matrix."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from typing import Any

_TRIPLE = 3

ADVICE = (
    "if these are triples (from, to, flow), pass a dict {(from, to): flow}, "
    "or a frame with the columns From, To and Flow"
)


def has_shape_of_triples(flows: Any) -> bool:
    shape = getattr(flows, "shape", None)
    if shape is not None:
        return len(shape) == 2 and shape[1] == _TRIPLE and not hasattr(flows, "tocoo")
    if not isinstance(flows, (list, tuple)) or not flows:
        return False
    return all(isinstance(row, Sized) and len(row) == _TRIPLE for row in flows)


def may_be_triples(matrix: Any) -> bool:
    """Whether a matrix that has been accepted makes more sense as three moves between three facilities."""
    if not has_shape_of_triples(matrix):
        return False
    rows = [_floats(row) for row in (matrix.tolist() if hasattr(matrix, "tolist") else matrix)]
    ends = {end for row in rows for end in row[:2]}
    moves = sum(source != target for source, target, _ in rows)
    names_three_facilities = len(ends) <= _TRIPLE and all(end.is_integer() for end in ends) and moves >= 2

    # A matrix has no use for its diagonal. Triples fill it, unless the last has no flow.
    has_diagonal = any(row[place] != 0 for place, row in enumerate(rows))
    is_symmetric = rows == [list(column) for column in zip(*rows)]
    is_list_of_tuples = isinstance(matrix, list) and all(isinstance(row, tuple) for row in matrix)
    return names_three_facilities and (has_diagonal or (is_list_of_tuples and not is_symmetric))


def _floats(row: Iterable[Any]) -> list[float]:
    return [float(cell) for cell in row]

"""The labels and cells of pandas objects."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ._labels import index_by_text
from ._matrix import FLOAT_KIND, WHOLE_KINDS
from ._numbers import is_a


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def labels_of(axis: Any) -> list[Hashable] | None:
    """The labels of an index or of columns, unless they are just 0, 1, 2 and so on."""
    labels: list[Hashable] = axis.tolist()
    return None if labels == list(range(len(labels))) else labels


def square_matrix(frame: Any) -> tuple[list[Hashable] | None, Any]:
    """A frame's labels, those of its rows and then of its other columns, and its cells in that order."""
    cells = frame.to_numpy()
    _refuse_blanks(frame, cells)
    row_texts = index_by_text(frame.index.tolist(), "the index of flows")
    column_texts = index_by_text(frame.columns.tolist(), "the columns of flows")
    if list(row_texts) == list(column_texts):
        return labels_of(frame.index), cells

    # A square frame that has labels on one axis only means them for both.
    row_labels = labels_of(frame.index)
    column_labels = labels_of(frame.columns)
    one_axis_is_labelled = (row_labels is None) != (column_labels is None)
    is_square = len(row_texts) == len(column_texts)
    if one_axis_is_labelled and is_square and row_texts.keys().isdisjoint(column_texts):
        return row_labels or column_labels, cells

    import numpy  # pandas has loaded it.

    other_columns = [label for label in frame.columns.tolist() if str(label) not in row_texts]
    labels = frame.index.tolist() + other_columns
    indices = index_by_text(labels, "flows")
    new_columns = [indices[text] for text in column_texts]
    square = numpy.zeros((len(labels), len(labels)), cells.dtype)
    square[:len(row_texts), new_columns] = cells
    return labels, square


def _refuse_blanks(frame: Any, cells: Any) -> None:
    if cells.dtype.kind in WHOLE_KINDS:
        return
    if cells.dtype.kind == FLOAT_KIND:
        blank = cells != cells  # Only NaN differs from itself, and this is much quicker than isna().
    else:
        blank = frame.isna().to_numpy()
    if blank.any():
        first_blank = blank.argmax()
        row, column = divmod(first_blank, blank.shape[1])
        raise ValueError(
            f"the flow from {frame.index[row]!r} to {frame.columns[column]!r} is NaN: "
            "if a blank means no flow, pass flows.fillna(0)"
        )

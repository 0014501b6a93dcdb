"""The labels and cells of pandas objects."""

from __future__ import annotations

from collections.abc import Hashable
from enum import Enum, auto
from typing import Any, NamedTuple

from ._labels import index_by_text
from ._matrix import FLOAT_KIND, WHOLE_KINDS
from ._numbers import is_a


class Axes(Enum):
    """How the labels of a frame's columns compare with those of its rows."""

    SAME = auto()
    REORDERED = auto()
    """The same labels in another order."""
    IN_STEP = auto()
    """Other labels, which fit only one order of them all, as in a triangle with the rows A, B and the columns B, C."""
    UNORDERED = auto()
    """Other labels, as in most pivot tables, which leave that order open."""


class Chart(NamedTuple):
    """A frame as a square matrix."""

    labels: list[Hashable] | None
    """Those of its rows and then of its other columns, or None if it has none."""
    cells: Any
    axes: Axes = Axes.SAME

    def by_number(self) -> Chart | None:
        """With facility 0 first, and so on, if the labels are those numbers."""
        labels = self.labels or []
        places = index_by_text(labels, "flows")
        numbers = [str(number) for number in range(len(labels))]
        if places.keys() != set(numbers):
            return None
        order = [places[number] for number in numbers]
        return Chart([labels[place] for place in order], self.cells[order][:, order])


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def labels_of(axis: Any) -> list[Hashable] | None:
    """The labels of an index or of columns, unless they are just 0, 1, 2 and so on."""
    labels: list[Hashable] = axis.tolist()
    return None if labels == list(range(len(labels))) else labels


def square_matrix(frame: Any) -> Chart:
    cells = frame.to_numpy()
    _refuse_blanks(frame, cells)
    row_texts = index_by_text(frame.index.tolist(), "the index of flows")
    column_texts = index_by_text(frame.columns.tolist(), "the columns of flows")
    if list(row_texts) == list(column_texts):
        return Chart(labels_of(frame.index), cells)

    # A square frame that has labels on one axis only means them for both.
    row_labels = labels_of(frame.index)
    column_labels = labels_of(frame.columns)
    one_axis_is_labelled = (row_labels is None) != (column_labels is None)
    is_square = len(row_texts) == len(column_texts)
    if one_axis_is_labelled and is_square and row_texts.keys().isdisjoint(column_texts):
        return Chart(row_labels or column_labels, cells)

    import numpy  # pandas has loaded it.

    other_columns = [label for label in frame.columns.tolist() if str(label) not in row_texts]
    labels = frame.index.tolist() + other_columns
    indices = index_by_text(labels, "flows")
    new_columns = [indices[text] for text in column_texts]
    square = numpy.zeros((len(labels), len(labels)), cells.dtype)
    square[:len(row_texts), new_columns] = cells
    return Chart(labels, square, _compare_axes(len(row_texts), new_columns))


def _compare_axes(row_count: int, columns: list[int]) -> Axes:
    """The rows are the facilities from 0 on, and the columns are given as facilities too."""
    if sorted(columns) == list(range(row_count)):
        return Axes.REORDERED
    others_follow_the_rows = all(column < row_count for column in columns) or row_count - 1 in columns
    return Axes.IN_STEP if columns == sorted(columns) and others_follow_the_rows else Axes.UNORDERED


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

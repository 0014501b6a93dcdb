"""A pandas frame that lists moves, one a row, under headings such as From, To and Flow."""

from __future__ import annotations

from collections.abc import Collection, Hashable
from typing import Any

from ._edges import DEFAULT_WEIGHT, Edges, in_order_of_appearance
from ._frames import is_frame

_FROM_AND_TO = ("from", "to")
_END_HEADINGS = (_FROM_AND_TO, ("source", "target"), ("origin", "destination"))
_AMOUNT_HEADINGS = ("weight", "flow", "amount", "trips", "quantity", "volume")


def lists_moves(flows: Any, known_labels: Collection[Hashable] = ()) -> bool:
    """Whether this is such a frame, and not a chart that has facilities called Source and Target."""
    ends = _end_columns(flows) if is_frame(flows) else None
    if ends is None:
        return False
    if any(end in flows.index or end in known_labels for end in ends):
        return False
    if _word(ends[0]) in _FROM_AND_TO:
        return True
    row_count, column_count = flows.shape
    is_chart = row_count == column_count and all(flows.iat[row, row] == 0 for row in range(row_count))
    return not is_chart


def move_edges(frame: Any, weight: Hashable | None) -> Edges:
    ends = _end_columns(frame)
    assert ends is not None
    if frame.columns.has_duplicates:
        raise ValueError(f"flows has the column {frame.columns[frame.columns.duplicated()][0]!r} twice")
    sources = _facilities(frame, ends[0])
    targets = _facilities(frame, ends[1])
    others = [column for column in frame.columns if column not in ends]
    column = _amount_column(others, weight)
    amounts = [1] * len(frame) if column is None else frame[column].tolist()
    return Edges(in_order_of_appearance(sources, targets), sources, targets, amounts, "directed")


def _word(heading: object) -> str:
    return str(heading).strip().lower()


def _end_columns(frame: Any) -> tuple[Hashable, Hashable] | None:
    by_word = {_word(column): column for column in frame.columns}
    for source, target in _END_HEADINGS:
        if source in by_word and target in by_word:
            return by_word[source], by_word[target]
    return None


def _facilities(frame: Any, column: Hashable) -> list[Hashable]:
    blank = frame[column].isna().to_numpy()
    if blank.any():
        raise ValueError(f"the column {column!r} of flows is blank in the row {frame.index[blank.argmax()]!r}")
    facilities: list[Hashable] = frame[column].tolist()
    return facilities


def _amount_column(others: list[Hashable], weight: Hashable | None) -> Hashable | None:
    """None if each row is one move. Nothing is guessed: a column of distances would give a wrong cost."""
    if weight is None:
        return None
    if weight is not DEFAULT_WEIGHT:
        if weight not in others:
            raise ValueError(f"flows has no column {weight!r}: besides the two ends it has {others}")
        return weight
    if not others:
        return None
    fitting = [column for column in others if _word(column) in _AMOUNT_HEADINGS]
    if len(fitting) != 1:
        raise ValueError(
            f"nothing tells which of the columns {fitting or others} holds the flows: "
            "name it with weight=..., or pass weight=None if each row is one move"
        )
    return fitting[0]

"""Lines up lengths and flows, by label where they have labels."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ._frames import is_frame, is_series, labels_of, square_matrix
from ._labels import Labels, index_by_text
from ._matrix import Doubles, SparseMatrix, c_matrix
from ._numbers import doubles, listed

_MAX_LABELS_IN_ERROR = 5


class Input(NamedTuple):
    """An instance as C arrays, with the facilities in the order of the flows."""

    labels: Labels
    lengths: bytes
    flows: Doubles | SparseMatrix


def read_input(lengths: Any, flows: Any) -> Input:
    flow_labels: list[Hashable] | None = None
    if is_frame(flows):
        flow_labels, flows = square_matrix(flows)
    else:
        _refuse_shuffled_index(lengths)

    length_labels, values = _split_lengths(lengths, flow_labels)
    if length_labels is not None and flow_labels is not None:
        values = _reordered(values, length_labels, flow_labels)
    if not values:
        raise ValueError("lengths is empty: an instance needs at least one facility")
    if flow_labels is not None and len(flow_labels) != len(values):
        raise ValueError(
            f"there are {len(values)} lengths, and the index and columns of flows name {len(flow_labels)} facilities: "
            + reprlib.repr(flow_labels)
        )

    labels = Labels(flow_labels or length_labels or range(len(values)))
    return Input(labels, _c_lengths(values, labels), c_matrix(flows, len(values)))


def _refuse_shuffled_index(lengths: Any) -> None:
    """After a sort, a series could match a plain matrix by its index or by its new order."""
    if not is_series(lengths) and not is_frame(lengths):
        return
    is_in_order = labels_of(lengths.index) is None
    if not is_in_order and set(lengths.index) == set(range(len(lengths))):
        raise ValueError(
            "the index of lengths is shuffled, and flows has no labels to match it to: "
            "pass lengths.sort_index() to go by index, or lengths.to_numpy() to go by position"
        )


def _split_lengths(lengths: Any, flow_labels: list[Hashable] | None) -> tuple[list[Hashable] | None, Sequence[Any]]:
    """The lengths' own labels, if they have any, and their values."""
    if is_frame(lengths):
        lengths = _only_column(lengths)

    if isinstance(lengths, Mapping):
        keys = list(lengths)
        values = list(lengths.values())
    elif is_series(lengths):
        keys = lengths.index.tolist()
        values = lengths.tolist()
        # The index 0, 1, 2 counts as labels only if the flows have the same ones.
        if labels_of(lengths.index) is None and _texts(keys) != _texts(flow_labels or []):
            return None, values
    else:
        return None, listed(lengths, "lengths")

    # Keys that are the indices in another order, as after a sort, still mean the rows of a matrix without labels.
    indices: list[Hashable] = list(range(len(keys)))
    if flow_labels is None and set(keys) == set(indices):
        return None, _reordered(values, keys, indices)
    return keys, values


def _only_column(frame: Any) -> Any:
    column_count = frame.shape[1]
    if column_count != 1:
        raise ValueError(f"lengths must be one column, and has {column_count}")
    return frame.iloc[:, 0]


def _texts(labels: list[Hashable]) -> set[str]:
    return {str(label) for label in labels}


def _reordered(values: Sequence[Any], length_labels: list[Hashable], flow_labels: list[Hashable]) -> list[Any]:
    """The lengths in the order of the flows' labels. Both must name the same facilities."""
    in_flows = index_by_text(flow_labels, "flows")
    in_lengths = index_by_text(length_labels, "lengths")
    _require_all(in_flows, among=in_lengths, what="length")
    _require_all(in_lengths, among=in_flows, what="row or column in flows")
    return [values[in_lengths[text]] for text in in_flows]


def _require_all(texts: dict[str, int], among: dict[str, int], what: str) -> None:
    lacking = [repr(text) for text in texts if text not in among]
    if not lacking:
        return
    names = ", ".join(lacking[:_MAX_LABELS_IN_ERROR])
    if len(lacking) > _MAX_LABELS_IN_ERROR:
        names += f" and {len(lacking) - _MAX_LABELS_IN_ERROR} more"
    raise ValueError(f"there is no {what} for {names}")


def _c_lengths(values: Sequence[Any], labels: Labels) -> bytes:
    packed = doubles(values, "lengths")
    for label, length in zip(labels.values, memoryview(packed).cast("d")):
        if not length > 0:  # NaN too.
            raise ValueError(f"a length must be positive, and that of facility {label!r} is {length}")
    return packed

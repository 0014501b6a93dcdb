"""The lengths that the user gives, and their labels."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ._frames import is_frame, is_series
from ._labels import Labels, index_by_text
from ._numbers import doubles, listed

_MAX_LABELS_IN_ERROR = 5


class Lengths(NamedTuple):
    keys: list[Hashable] | None
    """Those of a dict, or the index of a series. None for a plain list."""
    values: Sequence[Any]
    is_dict: bool = False

    @property
    def has_indices_as_keys(self) -> bool:
        """Whether the keys are 0, 1, 2 and so on, in any order."""
        return self.keys is not None and are_indices(self.keys)

    @property
    def is_shuffled(self) -> bool:
        return self.has_indices_as_keys and self.keys != list(range(len(self.values)))

    def by_index(self) -> list[Any]:
        """The values in the order of their keys, which must be the indices."""
        by_key = dict(zip(self.keys or (), self.values))
        return [by_key[index] for index in range(len(by_key))]

    def in_order_of(self, flow_labels: list[Hashable]) -> list[Any]:
        """The values in the order of the flows' labels. Both must name the same facilities."""
        in_flows = index_by_text(flow_labels, "flows")
        in_lengths = index_by_text(self.keys or (), "lengths")
        refuse_lacking("length", [text for text in in_flows if text not in in_lengths])
        refuse_lacking("row or column in flows", [text for text in in_lengths if text not in in_flows])
        return [self.values[in_lengths[text]] for text in in_flows]


def read_lengths(lengths: Any) -> Lengths:
    if is_frame(lengths):
        column_count = lengths.shape[1]
        if column_count != 1:
            raise ValueError(f"lengths must be one column, and has {column_count}")
        lengths = lengths.iloc[:, 0]
    if isinstance(lengths, Mapping):
        return Lengths(list(lengths), list(lengths.values()), is_dict=True)
    if is_series(lengths):
        return Lengths(lengths.index.tolist(), lengths.tolist())
    return Lengths(None, listed(lengths, "lengths"))


def are_indices(labels: Sequence[Hashable]) -> bool:
    return set(labels) == set(range(len(labels)))


def refuse_lacking(what: str, lacking: Sequence[Hashable]) -> None:
    if not lacking:
        return
    names = ", ".join(map(repr, lacking[:_MAX_LABELS_IN_ERROR]))
    if len(lacking) > _MAX_LABELS_IN_ERROR:
        names += f" and {len(lacking) - _MAX_LABELS_IN_ERROR} more"
    raise ValueError(f"there is no {what} for {names}")


def c_lengths(values: Sequence[Any], labels: Labels) -> bytes:
    if not values:
        raise ValueError("lengths is empty: an instance needs at least one facility")
    packed = doubles(values, "lengths")
    for label, length in zip(labels.values, memoryview(packed).cast("d")):
        if not length > 0:  # NaN too.
            raise ValueError(f"a length must be positive, and that of facility {label!r} is {length}")
    return packed

"""Which facility a label or an index means."""

from __future__ import annotations

import difflib
import operator
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ._numbers import listed


def index_by_text(labels: Iterable[Hashable], where: str) -> dict[str, int]:
    """Each label's index, by its text: pandas reads 7 as a number in an index and as "7" in a heading."""
    indices: dict[str, int] = {}
    for index, label in enumerate(labels):
        text = str(label)
        if text in indices:
            raise ValueError(f"the label {label!r} is in {where} twice")
        indices[text] = index
    return indices


class Labels:
    """The facilities' labels, which are their indices if the input has none."""

    def __init__(self, labels: Sequence[Hashable]) -> None:
        self.values = list(labels)
        self.index_by_text = index_by_text(labels, "the labels")

    def find(self, facility: Any) -> int:
        """The index of a facility that is given by its label or its index."""
        as_label = self._as_label(facility)
        as_index = self._as_index(facility)
        if as_label is None:
            if as_index is None:
                raise ValueError(f"there is no facility {facility!r}: {self._hint(facility)}")
            return as_index
        if as_index is not None and as_index != as_label:
            raise ValueError(
                f"{facility} is one facility's label and another's index: "
                f"write '{facility}' for the first, or '{self.values[as_index]}' for the second"
            )
        return as_label

    def order(self, given: Iterable[Hashable], name: str) -> list[int]:
        """An order as indices. Seen as a whole, its numbers are nearly always all labels or all indices."""
        facilities = listed(given, name)
        if len(facilities) != len(self.values):
            raise ValueError(f"{name} must list all {len(self.values)} facilities, and has {len(facilities)}")
        as_labels = _all_or_none(self._as_label(facility) for facility in facilities)
        as_indices = _all_or_none(self._as_index(facility) for facility in facilities)
        if as_labels is not None and as_indices in (None, as_labels):
            return as_labels
        if as_indices is not None and as_labels is None:
            return as_indices
        # A mixture, or two readings that differ: find() takes the first, and refuses the second.
        return [self.find(facility) for facility in facilities]

    def _as_label(self, facility: Any) -> int | None:
        return self.index_by_text.get(str(facility))

    def _as_index(self, facility: Any) -> int | None:
        try:
            index = operator.index(facility)
        except TypeError:
            return None
        return index if 0 <= index < len(self.values) else None

    def _hint(self, unknown: Any) -> str:
        if isinstance(unknown, str):
            close = difflib.get_close_matches(unknown, self.index_by_text, n=1)
            if close:
                return f"the nearest label is {close[0]!r}"
        return f"indices run from 0 to {len(self.values) - 1}"


def _all_or_none(indices: Iterable[int | None]) -> list[int] | None:
    found = []
    for index in indices:
        if index is None:
            return None
        found.append(index)
    return found

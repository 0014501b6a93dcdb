"""A layout that the user gives: an order, a dict of starts, or an earlier result."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, SupportsFloat, Union

from ._labels import Labels
from ._numbers import AnyPath, real
from ._results import Layout

LayoutInMemory = Union[Iterable[Hashable], Mapping[Any, SupportsFloat], Layout]
AnyLayout = Union[LayoutInMemory, AnyPath]


class GivenLayout(NamedTuple):
    """Both lists run from left to right. Without starts, the facilities are packed from 0."""

    order: list[int]
    starts: list[float] | None


def read_layout(given: LayoutInMemory, labels: Labels, name: str) -> GivenLayout:
    if isinstance(given, Layout):
        return GivenLayout(_order_of(given, labels, name), list(given.starts) if given.has_positions else None)
    if not isinstance(given, Mapping):
        return GivenLayout(labels.order(given, name), None)
    facilities = labels.order(list(given), name)
    starts = [real(start, f"{name}[{facility!r}]") for facility, start in given.items()]
    placed = sorted(zip(starts, facilities))
    return GivenLayout([facility for _, facility in placed], [start for start, _ in placed])


def _order_of(layout: Layout, labels: Labels, name: str) -> list[int]:
    """An earlier layout goes by its labels, unless it has none that this instance knows."""
    texts = [str(label) for label in layout.labels]
    labels_are_indices = layout.labels == layout.order
    labels_are_known = labels.index_by_text.keys() == set(texts)
    if labels_are_indices and not labels_are_known:
        return labels.order(layout.order, name)
    return labels.order(texts, name)

"""A layout that the user gives: an order, a dict of starts, or an earlier result."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, SupportsFloat, Union

from ._labels import Labels
from ._numbers import AnyPath, real, whole
from ._results import Layout

LayoutInMemory = Union[Iterable[Hashable], Mapping[Any, Union[SupportsFloat, tuple[int, SupportsFloat]]], Layout]
AnyLayout = Union[LayoutInMemory, AnyPath]


class GivenLayout(NamedTuple):
    """The lists run side by side. Without starts, the facilities are packed from 0."""

    order: list[int]
    starts: list[float] | None
    rows: list[int] | None = None


def read_layout(given: LayoutInMemory, labels: Labels, name: str) -> GivenLayout:
    if isinstance(given, Layout):
        starts = list(given.starts) if given.has_positions else None
        return GivenLayout(_order_of(given, labels, name), starts, given.rows)
    if not isinstance(given, Mapping):
        return GivenLayout(labels.order(given, name), None)
    facilities = labels.order(list(given), name)
    if any(isinstance(place, (tuple, list)) for place in given.values()):
        places = [_row_and_start(place, f"{name}[{facility!r}]") for facility, place in given.items()]
        return GivenLayout(facilities, [start for _, start in places], [row for row, _ in places])
    placed = sorted(zip((real(start, f"{name}[{facility!r}]") for facility, start in given.items()), facilities))
    return GivenLayout([facility for _, facility in placed], [start for start, _ in placed])


def _row_and_start(place: Any, name: str) -> tuple[int, float]:
    if not isinstance(place, (tuple, list)) or len(place) != 2:
        raise ValueError(f"{name} must be a pair of a row and a start, such as (1, 4.5), and is {place!r}")
    return whole(place[0], f"the row of {name}", bits=32), real(place[1], f"the start of {name}")


def _order_of(layout: Layout, labels: Labels, name: str) -> list[int]:
    """An earlier layout goes by its labels, unless it has none that this instance knows."""
    texts = [str(label) for label in layout.labels]
    labels_are_indices = layout.labels == layout.order
    labels_are_known = labels.index_by_text.keys() == set(texts)
    if labels_are_indices and not labels_are_known:
        return labels.order(layout.order, name)
    return labels.order(texts, name)

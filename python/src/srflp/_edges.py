"""Flows that come as a list of edges: a networkx graph, a dict of flows, or a From/To frame."""

from __future__ import annotations

import itertools
import numbers
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ._numbers import is_a


class _DefaultName(str):
    """Equal to the name that it spells, but `is` tells it from the same name given by the caller."""


DEFAULT_WEIGHT = _DefaultName("weight")
_LENGTH_ATTRIBUTE = "length"


class Edges(NamedTuple):
    """The k-th flow goes from sources[k] to targets[k]. The ends are labels, and repeats add up."""

    facilities: list[Hashable]
    sources: Sequence[Hashable]
    targets: Sequence[Hashable]
    amounts: Sequence[Any]
    reading: str
    """How the form is read, unless the user says otherwise."""
    is_undirected: bool = False
    warnings: Sequence[str] = ()


def in_order_of_appearance(sources: Sequence[Hashable], targets: Sequence[Hashable]) -> list[Hashable]:
    return list(dict.fromkeys(itertools.chain.from_iterable(zip(sources, targets))))


def is_graph(value: object) -> bool:
    return is_a(value, "networkx", "Graph")


def is_dict(value: object) -> bool:
    """One kind of SciPy matrix is a dict too."""
    return isinstance(value, Mapping) and not hasattr(value, "tocoo")


def is_dict_of_flows(value: Any) -> bool:
    """As against a dict of lengths."""
    return is_dict(value) and bool(value) and (_is_nested(value) or all(map(_is_pair, value)))


def refuse_weight(weight: Hashable | None, form: str) -> None:
    """For flows that are plain numbers, and so have no attribute or column to choose."""
    if weight is not DEFAULT_WEIGHT:
        raise ValueError(
            f"weight={weight!r} chooses an attribute of edges or a column of a From/To frame, "
            f"and flows is {form}: leave weight out"
        )


def graph_edges(graph: Any, weight: Hashable | None) -> Edges:
    sources = []
    targets = []
    attributes = []
    for source, target, of_edge in graph.edges(data=True):
        sources.append(source)
        targets.append(target)
        attributes.append(of_edge)
    amounts, warnings = _weights(attributes, weight)
    reading = "directed" if graph.is_directed() else "pairs"
    return Edges(list(graph), sources, targets, amounts, reading, not graph.is_directed(), warnings)


def graph_lengths(graph: Any) -> dict[Hashable, Any] | None:
    """The nodes' lengths, unless none has one."""
    lengths = {node: length for node, length in graph.nodes(data=_LENGTH_ATTRIBUTE) if length is not None}
    return lengths or None


def dict_edges(flows: Mapping[Any, Any], weight: Hashable | None) -> Edges:
    if flows and _is_nested(flows):
        return _nested_edges(flows, weight)
    for key in flows:
        if not _is_pair(key):
            raise ValueError(
                f"a dict of flows is {{(a, b): flow}} or {{a: {{b: flow}}}}, and this one has the key {key!r}"
            )
    sources = [source for source, _ in flows]
    targets = [target for _, target in flows]
    amounts, warnings = _amounts(list(flows.values()), weight)
    return Edges(in_order_of_appearance(sources, targets), sources, targets, amounts, "directed", warnings=warnings)


def _nested_edges(rows: Mapping[Any, Any], weight: Hashable | None) -> Edges:
    """A dict of dicts is a chart without its zeros, so it is read as a matrix is."""
    sources = [source for source, row in rows.items() for _ in row]
    targets = [target for row in rows.values() for target in row]
    amounts, warnings = _amounts([cell for row in rows.values() for cell in row.values()], weight)
    facilities = list(dict.fromkeys(itertools.chain(rows, targets)))
    return Edges(facilities, sources, targets, amounts, "auto", warnings=warnings)


def _is_nested(flows: Mapping[Any, Any]) -> bool:
    """A dict of pairs may have dicts as values too, but those hold attributes, whose keys are no facilities."""
    has_rows = all(isinstance(row, Mapping) for row in flows.values())
    if not has_rows or not all(map(_is_pair, flows)):
        return has_rows
    return any(_is_pair(key) for row in flows.values() for key in row)


def _is_pair(key: object) -> bool:
    return isinstance(key, tuple) and len(key) == 2


def _amounts(cells: list[Any], weight: Hashable | None) -> tuple[list[Any], list[str]]:
    """A dict's cells are numbers, or dicts of attributes as networkx makes them."""
    if cells and all(isinstance(cell, Mapping) for cell in cells):
        return _weights(cells, weight)
    if cells:
        refuse_weight(weight, "a dict of numbers")
    return cells, []


def _weights(attributes: list[Mapping[Any, Any]], weight: Hashable | None) -> tuple[list[Any], list[str]]:
    """Each edge's flow, and the warnings. As in networkx, an edge without the attribute counts as 1."""
    if weight is None:
        return [1] * len(attributes), []
    amounts = [of_edge.get(weight, 1) for of_edge in attributes]
    lacking = sum(weight not in of_edge for of_edge in attributes)
    if lacking == 0:
        return amounts, []
    if lacking < len(attributes):
        return amounts, [f"{lacking} of the {len(attributes)} edges have no {weight!r}, and count as 1"]

    if any(isinstance(value, Mapping) for of_edge in attributes for value in of_edge.values()):
        raise ValueError("the edges hold dicts where attributes belong: pass a multigraph itself, or weight=None")
    if weight != DEFAULT_WEIGHT:
        raise ValueError(f"no edge has the attribute {weight!r}")
    other = _numeric_attribute(attributes)
    if other is None:
        return amounts, []
    return amounts, [
        f"no edge has a 'weight', so each counts as 1: pass weight={other!r} if that is the flow, or else weight=None"
    ]


def _numeric_attribute(attributes: list[Mapping[Any, Any]]) -> Any:
    names = (name for of_edge in attributes for name, value in of_edge.items() if isinstance(value, numbers.Number))
    return next(names, None)

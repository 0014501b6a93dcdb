"""Lines up lengths and flows, by label where they have labels."""

from __future__ import annotations

import math
import reprlib
from array import array
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from ._edges import Edges, dict_edges, graph_edges, graph_lengths, is_dict, is_dict_of_flows, is_graph, refuse_weight
from ._errors import LimitError
from ._frames import Axes, Chart, is_frame, square_matrix
from ._labels import Labels
from ._lengths import Lengths, are_indices, c_lengths, read_lengths, refuse_lacking
from ._matrix import Doubles, SparseMatrix, c_matrix
from ._move_frames import lists_moves, move_edges
from ._numbers import fits_a_double
from ._triples import ADVICE, has_shape_of_triples, may_be_triples


class Input(NamedTuple):
    """An instance as C arrays."""

    labels: Labels
    lengths: bytes
    flows: Doubles | SparseMatrix
    reading: str
    """How this form of flows is read, unless the user says otherwise."""
    warnings: Sequence[str]


def names_its_facilities(flows: Any) -> bool:
    """Whether these are flows that need no lengths beside them."""
    return is_graph(flows) or is_dict_of_flows(flows) or lists_moves(flows)


def read_input(lengths: Any, flows: Any, weight: Hashable | None) -> Input:
    if lengths is None and is_graph(flows):
        lengths = graph_lengths(flows)
    given = None if lengths is None else read_lengths(lengths)
    if is_graph(flows):
        return _from_edges(given, graph_edges(flows, weight), names_all=True)
    if is_dict(flows):
        return _from_edges(given, dict_edges(flows, weight))
    if lists_moves(flows, known_labels=(given and given.keys) or ()):
        return _from_edges(given, move_edges(flows, weight))
    if given is None:
        raise ValueError("lengths must be a list or an array, since a matrix of flows does not give them")
    refuse_weight(weight, "a matrix")
    return _from_matrix(given, flows)


def _from_matrix(lengths: Lengths, flows: Any) -> Input:
    """The facilities are in the order of the rows."""
    warnings: list[str] = []
    if is_frame(flows):
        chart = square_matrix(flows)
        if _go_by_position(lengths, chart):
            chart, warnings = _for_plain_lengths(chart, len(lengths.values))
            names, values = chart.labels, lengths.values
        else:
            names, values = _by_label(lengths, chart.labels)
        flows = chart.cells
    else:
        names, values = lengths.keys, lengths.values
        warnings += _check_keys_name_rows(lengths)
    if isinstance(flows, Iterator):
        flows = list(flows)

    labels = Labels(names or range(len(values)))
    packed_lengths = c_lengths(values, labels)
    try:
        matrix = c_matrix(flows, len(values))
    except ValueError as refusal:
        if isinstance(refusal, LimitError) or not has_shape_of_triples(flows):
            raise
        raise ValueError(f"{refusal}; {ADVICE}") from None
    if may_be_triples(flows):
        warnings.append(f"flows is read as a 3 x 3 matrix, whose diagonal is ignored; {ADVICE}")
    return Input(labels, packed_lengths, matrix, "auto", warnings)


def _check_keys_name_rows(lengths: Lengths) -> list[str]:
    """Beside a matrix without labels the keys name the rows in turn, whatever they are. Some may be meant otherwise."""
    if not lengths.is_shuffled:
        return []
    if not lengths.is_dict:
        # A series gets such an index from a sort, which the matrix may or may not have been through.
        raise ValueError(
            "the index of lengths is shuffled, and flows has no labels to match it to: "
            "pass lengths.sort_index() to go by index, or lengths.to_numpy() to go by position"
        )
    return [
        f"the keys of lengths, {reprlib.repr(lengths.keys)}, name the rows of flows in turn; "
        "if they are the numbers of the rows, pass dict(sorted(lengths.items()))"
    ]


def _go_by_position(lengths: Lengths, chart: Chart) -> bool:
    """Whether only the frame has labels. The index 0, 1, 2 of a series counts only if the frame has the same ones."""
    if chart.labels is None:
        return False
    if lengths.keys is None:
        return True
    is_plain_series = not lengths.is_dict and lengths.has_indices_as_keys and not lengths.is_shuffled
    return is_plain_series and set(map(str, lengths.keys)) != set(map(str, chart.labels))


def _by_label(lengths: Lengths, flow_labels: list[Hashable] | None) -> tuple[list[Hashable] | None, Sequence[Any]]:
    """The labels and the lengths of a frame's rows. A frame with no labels of its own has 0, 1, 2 and so on."""
    if flow_labels is None:
        return (None, lengths.by_index()) if lengths.has_indices_as_keys else (lengths.keys, lengths.values)
    return flow_labels, lengths.in_order_of(flow_labels)


def _for_plain_lengths(chart: Chart, count: int) -> tuple[Chart, list[str]]:
    """The chart in the order that a plain list of lengths has, and a warning if its two axes leave room for doubt."""
    labels = chart.labels or []
    listed = reprlib.repr(labels)
    if len(labels) != count:
        raise ValueError(
            f"there are {count} lengths, and the index and columns of flows name {len(labels)} facilities: {listed}"
        )
    if chart.axes is Axes.SAME:
        return chart, []
    if chart.axes is not Axes.REORDERED and (numbered := chart.by_number()):
        return numbered, []

    advice = "pass the lengths as a dict or a series, with the labels of flows"
    if chart.axes is Axes.UNORDERED:
        raise ValueError(
            "the rows and the columns of flows have different labels, so nothing tells which facility each of a "
            f"plain list of lengths belongs to: {advice}"
        )
    return chart, [f"the rows and the columns of flows differ, and the lengths go to {listed} in turn; {advice}"]


def _from_edges(lengths: Lengths | None, edges: Edges, names_all: bool = False) -> Input:
    """The facilities are in the order of the lengths. Unless the flows name all, the lengths may add more."""
    if lengths is None:
        if not edges.facilities:
            raise ValueError("flows is empty: an instance needs at least one facility")
        lengths = Lengths(edges.facilities, [1] * len(edges.facilities))
    if lengths.has_indices_as_keys or lengths.keys is None:
        # Facility 2 then has the index 2, so that a number never means two facilities.
        values = lengths.values if lengths.keys is None else lengths.by_index()
        labels = Labels(range(len(values)))
    else:
        values = lengths.values
        labels = Labels(lengths.keys)

    indices = _indices(edges.facilities, labels, is_plain_list=lengths.keys is None)
    if names_all and len(indices) < len(values):
        used = set(indices.values())
        refuse_lacking("node in the graph", [label for index, label in enumerate(labels.values) if index not in used])
    return Input(labels, c_lengths(values, labels), _cells(edges, indices), edges.reading, edges.warnings)


def _indices(facilities: list[Hashable], labels: Labels, is_plain_list: bool) -> dict[Hashable, int]:
    """Each facility's index. A label is matched by its value, and failing that by its text."""
    by_value = {label: index for index, label in enumerate(labels.values)}
    indices = {}
    lacking = []
    for facility in facilities:
        index = by_value.get(facility)
        if index is None:
            index = labels.index_by_text.get(str(facility))
        if index is None:
            lacking.append(facility)
        else:
            indices[facility] = index
    if lacking and is_plain_list and not are_indices(facilities):
        raise ValueError(
            f"a list of lengths goes with facilities numbered from 0, and flows has {lacking[0]!r}: "
            "pass the lengths as a dict"
        )
    refuse_lacking("length", lacking)
    return indices


def _cells(edges: Edges, indices: dict[Hashable, int]) -> SparseMatrix:
    rows = array("i", map(indices.__getitem__, edges.sources))
    columns = array("i", map(indices.__getitem__, edges.targets))
    if edges.is_undirected:
        # In one triangle, each edge counts once, and parallel edges add up.
        for edge, (row, column) in enumerate(zip(rows, columns)):
            if row > column:
                rows[edge] = column
                columns[edge] = row
    return SparseMatrix(len(rows), rows.tobytes(), columns.tobytes(), _c_amounts(edges))


def _c_amounts(edges: Edges) -> bytes:
    try:
        packed = array("d", edges.amounts)
        if all(map(math.isfinite, packed)):
            return packed.tobytes()
    except (TypeError, ValueError, OverflowError):
        pass  # The search below names the edge.
    place = next(place for place, amount in enumerate(edges.amounts) if not _is_finite(amount))
    raise ValueError(
        f"the flow from {edges.sources[place]!r} to {edges.targets[place]!r} must be a finite number, "
        f"and is {edges.amounts[place]!r:.60}"
    )


def _is_finite(amount: Any) -> bool:
    return fits_a_double(amount) and math.isfinite(amount)

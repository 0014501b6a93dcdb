"""Graphs, dicts of flows and From/To frames, and results as dicts and frames."""

import datetime
import json
import random

import networkx
import numpy
import pandas
import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES

pytestmark = pytest.mark.filterwarnings("error::srflp.InputWarning")

SIZES = dict(zip(NAMES, LENGTHS))
MOVES = [("Saw", "Lathe", 8), ("Mill", "Saw", 5), ("Lathe", "Mill", 2)]
SPLIT_MOVES = [("Saw", "Lathe", 3), ("Lathe", "Saw", 4), ("Saw", "Lathe", 1), ("Saw", "Saw", 9), *MOVES[1:]]
CHART = pandas.DataFrame(FLOWS, NAMES, NAMES)


def graph(kind, moves):
    made = kind()
    made.add_weighted_edges_from(moves)
    return made


def frame(*columns, moves=MOVES):
    return pandas.DataFrame(moves, columns=columns)


@pytest.mark.parametrize("flows, reading", [
    (graph(networkx.Graph, MOVES), "pairs"),
    (graph(networkx.DiGraph, MOVES), "directed"),
    (graph(networkx.MultiGraph, SPLIT_MOVES), "pairs"),
    (graph(networkx.MultiDiGraph, SPLIT_MOVES), "directed"),
    ({(a, b): flow for a, b, flow in MOVES}, "directed"),
    ({(a, b): {"weight": flow} for a, b, flow in MOVES}, "directed"),
    ({a: {b: flow} for a, b, flow in MOVES}, "directed"),
    (CHART.to_dict(), "pairs"),
    (networkx.to_dict_of_dicts(graph(networkx.Graph, MOVES)), "pairs"),
    (frame("From", "To", "Flow"), "directed"),
    (frame("from", "to", "Trips", moves=SPLIT_MOVES).assign(Metres=7), "directed"),
    (networkx.to_pandas_edgelist(graph(networkx.Graph, MOVES)), "directed"),
])
def test_every_form_has_the_same_optimum(flows, reading):
    result = srflp.solve(SIZES, flows, constraints=[Constraint.first("Lathe")])
    assert (result.cost, result.labels, result.order) == (66.5, ["Lathe", "Saw", "Mill"], [1, 0, 2])
    assert result.reading == reading
    assert srflp.evaluate(flows, NAMES).cost == srflp.evaluate(flows=flows, order=NAMES).cost == 8 + 2 * 5 + 2


def test_equal_flows_both_ways_add_up_in_a_list_unless_read_as_pairs():
    both_ways = {("a", "b"): 3, ("b", "a"): 3}
    assert srflp.solve(both_ways).cost == srflp.solve(networkx.DiGraph([*both_ways])).cost * 3 == 6
    assert srflp.solve(both_ways, reading="pairs").cost == 3


def test_nodes_give_labels_and_lengths_and_may_be_isolated():
    shop = graph(networkx.Graph, MOVES)
    shop.add_node(("Store", 1))
    networkx.set_node_attributes(shop, {**SIZES, ("Store", 1): 10}, "length")
    result = srflp.solve(shop, constraints=[Constraint.first(("Store", 1)), Constraint.last("Mill")])
    assert (result.cost, result.labels) == (66.5, [("Store", 1), "Lathe", "Saw", "Mill"])
    assert len(srflp.solve({**SIZES, "Store": 10}, frame("From", "To", "Flow")).order) == 4


def test_facilities_numbered_from_0_keep_their_numbers():
    moves = [(2, 0, 5), (0, 1, 8), (1, 2, 2)]
    for flows in graph(networkx.Graph, moves), frame("From", "To", "Flow", moves=moves).astype({"To": float}):
        for lengths in LENGTHS, {2: 5, 0: 4, 1: 3}:
            result = srflp.solve(lengths, flows, constraints=[Constraint.first(2)])
            assert (result.cost, result.labels, result.order) == (66.5, [2, 0, 1], [2, 0, 1])


def test_weight_names_the_attribute_or_the_column():
    shop = networkx.Graph([(a, b, {"pallets": flow}) for a, b, flow in MOVES])
    for flows in shop, frame("From", "To", "pallets"):
        assert srflp.solve(SIZES, flows, weight="pallets").cost == 66.5
        assert srflp.evaluate(flows, NAMES, weight=None).cost == 4
    with pytest.warns(srflp.InputWarning, match="weight='pallets'"):
        srflp.solve(shop)
    shop.add_edge("Saw", "Oven")
    with pytest.warns(srflp.InputWarning, match="1 of the 4 edges have no 'pallets'"):
        srflp.solve(shop, weight="pallets")


def test_a_chart_may_have_facilities_called_source_and_target():
    names = ["Source", "Target", "Mill"]
    for chart in pandas.DataFrame(FLOWS, names, names), pandas.DataFrame(FLOWS, columns=names):
        assert srflp.solve(LENGTHS, chart).cost == 66.5


def test_a_large_graph_needs_no_matrix():
    count = 30_000
    path = networkx.path_graph(count)
    order = random.Random(1).sample(range(count), count)
    slots = {facility: slot for slot, facility in enumerate(order)}
    assert srflp.evaluate(path, order).cost == sum(abs(slots[a] - slots[b]) for a, b in path.edges)


@pytest.mark.parametrize("lengths, flows, words", [
    ({"Saw": 4, "Mill": 5}, graph(networkx.Graph, MOVES), "no length for 'Lathe'"),
    ({**SIZES, "Oven": 1}, graph(networkx.Graph, MOVES), "no node in the graph for 'Oven'"),
    (LENGTHS, graph(networkx.Graph, MOVES), "pass the lengths as a dict"),
    (LENGTHS, {(1, 2): 1, (2, 3): 1}, "numbered from 0, and flows has 3"),
    (None, networkx.Graph(), "empty"),
    (None, FLOWS, "a matrix of flows does not give them"),
    (None, {("Saw", "Mill"): "8"}, "from 'Saw' to 'Mill' must be a finite number"),
    (SIZES, {"Saw": 8}, "has the key 'Saw'"),
    (None, networkx.to_dict_of_dicts(graph(networkx.MultiGraph, MOVES)), "pass a multigraph itself"),
    (SIZES, frame("From", "To", "Flow").replace(2, numpy.nan), "from 'Lathe' to 'Mill' must be a finite"),
    (SIZES, frame("From", "To", "Flow").replace("Mill", numpy.nan), "'From' of flows is blank in the row 1"),
    (SIZES, frame("From", "To", "Metres"), r"\['Metres'\] holds the flows"),
    (SIZES, MOVES, "if these are triples"),
    ([1, 1, 1, 1], [(0, 1, 8), (1, 2, 5)], "if these are triples"),
])
def test_bad_input(lengths, flows, words):
    with pytest.raises(ValueError, match=words):
        srflp.solve(lengths, flows)


@pytest.mark.parametrize("form", [list, tuple, iter, numpy.array, pandas.DataFrame])
@pytest.mark.parametrize("triples", [[(0, 1, 8), (0, 2, 5), (1, 2, 2)], [(10, 20, 8), (30, 10, 0.5), (20, 30, 2)]])
def test_three_triples_stay_a_matrix_but_with_a_warning(form, triples):
    with pytest.warns(srflp.InputWarning, match="read as a 3 x 3 matrix.*triples"):
        layout = srflp.evaluate(LENGTHS, form(triples), range(3))
    matrix = numpy.array(triples) * (1 - numpy.eye(3))
    assert layout.cost == srflp.evaluate(LENGTHS, matrix, range(3)).cost
    assert "triples" in layout.notes[0]


def test_triples_whose_diagonal_is_empty_warn_too():
    with pytest.warns(srflp.InputWarning, match="triples"):
        srflp.solve(LENGTHS, [(0, 1, 8), (2, 0, 5), (1, 2, 0)])


@pytest.mark.parametrize("matrix", [FLOWS, [[0, 1, 2], [1, 0, 1], [2, 1, 0]], numpy.ones((3, 3)), [*map(tuple, FLOWS)]])
def test_an_ordinary_matrix_of_three_gives_no_warning(matrix):
    assert srflp.solve(LENGTHS, matrix).notes == []


@pytest.mark.parametrize("keys", [[2, 0, 1], [2.0, 0.0, 1.0], list(numpy.array([2, 0, 1]))])
def test_whole_number_keys_name_the_rows_in_turn(keys):
    with pytest.warns(srflp.InputWarning, match="name the rows of flows in turn"):
        result = srflp.solve(dict(zip(keys, LENGTHS)), FLOWS)
    assert result.cost == 66.5
    assert result.labels[1] == 2
    assert srflp.solve(dict(zip([30, 10, 20], LENGTHS)), FLOWS).labels[1] == 30


def test_whole_number_keys_are_matched_to_a_frames_index():
    assert srflp.evaluate({2: 5, 0: 4, 1: 3}, pandas.DataFrame(FLOWS), range(3)).cost == 73.5


def test_a_result_as_a_dict_and_as_a_frame():
    labels = [numpy.int64(7), ("Hall", 2), datetime.date(2020, 1, 2)]
    result = srflp.solve(dict(zip(labels, LENGTHS)), FLOWS, constraints=[Constraint.first(1)])
    record = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert record == result.to_dict()
    assert record["labels"] == [["Hall", 2], 7, "2020-01-02"]
    assert (record["cost"], record["exact_lower_bound"], record["status"]) == (66.5, "66.5", "optimal")

    table = srflp.evaluate(SIZES, FLOWS, [1, 0, 2]).to_frame()
    assert table.loc[1].to_dict() == {"label": "Saw", "index": 0, "start": 3, "center": 5}
    assert list(table["label"]) == ["Lathe", "Saw", "Mill"]


def test_a_frame_with_two_columns_of_amounts_needs_to_be_told_which():
    moves = frame("From", "To", "Trips").assign(weight=100)
    with pytest.raises(ValueError, match=r"which of the columns \['Trips', 'weight'\]"):
        srflp.solve(SIZES, moves)
    assert srflp.solve(SIZES, moves, weight="Trips").cost == 66.5
    assert srflp.evaluate(moves, NAMES, weight="weight").cost == 400


@pytest.mark.parametrize("weight", [None, "typo"])
@pytest.mark.parametrize("flows", [FLOWS, CHART, {("Saw", "Mill"): 5}, {"Saw": {"Mill": 5}}])
def test_plain_numbers_refuse_a_weight(flows, weight):
    with pytest.raises(ValueError, match="leave weight out"):
        srflp.solve(SIZES, flows, weight=weight)


def test_a_graph_too_large_for_a_matrix_is_solved():
    nodes = random.Random(1).sample(range(20_001), 20_001)
    path = networkx.empty_graph(len(nodes))
    networkx.add_path(path, nodes)
    result = srflp.solve(path, iterations=1)
    slot = {node: place for place, node in enumerate(result.labels)}
    assert (result.method, len(slot)) == ("multilevel", len(nodes))
    assert result.cost == sum(abs(slot[a] - slot[b]) for a, b in path.edges)
    assert result.cost < 2 * len(nodes)

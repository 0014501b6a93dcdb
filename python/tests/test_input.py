"""Every form of lengths, flows and labels, and what is refused."""

import io
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import srflp
from scipy import sparse
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES, dense, directed_cost

NAN = float("nan")
CHART = pandas.DataFrame(FLOWS, NAMES, NAMES)
SIZES = pandas.Series(LENGTHS, NAMES)


@pytest.mark.parametrize("form", [
    tuple,
    iter,
    numpy.array,
    numpy.asfortranarray,
    numpy.ma.array,
    pandas.DataFrame,
    sparse.csr_matrix,
    sparse.csc_array,
    sparse.lil_matrix,
    lambda rows: sparse.dok_matrix(numpy.array(rows)),
    lambda rows: sparse.csr_matrix(rows).todense(),
    lambda rows: numpy.array(rows, ">f4"),
    lambda rows: numpy.array(rows, object),
    lambda rows: numpy.array(rows).repeat(2, axis=1)[:, ::2],
    lambda rows: [numpy.array(row) for row in rows],
    lambda rows: [[Decimal(flow) if flow % 2 else Fraction(flow) for flow in row] for row in rows],
    lambda rows: pandas.DataFrame(rows, dtype="Int64"),
])
def test_every_form_of_matrix_reads_the_same(form):
    lengths, flows = dense(7)
    order = [3, 1, 6, 0, 2, 5, 4]
    layout = srflp.evaluate(numpy.array(lengths), form(flows), numpy.array(order))
    assert layout.cost == directed_cost(lengths, flows, order)
    assert layout.labels == order
    assert srflp.evaluate(LENGTHS, form(FLOWS), range(3)).cost == 73.5
    assert srflp.evaluate(LENGTHS, form(FLOWS), range(3), reading="directed").cost == 147


@pytest.mark.parametrize("lengths, flows", [
    (LENGTHS, CHART),
    (pandas.Series(LENGTHS), CHART),
    (SIZES[::-1], CHART[NAMES[::-1]]),
    (SIZES[::-1].to_dict(), CHART),
    (SIZES.to_frame("length"), CHART),
    (SIZES, FLOWS),
    (LENGTHS, pandas.DataFrame(FLOWS, columns=NAMES)),
    (SIZES, pandas.DataFrame([[8, 5], [0, 2]], NAMES[:2], NAMES[1:])),
])
def test_labels_are_matched_and_kept(lengths, flows):
    result = srflp.solve(lengths, flows, constraints=[Constraint.first("Lathe")])
    assert (result.cost, result.labels, result.order) == (66.5, ["Lathe", "Saw", "Mill"], [1, 0, 2])
    for order in result, result.order, result.labels:
        assert srflp.evaluate(lengths, flows, order).cost == 66.5


def test_a_sorted_series_still_means_the_same_rows():
    for flows in pandas.DataFrame(FLOWS), pandas.DataFrame(FLOWS)[[2, 0, 1]]:
        assert srflp.evaluate(pandas.Series(LENGTHS).sort_values(), flows, [0, 1, 2]).cost == 73.5


def pivot(*moves):
    frame = pandas.DataFrame(moves, columns=["From", "To", "Flow"])
    return frame.pivot_table(index="From", columns="To", values="Flow", aggfunc="sum", fill_value=0)


@pytest.mark.parametrize("plain", [list, numpy.array, pandas.Series, pandas.DataFrame])
@pytest.mark.parametrize("table", [
    pivot(("Saw", "Lathe", 8), ("Saw", "Mill", 5), ("Mill", "Lathe", 2)),
    pivot(("Saw", "Lathe", 8), ("Mill", "Lathe", 2)),
    pivot(("Mill", "Lathe", 8), ("Mill", "Saw", 2), ("Saw", "Mill", 1)),
    pivot((1, 2, 8), (3, 2, 2)),
])
def test_plain_lengths_are_refused_where_the_axes_give_no_order(plain, table):
    with pytest.raises(ValueError, match="as a dict or a series"):
        srflp.solve(plain(LENGTHS), table)


@pytest.mark.parametrize("table", [CHART[NAMES[::-1]], pandas.DataFrame([[8, 5], [0, 2]], NAMES[:2], NAMES[1:])])
def test_plain_lengths_go_to_the_rows_with_a_warning_where_the_columns_differ(table):
    with pytest.warns(srflp.InputWarning, match=r"go to \['Saw', 'Lathe', 'Mill'\] in turn"):
        assert srflp.evaluate(LENGTHS, table, NAMES).cost == 73.5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("label", [int, str])
def test_plain_lengths_go_by_number_beside_a_pivot_of_numbered_facilities(label):
    table = pivot((label(0), label(1), 8), (label(0), label(2), 5), (label(2), label(1), 2))
    layout = srflp.evaluate(LENGTHS, table, [0, 1, 2])
    assert (layout.cost, layout.labels) == (73.5, [label(0), label(1), label(2)])


@pytest.mark.filterwarnings("ignore:the rows and the columns")
def test_numbers_as_labels():
    chart = pandas.read_csv(io.StringIO(",3,2,1\n1,5,8,0\n2,2,0,8\n3,0,2,5\n"), index_col=0)
    result = srflp.solve(LENGTHS, chart, constraints=[Constraint.first("2")])
    assert result.labels == [2, 1, 3]
    assert srflp.evaluate(LENGTHS, chart, result.labels) == srflp.evaluate(LENGTHS, chart, result.order)
    with pytest.raises(ValueError, match="label and another's index"):
        srflp.solve(LENGTHS, chart, constraints=[Constraint.first(2)])


def test_an_order_that_reads_two_ways_is_refused():
    chart = pandas.DataFrame(FLOWS, [1, 2, 0], [1, 2, 0])
    result = srflp.solve(LENGTHS, chart)
    assert srflp.evaluate(LENGTHS, chart, result).cost == result.cost
    with pytest.raises(ValueError, match="label and another's index"):
        srflp.evaluate(LENGTHS, chart, result.order)


@pytest.mark.parametrize("lengths, flows, words", [
    ([], [], "empty"),
    (4, FLOWS, "lengths must be a list"),
    ({4, 3, 5}, FLOWS, "not set"),
    ([4, NAN, 5], FLOWS, "facility 1 is nan"),
    ([4, 0, 5], FLOWS, "positive"),
    ([4, "3", 5], FLOWS, r"lengths\[1\]"),
    (LENGTHS, None, "flows must be a list"),
    (LENGTHS, FLOWS[:2], "3 rows"),
    (LENGTHS, [[0, 8, 5], [8, 0], [5, 2, 0, 1]], r"flows\[1\] must have 3"),
    (LENGTHS, [0, 8, 5], r"flows\[0\] must be a list"),
    ([1, 1], [[0, NAN], [1, 0]], "row 0, column 1"),
    ([1, 1], [[0, None], [1, 0]], r"flows\[0\]\[1\]"),
    ([1, 1], [[0, 10**400], [1, 0]], "finite"),
    ([1, 1], [[0, float("inf")], [1, 0]], "finite"),
    ([1, 1], [[0, 2**53 + 1], [1, 0]], "too large"),
    ([1, 1], numpy.array([[0, 1j], [1, 0]]), "finite"),
    ([1, 1], numpy.ma.masked_equal([[0, 7], [1, 0]], 7), r"flows\[0\]\[1\]"),
    ([1, 1], sparse.csr_matrix([[0, NAN], [1, 0]]), "NaN"),
    (LENGTHS, numpy.zeros((3, 4)), "shape"),
    (LENGTHS, CHART.replace(2, NAN), "from 'Lathe' to 'Mill' is NaN"),
    (LENGTHS, pandas.DataFrame(FLOWS, list("aab"), list("abc")), "'a' is in the index of flows twice"),
    (pandas.Series(LENGTHS).sort_values(), FLOWS, "shuffled"),
    (SIZES[:2], CHART, "no length for 'Mill'"),
    ({**SIZES, "Oven": 1}, CHART, "'Oven'"),
    ([1] * 10_001, [[0] * 10_001] * 10_001, "10,000 for a full matrix"),
])
def test_bad_input(lengths, flows, words):
    with pytest.raises(ValueError, match=words):
        srflp.solve(lengths, flows)


@pytest.mark.parametrize("option, error, words", [
    ({"method": "best"}, ValueError, "'memetic'"),
    ({"reading": "both"}, ValueError, "'pairs'"),
    ({"seed": 2**64}, ValueError, "seed"),
    ({"seed": 1.5}, TypeError, "seed"),
    ({"threads": 2**32 + 1}, ValueError, "threads"),
    ({"iterations": 0}, ValueError, "iterations"),
    ({"time_limit": NAN}, ValueError, "time_limit"),
    ({"gap": -0.1}, ValueError, "gap"),
    ({"gap": NAN}, ValueError, "gap"),
    ({"gap": "0.1%"}, TypeError, "0.001 for 0.1 %"),
    ({"clearance": -1}, ValueError, "clearance"),
    ({"start": [0, 1]}, ValueError, "all 3"),
    ({"start": [0, 1, 2**32 + 2]}, ValueError, "from 0 to 2"),
    ({"start": [0, 1, 1]}, ValueError, "Lathe twice"),
    ({"constraints": [Constraint.first("Lathes")]}, ValueError, "nearest label is 'Lathe'"),
    ({"constraints": [Constraint.at("Saw", 3)]}, ValueError, "range"),
    ({"constraints": ["Saw first"]}, TypeError, "Constraint.first"),
])
def test_bad_options(option, error, words):
    with pytest.raises(error, match=words):
        srflp.solve(SIZES, CHART, **option)


def test_a_nearly_symmetric_matrix_warns():
    with pytest.warns(srflp.InputWarning, match=r"\(Lathe, Mill\)"):
        srflp.solve(SIZES, [[0, 8, 5], [8, 0, 2], [5, 3, 0]])


@pytest.mark.filterwarnings("error")
def test_rounding_is_noted():
    flows = numpy.random.default_rng(1).random((3, 3))
    layout = srflp.evaluate([1 / 3] * 3, flows, range(3))
    assert layout.cost == pytest.approx(directed_cost([1 / 3] * 3, flows, range(3)))
    assert "rounded" in layout.notes[0]


def test_a_sparse_matrix_may_be_larger_than_a_full_one():
    count = 30_000
    path = sparse.eye(count, k=1)
    assert srflp.evaluate([1] * count, path, range(count)).cost == count - 1
    with pytest.raises(srflp.LimitError, match="the method exact is limited to 10,000 facilities"):
        srflp.solve([1] * count, path, method="exact")

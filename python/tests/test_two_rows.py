"""Two rows along an aisle. Saw, Lathe and Mill are 4, 3 and 5 long."""

import pickle

import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES

SIZES = dict(zip(NAMES, LENGTHS))
TWO = Constraint.two_rows()
TODAY = {"Mill": (1, 10), "Saw": (1, 0), "Lathe": (2, 0.5)}


def test_a_dict_of_rows_and_starts_is_costed_as_it_stands():
    layout = srflp.evaluate(SIZES, FLOWS, TODAY, constraints=TWO)
    assert (layout.labels, layout.rows, layout.starts) == (NAMES, [1, 2, 1], [0, 0.5, 10])
    assert layout.cost == 5 * 10.5 + 2 * 10.5
    assert layout.to_dict()["rows"] == list(layout.to_frame()["row"]) == [1, 2, 1]
    assert srflp.evaluate(SIZES, FLOWS, NAMES).rows is None


def test_a_result_keeps_its_rows_in_a_pickle_and_in_a_file(tmp_path):
    rules = [TWO, Constraint.no_gaps()]
    result = srflp.solve(SIZES, FLOWS, constraints=rules)
    assert (result.cost, result.status) == (8 * 0.5 + 5 * 3.5 + 2 * 4, "optimal")
    result.save(tmp_path / "plan.csv")
    for given in pickle.loads(pickle.dumps(result)), tmp_path / "plan.csv":
        again = srflp.evaluate(SIZES, FLOWS, given, constraints=rules)
        assert (again.cost, again.order, again.rows) == (result.cost, result.order, result.rows)
        with pytest.raises(ValueError, match="has two rows"):
            srflp.evaluate(SIZES, FLOWS, given)


@pytest.mark.parametrize("rule, words", [
    (Constraint.no_gaps(), "no gaps"),
    (Constraint.in_row("Saw", 2), "Saw in row 2"),
    (Constraint.same_row("Saw", "Lathe"), "same row Saw, Lathe"),
    (Constraint.different_rows("Saw", "Mill"), "different rows Saw, Mill"),
    (Constraint.keep_free_in_row(1, 2, 2), "keep 1 to 2 free in row 2"),
])
def test_each_broken_rule_is_named(rule, words):
    with pytest.raises(srflp.InfeasibleError, match=words):
        srflp.evaluate(SIZES, FLOWS, TODAY, constraints=[TWO, rule])


def test_a_run_starts_from_rows_and_proves_a_bound(tmp_path):
    result = srflp.solve(SIZES, FLOWS, constraints=TWO, start=TODAY, move_worth=1, certificate=True)
    assert result.move_worth[0].layout.rows == [1, 2, 1]
    result.save_certificate(tmp_path / "proof.json")
    assert 0 <= srflp.verify(SIZES, FLOWS, tmp_path / "proof.json", constraints=TWO) <= result.cost == 28


def test_a_layout_without_rows_needs_starts():
    with pytest.warns(srflp.InputWarning, match="in row 1"):
        assert srflp.evaluate(SIZES, FLOWS, {"Saw": 0, "Lathe": 4, "Mill": 7}, constraints=TWO).rows == [1, 1, 1]
    with pytest.raises(ValueError, match="in which of the two rows"):
        srflp.evaluate(SIZES, FLOWS, NAMES, constraints=TWO)
    with pytest.raises(ValueError, match="a pair of a row and a start"):
        srflp.evaluate(SIZES, FLOWS, {**TODAY, "Saw": 0}, constraints=TWO)

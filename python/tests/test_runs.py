"""Certificates, traces and the worth of moves."""

import pickle
from decimal import Decimal

import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, dense


def test_a_saved_certificate_proves_the_cost(tmp_path):
    lengths, flows = dense(9)
    result = srflp.solve(lengths, flows, method="exact", certificate=True)
    result.save_certificate(tmp_path / "proof.json")
    assert srflp.verify(lengths, flows, tmp_path / "proof.json") == result.exact_cost
    with pytest.raises(ValueError, match="proof.json"):
        srflp.verify(LENGTHS, FLOWS, tmp_path / "proof.json")


def test_flows_that_name_their_facilities_are_verified_alone(tmp_path):
    moves = {("Saw", "Mill"): 2, ("Mill", "Oven"): 0.5}
    srflp.solve(moves, certificate=True).save_certificate(tmp_path / "proof.json")
    assert srflp.verify(moves, tmp_path / "proof.json") == Decimal("2.5")


def test_a_certificate_must_be_asked_for_and_not_by_a_path(tmp_path):
    with pytest.raises(ValueError, match="no certificate"):
        srflp.solve(LENGTHS, FLOWS).save_certificate(tmp_path / "proof.json")
    with pytest.raises(TypeError, match="save_certificate"):
        srflp.solve(LENGTHS, FLOWS, certificate="proof.json")


def test_the_trace_runs_from_the_start_to_the_proof():
    result = srflp.solve(LENGTHS, FLOWS, start=[0, 2, 1])
    first, *_, last = result.trace
    assert (first.cost, first.lower_bound, last.cost, last.lower_bound) == (98.5, None, 66.5, 66.5)
    assert pickle.loads(pickle.dumps(result)).trace == result.trace


def test_each_number_of_moves_has_a_plan_or_a_reason():
    rules = [Constraint.hall(15), Constraint.keep_free(0, 1)]
    today = {0: 0, 1: 6, 2: 10}
    result = srflp.solve(LENGTHS, FLOWS, constraints=rules, start=today, move_worth=9)
    assert [plan.status for plan in result.move_worth] == ["infeasible", "optimal", "optimal", "optimal"]
    one_move = pickle.loads(pickle.dumps(result)).move_worth[1]
    assert (one_move.moves, one_move.layout.starts) == (1, [2, 6, 10])
    assert srflp.evaluate(LENGTHS, FLOWS, one_move.layout, constraints=rules).cost == one_move.layout.cost == 80.5
    assert srflp.solve(LENGTHS, FLOWS).move_worth == []

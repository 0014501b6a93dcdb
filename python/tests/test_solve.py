"""Solving and evaluating: methods, limits, constraints and bounds."""

import doctest
import itertools
from decimal import Decimal

import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES, dense, directed_cost


@pytest.mark.parametrize("method", ["auto", "els", "memetic", "exact"])
def test_finds_the_optimum(method):
    lengths, flows = dense(6)
    best = min(directed_cost(lengths, flows, order) for order in itertools.permutations(range(6)))
    result = srflp.solve(lengths, flows, method=method)
    assert result.cost == best == directed_cost(lengths, flows, result.order)
    assert (result.reading, result.stop) == ("directed", "completed")
    assert result.status == "optimal" or method in ("els", "memetic")


def test_the_seed_fixes_the_layout():
    first, again, *others = (
        srflp.solve(*dense(60), method="els", pool="fi2", starts=2, seed=seed, threads=threads)
        for seed, threads in [(5, 1), (5, 2), (6, 1), (7, 1)]
    )
    assert first == again
    assert any(other.order != first.order for other in others)


@pytest.mark.parametrize("option, stop", [
    ({"time_limit": 0.02}, "time-limit"),
    ({"iterations": 3}, "iterations"),
    ({"target": Decimal(10**9)}, "target"),
    ({"time_limit": 500, "progress": lambda progress: progress.cost > 0}, "interrupted"),
])
def test_stops(option, stop):
    result = srflp.solve(*dense(60), method="memetic", **option)
    assert (result.stop, result.status, result.method) == (stop, "feasible", "memetic")
    assert (result.lower_bound, result.exact_lower_bound, result.gap) == (None, None, None)


@pytest.mark.parametrize("gap", [None, 0, Decimal("0.01")])
def test_an_optimum_is_its_own_bound(gap):
    result = srflp.solve([0.1, 0.2], [[0, 0.3], [0, 0]], gap=gap)
    assert (result.status, result.gap) == ("optimal", 0)
    assert (result.lower_bound, result.exact_lower_bound) == (0.045, Decimal("0.045"))


def test_a_run_stops_at_its_gap_and_its_progress_shows_the_bound():
    seen = []
    result = srflp.solve(*dense(50), method="memetic", gap=0.05, progress=seen.append)
    assert (result.stop, result.status) == ("gap", "feasible")
    assert 0 < result.gap <= 0.05
    assert result.gap == pytest.approx((result.cost - result.lower_bound) / result.cost)
    assert result.lower_bound == float(result.exact_lower_bound)

    bounded = [progress for progress in seen if progress.lower_bound is not None]
    bounds = [progress.lower_bound for progress in bounded]
    assert bounds == sorted(bounds)
    assert bounds[-1] <= result.lower_bound
    assert bounded[-1].gap == pytest.approx((bounded[-1].cost - bounds[-1]) / bounded[-1].cost)


def test_a_start_is_never_made_worse():
    good = srflp.solve(*dense(60), method="memetic", iterations=50)
    for start in good, good.order:
        assert srflp.solve(*dense(60), method="els", pool="fi2", starts=1, start=start).cost <= good.cost


def test_progress_ends_at_the_result():
    seen = []
    result = srflp.solve(*dense(60), method="memetic", iterations=20, progress=seen.append)
    costs = [progress.cost for progress in seen if progress.improved]
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == result.cost
    assert all(progress.lower_bound is None and progress.gap is None for progress in seen)


def test_an_exception_from_progress_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        srflp.solve(*dense(60), method="memetic", time_limit=500, progress=lambda progress: 1 / 0)


@pytest.mark.parametrize("rules, order", [
    ([Constraint.first("Saw"), Constraint.last(1)], [0, 2, 1]),
    ([Constraint.at("Mill", 1), Constraint.before(1, "Saw")], [1, 2, 0]),
    ([Constraint.directly_before("Lathe", 0), Constraint.next_to("Lathe", "Mill")], [2, 1, 0]),
])
def test_constraints_by_label_and_index(rules, order):
    assert srflp.solve(dict(zip(NAMES, LENGTHS)), FLOWS, constraints=rules).order == order


def test_broken_constraints():
    lengths = dict(zip(NAMES, LENGTHS))
    with pytest.raises(srflp.InfeasibleError, match="Mill first"):
        srflp.solve(lengths, FLOWS, constraints=[Constraint.first("Saw"), Constraint.first("Mill")])
    with pytest.raises(srflp.InfeasibleError, match="Mill before Saw"):
        srflp.evaluate(lengths, FLOWS, NAMES, constraints=[Constraint.before("Mill", "Saw")])


def test_a_proof_keeps_to_the_memory_limit():
    with pytest.raises(srflp.LimitError):
        srflp.solve(*dense(28), method="exact", memory_limit=1000)


def test_evaluate_is_exact():
    layout = srflp.evaluate([0.1, 0.2], [[0, 0.3], [0, 0]], [1, 0], clearance=0.1)
    assert (layout.cost, layout.exact_cost) == (0.075, Decimal("0.075"))
    assert (layout.starts, layout.centers) == ([0, 0.3], [0.1, 0.35])


def test_the_docstring():
    assert doctest.testmod(srflp) == (0, 2)

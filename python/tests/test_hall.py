"""Rules in metres, and layouts with gaps. Saw, Lathe and Mill are 4, 3 and 5 long."""

import csv
import json
import math
import pickle
from decimal import Decimal
from pathlib import Path

import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES

SIZES = dict(zip(NAMES, LENGTHS))
TODAY = {"Mill": 10, "Saw": 0, "Lathe": Decimal(6)}
HALLS = Path(__file__).parents[2] / "tests" / "halls"


def test_a_dict_of_starts_is_costed_as_it_stands():
    layout = srflp.evaluate(SIZES, FLOWS, TODAY)
    assert layout.cost == 8 * 5.5 + 5 * 10.5 + 2 * 5
    assert (layout.labels, layout.starts, layout.centers) == (NAMES, [0, 6, 10], [2, 7.5, 12.5])
    assert layout.svg() != srflp.evaluate(SIZES, FLOWS, NAMES).svg()
    with pytest.raises(srflp.InfeasibleError, match="Saw and Lathe overlap by 1"):
        srflp.evaluate(SIZES, FLOWS, {**TODAY, "Lathe": 3})


@pytest.mark.parametrize(
    "rule, words",
    [
        (Constraint.hall(14), "hall 14"),
        (Constraint.keep_free(7, 8), "keep 7 to 8 free"),
        (Constraint.starts_at("Lathe", 0.1 + 0.2), "Lathe starts at 0.3:"),
        (Constraint.stays("Mill"), "Mill stays"),
        (Constraint.between("Lathe", 7, 12), "Lathe between 7 and 12"),
        (Constraint.at_least_apart("Saw", "Lathe", 3), "Saw at least 3 from Lathe"),
        (Constraint.at_most_apart("Saw", 1, 1), "Saw at most 1 from Lathe"),
        (Constraint.together("Saw", "Mill"), "together Saw, Mill"),
        (Constraint.move_at_most(0), "move at most 0"),
        (Constraint.last("Saw"), "Saw last"),
    ],
)
def test_each_kind_of_rule_is_checked(rule, words):
    assert eval(repr(rule)) == pickle.loads(pickle.dumps(rule)) == rule
    with pytest.raises(srflp.InfeasibleError, match=words):
        srflp.evaluate(SIZES, FLOWS, {**TODAY, "Mill": 11}, constraints=[rule], start=TODAY)


def test_a_result_with_gaps_can_be_pickled_and_given_back():
    rules = [Constraint.hall(15), Constraint.stays("Mill"), Constraint.move_at_most(1)]
    result = srflp.solve(SIZES, FLOWS, constraints=rules, start=TODAY)
    assert (result.cost, result.status, result.starts) == (8 * 3.5 + 5 * 8.5 + 2 * 5, "optimal", [2, 6, 10])
    copy = pickle.loads(pickle.dumps(result))
    assert srflp.evaluate(SIZES, FLOWS, copy, constraints=rules, start=TODAY).cost == result.cost


def test_a_result_without_rules_in_metres_gives_its_order_alone():
    result = srflp.solve(SIZES, FLOWS)
    assert not result.has_positions
    assert srflp.evaluate(SIZES, FLOWS, result, clearance=1).cost == result.cost + 8 + 5 + 2 * 2


def test_reaches_the_optimum_of_a_hall():
    plant = json.loads((HALLS / "hall9.json").read_text())
    lengths = {facility["name"]: facility["length"] for facility in plant["facilities"]}
    index = {name: place for place, name in enumerate(lengths)}
    flows = [[0] * len(lengths) for _ in lengths]
    for move in plant["flows"]:
        flows[index[move["from"]]][index[move["to"]]] += move["flow"]
    rows = csv.DictReader((HALLS / "hall9-today.csv").read_text().splitlines())
    today = {row["Machine"]: float(row["Start (m)"]) for row in rows}
    rules = [Constraint.hall(74), Constraint.move_at_most(4), Constraint.together("Oven", "Laser", "Furnace", "Paint")]
    assert srflp.solve(lengths, flows, reading="directed", constraints=rules, start=today).cost == 53701.5


@pytest.mark.parametrize(
    "rule, error, words",
    [
        (Constraint.hall(11), srflp.InfeasibleError, "12"),
        (Constraint.hall("60"), TypeError, "must be a number"),
        (Constraint.hall(math.inf), ValueError, "finite"),
        (Constraint.stays("Saw"), ValueError, "needs a start"),
        (Constraint.together("Saw", "Mil"), ValueError, "nearest label is 'Mill'"),
        (Constraint.move_at_most(1.5), TypeError, "must be an int"),
    ],
)
def test_a_wrong_rule_is_refused(rule, error, words):
    with pytest.raises(error, match=words):
        srflp.solve(SIZES, FLOWS, constraints=[rule])

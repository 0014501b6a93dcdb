"""The command line, .NET, C and Python give one layout for one seed and iteration count."""

import itertools
import json
import random
from decimal import Decimal

import pytest
import srflp

from manual import ROOT

METHODS = ["auto", "els", "memetic", "exact", "multilevel"]
SEED = 42

# The same two rules are in same_order.c and SameOrder.cs.
RULES = [srflp.Constraint.at(0, 3), srflp.Constraint.directly_before(1, 2)]
RULES_FILE = "1 at 4\n2 directly before 3\n"


@pytest.fixture(scope="module")
def c_program(user, c_library):
    return user.compile(ROOT / "tests/ReleaseTests/same_order.c")


def random_instance(n, decimals):
    """Directed flows with every decimal, or whole ones in the upper triangle."""
    draw = random.Random(n)
    lengths = [draw.randint(1, 99) / (10 if decimals else 1) for _ in range(n)]
    flows = [[0] * n for _ in range(n)]
    for a, b in itertools.permutations(range(n), 2):
        if decimals:
            flows[a][b] = draw.random()
        elif a < b:
            flows[a][b] = draw.randint(0, 9)
    return lengths, flows


def as_line(values):
    return " ".join(map(str, values)) + "\n"


@pytest.mark.parametrize("method, n, iterations, decimals, rules", [
    ("auto", 200, 5, False, False),
    ("memetic", 120, 40, True, False),
    ("memetic", 60, 10, False, True),
    ("els", 30, 2, False, False),
    ("multilevel", 60, 3, False, False),
    ("exact", 14, 100, True, True),
])
def test_four_interfaces_agree(user, tool, dotnet, c_program, method, n, iterations, decimals, rules):
    lengths, flows = random_instance(n, decimals)
    (user.folder / "same.txt").write_text("".join(map(as_line, [[n], lengths, *flows])))
    (user.folder / "rules.txt").write_text(RULES_FILE)

    constraints = RULES if rules else []
    result = srflp.solve(lengths, flows, method=method, seed=SEED, iterations=iterations, constraints=constraints)

    flags = ["--method", method, "--seed", SEED, "--iterations", iterations]
    if rules:
        flags += ["--constraints", "rules.txt"]
    record = json.loads(user.run(tool, "solve", "same.txt", "--json", *flags).stdout, parse_float=Decimal)
    assert record["cost"] == result.exact_cost
    assert record["lower_bound"] == result.exact_lower_bound
    assert [number - 1 for number in record["order"]] == result.order

    arguments = ["same.txt", METHODS.index(method), SEED, iterations, int(rules)]
    expected = as_line([result.exact_cost, *result.order])
    assert user.run(c_program, *arguments).stdout == expected
    assert dotnet("tests/ReleaseTests/SameOrder.cs", *arguments) == expected
